//! One side removes or moves a heading with what follows it, and the other adds something at the end of that.
//! The addition would stay behind, under another heading.

use super::Breach;
use super::changes::Changes;
use crate::delta::{Combination, EditId, Op};
use crate::hash::Map;
use crate::rules::learn::kinds::Headings;
use crate::xml::NodeId;

pub fn taken_away(all: &Combination, remover: &Changes, adder: &Changes) -> Vec<Breach> {
    let mut found = Vec::new();
    for (&parent, edits) in &adder.lists {
        let delete =
            |&id: &EditId| if let Op::Delete(node) = all.edit(id).op { Some((node, id)) } else { None };
        let gone: Map<NodeId, EditId> =
            remover.lists.get(&parent).into_iter().flatten().filter_map(delete).collect();
        let Some(headings) =
            (!gone.is_empty()).then(|| Headings::of(all.base, parent)).filter(Headings::exist)
        else {
            continue;
        };
        let is_heading = |kind: &str| headings.level(kind).is_some();
        for &id in edits.iter().filter(|&&id| !all.travels(id)) {
            let Some((version, node)) = all.inserted(id).filter(|(version, node)| version.is_element(*node))
            else {
                continue;
            };
            let left =
                version.previous_element(node).and_then(|left| all.delta(adder.side).matching.old_of(left));
            let before = std::iter::successors(left, |&sibling| all.base.previous_element(sibling));
            let mut removed = before.take_while(|sibling| gone.contains_key(sibling));
            let heading = removed.find(|&sibling| is_heading(all.base.local_name(sibling)));
            let Some((heading, left)) = heading.zip(left).filter(|_| !is_heading(version.local_name(node)))
            else {
                continue;
            };
            let section = std::iter::successors(Some(heading), |&sibling| all.base.next_element(sibling));
            let deletes = section
                .take_while(|&sibling| sibling <= left)
                .filter_map(|sibling| gone.get(&sibling).copied());
            let (kind, heading) = (version.local_name(node), all.base.local_name(heading));
            let evidence = format!(
                "each `{heading}` here heads what follows it; one side added a `{kind}` under one that the other removed or moved"
            );
            found.push(Breach::new(Vec::from_iter(deletes.chain([id])), evidence));
        }
    }
    found
}
