//! Merges the properties of a run, a paragraph, a table, a section or a style, one property at a time.
//!
//! ```text
//! base    <w:pPr><w:spacing w:after="0"/></w:pPr>
//! ours    <w:pPr><w:spacing w:after="0"/><w:jc w:val="center"/></w:pPr>
//! theirs  <w:pPr><w:spacing w:before="120" w:after="0"/></w:pPr>
//! result  <w:pPr><w:spacing w:before="120" w:after="0"/><w:jc w:val="center"/></w:pPr>
//! ```

mod order;

use std::collections::BTreeMap;

use indexmap::IndexMap;

use self::order::Order;
use super::markup::is_properties;
use super::meaning::{meaning, says_nothing};
use super::noise::{is_bookkeeping, is_noise_attribute, is_noise_element};
use crate::conflict::ConflictKind;
use crate::hash::Map;
use crate::office::properties::{Merged, winners};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};
use crate::xml::tag::local_name;

/// The attribute that tells an element from its siblings of the same name.
pub fn key_attribute(name: &str) -> Option<&'static str> {
    Some(match name {
        "w:style" => "w:styleId",
        "w:abstractNum" => "w:abstractNumId",
        "w:num" => "w:numId",
        "w:numPicBullet" => "w:numPicBulletId",
        "w:lvl" | "w:lvlOverride" => "w:ilvl",
        "w:tab" => "w:pos",
        "w:headerReference" | "w:footerReference" | "w:tblStylePr" => "w:type",
        "w:font" | "w:docVar" => "w:name",
        "w:activeWritingStyle" => "w:lang",
        "w:footnote" | "w:endnote" | "w:comment" | "w:div" => "w:id",
        "w15:commentEx" => "w15:paraId",
        "w15:person" => "w15:author",
        "w16cid:commentId" => "w16cid:paraId",
        "w16cex:commentExtensible" => "w16cex:durableId",
        _ => return None,
    })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key<'a> {
    name: &'a str,
    value: Option<&'a str>,
    /// How many earlier siblings have the same name and value.
    pub repeat: usize,
}

pub fn children_by_key(parent: &Element) -> IndexMap<Key<'_>, &Element> {
    let mut seen: Map<Key, usize> = Map::default();
    let keyed = parent.elements().map(|child| {
        let value = key_attribute(&child.name).and_then(|name| child.get(name));
        let first = Key { name: &child.name, value, repeat: 0 };
        let repeat = *seen.entry(first).and_modify(|count| *count += 1).or_default();
        (Key { repeat, ..first }, child)
    });
    keyed.collect()
}

/// Each attribute of these elements is a property of its own.
fn has_loose_attributes(name: &str) -> bool {
    matches!(name, "w:spacing" | "w:ind" | "w:rFonts" | "w:lang" | "w:pgMar")
}

/// Whether leaving the element out says the same as leaving out all that is in it.
fn may_be_absent(name: &str) -> bool {
    is_properties(name)
        || (has_loose_attributes(name) && name != "w:pgMar")
        || matches!(name, "w:tabs" | "w:pBdr" | "w:tblBorders" | "w:tcBorders" | "w:docVars" | "w:divs")
}

/// A contested property is as ours has it.
pub fn merge(versions: Three<Option<&Element>>) -> Merged<Option<Element>> {
    let meanings = versions.map(|version| version.filter(|element| !says_nothing(element)).map(meaning));
    let (winner, sample) = (meanings.winner_by(|a, b| a == b), versions.ours.or(versions.theirs));
    let (None, Some(sample)) = (winner, sample) else {
        return Merged { value: versions[winner.unwrap_or(Side::Ours)].cloned(), is_contested: false };
    };
    let name = &*sample.name;
    let can_be_taken_apart = Order::within(name).is_some() || has_loose_attributes(name);
    if can_be_taken_apart && (may_be_absent(name) || versions.iter().all(Option::is_some)) {
        let empty = Element::new(name);
        let Merged { value, is_contested } = merge_sets(versions.map(|version| version.unwrap_or(&empty)));
        return Merged {
            value: Some(value).filter(|value| name == "w:tblPr" || !may_be_absent(name) || *value != empty),
            is_contested,
        };
    }
    // The widths in a grid only repeat those of the cells, and are worked out anew at each edit.
    let sizes = versions.map(|version| version.map(|element| element.elements().count()));
    if name == "w:tblGrid"
        && let Some(side) = sizes.winner_by(|a, b| a == b)
    {
        return Merged { value: versions[side].cloned(), is_contested: false };
    }
    Merged { value: versions.ours.cloned(), is_contested: !is_bookkeeping(name) }
}

