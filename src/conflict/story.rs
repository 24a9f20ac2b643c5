//! What each side did at a conflict, in words: "ours moved it to Strings; theirs deleted it".
//!
//! This file tells it from the conflict's texts alone. `merge/stories.rs` tells it from the edits, which know more.

use std::fmt;

use super::{ConflictKind, Form};
use crate::sides::{Side, Three};
use crate::xml::lexical::{is_blank, is_space};
use crate::xml::text::{collapsed, escaped, quoted};

/// Each field goes on from the side's name, as `deleted it` does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Story {
    pub ours: String,
    pub theirs: String,
}

impl Story {
    /// What a side did if it has the base's text at every place.
    pub const NOTHING: &str = "left it as it was";

    pub fn from_fn(mut did: impl FnMut(Side) -> String) -> Story {
        Story { ours: did(Side::Ours), theirs: did(Side::Theirs) }
    }

    /// An empty text is a version that has nothing here.
    pub fn of(sides: Three<&str>, form: Form) -> Story {
        Story::from_fn(|side| change(sides.base, sides[side], form))
    }

    /// For a conflict with any number of places.
    pub fn of_places(places: &[Three<&str>], kind: Option<ConflictKind>, form: Form) -> Story {
        let whole = Three::from_fn(|role| places.iter().map(|sides| sides[role]).collect::<String>());
        Story::from_fn(|side| {
            let stays = places.iter().all(|sides| is_blank(sides[side]) == is_blank(sides.base));
            match kind {
                Some(ConflictKind::Added) if whole[side].is_empty() => "has nothing here".to_owned(),
                Some(ConflictKind::Added) => {
                    format!("has {}", shown(differing(&whole[side], &whole[side.other()]), form))
                }
                Some(ConflictKind::Name) => format!("calls it `{}`", whole[side]),
                Some(ConflictKind::Move) if !stays && !is_blank(&whole[side]) => "moved it".to_owned(),
                _ => change(&whole.base, &whole[side], form),
            }
        })
    }

    pub fn of_side(&self, side: Side) -> &str {
        match side {
            Side::Ours => &self.ours,
            Side::Theirs => &self.theirs,
        }
    }
}

impl fmt::Display for Story {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "ours {}; theirs {}", self.ours, self.theirs)
    }
}

/// Tells how `old` became `new`, without the words with which both start and end.
pub fn change(old: &str, new: &str, form: Form) -> String {
    if old == new {
        return Story::NOTHING.to_owned();
    }
    let (removed, added) = (differing(old, new), differing(new, old));
    match (is_blank(removed), is_blank(added)) {
        _ if new.is_empty() && form == Form::Value => "removed it".to_owned(),
        _ if collapsed(removed) == collapsed(added) => "changed the white space".to_owned(),
        (true, _) => format!("added {}", shown(added, form)),
        (_, true) => format!("deleted {}", shown(removed, form)),
        _ => format!("changed {} to {}", shown(removed, form), shown(added, form)),
    }
}

fn shown(text: &str, form: Form) -> String {
    if form == Form::Plain { quoted(&escaped(text)) } else { quoted(text) }
}

/// The part of `text` that is left without the words and tags that `other` has at its start and its end too.
fn differing<'a>(text: &'a str, other: &str) -> &'a str {
    let is_cut_in_both = |own: usize, others: usize| is_cut(text, own) && is_cut(other, others);
    let same_start = text.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
    let head = (0..=same_start).rfind(|&at| is_cut_in_both(at, at)).unwrap_or(0);
    let same_end =
        text[head..].bytes().rev().zip(other[head..].bytes().rev()).take_while(|(a, b)| a == b).count();
    let tail =
        (0..=same_end).rfind(|&back| is_cut_in_both(text.len() - back, other.len() - back)).unwrap_or(0);
    &text[head..text.len() - tail]
}

/// Whether a word, a tag or a run of white space ends at this offset.
fn is_cut(text: &str, at: usize) -> bool {
    let bytes = text.as_bytes();
    match (at.checked_sub(1).and_then(|before| bytes.get(before)), bytes.get(at)) {
        (Some(&last), Some(&next)) => last == b'>' || next == b'<' || is_space(last) != is_space(next),
        _ => true,
    }
}
