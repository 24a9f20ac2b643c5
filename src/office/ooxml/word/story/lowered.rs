//! The form of a story that the engine merges, and how the text flow sees it.
//!
//! ```text
//! <story>
//!   <p format="9f2c">See <span format="41d0">this</span><atom is="77ab"><story>a footnote</story></atom></p>
//!   <tbl format="c3e1"><tr format="08aa"><tc format="5b19">…</tc></tr></tbl>
//! </story>
//! ```
//!
//! An element keeps its name without the prefix, and its `format` stands for its tag and its properties. An
//! *atom* stands for anything that is not taken apart: a tab, a picture, a field, the start of a bookmark.
//! The [`Store`] has what these hashes stand for.

use crate::hash::{self, Map};
use crate::office::comment::Comment;
use crate::office::flow::{Boundary, Format, Inline, TextMarkup};
use crate::office::ooxml::word::meaning::{meaning, meaning_of_shell};
use crate::office::ooxml::word::{marks, properties};
use crate::office::properties::Merged;
use crate::office::tree::{Element, Node};
use crate::sides::Three;

pub const RULES: &str = include_str!("rules.toml");

pub const STORY: &str = "story";
pub const SPAN: &str = "span";
pub const ATOM: &str = "atom";
const CHANGE_START: &str = "from";
const CHANGE_END: &str = "to";

pub const FORMAT: &str = "format";
/// Says what an atom is.
pub const IS: &str = "is";
/// Stands for a value that the program works out, such as the number of a caption. If both sides changed it, ours is
/// taken.
pub const CACHED: &str = "cached";
const CHANGE: &str = "change";

pub enum Atom {
    InRun(Element),
    /// It stands beside the runs of a paragraph, or among paragraphs, rows or cells.
    Alone(Element),
    /// All the runs of a field, with their own formats and tracked changes.
    Field(Vec<Node>),
}

/// Of things that mean the same, it keeps the first that it is given.
#[derive(Default)]
pub struct Store {
    shells: Map<String, Element>,
    atoms: Map<String, Atom>,
}

pub fn name_for(meaning: u64) -> String {
    format!("{meaning:x}")
}

impl Store {
    /// The name of the element without its content. `shell` is called only if that name is new.
    pub fn add_shell(&mut self, meaning: u64, shell: impl FnOnce() -> Element) -> String {
        let name = name_for(meaning);
        self.shells.entry(name.clone()).or_insert_with(shell);
        name
    }

    /// The name starts with the kind of the change.
    pub fn add_change(&mut self, change: &Element) -> String {
        let name = format!("{} {}", change.name, name_for(meaning_of_shell(change)));
        self.shells.entry(name.clone()).or_insert_with(|| change.shell());
        name
    }

    pub fn add_atom(&mut self, name: &str, atom: impl FnOnce() -> Atom) {
        self.atoms.entry(name.to_owned()).or_insert_with(atom);
    }

    pub fn shell(&self, name: &str) -> Option<&Element> {
        self.shells.get(name)
    }

    pub fn atom(&self, name: &str) -> Option<&Atom> {
        self.atoms.get(name)
    }

    /// Merges the formats of a character property by property.
    pub fn blend(&mut self, formats: Three<&Format>) -> Merged<Format> {
        let merged = properties::merge(formats.map(|format| self.shell(format.first()?)));
        let name = merged.value.map(|blend| self.add_shell(meaning(&blend), || blend.clone()));
        Merged { value: name.into_iter().collect(), is_contested: merged.is_contested }
    }
}

pub struct WordText;

impl TextMarkup for WordText {
    fn is_paragraph(element: &Element) -> bool {
        element.name == "p"
    }

    fn confines_changes(element: &Element) -> bool {
        matches!(&*element.name, "tc" | STORY)
    }

    fn inline(element: &Element) -> Inline {
        match &*element.name {
            SPAN => Inline::Span { style: element.get(FORMAT).map(str::to_owned) },
            "hyperlink" => Inline::Wrapper,
            _ if element.get(FORMAT).is_some() => Inline::Enclosure,
            _ => Inline::Object,
        }
    }

    fn kind_of_object(object: &Element) -> Option<u64> {
        object.get(IS).map(hash::of)
    }

    fn boundary(element: &Element) -> Option<Boundary<'_>> {
        match &*element.name {
            CHANGE_START => element.get(CHANGE).map(Boundary::Start),
            CHANGE_END => element.get(CHANGE).map(Boundary::End),
            _ => None,
        }
    }

    fn boundary_node(boundary: Boundary) -> Node {
        let (name, change) = match boundary {
            Boundary::Start(change) => (CHANGE_START, change),
            Boundary::End(change) => (CHANGE_END, change),
        };
        Element::new(name).with(CHANGE, change).into()
    }

    fn is_deletion(change: &str) -> bool {
        change.starts_with("w:del") || change.starts_with("w:moveFrom")
    }

    fn formatted(nodes: Vec<Node>, format: &Format) -> Vec<Node> {
        match format.first() {
            Some(name) => vec![Element::new(SPAN).with(FORMAT, name).with_children(nodes).into()],
            None => nodes,
        }
    }

    fn comment(comment: &Comment) -> Node {
        marks::draft(comment).into()
    }
}
