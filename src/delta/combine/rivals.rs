//! Nodes that both sides insert under one parent, in any gap, and that may be the same thing.

use std::collections::BTreeMap;

use super::{Combination, EditId};
use crate::delta::{Clash, Op};
use crate::hash::{Map, Set};
use crate::rules::{Features, Order, Version};
use crate::sides::Side;
use crate::xml::lexical::trim;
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

/// For each parent that both sides insert into, the inserts of each side.
pub type Inserts = BTreeMap<NodeId, [Vec<EditId>; 2]>;

/// One value of a record.
#[derive(Clone, Copy)]
enum Field<'a> {
    Attribute(&'a str),
    Child(&'a str),
}

impl Field<'_> {
    fn value(self, version: &Version, record: NodeId) -> Option<&str> {
        match self {
            Field::Attribute(name) => version.attribute(record, name),
            Field::Child(name) => {
                let child = version.child_elements(record).find(|&id| version.name(id) == name)?;
                Some(trim(version.slice(version.content(child)))).filter(|text| !text.is_empty())
            }
        }
    }

    /// How many records must differ in this field before it is taken to identify them.
    fn evidence_needed(self) -> usize {
        let (Field::Attribute(name) | Field::Child(name)) = self;
        if NAMING_FIELDS.iter().any(|known| known.eq_ignore_ascii_case(local_name(name))) {
            1
        } else {
            MIN_DISTINCT
        }
    }
}

struct Newcomer<'a> {
    id: EditId,
    version: &'a Version,
    node: NodeId,
    /// Those that do not recur among the base's siblings.
    features: Features,
}

impl<'a> Combination<'a> {
    pub(super) fn inserts_by_parent(&self) -> Inserts {
        let mut inserts = Inserts::new();
        for id in self.all_ids().filter(|&id| matches!(self.edit(id).op, Op::Insert(_))) {
            let parent = self.edit(id).parent;
            let reordered = self.moved_node(id).is_some_and(|source| self.base.parent(source) == parent);
            if !reordered {
                inserts.entry(parent).or_default()[id.side as usize].push(id);
            }
        }
        inserts.retain(|_, sides| sides.iter().all(|ids| !ids.is_empty()));
        inserts
    }

    pub(super) fn insert_the_same(&self, a: EditId, b: EditId) -> bool {
        if self.moved_node(a).is_some() {
            return self.moved_node(a) == self.moved_node(b);
        }
        let meaning = |id| self.inserted(id).map(|(version, node)| version.canonical(version.span(node)));
        meaning(a) == meaning(b)
            && self.pasted_by(a).map(|moved| moved.old).eq(self.pasted_by(b).map(|moved| moved.old))
    }

    pub(super) fn judge_keyed_rivals(&mut self, inserts: &Inserts) {
        for [ours, theirs] in inserts.values() {
            let identity =
                |all: &Self, id| all.inserted(id).and_then(|(version, node)| version.identity(node));
            let by_key: Map<u64, EditId> =
                ours.iter().filter_map(|&id| Some((identity(self, id)?, id))).collect();
            for &id in theirs {
                let Some(&rival) = identity(self, id).and_then(|key| by_key.get(&key)) else { continue };
                if self.moved_node(id).is_some() && self.moved_node(id) == self.moved_node(rival) {
                    // One node that both moved here; whether to the same place is seen with its gap.
                } else if self.insert_the_same(rival, id) {
                    // The later place is taken, whichever side chose it.
                    let at = |id| self.edit(id).first().old;
                    let (earlier, later) = if at(id) > at(rival) { (rival, id) } else { (id, rival) };
                    self.ledger.yield_to(earlier, later);
                    self.ledger.mark_twins(earlier, later);
                } else {
                    self.ledger.clash(rival, id, Clash::Duplicate);
                }
            }
        }
    }

    pub(super) fn judge_unkeyed_rivals(&mut self, inserts: &Inserts) {
        let mut repeating = None;
        for (&parent, sides) in inserts {
            let mut kinds: BTreeMap<(u8, &str), [Vec<EditId>; 2]> = BTreeMap::new();
            for &id in sides.iter().flatten().filter(|&&id| self.ledger.twin(id).is_none()) {
                let Some((version, node)) = self.inserted(id) else { continue };
                kinds.entry((version.kind(node) as u8, version.local_name(node))).or_default()
                    [id.side as usize]
                    .push(id);
            }
            for ((_, name), sides) in
                kinds.into_iter().filter(|(_, sides)| sides.iter().all(|ids| !ids.is_empty()))
            {
                let siblings: Vec<NodeId> =
                    self.base.children(parent).filter(|&id| self.base.local_name(id) == name).collect();
                if self.is_single(parent, &sides, &mut repeating) {
                    self.contest(&sides.concat(), Clash::Duplicate);
                } else {
                    self.judge_shared_values(&siblings, &sides);
                    self.judge_near_copies(&siblings, &sides);
                }
            }
        }
    }

