//! Writes a conflict in a text as tracked changes: ours as a deletion, and theirs as an insertion. Rejecting
//! both gives ours, and accepting both gives theirs.
//!
//! The text holds only *points*, which are empty elements with an id. A deletion is one point, and its text is
//! kept in the document's list of changes. An insertion is a start point and an end point around its text.

use super::markup::{CHANGES, OdfElement, is_paragraph};
use crate::office::comment::{AUTHOR, DATE};
use crate::office::tracking::Fate;
use crate::office::tree::{Element, Node};
use crate::sides::Side;

pub const DELETION_POINT: &str = "text:change";
pub const START_POINT: &str = "text:change-start";
pub const END_POINT: &str = "text:change-end";
/// The attribute of a point that names its change.
pub const CHANGE_ID: &str = "text:change-id";

/// In all its methods, `note` is the conflict's comment, and the marks are added to the end of `parent`.
pub struct Tracker {
    /// The new entries for the list of changes.
    regions: Vec<Element>,
    /// How the new ids start. No id of the document starts so.
    id_prefix: String,
    author: &'static str,
    /// How many changes have been made.
    count: usize,
}

/// The points around the text of a change.
pub struct Points {
    pub start: Node,
    pub end: Node,
}

/// The author and the date of a comment or tracked change that a merge writes.
pub fn signature() -> [Element; 2] {
    signature_of(AUTHOR)
}

fn signature_of(author: &str) -> [Element; 2] {
    [Element::new("dc:creator").with_text(author), Element::new("dc:date").with_text(DATE)]
}

fn point(name: &str, id: &str) -> Node {
    Element::new(name).with(CHANGE_ID, id).into()
}

fn as_paragraph(node: Option<&mut Node>) -> Option<&mut Element> {
    node?.element_mut().filter(|element| element.is_paragraph())
}

fn put_first(paragraphs: &mut [Node], marks: impl IntoIterator<Item = Node>) {
    if let Some(first) = as_paragraph(paragraphs.first_mut()) {
        first.children.splice(..0, marks);
    }
}

fn put_last(paragraphs: &mut [Node], mark: Node) {
    if let Some(last) = as_paragraph(paragraphs.last_mut()) {
        last.children.push(mark);
    }
}

impl Tracker {
    pub fn new(tree: &Element, author: &'static str) -> Tracker {
        let ids: Vec<&str> = tree.all().filter_map(|element| element.get("text:id")).collect();
        let mut prefixes = (0..).map(|number| format!("conflict{number}x"));
        let id_prefix =
            prefixes.find(|prefix| ids.iter().all(|id| !id.starts_with(prefix))).unwrap_or_default();
        Tracker { regions: Vec::new(), id_prefix, author, count: 0 }
    }

    /// Adds the changes so far to the list of a body, a header or a footer. That is made if there is none.
    pub fn list_changes_in(&mut self, text: &mut Element) {
        let regions = std::mem::take(&mut self.regions);
        match text.child_mut(CHANGES) {
            _ if regions.is_empty() => {}
            Some(list) => list.children.extend(regions.into_iter().map(Node::from)),
            None => {
                let list = Element::new(CHANGES).with("text:track-changes", "false");
                text.children.insert(0, list.with_children(regions).into());
            }
        }
    }

    /// The points for text that stays in its place, even if it is deleted. Text that is kept needs none.
    pub fn range(&mut self, fate: Fate) -> Option<Points> {
        match fate {
            Fate::Kept => None,
            Fate::Deleted => Some(self.points("text:deletion")),
            Fate::Inserted => Some(self.insertion()),
        }
    }

    /// For a conflict within a paragraph.
    pub fn track_words(&mut self, note: Node, ours: Vec<Node>, theirs: Vec<Node>, parent: &mut Element) {
        parent.children.push(note);
        if !ours.is_empty() {
            parent.children.push(self.deletion(vec![Element::new("text:p").with_children(ours).into()]));
        }
        if !theirs.is_empty() {
            self.insert(theirs, parent);
        }
    }

