//! Marks conflicts in a document. So far a merge that has any is refused.

use super::document::Document;
use crate::office::comment::Comment;
use crate::office::error::{OfficeError, Refusal};
use crate::office::ooxml::merge::Merge;
use crate::office::tree::Element;

const DRAFT: &str = "draft";

pub fn draft(comment: &Comment) -> Element {
    Element::new(DRAFT).with_text(&comment.cause)
}

pub fn mark(_merge: &mut Merge, document: &mut Document, placeless: Vec<Comment>) -> Result<(), OfficeError> {
    let is_open = |element: &Element| element.conflict().is_some() || element.name == DRAFT;
    if placeless.is_empty() && !document.stories().flat_map(Element::all).any(is_open) {
        Ok(())
    } else {
        Err(Refusal::BodyContested.into())
    }
}
