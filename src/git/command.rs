//! Runs the `git` command, and reads what it prints.

use std::ffi::OsStr;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// A repository can commit a folder that looks like a bare repository. Started in there, git would read that
/// folder's config, and run the commands that it names, such as `core.fsmonitor`. These arguments forbid that.
pub const DISTRUST_BARE_REPOSITORY: [&str; 2] = ["-c", "safe.bareRepository=explicit"];

#[derive(Debug, thiserror::Error)]
pub enum GitError {
    #[error("cannot run git: {0}")]
    Unavailable(#[from] std::io::Error),
    /// Git ran and failed. `message` is the first line of its standard error, and `status` is `None` if a
    /// signal killed it.
    #[error("git: {message}")]
    Failed { status: Option<i32>, message: String },
}

/// A git command that is being put together. The methods that return its output run it.
pub struct Git(Command);

impl Git {
    pub fn new<S: AsRef<OsStr>>(arguments: impl IntoIterator<Item = S>) -> Git {
        let mut command = Command::new("git");
        if is_among_committed_files() {
            command.args(DISTRUST_BARE_REPOSITORY);
        }
        // With this old variable, `git config` alone reads just one file, and would miss the settings by which
        // the rest of git works.
        command.env_remove("GIT_CONFIG");
        command.args(arguments).stdin(Stdio::null());
        Git(command)
    }

    pub fn arg(mut self, argument: impl AsRef<OsStr>) -> Git {
        self.0.arg(argument);
        self
    }

    /// Gives the command `bytes` as its standard input. They go through a temporary file, so that neither
    /// process can block on a full pipe.
    pub fn input(mut self, bytes: &[u8]) -> Result<Git, GitError> {
        let mut file = tempfile::tempfile()?;
        file.write_all(bytes)?;
        file.rewind()?;
        self.0.stdin(file);
        Ok(self)
    }

    pub fn args<S: AsRef<OsStr>>(mut self, arguments: impl IntoIterator<Item = S>) -> Git {
        self.0.args(arguments);
        self
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Git {
        self.0.env(name, value);
        self
    }

    /// Runs the command and returns its standard output. Any exit status but 0 is an error.
    pub fn output(self) -> Result<Vec<u8>, GitError> {
        self.output_if(|output| output.status.success())
    }

    /// Like [`Git::output`], for `git diff --no-index`. That command exits with 1 both when the files differ
    /// and when it fails, so the status 1 counts as success if a diff was printed.
    pub fn differences(self) -> Result<Vec<u8>, GitError> {
        self.output_if(|output| {
            output.status.success() || (output.status.code() == Some(1) && !output.stdout.is_empty())
        })
    }

    fn output_if(mut self, has_succeeded: fn(&Output) -> bool) -> Result<Vec<u8>, GitError> {
        let output = self.0.output()?;
        if has_succeeded(&output) {
            return Ok(output.stdout);
        }
        let message = String::from_utf8_lossy(&output.stderr);
        let message = message.lines().next().unwrap_or("failed").trim_start_matches("fatal: ").to_owned();
        Err(GitError::Failed { status: output.status.code(), message })
    }

    /// Runs a command that was given `-z`, and splits its output at the zero bytes.
    pub fn fields(self) -> Result<Vec<Vec<u8>>, GitError> {
        let output = self.output()?;
        Ok(output
            .split_inclusive(|&byte| byte == 0)
            .map(|field| field.strip_suffix(b"\0").unwrap_or(field).to_vec())
            .collect())
    }

    /// Runs a command that prints one line, and returns the line without its end.
    pub fn text(self) -> Result<String, GitError> {
        Ok(String::from_utf8_lossy(&self.output()?).trim_end().to_owned())
    }

    /// Runs a command that prints one path, which need not be UTF-8.
    pub fn path(self) -> Result<PathBuf, GitError> {
        let output = self.output()?;
        Ok(path_from(output.strip_suffix(b"\n").unwrap_or(&output)))
    }
}

/// Whether the current folder lies in a work tree, and not in its `.git`. A bare repository anywhere else is the
/// user's own, and must keep working.
fn is_among_committed_files() -> bool {
    let Ok(here) = std::env::current_dir() else { return false };
    find_work_tree(&here).is_some_and(|root| !here.starts_with(root.join(".git")))
}

/// The path as git spells it on every system. The shell of Git for Windows is a Unix one, to which only a forward
/// slash is sure to mean a path.
pub fn with_slashes(path: &str) -> String {
    path.replace(std::path::MAIN_SEPARATOR, "/")
}

#[cfg(unix)]
pub fn path_from(bytes: &[u8]) -> PathBuf {
    <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

/// Git for Windows prints paths as UTF-8.
#[cfg(not(unix))]
pub fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

/// The nearest folder at or above `start` that has a `.git`. This is much faster than asking git, since it
/// starts no process.
pub fn find_work_tree(start: &Path) -> Option<PathBuf> {
    std::path::absolute(start)
        .ok()?
        .ancestors()
        .find(|folder| folder.join(".git").exists())
        .map(Path::to_owned)
}
