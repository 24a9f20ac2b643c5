//! Puts children in the order that the ODF 1.3 schema asks for. If ours adds named ranges and theirs adds a
//! sheet at the same place, the engine takes both, but does not know which must come first.

use crate::office::tree::{Element, Node};

/// Stands for all the children that the list does not name.
const OTHERS: &str = "*";

const TEXT: &[&str] = &[
    "office:forms",
    "text:tracked-changes",
    "table:tracked-changes",
    "text:variable-decls",
    "text:sequence-decls",
    "text:user-field-decls",
    "text:dde-connection-decls",
    "text:alphabetical-index-auto-mark-file",
    "table:calculation-settings",
    "table:content-validations",
    "table:label-ranges",
    "presentation:header-decl",
    "presentation:footer-decl",
    "presentation:date-time-decl",
    OTHERS,
    "presentation:settings",
    "table:named-expressions",
    "table:database-ranges",
    "table:data-pilot-tables",
    "table:consolidation",
    "table:dde-links",
];
const TABLE: &[&str] = &[
    "table:title",
    "table:desc",
    "table:table-source",
    "office:dde-source",
    "table:scenario",
    "office:forms",
    "table:shapes",
    OTHERS,
    "table:named-expressions",
];
const PAGE: &[&str] = &[
    "svg:title",
    "svg:desc",
    "style:header",
    "style:header-left",
    "style:header-first",
    "style:footer",
    "style:footer-left",
    "style:footer-first",
    "draw:layer-set",
    "office:forms",
    OTHERS,
    "presentation:animations",
    "anim:par",
    "presentation:notes",
];
const PAGE_LAYOUT: &[&str] = &[OTHERS, "style:header-style", "style:footer-style"];
const PAGE_PROPERTIES: &[&str] = &["style:background-image", "style:columns", OTHERS];
const STYLE: &[&str] = &[OTHERS, "style:paragraph-properties", "style:text-properties", "style:map"];

fn order_within(parent: &str) -> Option<&'static [&'static str]> {
    Some(match parent {
        "office:text" | "office:spreadsheet" | "office:presentation" | "office:drawing" => TEXT,
        "table:table" => TABLE,
        "draw:page" | "style:master-page" => PAGE,
        "style:page-layout" => PAGE_LAYOUT,
        "style:page-layout-properties" => PAGE_PROPERTIES,
        "style:style" | "style:default-style" => STYLE,
        _ => return None,
    })
}

/// The schema does not know the elements of other namespaces. They stay behind the child that they follow.
fn is_extension(name: &str) -> bool {
    ["loext:", "calcext:", "officeooo:", "tableooo:"].iter().any(|prefix| name.starts_with(prefix))
}

/// For each child, its place in the order. White space goes with the element after it.
fn ranks(parent: &Element, order: &[&str]) -> Vec<usize> {
    let place_of = |name: &str| order.iter().position(|known| *known == name);
    let mut ranks = Vec::with_capacity(parent.children.len());
    for (index, child) in parent.children.iter().enumerate() {
        if let Node::Element(child) = child {
            let own = place_of(&child.name).or(place_of(OTHERS)).filter(|_| !is_extension(&child.name));
            ranks.resize(index + 1, own.or(ranks.last().copied()).unwrap_or(0));
        }
    }
    ranks.resize(parent.children.len(), order.len());
    ranks
}

pub fn is_right(tree: &Element) -> bool {
    tree.all().all(|parent| order_within(&parent.name).is_none_or(|order| ranks(parent, order).is_sorted()))
}

pub fn set_right(tree: &mut Element) {
    tree.walk(&mut |parent| {
        let Some(ranks) = order_within(&parent.name).map(|order| ranks(parent, order)) else { return };
        if !ranks.is_sorted() {
            let mut ranked: Vec<(usize, Node)> = ranks.into_iter().zip(parent.children.drain(..)).collect();
            ranked.sort_by_key(|(rank, _)| *rank);
            parent.children.extend(ranked.into_iter().map(|(_, node)| node));
        }
    });
}
