//! A rebase that has the base, and so is a merge.

use crate::merge::{Options, Outcome};
use crate::patch::apply::{self, ApplyError};
use crate::patch::model::{Both, Patch};
use crate::patch::source::Source;
use crate::patch::{Settings, record};
use crate::sides::Three;
use crate::xml::Content;

pub struct Rebased {
    /// `None` if the merge is not clean.
    pub patch: Option<Patch>,
    /// Ours is the version that the delta is moved onto.
    pub outcome: Outcome,
}

pub fn rebase_with_base(
    patch: &Patch,
    onto: &Patch,
    base: &[u8],
    options: &Options,
) -> Result<Rebased, ApplyError> {
    let source = Source::open(base)?;
    let (ours, theirs) = (new_version(&source, onto)?, new_version(&source, patch)?);
    let versions = Three { base: base.to_vec(), ours, theirs }.map(Content::from);
    let outcome = apply::merged(versions.each_ref(), options)?;
    let settings = Settings { rules: options.rules.clone(), path: options.path.clone() };
    let recorded =
        outcome.is_clean().then(|| record(Both { old: &versions.ours, new: &outcome.bytes }, &settings));
    Ok(Rebased { patch: recorded.transpose().map_err(|(_, error)| error)?, outcome })
}

fn new_version(base: &Source, patch: &Patch) -> Result<Vec<u8>, ApplyError> {
    let is_own =
        base.is_package() == patch.is_package && patch.digests.old.is_none_or(|old| old == base.digest());
    let new = apply::spliced(base, patch).filter(|_| is_own).ok_or(ApplyError::NotExact)?;
    if patch.digests.new.is_some_and(|digest| digest != new.digest()) {
        return Err(if patch.digests.old.is_some() { ApplyError::Damaged } else { ApplyError::NotExact });
    }
    Ok(new.into_bytes()?)
}
