//! Tracks the differences between two versions of a paragraph.

use std::ptr;
use std::rc::Rc;

use super::writer::{Writer, is_marker};
use crate::hash;
use crate::office::odf::markup::OdfElement;
use crate::office::odf::text::continues_paragraph;
use crate::office::tracking::{Aligned, Fate, Token, Untracked, align_tokens, cut_into_words};
use crate::office::tree::path::{Path, at, at_mut, paths_of};
use crate::office::tree::{Element, Node};
use crate::xml::text::unescaped;

const SPACES: &str = "text:s";
/// A longer row of spaces counts as one object, so that a number in a file cannot use up the memory.
const MAX_SPACES: u32 = 200;

/// Gives the tracked blocks of a note or a text box, from its old and its new version.
pub type TrackText = fn(&mut Writer, &Element, &Element) -> Vec<Node>;

#[derive(Clone, Copy)]
enum What<'a> {
    Character(char),
    Object(&'a Element),
}

struct Atom<'a> {
    what: What<'a>,
    /// The spans and links around it, from the outermost inwards.
    spans: Rc<[&'a Element]>,
}

impl Atom<'_> {
    fn is_marker(&self) -> bool {
        matches!(self.what, What::Object(element) if is_marker(element))
    }

    /// LibreOffice tracks only the frames and shapes that stand in the line like a character.
    fn floats(&self) -> bool {
        matches!(self.what, What::Object(object) if object.get("text:anchor-type").is_some_and(|kind| kind != "as-char"))
    }
}

fn atoms(paragraph: &Element) -> Vec<Atom<'_>> {
    let mut atoms = Vec::new();
    add_atoms(paragraph, &Rc::from([]), &mut true, &mut atoms);
    atoms
}

/// White space in the source counts as one space, and as none at the start of the paragraph.
fn add_atoms<'a>(
    parent: &'a Element,
    spans: &Rc<[&'a Element]>,
    skips_space: &mut bool,
    atoms: &mut Vec<Atom<'a>>,
) {
    let atom = |what| Atom { what, spans: spans.clone() };
    for node in &parent.children {
        match node {
            Node::Text(text) => {
                for character in unescaped(text).chars() {
                    let is_space = character.is_ascii_whitespace();
                    if !(is_space && *skips_space) {
                        atoms.push(atom(What::Character(if is_space { ' ' } else { character })));
                    }
                    *skips_space = is_space;
                }
            }
            Node::Element(span) if continues_paragraph(span) && !span.children.is_empty() => {
                let says_something = span.attributes().next().is_some();
                let inner = spans.iter().copied().chain(says_something.then_some(span)).collect();
                add_atoms(span, &inner, skips_space, atoms);
            }
            Node::Element(child) => {
                match child.count("text:c") {
                    count @ ..=MAX_SPACES if child.name == SPACES => {
                        atoms.extend((0..count).map(|_| atom(What::Character(' '))));
                    }
                    _ => atoms.push(atom(What::Object(child))),
                }
                *skips_space &= is_marker(child);
            }
            Node::Other(_) => {}
        }
    }
}

/// The bodies of notes and text boxes. Writer tracks no changes in the text of a shape.
fn texts_in(object: &Element) -> Vec<Path> {
    paths_of(object, |inner| matches!(&*inner.name, "text:note-body" | "draw:text-box"))
}

fn key_of_object(object: &Element) -> u64 {
    let mut frame = object.clone();
    for path in texts_in(object) {
        if let Some(text) = at_mut(&mut frame, &path) {
            text.children.clear();
        }
    }
    // A save numbers frames and notes anew, and rounds up the least height of a frame.
    frame.walk(&mut |inner| {
        inner.remove_attributes(|name, _| matches!(name, "draw:name" | "draw:z-index" | "fo:min-height"))
    });
    frame.children.retain(|node| !node.is("text:note-citation"));
    frame.meaning()
}

fn words<'s, 'a>(atoms: &'s [Atom<'a>]) -> Vec<&'s [Atom<'a>]> {
    let character = |atom: &Atom| if let What::Character(own) = atom.what { Some(own) } else { None };
    cut_into_words(atoms, Atom::is_marker, character)
}

