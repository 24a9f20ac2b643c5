//! Sorts the records that both sides insert into one gap, if the base keeps its records sorted
//! (`table/inserts-in-key-order`).

use std::cmp::Ordering;

use crate::conflict::compare_versions;
use crate::delta::combine::{Combination, EditId};
use crate::hash::Map;
use crate::rules::learn::keys::{self, List};
use crate::rules::{Lesson, ValuePath, Version};
use crate::xml::NodeId;
use crate::xml::lexical::leading_space;
use crate::xml::text::{collapsed, unescaped};

/// Fewer different values than this may be in order by chance.
const MIN_SORTED: usize = 4;
/// A list may be sorted by its key, or by one of this many fields at the start of each record.
const MAX_FIELDS: usize = 2;

type Compare = fn(&str, &str) -> Ordering;

/// The orders that are tried: by bytes, ignoring case, as version numbers, and by the parts of a compound key
/// from last to first.
const ORDERS: [Compare; 4] = [
    str::cmp,
    |a, b| a.to_lowercase().cmp(&b.to_lowercase()),
    compare_versions,
    |a, b| a.rsplit(' ').cmp(b.rsplit(' ')),
];

/// How a list is sorted.
struct Sorting {
    /// The field that the list is sorted by, or `None` if it is sorted by its key.
    field: Option<ValuePath>,
    compare: Compare,
}

/// The text that a record is sorted by.
fn value(field: Option<&ValuePath>, version: &Version, record: NodeId) -> Option<String> {
    match field {
        None => version.key(record).map(|_| version.key_text(record)),
        Some(field) => field.value(version, record).map(|raw| collapsed(&unescaped(raw))),
    }
}

impl Sorting {
    /// The first field and order under which the list is sorted, if there are any.
    fn of(list: List) -> Option<Sorting> {
        let List { version, records } = &list;
        let may_learn = version.traits(version.parent(*records.first()?)).may_learn(Lesson::Order);
        let lists = std::slice::from_ref(&list);
        let fields = keys::fields_in(lists).into_iter().take(MAX_FIELDS).filter(|_| may_learn);
        let fields = fields.filter(|field| keys::all_have(field, lists, keys::is_short));
        [None].into_iter().chain(fields.map(Some)).find_map(|field| {
            let mut values: Vec<String> =
                records.iter().filter_map(|&id| value(field.as_ref(), version, id)).collect();
            values.dedup();
            let fits = |compare: &Compare| {
                values.len() >= MIN_SORTED && values.is_sorted_by(|a, b| compare(a, b).is_le())
            };
            Some(Sorting { compare: ORDERS.into_iter().find(fits)?, field })
        })
    }
}

/// Remembers, for each parent and kind of child, how the base sorts those children, if it does.
#[derive(Default)]
pub struct KeyOrders<'a>(Map<(NodeId, &'a str), Option<Sorting>>);

impl<'a> KeyOrders<'a> {
    /// Merges the two sides' inserts into one sorted run. Returns `None` if the base's records are not
    /// sorted, or if the inserts cannot be sorted.
    pub fn merged(
        &mut self,
        all: &Combination<'a>,
        ours: &[EditId],
        theirs: &[EditId],
        parent: NodeId,
    ) -> Option<Vec<EditId>> {
        let (version, sample) = ours
            .iter()
            .filter_map(|&id| all.inserted(id))
            .find(|(version, node)| version.is_element(*node))?;
        let kind = version.local_name(sample);
        let sorting =
            self.0.entry((parent, kind)).or_insert_with(|| Sorting::of(List::of(all.base, parent, kind)));
        let Sorting { field, compare } = sorting.as_ref()?;
        // Each side's own order is kept, even where it is not sorted.
        let mut ours = records(all, ours, field.as_ref())?.into_iter().peekable();
        let mut theirs = records(all, theirs, field.as_ref())?.into_iter().peekable();
        let next = || match (ours.peek(), theirs.peek()) {
            (Some(a), Some(b)) if compare(&b.value, &a.value).is_lt() => theirs.next(),
            _ => ours.next().or_else(|| theirs.next()),
        };
        Some(std::iter::from_fn(next).flat_map(|record| record.inserts).collect())
    }
}

struct Record {
    value: String,
    /// The insert of the record, together with the inserts of its comments and of the second half of its
    /// pair.
    inserts: Vec<EditId>,
    has_comment_above: bool,
}

/// Divides a run of inserts into records. Returns `None` if a node has no value to sort by, or if one comment
/// stands above several records, which must then stay together (`learned/sorted-splits-comment-group`).
fn records(all: &Combination, run: &[EditId], field: Option<&ValuePath>) -> Option<Vec<Record>> {
    let mut records: Vec<Record> = Vec::new();
    let mut waiting = Vec::new();
    for &id in run {
        let (version, node) = all.inserted(id)?;
        let same_line = !leading_space(version.slice(all.edit(id).first().new)).contains('\n');
        let trails =
            version.leader(node).is_some() || (all.is_comment(id) && same_line && waiting.is_empty());
        waiting.push(id);
        if let Some(last) = records.last_mut().filter(|_| trails) {
            last.inserts.append(&mut waiting);
        } else if !all.is_comment(id) {
            let (has_comment_above, inserts) = (waiting.len() > 1, std::mem::take(&mut waiting));
            records.push(Record { value: value(field, version, node)?, inserts, has_comment_above });
        }
    }
    records.last_mut()?.inserts.append(&mut waiting);
    let is_group = |pair: &[Record]| pair[0].has_comment_above && !pair[1].has_comment_above;
    (!records.windows(2).any(is_group)).then_some(records)
}
