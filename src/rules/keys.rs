//! The key of an element: the value that identifies it among its siblings.
//!
//! A key comes from the first of these that the element has:
//!
//! ```text
//! <key>Port</key><string>80</string>                    a `paired` rule: both elements have the key "Port"
//! <plugin><artifactId>jar</artifactId></plugin>         a `key` rule
//! <item id="7"/>                                        a common key attribute
//! ```
//!
//! `duplicates.rs` drops the keys that siblings share, and `learn/adopt.rs` adds learned keys.

use super::hashes::hash_words;
use super::{ValuePath, Version};
use crate::hash;
use crate::xml::NodeId;
use crate::xml::tag::{Attribute, local_name};
use crate::xml::text::{collapsed, normalized, unescaped};

/// The attributes that are keys without any rule, the best first. They count in any letter case and with
/// any prefix.
const COMMON_KEYS: [&str; 3] = ["id", "name", "key"];

/// How good a key the attribute is: 0 for `xml:id`, which is the best. `None` if it is not a common key.
fn key_rank(attribute: &Attribute) -> Option<usize> {
    let name = local_name(attribute.name);
    let rank = COMMON_KEYS.iter().position(|key| key.eq_ignore_ascii_case(name))?;
    attribute.declared_prefix().is_none().then_some(if attribute.name == "xml:id" { 0 } else { 1 + rank })
}

/// Whether a field with this local name is a key in most vocabularies.
pub fn is_key_name(local_name: &str) -> bool {
    COMMON_KEYS.iter().any(|key| key.eq_ignore_ascii_case(local_name))
}

pub(super) fn is_common_key(attribute: &Attribute) -> bool {
    key_rank(attribute).is_some()
}

impl Version {
    /// A hash of the key's value, or `None` if the element has no key that can be trusted. The hash leaves
    /// out the element's name, so it survives a renamed tag.
    pub fn key(&self, id: NodeId) -> Option<u64> {
        self.keys.get(id)
    }

    /// A hash of the key and the element's name.
    pub fn identity(&self, id: NodeId) -> Option<u64> {
        self.key(id).map(|key| hash::of((self.kind_for_key(id), key)))
    }

    /// The element's local name. It is empty for the value of a `paired` entry, because that stays the same
    /// entry when `<true/>` becomes `<false/>`.
    pub(super) fn kind_for_key(&self, id: NodeId) -> &str {
        if self.pair_head(id).is_some() { "" } else { self.local_name(id) }
    }

    /// The parts of the key, whether or not it is trusted. Each is a path such as `@id`, and its raw value.
    pub fn key_parts(&self, id: NodeId) -> Vec<(String, &str)> {
        if let Some(head) = self.entry_head(id) {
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

    /// Under a `paired` rule, whether this element names the one after it, as a plist's `<key>` does.
    pub fn is_pair_head(&self, id: NodeId) -> bool {
        let paired = self.traits(self.parent(id)).paired.as_ref();
        paired.is_some_and(|name| self.is_element(id) && name.matches(self.local_name(id)))
    }

    /// Under a `paired` rule, the element before this one that names it.
    pub fn pair_head(&self, id: NodeId) -> Option<NodeId> {
        if self.traits(self.parent(id)).paired.is_none() || !self.is_element(id) || self.is_pair_head(id) {
            return None;
        }
        self.previous_element(id).filter(|&head| self.is_pair_head(head))
    }

    /// If the element is the second of a pair, the first. The pair may be stated by `paired` or `pairs`, or
    /// be learned.
    pub fn leader(&self, id: NodeId) -> Option<NodeId> {
        if self.traits(id).follows { self.previous_element(id) } else { self.pair_head(id) }
    }

    /// Whether a rule allows only one element of this name under its parent.
    pub fn is_single_by_rule(&self, id: NodeId) -> bool {
        self.traits(self.parent(id)).single.iter().any(|name| name.matches(self.local_name(id)))
    }

    /// For either element of a `paired` entry, the first of the two.
    fn entry_head(&self, id: NodeId) -> Option<NodeId> {
        self.pair_head(id).or(self.is_pair_head(id).then_some(id))
    }

    /// The best of the element's common key attributes, unless the rule `key = []` forbids any key.
    fn common_key(&self, id: NodeId) -> Option<Attribute<'_>> {
        if self.traits(id).key.as_ref().is_some_and(Vec::is_empty) {
            return None;
        }
        let ranked = self.attributes(id).filter_map(|attribute| Some((key_rank(&attribute)?, attribute)));
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, attribute)| attribute)
    }

    /// The hash of the element's key as the document has it, whether or not a sibling has the same.
    pub(super) fn compute_key(&self, id: NodeId) -> Option<u64> {
        if let Some(head) = self.entry_head(id) {
            // `| 1` keeps the hash of an empty name from being 0, which stands for no key.
            return Some(hash_words(0, &normalized(self.slice(self.content(head)))) | 1);
        }
        let by_rule = self.hash_of_values(id, self.traits(id).key.as_deref().unwrap_or_default());
        by_rule.or_else(|| self.common_key(id).map(|attribute| hash::of(normalized(attribute.value))))
    }

    /// One hash for all the values that the paths lead to. `None` if the element has none of them.
    pub(super) fn hash_of_values(&self, id: NodeId, paths: &[ValuePath]) -> Option<u64> {
        // A default alone identifies nothing.
        paths.iter().find_map(|path| path.written(self, id))?;
        // White space counts here, because two messages to translate may differ only in a space at the end.
        (paths.iter().enumerate())
            .filter_map(|(index, path)| Some(hash::of((index, normalized(path.value(self, id)?)))))
            .reduce(|so_far, part| hash::of((so_far, part)))
    }
}
