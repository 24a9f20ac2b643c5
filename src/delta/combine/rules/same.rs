//! Edits that both sides made, and that are taken once. Shared inserts are found when they are put in order.

use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Grain, Op, Splice};
use crate::hash::Set;
use crate::xml::lexical::is_space_char;
use crate::xml::text::{collapsed, normalized};

pub fn deletes<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let neighbours = meetings.stretches.iter().flat_map(|stretch| stretch.edits.windows(2));
    let are_same =
        |pair: &&[EditId]| all.inserted(pair[0]).is_none() && all.edit(pair[0]).op == all.edit(pair[1]).op;
    neighbours.filter(are_same).map(|pair| Verdict::Same(pair[0], pair[1])).collect()
}

/// Changes to text, wraps and the like that put the same thing in the same place.
pub fn effects<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let (mut verdicts, mut paired) = (Vec::new(), Set::default());
    for (ours, theirs) in &meetings.claims {
        if all.is_own(ours.id) && !paired.contains(&ours.id) && same_effect(all, ours.id, theirs.id) {
            paired.insert(ours.id);
            verdicts.push(Verdict::Same(ours.id, theirs.id));
        }
    }
    verdicts
}

fn same_effect(all: &Combination, ours: EditId, theirs: EditId) -> bool {
    let (a, b) = (all.edit(ours), all.edit(theirs));
    let text = all.base.text();
    let place = |splice: &Splice| match splice.old.trimmed(text) {
        core if core.is_empty() => core.padded(text),
        core => core,
    };
    let comparable = !matches!(a.op, Op::Tag { .. }) && !matches!(b.op, Op::Tag { .. });
    comparable
        && a.restructures() == b.restructures()
        && a.splices.iter().map(place).eq(b.splices.iter().map(place))
        && all.pasted_by(ours).map(|moved| moved.old).eq(all.pasted_by(theirs).map(|moved| moved.old))
        && a.splices.iter().zip(&b.splices).all(|(&x, &y)| outcome(all, ours, x) == outcome(all, theirs, y))
}

/// What a splice leaves, with the gaps on both sides of it.
fn outcome(all: &Combination, id: EditId, splice: Splice) -> String {
    let version = all.version(id.side);
    let span = splice.new.padded(version.text());
    let exact = version.slice(splice.new);
    match all.edit(id).op {
        Op::Text { grain: Grain::Lines, within } => {
            let lines = if within.is_some() { exact.replace('\r', "") } else { normalized(exact).into() };
            let shift = all.delta(id.side).shift_at(splice.old.start);
            shift.map(|shift| shift.reversed().apply(&lines)).unwrap_or(lines)
        }
        Op::Text { within: Some(_), .. } => {
            let padded = version.slice(span);
            format!(
                "{:?}",
                (padded.starts_with(is_space_char), collapsed(exact), padded.ends_with(is_space_char))
            )
        }
        _ if version.traits(version.container(span)).volatile(None).is_some() => {
            collapsed(&normalized(exact))
        }
        _ => version.canonical(span),
    }
}
