//! Tables of contents and other indexes. The office suite generates their entries, so an update is no edit.
//!
//! The result gets the entries of both sides as far as they merge, and else ours. It still needs an update.

use std::collections::BTreeMap;

use compact_str::{CompactString, ToCompactString};

use crate::hash::{self, Map};
use crate::office::counterparts::Search;
use crate::office::odf::markup::OdfElement;
use crate::office::report::{Notice, Report};
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Three};
use crate::xml::text::unescaped;

const BODY: &str = "text:index-body";
/// The title is the one part of an index's body that merges as ordinary text.
const TITLE: &str = "text:index-title";

pub fn is_index(element: &Element) -> bool {
    matches!(
        &*element.name,
        "text:table-of-content"
            | "text:alphabetical-index"
            | "text:illustration-index"
            | "text:table-index"
            | "text:object-index"
            | "text:user-index"
            | "text:bibliography"
    )
}

/// Nobody can type in a protected index.
fn is_protected(index: &Element) -> bool {
    index.get("text:protected") == Some("true")
}

/// The words of some entries, without the numbers of chapters and pages.
fn wording(entries: &Element) -> String {
    entries.text().chars().filter(|character| character.is_alphabetic()).collect()
}

/// The text that ends an entry, if it is a number.
fn page_number(entry: &mut Element) -> Option<&mut CompactString> {
    match entry.children.last_mut()? {
        Node::Text(text) => text.parse::<u32>().is_ok().then_some(text),
        Node::Element(inner) => page_number(inner),
        Node::Other(_) => None,
    }
}

/// Gives each entry one page number in all versions. If ours pushed a chapter back by one page and theirs by
/// two, it is likeliest to be three pages further on.
fn share_page_numbers(indexes: &mut Three<Element>) {
    let search = Search {
        is_wanted: Element::is_paragraph,
        is_setting: |_| false,
        hash_of_setting: |_| 0,
        clues: |entry, _| {
            let link = entry.find("text:a").and_then(|link| link.get("xlink:href"));
            vec![Some(hash::of(wording(entry))), link.map(hash::of)]
        },
    };
    let entries = search.in_versions(indexes);
    let pages = entries.values(indexes, |entry| page_number(&mut entry.clone())?.parse::<i64>().ok());
    for role in Role::ALL {
        entries.edit(role, &mut indexes[role], |number, entry| {
            let likeliest = pages.get(&number).and_then(|pages| match pages.map(Option::flatten) {
                Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) } if ours != theirs => {
                    Some((ours + theirs - base).max(1))
                }
                Three { base, ours, theirs } => ours.or(theirs).or(base),
            });
            if let (Some(page), Some(likeliest)) = (page_number(entry), likeliest) {
                *page = likeliest.to_compact_string();
            }
        });
    }
}

/// The three versions of an index as the engine is to get them. `None` leaves them as they are.
fn lowered(versions: Three<Option<Element>>, report: &mut Report) -> Option<Three<Element>> {
    let base = versions.base.clone()?;
    match versions.clone().map(|index| index.ok_or(())).transpose() {
        Ok(mut indexes) => {
            let bodies = indexes.each_ref().map(|index| index.child(BODY).map(Element::meaning));
            if bodies.winner_by(|a, b| a == b).is_some() {
                return None;
            }
            let name = unescaped(indexes.ours.get("text:name").unwrap_or_default()).into_owned();
            report.notices.push(Notice::IndexOutdated { name });
            share_page_numbers(&mut indexes);
            Some(indexes)
        }
        // One side removed the index. That the other updated it is no reason for a conflict.
        Err(_) => {
            let is_generated = |side: &Element| is_protected(side) || wording(side) == wording(&base);
            versions.iter().flatten().all(is_generated).then(|| Three::from_fn(|_| base.clone()))
        }
    }
}

pub fn lower(trees: &mut Three<Element>, report: &mut Report) {
    let search = Search {
        is_wanted: |element| is_index(element) && !element.all().skip(1).any(is_index),
        is_setting: |_| false,
        hash_of_setting: |_| 0,
        clues: |index, _| {
            vec![Some(hash::of((&index.name, index.get("text:name")))), Some(hash::of(&index.name))]
        },
    };
    let indexes = search.in_versions(trees);
    let in_order: BTreeMap<usize, _> = indexes.values(trees, Element::clone).into_iter().collect();
    let mut new: Map<usize, Three<Element>> = in_order
        .into_iter()
        .filter_map(|(number, versions)| Some((number, lowered(versions, report)?)))
        .collect();
    for role in Role::ALL {
        indexes.edit(role, &mut trees[role], |number, index| {
            let body = new.get_mut(&number).and_then(|versions| versions[role].child_mut(BODY));
            if let (Some(old), Some(body)) = (index.child_mut(BODY), body) {
                *old = std::mem::take(body);
            }
        });
    }
}

/// Takes ours at each conflict among generated entries.
pub fn settle_conflicts(merged: &mut Element) {
    merged.walk(&mut |index| {
        let is_protected = is_protected(index);
        if is_index(index)
            && let Some(body) = index.child_mut(BODY)
        {
            settle_in(body, is_protected);
        }
    });
}

fn settle_in(parent: &mut Element, is_protected: bool) {
    for mut node in std::mem::take(&mut parent.children) {
        match node.element_mut() {
            Some(conflict) if conflict.conflict().is_some() => {
                let versions = conflict.versions();
                // Somebody may have typed in an index that is not protected, and those words must not be lost.
                let is_known = |role| wording(&versions[role]) == wording(&versions.theirs);
                let is_generated = is_protected || is_known(Role::Base) || is_known(Role::Ours);
                match conflict.conflict() {
                    Some(EngineConflict::Content { .. }) if is_generated => {
                        parent.children.extend(versions.ours.children)
                    }
                    Some(EngineConflict::Markup { .. }) if is_protected => {}
                    _ => parent.children.push(node),
                }
                continue;
            }
            Some(child) if child.name != TITLE => settle_in(child, is_protected),
            _ => {}
        }
        parent.children.push(node);
    }
}
