//! Diff, patch and merge.

use std::collections::BTreeMap;

use super::{Delta, Document, Error, Merged, Options, answers};
use crate::diff::Age;
use crate::patch::{Both, Placement};
use crate::sides::Three;
use crate::{format, merge as engine, patch as patching};

/// The delta from `old` to `new`.
pub fn diff(old: &Document, new: &Document, options: &Options) -> Result<Delta, Error> {
    diff_with_culprit(Both { old, new }, options).map_err(|(_, error)| error)
}

/// Does the work of [`diff()`]. An error also says which version could not be read.
pub(crate) fn diff_with_culprit(versions: Both<&Document>, options: &Options) -> Result<Delta, (Age, Error)> {
    let recorded = patching::record(versions.map(|document| &document.0), &options.settings);
    recorded.map(Delta).map_err(|(age, error)| (age, Error::of_source(error)))
}

/// Applies a delta. The document need not be the version that the delta was made from: each edit is then
/// placed by its context. An edit that finds no place is in [`Merged::rejects`].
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
    patch_with_report(document, delta, options).map(|patched| patched.merged)
}

/// The result of [`patch()`], with what the command reports about it.
pub(crate) struct Patched {
    pub merged: Merged,
    /// What became of each edit, by its number. Empty if no edit had to be placed.
    pub placements: BTreeMap<usize, Placement>,
    /// The document was the delta's new version already.
    pub was_there: bool,
    /// How many changes of layout were not applied.
    pub layout_left_out: usize,
}

/// Does the work of [`patch()`].
pub(crate) fn patch_with_report(
    document: &Document,
    delta: &Delta,
    options: &Options,
) -> Result<Patched, Error> {
    let applied = patching::apply(&document.0, &delta.0, options.placing, &options.for_engine())
        .map_err(Error::of_apply)?;
    let rejects = applied.rejects(&delta.0).map(Delta);
    let patching::Applied { outcome, placements, was_there, layout_left_out } = applied;
    let mut merged = answers::as_asked(Merged::new(outcome, options), options);
    merged.rejects = rejects;
    Ok(Patched { merged, placements, was_there, layout_left_out })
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
    let files = Three { base, ours, theirs }.map(|document| &document.0);
    answers::as_asked(Merged::new(format::merge(files, &options.for_engine()), options), options)
}

/// Like [`merge()`], with a check of your own, such as against a schema.
///
/// `validate` accepts a file or says what is wrong with it. If it accepts both sides but not their merge, the
/// edits that are to blame become conflicts. It is called several times, and never for an office document.
///
/// ```
/// use xmldelta::{ConflictKind, Document, Options, merge_validated};
///
/// let [base, ours, theirs] = ["<r><m/></r>", "<r><a/><m/></r>", "<r><m/><z/></r>"].map(Document::parse);
/// let has = |file: &[u8], letter| file.contains(&letter);
/// let not_both = |file: &[u8]| if has(file, b'a') && has(file, b'z') { Err("a or z".into()) } else { Ok(()) };
/// let merged = merge_validated(&base?, &ours?, &theirs?, &Options::default(), not_both);
/// assert_eq!(merged.list_conflicts().next().unwrap().kind(), Some(ConflictKind::Invalid));
/// # Ok::<(), xmldelta::Error>(())
/// ```
pub fn merge_validated(
    base: &Document,
    ours: &Document,
    theirs: &Document,
    options: &Options,
    validate: impl Fn(&[u8]) -> Result<(), String>,
) -> Merged {
    let files = Three { base, ours, theirs }.map(|document| &document.0);
    let with_validator = engine::Options { validator: Some(&validate), ..options.for_engine() };
    answers::as_asked(Merged::new(format::merge(files, &with_validator), options), options)
}
