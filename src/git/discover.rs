//! Finds the tracked files that are XML although their extension does not say so.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::attributes::has_known_extension;
use crate::xml::Document;

/// Enough for a byte order mark and `<?xml` in UTF-16, or some blank lines.
const HEAD_BYTES: u64 = 64;
/// A file without a declaration must be parsed to be sure of it. A larger one is not.
const MAX_PARSED_BYTES: u64 = 4 << 20;

/// Files that one line of `.gitattributes` can name.
pub struct Found {
    pub pattern: String,
    pub paths: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    NotXml,
    /// It could also be a web page or a template that happens to be well-formed.
    WellFormed,
    Declared,
}

/// Each pattern matches only XML files: a whole extension if possible, or else a folder or a single name.
pub fn xml_among(paths: &[PathBuf]) -> Vec<Found> {
    let unknown = paths.iter().filter(|path| !has_known_extension(path));
    let mut left: Vec<(&PathBuf, Sign)> = unknown.map(|path| (path, sign_of(path))).collect();
    let mut found = Vec::new();
    for (pattern_of, needs_declaration) in
        [(by_extension as fn(&Path) -> _, false), (by_folder, true), (by_name, true)]
    {
        let mut groups: BTreeMap<Option<String>, Vec<(&PathBuf, Sign)>> = BTreeMap::new();
        for file in std::mem::take(&mut left) {
            groups.entry(pattern_of(file.0)).or_default().push(file);
        }
        for (pattern, files) in groups {
            let is_xml = |&(_, sign): &(_, Sign)| {
                sign == Sign::Declared || (sign == Sign::WellFormed && !needs_declaration)
            };
            match pattern.filter(|_| files.iter().all(is_xml)) {
                Some(pattern) => {
                    found.push(Found { pattern, paths: files.iter().map(|file| file.0.clone()).collect() })
                }
                None => left.extend(files),
            }
        }
    }
    found
}

fn by_extension(path: &Path) -> Option<String> {
    // To git, `*.env` matches a file named `.env` too.
    let name = path.file_name()?.to_str()?;
    Some(format!("*.{}", plain(name.rsplit_once('.')?.1)?))
}

fn by_folder(path: &Path) -> Option<String> {
    Some(format!("**/{}/{}", plain(path.parent()?.file_name()?.to_str()?)?, by_extension(path)?))
}

fn by_name(path: &Path) -> Option<String> {
    plain(path.file_name()?.to_str()?)
}

/// `None` if a space, a line break or a wildcard in the name would change what the line means.
fn plain(name: &str) -> Option<String> {
    let is_plain = |letter: char| letter.is_alphanumeric() || "._-+".contains(letter);
    (!name.is_empty() && name.chars().all(is_plain)).then(|| name.to_owned())
}

fn start_of(path: &Path, bytes: u64) -> Vec<u8> {
    let mut start = Vec::new();
    // A file that cannot be read is not offered.
    let read =
        path.is_file() && File::open(path).and_then(|file| file.take(bytes).read_to_end(&mut start)).is_ok();
    if read { start } else { Vec::new() }
}

fn sign_of(path: &Path) -> Sign {
    // Without its byte order mark and its zeros, UTF-16 starts as ASCII does.
    let head: Vec<u8> = start_of(path, HEAD_BYTES).into_iter().filter(u8::is_ascii_graphic).collect();
    if head.starts_with(b"<?xml") {
        return Sign::Declared;
    }
    let document =
        head.starts_with(b"<").then(|| Document::read(&start_of(path, MAX_PARSED_BYTES)).ok()).flatten();
    let is_web_page = path
        .extension()
        .is_some_and(|extension| ["html", "htm", "vue", "svelte", "md"].iter().any(|web| extension == *web));
    if document.is_some_and(|document| document.root().is_some()) && !is_web_page {
        Sign::WellFormed
    } else {
        Sign::NotXml
    }
}