/// Merges the attributes and the children of an element, each by itself.
pub fn merge_sets(versions: Three<&Element>) -> Merged<Element> {
    let mut merged = merge_attributes(versions);
    let children = versions.map(children_by_key);
    let only_theirs = children.theirs.keys().filter(|key| !children.ours.contains_key(*key));
    for key in children.ours.keys().chain(only_theirs) {
        let versions = children.each_ref().map(|children| children.get(key).copied());
        let child = match versions.ours {
            Some(noise) if is_noise_element(noise) => {
                Merged { value: Some(noise.clone()), is_contested: false }
            }
            _ => merge(versions),
        };
        merged.is_contested |= child.is_contested;
        merged.value.children.extend(child.value.map(Node::from));
    }
    sort_children(&mut merged.value);
    merged
}

/// Puts the children into the schema's order, and tab stops and the levels of a list into that of their numbers.
pub fn sort_children(parent: &mut Element) {
    let Some(order) = Order::within(&parent.name) else { return };
    parent.children.retain(|node| node.element().is_some());
    parent.children.sort_by_cached_key(|node| {
        let child = node.element()?;
        let number = child.get("w:pos").or(child.get("w:ilvl")).and_then(|number| number.parse::<i64>().ok());
        Some((order.rank(&child.name), number))
    });
}

/// The attributes of one family say one thing in different ways, so only one side's can stand.
fn family(attribute: &str) -> &str {
    const FAMILIES: [&[&str]; 10] = [
        &["before"],
        &["after"],
        &["line"],
        &["left", "start"],
        &["right", "end"],
        &["firstLine", "hanging"],
        &["ascii"],
        &["hAnsi"],
        &["eastAsia"],
        &["cs"],
    ];
    let is_member = |starts: &&[&str]| starts.iter().any(|start| local_name(attribute).starts_with(start));
    FAMILIES.into_iter().find(is_member).and_then(|starts| starts.first().copied()).unwrap_or(attribute)
}

fn merge_attributes(versions: Three<&Element>) -> Merged<Element> {
    let families = versions.map(|element| {
        let mut families: BTreeMap<&str, BTreeMap<&str, &str>> = BTreeMap::new();
        for (name, value) in element.attributes() {
            if !is_noise_attribute(&element.name, name, value) {
                families.entry(family(name)).or_default().insert(name, value);
            }
        }
        families
    });
    let mut merged = Merged { value: versions.ours.shell(), is_contested: false };
    for (&changed, winner) in winners(families.each_ref()) {
        merged.is_contested |= winner.is_none();
        if winner == Some(Side::Theirs) {
            merged.value.remove_attributes(|name, _| family(name) == changed);
            for (name, value) in families.theirs.get(changed).into_iter().flatten() {
                merged.value.set(name, value);
            }
        }
    }
    merged
}

/// The versions as theirs sees them, so that a merge gives it each contested property.
pub fn swapped<T>(Three { base, ours, theirs }: Three<T>) -> Three<T> {
    Three { base, ours: theirs, theirs: ours }
}

/// The merged element around `content`. If a property is contested, it is a conflict whose sides differ only in that.
pub fn merged_or_conflict(versions: Three<Option<&Element>>, content: &[Node]) -> Vec<Node> {
    let filled = |shell: Option<Element>| {
        Vec::from_iter(shell.map(|shell| Node::from(shell.with_children(content.iter().cloned()))))
    };
    let for_ours = merge(versions);
    if !for_ours.is_contested {
        return filled(for_ours.value);
    }
    let shells = Three {
        base: versions[Role::Base].cloned(),
        ours: for_ours.value,
        theirs: merge(swapped(versions)).value,
    };
    vec![Element::conflict_of_kind(Some(ConflictKind::Attribute), shells.map(filled)).into()]
}
