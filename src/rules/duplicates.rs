//! Finds the elements that claim what only one element may have.
//!
//! ```text
//! <item id="7"/>
//! <item id="7"/>     both claim the key "7" among the children of their parent
//! ```
//!
//! Each element makes its claims, and two equal claims are a [`Duplicate`]. A key that has a duplicate is not
//! used for matching, and a merge must not make a duplicate that neither side has.

use super::format::{Order, Unique};
use super::hashes::hash_words;
use super::key_table::Duplicate;
use super::keys::is_common_key;
use super::traits::UniqueRule;
use super::{Name, Version};
use crate::hash::{self, Set};
use crate::xml::NodeId;
use crate::xml::tag::{Attribute, local_name};
use crate::xml::text::normalized;

/// An element's claim to be the only one with some value. Sorting brings equal claims together.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    /// The node below which no other element may make the same claim.
    scope: NodeId,
    /// A hash of what is claimed.
    signature: u64,
    element: NodeId,
}

/// Fills in the version's keys and duplicates, in one pass over its elements.
pub(super) fn find_keys_and_duplicates(version: &mut Version) {
    let mut claims = Vec::new();
    for id in version.ids() {
        let is_ruled =
            || version.traits(id).makes_claims() || version.traits(version.parent(id)).limits_children();
        if !version.is_element(id) || !(version.may_have_attributes(id) || is_ruled()) {
            continue;
        }
        let key = version.compute_key(id);
        if let Some(key) = key {
            version.keys.set(id, key);
        }
        version.add_claims_among_siblings(id, key, &mut claims);
        for rule in &version.traits(id).unique {
            if let Some(claim) = version.claim_by_unique_rule(id, rule) {
                claims.push(claim);
            }
        }
        if key.is_some() || !version.id_attributes.is_empty() {
            version.add_claims_of_attributes(id, key, &mut claims);
        }
    }
    claims.sort_unstable();
    for (first, second) in claims.iter().zip(claims.iter().skip(1)) {
        if first.scope == second.scope && first.signature == second.signature {
            let nodes = [first.element, second.element];
            version.duplicates.push(Duplicate { signature: first.signature, nodes });
        }
    }
    version.duplicates.sort_unstable_by_key(|duplicate| duplicate.nodes);
}

/// If two siblings share a key in any of the versions, removes that key from all of the versions.
pub fn share_distrust(versions: &mut [&mut Version]) {
    let duplicates = versions.iter().flat_map(|version| &version.duplicates);
    let doubled: Set<u64> = duplicates.map(|duplicate| duplicate.signature).collect();
    if doubled.is_empty() {
        return;
    }
    for version in versions {
        // Children come first, because their signatures need the parent's key before that is removed.
        for id in version.ids().rev() {
            if version.key(id).is_some_and(|key| doubled.contains(&version.signature(id, key))) {
                version.keys.remove(id);
            }
        }
    }
}

impl Version {
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }

    /// Whether the element has an id or another value that must be unique beyond its siblings. That value
    /// still identifies the element after a move to another parent.
    pub fn has_lasting_name(&self, id: NodeId) -> bool {
        let names_it = |unique: &Unique| {
            let is_among_siblings = unique.within.contains(&Name::any());
            !is_among_siblings && unique.values.first().is_some_and(|path| path.value(self, id).is_some())
        };
        self.attributes(id).any(|attribute| self.is_document_id(&attribute))
            || self.traits(id).unique.iter().any(|rule| names_it(&rule.unique))
    }

    /// Whether this attribute's value may occur only once in the document.
    fn is_document_id(&self, attribute: &Attribute) -> bool {
        attribute.name == "xml:id"
            || self.id_attributes.iter().any(|name| name.matches(local_name(attribute.name)))
    }

    /// The signature of a claim to `value` among siblings of one kind. It describes the parent by name and
    /// key, and not by its place, so that it is the same in every version.
    fn signature(&self, id: NodeId, value: u64) -> u64 {
        let parent = self.parent(id);
        hash::of((self.local_name(parent), self.key(parent), self.kind_for_key(id), value))
    }

    /// The claims that come from the key, and from the rules `single`, `children = "one"` and `exclusive`.
    fn add_claims_among_siblings(&self, id: NodeId, key: Option<u64>, claims: &mut Vec<Claim>) {
        let parent = self.parent(id);
        let mut claim = |signature| claims.push(Claim { scope: parent, signature, element: id });
        if let Some(key) = key {
            claim(self.signature(id, key));
        }
        if self.is_single_by_rule(id) {
            claim(self.signature(id, 0));
        }
        // A child with a dot in its name, such as `Border.Style`, is a property in XAML and takes up no room.
        if self.traits(parent).children == Order::One && !self.name(id).contains('.') {
            claim(hash::of((self.local_name(parent), self.key(parent))));
        }
        if let Some(values) = self.hash_of_values(id, &self.traits(id).exclusive) {
            // The bits are flipped so that this claim never equals a key with the same values.
            claim(self.signature(id, !values));
        }
    }

    /// `None` if the element lacks the first of the rule's values.
    fn claim_by_unique_rule(&self, id: NodeId, rule: &UniqueRule) -> Option<Claim> {
        let Unique { values, within, ignore_case } = &rule.unique;
        values.first()?.value(self, id)?;
        let is_scope = |outer: &NodeId| within.iter().any(|name| name.matches(self.local_name(*outer)));
        let scope = self.lineage(self.parent(id)).find(is_scope).unwrap_or(NodeId::DOCUMENT);
        let mut signature = hash::of(rule.position);
        for path in values {
            let value = normalized(path.value(self, id).unwrap_or_default());
            signature = if *ignore_case {
                hash_words(signature, &value.to_lowercase())
            } else {
                hash_words(signature, &value)
            };
        }
        Some(Claim { scope, signature, element: id })
    }

    /// The claims of ids, and of the common key attributes that are not the key. In `<a id="1" name="x"/>`
    /// the key is the `id`, but no sibling `a` may have the same `name` either.
    fn add_claims_of_attributes(&self, id: NodeId, key: Option<u64>, claims: &mut Vec<Claim>) {
        for attribute in self.attributes(id) {
            let value = || hash::of(normalized(attribute.value));
            if self.is_document_id(&attribute) {
                // Some dialects ignore the case of ids, and no dialect needs two ids that differ only in case.
                let signature = hash::of((attribute.name, attribute.value.to_lowercase()));
                claims.push(Claim { scope: NodeId::DOCUMENT, signature, element: id });
            } else if is_common_key(&attribute) && key.is_some_and(|key| key != value()) {
                let signature = self.signature(id, hash::of((attribute.name, value())));
                claims.push(Claim { scope: self.parent(id), signature, element: id });
            }
        }
    }
}
