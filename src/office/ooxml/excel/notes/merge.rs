//! Merges the versions of one cell's note. Its words decide, and its looks and its box are layout.

use crate::office::ooxml::excel::keyed;
use crate::office::ooxml::excel::markup::{ExcelElement, parsed};
use crate::office::ooxml::excel::note::Note;
use crate::office::properties::Merged;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

pub fn merge(versions: Three<Option<&Note>>, favor: Option<Role>) -> Merged<Option<Note>> {
    let says = versions.map(|note| note.map(Note::meaning));
    let clean = |value| Merged { value, is_contested: false };
    if let Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) } = versions {
        let notes = Three { base, ours, theirs };
        if says.ours == says.theirs {
            let is_shown =
                notes.map(|note| note.shape.as_ref().is_some_and(|shape| shape.find("x:Visible").is_some()));
            let shapes = notes.map(|note| &note.shape);
            let toggler = Side::BOTH.into_iter().find(|&side| is_shown.is_changed_only_by(side));
            let shape = toggler.map_or(shapes.merged_layout(), |side| shapes[side]);
            let looks = notes.map(|note| keyed::meaning(&note.comment));
            let note = if looks.merged_layout() == looks.ours { ours } else { theirs };
            return clean(Some(Note { shape: shape.clone(), ..note.clone() }));
        }
        if let Some(note) = merged_thread(notes).filter(|_| says.winner_by(|a, b| a == b).is_none()) {
            return clean(Some(note));
        }
    }
    match says.winner_by(|a, b| a == b) {
        Some(side) => clean(versions[side].cloned()),
        None => Merged { value: versions[favor.unwrap_or(Role::Ours)].cloned(), is_contested: true },
    }
}

/// Both sides may reply to one thread.
fn merged_thread(notes: Three<&Note>) -> Option<Note> {
    let starts = notes.map(|note| note.thread.first().and_then(|first| first.get("id")));
    if starts.base.is_none() || starts.base != starts.ours || starts.base != starts.theirs {
        return None;
    }
    let threads = notes.map(|note| Element::new("thread").with_children(note.thread.clone()));
    let mut merged = keyed::merge(threads.each_ref(), None);
    let mut thread = merged.root.take_where(|_| true);
    thread.get_mut(1..)?.sort_by_key(|reply| reply.plain("dT"));
    let mut note = Note { thread, ..notes.ours.clone() };
    let copy = note.words();
    let preface = copy.split_once("Comment:").map_or("", |(preface, _)| preface);
    note.set_words(&format!("{preface}Comment:\n    {}", note.thread_words().join("\nReply:\n    ")));
    merged.contests.is_empty().then_some(note)
}

/// A note without its box, for the switch of a conflict.
pub fn to_xml(note: &Note) -> String {
    let mut element =
        Element::new("note").with_children([&note.comment].into_iter().chain(&note.thread).cloned());
    element.set_plain("author", &note.author);
    element.source()
}

pub fn from_xml(xml: &str) -> Option<Note> {
    let mut element = parsed(xml)?;
    let comment = element.take_child("comment")?;
    Some(Note { comment, author: element.plain("author"), shape: None, thread: element.take_where(|_| true) })
}
