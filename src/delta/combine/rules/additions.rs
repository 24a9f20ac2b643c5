//! Groups what both sides insert under one parent by kind, and learns what tells the new records apart.
//!
//! Both rules in `rivals.rs` start from these groups. Each rule makes them afresh, because the rules that run
//! between the two find more inserts to be the same on both sides, and those drop out.

use std::collections::BTreeMap;

use crate::delta::Tag;
use crate::delta::combine::{Combination, EditId};
use crate::hash::Set;
use crate::rules::learn::keys::{self, List, MIN_RECORDS};
use crate::rules::learn::numbers::integer;
use crate::rules::learn::{kinds, may_need_a_key};
use crate::rules::{ValuePath, Version};
use crate::xml::NodeId;

/// Keys are learned for at most this many kinds of one parent's children, since learning one reads all the
/// children.
const MAX_KINDS: usize = 32;

/// The nodes of one kind that both sides insert under one parent.
pub struct Additions<'a> {
    pub parent: NodeId,
    /// The local name of the nodes.
    pub kind: &'a str,
    /// The inserts of ours and of theirs. Neither list is empty.
    pub sides: [Vec<EditId>; 2],
    /// False for the kinds beyond [`MAX_KINDS`].
    may_learn_key: bool,
}

/// The fields that tell the keyless records of one list apart in all three versions.
pub struct LearnedKey {
    pub fields: Vec<ValuePath>,
    /// Other fields that tell the records apart too. They are kept only if `fields` may have been chosen by
    /// chance, and then get a vote.
    witnesses: Vec<ValuePath>,
    /// The base has enough records, and the values look enough like ids, to say that no two records may share
    /// the key.
    pub is_firm: bool,
}

impl<'a> Additions<'a> {
    /// Groups the inserts that only one side made. A kind is left out unless both sides insert some of it.
    pub fn by_kind(all: &Combination<'a>, parent: NodeId, inserts: &[Vec<EditId>; 2]) -> Vec<Additions<'a>> {
        let mut kinds: BTreeMap<(u8, &str), [Vec<EditId>; 2]> = BTreeMap::new();
        for &id in inserts.iter().flatten().filter(|&&id| all.is_own(id)) {
            let Some((version, node)) = all.inserted(id) else { continue };
            let sides = kinds.entry((version.kind(node) as u8, version.local_name(node))).or_default();
            sides[id.side as usize].push(id);
        }
        kinds.retain(|_, sides| sides.iter().all(|ids| !ids.is_empty()));
        // In a list of pairs, such as `<key>` and `<string>`, only the first of each pair is compared. Two
        // new keys may well have the same value.
        if kinds.len() > 1 {
            let lists: Vec<Vec<&str>> =
                all.in_each_version(parent).map(|(version, id)| kinds::of(version, id)).collect();
            if lists.iter().skip(1).all(|list| kinds::alternate(list)) {
                let seconds: Set<&str> =
                    lists.iter().flat_map(|list| list.iter().skip(1).step_by(2)).copied().collect();
                kinds.retain(|(_, kind), _| !seconds.contains(kind));
            }
        }
        let additions =
            |(index, ((_, kind), sides))| Additions { parent, kind, sides, may_learn_key: index < MAX_KINDS };
        kinds.into_iter().enumerate().map(additions).collect()
    }

    /// The new nodes of both sides, each with its version.
    pub fn nodes<'c>(&'c self, all: &'c Combination<'a>) -> impl Iterator<Item = (&'a Version, NodeId)> + 'c {
        self.sides.iter().flatten().filter_map(|&id| all.inserted(id))
    }

    /// The key of these records, if they have none by rule and the three versions show one.
    pub fn learned_key(&self, all: &Combination<'a>) -> Option<LearnedKey> {
        if !self.may_learn_key {
            return None;
        }
        self.nodes(all).find(|&(version, node)| version.is_element(node) && may_need_a_key(version, node))?;
        let lists = all.in_each_version(self.parent).map(|(version, id)| List::of(version, id, self.kind));
        let lists: Vec<List> = lists.collect();
        let in_base = Some(lists.first()?.records.len()).filter(|&count| count > 0)?;
        let candidates = keys::fields_in(&lists);
        let fields = keys::key_among(&candidates, &lists)?;
        // Only names and whole numbers make a firm key. Two entries of a log may well have the same date.
        let is_id = |value: &str| keys::is_name(value) || integer(value).is_some();
        let is_firm = in_base >= MIN_RECORDS && keys::all_have(fields.last()?, &lists, is_id);
        // A firm key of names needs no witnesses, and neither does the first cell of a row.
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
    /// Whether the two are different records: their keys differ, and so do at least half of the witnesses.
    pub fn tells_apart(&self, a: Tag, b: Tag) -> bool {
        let differ = |fields: &[ValuePath]| {
            keys::hash_of(a.version, a.id, fields) != keys::hash_of(b.version, b.id, fields)
        };
        let agreeing = self.witnesses.chunks(1).filter(|field| differ(field)).count();
        differ(&self.fields) && 2 * agreeing >= self.witnesses.len()
    }
}
