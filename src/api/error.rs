//! The library's one error type.

use std::fmt;

use crate::patch::algebra::AlgebraError;
use crate::patch::format::FormatError;
use crate::patch::{ApplyError, SourceError};
use crate::review::{OpenError, Refusal};

/// What went wrong. Its text gives the line and the cause, where there is one.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    starts_with_line: bool,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A document is not XML or an office document that can be read.
    Document,
    /// A rules file has a mistake.
    Rules,
    /// A delta is damaged, or of a newer version.
    Delta,
    /// A delta does not go with this document, or with the other delta.
    Mismatch,
    /// Two deltas change the same thing.
    Dependent,
    /// A conflict is damaged, or cannot be resolved in the way that was picked.
    Conflict,
}

impl Error {
    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The error as a compiler would print it: `a.xml:1:7: …`, or `a.odt: …` where there is no line.
    pub fn in_file(&self, name: impl fmt::Display) -> String {
        format!("{name}:{}{}", if self.starts_with_line { "" } else { " " }, self.message)
    }

    pub(super) fn new(kind: ErrorKind, cause: impl fmt::Display) -> Error {
        Error { kind, message: cause.to_string(), starts_with_line: false }
    }

    /// For a cause whose text starts with a line number.
    pub(super) fn at_line(kind: ErrorKind, cause: impl fmt::Display) -> Error {
        Error { starts_with_line: true, ..Error::new(kind, cause) }
    }

    pub(super) fn of_source(error: SourceError) -> Error {
        match error {
            SourceError::Xml(error) => Error::at_line(ErrorKind::Document, error),
            other => Error::new(ErrorKind::Document, other),
        }
    }

    pub(super) fn of_format(error: FormatError) -> Error {
        match error {
            FormatError::Unreadable(_) | FormatError::Damaged { .. } => {
                Error::at_line(ErrorKind::Delta, error)
            }
            FormatError::NoDelta | FormatError::Newer(_) => Error::new(ErrorKind::Delta, error),
        }
    }

    pub(super) fn of_apply(error: ApplyError) -> Error {
        match error {
            ApplyError::Damaged => Error::new(ErrorKind::Delta, error),
            ApplyError::Source(error) => Error::of_source(error).with_kind(ErrorKind::Mismatch),
            other => Error::new(ErrorKind::Mismatch, other),
        }
    }

    pub(crate) fn of_open(error: OpenError) -> Error {
        match error {
            OpenError::Xml(error) => Error::at_line(ErrorKind::Document, error),
            OpenError::Element(error) => Error::at_line(ErrorKind::Conflict, error),
            OpenError::Office(error) => Error::new(ErrorKind::Document, error),
        }
    }

    pub(super) fn of_refusal(refusal: Refusal) -> Error {
        Error::new(ErrorKind::Conflict, refusal)
    }

    pub(super) fn with_kind(self, kind: ErrorKind) -> Error {
        Error { kind, ..self }
    }
}

impl From<AlgebraError> for Error {
    fn from(error: AlgebraError) -> Error {
        let is_dependent = matches!(error, AlgebraError::Dependent(_));
        Error::new(if is_dependent { ErrorKind::Dependent } else { ErrorKind::Mismatch }, error)
    }
}
