//! Gives learned keys to the records of the lists that both sides changed, before the versions are matched.
//!
//! The second element of a pair, such as the `<hashTree/>` after each step of a test plan, gets a key from the
//! first. Without that, nothing would tell one empty `<hashTree/>` from another.

use std::collections::BTreeSet;

use super::keys::{self, List, MIN_RECORDS};
use super::kinds;
use crate::hash::{self, Map, Set};
use crate::parallel;
use crate::rules::{Lesson, Order, Traits, ValuePath, Version};
use crate::sides::{Role, Side, Three};
use crate::xml::NodeId;

/// Keys are learned for at most this many kinds of record, since each takes a look at the whole document.
const MAX_KINDS: usize = 32;
/// At most this many of the other fields are asked whether they contradict a key.
const MAX_OTHER_FIELDS: usize = 3;

/// A key is chosen on at most this many records of this many lists, and then tested on all.
const SAMPLE: usize = 1000;
/// With more children than this, an element is a long list.
const WIDE: usize = 1000;
const ROLES: Three<Role> = Three { base: Role::Base, ours: Role::Ours, theirs: Role::Theirs };

/// Elements, each with the key that it would get.
type Keyed = Vec<(NodeId, u64)>;

pub fn adopt_keys(mut versions: Three<&mut Version>) {
    let parents = changed_by_both(views(&versions));
    for (parent, kind) in keyless_kinds(versions.base, &parents).into_iter().take(MAX_KINDS) {
        if let Some((fields, keyed)) = learned_keys(views(&versions), &parent, &kind) {
            adopt(&mut versions, keyed, |traits| {
                (traits.key, traits.key_is_learned) = (Some(fields.clone()), true)
            });
        }
    }
    for parent in kinds_with_pairs(versions.base, &parents).into_iter().take(MAX_KINDS) {
        if let Ok(keyed) = views(&versions).map(|version| followers(version, &parent).ok_or(())).transpose() {
            adopt(&mut versions, keyed, |traits| traits.follows = true);
        }
    }
}

fn views<'v>(versions: &'v Three<&mut Version>) -> Three<&'v Version> {
    versions.each_ref().map(|version| &**version)
}

/// The elements of the base that neither side has unchanged, level by level from the root.
fn changed_by_both(versions: Three<&Version>) -> Vec<NodeId> {
    let mut level = Three::from_fn(|_| vec![NodeId::DOCUMENT]);
    let mut found = Vec::new();
    while !level.base.is_empty() {
        let size = level.base.iter().map(|&id| versions.base.span(id).len()).sum::<usize>();
        // A long chain of single elements is not worth a thread at each link.
        let size = if level.base.iter().any(|&id| versions.base.children(id).nth(WIDE).is_some()) {
            size
        } else {
            0
        };
        let children = parallel::each(size, ROLES, |role| {
            let version = versions[role];
            let children = level[role].iter().flat_map(|&parent| version.children(parent));
            let children: Vec<NodeId> = children.filter(|&id| version.has_children(id)).collect();
            let hashes: Set<u64> = children.iter().map(|&id| version.hash(id)).collect();
            (children, hashes)
        });
        level = parallel::each(size, ROLES, |role| {
            let is_in = |other: Role, id| children[other].1.contains(&versions[role].hash(id));
            let is_kept = |id| match role {
                Role::Base => is_in(Role::Ours, id) || is_in(Role::Theirs, id),
                _ => is_in(Role::Base, id),
            };
            children[role].0.iter().copied().filter(|&id| !is_kept(id)).collect()
        });
        found.extend(&level.base);
    }
    found
}

/// Whether the element may be a record whose key nothing states.
pub fn may_need_a_key(version: &Version, id: NodeId) -> bool {
    let (own, parent) = (version.traits(id), version.parent(id));
    version.key(id).is_none()
        && own.key.is_none()
        && own.may_learn(Lesson::Keys)
        && version.traits(parent).paired.is_none()
        && version.traits(parent).children != Order::Positional
        && !version.is_prose(parent)
}

/// The names of the parents, each with that of a kind of keyless child of which one has several.
fn keyless_kinds(base: &Version, parents: &[NodeId]) -> BTreeSet<(String, String)> {
    let mut found = BTreeSet::new();
    for &parent in parents {
        let mut counts: Map<&str, usize> = Map::default();
        for child in base.child_elements(parent).filter(|&id| may_need_a_key(base, id)) {
            *counts.entry(base.local_name(child)).or_default() += 1;
        }
        let kinds = counts.into_iter().filter(|&(_, count)| count >= MIN_RECORDS);
        found.extend(kinds.map(|(kind, _)| (base.local_name(parent), kind)));
    }
    found.into_iter().map(|(parent, kind)| (parent.to_owned(), kind.to_owned())).collect()
}

fn elements_named<'v>(version: &'v Version, name: &'v str) -> impl Iterator<Item = NodeId> {
    version.ids().filter(move |&id| version.has_children(id) && version.local_name(id) == name)
}

