//! Undoes the wrapping of lines, in prose and in attribute values.

use std::borrow::Cow;

use crate::xml::lexical::{is_space_char, leading_space};
use crate::xml::text::normalized;

/// Joins the lines of a text. A line break and the white space around it become one space, or `paragraph`
/// if there is a blank line, or nothing at the start and the end of the text.
pub(super) fn unwrapped<'t>(text: &'t str, paragraph: &str) -> Cow<'t, str> {
    if !text.contains('\n') {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    for (gap, word) in gaps_and_words(text) {
        out.push_str(match gap.matches('\n').count() {
            0 => gap,
            _ if out.is_empty() || word.is_empty() => "",
            1 => " ",
            _ => paragraph,
        });
        out.push_str(word);
    }
    out.into()
}

/// Each word with the white space before it. The last item has the final white space and an empty word.
fn gaps_and_words(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (gap, text) = rest.map(|text| text.split_at(leading_space(text).len()))?;
        let (word, after) = text.split_at(text.find(is_space_char).unwrap_or(text.len()));
        rest = (!word.is_empty()).then_some(after);
        Some((gap, word))
    })
}

/// Whether two raw attribute values mean the same. They may wrap at different places, but the spaces
/// within a line are content.
pub fn same_value(a: &str, b: &str) -> bool {
    let same = |((gap, word), (other_gap, other_word)): ((&str, &str), (&str, &str))| {
        word == other_word && (gap == other_gap || gap.contains('\n') || other_gap.contains('\n'))
    };
    a == b || gaps_and_words(&normalized(a)).zip(gaps_and_words(&normalized(b))).all(same)
}

/// One spelling for an attribute value, or a quoted value in the DOCTYPE, wherever it wraps.
pub(in crate::rules) fn unwrapped_value(value: &str) -> Cow<'_, str> {
    unwrapped(value, " ")
}
