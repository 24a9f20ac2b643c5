//! Packs into a comment all that the hidden side needs, and that a save would drop because nothing uses it.

use std::collections::{BTreeMap, BTreeSet};

use super::annotation::{is_draft, read};
use crate::hash::Set;
use crate::office::comment::{AUTHOR, Change, Comment, Switch, Wording, to_base64};
use crate::office::odf::grid::STYLE;
use crate::office::odf::markup::{CHANGES, OdfElement, PREFIXES};
use crate::office::odf::noise::is_font_reference;
use crate::office::odf::styles::{self, is_reference};
use crate::office::odf::track::CHANGE_ID;
use crate::office::package::Package;
use crate::office::tree::{Element, Node, fragment};
use crate::sides::Side;
use crate::xml::text::unescaped;

pub const VALIDATION: &str = "table:content-validation-name";
pub const VALIDATIONS: &str = "table:content-validations";
const LINK: &str = "xlink:href";
/// The child of a draft that names the styles, pictures, ranges and tracked changes of the hidden side. The stages
/// that keep only what the document uses thus keep those too.
const NEEDS: &str = "needs";
/// A picture up to this size fits into a comment, along with the rest of the switch.
const MAX_CARRIED_BYTES: usize = 24_000;

/// The name of the part or folder that an element links to, if the link is to the inside of a package.
pub fn linked_part(element: &Element) -> Option<String> {
    Some(unescaped(element.get(LINK)?).trim_start_matches("./").trim_end_matches('/').to_owned())
}

/// All that the changes bring into the document, as one tree.
fn brought(changes: &[Change]) -> Element {
    let tag = |name: &str, value: &str| Some(Element::new(NEEDS).with(name, value));
    Element::default().with_children(changes.iter().filter_map(|change| match change {
        Change::Attribute { name, value } | Change::Column { name, value } => tag(name, value.as_ref()?),
        Change::Restyle { style, .. } => tag(STYLE, style),
        _ => fragment(change.xml()?),
    }))
}

/// Whether the changes hold a formula or a range, which would be stale once cells have moved.
pub fn mentions_cells(changes: &[Change]) -> bool {
    let refers = |(name, value): (&str, &str)| {
        !is_reference(name) && (name.contains("-address") || name.contains("-range") || value.contains('['))
    };
    let is_about_cells = |change: &Change| match change {
        Change::Attribute { name, .. } => name == VALIDATION,
        _ => matches!(change, Change::Restyle { .. }),
    };
    changes.iter().any(is_about_cells) || brought(changes).all().flat_map(Element::attributes).any(refers)
}

/// Whether an attribute with this name tells the cells that its element applies to.
pub fn names_cells(attribute: &str) -> bool {
    ["range-address", "-ranges", "linked-cell", "end-cell-address"].iter().any(|end| attribute.ends_with(end))
}

pub fn needs_of(comment: &Comment) -> Option<Element> {
    let brought = brought(&comment.switch.changes);
    let is_need =
        |name: &str| is_reference(name) || names_cells(name) || [LINK, CHANGE_ID, VALIDATION].contains(&name);
    let mut needs: BTreeSet<(&str, &str)> = brought.all().flat_map(Element::attributes).collect();
    // The wording compares all three values.
    if let (Wording::Attribute, [Change::Attribute { name, .. }, ..]) =
        (comment.wording, &comment.switch.changes[..])
    {
        needs.extend(comment.sides.iter().flatten().map(|value| (&**name, &**value)));
    }
    needs.retain(|(name, _)| is_need(name));
    let tags = needs.iter().map(|(name, value)| Element::new(NEEDS).with(name, value));
    (!needs.is_empty()).then(|| Element::new(NEEDS).with_children(tags))
}

