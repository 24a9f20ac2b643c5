//! Automatic styles, compared by definition. A save renumbers them, so their names mean nothing.

use std::collections::BTreeMap;

use super::tree::{Element, Node};
use crate::hash::{Map, Set};
use crate::sides::Three;

pub const SECTION: &str = "office:automatic-styles";
const NAME: &str = "style:name";
const PARENT: &str = "style:parent-style-name";
/// A style refers to a number style, which refers to those of its conditions; no chain is longer.
const MAX_CHAIN: usize = 8;

/// A style as (properties element, attribute) to value. Its own attributes are under the empty name,
/// and an element that is not a list of attributes is one value under the empty attribute.
pub type Properties = BTreeMap<(String, String), String>;

/// The automatic styles of all versions of one part, each under one name.
#[derive(Default)]
pub struct Styles {
    definitions: Map<String, Element>,
    by_meaning: Map<u64, String>,
    /// Every style name that any version uses, automatic or not.
    taken: Set<String>,
}

pub fn is_reference(attribute: &str) -> bool {
    (attribute.ends_with("style-name") && attribute != PARENT) || attribute == "style:page-layout-name"
}

pub fn definitions(tree: &Element) -> impl Iterator<Item = (&str, &Element)> {
    tree.section(SECTION)
        .into_iter()
        .flat_map(Element::elements)
        .filter_map(|style| Some((style.get(NAME)?, style)))
}

/// Without what typing or saving adds.
pub fn without_noise(style: &Element) -> Element {
    let mut style = style.clone();
    style.take(NAME);
    style.walk(&mut |element| {
        ["officeooo:rsid", "officeooo:paragraph-rsid"].iter().for_each(|name| _ = element.take(name));
        if element.name == "style:paragraph-properties" && element.get("style:writing-mode") == Some("lr-tb")
        {
            element.take("style:writing-mode");
        }
    });
    let says_nothing = |child: &Element| {
        child.name.ends_with("-properties")
            && child.attributes().next().is_none()
            && child.elements().next().is_none()
    };
    style.children.retain(|node| node.element().is_some_and(|child| !says_nothing(child)));
    style
}

