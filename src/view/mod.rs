//! Documents and deltas as people read them.

pub mod annotated;
mod changes;
pub mod comparison;
pub mod html;
pub mod ignore;
pub mod json;
pub mod office;
pub mod path;
pub mod preview;
pub mod terminal;
pub mod text;
pub mod unfold;
