//! The parts of a document that are merged here, as trees.

use indexmap::IndexMap;

use crate::office::error::OfficeError;
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Main,
    HeaderOrFooter,
    Footnotes,
    Endnotes,
    Comments,
    /// Which comments are done, and which are replies.
    CommentStates,
    CommentIds,
    CommentDates,
    Styles,
    Numbering,
    /// The settings, the fonts and the authors.
    OtherDefinitions,
}

impl Kind {
    fn of_link(kind: &str) -> Option<Kind> {
        Some(match kind {
            "header" | "footer" => Kind::HeaderOrFooter,
            "footnotes" => Kind::Footnotes,
            "endnotes" => Kind::Endnotes,
            "comments" => Kind::Comments,
            "commentsExtended" => Kind::CommentStates,
            "commentsIds" => Kind::CommentIds,
            "commentsExtensible" => Kind::CommentDates,
            "styles" => Kind::Styles,
            "numbering" => Kind::Numbering,
            "settings" | "webSettings" | "fontTable" | "people" => Kind::OtherDefinitions,
            _ => return None,
        })
    }

    pub fn has_paragraphs(self) -> bool {
        matches!(self, Kind::Main | Kind::HeaderOrFooter | Kind::Footnotes | Kind::Endnotes | Kind::Comments)
    }
}

pub struct Part {
    pub kind: Kind,
    pub tree: Element,
}

/// The parts by their names. The main part comes first.
#[derive(Default)]
pub struct Document(pub IndexMap<String, Part>);

/// The names and kinds of the parts that belong into a [`Document`].
pub fn known_parts(package: &Parts) -> IndexMap<String, Kind> {
    let main = package.main();
    let linked =
        package.links(main).iter().filter_map(|link| Some((link.part()?, Kind::of_link(link.kind())?)));
    let mut known = IndexMap::new();
    for (name, kind) in [(main, Kind::Main)].into_iter().chain(linked) {
        known.entry(name.to_owned()).or_insert(kind);
    }
    known
}

impl Document {
    pub fn read_three(merge: &mut Merge) -> Result<Three<Document>, OfficeError> {
        let mut documents = Three::<Document>::default();
        for (name, kind) in known_parts(&merge.result) {
            let mut trees = merge.trees(&name)?;
            for role in Role::ALL {
                if let Some(tree) = trees[role].take() {
                    documents[role].0.insert(name.clone(), Part { kind, tree });
                }
            }
        }
        Ok(documents)
    }

    pub fn roots(&self) -> impl Iterator<Item = &Element> {
        self.0.values().flat_map(|part| part.tree.elements())
    }

    pub fn roots_mut(&mut self) -> impl Iterator<Item = &mut Element> {
        self.0.values_mut().flat_map(|part| part.tree.elements_mut())
    }

    /// The roots of the parts that have paragraphs.
    pub fn stories(&self) -> impl Iterator<Item = &Element> {
        self.0.values().filter(|part| part.kind.has_paragraphs()).flat_map(|part| part.tree.elements())
    }

    pub fn stories_mut(&mut self) -> impl Iterator<Item = &mut Element> {
        self.0
            .values_mut()
            .filter(|part| part.kind.has_paragraphs())
            .flat_map(|part| part.tree.elements_mut())
    }

    pub fn root_mut(&mut self, kind: Kind) -> Option<&mut Element> {
        self.0.values_mut().find(|part| part.kind == kind)?.tree.elements_mut().next()
    }

    /// The children of the root of the part of this kind.
    pub fn entries(&self, kind: Kind) -> impl Iterator<Item = &Element> {
        let part = self.0.values().find(|part| part.kind == kind);
        part.into_iter().flat_map(|part| part.tree.elements()).flat_map(Element::elements)
    }

    pub fn entries_mut(&mut self, kind: Kind) -> impl Iterator<Item = &mut Element> {
        self.root_mut(kind).into_iter().flat_map(Element::elements_mut)
    }
}
