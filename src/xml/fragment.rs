//! Finds the markup in a fragment of source that need not be well-formed, such as `end</b> of <i>a`.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::Span;
use super::text::{CDATA_CLOSE, CDATA_OPEN};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    StartTag,
    EndTag,
    /// `<a/>`
    EmptyTag,
    /// A comment, CDATA section, instruction, DOCTYPE or declaration, with the signs that open and close it.
    Delimited {
        opener: &'static str,
        closer: &'static str,
    },
    /// Markup that cannot be read, such as `<a`. [`markup`] stops after it.
    Broken,
}

/// The span and the kind of each piece of markup, in order. Whatever lies between the pieces is text.
pub fn markup(text: &str) -> impl Iterator<Item = (Span, Markup)> {
    // quick-xml would skip a byte order mark without counting it, and every offset would then be wrong.
    let skipped = text.len() - text.trim_start_matches('\u{feff}').len();
    let mut reader = Reader::from_str(&text[skipped..]);
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_unmatched_ends = true;
    let mut is_broken = false;
    std::iter::from_fn(move || {
        while !is_broken {
            let start = skipped + reader.buffer_position() as usize;
            let delimited = |opener, closer| Markup::Delimited { opener, closer };
            let found = match reader.read_event() {
                Ok(Event::Text(_) | Event::GeneralRef(_)) => continue,
                Ok(Event::Eof) => return None,
                Ok(Event::Start(_)) => Markup::StartTag,
                Ok(Event::End(_)) => Markup::EndTag,
                Ok(Event::Empty(_)) => Markup::EmptyTag,
                Ok(Event::CData(_)) => delimited(CDATA_OPEN, CDATA_CLOSE),
                Ok(Event::Comment(_)) => delimited("<!--", "-->"),
                Ok(Event::PI(_)) => delimited("<?", "?>"),
                Ok(Event::Decl(_)) => delimited("<?xml", "?>"),
                Ok(Event::DocType(_)) => delimited("<!DOCTYPE", ">"),
                Err(_) => Markup::Broken,
            };
            is_broken = found == Markup::Broken;
            return Some((Span::of(start, skipped + reader.buffer_position() as usize), found));
        }
        None
    })
}

/// Whether the text closes every element that it opens, and no other.
pub fn is_balanced(text: &str) -> bool {
    let name = |tag: Span| {
        let rest = tag.text(text).trim_start_matches(['<', '/']);
        &rest[..super::lexical::name_len(rest)]
    };
    let mut open = Vec::new();
    for (span, found) in markup(text) {
        match found {
            Markup::StartTag => open.push(name(span)),
            Markup::EndTag if open.pop() == Some(name(span)) => {}
            Markup::EndTag | Markup::Broken => return false,
            Markup::EmptyTag | Markup::Delimited { .. } => {}
        }
    }
    open.is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn balanced_text_closes_what_it_opens() {
        assert!(is_balanced("a <b>b<c/></b><!-- <d> --><![CDATA[</e>]]>"));
        for text in ["<a>", "</a>", "</a><a>", "<a></b>", "<a"] {
            assert!(!is_balanced(text), "{text}");
        }
    }
}
