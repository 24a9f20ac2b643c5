//! Office Open XML: the documents of Word, Excel and PowerPoint.
//!
//! `stages.rs` lists the steps of a merge. All that the three applications have in common is here. Each has a
//! folder of its own, and is called through [`application::Application`].

mod application;
mod charts;
mod drawing;
mod excel;
mod luggage;
mod markup;
mod merge;
mod namespaces;
mod other_parts;
mod package;
mod powerpoint;
mod properties;
mod sharing;
mod signatures;
mod stages;
mod suite;
mod unused;
mod view;
mod word;

pub use suite::{OfficeOpenXml, is_package};
