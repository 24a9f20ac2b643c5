//! Builds the [`View`] of a document: what its reader sees, as things with settings.

use super::package::Parts;
use crate::office::error::OfficeError;
use crate::office::view::View;

pub fn of(_document: &Parts) -> Result<View, OfficeError> {
    Err(OfficeError::Unknown { suite: "OpenDocument" })
}
