//! Office documents: all that their formats have in common, and one folder for each suite.

pub mod odf;
pub mod package;

pub use odf::OfficeError;
pub use odf::reader::View;
pub use odf::settle::Conflict as OfficeConflict;
