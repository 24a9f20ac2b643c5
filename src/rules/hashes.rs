//! Loose hashes of subtrees, by which two versions are matched.
//!
//! A hash ignores layout, prefixes, the order of attributes and volatile values. It also ignores some white
//! space that is content, so equal hashes only suggest a match. [`Version::canonical`] decides whether two
//! subtrees mean the same.

use super::Version;
use crate::hash;
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, is_single_spaced, normalized_words};
use crate::xml::{Kind, NodeId, Span};

/// Computes the hash of every node.
pub(super) fn hash_subtrees(version: &mut Version) {
    version.hashes = vec![0; version.node_count()];
    // Backwards, because an element's hash is made from those of its children.
    for id in version.ids().rev() {
        version.hashes[id.index()] = version.compute_hash(id);
    }
}

impl Version {
    /// The loose hash of the node and all that it holds.
    pub fn hash(&self, id: NodeId) -> u64 {
        self.hashes[id.index()]
    }

    /// The hash of a start tag alone, as loose as [`Version::hash`].
    pub fn tag_hash(&self, id: NodeId) -> u64 {
        let traits = self.traits(id);
        let mut sum = 0u64;
        for attribute in self.attributes(id).filter(|attribute| attribute.declared_prefix().is_none()) {
            let name = local_name(attribute.name);
            if traits.volatile(Some(name)).is_none() {
                sum = sum.wrapping_add(hash_words(hash::of(name), &normalized_words(attribute.value)));
            }
        }
        hash::of((self.local_name(id), sum))
    }

    /// For each node, a hash like [`Version::hash`] that also ignores the order of the children of an element
    /// without text.
    pub fn unordered_hashes(&self) -> Vec<u64> {
        let mut hashes = self.hashes.clone();
        for id in self.ids().rev().filter(|&id| self.has_children(id) && !self.has_text(id)) {
            let sum = self
                .children(id)
                .map(|child| hash::of((self.key(child), hashes[child.index()])))
                .fold(0, u64::wrapping_add);
            hashes[id.index()] = hash::of((self.tag_hash(id), sum));
        }
        hashes
    }

    fn compute_hash(&self, id: NodeId) -> u64 {
        let content = self.content(id);
        match self.kind(id) {
            Kind::Declaration => return hash::of(Kind::Declaration),
            Kind::Element | Kind::Document => {}
            leaf => return hash_words(hash::of(leaf), self.slice(content)),
        }
        let mut state = self.tag_hash(id);
        if !self.has_text(id) || self.traits(id).volatile(None).is_some() {
            return self.children(id).fold(state, |state, child| hash::of((state, self.hash(child))));
        }
        let mut position = content.start;
        for child in self.children(id) {
            state =
                hash_words(state, &normalized_words(self.slice(Span::new(position, self.span(child).start))));
            state = hash::of((state, self.hash(child)));
            position = self.span(child).end;
        }
        hash_words(state, &normalized_words(self.slice(Span::new(position, content.end))))
    }
}

/// Adds the words of a text to the hash `seed`. Any run of white space between them counts as one space.
pub(super) fn hash_words(seed: u64, text: &str) -> u64 {
    match text.trim_ascii() {
        "" => seed,
        words if is_single_spaced(words) => hash::of((seed, words)),
        words => hash::of((seed, &*collapsed(words))),
    }
}
