//! The documents of Excel.

pub mod cells;
pub mod formula;
pub mod markup;
mod note;
mod obstacle;
pub mod tabs;
pub mod text;

use super::application::Application;
use super::merge::Merge;
use super::package::Parts;
use crate::conflict::Pick;
use crate::office::comment::Comment;
use crate::office::conflict::OfficeConflict;
use crate::office::error::{OfficeError, Refusal};

pub struct Excel;

impl Application for Excel {
    fn merge(&self, _merge: &mut Merge) -> Result<(), OfficeError> {
        Ok(())
    }

    fn add_comments(&self, _document: &mut Parts, _comments: Vec<Comment>) -> Result<(), OfficeError> {
        Err(Refusal::BodyContested.into())
    }

    fn faults(&self, _document: &Parts) -> Vec<String> {
        Vec::new()
    }

    fn conflicts(&self, _document: &Parts) -> Result<Vec<OfficeConflict>, OfficeError> {
        Ok(Vec::new())
    }

    fn resolve(&self, _document: &mut Parts, _selected: &[usize], _pick: Pick) -> Result<(), OfficeError> {
        Ok(())
    }
}
