//! The styles of a workbook. Each index is resolved to what it stands for, and is dealt out again for writing.

mod format;
mod lowering;
mod merge;
mod pool;
mod tables;

pub use merge::{MergedStyles, merge};
pub use pool::Styles;
