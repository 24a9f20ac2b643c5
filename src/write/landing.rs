//! Fits one side's new lines to the place where they land, if the other side changed the layout there.
//!
//! If ours re-indents a file from two spaces to tabs, and theirs adds an element, the result has that element
//! indented with tabs (`tests/cases/layout/reindented-and-inserted`).

use super::restyle::{Restyle, Style};
use crate::delta::{Combination, EditId, Grain, Op};
use crate::rules::Shift;
use crate::sides::{Side, Three};
use crate::xml::lexical::leading_space;
use crate::xml::{NodeId, Span};

/// This many siblings before a gap, and as many after it, are tried as a model for the layout of an insert.
const MODELS: usize = 4;

/// The conversion from this side's style to the other side's, if only the other side re-indented the whole
/// document.
fn overall_restyle(all: &Combination, side: Side) -> Option<Restyle> {
    let (from, to) = (Style::overall(all.version(side))?, Style::overall(all.version(side.other()))?);
    (Style::overall(all.base)? == from && from != to).then_some(Restyle { from, to })
}

/// The side whose layout is taken where both sides changed the same white space.
///
/// That is ours, with one exception: ours re-indented the whole document, while theirs moved or wrapped lines
/// to another depth. Only theirs then knows the right depth, so its layout is taken and converted to the
/// indentation of ours.
pub fn layout_winner(all: &Combination) -> Side {
    let theirs = all.delta(Side::Theirs);
    let shifts = !theirs.moves.is_empty() || theirs.edits.iter().any(|edit| edit.restructures());
    if shifts && overall_restyle(all, Side::Theirs).is_some() { Side::Theirs } else { Side::Ours }
}

/// Tells the writer how to adjust the layout of what each edit inserts.
pub struct Landing<'a> {
    all: &'a Combination<'a>,
    /// The `overall_restyle` of ours and of theirs.
    overall: [Option<Restyle>; 2],
}

impl<'a> Landing<'a> {
    pub fn new(all: &'a Combination<'a>) -> Self {
        Landing { all, overall: Side::BOTH.map(|side| overall_restyle(all, side)) }
    }

    /// Writes one change of layout, which is a span of that side's version.
    pub fn write_layout(&self, side: Side, span: Span, out: &mut String) {
        let text = self.all.version(side).slice(span);
        match &self.overall[side as usize] {
            Some(restyle) if leading_space(text) == text => restyle.write_lines(text, out),
            _ => out.push_str(text),
        }
    }

    /// If the other side shifted the block of lines that an edit changes, the shift that gives the edit's new
    /// lines the same margin.
    pub fn shift(&self, id: EditId) -> Option<Shift> {
        let (all, edit) = (self.all, self.all.edit(id));
        let Op::Text { grain: Grain::Lines, within } = edit.op else { return None };
        let shift_by = |side: Side| all.delta(side).shift_at(edit.first().old.start);
        let other = shift_by(id.side.other())?;
        match shift_by(id.side) {
            // The conflict shows each side's whole comment or CDATA section, with that side's own margin.
            _ if within.is_some() && all.is_contested(id) => None,
            Some(_) if all.layout_winner == id.side => None,
            Some(own) => Some(Shift { from: own.to.clone(), to: other.to.clone() }),
            None => Some(other.clone()),
        }
    }

