//! The view of a workbook.

mod cells;
mod features;
mod lines;
mod looks;
mod notes;
mod numbers;
mod sheet;
mod workbook;

pub use workbook::add_workbook;
