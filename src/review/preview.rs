//! The file as it would be saved, with the places of one question marked.
//!
//! Resolving does not tell where a place ends up, and in an office document a place has no offset at all. So the
//! file is made once more with something else at that place, and what differs between the two is the place.

use super::item::{Item, OURS};
use super::subject::{Decision, Refusal, Subject, Topic};
use super::trim::joined;
use crate::diff::changed_source;
use crate::format::Format;
use crate::xml::{Span, encoding};

/// Finding a place costs one more making of the file, so only this many are marked.
const MAX_MARKED_PLACES: usize = 8;
/// Stands in for a place. It is allowed as a name, a value or text in any encoding, and no real word is like it.
const STAND_IN: &str = "_q7zx_";

pub struct Preview {
    /// For an office document, the lines that a reader sees.
    pub text: String,
    /// Sorted, and none overlaps another. An empty one stands where the place has nothing.
    pub marks: Vec<Span>,
}

impl Preview {
    /// Items that have no decision are shown as ours has them.
    pub(super) fn of(
        subject: &dyn Subject,
        decisions: &[Option<Decision>],
        places: &[usize],
    ) -> Result<Preview, Refusal> {
        let or_ours = |decision: &Option<Decision>| decision.clone().or(Some(Decision::Take(OURS.pick)));
        let filled = Vec::from_iter(decisions.iter().map(or_ours));
        let text = readable(&subject.unchecked_result(&filled)?);
        // The places of an edit cannot be applied one without the other.
        let together = if subject.topic() == Topic::Edits { places.len().max(1) } else { 1 };
        let mut marks = Vec::new();
        for places in places.chunks(together).take(MAX_MARKED_PLACES) {
            let mut others = filled.clone();
            for &index in places {
                others[index] =
                    something_else(&subject.items()[index], filled[index].as_ref(), subject.topic());
            }
            if let Ok(other) = subject.unchecked_result(&others) {
                marks.extend(differences(&text, &readable(&other)));
            }
        }
        Ok(Preview { text, marks: joined(marks) })
    }
}

fn something_else(item: &Item, decision: Option<&Decision>, topic: Topic) -> Option<Decision> {
    if item.is_editable && topic == Topic::Conflicts {
        return Some(Decision::Text(STAND_IN.into()));
    }
    item.choices.iter().map(|choice| Decision::Take(choice.pick)).find(|other| Some(other) != decision)
}

fn readable(bytes: &[u8]) -> String {
    match Format::of(bytes).office().and_then(|office| office.view(bytes).ok()) {
        Some(view) => view.lines,
        None => encoding::decode(bytes).map(|(text, _)| text).unwrap_or_default(),
    }
}

/// The spans of `text` in which it differs from `other`.
fn differences(text: &str, other: &str) -> Vec<Span> {
    // Both cuts move outwards to the end of a word, which is also the end of a character.
    let is_within_word = |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    let (own, others) = (text.as_bytes(), other.as_bytes());
    let head = own.iter().zip(others).take_while(|(a, b)| a == b).count();
    let head = head - own[..head].iter().rev().take_while(|byte| is_within_word(byte)).count();
    let tail = own[head..].iter().rev().zip(others[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    let tail = tail - own[own.len() - tail..].iter().take_while(|byte| is_within_word(byte)).count();
    let splices = changed_source(&other[head..other.len() - tail], &text[head..text.len() - tail]);
    let in_text = |span: Span| Span::of(head + span.start as usize, head + span.end as usize);
    splices.into_iter().map(|splice| in_text(splice.new)).collect()
}