/// Removes the drafts from one side of a conflict. Where they are about an attribute, that gets the side's value.
pub fn settle_drafts(version: &mut Element, side: Side) {
    version.walk(&mut |element| {
        let drafts: Vec<Comment> =
            element.elements().filter(|child| is_draft(child)).filter_map(read).collect();
        element.children.retain(|node| !node.element().is_some_and(is_draft));
        let hiding_it = drafts.into_iter().filter(|draft| draft.shown == Some(side.other()));
        for change in hiding_it.flat_map(|draft| draft.switch.changes) {
            match change {
                Change::Attribute { name, value: Some(value) } => element.set(&name, &value),
                Change::Attribute { name, value: None } => _ = element.remove(&name),
                _ => {}
            }
        }
    });
}

/// `tree` is the part that holds the subject.
pub fn pack(switch: &mut Switch, tree: &Element, package: Option<&Package>) {
    let brought = brought(&switch.changes);
    let mut packer = Packer { tree, seen: Set::default(), definitions: Vec::new() };
    packer.add_needs_of(&brought);
    let all = brought.with_children(packer.definitions.iter().copied().cloned());
    switch.definitions =
        packer.definitions.iter().map(|&definition| unindented(definition).source()).collect();
    switch.prefixes = unusual_prefixes(&all, tree);
    for name in all.all().filter_map(linked_part) {
        let Some(package) = package else { break };
        let is_folder =
            package.names().any(|part| part.strip_prefix(&name).is_some_and(|rest| rest.starts_with('/')));
        match package.get(&name) {
            Some(bytes) => {
                _ = switch.files.insert(name, (bytes.len() <= MAX_CARRIED_BYTES).then(|| to_base64(bytes)))
            }
            None if is_folder => _ = switch.files.insert(format!("{name}/content.xml"), None),
            None => {}
        }
    }
}

fn unindented(definition: &Element) -> Element {
    let mut definition = definition.clone();
    if definition.name == "style:style" {
        definition.children.retain(|node| !Node::is_blank(node));
    }
    definition
}

fn unusual_prefixes(used: &Element, tree: &Element) -> BTreeMap<String, String> {
    let names =
        used.all().flat_map(|element| element.attributes().map(|(name, _)| name).chain([&*element.name]));
    let prefixes: Set<&str> = names.filter_map(|name| Some(name.split_once(':')?.0)).collect();
    let unusual = prefixes.into_iter().filter(|&prefix| PREFIXES.iter().all(|usual| usual.prefix != prefix));
    let declared = |prefix: &str| Some(tree.elements().next()?.get(&format!("xmlns:{prefix}"))?.to_owned());
    unusual.filter_map(|prefix| Some((prefix.to_owned(), declared(prefix)?))).collect()
}

struct Packer<'a> {
    tree: &'a Element,
    seen: Set<(&'a str, &'a str)>,
    definitions: Vec<&'a Element>,
}

impl<'a> Packer<'a> {
    fn add_needs_of(&mut self, user: &Element) {
        for (attribute, value) in user.all().flat_map(Element::attributes) {
            if let Some((name, definition)) = self.definition(attribute, value)
                && self.seen.insert((&definition.name, name))
            {
                self.add_needs_of(definition);
                self.definitions.push(definition);
            }
        }
    }

    /// What an attribute refers to, and the name of that.
    fn definition(&self, attribute: &str, value: &str) -> Option<(&'a str, &'a Element)> {
        let (list, key) = match attribute {
            _ if is_reference(attribute) => (self.tree.section(styles::SECTION)?, styles::NAME),
            _ if is_font_reference(attribute) => (self.tree.section("office:font-face-decls")?, styles::NAME),
            VALIDATION => (self.tree.body()?.child(VALIDATIONS)?, "table:name"),
            CHANGE_ID => {
                // The body, and each header and footer, has a list of its own.
                let has_it =
                    |list: &&Element| list.elements().any(|record| record.get("text:id") == Some(value));
                (self.tree.all().filter(|list| list.name == CHANGES).find(has_it)?, "text:id")
            }
            _ => return None,
        };
        let definition = list.elements().find(|definition| definition.get(key) == Some(value))?;
        let is_by_merge = definition.find("dc:creator").is_some_and(|author| author.text() == AUTHOR);
        Some((definition.get(key)?, definition)).filter(|_| !is_by_merge)
    }
}
