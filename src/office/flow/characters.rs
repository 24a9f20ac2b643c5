//! The text of a version as one sequence of characters, each with its format and its tracked changes.

use super::markup::{Boundary, Format, Inline, TextMarkup, Tracking, classify};
use crate::hash;
use crate::office::tree::{Element, Node};
use crate::sides::Role;
use crate::xml::text::unescaped;

/// Stands for the end of a paragraph. XML forbids this character, so no text can contain it.
pub const PARAGRAPH_END: char = '\u{3}';
/// Stands for an [`Inline::Object`]. XML forbids this character too.
const OBJECT: char = '\u{4}';

/// Stands for an object of this kind. It is a character for private use, and so never part of a word.
fn stand_in(kind: u64) -> char {
    const PRIVATE_PLANE: u32 = 0x10_0000;
    char::from_u32(PRIVATE_PLANE + u32::from(kind as u16)).unwrap_or(OBJECT)
}

/// All that is taken off a character for the merge.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Look {
    pub format: Format,
    pub tracking: Tracking,
}

/// All the paragraphs of a tree, in document order. The base of a conflict is left out, since it never
/// gets into the result.
pub struct Flow {
    pub(super) characters: Vec<char>,
    /// For each character, an index into `looks`.
    look_of: Vec<u32>,
    /// One entry for each span, and for each other run of characters with the same look.
    looks: Vec<Look>,
    /// The indexes of the characters before which a version of a conflict starts or ends, in rising order.
    pub(super) edges: Vec<usize>,
    /// While the tree is read: the tracked changes that have started and not yet ended.
    open: Tracking,
}

impl Flow {
    /// Takes the spans and the boundaries of tracked changes out of the tree, and returns what they said.
    pub fn strip<M: TextMarkup>(tree: &mut Element) -> Flow {
        let looks = vec![Look::default()];
        let mut flow = Flow {
            characters: Vec::new(),
            look_of: Vec::new(),
            looks,
            edges: Vec::new(),
            open: Tracking::new(),
        };
        flow.strip_blocks::<M>(tree);
        flow
    }

    fn strip_blocks<M: TextMarkup>(&mut self, element: &mut Element) {
        if M::is_paragraph(element) {
            let mut bare = Vec::new();
            self.strip_inline::<M>(std::mem::take(&mut element.children), &Format::new(), &mut bare);
            element.children = bare;
            self.push([PARAGRAPH_END], &Format::new());
        } else if !element.holds_version(Role::Base) {
            element.children.retain_mut(|node| {
                let Some(child) = node.element_mut() else { return true };
                self.strip_blocks::<M>(child);
                !self.pass_boundary::<M>(child)
            });
        }
    }

    /// Returns false if the element is no boundary.
    fn pass_boundary<M: TextMarkup>(&mut self, element: &Element) -> bool {
        match M::boundary(element) {
            Some(Boundary::Start(change)) => self.open.push(change.to_owned()),
            Some(Boundary::End(change)) => {
                if let Some(index) = self.open.iter().position(|open| open == change) {
                    self.open.remove(index);
                }
            }
            None => return false,
        }
        true
    }

    /// Adds the nodes to `bare`, without their spans. `format` is that of the spans around them.
    fn strip_inline<M: TextMarkup>(&mut self, nodes: Vec<Node>, format: &Format, bare: &mut Vec<Node>) {
        for node in nodes {
            match node {
                Node::Text(text) => {
                    self.push(unescaped(&text).chars(), format);
                    bare.push(Node::Text(text));
                }
                Node::Element(element) if self.pass_boundary::<M>(&element) => {}
                Node::Element(element) if !element.holds_version(Role::Base) => {
                    self.strip_element::<M>(element, format, bare);
                }
                Node::Element(_) | Node::Other(_) => bare.push(node),
            }
        }
    }

    fn strip_element<M: TextMarkup>(&mut self, mut element: Element, format: &Format, bare: &mut Vec<Node>) {
        match classify::<M>(&element) {
            Inline::Span { style } => {
                let inner: Format = format.iter().cloned().chain(style).collect();
                self.looks.push(Look { format: inner.clone(), tracking: self.open.clone() });
                self.strip_inline::<M>(element.children, &inner, bare);
            }
            kind @ (Inline::Wrapper | Inline::Enclosure) => {
                let content = std::mem::take(&mut element.children);
                let is_conflict_part = element.is_conflict_part();
                self.edges.extend(is_conflict_part.then_some(self.characters.len()));
                // A save cuts a link in two wherever a span or a tracked change starts within it.
                let is_same_link = |last: &Element| !last.is_conflict_part() && last.shell() == element;
                if matches!(kind, Inline::Enclosure)
                    || !bare.last().and_then(Node::element).is_some_and(is_same_link)
                {
                    bare.push(element.into());
                }
                if let Some(wrapper) = bare.last_mut().and_then(Node::element_mut) {
                    self.strip_inline::<M>(content, format, &mut wrapper.children);
                }
                self.edges.extend(is_conflict_part.then_some(self.characters.len()));
            }
            Inline::Object => {
                self.push([M::kind_of_object(&element).map_or(OBJECT, stand_in)], format);
                // The text of a footnote is not part of a change that covers its number.
                let outer = std::mem::take(&mut self.open);
                self.strip_blocks::<M>(&mut element);
                self.open = outer;
                bare.push(element.into());
            }
        }
    }

    fn push(&mut self, characters: impl IntoIterator<Item = char>, format: &Format) {
        if self.looks.last().is_none_or(|last| last.format != *format || last.tracking != self.open) {
            self.looks.push(Look { format: format.clone(), tracking: self.open.clone() });
        }
        self.characters.extend(characters);
        self.look_of.resize(self.characters.len(), self.looks.len() as u32 - 1);
    }

    /// A hash that is equal for the same characters with the same looks, however the spans were cut.
    pub fn digest(&self) -> u64 {
        let looks: Vec<&Look> = (0..self.characters.len()).map(|index| self.look(index)).collect();
        hash::of((&self.characters, looks))
    }

    pub(super) fn look(&self, character: usize) -> &Look {
        &self.looks[self.look_of[character] as usize]
    }

    /// Whether a span starts at this character, even if the one before it looks the same.
    pub(super) fn is_cut_before(&self, character: usize) -> bool {
        character > 0 && self.look_of[character] != self.look_of[character - 1]
    }

    pub(super) fn is_plain(&self) -> bool {
        self.looks.iter().all(|look| *look == Look::default())
    }
}
