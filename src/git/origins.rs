//! Asks git where a setting comes from, for the commands that change or explain the set-up.
//!
//! `git config --global` and `--local` read one file, and pass over its `include` and `includeIf` sections. So
//! these functions let git read its whole config, and keep the scope that git gives each value.

use std::path::{Path, PathBuf};

use super::Git;
use super::command::path_from;

/// Which config is meant: that of the current repository, or the user's own, which holds for all
/// repositories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Repository,
    Global,
}

/// One value of a key, and its origin.
pub struct Definition {
    /// `None` for the system's config and for `git -c`. An included file has the scope of the file that includes it.
    pub scope: Option<Scope>,
    /// `None` for `git -c`.
    pub file: Option<PathBuf>,
    pub key: String,
    pub value: Vec<u8>,
}

impl Definition {
    pub fn path(&self) -> PathBuf {
        path_from(&self.value)
    }
}

/// The values of the keys that match a regular expression, in the order in which git reads them. The last
/// value of a key is the one in force. There are none if git is missing or fails.
pub fn matching(pattern: &str) -> Vec<Definition> {
    ask(&["--get-regexp", pattern])
}

/// The values of a key that holds a path, with `~` expanded. The key must be given in lower case.
pub fn paths(key: &str) -> Vec<Definition> {
    ask(&["--type=path", "--get-regexp", &format!("^{}$", key.replace('.', r"\."))])
}

fn ask(arguments: &[&str]) -> Vec<Definition> {
    let git = Git::new(["config", "-z", "--show-scope", "--show-origin"]).args(arguments);
    let fields = git.fields().unwrap_or_default();
    // Git names the repository's own files from the root of the work tree, if it is started inside it. From
    // outside, `--show-cdup` gives a full path, and git stays where it is.
    let to_root = Git::new(["rev-parse", "--show-cdup"]).path().ok();
    let to_root = to_root.filter(|path| path.is_relative()).unwrap_or_default();
    fields.chunks_exact(3).map(|fields| definition(fields, &to_root)).collect()
}

/// Reads the three fields `global`, `file:PATH` and `KEY\nVALUE`.
fn definition(fields: &[Vec<u8>], to_root: &Path) -> Definition {
    let scope = match &fields[0][..] {
        b"local" | b"worktree" => Some(Scope::Repository),
        b"global" => Some(Scope::Global),
        _ => None,
    };
    let mut setting = fields[2].splitn(2, |&byte| byte == b'\n');
    Definition {
        scope,
        file: fields[1].strip_prefix(b"file:").map(|path| to_root.join(path_from(path))),
        key: String::from_utf8_lossy(setting.next().unwrap_or_default()).into_owned(),
        value: setting.next().unwrap_or_default().to_vec(),
    }
}
