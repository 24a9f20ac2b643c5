//! Reads XML without losing a byte, and offers the tools for working on its source text.
//!
//! A file's bytes are decoded (`encoding/`) and parsed (`parse.rs`) into a [`Document`], whose nodes are
//! [`Span`]s of the decoded text. A document is never changed. New text is made by replacing spans
//! (`splice.rs`), and is turned into bytes again by `encode.rs`.
//!
//! Nothing here knows of dialects, edits or merges.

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
mod node;
mod parse;
pub mod path;
mod pieces;
mod span;
mod splice;
pub mod strict;
pub mod tag;
pub mod text;
pub mod words;

pub use content::Content;
pub use document::Document;
pub use error::{Cause, OPENING_MARKER, ReadError};
pub use node::{Kind, NodeId};
pub use parse::MAX_BYTES;
pub use pieces::Piece;
pub use span::Span;
pub use splice::{Splicer, apply_splices};
