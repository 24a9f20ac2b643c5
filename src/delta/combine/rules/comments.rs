//! The rule for a new comment whose subject the other side took away.

use crate::conflict::ConflictKind;
use crate::delta::combine::meetings::Run;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::xml::lexical::leading_space;

/// A comment is about the node before it on the same line, or else about the node right below it. If the
/// other side deletes or moves that node, the comment would seem to be about another one.
///
/// ```text
/// base:   <r><a/><b/><c/></r>
/// ours:   <r><a/><!-- never change b --><b/><c/></r>
/// theirs: <r><a/><c/></r>
/// result: a conflict of the kind "place"
/// ```
pub fn without_their_subject<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for [ours, theirs] in meetings.stretches.iter().map(|stretch| &stretch.runs) {
        for (runs, others) in [(ours, theirs), (theirs, ours)] {
            for run in runs {
                if let Some(delete) = delete_of_subject(all, run, others) {
                    verdicts
                        .push(Verdict::Conflict([&[delete], &run.inserts[..]].concat(), ConflictKind::Place));
                }
            }
        }
    }
    verdicts
}

/// If `run` only inserts comments, the delete among `others` that removes the node they are about.
fn delete_of_subject(all: &Combination, run: &Run, others: &[Run]) -> Option<EditId> {
    if !run.deletes.is_empty() || !run.inserts.iter().all(|&id| all.is_comment(id) && all.is_own(id)) {
        return None;
    }
    let (&first, &last) = run.inserts.first().zip(run.inserts.last())?;
    let text = all.version(first.side).text();
    let line_breaks_at = |offset: u32| leading_space(&text[offset as usize..]).matches('\n').count();
    let above = line_breaks_at(all.edit(first).first().new.start);
    let below = line_breaks_at(all.edit(last).first().new.end);
    let ends_a_line = above == 0 && below > 0;
    let is_subject = |&id: &EditId| {
        if ends_a_line {
            all.place(id).end == run.span.start
        } else {
            all.place(id).start == run.span.start && below <= 1
        }
    };
    // At most two runs can touch the comments: one that ends at their gap, and one that starts there.
    let near = others[others.partition_point(|other| other.span.end < run.span.start)..].iter().take(2);
    near.flat_map(|other| &other.deletes).copied().find(is_subject).filter(|&id| !all.is_comment(id))
}
