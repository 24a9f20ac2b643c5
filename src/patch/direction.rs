//! The two directions in which a hunk has context, and a container with a value for each.

use std::ops::{Index, Range};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Before,
    After,
}

impl Direction {
    pub const BOTH: [Direction; 2] = [Direction::Before, Direction::After];

    /// The end of the range that faces this way.
    pub fn edge_of(self, range: &Range<usize>) -> usize {
        match self {
            Direction::Before => range.start,
            Direction::After => range.end,
        }
    }
}

/// One value for what comes before a place, and one for what comes after it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Around<T> {
    pub before: T,
    pub after: T,
}

impl<T> Around<T> {
    pub fn from_fn(mut value: impl FnMut(Direction) -> T) -> Self {
        Around { before: value(Direction::Before), after: value(Direction::After) }
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.before, &self.after].into_iter()
    }
}

impl<T> Index<Direction> for Around<T> {
    type Output = T;

    fn index(&self, direction: Direction) -> &T {
        match direction {
            Direction::Before => &self.before,
            Direction::After => &self.after,
        }
    }
}
