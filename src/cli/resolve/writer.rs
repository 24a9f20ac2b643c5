//! Writes resolved files, and the edits that follow moved content into other files.
//!
//! Such another file may have conflicts of its own, which were read before the edit was made in it. So the writer
//! remembers its edits, and makes them again in whatever it writes to that file later.

use std::path::{Path, PathBuf};

use super::file::{File, conflicts_in};
use crate::cli::output::counted;
use crate::cli::saving::{self, Saved};
use crate::cli::settings::RulesFlag;
use crate::cli::shell::shell_word;
use crate::cli::{Error, Status, files};
use crate::hash::Map;
use crate::review::{Session, Subject, Transfer, questions};
use crate::xml::{encode, encoding};

/// The suffix of the copy that keeps a hand-edited file as it was before it was merged again.
const BACKUP: &str = ".orig";

pub struct Writer<'a> {
    rules: &'a RulesFlag,
    /// What each file was last resolved to. The page saves again after one of its files has failed.
    written: Map<PathBuf, Vec<u8>>,
    transfers: Vec<Transfer>,
}

impl<'a> Writer<'a> {
    pub fn new(rules: &'a RulesFlag) -> Self {
        Writer { rules, written: Map::default(), transfers: Vec::new() }
    }

    /// Writes what a person has replied, unless somebody else has written the file meanwhile.
    pub fn save(&mut self, file: &File, session: &Session) -> Result<Saved, Error> {
        let written = self.written.get(&file.path);
        if session.answered() > 0 || written.is_some() || file.remerged.is_some() {
            let expected = self.with_transfers(&file.path, written.unwrap_or(&file.bytes).clone())?;
            saving::require_unchanged(&file.path, &expected, session)?;
        }
        self.write(file, file.resolved(session.decisions())?, session.answered(), &session.transfers())
    }

    /// Writes the file if there is anything to write. `count` conflicts were resolved.
    pub fn write(
        &mut self,
        file: &File,
        resolved: Option<Vec<u8>>,
        count: usize,
        transfers: &[&Transfer],
    ) -> Result<Saved, Error> {
        let name = file.path.to_string_lossy();
        let mut saved = Saved {
            status: Status::clean_if(file.questions.is_empty()),
            report: Vec::new(),
            finished: Vec::new(),
        };
        let remerged = || file.remerged.as_ref().map(|again| again.merged.as_bytes().to_vec());
        let taken_back = || self.written.contains_key(&file.path).then(|| file.bytes.clone());
        let Some(bytes) = resolved.or_else(remerged).or_else(taken_back) else { return Ok(saved) };
        let complete = self.with_transfers(&file.path, bytes.clone())?;
        // The other files come first, so that a failure cannot leave an edit in neither file.
        self.make_transfers(transfers, &name, &mut saved)?;
        if let Some(again) = &file.remerged {
            let backup =
                again.was_edited.then(|| files::write_beside(&file.path, BACKUP, &file.bytes)).transpose()?;
            let kept = backup.map(|backup| format!("; what the file held is in {}", backup.display()));
            saved.report.push(format!("{name}: merged again from the index{}", kept.unwrap_or_default()));
        }
        files::replace(&file.path, &complete)?;
        self.written.insert(file.path.clone(), bytes);

        let left = self.conflicts_left(&file.path, &complete);
        saved.status = Status::clean_if(left == 0);
        let next = if left == 0 {
            saved.finished.insert(0, file.path.clone());
            let words = saved.finished.iter().map(|path| shell_word(&path.to_string_lossy()));
            format!("next: git add {}", Vec::from_iter(words).join(" "))
        } else {
            format!("{left} left")
        };
        let done =
            if count == 0 { String::new() } else { format!("resolved {}; ", counted(count, "conflict")) };
        saved.report.push(format!("{name}: {done}{next}"));
        Ok(saved)
    }

    /// Makes the edits that are not made yet. If one no longer fits its file, none is made.
    fn make_transfers(
        &mut self,
        transfers: &[&Transfer],
        from: &str,
        saved: &mut Saved,
    ) -> Result<(), Error> {
        let mut targets = Vec::from_iter(transfers.iter().map(|transfer| &transfer.file));
        targets.sort();
        targets.dedup();
        let waiting = Vec::from_iter(transfers.iter().copied().filter(|new| !self.transfers.contains(new)));
        let waiting_for =
            |path: &PathBuf| Vec::from_iter(waiting.iter().copied().filter(|new| new.file == *path));
        let edited =
            |path: &&PathBuf| waiting_for(path).into_iter().try_fold(files::read(path)?, transferred);
        let results = targets.iter().map(edited).collect::<Result<Vec<_>, _>>()?;
        for (path, bytes) in targets.into_iter().zip(results) {
            files::replace(path, &bytes)?;
            self.transfers.extend(waiting_for(path).into_iter().cloned());
            saved
                .report
                .push(format!("{}: made the edit from {from} here; add this file too", path.display()));
            if self.conflicts_left(path, &bytes) == 0 {
                saved.finished.push(path.clone());
            }
        }
        Ok(())
    }

    fn with_transfers(&self, path: &Path, bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
        let is_for_file =
            |transfer: &&Transfer| transfer.file.canonicalize().ok() == path.canonicalize().ok();
        self.transfers.iter().filter(is_for_file).try_fold(bytes, transferred)
    }

    fn conflicts_left(&self, path: &Path, bytes: &[u8]) -> usize {
        conflicts_in(path, bytes, self.rules).map_or(0, |conflicts| questions(conflicts.items()).len())
    }
}

fn transferred(bytes: Vec<u8>, Transfer { file, old, new }: &Transfer) -> Result<Vec<u8>, Error> {
    let (text, encoding) = encoding::decode(&bytes).map_err(|error| Error::Xml(file.clone(), error))?;
    if text.matches(old.as_str()).count() != 1 {
        return Err(Error::Refused(file.clone(), "what was moved here has changed meanwhile".into()));
    }
    encode::bytes(text.replacen(old, new, 1), encoding).map_err(|error| Error::Encoding(file.clone(), error))
}
