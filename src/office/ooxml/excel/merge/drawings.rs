//! Gives each shape of a drawing the same id in all versions. Both sides give a new shape the next free one, and
//! LibreOffice numbers them all anew.

use super::numbers::Numbers;
use crate::hash::{self, Map};
use crate::office::counterparts::{Clues, Search};
use crate::office::ooxml::excel::keyed::meaning;
use crate::office::ooxml::excel::keyed::schema::{PLACE, is_anchor, shape_in};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::wording::cell_of;
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::package::references::is_reference;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

pub fn share_ids(drawings: &mut Three<Element>) {
    let search = Search { is_wanted: is_anchor, is_setting: |_| false, hash_of_setting: |_| 0, clues };
    let counterparts = search.in_versions(drawings);
    let mut numbers = Numbers::default();
    for role in [Role::Ours, Role::Theirs, Role::Base] {
        let mut new_ids: Map<String, u32> = Map::default();
        counterparts.edit(role, &mut drawings[role], |number, anchor| {
            // The shapes of a group, and the copy that is kept for older programs, which may have the same id.
            let mut inner: Map<String, usize> = Map::default();
            anchor.walk(&mut |shape| {
                if shape.local() == "cNvPr" && (inner.is_empty() || shape.get("id") != Some("0")) {
                    let (old, count) = (shape.plain("id"), inner.len());
                    let index = *inner.entry(old.clone()).or_insert(count);
                    new_ids.insert(old, numbers.deal(&format!("{number} {index}"), shape, "id"));
                }
            });
        });
        drawings[role].walk(&mut |end| {
            if let Some(&id) =
                new_ids.get(&end.plain("id")).filter(|_| matches!(end.local(), "stCxn" | "endCxn"))
            {
                end.set_number("id", id as usize);
            }
        });
    }
}

fn clues(anchor: &Element, _setting: u64) -> Clues {
    let some = |text: String| (!text.is_empty()).then(|| hash::of(text));
    let made_as =
        anchor.all().find(|inner| inner.local() == "creationId").and_then(|id| some(id.plain("id")));
    let name = shape_in(anchor).and_then(|shape| some(shape.plain("name")));
    let links = anchor.all().flat_map(Element::attributes).filter(|(name, _)| is_reference(name));
    let links = some(links.map(|(_, id)| id).collect());
    let words = some(anchor.all().filter(|inner| inner.local() == "txBody").map(text_in).collect());
    let place = anchor.child(PLACE).map(meaning);
    let first_cell = cell_of(anchor);
    let content = hash::of((name, links, words));
    vec![
        Some(hash::of((content, place))),
        made_as,
        Some(content),
        name,
        links,
        words,
        Some(hash::of((first_cell.row, first_cell.column))),
    ]
}
