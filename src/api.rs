//! The library: parse, diff, patch and merge, in memory. Everything public is here.

use std::fmt;

use crate::format::Format;
use crate::merge as merging;
use crate::patch::{self as patching, Both, Patch, Placing, Settings, algebra, format};
use crate::rules::RulesFile;
use crate::sides::{Role, Three};
use crate::xml;

/// What went wrong. Its text gives the line and the cause, where there is one.
#[derive(Debug, thiserror::Error)]
#[error("{}", message.trim_start())]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A document is not XML or OpenDocument that can be read.
    Document,
    /// A rules file has a mistake.
    Rules,
    /// A delta is damaged, or of a newer version.
    Delta,
    /// A delta does not go with this document, or with the other delta.
    Mismatch,
    /// Two deltas change the same thing.
    Dependent,
}

impl Error {
    fn new(kind: ErrorKind, cause: impl fmt::Display) -> Error {
        Error { kind, message: cause.to_string() }
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl From<algebra::AlgebraError> for Error {
    fn from(error: algebra::AlgebraError) -> Error {
        let is_dependent = matches!(error, algebra::AlgebraError::Dependent(_));
        Error::new(if is_dependent { ErrorKind::Dependent } else { ErrorKind::Mismatch }, error)
    }
}

/// An XML or OpenDocument file that is known to be readable.
///
/// ```
/// let error = xmldelta::Document::parse("<a><b></a>").unwrap_err();
/// assert_eq!(error.to_string(), "1:7: </a> does not close <b>");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document(xml::Content);

impl Document {
    /// Takes the file's bytes, in any encoding that the command reads.
    pub fn parse(bytes: impl Into<Vec<u8>>) -> Result<Document, Error> {
        let content = xml::Content::from(bytes.into());
        let format = Format::of(&content);
        let unreadable = |error: &dyn fmt::Display| Error::new(ErrorKind::Document, error);
        match format.office().filter(|_| format.is_package()) {
            Some(office) => {
                office.conflicts(&content).map(|_| Document(content)).map_err(|error| unreadable(&error))
            }
            None => content.parsed().map(Document).map_err(|error| unreadable(&error)),
        }
    }

    /// The bytes that it was parsed from.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

/// One of the two sides of a merge. In a patch, ours is the document and theirs is the delta.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// The first changed version.
    Ours,
    /// The second.
    Theirs,
}

/// The settings of [`diff()`], [`patch()`] and [`merge()`]. The default is that of the command.
///
/// ```
/// use xmldelta::{Document, Options, Side};
///
/// let [base, ours, theirs] = ["<a n='1'/>", "<a n='2'/>", "<a n='3'/>"].map(Document::parse);
/// let options = Options::default().favor(Side::Theirs);
/// assert_eq!(xmldelta::merge(&base?, &ours?, &theirs?, &options).as_bytes(), b"<a n='3'/>");
/// # Ok::<(), xmldelta::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    favor: Option<Role>,
    settings: Settings,
    placing: Placing,
}

impl Options {
    /// Settles every conflict for one side.
    pub fn favor(self, side: Side) -> Options {
        Options { favor: Some(if side == Side::Ours { Role::Ours } else { Role::Theirs }), ..self }
    }

    /// Adds the dialects of a rules file, as they apply to a document at `path`.
    pub fn rules(self, toml: &str, path: &str) -> Result<Options, Error> {
        let rules = RulesFile::parse(toml).map_err(|error| Error::new(ErrorKind::Rules, error))?;
        Ok(Options { settings: Settings { rules, path: path.to_owned() }, ..self })
    }

    /// The least share of an edit's context, from 0 to 1, that its place must have.
    pub fn threshold(self, threshold: f64) -> Options {
        Options { placing: Placing { threshold, ..self.placing }, ..self }
    }

    /// So many nodes around an edit's expected place are tried, whatever their context.
    pub fn radius(self, radius: usize) -> Options {
        Options { placing: Placing { radius, ..self.placing }, ..self }
    }

    /// Makes [`patch()`] refuse any version but the one that the delta was made from.
    pub fn exact(self) -> Options {
        Options { placing: Placing { exact: true, ..self.placing }, ..self }
    }

    fn for_merge(&self) -> merging::Options<'static> {
        let Settings { rules, path } = self.settings.clone();
        merging::Options { favor: self.favor, rules, path, ..Default::default() }
    }
}

/// The edits between two versions, with the context that places them in others. Its `Display` is the delta file.
///
/// ```
/// use xmldelta::{Delta, Document, Options, diff, patch};
///
/// let [a, b, c] = ["<p>one</p>", "<p>two</p>", "<p>three</p>"].map(|text| Document::parse(text).unwrap());
/// let options = Options::default();
/// let file = diff(&a, &b, &options)?.compose(&diff(&b, &c, &options)?)?.to_string();
/// let undo = Delta::parse(file.as_bytes())?.invert();
/// assert_eq!(patch(&c, &undo, &options)?.as_bytes(), a.as_bytes());
/// # Ok::<(), xmldelta::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Delta(Patch);

impl Delta {
    /// Reads a delta file.
    pub fn parse(bytes: &[u8]) -> Result<Delta, Error> {
        format::read(bytes).map(Delta).map_err(|error| Error::new(ErrorKind::Delta, error))
    }