    /// The conversion for what the edit inserts, or `None` if that can be copied as it is. It is learned from
    /// a model: a node near the edit that all three versions have, and whose layout can so be compared.
    pub fn restyle(&self, id: EditId) -> Option<Restyle> {
        let (all, edit) = (self.all, self.all.edit(id));
        let other = all.delta(id.side.other());
        if (other.layout.is_empty() && other.moves.is_empty()) || all.within(id).is_some() {
            return None;
        }
        let overall = || self.overall[id.side as usize].clone();
        let models = match edit.op {
            Op::Insert(_) => self.models(id),
            Op::Tag { .. } | Op::Text { grain: Grain::Lines, .. } => return None,
            _ if edit.restructures() => return overall(),
            _ => vec![edit.parent],
        };
        let styles = models.into_iter().filter_map(|model| {
            let style = |side: Side| Style::at(all.version(side), all.delta(side).matching.new_of(model)?);
            Some(Three {
                base: Style::at(all.base, model)?,
                ours: style(Side::Ours)?,
                theirs: style(Side::Theirs)?,
            })
        });
        // If the other side left any model as it was, it did not re-indent this place, so that model is
        // preferred.
        let undisturbed = |styles: &Three<Style>| styles[id.side.other()] == styles.base;
        let Some(styles) = styles.min_by_key(|styles| !undisturbed(styles)) else { return overall() };
        if styles[id.side] != styles.base && self.overall[id.side as usize].is_some() {
            return overall();
        }
        let restyle = Restyle { from: styles[id.side].clone(), to: styles.merged_layout() };
        let possible = !restyle.reflows() || (edit.is_sibling() && !all.base.is_prose(edit.parent));
        (restyle.from != restyle.to && possible).then_some(restyle)
    }

    /// The nearest elements before and after an insert that both sides kept. If any of them stayed in the
    /// same parent on both sides, only those are returned.
    fn models(&self, id: EditId) -> Vec<NodeId> {
        let (all, base) = (self.all, self.all.base);
        let (at, parent) = (all.edit(id).first().old.start, all.edit(id).parent);
        let left = base.lineage(base.last_node_before(at)).take_while(|&node| node != parent).last();
        let right = left.map_or_else(|| base.children(parent).next(), |left| base.next_sibling(left));
        let now = |node| {
            Side::BOTH.map(|side| all.delta(side).matching.new_of(node).map(|now| (all.delta(side), now)))
        };
        let kept = |&node: &NodeId| base.is_element(node) && now(node).iter().all(Option::is_some);
        let stayed = |&node: &NodeId| {
            now(node)
                .iter()
                .flatten()
                .all(|(delta, now)| delta.matching.old_of(delta.new.parent(*now)) == Some(parent))
        };
        let lefts = std::iter::successors(left, |&node| base.previous_sibling(node)).take(MODELS).find(kept);
        let rights = std::iter::successors(right, |&node| base.next_sibling(node)).take(MODELS).find(kept);
        let mut models: Vec<NodeId> = lefts.into_iter().chain(rights).collect();
        if models.iter().any(stayed) {
            models.retain(stayed);
        }
        models
    }

    /// Handles the white space before an inserted sibling, in the cases where a `Restyle` is not enough. It
    /// then writes that white space, and moves the start of `source` past it.
    pub fn write_lead(&self, id: EditId, source: &mut Span, restyle: Option<&Restyle>, out: &mut String) {
        let (all, version) = (self.all, self.all.version(id.side));
        if !matches!(all.edit(id).op, Op::Insert(_)) {
            return;
        }
        let own = leading_space(version.slice(*source));
        if let Some(restyle) = restyle.filter(|restyle| restyle.reflows()) {
            restyle.write_break(0, out);
        } else if let Some(before) = all.follows(id).filter(|_| restyle.is_none()) {
            // This insert follows an insert of the other side. If the other side wants fewer blank lines
            // after its insert than the base had in this gap, and this side only copied the base's white
            // space, the other side's white space is written.
            let gap = leading_space(&all.base.text()[all.edit(id).first().old.end as usize..]);
            let trailing =
                leading_space(&all.version(before.side).text()[all.edit(before).first().new.end as usize..]);
            let shortened = own == gap
                && trailing != gap
                && (gap.is_empty() || trailing.matches('\n').count() < gap.matches('\n').count());
            out.push_str(if shortened && trailing.contains('\n') { trailing } else { own });
        } else {
            return;
        }
        source.start += own.len() as u32;
    }
}
