//! OpenDocument: an adapter around the engine. Each version is brought to a form without save noise,
//! the engine merges those, and the result is dressed again.

mod axis;
mod comments;
mod formatting;
mod grid;
mod ids;
mod manifest;
mod marks;
mod meta;
mod part;
mod parts;
pub mod portable;
pub mod reader;
mod references;
pub mod settle;
mod sheets;
mod slides;
mod styles;
mod tables;
mod tracked;
mod tree;
mod untouched;

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::conflict::Conflict;
use crate::merge::{self, Fallback, Options, Outcome, Warning};
use crate::office::package::{PackageError, is_zip};
use crate::sides::{Role, Three};
use crate::xml::{Content, ReadError};

const OFFICE_NAMESPACE: &str = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
const MEDIA_TYPE: &str = "application/vnd.oasis.opendocument.";
/// The root's start tag, with its forty declarations, lies within this many bytes of a flat file.
const ROOT_WINDOW: usize = 16 * 1024;

#[derive(Debug, thiserror::Error)]
pub enum OfficeError {
    #[error(transparent)]
    Package(#[from] PackageError),
    #[error("the package is encrypted")]
    Encrypted,
    #[error("the package is not an OpenDocument file")]
    Unknown,
    #[error("the package is damaged ({0}:{1})")]
    Part(String, ReadError),
    #[error("{}: {}", .0.name(), .1)]
    Input(Role, Box<OfficeError>),
    #[error("{0}")]
    Unmergeable(String),
}

fn unmergeable(why: impl Into<String>) -> OfficeError {
    OfficeError::Unmergeable(why.into())
}

pub fn is_flat(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(ROOT_WINDOW)];
    if memchr::memmem::find(head, MEDIA_TYPE.as_bytes()).is_none() {
        return false;
    }
    let head = String::from_utf8_lossy(head);
    let root = head
        .split('<')
        .find(|tag| !tag.trim().trim_start_matches('\u{feff}').is_empty() && !tag.starts_with(['?', '!']));
    root.is_some_and(|tag| tag.contains(OFFICE_NAMESPACE) && tag.contains(MEDIA_TYPE))
}

/// What a merge of office files has to say.
#[derive(Default)]
struct Report {
    notices: Vec<String>,
    /// Conflicts that have no place in the body. Ours is kept, and they get a comment at its start.
    unplaced: Vec<String>,
}

fn without_line(cause: String) -> Conflict {
    Conflict { cause, ..Conflict::default() }
}

fn marked(bytes: &[u8]) -> Vec<Conflict> {
    settle::conflicts(bytes)
        .unwrap_or_default()
        .into_iter()
        .map(|found| without_line(found.summary()))
        .collect()
}

pub fn merge(inputs: Three<&Content>, options: &Options) -> Outcome {
    match inputs.winner_by(|a, b| a == b) {
        Some(side) => {
            Outcome { bytes: inputs[side].to_vec(), conflicts: marked(inputs[side]), ..Outcome::default() }
        }
        None => merge_in_full(inputs, options),
    }
}

/// Merges office documents, and makes the manifest true, even if only one side changed.
pub fn merge_in_full(files: Three<&Content>, options: &Options) -> Outcome {
    let inputs = files.map(|file| &**file);
    let is_package = inputs.iter().any(|bytes| is_zip(bytes));
    let mut report = Report::default();
    let attempt = || {
        if is_package {
            parts::merge(inputs, options, &mut report)
        } else {
            part::merge_flat(files, options, &mut report)
        }
    };
    match catch_unwind(AssertUnwindSafe(attempt))
        .unwrap_or_else(|_| Err(unmergeable("internal fault; please report it")))
    {
        Ok(bytes) => {
            let conflicts = marked(&bytes);
            // A document with no place for a comment must still not pass as clean.
            let unmarked = if conflicts.is_empty() {
                report.unplaced.into_iter().map(without_line).collect()
            } else {
                conflicts
            };
            Outcome {
                bytes,
                conflicts: unmarked,
                warnings: report.notices.into_iter().map(|text| Warning { line: 0, text }).collect(),
                ..Outcome::default()
            }
        }
        Err(OfficeError::Part(..)) if !is_package => merge::merge(files, options),
        Err(why) => {
            let kept = options.favor.unwrap_or(Role::Ours);
            // Without a comment, the document would look merged to whoever opens it.
            let explains = matches!(why, OfficeError::Unmergeable(_)) && options.favor.is_none();
            let commented = explains.then(|| settle::marked_as_unmerged(inputs.ours, &why).ok());
            let bytes = commented.flatten().unwrap_or_else(|| inputs[kept].to_vec());
            let fallback = Some(Fallback::Office { why: why.to_string(), kept });
            Outcome { bytes, fallback, unchecked: options.favor.is_none(), ..Outcome::default() }
        }
    }
}
