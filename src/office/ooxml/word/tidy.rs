//! The last pass over the merged stories. Their paragraphs come from two versions, so a range may be there twice or
//! by half, and two things may have one id.

use super::document::{Document, Kind};
use super::free_ids::FreeIds;
use super::headings::put_bookmarks_back;
use super::markup::{
    BOOKMARK_START, COMMENT_RANGE, FALLBACK, ID, NAME, PARAGRAPH_ID, RANGES, VALUE, shown, walk_shown,
};
use super::noise::is_revision;
use crate::hash::{Map, Set};
use crate::office::tree::{Element, Node};

pub fn tidy(merged: &mut Document, ours: &IdCounts) {
    put_bookmarks_back(merged);
    let comments =
        merged.entries(Kind::Comments).filter_map(|comment| comment.get(ID)).map(str::to_owned).collect();
    let mut ranges = Ranges { comments, seen: Set::default(), open: Set::default() };
    for story in merged.stories_mut() {
        ranges.remove_extra_edges(story);
        ranges.close_open(story);
    }
    make_ids_unique(merged, ours);
}

/// The name of an element, and the value of its id or name.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Label(&'static str, String);

struct Ranges {
    /// The ids of the comments that exist.
    comments: Set<String>,
    seen: Set<Label>,
    /// By the name of the element that would end each.
    open: Set<Label>,
}

impl Ranges {
    fn remove_extra_edges(&mut self, parent: &mut Element) {
        parent.children.retain_mut(|node| {
            let Some(child) = node.element_mut().filter(|child| child.name != FALLBACK) else { return true };
            self.remove_extra_edges(child);
            self.is_wanted(child)
        });
    }

    fn is_wanted(&mut self, edge: &Element) -> bool {
        let Some(id) = edge.get(ID) else { return true };
        let Some(range) = RANGES.into_iter().find(|range| edge.name == range.start || edge.name == range.end)
        else {
            return true;
        };
        let label = Label(range.end, id.to_owned());
        if edge.name == range.end {
            return self.open.remove(&label);
        }
        let name = edge.get(NAME).filter(|_| range.start == BOOKMARK_START);
        (range != COMMENT_RANGE || self.comments.contains(id))
            && name.is_none_or(|name| self.seen.insert(Label(range.start, name.to_owned())))
            && self.seen.insert(label.clone())
            && self.open.insert(label)
    }

    /// A range whose end is gone ends where it starts.
    fn close_open(&mut self, story: &mut Element) {
        if self.open.is_empty() {
            return;
        }
        walk_shown(story, &mut |parent| {
            for node in std::mem::take(&mut parent.children) {
                let end = node.element().and_then(|start| {
                    let (range, id) =
                        (RANGES.into_iter().find(|range| start.name == range.start)?, start.get(ID)?);
                    self.open
                        .remove(&Label(range.end, id.to_owned()))
                        .then(|| Element::new(range.end).with(ID, id))
                });
                parent.children.push(node);
                parent.children.extend(end.map(Node::from));
            }
        });
    }
}

/// The things that must not share an id with another of their kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Numbered {
    Revision,
    Drawing,
    Control,
    ParagraphOrRow,
}

impl Numbered {
    fn attribute(self) -> &'static str {
        match self {
            Numbered::Revision => ID,
            Numbered::Drawing => "id",
            Numbered::Control => VALUE,
            Numbered::ParagraphOrRow => PARAGRAPH_ID,
        }
    }

    fn id_of(element: &Element) -> Option<(Numbered, String)> {
        let kind = match &*element.name {
            "w:p" | "w:tr" => Numbered::ParagraphOrRow,
            "wp:docPr" => Numbered::Drawing,
            "w:id" => Numbered::Control,
            name if is_revision(name) => Numbered::Revision,
            _ => return None,
        };
        Some((kind, element.get(kind.attribute())?.to_owned()))
    }
}

/// How often each id occurs in a document.
pub struct IdCounts(Map<(Numbered, String), usize>);

impl IdCounts {
    pub fn of(document: &Document) -> IdCounts {
        let mut counts = Map::default();
        for id in document.stories().flat_map(shown).filter_map(Numbered::id_of) {
            *counts.entry(id).or_default() += 1;
        }
        IdCounts(counts)
    }
}

/// An id may occur as often as it does in ours, so that our paragraphs keep their bytes.
fn make_ids_unique(merged: &mut Document, ours: &IdCounts) {
    let numbers = merged.stories().flat_map(shown).filter_map(|element| match &*element.name {
        "wp:docPr" => element.get("id"),
        "w:id" => element.get(VALUE),
        _ => element.get(ID),
    });
    let mut free = FreeIds::besides(numbers);
    let mut counts: Map<(Numbered, String), usize> = Map::default();
    for story in merged.stories_mut() {
        walk_shown(story, &mut |element| {
            let Some(id) = Numbered::id_of(element) else { return };
            let (kind, allowed) = (id.0, ours.0.get(&id).copied().unwrap_or(1));
            if *counts.entry(id).and_modify(|count| *count += 1).or_insert(1) <= allowed {
                return;
            }
            match kind {
                Numbered::ParagraphOrRow => {
                    element.remove_attributes(|name, _| [PARAGRAPH_ID, "w14:textId"].contains(&name))
                }
                _ => element.set(kind.attribute(), &free.next_number()),
            }
        });
    }
}
