//! Makes the changes that mean the same in every suite: those to an element's tag, content and siblings.

use super::switch::Change;
use crate::office::tree::path::{at_mut, parent, set};
use crate::office::tree::{Element, Node, fragment};

impl Change {
    /// Changes the element at `path`, and returns the nodes that this takes out of the tree. Gives `None` if the
    /// tree no longer has what the change needs, or if only a suite can make a change of this kind.
    ///
    /// A change may move all that follows its element. So several are made from the end of the tree backwards.
    pub fn apply(&self, tree: &mut Element, path: &[usize]) -> Option<Vec<Node>> {
        let nodes = fragment(self.xml().unwrap_or_default())?.children;
        let (holder, replaced) = match self {
            Change::Attribute { name, value } => {
                set(at_mut(tree, path)?, name, value.clone());
                return Some(Vec::new());
            }
            Change::Content(_) => return Some(std::mem::replace(&mut at_mut(tree, path)?.children, nodes)),
            Change::First(_) => (at_mut(tree, path)?, 0..0),
            Change::After(_) => {
                let holder = at_mut(tree, parent(path))?;
                let next = path.last().filter(|&&index| index < holder.children.len())? + 1;
                (holder, next..next)
            }
            Change::Replace { following, .. } => {
                let (holder, first) = (at_mut(tree, parent(path))?, *path.last()?);
                let is_block =
                    |&at: &usize| holder.children[at].element().is_some_and(|block| !block.name.is_empty());
                let last = (first..holder.children.len()).filter(is_block).nth(*following)?;
                (holder, first..last + 1)
            }
            _ => return None,
        };
        Some(holder.children.splice(replaced, nodes).collect())
    }
}
