//! Decides what kind of file this is, and hands it to the code for that kind.
//!
//! The content decides, never the file's name. All other code asks here, and only this file names a suite.

use crate::conflict::Pick;
use crate::merge::{self, Fallback, Options, Outcome};
use crate::office::archive::Archive;
use crate::office::odf::{self, OpenDocument};
use crate::office::ooxml::{self, OfficeOpenXml};
use crate::office::package::{Package, is_compound_file, is_zip};
use crate::office::{self, Container, OfficeConflict, OfficeError, Portable, Suite, View};
use crate::sides::{Role, Three};
use crate::xml::Content;

/// How a Git LFS pointer starts.
const LFS_POINTER: &[u8] = b"version https://git-lfs.github.com/spec/";

#[derive(Clone, Copy)]
pub enum Format {
    /// Any file that is of no other format. It may turn out not to be XML when it is parsed.
    Xml,
    /// The few lines that Git LFS stores in place of a file.
    LfsPointer,
    Office(Office),
}

/// The format of an office document. Every zip file counts as one, though opening it may then fail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Office {
    family: Family,
    container: Container,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    OpenDocument,
    OfficeOpenXml,
    /// Any other zip file.
    Archive,
}

impl Format {
    pub fn of(bytes: &[u8]) -> Format {
        let package = |family| Format::Office(Office { family, container: Container::Package });
        if is_compound_file(bytes) || (is_zip(bytes) && ooxml::is_package(bytes)) {
            package(Family::OfficeOpenXml)
        } else if is_zip(bytes) {
            package(if odf::is_package(bytes) { Family::OpenDocument } else { Family::Archive })
        } else if odf::is_flat(bytes) {
            Format::Office(Office { family: Family::OpenDocument, container: Container::Flat })
        } else if bytes.starts_with(LFS_POINTER) {
            Format::LfsPointer
        } else {
            Format::Xml
        }
    }

    pub fn office(self) -> Option<Office> {
        if let Format::Office(office) = self { Some(office) } else { None }
    }

    pub fn is_office(self) -> bool {
        self.office().is_some()
    }

    /// Whether the file is a zip file. Any other office document, such as a `.fodt`, can also be read as XML.
    pub fn is_package(self) -> bool {
        self.container() == Container::Package
    }

    /// Whether the file is a zip file of no office suite, such as an EPUB.
    pub fn is_archive(self) -> bool {
        self.office().is_some_and(|office| office.family == Family::Archive)
    }

    fn container(self) -> Container {
        self.office().map_or(Container::Flat, |office| office.container)
    }

    pub fn is_lfs_pointer(self) -> bool {
        matches!(self, Format::LfsPointer)
    }
}

impl Office {
    fn suite(self) -> &'static dyn Suite {
        match self.family {
            Family::OpenDocument => &OpenDocument,
            Family::OfficeOpenXml => &OfficeOpenXml,
            Family::Archive => &Archive,
        }
    }

    /// Whether an edit to one part can be understood without the others. In Office Open XML it cannot: a cell names
    /// its text by a number, and a paragraph its picture, and each save deals those numbers out anew.
    pub fn has_portable_parts(self) -> bool {
        self.family != Family::OfficeOpenXml
    }

    pub fn open_package(self, bytes: &[u8]) -> Result<Package, OfficeError> {
        office::open_package(self.suite(), bytes)
    }

    pub fn save_package(self, package: &Package) -> Result<Vec<u8>, OfficeError> {
        self.suite().save(package)
    }

    /// The new document with its differences from the old one as tracked changes. `None` if documents of this kind
    /// have no such changes.
    pub fn redline(self, old: &[u8], new: &[u8]) -> Result<Option<office::Redline>, OfficeError> {
        office::redline(self.suite(), self.container, old, new)
    }

    /// The conflicts that a merge left in the document.
    pub fn conflicts(self, bytes: &[u8]) -> Result<Vec<OfficeConflict>, OfficeError> {
        office::conflicts(self.suite(), self.container, bytes)
    }

    /// The document with the selected conflicts resolved by one pick. They are counted from 0, in rising order.
    pub fn resolve(self, bytes: &[u8], selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError> {
        office::resolve(self.suite(), self.container, bytes, selected, pick)
    }

    /// The document as its reader sees it.
    pub fn view(self, bytes: &[u8]) -> Result<View, OfficeError> {
        office::view(self.suite(), self.container, bytes)
    }
}

/// What a stored delta must know about the parts of office documents. Only those of OpenDocument need an answer.
pub fn portable() -> &'static dyn Portable {
    &OpenDocument
}

/// Merges any three files.
pub fn merge(files: Three<&Content>, options: &Options) -> Outcome {
    let formats = files.map(|file| Format::of(file));
    let both_changed = files.winner_by(|a, b| a == b).is_none();
    // Any zip file passes as an archive. So if one version is more than that, its suite must check the others.
    let offices = Role::ALL.into_iter().filter_map(|role| formats[role].office());
    let office = offices.min_by_key(|office| office.family == Family::Archive);
    if let Some(office) = office.filter(|_| formats.ours.is_office() || formats.theirs.is_office()) {
        office::merge(office.suite(), formats.map(Format::container), files, options)
    } else if both_changed && formats.iter().any(|format| format.is_lfs_pointer()) {
        merge::keep_one_version(files.map(|file| &**file), options, |kept| Fallback::LfsPointer { kept })
    } else {
        merge::merge(files, options)
    }
}

/// Like [`merge()`], for versions that a patch has made. The manifest of a patched package may not list its
/// parts truly, so an office document goes through the whole merge even if only one side changed.
pub fn merge_patched(files: Three<&Content>, options: &Options) -> Outcome {
    let formats = files.map(|file| Format::of(file));
    match formats.ours.office() {
        Some(office) if office.has_portable_parts() => {
            office::merge_in_full(office.suite(), formats.map(Format::container), files, options)
        }
        _ => merge(files, options),
    }
}
