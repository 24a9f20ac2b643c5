//! Fields that the office suite fills in, such as the date or the number of a page. A save stores what they
//! showed at the time. The same field gets the same value in all versions, so that this is no edit.

use crate::hash;
use crate::office::counterparts::{Clues, Search};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

/// The fields of ODF 1.3, chapter 7, whose text comes from elsewhere unless they are marked as fixed.
const COMPUTED: [&str; 38] = [
    "author-initials",
    "author-name",
    "bookmark-ref",
    "chapter",
    "character-count",
    "creation-date",
    "creation-time",
    "creator",
    "date",
    "description",
    "editing-cycles",
    "editing-duration",
    "file-name",
    "image-count",
    "initial-creator",
    "keywords",
    "modification-date",
    "modification-time",
    "note-ref",
    "object-count",
    "page-continuation",
    "page-count",
    "page-number",
    "page-variable-get",
    "paragraph-count",
    "print-date",
    "print-time",
    "printed-by",
    "reference-ref",
    "sequence",
    "sequence-ref",
    "sheet-name",
    "subject",
    "table-count",
    "template-name",
    "time",
    "title",
    "word-count",
];
/// The attributes that hold a field's value, besides its text.
const VALUES: [&str; 3] = ["text:date-value", "text:time-value", "text:duration"];

pub fn is_computed_field(element: &Element) -> bool {
    element.name.strip_prefix("text:").is_some_and(|name| COMPUTED.contains(&name))
        && element.get("text:fixed") != Some("true")
}

/// The text of an element, without that of the fields in it.
pub fn steady_text(element: &Element) -> String {
    let mut text = String::new();
    for node in &element.children {
        match node {
            Node::Text(source) => text.extend(source.split_whitespace()),
            Node::Element(child) if !is_computed_field(child) => text += &steady_text(child),
            Node::Element(_) | Node::Other(_) => {}
        }
    }
    text
}

/// Fields are counterparts only if they differ in nothing but their values.
fn clues(field: &Element, paragraph: u64) -> Clues {
    let mut tag = field.shell();
    tag.remove_attributes(|name, _| VALUES.contains(&name));
    vec![Some(hash::of((tag.meaning(), paragraph))), Some(tag.meaning())]
}

pub fn share_values(trees: &mut Three<Element>) {
    let search = Search {
        is_wanted: |element| {
            is_computed_field(element) && element.elements().all(|child| !is_computed_field(child))
        },
        is_setting: Element::is_paragraph,
        hash_of_setting: |paragraph| hash::of(steady_text(paragraph)),
        clues,
    };
    let fields = search.in_versions(trees);
    let versions = fields.values(trees, Element::clone);
    for role in Role::ALL {
        fields.edit(role, &mut trees[role], |number, field| {
            let Some(Three { base, ours, theirs }) = versions.get(&number) else { return };
            let updated = [ours, theirs].into_iter().flatten().find(|side| base.as_ref() != Some(side));
            if let Some(newest) = updated {
                *field = newest.clone();
            }
        });
    }
}
