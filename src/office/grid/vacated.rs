//! Cells that a side emptied, and may as well have deleted, or cut and pasted. A program adjusts the references
//! to them in the last two cases, so a new reference of the other side may now mean nothing:
//!
//! ```text
//! base         ours               theirs
//! Rate  0.2    Rate       0.2     Rate  0.2
//!                                 Tax   =B1*50
//! ```

use std::ops::Range;

use super::span::Span;
use crate::hash::Set;

/// What one side emptied, and the other side still has. All positions are those of the result.
#[derive(Clone, Default)]
pub struct Vacated {
    /// The stretches of lines that have no value left, rising.
    lines: Vec<Range<u32>>,
    /// The cells whose value the side has elsewhere.
    pub cells: Set<Cell>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cell {
    pub line: u32,
    pub cross: u32,
}

impl Vacated {
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.cells.is_empty()
    }

    /// Whether all the cells are vacated in which these lines meet the crossing ones.
    pub fn holds(&self, span: Span, crosses: Option<Span>) -> bool {
        let stretch = self.lines.get(self.lines.partition_point(|stretch| stretch.end <= span.first));
        let are_corners = |crosses: Span| {
            [Cell { line: span.first, cross: crosses.first }, Cell { line: span.last, cross: crosses.last }]
                .iter()
                .all(|corner| self.cells.contains(corner))
        };
        stretch.is_some_and(|stretch| stretch.start <= span.first && span.last < stretch.end)
            || crosses.is_some_and(are_corners)
    }

    /// The lines must be added in rising order.
    pub fn add_line(&mut self, line: u32) {
        match self.lines.last_mut() {
            Some(stretch) if stretch.end == line => stretch.end += 1,
            _ => self.lines.push(line..line + 1),
        }
    }
}
