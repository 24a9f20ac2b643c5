//! Writes the merged formats into the tree as spans. It walks the tree just as `Flow::strip` does, so the
//! characters come in the same order.

use compact_str::CompactString;

use super::markup::{Format, Inline, TextMarkup, classify};
use crate::office::comment::Comment;
use crate::office::properties::Merged;
use crate::office::tree::{Element, Node};
use crate::sides::Role;
use crate::xml::text::{escaped, normalized, unescaped};

/// `formats` has one entry for each character of the tree's flow. A comment goes before each run of
/// characters whose format is contested.
pub fn write_spans<M: TextMarkup>(tree: &mut Element, formats: Vec<Merged<Format>>) {
    Writer { formats: formats.into_iter(), last_was_contested: false }.blocks::<M>(tree);
}

struct Writer {
    formats: std::vec::IntoIter<Merged<Format>>,
    last_was_contested: bool,
}

/// A child of a paragraph, and the format that it is to get.
struct Piece {
    format: Format,
    node: Node,
}

impl Writer {
    fn blocks<M: TextMarkup>(&mut self, element: &mut Element) {
        if M::is_paragraph(element) {
            self.inline::<M>(element);
            // The end of the paragraph is a character of the flow too.
            self.formats.next();
        } else if !element.holds_version(Role::Base) {
            for child in element.elements_mut() {
                self.blocks::<M>(child);
            }
        }
    }

    fn inline<M: TextMarkup>(&mut self, parent: &mut Element) {
        let mut pieces: Vec<Piece> = Vec::new();
        for mut node in std::mem::take(&mut parent.children) {
            let mut format = Format::new();
            match &mut node {
                Node::Text(text) => {
                    self.cut_text::<M>(text, &mut pieces);
                    continue;
                }
                Node::Element(element) if !element.holds_version(Role::Base) => {
                    match classify::<M>(element) {
                        Inline::Span { .. } | Inline::Wrapper => self.inline::<M>(element),
                        Inline::Object => {
                            format = self.next_format::<M>(&mut pieces);
                            self.blocks::<M>(element);
                        }
                    }
                }
                Node::Element(_) | Node::Other(_) => {}
            }
            pieces.push(Piece { format, node });
        }
        let mut pieces = pieces.into_iter().peekable();
        while let Some(Piece { format, node }) = pieces.next() {
            let mut run = vec![node];
            while let Some(next) = pieces.next_if(|next| next.format == format) {
                run.push(next.node);
            }
            parent.children.extend(M::formatted(run, &format));
        }
    }

    /// Adds one piece for each run of the text that has one format.
    fn cut_text<M: TextMarkup>(&mut self, text: &CompactString, pieces: &mut Vec<Piece>) {
        let first = pieces.len();
        for character in unescaped(text).chars() {
            let format = self.next_format::<M>(pieces);
            match pieces[first..].last_mut() {
                Some(Piece { format: last, node: Node::Text(run) }) if *last == format => run.push(character),
                _ => pieces.push(Piece { format, node: Node::Text([character].into_iter().collect()) }),
            }
        }
        for piece in &mut pieces[first..] {
            if let Node::Text(run) = &mut piece.node {
                // Text that stays in one piece keeps its spelling.
                *run = if normalized(text) == *run { text.clone() } else { escaped(run).into() };
            }
        }
    }

    /// The format of the next character. If a contested run starts there, a comment is added to `pieces`.
    fn next_format<M: TextMarkup>(&mut self, pieces: &mut Vec<Piece>) -> Format {
        let Merged { value, is_contested } = self.formats.next().unwrap_or_default();
        if is_contested && !self.last_was_contested {
            let comment = Comment::keeping_ours("both sides formatted these words, differently");
            pieces.push(Piece { format: Format::new(), node: M::comment(&comment) });
        }
        self.last_was_contested = is_contested;
        value
    }
}
