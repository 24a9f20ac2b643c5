//! One side removes or moves a heading with its section, and the other adds something to that section. The
//! addition would stay behind, under another heading.
//!
//! ```text
//! base:    <h>Use</h> <p>Fill it.</p> <h>Care</h> <p>Rinse it.</p>
//! ours:    <h>Use</h> <p>Fill it.</p>
//! theirs:  <h>Use</h> <p>Fill it.</p> <h>Care</h> <p>Rinse it.</p> <p>Dry it.</p>
//! ```

use std::iter::successors;

use super::Breach;
use super::budget::Budget;
use super::changes::Changes;
use crate::delta::{Combination, EditId, Op};
use crate::hash::Map;
use crate::rules::learn::kinds::Headings;
use crate::xml::NodeId;

pub fn taken_away(all: &Combination, remover: &Changes, adder: &Changes, _: &Budget) -> Vec<Breach> {
    let mut found = Vec::new();
    for (&parent, edits) in &adder.lists {
        let mut deletes: Map<NodeId, EditId> = Map::default();
        for &id in remover.lists.get(&parent).into_iter().flatten() {
            if let Op::Delete(node) = all.edit(id).op {
                deletes.insert(node, id);
            }
        }
        if deletes.is_empty() {
            continue;
        }
        let headings = Headings::of(all.base, parent);
        if headings.exist() {
            // An insert that travels with a moved neighbour does not stay behind.
            let staying = edits.iter().filter(|&&id| !all.travels(id));
            found.extend(staying.filter_map(|&id| left_behind(all, id, &headings, &deletes)));
        }
    }
    found
}

/// The breach, if the edit inserts an element after a run of deleted siblings that includes a heading.
/// `deletes` holds the other side's deletes among those siblings, by the deleted node.
fn left_behind(
    all: &Combination,
    insert: EditId,
    headings: &Headings,
    deletes: &Map<NodeId, EditId>,
) -> Option<Breach> {
    let base = all.base;
    let is_heading = |kind: &str| headings.level(kind).is_some();
    let (version, node) = all.inserted(insert)?;
    if !version.is_element(node) || is_heading(version.local_name(node)) {
        return None;
    }
    let previous = all.delta(insert.side).matching.old_of(version.previous_element(node)?)?;
    let heading = successors(Some(previous), |&sibling| base.previous_element(sibling))
        .take_while(|sibling| deletes.contains_key(sibling))
        .find(|&sibling| is_heading(base.local_name(sibling)))?;
    let section = successors(Some(heading), |&sibling| base.next_element(sibling))
        .take_while(|&sibling| sibling <= previous);
    let mut edits: Vec<EditId> = section.filter_map(|sibling| deletes.get(&sibling).copied()).collect();
    edits.push(insert);
    let (kind, heading) = (version.local_name(node), base.local_name(heading));
    let evidence = format!(
        "each `{heading}` here heads what follows it; one side added a `{kind}` under one that the other removed or moved"
    );
    Some(Breach::new(edits, evidence))
}
