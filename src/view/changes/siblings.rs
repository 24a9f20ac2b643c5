//! Whole nodes that were inserted, deleted or copied, as changes.

use super::gatherer::Gatherer;
use crate::delta::{Delta, Op, Splice};
use crate::hash::{Map, Set};
use crate::view::model::{Change, Shape, Verb};
use crate::xml::NodeId;

/// With fewer different words and values than this, an insert may equal another node by chance, and is no copy.
const MIN_COPY: usize = 6;

impl Gatherer<'_> {
    /// Adds the insert of a new node, or the delete of an old one.
    pub fn sibling(&mut self, verb: Verb, id: NodeId, scope: Splice) {
        let (version, paths) = if verb == Verb::Insert {
            (self.delta.new, &mut self.new_paths)
        } else {
            (self.delta.old, &mut self.old_paths)
        };
        let path = paths.of(id);
        // In `<key>size</key><integer>1</integer>`, the value joins the change that its key just began.
        if let Some(key) = version.pair_head(id).map(|head| version.span(head))
            && let Some(last) = self.changes.last_mut()
            && last.verb == verb
            && (last.scope.old == key || last.scope.new == key)
        {
            last.scope = last.scope.hull(scope);
            last.marks = vec![last.scope];
        } else if verb == Verb::Insert
            && let Some(original) = self.original(id)
        {
            let scope = Splice { old: self.delta.old.span(original), ..scope };
            self.changes.push(Change::transfer(Verb::Copy, self.old_paths.of(original), path, scope));
        } else {
            self.changes.push(Change::new(verb, Shape::Block, path, scope, vec![scope]));
        }
    }

    /// The old node that an inserted node repeats, if there is just one and it is still there.
    fn original(&mut self, id: NodeId) -> Option<NodeId> {
        let Delta { old, new, matching, .. } = self.delta;
        let originals = self.originals.get_or_insert_with(|| equals_of_inserts(self.delta));
        let original = originals.get(&new.hash(id)).copied().flatten()?;
        let is_copy = matching.new_of(original).is_some()
            && new.features(id).distinct().count() >= MIN_COPY
            && old.canonical(old.span(original)) == new.canonical(new.span(id));
        is_copy.then_some(original)
    }
}

/// Builds [`Gatherer::originals`].
fn equals_of_inserts(Delta { old, new, edits, .. }: &Delta) -> Map<u64, Option<NodeId>> {
    let mut inserted = Set::default();
    for edit in edits {
        if let Op::Insert(id) = edit.op {
            inserted.insert(new.hash(id));
        }
    }
    let mut found = Map::default();
    for id in old.ids().filter(|&id| inserted.contains(&old.hash(id))) {
        found.entry(old.hash(id)).and_modify(|only| *only = None).or_insert(Some(id));
    }
    found
}
