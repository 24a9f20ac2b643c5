//! Lines up the rows and columns of a sheet or table in three versions, and moves references to match.
//!
//! A cell has no identity but its position, and an inserted row changes the position of all cells below it.
//! So rows and columns are matched by the values that they hold, each direction by itself. A *line* is a
//! row or a column. The result is an [`Axis`] for each direction, which says where each line of each version
//! lies in the merged grid. A suite then merges cell with cell.

mod address;
mod axis;
mod course;
mod follow;
mod lines;
mod runs;
mod sheets;
mod shifter;

pub use address::{
    Address, Corner, MAX_COLUMNS, MAX_ROWS, column_name, quoted_sheet_name, unquoted_sheet_name,
};
pub use axis::{Axes, Axis, Band};
pub use follow::{Followed, Position, Span, Target};
pub use lines::{Outline, Size};
pub use runs::{Counted, Run, Runs, fold_equal};
pub use sheets::{NamedSheet, Sheet, match_sheets};
pub use shifter::{Deletion, Fate, Home, Moves, Shift, Shifter};
