//! What kind of file this is. No other code decides that: all of it asks here, by content and never by name.

use crate::conflict::Pick;
use crate::merge::{self, Fallback, Options, Outcome};
use crate::office::odf;
use crate::office::package::is_zip;
use crate::office::{OfficeConflict, OfficeError, View};
use crate::sides::Three;
use crate::xml::Content;

const LFS_POINTER: &[u8] = b"version https://git-lfs.github.com/spec/";

#[derive(Clone, Copy)]
pub enum Format {
    /// Anything that is nothing else. It may turn out not to be XML.
    Xml,
    /// The few lines that Git LFS stores in place of a file.
    LfsPointer,
    Office(Office),
}

/// The format of an office document. A zip file counts as one, and may turn out to be of no known suite.
#[derive(Clone, Copy)]
pub struct Office {
    is_package: bool,
}

impl Format {
    pub fn of(bytes: &[u8]) -> Format {
        if is_zip(bytes) {
            Format::Office(Office { is_package: true })
        } else if odf::is_flat(bytes) {
            Format::Office(Office { is_package: false })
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

    /// Whether it is a zip file. An office document that is not, such as a `.fodt`, is also plain XML.
    pub fn is_package(self) -> bool {
        self.office().is_some_and(|office| office.is_package)
    }

    pub fn is_lfs_pointer(self) -> bool {
        matches!(self, Format::LfsPointer)
    }
}

impl Office {
    /// The conflicts that a merge left in the document.
    pub fn conflicts(self, bytes: &[u8]) -> Result<Vec<OfficeConflict>, OfficeError> {
        odf::settle::conflicts(bytes)
    }

    /// The document with these conflicts, counted from 0, settled by one pick.
    pub fn resolve(self, bytes: &[u8], selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError> {
        odf::settle::resolve(bytes, selected, pick)
    }

    /// The document as its reader sees it.
    pub fn view(self, bytes: &[u8]) -> Result<View, OfficeError> {
        odf::reader::read(bytes)
    }
}

/// Merges any three files.
pub fn merge(files: Three<&Content>, options: &Options) -> Outcome {
    let formats = files.map(|file| Format::of(file));
    let both_changed = files.winner_by(|a, b| a == b).is_none();
    if formats.ours.is_office() || formats.theirs.is_office() {
        odf::merge(files, options)
    } else if both_changed && formats.iter().any(|format| format.is_lfs_pointer()) {
        merge::keep_one_version(files.map(|file| &**file), options, |kept| Fallback::LfsPointer { kept })
    } else {
        merge::merge(files, options)
    }
}

/// Like [`merge()`], for versions that a patch has made. Such a package may lack what an office suite keeps
/// true when it saves, such as its list of parts, so it is never taken as it is.
pub fn merge_patched(files: Three<&Content>, options: &Options) -> Outcome {
    if Format::of(files.ours).is_office() {
        odf::merge_in_full(files, options)
    } else {
        merge::merge(files, options)
    }
}
