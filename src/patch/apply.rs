//! Applies a delta to a file. The delta's old version is patched by offsets alone. In any other version each
//! edit is placed by itself, and the merge combines the result with the file.

use std::collections::BTreeMap;

use super::algebra;
use super::both::Both;
use super::model::{Body, Changes, Part, Patch};
use super::office::WHOLE_DOCUMENT;
use super::part::{self, PlacedPart};
use super::placement::{Miss, Placement, State};
use super::settings::{Placing, Settings};
use super::source::{FileIs, Source, SourceError};
use crate::format;
use crate::merge::{Options, Outcome};
use crate::sides::Three;
use crate::xml::Content;

#[derive(Debug, thiserror::Error)]
pub enum ApplyError {
    #[error(transparent)]
    Source(#[from] SourceError),
    #[error("this is not the version that the delta was made from")]
    NotExact,
    #[error("the delta is damaged: it was made from this version, but does not give the one that it names")]
    Damaged,
    #[error("the edits could not be merged in ({0})")]
    Unmerged(String),
}

/// The patched file, and a report on the edits.
#[derive(Debug, Default)]
pub struct Applied {
    pub outcome: Outcome,
    /// What became of each edit, by its number. Empty if the digests showed that no edit had to be placed.
    pub placements: BTreeMap<usize, Placement>,
    /// The file was the delta's new version already.
    pub was_there: bool,
    /// How many hunks of layout were not applied. Layout has no context, so it applies only at its stored
    /// offsets.
    pub layout_left_out: usize,
}

impl Applied {
    /// The rejected edits of `patch`, as a delta from the same old version. `None` if no edit was rejected.
    pub fn rejects(&self, patch: &Patch) -> Option<Patch> {
        let is_rejected = |edit| self.placements.get(&edit).is_some_and(Placement::is_rejected);
        self.rejected().next()?;
        let [rejects, _] = algebra::split(patch, is_rejected);
        Some(rejects)
    }

