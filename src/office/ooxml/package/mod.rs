//! A package as parts that link to each other. Only this module sees `[Content_Types].xml` and the `.rels` files.

mod content_types;
mod link;
mod parts;
pub mod references;
mod relationships;
mod stored;

pub use content_types::CONTENT_TYPES;
pub use link::{Link, Target};
pub use parts::{Part, Parts, ROOT, numbered_name};
