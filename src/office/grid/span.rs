//! Stretches of lines, and the places of cells. Both count from 0.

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

impl Position {
    /// The cell A1.
    pub const FIRST: Position = Position { row: 0, column: 0 };
}

impl Span {
    pub fn is_one_line(self) -> bool {
        self.first == self.last
    }
}
