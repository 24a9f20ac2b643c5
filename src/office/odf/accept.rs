//! Accepts or rejects the tracked changes that stand for conflicts in a text. `track.rs` writes them.

use super::comments;
use super::markup::{CHANGES, OdfElement};
use super::track::{CHANGE_ID, DELETION_POINT, END_POINT, START_POINT};
use crate::conflict::Pick;
use crate::hash::{Map, Set};
use crate::office::comment::AUTHOR;
use crate::office::error::Unresolvable;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side};

/// These are removed when resolving leaves no text in them.
const REMOVED_IF_EMPTIED: [&str; 5] =
    ["text:list-item", "text:list", "table:table-row", "table:table", "text:section"];

/// An entry in the list of tracked changes that a merge wrote.
pub struct Region {
    /// Whose text it is. Ours is a deletion, and theirs an insertion.
    pub side: Side,
    /// The deleted paragraphs. When LibreOffice saves a flat file it leaves them in the text instead, between a
    /// start point and an end point, and then this is empty.
    pub deleted: Vec<Element>,
}

impl Region {
    /// The nodes for text that is typed in place of the deleted text. If that was one span, they get its format.
    fn retyped(&self, text: &str) -> Vec<Node> {
        match self.deleted.first().map(|paragraph| &paragraph.children[..]) {
            Some([Node::Element(span)]) if span.name == "text:span" => {
                vec![span.shell().with_text(text).into()]
            }
            _ => Element::default().with_text(text).children,
        }
    }

    /// Puts the deleted text back at the end of `open`. Each paragraph that this completes goes to `done`.
    fn restore(&self, open: &mut Element, done: &mut Vec<Node>) {
        for (index, paragraph) in self.deleted.iter().enumerate() {
            // Deleted words stand in a bare paragraph, and a deleted paragraph has its own tag.
            let is_whole = self.deleted.len() > 1 || paragraph.attributes().next().is_some();
            if index > 0 {
                done.push(std::mem::replace(open, paragraph.shell()).into());
            } else if open.children.is_empty() && is_whole {
                *open = paragraph.shell();
            }
            open.children.extend(paragraph.children.iter().cloned());
        }
    }
}

fn id_of_region(region: &Element) -> Option<&str> {
    region.get("text:id").or(region.get("xml:id"))
}

/// The tracked changes that merges wrote, by their ids.
pub fn regions_of_merges(tree: &Element) -> Map<String, Region> {
    let is_by_merge =
        |region: &Element| region.find("dc:creator").is_some_and(|author| author.text() == AUTHOR);
    tree.body().map(|body| regions_in(body, is_by_merge)).unwrap_or_default()
}

/// The wanted changes of a body, a header or a footer, by their ids.
pub fn regions_in(text: &Element, is_wanted: fn(&Element) -> bool) -> Map<String, Region> {
    let mut regions = Map::default();
    for region in text.child(CHANGES).into_iter().flat_map(Element::elements) {
        let Some(id) = id_of_region(region).filter(|_| is_wanted(region)) else { continue };
        let deletion = region.child("text:deletion");
        let side = if deletion.is_some() { Side::Ours } else { Side::Theirs };
        let deleted = deletion
            .into_iter()
            .flat_map(Element::elements)
            .filter(|child| child.name != "office:change-info");
        regions.insert(id.to_owned(), Region { side, deleted: deleted.cloned().collect() });
    }
    regions
}

/// Resolves the changes with these ids, and removes them from the list of changes.
pub fn resolve_changes(
    body: &mut Element,
    ids: &Set<&str>,
    regions: &Map<String, Region>,
    pick: Pick,
) -> Result<(), Unresolvable> {
    let typed = if let Pick::Text(text) = pick { Some(text) } else { None };
    Resolver { ids, regions, pick, typed }.resolve_in(body)?;
    for list in body.elements_mut().filter(|child| child.name == CHANGES) {
        list.children.retain(|node| node.element().and_then(id_of_region).is_none_or(|id| !ids.contains(id)));
    }
    Ok(())
}

