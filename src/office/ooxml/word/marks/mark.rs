//! Turns the conflicts of a merge into tracked changes with a comment: Reject gives ours, and Accept gives theirs.
//!
//! That is checked for each conflict. If it does not hold, the document shows ours, and the comment holds theirs.

use super::contested::{Stretch, stretches};
use super::draft::{self, is_draft};
use super::fields::Balance;
use super::hidden::Hidden;
use super::likeness::hold_the_same;
use super::revisions::{Stamp, Stamps};
use super::settle::settled;
use super::span::{self, verdict_for};
use super::text::text_of;
use super::track::{End, Purpose, track};
use super::{anchors, comments, markers, stories, wording};
use crate::hash::Map;
use crate::office::comment::Comment;
use crate::office::error::OfficeError;
use crate::office::ooxml::luggage;
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::word::document::Document;
use crate::office::ooxml::word::free_ids::FreeIds;
use crate::office::ooxml::word::story::conflicts::{Notes, is_conflict, taking};
use crate::office::tree::path::{at, paths_of};
use crate::office::tree::{Element, Node};
use crate::sides::{Side, Three};

/// `placeless` are the conflicts that are about no text.
pub fn mark(merge: &mut Merge, document: &mut Document, placeless: Vec<Comment>) {
    let needs_marks = |element: &Element| is_conflict(element) || is_draft(element);
    if placeless.is_empty() && !document.stories().flat_map(Element::all).any(needs_marks) {
        return;
    }
    let mut marker = Marker::new(document);
    let at_start = placeless.into_iter().map(|comment| marker.add_comment(comment)).collect();
    for (name, part) in document.0.iter_mut().filter(|(_, part)| part.kind.has_paragraphs()) {
        marker.root = part.tree.elements().next().map(|root| root.name.to_string()).unwrap_or_default();
        draft::remove_copies(&mut part.tree);
        marker.visit(&mut part.tree);
        marker.add_switches(merge, name, &part.tree);
    }
    for new in &mut marker.comments {
        new.comment.labels = merge.report.labels.clone();
    }
    marker.finish(&mut merge.result, document, at_start);
    stories::refer_to_each_once(document);
}

/// Puts comments at the start of the document.
pub fn add_comments(package: &mut Parts, comments: Vec<Comment>) -> Result<(), OfficeError> {
    let mut document = stories::read(package)?;
    let mut marker = Marker::new(&document);
    let at_start = comments.into_iter().map(|comment| marker.add_comment(comment)).collect();
    marker.finish(package, &mut document, at_start);
    stories::write(package, document);
    Ok(())
}

struct NewComment {
    id: String,
    stamp: Stamp,
    comment: Comment,
}

struct Marker {
    ids: FreeIds,
    stamps: Stamps,
    comments: Vec<NewComment>,
    /// The sides that are not shown, by the ids of their comments.
    hidden: Map<String, Hidden>,
    /// The name of the root of the story that is being marked.
    root: String,
}

impl Marker {
    fn new(document: &Document) -> Marker {
        let (ids, stamps) = (stories::free_ids(document.stories()), Stamps::free_in(document.stories()));
        Marker { ids, stamps, comments: Vec::new(), hidden: Map::default(), root: String::new() }
    }

    /// Returns the comment's id.
    fn add_comment(&mut self, comment: Comment) -> String {
        let (id, stamp) = (self.ids.next_number(), self.stamps.take());
        self.comments.push(NewComment { id: id.clone(), stamp, comment });
        id
    }

    fn ticket_for_draft(&mut self, draft: &Element) -> Option<Element> {
        let mut comment = draft::read(draft)?;
        comment.cause += wording::in_story(&self.root);
        Some(anchors::ticket(&self.add_comment(comment)))
    }

    fn visit(&mut self, parent: &mut Element) {
        if !parent.elements().any(is_conflict) {
            return self.visit_each(&mut parent.children);
        }
        for mut stretch in stretches(std::mem::take(&mut parent.children)) {
            if stretch.conflicts().next().is_some() {
                self.mark_stretch(&stretch, &mut parent.children);
            } else {
                self.visit_each(&mut stretch.nodes);
                parent.children.extend(stretch.nodes);
            }
        }
    }

    fn visit_each(&mut self, nodes: &mut [Node]) {
        for child in nodes.iter_mut().filter_map(Node::element_mut) {
            if is_draft(child) {
                *child = self.ticket_for_draft(child).unwrap_or_default();
            } else {
                self.visit(child);
            }
        }
    }

