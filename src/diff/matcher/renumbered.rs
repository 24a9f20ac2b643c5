//! Follows records by their content where an author or a program renumbered their ids.
//!
//! ```text
//! old  <step id="1">Boil water</step>
//! new  <step id="1">Wash</step><step id="2">Boil water</step>
//! ```
//!
//! The key says that the old step is the first new one, but it is the second.

use super::state::{Matcher, Pool};
use crate::diff::age::Age;
use crate::hash::{self, Map};
use crate::rules::Version;
use crate::sequence;
use crate::xml::NodeId;
use crate::xml::text::split_space;

/// A record needs this many values beside its key. One value, such as `true`, passes from id to id by chance.
const MIN_VALUES: usize = 2;

/// A hash of all that an element says apart from its key.
fn hash_without_key(version: &Version, id: NodeId) -> u64 {
    let mut state = hash::of(version.local_name(id));
    if version.attributes(id).nth(1).is_some() {
        let key = version.key_parts(id);
        let is_key = |value: &str| key.iter().any(|&(_, part)| std::ptr::eq(part, value));
        for attribute in version.attributes(id).filter(|attribute| !is_key(attribute.value)) {
            state = state.wrapping_add(hash::of((attribute.name, attribute.value)));
        }
    }
    if version.has_text(id) {
        split_space(version.slice(version.content(id))).fold(state, |state, word| hash::of((state, word)))
    } else {
        version.children(id).fold(state, |state, child| hash::of((state, version.hash(child))))
    }
}

impl Matcher<'_> {
    /// Gives the old and the new form of each renumbered record a signature that only these two have. A record
    /// counts as renumbered if it is equal apart from a key with a digit in it, and the other version uses its
    /// old or new key for another record.
    pub fn sign_renumbered(&mut self, nodes: &Pool, old_signatures: &mut [u64], new_signatures: &mut [u64]) {
        if !nodes.old.iter().any(|&id| self.old.key(id).is_some()) {
            return;
        }
        let Records { old, new } = self.changed_records(nodes, old_signatures, new_signatures);
        let contents = |version, nodes: &[NodeId], records: &[Record]| -> Vec<u64> {
            records.iter().map(|record| hash_without_key(version, nodes[record.position])).collect()
        };
        if !old.iter().any(|record| record.key_is_reused) {
            return;
        }
        let equal = sequence::unique_pairs(
            &contents(self.old, &nodes.old, &old),
            &contents(self.new, &nodes.new, &new),
        );
        for (before, after) in equal.into_iter().map(|(i, j)| (old[i], new[j])) {
            let (i, j) = (before.position, after.position);
            let is_number =
                |version: &Version, id| version.key_text(id).contains(|c: char| c.is_ascii_digit());
            if old_signatures[i] != new_signatures[j]
                && (before.key_is_reused || after.key_is_reused)
                && is_number(self.old, nodes.old[i])
                && is_number(self.new, nodes.new[j])
                && self.judge.unkeyed(Age::Old, nodes.old[i]).is_some_and(|rest| rest.len() >= MIN_VALUES)
            {
                old_signatures[i] = hash::of(("renumbered", i));
                new_signatures[j] = old_signatures[i];
                self.found.renumbered.insert(nodes.old[i]);
            }
        }
    }

    /// The old and the new nodes that have a key, without those that are unchanged.
    fn changed_records(&self, nodes: &Pool, old_signatures: &[u64], new_signatures: &[u64]) -> Records {
        let keyed = |version: &Version, id| version.key(id).is_some();
        let is_unchanged =
            |(i, j): (usize, usize)| self.old.hash(nodes.old[i]) == self.new.hash(nodes.new[j]);
        let mut positions: Map<u64, usize> = Map::default();
        positions
            .extend(new_signatures.iter().copied().zip(0..).filter(|&(_, j)| keyed(self.new, nodes.new[j])));
        let (mut old, mut new) = (Vec::new(), Vec::new());
        for i in (0..old_signatures.len()).filter(|&i| keyed(self.old, nodes.old[i])) {
            match positions.remove(&old_signatures[i]) {
                Some(j) if is_unchanged((i, j)) => {}
                namesake => {
                    old.push(Record { position: i, key_is_reused: namesake.is_some() });
                    if let Some(position) = namesake {
                        new.push(Record { position, key_is_reused: true });
                    }
                }
            }
        }
        new.extend(positions.into_values().map(|position| Record { position, key_is_reused: false }));
        Records { old, new }
    }
}

struct Records {
    old: Vec<Record>,
    new: Vec<Record>,
}

/// A keyed node that the other version does not have unchanged.
#[derive(Clone, Copy)]
struct Record {
    /// The node's position in the pool.
    position: usize,
    /// The other version has a record with this key, and with other content.
    key_is_reused: bool,
}
