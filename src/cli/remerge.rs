//! Merges a file again from git's index, where the merge stopped without xmldelta.

use std::path::Path;

use super::merge::validated_merge;
use super::settings::{MergeFlags, RulesFlag};
use super::{Error, files};
use crate::git::config::Config;
use crate::git::index;
use crate::merge::{Markers, Options, Outcome, is_binary};
use crate::sides::Three;
use crate::xml::Content;

pub const BACKUP: &str = ".orig";

/// `None` unless git has the file as unmerged and it holds git's own result: markers, or, where git cannot
/// merge at all, plain ours.
pub fn from_index(
    path: &Path,
    bytes: &[u8],
    has_git_markers: bool,
    rules: &RulesFlag,
) -> Result<Option<Outcome>, Error> {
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
    let inputs: Three<Content> = stages.map(Content::from);
    is_gits.then(|| validated_merge(inputs.each_ref(), options, flags.validator(&config), path)).transpose()
}
