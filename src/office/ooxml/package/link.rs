//! A link from one part to another, or to something outside. The standard calls it a relationship.

use crate::office::ooxml::markup::RELATIONSHIPS;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    /// Such as `rId5`. The part's XML refers to the link by this, if it refers to it at all.
    pub id: String,
    /// The URI that says what the link is for.
    pub relation: String,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The name of a part, without a slash at its start.
    Part(String),
    /// An address outside the package, escaped as in XML.
    Outside(String),
    /// An address inside the package that names no part, such as `#Sheet2!A1`. It is escaped as in XML.
    Unresolved(String),
}

impl Link {
    /// The last word of the relation, such as `image`.
    pub fn kind(&self) -> &str {
        self.relation.rsplit('/').next().unwrap_or_default()
    }

    /// `kind` is the last word of a relation, or a whole one.
    pub fn is(&self, kind: &str) -> bool {
        self.kind() == kind || self.relation == kind
    }

    pub fn part(&self) -> Option<&str> {
        if let Target::Part(name) = &self.target { Some(name) } else { None }
    }
}

/// The whole relation for one of the standard's kinds. A whole relation stays as it is.
pub(super) fn relation(kind: &str) -> String {
    if kind.contains(':') { kind.to_owned() } else { format!("{RELATIONSHIPS}/{kind}") }
}