struct Resolver<'a> {
    ids: &'a Set<&'a str>,
    regions: &'a Map<String, Region>,
    pick: Pick<'a>,
    /// The text to put in place of both sides, until it has been written.
    typed: Option<&'a str>,
}

/// Rebuilds the children of one element. A change can start in one paragraph and end in a later one, so the
/// paragraphs are read as one stream.
#[derive(Default)]
struct Stream<'a> {
    done: Vec<Node>,
    /// The paragraph that is being filled.
    open: Option<Element>,
    /// The id of the change whose text is being dropped, until its end point comes.
    dropping: Option<String>,
    /// When theirs is to come first: our deleted text, which waits for the end of theirs.
    waiting: Option<&'a Region>,
    /// The last node was a point of our text.
    follows_ours: bool,
    met_change: bool,
    typed_over_paragraphs: bool,
    cannot_swap_sides: bool,
}

impl Stream<'_> {
    fn add_block(&mut self, block: Node) {
        if self.dropping.is_none() {
            self.done.extend(self.open.take().map(Node::from));
            self.done.push(block);
        }
    }

    /// A paragraph break that lies in dropped text goes too, and the open paragraph goes on. If nothing is in
    /// that paragraph yet, the new one takes its place, so that the text keeps its own paragraph style.
    fn start_paragraph(&mut self, paragraph: Element) {
        if self.dropping.is_none() {
            self.done.extend(self.open.replace(paragraph).map(Node::from));
        } else if self.open.as_ref().is_none_or(|open| open.children.is_empty()) {
            self.open = Some(paragraph);
        }
    }

    fn add_inline(&mut self, node: Node) {
        self.follows_ours = false;
        // The comment of a conflict that is still open outlives the words around it.
        let stays = self.dropping.is_none() || node.element().and_then(comments::read).is_some();
        if let Some(open) = self.open.as_mut().filter(|_| stays) {
            open.children.push(node);
        }
    }

    fn finish(mut self) -> Result<Vec<Node>, Unresolvable> {
        if self.typed_over_paragraphs {
            Err(Unresolvable::SpansParagraphs)
        } else if self.cannot_swap_sides || self.waiting.is_some() {
            Err(Unresolvable::OnlyOursFirst)
        } else if self.dropping.is_some() {
            Err(Unresolvable::UnclosedChange)
        } else {
            self.done.extend(self.open.map(Node::from));
            Ok(self.done)
        }
    }
}

/// Keeps the last word of one side from running into the first word of the other.
fn end_word(paragraph: &mut Element) {
    if paragraph.text().ends_with(|last: char| !last.is_whitespace()) {
        paragraph.children.push(Node::Text(" ".into()));
    }
}

