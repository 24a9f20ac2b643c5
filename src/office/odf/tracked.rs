//! Accepts or rejects the tracked changes that stand for conflicts in a text document.

use std::cell::Cell;

use super::comments::AUTHOR;
use super::marks::CHANGES;
use super::tree::{Element, Node};
use super::{OfficeError, unmergeable};
use crate::conflict::Pick;
use crate::hash::{Map, Set};
use crate::sides::{Role, Side};

const POINTS: [&str; 3] = ["text:change", "text:change-start", "text:change-end"];

pub struct Region {
    /// The side whose text this is: ours is deleted, and theirs inserted.
    pub side: Side,
    /// Empty in a flat file that LibreOffice saved: there, deleted text stays between two points.
    pub deleted: Vec<Element>,
}

impl Region {
    /// Text that was all in one span keeps that formatting.
    fn retyped(&self, text: &str) -> Vec<Node> {
        match self.deleted.first().map(|paragraph| &paragraph.children[..]) {
            Some([Node::Element(span)]) if span.name == "text:span" => vec![span.shell().saying(text).into()],
            _ => Element::default().saying(text).children,
        }
    }

    /// Puts the deleted text back at the end of `open`. Each paragraph that this completes goes to `done`.
    fn restore(&self, open: &mut Element, done: &mut Vec<Node>) {
        for (index, part) in self.deleted.iter().enumerate() {
            if index > 0 {
                done.push(std::mem::replace(open, part.shell()).into());
            } else if open.children.is_empty() && self.deleted.len() > 1 {
                *open = part.shell();
            }
            open.children.extend(part.children.iter().cloned());
        }
    }
}

/// Keeps the last word of one side from running into the first of the other.
fn end_word(paragraph: &mut Element) {
    if paragraph.text().ends_with(|last: char| !last.is_whitespace()) {
        paragraph.children.push(Node::Text(" ".into()));
    }
}

/// Our tracked changes by id.
pub fn our_regions(tree: &Element) -> Map<String, Region> {
    let regions = tree.body().and_then(|body| body.child(CHANGES)).into_iter().flat_map(Element::elements);
    let ours =
        regions.filter(|region| region.find("dc:creator").is_some_and(|author| author.text() == AUTHOR));
    let side =
        |region: &Element| if region.child("text:deletion").is_some() { Side::Ours } else { Side::Theirs };
    let deleted = |region: &Element| {
        region
            .child("text:deletion")
            .into_iter()
            .flat_map(Element::elements)
            .filter(|child| child.name != "office:change-info")
            .cloned()
            .collect()
    };
    ours.filter_map(|region| {
        Some((
            region.get("text:id").or(region.get("xml:id"))?.to_owned(),
            Region { side: side(region), deleted: deleted(region) },
        ))
    })
    .collect()
}

/// Settles the changes with these ids, and drops their regions.
pub fn settle(
    body: &mut Element,
    ids: &Set<&str>,
    regions: &Map<String, Region>,
    pick: Pick,
) -> Result<(), OfficeError> {
    let typed = Cell::new(if let Pick::Text(text) = pick { Some(text) } else { None });
    settle_changes(body, &Changes { ids, regions, pick, typed })?;
    for list in body.elements_mut().filter(|child| child.name == CHANGES) {
        list.children.retain(|node| {
            node.element().is_none_or(|region| {
                region.get("text:id").or(region.get("xml:id")).is_none_or(|id| !ids.contains(id))
            })
        });
    }
    Ok(())
}

struct Changes<'a> {
    ids: &'a Set<&'a str>,
    regions: &'a Map<String, Region>,
    pick: Pick<'a>,
    /// Text to put in place of both sides, until it is written.
    typed: Cell<Option<&'a str>>,
}

