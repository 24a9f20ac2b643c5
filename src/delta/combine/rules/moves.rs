//! Something that both sides take from its place, and at least one of them moves.

use crate::conflict::ConflictKind;
use crate::delta::Move;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::Map;
use crate::rules::Order;
use crate::sides::Side;
use crate::xml::{NodeId, Span};

pub fn of_the_same_node<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for ours in all.ids(Side::Ours) {
        let Some(theirs) = all.ledger.twin(ours) else { continue };
        let pastes = |id: EditId| {
            let paste = |moved: &Move| (moved.old, EditId::new(id.side, moved.paste));
            let mut pastes: Vec<(Span, EditId)> = all.cut_by(id).map(paste).collect();
            pastes.sort_unstable();
            pastes
        };
        let (a, b) = (pastes(ours), pastes(theirs));
        if a.len() == b.len()
            && a.iter().zip(&b).all(|(x, y)| x.0 == y.0 && all.ledger.twin(x.1) == Some(y.1))
        {
            continue;
        }
        let parent = all.edit(ours).parent;
        let only_reorders = |&(span, paste): &(Span, EditId)| {
            all.edit(paste).parent == parent
                && all
                    .moved_node(paste)
                    .is_some_and(|node| all.base.parent(node) == parent && all.base.span(node) == span)
        };
        if all.base.traits(parent).children == Order::Unordered && a.iter().chain(&b).all(only_reorders) {
            // A delete beats a reorder, and between two reorders ours wins.
            let losers = if b.is_empty() { a } else { b };
            verdicts.extend(losers.into_iter().map(|(_, edit)| Verdict::Needless { edit, because: ours }));
        } else {
            verdicts.push(Verdict::Conflict(vec![ours, theirs], ConflictKind::Move));
        }
    }
    verdicts
}

/// From `b c` to `c b`, either may be the one that moved. So the other side must not move the one that seems to stay.
pub fn of_a_swapped_neighbour<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let pastes = |side| all.own_edits(side).filter_map(|id| Some((all.moved_node(id)?, id)));
        let others: Map<NodeId, EditId> = pastes(side.other()).collect();
        for (old, paste) in pastes(side).filter(|_| !others.is_empty()) {
            let Some((version, new)) = all
                .inserted(paste)
                .filter(|_| all.base.traits(all.base.parent(old)).children != Order::Unordered)
            else {
                continue;
            };
            let origin = |id: Option<NodeId>| all.delta(side).matching.old_of(id?);
            let passed = [
                all.base
                    .next_element(old)
                    .filter(|&next| origin(version.previous_element(new)) == Some(next)),
                all.base
                    .previous_element(old)
                    .filter(|&previous| origin(version.next_element(new)) == Some(previous)),
            ];
            let rivals = passed.into_iter().flatten().filter_map(|neighbour| others.get(&neighbour));
            verdicts.extend(rivals.map(|&rival| Verdict::Conflict(vec![paste, rival], ConflictKind::Move)));
        }
    }
    verdicts
}
