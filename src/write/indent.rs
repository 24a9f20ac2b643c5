//! Gives one side's new lines the indentation and line ends of the place where they land, when the
//! other side changed those.

use crate::delta::{Combination, EditId, Grain, Op};
use crate::rules::{Shift, TextMode, Version};
use crate::sides::{Side, Three};
use crate::xml::lexical::leading_space;
use crate::xml::lines::{LineEnd, indent_before};
use crate::xml::{NodeId, Piece, Span};

/// So many siblings on each side of a gap are tried as a model for its layout.
const MODELS: usize = 4;

/// How a version lays out the children of one element.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Style {
    /// `None` if children follow each other without any space.
    line_end: Option<LineEnd>,
    indent: String,
    /// What one more level adds.
    unit: String,
}

#[derive(Clone, Debug)]
pub struct Restyle {
    from: Style,
    to: Style,
}

impl Style {
    /// `None` if the node shares its line, yet has space before it.
    fn at(version: &Version, id: NodeId) -> Option<Style> {
        let lead = version.space_before(id);
        let Some((above, indent)) = lead.rsplit_once('\n') else {
            return (lead.is_empty() && version.parent(id) != NodeId::DOCUMENT).then(Style::default);
        };
        let outer = indent_before(version.text(), version.span(version.parent(id)).start).unwrap_or_default();
        let line_end = Some(if above.ends_with('\r') { LineEnd::CrLf } else { LineEnd::Lf });
        Some(Style {
            line_end,
            indent: indent.to_owned(),
            unit: indent.strip_prefix(outer).unwrap_or_default().to_owned(),
        })
    }

    /// Of the whole document, as the root's first child shows it.
    fn overall(version: &Version) -> Option<Style> {
        let style = Style::at(version, version.child_elements(version.root()?).next()?)?;
        (!style.unit.is_empty()).then_some(Style { indent: String::new(), ..style })
    }
}

impl Restyle {
    /// Rewrites what follows each line end in `text`.
    fn write_lines(&self, text: &str, out: &mut String) {
        let mut lines = text.split('\n').peekable();
        let mut first = true;
        while let Some(mut line) = lines.next() {
            let more = lines.peek().is_some();
            if more {
                line = line.strip_suffix('\r').unwrap_or(line);
            }
            if let Some(mut rest) =
                line.strip_prefix(&self.from.indent).filter(|_| !(first || (more && line.is_empty())))
            {
                out.push_str(&self.to.indent);
                while let Some(deeper) = rest.strip_prefix(&self.from.unit).filter(|_| self.converts_units())
                {
                    out.push_str(&self.to.unit);
                    rest = deeper;
                }
                line = rest;
            }
            out.extend([line, if more { self.to.line_end.unwrap_or(LineEnd::Lf).as_str() } else { "" }]);
            first = false;
        }
    }

    fn converts_units(&self) -> bool {
        !self.from.unit.is_empty() && !self.to.unit.is_empty()
    }

    fn write_break(&self, depth: usize, out: &mut String) {
        if let Some(line_end) = self.to.line_end {
            out.extend([line_end.as_str(), &self.to.indent, &self.to.unit.repeat(depth)]);
        }
    }

    /// Whether one of the two styles has no lines at all.
    fn reflows(&self) -> bool {
        self.from.line_end.is_none() || self.to.line_end.is_none()
    }

    pub fn write(&self, version: &Version, span: Span, out: &mut String) {
        let is_free = |id| !version.preserves_space(id) && !version.has_cdata(id);
        let is_list = |id| is_free(id) && !version.is_prose(id) && version.has_children(id);
        let mut depth = 0;
        for piece in version.pieces(span) {
            let (markup, inside) = match piece {
                Piece::Text(_, parent) if self.reflows() && is_list(parent) => continue,
                Piece::Text(text, parent) => {
                    let is_value = version.mode(parent) == TextMode::Atomic && version.has_text(parent);
                    let precedes_tag = version.text()[text.end as usize..].starts_with('<');
                    let text = version.slice(text);
                    // Of code and data, only the indentation of the tag that follows is free to change.
                    let content = match version.spacing(parent) {
                        _ if !is_free(parent) || is_value || self.reflows() => text.len(),
                        spacing if spacing.is_prose() => 0,
                        _ if precedes_tag || !version.has_text(parent) => text.trim_ascii_end().len(),
                        _ => text.len(),
                    };
                    out.push_str(&text[..content]);
                    self.write_lines(&text[content..], out);
                    continue;
                }
                Piece::Open(id) => (version.open(id), version.parent(id)),
                Piece::Close(id) => (version.close(id), id),
                Piece::Leaf(id) => (version.span(id), version.parent(id)),
            };
            depth -= usize::from(matches!(piece, Piece::Close(_)) && depth > 0);
            if self.reflows() && is_list(inside) && markup.start > span.start {
                self.write_break(depth, out);
            }
            depth += usize::from(matches!(piece, Piece::Open(_)));
            match piece {
                Piece::Open(id)
                    if !self.reflows() && version.attributes(id).all(|found| !found.value.contains('\n')) =>
                {
                    self.write_lines(version.slice(markup), out);
                }
                _ => out.push_str(version.slice(markup)),
            }
        }
    }
}

