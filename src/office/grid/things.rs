//! Decides which of the references that cannot be shifted for sure are conflicts.

use crate::hash::Set;
use crate::sides::{Role, Three};

/// The things with a doubtful reference, in each version that has been shifted so far. The base must be
/// shifted first, and then ours.
pub struct DoubtfulThings {
    things: Three<Set<u64>>,
    /// False if a side is favoured, so that the result is to have no conflicts.
    are_marked: bool,
}

impl DoubtfulThings {
    pub fn new(favor: Option<Role>) -> DoubtfulThings {
        DoubtfulThings { things: Three::default(), are_marked: favor.is_none() }
    }

    /// Notes a doubt about the thing with this hash, and says whether it is a conflict. It is none if the
    /// thing is as in the base: the side that moved the cells has then adjusted it, and that change wins.
    pub fn is_conflict(&mut self, role: Role, thing: u64) -> bool {
        self.things[role].insert(thing);
        let both_doubt = role == Role::Theirs && self.things.ours.contains(&thing);
        self.are_marked && role != Role::Base && (both_doubt || !self.things.base.contains(&thing))
    }
}
