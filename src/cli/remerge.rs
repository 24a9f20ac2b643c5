//! Compares an unmerged file with git's index, and merges it again where the merge stopped without xmldelta.

use std::path::Path;

use super::Error;
use super::merge::validated_merge;
use super::settings::{MergeFlags, RulesFlag};
use crate::format;
use crate::git::attributes;
use crate::git::config::Config;
use crate::git::index::{self, Stages};
use crate::merge::lines::is_binary;
use crate::merge::{Markers, Options, Outcome, lines};
use crate::review::Conflicted;
use crate::sides::{Role, Side, Three};
use crate::view::comparison::{self, Input};
use crate::view::terminal::shell_word;
use crate::xml::Content;

pub const BACKUP: &str = ".orig";

struct Unmerged<'a> {
    path: &'a Path,
    bytes: &'a [u8],
    conflicts: &'a Conflicted,
    stages: Three<Vec<u8>>,
    options: Options<'a>,
    validator: Option<&'a str>,
}

/// A new merge, if git has the file as unmerged and it holds git's own result. Refuses a file that has no
/// marks and still cannot be called resolved.
pub fn from_index(
    path: &Path,
    bytes: &[u8],
    conflicts: &Conflicted,
    rules: &RulesFlag,
) -> Result<Option<Outcome>, Error> {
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
    let options = Options { rules, path: rules_path, ..flags.options(&config)? };
    let file = Unmerged { path, bytes, conflicts, stages, options, validator: flags.validator(&config) };
    if conflicts.has_marks() { file.with_markers() } else { file.without_marks() }
}

impl Unmerged<'_> {
    fn merged(&self, inputs: Three<Vec<u8>>) -> Result<Outcome, Error> {
        validated_merge(inputs.map(Content::from).each_ref(), self.options.clone(), self.validator, self.path)
    }

    fn refusal(&self, why: &str, advice: &str) -> Error {
        let name = shell_word(&self.path.to_string_lossy());
        let again = format!("or drop your edits and start again: git checkout -m {name}");
        Error::Refused(self.path.to_owned(), format!("{why}; {advice}, {again}"))
    }

    fn is_sound(&self, bytes: &[u8]) -> bool {
        self.conflicts.is_sound(bytes, [&self.stages.ours, &self.stages.theirs])
    }

    /// What the user has changed since git stopped goes into both sides, so that the new merge keeps it.
    fn with_markers(&self) -> Result<Option<Outcome>, Error> {
        let sides = Side::BOTH.map(|side| self.conflicts.with_markers_as(side));
        let is_untouched = Side::BOTH.into_iter().zip(&sides).all(|(side, bytes)| {
            let options = Options { favor: Some(side.into()), ..Options::default() };
            bytes.as_ref() == Some(&lines::merge(self.stages.each_ref().map(Vec::as_slice), &options).bytes)
        });
        let inputs = match sides.clone() {
            _ if is_untouched => self.stages.clone(),
            // A fault of git's own in both sides would pass for something that the authors wanted.
            [Some(ours), Some(theirs)] if self.is_sound(&ours) && self.is_sound(&theirs) => {
                Three { base: self.stages.base.clone(), ours, theirs }
            }
            _ if !self.is_sound(&self.stages.ours) => return Ok(None),
            _ => {
                let why = "it is ill-formed or doubles a key, so a new merge could not keep your edits";
                return Err(self.refusal(why, "correct that"));
            }
        };
        let outcome = self.merged(inputs)?;
        // The driver writes such markers too, if it is asked to.
        let is_news = self.options.markers == Markers::Xml
            || Conflicted::read(&outcome.bytes, &self.options.rules, &self.options.path)
                .is_ok_and(|new| Side::BOTH.map(|side| new.with_markers_as(side)) != sides);
        Ok(is_news.then_some(outcome))
    }

    /// Either somebody has resolved it, or git left ours because it could not merge at all.
    fn without_marks(&self) -> Result<Option<Outcome>, Error> {
        let inputs = Three { base: &*self.stages.base, ours: self.bytes, theirs: &self.stages.theirs };
        let options = Options { favor: Some(Role::Ours), ..self.options.clone() };
        let completed = format::merge(inputs.map(Content::from).each_ref(), &options);
        let [old, new] = [self.bytes, &completed.bytes].map(|bytes| Input { name: "", bytes: Some(bytes) });
        let driver = attributes::values("merge", &[self.path.to_owned()]).unwrap_or_default().concat();
        let had_no_marks = driver == "unset" || (is_binary(self.bytes) && driver != "xmldelta");
        let lacks_theirs = comparison::compare(old, new, &Default::default()).differs
            || completed.fallback.is_some()
            || (had_no_marks && completed.favored > 0);
        let advice = "if you want that, git add it";
        if self.bytes == self.stages.ours && (lacks_theirs || is_binary(self.bytes)) {
            self.merged(self.stages.clone()).map(Some)
        } else if lacks_theirs {
            Err(self.refusal("it has no conflict marks, but lacks some of their changes", advice))
        } else if self.is_sound(&self.stages.ours) && !self.is_sound(self.bytes) {
            Err(self.refusal("it has no conflict marks, but doubles a key", advice))
        } else {
            Ok(None)
        }
    }
}
