//! Writes the looks of characters into a tree, as spans and as the boundaries of tracked changes. It walks the
//! tree just as `Flow::strip` does, so the characters come in the same order.

use std::collections::VecDeque;

use compact_str::CompactString;

use super::characters::Look;
use super::markup::{Boundary, Format, Inline, TextMarkup, Tracking, classify};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};
use crate::xml::text::{escaped, normalized, unescaped};

/// The other formats of a character that the sides formatted differently.
#[derive(Clone, PartialEq)]
pub struct Dispute {
    pub base: Format,
    pub theirs: Format,
}

/// Characters in a row that look the same, and share a span.
#[derive(Clone, Default)]
struct Run {
    len: usize,
    look: Look,
    dispute: Option<Dispute>,
}

/// The looks of a flow's characters, from its start. Characters beyond the last run are plain.
#[derive(Default)]
pub struct Looks {
    runs: VecDeque<Run>,
    /// Nodes to put in, each with the index of the character that it goes before. In rising order.
    notes: VecDeque<(usize, Node)>,
    /// The next character starts a run, whatever its look.
    is_cut: bool,
}

impl Looks {
    pub fn push(&mut self, format: &Format, tracking: &Tracking, dispute: Option<&Dispute>) {
        let is_same = |run: &Run| {
            (&run.look.format, &run.look.tracking, run.dispute.as_ref()) == (format, tracking, dispute)
        };
        if std::mem::take(&mut self.is_cut) || !self.runs.back().is_some_and(is_same) {
            let look = Look { format: format.clone(), tracking: tracking.clone() };
            self.runs.push_back(Run { len: 0, look, dispute: dispute.cloned() });
        }
        self.repeat_last();
    }

    /// Makes the next character start a span.
    pub fn cut(&mut self) {
        self.is_cut = true;
    }

    pub fn repeat_last(&mut self) {
        match self.runs.back_mut() {
            Some(run) => run.len += 1,
            None => self.runs.push_back(Run { len: 1, ..Run::default() }),
        }
    }

    pub fn add_note(&mut self, before: usize, note: Node) {
        self.notes.push_back((before, note));
    }

    /// The tree must have no spans.
    pub fn write<M: TextMarkup>(self, tree: &mut Element) {
        Writer { looks: self, run: Run::default(), position: 0, open: Tracking::new() }.story::<M>(tree);
    }
}

struct Writer {
    looks: Looks,
    /// The run of the character that was written last. Its `len` counts the characters that are still to come.
    run: Run,
    position: usize,
    /// The tracked changes whose start is written, and whose end is not.
    open: Tracking,
}

/// Children of a paragraph that go into one span.
struct Piece {
    format: Format,
    dispute: Option<Dispute>,
    nodes: Vec<Node>,
}

#[derive(Default)]
struct Pieces {
    all: Vec<Piece>,
    /// The next node starts a piece, whatever its format.
    is_cut: bool,
}

impl Pieces {
    /// The nodes of the last piece, which is begun here unless it has this format.
    fn with_format(&mut self, format: &Format, dispute: Option<&Dispute>) -> &mut Vec<Node> {
        let is_same = |last: &Piece| (&last.format, last.dispute.as_ref()) == (format, dispute);
        if std::mem::take(&mut self.is_cut) || !self.all.last().is_some_and(is_same) {
            self.all.push(Piece { format: format.clone(), dispute: dispute.cloned(), nodes: Vec::new() });
        }
        let last = self.all.len() - 1;
        &mut self.all[last].nodes
    }

    fn add_plain(&mut self, node: Node) {
        self.with_format(&Format::new(), None).push(node);
    }

    fn into_nodes<M: TextMarkup>(self) -> Vec<Node> {
        let mut all = Vec::new();
        for Piece { format, dispute, nodes } in self.all {
            match dispute {
                None => all.extend(M::formatted(nodes, &format)),
                Some(Dispute { base, theirs }) => {
                    let formats = Three { base, ours: format, theirs };
                    let versions = formats.map(|format| M::formatted(nodes.clone(), &format));
                    all.push(Element::content_conflict(versions).into());
                }
            }
        }
        all
    }
}

impl Writer {
    /// Writes blocks into which no tracked change reaches from outside, and out of which none reaches.
    fn story<M: TextMarkup>(&mut self, element: &mut Element) {
        let outer = std::mem::take(&mut self.open);
        self.blocks::<M>(element);
        self.end_changes_in::<M>(&mut element.children, &[]);
        self.open = outer;
    }

