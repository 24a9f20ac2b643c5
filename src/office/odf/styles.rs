//! Automatic styles, which the office suite makes for direct formatting.
//!
//! A save renumbers them, so `P3` in ours may be `P5` in theirs. They are therefore compared by their
//! definitions, and each definition gets one *shared name* that all versions use during the merge.

use std::collections::{BTreeMap, VecDeque};

use super::blend;
use super::markup::OdfElement;
use crate::hash::{Map, Set};
use crate::office::flow::Format;
use crate::office::properties::{self, Merged};
use crate::office::tree::{Element, Node};
use crate::sides::{Side, Three};

pub const SECTION: &str = "office:automatic-styles";
/// The section of the styles that have a name for the user.
pub const NAMED_SECTION: &str = "office:styles";
pub const NAME: &str = "style:name";
pub const PARENT: &str = "style:parent-style-name";
const CONDITION: &str = "style:map";
const FAMILY: &str = "style:family";
/// Stops styles that refer to each other in a circle. A real chain has three links at most: a cell style, its
/// number style, and the number styles of that one's conditions.
const MAX_CHAIN: usize = 8;

/// One thing that a style can set.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Property {
    /// The child of the style that holds it, such as `style:text-properties`. `None` means the style's own tag.
    pub holder: Option<String>,
    /// `None` stands for all the elements inside the holder, such as tab stops, which count as one value.
    pub attribute: Option<String>,
}

pub type Properties = BTreeMap<Property, String>;

/// For each automatic style of one version, its shared name. That is empty for a style that says nothing.
pub type SharedNames = Map<String, String>;

/// The automatic styles of all versions of one part.
#[derive(Default)]
pub struct Styles {
    /// By shared name. A definition has no name attribute.
    definitions: Map<String, Element>,
    name_by_meaning: Map<u64, String>,
    /// Every style name that any version uses, automatic or not.
    taken: Set<String>,
}

/// Whether an attribute with this name can name an automatic style.
pub fn is_reference(attribute: &str) -> bool {
    (attribute.ends_with("style-name") && attribute != PARENT) || attribute == "style:page-layout-name"
}

/// The style names that the element and all below it refer to.
pub fn references(element: &Element) -> impl Iterator<Item = &str> {
    element.all().flat_map(Element::attributes).filter(|(name, _)| is_reference(name)).map(|(_, value)| value)
}

/// The automatic styles of a tree, each with its name.
pub fn definitions(tree: &Element) -> impl Iterator<Item = (&str, &Element)> {
    let styles = tree.section(SECTION).into_iter().flat_map(Element::elements);
    styles.filter_map(|style| Some((style.get(NAME)?, style)))
}

/// Whether styles of different families share a name. The format allows that, but a reference does not say
/// which family it means.
pub fn has_ambiguous_name(tree: &Element) -> bool {
    let mut families: Map<&str, Option<&str>> = Map::default();
    definitions(tree)
        .any(|(name, style)| *families.entry(name).or_insert(style.get(FAMILY)) != style.get(FAMILY))
}

/// The style without its name, and without what typing or saving adds to it.
pub fn without_noise(style: &Element) -> Element {
    let mut style = style.clone();
    style.remove(NAME);
    style.walk(&mut |element| {
        let is_for_paragraph = element.name == "style:paragraph-properties";
        element.remove_attributes(|name, value| match name {
            "officeooo:rsid" | "officeooo:paragraph-rsid" => true,
            // Newer versions add the type of a line, such as double, even where there is no line.
            "style:text-line-through-type" | "style:text-underline-type" | "style:text-overline-type" => {
                value == "none"
            }
            "style:writing-mode" => is_for_paragraph && value == "lr-tb",
            _ => false,
        });
    });
    let says_nothing = |child: &Element| {
        is_holder(child) && child.attributes().next().is_none() && child.elements().next().is_none()
    };
    style.children.retain(|node| node.element().is_some_and(|child| !says_nothing(child)));
    style
}

