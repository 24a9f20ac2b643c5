//! Rules for edits that both sides made, which are taken once. Equal inserts of siblings are found in
//! `interleave.rs` and `rivals.rs`.

use crate::delta::combine::meetings::ClaimPair;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::{Grain, Op, Splice};
use crate::hash::Set;
use crate::xml::lexical::is_space_char;
use crate::xml::text::{collapsed, normalized};

/// Both sides delete the same node.
///
/// ```text
/// base:   <r><a/><b/><c/></r>
/// ours:   <r><a/><c/></r>
/// theirs: <r><a/><c/><d/></r>
/// result: <r><a/><c/><d/></r>
/// ```
pub fn deletes<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let neighbours = meetings.stretches.iter().flat_map(|stretch| stretch.edits.windows(2));
    let are_same =
        |pair: &&[EditId]| all.inserted(pair[0]).is_none() && all.edit(pair[0]).op == all.edit(pair[1]).op;
    neighbours.filter(are_same).map(|pair| Verdict::Same(pair[0], pair[1])).collect()
}

/// Both sides put the same thing in the same place, by a change to text, a wrap, a split or the like.
///
/// ```text
/// base:   <p>We meet on Friday in the hall.</p>
/// ours:   <p>We meet on Monday in the hall.</p>
/// theirs: <p>We meet on Monday in the barn.</p>
/// result: <p>We meet on Monday in the barn.</p>
/// ```
pub fn effects<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let (mut verdicts, mut paired) = (Vec::new(), Set::default());
    for ClaimPair { ours, theirs } in &meetings.claims {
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
    // The sides may attach the white space around a change to different ends of it, so places are compared
    // without that space. An insert is placed by the whole run of white space that it lies in.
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

/// What a splice writes, in a form that is equal for two splices that differ only in layout.
#[derive(PartialEq)]
enum Outcome {
    Text(String),
    /// Words inside a comment or the like, and whether white space precedes and follows them.
    Words {
        space_before: bool,
        words: String,
        space_after: bool,
    },
}

fn outcome(all: &Combination, id: EditId, splice: Splice) -> Outcome {
    let version = all.version(id.side);
    let span = splice.new.padded(version.text());
    let exact = version.slice(splice.new);
    match all.edit(id).op {
        Op::Text { grain: Grain::Lines, within } => {
            let lines = if within.is_some() { exact.replace('\r', "") } else { normalized(exact).into() };
            // If the side also shifted the whole block, the lines are compared at the base's margin.
            let shift = all.delta(id.side).shift_at(splice.old.start);
            Outcome::Text(shift.map(|shift| shift.reversed().apply(&lines)).unwrap_or(lines))
        }
        Op::Text { within: Some(_), .. } => {
            let padded = version.slice(span);
            Outcome::Words {
                space_before: padded.starts_with(is_space_char),
                words: collapsed(exact),
                space_after: padded.ends_with(is_space_char),
            }
        }
        // The canonical form leaves volatile values out, and would make any two of them equal.
        _ if version.traits(version.container(span)).volatile(None).is_some() => {
            Outcome::Text(collapsed(&normalized(exact)))
        }
        _ => Outcome::Text(version.canonical(span)),
    }
}
