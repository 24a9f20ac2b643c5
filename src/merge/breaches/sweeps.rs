//! One side renames every element or attribute of a name, and the other adds one under the old name. Such a
//! renaming of them all is a *sweep*.
//!
//! ```text
//! base:    <pen colour="red"/> <pen colour="blue"/>
//! ours:    <pen color="red"/>  <pen color="blue"/>
//! theirs:  <pen colour="red"/> <pen colour="blue"/> <pen colour="green"/>
//! ```

use super::Breach;
use super::budget::Budget;
use super::changes::Changes;
use crate::delta::{Combination, EditId, Op, Tag};
use crate::hash::Map;
use crate::rules::{Lesson, OwnValue, Version};
use crate::xml::NodeId;
use crate::xml::tag::local_name;

/// A sweep has at least this many renames. A single rename says something about that element alone.
const MIN_RENAMES: usize = 2;

/// What may have been renamed: a kind of element, or one attribute of that kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct OldName<'a> {
    kind: &'a str,
    attribute: Option<&'a str>,
}

struct Rename<'a> {
    /// The element in the base.
    element: NodeId,
    edit: EditId,
    new_name: &'a str,
}

/// The renames of one name below one element of the base.
struct Sweep<'r, 'a> {
    scope: NodeId,
    renames: &'r [Rename<'a>],
}

pub fn missed(all: &Combination, sweeper: &Changes, adder: &Changes, _: &Budget) -> Vec<Breach> {
    let renames = renames(all, sweeper);
    if renames.is_empty() {
        return Vec::new();
    }
    let elements = adder.new_elements.iter().map(|new| (new.edit, new.element, None));
    let attributes = adder.added.iter().filter(|value| value.attribute.is_some());
    let additions = elements.chain(attributes.map(|value| (value.edit, value.element, value.attribute)));
    // Whether each sweep that was looked at is complete, by its scope and name.
    let mut complete: Map<(NodeId, OldName), bool> = Map::default();
    let mut found = Vec::new();
    for (edit, element, attribute) in additions {
        if !adder.version.traits(element).may_learn(Lesson::Sweeps) {
            continue;
        }
        let name = OldName { kind: adder.version.local_name(element), attribute };
        let Some(renames) = renames.get(&name) else { continue };
        let Some(sweep) = Sweep::nearest(all.base, all.edit(edit).parent, renames) else { continue };
        let is_first = !complete.contains_key(&(sweep.scope, name));
        if *complete.entry((sweep.scope, name)).or_insert_with(|| sweep.is_complete(all, sweeper, name)) {
            // The first breach of a sweep holds all its renames. One rename is enough to tie a later breach
            // to the same conflict.
            let renames = if is_first { sweep.renames } else { &sweep.renames[..1] };
            let edits: Vec<EditId> = renames.iter().map(|rename| rename.edit).chain([edit]).collect();
            let (old, new) = (attribute.unwrap_or(name.kind), renames[0].new_name);
            let evidence =
                format!("one side renamed every `{old}` here to `{new}`; the other added another `{old}`");
            found.push(Breach::new(edits, evidence));
        }
    }
    found
}

impl<'r, 'a> Sweep<'r, 'a> {
    /// The renames below `place`, or below its nearest ancestor that holds enough of them.
    fn nearest(base: &Version, place: NodeId, renames: &'r [Rename<'a>]) -> Option<Self> {
        let below = |scope: NodeId| {
            let start = renames.partition_point(|rename| rename.element < scope);
            let end = renames.partition_point(|rename| rename.element < base.after(scope));
            Sweep { scope, renames: &renames[start..end] }
        };
        base.lineage(place).map(below).find(|sweep| sweep.renames.len() >= MIN_RENAMES)
    }

    /// Whether all renames give the same new name, and the side left no use of the old name in the scope.
    fn is_complete(&self, all: &Combination, sweeper: &Changes, name: OldName) -> bool {
        let scope_now = all.delta(sweeper.side).matching.new_of(self.scope);
        self.renames.iter().all(|rename| rename.new_name == self.renames[0].new_name)
            && scope_now.is_some_and(|scope| !name.occurs_below(sweeper.version, scope))
    }
}

impl OldName<'_> {
    fn occurs_below(self, version: &Version, top: NodeId) -> bool {
        let field = OwnValue::of(self.attribute).path();
        version
            .subtree(top)
            .any(|id| version.local_name(id) == self.kind && field.value(version, id).is_some())
    }
}

/// The side's renames by their old name. Each list is in document order.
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
        // An element that also gains attributes was converted and not renamed, like a `<rect>` made a `<path>`.
        if kind != new_kind && changed.iter().all(|change| change.old.is_some()) {
            add(None, new_kind);
        }
        // An attribute was renamed if it is gone and a new attribute has its value.
        let added = changed.iter().filter(|change| change.old.is_none()).filter_map(|change| change.new);
        for gone in changed.iter().filter(|change| change.new.is_none()).filter_map(|change| change.old) {
            if let Some(heir) = added.clone().find(|found| found.value == gone.value) {
                add(Some(local_name(gone.name)), local_name(heir.name));
            }
        }
    }
    found
}
