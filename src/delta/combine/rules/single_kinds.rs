//! Decides whether a parent may have only one child of some kind.
//!
//! ```text
//! base:   <book><title>T</title></book>
//! ours:   <book><title>T</title><price>5</price></book>
//! theirs: <book><price>7</price><title>T</title></book>
//! result: a conflict of the kind "duplicate"
//! ```

use super::additions::Additions;
use crate::delta::combine::Combination;
use crate::hash::{Map, Set};
use crate::rules::{Order, Version};
use crate::sides::Side;
use crate::xml::{Kind, NodeId};

/// Elements of these names come in numbers in every vocabulary, even where a document has only one so far.
const LIST_ITEMS: [&str; 10] =
    ["p", "para", "li", "item", "listitem", "entry", "row", "tr", "section", "record"];

/// The local names of an element and of its parent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Nesting<'a> {
    parent: &'a str,
    child: &'a str,
}

#[derive(Default)]
pub struct SingleKinds<'a> {
    /// The kinds of child that some parent has twice in some version. Finding them reads all three versions,
    /// so it is put off until they are needed.
    repeating: Option<Set<Nesting<'a>>>,
}

impl<'a> SingleKinds<'a> {
    /// Whether the new nodes are of a single kind. XML or a rule may say so. Otherwise a kind is single if
    /// nothing marks the parent as a list, and no version has two of that kind under a parent of that name.
    pub fn contains(&mut self, all: &Combination<'a>, new: &Additions<'a>) -> bool {
        let Some((version, node)) = new.nodes(all).next() else { return false };
        let is_root = new.parent == NodeId::DOCUMENT && all.base.root().is_some();
        match version.kind(node) {
            Kind::Element if version.is_single_by_rule(node) || is_root => return true,
            Kind::Element => {}
            kind => return matches!(kind, Kind::Doctype | Kind::Declaration),
        }
        let parent = all.base.local_name(new.parent);
        if new.nodes(all).all(|(version, node)| version.key(node).is_some())
            || all.base.traits(new.parent).children != Order::Loose
            || version.traits(node).known_by_words
            || all.base.holds_words(new.parent)
            || is_item_of(parent, new.kind)
        {
            return false;
        }
        let versions = [all.base, all.version(Side::Ours), all.version(Side::Theirs)];
        let repeating =
            self.repeating.get_or_insert_with(|| versions.into_iter().flat_map(repeating_kinds).collect());
        !repeating.contains(&Nesting { parent, child: new.kind })
    }
}

/// Whether the names say that this is an item of a list, as in `<dependencies><dependency>`,
/// `<userList><user>`, or any `<li>`.
fn is_item_of(list: &str, item: &str) -> bool {
    let (list, item) = (list.to_lowercase(), item.to_lowercase());
    let stem = item.trim_end_matches('y');
    LIST_ITEMS.contains(&&*item) || (list.contains(stem) && list.ends_with('s')) || list.contains("list")
}

/// The kinds of child that some parent in this version has twice.
fn repeating_kinds(version: &Version) -> Set<Nesting<'_>> {
    let mut last_parent: Map<Nesting, NodeId> = Map::default();
    let mut repeating = Set::default();
    for id in version.elements() {
        let parent = version.parent(id);
        let nesting = Nesting { parent: version.local_name(parent), child: version.local_name(id) };
        if last_parent.insert(nesting, parent) == Some(parent) {
            repeating.insert(nesting);
        }
    }
    repeating
}
