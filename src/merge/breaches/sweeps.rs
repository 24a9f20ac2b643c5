//! One side renames every `li` or every `colour` attribute, and the other adds one under the old name.

use super::Breach;
use super::changes::Changes;
use crate::delta::{Combination, EditId, Op, Tag};
use crate::hash::Map;
use crate::rules::{Lesson, OwnValue, Version};
use crate::xml::NodeId;
use crate::xml::tag::local_name;

/// One rename says something about that element alone.
const MIN_RENAMES: usize = 2;

/// A kind of element, or one attribute of it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct OldName<'a> {
    kind: &'a str,
    attribute: Option<&'a str>,
}

struct Rename<'a> {
    /// In the base.
    element: NodeId,
    edit: EditId,
    new_name: &'a str,
}

pub fn missed(all: &Combination, sweeper: &Changes, adder: &Changes) -> Vec<Breach> {
    let renames = renames(all, sweeper);
    let elements = adder.new_elements.iter().map(|&(edit, id)| (edit, id, None));
    let attributes = adder.added.iter().filter(|value| value.attribute.is_some());
    let additions = elements.chain(attributes.map(|value| (value.edit, value.element, value.attribute)));
    let mut is_swept: Map<(NodeId, OldName), bool> = Map::default();
    let mut found = Vec::new();
    for (edit, element, attribute) in additions.filter(|_| !renames.is_empty()) {
        let name = OldName { kind: adder.version.local_name(element), attribute };
        let Some(renames) =
            renames.get(&name).filter(|_| adder.version.traits(element).may_learn(Lesson::Sweeps))
        else {
            continue;
        };
        let below = |scope: NodeId| {
            let from = renames.partition_point(|rename| rename.element < scope);
            (scope, &renames[from..renames.partition_point(|rename| rename.element < all.base.after(scope))])
        };
        let nearest =
            all.base.lineage(all.edit(edit).parent).map(below).find(|(_, near)| near.len() >= MIN_RENAMES);
        let Some((scope, near)) = nearest else { continue };
        let now = all.delta(sweeper.side).matching.new_of(scope);
        let is_complete = || {
            near.iter().all(|rename| rename.new_name == near[0].new_name)
                && now.is_some_and(|now| !name.occurs_below(sweeper.version, now))
        };
        // The first breach of a sweep brings in all its renames; the others need only join it.
        let is_first = !is_swept.contains_key(&(scope, name));
        if *is_swept.entry((scope, name)).or_insert_with(is_complete) {
            let edits = near.iter().map(|rename| rename.edit).take(if is_first { near.len() } else { 1 });
            let (old, new) = (attribute.unwrap_or(name.kind), near[0].new_name);
            let evidence =
                format!("one side renamed every `{old}` here to `{new}`; the other added another `{old}`");
            found.push(Breach::new(Vec::from_iter(edits.chain([edit])), evidence));
        }
    }
    found
}

impl OldName<'_> {
    fn occurs_below(self, version: &Version, top: NodeId) -> bool {
        let field = OwnValue::of(self.attribute).path();
        version
            .subtree(top)
            .any(|id| version.local_name(id) == self.kind && field.value(version, id).is_some())
    }
}

/// Each list is in document order.
fn renames<'a>(all: &Combination<'a>, changes: &Changes<'a>) -> Map<OldName<'a>, Vec<Rename<'a>>> {
    let mut found: Map<OldName, Vec<Rename>> = Map::default();
    for &edit in &changes.edits {
        let Op::Tag { old, new, .. } = all.edit(edit).op else { continue };
        let (kind, new_kind) = (all.base.local_name(old), changes.version.local_name(new));
        let mut add = |attribute, new_name| {
            found.entry(OldName { kind, attribute }).or_default().push(Rename {
                element: old,
                edit,
                new_name,
            })
        };
        let changed = Tag { version: all.base, id: old }.changes(Tag { version: changes.version, id: new });
        // With other attributes it is another thing, as a `<path>` made of a `<rect>` is.
        if kind != new_kind && changed.iter().all(|change| change.old.is_some()) {
            add(None, new_kind);
        }
        let added = changed.iter().filter(|change| change.old.is_none()).filter_map(|change| change.new);
        for gone in changed.iter().filter(|change| change.new.is_none()).filter_map(|change| change.old) {
            if let Some(heir) = added.clone().find(|found| found.value == gone.value) {
                add(Some(local_name(gone.name)), local_name(heir.name));
            }
        }
    }
    found
}