fn token(word: &[Atom]) -> Token {
    let unmarked = || word.iter().filter(|atom| !atom.is_marker());
    let key = |atom: &Atom| {
        let look = atom.spans.iter().fold(0, |state, span| hash::of((state, span.shell().meaning())));
        match atom.what {
            What::Character(character) => hash::of((look, character)),
            What::Object(object) => hash::of((look, key_of_object(object))),
        }
    };
    Token {
        key: unmarked().fold(0, |state, atom| hash::of((state, key(atom)))),
        has_substance: unmarked()
            .any(|atom| !matches!(atom.what, What::Character(own) if !own.is_alphanumeric())),
    }
}

/// An atom of the result.
struct Entry<'a> {
    spans: &'a [&'a Element],
    fate: Fate,
    content: Content,
}

enum Content {
    Character(char),
    Object(Element),
}

/// The content of the new paragraph, with the differences from the old one tracked.
pub fn track(writer: &mut Writer, old: &Element, new: &Element, track_text: TrackText) -> Vec<Node> {
    let old = writer.copy_of_old(old);
    let (old, new) = (atoms(&old), atoms(new));
    let (old, new) = (words(&old), words(&new));
    let [old_tokens, new_tokens] =
        [&old, &new].map(|words| words.iter().map(|word| token(word)).collect::<Vec<_>>());
    let mut entries = Vec::new();
    for step in align_tokens(&old_tokens, &new_tokens) {
        let (word, fate, before) = match step {
            Aligned::Old(at) => (old[at], Fate::Deleted, &[][..]),
            Aligned::New(at) => (new[at], Fate::Inserted, &[][..]),
            Aligned::Both { old: old_at, new: new_at } => (new[new_at], Fate::Kept, old[old_at]),
        };
        for atom in word {
            if atom.floats() && fate != Fate::Kept {
                writer.untracked.push(Untracked::Layout);
            }
            let content = match (atom.what, before.first().map(|was| was.what)) {
                _ if atom.floats() && fate == Fate::Deleted => continue,
                (What::Character(character), _) => Content::Character(character),
                (What::Object(object), Some(What::Object(was))) => {
                    Content::Object(tracked_object(writer, was, object, track_text))
                }
                (What::Object(object), _) => Content::Object(object.clone()),
            };
            let fate = if atom.is_marker() || atom.floats() { Fate::Kept } else { fate };
            entries.push(Entry { spans: &atom.spans, fate, content });
        }
    }
    let mut nodes = Vec::new();
    for stretch in entries.chunk_by(|a, b| a.fate == b.fate) {
        let points = stretch.first().and_then(|first| writer.tracker.range(first.fate));
        let (start, end) = points.map(|points| (points.start, points.end)).unzip();
        nodes.extend(start.into_iter().chain(written(stretch, 0)).chain(end));
    }
    nodes
}

fn tracked_object(writer: &mut Writer, old: &Element, new: &Element, track_text: TrackText) -> Element {
    let mut object = new.clone();
    for (old_path, path) in texts_in(old).into_iter().zip(texts_in(new)) {
        if let (Some(old_text), Some(text)) = (at(old, &old_path), at_mut(&mut object, &path)) {
            text.children = track_text(writer, old_text, text);
        }
    }
    object
}

/// The entries inside their spans, from that depth inwards.
fn written(entries: &[Entry], depth: usize) -> Vec<Node> {
    let span_of = |entry: &Entry| entry.spans.get(depth).copied().map(ptr::from_ref);
    let is_character = |entry: &Entry| matches!(entry.content, Content::Character(_));
    let go_together = |a: &Entry, b: &Entry| {
        span_of(a) == span_of(b) && (span_of(a).is_some() || (is_character(a) && is_character(b)))
    };
    let mut nodes = Vec::new();
    for group in entries.chunk_by(go_together) {
        match group.first().map(|first| (first.spans.get(depth), &first.content)) {
            Some((Some(span), _)) => nodes.push(span.shell().with_children(written(group, depth + 1)).into()),
            Some((None, Content::Object(object))) => nodes.push(object.clone().into()),
            _ => nodes.extend(text_nodes(group)),
        }
    }
    nodes
}

/// A plain space counts only after a word, whatever is deleted around it. Any other is written as an element.
fn text_nodes(characters: &[Entry]) -> Vec<Node> {
    let character =
        |entry: &Entry| if let Content::Character(own) = entry.content { Some(own) } else { None };
    let text: String = characters.iter().filter_map(character).collect();
    let add = |holder: Element, word: &str| match word {
        " " => holder.with_children([Element::new(SPACES)]),
        _ => holder.with_text(word),
    };
    text.split_inclusive(' ').fold(Element::default(), add).children
}
