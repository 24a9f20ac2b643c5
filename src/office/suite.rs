//! What an office format must provide, so that its documents can be merged, resolved and compared.

use super::comment::Comment;
use super::conflict::OfficeConflict;
use super::error::OfficeError;
use super::file::{Container, OfficeFile};
use super::package::{Package, is_compound_file};
use super::report::Report;
use super::view::View;
use crate::conflict::Pick;
use crate::merge::Options;
use crate::sides::Three;
use crate::xml::Content;

/// One office format. The methods stand in the order in which a merge calls them.
pub trait Suite: Sync {
    /// Fails if the package is encrypted, or is not a document of this suite.
    fn check(&self, package: &Package) -> Result<(), OfficeError>;

    /// Merges three packages that [`Suite::check`] has passed, and marks all their conflicts.
    fn merge_packages(
        &self,
        packages: Three<Package>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Package, OfficeError>;

    fn save(&self, package: &Package) -> Result<Vec<u8>, OfficeError>;

    /// Merges three flat files, and marks all their conflicts. A suite may have no such files.
    fn merge_flat(
        &self,
        _versions: Three<&Content>,
        _options: &Options,
        _report: &mut Report,
    ) -> Result<Vec<u8>, OfficeError> {
        Err(OfficeError::NotAPackage)
    }

    /// Saves the document with one more comment at its start.
    fn with_comment(&self, file: OfficeFile, comment: Comment) -> Result<Vec<u8>, OfficeError>;

    /// The conflicts that are marked in the document, in its order.
    fn conflicts(&self, file: &OfficeFile) -> Result<Vec<OfficeConflict>, OfficeError>;

    /// Saves the document with some conflicts resolved. `selected` holds positions in the list that
    /// [`Suite::conflicts`] gives. The pick is never the base, which comes as `Pick::Text`.
    fn resolve(&self, file: OfficeFile, selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError>;

    fn view(&self, file: &OfficeFile) -> Result<View, OfficeError>;

    /// Saves the new document with its differences from the old one as tracked changes. `None` if documents of
    /// this kind cannot track changes.
    fn redline(
        &self,
        _old: OfficeFile,
        _new: OfficeFile,
        _report: &mut Report,
    ) -> Result<Option<Vec<u8>>, OfficeError> {
        Ok(None)
    }
}

pub fn open_package(suite: &dyn Suite, bytes: &[u8]) -> Result<Package, OfficeError> {
    if is_compound_file(bytes) {
        // Office puts a document with a password into a compound file, as a stream of this name in UTF-16.
        let name = Vec::from_iter("EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes));
        let is_encrypted = memchr::memmem::find(bytes, &name).is_some();
        return Err(if is_encrypted { OfficeError::Encrypted } else { OfficeError::Binary });
    }
    let package = Package::read(bytes)?;
    suite.check(&package)?;
    Ok(package)
}

pub fn open<'a>(
    suite: &dyn Suite,
    container: Container,
    bytes: &'a [u8],
) -> Result<OfficeFile<'a>, OfficeError> {
    match container {
        Container::Package => open_package(suite, bytes).map(OfficeFile::Package),
        Container::Flat => Ok(OfficeFile::Flat(bytes)),
    }
}
