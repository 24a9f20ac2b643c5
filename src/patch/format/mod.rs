//! The delta file. `docs/deltas.md` specifies it.

mod read;
mod write;

pub use read::{FormatError, read};
pub use write::write;

const NAMESPACE_STEM: &str = "urn:xmldelta:delta:";
const VERSION: &str = "1";
/// In a list of fingerprints, a node past the end of the document.
const NULL: &str = "-";
