//! The rules file: its TOML shape, and what makes one invalid. `docs/rules.md` is the reference.

use std::collections::BTreeMap;
use std::fmt;

use globset::{GlobBuilder, GlobMatcher};
use serde::Deserialize;
use toml::Spanned;

use crate::xml::lexical::is_name;
use crate::xml::lines::line_and_column;

const FORMAT_VERSION: i64 = 1;

#[derive(Debug, thiserror::Error)]
#[error("{line}:{column}: {cause}")]
pub struct RulesError {
    line: usize,
    column: usize,
    cause: String,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RulesFile {
    #[serde(rename = "version")]
    _version: i64,
    #[serde(default, rename = "dialect")]
    pub(super) dialects: Vec<Dialect>,
}

impl RulesFile {
    pub fn parse(text: &str) -> Result<RulesFile, RulesError> {
        /// Read first, so that a newer file is refused for its version and not for its new keys.
        #[derive(Deserialize)]
        struct Header {
            version: Spanned<i64>,
        }
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let fault = |offset: usize, cause: String| {
            let (line, column) = line_and_column(text, offset);
            RulesError { line, column, cause }
        };
        let from_toml = |error: toml::de::Error| {
            fault(error.span().map_or(0, |span| span.start), error.message().trim().to_owned())
        };
        let version = toml::from_str::<Header>(text).map_err(from_toml)?.version;
        if *version.get_ref() != FORMAT_VERSION {
            let cause = format!("this xmldelta reads rules of version {FORMAT_VERSION}, not {version}");
            return Err(fault(version.span().start, cause));
        }
        toml::from_str(text).map_err(from_toml)
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Dialect {
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub paths: Vec<PathGlob>,
    #[serde(default)]
    pub roots: Vec<RootPattern>,
    #[serde(default)]
    pub namespaces: Vec<String>,
    #[serde(default)]
    pub doctypes: Vec<String>,
    #[serde(default)]
    pub unique: Vec<Name>,
    #[serde(default, rename = "rule")]
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rule {
    pub elements: Vec<ElementPattern>,
    pub key: Option<Vec<ValuePath>>,
    pub exclusive: Option<Vec<ValuePath>>,
    pub children: Option<Order>,
    #[serde(default)]
    pub single: Vec<Name>,
    pub paired: Option<Name>,
    pub coupled: Option<[Name; 2]>,
    pub text: Option<TextMode>,
    pub prose: Option<bool>,
    pub whole: Option<bool>,
    #[serde(default)]
    pub tokens: Vec<Name>,
    #[serde(default)]
    pub volatile: BTreeMap<OwnValue, Volatile>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Order {
    /// Order is kept, and two inserts in one gap are both taken.
    #[default]
    Loose,
    /// Where a child stands never causes a conflict.
    Unordered,
    /// Two different inserts in one gap conflict.
    Ordered,
    /// Also, as long as their number stays, a child is known by its position, like a cell in a row.
    Positional,
    /// There is room for one child element.
    One,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TextMode {
    /// Merged by words; where lines wrap is layout.
    #[default]
    Words,
    /// Merged by lines; white space is content.
    Verbatim,
    /// One value: two different edits conflict.
    Atomic,
}

/// Which value to take when both sides changed one that a tool regenerates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Volatile {
    Ours,
    Theirs,
    Greater,
}

/// The local name of an element or attribute, or `*` for any.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Name(String);

impl Name {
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

/// `name` or `parent/name`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct ElementPattern {
    pub parent: Option<Name>,
    pub name: Name,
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

/// A value seen from an element: `.` (its text), `@attribute`, `child` or `child/@attribute`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct ValuePath {
    pub(super) child: Option<Name>,
    pub(super) attribute: Option<Name>,
}

impl TryFrom<String> for ValuePath {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (child, attribute) = match (text.strip_prefix('@'), text.split_once("/@")) {
            _ if text == "." => (None, None),
            (Some(attribute), _) => (None, Some(attribute)),
            (None, Some((child, attribute))) => (Some(child), Some(attribute)),
            (None, None) => (Some(&*text), None),
        };
        let name = |part: Option<&str>| part.map(|name| Name::try_from(name.to_owned())).transpose();
        Ok(ValuePath { child: name(child)?, attribute: name(attribute)? })
    }
}

impl fmt::Display for ValuePath {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.child, &self.attribute) {
            (None, None) => write!(out, "."),
            (None, Some(attribute)) => write!(out, "@{attribute}"),
            (Some(child), None) => write!(out, "{child}"),
            (Some(child), Some(attribute)) => write!(out, "{child}/@{attribute}"),
        }
    }
}

/// `.` or `@attribute`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "ValuePath")]
pub(super) struct OwnValue(pub ValuePath);

impl TryFrom<ValuePath> for OwnValue {
    type Error = String;

    fn try_from(path: ValuePath) -> Result<Self, String> {
        match path.child {
            Some(child) => Err(format!("a volatile value is \".\" or an attribute, such as \"@{child}\"")),
            None => Ok(OwnValue(path)),
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    fn fault(rule: &str) -> String {
        let text = format!("version = 1\n[[dialect]]\n[[dialect.rule]]\nelements = [\"a\"]\n{rule}\n");
        RulesFile::parse(&text).unwrap_err().to_string()
    }

    #[test]
    fn a_mistake_gets_its_line_and_cause() {
        assert!(fault("kee = [\"@id\"]").starts_with("5:1: unknown field `kee`"));
        assert!(fault("children = \"sorted\"").starts_with("5:12: unknown variant `sorted`"));
        assert!(fault("key = [\"@a b\"]").ends_with("\"a b\" is not an XML name"));
        assert!(fault("volatile = { line = \"ours\" }").ends_with("such as \"@line\""));
    }

    #[test]
    fn a_newer_version_is_refused_as_such() {
        let error = RulesFile::parse("version = 2\nnovelty = true\n").unwrap_err();
        assert_eq!(error.to_string(), "1:11: this xmldelta reads rules of version 1, not 2");
    }
}
