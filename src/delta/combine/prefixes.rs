//! One side renames or drops a namespace prefix, and the other adds content that uses it.

use super::{Combination, EditId};
use crate::delta::{Clash, Op, Tag};
use crate::xml::lexical::is_name_char;
use crate::xml::tag::prefix;
use crate::xml::{NodeId, Piece};

impl<'a> Combination<'a> {
    pub(super) fn keep_prefixes(&mut self) {
        for id in self.all_ids() {
            let Op::Tag { old, new, .. } = self.edit(id).op else { continue };
            let (base, version) = (self.base, self.version(id.side));
            for declaration in base.attributes(old) {
                let Some(name) = declaration.declared_prefix() else { continue };
                let now = version.binding(new, name).map(|(_, uri)| uri);
                if now == Some(declaration.value) {
                    continue;
                }
                let renamed = version
                    .attributes(new)
                    .any(|other| other.declared_prefix().is_some() && other.value == declaration.value);
                // A namespace that was replaced or given up takes the new content along.
                if !renamed && (now.is_some() || name.is_empty()) {
                    continue;
                }
                let users: Vec<EditId> =
                    self.own_edits(id.side.other()).filter(|&user| self.uses(user, name, old)).collect();
                let bare_names = || {
                    version
                        .subtree(new)
                        .any(|node| version.is_element(node) && version.namespace(node).is_empty())
                };
                if users.is_empty() {
                } else if now.is_some() || (name.is_empty() && bare_names()) {
                    self.contest(&[&[id], &users[..]].concat(), Clash::Reference);
                } else {
                    self.kept_prefixes.entry(id).or_default().push(name);
                }
            }
        }
    }

    /// Whether what the edit adds relies on the declaration of `name` on the base's `element`.
    fn uses(&self, id: EditId, name: &str, element: NodeId) -> bool {
        let (edit, version) = (self.edit(id), self.version(id.side));
        if !self.base.span(element).encloses(edit.first().old) {
            return false;
        }
        let declarer = self.delta(id.side).matching.new_of(element);
        let relies = |node| version.binding(node, name).is_some_and(|(found, _)| Some(found) == declarer);
        let in_tag = |node| {
            let mut attributes = version.attributes(node);
            prefix(version.name(node)) == name
                || attributes.any(|found| mentions(found.name, name) || mentions(found.value, name))
        };
        if let Op::Tag { old, new, .. } = edit.op {
            let (before, after) = (Tag { version: self.base, id: old }, Tag { version, id: new });
            let mut added =
                before.changes(after).into_iter().filter_map(|change| Some((change.old, change.new?)));
            let in_attribute = added
                .any(|(old, new)| (old.is_none() && mentions(new.name, name)) || mentions(new.value, name));
            return relies(new)
                && (in_attribute || (!before.same_name(after) && prefix(after.name()) == name));
        }
        let is_new = |node| self.delta(id.side).matching.old_of(node).is_none();
        let mut pieces = edit
            .splices
            .iter()
            .filter(|_| self.within(id).is_none())
            .flat_map(|splice| version.pieces(splice.new));
        pieces.any(|piece| match piece {
            Piece::Open(node) => is_new(node) && in_tag(node) && relies(node),
            Piece::Text(span, parent) => mentions(version.slice(span), name) && relies(parent),
            _ => false,
        })
    }
}

/// Whether `text` holds a name with this prefix.
fn mentions(text: &str, wanted: &str) -> bool {
    !wanted.is_empty() && text.split(|character| !is_name_char(character)).any(|word| prefix(word) == wanted)
}
