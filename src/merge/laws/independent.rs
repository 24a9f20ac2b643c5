//! Random edits that have nothing to do with each other, made to any document. Their merge is known: all of them.
//!
//! `XMLDELTA_LAW_DOCUMENTS=FOLDER` edits the `base.*` files two levels below it in place of generated ones.

use fastrand::Rng;

use super::{merged, random_case, seeds, show};
use crate::merge::Options;
use crate::rules::{Rules, RulesFile, Version};
use crate::sides::{Role, Side, Three};
use crate::xml::tag::local_name;
use crate::xml::{Document, NodeId, Piece, Span, words};

/// A larger real document would take most of the time of a run.
const MAX_DOCUMENT_BYTES: u64 = 200_000;

/// So many of the shortest wrong merges are printed.
const SHOWN: usize = 8;

struct Change {
    side: Side,
    span: Span,
    text: String,
    /// No other change may touch this.
    claim: Span,
    /// The record whose key this changes. That makes it another record, so an insert next to it has no known place.
    rekeyed: Option<Span>,
    is_insert: bool,
}

fn documents() -> Vec<String> {
    let Some(folder) = std::env::var_os("XMLDELTA_LAW_DOCUMENTS") else {
        return seeds().take(1000).map(|seed| random_case(seed).base).collect();
    };
    let entries = |folder: std::path::PathBuf| {
        folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path())
    };
    let mut paths: Vec<_> = entries(folder.into()).flat_map(entries).flat_map(entries).collect();
    paths.retain(|path| {
        path.file_stem().is_some_and(|stem| stem == "base")
            && path.metadata().unwrap().len() < MAX_DOCUMENT_BYTES
    });
    paths.sort();
    let texts = paths.iter().filter_map(|path| std::fs::read_to_string(path).ok());
    texts.filter(|text| !text.starts_with('\u{feff}') && Document::read(text.as_bytes()).is_ok()).collect()
}

fn version(text: &str) -> Version {
    let document = Document::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let rules = Rules::select(&RulesFile::default(), "", &[&document]);
    Version::new(document, &rules)
}

fn is_listed(base: &Version, id: NodeId) -> bool {
    let parent = base.parent(id);
    // Half of a key and its value would leave no valid document.
    base.is_element(id)
        && parent != NodeId::DOCUMENT
        && !base.is_prose(parent)
        && base.traits(parent).paired.is_none()
}

fn change(base: &Version, id: NodeId, fresh: &str, side: Side, random: &mut Rng) -> Option<Change> {
    let (parent, whole) = (base.parent(id), base.span(id));
    let is_listed = is_listed(base, id);
    // Of equal siblings, no one can tell which went or which one an insert follows.
    let is_distinct =
        || base.children(parent).filter(|&other| base.hash(other) == base.hash(id)).count() == 1;
    let lead = Span::new(whole.padded(base.text()).start, whole.start);
    let kind = random.u8(..5);
    let (span, text, claim) = match kind {
        0 => {
            let stable =
                |name| base.traits(id).volatile(Some(local_name(name))).is_none() && !name.starts_with("xml");
            let found =
                random.choice(base.attributes(id).filter(|found| stable(found.name)).collect::<Vec<_>>())?;
            (found.value_span(), fresh.to_owned(), found.span)
        }
        1 if base.is_element(id) => {
            (Span::at(base.name_span(id).end), format!(" {fresh}=\"{fresh}\""), base.name_span(id))
        }
        2 if base.is_element(id) && !base.has_cdata(id) && base.traits(id).volatile(None).is_none() => {
            let mut found = Vec::new();
            for piece in base.pieces(base.content(id)) {
                if let Piece::Text(span, holder) = piece
                    && holder == id
                {
                    words::tokens(base.text(), span, |word| found.push(word));
                }
            }
            let word = random.choice(found)?;
            (word, fresh.to_owned(), word.padded(base.text()))
        }
        3 if is_listed && is_distinct() => (lead.hull(whole), String::new(), whole.padded(base.text())),
        4 if is_listed && is_distinct() => {
            let text =
                format!("{}<{name} id=\"{fresh}\">{fresh}</{name}>", base.slice(lead), name = base.name(id));
            (Span::at(whole.end), text, Span::new(whole.end - 1, whole.padded(base.text()).end))
        }
        _ => return None,
    };
    let place = base.slice(span).as_ptr();
    let has_key_here = |&record: &NodeId| {
        base.key(record).is_some()
            && base.key_parts(record).iter().any(|part| part.1.as_bytes().as_ptr_range().contains(&place))
    };
    let rekeyed = base.lineage(id).find(has_key_here).map(|record| base.span(record).padded(base.text()));
    Some(Change { side, span, text, claim, rekeyed, is_insert: kind == 4 })
}

