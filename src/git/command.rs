//! Runs the `git` command.

use std::ffi::OsStr;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

#[derive(Debug, thiserror::Error)]
pub enum GitError {
    #[error("cannot run git: {0}")]
    Unavailable(#[from] std::io::Error),
    #[error("git: {message}")]
    Failed { status: Option<i32>, message: String },
}

pub struct Git(Command);

impl Git {
    pub fn new<S: AsRef<OsStr>>(arguments: impl IntoIterator<Item = S>) -> Git {
        let mut command = Command::new("git");
        command.args(arguments).stdin(Stdio::null());
        Git(command)
    }

    pub fn arg(mut self, argument: impl AsRef<OsStr>) -> Git {
        self.0.arg(argument);
        self
    }

    /// Through a file, so that neither side can block on a full pipe.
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

    pub fn output(self) -> Result<Vec<u8>, GitError> {
        self.output_if(|output| output.status.success())
    }

    /// Of `git diff --no-index`, whose status 1 can mean that there are some.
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

    /// Of a command that was given `-z`.
    pub fn fields(self) -> Result<Vec<Vec<u8>>, GitError> {
        let output = self.output()?;
        Ok(output
            .split_inclusive(|&byte| byte == 0)
            .map(|field| field.strip_suffix(b"\0").unwrap_or(field).to_vec())
            .collect())
    }

    /// Of a command that prints one line.
    pub fn text(self) -> Result<String, GitError> {
        Ok(String::from_utf8_lossy(&self.output()?).trim_end().to_owned())
    }

    /// Of a command that prints one path.
    pub fn path(self) -> Result<PathBuf, GitError> {
        let output = self.output()?;
        Ok(path_from(output.strip_suffix(b"\n").unwrap_or(&output)))
    }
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

/// The nearest folder at or above `start` that has a `.git`. No process is started for this.
pub fn find_work_tree(start: &Path) -> Option<PathBuf> {
    std::path::absolute(start)
        .ok()?
        .ancestors()
        .find(|folder| folder.join(".git").exists())
        .map(Path::to_owned)
}
