//! Tests merges of random edits that have nothing to do with each other. The right result is known: it has
//! all the edits.
//!
//! With `XMLDELTA_LAW_DOCUMENTS=FOLDER`, the tests edit the files `FOLDER/*/*/base.*` in place of generated
//! documents.

use fastrand::Rng;

use super::{merged, random_case, seeds, show};
use crate::merge::Options;
use crate::rules::{Rules, RulesFile, Version};
use crate::sides::{Role, Side, Three};
use crate::xml::tag::local_name;
use crate::xml::{Document, NodeId, Piece, Span, apply_splices, words};

/// A larger real document would take most of the time of a run.
const MAX_DOCUMENT_BYTES: u64 = 200_000;

/// This many of the shortest wrong merges are printed.
const SHOWN: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    ChangeAttribute,
    AddAttribute,
    ChangeWord,
    Delete,
    InsertAfter,
}

const SORTS: [Sort; 5] =
    [Sort::ChangeAttribute, Sort::AddAttribute, Sort::ChangeWord, Sort::Delete, Sort::InsertAfter];

/// One side replaces `span` of the base by `text`.
struct Change {
    side: Side,
    span: Span,
    text: String,
    /// No other change may touch this span, or the two would not be independent.
    claim: Span,
    /// The span of the record whose key this change alters, if any. A new key makes it another record, so an
    /// insert next to it has no known place.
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

/// Whether the node is an element that can be deleted, or be given a new sibling, on its own.
fn is_listed(base: &Version, id: NodeId) -> bool {
    let parent = base.parent(id);
    // In a list of pairs, a key without its value would leave no valid document.
    base.is_element(id)
        && parent != NodeId::DOCUMENT
        && !base.is_prose(parent)
        && base.traits(parent).paired.is_none()
}

/// A random change at the node `id`, which uses `fresh` as its new word. Returns `None` if the sort of change
/// that was drawn does not fit the node.
fn change(base: &Version, id: NodeId, fresh: &str, side: Side, random: &mut Rng) -> Option<Change> {
    let (parent, whole) = (base.parent(id), base.span(id));
    let is_listed = is_listed(base, id);
    // Of equal siblings, no one can tell which went or which one an insert follows.
    let is_distinct =
        || base.children(parent).filter(|&other| base.hash(other) == base.hash(id)).count() == 1;
    let lead = Span::new(whole.padded(base.text()).start, whole.start);
    let sort = SORTS[usize::from(random.u8(..SORTS.len() as u8))];
    let (span, text, claim) = match sort {
        Sort::ChangeAttribute => {
            let stable =
                |name| base.traits(id).volatile(Some(local_name(name))).is_none() && !name.starts_with("xml");
            let found =
                random.choice(base.attributes(id).filter(|found| stable(found.name)).collect::<Vec<_>>())?;
            (found.value_span(), fresh.to_owned(), found.span)
        }
        Sort::AddAttribute if base.is_element(id) => {
            (Span::at(base.name_span(id).end), format!(" {fresh}=\"{fresh}\""), base.name_span(id))
        }
        Sort::ChangeWord
            if base.is_element(id) && !base.has_cdata(id) && base.traits(id).volatile(None).is_none() =>
        {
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
        Sort::Delete if is_listed && is_distinct() => {
            (lead.hull(whole), String::new(), whole.padded(base.text()))
        }
        Sort::InsertAfter if is_listed && is_distinct() => {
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
    Some(Change { side, span, text, claim, rekeyed, is_insert: sort == Sort::InsertAfter })
}

/// Independent changes of both sides, in the order of the document. They cluster around one node, since
/// changes that lie far apart are easy to merge.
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
        if let Some(change) = found.filter(is_free) {
            changes.push(change);
        }
    }
    changes.sort_by_key(|change| change.span);
    changes
}

fn applied<'a>(base: &Version, changes: impl Iterator<Item = &'a Change>) -> String {
    apply_splices(base.text(), changes.map(|change| (change.span, &change.text)))
}

/// The document with a second copy of one record near the changes. With that as the base, both sides have
/// removed the copy.
fn with_duplicate(base: &Version, changes: &[Change], random: &mut Rng) -> Option<String> {
    let near = base.last_node_before(random.choice(changes)?.span.start);
    let next = NodeId((near.0 + random.u32(..4)).min(base.node_count() as u32 - 1));
    let id = base.lineage(next).find(|&id| is_listed(base, id))?;
    let whole = base.span(id);
    let start = whole.padded(base.text()).start;
    // If both sides insert beside the record, each of them has replaced one copy, and the result is not
    // known.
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

/// Asserts that no merge is clean and wrong, and returns the number of merges that conflict. `other_base` may
/// give another base to merge from.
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
