//! Adds to each file's conflicts what only the repository knows: who the sides are, and what moved to other files.

use std::path::{Path, PathBuf};

use super::file::File;
use super::people::People;
use crate::cli::files;
use crate::git::index;
use crate::git::stopped::{self, Stopped};
use crate::hash::Set;
use crate::review::{OtherFile, OtherFiles, Session, Subject, may_have_moved_out};
use crate::sides::Side;

/// What git calls the side that comes from a stash. Nothing else tells that a stash is being applied.
const STASH_LABEL: &str = "Stashed changes";
/// Of the merge's other files, no more than this many bytes are read, so that a huge merge cannot fill the memory.
const MAX_OTHER_BYTES: usize = 64 << 20;

pub fn sessions(files: &mut [File]) -> Vec<(&File, Session<'_>)> {
    let unmerged = index::unmerged().unwrap_or_default();
    let unmerged: Set<PathBuf> = unmerged.iter().filter_map(|entry| entry.path.canonicalize().ok()).collect();
    let is_unmerged = |file: &File| file.path.canonicalize().is_ok_and(|path| unmerged.contains(&path));
    let stopped = if files.iter().any(|file| is_unmerged(file) && is_from_stash(file)) {
        Some(Stopped::at_stash())
    } else {
        files.iter().any(is_unmerged).then(Stopped::find).flatten()
    };
    let mut notes = Vec::new();
    for file in files.iter_mut() {
        let people = match stopped.as_ref().filter(|_| is_unmerged(file)) {
            Some(stopped) => Some(People::of(stopped, &file.path)),
            None => People::by_labels(&file.conflicts),
        };
        if let Some(people) = &people {
            file.conflicts.name_side(Side::Ours, &people.ours);
            file.conflicts.name_side(Side::Theirs, &people.theirs);
        }
        notes.push(people.map(|people| people.introduction()));
    }
    let follows_moves =
        |file: &File| is_unmerged(file) && file.conflicts.items().iter().any(may_have_moved_out);
    let base = stopped.as_ref().and_then(|stopped| stopped.base.as_deref()).unwrap_or("HEAD");
    let others = if files.iter().any(follows_moves) { changed_files(base) } else { Vec::new() };
    let mut sessions = Vec::new();
    for (file, note) in files.iter().zip(notes) {
        let mut session = Session::new(&file.conflicts, &file.path.to_string_lossy());
        session.notes = note.into_iter().chain(file.warning_of_loss()).collect();
        if follows_moves(file) {
            let own = file.path.canonicalize().ok();
            let is_other = |other: &&OtherFile| other.path().canonicalize().ok() != own;
            session.follow_moves(&OtherFiles::new(others.iter().filter(is_other).collect()));
        }
        session.drop_unsound_suggestions();
        sessions.push((file, session));
    }
    sessions
}

fn is_from_stash(file: &File) -> bool {
    let marker = format!("> {STASH_LABEL}");
    file.conflicts.label(Side::Theirs) == Some(STASH_LABEL)
        || memchr::memmem::find(&file.bytes, marker.as_bytes()).is_some()
}

/// The XML files of the work tree that differ from the commit `base`.
fn changed_files(base: &str) -> Vec<OtherFile> {
    let mut bytes_left = MAX_OTHER_BYTES;
    let mut read = |path: &Path| {
        let size = path.symlink_metadata().ok().filter(|found| found.is_file())?.len();
        bytes_left = bytes_left.checked_sub(usize::try_from(size).ok()?)?;
        files::read(path).ok()
    };
    let paths = stopped::changed_since(base).unwrap_or_default();
    let other_file =
        |path: &PathBuf| OtherFile::read(path, &read(path)?, || stopped::content_at(base, path).ok());
    paths.iter().filter_map(other_file).collect()
}
