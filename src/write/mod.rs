//! A base and a combination to text; the check of the result; conflict marks, written and read.

pub mod check;
mod draft;
pub mod encode;
mod indent;
pub mod marked;
pub mod markers;
pub mod marks;
mod render;
pub mod resolve;

pub use draft::{Choice, Draft, Site, variant};
pub use indent::{indent_unit, layout_winner, reindented};
pub use render::{Rendering, render, render_span};