    /// The number of edits, which count from 1. Changes of layout are none.
    pub fn edit_count(&self) -> usize {
        self.0.edits().len()
    }

    /// From the new version back to the old.
    pub fn invert(&self) -> Delta {
        Delta(algebra::invert(self.0.clone()))
    }

    /// This delta and then `next`, as one.
    pub fn compose(&self, next: &Delta) -> Result<Delta, Error> {
        Ok(Delta(algebra::compose(&self.0, &next.0)?))
    }

    /// This delta as it applies after `onto`, which starts from the same version. It sees only the conflicts
    /// that lie in what the two deltas hold; [`Delta::rebase_with_base`] sees all that a merge sees.
    pub fn rebase(&self, onto: &Delta) -> Result<Delta, Error> {
        Ok(Delta(algebra::rebase(&self.0, &onto.0, &Default::default())?))
    }

    /// The delta from the version that `onto` gives to the merge of both. They must start from `base`.
    pub fn rebase_with_base(&self, onto: &Delta, base: &Document, options: &Options) -> Result<Delta, Error> {
        let rebased = algebra::rebase_with_base(&self.0, &onto.0, base.as_bytes(), &options.for_merge())
            .map_err(|error| Error::new(ErrorKind::Mismatch, error))?;
        Ok(Delta(rebased.patch.ok_or(algebra::AlgebraError::Dependent(Vec::new()))?))
    }

    /// The edits whose numbers are picked, and the rest. The two compose to the whole.
    pub fn split(&self, is_picked: impl Fn(usize) -> bool) -> (Delta, Delta) {
        algebra::split(&self.0, is_picked).map(Delta).into()
    }
}

impl fmt::Display for Delta {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&format::write(&self.0))
    }
}

/// The result of a merge or a patch.
#[derive(Clone, Debug)]
pub struct Merged {
    bytes: Vec<u8>,
    conflicts: Vec<String>,
    rejects: Option<Delta>,
}

impl Merged {
    fn new(outcome: merging::Outcome, rejects: Option<Delta>) -> Merged {
        let unchecked = outcome.fallback.as_ref().filter(|_| outcome.unchecked).map(ToString::to_string);
        let conflicts =
            outcome.conflicts.into_iter().map(|conflict| conflict.cause).chain(unchecked).collect();
        Merged { bytes: outcome.bytes, conflicts, rejects }
    }

    /// Whether there is neither a conflict nor a reject.
    pub fn is_clean(&self) -> bool {
        self.conflicts.is_empty() && self.rejects.is_none()
    }

    /// The document, with any conflicts marked in it.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The cause of each conflict, in words.
    pub fn conflicts(&self) -> impl ExactSizeIterator<Item = &str> {
        self.conflicts.iter().map(String::as_str)
    }

    /// The edits of a patch that found no place.
    pub fn rejects(&self) -> Option<&Delta> {
        self.rejects.as_ref()
    }
}

/// The delta from `old` to `new`.
pub fn diff(old: &Document, new: &Document, options: &Options) -> Result<Delta, Error> {
    let recorded = patching::record(Both { old, new }.map(Document::as_bytes), &options.settings);
    recorded.map(Delta).map_err(|(_, error)| Error::new(ErrorKind::Document, error))
}

/// Applies a delta, also to a version that has moved on.
///
/// ```
/// use xmldelta::{Document, Options, diff, patch};
///
/// let old = Document::parse("<hosts><host name='web' port='80'/></hosts>")?;
/// let new = Document::parse("<hosts><host name='web' port='443'/></hosts>")?;
/// let other = Document::parse("<hosts><host name='db'/><host name='web' port='80'/></hosts>")?;
/// let options = Options::default();
/// let patched = patch(&other, &diff(&old, &new, &options)?, &options)?;
/// assert!(patched.is_clean());
/// assert_eq!(patched.as_bytes(), b"<hosts><host name='db'/><host name='web' port='443'/></hosts>");
/// # Ok::<(), xmldelta::Error>(())
/// ```
pub fn patch(document: &Document, delta: &Delta, options: &Options) -> Result<Merged, Error> {
    let applied =
        patching::apply(&document.0, &delta.0, options.placing, &options.for_merge()).map_err(|error| {
            Error::new(
                if matches!(error, patching::ApplyError::Damaged) {
                    ErrorKind::Delta
                } else {
                    ErrorKind::Mismatch
                },
                error,
            )
        })?;
    let rejects = applied.rejects(&delta.0).map(Delta);
    Ok(Merged::new(applied.outcome, rejects))
}

/// Merges two changed versions of `base`.
///
/// ```
/// use xmldelta::{Document, Options, merge};
///
/// let [base, ours, theirs] = ["<a x='1' y='1'/>", "<a x='2' y='1'/>", "<a x='1' y='2'/>"].map(Document::parse);
/// let merged = merge(&base?, &ours?, &theirs?, &Options::default());
/// assert!(merged.is_clean());
/// assert_eq!(merged.as_bytes(), b"<a x='2' y='2'/>");
/// # Ok::<(), xmldelta::Error>(())
/// ```
pub fn merge(base: &Document, ours: &Document, theirs: &Document, options: &Options) -> Merged {
    Merged::new(
        crate::format::merge(Three { base, ours, theirs }.map(|document| &document.0), &options.for_merge()),
        None,
    )
}
