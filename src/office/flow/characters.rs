//! The text of a version as one sequence of characters, each with its format.

use super::markup::{Format, Inline, TextMarkup, classify};
use crate::hash;
use crate::office::tree::{Element, Node};
use crate::sides::Role;
use crate::xml::text::unescaped;

/// Stands for the end of a paragraph. XML forbids this character, so no text can contain it.
pub const PARAGRAPH_END: char = '\u{3}';
/// Stands for an [`Inline::Object`]. XML forbids this character too.
const OBJECT: char = '\u{4}';

/// All the paragraphs of a tree, in document order. The base of a conflict is left out, since it never
/// gets into the result.
pub struct Flow {
    pub(super) characters: Vec<char>,
    /// For each character, an index into `formats`.
    format_of: Vec<u32>,
    /// One entry for each run of characters with the same format.
    formats: Vec<Format>,
}

impl Flow {
    /// Takes the spans out of the tree, and returns what they said.
    pub fn strip<M: TextMarkup>(tree: &mut Element) -> Flow {
        let mut flow = Flow { characters: Vec::new(), format_of: Vec::new(), formats: vec![Format::new()] };
        flow.strip_blocks::<M>(tree);
        flow
    }

    fn strip_blocks<M: TextMarkup>(&mut self, element: &mut Element) {
        if M::is_paragraph(element) {
            element.children = self.strip_inline::<M>(std::mem::take(&mut element.children), &Format::new());
            self.push(PARAGRAPH_END, &Format::new());
        } else if !element.holds_version(Role::Base) {
            for child in element.elements_mut() {
                self.strip_blocks::<M>(child);
            }
        }
    }

    /// Returns the nodes without their spans. `format` is that of the spans around them.
    fn strip_inline<M: TextMarkup>(&mut self, nodes: Vec<Node>, format: &Format) -> Vec<Node> {
        let mut bare = Vec::new();
        for mut node in nodes {
            match &mut node {
                Node::Text(text) => {
                    for character in unescaped(text).chars() {
                        self.push(character, format);
                    }
                }
                Node::Element(element) if !element.holds_version(Role::Base) => {
                    match classify::<M>(element) {
                        Inline::Span { style } => {
                            let inner: Format = format.iter().cloned().chain(style).collect();
                            bare.extend(
                                self.strip_inline::<M>(std::mem::take(&mut element.children), &inner),
                            );
                            continue;
                        }
                        Inline::Wrapper => {
                            element.children =
                                self.strip_inline::<M>(std::mem::take(&mut element.children), format);
                        }
                        Inline::Object => {
                            self.push(OBJECT, format);
                            self.strip_blocks::<M>(element);
                        }
                    }
                }
                Node::Element(_) | Node::Other(_) => {}
            }
            bare.push(node);
        }
        bare
    }

    fn push(&mut self, character: char, format: &Format) {
        if self.formats.last() != Some(format) {
            self.formats.push(format.clone());
        }
        self.characters.push(character);
        self.format_of.push(self.formats.len() as u32 - 1);
    }

    /// A hash that is equal for the same characters in the same formats, however the spans were cut.
    pub fn digest(&self) -> u64 {
        let formats: Vec<&Format> = (0..self.characters.len()).map(|index| self.format(index)).collect();
        hash::of((&self.characters, formats))
    }

    pub(super) fn format(&self, character: usize) -> &Format {
        &self.formats[self.format_of[character] as usize]
    }

    pub(super) fn is_unformatted(&self) -> bool {
        self.formats.iter().all(Vec::is_empty)
    }
}