    /// The numbers of the rejected edits.
    pub fn rejected(&self) -> impl Iterator<Item = usize> {
        self.placements.iter().filter(|(_, placement)| placement.is_rejected()).map(|(&edit, _)| edit)
    }
}

/// Applies a delta to a file. Rejected edits and conflicts are no errors: the result reports them.
pub fn apply(
    file: &Content,
    patch: &Patch,
    placing: Placing,
    options: &Options,
) -> Result<Applied, ApplyError> {
    let source = Source::open(file)?;
    if source.is_package() != patch.is_package {
        return Err(SourceError::OtherKind.into());
    }
    let digest = source.digest();
    let file_is = match patch.digests.old {
        Some(old) if old == digest => FileIs::OldVersion,
        Some(_) => FileIs::OtherVersion,
        None => FileIs::Unknown,
    };
    let is_new_version = patch.digests.new == Some(digest);
    if let Some(result) = exact_result(&source, patch, file_is)? {
        // A package that does not change is not zipped again.
        let result = if is_new_version { file.clone() } else { result.into_content()? };
        return Ok(Applied { outcome: outcome_of(&result, options), ..Applied::default() });
    }
    if placing.exact && file_is != FileIs::OldVersion {
        return Err(ApplyError::NotExact);
    }
    if is_new_version {
        return Ok(Applied { outcome: outcome_of(file, options), was_there: true, ..Applied::default() });
    }
    place_and_merge(file, &source, patch, file_is, placing, options)
}

/// The delta's new version, if the hunks at their stored offsets give a file with the right digest.
fn exact_result(source: &Source, patch: &Patch, file_is: FileIs) -> Result<Option<Source>, ApplyError> {
    if file_is == FileIs::OtherVersion {
        return Ok(None);
    }
    match (spliced(source, patch), patch.digests.new) {
        (Some(result), Some(digest)) if result.digest() == digest => Ok(Some(result)),
        // No digest vouches for the result, so it has to pass the checks of the merge.
        (Some(_), None) => Ok(None),
        _ if file_is == FileIs::OldVersion => Err(ApplyError::Damaged),
        _ => Ok(None),
    }
}

/// The outcome for a file that is finished as it is.
fn outcome_of(file: &Content, options: &Options) -> Outcome {
    format::merge(Three::from_fn(|_| file), options)
}

fn place_and_merge(
    file: &Content,
    source: &Source,
    patch: &Patch,
    file_is: FileIs,
    placing: Placing,
    options: &Options,
) -> Result<Applied, ApplyError> {
    let settings = Settings::of_merge(options);
    let mut applied = Applied::default();
    // The base and theirs of the merge. They start as copies of the file, once a part has something to do.
    let mut versions = None;
    for Part { name, body } in &patch.parts {
        let placed = match body {
            Body::Xml(changes) => match source.content(name) {
                Some(found) => {
                    part::place(&found, changes, file_is, &settings, placing).map_err(SourceError::Xml)?
                }
                None => reject_all(changes),
            },
            Body::Whole { edit, content } => place_whole(name, *edit, content, source.get(name)),
        };
        applied.placements.extend(placed.placements);
        applied.layout_left_out += placed.layout_left_out;
        if let Some(contents) = placed.versions {
            let versions = versions.get_or_insert_with(|| Both { old: source.clone(), new: source.clone() });
            versions.old.set(name, contents.old);
            versions.new.set(name, contents.new);
        }
    }
    applied.outcome = match versions {
        Some(Both { old, new }) => {
            merged(Three { base: &old.into_content()?, ours: file, theirs: &new.into_content()? }, options)?
        }
        None => outcome_of(file, options),
    };
    Ok(applied)
}

/// For the edits of an XML part that the package lacks.
fn reject_all(changes: &Changes) -> PlacedPart {
    let edits = changes.hunks.iter().filter_map(|hunk| hunk.edit);
    let placements = edits.map(|edit| (edit, Placement::Rejected(Miss::OtherPart))).collect();
    PlacedPart { placements, ..PlacedPart::default() }
}

/// A part that is stored in full is replaced only if the package has exactly its old content. A whole
/// document is left to the merge.
fn place_whole(
    name: &str,
    edit: Option<usize>,
    content: &Both<Option<Vec<u8>>>,
    found: Option<&[u8]>,
) -> PlacedPart {
    let mut placed = PlacedPart::default();
    let Some(edit) = edit else { return placed };
    let placement = if content.new.as_deref() == found {
        Placement::of_whole(State::Already)
    } else if content.old.as_deref() == found || (name == WHOLE_DOCUMENT && found.is_some()) {
        placed.versions = Some(content.clone());
        Placement::of_whole(State::Fits)
    } else {
        Placement::Rejected(Miss::OtherPart)
    };
    placed.placements.insert(edit, placement);
    placed
}

/// Merges the versions that a delta has made. It is an error if the merge has to fall back.
pub(super) fn merged(inputs: Three<&Content>, options: &Options) -> Result<Outcome, ApplyError> {
    let outcome = format::merge_patched(inputs, options);
    match &outcome.fallback {
        // Only the reason is passed on: a patch neither keeps one version nor merges by lines.
        Some(fallback) => Err(ApplyError::Unmerged(fallback.reason())),
        None => Ok(outcome),
    }
}

/// The file with every hunk applied at its stored offset. `None` unless all the old values are there.
pub(super) fn spliced(source: &Source, patch: &Patch) -> Option<Source> {
    let mut result = source.clone();
    for Part { name, body } in &patch.parts {
        let content = match body {
            Body::Xml(changes) => Some(changes.applied_to(&source.content(name)?)?),
            Body::Whole { content, .. } if source.get(name) == content.old.as_deref() => content.new.clone(),
            Body::Whole { .. } => return None,
        };
        result.set(name, content);
    }
    Some(result)
}
