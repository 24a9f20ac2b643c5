//! Gives learned keys to the records of the lists that both sides changed, before the versions are matched.
//!
//! ```text
//! <user><login>ann</login><city>Hull</city></user>
//! <user><login>bob</login><city>Hull</city></user>     `login` tells them apart, so it becomes their key
//! <user><login>cy</login><city>York</city></user>
//! ```
//!
//! The second element of a pair gets its key from the first. In a JMeter test plan each step is followed by a
//! `<hashTree/>`, and nothing else would tell one empty `<hashTree/>` from another.

use std::collections::BTreeSet;

use super::changed::changed_by_both;
use super::keys::{self, List, MIN_RECORDS};
use super::kinds;
use crate::hash::{self, Map, Set};
use crate::parallel;
use crate::rules::key_table::LearnedKey;
use crate::rules::{Lesson, Order, Traits, ValuePath, Version};
use crate::sides::{Role, Side, Three};
use crate::xml::NodeId;

/// Keys are learned for at most this many kinds of record, since each kind takes a pass over the document.
const MAX_KINDS: usize = 32;
/// At most this many of a record's other fields are tested for whether they contradict its key.
const MAX_OTHER_FIELDS: usize = 3;
/// A key is chosen from a sample of at most this many lists, with at most this many records each. The choice
/// is then tested on all records.
const SAMPLE: usize = 1000;

/// A kind of record, given by local names.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct RecordKind {
    parent: String,
    name: String,
}

/// The key that was learned for one kind of record.
struct KeyChoice {
    fields: Vec<ValuePath>,
    /// All records of that kind in each version, with their keys.
    records: Three<Vec<LearnedKey>>,
}

pub fn adopt_keys(mut versions: Three<&mut Version>) {
    let parents = changed_by_both(views(&versions));
    for kind in keyless_kinds(versions.base, &parents).into_iter().take(MAX_KINDS) {
        if let Some(KeyChoice { fields, records }) = choose_key(views(&versions), &kind) {
            adopt(&mut versions, records, |traits| {
                traits.key = Some(fields.clone());
                traits.key_is_learned = true;
            });
        }
    }
    for parent in kinds_with_pairs(versions.base, &parents).into_iter().take(MAX_KINDS) {
        if let Some(keyed) = all_three(views(&versions).map(|version| followers(version, &parent))) {
            adopt(&mut versions, keyed, |traits| traits.follows = true);
        }
    }
}

fn views<'v>(versions: &'v Three<&mut Version>) -> Three<&'v Version> {
    versions.each_ref().map(|version| &**version)
}

fn all_three<T>(Three { base, ours, theirs }: Three<Option<T>>) -> Option<Three<T>> {
    Some(Three { base: base?, ours: ours?, theirs: theirs? })
}

/// Whether a key may be learned for the element: it has none, no rule speaks against one, and it is neither
/// a cell of a row nor inline in prose.
pub fn may_need_a_key(version: &Version, id: NodeId) -> bool {
    let (own, parent) = (version.traits(id), version.parent(id));
    version.key(id).is_none()
        && own.key.is_none()
        && own.may_learn(Lesson::Keys)
        && version.traits(parent).paired.is_none()
        && version.traits(parent).children != Order::Positional
        && !version.is_prose(parent)
}

/// The kinds of keyless record of which one of the parents has enough to learn a key from.
fn keyless_kinds(base: &Version, parents: &[NodeId]) -> BTreeSet<RecordKind> {
    let mut found = BTreeSet::new();
    for &parent in parents {
        let mut counts: Map<&str, usize> = Map::default();
        for child in base.child_elements(parent).filter(|&id| may_need_a_key(base, id)) {
            *counts.entry(base.local_name(child)).or_default() += 1;
        }
        let kinds = counts.into_iter().filter(|&(_, count)| count >= MIN_RECORDS);
        found.extend(kinds.map(|(name, _)| (base.local_name(parent), name)));
    }
    found.into_iter().map(|(parent, name)| RecordKind { parent: parent.into(), name: name.into() }).collect()
}

/// The elements of this local name that have children.
fn parents_named<'v>(version: &'v Version, name: &'v str) -> impl Iterator<Item = NodeId> {
    version.ids().filter(move |&id| version.has_children(id) && version.local_name(id) == name)
}

fn lists_of<'v>(version: &'v Version, kind: &RecordKind) -> Vec<List<'v>> {
    parents_named(version, &kind.parent).map(|id| List::of(version, id, &kind.name)).collect()
}

/// A key that tells the records of each list apart in all three versions, and that no other field contradicts.
fn choose_key(versions: Three<&Version>, kind: &RecordKind) -> Option<KeyChoice> {
    let size = versions.base.text().len();
    let mut sample = lists_of(versions.base, kind);
    sample.truncate(SAMPLE);
    for list in &mut sample {
        list.records.truncate(SAMPLE);
    }
    let fields = keys::firm_key(&sample)?;
    let lists = parallel::each(size, versions, |version| lists_of(version, kind));
    let keyed_by = |fields: &[ValuePath], is_fit: fn(&str) -> bool| {
        all_three(parallel::each(size, lists.each_ref(), |lists| keys_of(lists, fields, is_fit)))
    };
    let records = keyed_by(&fields, keys::is_name)?;
    let others = keys::fields_in(&lists.base).into_iter().filter(|field| !fields.contains(field));
    for field in others.take(MAX_OTHER_FIELDS) {
        let has_letters = keys::all_have(&field, &sample, |value| value.contains(char::is_alphabetic));
        let rival = [field];
        if has_letters
            && keys::tell_apart(&rival, &sample)
            && keyed_by(&rival, |_| true).is_some_and(|by_rival| disagree(&records, &by_rival))
        {
            return None;
        }
    }
    Some(KeyChoice { fields, records })
}

