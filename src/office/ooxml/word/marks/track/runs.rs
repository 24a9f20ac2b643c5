//! Writes paired atoms as runs, inside the insertions and deletions that cover them.

use std::ptr;

use super::inline::{self, Entry};
use super::tracker::{Tracker, unless_empty};
use crate::office::ooxml::word::marks::likeness::meaning_of_all;
use crate::office::ooxml::word::marks::markers::is_marker;
use crate::office::ooxml::word::marks::revisions::DELETION;
use crate::office::ooxml::word::marks::text::text_element;
use crate::office::ooxml::word::markup::RUN;
use crate::office::ooxml::word::pieces::{Content, Field, Form, Piece, pieces};
use crate::office::ooxml::word::story::inner;
use crate::office::tracking::Fate;
use crate::office::tree::{Element, Node};

/// The versions of a text box or a note.
pub enum InnerStory<'a> {
    Both { old: &'a Element, new: &'a Element },
    One(&'a Element, Fate),
}

pub struct Runs<'t, 'a> {
    pub tracker: &'t mut Tracker<'a>,
    /// Gives the tracked blocks of a story within a run.
    pub track_story: fn(&mut Tracker, InnerStory) -> Vec<Node>,
}

/// No tracked change may hold a link or a `w:fldSimple`, so the changes stand inside these.
fn holds_its_changes(entry: &Entry) -> bool {
    match entry.atom.piece.content {
        Content::Wrapper(..) | Content::Field(_) => true,
        Content::BesideRuns(element) => element.name == "w:sdt" && entry.fate != Fate::Kept,
        _ => false,
    }
}

fn share_revisions(a: &Entry, b: &Entry) -> bool {
    let [first, second] = [a, b].map(|entry| entry.atom.piece.changes.iter().copied().map(ptr::from_ref));
    a.fate == b.fate && !holds_its_changes(a) && !holds_its_changes(b) && first.eq(second)
}

fn old_format<'a>(entry: &Entry<'a>) -> Option<&'a Element> {
    entry.was.unwrap_or(entry.atom.piece).format
}

fn share_run(a: &Entry, b: &Entry) -> bool {
    let (first, second) = (old_format(a), old_format(b));
    ptr::eq(a.atom.piece, b.atom.piece)
        && (first.map(ptr::from_ref) == second.map(ptr::from_ref)
            || meaning_of_all(first) == meaning_of_all(second))
}

impl Runs<'_, '_> {
    pub fn paired(&mut self, old: &[Piece], new: &[Piece]) -> Vec<Node> {
        self.write(&inline::paired(self.tracker, old, new))
    }

    pub fn all(&mut self, pieces: &[Piece], fate: Fate) -> Vec<Node> {
        self.write(&inline::all(self.tracker, pieces, fate))
    }

    fn write(&mut self, entries: &[Entry]) -> Vec<Node> {
        let mut nodes = Vec::new();
        for stretch in entries.chunk_by(share_revisions) {
            let Some(first) = stretch.first() else { continue };
            if holds_its_changes(first) {
                nodes.extend(self.holder(first));
                continue;
            }
            let revisions = self.tracker.revisions(&first.atom.piece.changes, first.fate);
            let is_deleted = revisions.iter().any(|revision| revision.name == DELETION);
            let mut content: Vec<Node> = stretch
                .chunk_by(share_run)
                .filter_map(|run| self.run(run, is_deleted))
                .map(Node::from)
                .collect();
            for revision in revisions.into_iter().rev() {
                content = vec![revision.with_children(content).into()];
            }
            nodes.extend(content);
        }
        nodes
    }

    fn holder(&mut self, entry: &Entry) -> Vec<Node> {
        let (wrapper, content) = match (&entry.atom.piece.content, entry.was.map(|was| &was.content)) {
            (Content::Field(field), _) => return self.field(field, entry.fate),
            (Content::Wrapper(wrapper, new), Some(Content::Wrapper(_, old))) => {
                (wrapper, self.paired(old, new))
            }
            (Content::Wrapper(wrapper, own), _) => (wrapper, self.all(own, entry.fate)),
            (Content::BesideRuns(control), _) => (control, self.all(&pieces(control), entry.fate)),
            _ => return Vec::new(),
        };
        self.tracker.wrapped(wrapper, content, entry.fate)
    }

    fn field(&mut self, field: &Field, fate: Fate) -> Vec<Node> {
        let result = &field.result;
        match &field.form {
            Form::Complex { head, tail } => {
                [head, result, tail].into_iter().flat_map(|part| self.all(part, fate)).collect()
            }
            Form::Simple(simple) if fate == Fate::Kept => {
                let content = self.all(result, fate);
                self.tracker.wrapped(simple, content, fate)
            }
            // Word would fill a `w:fldSimple` again after its result is gone. So it gets the long form.
            Form::Simple(simple) => {
                let point = |kind| Element::new("w:fldChar").with("w:fldCharType", kind);
                let mut begin = point("begin").with_children(simple.child("w:fldData").cloned());
                for (name, value) in
                    simple.attributes().filter(|(name, _)| matches!(*name, "w:fldLock" | "w:dirty"))
                {
                    begin.set(name, value);
                }
                let (separate, end) = (point("separate"), point("end"));
                let format = result.first().and_then(|first| first.format);
                let piece = |content| Piece { content, format, changes: Vec::new() };
                let head = [Content::InRun(&begin), Content::Code(field.code()), Content::InRun(&separate)]
                    .map(piece);
                [
                    self.all(&head, fate),
                    self.all(result, fate),
                    self.all(&[piece(Content::InRun(&end))], fate),
                ]
                .concat()
            }
        }
    }

    /// The entries are all of one piece.
    fn run(&mut self, entries: &[Entry], is_deleted: bool) -> Option<Element> {
        let first = entries.first()?;
        let [text_name, code_name] =
            if is_deleted { ["w:delText", "w:delInstrText"] } else { ["w:t", "w:instrText"] };
        let content = match &first.atom.piece.content {
            Content::Text(_) => text_element(
                text_name,
                &entries.iter().filter_map(|entry| entry.atom.character).collect::<String>(),
            ),
            Content::Code(code) => text_element(code_name, code),
            Content::InRun(object) => self.object(object, first),
            Content::BesideRuns(element) => return Some(Element::clone(element)),
            Content::Wrapper(..) | Content::Field(_) => return None,
        };
        let format = self.tracker.properties("w:rPr", old_format(first), first.atom.piece.format);
        Some(Element::new(RUN).with_children(unless_empty(format)).with_children([content]))
    }

    /// The object, with the changes in its text boxes or its note tracked.
    fn object(&mut self, object: &Element, entry: &Entry) -> Element {
        let own = inner::stories_in(object);
        let stories: Vec<InnerStory> = match entry.was.and_then(Piece::in_run) {
            Some(old) => inner::stories_in(old)
                .into_iter()
                .zip(own)
                .map(|(old, new)| InnerStory::Both { old, new })
                .collect(),
            None if entry.fate == Fate::Kept || is_marker(object) => Vec::new(),
            None => own.into_iter().map(|story| InnerStory::One(story, entry.fate)).collect(),
        };
        let tracked: Vec<Vec<Node>> =
            stories.into_iter().map(|story| (self.track_story)(self.tracker, story)).collect();
        let mut object = object.clone();
        inner::fill(&mut object, &tracked);
        object
    }
}