impl Changes<'_> {
    fn id_of<'n>(&self, node: &'n Node) -> Option<&'n str> {
        node.element()
            .filter(|point| POINTS.contains(&&*point.name))?
            .get("text:change-id")
            .filter(|id| self.ids.contains(id))
    }

    /// Splits spans and links around our change points, so that those are children of the paragraph.
    fn hoisted(&self, nodes: Vec<Node>) -> Vec<Node> {
        let mut out = Vec::new();
        for node in nodes {
            let Node::Element(mut span) = node else {
                out.push(node);
                continue;
            };
            if !matches!(&*span.name, "text:span" | "text:a") || span.children.is_empty() {
                out.push(span.into());
                continue;
            }
            let inner = self.hoisted(std::mem::take(&mut span.children));
            for run in inner.chunk_by(|a, b| self.id_of(a).is_none() && self.id_of(b).is_none()) {
                out.push(if self.id_of(&run[0]).is_some() {
                    run[0].clone()
                } else {
                    span.shell().holding(run.to_vec()).into()
                });
            }
        }
        out
    }
}

/// True if settling left this element without any text, where it had some: the shell of a list item or row.
fn settle_changes(container: &mut Element, changes: &Changes) -> Result<bool, OfficeError> {
    let (mut touched, mut is_long) = (false, false);
    let mut kept = Vec::new();
    for mut node in std::mem::take(&mut container.children) {
        if let Some(child) = node.element_mut().filter(|child| child.name != CHANGES) {
            let emptied = settle_changes(child, changes)?;
            touched |= emptied;
            if emptied
                && matches!(
                    &*child.name,
                    "text:list-item" | "text:list" | "table:table-row" | "table:table" | "text:section"
                )
            {
                continue;
            }
        }
        kept.push(node);
    }
    // The paragraphs as one stream, in which a paragraph's shell stands for its start.
    let (mut current, mut skipping): (Option<Element>, Option<String>) = (None, None);
    // To put theirs first, ours waits for the end of theirs.
    let (mut waiting, mut is_apart, mut follows_ours) = (None::<&Region>, false, false);
    for node in kept {
        let mut paragraph = match node {
            Node::Element(paragraph) if paragraph.is_paragraph() => paragraph,
            _ if skipping.is_some() => continue,
            other => {
                container.children.extend(current.take().map(Node::from).into_iter().chain([other]));
                continue;
            }
        };
        is_long |= skipping.is_some() && matches!(changes.pick, Pick::Text(_));
        let nodes = changes.hoisted(std::mem::take(&mut paragraph.children));
        if skipping.is_none() || current.as_ref().is_none_or(|open| open.children.is_empty()) {
            container
                .children
                .extend(current.replace(paragraph).filter(|_| skipping.is_none()).map(Node::from));
        }
        for node in nodes {
            let Some(open) = current.as_mut() else { break };
            let Some(id) = changes.id_of(&node) else {
                follows_ours = false;
                open.children.extend(skipping.is_none().then_some(node));
                continue;
            };
            touched = true;
            let Some(region) = changes.regions.get(id) else { continue };
            if matches!(changes.pick, Pick::Text(_)) {
                open.children.extend(changes.typed.take().into_iter().flat_map(|text| region.retyped(text)));
                skipping = node.is("text:change-start").then(|| id.to_owned());
                is_long |= region.deleted.len() > 1;
            } else if node.is("text:change-start") && changes.pick == Pick::One(region.side.other().into()) {
                skipping = Some(id.to_owned());
            } else if node.is("text:change-end") && skipping.as_deref() == Some(id) {
                skipping = None;
            } else if changes.pick == Pick::Both(Side::Theirs) {
                if region.side == Side::Ours {
                    is_apart |= !node.is("text:change") || waiting.replace(region).is_some();
                } else if let Some(ours) = waiting.take_if(|_| node.is("text:change-end")) {
                    end_word(open);
                    ours.restore(open, &mut container.children);
                }
            } else if node.is("text:change") && changes.pick != Pick::One(Role::Theirs) {
                region.restore(open, &mut container.children);
            } else if changes.pick == Pick::Both(Side::Ours) && region.side == Side::Theirs && follows_ours {
                end_word(open);
            }
            follows_ours = region.side == Side::Ours;
        }
    }
    container.children.extend(current.map(Node::from));
    if is_long {
        return Err(unmergeable(
            "this conflict spans paragraphs; take a side, and then edit it in the office suite",
        ));
    } else if is_apart || waiting.is_some() {
        return Err(unmergeable("here both can only be taken with ours first"));
    } else if skipping.is_some() {
        return Err(unmergeable(
            "a tracked change runs out of its list or table; settle it in the office suite",
        ));
    }
    Ok(touched && container.text().trim().is_empty() && container.find("draw:frame").is_none())
}
