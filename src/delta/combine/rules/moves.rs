//! Rules for a node that both sides take from its place, where at least one of them moves it.

use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::Map;
use crate::rules::Order;
use crate::sides::Side;
use crate::xml::{NodeId, Span};

/// A node that one side moves conflicts if the other side deletes it, or moves it to another place.
///
/// ```text
/// base:   <r><a/><b/><c/></r>
/// ours:   <r><b/><c/></r>
/// theirs: <r><b/><c/><a/></r>
/// result: a conflict of the kind "move"
/// ```
///
/// In a list that a rule calls unordered, a move within the list gives way (`rules/unordered`).
pub fn of_the_same_node<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for ours in all.ids(Side::Ours) {
        // The cut of a move is a delete, so earlier rules have found the two removals to be the same edit.
        let Some(theirs) = all.ledger.equivalent(ours) else { continue };
        let (our_pastes, their_pastes) = (pastes_of(all, ours), pastes_of(all, theirs));
        let is_same_move =
            |(a, b): (&Paste, &Paste)| a.source == b.source && all.ledger.equivalent(a.edit) == Some(b.edit);
        if our_pastes.len() == their_pastes.len() && our_pastes.iter().zip(&their_pastes).all(is_same_move) {
            continue;
        }
        let parent = all.edit(ours).parent;
        let only_reorders = |paste: &Paste| {
            all.edit(paste.edit).parent == parent
                && all.moved_node(paste.edit).is_some_and(|node| {
                    all.base.parent(node) == parent && all.base.span(node) == paste.source
                })
        };
        if all.base.traits(parent).children == Order::Unordered
            && our_pastes.iter().chain(&their_pastes).all(only_reorders)
        {
            // A delete beats a reorder, and between two reorders ours wins.
            let losers = if their_pastes.is_empty() { our_pastes } else { their_pastes };
            verdicts.extend(losers.iter().map(|paste| Verdict::Needless { edit: paste.edit, because: ours }));
        } else {
            verdicts.push(Verdict::Conflict(vec![ours, theirs], ConflictKind::Move));
        }
    }
    verdicts
}

/// The edit that inserts the span `source` of the base at its new place.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Paste {
    source: Span,
    edit: EditId,
}

/// The pastes of all that `cut` removes, in the order of the base. A plain delete has none.
fn pastes_of(all: &Combination, cut: EditId) -> Vec<Paste> {
    let mut pastes: Vec<Paste> = all
        .cut_by(cut)
        .map(|moved| Paste { source: moved.old, edit: EditId::new(cut.side, moved.paste) })
        .collect();
    pastes.sort_unstable();
    pastes
}

/// When a side swaps two neighbours, either of them may be the one that moved, and the diff picks one. So the
/// swap also conflicts with a move of the neighbour that seems to stay.
///
/// ```text
/// base:   <r><a/><b/><c/><d/></r>
/// ours:   <r><c/><a/><b/><d/></r>
/// theirs: <r><a/><c/><b/><d/></r>
/// result: a conflict of the kind "move"
/// ```
pub fn of_a_swapped_neighbour<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let pastes = |side| all.own_edits(side).filter_map(|id| Some((all.moved_node(id)?, id)));
        let others: Map<NodeId, EditId> = pastes(side.other()).collect();
        if others.is_empty() {
            continue;
        }
        for (old, paste) in pastes(side) {
            let Some((version, new)) = all.inserted(paste) else { continue };
            if all.base.traits(all.base.parent(old)).children == Order::Unordered {
                continue;
            }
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
