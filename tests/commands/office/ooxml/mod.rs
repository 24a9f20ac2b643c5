//! Word, Excel and PowerPoint.

mod diff;
mod package;
mod powerpoint;
mod word;
