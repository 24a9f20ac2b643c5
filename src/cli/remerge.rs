//! Compares an unmerged file with git's index, and merges it again where the merge stopped without xmldelta.

use std::path::Path;

use super::Error;
use super::merge::validated_merge;
use super::settings::{MergeFlags, RulesFlag};
use super::shell::shell_word;
use crate::api::{self, Document, Markers, Merged, Options};
use crate::git::attributes;
use crate::git::config::Config;
use crate::git::index::{self, Stages};
use crate::merge::lines::is_binary;
use crate::review::Conflicted;
use crate::sides::{Side, Three};
use crate::view::comparison::{self, Input};

/// Our own merge of a file that git has as unmerged.
pub struct Remerged {
    pub merged: Merged,
    /// The file had been edited by hand, in a way that changes the merge or that the merge drops. Any other file is
    /// not worth a backup.
    pub was_edited: bool,
}

struct Unmerged<'a> {
    path: &'a Path,
    bytes: &'a [u8],
    conflicts: &'a Conflicted,
    stages: Three<Vec<u8>>,
    options: Options,
    validator: Option<&'a str>,
}

/// A new merge of the file, if git has it as unmerged and it still holds the result of git's own merge.
/// It is an error if the file has no marks and yet cannot be called resolved.
pub fn from_index(
    path: &Path,
    bytes: &[u8],
    conflicts: &Conflicted,
    rules: &RulesFlag,
) -> Result<Option<Remerged>, Error> {
    if !conflicts.has_git_markers() && conflicts.has_marks() {
        return Ok(None);
    }
    let stages = match index::stages(path) {
        Stages::All(stages) => stages,
        Stages::OneSide if !conflicts.has_marks() => {
            let why = "one side has no such file; keep it with git add, or remove it with git rm";
            return Err(Error::Refused(path.to_owned(), why.into()));
        }
        _ => return Ok(None),
    };
    let config = Config::load();
    let (flags, (rules, rules_path)) = (MergeFlags::default(), rules.for_file(path)?);
    let options = flags.options(&config)?.parsed_rules(rules, rules_path);
    let file = Unmerged { path, bytes, conflicts, stages, options, validator: flags.validator(&config) };
    if conflicts.has_marks() { file.with_markers() } else { file.without_marks() }
}

impl Unmerged<'_> {
    fn merged(&self, inputs: Three<Vec<u8>>) -> Result<Merged, Error> {
        validated_merge(inputs.map(Document::unparsed).each_ref(), &self.options, self.validator, self.path)
    }

    fn refusal(&self, why: &str, advice: &str) -> Error {
        let name = shell_word(&self.path.to_string_lossy());
        let again = format!("or drop your edits and start again: git checkout -m {name}");
        Error::Refused(self.path.to_owned(), format!("{why}; {advice}, {again}"))
    }

    fn is_sound(&self, bytes: &[u8]) -> bool {
        self.conflicts.is_sound(bytes, [&self.stages.ours, &self.stages.theirs])
    }

    /// The file has git's markers. If the user has edited it since, its two readings, with ours and with theirs
    /// in each block, stand in for the sides. So the new merge keeps those edits.
    fn with_markers(&self) -> Result<Option<Remerged>, Error> {
        let sides = Side::BOTH.map(|side| self.conflicts.with_markers_as(side));
        // The labels and the style of the markers differ from one command to the next, so only the sides count.
        let is_gits_merge =
            || index::merged_by_git(&self.stages).is_some_and(|bytes| self.has_sides(&bytes, &sides));
        let is_as_left = index::as_merge_left_it(self.path).is_some_and(|left| left == self.bytes);
        let has_untouched_sides = is_as_left || is_gits_merge();
        let inputs = match sides.clone() {
            _ if has_untouched_sides => self.stages.clone(),
            // If git's line merge doubled a key, both readings have that fault, and our merge would keep it.
            [Some(ours), Some(theirs)] if self.is_sound(&ours) && self.is_sound(&theirs) => {
                Three { base: self.stages.base.clone(), ours, theirs }
            }
            _ if !self.is_sound(&self.stages.ours) => return Ok(None),
            _ => {
                let why = "it is ill-formed or doubles a key, so a new merge could not keep your edits";
                return Err(self.refusal(why, "correct that"));
            }
        };
        let merged = self.merged(inputs)?;
        // Our own driver writes git's markers too, if it is asked to. Then the file may be this merge already.
        if self.options.for_engine().markers != Markers::Xml && self.has_sides(merged.as_bytes(), &sides) {
            return Ok(None);
        }
        // No merge reads the base that the markers show, so what was typed there survives only in a backup.
        let was_edited = (!is_as_left && self.conflicts.has_edited_base(&self.stages.base))
            || (!has_untouched_sides && self.merged(self.stages.clone())?.as_bytes() != merged.as_bytes());
        Ok(Some(Remerged { merged, was_edited }))
    }

    /// Whether `bytes` has git's markers, and gives `sides` when ours and when theirs is taken in each block.
    fn has_sides(&self, bytes: &[u8], sides: &[Option<Vec<u8>>; 2]) -> bool {
        let options = self.options.for_engine();
        Conflicted::read(bytes, &options.rules, &options.path)
            .is_ok_and(|file| Side::BOTH.map(|side| file.with_markers_as(side)) == *sides)
    }

    /// An unmerged file has no marks if somebody has resolved it, or if git could not merge it at all and left ours.
    fn without_marks(&self) -> Result<Option<Remerged>, Error> {
        // If merging theirs into the file once more changes it, the file lacks some of their changes.
        let [base, file, theirs] =
            [&*self.stages.base, self.bytes, &self.stages.theirs].map(Document::unparsed);
        let completed = api::merge(&base, &file, &theirs, &self.options.clone().favor(api::Side::Ours));
        let [old, new] =
            [self.bytes, completed.as_bytes()].map(|bytes| Input { name: "", bytes: Some(bytes) });
        let driver = attributes::values("merge", &[self.path.to_owned()]).unwrap_or_default().concat();
        let git_wrote_no_marks = driver == "unset" || (is_binary(self.bytes) && driver != "xmldelta");
        let lacks_theirs = comparison::compare(old, new, &Default::default()).differs
            || completed.fallback().is_some()
            || (git_wrote_no_marks && completed.outcome.favored > 0);
        let advice = "if you want that, git add it";
        if self.bytes == self.stages.ours && (lacks_theirs || is_binary(self.bytes)) {
            Ok(Some(Remerged { merged: self.merged(self.stages.clone())?, was_edited: false }))
        } else if lacks_theirs {
            Err(self.refusal("it has no conflict marks, but lacks some of their changes", advice))
        } else if self.is_sound(&self.stages.ours) && !self.is_sound(self.bytes) {
            Err(self.refusal("it has no conflict marks, but doubles a key", advice))
        } else {
            Ok(None)
        }
    }
}
