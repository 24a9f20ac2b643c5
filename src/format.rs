//! Decides what kind of file this is, and hands it to the code for that kind.
//!
//! The content decides, never the file's name. All other code asks here, and only this file names a suite.

use crate::conflict::Pick;
use crate::merge::{self, Fallback, Options, Outcome};
use crate::office::odf::{self, OpenDocument};
use crate::office::ooxml::OfficeOpenXml;
use crate::office::package::{has_entry, is_zip};
use crate::office::{self, Container, OfficeConflict, OfficeError, Portable, Suite, View};
use crate::sides::Three;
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
#[derive(Clone, Copy)]
pub struct Office {
    suite: &'static dyn Suite,
    container: Container,
}

impl Format {
    pub fn of(bytes: &[u8]) -> Format {
        if is_zip(bytes) {
            let suite: &dyn Suite =
                if has_entry(bytes, OfficeOpenXml::MARK) { &OfficeOpenXml } else { &OpenDocument };
            Format::Office(Office { suite, container: Container::Package })
        } else if odf::is_flat(bytes) {
            Format::Office(Office { suite: &OpenDocument, container: Container::Flat })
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

    fn container(self) -> Container {
        self.office().map_or(Container::Flat, |office| office.container)
    }

    pub fn is_lfs_pointer(self) -> bool {
        matches!(self, Format::LfsPointer)
    }
}

impl Office {
    /// The conflicts that a merge left in the document.
    pub fn conflicts(self, bytes: &[u8]) -> Result<Vec<OfficeConflict>, OfficeError> {
        office::conflicts(self.suite, self.container, bytes)
    }

    /// The document with the selected conflicts resolved by one pick. They are counted from 0, in rising order.
    pub fn resolve(self, bytes: &[u8], selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError> {
        office::resolve(self.suite, self.container, bytes, selected, pick)
    }

    /// The document as its reader sees it.
    pub fn view(self, bytes: &[u8]) -> Result<View, OfficeError> {
        office::view(self.suite, self.container, bytes)
    }
}

/// What a stored delta must know about office documents. A delta does not record which suite it was made
/// for, so one object answers for every file.
pub fn portable() -> &'static dyn Portable {
    &OpenDocument
}

/// Merges any three files.
pub fn merge(files: Three<&Content>, options: &Options) -> Outcome {
    let formats = files.map(|file| Format::of(file));
    let both_changed = files.winner_by(|a, b| a == b).is_none();
    if let Some(Office { suite, .. }) = formats.ours.office().or(formats.theirs.office()) {
        office::merge(suite, formats.map(Format::container), files, options)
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
        Some(Office { suite, .. }) => {
            office::merge_in_full(suite, formats.map(Format::container), files, options)
        }
        None => merge::merge(files, options),
    }
}