    /// For a conflict about whole paragraphs, list items or rows. `rest` are the nodes that will follow it.
    ///
    /// Where only one side has paragraphs, the change also takes in the break to the next paragraph, or else
    /// that to the previous one. Otherwise an empty paragraph would be left when they are removed.
    pub fn track_blocks(
        &mut self,
        note: Node,
        mut ours: Vec<Node>,
        mut theirs: Vec<Node>,
        parent: &mut Element,
        rest: &mut [Node],
    ) {
        ours.retain(|node| !node.is_blank());
        theirs.retain(|node| !node.is_blank());
        if !ours.iter().chain(&theirs).all(is_paragraph) {
            return self.track_inside_blocks(note, [ours, theirs], parent);
        }
        let next = as_paragraph(rest.iter_mut().find(|node| !node.is_blank()));
        let previous = as_paragraph(parent.children.iter_mut().rfind(|node| !node.is_blank()));
        match (next, previous) {
            _ if !ours.is_empty() && !theirs.is_empty() => {
                let deletion = self.deletion(ours);
                let Points { start, end } = self.insertion();
                put_first(&mut theirs, [note, deletion, start]);
                put_last(&mut theirs, end);
            }
            (Some(next), _) if ours.is_empty() => {
                let Points { start, end } = self.insertion();
                put_first(&mut theirs, [note, start]);
                next.children.insert(0, end);
            }
            (None, Some(previous)) if ours.is_empty() => {
                let Points { start, end } = self.insertion();
                previous.children.extend([note, start]);
                put_last(&mut theirs, end);
            }
            (Some(next), _) => {
                ours.push(next.shell().into());
                next.children.splice(..0, [note, self.deletion(ours)]);
            }
            (None, Some(previous)) => {
                ours.insert(0, previous.shell().into());
                previous.children.extend([note, self.deletion(ours)]);
            }
            (None, None) => return self.track_inside_blocks(note, [ours, theirs], parent),
        }
        parent.children.extend(theirs);
    }

    /// List items and rows cannot be tracked themselves. So those of both sides are kept, and the text of each
    /// paragraph in them is tracked.
    fn track_inside_blocks(&mut self, note: Node, ours_and_theirs: [Vec<Node>; 2], parent: &mut Element) {
        let mut note = Some(note);
        for (side, mut blocks) in Side::BOTH.into_iter().zip(ours_and_theirs) {
            for block in blocks.iter_mut().filter_map(Node::element_mut) {
                self.track_each_paragraph(block, side, &mut note);
            }
            parent.children.extend(blocks);
        }
    }

    /// The first paragraph takes the note.
    fn track_each_paragraph(&mut self, element: &mut Element, side: Side, note: &mut Option<Node>) {
        if !element.is_paragraph() {
            for child in element.elements_mut() {
                self.track_each_paragraph(child, side, note);
            }
            return;
        }
        let content = std::mem::take(&mut element.children);
        element.children.extend(note.take());
        match side {
            Side::Ours => {
                let deletion = self.deletion(vec![element.shell().with_children(content).into()]);
                element.children.push(deletion);
            }
            Side::Theirs => self.insert(content, element),
        }
    }

    fn insert(&mut self, content: Vec<Node>, parent: &mut Element) {
        let Points { start, end } = self.insertion();
        parent.children.push(start);
        parent.children.extend(content);
        parent.children.push(end);
    }

    fn deletion(&mut self, paragraphs: Vec<Node>) -> Node {
        point(DELETION_POINT, &self.add_region("text:deletion", paragraphs))
    }

    fn insertion(&mut self) -> Points {
        self.points("text:insertion")
    }

    fn points(&mut self, kind: &str) -> Points {
        let id = self.add_region(kind, Vec::new());
        Points { start: point(START_POINT, &id), end: point(END_POINT, &id) }
    }

    /// Returns the id of the new entry.
    fn add_region(&mut self, kind: &str, content: Vec<Node>) -> String {
        self.count += 1;
        let id = format!("{}{}", self.id_prefix, self.count);
        let info = Element::new("office:change-info").with_children(signature_of(self.author));
        let change = Element::new(kind).with_children([info]).with_children(content);
        let region = Element::new("text:changed-region").with("xml:id", &id).with("text:id", &id);
        self.regions.push(region.with_children([change]));
        id
    }
}
