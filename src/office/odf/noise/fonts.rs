//! Font aliases. A font that is declared in several ways gets the names `Tahoma`, `Tahoma1`, `Tahoma2`, and
//! each save deals them out anew. Each declaration therefore gets one name that all versions use.

use crate::hash::{Map, Set};
use crate::office::odf::markup::OdfElement;
use crate::office::odf::styles::{NAME, remove_styles};
use crate::office::tree::Element;
use crate::sides::{Role, Three};

const SECTION: &str = "office:font-face-decls";

pub struct Fonts {
    /// The shared names of the base's fonts that a side no longer declares.
    dropped: Set<String>,
}

/// Whether an attribute with this name holds the alias of a font.
pub fn is_font_reference(attribute: &str) -> bool {
    attribute.starts_with("style:font-name")
}

/// The alias and the meaning of each declaration, with the declaration.
fn declarations(tree: &Element) -> impl Iterator<Item = (&str, u64, &Element)> {
    tree.section(SECTION).into_iter().flat_map(Element::elements).filter_map(|font| {
        let mut definition = font.clone();
        definition.remove(NAME);
        Some((font.get(NAME)?, definition.meaning(), font))
    })
}

/// Whether each alias means the same in every version that has it.
pub fn names_are_steady(trees: &Three<Element>) -> bool {
    let mut meanings: Map<&str, u64> = Map::default();
    trees
        .iter()
        .flat_map(declarations)
        .all(|(name, meaning, _)| *meanings.entry(name).or_insert(meaning) == meaning)
}

/// Fonts are named only in styles, so the body need not be searched.
fn outside_body(tree: &mut Element) -> impl Iterator<Item = &mut Element> {
    tree.elements_mut().flat_map(Element::elements_mut).filter(|section| section.name != "office:body")
}

impl Fonts {
    /// Gives every version the declarations of all versions. Those of the base keep their names.
    pub fn share_names(trees: &mut Three<Element>) -> Fonts {
        let mut all = trees.base.section(SECTION).cloned().unwrap_or_else(|| Element::new(SECTION));
        let mut taken: Set<String> = declarations(&trees.base).map(|(name, ..)| name.to_owned()).collect();
        let mut by_meaning: Map<u64, String> = Map::default();
        for (name, meaning, _) in declarations(&trees.base) {
            by_meaning.entry(meaning).or_insert_with(|| name.to_owned());
        }
        let in_base: Set<String> = by_meaning.values().cloned().collect();
        let mut dropped = Set::default();
        for role in [Role::Base, Role::Ours, Role::Theirs] {
            let mut shared: Map<String, String> = Map::default();
            for (name, meaning, font) in declarations(&trees[role]) {
                let new = by_meaning.entry(meaning).or_insert_with(|| add_font(&mut all, font, &mut taken));
                shared.insert(name.to_owned(), new.clone());
            }
            dropped.extend(in_base.difference(&shared.values().cloned().collect()).cloned());
            for section in outside_body(&mut trees[role]) {
                section.walk(&mut |element| {
                    element.change_values(|name, value| {
                        shared.get(value).filter(|_| is_font_reference(name)).cloned()
                    });
                });
            }
        }
        for role in Role::ALL {
            if let Some(section) = trees[role].section_mut(SECTION) {
                *section = all.clone();
            }
        }
        Fonts { dropped }
    }

    /// Removes the fonts that a side dropped, unless the merged styles still use them.
    pub fn remove_dropped(mut self, merged: &mut Element) {
        for section in outside_body(merged) {
            for (_, font) in
                section.all().flat_map(Element::attributes).filter(|(name, _)| is_font_reference(name))
            {
                self.dropped.remove(font);
            }
        }
        if let Some(section) = merged.section_mut(SECTION) {
            remove_styles(section, |name| self.dropped.contains(name));
        }
    }
}

/// Adds a declaration to the section under a free name, and returns that name.
fn add_font(section: &mut Element, font: &Element, taken: &mut Set<String>) -> String {
    let own = font.get(NAME).unwrap_or_default();
    let numbered = (1..).map(|number| format!("{own}{number}"));
    let name = std::iter::once(own.to_owned())
        .chain(numbered)
        .find(|name| !taken.contains(name))
        .unwrap_or_default();
    taken.insert(name.clone());
    let indentation = section.children.first().filter(|node| node.is_blank()).cloned();
    let end = section.children.iter().rposition(|node| !node.is_blank()).map_or(0, |last| last + 1);
    section.children.splice(end..end, indentation.into_iter().chain([font.clone().with(NAME, &name).into()]));
    name
}
