//! What became of an edit when its delta was applied to a file. The user sees this as the report of `patch`.

use std::fmt;

/// Where an edit was placed, or why it was not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Placement {
    Placed {
        state: State,
        /// The line in the file before it was patched. It is 0 if the edit replaces a whole file or part.
        line: usize,
        /// How many context nodes the place lies from where the edit stood in the delta's old version.
        offset: isize,
        /// How much of the stored context was found, from 0 to 1.
        quality: f64,
    },
    Rejected(Miss),
}

impl Placement {
    pub fn is_rejected(&self) -> bool {
        matches!(self, Placement::Rejected(_))
    }

    /// The placement of an edit that replaces a whole file or part, and so needs no search.
    pub(super) fn of_whole(state: State) -> Placement {
        Placement::Placed { state, line: 0, offset: 0, quality: 1.0 }
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (state, line, offset, quality) = match *self {
            Placement::Placed { state, line, offset, quality } => (state, line, offset, quality),
            Placement::Rejected(miss) => return write!(out, "rejected: {miss}"),
        };
        out.write_str(match state {
            State::Fits => "applied",
            State::Already => "skipped, already applied",
            State::Changed => "merged with what has changed",
        })?;
        if line == 0 {
            Ok(())
        } else {
            write!(out, " at line {line} (offset {offset:+}, quality {quality:.2})")
        }
    }
}

/// What the file holds at a hunk's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// The file has the hunk's old value.
    Fits,
    /// The file has the hunk's new value already.
    Already,
    /// The file has neither value, so the merge decides.
    Changed,
}

/// Why an edit is not applied.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Miss {
    #[error("no place fits")]
    NoPlace,
    #[error("its best place has a quality of only {0:.2}")]
    Poor(f64),
    #[error("two places fit equally well")]
    Ambiguous,
    #[error("what stood on its two sides no longer stands together")]
    Parted,
    #[error("the lines at its place are now broken or indented otherwise")]
    Relined,
    #[error("a value that goes with the one that it changes has changed")]
    Coupled,
    #[error("the one place that fits has nothing that tells it from its look-alikes")]
    Indistinct,
    #[error("the place that fits best may be a look-alike of its own")]
    LookAlike,
    #[error("what it changes seems to have been moved")]
    Moved,
    #[error("its new value is in the file already, beside its place")]
    Elsewhere,
    #[error("its place overlaps that of another edit")]
    Overlap,
    #[error("it would break the document, double a key or leave a name undeclared")]
    Unsound,
    #[error("it changes rows, columns or formulas, and those have changed here too")]
    Grid,
    #[error("it replaces the whole of something that has changed")]
    OtherPart,
}
