//! Reads git's index, and adds to it: the tracked, staged and unmerged files. Paths are relative to the current folder.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::command::{DISTRUST_BARE_REPOSITORY, path_from};
use super::{Git, GitError};
use crate::sides::{Role, Three};

/// How the mode of a regular file starts, as opposed to that of a symlink or a submodule.
const REGULAR_FILE: &str = "100";

/// A regular file in the index.
pub struct Entry {
    pub path: PathBuf,
    /// The id of the file's content.
    blob: String,
}

impl Entry {
    /// The content as git stores it, which can differ from the file in the work tree.
    pub fn read(&self) -> Result<Vec<u8>, GitError> {
        Git::new(["cat-file", "blob", &self.blob]).output()
    }
}

/// The regular files of the whole repository that `git ls-files` lists with this flag.
fn list(flag: &str) -> Result<Vec<Entry>, GitError> {
    // <mode> <object> <stage>\t<path>
    let entry = |field: Vec<u8>| {
        let tab = field.iter().position(|&byte| byte == b'\t')?;
        let blob = String::from_utf8_lossy(&field[..tab]).split(' ').nth(1)?.to_owned();
        field.starts_with(REGULAR_FILE.as_bytes()).then(|| Entry { path: path_from(&field[tab + 1..]), blob })
    };
    let mut entries: Vec<Entry> =
        Git::new(["ls-files", "-z", flag, "--", ":/"]).fields()?.into_iter().filter_map(entry).collect();
    // An unmerged file is listed once for each of its stages.
    entries.dedup_by(|a, b| a.path == b.path);
    Ok(entries)
}

pub fn tracked() -> Result<Vec<Entry>, GitError> {
    list("--stage")
}

pub fn unmerged() -> Result<Vec<Entry>, GitError> {
    list("--unmerged")
}

pub fn is_tracked(path: &Path) -> bool {
    Git::new(["--literal-pathspecs", "ls-files", "--error-unmatch", "--"]).arg(path).output().is_ok()
}

pub fn add(paths: &[PathBuf]) -> Result<(), GitError> {
    Git::new(["--literal-pathspecs", "add", "--"]).args(paths).output().map(drop)
}

/// The versions of a file that the index holds while a merge is stopped.
pub enum Stages {
    /// The file is not unmerged.
    None,
    /// Only one side has the file. The other side deleted it, or never had it.
    OneSide,
    /// The versions as git would check them out, after its filters and its conversion of line ends. The base
    /// is empty if both sides added the file.
    All(Three<Vec<u8>>),
}

/// A version of a file as git would check it out. `source` is a revision, or a stage such as `:2`.
fn checked_out(source: &str, path: &Path) -> Option<Vec<u8>> {
    let path = std::path::absolute(path).ok()?;
    let mut name = OsString::from(format!("{source}:./"));
    name.push(path.file_name()?);
    let git = Git::new(DISTRUST_BARE_REPOSITORY).arg("-C").arg(path.parent()?);
    git.args(["cat-file", "--filters"]).arg(name).output().ok()
}

/// What git wrote into the file when the merge stopped. Some commands, such as `git apply -3`, keep no record of it.
pub fn as_merge_left_it(path: &Path) -> Option<Vec<u8>> {
    checked_out("AUTO_MERGE", path)
}

/// Git's own merge of the stages by lines, with its markers. `None` if git refuses them as binary.
pub fn merged_by_git(stages: &Three<Vec<u8>>) -> Option<Vec<u8>> {
    let folder = tempfile::tempdir().ok()?;
    let paths = Three::from_fn(|role| folder.path().join(role.name()));
    for role in Role::ALL {
        std::fs::write(&paths[role], &stages[role]).ok()?;
    }
    // The exit status counts the conflicts, so it is no sign of failure. A refusal leaves ours as it was.
    let _ = Git::new(["merge-file", "--"]).args([&paths.ours, &paths.base, &paths.theirs]).output();
    std::fs::read(&paths.ours).ok().filter(|merged| *merged != stages.ours)
}

pub fn stages(path: &Path) -> Stages {
    let stage = |number: &str| checked_out(&format!(":{number}"), path);
    // Git numbers the stages: 1 is the base, 2 is ours and 3 is theirs.
    match (stage("2"), stage("3")) {
        (Some(ours), Some(theirs)) => {
            Stages::All(Three { base: stage("1").unwrap_or_default(), ours, theirs })
        }
        (None, None) => Stages::None,
        _ => Stages::OneSide,
    }
}

/// The regular files that the next commit adds or changes.
pub fn staged() -> Result<Vec<Entry>, GitError> {
    let to_root = Git::new(["rev-parse", "--show-cdup"]).path()?;
    let raw = [
        "diff",
        "--cached",
        "--raw",
        "-z",
        "--no-abbrev",
        "--no-renames",
        "--no-relative",
        "--diff-filter=AMT",
    ];
    // :<old mode> <new mode> <old object> <new object> <status>, and then the path
    let entry = |pair: &[Vec<u8>]| {
        let head = String::from_utf8_lossy(&pair[0]);
        let [_, mode, _, blob, _] = head.split(' ').collect::<Vec<_>>()[..] else { return None };
        mode.starts_with(REGULAR_FILE)
            .then(|| Entry { path: to_root.join(path_from(&pair[1])), blob: blob.to_owned() })
    };
    Ok(Git::new(raw).fields()?.chunks_exact(2).filter_map(entry).collect())
}
