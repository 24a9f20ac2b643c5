//! Word, Excel and PowerPoint.

mod package;
mod word;
