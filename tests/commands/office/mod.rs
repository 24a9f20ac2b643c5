//! Office documents, as far as they can be judged without an office suite. `.ci/office/` has the rest.

mod archive;
mod blocks;
mod conflicts;
mod diff;
mod general;
mod ooxml;
mod redline;
mod references;
mod rows;
mod text;
