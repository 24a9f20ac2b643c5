//! Lines up the rows and columns of a sheet or table in three versions, and moves references to match.
//!
//! A cell has no identity but its position, and an inserted row changes the position of all cells below it.
//! So rows and columns are matched by the values that they hold, each direction by itself. A *line* is a
//! row or a column. The result is an [`Axis`] for each direction, which says where each line of each version
//! lies in the merged grid. A suite then merges cell with cell. `axes.rs` lists the steps.

mod address;
mod anchors;
mod appended;
mod areas;
mod axes;
mod axis;
mod conflicts;
mod course;
mod doubted;
mod doubts;
mod emptied;
mod follow;
mod lines;
mod order;
mod partial;
mod placements;
mod replaced;
mod rivals;
mod runs;
mod sheets;
mod shifter;
mod shuffle;
pub mod sizes;
mod span;
mod things;
mod torn;
mod vacated;
mod view;

pub use address::{
    Address, Corner, MAX_COLUMNS, MAX_ROWS, column_name, quoted_sheet_name, unquoted_sheet_name,
};
pub use areas::{Area, MergedArea, merge_areas};
pub use axes::Axes;
pub use axis::{Axis, Piece};
pub use conflicts::{ContestedFormat, LineConflicts};
pub use doubted::Changed;
pub use follow::Position;
pub use lines::{Direction, Outline, Size, Value, ValueKind};
pub use runs::{Counted, Run, Runs, fold_equal, fold_equal_where};
pub use sheets::{NamedSheet, Sheet, match_sheets};
pub use shifter::{Deletion, Fate, Home, Moves, Renaming, Shift, Shifter};
pub use things::DoubtfulThings;
