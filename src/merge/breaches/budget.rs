//! Limits how much the checks may read, so that many suspects in a large document cannot take quadratic time.

use std::cell::Cell;

use crate::rules::Version;

/// The checks may always read this many nodes, which takes under a second. No real merge comes near it.
const FREE_NODES: usize = 20_000_000;
/// On top of that, they may read the whole document this many times.
const PASSES: usize = 100;

/// How many more nodes the checks may read. When it is spent, further suspects are let go unchecked.
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn for_document(base: &Version) -> Budget {
        Budget(Cell::new(FREE_NODES + PASSES * base.node_count()))
    }

    /// Pays for reading so many nodes. False if not enough is left; the budget is then empty.
    pub fn spend(&self, nodes: usize) -> bool {
        let left = self.0.get().checked_sub(nodes);
        self.0.set(left.unwrap_or(0));
        left.is_some()
    }
}