fn is_holder(element: &Element) -> bool {
    element.name.ends_with("-properties")
}

pub fn properties_of(style: &Element) -> Properties {
    let mut properties = Properties::new();
    let mut add = |holder: Option<&str>, attribute: Option<&str>, value: &str| {
        let property =
            Property { holder: holder.map(str::to_owned), attribute: attribute.map(str::to_owned) };
        properties.insert(property, value.to_owned());
    };
    for (name, value) in style.attributes().filter(|(name, _)| *name != FAMILY) {
        add(None, Some(name), value);
    }
    for holder in style.elements() {
        for (name, value) in holder.attributes() {
            add(Some(&holder.name), Some(name), value);
        }
        let inner: String = holder.elements().map(Element::source).collect();
        if !inner.is_empty() {
            add(Some(&holder.name), None, &inner);
        }
    }
    properties
}

/// The reverse of [`properties_of`].
fn style_with(family: &str, properties: &Properties) -> Element {
    let mut style = Element::new("style:style").with(FAMILY, family);
    for (Property { holder, attribute }, value) in properties {
        if let Some(name) = holder.as_deref().filter(|name| style.child(name).is_none()) {
            style.children.push(Element::new(name).into());
        }
        let target = match holder {
            Some(name) => style.child_mut(name),
            None => Some(&mut style),
        };
        match (target, attribute) {
            (Some(target), Some(attribute)) => target.set(attribute, value),
            (Some(target), None) => target.children.push(Node::Other(value.clone())),
            (None, _) => {}
        }
    }
    // The schema wants the properties of paragraphs, those of text, and the maps last, in that order.
    style.children.sort_by_key(|node| {
        (node.is("style:map"), node.is("style:text-properties"), node.is("style:paragraph-properties"))
    });
    style
}

/// Giving shared names.
impl Styles {
    pub fn new<'a>(trees: impl Iterator<Item = &'a Element>) -> Styles {
        let attributes = trees.flat_map(Element::all).flat_map(Element::attributes);
        let names =
            attributes.filter(|(name, _)| matches!(*name, NAME | PARENT)).map(|(_, value)| value.to_owned());
        Styles { taken: names.collect(), ..Styles::default() }
    }

    /// Adds the styles of one version. Those of the first version that is added keep their names.
    pub fn add_version(&mut self, tree: &Element) -> SharedNames {
        let own: Vec<(&str, Element)> =
            definitions(tree).map(|(name, style)| (name, without_noise(style))).collect();
        let by_name = own.iter().map(|(name, style)| (*name, style)).collect();
        let mut shared = SharedNames::default();
        for (name, _) in &own {
            self.share(name, &by_name, &mut shared, 0);
        }
        // The result keeps the base's styles, even two that mean the same. So a later version must not get
        // the name of either for another definition.
        for (name, style) in own {
            self.definitions.entry(name.to_owned()).or_insert(style);
        }
        shared
    }

    /// Takes the automatic styles out of a version, and makes it use the shared names.
    pub fn take_from(&mut self, tree: &mut Element) {
        let shared = self.add_version(tree);
        if let Some(section) = tree.section_mut(SECTION) {
            *section = Element::new(SECTION);
        }
        tree.walk(&mut |element| {
            element.change_values(|name, value| shared.get(value).filter(|_| is_reference(name)).cloned());
            // An empty list style is meant: it turns off the list style of the parent.
            element.remove_attributes(|name, value| {
                value.is_empty() && is_reference(name) && name != "style:list-style-name"
            });
        });
    }

    /// Finds the shared name for one of a version's `own` styles, and first for those that it refers to.
    fn share(
        &mut self,
        name: &str,
        own: &Map<&str, &Element>,
        shared: &mut SharedNames,
        depth: usize,
    ) -> Option<String> {
        if let Some(known) = shared.get(name) {
            return Some(known.clone());
        }
        let mut style = Element::clone(own.get(name).filter(|_| depth < MAX_CHAIN)?);
        style.walk(&mut |element| {
            element.change_values(|attribute, value| {
                if is_reference(attribute) { self.share(value, own, shared, depth + 1) } else { None }
            });
        });
        let shared_name = self.name_for(style, Some(name));
        shared.insert(name.to_owned(), shared_name.clone());
        Some(shared_name)
    }

    /// The shared name of a definition. A new one gets the `wanted` name if that is free. A style that adds
    /// nothing to its parent gets the name of the parent, which is empty if it has none.
    pub fn name_for(&mut self, style: Element, wanted: Option<&str>) -> String {
        let adds_nothing =
            style.children.is_empty() && style.attributes().all(|(name, _)| matches!(name, FAMILY | PARENT));
        if adds_nothing && matches!(style.get(FAMILY), Some("text" | "paragraph" | "table-cell")) {
            return style.get(PARENT).unwrap_or_default().to_owned();
        }
        if let Some(known) = self.name_by_meaning.get(&style.meaning()) {
            return known.clone();
        }
        let name = match wanted {
            Some(name) if !self.definitions.contains_key(name) => name.to_owned(),
            _ => {
                let mut numbered = (1..).map(|number| format!("{}_{number}", wanted.unwrap_or("M")));
                numbered.find(|name| !self.taken.contains(name)).unwrap_or_default()
            }
        };
        self.taken.insert(name.clone());
        self.name_by_meaning.insert(style.meaning(), name.clone());
        self.definitions.insert(name.clone(), style);
        name
    }

    /// The style with this shared name, ready to be written.
    pub fn definition(&self, name: &str) -> Option<Element> {
        let mut style = self.definitions.get(name)?.clone();
        style.set_first(NAME, name);
        Some(style)
    }
}

