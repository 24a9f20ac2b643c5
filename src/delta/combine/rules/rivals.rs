//! Rules for rivals: a node of each side, inserted under the same parent in any gap, that may be the same
//! thing.

use std::cell::OnceCell;

use super::additions::{Additions, LearnedKey};
use super::containers;
use super::near_copies::near_copies;
use super::single_kinds::SingleKinds;
use crate::conflict::ConflictKind;
use crate::delta::Tag;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::{self, Map};
use crate::rules::learn::{keys, kinds};
use crate::rules::{Order, ValuePath};
use crate::xml::NodeId;
use crate::xml::text::quoted;

/// Both sides insert a record with the same key, whether that key is stated or learned.
///
/// ```text
/// base:   <r><e id="a"/></r>
/// ours:   <r><e id="a"/><e id="x">1</e></r>
/// theirs: <r><e id="x">2</e><e id="a"/></r>
/// result: a conflict of the kind "duplicate"
/// ```
///
/// If the two records are equal, one of them is taken (`table/same-key-added-equal`). If they are containers,
/// they may be united.
pub fn with_one_key<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    for (&parent, inserts) in &meetings.inserts {
        let list = KeyedList::new(all, parent, inserts);
        let [ours, theirs] = inserts;
        let by_key: Map<u64, EditId> = ours.iter().filter_map(|&id| Some((list.identity(id)?, id))).collect();
        for &id in theirs {
            if let Some(&rival) = list.identity(id).and_then(|key| by_key.get(&key)) {
                verdicts.extend(list.judge(rival, id));
            }
        }
    }
    verdicts
}

/// A parent that both sides insert into, with the keys that were learned for its new children.
struct KeyedList<'c, 'a> {
    all: &'c Combination<'a>,
    parent: NodeId,
    /// By the local name of the children.
    learned: Map<&'a str, LearnedKey>,
    is_plain: OnceCell<bool>,
}

impl<'c, 'a> KeyedList<'c, 'a> {
    fn new(all: &'c Combination<'a>, parent: NodeId, inserts: &[Vec<EditId>; 2]) -> Self {
        let mut learned = Map::default();
        // No key is learned in an ordered list, where the same step may well be wanted in two places.
        if matches!(all.base.traits(parent).children, Order::Loose | Order::Unordered) {
            for new in Additions::by_kind(all, parent, inserts) {
                if let Some(key) = new.learned_key(all) {
                    learned.insert(new.kind, key);
                }
            }
        }
        KeyedList { all, parent, learned, is_plain: OnceCell::new() }
    }

    /// The key that was learned here for the inserted node. `None` if the node had a key already.
    fn learned_key(&self, id: EditId) -> Option<&LearnedKey> {
        let (version, node) = self.all.inserted(id)?;
        self.learned.get(version.local_name(node)).filter(|_| version.key(node).is_none())
    }

    /// The fields of the inserted node's key, if that key was learned, either here or before the diff.
    fn learned_fields(&self, id: EditId) -> Option<&Vec<ValuePath>> {
        let (version, node) = self.all.inserted(id)?;
        let adopted = version.traits(node).key.as_ref().filter(|_| version.traits(node).key_is_learned);
        self.learned_key(id).map(|key| &key.fields).or(adopted)
    }

    /// A hash of the inserted node's kind and key.
    fn identity(&self, id: EditId) -> Option<u64> {
        let (version, node) = self.all.inserted(id)?;
        version.identity(node).or_else(|| {
            let key = keys::hash_of(version, node, &self.learned_key(id)?.fields);
            Some(hash::of((version.local_name(node), key)))
        })
    }

    /// Whether a child means the same wherever it stands in this list. That is not so among children of
    /// several kinds: the same `<note>` under two headings is two notes.
    fn is_plain(&self) -> bool {
        let is_of_one_kind = |(version, id)| kinds::of(version, id).windows(2).all(|pair| pair[0] == pair[1]);
        *self.is_plain.get_or_init(|| match self.all.base.traits(self.parent).children {
            Order::Unordered => true,
            Order::Loose => self.all.in_each_version(self.parent).all(is_of_one_kind),
            Order::Ordered | Order::Positional | Order::One => false,
        })
    }

