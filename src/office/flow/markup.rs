//! What the text flow must know about a suite's elements.

use crate::office::comment::Comment;
use crate::office::tree::{Element, Node};

/// The names of the styles that apply to a character, from the outermost span inwards.
pub type Format = Vec<String>;

/// The names of the tracked changes that cover a character, such as the insertion that brought it. Two parts
/// of one author's change have the same name.
pub type Tracking = Vec<String>;

/// What an element inside a paragraph is to the text around it.
pub enum Inline {
    /// It only formats its text, with this style if it names one. It is taken out for the merge.
    Span { style: Option<String> },
    /// Its text is part of the paragraph, but the element must stay, as a link must.
    Wrapper,
    /// A wrapper that is never one with an equal neighbour, as two fields of a form are not.
    Enclosure,
    /// It counts as one character, as a picture or a footnote does. It may hold paragraphs of its own.
    Object,
}

/// An empty element at which the tracked change with this name starts or ends. It is taken out for the merge.
pub enum Boundary<'a> {
    Start(&'a str),
    End(&'a str),
}

/// The default answers are those for a text that cannot track changes.
pub trait TextMarkup {
    fn is_paragraph(element: &Element) -> bool;

    /// Whether a tracked change that starts inside this block must end inside it, as in a table's cell.
    fn confines_changes(_element: &Element) -> bool {
        false
    }

    fn inline(element: &Element) -> Inline;

    /// A hash that tells objects apart, so that a picture is not traced to the tab beside it.
    fn kind_of_object(_object: &Element) -> Option<u64> {
        None
    }

    fn boundary(_element: &Element) -> Option<Boundary<'_>> {
        None
    }

    /// The reverse of [`TextMarkup::boundary`].
    fn boundary_node(_boundary: Boundary) -> Node {
        Element::default().into()
    }

    /// Whether the tracked change with this name marks its text as deleted.
    fn is_deletion(_change: &str) -> bool {
        false
    }

    /// The nodes inside the spans that give them this format.
    fn formatted(nodes: Vec<Node>, format: &Format) -> Vec<Node>;

    /// The comment as a node that can stand in a paragraph.
    fn comment(comment: &Comment) -> Node;
}

/// Like [`TextMarkup::inline`], for a tree that may hold conflicts. The text of a conflict's sides is part
/// of the paragraph.
pub fn classify<M: TextMarkup>(element: &Element) -> Inline {
    if element.is_conflict_part() { Inline::Wrapper } else { M::inline(element) }
}
