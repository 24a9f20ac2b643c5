//! The five ways to read the white space in a text, and what counts as layout under each.

use std::borrow::Cow;

use super::wrapping::unwrapped;
use crate::xml::text::collapsed;

/// What the white space in a text means, from the most lenient to the strictest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spacing {
    /// The text is prose by rule, or a remark in a comment, or there is no text.
    /// One run of white space is as good as another.
    #[default]
    Flowing,
    /// The text looks like prose. Where it wraps is layout. Blank lines and the spaces within a line are content.
    Wrapped,
    /// A value on one line. It merges by words, and all its white space is content.
    Value,
    /// Code or data. It merges by lines, and only a [`Shift`](super::Shift) of all its lines is layout.
    Lines,
    /// Like `Lines`, but even a shift is content.
    Fixed,
}

impl Spacing {
    pub fn is_prose(self) -> bool {
        self < Spacing::Value
    }

    pub fn goes_by_lines(self) -> bool {
        self > Spacing::Value
    }

    /// Whether the change from one run of white space to another is a change of content.
    ///
    /// In prose it also matters whether two words have any white space between them at all. That is not
    /// judged here, but by [`Version::gap_matters`](crate::rules::Version::gap_matters).
    pub fn tells_apart(self, old: &str, new: &str, is_between_words: bool) -> bool {
        let breaks = [old, new].map(|gap| gap.matches('\n').count());
        match self {
            Spacing::Flowing => false,
            // A line break may come or go, but a blank line between words may not.
            Spacing::Wrapped if breaks != [0, 0] => is_between_words && (breaks[0] > 1) != (breaks[1] > 1),
            // The indentation of a line is compared as part of that line. So a run with a line break that
            // gets here can only be the indentation of a tag.
            Spacing::Lines | Spacing::Fixed if !breaks.contains(&0) => false,
            _ => old != new,
        }
    }

    /// One spelling for all texts that differ from this one only in layout. Line ends must be LF.
    pub fn meaning(self, text: &str) -> Cow<'_, str> {
        match self {
            Spacing::Flowing => collapsed(text).into(),
            Spacing::Wrapped => unwrapped(text.trim_ascii(), "\n"),
            Spacing::Value => text.into(),
            Spacing::Lines | Spacing::Fixed => without_closing_indent(text).into(),
        }
    }
}

/// The indentation of the tag that follows a text is not part of the text.
fn without_closing_indent(text: &str) -> &str {
    let rest = text.trim_end_matches([' ', '\t']);
    if rest.ends_with('\n') { rest } else { text }
}