    /// Whether an equal insert in another gap is surely the same record. With a stated key it is. With a
    /// learned key, the node must have more fields than its key, since `<step>wait</step>` may be wanted
    /// twice.
    fn is_one_record_anywhere(&self, id: EditId) -> bool {
        let Some(key) = self.learned_fields(id) else { return true };
        self.all.inserted(id).is_some_and(|(version, node)| keys::fields_of(version, node).len() > key.len())
            && self.is_plain()
    }

    /// The verdicts for two inserts that have the same key.
    fn judge(&self, ours: EditId, theirs: EditId) -> Vec<Verdict<'a>> {
        let all = self.all;
        if all.moved_node(theirs).is_some() && all.moved_node(theirs) == all.moved_node(ours) {
            // Both sides moved one node here. Later rules check that they moved it into the same gap.
            return Vec::new();
        }
        let learned = self.learned_key(theirs);
        let conflict = Verdict::Conflict(vec![ours, theirs], ConflictKind::Duplicate);
        if all.insert_the_same(ours, theirs) {
            if self.is_one_record_anywhere(theirs) || all.place(ours) == all.place(theirs) {
                return taken_once(all, ours, theirs);
            }
            return if learned.is_none() { vec![conflict] } else { Vec::new() };
        }
        if learned.is_none()
            && let Some(united) = containers::united(all, ours, theirs)
        {
            return united;
        }
        if learned.is_some_and(|key| !key.is_firm) {
            return Vec::new();
        }
        match self.evidence(theirs) {
            Some(sentence) => vec![conflict, Verdict::Evidence(theirs, sentence)],
            None => vec![conflict],
        }
    }

    /// The sentence that explains a conflict over a learned key. A stated key needs none.
    fn evidence(&self, id: EditId) -> Option<String> {
        let ((version, node), fields) = (self.all.inserted(id)?, self.learned_fields(id)?);
        let names = Vec::from_iter(fields.iter().map(|field| format!("`{field}`"))).join(" and ");
        let values = Vec::from_iter(fields.iter().filter_map(|field| field.value(version, node))).join(" ");
        Some(format!(
            "in all three versions each `{}` here has its own {names}; after the merge, two have {}",
            version.local_name(node),
            quoted(&values)
        ))
    }
}

/// Of two equal inserts, takes the one that comes later in the base, so that the place does not depend on
/// which side is ours.
fn taken_once<'a>(all: &Combination<'a>, ours: EditId, theirs: EditId) -> Vec<Verdict<'a>> {
    let (earlier, later) = if all.place(theirs) > all.place(ours) { (ours, theirs) } else { (theirs, ours) };
    vec![Verdict::Needless { edit: earlier, because: later }, Verdict::Equivalent(earlier, later)]
}

/// Nodes without a common key are rivals too, if their parent may have only one of their kind
/// (`table/second-of-a-single-kind`), or if they are near copies (`table/near-copies-added`).
pub fn without_keys<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut verdicts = Vec::new();
    let mut single_kinds = SingleKinds::default();
    for (&parent, inserts) in &meetings.inserts {
        for new in Additions::by_kind(all, parent, inserts) {
            if single_kinds.contains(all, &new) {
                verdicts.extend(judge_single_kind(all, &new));
            } else if !new.nodes(all).all(|(version, node)| version.key(node).is_some()) {
                let key = new.learned_key(all);
                let has_key = |node: Tag| node.version.key(node.id).is_some();
                let are_told_apart = |a: Tag, b: Tag| {
                    (has_key(a) && has_key(b)) || key.as_ref().is_some_and(|key| key.tells_apart(a, b))
                };
                for pair in near_copies(all, &new, are_told_apart) {
                    verdicts.push(Verdict::Conflict(pair.into(), ConflictKind::Duplicate));
                }
            }
        }
    }
    verdicts
}

/// There is room for only one of the new nodes, so they are united if they are two containers, and otherwise
/// conflict.
fn judge_single_kind<'a>(all: &Combination<'a>, new: &Additions<'a>) -> Vec<Verdict<'a>> {
    if let [&[ours], &[theirs]] = new.sides.each_ref().map(Vec::as_slice)
        && let Some(united) = containers::united(all, ours, theirs)
    {
        return united;
    }
    vec![Verdict::Conflict(new.sides.concat(), ConflictKind::Duplicate)]
}
