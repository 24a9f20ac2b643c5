//! Reads and writes delta files. `docs/deltas.md` specifies the format.

mod common;
mod read;
mod write;

pub use read::{FormatError, read};
pub use write::{write, write_readable};