impl<'a> Resolver<'a> {
    /// The id of the change, if the node is a point of one that is being resolved.
    fn id_of<'n>(&self, node: &'n Node) -> Option<&'n str> {
        let point = node
            .element()
            .filter(|point| matches!(&*point.name, DELETION_POINT | START_POINT | END_POINT))?;
        point.get(CHANGE_ID).filter(|id| self.ids.contains(id))
    }

    /// Returns true if resolving has left the container without text or pictures.
    fn resolve_in(&mut self, container: &mut Element) -> Result<bool, Unresolvable> {
        let mut stream = Stream::default();
        let mut blocks = Vec::new();
        for mut node in std::mem::take(&mut container.children) {
            if let Some(child) = node.element_mut().filter(|child| child.name != CHANGES)
                && self.resolve_in(child)?
            {
                stream.met_change = true;
                if REMOVED_IF_EMPTIED.contains(&&*child.name) {
                    continue;
                }
            }
            blocks.push(node);
        }
        let has_several = blocks.iter().filter_map(Node::element).count() > 1;
        for block in blocks {
            match block {
                Node::Element(paragraph) if has_several && self.drops_all_of(&paragraph) => {
                    stream.met_change = true
                }
                Node::Element(paragraph) if paragraph.is_paragraph() => {
                    self.add_paragraph(paragraph, &mut stream)
                }
                other => stream.add_block(other),
            }
        }
        let met_change = stream.met_change;
        container.children = stream.finish()?;
        let is_kept = |element: &Element| element.name == "draw:frame" || comments::read(element).is_some();
        Ok(met_change && container.text().trim().is_empty() && !container.all().any(is_kept))
    }

    /// Beside a list or a table, each paragraph of a side is tracked by its text alone, and goes with that text.
    fn drops_all_of(&self, paragraph: &Element) -> bool {
        let (Some(first), Some(last)) = (paragraph.children.first(), paragraph.children.last()) else {
            return false;
        };
        let id = self.id_of(first).filter(|id| paragraph.is_paragraph() && self.id_of(last) == Some(id));
        id.and_then(|id| self.regions.get(id)).is_some_and(|region| {
            self.pick == Pick::One(region.side.other().into())
                && (region.deleted.len() == 1 || (first.is(START_POINT) && last.is(END_POINT)))
        })
    }

    fn add_paragraph(&mut self, mut paragraph: Element, stream: &mut Stream<'a>) {
        stream.typed_over_paragraphs |= stream.dropping.is_some() && matches!(self.pick, Pick::Text(_));
        let nodes = self.with_points_outside_spans(std::mem::take(&mut paragraph.children));
        stream.start_paragraph(paragraph);
        for node in nodes {
            match self.id_of(&node) {
                Some(id) => self.resolve_point(&node, id, stream),
                None => stream.add_inline(node),
            }
        }
    }

    fn resolve_point(&mut self, point: &Node, id: &str, stream: &mut Stream<'a>) {
        stream.met_change = true;
        let (Some(region), Some(open)) = (self.regions.get(id), &mut stream.open) else { return };
        if matches!(self.pick, Pick::Text(_)) {
            if let Some(text) = self.typed.take() {
                open.children.extend(region.retyped(text));
            }
            stream.dropping = point.is(START_POINT).then(|| id.to_owned());
            stream.typed_over_paragraphs |= region.deleted.len() > 1;
        } else if point.is(START_POINT) && self.pick == Pick::One(region.side.other().into()) {
            stream.dropping = Some(id.to_owned());
        } else if point.is(END_POINT) && stream.dropping.as_deref() == Some(id) {
            stream.dropping = None;
        } else if self.pick == Pick::Both(Side::Theirs) {
            if region.side == Side::Ours {
                stream.cannot_swap_sides |=
                    !point.is(DELETION_POINT) || stream.waiting.replace(region).is_some();
            } else if let Some(ours) = stream.waiting.take_if(|_| point.is(END_POINT)) {
                end_word(open);
                ours.restore(open, &mut stream.done);
            }
        } else if point.is(DELETION_POINT) && self.pick != Pick::One(Role::Theirs) {
            region.restore(open, &mut stream.done);
        } else if self.pick == Pick::Both(Side::Ours) && region.side == Side::Theirs && stream.follows_ours {
            end_word(open);
        }
        stream.follows_ours = region.side == Side::Ours;
    }

    /// Splits spans and links around the points, so that each point is a child of its paragraph.
    fn with_points_outside_spans(&self, nodes: Vec<Node>) -> Vec<Node> {
        let mut out = Vec::new();
        for node in nodes {
            match node {
                Node::Element(mut span)
                    if matches!(&*span.name, "text:span" | "text:a") && !span.children.is_empty() =>
                {
                    let inner = self.with_points_outside_spans(std::mem::take(&mut span.children));
                    for run in inner.chunk_by(|a, b| self.id_of(a).is_none() && self.id_of(b).is_none()) {
                        match run {
                            [point] if self.id_of(point).is_some() => out.push(point.clone()),
                            _ => out.push(span.shell().with_children(run.to_vec()).into()),
                        }
                    }
                }
                other => out.push(other),
            }
        }
        out
    }
}
