//! A new comment speaks of the node on its line, or else of the one right below it. If the other side took
//! that node away, the comment would speak of another.

use crate::conflict::ConflictKind;
use crate::delta::combine::meetings::Run;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::xml::lexical::leading_space;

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
    let near = others[others.partition_point(|other| other.span.end < run.span.start)..].iter().take(2);
    near.flat_map(|other| &other.deletes).copied().find(is_subject).filter(|&id| !all.is_comment(id))
}