    /// Adds what stands for the stretch to `marked`.
    fn mark_stretch(&mut self, stretch: &Stretch, marked: &mut Vec<Node>) {
        let mut drafts: Vec<Element> = Vec::new();
        let versions = Three::from_fn(|role| {
            let mut version = Element::default().with_children(taking(role, &stretch.nodes, Notes::Settled));
            markers::remove(&mut version, &mut |inner| {
                if is_draft(inner) && !drafts.contains(inner) {
                    drafts.push(inner.clone());
                }
                is_draft(inner)
            });
            version
        });
        marked.extend(drafts.iter().filter_map(|draft| self.ticket_for_draft(draft)).map(Node::from));

        let conflicts: Vec<Node> = stretch.conflicts().cloned().map(Node::from).collect();
        let contested =
            Three::from_fn(|role| Element::default().with_children(taking(role, &conflicts, Notes::Settled)));
        let cause = wording::cause(&contested) + wording::in_story(&self.root);
        let (id, stamp) = (self.ids.next_number(), self.stamps.take());
        marked.push(anchors::ticket(&id).into());
        let comment = match self.tracked(&versions, stretch.end, &stamp) {
            Some(nodes) => {
                let sides = Three { base: quotable_base(&nodes, &versions.base), ..Three::default() };
                marked.extend(nodes);
                Comment { tracked: true, sides, ..Comment::new(&cause) }
            }
            None => {
                let comment = Comment { sides: wording::quotes(&versions), ..Comment::keeping_ours(&cause) };
                self.hidden
                    .extend(Hidden::new(&versions.ours, versions.theirs).map(|hidden| (id.clone(), hidden)));
                marked.extend(versions.ours.children);
                comment
            }
        };
        self.comments.push(NewComment { id, stamp, comment });
    }

    /// `None` if tracked changes cannot give both sides exactly.
    fn tracked(&mut self, versions: &Three<Element>, end: End, stamp: &Stamp) -> Option<Vec<Node>> {
        let [ours, theirs] = Side::BOTH.map(|side| versions[side].elements().collect::<Vec<_>>());
        let has_whole_fields = |blocks: &[&Element]| Balance::of(blocks.iter().copied()).is_whole();
        // Word tracks no changes in a comment.
        if self.root == "w:comments" || !has_whole_fields(&ours) || !has_whole_fields(&theirs) {
            return None;
        }
        let nodes = track(&ours, &theirs, end, &Purpose::Conflict(stamp.clone()), &mut self.ids);
        let is_own = |change: &Element| Stamp::of(change).as_ref() == Some(stamp);
        let gives = |side| hold_the_same(settled(&nodes, verdict_for(side), &is_own), versions[side].clone());
        let has_changes = nodes.iter().filter_map(Node::element).flat_map(Element::all).any(is_own);
        (has_changes && Side::BOTH.into_iter().all(gives)).then_some(nodes)
    }

    /// The ways to the hidden sides are known only once the whole story is marked.
    fn add_switches(&mut self, merge: &mut Merge, part: &str, tree: &Element) {
        let tickets = paths_of(tree, |element| anchors::id_on_ticket(element).is_some());
        let tickets: Map<&str, &[usize]> = tickets
            .iter()
            .filter_map(|path| Some((anchors::id_on_ticket(at(tree, path)?)?, &path[..])))
            .collect();
        for NewComment { id, comment, .. } in &mut self.comments {
            if let Some((hidden, ticket)) = self.hidden.remove(id).zip(tickets.get(id.as_str())) {
                comment.switch = hidden.into_switch(part, tree, ticket);
                luggage::pack_links(merge, part, &mut comment.switch);
            }
        }
    }

    fn finish(self, package: &mut Parts, document: &mut Document, at_start: Vec<String>) {
        anchors::place(document, at_start);
        let part = comments::part_in(package, document);
        let new = self
            .comments
            .iter()
            .map(|new| comments::element(package, &part, &new.id, &new.stamp, &new.comment));
        comments::add(document, new.collect());
    }
}

/// The words of the base, if typing them in place of the conflict gives the base exactly.
fn quotable_base(tracked: &[Node], base: &Element) -> Option<String> {
    let mut tree = Element::default().with_children(tracked.iter().cloned());
    let span = span::all_in(&tree).into_values().min_by_key(span::Span::position)?;
    let [before, after] = span.context(&tree);
    let words = text_of([base]).strip_prefix(&before)?.strip_suffix(&after)?.to_owned();
    span.put_text(&mut tree, &words).ok()?;
    // Reading a comment drops the spaces at the start of a quote.
    (words.starts_with(|first: char| !first.is_whitespace()) && hold_the_same(tree, base.clone()))
        .then_some(words)
}
