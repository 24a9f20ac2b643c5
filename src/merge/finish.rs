//! A checked result to bytes, with its conflicts marked or settled, and what there is to say about it.

use super::checked::Settled;
use super::read::with_line_ends;
use super::{Fallback, Markers, Options, Outcome, Warning};
use crate::conflict::{Conflict, ConflictKind, Pick, element, git_markers};
use crate::rules::{Rules, Version};
use crate::xml::lines::{LineEnd, LineIndex};
use crate::xml::{Content, Document, encode, encoding};

/// The conflict elements in a file that was taken whole.
pub fn leftovers(bytes: &Content) -> Vec<Conflict> {
    let is_utf16 = encoding::sniff(bytes).is_some_and(|found| found.charset.is_utf16());
    let suspect = is_utf16 || memchr::memmem::find(bytes, b":conflict").is_some();
    let document = suspect.then(|| bytes.document().ok()).flatten();
    document
        .map(|document| element::all_in(&Version::for_checking(document, &Rules::default())))
        .unwrap_or_default()
}

pub fn outcome(settled: Settled, line_end: Option<LineEnd>, options: &Options) -> Result<Outcome, Fallback> {
    let Settled { mut draft, result, mut notices } = settled;
    let encoding = result.encoding();
    let parse = |text: String| {
        Document::parse(text, encoding).map(|document| Version::for_checking(document, &Rules::default()))
    };
    notices.sort_by_key(|notice| notice.0);
    notices.dedup();
    let mut outcome = Outcome::default();
    if !notices.is_empty() {
        let lines = LineIndex::new(result.text());
        outcome.warnings = notices
            .iter()
            .map(|(at, notice)| Warning { line: lines.line(*at), text: notice.to_string() })
            .collect();
    }
    if draft.conflicts.is_empty() {
        outcome.conflicts = element::all_in(&result);
        return encoded(outcome, result.into_document().into_text(), line_end, encoding);
    }
    let sides = || draft.conflicts.iter().flat_map(|conflict| conflict.sides.iter()).map(String::as_str);
    let fits = !sides().chain([result.text()]).any(|text| encode::needs_references(text, encoding.charset));
    if options.markers == Markers::Git && options.favor.is_none() && fits {
        draft.text = result.text().to_owned();
        let (text, starts) = git_markers::write(&draft, &options.labels, options.diff3);
        let lines = LineIndex::new(&text);
        for (start, first) in starts {
            outcome.conflicts.push(Conflict {
                kind: Some(first.kind),
                cause: first.explanation(),
                line: lines.line(start),
                element: None,
            });
        }
        outcome.conflicts.extend(element::all_in(&result));
        shift_notices(&mut outcome, result.text(), &text);
        return encoded(outcome, text, line_end, encoding);
    }
    let (text, starts) = element::write(&draft, &result, &options.labels, encoding.charset);
    let before = (!outcome.warnings.is_empty()).then(|| result.shared_text());
    drop((draft, result));
    let mut version = parse(text).map_err(Fallback::internal)?;
    if let Some(role) = options.favor {
        let is_new = |id: &_| starts.binary_search(&version.span(*id).start).is_ok();
        let writable = |id: &_| version.attribute(*id, "kind") != Some(ConflictKind::Encoding.name());
        let new = version.elements().filter(is_new).filter(writable).map(|id| element::read(&version, id));
        let conflicts = new.collect::<Result<Vec<_>, _>>().map_err(Fallback::internal)?;
        outcome.favored = conflicts.len();
        version = parse(
            element::resolve(
                &version,
                &Vec::from_iter(conflicts.iter().map(|conflict| (conflict, Pick::One(role)))),
            )
            .map_err(Fallback::internal)?,
        )
        .map_err(Fallback::internal)?;
    }
    outcome.conflicts = element::all_in(&version);
    before.iter().for_each(|before| shift_notices(&mut outcome, before, version.text()));
    encoded(outcome, version.into_document().into_text(), line_end, encoding)
}

/// Notices were placed before the conflicts took up their lines.
fn shift_notices(outcome: &mut Outcome, before: &str, after: &str) {
    if outcome.warnings.is_empty() {
        return;
    }
    let hashes = |text: &str| text.lines().map(crate::hash::of).collect::<Vec<_>>();
    let pairs = crate::sequence::common(&hashes(before), &hashes(after));
    for notice in &mut outcome.warnings {
        if let Some(&(old, new)) = pairs[..pairs.partition_point(|pair| pair.0 < notice.line)].last() {
            notice.line = notice.line - old + new;
        }
    }
}

fn encoded(
    outcome: Outcome,
    text: String,
    line_end: Option<LineEnd>,
    encoding: encoding::Encoding,
) -> Result<Outcome, Fallback> {
    let bytes = encode::bytes(with_line_ends(text, line_end), encoding)
        .map_err(|error| Fallback::Fault(error.to_string()))?;
    Ok(Outcome { bytes, ..outcome })
}
