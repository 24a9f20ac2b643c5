//! Merges sets of named properties, such as those of a style or a document's title and keywords.
//!
//! Each property is merged by itself, so changes to different properties never conflict:
//!
//! ```text
//! base    size=10
//! ours    size=10 weight=bold
//! theirs  size=12
//! result  size=12 weight=bold
//! ```

use std::collections::BTreeMap;

use crate::sides::{Side, Three};

/// The result of merging one value.
#[derive(Clone, Default)]
pub struct Merged<T> {
    pub value: T,
    /// Both sides changed the same thing in different ways. For that thing, `value` holds ours.
    pub is_contested: bool,
}

/// For each property that any version has: the side whose value is the result, or `None` if the sides
/// changed it in different ways. Adding or removing a property is a change like any other.
pub fn winners<K: Ord, V: PartialEq>(versions: Three<&BTreeMap<K, V>>) -> BTreeMap<&K, Option<Side>> {
    let keys = [versions.base, versions.ours, versions.theirs].into_iter().flat_map(BTreeMap::keys);
    keys.map(|key| (key, versions.map(|properties| properties.get(key)).winner_by(|a, b| a == b))).collect()
}

pub fn merge<K: Ord + Clone, V: PartialEq + Clone>(
    versions: Three<&BTreeMap<K, V>>,
) -> Merged<BTreeMap<K, V>> {
    let mut merged = Merged { value: BTreeMap::new(), is_contested: false };
    for (key, winner) in winners(versions) {
        merged.is_contested |= winner.is_none();
        if let Some(value) = versions[winner.unwrap_or(Side::Ours)].get(key) {
            merged.value.insert(key.clone(), value.clone());
        }
    }
    merged
}
