//! What a merge gives back.

use crate::conflict::Conflict;
use crate::sides::Role;
use crate::xml::{Cause, ReadError};

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub bytes: Vec<u8>,
    pub conflicts: Vec<Conflict>,
    pub warnings: Vec<Warning>,
    pub fallback: Option<Fallback>,
    /// How many conflicts were settled by favouring a side, or both.
    pub favored: usize,
    /// How many conflicts were settled by taking their suggestions.
    pub suggested: usize,
    /// A person must look at the result even if it has no conflict marks.
    pub unchecked: bool,
}

impl Outcome {
    pub fn is_clean(&self) -> bool {
        self.conflicts.is_empty() && !self.unchecked
    }
}

/// Something that the merge did without a conflict, and that a person may want to look at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// 0 in an office document, where a line means nothing to the reader.
    pub(crate) line: usize,
    pub(crate) text: String,
}

impl Warning {
    /// The line of the result that it is about, counted from 1. `None` in an office document.
    pub fn line(&self) -> Option<usize> {
        Some(self.line).filter(|&line| line > 0)
    }

    /// What happened, in words.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Why a file was not merged by its structure. Its text gives the reason, and then what was done instead.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}; {}", self.reason(), self.consequence())]
pub enum Fallback {
    NotXml { role: Role, error: ReadError },
    Limit { role: Role, error: ReadError },
    Fault(String),
    Binary { kept: Role },
    LfsPointer { kept: Role },
    Office { why: String, kept: Role },
}

impl Fallback {
    pub fn internal(detail: impl std::fmt::Display) -> Fallback {
        Fallback::Fault(format!("internal fault ({detail}); please report it"))
    }

    pub fn unreadable((role, error): (Role, ReadError)) -> Fallback {
        match error.cause {
            Cause::Limit { .. } => Fallback::Limit { role, error },
            _ => Fallback::NotXml { role, error },
        }
    }

    /// The version that is the result as it stands, if nothing was merged.
    pub fn kept_whole(&self) -> Option<Role> {
        match *self {
            Fallback::Binary { kept } | Fallback::LfsPointer { kept } | Fallback::Office { kept, .. } => {
                Some(kept)
            }
            Fallback::NotXml { .. } | Fallback::Limit { .. } | Fallback::Fault(_) => None,
        }
    }

    pub fn reason(&self) -> String {
        match self {
            Fallback::NotXml { role, error } => {
                format!("{} is not XML that can be read ({error})", role.name())
            }
            Fallback::Limit { role, error } => format!("{} is too much for xmldelta ({error})", role.name()),
            Fallback::Binary { .. } => "binary content cannot be merged".into(),
            Fallback::LfsPointer { .. } => "these are Git LFS pointers, not the files".into(),
            Fallback::Fault(why) | Fallback::Office { why, .. } => why.clone(),
        }
    }

    fn consequence(&self) -> String {
        match (self, self.kept_whole()) {
            (_, Some(kept)) => format!("kept {}", kept.name()),
            (Fallback::NotXml { .. }, None) => "merged by lines".into(),
            (_, None) => "merged by lines, and not checked".into(),
        }
    }
}
