//! The documents of Word. `merge.rs` lists the stages of a merge.

mod bookmarks;
mod definitions;
mod document;
mod faults;
mod ids;
mod marks;
mod markup;
mod meaning;
mod merge;
pub mod noise;
mod notes;
mod pieces;
mod properties;
mod shape;
mod story;
mod threads;
mod tidy;

use super::application::Application;
use super::merge::Merge;
use super::package::Parts;
use crate::conflict::Pick;
use crate::office::comment::Comment;
use crate::office::conflict::OfficeConflict;
use crate::office::error::{OfficeError, Refusal};
use crate::office::tree::Element;

pub struct Word;

impl Application for Word {
    fn meaning(&self, tree: Element) -> u64 {
        meaning::meaning(&tree)
    }

    fn merge(&self, merge: &mut Merge) -> Result<(), OfficeError> {
        merge::merge(merge)
    }

    fn add_comments(&self, _document: &mut Parts, _comments: Vec<Comment>) -> Result<(), OfficeError> {
        Err(Refusal::BodyContested.into())
    }

    fn faults(&self, document: &Parts) -> Vec<String> {
        faults::faults(document)
    }

    fn conflicts(&self, _document: &Parts) -> Result<Vec<OfficeConflict>, OfficeError> {
        Ok(Vec::new())
    }

    fn resolve(&self, _document: &mut Parts, _selected: &[usize], _pick: Pick) -> Result<(), OfficeError> {
        Ok(())
    }
}
