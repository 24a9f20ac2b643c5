//! Gives the conflicts of a merge their suggestions, and takes the answers that the user asked for.
//!
//! An answer is tried out first. One that would double a key or break a rule of the document is dropped.

use super::checked::Settled;
use super::read::Inputs;
use super::trial::{self, Standard};
use super::{Fallback, Options, counts, validate};
use crate::conflict::suggest::{self, Place, Question};
use crate::conflict::{self, Answer, ConflictKind, DraftConflict, Site, element, settle};
use crate::delta::Combination;
use crate::hash::Set;
use crate::rules::Version;
use crate::sides::{Role, Side, Three};
use crate::xml::Document;

/// Gives each conflict its suggestion, if it has a sound one.
pub fn add(settled: &mut Settled, all: &Combination, inputs: &Inputs) {
    counts::set_right(all, settled);
    let (result, conflicts) = (&settled.result, &mut settled.draft.conflicts);
    for group in conflict::groups_of(conflicts) {
        let places = Vec::from_iter(group.iter().map(|&index| &conflicts[index]));
        let Some(suggestions) = question(result, &places).and_then(|asked| suggest::for_question(&asked))
        else {
            continue;
        };
        // An end tag's name is no place of its own, and comes last. It gets the start tag's suggestion.
        for (&index, suggestion) in group.iter().zip(suggestions.iter().cycle()) {
            conflicts[index].suggestion = Some(suggestion.clone());
        }
    }
    let sound = trial::sound_groups(result, conflicts, inputs, Standard::AllRules, suggested);
    for conflict in conflicts {
        conflict.with_both_edits = None;
        conflict.suggestion.take_if(|_| !sound.contains(&conflict.group));
    }
}

fn question<'a>(result: &Version, places: &[&'a DraftConflict]) -> Option<Question<'a>> {
    let first = places.first()?;
    let place = |conflict: &&'a DraftConflict| Place {
        sides: conflict.texts(),
        with_both_edits: conflict.with_both_edits.as_deref(),
    };
    Some(Question {
        kind: Some(first.kind),
        form: first.form(),
        subject: element::subject(
            result,
            result.container(first.span),
            first.attribute().map(|found| found.name),
        ),
        places: places.iter().filter(|conflict| conflict.site != Site::EndName).map(place).collect(),
    })
}

fn suggested(conflict: &DraftConflict) -> Option<Answer> {
    conflict.suggestion.as_ref().map(|suggestion| suggestion.answer.clone())
}

/// A side that cannot be written in the file's encoding cannot be taken.
fn both_sides(conflict: &DraftConflict) -> Option<Answer> {
    (conflict.kind != ConflictKind::Encoding).then_some(Answer::Both(Side::Ours))
}

/// Takes the suggestions, and then both sides, as far as the options ask for that.
pub fn take_as_asked(
    mut settled: Settled,
    inputs: &Inputs,
    files: Three<&[u8]>,
    options: &Options,
) -> Result<Settled, Fallback> {
    if options.takes_suggestions {
        let with_one = settled.draft.conflicts.iter().filter(|conflict| conflict.suggestion.is_some());
        let groups: Set<usize> = with_one.map(|conflict| conflict.group).collect();
        let taken = with_answers(&settled, inputs, &groups, suggested)?;
        let is_refused = options.validator.is_some_and(|validator| {
            validate::validate(&taken, Role::Ours, inputs, validator).is_err()
                && Side::BOTH.into_iter().all(|side| validator(files[side]).is_ok())
        });
        if !is_refused {
            settled = Settled { suggested: groups.len(), ..taken };
        }
    }
    if options.takes_both {
        let conflicts = &settled.draft.conflicts;
        let groups = trial::sound_groups(&settled.result, conflicts, inputs, Standard::NoFault, both_sides);
        settled = Settled { favored: groups.len(), ..with_answers(&settled, inputs, &groups, both_sides)? };
    }
    Ok(settled)
}

fn with_answers(
    settled: &Settled,
    inputs: &Inputs,
    groups: &Set<usize>,
    answer_of: trial::AnswerOf,
) -> Result<Settled, Fallback> {
    let (old, conflicts) = (&settled.result, &settled.draft.conflicts);
    let settle::Answered { mut draft, written } = trial::answered(old, conflicts, groups, answer_of);
    let text = std::mem::take(&mut draft.text);
    let encoding = inputs.encoding_for(&text);
    let result =
        Version::for_checking(Document::parse(text, encoding).map_err(Fallback::internal)?, &inputs.rules);
    // Each notice keeps its distance from the end of the last answer before it.
    let replaced =
        Vec::from_iter(conflicts.iter().filter(|conflict| groups.contains(&conflict.group)).zip(written));
    let moved =
        |offset: u32| match replaced[..replaced.partition_point(|(old, _)| old.span.end <= offset)].last() {
            Some((old, (new, _))) => offset - old.span.end + new.end,
            None => offset,
        };
    let notices = settled.notices.iter().map(|(offset, notice)| (moved(*offset), notice.clone())).collect();
    Ok(Settled { draft, result, notices, ..*settled })
}
