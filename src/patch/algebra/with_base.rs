//! Rebases a delta when the version that both deltas start from is at hand.
//!
//! Both deltas are applied to that base, the two results are merged, and the delta is recorded anew. So this
//! finds exactly the conflicts that a merge finds.

use crate::merge::{Options, Outcome};
use crate::patch::apply::{self, ApplyError};
use crate::patch::both::Both;
use crate::patch::model::Patch;
use crate::patch::record::record;
use crate::patch::settings::Settings;
use crate::patch::source::Source;
use crate::sides::Three;
use crate::xml::Content;

pub struct Rebased {
    /// `None` if the merge is not clean.
    pub patch: Option<Patch>,
    /// The merge, in which ours is the version that `onto` gives.
    pub outcome: Outcome,
}

pub fn rebase_with_base(
    patch: &Patch,
    onto: &Patch,
    base: &Content,
    options: &Options,
) -> Result<Rebased, ApplyError> {
    let source = Source::open(base)?;
    let (ours, theirs) = (new_version(&source, onto)?, new_version(&source, patch)?);
    let outcome = apply::merged(Three { base, ours: &ours, theirs: &theirs }, options)?;
    if !outcome.is_clean() {
        return Ok(Rebased { patch: None, outcome });
    }
    let merged = Content::from(outcome.bytes.clone());
    let patch = record(Both { old: &ours, new: &merged }, &Settings::of_merge(options));
    Ok(Rebased { patch: Some(patch.map_err(|(_, error)| error)?), outcome })
}

/// Applies the delta by its offsets alone. It is an error if `base` is not the delta's old version.
fn new_version(base: &Source, patch: &Patch) -> Result<Content, ApplyError> {
    let is_own =
        base.is_package() == patch.is_package && patch.digests.old.is_none_or(|old| old == base.digest());
    let new = apply::spliced(base, patch).filter(|_| is_own).ok_or(ApplyError::NotExact)?;
    if patch.digests.new.is_some_and(|digest| digest != new.digest()) {
        return Err(if patch.digests.old.is_some() { ApplyError::Damaged } else { ApplyError::NotExact });
    }
    Ok(new.into_content()?)
}
