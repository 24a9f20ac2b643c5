//! Finds out what git was doing when it stopped at a conflict, and which commits the sides come from.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::command::path_from;
use super::{Git, GitError};

/// The authors of a side are taken from this many of its newest commits.
const NEWEST_COMMITS: &str = "--max-count=50";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    /// Also a pull that merges.
    Merge,
    Rebase,
    CherryPick,
    Revert,
    Stash,
}

pub struct Stopped {
    pub operation: Operation,
    /// In a rebase, what it is going onto.
    pub our_branch: String,
    /// In a rebase, the branch that is being rebased.
    pub their_branch: String,
    /// Git's name for the commit that is being brought in, such as `MERGE_HEAD`.
    pub their_commit: &'static str,
    /// The subject of that commit.
    pub subject: String,
    /// The commit that the sides are compared with, if there is one.
    pub base: Option<String>,
}

impl Stopped {
    /// `None` if git has left no record, as after a stash or a squash.
    pub fn find() -> Option<Stopped> {
        if let Some(head) = commit("MERGE_HEAD") {
            // The message is the only record of the name that was typed: `Merge branch 'topic' of …`.
            let message = state_file("MERGE_MSG").unwrap_or_default();
            let named = message.lines().next().and_then(|line| line.split('\'').nth(1));
            return Some(Stopped {
                their_branch: branch_at(&head, named),
                base: Git::new(["merge-base", "HEAD", &head]).text().ok(),
                ..Stopped::at(Operation::Merge, "MERGE_HEAD")
            });
        }
        let rebase_file = |name| {
            ["rebase-merge", "rebase-apply"].iter().find_map(|folder| state_file(&format!("{folder}/{name}")))
        };
        if let (Some(branch), Some(onto), Some(_)) =
            (rebase_file("head-name"), rebase_file("onto"), commit("REBASE_HEAD"))
        {
            return Some(Stopped {
                our_branch: branch_at(&commit(&onto)?, None),
                their_branch: branch.trim_start_matches("refs/heads/").to_owned(),
                ..Stopped::at(Operation::Rebase, "REBASE_HEAD")
            });
        }
        if let Some(head) = commit("CHERRY_PICK_HEAD") {
            let their_branch = branch_at(&head, None);
            return Some(Stopped { their_branch, ..Stopped::at(Operation::CherryPick, "CHERRY_PICK_HEAD") });
        }
        let base = Some(commit("REVERT_HEAD")?);
        Some(Stopped { base, ..Stopped::at(Operation::Revert, "REVERT_HEAD") })
    }

    /// Git does not record which stash it applied, so this takes it for the newest.
    pub fn at_stash() -> Stopped {
        Stopped::at(Operation::Stash, "refs/stash")
    }

    /// What holds for most operations: one commit is applied to the current branch.
    fn at(operation: Operation, their_commit: &'static str) -> Stopped {
        Stopped {
            operation,
            our_branch: Git::new(["symbolic-ref", "--quiet", "--short", "HEAD"])
                .text()
                .unwrap_or("HEAD".into()),
            their_branch: String::new(),
            their_commit,
            subject: log("%s").args(["--max-count=1", their_commit, "--"]).text().unwrap_or_default(),
            base: commit(&format!("{their_commit}^")),
        }
    }
}

fn commit(name: &str) -> Option<String> {
    Git::new(["rev-parse", "--quiet", "--verify", "--end-of-options", &format!("{name}^{{commit}}")])
        .text()
        .ok()
}

/// The content of a file in the git directory.
fn state_file(name: &str) -> Option<String> {
    let bytes = std::fs::read(Git::new(["rev-parse", "--git-path", name]).path().ok()?).ok()?;
    Some(String::from_utf8_lossy(&bytes).trim_end().to_owned())
}

fn log(format: &str) -> Git {
    Git::new(["--literal-pathspecs", "log", "--no-show-signature", &format!("--format={format}")])
}

/// A name for a commit. `named` is what the user called it, perhaps without its remote.
fn branch_at(commit: &str, named: Option<&str>) -> String {
    let format = "--format=%(if)%(symref)%(then)%(else)%(refname:short)%(end)";
    let listed =
        Git::new(["for-each-ref", format, "--points-at", commit, "refs/heads", "refs/remotes"]).text();
    let listed = listed.unwrap_or_default();
    let mut branches = listed.lines().filter(|branch| !branch.is_empty());
    let found = match named {
        Some(named) => {
            branches.find(|branch| *branch == named || branch.ends_with(&format!("/{named}"))).or(Some(named))
        }
        None => branches.next(),
    };
    let by_descent = || Git::new(["name-rev", "--name-only", "--no-undefined", "--always", commit]).text();
    found.map_or_else(|| by_descent().unwrap_or_default(), str::to_owned)
}

/// Who changed a file on the way from `base` to `commit`, the latest first.
pub fn authors(commit: &str, base: Option<&str>, path: &Path) -> Vec<String> {
    let since = base.map(|base| format!("^{base}"));
    let names = |flags: &[&str], since: Option<&String>| {
        let listed = log("%aN").args(flags).arg(commit).args(since).arg("--").arg(path).text();
        listed.ok().filter(|names| !names.is_empty())
    };
    // The base of a cherry-pick or a stash may be ahead of the commit, which then has nothing since.
    let listed =
        names(&["--no-merges", NEWEST_COMMITS], since.as_ref()).or_else(|| names(&["--max-count=1"], None));
    let mut authors: Vec<String> = Vec::new();
    for name in listed.unwrap_or_default().lines() {
        if !authors.iter().any(|known| known == name) {
            authors.push(name.to_owned());
        }
    }
    authors
}

/// The files of the work tree that differ from a commit. Their paths are relative to the current folder.
pub fn changed_since(commit: &str) -> Result<Vec<PathBuf>, GitError> {
    let flags = ["diff", "--name-only", "-z", "--no-renames", "--no-relative", "--no-ext-diff", commit, "--"];
    let (to_root, here) =
        (Git::new(["rev-parse", "--show-cdup"]).path()?, Git::new(["rev-parse", "--show-prefix"]).path()?);
    let from_here =
        |path: PathBuf| path.strip_prefix(&here).map_or_else(|_| to_root.join(&path), Path::to_owned);
    let mut paths = Vec::from_iter(Git::new(flags).fields()?.iter().map(|field| from_here(path_from(field))));
    paths.dedup();
    Ok(paths)
}

pub fn content_at(commit: &str, path: &Path) -> Result<Vec<u8>, GitError> {
    let mut name = OsString::from(format!("{commit}:./"));
    name.push(path);
    Git::new(["cat-file", "blob"]).arg(name).output()
}
