//! Finds the conflicts that are marked in a document, also after Word or LibreOffice has saved it.

use super::comments;
use super::markers::COMMENT_REFERENCE;
use super::revisions::{Stamp, is_revision};
use super::span::{self, Span};
use super::stories;
use super::text::text_of;
use crate::hash::{Map, Set};
use crate::office::comment::{AUTHOR, Comment};
use crate::office::conflict::OfficeConflict;
use crate::office::error::OfficeError;
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::word::document::{Document, Kind, known_parts};
use crate::office::ooxml::word::markup::{ID, PARAGRAPH, shown, value_of};
use crate::office::tree::Element;
use crate::sides::Side;
use crate::xml::text::collapsed;

/// The outline level of text that is no heading.
const BODY_TEXT: &str = "9";

/// A conflict, and where its marks are.
pub struct Found {
    pub conflict: OfficeConflict,
    pub comment_id: Option<String>,
    /// That of its tracked changes, even if the user has settled them.
    pub stamp: Option<Stamp>,
}

pub fn conflicts(package: &Parts) -> Result<Vec<OfficeConflict>, OfficeError> {
    // Most documents have no conflict, and reading all their parts would cost more than the rest of a check.
    let names_author = |name: &String| {
        package.get(name).is_some_and(|part| memchr::memmem::find(&part.content, AUTHOR.as_bytes()).is_some())
    };
    if !known_parts(package).keys().any(names_author) {
        // Word can remove the names of all authors when it saves.
        let tree =
            package.related(package.main(), comments::KIND).map(|name| package.tree(name)).transpose()?;
        let mut all = tree.iter().flat_map(Element::elements).flat_map(Element::elements);
        if all.all(|element| comments::read(package, element).is_none()) {
            return Ok(Vec::new());
        }
    }
    Ok(in_document(package, &stories::read(package)?).into_iter().map(|found| found.conflict).collect())
}

pub fn in_document(package: &Parts, document: &Document) -> Vec<Found> {
    let elements = || document.stories().flat_map(shown);
    let referred_to: Set<&str> =
        elements().filter(|own| own.name == COMMENT_REFERENCE).filter_map(|own| own.get(ID)).collect();
    let mut comments: Map<&str, (Option<Stamp>, Comment)> = document
        .entries(Kind::Comments)
        .filter_map(|element| {
            let id = element.get(ID).filter(|id| referred_to.contains(id))?;
            let comment = comments::read(package, element)?;
            Some((id, (Stamp::of(element).filter(|_| comment.tracked), comment)))
        })
        .collect();
    let mut claimed: Set<Stamp> = comments.values().filter_map(|(stamp, _)| stamp.clone()).collect();
    let spans: Map<Stamp, (Span, &Element)> = document
        .stories()
        .flat_map(|story| span::all_in(story).into_iter().map(move |(stamp, span)| (stamp, (span, story))))
        .collect();
    let headings = heading_styles(document);

    let mut found = Vec::new();
    for story in document.stories() {
        let mut place = String::new();
        for element in shown(story) {
            let id = element
                .get(ID)
                .filter(|_| matches!(&*element.name, "w:commentRangeStart" | COMMENT_REFERENCE));
            let (stamp, comment) = if let Some((stamp, comment)) = id.and_then(|id| comments.remove(id)) {
                (stamp, Some(comment))
            } else if let Some(stamp) =
                Stamp::of(element).filter(|stamp| is_revision(element) && claimed.insert(stamp.clone()))
            {
                // The user has deleted the comment, and left the change.
                (Some(stamp), None)
            } else {
                if is_heading(element, &headings) {
                    place = collapsed(&text_of([element]));
                }
                continue;
            };
            let mut conflict = OfficeConflict::new(comment, place.clone(), String::new());
            if let Some((stamp, (span, tree))) = stamp.as_ref().and_then(|stamp| spans.get_key_value(stamp)) {
                conflict.changes.push(stamp.0.clone());
                conflict.context = span.context(tree);
                for side in Side::BOTH {
                    conflict.sides[side] = Some(text_of([&span.side(tree, side)]));
                }
            }
            found.push(Found { conflict, comment_id: id.map(str::to_owned), stamp });
        }
    }
    found
}

fn has_outline_level(properties: Option<&Element>) -> bool {
    properties
        .and_then(|properties| value_of(properties, "w:outlineLvl"))
        .is_some_and(|level| level != BODY_TEXT)
}

fn is_heading(element: &Element, styles: &Set<String>) -> bool {
    let properties = element.child("w:pPr").filter(|_| element.name == PARAGRAPH);
    has_outline_level(properties)
        || properties
            .and_then(|properties| value_of(properties, "w:pStyle"))
            .is_some_and(|id| styles.contains(id))
}

/// The ids of the styles of headings. Word translates these ids, but stores the names of its own styles in English.
fn heading_styles(document: &Document) -> Set<String> {
    let is_for_headings = |style: &&Element| {
        has_outline_level(style.child("w:pPr"))
            || value_of(style, "w:name").is_some_and(|name| name.to_lowercase().starts_with("heading "))
    };
    let all = document.entries(Kind::Styles);
    all.filter(is_for_headings).filter_map(|style| style.get("w:styleId")).map(str::to_owned).collect()
}
