//! The way into the office code: three documents give one, whatever goes wrong.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::comment::Comment;
use super::conflict::OfficeConflict;
use super::error::{OfficeError, Refusal};
use super::file::Container;
use super::report::Report;
use super::suite::{Suite, open, open_package};
use super::view::View;
use crate::conflict::Conflict;
use crate::hash::Set;
use crate::merge::{self, Fallback, Options, Outcome, Warning};
use crate::parallel;
use crate::sides::{Role, Side, Three};
use crate::xml::Content;
use crate::xml::text::collapsed;

/// The comment of a refused merge quotes so many of their lines. LibreOffice is slow to show a longer one.
const MAX_QUOTED_LINES: usize = 2000;

/// Merges three documents. If only one side changed, that side is the result, byte for byte.
pub fn merge(
    suite: &dyn Suite,
    containers: Three<Container>,
    files: Three<&Content>,
    options: &Options,
) -> Outcome {
    match files.winner_by(|a, b| a == b) {
        Some(side) => Outcome {
            bytes: files[side].to_vec(),
            conflicts: marked_conflicts(suite, containers[side], files[side])
                .iter()
                .map(|found| reported(found, true))
                .collect(),
            ..Outcome::default()
        },
        None => merge_in_full(suite, containers, files, options),
    }
}

/// Goes through every stage even if only one side changed, so that the result has a true manifest.
pub fn merge_in_full(
    suite: &dyn Suite,
    containers: Three<Container>,
    files: Three<&Content>,
    options: &Options,
) -> Outcome {
    let has_package = containers.iter().any(|&container| container == Container::Package);
    let container = if has_package { Container::Package } else { Container::Flat };
    let mut report = Report { labels: options.labels.names.clone(), ..Report::default() };
    let attempt = || match container {
        _ if files.base.is_empty() => Err(Refusal::BothAdded.into()),
        Container::Package => merge_packages(suite, files.map(|file| &**file), options, &mut report),
        Container::Flat => suite.merge_flat(files, options, &mut report),
    };
    match catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| Err(Refusal::Panic.into())) {
        Ok(bytes) => {
            let earlier = || Side::BOTH.map(|side| marked_conflicts(suite, containers[side], files[side]));
            merged(suite, container, bytes, &report, || earlier().into_iter().flatten().collect())
        }
        // A flat file that is not well-formed is merged by lines, as any broken XML file is.
        Err(OfficeError::Part(..)) if container == Container::Flat => merge::merge(files, options),
        Err(why) => not_merged(suite, containers, files, &why, options),
    }
}

fn merge_packages(
    suite: &dyn Suite,
    files: Three<&[u8]>,
    options: &Options,
    report: &mut Report,
) -> Result<Vec<u8>, OfficeError> {
    let packages = parallel::each(files.ours.len(), files, |bytes| open_package(suite, bytes))
        .transpose()
        .map_err(|(role, error)| OfficeError::Input(role, error.into()))?;
    suite.save(&suite.merge_packages(packages, options, report)?)
}

pub fn conflicts(
    suite: &dyn Suite,
    container: Container,
    bytes: &[u8],
) -> Result<Vec<OfficeConflict>, OfficeError> {
    suite.conflicts(&open(suite, container, bytes)?)
}

pub fn view(suite: &dyn Suite, container: Container, bytes: &[u8]) -> Result<View, OfficeError> {
    suite.view(&open(suite, container, bytes)?)
}

/// The new document with its differences from the old one as tracked changes.
pub struct Redline {
    pub bytes: Vec<u8>,
    /// What the user should know about the differences that could not be tracked.
    pub notices: BTreeSet<String>,
}

/// `None` if documents of this kind have no tracked changes.
pub fn redline(
    suite: &dyn Suite,
    container: Container,
    old: &[u8],
    new: &[u8],
) -> Result<Option<Redline>, OfficeError> {
    let mut report = Report::default();
    let bytes = suite.redline(open(suite, container, old)?, open(suite, container, new)?, &mut report)?;
    Ok(bytes
        .map(|bytes| Redline { bytes, notices: report.notices.iter().map(ToString::to_string).collect() }))
}

