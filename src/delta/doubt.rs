//! Where a side's change can be read in another way than the delta reads it.

use super::Matching;
use crate::xml::NodeId;

/// What became of one old node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    pub old: NodeId,
    /// `None` if it was deleted.
    pub new: Option<NodeId>,
}

/// Another reading of a few nodes, about as good as the delta's own.
///
/// From `<a/><a/>` to `<a/>`, the delta deletes the second element. Its doubt links the second to the one
/// that is left, and the first to nothing.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Doubt {
    pub links: Vec<Link>,
    /// The old nodes on whose fate the two readings differ, sorted.
    pub old: Vec<NodeId>,
    /// The new nodes on whose origin they differ, sorted.
    pub new: Vec<NodeId>,
    /// The node may be another one in the old one's place. Edits that both sides made there say nothing
    /// against that: a change to every record reaches a new record too.
    pub is_about_identity: bool,
}

impl Doubt {
    /// That the new nodes are not the old ones, but replace them.
    pub fn of_identity(old: Vec<NodeId>, new: Vec<NodeId>) -> Doubt {
        let links = old.iter().map(|&old| Link { old, new: None }).collect();
        Doubt { links, old, new, is_about_identity: true }
    }

    /// `None` if the links say nothing that `matching` does not.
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
