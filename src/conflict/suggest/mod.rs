//! Finds the likely answer to a conflict. [`KINDS`] lists the ways, and [`Reason`] has an example of each.
//!
//! This folder looks only at the conflict itself. `merge/suggestions.rs` then drops each suggestion that would
//! harm the document around it.

mod additions;
mod contains;
mod finer;
mod question;
mod tokens;
mod versions;

pub use question::{Place, Question};
pub use versions::compare_versions;

use super::{Answer, ConflictKind, Form, Reason, Suggestion};
use crate::sides::Three;

/// Gives an answer for each place of the conflict, or none at all.
type Kind = fn(&Question) -> Option<Vec<Answer>>;

/// The first kind that has an answer gives the suggestion.
const KINDS: [(Reason, Kind); 6] = [
    (Reason::Number, with_number_set_right),
    (Reason::GreaterVersion, versions::greater),
    (Reason::Contains, contains::larger_side),
    (Reason::Reading, likeliest_reading),
    (Reason::BothAdditions, additions::both),
    (Reason::Finer, finer::combined),
];

/// A suggestion for each place of the conflict, in their order.
pub fn for_question(question: &Question) -> Option<Vec<Suggestion>> {
    KINDS.iter().find_map(|&(reason, kind)| {
        Some(kind(question)?.into_iter().map(|answer| Suggestion { reason, answer }).collect())
    })
}

/// The suggestion for a conflict of which only the three texts are known. An empty text is a version that has
/// nothing there.
pub fn suggest(sides: Three<&str>, form: Form) -> Option<Suggestion> {
    for_question(&Question::of_texts(sides, form))?.pop()
}

/// Like [`suggest`], for git's markers that do not show the base. Nothing then tells an addition from what the
/// other side removed, so only a side that is greater or holds all of the other is suggested.
pub fn suggest_without_base(ours: &str, theirs: &str, form: Form) -> Option<Suggestion> {
    suggest(Three { base: "", ours, theirs }, form)
        .filter(|found| matches!(found.reason, Reason::GreaterVersion | Reason::Contains))
}

/// The merge has written the number right already, wherever it gives a text with both sides' edits.
fn with_number_set_right(question: &Question) -> Option<Vec<Answer>> {
    with_both_edits(question).filter(|_| question.kind == Some(ConflictKind::Rule))
}

/// A doubt about one element has a likely reading. One that spreads over several places has many readings.
///
/// Coupled values at two places, such as a text and its translation, can each keep their edit. At one place they
/// are a single value, such as a frame, which nobody wants half from each side.
fn likeliest_reading(question: &Question) -> Option<Vec<Answer>> {
    match (question.kind?, question.places.len()) {
        // Two changes to one tag overlap as edits, but may still concern different attributes.
        (ConflictKind::Identity, 1) => with_both_edits(question).or_else(|| finer::combined(question)),
        (ConflictKind::Coupled, 2..) => with_both_edits(question),
        _ => None,
    }
}

fn with_both_edits(question: &Question) -> Option<Vec<Answer>> {
    question.places.iter().map(|place| Some(place.answer_for(place.with_both_edits?))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::conflict::Pick;

    /// The stored name of the reason, and the suggested text. It must not depend on which side is ours.
    fn suggested(base: &str, ours: &str, theirs: &str) -> Option<String> {
        let outcome = |sides: Three<&str>| {
            let found = suggest(sides, Form::Content)?;
            let text = match found.pick() {
                Pick::One(role) => sides[role],
                Pick::Both(_) => "both",
                Pick::Text(text) => text,
            };
            Some(format!("{}: {text}", found.reason.name()))
        };
        let found = outcome(Three { base, ours, theirs });
        assert_eq!(found, outcome(Three { base, ours: theirs, theirs: ours }));
        found
    }

    #[test]
    fn three_texts_give_a_suggestion() {
        for [base, ours, theirs, wanted] in [
            ["Oak", "Ash", "Red Ash", "contains: Red Ash"],
            ["", "<a>x</a>", "<a k='1'>x y</a>", "contains: <a k='1'>x y</a>"],
            ["img/a.gif", "img/a.svg", "img/b.gif", "finer: img/b.svg"],
            ["colour", "Colour", "color", "finer: Color"],
            ["2.2.3", "2.2.3-mine", "2.2.4", "finer: 2.2.4-mine"],
            ["1.9.0", "1.10.0", "1.9.1", "version: 1.10.0"],
            [
                "<version>1.1-pre</version>",
                "<version>1.1</version>",
                "<version>1.2-pre</version>",
                "version: <version>1.2-pre</version>",
            ],
            ["1.5.2dev", "1.5.3dev", "1.5.3", "version: 1.5.3"],
            ["", " It rains.", " We stay in.", "additions: both"],
            ["", "<a>pears</a>\n", "<a>plums</a>\n", "additions: both"],
        ] {
            assert_eq!(suggested(base, ours, theirs).as_deref(), Some(wanted));
        }
    }

    #[test]
    fn a_true_disagreement_gives_none() {
        for [base, ours, theirs] in [
            ["Friday", "Saturday", "Thursday"],
            ["80", "443", "8080"],
            ["100", "200", "105"],
            ["1.50", "1.75", "1.60"],
            ["10.0.0.1", "10.0.0.2", "10.0.1.1"],
            ["1 0 0 1 0 0", "2 0 0 1 0 0", "1 0 0 1 0 5"],
            ["M0 0 L10 10 L20 0", "M1 1 L10 10 L20 0", "M0 0 L10 10 L30 0"],
            ["<a>x</a>", "", "<a>y</a>"],
            ["", "Open the door.", "Unlock it."],
            ["&amp;", "&lt;", "&gt;"],
        ] {
            assert_eq!(suggested(base, ours, theirs), None, "{base}, {ours}, {theirs}");
        }
    }
}
