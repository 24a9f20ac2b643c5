//! Where the cells that a reference means lie after the merge.

use super::address::{MAX_COLUMNS, MAX_ROWS};
use super::axis::{Axis, Neighbour};
use super::sheets::Sheet;
use crate::sides::Role;

/// The lines from `first` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub first: u32,
    pub last: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub row: u32,
    pub column: u32,
}

/// The cells that a reference of one version means.
pub struct Target {
    /// `None` in a reference to whole columns.
    pub rows: Option<Span>,
    /// `None` in a reference to whole rows.
    pub columns: Option<Span>,
    /// The cell whose formula has the reference, if it is on the same sheet.
    pub holder: Option<Position>,
    /// The first row has a `$`, so it stays the same when the formula is filled down.
    pub has_fixed_row: bool,
}

/// The same cells in the result.
pub struct Followed {
    pub rows: Option<Span>,
    pub columns: Option<Span>,
    /// False if all of the cells were deleted.
    pub exists: bool,
    /// False if the cells were deleted, or if their place is a guess.
    pub is_sure: bool,
}

impl Sheet {
    pub fn follow(&self, role: Role, target: &Target) -> Followed {
        let (mut exists, mut is_sure) = (true, true);
        let mut follow = |axis: &Axis, span: Span, limit: u32| {
            let [first, last] =
                [(span.first, Neighbour::Next), (span.last, Neighbour::Previous)].map(|(line, inwards)| {
                    if line + 1 >= limit {
                        return line;
                    }
                    let located = axis.locate(role, line, inwards);
                    exists &= located.exists || span.first != span.last;
                    is_sure &= !axis.is_in_doubt(role, located.line);
                    located.line.min(limit - 1)
                });
            exists &= first <= last;
            Span { first, last }
        };
        let rows = target.rows.map(|span| follow(&self.rows, span, MAX_ROWS));
        let columns = target.columns.map(|span| follow(&self.columns, span, MAX_COLUMNS));
        Followed { rows, columns, exists, is_sure: is_sure && exists }
    }
}