/// Merging styles property by property.
impl Styles {
    /// A named style counts as an automatic style that has it as its parent, and sets nothing else.
    pub fn properties(&self, name: &str) -> Properties {
        match self.definitions.get(name) {
            Some(style) => {
                let mut style = blend::without_shorthands(style);
                style.children.retain(|node| !node.is(CONDITION));
                properties_of(&style)
            }
            None if name.is_empty() => Properties::new(),
            None => [(Property { holder: None, attribute: Some(PARENT.to_owned()) }, name.to_owned())].into(),
        }
    }

    /// The name of a style with the changes of both sides. `None` if they changed one property differently.
    pub fn blend(&mut self, names: Three<&str>) -> Option<String> {
        let merged = self.blended(names).filter(|merged| !merged.is_contested)?;
        Some(self.name_for(merged.value, None))
    }

    /// Like [`Styles::blend`], but this side wins each property that the two changed differently.
    pub fn blend_for(&mut self, mut names: Three<&str>, side: Side) -> String {
        if side == Side::Theirs {
            std::mem::swap(&mut names.ours, &mut names.theirs);
        }
        self.blended(names).map_or_else(|| names.ours.to_owned(), |merged| self.name_for(merged.value, None))
    }

    fn blended(&self, names: Three<&str>) -> Option<Merged<Element>> {
        let known = names.map(|name| self.definitions.get(name));
        let first = known.iter().flatten().next()?;
        if matches!(&*first.name, "style:page-layout" | "text:list-style") {
            let all = known.map(|style| style.filter(|style| style.name == first.name).ok_or(()));
            return Some(blend::nested(all.transpose().ok()?));
        }
        if known.iter().flatten().any(|style| style.name != "style:style") {
            return None;
        }
        let merged = properties::merge(names.map(|name| self.properties(name)).each_ref());
        let children = known.map(|style| style.into_iter().flat_map(Element::elements));
        let conditions =
            blend::as_one(children.map(|all| all.filter(|child| child.name == CONDITION).collect()));
        Some(Merged {
            value: style_with(first.get(FAMILY)?, &merged.value).with_children(conditions.value),
            is_contested: merged.is_contested || conditions.is_contested,
        })
    }

