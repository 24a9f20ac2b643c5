//! A slide without a name of its own is called by its number, such as `page3`. Links and custom shows use that
//! name, so they would lead to another slide once the other side has inserted one.
//!
//! For the merge, such a slide has no name, or one that is the same in all versions if something points at it.

use super::fields::steady_text;
use crate::hash::{self, Map, Set};
use crate::office::counterparts::{Clues, Search};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

const SLIDE: &str = "draw:page";
const NAME: &str = "draw:name";
/// Parts the names in a custom show.
const SEPARATOR: &str = ",";

fn name_for(index: usize) -> String {
    format!("page{}", index + 1)
}

/// Whether a slide's name is only its number.
fn is_positional(name: &str) -> bool {
    name.strip_prefix("page").is_some_and(|number| number.parse::<u32>().is_ok())
}

/// If the attribute can name slides: what stands before the names, and the names.
fn split_pointer<'a>(attribute: &str, value: &'a str) -> Option<(&'static str, &'a str)> {
    match attribute {
        "xlink:href" => Some(("#", value.strip_prefix('#')?)),
        "presentation:pages" | "presentation:start-page" => Some(("", value)),
        _ => None,
    }
}

/// The names by number that something in the tree points at.
pub fn targets(tree: &Element) -> Set<&str> {
    let pointers =
        tree.all().flat_map(Element::attributes).filter_map(|(name, value)| split_pointer(name, value));
    pointers.flat_map(|(_, names)| names.split(SEPARATOR)).filter(|name| is_positional(name)).collect()
}

fn redirect(tree: &mut Element, new_names: &Map<String, String>) {
    if new_names.is_empty() {
        return;
    }
    tree.walk(&mut |element| {
        element.change_values(|attribute, value| {
            let (start, old) = split_pointer(attribute, value)?;
            let new: Vec<&str> =
                old.split(SEPARATOR).map(|name| new_names.get(name).map_or(name, String::as_str)).collect();
            Some(start.to_owned() + &new.join(SEPARATOR))
        });
    });
}

/// All its text, its title, the rest, and at last its place among the slides that are left.
fn clues(slide: &Element, _: u64) -> Clues {
    let texts: Vec<String> = slide.all().filter(|inner| inner.is_paragraph()).map(steady_text).collect();
    let rest = texts.get(1..).filter(|rest| !rest.is_empty());
    vec![Some(hash::of(&texts)), texts.first().map(hash::of), rest.map(hash::of), Some(0)]
}

pub fn lower(trees: &mut Three<Element>) {
    let search = Search {
        is_wanted: |element| element.name == SLIDE,
        is_setting: |_| false,
        hash_of_setting: |_| 0,
        clues,
    };
    let slides = search.in_versions(trees);
    let mut pointed_at: Set<usize> = Set::default();
    let new_names: Three<Map<String, String>> = Three::from_fn(|role| {
        let targets = targets(&trees[role]);
        let mut new_names = Map::default();
        for (number, slide) in slides.each(role, &trees[role]) {
            if let Some(name) = slide.get(NAME).filter(|name| targets.contains(name)) {
                pointed_at.insert(number);
                new_names.insert(name.to_owned(), name_for(number));
            }
        }
        new_names
    });
    for role in Role::ALL {
        slides.edit(role, &mut trees[role], |number, slide| {
            slide.remove_attributes(|attribute, name| attribute == NAME && is_positional(name));
            if pointed_at.contains(&number) && slide.get(NAME).is_none() {
                slide.set_first(NAME, &name_for(number));
            }
        });
        redirect(&mut trees[role], &new_names[role]);
    }
}

/// Names the slides by their places in the result. The tree must hold one version of each conflict only.
pub fn number_slides(tree: &mut Element) {
    let mut new_names = Map::default();
    let slides =
        tree.body_mut().into_iter().flat_map(Element::elements_mut).filter(|child| child.name == SLIDE);
    for (index, slide) in slides.enumerate().filter(|(_, slide)| slide.get(NAME).is_none_or(is_positional)) {
        new_names.extend(slide.remove(NAME).map(|old| (old, name_for(index))));
        slide.set_first(NAME, &name_for(index));
    }
    redirect(tree, &new_names);
}
