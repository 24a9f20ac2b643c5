//! Edits of one side that stand or fall together.

use crate::delta::Op;
use crate::delta::combine::meetings::runs;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::Map;
use crate::rules::Version;
use crate::sides::Side;
use crate::xml::NodeId;

pub fn ends_of_moves<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let ends = |side: Side| {
        let moves = all.delta(side).moves.iter();
        moves.map(move |moved| Verdict::Tied(EditId::new(side, moved.cut), EditId::new(side, moved.paste)))
    };
    Side::BOTH.into_iter().flat_map(ends).collect()
}

/// The two of a pair go together, and a split or join with the change to its element's tags.
pub fn parts_of_one_change<'a>(all: &Combination<'a>, _: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for side in Side::BOTH {
        // By whether the node is a new one, and its id.
        let mut first_about: Map<(bool, NodeId), EditId> = Map::default();
        let has_seams =
            all.delta(side).edits.iter().any(|edit| matches!(edit.op, Op::Split(_) | Op::Join(_)));
        for id in all.ids(side) {
            let head = |version: &Version, node| {
                let has_follower =
                    || version.next_sibling(node).is_some_and(|next| version.traits(next).follows);
                version.leader(node).or((version.is_pair_head(node) || has_follower()).then_some(node))
            };
            let subject = match all.edit(id).op {
                Op::Insert(node) => head(all.version(side), node).map(|head| (true, head)),
                Op::Delete(node) => head(all.base, node).map(|head| (false, head)),
                Op::Split(old) | Op::Join(old) | Op::Tag { old, .. } if has_seams => Some((false, old)),
                _ => None,
            };
            if let Some(subject) = subject {
                verdicts.push(Verdict::Tied(*first_about.entry(subject).or_insert(id), id));
            }
        }
    }
    verdicts
}

/// A conflict about a deleted node must show what its side put in its place, if that may be a new form of it.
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
