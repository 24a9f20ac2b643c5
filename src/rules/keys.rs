//! What tells an element from its siblings, and where that fails.

use super::format::{Order, Unique};
use super::version::hash_words;
use super::{ValuePath, Version};
use crate::hash::{self, Set};
use crate::xml::NodeId;
use crate::xml::tag::{Attribute, local_name};
use crate::xml::text::{collapsed, normalized, unescaped};

/// In any letter case and with any prefix; the first that an element has is its key.
const COMMON_KEYS: [&str; 3] = ["id", "name", "key"];

/// Two elements that claim one key, or two of a kind that is single.
#[derive(Clone, Copy, Debug)]
pub struct Duplicate {
    /// Equal for the same fault in another version of the document.
    pub signature: u64,
    pub nodes: [NodeId; 2],
}

/// Lower ranks make better keys.
fn key_rank(attribute: &Attribute) -> Option<usize> {
    let name = local_name(attribute.name);
    let rank = COMMON_KEYS.iter().position(|key| key.eq_ignore_ascii_case(name))?;
    attribute.declared_prefix().is_none().then_some(if attribute.name == "xml:id" { 0 } else { 1 + rank })
}

/// Whether a field with this local name is a key in most vocabularies.
pub fn is_key_name(local_name: &str) -> bool {
    COMMON_KEYS.iter().any(|key| key.eq_ignore_ascii_case(local_name))
}

fn is_common_key(attribute: &Attribute) -> bool {
    key_rank(attribute).is_some()
}

/// Stops trusting, in every version, a key that is not unique among its siblings in any of them.
pub fn share_distrust(versions: &mut [&mut Version]) {
    let duplicates = versions.iter().flat_map(|version| &version.duplicates);
    let doubled: Set<u64> = duplicates.map(|duplicate| duplicate.signature).collect();
    if doubled.is_empty() {
        return;
    }
    for version in versions {
        // Backwards, because a signature holds the parent's key.
        for id in version.ids().rev() {
            if version.key(id).is_some_and(|key| doubled.contains(&version.signature(id, key))) {
                version.keys[version.key_slots[id.index()] as usize] = 0;
            }
        }
    }
}

impl Version {
    /// A hash of the key's value. It leaves out the element's name, so it survives a renamed tag.
    pub fn key(&self, id: NodeId) -> Option<u64> {
        Some(self.keys[self.key_slots[id.index()] as usize]).filter(|&key| key != 0)
    }

