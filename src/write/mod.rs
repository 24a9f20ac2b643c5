//! Writes the merged text from the base and a plan, and checks the result.

mod blend;
pub mod check;
mod landing;
mod render;
mod restyle;

pub use landing::layout_winner;
pub use render::{Rendering, render, render_span};
pub use restyle::{indent_unit, reindented};