impl Styles {
    pub fn new<'a>(trees: impl Iterator<Item = &'a Element>) -> Styles {
        let names = trees
            .flat_map(Element::all)
            .flat_map(|element| element.attributes().filter(|found| found.0 == NAME || found.0 == PARENT));
        Styles { taken: names.map(|found| found.1.to_owned()).collect(), ..Styles::default() }
    }

    /// For each automatic style of a version, its shared name. The first version's names stay.
    pub fn shared_names(&mut self, tree: &Element) -> Map<String, String> {
        let own: Vec<(String, Element)> =
            definitions(tree).map(|(name, style)| (name.to_owned(), without_noise(style))).collect();
        let (by_name, mut renamed) = (own.iter().cloned().collect(), Map::default());
        own.iter().for_each(|(name, _)| _ = self.shared_name(name, &by_name, &mut renamed, 0));
        // The base's names stay defined as they were, so none may be given to another definition.
        for (name, style) in own {
            self.definitions.entry(name).or_insert(style);
        }
        renamed
    }

    /// The style that has this shared name.
    pub fn definition(&self, name: &str) -> Option<Element> {
        let mut style = self.definitions.get(name)?.clone();
        style.set_first(NAME, name);
        Some(style)
    }

    /// Takes the version's automatic styles out, and makes it use the shared names. The base must come
    /// first, so that its names stay.
    pub fn absorb(&mut self, tree: &mut Element) {
        let renamed = self.shared_names(tree);
        tree.section_mut(SECTION).into_iter().for_each(|section| *section = Element::new(SECTION));
        tree.walk(&mut |element| {
            element.change_values(|name, value| renamed.get(value).filter(|_| is_reference(name)).cloned());
            let unstyled: Vec<String> = element
                .attributes()
                .filter(|found| {
                    is_reference(found.0) && found.1.is_empty() && found.0 != "style:list-style-name"
                })
                .map(|found| found.0.to_owned())
                .collect();
            unstyled.iter().for_each(|name| _ = element.take(name));
        });
    }

    fn shared_name(
        &mut self,
        name: &str,
        own: &Map<String, Element>,
        renamed: &mut Map<String, String>,
        depth: usize,
    ) -> Option<String> {
        if let Some(known) = renamed.get(name) {
            return Some(known.clone());
        }
        let mut style = own.get(name).filter(|_| depth < MAX_CHAIN)?.clone();
        style.walk(&mut |element| {
            element.change_values(|attribute, value| {
                is_reference(attribute).then(|| self.shared_name(value, own, renamed, depth + 1)).flatten()
            })
        });
        let shared = self.intern(style, Some(name));
        renamed.insert(name.to_owned(), shared.clone());
        Some(shared)
    }

    /// The name for a definition. One that adds nothing is its parent, or the empty name.
    fn intern(&mut self, style: Element, wanted: Option<&str>) -> String {
        let adds_nothing = style.children.is_empty()
            && style.attributes().all(|found| found.0 == "style:family" || found.0 == PARENT);
        if adds_nothing && matches!(style.get("style:family"), Some("text" | "paragraph" | "table-cell")) {
            return style.get(PARENT).unwrap_or_default().to_owned();
        }
        if let Some(known) = self.by_meaning.get(&style.meaning()) {
            return known.clone();
        }
        let stem = wanted.unwrap_or("M");
        let fresh = || {
            (1..)
                .map(|number| format!("{stem}_{number}"))
                .find(|name| !self.taken.contains(name))
                .unwrap_or_default()
        };
        let name =
            wanted.filter(|name| !self.definitions.contains_key(*name)).map_or_else(fresh, str::to_owned);
        self.taken.insert(name.clone());
        self.by_meaning.insert(style.meaning(), name.clone());
        self.definitions.insert(name.clone(), style);
        name
    }

    /// A name that is not automatic is a style with that parent and nothing else.
    pub fn properties(&self, name: &str) -> Properties {
        let Some(style) = self.definitions.get(name) else {
            return Properties::from_iter(
                (!name.is_empty()).then(|| ((String::new(), PARENT.to_owned()), name.to_owned())),
            );
        };
        properties_of(style)
    }

    pub fn name_for(&mut self, family: &str, properties: &Properties) -> String {
        let mut style = Element::new("style:style").with("style:family", family);
        for ((holder, attribute), value) in properties {
            if holder.is_empty() {
                style.set(attribute, value);
                continue;
            }
            if style.child(holder).is_none() {
                style.children.push(Element::new(holder).into());
            }
            let Some(holder) = style.elements_mut().find(|child| child.name == *holder) else { continue };
            if attribute.is_empty() {
                holder.children.push(Node::Other(value.clone()))
            } else {
                holder.set(attribute, value)
            }
        }
        // The schema wants these last, in this order.
        style.children.sort_by_key(|node| {
            (node.is("style:map"), node.is("style:text-properties"), node.is("style:paragraph-properties"))
        });
        self.intern(style, None)
    }

    /// One style with both sides' changes, if they changed different properties.
    pub fn merged(&mut self, names: Three<&str>) -> Option<String> {
        let known: Vec<&Element> = names.iter().filter_map(|name| self.definitions.get(*name)).collect();
        let family = known.first()?.get("style:family")?.to_owned();
        if known.iter().any(|style| style.name != "style:style" || style.child("style:map").is_some()) {
            return None;
        }
        let (properties, clashed) = merge_properties(names.map(|name| self.properties(name)).each_ref());
        (!clashed).then(|| self.name_for(&family, &properties))
    }

    /// Gives the result the base's automatic styles as they were, and those others that it uses. One
    /// that a side removed goes, unless it is used.
    pub fn restore(&self, tree: &mut Element, versions: &Three<Element>) {
        let mut section = versions.base.section(SECTION).cloned().unwrap_or_else(|| Element::new(SECTION));
        let references = |element: &Element| {
            let all = element.all().flat_map(Element::attributes);
            all.filter(|found| is_reference(found.0)).map(|found| found.1.to_owned()).collect::<Vec<_>>()
        };
        let mut wanted: std::collections::VecDeque<String> = references(tree).into();
        let names =
            versions.each_ref().map(|version| definitions(version).map(|(name, _)| name).collect::<Set<_>>());
        let used: Set<&String> = wanted.iter().collect();
        let stays = |name: &str| {
            used.contains(&name.to_owned()) || (names.ours.contains(name) && names.theirs.contains(name))
        };
        for index in (0..section.children.len()).rev() {
            if section
                .children
                .get(index)
                .and_then(Node::element)
                .and_then(|style| style.get(NAME))
                .is_some_and(|name| !stays(name))
            {
                let has_lead = index > 0 && section.children[index - 1].is_blank();
                section.children.drain(index - usize::from(has_lead)..=index);
            }
        }
        wanted.extend(references(&section));
        let mut present: Set<String> =
            section.elements().filter_map(|style| style.get(NAME)).map(str::to_owned).collect();
        let closing = section.children.pop_if(|node| node.is_blank());
        let lead = section.children.first().filter(|node| node.is_blank()).cloned();
        while let Some(name) = wanted.pop_front() {
            if let Some(style) = present.insert(name.clone()).then(|| self.definition(&name)).flatten() {
                wanted.extend(references(&style));
                section.children.extend(lead.iter().cloned().chain([style.into()]));
            }
        }
        section.children.extend(closing);
        tree.section_mut(SECTION).into_iter().for_each(|empty| *empty = section.clone());
    }
}

