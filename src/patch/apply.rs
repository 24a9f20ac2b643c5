//! Applies a delta to a file: exactly if it is the delta's own, and otherwise edit by edit.

use std::collections::BTreeMap;

use super::model::{Body, Both, Part, Patch};
use super::part::{self, Known};
use super::place::Miss;
use super::search::State;
use super::source::{Source, SourceError};
use super::{Fate, Placing, Settings, algebra};
use crate::format;
use crate::merge::{Options, Outcome};
use crate::sides::Three;
use crate::xml::Content;

#[derive(Debug, thiserror::Error)]
pub enum ApplyError {
    #[error(transparent)]
    Source(#[from] SourceError),
    #[error(" this is not the version that the delta was made from")]
    NotExact,
    #[error(" the delta is damaged: it was made from this version, but does not give the one that it names")]
    Damaged,
    #[error(" the edits could not be merged in ({0})")]
    Unmerged(String),
}

#[derive(Debug, Default)]
pub struct Applied {
    pub outcome: Outcome,
    /// Empty if the file was the delta's own.
    pub fates: BTreeMap<usize, Fate>,
    /// The file was the delta's new version already.
    pub was_there: bool,
    pub layout_left_out: usize,
}

impl Applied {
    /// The edits of `patch` that were rejected, as a delta from its old version.
    pub fn rejects(&self, patch: &Patch) -> Option<Patch> {
        let is_rejected = |edit| matches!(self.fates.get(&edit), Some(Fate::Rejected(_)));
        self.rejected().next().and_then(|_| algebra::split(patch, is_rejected).into_iter().next())
    }

    pub fn rejected(&self) -> impl Iterator<Item = usize> {
        self.fates.iter().filter(|(_, fate)| matches!(fate, Fate::Rejected(_))).map(|(&edit, _)| edit)
    }
}

pub fn apply(
    bytes: &[u8],
    patch: &Patch,
    placing: Placing,
    options: &Options,
) -> Result<Applied, ApplyError> {
    let source = Source::open(bytes)?;
    if source.is_package() != patch.is_package {
        return Err(SourceError::OtherKind.into());
    }
    let digest = source.digest();
    let known = patch
        .digests
        .old
        .map_or(Known::Unknown, |old| if old == digest { Known::Same } else { Known::Other });
    let whole = |bytes: Vec<u8>| {
        let content = Content::from(bytes);
        let same = Three::from_fn(|_| &content);
        Applied { outcome: format::merge(same, options), ..Applied::default() }
    };
    if known != Known::Other {
        match (spliced(&source, patch), patch.digests.new) {
            (Some(result), Some(new)) if result.digest() == new => {
                return Ok(whole(if new == digest { bytes.to_vec() } else { result.into_bytes()? }));
            }
            (None, _) | (_, Some(_)) if known == Known::Same => return Err(ApplyError::Damaged),
            _ => {}
        }
    }
    if placing.exact && known != Known::Same {
        return Err(ApplyError::NotExact);
    }
    if patch.digests.new == Some(digest) {
        return Ok(Applied { was_there: true, ..whole(bytes.to_vec()) });
    }

    let settings = Settings { rules: options.rules.clone(), path: options.path.clone() };
    let (mut applied, mut versions) = (Applied::default(), None);
    for Part { name, body } in &patch.parts {
        let found = source.get(name);
        let contents = match (body, found) {
            (Body::Xml(changes), Some(found)) => {
                let placed =
                    part::place(found, changes, known, &settings, placing).map_err(SourceError::Xml)?;
                applied.fates.extend(placed.fates);
                applied.layout_left_out += placed.layout_left_out;
                placed.versions.map(|versions| versions.map(Some))
            }
            (Body::Xml(changes), None) => {
                applied.fates.extend(
                    changes
                        .hunks
                        .iter()
                        .filter_map(|hunk| Some((hunk.edit?, Fate::Rejected(Miss::OtherPart)))),
                );
                None
            }
            (Body::Whole { edit, content }, found) => {
                let placed = |state| Fate::Placed { state, line: 0, offset: 0, quality: 1.0 };
                let fate = match content.each_ref().map(|bytes| bytes.as_deref() == found) {
                    Both { new: true, .. } => placed(State::Already),
                    Both { old: true, .. } => placed(State::Fits),
                    _ => Fate::Rejected(Miss::OtherPart),
                };
                applied.fates.extend(edit.map(|edit| (edit, fate)));
                (edit.is_some() && fate == placed(State::Fits)).then(|| content.clone())
            }
        };
        if let Some(contents) = contents {
            let versions = versions.get_or_insert_with(|| Both { old: source.clone(), new: source.clone() });
            versions.old.set(name, contents.old);
            versions.new.set(name, contents.new);
        }
    }
    applied.outcome = match versions {
        Some(Both { old, new }) => merged(
            Three { base: old.into_bytes()?, ours: bytes.to_vec(), theirs: new.into_bytes()? }
                .map(Content::from)
                .each_ref(),
            options,
        )?,
        None => whole(bytes.to_vec()).outcome,
    };
    Ok(applied)
}

pub(super) fn merged(inputs: Three<&Content>, options: &Options) -> Result<Outcome, ApplyError> {
    let outcome = format::merge_patched(inputs, options);
    match &outcome.fallback {
        // Only the reason is passed on: a patch neither keeps one version nor merges by lines.
        Some(fallback) => Err(ApplyError::Unmerged(fallback.reason())),
        None => Ok(outcome),
    }
}

/// The hunks at their offsets, if all the old values are there.
pub(super) fn spliced<'a>(source: &Source<'a>, patch: &Patch) -> Option<Source<'a>> {
    let mut result = source.clone();
    for Part { name, body } in &patch.parts {
        let content = match body {
            Body::Xml(changes) => Some(changes.applied_to(source.get(name)?)?),
            Body::Whole { content, .. } => {
                (source.get(name) == content.old.as_deref()).then(|| content.new.clone())?
            }
        };
        result.set(name, content);
    }
    Some(result)
}
