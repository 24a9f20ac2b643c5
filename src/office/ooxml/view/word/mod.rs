//! The view of a Word document.

mod blocks;
mod document;
mod fields;
mod inherited;
mod inline;
mod lists;
mod objects;
mod pages;
mod reader;
mod remarks;
mod styles;
mod tables;

pub use document::add_text;
