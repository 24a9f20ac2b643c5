//! What `xmldelta rules` prints: the rules for one file, and warnings about the user's rules.

use super::format::{Dialect, Rule, RulesFile};
use super::learn::one_file;
use super::{Rules, Version};
use crate::xml::NodeId;

impl Rules {
    /// A rules file with the rules that the document shows, followed by the stated rules in force. The stated
    /// dialects lose their paths, roots, namespaces and doctypes, so that they apply wherever they are pasted.
    pub fn report(&self, version: &Version) -> RulesFile {
        let for_any_file = |dialect: &Dialect| Dialect {
            name: dialect.name.clone(),
            unique: dialect.unique.clone(),
            ignore: dialect.ignore.clone(),
            tolerance: dialect.tolerance.clone(),
            rules: dialect.rules.clone(),
            ..Dialect::default()
        };
        let stated = self.dialects.iter().map(for_any_file);
        RulesFile::of(one_file::learn_dialect(version).into_iter().chain(stated).collect())
    }

    /// A warning for each of the user's rules that matches nothing in the document.
    pub fn unmatched(&self, version: &Version) -> Vec<String> {
        let mut warnings = Vec::new();
        let (built_in, own) = self.dialects.split_at(self.built_in);
        // A pasted copy of a built-in dialect is skipped, since it names many elements that a file need not have.
        for dialect in own.iter().filter(|dialect| built_in.iter().all(|other| other.name != dialect.name)) {
            for (number, rule) in (1..).zip(&dialect.rules) {
                if let Some(why) = why_unmatched(rule, version) {
                    warnings
                        .push(format!("rule {number} of dialect {:?} matches nothing: {why}", dialect.name));
                }
            }
        }
        warnings
    }
}

/// `None` if the document has one of the rule's elements, with the rule's key if it states one.
fn why_unmatched(rule: &Rule, version: &Version) -> Option<String> {
    let fits = |&id: &NodeId| rule.is_about(version.local_name(version.parent(id)), version.local_name(id));
    let elements: Vec<NodeId> = version.elements().filter(fits).collect();
    if elements.is_empty() {
        return Some(format!("no element here is {}", either(&rule.elements)));
    }
    let key = rule.key.as_ref().filter(|key| !key.is_empty())?;
    let has_key = |&id: &NodeId| key.iter().any(|path| path.written(version, id).is_some());
    if elements.iter().any(has_key) {
        return None;
    }
    Some(format!("no {} here has its key {}", either(&rule.elements), either(key)))
}

fn either(names: &[impl std::fmt::Display]) -> String {
    Vec::from_iter(names.iter().map(|name| format!("`{name}`"))).join(" or ")
}