fn with_cause(cause: String) -> Conflict {
    Conflict { cause, ..Conflict::default() }
}

fn reported(conflict: &OfficeConflict, is_leftover: bool) -> Conflict {
    Conflict { is_leftover, ..with_cause(conflict.summary()) }
}

/// A document that cannot be read has no conflicts.
fn marked_conflicts(suite: &dyn Suite, container: Container, bytes: &[u8]) -> Vec<OfficeConflict> {
    conflicts(suite, container, bytes).unwrap_or_default()
}

/// `in_sides` gives the conflicts that the two sides had before the merge. It opens them again, so a clean merge
/// does not call it.
fn merged(
    suite: &dyn Suite,
    container: Container,
    bytes: Vec<u8>,
    report: &Report,
    in_sides: impl FnOnce() -> Vec<OfficeConflict>,
) -> Outcome {
    let marked = marked_conflicts(suite, container, &bytes);
    let earlier = if marked.is_empty() { Vec::new() } else { in_sides() };
    // The place is left out, since a conflict moves when rows are inserted above it.
    let earlier: Set<_> = earlier.iter().map(|old| (&old.cause, Vec::from_iter(old.sides.iter()))).collect();
    let is_leftover =
        |found: &OfficeConflict| earlier.contains(&(&found.cause, Vec::from_iter(found.sides.iter())));
    let mut conflicts = Vec::from_iter(marked.iter().map(|found| reported(found, is_leftover(found))));
    if conflicts.is_empty() {
        // The document may have had no place for a comment. It must not pass as clean for that reason.
        conflicts = report.unplaced.iter().map(|conflict| with_cause(conflict.to_string())).collect();
    }
    let warnings =
        report.notices.iter().map(|notice| Warning { line: 0, text: notice.to_string() }).collect();
    Outcome { bytes, conflicts, warnings, ..Outcome::default() }
}

/// Keeps one version whole: the favoured one, or else ours.
fn not_merged(
    suite: &dyn Suite,
    containers: Three<Container>,
    files: Three<&Content>,
    why: &OfficeError,
    options: &Options,
) -> Outcome {
    let kept = options.favor.unwrap_or(Role::Ours);
    let commented = match why {
        // Without a comment, the document would look merged to whoever opens it.
        OfficeError::Refused(refusal) if options.favor.is_none() => open(suite, containers.ours, files.ours)
            .and_then(|ours| {
                let labels = options.labels.names.clone();
                suite.with_comment(
                    ours,
                    Comment {
                        labels,
                        missing: only_in_theirs(suite, containers, files),
                        ..Comment::not_merged(refusal)
                    },
                )
            })
            .ok(),
        _ => None,
    };
    Outcome {
        bytes: commented.unwrap_or_else(|| files[kept].to_vec()),
        fallback: Some(Fallback::Office { why: why.to_string(), kept }),
        unchecked: options.favor.is_none(),
        ..Outcome::default()
    }
}

/// The paragraphs and rows of theirs that neither the base nor ours has.
fn only_in_theirs(suite: &dyn Suite, containers: Three<Container>, files: Three<&Content>) -> Vec<String> {
    // The merge may have been refused for a fault that reading meets again.
    let read =
        |role: Role| catch_unwind(AssertUnwindSafe(|| view(suite, containers[role], files[role]).ok()));
    let texts = Three::from_fn(|role| read(role).ok().flatten().map(|view| view.lines).unwrap_or_default());
    let mut seen: Set<String> = texts.base.lines().chain(texts.ours.lines()).map(collapsed).collect();
    let is_new = |line: &String| !line.is_empty() && seen.insert(line.clone());
    let mut lines: Vec<String> = texts.theirs.lines().map(collapsed).filter(is_new).collect();
    if lines.len() > MAX_QUOTED_LINES {
        let rest = lines.split_off(MAX_QUOTED_LINES).len();
        lines.push(format!("… and {rest} more, which xmldelta diff shows"));
    }
    lines
}
