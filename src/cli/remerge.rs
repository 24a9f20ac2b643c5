//! Merges a file again from git's index, where the merge stopped without xmldelta.

use std::path::Path;

use super::merge::validated_merge;
use super::settings::{MergeFlags, RulesFlag};
use super::{Error, files};
use crate::git::config::Config;
use crate::git::index;
use crate::merge::{Markers, Options, Outcome, is_binary, lines};
use crate::review::{Conflicted, Decision, Subject};
use crate::sides::{Side, Three};
use crate::write::resolve::Pick;
use crate::xml::Content;

pub const BACKUP: &str = ".orig";

/// `None` unless git has the file as unmerged and it holds git's own result: markers, or, where git cannot
/// merge at all, plain ours.
pub fn from_index(
    path: &Path,
    bytes: &[u8],
    conflicts: &Conflicted,
    rules: &RulesFlag,
) -> Result<Option<Outcome>, Error> {
    let has_git_markers = conflicts.has_git_markers();
    let Some(stages) = (has_git_markers || is_binary(bytes)).then(|| index::stages(path)).flatten() else {
        return Ok(None);
    };
    let config = Config::load();
    let (flags, (rules, rules_path)) = (MergeFlags::default(), rules.for_file(path)?);
    let options = Options { rules, path: rules_path, ..flags.options(&config)? };
    // Ours is also what resolving may have given, after we merged again and left our backup.
    let was_merged = || {
        files::read_if_present(&files::beside(path, BACKUP))
            .is_ok_and(|backup| backup.as_deref() == Some(bytes))
    };
    let is_gits =
        if has_git_markers { options.markers == Markers::Xml } else { bytes == stages.ours && !was_merged() };
    if !is_gits {
        return Ok(None);
    }
    let inputs: Three<Content> = with_hand_edits(stages, conflicts).map(Content::from);
    validated_merge(inputs.each_ref(), options, flags.validator(&config), path).map(Some)
}

/// What the user has changed since git stopped goes into both sides, so that the new merge keeps it.
fn with_hand_edits(stages: Three<Vec<u8>>, conflicts: &Conflicted) -> Three<Vec<u8>> {
    let taking = |side: Side| {
        let decisions = vec![Some(Decision::Take(Pick::One(side.into()))); conflicts.items().len()];
        // A fault of git's own in both sides would pass for something that the authors wanted.
        conflicts
            .result(&decisions)
            .ok()
            .filter(|bytes| conflicts.is_sound(bytes, [&stages.ours, &stages.theirs]))
    };
    let is_edited = |side: Side, bytes: &[u8]| {
        let options = Options { favor: Some(side.into()), ..Options::default() };
        lines::merge(stages.each_ref().map(Vec::as_slice), &options).bytes != bytes
    };
    match Side::BOTH.map(taking) {
        [Some(ours), Some(theirs)] if is_edited(Side::Ours, &ours) || is_edited(Side::Theirs, &theirs) => {
            Three { base: stages.base, ours, theirs }
        }
        _ => stages,
    }
}
