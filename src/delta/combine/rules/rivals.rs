//! Nodes that both sides insert under one parent, in any gap, and that may be the same thing.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use super::containers;
use super::near_copies::near_copies;
use crate::conflict::ConflictKind;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::delta::quoted;
use crate::hash::{self, Map, Set};
use crate::rules::learn::keys::{self, List, MIN_RECORDS};
use crate::rules::learn::numbers::integer;
use crate::rules::learn::{kinds, may_need_a_key};
use crate::rules::{Order, ValuePath, Version};
use crate::sides::Side;
use crate::xml::{Kind, NodeId};

/// These come in numbers in every vocabulary, even where a document has only one so far.
const LIST_ITEMS: [&str; 10] =
    ["p", "para", "li", "item", "listitem", "entry", "row", "tr", "section", "record"];

/// Keys are learned for at most this many kinds of one parent's children, since each takes a look at all of them.
const MAX_KINDS: usize = 32;

/// What both sides insert of one kind under one parent.
pub(super) struct Additions<'a> {
    pub parent: NodeId,
    pub kind: &'a str,
    pub sides: [Vec<EditId>; 2],
}

/// What tells the keyless records of one list apart, in all three versions.
struct LearnedKey {
    fields: Vec<ValuePath>,
    /// Where the key may have been chosen by chance: the other names that tell the records apart too.
    witnesses: Vec<ValuePath>,
    /// The base has enough records to say that no two may share it.
    is_firm: bool,
}

