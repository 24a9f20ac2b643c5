//! Holds a file's bytes so that they are not copied or parsed more often than needed.

use std::ops::Deref;
use std::sync::Arc;

use super::encoding::{self, Charset, Encoding};
use super::{Document, ReadError};

/// The bytes of a file, which need not be XML. Cloning shares the bytes, and two contents are equal if their
/// bytes are.
#[derive(Clone, Debug)]
pub struct Content {
    bytes: Bytes,
    /// The parsed file, once [`Content::parsed`] has been called.
    document: Option<Arc<Document>>,
}

#[derive(Clone, Debug)]
enum Bytes {
    /// Bytes that are valid UTF-8. They are held as a string, which a document can use as its text without a
    /// copy.
    Utf8(Arc<String>),
    Other(Arc<Vec<u8>>),
}

impl Content {
    /// Parses the file, and keeps the document for all later work on it.
    pub fn parsed(self) -> Result<Content, ReadError> {
        Ok(Content { document: Some(self.document()?.into()), ..self })
    }

    /// Decodes and parses the file by itself, without regard to any other version.
    pub fn document(&self) -> Result<Document, ReadError> {
        let (text, encoding) = self.decode(None)?;
        self.parse(text, encoding)
    }

    /// Like [`encoding::decode_as`], but plain UTF-8 is shared and not copied.
    pub fn decode(&self, chosen: Option<Charset>) -> Result<(Arc<String>, Encoding), ReadError> {
        match &self.bytes {
            Bytes::Utf8(text) if encoding::is_plain_utf8(self) => Ok((text.clone(), Encoding::default())),
            _ => encoding::decode_as(self, chosen).map(|(text, encoding)| (text.into(), encoding)),
        }
    }

    /// Parses a text that was decoded from this file, or reuses the kept document if that has the same text
    /// and encoding. They can differ, since a merge may read all three versions with other line ends or in
    /// another charset.
    pub fn parse(&self, text: Arc<String>, encoding: Encoding) -> Result<Document, ReadError> {
        match self.document.as_deref() {
            Some(kept) if kept.encoding() == encoding && kept.shared_text() == text => Ok(kept.clone()),
            _ => Document::parse(text, encoding),
        }
    }
}

impl From<Vec<u8>> for Content {
    fn from(bytes: Vec<u8>) -> Content {
        match String::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(error) => Content { bytes: Bytes::Other(error.into_bytes().into()), document: None },
        }
    }
}

impl From<String> for Content {
    fn from(text: String) -> Content {
        Content { bytes: Bytes::Utf8(text.into()), document: None }
    }
}

impl From<&[u8]> for Content {
    fn from(bytes: &[u8]) -> Content {
        bytes.to_vec().into()
    }
}

impl Deref for Content {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match &self.bytes {
            Bytes::Utf8(text) => text.as_bytes(),
            Bytes::Other(bytes) => bytes,
        }
    }
}

impl PartialEq for Content {
    fn eq(&self, other: &Content) -> bool {
        **self == **other
    }
}

impl Eq for Content {}
