//! How to turn the side that a document shows into the other side. A conflict's comment carries this, so
//! that `resolve` can take either side, also after an office suite has saved the document.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};

use crate::office::tree::{Element, Node};

/// One change to an element. XML is held as its source, and values are escaped as they are in XML.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Change {
    /// Sets an attribute, or removes it.
    Attribute { name: String, value: Option<String> },
    /// Replaces all that is in the element, except its comments.
    Content(String),
    /// Replaces the element, and the `following` elements after it. Empty XML removes them.
    Replace { xml: String, following: usize },
    /// Adds XML after the element.
    After(String),
    /// Adds XML at the start of the element.
    First(String),
    /// Replaces the comment that a person wrote on a cell. Empty XML removes it.
    Note(String),
    /// Deletes `count` rows of a sheet. The first of them lies `before` rows above the cell.
    DeleteRows { before: u32, count: u32 },
    /// Deletes `count` columns of a sheet. The first of them lies `before` columns left of the cell.
    DeleteColumns { before: u32, count: u32 },
}

impl Change {
    pub fn content(nodes: impl IntoIterator<Item = Node>) -> Change {
        Change::Content(source_of(nodes))
    }

    /// The changes that give `shown` the attributes of `other`.
    pub fn of_attributes(shown: &Element, other: &Element) -> Vec<Change> {
        let removed = shown.attributes().filter(|(name, _)| other.get(name).is_none());
        let set = other.attributes().filter(|(name, value)| shown.get(name) != Some(value));
        let change = |name: &str| Change::Attribute {
            name: name.to_owned(),
            value: other.get(name).map(str::to_owned),
        };
        removed.chain(set).map(|(name, _)| change(name)).collect()
    }
}

pub fn source_of(nodes: impl IntoIterator<Item = Node>) -> String {
    Element::default().with_children(nodes).source()
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Switch {
    pub changes: Vec<Change>,
}

impl Switch {
    /// One word, which no office suite wraps, corrects or respaces.
    pub(super) fn encoded(&self) -> String {
        STANDARD.encode(serde_json::to_vec(self).unwrap_or_default())
    }

    pub(super) fn decoded(word: &str) -> Option<Switch> {
        serde_json::from_slice(&STANDARD.decode(word).ok()?).ok()
    }
}
