//! Word, Excel and PowerPoint.
