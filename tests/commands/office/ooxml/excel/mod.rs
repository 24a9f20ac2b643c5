//! Merging Excel's workbooks.

mod book;
mod cells;
mod conflicts;
mod references;
mod sheets;
mod tables;
