//! The rules file as serde types, which the `toml` crate reads and writes. `docs/rules.md` explains each key.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::comparing::{Ignored, Stated, Tolerance};
use super::names::{Name, Names};
use super::patterns::{ElementPattern, PathGlob, RootPattern};
use super::values::{Column, Member, OwnValue, ValuePath};
use crate::xml::lines::line_and_column;

/// Each version only added keys, so one reader serves all.
const FORMAT_VERSIONS: RangeInclusive<i64> = 1..=3;
/// The version that added `ignore` and `tolerance`.
const COMPARING_VERSION: i64 = 3;

/// A mistake in a rules file, and where it is.
#[derive(Debug, thiserror::Error)]
#[error("{line}:{column}: {cause}")]
pub struct RulesError {
    line: usize,
    column: usize,
    cause: String,
}

/// The content of one rules file, such as `.xmldelta.toml`.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct RulesFile {
    version: i64,
    #[serde(default, rename = "dialect")]
    pub(super) dialects: Vec<Dialect>,
}

impl RulesFile {
    /// The file has version 3 only if it needs it, so that an xmldelta that knows only version 2 can read it.
    pub(super) fn of(dialects: Vec<Dialect>) -> RulesFile {
        let version = if dialects.iter().any(Dialect::overlooks_something) { COMPARING_VERSION } else { 2 };
        RulesFile { version, dialects }
    }

    pub fn to_toml(&self) -> Result<String, toml::ser::Error> {
        toml::to_string(self)
    }

    pub fn parse(text: &str) -> Result<RulesFile, RulesError> {
        /// The version is read first, so that a newer file is refused for its version and not for its new keys.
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
        if !FORMAT_VERSIONS.contains(version.get_ref()) {
            let newest = FORMAT_VERSIONS.end();
            let cause = format!("this xmldelta reads rules of versions 1 to {newest}, not {version}");
            return Err(fault(version.span().start, cause));
        }
        let file: RulesFile = toml::from_str(text).map_err(from_toml)?;
        if file.version < COMPARING_VERSION && file.dialects.iter().any(Dialect::overlooks_something) {
            let cause = format!("`ignore` and `tolerance` need `version = {COMPARING_VERSION}`");
            return Err(fault(version.span().start, cause));
        }
        Ok(file)
    }
}

/// One `[[dialect]]` table: the rules for one vocabulary, and the signs by which its files are recognised.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Dialect {
    pub name: String,
    #[serde(skip_serializing)]
    pub paths: Vec<PathGlob>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub roots: Vec<RootPattern>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub namespaces: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub doctypes: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unique: Vec<Name>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ignore: Vec<Stated<Ignored>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tolerance: Vec<Stated<Tolerance>>,
    #[serde(rename = "rule", skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
}

impl Dialect {
    fn overlooks_something(&self) -> bool {
        !self.ignore.is_empty() || !self.tolerance.is_empty()
    }
}

/// One `[[dialect.rule]]` table. A field that is `None` or empty leaves in force what earlier rules say.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rule {
    pub elements: Vec<ElementPattern>,
    pub key: Option<Vec<ValuePath>>,
    pub exclusive: Option<Vec<ValuePath>>,
    pub unique: Option<Unique>,
    pub children: Option<Order>,
    pub order: Option<Vec<Names>>,
    pub grouped: Option<bool>,
    pub headings: Option<Vec<Name>>,
    pub place_matters: Option<bool>,
    pub known_by_words: Option<bool>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub single: Vec<Name>,
    pub paired: Option<Name>,
    pub pairs: Option<bool>,
    pub container: Option<bool>,
    pub coupled: Option<[Member; 2]>,
    pub text: Option<TextMode>,
    pub prose: Option<bool>,
    pub whole: Option<bool>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tokens: Vec<Name>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub never_learn: Vec<Lesson>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub references: BTreeMap<OwnValue, Column>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub counts: BTreeMap<ValuePath, Name>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub lists: BTreeMap<OwnValue, Separator>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub volatile: BTreeMap<OwnValue, Volatile>,
}

impl Rule {
    /// Whether the rule applies to an element called `name` inside one called `parent`.
    pub fn is_about(&self, parent: &str, name: &str) -> bool {
        self.elements.iter().any(|pattern| pattern.matches(parent, name))
    }

    /// Whether the rule does nothing but name its elements.
    pub fn says_nothing(&self) -> bool {
        *self == Rule { elements: self.elements.clone(), ..Rule::default() }
    }
}

/// How much the order of an element's children matters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Order {
    /// Order is kept, and two inserts in one gap are both taken.
    #[default]
    Loose,
    /// Where a child stands never causes a conflict.
    Unordered,
    /// Two different inserts in one gap conflict.
    Ordered,
    /// Like `Ordered`. In addition, as long as the number of children stays the same, a child is known by
    /// its position, like a cell in a row.
    Positional,
    /// There is room for one child element.
    One,
}

/// The unit in which an element's text is merged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TextMode {
    /// The default. If a rule states it, the text is prose: it merges by words, and where its lines wrap is
    /// layout. If no rule does, the looks of the text decide (see `space/`).
    #[default]
    Words,
    /// The text merges by lines, and its white space is content.
    Verbatim,
    /// The text is one value, so two different edits conflict.
    Atomic,
}

/// Which value to take when both sides changed a volatile value, which is one that a tool regenerates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Volatile {
    Ours,
    Theirs,
    /// The greater of the two, compared as version numbers.
    Greater,
}

/// A kind of learned rule, as `never_learn` names it. `docs/learning.md` explains each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Lesson {
    All,
    Keys,
    Unique,
    References,
    Order,
    Pairs,
    Width,
    Counts,
    Positions,
    Sweeps,
    Lists,
}

/// What stands between the items of a list value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Separator {
    #[serde(rename = ",")]
    Comma,
    #[serde(rename = ";")]
    Semicolon,
    #[serde(rename = "|")]
    Bar,
    /// The value is a list if it looks like one, even though it is atomic or prose.
    #[serde(rename = "learned")]
    Learned,
    /// The value is not a list, whatever it looks like.
    #[serde(rename = "none")]
    None,
}

/// Values that no two of a rule's elements may share, even if the two elements have different names.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Unique {
    pub values: Vec<ValuePath>,
    /// The values must be unique below the nearest ancestor that has one of these names. If there is no such
    /// ancestor, they must be unique in the document.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub within: Vec<Name>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub ignore_case: bool,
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
        assert!(fault("key = [\"a[0]\"]").ends_with("a position counts from 1, as in \"td[1]\""));
        assert!(fault("lists = { \"@a\" = \"+\" }").contains("unknown variant `+`"));
    }

    #[test]
    fn a_newer_version_is_refused_as_such() {
        let error = RulesFile::parse("version = 4\nnovelty = true\n").unwrap_err();
        assert_eq!(error.to_string(), "1:11: this xmldelta reads rules of versions 1 to 3, not 4");
    }
}
