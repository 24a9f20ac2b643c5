//! Bytes to a lossless, immutable [`Document`].

mod content;
mod document;
pub mod encode;
pub mod encoding;
pub mod entities;
mod error;
pub mod fragment;
pub mod lexical;
pub mod lines;
pub mod namespaces;
mod parse;
pub mod path;
mod pieces;
mod span;
mod splice;
pub mod tag;
pub mod text;
pub mod words;

pub use content::Content;
pub use document::{Document, Kind, NodeId};
pub use error::{Cause, ReadError};
pub use parse::MAX_BYTES;
pub use pieces::Piece;
pub use span::Span;
pub use splice::{Splicer, apply_splices};
