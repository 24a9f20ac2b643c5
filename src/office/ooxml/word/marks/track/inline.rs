//! Pairs the words and objects of two versions of a paragraph. A field counts as one object.

use std::mem::take;

use super::tracker::Tracker;
use crate::hash::{self, Set};
use crate::office::ooxml::word::marks::likeness::{meaning_of_all, notes_in};
use crate::office::ooxml::word::marks::markers::{MarkerId, is_marker, starts_range};
use crate::office::ooxml::word::markup::field_point;
use crate::office::ooxml::word::meaning::{
    meaning_of_code, meaning_of_result, meaning_of_shell, meaning_without_stories,
};
use crate::office::ooxml::word::pieces::{Content, Piece};
use crate::office::tracking::{Aligned, Fate, Token, align_tokens, cut_into_words};
use crate::office::tree::Element;

/// One character of a text, or a whole piece of another kind.
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    pub piece: &'a Piece<'a>,
    pub character: Option<char>,
}

/// An atom of the result.
pub struct Entry<'a> {
    pub atom: Atom<'a>,
    pub fate: Fate,
    /// For an atom that was paired, its piece in the old version.
    pub was: Option<&'a Piece<'a>>,
}

impl<'a> Atom<'a> {
    fn marker(&self) -> Option<&'a Element> {
        match self.piece.content {
            Content::InRun(element) | Content::BesideRuns(element) if is_marker(element) => Some(element),
            _ => None,
        }
    }
}

fn atoms<'a>(pieces: &'a [Piece<'a>]) -> Vec<Atom<'a>> {
    let mut atoms = Vec::new();
    for piece in pieces {
        match &piece.content {
            Content::Text(text) => atoms.extend(text.chars().map(|own| Atom { piece, character: Some(own) })),
            _ => atoms.push(Atom { piece, character: None }),
        }
    }
    atoms
}

/// Whether a field begins or ends among the pieces without being one piece. Pairing words would tear it.
pub fn cut_a_field(pieces: &[Piece]) -> bool {
    pieces.iter().any(|piece| match &piece.content {
        Content::InRun(element) => field_point(element).is_some(),
        Content::Code(_) => true,
        Content::Wrapper(_, inner) => cut_a_field(inner),
        _ => false,
    })
}

pub fn paired<'a>(tracker: &Tracker, old: &'a [Piece<'a>], new: &'a [Piece<'a>]) -> Vec<Entry<'a>> {
    let (old, new) = (atoms(old), atoms(new));
    let (old, new) = (words(&old), words(&new));
    let [old_tokens, new_tokens] =
        [&old, &new].map(|words| words.iter().map(|word| token(tracker, word)).collect::<Vec<_>>());
    let mut entries = Vec::new();
    let (mut deleted, mut inserted) = (Vec::new(), Vec::new());
    for step in align_tokens(&old_tokens, &new_tokens) {
        match step {
            Aligned::Old(at) => deleted.extend(old[at]),
            Aligned::New(at) => inserted.extend(new[at]),
            Aligned::Both { old: old_at, new: new_at } => {
                add_replaced(tracker, &take(&mut deleted), &take(&mut inserted), &mut entries);
                add_kept(tracker, old[old_at], new[new_at], &mut entries);
            }
        }
    }
    add_replaced(tracker, &deleted, &inserted, &mut entries);
    entries
}

/// A range that starts in both versions of the passage starts in the old one, and so takes in the words of both.
fn add_replaced<'a>(tracker: &Tracker, old: &[Atom<'a>], new: &[Atom<'a>], entries: &mut Vec<Entry<'a>>) {
    let start = |atom: &Atom<'a>| atom.marker().filter(|marker| starts_range(marker)).map(MarkerId::of);
    let [old_starts, new_starts] = [old, new].map(|atoms| atoms.iter().filter_map(start).collect::<Set<_>>());
    let is_in = |starts: &Set<MarkerId>, atom: &Atom<'a>| start(atom).is_some_and(|id| starts.contains(&id));
    for &atom in old {
        entries.extend(entry(
            tracker,
            atom,
            if is_in(&new_starts, &atom) { Fate::Kept } else { Fate::Deleted },
        ));
    }
    let rest = new.iter().filter(|atom| !is_in(&old_starts, atom));
    entries.extend(rest.filter_map(|&atom| entry(tracker, atom, Fate::Inserted)));
}

/// Pieces that all have one fate. They are of the old version if they are deleted, and else of the new.
pub fn all<'a>(tracker: &Tracker, pieces: &'a [Piece<'a>], fate: Fate) -> Vec<Entry<'a>> {
    atoms(pieces).into_iter().filter_map(|atom| entry(tracker, atom, fate)).collect()
}

fn entry<'a>(tracker: &Tracker, atom: Atom<'a>, fate: Fate) -> Option<Entry<'a>> {
    let fate = match atom.marker() {
        Some(marker) if fate == Fate::Deleted => tracker.fate_of_old(marker)?,
        Some(marker) => tracker.fate_of_new(marker),
        None => fate,
    };
    Some(Entry { atom, fate, was: None })
}

/// The two words have the same atoms, apart from their markers.
fn add_kept<'a>(tracker: &Tracker, old: &[Atom<'a>], new: &[Atom<'a>], entries: &mut Vec<Entry<'a>>) {
    let mut old = old.iter().copied().peekable();
    for &atom in new {
        while let Some(marker) = old.next_if(|own| own.marker().is_some()) {
            entries.extend(entry(tracker, marker, Fate::Deleted));
        }
        let was = old.next_if(|_| atom.marker().is_none()).map(|was| was.piece);
        entries.extend(entry(tracker, atom, Fate::Kept).map(|entry| Entry { was, ..entry }));
    }
    entries.extend(old.filter_map(|marker| entry(tracker, marker, Fate::Deleted)));
}

fn words<'s, 'a>(atoms: &'s [Atom<'a>]) -> Vec<&'s [Atom<'a>]> {
    cut_into_words(atoms, |atom| atom.marker().is_some(), |atom| atom.character)
}

fn token(tracker: &Tracker, word: &[Atom]) -> Token {
    let unmarked = || word.iter().filter(|atom| atom.marker().is_none());
    let key = |atom: &Atom| match &atom.piece.content {
        Content::Text(_) => hash::of(atom.character),
        Content::Code(code) => hash::of(code),
        Content::InRun(element) => hash::of((meaning_without_stories(element), notes_in(element))),
        Content::BesideRuns(element) => meaning_of_all([*element]),
        Content::Wrapper(wrapper, _) => meaning_of_shell(wrapper),
        Content::Field(field) => hash::of((meaning_of_code(field), meaning_of_result(field))),
    };
    let look = |piece: &Piece| {
        (
            tracker.key_of(&piece.changes),
            meaning_of_all(piece.format.filter(|_| !tracker.tracks_formatting())),
        )
    };
    Token {
        key: unmarked().fold(0, |state, atom| hash::of((state, key(atom), look(atom.piece)))),
        has_substance: unmarked().any(|atom| atom.character.is_none_or(char::is_alphanumeric)),
    }
}
