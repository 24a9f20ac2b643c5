//! Builds a [`Version`] from a document: applies the rules, finds the keys, and hashes each subtree.

use super::key_table::KeyTable;
use super::memos::Memos;
use super::node_rules::{self, AppliedRules};
use super::space::SpaceCache;
use super::{Rules, RulesFile, Version, duplicates, hashes};
use crate::parallel;
use crate::xml::Document;

impl Version {
    /// A version that is ready to be compared with another.
    pub fn new(document: Document, rules: &Rules) -> Version {
        let mut version = Version::for_checking(document, rules);
        hashes::hash_subtrees(&mut version);
        version
    }

    /// Two versions of the file at `path`, ready to be compared with each other.
    pub fn pair([old, new]: [Document; 2], user: &RulesFile, path: &str) -> [Version; 2] {
        let rules = Rules::select(user, path, &[&old, &new]);
        Version::pair_under([old, new], &rules)
    }

    /// Like [`Version::pair`], with rules that are already chosen.
    pub fn pair_under([old, new]: [Document; 2], rules: &Rules) -> [Version; 2] {
        let (mut old, mut new) =
            parallel::both(old.text().len(), || Version::new(old, rules), || Version::new(new, rules));
        duplicates::share_distrust(&mut [&mut old, &mut new]);
        [old, new]
    }

    /// A version that will be checked but not compared, such as the result of a merge. It has keys but no
    /// hashes, so [`Version::hash`] must not be called on it.
    pub fn for_checking(document: Document, rules: &Rules) -> Version {
        let AppliedRules { traits, nodes } = node_rules::apply(rules, &document);
        let mut version = Version {
            keys: KeyTable::new(document.node_count()),
            document,
            traits,
            nodes,
            id_attributes: rules.id_attributes(),
            duplicates: Vec::new(),
            hashes: Vec::new(),
            space_cache: SpaceCache::default(),
            memos: Memos::default(),
        };
        duplicates::find_keys_and_duplicates(&mut version);
        version
    }
}
