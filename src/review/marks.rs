//! Finds out how the conflicts in a file are marked. There are three ways.

use crate::conflict::Conflict;
use crate::conflict::element::{self, ElementError};
use crate::conflict::git_markers::{self, Block};
use crate::format::{Format, Office};
use crate::office::{OfficeConflict, OfficeError};
use crate::rules::{Rules, Version};
use crate::xml::encoding::{self, Encoding};
use crate::xml::{Document, ReadError};

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Xml(#[from] ReadError),
    #[error(transparent)]
    Element(#[from] ElementError),
    #[error(transparent)]
    Office(#[from] OfficeError),
}

pub enum Marks {
    /// XML with any number of conflict elements, perhaps none.
    Elements(Document),
    GitMarkers {
        text: String,
        encoding: Encoding,
        blocks: Vec<Block>,
    },
    /// Comments and tracked changes.
    Office(Office, Vec<OfficeConflict>),
}

impl Marks {
    pub fn find(bytes: &[u8]) -> Result<Marks, OpenError> {
        let format = Format::of(bytes);
        if let Some(office) = format.office() {
            match office.conflicts(bytes) {
                Ok(found) if format.is_package() || !found.is_empty() => {
                    return Ok(Marks::Office(office, found));
                }
                Err(error) if format.is_package() => return Err(error.into()),
                // A flat office file may have been merged as the XML or the text that it also is.
                _ => {}
            }
        }
        let (text, encoding) = encoding::decode(bytes)?;
        let blocks = git_markers::find(&text);
        if blocks.is_empty() {
            Ok(Marks::Elements(Document::parse(text, encoding)?))
        } else {
            Ok(Marks::GitMarkers { text, encoding, blocks })
        }
    }
}

/// Where a file has conflicts, and why. Unlike resolving, this also lists a conflict element that is damaged.
pub fn conflicts_in(bytes: &[u8]) -> Result<Vec<Conflict>, OpenError> {
    if Format::of(bytes).is_lfs_pointer() {
        return Ok(Vec::new());
    }
    match Marks::find(bytes) {
        Ok(Marks::Elements(document)) => {
            Ok(element::all_in(&Version::for_checking(document, &Rules::default())))
        }
        Ok(Marks::GitMarkers { text, blocks, .. }) => Ok(git_markers::all_in(&text, &blocks)),
        Ok(Marks::Office(_, found)) => Ok(found
            .iter()
            .map(|conflict| Conflict { cause: conflict.summary(), ..Conflict::default() })
            .collect()),
        Err(OpenError::Office(error)) if error.is_unsupported() => Ok(Vec::new()),
        Err(error) => Err(error),
    }
}
