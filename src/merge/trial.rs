//! Tries answers to conflicts on the merged document, and finds those that do it no harm.

use std::collections::BTreeSet;

use super::read::Inputs;
use crate::conflict::settle::{self, Answered};
use crate::conflict::{Answer, ConflictKind, DraftConflict};
use crate::hash::Set;
use crate::rules::Version;
use crate::rules::learn::Lessons;
use crate::sides::Three;
use crate::write::check;
use crate::xml::text::quoted;
use crate::xml::{Document, Span};

/// Each trial parses the whole document, so their number is limited. An answer that was not tried is dropped.
const MAX_TRIALS: usize = 24;
/// Of these, this many try all answers that are left at once. The others try one more answer each.
const MAX_JOINT_TRIALS: usize = 4;

/// The answer to try at one place of a conflict.
pub type AnswerOf = fn(&DraftConflict) -> Option<Answer>;

/// What an answer must keep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standard {
    /// The document is well-formed, doubles no key and declares what it uses. `resolve` refuses anything less.
    NoFault,
    /// It also keeps the other rules that the three versions keep.
    AllRules,
}

/// A sentence for each key that `result` doubles, and each rule that it breaks, although no version does.
/// Rules are learned from the base, so it must come from [`Version::new`].
pub fn broken_rules(result: &Version, versions: Three<&Version>) -> Vec<String> {
    let doubled = check::new_duplicates(result, [versions.ours, versions.theirs]).map(|[_, id]| match result
        .key_parts(id)
        .first()
    {
        Some((path, value)) => format!("two `{}` here have the `{path}` {}", result.name(id), quoted(value)),
        None => format!("`{}` would stand twice where only one may", result.name(id)),
    });
    let sentences: BTreeSet<String> = doubled.chain(Lessons::of(versions).broken_in(result)).collect();
    sentences.into_iter().collect()
}

/// The groups of conflicts whose answers can all be taken together. Any other conflict counts as ours.
pub fn sound_groups(
    result: &Version,
    conflicts: &[DraftConflict],
    inputs: &Inputs,
    standard: Standard,
    answer_of: AnswerOf,
) -> Set<usize> {
    let has_answer = |conflict: &&DraftConflict| source(result, conflict, answer_of).is_some();
    let lacking: Set<usize> =
        conflicts.iter().filter(|conflict| !has_answer(conflict)).map(|conflict| conflict.group).collect();
    let mut groups: Set<usize> =
        conflicts.iter().map(|conflict| conflict.group).filter(|group| !lacking.contains(group)).collect();
    if groups.is_empty() {
        return groups;
    }
    let versions = Three {
        base: inputs.base.as_ref().unwrap_or(&inputs.ours),
        ours: &inputs.ours,
        theirs: &inputs.theirs,
    };
    let lessons = (standard == Standard::AllRules).then(|| Lessons::of(versions));
    let try_out =
        |groups: &Set<usize>| judge(answered(result, conflicts, groups, answer_of), inputs, lessons.as_ref());
    for _ in 0..MAX_JOINT_TRIALS {
        match try_out(&groups) {
            Ok(()) => return groups,
            Err(blamed) if blamed.is_empty() => break,
            Err(blamed) => groups.retain(|group| !blamed.contains(group)),
        }
    }
    let mut sound = Set::default();
    let in_order = conflicts.iter().map(|conflict| conflict.group).filter(|group| groups.remove(group));
    for group in in_order.take(MAX_TRIALS - MAX_JOINT_TRIALS) {
        sound.insert(group);
        if try_out(&sound).is_err() {
            sound.remove(&group);
        }
    }
    sound
}

/// The draft of which `result` is the text, with the answers to these groups of conflicts.
pub fn answered(
    result: &Version,
    conflicts: &[DraftConflict],
    groups: &Set<usize>,
    answer_of: AnswerOf,
) -> Answered {
    settle::answered(result.text(), conflicts, |conflict| {
        if groups.contains(&conflict.group) { source(result, conflict, answer_of) } else { None }
    })
}

fn source(result: &Version, conflict: &DraftConflict, answer_of: AnswerOf) -> Option<String> {
    settle::source(result.text(), conflict, &answer_of(conflict)?)
}

/// The error has the groups whose answers are to blame. It is empty if the harm does not show which they are.
fn judge(answered: Answered, inputs: &Inputs, lessons: Option<&Lessons>) -> Result<(), Set<usize>> {
    let Answered { draft, written } = answered;
    let groups_in = |spans: &Vec<Span>| -> Set<usize> {
        let within = |&span: &Span| {
            let from_here = &written[written.partition_point(|(answer, _)| answer.end <= span.start)..];
            from_here.iter().take_while(move |(answer, _)| answer.start < span.end)
        };
        spans.iter().flat_map(within).map(|&(_, group)| group).collect()
    };
    let encoding = inputs.encoding_for(&draft.text);
    let document = Document::parse(draft.text, encoding)
        .map_err(|error| groups_in(&vec![Span::of(error.offset, error.offset + 1)]))?;
    let result = Version::for_checking(document, &inputs.rules);
    let (mut blamed, mut has_faults) = (Set::default(), false);
    for fault in check::faults(&result, inputs.sides(), encoding.charset) {
        let culprits = fault.suspects.iter().map(groups_in).find(|groups| !groups.is_empty());
        // A character that the encoding lacks does no harm in a conflict that stays, where it is escaped.
        has_faults |= fault.cause != ConflictKind::Encoding || culprits.is_some();
        blamed.extend(culprits.unwrap_or_default());
    }
    if has_faults || lessons.is_some_and(|lessons| !lessons.broken_in(&result).is_empty()) {
        return Err(blamed);
    }
    Ok(())
}
