//! The patterns by which a rule picks its elements, and a dialect picks its root elements and its files.

use std::fmt;

use globset::{GlobBuilder, GlobMatcher};
use serde::Deserialize;

use super::ValuePath;
use super::names::{Name, written_as_text};

written_as_text!(ElementPattern, RootPattern);

/// One entry of a rule's `elements`: `name` or `parent/name`.
#[derive(Clone, Debug, PartialEq, Deserialize)]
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
        if let Some(parent) = &self.parent {
            write!(out, "{parent}/")?;
        }
        self.name.fmt(out)
    }
}

/// One entry of a dialect's `roots`: `name`, `name/child` or `name/@attribute`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct RootPattern {
    pub name: Name,
    /// A child or attribute that the root element must have.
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
        if let Some(path) = &self.having {
            write!(out, "/{path}")?;
        }
        Ok(())
    }
}

/// One entry of a dialect's `paths`. As in `.gitattributes`, a pattern
/// without a slash matches the file's name in any folder.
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