impl<'a> Additions<'a> {
    fn by_kind(all: &Combination<'a>, parent: NodeId, inserts: &[Vec<EditId>; 2]) -> Vec<Additions<'a>> {
        let mut kinds: BTreeMap<(u8, &str), [Vec<EditId>; 2]> = BTreeMap::new();
        for &id in inserts.iter().flatten().filter(|&&id| all.is_own(id)) {
            let Some((version, node)) = all.inserted(id) else { continue };
            let sides = kinds.entry((version.kind(node) as u8, version.local_name(node))).or_default();
            sides[id.side as usize].push(id);
        }
        kinds.retain(|_, sides| sides.iter().all(|ids| !ids.is_empty()));
        // The second of a pair is what the first makes it: two new keys may have the same value.
        if kinds.len() > 1 {
            let lists: Vec<Vec<&str>> =
                all.in_each_version(parent).map(|(version, id)| kinds::of(version, id)).collect();
            if lists.iter().skip(1).all(|list| kinds::alternate(list)) {
                let seconds: Set<&str> =
                    lists.iter().flat_map(|list| list.iter().skip(1).step_by(2)).copied().collect();
                kinds.retain(|(_, kind), _| !seconds.contains(kind));
            }
        }
        kinds.into_iter().map(|((_, kind), sides)| Additions { parent, kind, sides }).collect()
    }

    pub fn nodes<'c>(&'c self, all: &'c Combination<'a>) -> impl Iterator<Item = (&'a Version, NodeId)> + 'c {
        self.sides.iter().flatten().filter_map(|&id| all.inserted(id))
    }

    fn learned_key(&self, all: &Combination<'a>) -> Option<LearnedKey> {
        self.nodes(all).find(|&(version, node)| version.is_element(node) && may_need_a_key(version, node))?;
        let lists = all.in_each_version(self.parent).map(|(version, id)| List::of(version, id, self.kind));
        let lists: Vec<List> = lists.collect();
        let in_base = Some(lists.first()?.records.len()).filter(|&count| count > 0)?;
        let candidates = keys::fields_in(&lists);
        let fields = keys::key_among(&candidates, &lists)?;
        // Two entries of a log may well have one date.
        let is_id = |value: &str| keys::is_name(value) || integer(value).is_some();
        let is_firm = in_base >= MIN_RECORDS && keys::all_have(fields.last()?, &lists, is_id);
        // The first cell of a row names it.
        let is_sure = (is_firm && keys::all_have(fields.last()?, &lists, keys::is_name))
            || self.nodes(all).all(|(version, node)| kinds::is_row(version, node));
        let is_witness = |field: &ValuePath| {
            !fields.contains(field)
                && keys::all_have(field, &lists, keys::is_name)
                && keys::tell_apart(std::slice::from_ref(field), &lists)
        };
        let witnesses = candidates.iter().filter(|field| !is_sure && is_witness(field)).cloned().collect();
        Some(LearnedKey { fields, witnesses, is_firm })
    }
}

impl LearnedKey {
    fn tells_apart(&self, a: (&Version, NodeId), b: (&Version, NodeId)) -> bool {
        let differ =
            |fields: &[ValuePath]| keys::hash_of(a.0, a.1, fields) != keys::hash_of(b.0, b.1, fields);
        let for_it = self.witnesses.chunks(1).filter(|field| differ(field)).count();
        differ(&self.fields) && 2 * for_it >= self.witnesses.len()
    }
}

pub fn with_one_key<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for (&parent, inserts) in &meetings.inserts {
        // In an ordered list, the same step may well be wanted in two places.
        let is_free = matches!(all.base.traits(parent).children, Order::Loose | Order::Unordered);
        let additions =
            Additions::by_kind(all, parent, inserts).into_iter().filter(|_| is_free).take(MAX_KINDS);
        let learned: Map<&str, LearnedKey> =
            additions.filter_map(|new| Some((new.kind, new.learned_key(all)?))).collect();
        let key_of = |id| {
            let (version, node) = all.inserted(id)?;
            learned.get(version.local_name(node)).filter(|_| version.key(node).is_none())
        };
        let identity = |id| {
            let (version, node) = all.inserted(id)?;
            let by_fields = |key: &LearnedKey| keys::hash_of(version, node, &key.fields);
            version
                .identity(node)
                .or_else(|| Some(hash::of((version.local_name(node), by_fields(key_of(id)?)))))
        };
        let by_key: Map<u64, EditId> =
            inserts[0].iter().filter_map(|&id| Some((identity(id)?, id))).collect();
        // The same `<note>` under two headings is two notes, and the same `<step>wait</step>` two steps.
        let is_plain_list = LazyCell::new(|| {
            let is_of_one_kind =
                |(version, id)| kinds::of(version, id).windows(2).all(|pair| pair[0] == pair[1]);
            all.base.traits(parent).children == Order::Unordered
                || (is_free && all.in_each_version(parent).all(is_of_one_kind))
        });
        for &id in &inserts[1] {
            let Some(&rival) = identity(id).and_then(|key| by_key.get(&key)) else { continue };
            if all.moved_node(id).is_some() && all.moved_node(id) == all.moved_node(rival) {
                // One node that both moved here; whether to the same place is seen with its gap.
            } else if all.insert_the_same(rival, id) {
                let fields = learned_fields(all, id, key_of(id));
                let says_more = |key: &Vec<ValuePath>| {
                    all.inserted(id)
                        .is_some_and(|(version, node)| keys::fields_of(version, node).len() > key.len())
                };
                let is_record = fields.is_none_or(|key| says_more(key) && *is_plain_list);
                if is_record || all.place(rival) == all.place(id) {
                    verdicts.extend(taken_once(all, rival, id));
                } else if key_of(id).is_none() {
                    verdicts.push(Verdict::Conflict(vec![rival, id], ConflictKind::Duplicate));
                }
            } else if let Some(united) =
                key_of(id).is_none().then(|| containers::united(all, rival, id)).flatten()
            {
                verdicts.extend(united);
            } else if key_of(id).is_none_or(|key| key.is_firm) {
                verdicts.push(Verdict::Conflict(vec![rival, id], ConflictKind::Duplicate));
                verdicts
                    .extend(evidence(all, id, key_of(id)).map(|sentence| Verdict::Evidence(id, sentence)));
            }
        }
    }
    verdicts
}

/// The later place is taken, whichever side chose it.
fn taken_once<'a>(all: &Combination<'a>, ours: EditId, theirs: EditId) -> [Verdict<'a>; 2] {
    let (earlier, later) = if all.place(theirs) > all.place(ours) { (ours, theirs) } else { (theirs, ours) };
    [Verdict::Needless { edit: earlier, because: later }, Verdict::Twins(earlier, later)]
}

