//! The documents of PowerPoint.
//!
//! `merge.rs` lists the steps of a merge. A *page* is any part with shapes: a slide, its notes, a layout or a
//! master. A conflict is a comment on the slide that it concerns.

mod comment_parts;
mod comments;
mod deck;
mod faults;
mod layouts;
mod marks;
mod merge;
mod page;
mod pairing;
mod presentation;
mod resolve;
mod running_order;
mod slides;
mod tidy;

use super::application::{Application, Family, Pairing};
use super::drawing::meaning::meaning;
use super::merge::Merge;
use super::package::Parts;
use crate::conflict::Pick;
use crate::office::comment::Comment;
use crate::office::conflict::OfficeConflict;
use crate::office::error::OfficeError;
use crate::office::tree::Element;

pub struct PowerPoint;

impl Application for PowerPoint {
    fn pair(&self, family: &Family) -> Result<Option<Vec<Pairing>>, OfficeError> {
        pairing::pair(family)
    }

    fn meaning(&self, tree: Element) -> u64 {
        meaning(&tree).unwrap_or_default()
    }

    fn merge(&self, merge: &mut Merge) -> Result<(), OfficeError> {
        merge::merge(self, merge)
    }

    fn add_comments(&self, document: &mut Parts, comments: Vec<Comment>) -> Result<(), OfficeError> {
        let part = document.main().to_owned();
        marks::place(document, comments.into_iter().map(|comment| marks::Mark::new(&part, comment)).collect())
    }

    fn faults(&self, document: &Parts) -> Vec<String> {
        faults::faults(document)
    }

    fn conflicts(&self, document: &Parts) -> Result<Vec<OfficeConflict>, OfficeError> {
        let conflict = |found: comment_parts::Found| {
            OfficeConflict::new(Some(found.comment), format!("slide {}", found.slide_number), String::new())
        };
        Ok(comment_parts::find(document)?.into_iter().map(conflict).collect())
    }

    fn resolve(&self, document: &mut Parts, selected: &[usize], pick: Pick) -> Result<(), OfficeError> {
        resolve::resolve(document, selected, pick)
    }
}