pub fn properties_of(style: &Element) -> Properties {
    let own = style
        .attributes()
        .filter(|found| found.0 != "style:family")
        .map(|(name, value)| ((String::new(), name.to_owned()), value.to_owned()));
    let mut properties: Properties = own.collect();
    for child in style.elements() {
        properties.extend(
            child
                .attributes()
                .map(|(name, value)| ((child.name.to_string(), name.to_owned()), value.to_owned())),
        );
        let inner: String = child.elements().map(Element::source).collect();
        properties.extend((!inner.is_empty()).then(|| ((child.name.to_string(), String::new()), inner)));
    }
    properties
}

/// Ours is taken where both changed a property, and then the flag is set.
pub fn merge_properties(versions: Three<&Properties>) -> (Properties, bool) {
    let (mut merged, mut clashed) = (Properties::new(), false);
    for key in versions.iter().flat_map(|properties| properties.keys()) {
        let values = versions.map(|properties| properties.get(key));
        clashed |= values.winner_by(|a, b| a == b).is_none();
        merged.extend(values.merged_layout().map(|value| (key.clone(), value.clone())));
    }
    (merged, clashed)
}

/// Where both sides gave a named style its first properties of one kind, the base gets an empty
/// element for them, so that they merge property by property.
pub fn add_shared_holders(trees: &mut Three<Element>) {
    let Three { base, ours, theirs } = trees;
    for style in base.section_mut("office:styles").into_iter().flat_map(Element::elements_mut) {
        let is_it = |other: &&Element| {
            other.name == style.name
                && [NAME, "style:family"].iter().all(|key| other.get(key) == style.get(key))
        };
        let [Some(ours), Some(theirs)] =
            [&*ours, &*theirs].map(|tree| tree.section("office:styles")?.elements().find(is_it))
        else {
            continue;
        };
        for (index, holder) in
            ours.elements().enumerate().filter(|(_, holder)| holder.name.ends_with("-properties"))
        {
            if style.child(&holder.name).is_none() && theirs.child(&holder.name).is_some() {
                let place =
                    (0..style.children.len()).filter(|&at| style.children[at].element().is_some()).nth(index);
                style
                    .children
                    .insert(place.unwrap_or(style.children.len()), Element::new(&holder.name).into());
            }
        }
    }
}
