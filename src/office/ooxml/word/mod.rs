//! The documents of Word. `merge.rs` lists the stages of a merge.

mod body;
mod bookmarks;
mod definitions;
mod document;
mod faults;
mod free_ids;
mod headers;
mod headings;
mod ids;
mod marks;
mod markup;
mod meaning;
mod merge;
pub mod noise;
mod notes;
mod pieces;
mod properties;
mod sections;
mod shape;
mod story;
mod threads;
mod tidy;

use super::application::{Application, Family, Pairing};
use super::merge::Merge;
use super::package::Parts;
use super::sharing::pair_by_likeness;
use crate::conflict::Pick;
use crate::office::comment::Comment;
use crate::office::conflict::OfficeConflict;
use crate::office::error::OfficeError;
use crate::office::tree::Element;

pub struct Word;

impl Application for Word {
    fn pair(&self, family: &Family) -> Result<Option<Vec<Pairing>>, OfficeError> {
        let is_of_headers = matches!(family.kind, "header" | "footer");
        is_of_headers.then(|| headers::join_new(family, pair_by_likeness(self, family))).transpose()
    }

    fn meaning(&self, tree: Element) -> u64 {
        meaning::meaning(&tree)
    }

    fn merge(&self, merge: &mut Merge) -> Result<(), OfficeError> {
        merge::merge(merge)
    }

    fn add_comments(&self, document: &mut Parts, comments: Vec<Comment>) -> Result<(), OfficeError> {
        marks::add_comments(document, comments)
    }

    fn faults(&self, document: &Parts) -> Vec<String> {
        faults::faults(document)
    }

    fn conflicts(&self, document: &Parts) -> Result<Vec<OfficeConflict>, OfficeError> {
        marks::conflicts(document)
    }

    fn resolve(&self, document: &mut Parts, selected: &[usize], pick: Pick) -> Result<(), OfficeError> {
        marks::resolve(document, selected, pick)
    }

    fn redline(&self, merge: &mut Merge) -> Result<bool, OfficeError> {
        marks::redline(merge).map(|()| true)
    }
}
