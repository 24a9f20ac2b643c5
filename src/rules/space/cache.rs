//! Remembers what has been found out about the white space of a version.
//!
//! Every inline element and every edit asks about the text around it. Without a cache, a long text would take
//! quadratic time.

use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::{Block, Spacing};
use crate::hash::Map;
use crate::xml::NodeId;

#[derive(Debug, Default)]
pub(in crate::rules) struct SpaceCache {
    spacings: OnceLock<Spacings>,
    blocks: Mutex<Map<NodeId, Option<Block>>>,
}

impl SpaceCache {
    /// The table of spacings, which is allocated when it is first needed.
    pub(super) fn spacings(&self, node_count: usize) -> &Spacings {
        self.spacings.get_or_init(|| Spacings((0..node_count).map(|_| AtomicU8::new(0)).collect()))
    }

    /// The block of lines in a node. `measure` is called only the first time.
    pub(super) fn block(&self, id: NodeId, measure: impl FnOnce() -> Option<Block>) -> Option<Block> {
        let mut blocks = self.blocks.lock().unwrap_or_else(PoisonError::into_inner);
        blocks.entry(id).or_insert_with(measure).clone()
    }
}

/// One byte for each node: 0 if its spacing is not known yet, and otherwise the spacing's number plus one.
#[derive(Debug)]
pub(super) struct Spacings(Vec<AtomicU8>);

impl Spacings {
    /// The spacings in the order of their numbers.
    const ALL: [Spacing; 5] =
        [Spacing::Flowing, Spacing::Wrapped, Spacing::Value, Spacing::Lines, Spacing::Fixed];

    pub fn get(&self, id: NodeId) -> Option<Spacing> {
        let number = self.0[id.index()].load(Ordering::Relaxed).checked_sub(1)?;
        Some(Spacings::ALL[usize::from(number)])
    }

    pub fn set(&self, id: NodeId, spacing: Spacing) {
        self.0[id.index()].store(spacing as u8 + 1, Ordering::Relaxed);
    }
}