/// `None` unless the insert's key is a learned one.
fn learned_fields<'k>(
    all: &Combination<'k>,
    id: EditId,
    key: Option<&'k LearnedKey>,
) -> Option<&'k Vec<ValuePath>> {
    let (version, node) = all.inserted(id)?;
    let adopted = version.traits(node).key.as_ref().filter(|_| version.traits(node).key_is_learned);
    key.map(|key| &key.fields).or(adopted)
}

fn evidence(all: &Combination, id: EditId, key: Option<&LearnedKey>) -> Option<String> {
    let ((version, node), fields) = (all.inserted(id)?, learned_fields(all, id, key)?);
    let names = Vec::from_iter(fields.iter().map(|field| format!("`{field}`"))).join(" and ");
    let values = Vec::from_iter(fields.iter().filter_map(|field| field.value(version, node))).join(" ");
    Some(format!(
        "in all three versions each `{}` here has its own {names}; after the merge, two have {}",
        version.local_name(node),
        quoted(&values)
    ))
}

pub fn without_keys<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    let mut repeating = None;
    let additions = |(&parent, inserts)| Additions::by_kind(all, parent, inserts).into_iter().enumerate();
    for (position, new) in meetings.inserts.iter().flat_map(additions) {
        if is_single(all, &new, &mut repeating) {
            let united = match new.sides.each_ref().map(Vec::as_slice) {
                [&[ours], &[theirs]] => containers::united(all, ours, theirs),
                _ => None,
            };
            verdicts.extend(
                united
                    .unwrap_or_else(|| vec![Verdict::Conflict(new.sides.concat(), ConflictKind::Duplicate)]),
            );
        } else if !new.nodes(all).all(|(version, node)| version.key(node).is_some()) {
            let key = (position < MAX_KINDS).then(|| new.learned_key(all)).flatten();
            let are_told_apart = |a: (&Version, NodeId), b: (&Version, NodeId)| {
                (a.0.key(a.1).is_some() && b.0.key(b.1).is_some())
                    || key.as_ref().is_some_and(|key| key.tells_apart(a, b))
            };
            let alike = near_copies(all, &new, are_told_apart).into_iter();
            verdicts.extend(alike.map(|pair| Verdict::Conflict(pair.into(), ConflictKind::Duplicate)));
        }
    }
    verdicts
}

/// By rule, or because no version shows two of this kind under such a parent.
fn is_single<'a>(
    all: &Combination<'a>,
    new: &Additions<'a>,
    repeating: &mut Option<Set<(&'a str, &'a str)>>,
) -> bool {
    let Some((version, node)) = new.nodes(all).next() else { return false };
    let is_root = new.parent == NodeId::DOCUMENT && all.base.root().is_some();
    match version.kind(node) {
        Kind::Element if version.is_single_by_rule(node) || is_root => return true,
        Kind::Element => {}
        kind => return matches!(kind, Kind::Doctype | Kind::Declaration),
    }
    let list = all.base.local_name(new.parent);
    if new.nodes(all).all(|(version, node)| version.key(node).is_some())
        || all.base.traits(new.parent).children != Order::Loose
        || all.base.is_prose(new.parent)
        || is_item_of(list, new.kind)
    {
        return false;
    }
    let versions = [all.base, all.version(Side::Ours), all.version(Side::Theirs)];
    !repeating
        .get_or_insert_with(|| versions.into_iter().flat_map(repeating_kinds).collect())
        .contains(&(list, new.kind))
}

/// `<items><item>`, `<dependencies><dependency>`, `<itemList><item>`, or a well-known item.
fn is_item_of(list: &str, item: &str) -> bool {
    let (list, item) = (list.to_lowercase(), item.to_lowercase());
    let stem = item.trim_end_matches('y');
    LIST_ITEMS.contains(&&*item) || (list.contains(stem) && list.ends_with('s')) || list.contains("list")
}

/// The (parent, child) names for which some parent has two such children.
fn repeating_kinds(version: &Version) -> Set<(&str, &str)> {
    let mut last_parent: Map<(&str, &str), NodeId> = Map::default();
    let kinds = version.elements().map(|id| (version.parent(id), version.local_name(id)));
    let kinds = kinds.map(|(parent, name)| (parent, (version.local_name(parent), name)));
    kinds
        .filter(|&(parent, kind)| last_parent.insert(kind, parent) == Some(parent))
        .map(|(_, kind)| kind)
        .collect()
}
