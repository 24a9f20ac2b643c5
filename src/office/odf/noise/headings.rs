//! The bookmarks that an update of the table of contents puts around each new heading.
//!
//! Their names are random, so two sides that both update it give one heading two different bookmarks. For the
//! merge they become an attribute of the heading, which lists the bookmarks that it has in any version.

use std::collections::BTreeSet;

use super::fields::steady_text;
use crate::hash;
use crate::office::counterparts::Search;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

pub const BOOKMARKS: &str = "generated-bookmarks";
const GENERATED: &str = "__RefHeading__";
const START: &str = "text:bookmark-start";
const END: &str = "text:bookmark-end";
const NAME: &str = "text:name";
/// Stands between the names in the attribute. A name that holds it is left alone.
const SEPARATOR: &str = "|";

fn is_bookmark(node: &Node) -> bool {
    node.element()
        .is_some_and(|element| element.name.starts_with("text:bookmark") && element.children.is_empty())
}

/// The names of the generated bookmarks among the marks that come first in `nodes`.
fn leading<'a>(nodes: impl Iterator<Item = &'a Node>, kind: &str) -> BTreeSet<String> {
    let marks = nodes.take_while(|node| is_bookmark(node)).filter(|node| node.is(kind));
    let names = marks.filter_map(|node| node.element()?.get(NAME));
    names.filter(|name| name.starts_with(GENERATED) && !name.contains(SEPARATOR)).map(str::to_owned).collect()
}

/// The generated bookmarks that span the whole paragraph.
fn generated_around(paragraph: &Element) -> BTreeSet<String> {
    &leading(paragraph.children.iter(), START) & &leading(paragraph.children.iter().rev(), END)
}

pub fn lower(trees: &mut Three<Element>) {
    let search = Search {
        is_wanted: |element| {
            element.name == "text:h" || (element.is_paragraph() && !generated_around(element).is_empty())
        },
        is_setting: |_| false,
        hash_of_setting: |_| 0,
        clues: |heading, _| {
            vec![generated_around(heading).first().map(hash::of), Some(hash::of(steady_text(heading)))]
        },
    };
    let headings = search.in_versions(trees);
    let versions = headings.values(trees, generated_around);
    for role in Role::ALL {
        headings.edit(role, &mut trees[role], |number, heading| {
            let Some(versions) = versions.get(&number) else { return };
            let all: BTreeSet<&str> = versions.iter().flatten().flatten().map(String::as_str).collect();
            let is_generated = |node: &Node| node.element()?.get(NAME).map(|name| all.contains(name));
            heading.children.retain(|node| !is_bookmark(node) || is_generated(node) != Some(true));
            if !all.is_empty() {
                heading.set(BOOKMARKS, &Vec::from_iter(all).join(SEPARATOR));
            }
        });
    }
}

pub fn raise(tree: &mut Element) {
    tree.walk(&mut |heading| {
        let Some(names) = heading.remove(BOOKMARKS) else { return };
        let marks =
            |kind| names.split(SEPARATOR).map(move |name| Node::from(Element::new(kind).with(NAME, name)));
        heading.children.splice(..0, marks(START));
        heading.children.extend(marks(END));
    });
}
