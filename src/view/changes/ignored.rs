//! Tells which edits change only what is ignored: order, white space, or numbers within their tolerance.

use std::borrow::Cow;

use super::gatherer::Gatherer;
use crate::delta::{Delta, Move, Splice};
use crate::rules::Version;
use crate::view::ignore::Ignored;
use crate::xml::tag::Attribute;
use crate::xml::text::normalized;
use crate::xml::{NodeId, Span};

impl Gatherer<'_> {
    /// Whether the change to an attribute of the old element `id` is ignored.
    pub fn ignores_value(&self, id: NodeId, old: Attribute, new: Attribute) -> bool {
        self.is_same_value(id, Some(&old), [old.value, new.value])
    }

    /// Whether an edit to the text of the old element `id` is ignored.
    pub fn ignores_text(&mut self, id: NodeId, splice: Splice) -> bool {
        if self.options.ignore.is_empty() {
            return false;
        }
        let Delta { old, new, .. } = self.delta;
        if self.ignores(Ignored::Whitespace)
            && self.options.ignore.is_same_value(old.slice(splice.old), new.slice(splice.new), None)
        {
            return true;
        }
        let is_same = self.same_texts.get(&id).copied().unwrap_or_else(|| self.has_same_text(id));
        self.same_texts.insert(id, is_same);
        is_same
    }

    /// Whether the move changes only the order of siblings, and that is ignored. `from` and `to` are the first
    /// nodes that moved.
    pub fn ignores_move(&mut self, moved: &Move, from: NodeId, to: NodeId) -> bool {
        let Delta { old, new, matching, .. } = self.delta;
        let (old_parent, new_parent) = (old.parent(from), new.parent(to));
        let ignores_space = self.ignores(Ignored::Whitespace);
        self.ignores(Ignored::Order)
            && old.span(from).start == moved.old.start
            && matching.new_of(old_parent) == Some(new_parent)
            && *self.reorderable.entry(old_parent).or_insert_with(|| {
                !old.has_text(old_parent)
                    && !new.has_text(new_parent)
                    && keeps_pairs(self.delta, old_parent)
                    && (ignores_space || preserved_gaps(old, old_parent) == preserved_gaps(new, new_parent))
            })
    }

    /// Whether the old element and its partner hold nothing but text, and their texts count as equal.
    fn has_same_text(&self, id: NodeId) -> bool {
        let Delta { old, new, matching, .. } = self.delta;
        matching.new_of(id).is_some_and(|partner| {
            !old.has_children(id)
                && !new.has_children(partner)
                && self.is_same_value(id, None, [old.slice(old.content(id)), new.slice(new.content(partner))])
        })
    }

    fn is_same_value(&self, id: NodeId, attribute: Option<&Attribute>, raw: [&str; 2]) -> bool {
        self.origins.is_some_and(|origins| {
            let [old, new] = raw.map(normalized);
            // If the two are equal as they stand, the diff had another reason for its edit, such as `xml:space`.
            old != new && self.options.ignore.is_same_value(&old, &new, origins.old.limit(id, attribute))
        })
    }
}

/// Whether each child that belongs to the one before it still follows that one. If two values of a plist swap
/// their keys, more has changed than the order.
fn keeps_pairs(Delta { old, new, matching, .. }: &Delta, parent: NodeId) -> bool {
    old.children(parent).all(|child| {
        matching.new_of(child).is_none_or(|partner| {
            old.leader(child).map(|leader| matching.new_of(leader)) == new.leader(partner).map(Some)
        })
    })
}

/// The white space before, between and after the children, if it is content. A move takes some of it along, so
/// hiding the move could hide a change to it.
fn preserved_gaps(version: &Version, parent: NodeId) -> Vec<Cow<'_, str>> {
    if !version.preserves_space(parent) {
        return Vec::new();
    }
    let last = version.slice(Span::at(version.content(parent).end).padded(version.text()));
    version.children(parent).map(|child| version.space_before(child)).chain([last]).map(normalized).collect()
}
