//! The last stage of a merge: writes the conflicts into the checked result, and encodes it.

use super::checked::Settled;
use super::read::with_line_ends;
use super::{Fallback, Markers, Options, Outcome, Warning};
use crate::conflict::{Conflict, ConflictKind, Draft, Pick, element, git_markers};
use crate::delta::Notice;
use crate::hash::Set;
use crate::rules::{Rules, Version};
use crate::sides::Role;
use crate::xml::encoding::{self, Encoding};
use crate::xml::lines::{LineEnd, LineIndex};
use crate::xml::{Cause, Content, Document, NodeId, OPENING_MARKER, encode};
use crate::{hash, sequence};

/// The result's text, with its conflicts written into it.
struct Finished {
    text: String,
    conflicts: Vec<Conflict>,
    /// How many conflicts were resolved at once, for a favoured version.
    favored: usize,
}

/// The conflict elements that an earlier merge left in a file.
pub fn leftovers(file: &Content) -> Vec<Conflict> {
    // Searching the bytes spares most files the parsing. It would find nothing in UTF-16.
    let is_utf16 = encoding::sniff(file).is_some_and(|found| found.charset.is_utf16());
    if !is_utf16 && memchr::memmem::find(file, b":conflict").is_none() {
        return Vec::new();
    }
    file.document().map_or(Vec::new(), |document| {
        conflicts_in(&Version::for_checking(document, &Rules::default()), |_| false)
    })
}

/// A warning if an earlier merge left git's markers in a file, so that it is not XML.
pub fn leftover_marker(file: &Content) -> Option<Warning> {
    memchr::memmem::find(file, OPENING_MARKER.as_bytes())?;
    let error = file.document().err().filter(|error| error.cause == Cause::ConflictMarker)?;
    Some(Warning { line: error.line, text: error.cause.to_string() })
}

/// The conflict elements of a result. `is_new` tells those that this merge wrote from those that an input had.
fn conflicts_in(version: &Version, is_new: impl Fn(NodeId) -> bool) -> Vec<Conflict> {
    let mut conflicts = element::all_in(version);
    for conflict in &mut conflicts {
        conflict.is_leftover = !conflict.element.is_some_and(&is_new);
    }
    conflicts
}

pub fn outcome(settled: Settled, line_end: Option<LineEnd>, options: &Options) -> Result<Outcome, Fallback> {
    let Settled { draft, result, notices, suggested, favored: taken_from_both } = settled;
    let encoding = result.encoding();
    let mut warnings = as_warnings(notices, result.text());
    let unmarked = (!warnings.is_empty() && !draft.conflicts.is_empty()).then(|| result.shared_text());
    let Finished { text, conflicts, favored } = if draft.conflicts.is_empty() {
        Finished::of(result, 0, |_, _| false)
    } else if options.markers == Markers::Git && options.favor.is_none() && fits_charset(&draft, &result) {
        with_git_markers(draft, &result, options)
    } else {
        with_elements(draft, result, options)?
    };
    if let Some(unmarked) = unmarked {
        follow_lines(&mut warnings, &unmarked, &text);
    }
    let bytes = encode::bytes(with_line_ends(text, line_end), encoding)
        .map_err(|error| Fallback::Fault(error.to_string()))?;
    Ok(Outcome {
        bytes,
        conflicts,
        warnings,
        favored: favored + taken_from_both,
        suggested,
        ..Outcome::default()
    })
}

impl Finished {
    fn of(version: Version, favored: usize, is_new: impl Fn(&Version, NodeId) -> bool) -> Finished {
        let conflicts = conflicts_in(&version, |id| is_new(&version, id));
        Finished { conflicts, text: version.into_document().into_text(), favored }
    }
}

/// Whether every character can be written as it is. Writing one as a reference needs a well-formed text,
/// which a text with git's markers is not.
fn fits_charset(draft: &Draft, result: &Version) -> bool {
    let sides = draft.conflicts.iter().flat_map(|conflict| conflict.sides.iter()).map(String::as_str);
    !sides.chain([result.text()]).any(|text| encode::needs_references(text, result.encoding().charset))
}

fn with_git_markers(mut draft: Draft, result: &Version, options: &Options) -> Finished {
    draft.text = result.text().to_owned();
    let (text, mut conflicts) = git_markers::write(&draft, &options.labels, options.diff3);
    conflicts.extend(conflicts_in(result, |_| false));
    Finished { text, conflicts, favored: 0 }
}

fn with_elements(draft: Draft, result: Version, options: &Options) -> Result<Finished, Fallback> {
    let encoding = result.encoding();
    let written = element::write(&draft, &result, &options.labels, encoding.charset);
    drop((draft, result));
    let version = parse(written.text, encoding)?;
    match options.favor {
        Some(role) => resolved_for(role, &version, &written.starts),
        None => Ok(Finished::of(version, 0, |version, id| {
            written.starts.binary_search(&version.span(id).start).is_ok()
        })),
    }
}

/// Favouring a version goes through the written elements, so that it cannot differ from `resolve`.
/// Conflicts of earlier merges stay. So do those in which a side cannot be written in the file's encoding.
fn resolved_for(role: Role, version: &Version, new_starts: &[u32]) -> Result<Finished, Fallback> {
    let mut conflicts = Vec::new();
    for id in version.elements().filter(|&id| new_starts.binary_search(&version.span(id).start).is_ok()) {
        if !is_about_encoding(version, id) {
            conflicts.push(element::read(version, id).map_err(Fallback::internal)?);
        }
    }
    let picks = Vec::from_iter(conflicts.iter().map(|conflict| (conflict, Pick::One(role))));
    let text = element::resolve(version, &picks).map_err(Fallback::internal)?;
    let groups: Set<&String> = conflicts.iter().filter_map(|conflict| conflict.group.as_ref()).collect();
    let count = groups.len() + conflicts.iter().filter(|conflict| conflict.group.is_none()).count();
    Ok(Finished::of(parse(text, version.encoding())?, count, is_about_encoding))
}

fn is_about_encoding(version: &Version, conflict: NodeId) -> bool {
    element::kind(version, conflict) == Some(ConflictKind::Encoding)
}

/// Parsing what we wrote is also the last check that it is well-formed.
pub fn parse(text: String, encoding: Encoding) -> Result<Version, Fallback> {
    let document = Document::parse(text, encoding).map_err(Fallback::internal)?;
    Ok(Version::for_checking(document, &Rules::default()))
}

/// Each notice comes with its offset in `text`.
fn as_warnings(mut notices: Vec<(u32, Notice)>, text: &str) -> Vec<Warning> {
    if notices.is_empty() {
        return Vec::new();
    }
    notices.sort_by_key(|(offset, _)| *offset);
    notices.dedup();
    let lines = LineIndex::new(text);
    notices
        .iter()
        .map(|(offset, notice)| Warning { line: lines.line(*offset), text: notice.to_string() })
        .collect()
}

/// Moves each warning down by the lines that the conflicts above it have taken up.
fn follow_lines(warnings: &mut [Warning], before: &str, after: &str) {
    let hashes = |text: &str| text.lines().map(hash::of).collect::<Vec<_>>();
    let same_lines = sequence::common(&hashes(before), &hashes(after));
    for warning in warnings {
        let above = &same_lines[..same_lines.partition_point(|&(old, _)| old < warning.line)];
        if let Some(&(old, new)) = above.last() {
            warning.line = warning.line - old + new;
        }
    }
}