    /// Merges the formats of a character into one style. Bold from one side and italic from the other give both.
    pub fn blend_formats(&mut self, formats: Three<&Format>) -> Merged<Format> {
        let versions: Three<Properties> =
            formats.map(|format| format.iter().flat_map(|name| self.properties(name)).collect());
        let Merged { value, is_contested } = properties::merge(versions.each_ref());
        let name = self.name_for(style_with("text", &value), None);
        Merged { value: if name.is_empty() { Format::new() } else { vec![name] }, is_contested }
    }
}

/// Writing the styles of the result.
impl Styles {
    /// Gives the merged tree the base's automatic styles as they were, and then the others that it uses. A
    /// style that a side removed is left out, unless it is used.
    pub fn put_back(&self, merged: &mut Element, versions: &Three<Element>) {
        let mut section = versions.base.section(SECTION).cloned().unwrap_or_else(|| Element::new(SECTION));
        let used: Set<&str> = references(merged).collect();
        let names: Three<Set<&str>> =
            versions.each_ref().map(|tree| definitions(tree).map(|(name, _)| name).collect());
        let both_kept = |name: &str| names.ours.contains(name) && names.theirs.contains(name);
        remove_styles(&mut section, |name| !used.contains(name) && !both_kept(name));
        let needed = references(merged).chain(references(&section)).map(str::to_owned).collect();
        self.add_missing(&mut section, needed);
        if let Some(empty) = merged.section_mut(SECTION) {
            *empty = section;
        }
    }

    /// Adds each needed style that the section lacks, and those that it refers to in turn.
    fn add_missing(&self, section: &mut Element, mut needed: VecDeque<String>) {
        let mut present: Set<String> =
            section.elements().filter_map(|style| style.get(NAME)).map(str::to_owned).collect();
        let space_before_end_tag = section.children.pop_if(|node| node.is_blank());
        let indentation = section.children.first().filter(|node| node.is_blank()).cloned();
        while let Some(name) = needed.pop_front() {
            if present.insert(name.clone())
                && let Some(style) = self.definition(&name)
            {
                needed.extend(references(&style).map(str::to_owned));
                section.children.extend(indentation.clone());
                section.children.push(style.into());
            }
        }
        section.children.extend(space_before_end_tag);
    }
}

/// Removes the styles with an unwanted name, each with its indentation.
pub fn remove_styles(section: &mut Element, is_unwanted: impl Fn(&str) -> bool) {
    for node in std::mem::take(&mut section.children) {
        if node.element().and_then(|style| style.get(NAME)).is_some_and(&is_unwanted) {
            section.children.pop_if(|before| before.is_blank());
        } else {
            section.children.push(node);
        }
    }
}

/// If both sides gave a named style its first `style:text-properties`, say, the engine would see two rival
/// elements. So the base gets an empty one, and the two then merge attribute by attribute.
pub fn add_shared_holders(trees: &mut Three<Element>) {
    let Three { base, ours, theirs } = trees;
    for style in base.section_mut(NAMED_SECTION).into_iter().flat_map(Element::elements_mut) {
        let is_same_style = |other: &&Element| {
            other.name == style.name && [NAME, FAMILY].iter().all(|key| other.get(key) == style.get(key))
        };
        let in_sides =
            [&*ours, &*theirs].map(|tree| tree.section(NAMED_SECTION)?.elements().find(is_same_style));
        let [Some(ours), Some(theirs)] = in_sides else { continue };
        for (index, holder) in ours.elements().enumerate().filter(|(_, child)| is_holder(child)) {
            if style.child(&holder.name).is_none() && theirs.child(&holder.name).is_some() {
                let mut element_positions =
                    (0..style.children.len()).filter(|&at| style.children[at].element().is_some());
                let position = element_positions.nth(index).unwrap_or(style.children.len());
                style.children.insert(position, Element::new(&holder.name).into());
            }
        }
    }
}
