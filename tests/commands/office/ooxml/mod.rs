//! Word, Excel and PowerPoint.

mod diff;
mod excel;
mod package;
mod powerpoint;
mod word;