    fn blocks<M: TextMarkup>(&mut self, element: &mut Element) {
        if M::is_paragraph(element) {
            let mut pieces = self.inline::<M>(element);
            // The end of the paragraph is a character of the flow too.
            self.advance::<M>(&mut pieces);
            element.children = pieces.into_nodes::<M>();
            return;
        }
        let outer = M::confines_changes(element).then(|| self.open.clone());
        for index in 0..element.children.len() {
            let (before, rest) = element.children.split_at_mut(index);
            match rest[0].element_mut() {
                Some(version) if version.holds_version(Role::Base) => {}
                // Either version of a conflict may be dropped later, so no change may reach into one.
                Some(part) if part.is_conflict_part() => {
                    self.end_changes_in::<M>(before, &[]);
                    self.story::<M>(part);
                }
                Some(child) => self.blocks::<M>(child),
                None => {}
            }
        }
        if let Some(outer) = outer {
            self.end_changes_in::<M>(&mut element.children, &outer);
        }
    }

    /// Ends the open changes, except those that `stay`, in the last paragraph among the nodes.
    fn end_changes_in<M: TextMarkup>(&mut self, nodes: &mut [Node], stay: &[String]) {
        for element in nodes.iter_mut().rev().filter_map(Node::element_mut) {
            if self.open.iter().all(|change| stay.contains(change)) {
                return;
            }
            if M::is_paragraph(element) {
                element.children.extend(self.ends::<M>(stay));
            } else if !element.is_conflict_part() {
                self.end_changes_in::<M>(&mut element.children, stay);
            }
        }
    }

    /// The ends of the open changes, except those that `stay`.
    fn ends<M: TextMarkup>(&mut self, stay: &[String]) -> Vec<Node> {
        let ending = self.open.extract_if(.., |change| !stay.contains(change));
        ending.map(|change| M::boundary_node(Boundary::End(&change))).collect()
    }

    /// Takes the children out of a paragraph or a wrapper.
    fn inline<M: TextMarkup>(&mut self, parent: &mut Element) -> Pieces {
        let mut pieces = Pieces::default();
        for node in std::mem::take(&mut parent.children) {
            match node {
                Node::Text(text) => self.text::<M>(text, &mut pieces),
                Node::Element(element) if !element.holds_version(Role::Base) => {
                    self.element::<M>(element, &mut pieces);
                }
                Node::Element(_) | Node::Other(_) => pieces.add_plain(node),
            }
        }
        pieces
    }

    fn element<M: TextMarkup>(&mut self, mut element: Element, pieces: &mut Pieces) {
        if let Inline::Object = classify::<M>(&element) {
            self.advance::<M>(pieces);
            let Run { look, dispute, .. } = self.run.clone();
            self.story::<M>(&mut element);
            return pieces.with_format(&look.format, dispute.as_ref()).push(element.into());
        }
        if element.is_conflict_part() {
            for end in self.ends::<M>(&[]) {
                pieces.add_plain(end);
            }
        }
        element.children = self.inline::<M>(&mut element).into_nodes::<M>();
        if element.is_conflict_part() {
            element.children.extend(self.ends::<M>(&[]));
        }
        pieces.add_plain(element.into());
    }

    fn text<M: TextMarkup>(&mut self, source: CompactString, pieces: &mut Pieces) {
        let text = unescaped(&source);
        let mut rest = &*text;
        while !rest.is_empty() {
            self.advance::<M>(pieces);
            // The characters that follow can go into the same node, up to the next run or note.
            let to_next_note = self.looks.notes.front().map_or(usize::MAX, |(at, _)| at - self.position);
            let more = rest.chars().skip(1).take(self.run.len.min(to_next_note)).count();
            self.run.len -= more;
            self.position += more;
            let end = rest.char_indices().nth(1 + more).map_or(rest.len(), |(end, _)| end);
            let (part, after) = rest.split_at(end);
            // Text that stays in one piece keeps its spelling.
            let is_whole = part.len() == text.len() && normalized(&source) == part;
            let spelled = if is_whole { source.clone() } else { escaped(part).into() };
            pieces.with_format(&self.run.look.format, self.run.dispute.as_ref()).push(Node::Text(spelled));
            rest = after;
        }
    }

    /// Goes on to the next character, and adds the notes and boundaries that stand before it.
    fn advance<M: TextMarkup>(&mut self, pieces: &mut Pieces) {
        if self.run.len == 0 {
            self.run = self.looks.runs.pop_front().unwrap_or(Run { len: usize::MAX, ..Run::default() });
            pieces.is_cut = self.run.dispute.is_none();
        }
        self.run.len -= 1;
        let tracking = self.run.look.tracking.clone();
        let mut marks = self.ends::<M>(&tracking);
        let due = self.looks.notes.iter().take_while(|(at, _)| *at <= self.position).count();
        marks.extend(self.looks.notes.drain(..due).map(|(_, note)| note));
        for change in tracking {
            if !self.open.contains(&change) {
                marks.push(M::boundary_node(Boundary::Start(&change)));
                self.open.push(change);
            }
        }
        for mark in marks {
            pieces.add_plain(mark);
        }
        self.position += 1;
    }
}
