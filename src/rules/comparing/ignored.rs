//! The values of `--ignore`.

use std::str::FromStr;

use super::path::{BadPath, NodePath, split_outside_brackets};
use crate::xml::lexical::is_name;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ignored {
    Comments,
    Instructions,
    Doctype,
    Whitespace,
    Case,
    Namespaces,
    Order,
    Path(NodePath),
}

impl Ignored {
    /// Every element of this name.
    pub fn elements(name: &str) -> Ignored {
        Ignored::Path(NodePath::of_elements(name))
    }

    /// Every attribute of this name.
    pub fn attributes(name: &str) -> Ignored {
        Ignored::Path(NodePath::of_attributes(name))
    }
}

#[derive(Debug, thiserror::Error)]
pub enum BadIgnored {
    #[error(
        "expected comments, pis, doctype, whitespace, case, namespaces, order, element:NAME, attribute:NAME, \
         or a path such as /report/stamp or //item/@updated"
    )]
    Unknown,
    #[error(transparent)]
    Path(#[from] BadPath),
}

impl FromStr for Ignored {
    type Err = BadIgnored;

    fn from_str(text: &str) -> Result<Ignored, BadIgnored> {
        for (prefix, of_name) in
            [("element:", Ignored::elements as fn(&str) -> Ignored), ("attribute:", Ignored::attributes)]
        {
            if let Some(name) = text.strip_prefix(prefix) {
                return if is_name(name) { Ok(of_name(name)) } else { Err(BadIgnored::Unknown) };
            }
        }
        match text {
            "comments" => Ok(Ignored::Comments),
            "pis" | "pi" | "processing-instructions" => Ok(Ignored::Instructions),
            "doctype" => Ok(Ignored::Doctype),
            "whitespace" | "white-space" => Ok(Ignored::Whitespace),
            "case" => Ok(Ignored::Case),
            "namespaces" => Ok(Ignored::Namespaces),
            "order" => Ok(Ignored::Order),
            // A bare word is no path, so that a misspelled `coments` is reported.
            _ if text.contains(['/', '@', '[']) => Ok(Ignored::Path(text.parse()?)),
            _ => Err(BadIgnored::Unknown),
        }
    }
}

/// Values with commas between them, such as `comments,//city[name='Paris, Texas']`.
#[derive(Clone, Debug)]
pub struct IgnoredList(pub Vec<Ignored>);

impl IgnoredList {
    /// The values, not yet parsed.
    pub fn split(text: &str) -> impl Iterator<Item = &str> {
        split_outside_brackets(text, ',').map(str::trim)
    }
}

impl FromStr for IgnoredList {
    type Err = BadIgnored;

    fn from_str(text: &str) -> Result<IgnoredList, BadIgnored> {
        IgnoredList::split(text).map(str::parse).collect::<Result<_, _>>().map(IgnoredList)
    }
}
