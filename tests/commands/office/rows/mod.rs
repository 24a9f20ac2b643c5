//! Rows and columns that a side inserted, deleted, sorted or merged.

mod appending;
mod cells;
mod doubts;
mod notation;
mod random;
mod sorting;
