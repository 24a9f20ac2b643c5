//! OpenDocument: `.odt`, `.ods`, `.odp`, `.odg`, their templates and their flat forms.
//!
//! `suite.rs` and `portable.rs` are the two ways in. `merge.rs` lists the steps that lower, merge and raise
//! one part, and most other files here hold one of those steps. `docs/opendocument.md` describes the result.

mod accept;
mod blend;
mod cell;
mod cell_merge;
mod changes;
mod comments;
mod embedded;
mod find;
mod flat;
mod grid;
mod links;
mod lost_styles;
mod manifest;
mod marks;
mod markup;
mod merge;
mod meta;
mod noise;
mod number_formats;
mod objects;
mod order;
mod package;
mod portable;
mod redline;
mod references;
mod rejected;
mod resolve;
mod shape;
mod sheet_names;
mod sheets;
mod slides;
mod styles;
mod sublists;
mod suite;
mod sweeps;
mod tables;
mod text;
mod track;
mod untouched;
mod view;
mod whole_tables;

pub use flat::is_flat;
pub use package::is_package;
pub use suite::OpenDocument;
