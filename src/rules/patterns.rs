//! How a rules file names elements, roots and files.

use std::fmt;

use globset::{GlobBuilder, GlobMatcher};
use serde::{Deserialize, Serialize};

use super::ValuePath;
use crate::xml::lexical::is_name;

/// Lets these types be written as the text that they are read from.
macro_rules! written_as_text {
    ($($name:ty),*) => {$(
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}
pub(super) use written_as_text;

written_as_text!(Names, ElementPattern, RootPattern);

/// The local name of an element or attribute, or `*` for any.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize)]
#[serde(try_from = "String")]
pub struct Name(String);

impl Name {
    /// For a local name that a document has.
    pub fn of(local_name: &str) -> Name {
        Name(local_name.to_owned())
    }

    pub fn any() -> Name {
        Name::of("*")
    }

    pub fn matches(&self, local_name: &str) -> bool {
        self.0 == local_name || self.0 == "*"
    }
}

impl TryFrom<String> for Name {
    type Error = String;

    fn try_from(text: String) -> Result<Name, String> {
        match text.split_once(':') {
            Some((_, local)) => Err(format!("names match with any prefix: write {local:?}, not {text:?}")),
            None if text == "*" || is_name(&text) => Ok(Name(text)),
            None => Err(format!("{text:?} is not an XML name")),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// One name, or several as in `import|include`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Names(pub(super) Vec<Name>);

impl TryFrom<String> for Names {
    type Error = String;

    fn try_from(text: String) -> Result<Names, String> {
        text.split('|').map(|name| name.to_owned().try_into()).collect::<Result<_, _>>().map(Names)
    }
}

impl fmt::Display for Names {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.0.iter().map(|name| &*name.0)).join("|"))
    }
}

/// `name` or `parent/name`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct ElementPattern {
    pub parent: Option<Name>,
    pub name: Name,
}

impl ElementPattern {
    pub fn matches(&self, parent: &str, name: &str) -> bool {
        self.name.matches(name) && self.parent.as_ref().is_none_or(|wanted| wanted.matches(parent))
    }
}

impl TryFrom<String> for ElementPattern {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (parent, name) =
            text.split_once('/').map_or((None, &*text), |(parent, name)| (Some(parent), name));
        if name.contains('/') {
            return Err(format!("{text:?}: an element is given as \"name\" or \"parent/name\""));
        }
        let parent = parent.map(|parent| parent.to_owned().try_into()).transpose()?;
        Ok(ElementPattern { parent, name: name.to_owned().try_into()? })
    }
}

impl fmt::Display for ElementPattern {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.parent.iter().try_for_each(|parent| write!(out, "{parent}/"))?;
        self.name.fmt(out)
    }
}

/// `name`, or `name/child` or `name/@attribute` for a root that must have that too.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct RootPattern {
    pub name: Name,
    pub having: Option<ValuePath>,
}

impl TryFrom<String> for RootPattern {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (name, having) = text.split_once('/').map_or((&*text, None), |(name, rest)| (name, Some(rest)));
        let having = having.map(|path| path.to_owned().try_into()).transpose()?;
        Ok(RootPattern { name: name.to_owned().try_into()?, having })
    }
}

impl fmt::Display for RootPattern {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.name.fmt(out)?;
        self.having.iter().try_for_each(|path| write!(out, "/{path}"))
    }
}

/// As in `.gitattributes`: a pattern without a slash matches the file's name in any folder.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct PathGlob(pub GlobMatcher);

impl TryFrom<String> for PathGlob {
    type Error = globset::Error;

    fn try_from(text: String) -> Result<Self, globset::Error> {
        let pattern =
            if text.contains('/') { text.trim_start_matches('/').to_owned() } else { format!("**/{text}") };
        Ok(PathGlob(GlobBuilder::new(&pattern).literal_separator(true).build()?.compile_matcher()))
    }
}
