//! A field is a `begin`, an instruction, a `separate`, a result and an `end`, which may lie in different
//! paragraphs. Word repairs a document in which they do not add up, so a field is only ever tracked whole.

use crate::office::ooxml::word::markup::{field_point, is_field_code, shown};
use crate::office::tree::Element;

/// How some content stands to the fields that reach beyond it.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Balance {
    /// How many fields it ends that began before it.
    closes: usize,
    /// How many fields are open after it.
    opens: usize,
}

impl Balance {
    pub fn of<'a>(elements: impl IntoIterator<Item = &'a Element>) -> Balance {
        let own = |element: &Element| match field_point(element) {
            Some("begin") => Balance { closes: 0, opens: 1 },
            Some("end") => Balance { closes: 1, opens: 0 },
            None if !is_field_code(element) => Balance::default(),
            // The rest needs a field around it.
            _ => Balance { closes: 1, opens: 1 },
        };
        elements.into_iter().flat_map(shown).map(own).fold(Balance::default(), Balance::then)
    }

    /// The balance of this content followed by the next.
    pub fn then(self, next: Balance) -> Balance {
        Balance {
            closes: self.closes + next.closes.saturating_sub(self.opens),
            opens: next.opens + self.opens.saturating_sub(next.closes),
        }
    }

    pub fn is_open(self) -> bool {
        self.opens > 0
    }

    pub fn is_whole(self) -> bool {
        self == Balance::default()
    }
}
