//! Merges DrawingML: shapes, with their properties, text and tables.
//!
//! Nearly all of DrawingML is a sheet of properties, whose children have fixed places. These are merged place
//! by place (`properties`, `schema`), so the result is valid by construction. Only paragraphs go through the
//! engine (`text`), and tables through the grid (`table`). What cannot be merged stands in the result as a
//! conflict element, which the caller settles or marks (`conflicts`).
//!
//! Elements are told by their local names, because slides and worksheets use the same ones under two prefixes.

pub mod conflicts;
mod content;
pub mod identity;
pub mod lists;
pub mod markup;
pub mod meaning;
pub mod noise;
pub mod properties;
pub mod schema;
pub mod shapes;
mod table;
mod text;

pub use content::merge_content;
