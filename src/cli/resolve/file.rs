//! A file that `resolve` works on: its conflicts, and which of them were asked for.

use std::path::{Path, PathBuf};

use crate::api;
use crate::cli::output::{self, counted};
use crate::cli::remerge::{self, Remerged};
use crate::cli::settings::RulesFlag;
use crate::cli::{Error, Status, files, loss};
use crate::format::Format;
use crate::git::index::{self, Stages};
use crate::review::{Conflicted, Decision, Question, Subject, questions};
use crate::xml::path;

pub struct File {
    pub path: PathBuf,
    /// What was on disk when it was opened.
    pub bytes: Vec<u8>,
    /// Our own merge of the file, if the one on disk is git's and is to be replaced.
    pub remerged: Option<Remerged>,
    pub conflicts: Conflicted,
    pub questions: Vec<Question>,
    /// The indexes of the questions that `--only` asks for, or of all.
    pub selected: Vec<usize>,
}

pub fn conflicts_in(path: &Path, bytes: &[u8], rules: &RulesFlag) -> Result<Conflicted, Error> {
    let (rules, rules_path) = rules.for_file(path)?;
    Conflicted::read(bytes, &rules, &rules_path)
        .map_err(|error| Error::Source(path.to_owned(), api::Error::of_open(error)))
}

impl File {
    pub fn open(path: &Path, only: &[String], rules: &RulesFlag) -> Result<File, Error> {
        let bytes = files::read(path)?;
        let (mut conflicts, mut remerged) = (conflicts_in(path, &bytes, rules)?, None);
        if let Some(again) = remerge::from_index(path, &bytes, &conflicts, rules)? {
            match again.merged.fallback() {
                None => {
                    conflicts = conflicts_in(path, again.merged.as_bytes(), rules)?;
                    remerged = Some(again);
                }
                // The file is just ours, and must not pass for one that is resolved.
                Some(why) if !conflicts.has_marks() => {
                    return Err(Error::Refused(
                        path.to_owned(),
                        format!("{why}, so their change is not in it"),
                    ));
                }
                Some(_) => {}
            }
        }
        if conflicts.has_marks()
            && let Stages::All(stages) = index::stages(path)
        {
            conflicts.learn_from(stages);
        }
        let questions = questions(conflicts.items());
        let is_named = |index: usize, query: &String| match query.parse::<usize>() {
            Ok(number) => number == index + 1,
            Err(_) => questions[index]
                .places
                .iter()
                .any(|&place| path::matches(&conflicts.items()[place].path, query)),
        };
        let is_asked = |&index: &usize| only.is_empty() || only.iter().any(|query| is_named(index, query));
        let selected = (0..questions.len()).filter(is_asked).collect();
        Ok(File { path: path.to_owned(), bytes, remerged, conflicts, questions, selected })
    }

    /// The file with these decisions. `None` if nothing is decided.
    pub fn resolved(&self, decisions: &[Option<Decision>]) -> Result<Option<Vec<u8>>, Error> {
        let result = decisions.iter().any(Option::is_some).then(|| self.conflicts.result(decisions));
        result.transpose().map_err(|why| Error::Refused(self.path.clone(), why.0))
    }

    /// An office document that could not be merged at all has one conflict, and taking ours there loses all of
    /// their changes. If that conflict is selected, these lines list those changes. Otherwise there are none.
    pub fn warning_of_loss(&self) -> Vec<String> {
        let office = Format::of(&self.bytes).office().filter(|_| self.remerged.is_none());
        let found = office.and_then(|office| office.conflicts(&self.bytes).ok()).unwrap_or_default();
        let places = self.selected.iter().flat_map(|&index| &self.questions[index].places);
        if !places.filter_map(|&place| found.get(place)).any(|found| found.is_whole_document()) {
            return Vec::new();
        }
        let mut lines = vec![
            "warning: this file could not be merged, so taking ours loses all of their changes".to_owned(),
        ];
        if let Stages::All(stages) = index::stages(&self.path) {
            lines.extend(loss::changes(&stages.base, &stages.theirs));
        }
        lines
    }

    pub fn tell_of_remerge(&self) -> Status {
        if self.remerged.is_some() {
            let left = counted(self.questions.len(), "conflict");
            output::say(format!(
                "{}: git merged this by itself; without --list it is merged again, with {left}",
                self.path.display()
            ));
        }
        Status::clean_if(self.selected.is_empty() && self.remerged.is_none())
    }
}
