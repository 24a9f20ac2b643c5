//! A file as a delta sees it. A zip package is a set of named parts, and a plain file is one part without a
//! name.
//!
//! If all lines of a part end in CRLF, the part is read with LF in their place. So a delta does not depend on
//! the line ends of a checkout.

use std::sync::Arc;

use super::office::{OfficeError, Package};
use crate::format::Format;
use crate::xml::encode::{self, Unwritable};
use crate::xml::encoding::{Charset, Encoding};
use crate::xml::lines::LineEnd;
use crate::xml::{Content, Document, ReadError};

#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    #[error("{0}")]
    Xml(ReadError),
    #[error("{0}")]
    Office(#[from] OfficeError),
    #[error("one is a zip package and the other is not")]
    OtherKind,
}

/// Whether a file is the old version of a delta, as far as the digests tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileIs {
    OldVersion,
    OtherVersion,
    /// The delta has no digest of its old version.
    Unknown,
}

/// A file, opened so that its parts can be read and replaced.
#[derive(Clone)]
pub enum Source {
    Plain(Content),
    Package(Package),
}

impl Source {
    pub fn open(file: &Content) -> Result<Self, SourceError> {
        let format = Format::of(file);
        Ok(match format.office().filter(|_| format.is_package()) {
            Some(office) => Source::Package(Package::open(office, file)?),
            None => Source::Plain(file.clone()),
        })
    }

    pub fn is_package(&self) -> bool {
        matches!(self, Source::Package(_))
    }

    pub fn names(&self) -> Vec<&str> {
        match self {
            Source::Plain(_) => vec![""],
            Source::Package(package) => package.names(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&[u8]> {
        match self {
            Source::Plain(bytes) => Some(bytes),
            Source::Package(package) => package.get(name),
        }
    }

    /// Like [`Source::get`], for a part that is to be decoded or parsed. A plain file is shared, together with
    /// any document that it keeps.
    pub fn content(&self, name: &str) -> Option<Content> {
        match self {
            Source::Plain(content) => Some(content.clone()),
            Source::Package(package) => package.get(name).map(Content::from),
        }
    }

    /// Replaces a part. `None` removes a part of a package, and empties a plain file.
    pub fn set(&mut self, name: &str, content: Option<Vec<u8>>) {
        match self {
            Source::Plain(bytes) => *bytes = content.unwrap_or_default().into(),
            Source::Package(package) => package.set(name, content),
        }
    }

    /// The hash by which a delta names a version. A package is hashed by the names and contents of its parts,
    /// so its digest does not depend on how it was zipped.
    pub fn digest(&self) -> blake3::Hash {
        if let Source::Plain(bytes) = self {
            return blake3::hash(bytes);
        }
        let (mut names, mut hasher) = (self.names(), blake3::Hasher::new());
        names.sort_unstable();
        for name in names {
            hasher.update(blake3::hash(name.as_bytes()).as_bytes());
            hasher.update(blake3::hash(self.get(name).unwrap_or_default()).as_bytes());
        }
        hasher.finalize()
    }

    pub fn into_content(self) -> Result<Content, SourceError> {
        match self {
            Source::Plain(content) => Ok(content),
            Source::Package(package) => Ok(package.save()?.into()),
        }
    }
}

/// The text of a part.
pub struct Decoded {
    pub text: Arc<String>,
    pub encoding: Encoding,
    /// All lines of the file end in CRLF, and `text` has LF in their place.
    pub crlf: bool,
}

/// A part as a document.
pub struct Parsed {
    pub document: Document,
    /// As in [`Decoded`].
    pub crlf: bool,
}

/// `chosen` is the charset to try first if the file declares a legacy one.
pub fn decode(file: &Content, chosen: Option<Charset>) -> Result<Decoded, ReadError> {
    let (text, encoding) = file.decode(chosen)?;
    let crlf = LineEnd::uniform_in(&text) == Some(LineEnd::CrLf);
    let text = if crlf { LineEnd::Lf.apply(&text).into_owned().into() } else { text };
    Ok(Decoded { text, encoding, crlf })
}

/// Uses the document that `file` keeps, if that has the same text and encoding.
pub fn parse(file: &Content, chosen: Option<Charset>) -> Result<Parsed, ReadError> {
    let Decoded { text, encoding, crlf } = decode(file, chosen)?;
    Ok(Parsed { document: file.parse(text, encoding)?, crlf })
}

/// The reverse of [`decode`].
pub fn encode(text: String, encoding: Encoding, crlf: bool) -> Result<Vec<u8>, Unwritable> {
    encode::bytes(if crlf { LineEnd::CrLf.apply(&text).into_owned() } else { text }, encoding)
}
