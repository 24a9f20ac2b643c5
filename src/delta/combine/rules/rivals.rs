//! Nodes that both sides insert under one parent, in any gap, and that may be the same thing.

use std::collections::BTreeMap;

use crate::delta::Clash;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::{Map, Set};
use crate::rules::{Features, Field, Order, Version};
use crate::sides::Side;
use crate::xml::tag::local_name;
use crate::xml::{Kind, NodeId};

/// The likeness, in percent, of a near copy, once what all their siblings say is set aside.
const NEAR_COPY: u32 = 45;
/// So many of the base's siblings are read to learn what they all say.
const SAMPLE: usize = 64;
/// Fields that name their record, unless the base shows otherwise.
const NAMING_FIELDS: [&str; 5] = ["id", "name", "key", "version", "code"];
/// Any other field that differs across this many siblings is taken to be meant to.
const MIN_DISTINCT: usize = 8;
/// Past so many pairs of unkeyed inserts under one parent, they conflict without being compared.
const MAX_COMPARISONS: usize = 4_000_000;
/// A shorter comment, such as `TODO`, may well be wanted twice.
const MIN_COMMENT_WORDS: usize = 3;
/// These come in numbers in every vocabulary, even where a document has only one so far.
const LIST_ITEMS: [&str; 10] =
    ["p", "para", "li", "item", "listitem", "entry", "row", "tr", "section", "record"];

/// How many records must differ in this field before it is taken to identify them.
fn evidence_needed(field: Field) -> usize {
    let is_naming = NAMING_FIELDS.iter().any(|known| known.eq_ignore_ascii_case(local_name(field.name())));
    if is_naming { 1 } else { MIN_DISTINCT }
}

struct Newcomer<'a> {
    id: EditId,
    version: &'a Version,
    node: NodeId,
    /// Those that do not recur among the base's siblings.
    features: Features,
}

pub fn with_one_key<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for [ours, theirs] in meetings.inserts.values() {
        let identity = |id| all.inserted(id).and_then(|(version, node)| version.identity(node));
        let by_key: Map<u64, EditId> = ours.iter().filter_map(|&id| Some((identity(id)?, id))).collect();
        for &id in theirs {
            let Some(&rival) = identity(id).and_then(|key| by_key.get(&key)) else { continue };
            if all.moved_node(id).is_some() && all.moved_node(id) == all.moved_node(rival) {
                // One node that both moved here; whether to the same place is seen with its gap.
            } else if all.insert_the_same(rival, id) {
                // The later place is taken, whichever side chose it.
                let at = |id| all.edit(id).first().old;
                let (earlier, later) = if at(id) > at(rival) { (rival, id) } else { (id, rival) };
                verdicts.push(Verdict::Needless { edit: earlier, because: later });
                verdicts.push(Verdict::Twins(earlier, later));
            } else {
                verdicts.push(rivalry(rival, id));
            }
        }
    }
    verdicts
}

pub fn without_keys<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    let mut repeating = None;
    for (&parent, sides) in &meetings.inserts {
        let mut kinds: BTreeMap<(u8, &str), [Vec<EditId>; 2]> = BTreeMap::new();
        for &id in sides.iter().flatten().filter(|&&id| all.ledger.twin(id).is_none()) {
            let Some((version, node)) = all.inserted(id) else { continue };
            kinds.entry((version.kind(node) as u8, version.local_name(node))).or_default()[id.side as usize]
                .push(id);
        }
        for ((_, name), sides) in
            kinds.into_iter().filter(|(_, sides)| sides.iter().all(|ids| !ids.is_empty()))
        {
            let siblings: Vec<NodeId> =
                all.base.children(parent).filter(|&id| all.base.local_name(id) == name).collect();
            if is_single(all, parent, &sides, &mut repeating) {
                verdicts.push(Verdict::Conflict(sides.concat(), Clash::Duplicate));
            } else {
                verdicts.extend(judge_shared_values(all, &siblings, &sides));
                verdicts.extend(judge_near_copies(all, &siblings, &sides));
            }
        }
    }
    verdicts
}

fn rivalry<'a>(ours: EditId, theirs: EditId) -> Verdict<'a> {
    Verdict::Conflict(vec![ours, theirs], Clash::Duplicate)
}

