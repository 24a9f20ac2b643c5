//! What people have written about one cell.

use super::keyed::meaning;
use super::markup::ExcelElement;
use super::text::{plain_text, text_element};
use crate::hash;
use crate::office::tree::Element;

#[derive(Clone, Default, PartialEq, Hash)]
pub struct Note {
    /// The `comment` element, without its cell and its author.
    pub comment: Element,
    pub author: String,
    /// The VML shape of its box. Its anchor counts from the note's cell.
    pub shape: Option<Element>,
    /// The `threadedComment` elements, without their cell. If there are any, `comment` is only a copy for
    /// programs that do not know threads.
    pub thread: Vec<Element>,
}

impl Note {
    pub fn new(author: &str, words: &str) -> Note {
        let mut note =
            Note { comment: Element::new("comment"), author: author.to_owned(), ..Note::default() };
        note.set_words(words);
        note
    }

    /// What a program that does not know threads shows.
    pub fn words(&self) -> String {
        self.comment.child("text").map(plain_text).unwrap_or_default()
    }

    pub fn set_words(&mut self, words: &str) {
        self.comment.children = vec![Element::new("text").with_children([text_element(words)]).into()];
    }

    pub fn thread_words(&self) -> Vec<String> {
        self.thread.iter().filter_map(|entry| entry.local_child("text")).map(Element::own_text).collect()
    }

    /// What Excel shows.
    pub fn shown(&self) -> String {
        if self.thread.is_empty() { self.words() } else { self.thread_words().join(" / ") }
    }

    /// A hash of what people wrote.
    pub fn meaning(&self) -> u64 {
        hash::of((self.shown(), self.thread.iter().map(meaning).collect::<Vec<_>>()))
    }
}