    /// By rule, or because no version shows two of this kind under such a parent.
    fn is_single(
        &self,
        parent: NodeId,
        sides: &[Vec<EditId>; 2],
        repeating: &mut Option<Set<(&'a str, &'a str)>>,
    ) -> bool {
        let Some((version, node)) = self.inserted(sides[0][0]) else { return false };
        match version.kind(node) {
            Kind::Element
                if version.is_single_by_rule(node)
                    || parent == NodeId::DOCUMENT && self.base.root().is_some() =>
            {
                return true;
            }
            Kind::Element => {}
            kind => return matches!(kind, Kind::Doctype | Kind::Declaration),
        }
        let keyed = sides
            .iter()
            .flatten()
            .filter_map(|&id| self.inserted(id))
            .all(|(version, node)| version.key(node).is_some());
        let (list, item) = (self.base.local_name(parent), version.local_name(node));
        if keyed
            || self.base.traits(parent).children != Order::Loose
            || self.base.is_prose(parent)
            || is_item_of(list, item)
        {
            return false;
        }
        let versions = [self.base, self.version(Side::Ours), self.version(Side::Theirs)];
        !repeating
            .get_or_insert_with(|| versions.into_iter().flat_map(repeating_kinds).collect())
            .contains(&(list, item))
    }

    /// Two new records that take the same number, where every record has its own.
    fn judge_shared_values(&mut self, siblings: &[NodeId], sides: &[Vec<EditId>; 2]) {
        let Some((version, model)) = self.inserted(sides[0][0]) else { return };
        let attributes = version.attributes(model).map(|attribute| Field::Attribute(attribute.name));
        let children = version.child_elements(model).filter(|&id| !version.has_children(id));
        for field in attributes.chain(children.map(|id| Field::Child(version.name(id)))).take(SAMPLE) {
            let value = |id| self.inserted(id).and_then(|(version, node)| field.value(version, node));
            let ours: Map<&str, EditId> = sides[0].iter().filter_map(|&id| Some((value(id)?, id))).collect();
            let rivals: Vec<_> =
                sides[1].iter().filter_map(|&id| Some((*ours.get(value(id)?)?, id))).collect();
            let mut seen = Set::default();
            let is_distinct =
                |&id: &NodeId| field.value(self.base, id).is_some_and(|value| seen.insert(value));
            if !rivals.is_empty()
                && siblings.len() >= field.evidence_needed()
                && siblings.iter().all(is_distinct)
            {
                rivals.into_iter().for_each(|(a, b)| self.ledger.clash(a, b, Clash::Duplicate));
            }
        }
    }

    fn judge_near_copies(&mut self, siblings: &[NodeId], sides: &[Vec<EditId>; 2]) {
        let is_keyed =
            |id: &EditId| self.inserted(*id).is_some_and(|(version, node)| version.key(node).is_some());
        if sides.iter().flatten().all(is_keyed) {
            return;
        }
        if sides[0].len().saturating_mul(sides[1].len()) > MAX_COMPARISONS {
            self.contest(&sides.concat(), Clash::Duplicate);
            return;
        }
        let mut counts: Map<u64, usize> = Map::default();
        for &sibling in siblings.iter().take(SAMPLE) {
            self.base
                .features(sibling)
                .distinct()
                .for_each(|feature| *counts.entry(feature).or_default() += 1);
        }
        // What two siblings, and a quarter of them, say already is boilerplate.
        let is_boilerplate = |feature: &u64| {
            counts.get(feature).is_some_and(|&count| count >= 2.max(siblings.len().min(SAMPLE) / 4))
        };
        let newcomer = |&id: &EditId| {
            let (version, node) = self.inserted(id)?;
            let mut features = version.features_in(version.span(node));
            features.retain(|feature| !is_boilerplate(feature));
            Some(Newcomer { id, version, node, features: features.into() })
        };
        let [ours, theirs] = sides.each_ref().map(|ids| ids.iter().filter_map(newcomer).collect::<Vec<_>>());
        for a in &ours {
            for b in theirs.iter().filter(|b| a.is_near_copy_of(b)) {
                self.ledger.clash(a.id, b.id, Clash::Duplicate);
            }
        }
    }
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