fn lists_of<'v>(version: &'v Version, parent: &str, kind: &str) -> Vec<List<'v>> {
    elements_named(version, parent).map(|id| List::of(version, id, kind)).collect()
}

fn learned_keys(
    versions: Three<&Version>,
    parent: &str,
    kind: &str,
) -> Option<(Vec<ValuePath>, Three<Keyed>)> {
    let size = versions.base.text().len();
    let mut sample = lists_of(versions.base, parent, kind);
    sample.truncate(SAMPLE);
    for list in &mut sample {
        list.records.truncate(SAMPLE);
    }
    let key = keys::firm_key(&sample)?;
    let lists = parallel::each(size, versions, |version| lists_of(version, parent, kind));
    let keyed_by = |fields: &[ValuePath], is_fit: fn(&str) -> bool| {
        parallel::each(size, lists.each_ref(), |lists| keys_of(lists, fields, is_fit).ok_or(()))
            .transpose()
            .ok()
    };
    let keyed = keyed_by(&key, keys::is_name)?;
    let others = keys::fields_in(&lists.base).into_iter().filter(|field| !key.contains(field));
    let has_letters = |value: &str| value.contains(char::is_alphabetic);
    let is_telling = |field: &[ValuePath; 1]| {
        keys::all_have(&field[0], &sample, has_letters) && keys::tell_apart(field, &sample)
    };
    let telling = others.take(MAX_OTHER_FIELDS).map(|field| [field]).filter(is_telling);
    let is_contradicted =
        telling.filter_map(|field| keyed_by(&field, |_| true)).any(|other| disagree(&keyed, &other));
    (!is_contradicted).then_some((key, keyed))
}

/// `None` unless every record is keyless so far, has a fit value in the last field, and differs from its siblings.
fn keys_of(lists: &[List], fields: &[ValuePath], is_fit: fn(&str) -> bool) -> Option<Keyed> {
    let (mut found, mut seen) = (Vec::new(), Set::default());
    for (index, List { version, records }) in lists.iter().enumerate() {
        for &id in records {
            let key = keys::hash_of(version, id, fields);
            let has_value = fields.last()?.value(version, id).is_some_and(is_fit);
            (has_value && version.key(id).is_none() && seen.insert((index, key))).then_some(())?;
            found.push((id, key));
        }
    }
    Some(found)
}

/// Whether two fields say different things about which record is which: a side has a record with the key of
/// one old record and the other field of another.
fn disagree(keyed: &Three<Keyed>, other: &Three<Keyed>) -> bool {
    let values = |role: Role| keyed[role].iter().zip(&other[role]).map(|(key, other)| (key.1, other.1));
    let pairs: Set<(u64, u64)> = values(Role::Base).collect();
    let (keys, others): (Set<u64>, Set<u64>) = values(Role::Base).unzip();
    let is_mixed =
        |pair: (u64, u64)| !pairs.contains(&pair) && keys.contains(&pair.0) && others.contains(&pair.1);
    values(Role::Ours).chain(values(Role::Theirs)).any(is_mixed)
}

/// The names of the parents whose children come in twos, by rule or as far as the base shows. Where the second
/// ones all differ, they need no help in being told apart.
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

/// `None` if some parent of that name has children that do not come in twos.
fn followers(version: &Version, parent: &str) -> Option<Keyed> {
    let mut found = Vec::new();
    for parent in elements_named(version, parent) {
        let children: Vec<NodeId> = version.child_elements(parent).collect();
        if children.len() != 2 && !children.is_empty() && !kinds::alternate(&kinds::of(version, parent)) {
            return None;
        }
        let key = |leader| hash::of(version.identity(leader).unwrap_or_else(|| version.hash(leader))) | 1;
        let mut uses: Map<u64, usize> = Map::default();
        for pair in children.chunks_exact(2) {
            *uses.entry(key(pair[0])).or_default() += 1;
        }
        let keyless = children.chunks_exact(2).filter(|pair| version.key(pair[1]).is_none());
        found.extend(keyless.map(|pair| (pair[1], key(pair[0]))).filter(|(_, key)| uses[key] == 1));
    }
    Some(found)
}

/// Where a side lost some values and gained others, it may have edited that field. Those records get no key,
/// and are matched by their likeness as if none had been learned.
fn adopt(versions: &mut Three<&mut Version>, keyed: Three<Keyed>, change: impl Fn(&mut Traits)) {
    let mut unsure = Set::default();
    for side in Side::BOTH {
        // One key may stand in several lists.
        let mut gains: Map<u64, isize> = Map::default();
        for (role, change) in [(Role::Base, -1), (side.into(), 1)] {
            for &(_, key) in &keyed[role] {
                *gains.entry(key).or_default() += change;
            }
        }
        if gains.values().any(|&gain| gain < 0) && gains.values().any(|&gain| gain > 0) {
            unsure.extend(gains.into_iter().filter(|&(_, gain)| gain != 0).map(|(key, _)| key));
        }
    }
    for role in Role::ALL {
        let sure: Keyed = keyed[role].iter().copied().filter(|(_, key)| !unsure.contains(key)).collect();
        versions[role].adopt_keys(&sure, &change);
    }
}
