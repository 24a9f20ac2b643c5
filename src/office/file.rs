//! The two ways in which an office document is stored.

use super::error::OfficeError;
use super::package::Package;

/// How a file is stored. `format.rs` decides this, and passes it in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    /// A zip file of parts, such as an `.odt`.
    Package,
    /// One XML file, such as a `.fodt`.
    Flat,
}

/// An opened document.
pub enum OfficeFile<'a> {
    Package(Package),
    Flat(&'a [u8]),
}

impl OfficeFile<'_> {
    /// For a suite that has no flat files.
    pub fn package(&self) -> Result<&Package, OfficeError> {
        match self {
            OfficeFile::Package(package) => Ok(package),
            OfficeFile::Flat(_) => Err(OfficeError::NotAPackage),
        }
    }
}
