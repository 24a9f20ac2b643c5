//! Word, Excel and PowerPoint.

mod package;