    /// The key together with the kind of element.
    pub fn identity(&self, id: NodeId) -> Option<u64> {
        let kind = if self.pair_head(id).is_some() { "" } else { self.local_name(id) };
        self.key(id).map(|key| hash::of((kind, key)))
    }

    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }

    /// The parts of the key as (name, raw value), whether or not it is trusted.
    pub fn key_parts(&self, id: NodeId) -> Vec<(String, &str)> {
        if let Some(head) = self.pair_head(id).or(self.is_pair_head(id).then_some(id)) {
            return vec![(self.name(head).to_owned(), self.slice(self.content(head)))];
        }
        let rule = self.traits(id).key.iter().flatten();
        let written = rule.filter_map(|path| path.written(self, id));
        let parts: Vec<_> = written.map(|(path, value)| (path.to_string(), value)).collect();
        if parts.is_empty() {
            return Vec::from_iter(
                self.common_key(id).map(|found| (format!("@{}", found.name), found.value)),
            );
        }
        parts
    }

    /// The key's value as a reader would say it.
    pub fn key_text(&self, id: NodeId) -> String {
        let parts = self.key_parts(id).into_iter().map(|(_, value)| collapsed(&unescaped(value)));
        parts.collect::<Vec<_>>().join(" ")
    }

    /// In a paired list, whether this element names the one after it.
    pub fn is_pair_head(&self, id: NodeId) -> bool {
        let paired = self.traits(self.parent(id)).paired.as_ref();
        paired.is_some_and(|name| self.is_element(id) && name.matches(self.local_name(id)))
    }

    /// In a paired list, the element that names this one.
    pub fn pair_head(&self, id: NodeId) -> Option<NodeId> {
        if self.traits(self.parent(id)).paired.is_none() || !self.is_element(id) || self.is_pair_head(id) {
            return None;
        }
        self.previous_element(id).filter(|&head| self.is_pair_head(head))
    }

    /// The element that this one goes with, if it is the second of a pair of either sort.
    pub fn leader(&self, id: NodeId) -> Option<NodeId> {
        if self.traits(id).follows { self.previous_element(id) } else { self.pair_head(id) }
    }

    /// Whether a rule allows only one element of this name under its parent.
    pub fn is_single_by_rule(&self, id: NodeId) -> bool {
        self.traits(self.parent(id)).single.iter().any(|name| name.matches(self.local_name(id)))
    }

    /// Whether this attribute's value may occur only once in the document.
    fn is_document_id(&self, attribute: &Attribute) -> bool {
        attribute.name == "xml:id" || self.unique.iter().any(|name| name.matches(local_name(attribute.name)))
    }

    /// Whether the element has a name that no other has, near or far.
    pub fn has_lasting_name(&self, id: NodeId) -> bool {
        let reaches_far = |unique: &Unique| !unique.within.contains(&super::Name::any());
        self.attributes(id).any(|attribute| self.is_document_id(&attribute))
            || (self.traits(id).unique.iter()).any(|(_, unique)| {
                reaches_far(unique) && unique.values.iter().take(1).any(|path| path.value(self, id).is_some())
            })
    }

    /// The scope and the hash of what the element claims under a `unique` rule, if it has the first of the values.
    fn scoped_claim(&self, id: NodeId, rule: usize, unique: &Unique) -> Option<(NodeId, u64)> {
        unique.values.first()?.value(self, id)?;
        let is_scope =
            |outer: &NodeId| unique.within.iter().any(|name| name.matches(self.local_name(*outer)));
        let scope = self.lineage(self.parent(id)).find(is_scope).unwrap_or(NodeId::DOCUMENT);
        let mut claim = hash::of(rule);
        for path in &unique.values {
            let value = normalized(path.value(self, id).unwrap_or_default());
            claim = if unique.ignore_case {
                hash_words(claim, &value.to_lowercase())
            } else {
                hash_words(claim, &value)
            };
        }
        Some((scope, claim))
    }

    fn common_key(&self, id: NodeId) -> Option<Attribute<'_>> {
        if self.traits(id).key.as_ref().is_some_and(Vec::is_empty) {
            return None;
        }
        let ranked = self.attributes(id).filter_map(|attribute| Some((key_rank(&attribute)?, attribute)));
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, attribute)| attribute)
    }

    fn compute_key(&self, id: NodeId) -> Option<u64> {
        if let Some(head) = self.pair_head(id).or(self.is_pair_head(id).then_some(id)) {
            return Some(hash_words(0, &normalized(self.slice(self.content(head)))) | 1);
        }
        let by_rule = self.combined(id, self.traits(id).key.as_deref().unwrap_or_default());
        by_rule.or_else(|| self.common_key(id).map(|attribute| hash::of(normalized(attribute.value))))
    }

    /// One hash for those of the values that exist, if any does.
    fn combined(&self, id: NodeId, paths: &[ValuePath]) -> Option<u64> {
        // A default alone identifies nothing.
        paths.iter().find_map(|path| path.written(self, id))?;
        // Hashed whole: two messages may differ in nothing but a space at the end.
        (paths.iter().enumerate())
            .filter_map(|(index, path)| Some(hash::of((index, normalized(path.value(self, id)?)))))
            .reduce(|so_far, part| hash::of((so_far, part)))
    }

    fn signature(&self, id: NodeId, claim: u64) -> u64 {
        let parent = self.parent(id);
        let kind = if self.pair_head(id).is_some() { "" } else { self.local_name(id) };
        hash::of((self.local_name(parent), self.key(parent), kind, claim))
    }

    pub(super) fn find_keys(&mut self) {
        (self.key_slots, self.keys) = (vec![0; self.node_count()], vec![0]);
        // (the node within which the claim must be unique, its signature, who makes it)
        let mut claims: Vec<(NodeId, u64, NodeId)> = Vec::new();
        for id in self.ids() {
            let parent = self.parent(id);
            let is_ruled = || self.traits(id).makes_claims() || self.traits(parent).limits_children();
            if !self.is_element(id) || !(self.may_have_attributes(id) || is_ruled()) {
                continue;
            }
            let key = self.compute_key(id);
            if let Some(key) = key {
                self.key_slots[id.index()] = self.keys.len() as u32;
                self.keys.push(key);
            }
            claims.extend(key.map(|key| (parent, self.signature(id, key), id)));
            if self.is_single_by_rule(id) {
                claims.push((parent, self.signature(id, 0), id));
            }
            // XAML writes a property as a child with a dot in its name.
            if self.traits(parent).children == Order::One && !self.name(id).contains('.') {
                claims.push((parent, hash::of((self.local_name(parent), self.key(parent))), id));
            }
            let exclusive = self.combined(id, &self.traits(id).exclusive);
            claims.extend(exclusive.map(|values| (parent, self.signature(id, !values), id)));
            for (rule, unique) in &self.traits(id).unique {
                claims.extend(self.scoped_claim(id, *rule, unique).map(|(scope, claim)| (scope, claim, id)));
            }
            if key.is_none() && self.unique.is_empty() {
                continue;
            }
            for attribute in self.attributes(id) {
                let value = || hash::of(normalized(attribute.value));
                if self.is_document_id(&attribute) {
                    // Some dialects ignore case here, and no other wants two ids that differ only so.
                    claims.push((
                        NodeId::DOCUMENT,
                        hash::of((attribute.name, attribute.value.to_lowercase())),
                        id,
                    ));
                } else if is_common_key(&attribute) && key.is_some_and(|key| key != value()) {
                    claims.push((parent, self.signature(id, hash::of((attribute.name, value()))), id));
                }
            }
        }
        claims.sort_unstable();
        let repeated = claims.windows(2).filter(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1));
        self.duplicates =
            repeated.map(|pair| Duplicate { signature: pair[0].1, nodes: [pair[0].2, pair[1].2] }).collect();
        self.duplicates.sort_unstable_by_key(|duplicate| duplicate.nodes);
    }
}
