//! A file as a delta sees it: named parts, each a text with LF for its line ends.

use crate::format::Format;
use crate::format::portable;
use crate::office::OfficeError;
use crate::office::package::Package;
use crate::xml::encode::{self, Unwritable};
use crate::xml::encoding::{self, Charset, Encoding};
use crate::xml::lines::LineEnd;
use crate::xml::{Document, ReadError};

#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    #[error("{0}")]
    Xml(ReadError),
    #[error(" {0}")]
    Office(#[from] OfficeError),
    #[error(" one is a zip package and the other is not")]
    OtherKind,
}

#[derive(Clone)]
pub enum Source<'a> {
    Plain(std::borrow::Cow<'a, [u8]>),
    Package(Package),
}

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, SourceError> {
        Ok(if Format::of(bytes).is_package() {
            Source::Package(portable().open_package(bytes)?)
        } else {
            Source::Plain(bytes.into())
        })
    }

    pub fn is_package(&self) -> bool {
        matches!(self, Source::Package(_))
    }

    pub fn names(&self) -> Vec<&str> {
        match self {
            Source::Plain(_) => vec![""],
            Source::Package(package) => package.names().collect(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&[u8]> {
        match self {
            Source::Plain(bytes) => Some(bytes),
            Source::Package(package) => package.get(name),
        }
    }

    pub fn set(&mut self, name: &str, content: Option<Vec<u8>>) {
        match (self, content) {
            (Source::Plain(bytes), content) => *bytes = content.unwrap_or_default().into(),
            (Source::Package(package), Some(content)) => package.set(name, content),
            (Source::Package(package), None) => package.remove(name),
        }
    }

    /// That of a package does not depend on how it was zipped.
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

    pub fn into_bytes(self) -> Result<Vec<u8>, SourceError> {
        match self {
            Source::Plain(bytes) => Ok(bytes.into_owned()),
            Source::Package(package) => Ok(portable().save_package(&package)?),
        }
    }
}

/// The text, its encoding, and whether all its lines ended in CRLF.
pub fn text(bytes: &[u8], chosen: Option<Charset>) -> Result<(String, Encoding, bool), ReadError> {
    let (text, encoding) = encoding::decode_as(bytes, chosen)?;
    let crlf = LineEnd::uniform_in(&text) == Some(LineEnd::CrLf);
    Ok((if crlf { LineEnd::Lf.apply(&text).into_owned() } else { text }, encoding, crlf))
}

pub fn document(bytes: &[u8], chosen: Option<Charset>) -> Result<(Document, bool), ReadError> {
    let (text, encoding, crlf) = text(bytes, chosen)?;
    Ok((Document::parse(text, encoding)?, crlf))
}

pub fn bytes(text: String, encoding: Encoding, crlf: bool) -> Result<Vec<u8>, Unwritable> {
    encode::bytes(if crlf { LineEnd::CrLf.apply(&text).into_owned() } else { text }, encoding)
}