/// What one level of indentation is in the document; empty if it is not indented.
pub fn indent_unit(version: &Version) -> String {
    Style::overall(version).map(|style| style.unit).unwrap_or_default()
}

/// A span of whole tags and text, with one unit of indentation exchanged for another.
pub fn reindented(version: &Version, span: Span, from: &str, to: &str) -> String {
    let style = |unit: &str| Style { line_end: Some(LineEnd::Lf), indent: String::new(), unit: unit.into() };
    let mut out = String::new();
    Restyle { from: style(from), to: style(to) }.write(version, span, &mut out);
    out
}

/// What turns this side's lines into the other's, if only the other re-indented the whole document.
fn overall_restyle(all: &Combination, side: Side) -> Option<Restyle> {
    let (from, to) = (Style::overall(all.version(side))?, Style::overall(all.version(side.other()))?);
    (Style::overall(all.base)? == from && from != to).then_some(Restyle { from, to })
}

/// Ours, unless ours re-indented everything while theirs shifted lines to another depth. Then theirs
/// knows the depth, and is converted to our indentation.
pub fn layout_winner(all: &Combination) -> Side {
    let theirs = all.delta(Side::Theirs);
    let shifts = !theirs.moves.is_empty() || theirs.edits.iter().any(|edit| edit.restructures());
    if shifts && overall_restyle(all, Side::Theirs).is_some() { Side::Theirs } else { Side::Ours }
}

pub struct Landing<'a> {
    all: &'a Combination<'a>,
    overall: [Option<Restyle>; 2],
}

impl<'a> Landing<'a> {
    pub fn new(all: &'a Combination<'a>) -> Self {
        Landing { all, overall: Side::BOTH.map(|side| overall_restyle(all, side)) }
    }

    pub fn write_layout(&self, side: Side, span: Span, out: &mut String) {
        let text = self.all.version(side).slice(span);
        match &self.overall[side as usize] {
            Some(restyle) if leading_space(text) == text => restyle.write_lines(text, out),
            _ => out.push_str(text),
        }
    }

    /// What gives an edit's lines the margin of their block, if the other side shifted that.
    pub fn shift(&self, id: EditId) -> Option<Shift> {
        let (all, edit) = (self.all, self.all.edit(id));
        let Op::Text { grain: Grain::Lines, within } = edit.op else { return None };
        let shift_by = |side: Side| all.delta(side).shift_at(edit.first().old.start);
        let other = shift_by(id.side.other())?;
        match shift_by(id.side) {
            // Such a conflict shows each side's whole comment or section, with its own margin.
            _ if within.is_some() && all.is_contested(id) => None,
            Some(_) if all.layout_winner == id.side => None,
            Some(own) => Some(Shift { from: own.to.clone(), to: other.to.clone() }),
            None => Some(other.clone()),
        }
    }

    /// `None` if what the edit inserts can be copied as it is.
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
        // Where the neighbours disagree, the other side did not re-indent this place.
        let undisturbed = |styles: &Three<Style>| styles[id.side.other()] == styles.base;
        let Some(styles) = styles.min_by_key(|styles| !undisturbed(styles)) else { return overall() };
        if styles[id.side] != styles.base && self.overall[id.side as usize].is_some() {
            return overall();
        }
        let restyle = Restyle { from: styles[id.side].clone(), to: styles.merged_layout() };
        let possible = !restyle.reflows() || (edit.is_sibling() && !all.base.is_prose(edit.parent));
        (restyle.from != restyle.to && possible).then_some(restyle)
    }

    /// The nearest siblings on either hand of an insert that both sides kept, in the same element if possible.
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

    /// Where the white space before an inserted sibling needs more than restyling, writes it and
    /// takes it off `source`.
    pub fn write_lead(&self, id: EditId, source: &mut Span, restyle: Option<&Restyle>, out: &mut String) {
        let (all, version) = (self.all, self.all.version(id.side));
        if !matches!(all.edit(id).op, Op::Insert(_)) {
            return;
        }
        let own = leading_space(version.slice(*source));
        if let Some(restyle) = restyle.filter(|restyle| restyle.reflows()) {
            restyle.write_break(0, out);
        } else if let Some(before) = all.follows(id).filter(|_| restyle.is_none()) {
            // The base's gap now lies before the other side's run, which chose the space after itself.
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