/// Changes cluster, since those that lie far apart are easy.
fn changes(base: &Version, random: &mut Rng) -> Vec<Change> {
    let (mut changes, centre) = (Vec::<Change>::new(), random.u32(1..base.node_count() as u32));
    for turn in 0..random.usize(4..24) {
        let reach = random.choice([3, 12, 100]).unwrap();
        let id = NodeId(
            random.u32(centre.saturating_sub(reach).max(1)..(centre + reach).min(base.node_count() as u32)),
        );
        let found = change(base, id, &format!("fresh{turn}"), Side::BOTH[turn % 2], random);
        let is_free = |new: &Change| {
            let is_beside = |insert: &Change, other: &Change| {
                let record = other.rekeyed.filter(|_| insert.is_insert && insert.side != other.side);
                record
                    .is_some_and(|record| insert.span.start == record.start || insert.claim.end == record.end)
            };
            changes.iter().all(|old| {
                (old.claim.end < new.claim.start || new.claim.end < old.claim.start)
                    && !is_beside(old, new)
                    && !is_beside(new, old)
            })
        };
        changes.extend(found.filter(is_free));
    }
    changes.sort_by_key(|change| change.span);
    changes
}

fn applied<'a>(base: &Version, changes: impl Iterator<Item = &'a Change>) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for change in changes {
        out.extend([base.slice(Span::new(copied, change.span.start)), &change.text]);
        copied = change.span.end;
    }
    out + &base.text()[copied as usize..]
}

/// The document with a second copy of a record near the changes.
fn with_duplicate(base: &Version, changes: &[Change], random: &mut Rng) -> Option<String> {
    let near = base.last_node_before(random.choice(changes)?.span.start);
    let next = NodeId((near.0 + random.u32(..4)).min(base.node_count() as u32 - 1));
    let id = base.lineage(next).find(|&id| is_listed(base, id))?;
    let whole = base.span(id);
    let start = whole.padded(base.text()).start;
    // Where both sides insert beside it, each has simply replaced one copy.
    let inserts = |side| {
        changes.iter().any(|change| {
            change.side == side && change.is_insert && [start, whole.end].contains(&change.span.start)
        })
    };
    (!Side::BOTH.into_iter().all(inserts))
        .then(|| [&base.text()[..whole.end as usize], &base.text()[start as usize..]].concat())
}

#[test]
fn independent_edits_to_any_document_are_never_clean_and_wrong() {
    assert!(check_all(|_, _, _| None) * 3 < seeds().end);
}

#[test]
fn nor_are_they_if_both_sides_also_removed_a_duplicate() {
    assert!(check_all(with_duplicate) * 3 < 2 * seeds().end);
}

/// Returns the number of conflicts.
fn check_all(other_base: impl Fn(&Version, &[Change], &mut Rng) -> Option<String>) -> u64 {
    let bases: Vec<Version> = documents().iter().map(|text| version(text)).collect();
    let (mut conflicts, mut wrong) = (0, Vec::new());
    for seed in seeds() {
        let base = &bases[seed as usize % bases.len()];
        let random = &mut Rng::with_seed(seed);
        let changes = changes(base, random);
        let mut case = Three::from_fn(|role| {
            applied(base, changes.iter().filter(|change| Role::from(change.side) == role))
        });
        case.base = other_base(base, &changes, random).unwrap_or(case.base);
        let ((text, outcome), expected) = (merged(&case, &Options::default()), applied(base, changes.iter()));
        let meaning =
            |text: &str| Some(version(text)).map(|version| version.canonical(version.span(NodeId::DOCUMENT)));
        conflicts += u64::from(!outcome.is_clean());
        if outcome.is_clean() && text != expected && meaning(&text) != meaning(&expected) {
            wrong.push(format!("seed {seed}\n{}\n{text}\n--- expected\n{expected}", show(&case)));
        }
    }
    println!(
        "{} merges of {} documents: {conflicts} conflict, {} are wrong",
        seeds().end,
        bases.len(),
        wrong.len()
    );
    wrong.sort_by_key(String::len);
    assert!(wrong.is_empty(), "{}", wrong[..wrong.len().min(SHOWN)].join("\n\n"));
    conflicts
}
