//! One side's inserts where the other side deleted or moved the siblings.

use crate::conflict::ConflictKind;
use crate::delta::Op;
use crate::delta::combine::meetings::Run;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::rules::Order;

pub fn replacements_and_orphans<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for [ours, theirs] in meetings.stretches.iter().map(|stretch| &stretch.runs) {
        for (runs, others) in [(ours, theirs), (theirs, ours)] {
            for run in runs {
                let first = others.partition_point(|other| other.span.end <= run.span.start);
                for other in others[first..].iter().take_while(|other| other.span.overlaps(run.span)) {
                    if run.deletes.is_empty() {
                        verdicts.extend(judge_orphans(all, run, other));
                    } else {
                        verdicts.extend(judge_replacement(all, run, other));
                    }
                }
            }
        }
    }
    verdicts
}

/// Both runs delete some of the same nodes.
fn judge_replacement<'a>(all: &Combination<'a>, run: &Run, other: &Run) -> Option<Verdict<'a>> {
    let shared = run
        .deletes
        .iter()
        .copied()
        .filter(|&id| other.span.contains(all.place(id)) && !all.is_part_of_move(id));
    let (shared, novel): (Vec<EditId>, _) = (shared.collect(), all.novel(&run.inserts));
    let others = all.novel(&other.inserts);
    let same_and_more = others.is_empty() && other.inserts.iter().any(|&id| all.ledger.twin(id).is_some());
    let replaced = run.deletes.iter().copied().filter(|&id| !all.is_part_of_move(id)).collect();
    let clashes = !same_and_more && !all.are_unrelated(&shared, &novel);
    clashes.then(|| Verdict::Conflict([replaced, novel, others].concat(), ConflictKind::Replace))
}

/// `other` deletes or moves both neighbours of the inserts of `run`.
fn judge_orphans<'a>(all: &Combination<'a>, run: &Run, other: &Run) -> Vec<Verdict<'a>> {
    let own: Vec<EditId> = run.inserts.iter().copied().filter(|&id| all.ledger.twin(id).is_none()).collect();
    let index = other.deletes.partition_point(|&id| all.place(id).end <= run.span.start);
    let (Some(&first), Some(&[left, right])) =
        (own.first(), other.deletes.get(index.saturating_sub(1)..=index))
    else {
        return Vec::new();
    };
    let delta = all.delta(left.side);
    let now = |id| if let Op::Delete(node) = all.edit(id).op { delta.matching.new_of(node) } else { None };
    let parent = all.edit(first).parent;
    let together = now(left)
        .is_some_and(|node| delta.new.next_sibling(node).is_some_and(|next| Some(next) == now(right)));
    let reordered =
        now(left).is_some_and(|node| delta.matching.old_of(delta.new.parent(node)) == Some(parent));
    let anywhere = match all.base.traits(parent).children {
        Order::Unordered => true,
        // Neighbours that were rewritten are still there, and it belongs between them.
        Order::Loose => {
            all.are_records(&own) && all.are_unrelated(&other.deletes, &all.novel(&other.inserts))
        }
        Order::Ordered | Order::Positional | Order::One => false,
    };
    if together || (anywhere && reordered) {
        own.into_iter().map(|insert| Verdict::Travels { insert, with: left }).collect()
    } else if anywhere {
        Vec::new()
    } else {
        vec![Verdict::Conflict([&[left, right], &own[..]].concat(), ConflictKind::Place)]
    }
}
