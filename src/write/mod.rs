//! Writes the merged text from the base and the combined edits, and checks it.

pub mod check;
mod indent;
mod render;

pub use indent::{indent_unit, layout_winner, reindented};
pub use render::{Rendering, render, render_span};
