//! Finds the files that are XML although their extension does not say so, for `install` and `doctor` to
//! offer.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::attributes::has_known_extension;
use crate::xml::Document;

/// How much of a file is read to see how it starts. This is enough for a byte order mark and `<?xml` in
/// UTF-16, or for some blank lines.
const HEAD_BYTES: u64 = 64;
/// A file without a declaration must be parsed to tell whether it is XML. Only this much of it is read, so a
/// larger file does not parse and is not offered.
const MAX_PARSED_BYTES: u64 = 4 << 20;
/// A file with one of these extensions can be well-formed by chance, so it needs a declaration to count as
/// XML.
const WEB_EXTENSIONS: [&str; 5] = ["html", "htm", "vue", "svelte", "md"];

/// A pattern for `.gitattributes`, and the XML files that it stands for.
pub struct Found {
    pub pattern: String,
    pub paths: Vec<PathBuf>,
}

/// How strongly a file's content says that it is XML, from weakest to strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    NotXml,
    /// The file parses and has one root element. It could still be a template that happens to be well-formed.
    WellFormed,
    /// The file starts with `<?xml`.
    Declared,
}

struct Candidate<'a> {
    path: &'a PathBuf,
    sign: Sign,
}

/// Finds patterns for the XML files among `paths` that have no known extension.
///
/// A pattern is offered only if all the files that it groups are XML. The widest pattern is tried first:
/// `*.ts`, then `**/translations/*.ts`, then `de.ts`. The two narrower kinds are for an extension that other
/// files have too, so there only an XML declaration is proof enough.
pub fn xml_among(paths: &[PathBuf]) -> Vec<Found> {
    let unknown = paths.iter().filter(|path| !has_known_extension(path));
    let mut left: Vec<Candidate> = unknown.map(|path| Candidate { path, sign: sign_of(path) }).collect();
    let mut found = take_groups(&mut left, by_extension, Sign::WellFormed);
    found.extend(take_groups(&mut left, by_folder, Sign::Declared));
    found.extend(take_groups(&mut left, by_name, Sign::Declared));
    found
}

/// Groups the candidates by their pattern, and takes out each group whose files all have at least `needed`.
fn take_groups(
    candidates: &mut Vec<Candidate>,
    pattern_of: fn(&Path) -> Option<String>,
    needed: Sign,
) -> Vec<Found> {
    let mut groups: BTreeMap<Option<String>, Vec<Candidate>> = BTreeMap::new();
    for candidate in candidates.drain(..) {
        groups.entry(pattern_of(candidate.path)).or_default().push(candidate);
    }
    let mut found = Vec::new();
    for (pattern, files) in groups {
        match pattern {
            Some(pattern) if files.iter().all(|file| file.sign >= needed) => {
                found.push(Found { pattern, paths: files.iter().map(|file| file.path.clone()).collect() });
            }
            _ => candidates.extend(files),
        }
    }
    found
}

fn by_extension(path: &Path) -> Option<String> {
    // `Path::extension` gives nothing for a file named `.env`, but to git `*.env` matches that file too.
    let name = path.file_name()?.to_str()?;
    Some(format!("*.{}", plain(name.rsplit_once('.')?.1)?))
}

fn by_folder(path: &Path) -> Option<String> {
    Some(format!("**/{}/{}", plain(path.parent()?.file_name()?.to_str()?)?, by_extension(path)?))
}

fn by_name(path: &Path) -> Option<String> {
    plain(path.file_name()?.to_str()?)
}

/// The name, unless it has a character that could change the meaning of a line in `.gitattributes`, such as a
/// space, a line break or a wildcard.
fn plain(name: &str) -> Option<String> {
    let is_plain = |letter: char| letter.is_alphanumeric() || "._-+".contains(letter);
    (!name.is_empty() && name.chars().all(is_plain)).then(|| name.to_owned())
}

/// The first `bytes` bytes of a file, or nothing if the file cannot be read.
fn start_of(path: &Path, bytes: u64) -> Vec<u8> {
    let mut start = Vec::new();
    let read =
        path.is_file() && File::open(path).and_then(|file| file.take(bytes).read_to_end(&mut start)).is_ok();
    if read { start } else { Vec::new() }
}

fn sign_of(path: &Path) -> Sign {
    // Keeping only visible ASCII drops a byte order mark, leading white space, and the zero bytes of UTF-16.
    let head: Vec<u8> = start_of(path, HEAD_BYTES).into_iter().filter(u8::is_ascii_graphic).collect();
    if head.starts_with(b"<?xml") {
        return Sign::Declared;
    }
    let is_web_page = path.extension().is_some_and(|found| WEB_EXTENSIONS.iter().any(|web| found == *web));
    if is_web_page || !head.starts_with(b"<") {
        return Sign::NotXml;
    }
    match Document::read(&start_of(path, MAX_PARSED_BYTES)) {
        Ok(document) if document.root().is_some() => Sign::WellFormed,
        _ => Sign::NotXml,
    }
}
