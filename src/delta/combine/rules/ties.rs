//! Rules that tie edits of one side to each other, so that a conflict takes in all of them or none.

use crate::delta::Op;
use crate::delta::combine::meetings::runs;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::Map;
use crate::rules::Version;
use crate::sides::Side;
use crate::xml::NodeId;

/// Ties the cut of each move to its paste. Otherwise resolving a conflict at one end could lose the moved
/// node, or double it (`table/deleted-and-moved-into`).
pub fn ends_of_moves<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let ends = |side: Side| {
        let moves = all.delta(side).moves.iter();
        moves.map(move |moved| Verdict::Tied(EditId::new(side, moved.cut), EditId::new(side, moved.paste)))
    };
    Side::BOTH.into_iter().flat_map(ends).collect()
}

/// A node that several edits of one side are about.
#[derive(PartialEq, Eq, Hash)]
enum Subject {
    Old(NodeId),
    New(NodeId),
}

/// Ties the inserts or the deletes of two siblings that form a pair, such as a `<key>` and its value
/// (`dialects/plist-entry-deleted-and-edited`). Also ties a split or join to the same side's change to that
/// element's tags.
pub fn parts_of_one_change<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        let mut first_about: Map<Subject, EditId> = Map::default();
        let has_seams =
            all.delta(side).edits.iter().any(|edit| matches!(edit.op, Op::Split(_) | Op::Join(_)));
        for id in all.ids(side) {
            // The first node of the pair that a node belongs to, if it belongs to one.
            let head = |version: &Version, node| {
                let has_follower =
                    || version.next_sibling(node).is_some_and(|next| version.traits(next).follows);
                version.leader(node).or((version.is_pair_head(node) || has_follower()).then_some(node))
            };
            let subject = match all.edit(id).op {
                Op::Insert(node) => head(all.version(side), node).map(Subject::New),
                Op::Delete(node) => head(all.base, node).map(Subject::Old),
                Op::Split(old) | Op::Join(old) | Op::Tag { old, .. } if has_seams => Some(Subject::Old(old)),
                _ => None,
            };
            if let Some(subject) = subject {
                verdicts.push(Verdict::Tied(*first_about.entry(subject).or_insert(id), id));
            }
        }
    }
    verdicts
}

/// Ties a delete to what the same side inserted in its place, if that may be a new form of the deleted node.
/// A conflict about the node then shows the new form too, such as the comment in
/// `table/commented-out-and-edited`.
pub fn replacements<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for run in Side::BOTH.into_iter().flat_map(|side| runs(all, all.ids(side))) {
        let novel = all.novel(&run.inserts);
        if all.are_unrelated(&run.deletes, &novel) {
            continue;
        }
        let gone: Vec<EditId> = run.deletes.iter().copied().filter(|&id| !all.is_part_of_move(id)).collect();
        if !gone.is_empty() {
            verdicts.extend(gone.iter().chain(&novel).map(|&id| Verdict::Tied(novel[0], id)));
        }
        verdicts.extend(run.deletes.into_iter().map(Verdict::Replaced));
    }
    verdicts
}
