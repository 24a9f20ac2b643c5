//! Gives each new comment its place in the body.
//!
//! A *ticket* stands where a comment belongs. Word allows no comment in a header or a text box, and one in a
//! tracked paragraph or row would go with that. So the comment is tied to the first paragraph from there on that
//! stays whatever is accepted. That of a note stands at the note's reference, and that of a header at the start.

use indexmap::IndexMap;

use super::markers::{COMMENT_REFERENCE, content_start};
use super::revisions;
use super::stories::NoteId;
use crate::office::ooxml::word::document::{Document, Kind};
use crate::office::ooxml::word::markup::{ID, PARAGRAPH, ROW, RUN, SECTION, shown};
use crate::office::tree::{Element, Node};

const TICKET: &str = "ticket";

/// `id` is that of the comment.
pub fn ticket(id: &str) -> Element {
    Element::new(TICKET).with(ID, id)
}

pub fn id_on_ticket(element: &Element) -> Option<&str> {
    element.get(ID).filter(|_| element.name == TICKET)
}

/// Replaces the tickets by the marks of their comments. `at_start` has the ids of comments that have no ticket.
pub fn place(document: &mut Document, at_start: Vec<String>) {
    let mut placer = Placer { unstarted: at_start, ..Placer::default() };
    for root in document.stories_mut().filter(|root| root.child("w:body").is_none()) {
        for child in root.elements_mut() {
            if let Some(note) = NoteId::of(child) {
                placer.by_note.insert(note, take_tickets(child));
            }
        }
        placer.unstarted.extend(take_tickets(root));
    }
    let Some(body) = document.root_mut(Kind::Main).and_then(|root| root.child_mut("w:body")) else { return };
    placer.visit(body);
    placer.unstarted.extend(std::mem::take(&mut placer.by_note).into_values().flatten());
    placer.finish(body);
}

fn take_tickets(element: &mut Element) -> Vec<String> {
    let mut ids = Vec::new();
    element.walk(&mut |parent| {
        parent.children.retain(|node| {
            let id = node.element().and_then(id_on_ticket);
            ids.extend(id.map(str::to_owned));
            id.is_none()
        });
    });
    ids
}

#[derive(Default)]
struct Placer {
    /// The comments that wait for the reference to their note.
    by_note: IndexMap<NoteId, Vec<String>>,
    /// The comments that wait for a paragraph to start in.
    unstarted: Vec<String>,
    /// The comments that wait for a paragraph to end in.
    started: Vec<String>,
}

fn ends(ids: Vec<String>) -> impl Iterator<Item = Node> {
    ids.into_iter().flat_map(|id| {
        let reference = Element::new(RUN).with_children([Element::new(COMMENT_REFERENCE).with(ID, &id)]);
        [Element::new("w:commentRangeEnd").with(ID, &id).into(), reference.into()]
    })
}

/// LibreOffice forgets that a picture is tracked if the reference to a comment follows it. And when it saves a
/// paragraph with tracked properties, it forgets a change with which that starts.
fn needs_reference_first(paragraph: &Element) -> bool {
    paragraph.all().any(|inner| matches!(&*inner.name, "w:drawing" | "w:pPrChange"))
}

impl Placer {
    fn visit(&mut self, parent: &mut Element) {
        parent.children.retain_mut(|node| {
            let Some(child) = node.element_mut() else { return true };
            if let Some(id) = id_on_ticket(child) {
                self.unstarted.push(id.to_owned());
                return false;
            }
            let is_tracked = !revisions::of_block(child).is_empty();
            match &*child.name {
                PARAGRAPH => {
                    self.collect(child);
                    self.mark(child, is_tracked);
                }
                ROW if is_tracked => self.collect(child),
                _ => self.visit(child),
            }
            true
        });
    }

    fn collect(&mut self, block: &mut Element) {
        self.unstarted.extend(take_tickets(block));
        for note in shown(block).filter_map(NoteId::referred_to_by) {
            self.unstarted.extend(self.by_note.swap_remove(&note).into_iter().flatten());
        }
    }

    fn mark(&mut self, paragraph: &mut Element, is_tracked: bool) {
        let (at, starting) = (content_start(paragraph), std::mem::take(&mut self.unstarted));
        let starts = starting.iter().map(|id| Node::from(Element::new("w:commentRangeStart").with(ID, id)));
        paragraph.children.splice(at..at, starts);
        if is_tracked {
            self.started.extend(starting);
        } else {
            let end =
                if needs_reference_first(paragraph) { at + starting.len() } else { paragraph.children.len() };
            paragraph.children.splice(end..end, ends(starting));
            paragraph.children.splice(at..at, ends(std::mem::take(&mut self.started)));
        }
    }

    /// The comments that are left end in the last paragraph of the body.
    fn finish(&mut self, body: &mut Element) {
        if self.unstarted.is_empty() && self.started.is_empty() {
            return;
        }
        let end = body.children.iter().rposition(|node| node.is(SECTION)).unwrap_or(body.children.len());
        let last = body.children[..end].iter().rposition(|node| node.element().is_some());
        if !last.is_some_and(|last| body.children[last].is(PARAGRAPH)) {
            body.children.insert(end, Element::new(PARAGRAPH).into());
        }
        if let Some(paragraph) = body.elements_mut().filter(|block| block.name == PARAGRAPH).last() {
            self.mark(paragraph, true);
            paragraph.children.extend(ends(std::mem::take(&mut self.started)));
        }
    }
}
