//! Gathers a delta's edits into the changes that their author would name.
//!
//! The cut and the paste of a move are one change, and so are all edits to the words of one paragraph. An
//! insert that repeats an old node is a copy. Each file here adds one family of changes to a `Gatherer`.

mod gatherer;
mod ignored;
mod landmark;
mod layout;
mod moves;
mod siblings;
mod tags;
mod text;
mod values;

use super::ignore::Origins;
use super::model::{Change, Options, Verb};
use crate::delta::{Delta, Edit, Op, Splice, Tag};
use crate::rules::Version;
use crate::xml::text::collapsed;
use crate::xml::{Kind, NodeId, Span};
use gatherer::Gatherer;

/// The changes in the order of the new version.
pub fn of(delta: &Delta, origins: Option<&Origins>, options: &Options) -> Vec<Change> {
    let mut gatherer = Gatherer::new(delta, origins, options);
    let shown_as_moves = gatherer.moves();
    for (index, edit) in delta.edits.iter().enumerate() {
        if !shown_as_moves.contains(&index) {
            gatherer.edit(edit);
        }
    }
    for &splice in &delta.layout {
        gatherer.layout(splice);
    }
    let mut changes = std::mem::take(&mut gatherer.changes);
    for change in &mut changes {
        change.marks.sort_by_key(|mark| (mark.new, mark.old));
        change.landmark = gatherer.landmark(change).map(|span| {
            let in_file = origins.map(|Origins { new, .. }| new.whole.slice(new.span(span)));
            collapsed(in_file.unwrap_or(delta.new.slice(span))).into()
        });
        if change.verb == Verb::Update {
            for mark in &mut change.marks {
                close_bracket(mark, delta.old.text(), delta.new.text());
            }
        }
        if let Some(origins) = origins {
            change.map_spans(|splice| origins.splice(splice));
        }
    }
    changes.sort_by_cached_key(|change| (change.start().new, change.start().old));
    changes
}

impl Gatherer<'_> {
    fn edit(&mut self, edit: &Edit) {
        let Delta { old, new, .. } = self.delta;
        match edit.op {
            Op::Insert(id) if is_plain_declaration(new, id) => self.layout(edit.first()),
            Op::Delete(id) if is_plain_declaration(old, id) => self.layout(edit.first()),
            Op::Insert(id) => self.sibling(Verb::Insert, id, Splice { new: new.span(id), ..edit.first() }),
            Op::Delete(id) => self.sibling(Verb::Delete, id, Splice { old: old.span(id), ..edit.first() }),
            Op::Tag { .. } if edit.is_layout() => self.layout(edit.first()),
            Op::Tag { old: before, new: after, .. } => {
                self.tag(Tag { version: old, id: before }, Tag { version: new, id: after })
            }
            Op::Text { .. } if self.ignores_text(edit.parent, edit.first()) => {}
            Op::Text { grain, within } => self.text(edit.first(), grain, within.is_some()),
            Op::Wrap(id) => self.restructure(Verb::Wrap, edit, Some(id)),
            Op::Unwrap(_) => self.restructure(Verb::Unwrap, edit, None),
            Op::Split(id) => self.restructure(Verb::Split, edit, self.delta.matching.new_of(id)),
            Op::Join(id) => self.restructure(Verb::Join, edit, self.delta.matching.new_of(id)),
        }
    }
}

/// Whether the node is an XML declaration that states only the defaults, or an encoding. Adding or removing
/// such a declaration is layout.
fn is_plain_declaration(version: &Version, id: NodeId) -> bool {
    let says = |value| version.slice(version.content(id)).contains(value);
    version.kind(id) == Kind::Declaration && !says("1.1") && !says("yes")
}

/// Extends a mark over the bracket that closes it. From `a[8]` to `a[9]`, the words that differ are `a[8`
/// and `a[9`, which would look odd.
fn close_bracket(mark: &mut Splice, old: &str, new: &str) {
    for (opener, closer) in [('(', ')'), ('[', ']')] {
        let is_open = |source: &str, span: Span| {
            let text = span.text(source);
            text.matches(opener).count() > text.matches(closer).count()
                && source[span.end as usize..].starts_with(closer)
        };
        if is_open(old, mark.old) && is_open(new, mark.new) {
            (mark.old.end, mark.new.end) = (mark.old.end + 1, mark.new.end + 1);
        }
    }
}
