//! Gathers what one side adds to the merge and removes from it. Every check starts from this.

use std::collections::BTreeMap;

use super::value::{Value, text_of, values_of};
use crate::delta::{Combination, EditId, Op, Tag};
use crate::rules::Version;
use crate::sides::Side;
use crate::xml::tag::local_name;
use crate::xml::{NodeId, Span};

/// The changes that come from one side alone. Edits of layout, contested edits and edits that the other side
/// made too are left out, because they cannot take part in a new breach.
pub struct Changes<'a> {
    pub side: Side,
    pub version: &'a Version,
    /// The edits, sorted by where they lie in the base.
    pub edits: Vec<EditId>,
    /// The inserts and deletes of children, by their parent in the base.
    pub lists: BTreeMap<NodeId, Vec<EditId>>,
    /// The elements that the base does not have, including those inside other new elements.
    pub new_elements: Vec<NewElement>,
    /// The values of new elements, and the new values of edited attributes and texts.
    pub added: Vec<Value<'a>>,
    /// The values of deleted elements, and the old values of edited attributes and texts.
    pub removed: Vec<Value<'a>>,
}

pub struct NewElement {
    pub edit: EditId,
    /// The element in the side's version.
    pub element: NodeId,
}

impl<'a> Changes<'a> {
    /// The changes of ours and of theirs. `None` unless both sides have some.
    pub fn of_both(all: &Combination<'a>) -> Option<[Changes<'a>; 2]> {
        // An insert that was united with one of the other side still brings content of its own.
        let counts = |&id: &EditId| {
            !all.edit(id).is_layout() && !all.is_contested(id) && (all.is_own(id) || all.is_united(id))
        };
        let [ours, theirs] = Side::BOTH.map(|side| all.ids(side).filter(counts).collect::<Vec<_>>());
        (!ours.is_empty() && !theirs.is_empty())
            .then(|| [Changes::of(all, Side::Ours, ours), Changes::of(all, Side::Theirs, theirs)])
    }

    fn of(all: &Combination<'a>, side: Side, mut edits: Vec<EditId>) -> Changes<'a> {
        edits.sort_by_key(|&id| all.place(id));
        let mut changes = Changes {
            side,
            version: all.version(side),
            edits: Vec::new(),
            lists: BTreeMap::new(),
            new_elements: Vec::new(),
            added: Vec::new(),
            removed: Vec::new(),
        };
        for &id in &edits {
            match all.edit(id).op {
                Op::Tag { old, new, .. } => changes.add_tag(id, Tag { version: all.base, id: old }, new),
                _ => changes.add_content(all, id),
            }
            if all.edit(id).is_sibling() {
                changes.lists.entry(all.edit(id).parent).or_default().push(id);
            }
        }
        Changes { edits, ..changes }
    }

    fn add_tag(&mut self, edit: EditId, old: Tag<'a>, new: NodeId) {
        if old.version.local_name(old.id) != self.version.local_name(new) {
            // A renamed element takes its text out of the field with the old name.
            self.removed.extend(text_of(edit, old.version, old.id));
        }
        for change in old.changes(Tag { version: self.version, id: new }) {
            let attribute = Some(local_name(change.name()));
            let value = |version, element, raw| Value { edit, version, element, attribute, raw };
            if let Some(found) = change.old {
                self.removed.push(value(old.version, old.id, found.value));
            }
            if let Some(found) = change.new {
                self.added.push(value(self.version, new, found.value));
            }
        }
    }

    fn add_content(&mut self, all: &Combination<'a>, id: EditId) {
        let (base, version, edit, matching) =
            (all.base, self.version, all.edit(id), &all.delta(self.side).matching);
        if let (Op::Text { .. }, Some(now)) = (edit.op, matching.new_of(edit.parent)) {
            self.removed.extend(text_of(id, base, edit.parent));
            self.added.extend(text_of(id, version, now));
        }
        // An element with a partner in the other version was only moved, so it is neither removed nor added.
        for splice in &edit.splices {
            for node in elements_in(base, splice.old).filter(|&node| matching.new_of(node).is_none()) {
                self.removed.extend(values_of(id, base, node));
            }
            for node in elements_in(version, splice.new).filter(|&node| matching.old_of(node).is_none()) {
                self.new_elements.push(NewElement { edit: id, element: node });
                self.added.extend(values_of(id, version, node));
            }
        }
    }

    /// The edits that start in this span of the base.
    pub fn within(&self, all: &Combination, span: Span) -> &[EditId] {
        let from = self.edits.partition_point(|&id| all.place(id).start < span.start);
        &self.edits[from..self.edits.partition_point(|&id| all.place(id).start < span.end)]
    }
}

fn elements_in(version: &Version, span: Span) -> impl Iterator<Item = NodeId> {
    let nodes = version.slice(span).contains('<').then(|| version.nodes_in(span));
    nodes.into_iter().flatten().filter(|&id| version.is_element(id))
}
