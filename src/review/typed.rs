//! Turns what a person typed into source.
//!
//! What is typed may be XML, or plain words with `&` and `<` in them. So there are several readings, and the first
//! that fits into the file counts:
//!
//! ```text
//! <b>Sunday</b>         <b>Sunday</b>           as it is
//! <b>R&D</b> < 5        <b>R&amp;D</b> &lt; 5   signs that start nothing are escaped
//! press <Enter>         press &lt;Enter&gt;     all is escaped, if the place has only text
//! ```

use super::item::Item;
use crate::xml::lexical::{name_len, reference};
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN};

/// How constructs start and end within which `&` and `<` mean themselves.
const VERBATIM: [[&str; 2]; 3] = [["<!--", "-->"], [CDATA_OPEN, CDATA_CLOSE], ["<?", "?>"]];

#[derive(Clone, Copy)]
pub enum Reading {
    Source,
    SourceWithStraySigns,
    Words,
}

impl Reading {
    /// In the order in which they are tried.
    pub const ALL: [Reading; 3] = [Reading::Source, Reading::SourceWithStraySigns, Reading::Words];

    pub fn source(self, typed: &str, place: &Item) -> String {
        match self {
            Reading::Source => typed.to_owned(),
            // Among tags, a tag that is not closed is more likely a slip than a word.
            Reading::Words if place.is_plain_text() => {
                without_stray_signs(&typed.replace('<', "&lt;").replace('>', "&gt;"))
            }
            Reading::SourceWithStraySigns | Reading::Words => without_stray_signs(typed),
        }
    }
}

fn without_stray_signs(mut rest: &str) -> String {
    let mut out = String::new();
    while let Some(index) = rest.find(['&', '<']) {
        out.push_str(&rest[..index]);
        rest = &rest[index..];
        let length = markup_len(rest);
        out.push_str(match length {
            Some(length) => &rest[..length],
            None if rest.starts_with('&') => "&amp;",
            None => "&lt;",
        });
        rest = &rest[length.unwrap_or(1)..];
    }
    out + rest
}

/// How much can be copied of a text that starts with `&` or `<`. `None` if that sign starts no markup.
fn markup_len(text: &str) -> Option<usize> {
    if let Some([_, close]) = VERBATIM.iter().find(|[open, _]| text.starts_with(open)) {
        return Some(text.find(close).map_or(text.len(), |start| start + close.len()));
    }
    match text.strip_prefix('<') {
        Some(tag) => (name_len(tag.trim_start_matches(['/', '!'])) > 0).then_some(1),
        None => reference(text).map(|(_, length)| length),
    }
}

#[cfg(test)]
mod tests {
    use super::without_stray_signs;

    #[test]
    fn only_signs_that_start_nothing_are_escaped() {
        let typed = "<b a='R&D'>1 < 2 &amp; 3 <4</b><!-- a & b --><![CDATA[<&]]>&";
        let source = "<b a='R&amp;D'>1 &lt; 2 &amp; 3 &lt;4</b><!-- a & b --><![CDATA[<&]]>&amp;";
        assert_eq!(without_stray_signs(typed), source);
    }
}
