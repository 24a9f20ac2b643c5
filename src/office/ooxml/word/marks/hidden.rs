//! The side of a conflict that is not shown, as a comment carries it, and how it is put into the document.
//!
//! A save renumbers lists, notes and headers. So where the hidden side refers to one that the shown side refers
//! to too, it holds the position of that reference: `#0` is whatever the first such reference says by then.

use super::anchors::id_on_ticket;
use super::markers::{self, Salvaged, is_marker};
use super::text::text_of;
use crate::hash::Set;
use crate::office::comment::{Change, Comment, Landmarks, Route, Start, Switch, digest, key_from, source_of};
use crate::office::error::Unresolvable;
use crate::office::ooxml::word::markup::{ID, PARAGRAPH, VALUE, is_note};
use crate::office::ooxml::word::properties::key_attribute;
use crate::office::tree::path::{Path, at, at_mut, lineage, parent};
use crate::office::tree::{Element, Node, fragment};
use crate::xml::tag::prefix;

const LANDMARKS: Landmarks = Landmarks {
    is_wrapper: |_| false,
    key: |element| key_from(element, key_attribute(&element.name).filter(|_| !is_note(element)).as_slice()),
    said: |element| text_of([element]).split_whitespace().collect(),
};
/// Starts the position of a reference.
const POSITION: char = '#';

/// The attribute in which a save renumbers such an element.
fn renumbered(element: &Element) -> Option<&'static str> {
    match &*element.name {
        "w:numId" if element.get(VALUE) != Some("0") => Some(VALUE),
        "w:footnoteReference" | "w:endnoteReference" => Some(ID),
        "w:headerReference" | "w:footerReference" => Some("r:id"),
        _ => None,
    }
}

/// What the references of the same kind as `reference` say in the shown side.
fn counterparts<'a>(shown: &'a Element, reference: &Element) -> Vec<&'a str> {
    let is_alike =
        |own: &&Element| own.name == reference.name && own.get("w:type") == reference.get("w:type");
    shown.all().filter(is_alike).filter_map(|own| own.get(renumbered(own)?)).collect()
}

pub struct Hidden {
    side: Element,
    shown_blocks: usize,
    /// A digest of the words that it would replace.
    shown_words: String,
}

fn digest_of_words(blocks: &Element) -> String {
    digest(&(LANDMARKS.said)(blocks))
}

impl Hidden {
    /// `None` if the side has a list, note, bookmark or comment of its own, which a save would drop or renumber.
    pub fn new(shown: &Element, mut side: Element) -> Option<Hidden> {
        let shown_markers: Set<_> = markers::ids_in([shown]).collect();
        let mut is_complete = markers::ids_in([&side]).all(|marker| shown_markers.contains(&marker));
        markers::remove(&mut side, &mut is_marker);
        side.walk(&mut |reference| {
            let Some(name) = renumbered(reference) else { return };
            match counterparts(shown, reference).iter().position(|&own| Some(own) == reference.get(name)) {
                Some(position) => reference.set(name, &format!("{POSITION}{position}")),
                // Links travel with the comment.
                None => is_complete &= name == "r:id",
            }
        });
        is_complete.then(|| Hidden {
            side,
            shown_blocks: shown.elements().count(),
            shown_words: digest_of_words(shown),
        })
    }