/// Each record with the key that these fields would give it. `None` if a record has a key already, if its
/// last field is missing or fails `is_fit`, or if two siblings would get the same key.
fn keys_of(lists: &[List], fields: &[ValuePath], is_fit: fn(&str) -> bool) -> Option<Vec<LearnedKey>> {
    let (mut found, mut seen) = (Vec::new(), Set::default());
    for (index, List { version, records }) in lists.iter().enumerate() {
        for &element in records {
            let key = keys::hash_of(version, element, fields);
            let has_value = fields.last()?.value(version, element).is_some_and(is_fit);
            if !has_value || version.key(element).is_some() || !seen.insert((index, key)) {
                return None;
            }
            found.push(LearnedKey { element, key });
        }
    }
    Some(found)
}

/// Whether two candidate keys disagree about which record is which. They do if a side has a record with the
/// first key of one old record and the second key of another.
///
/// ```text
/// base:  <step label="A" tool="saw"/> <step label="B" tool="file"/>
/// ours:  <step label="A" tool="file"/>      is this the old A, or the old B with a new label?
/// ```
fn disagree(first: &Three<Vec<LearnedKey>>, second: &Three<Vec<LearnedKey>>) -> bool {
    let pairs = |role: Role| first[role].iter().zip(&second[role]).map(|(a, b)| (a.key, b.key));
    let old_pairs: Set<(u64, u64)> = pairs(Role::Base).collect();
    let (old_firsts, old_seconds): (Set<u64>, Set<u64>) = pairs(Role::Base).unzip();
    let is_mixed = |(a, b): (u64, u64)| {
        !old_pairs.contains(&(a, b)) && old_firsts.contains(&a) && old_seconds.contains(&b)
    };
    pairs(Role::Ours).chain(pairs(Role::Theirs)).any(is_mixed)
}

/// The local names of the parents whose children come in twos, by rule or as far as the base shows. Pairs
/// are not learned where all second elements differ, because those can be told apart without a key.
fn kinds_with_pairs(base: &Version, parents: &[NodeId]) -> BTreeSet<String> {
    let has_pairs = |&&parent: &&NodeId| {
        let (traits, mut seen) = (base.traits(parent), Set::default());
        let may_learn = traits.may_learn(Lesson::Pairs) && traits.paired.is_none() && !base.is_prose(parent);
        traits.pairs
            || (may_learn
                && kinds::alternate(&kinds::of(base, parent))
                && !base.child_elements(parent).skip(1).step_by(2).all(|id| seen.insert(base.hash(id))))
    };
    parents.iter().filter(has_pairs).map(|&parent| base.local_name(parent).to_owned()).collect()
}

/// A key for the second element of each pair, made from the first. A pair gets none if its first element has
/// a twin. `None` if some parent of that name has children that do not come in twos.
fn followers(version: &Version, parent_name: &str) -> Option<Vec<LearnedKey>> {
    let key_from = |leader| hash::of(version.identity(leader).unwrap_or_else(|| version.hash(leader))) | 1;
    let mut found = Vec::new();
    for parent in parents_named(version, parent_name) {
        let children: Vec<NodeId> = version.child_elements(parent).collect();
        if children.len() != 2 && !children.is_empty() && !kinds::alternate(&kinds::of(version, parent)) {
            return None;
        }
        let (pairs, _) = children.as_chunks::<2>();
        let mut uses: Map<u64, usize> = Map::default();
        for &[leader, _] in pairs {
            *uses.entry(key_from(leader)).or_default() += 1;
        }
        for &[leader, follower] in pairs {
            let key = key_from(leader);
            if version.key(follower).is_none() && uses[&key] == 1 {
                found.push(LearnedKey { element: follower, key });
            }
        }
    }
    Some(found)
}

/// Gives the keys to the versions, and applies `change` to the traits of the elements that get one.
fn adopt(versions: &mut Three<&mut Version>, keyed: Three<Vec<LearnedKey>>, change: impl Fn(&mut Traits)) {
    let unsure = perhaps_edited(&keyed);
    for role in Role::ALL {
        let sure: Vec<LearnedKey> =
            keyed[role].iter().copied().filter(|record| !unsure.contains(&record.key)).collect();
        versions[role].adopt_keys(&sure, &change);
    }
}

/// The keys that a side may have edited. If a side lost the key `Ann` and gained `Anne`, the two may be one
/// record. Records with such keys stay keyless, and are matched by their likeness.
fn perhaps_edited(keyed: &Three<Vec<LearnedKey>>) -> Set<u64> {
    let mut unsure = Set::default();
    for side in Side::BOTH {
        // Keys are counted, because one key may stand in several lists.
        let mut gains: Map<u64, isize> = Map::default();
        for record in &keyed.base {
            *gains.entry(record.key).or_default() -= 1;
        }
        for record in &keyed[side] {
            *gains.entry(record.key).or_default() += 1;
        }
        if gains.values().any(|&gain| gain < 0) && gains.values().any(|&gain| gain > 0) {
            unsure.extend(gains.into_iter().filter(|&(_, gain)| gain != 0).map(|(key, _)| key));
        }
    }
    unsure
}
