//! Puts answers into a draft's text, before its other conflicts are marked. The text is the same that
//! `resolve` would write for these answers.

use super::draft::{self, Draft, DraftConflict, Site};
use super::{Answer, spacing};
use crate::sides::{Role, Side};
use crate::xml::lexical::is_space_char;
use crate::xml::tag::Attribute;
use crate::xml::{Span, Splicer};

/// A draft in which some conflicts have been answered.
pub struct Answered {
    /// It has only the other conflicts.
    pub draft: Draft,
    /// Where each answer stands in the text, with the group of its conflict.
    pub written: Vec<(Span, usize)>,
}

/// `text` is that of the draft to which the conflicts belong. `source_of` gives the answer for a conflict, or
/// `None` to leave it open.
pub fn answered(
    text: &str,
    conflicts: &[DraftConflict],
    source_of: impl Fn(&DraftConflict) -> Option<String>,
) -> Answered {
    let (mut splicer, mut open, mut written) = (Splicer::new(text), Vec::new(), Vec::new());
    for conflict in conflicts {
        let answer = source_of(conflict);
        let out = splicer.replace(conflict.span);
        let start = out.len();
        out.push_str(answer.as_deref().unwrap_or(conflict.span.text(text)));
        let span = Span::of(start, out.len());
        match answer {
            Some(_) => written.push((span, conflict.group)),
            None => open.push(DraftConflict { span, ..conflict.clone() }),
        }
    }
    Answered { draft: Draft { text: splicer.finish(), conflicts: open }, written }
}

/// What an answer puts in place of the conflict in `text`. `None` if there is no room for both sides.
pub fn source(text: &str, conflict: &DraftConflict, answer: &Answer) -> Option<String> {
    match answer {
        Answer::Version(role) => Some(conflict.sides[*role].clone()),
        Answer::Both(first) => both(text, conflict, *first),
        Answer::Source(value) if conflict.site == Site::Attribute => {
            let model =
                Role::ALL.into_iter().find_map(|role| draft::parsed_attribute(&conflict.sides[role]))?;
            let (value, mut source) = (spacing::within_quotes(value, model.quote), String::new());
            Attribute { value: &value, ..model }.write(&mut source);
            Some(source)
        }
        Answer::Source(source) => Some(source.clone()),
    }
}

fn both(text: &str, conflict: &DraftConflict, first: Side) -> Option<String> {
    let sides = conflict.sides.each_ref().map(String::as_str);
    if sides[first].is_empty() {
        return Some(sides[first.other()].to_owned());
    }
    if sides[first.other()].is_empty() || sides.ours == sides.theirs {
        return Some(sides[first].to_owned());
    }
    if conflict.site != Site::Content {
        return None;
    }
    let spacing::Trimmed { lead, sides, trail } = spacing::trimmed(sides);
    let before = &text[..conflict.span.start as usize];
    let indentation = [&before[before.trim_end_matches(is_space_char).len()..], lead].concat();
    let (one, other) = (sides[first], sides[first.other()]);
    Some([lead, one, spacing::separator(one, other, &indentation), other, trail].concat())
}