    /// The shown side follows the ticket at this path.
    pub fn into_switch(self, part: &str, tree: &Element, ticket: &[usize]) -> Switch {
        let siblings = at(tree, parent(ticket)).map_or(&[][..], |holder| &holder.children);
        let index = ticket.last().copied().unwrap_or_default();
        let is_block = |at: &usize| siblings[*at].element().is_some_and(|own| id_on_ticket(own).is_none());
        let xml = source_of(self.side.children.iter().cloned());
        let (sibling, change) = match (self.shown_blocks.checked_sub(1), (0..index).rfind(is_block)) {
            (Some(following), _) => {
                ((index..siblings.len()).find(is_block), Change::Replace { xml, following })
            }
            (None, Some(previous)) => (Some(previous), Change::After(xml)),
            (None, None) => (None, Change::First(xml)),
        };
        let (subject, changes) = ([parent(ticket), sibling.as_slice()].concat(), vec![change]);
        let mut steps = LANDMARKS.steps(tree, &subject, &changes);
        // Even the only comment of a document needs this, since the comments of conflicts are still to come.
        for (step, note) in
            steps.iter_mut().zip(&lineage(tree, &subject)[1..]).filter(|(_, own)| is_note(own))
        {
            step.says = Some(digest_of_words(note));
        }
        let names =
            self.side.all().flat_map(|own| own.attributes().map(|(name, _)| name).chain([&*own.name]));
        let root = tree.elements().next();
        let declared =
            |prefix: &str| Some((prefix.to_owned(), root?.get(&format!("xmlns:{prefix}"))?.to_owned()));
        Switch {
            changes,
            route: Some(Route { start: Start::Part(part.to_owned()), steps }),
            prefixes: names.map(prefix).filter(|&own| own != "w").filter_map(declared).collect(),
            cells: Some(self.shown_words),
            ..Switch::default()
        }
    }
}

fn outdated(comment: &Comment) -> Unresolvable {
    Unresolvable::Outdated { cause: comment.cause.clone() }
}

/// The path of the element that the comment's switch is for.
pub fn subject(tree: &Element, comment: &Comment) -> Result<Path, Unresolvable> {
    let Switch { route, changes, .. } = &comment.switch;
    route
        .as_ref()
        .and_then(|route| LANDMARKS.follow(tree, &route.steps, changes))
        .ok_or_else(|| outdated(comment))
}

/// Makes the changes of the comment's switch.
pub fn show(tree: &mut Element, subject: &[usize], comment: &Comment) -> Result<(), Unresolvable> {
    for change in &comment.switch.changes {
        let removed =
            Element::default().with_children(change.apply(tree, subject).ok_or_else(|| outdated(comment))?);
        if matches!(change, Change::Replace { .. }) {
            let count = change.xml().and_then(fragment).map_or(0, |side| side.children.len());
            let is_unedited =
                comment.switch.cells.as_ref().is_none_or(|words| *words == digest_of_words(&removed));
            let added = subject
                .last()
                .and_then(|&first| at_mut(tree, parent(subject))?.children.get_mut(first..first + count));
            added
                .filter(|_| is_unedited)
                .and_then(|added| inherit(added, &removed))
                .ok_or_else(|| outdated(comment))?;
        }
    }
    for (prefix, namespace) in &comment.switch.prefixes {
        let declaration = format!("xmlns:{prefix}");
        if let Some(root) = tree.elements_mut().find(|root| root.get(&declaration).is_none()) {
            root.set(&declaration, namespace);
        }
    }
    Ok(())
}

/// Gives the new blocks the references and the markers of those that they replace. `None` if a reference is gone.
fn inherit(added: &mut [Node], removed: &Element) -> Option<()> {
    let mut is_complete = true;
    for block in added.iter_mut().filter_map(Node::element_mut) {
        block.walk(&mut |reference| {
            let Some(name) = renumbered(reference) else { return };
            let Some(position) = reference.get(name).and_then(|own| own.strip_prefix(POSITION)) else {
                return;
            };
            match position
                .parse()
                .ok()
                .and_then(|position: usize| counterparts(removed, reference).get(position).copied())
            {
                Some(value) => reference.set(name, value),
                None => is_complete = false,
            }
        });
    }
    let mut blocks = added.iter_mut().filter_map(Node::element_mut);
    if let Some(paragraph) = blocks.find_map(|block| block.find_mut(&|inner| inner.name == PARAGRAPH)) {
        Salvaged::from(removed).put_into(paragraph);
    }
    is_complete.then_some(())
}
