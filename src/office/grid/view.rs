//! What each step that refines an axis is given to look at.

use super::axis::Axis;
use super::course::Course;
use super::lines::{Direction, Lines};
use crate::sides::{Role, Three};

/// The three versions of a grid, seen in one direction.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub direction: Direction,
    pub lines: Three<&'a Lines>,
    pub courses: &'a [Course; 2],
    /// The lines of the other direction, and how they are merged.
    pub cross_lines: Three<&'a Lines>,
    pub cross: &'a Axis,
}

impl View<'_> {
    /// Where a crossing line of a version is in the result.
    pub fn cross_in_result(&self, role: impl Into<Role>, cross: u32) -> Option<u32> {
        self.cross.placements[role].line(cross)
    }
}
