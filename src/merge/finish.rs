//! A checked result to bytes, with its conflicts marked or settled, and what there is to say about it.

use super::read::with_line_ends;
use super::settle::Settled;
use super::{Fallback, Markers, Options, Outcome, Remark};
use crate::delta::Clash;
use crate::rules::{Rules, Version};
use crate::write::resolve::{Pick, resolve};
use crate::write::{encode, marked, markers, marks};
use crate::xml::lines::{LineEnd, LineIndex};
use crate::xml::{Document, encoding};

fn remarks(text: &str, found: impl IntoIterator<Item = (u32, String)>) -> Vec<Remark> {
    let mut lines = None;
    let remark = |(offset, said)| Remark {
        line: lines.get_or_insert_with(|| LineIndex::new(text)).line(offset),
        text: said,
    };
    found.into_iter().map(remark).collect()
}

fn conflicts_in(version: &Version) -> Vec<Remark> {
    let found = marked::elements(version).into_iter();
    remarks(version.text(), found.map(|id| (version.span(id).start, marked::cause(version, id))))
}

/// The conflict elements in a file that was taken whole.
pub fn leftovers(bytes: &[u8]) -> Vec<Remark> {
    let is_utf16 = encoding::sniff(bytes).is_some_and(|found| found.charset.is_utf16());
    let suspect = is_utf16 || memchr::memmem::find(bytes, b":conflict").is_some();
    let document = suspect.then(|| Document::read(bytes).ok()).flatten();
    document
        .map(|document| conflicts_in(&Version::for_checking(document, &Rules::default())))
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
    let mut outcome = Outcome {
        notices: remarks(result.text(), notices.iter().map(|(at, notice)| (*at, notice.to_string()))),
        ..Outcome::default()
    };
    if draft.choices.is_empty() {
        outcome.conflicts = conflicts_in(&result);
        return encoded(outcome, result.into_document().into_text(), line_end, encoding);
    }
    let sides = || draft.choices.iter().flat_map(|choice| choice.sides.iter()).map(String::as_str);
    let fits = !sides().chain([result.text()]).any(|text| encode::needs_references(text, encoding.charset));
    if options.markers == Markers::Git && options.favor.is_none() && fits {
        draft.text = result.text().to_owned();
        let (text, starts) = markers::write(&draft, &options.labels, options.diff3);
        outcome.conflicts = remarks(&text, starts);
        outcome.conflicts.extend(conflicts_in(&result));
        shift_notices(&mut outcome, result.text(), &text);
        return encoded(outcome, text, line_end, encoding);
    }
    let (text, starts) = marks::write(&draft, &result, &options.labels, encoding.charset);
    let before = (!outcome.notices.is_empty()).then(|| result.shared_text());
    drop((draft, result));
    let mut version = parse(text).map_err(Fallback::internal)?;
    if let Some(role) = options.favor {
        let is_new = |id: &_| starts.binary_search(&version.span(*id).start).is_ok();
        let writable = |id: &_| version.attribute(*id, "kind") != Some(Clash::Encoding.name());
        let new = version.elements().filter(is_new).filter(writable).map(|id| marked::read(&version, id));
        let conflicts = new.collect::<Result<Vec<_>, _>>().map_err(Fallback::internal)?;
        outcome.favored = conflicts.len();
        version = parse(
            resolve(&version, &Vec::from_iter(conflicts.iter().map(|conflict| (conflict, Pick::One(role)))))
                .map_err(Fallback::internal)?,
        )
        .map_err(Fallback::internal)?;
    }
    outcome.conflicts = conflicts_in(&version);
    before.iter().for_each(|before| shift_notices(&mut outcome, before, version.text()));
    encoded(outcome, version.into_document().into_text(), line_end, encoding)
}

/// Notices were placed before the conflicts took up their lines.
fn shift_notices(outcome: &mut Outcome, before: &str, after: &str) {
    if outcome.notices.is_empty() {
        return;
    }
    let hashes = |text: &str| text.lines().map(crate::hash::of).collect::<Vec<_>>();
    let pairs = crate::sequence::common(&hashes(before), &hashes(after));
    for notice in &mut outcome.notices {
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
