//! Word, Excel and PowerPoint.

mod diff;
mod package;
mod word;
