//! The view of a presentation.

mod comments;
mod deck;
mod page;

pub use deck::add_presentation;
