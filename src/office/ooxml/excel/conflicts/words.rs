//! The words of a note that marks conflicts. What a person wrote comes first, and each conflict after an empty line.

use crate::office::comment::Comment;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::note::Note;
use crate::office::ooxml::excel::text::{plain_text, text_element};
use crate::office::tree::Element;

const EMPTY_LINE: &str = "\n\n";

/// The words of a note, sorted.
#[derive(Default)]
struct Sorted {
    /// The length of what stands before the first conflict.
    own_len: usize,
    conflicts: Vec<Comment>,
    /// What a person wrote after a conflict.
    later: Vec<String>,
}

fn sorted(words: &str) -> Sorted {
    let mut sorted = Sorted::default();
    let mut lines = words.split('\n').peekable();
    while let Some(line) = lines.next() {
        if Comment::starts_at(line) {
            let is_its = |line: &&str| !line.trim().is_empty() && !Comment::starts_at(line);
            let block = [line].into_iter().chain(std::iter::from_fn(|| lines.next_if(is_its)));
            let block: Vec<String> = block.map(|line| line.trim_end_matches('\r').to_owned()).collect();
            sorted.conflicts.extend(Comment::from_lines(&block));
        } else if sorted.conflicts.is_empty() {
            sorted.own_len += line.len() + 1;
        } else if !line.trim().is_empty() {
            sorted.later.push(line.to_owned());
        }
    }
    sorted
}

pub fn conflicts_in(note: &Note) -> Vec<Comment> {
    if note.thread.is_empty() { sorted(&note.words()).conflicts } else { Vec::new() }
}

/// `None` if no person has written anything.
pub fn without_conflicts(mut note: Note) -> Option<Note> {
    let Sorted { own_len, later, .. } = sorted(&note.words());
    let mut left = own_len.saturating_sub(EMPTY_LINE.len());
    let mut runs = take_runs(&mut note);
    runs.retain_mut(|run| {
        let words = plain_text(run);
        let kept = words.get(..left).unwrap_or(&words);
        if kept.len() < words.len() {
            run.take_child("t");
            run.children.push(text_element(kept).into());
        }
        left = left.saturating_sub(words.len());
        !kept.is_empty()
    });
    note.comment.children = vec![Element::new("text").with_children(runs).into()];
    if !later.is_empty() {
        append(&mut note, &later.join("\n"));
    }
    (!note.words().is_empty()).then_some(note)
}

pub fn append(note: &mut Note, words: &str) {
    let gap = if note.words().is_empty() { "" } else { EMPTY_LINE };
    let mut runs = take_runs(note);
    runs.retain(|run| !plain_text(run).is_empty());
    runs.push(Element::new("r").with_children([text_element(&format!("{gap}{words}"))]));
    note.comment.children = vec![Element::new("text").with_children(runs).into()];
}

/// Plain text counts as one run.
fn take_runs(note: &mut Note) -> Vec<Element> {
    let pieces = note
        .comment
        .take_child("text")
        .unwrap_or_default()
        .take_where(|child| matches!(&*child.name, "t" | "r"));
    pieces
        .into_iter()
        .map(|piece| if piece.name == "t" { Element::new("r").with_children([piece]) } else { piece })
        .collect()
}
