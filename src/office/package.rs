//! A zip file as a list of named parts. It knows no office format.

use std::collections::BTreeSet;
use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipArchive, ZipWriter};

use crate::hash::Set;
use crate::sides::{Role, Three};
use crate::xml::Content;

/// This limit stops a zip bomb early. It is several times the size of the largest real documents.
const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// A deck of a thousand slides, each with charts and pictures, stays well below this.
const MAX_ENTRIES: usize = 50_000;
/// Enough for a list that has a line for each of that many entries.
const MAX_PEEKED_BYTES: u64 = 16 << 20;

#[derive(Debug, thiserror::Error)]
pub enum PackageError {
    #[error("the package is damaged ({0})")]
    Zip(#[from] zip::result::ZipError),
    #[error("the package is damaged ({0})")]
    Read(#[from] std::io::Error),
    #[error("the package is past the limit of {MAX_ENTRIES} entries or {MAX_UNPACKED_BYTES} unpacked bytes")]
    TooLarge,
    #[error("the package is encrypted, or is compressed in a way that xmldelta does not read")]
    Unsupported,
}

/// The names of the parts and folders that something links to. A folder's has no slash at its end.
pub type Links = BTreeSet<String>;

/// The parts in the order of the zip file. A folder is an empty part whose name ends in a slash.
#[derive(Clone, Debug, Default)]
pub struct Package {
    parts: indexmap::IndexMap<String, Content>,
}

/// Whether the file starts as a zip file does. Trying to read it would not tell, because the zip reader
/// accepts anything before the first entry, even an XML declaration.
pub fn is_zip(bytes: &[u8]) -> bool {
    // A zip file without entries starts in the second way.
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Whether the file starts as the binary files of Microsoft Office do: `.doc` and `.xls`, and any with a password.
pub fn is_compound_file(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1")
}

/// The start of one part, for telling the kind of a package without unpacking all of it.
pub fn entry(bytes: &[u8], name: &str) -> Option<Vec<u8>> {
    let (mut archive, mut content) = (ZipArchive::new(Cursor::new(bytes)).ok()?, Vec::new());
    archive.by_name(name).ok()?.take(MAX_PEEKED_BYTES).read_to_end(&mut content).ok()?;
    Some(content)
}

/// The name of each part that any version has. Our parts come first, in our order.
pub fn part_names(packages: &Three<Package>) -> Vec<String> {
    let mut seen = Set::default();
    let names = Role::ALL.into_iter().flat_map(|role| packages[role].names());
    names.filter(|name| seen.insert(*name)).map(str::to_owned).collect()
}

impl Package {
    pub fn read(bytes: &[u8]) -> Result<Package, PackageError> {
        let mut archive = ZipArchive::new(Cursor::new(bytes))?;
        let declared = archive.decompressed_size().unwrap_or(0);
        if archive.len() > MAX_ENTRIES || declared > MAX_UNPACKED_BYTES.into() {
            return Err(PackageError::TooLarge);
        }
        let mut package = Package::default();
        // The declared sizes may be false, so the bytes are also counted as they are unpacked.
        let mut budget = MAX_UNPACKED_BYTES;
        for index in 0..archive.len() {
            let stored = archive.by_index_raw(index)?;
            if stored.encrypted() || !zip::SUPPORTED_COMPRESSION_METHODS.contains(&stored.compression()) {
                return Err(PackageError::Unsupported);
            }
            drop(stored);
            let entry = archive.by_index(index)?;
            let (name, mut content) = (entry.name()?.to_string(), Vec::new());
            content
                .try_reserve_exact(entry.size().min(budget) as usize)
                .map_err(|_| PackageError::TooLarge)?;
            entry.take(budget + 1).read_to_end(&mut content)?;
            budget = budget.checked_sub(content.len() as u64).ok_or(PackageError::TooLarge)?;
            package.set(&name, content);
        }
        Ok(package)
    }

    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.parts.get(name).map(|content| &**content)
    }

    /// Returns a part's content and leaves the part empty, so that the memory is freed as soon as the caller
    /// is done with it.
    pub fn take(&mut self, name: &str) -> Option<Content> {
        self.parts.get_mut(name).map(|content| std::mem::replace(content, String::new().into()))
    }

    /// A handle on a part's content. The bytes are not copied.
    pub fn shared(&self, name: &str) -> Option<Content> {
        self.parts.get(name).cloned()
    }

    pub fn set(&mut self, name: &str, content: impl Into<Content>) {
        self.parts.insert(name.to_owned(), content.into());
    }

    pub fn remove(&mut self, name: &str) {
        self.parts.shift_remove(name);
    }

    pub fn retain(&mut self, is_kept: impl Fn(&str) -> bool) {
        self.parts.retain(|name, _| is_kept(name));
    }

    /// Renames all parts at once, so that two can swap their names. A renamed part replaces one that is in its way.
    pub fn rename(&mut self, new_name: impl Fn(&str) -> Option<String>) {
        for (name, content) in std::mem::take(&mut self.parts) {
            match new_name(&name) {
                Some(new) => _ = self.parts.insert(new, content),
                None => _ = self.parts.entry(name).or_insert(content),
            }
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.parts.keys().map(String::as_str)
    }

    pub fn parts(&self) -> impl Iterator<Item = (&str, &Content)> {
        self.parts.iter().map(|(name, content)| (name.as_str(), content))
    }

    /// Zips the parts. The same parts always give the same bytes. The part named `first` is written first and
    /// is not compressed, so that programs can read it at a fixed offset.
    pub fn write(&self, first: &str) -> Result<Vec<u8>, PackageError> {
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        let rest = self.parts.iter().filter(|(name, _)| *name != first);
        for (name, content) in self.parts.get_key_value(first).into_iter().chain(rest) {
            let method = if name == first || content.is_empty() {
                CompressionMethod::Stored
            } else {
                CompressionMethod::Deflated
            };
            // With a fixed system and time, a merge gives the same bytes wherever and whenever it is made.
            let options = SimpleFileOptions::default()
                .system(zip::System::Unix)
                .compression_method(method)
                .last_modified_time(DateTime::default());
            if name.ends_with('/') {
                writer.add_directory(name, options)?;
            } else {
                writer.start_file(name, options)?;
                writer.write_all(content)?;
            }
        }
        Ok(writer.finish()?.into_inner())
    }
}
