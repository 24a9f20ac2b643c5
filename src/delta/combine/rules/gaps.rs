//! The rule for one side's inserts at a place where the other side deleted or moved the siblings.

use crate::conflict::ConflictKind;
use crate::delta::Op;
use crate::delta::combine::meetings::Run;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::rules::Order;

/// Judges each run of one side against the other side's runs that overlap it. A run that deletes and inserts
/// is a replacement. A run that only inserts is an orphan if the other side took away both of its neighbours.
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

/// Both runs delete some of the same nodes. What `run` inserts may be a new form of those nodes, which the
/// other side deleted or gave another new form.
///
/// ```text
/// base:   <r><a/><item>pear</item><c/></r>
/// ours:   <r><a/><note>gone</note><c/></r>
/// theirs: <r><a/><c/></r>
/// result: a conflict of the kind "replace"
/// ```
///
/// There is no conflict if keys prove that the inserts are other records
/// (`table/replaced-by-unrelated-keys`), or if `run` makes the same replacement as `other` and only adds
/// more.
fn judge_replacement<'a>(all: &Combination<'a>, run: &Run, other: &Run) -> Option<Verdict<'a>> {
    let replaced: Vec<EditId> = run.deletes.iter().copied().filter(|&id| !all.is_part_of_move(id)).collect();
    let deleted_by_both: Vec<EditId> =
        replaced.iter().copied().filter(|&id| other.span.contains(all.place(id))).collect();
    let (novel, others) = (all.novel(&run.inserts), all.novel(&other.inserts));
    let same_and_more = others.is_empty() && other.inserts.iter().any(|&id| !all.is_own(id));
    if same_and_more || all.are_unrelated(&deleted_by_both, &novel) {
        return None;
    }
    Some(Verdict::Conflict([replaced, novel, others].concat(), ConflictKind::Replace))
}

/// `other` deletes or moves both neighbours of the inserts of `run`, so those inserts have lost their place.
///
/// ```text
/// base:   <r><a/><b/><c/><d/></r>
/// ours:   <r><a/><b/><x/><c/><d/></r>
/// theirs: <r><a/><d/></r>
/// result: a conflict of the kind "place"
/// ```
///
/// If the two neighbours moved together, the inserts go along (`table/insert-between-moved-together`). Keyed
/// records, and the children of an unordered list, can stand anywhere and are kept
/// (`table/keyed-insert-between-deleted`).
fn judge_orphans<'a>(all: &Combination<'a>, run: &Run, other: &Run) -> Vec<Verdict<'a>> {
    let own: Vec<EditId> = run.inserts.iter().copied().filter(|&id| all.is_own(id)).collect();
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
        // If the other side may only have rewritten the neighbours, the record still belongs between them.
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
