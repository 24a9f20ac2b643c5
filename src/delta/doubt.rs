//! Doubts: the places where a side's change can be read in another way than its delta reads it.

use super::Matching;
use crate::xml::NodeId;

/// What became of one old node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    pub old: NodeId,
    /// `None` if it was deleted.
    pub new: Option<NodeId>,
}

/// Another reading of a few nodes, which is about as good as the reading that the delta follows.
///
/// From `<a/><a/>` to `<a/>`, the delta deletes the second element. The doubt says that the first may have
/// been deleted instead: it links the second old element to the new one, and the first to nothing.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Doubt {
    pub links: Vec<Link>,
    /// The old nodes that have a different partner in the two readings, sorted.
    pub old: Vec<NodeId>,
    /// The new nodes that have a different partner in the two readings, sorted.
    pub new: Vec<NodeId>,
    /// The doubt is whether the new node is the old one at all, or another record that took its place. An
    /// edit that both sides made to the node does not settle that question, because a change that is made to
    /// every record reaches a new record too.
    pub is_about_identity: bool,
}

impl Doubt {
    /// The doubt that the `new` nodes are not edited forms of the `old` nodes, but replace them.
    pub fn of_identity(old: Vec<NodeId>, new: Vec<NodeId>) -> Doubt {
        let links = old.iter().map(|&old| Link { old, new: None }).collect();
        Doubt { links, old, new, is_about_identity: true }
    }

    /// The doubt that consists of these links. `None` if `matching` already agrees with all of them.
    pub fn new(mut links: Vec<Link>, matching: &Matching) -> Option<Doubt> {
        links.retain(|link| matching.new_of(link.old) != link.new);
        links.sort_unstable();
        let (mut old, mut new) = (Vec::new(), Vec::new());
        for link in &links {
            old.push(link.old);
            old.extend(link.new.and_then(|taken| matching.old_of(taken)));
            new.extend(link.new);
            new.extend(matching.new_of(link.old));
        }
        for nodes in [&mut old, &mut new] {
            nodes.sort_unstable();
            nodes.dedup();
        }
        (!links.is_empty()).then_some(Doubt { links, old, new, is_about_identity: false })
    }
}