/// By rule, or because no version shows two of this kind under such a parent.
fn is_single<'a>(
    all: &Combination<'a>,
    parent: NodeId,
    sides: &[Vec<EditId>; 2],
    repeating: &mut Option<Set<(&'a str, &'a str)>>,
) -> bool {
    let Some((version, node)) = all.inserted(sides[0][0]) else { return false };
    match version.kind(node) {
        Kind::Element
            if version.is_single_by_rule(node) || parent == NodeId::DOCUMENT && all.base.root().is_some() =>
        {
            return true;
        }
        Kind::Element => {}
        kind => return matches!(kind, Kind::Doctype | Kind::Declaration),
    }
    let keyed = sides
        .iter()
        .flatten()
        .filter_map(|&id| all.inserted(id))
        .all(|(version, node)| version.key(node).is_some());
    let (list, item) = (all.base.local_name(parent), version.local_name(node));
    if keyed
        || all.base.traits(parent).children != Order::Loose
        || all.base.is_prose(parent)
        || is_item_of(list, item)
    {
        return false;
    }
    let versions = [all.base, all.version(Side::Ours), all.version(Side::Theirs)];
    !repeating
        .get_or_insert_with(|| versions.into_iter().flat_map(repeating_kinds).collect())
        .contains(&(list, item))
}

/// Two new records that take the same number, where every record has its own.
fn judge_shared_values<'a>(
    all: &Combination<'a>,
    siblings: &[NodeId],
    sides: &[Vec<EditId>; 2],
) -> Vec<Verdict<'a>> {
    let Some((version, model)) = all.inserted(sides[0][0]) else { return Vec::new() };
    let mut verdicts = Vec::new();
    for field in Field::all_of(version, model).take(SAMPLE) {
        let value = |id| all.inserted(id).and_then(|(version, node)| field.value(version, node));
        let ours: Map<&str, EditId> = sides[0].iter().filter_map(|&id| Some((value(id)?, id))).collect();
        let rivals: Vec<_> = sides[1].iter().filter_map(|&id| Some((*ours.get(value(id)?)?, id))).collect();
        let mut seen = Set::default();
        let is_distinct = |&id: &NodeId| field.value(all.base, id).is_some_and(|value| seen.insert(value));
        if !rivals.is_empty() && siblings.len() >= evidence_needed(field) && siblings.iter().all(is_distinct)
        {
            verdicts.extend(rivals.into_iter().map(|(a, b)| rivalry(a, b)));
        }
    }
    verdicts
}

fn judge_near_copies<'a>(
    all: &Combination<'a>,
    siblings: &[NodeId],
    sides: &[Vec<EditId>; 2],
) -> Vec<Verdict<'a>> {
    let is_keyed = |id: &EditId| all.inserted(*id).is_some_and(|(version, node)| version.key(node).is_some());
    if sides.iter().flatten().all(is_keyed) {
        return Vec::new();
    }
    if sides[0].len().saturating_mul(sides[1].len()) > MAX_COMPARISONS {
        return vec![Verdict::Conflict(sides.concat(), Clash::Duplicate)];
    }
    let mut counts: Map<u64, usize> = Map::default();
    for &sibling in siblings.iter().take(SAMPLE) {
        all.base.features(sibling).distinct().for_each(|feature| *counts.entry(feature).or_default() += 1);
    }
    // What two siblings, and a quarter of them, say already is boilerplate.
    let is_boilerplate = |feature: &u64| {
        counts.get(feature).is_some_and(|&count| count >= 2.max(siblings.len().min(SAMPLE) / 4))
    };
    let newcomer = |&id: &EditId| {
        let (version, node) = all.inserted(id)?;
        let mut features = version.features_in(version.span(node));
        features.retain(|feature| !is_boilerplate(feature));
        Some(Newcomer { id, version, node, features: features.into() })
    };
    let [ours, theirs] = sides.each_ref().map(|ids| ids.iter().filter_map(newcomer).collect::<Vec<_>>());
    let mut verdicts = Vec::new();
    for a in &ours {
        verdicts.extend(theirs.iter().filter(|b| a.is_near_copy_of(b)).map(|b| rivalry(a.id, b.id)));
    }
    verdicts
}

impl Newcomer<'_> {
    fn is_near_copy_of(&self, other: &Newcomer) -> bool {
        let told_apart = self.version.key(self.node).is_some() && other.version.key(other.node).is_some();
        let least = if self.version.kind(self.node) == Kind::Comment { MIN_COMMENT_WORDS } else { 1 };
        !told_apart
            && self.features.shared(&other.features) >= least
            && self.features.likeness(&other.features) >= NEAR_COPY
    }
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
