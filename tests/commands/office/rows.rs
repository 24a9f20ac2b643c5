//! Rows and columns that a side inserted, deleted, sorted or merged.
