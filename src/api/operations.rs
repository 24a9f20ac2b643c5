//! Diff, patch and merge.

use super::{Delta, Document, Error, Merged, Options};
use crate::patch::Both;
use crate::sides::Three;
use crate::{format, merge as engine, patch as patching};

/// The delta from `old` to `new`.
pub fn diff(old: &Document, new: &Document, options: &Options) -> Result<Delta, Error> {
    let recorded = patching::record(Both { old, new }.map(Document::as_bytes), &options.settings);
    recorded.map(Delta).map_err(|(_, error)| Error::of_source(error))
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
    let applied = patching::apply(&document.0, &delta.0, options.placing, &options.for_engine())
        .map_err(Error::of_apply)?;
    let rejects = applied.rejects(&delta.0).map(Delta);
    let mut merged = Merged::new(applied.outcome, options);
    merged.rejects = rejects;
    Ok(merged)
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
    Merged::new(format::merge(files, &options.for_engine()), options)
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
    Merged::new(format::merge(files, &with_validator), options)
}
