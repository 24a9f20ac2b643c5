//! The trouble that stops a command.

use std::path::{Path, PathBuf};

use crate::api;
use crate::git::GitError;
use crate::rules::RulesError;
use crate::xml::ReadError;
use crate::xml::encode::Unwritable;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{}: {}", .0.display(), .1)]
    Io(PathBuf, std::io::Error),
    #[error("{}:{}", .0.display(), .1)]
    Xml(PathBuf, ReadError),
    #[error("{}:{}", .0.display(), .1)]
    Rules(PathBuf, RulesError),
    #[error("{}: {}", .0.display(), .1)]
    Encoding(PathBuf, Unwritable),
    #[error("{}: {}", .0.display(), .1)]
    Office(PathBuf, crate::office::OfficeError),
    #[error("{}", .1.in_file(.0.display()))]
    Source(PathBuf, api::Error),
    #[error("this delta could not be read again ({}), so it was not written; send the new version itself", .0.cause)]
    UnreadableDelta(ReadError),
    #[error("{}; nothing was changed", .1.in_file(.0.display()))]
    Patch(PathBuf, api::Error),
    #[error(transparent)]
    Algebra(api::Error),
    #[error("{}: {}; nothing was changed", .0.display(), .1)]
    Refused(PathBuf, String),
    #[error("git config {key} is {value:?}, but must be {allowed}")]
    Setting { key: &'static str, value: String, allowed: &'static str },
    #[error("the validator {0:?} cannot be run: {1}")]
    Validator(String, String),
    #[error(transparent)]
    Git(#[from] GitError),
    #[error("cannot read the repository: {}", .0.message())]
    History(#[from] git2::Error),
    #[error("{0}")]
    Usage(String),
    #[error("internal fault; please run this again with RUST_BACKTRACE=1 and report it")]
    Internal,
}

impl Error {
    pub fn io(path: &Path) -> impl Fn(std::io::Error) -> Error {
        |error| Error::Io(path.to_owned(), error)
    }
}
