//! Hashes that are equal for elements which say the same, however a save has written them.

use super::markup::{PARAGRAPH, RUN, field_point, is_inner_story, is_properties};
use super::noise::{FieldResult, HEADING_MARKS, is_noise_attribute, is_noise_element};
use super::pieces::{Content, Field, Form, Piece, pieces};
use crate::hash;
use crate::office::tree::{Element, Node};
use crate::xml::text::{collapsed, unescaped};

/// Whether the paragraphs of text boxes, notes and comments count.
#[derive(Clone, Copy, PartialEq)]
enum InnerStories {
    Counted,
    LeftOut,
}

pub fn meaning(element: &Element) -> u64 {
    digest(element, InnerStories::Counted)
}

/// Of a drawing or a reference to a note, without the paragraphs in it.
pub fn meaning_without_stories(element: &Element) -> u64 {
    digest(element, InnerStories::LeftOut)
}

/// Of the element's tag and its properties, without its content.
pub fn meaning_of_shell(element: &Element) -> u64 {
    let properties = element.elements().filter(|child| is_properties(&child.name) && !says_nothing(child));
    properties.fold(meaning_of_tag(element), |state, child| hash::of((state, meaning(child))))
}

/// Whether the element could just as well be absent.
pub fn says_nothing(element: &Element) -> bool {
    is_noise_element(element) || (is_properties(&element.name) && element.elements().all(says_nothing))
}

pub fn meaning_of_tag(element: &Element) -> u64 {
    let attributes =
        element.attributes().filter(|(name, value)| !is_noise_attribute(&element.name, name, value));
    let sum = attributes.map(|(name, value)| hash::of((name, unescaped(value)))).fold(0, u64::wrapping_add);
    hash::of((&element.name, sum))
}

fn digest(element: &Element, stories: InnerStories) -> u64 {
    if stories == InnerStories::LeftOut && is_inner_story(element) {
        return meaning_of_tag(element);
    }
    if element.name == PARAGRAPH || element.child(RUN).is_some() {
        return hash::of((
            meaning_of_shell(element),
            element.get(HEADING_MARKS),
            meaning_of_pieces(&pieces(element)),
        ));
    }
    let mut state = meaning_of_tag(element);
    let is_leaf = element.elements().next().is_none() && !is_properties(&element.name);
    for node in &element.children {
        match node {
            Node::Element(child) if !says_nothing(child) => state = hash::of((state, digest(child, stories))),
            Node::Text(text) if is_leaf || !node.is_blank() => state = hash::of((state, unescaped(text))),
            _ => {}
        }
    }
    state
}

fn meaning_of_format(piece: &Piece) -> Option<u64> {
    piece.format.filter(|format| !says_nothing(format)).map(meaning)
}

fn meaning_of_changes(piece: &Piece) -> u64 {
    piece.changes.iter().fold(0, |state, change| hash::of((state, meaning_of_tag(change))))
}

fn meaning_of_pieces(pieces: &[Piece]) -> u64 {
    let mut state = 0;
    // The text since the look last changed, so that it is hashed in one go wherever the runs were cut.
    let (mut text, mut look_of_text) = (String::new(), None);
    for piece in pieces {
        let look = (meaning_of_format(piece), meaning_of_changes(piece));
        let other = match &piece.content {
            Content::Text(_) => None,
            Content::Code(code) => Some(hash::of(collapsed(code))),
            Content::InRun(element) | Content::BesideRuns(element) => Some(meaning(element)),
            Content::Wrapper(wrapper, inner) => {
                Some(hash::of((meaning_of_shell(wrapper), meaning_of_pieces(inner))))
            }
            Content::Field(field) => Some(hash::of((meaning_of_code(field), meaning_of_result(field)))),
        };
        if !text.is_empty() && (other.is_some() || look_of_text != Some(look)) {
            state = hash::of((state, look_of_text, &text));
            text.clear();
        }
        if let Content::Text(more) = &piece.content {
            text.push_str(more);
            look_of_text = Some(look);
        } else {
            state = hash::of((state, look, other));
        }
    }
    if text.is_empty() { state } else { hash::of((state, look_of_text, &text)) }
}

/// Of all that belongs to a field, except its result.
pub fn meaning_of_code(field: &Field) -> u64 {
    let mut state = hash::of((collapsed(&field.code()), field.source_of_result() == FieldResult::Typed));
    let Form::Complex { head, tail } = &field.form else { return state };
    for piece in head.iter().chain(tail) {
        // The begin of a form's field holds its settings, such as whether a box is checked.
        let is_bare_point =
            piece.in_run().is_some_and(|point| field_point(point).is_some() && point.children.is_empty());
        if !is_bare_point && !matches!(piece.content, Content::Code(_)) {
            state = hash::of((state, meaning_of_pieces(std::slice::from_ref(piece))));
        } else if field.result.is_empty() && is_bare_point {
            state = hash::of((state, meaning_of_format(piece), meaning_of_changes(piece)));
        } else if !piece.changes.is_empty() {
            state = hash::of((state, meaning_of_changes(piece)));
        }
    }
    state
}

/// Of a page number or a date only the format counts.
pub fn meaning_of_result(field: &Field) -> u64 {
    match field.source_of_result() {
        FieldResult::Passing => hash::of(field.result.first().and_then(meaning_of_format)),
        _ => meaning_of_pieces(&field.result),
    }
}
