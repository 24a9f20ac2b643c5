//! A *sweep* is one change of format that a side made to many paragraphs or cells, as by selecting all and
//! choosing a font. If the other side deleted or rewrote some of them, nobody's work is lost by that, so it is
//! no conflict. Formatting just the paragraph that the other side deleted still is one.

use std::collections::BTreeSet;

use super::markup::OdfElement;
use super::styles::{self, Property, Styles};
use crate::hash::{self, Map, Set};
use crate::office::counterparts::Search;
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Side, Three};

/// A property with its new value. `None` means that it was removed.
type Change = (Property, Option<String>);

/// For ours and theirs: the changes of format that it made to paragraphs and cells which all versions have.
pub struct Sweeps([BTreeSet<Change>; 2]);

fn style_of(element: &Element) -> &str {
    element.attributes().find(|(name, _)| styles::is_reference(name)).map_or("", |(_, style)| style)
}

fn changes(styles: &Styles, old: &str, new: &str) -> Vec<Change> {
    let [old, new] = [old, new].map(|name| styles.properties(name));
    let changed = old.keys().chain(new.keys()).filter(|property| old.get(property) != new.get(property));
    changed.map(|property| (property.clone(), new.get(property).cloned())).collect()
}

impl Sweeps {
    pub fn find(trees: &Three<Element>, styles: &Styles) -> Sweeps {
        let search = Search {
            is_wanted: |element| element.is_paragraph() || element.name == "table:table-cell",
            is_setting: |_| false,
            hash_of_setting: |_| 0,
            clues: |element, _| vec![Some(hash::of((&element.name, element.text())))],
        };
        let versions = search.in_versions(trees).values(trees, |element| style_of(element).to_owned());
        Sweeps(Side::BOTH.map(|side| {
            let kept = versions.values().filter(|names| names.iter().all(Option::is_some));
            let renamed: Set<_> =
                kept.filter_map(|names| names.base.as_ref().zip(names[side].as_ref())).collect();
            renamed
                .into_iter()
                .filter(|(old, new)| old != new)
                .flat_map(|(old, new)| changes(styles, old, new))
                .collect()
        }))
    }

    /// Replaces each conflict in which one side did nothing but sweep by the other side's version.
    pub fn settle_conflicts(&self, tree: &mut Element, styles: &Styles) {
        if self.0.iter().all(BTreeSet::is_empty) {
            return;
        }
        tree.walk(&mut |parent| {
            for node in std::mem::take(&mut parent.children) {
                match node.element().and_then(|conflict| self.settled(conflict, styles)) {
                    Some(nodes) => parent.children.extend(nodes),
                    None => parent.children.push(node),
                }
            }
        });
    }

    fn settled(&self, conflict: &Element, styles: &Styles) -> Option<Vec<Node>> {
        let EngineConflict::Content { .. } = conflict.conflict()? else { return None };
        let versions = conflict.versions().map(|version| Element::default().with_children(version.children));
        Side::BOTH.into_iter().find_map(|side| {
            let new_styles =
                restyling(&versions.base, &versions[side]).filter(|own| own.iter().any(|(a, b)| a != b))?;
            let mut all_changes = new_styles.iter().flat_map(|(old, new)| changes(styles, old, new));
            if !all_changes.all(|change| self.0[side as usize].contains(&change)) {
                return None;
            }
            restyled(&versions[side.other()], &new_styles).map(|version| version.children)
        })
    }
}

fn without_styles(version: &Element) -> Element {
    let mut bare = version.clone();
    bare.walk(&mut |element| element.remove_attributes(|name, _| styles::is_reference(name)));
    bare
}

/// The old and the new style of each element, if the two versions differ in nothing else.
fn restyling<'a>(base: &'a Element, side: &'a Element) -> Option<Vec<(&'a str, &'a str)>> {
    let pairs = base.all().zip(side.all()).map(|(old, new)| (style_of(old), style_of(new)));
    (without_styles(base).meaning() == without_styles(side).meaning()).then(|| pairs.collect())
}

/// The version with the new styles. `None` if it has a style for which they do not tell what it becomes.
fn restyled(version: &Element, new_styles: &[(&str, &str)]) -> Option<Element> {
    let mut becomes: Map<&str, Option<&str>> = Map::default();
    for &(old, new) in new_styles {
        becomes
            .entry(old)
            .and_modify(|known| *known = known.filter(|known| *known == new))
            .or_insert(Some(new));
    }
    let new_style =
        |old: &str| becomes.get(old).copied().flatten().filter(|new| new.is_empty() == old.is_empty());
    if version.all().skip(1).any(|element| new_style(style_of(element)).is_none()) {
        return None;
    }
    let mut version = version.clone();
    version.walk(&mut |element| {
        element.change_values(|name, old| {
            new_style(old).filter(|_| styles::is_reference(name)).map(str::to_owned)
        });
    });
    Some(version)
}
