//! How to turn the side that a document shows into the other side. A conflict's comment carries this, so
//! that `resolve` can take either side, also after an office suite has saved the document.

use std::collections::BTreeMap;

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
    /// Gives a style to cells of a sheet.
    Restyle { areas: Vec<Area>, style: String },
    /// Sets or removes an attribute of the cell's column.
    Column { name: String, value: Option<String> },
    /// Replaces the part that the element links to. The bytes are in Base64.
    LinkedPart(String),
    /// Replaces a part that nothing links to. The bytes are in Base64.
    Part { name: String, bytes: String },
    /// Puts the children that these steps lead to into this order.
    Order(Vec<Step>),
    /// In a presentation: gives the slide the layout with this name.
    Layout(String),
    /// In Office Open XML: replaces the part that has the digest `shown` by the stowed one with the digest `other`.
    Stowed { shown: String, other: String },
}

/// A block of cells. Its first cell lies so far `down` and to the `right` of the cell with the comment.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Area {
    pub down: i64,
    pub right: i64,
    pub rows: u32,
    pub columns: u32,
}

impl Change {
    pub fn content(nodes: impl IntoIterator<Item = Node>) -> Change {
        Change::Content(source_of(nodes))
    }

    /// The XML that the change brings into the document.
    pub fn xml(&self) -> Option<&str> {
        match self {
            Change::Content(xml)
            | Change::Replace { xml, .. }
            | Change::After(xml)
            | Change::First(xml)
            | Change::Note(xml) => Some(xml),
            _ => None,
        }
    }

    pub fn xml_mut(&mut self) -> Option<&mut String> {
        match self {
            Change::Content(xml)
            | Change::Replace { xml, .. }
            | Change::After(xml)
            | Change::First(xml)
            | Change::Note(xml) => Some(xml),
            _ => None,
        }
    }

    /// Whether the change may take the comments of other conflicts out of the document.
    pub fn removes(&self) -> bool {
        matches!(self, Change::Replace { .. } | Change::DeleteRows { .. } | Change::DeleteColumns { .. })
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

/// The names of the fields here are part of the format of the marks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Switch {
    pub changes: Vec<Change>,
    /// The way to the element that the changes are for. `None` for the element that holds the comment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub route: Option<Route>,
    /// What the other side refers to, and a save would drop as unused: styles, fonts, records of tracked
    /// changes. Each comes after those that it refers to.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub definitions: Vec<String>,
    /// The pictures and objects that the other side links to, by name. Small ones are given in Base64.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub files: BTreeMap<String, Option<String>>,
    /// In Office Open XML: what each relationship id in the XML stands for, since a save numbers them anew.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub links: BTreeMap<String, String>,
    /// The declarations of unusual prefixes in the XML.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub prefixes: BTreeMap<String, String>,
    /// A digest of what the changes rely on: where the cells lay that they refer to, or the words of the blocks
    /// that they replace. Once that is different, the changes are stale.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cells: Option<String>,
}

/// The way from a comment to the element that it is about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Route {
    pub start: Start,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Start {
    /// An element around the comment: the innermost of this name, after `skip` others.
    Around { name: String, skip: usize },
    /// The top of a part. The main part has an empty name.
    Part(String),
}

/// From an element to one of its children.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub name: String,
    /// The attributes that tell the child from its siblings, such as the name of a style.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub key: BTreeMap<String, String>,
    /// Its position among the siblings that have this name and key, and how many those are.
    pub at: [usize; 2],
    /// A digest of what it says, by which it is found if it has moved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub says: Option<String>,
}

/// Enough digits that two siblings practically never share a digest.
const DIGEST_DIGITS: usize = 10;

/// A short hash that may be stored, because it is the same in every release.
pub fn digest(text: &str) -> String {
    blake3::hash(text.as_bytes()).to_hex()[..DIGEST_DIGITS].to_owned()
}

pub fn to_base64(bytes: &[u8]) -> String {
    STANDARD.encode(bytes)
}

pub fn from_base64(text: &str) -> Option<Vec<u8>> {
    STANDARD.decode(text).ok()
}

impl Switch {
    /// One word, which no office suite corrects or respaces.
    pub(super) fn encoded(&self) -> String {
        to_base64(&serde_json::to_vec(self).unwrap_or_default())
    }

    pub(super) fn decoded(word: &str) -> Option<Switch> {
        serde_json::from_slice(&from_base64(word)?).ok()
    }
}
