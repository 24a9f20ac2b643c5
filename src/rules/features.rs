//! Measures how alike two subtrees are, by the words and attribute values that they share.
//!
//! ```text
//! <pump tag="P1">feeds the tank</pump>     has four features: tag="P1", feeds, the, tank
//! ```

use std::sync::Arc;

use super::{Order, Version};
use crate::hash;
use crate::xml::tag::local_name;
use crate::xml::text::{normalized_words, split_space};
use crate::xml::{NodeId, Piece, Span, words};

/// The hashes of words and attribute values, sorted. A feature that occurs twice is held twice.
/// Tag names are left out, because otherwise all records of one kind would be alike.
#[derive(Clone, Debug, Default)]
pub struct Features(Arc<Vec<u64>>);

/// The features of a shorter node are made anew about as quickly as they are looked up.
const MIN_KEPT_BYTES: usize = 100;
/// If one list is this many times as long as the other, it is quicker to search it than to walk through it.
const LOPSIDED: usize = 16;

fn add_text(raw: &str, found: &mut Vec<u64>) {
    let text = normalized_words(raw);
    words::tokens(&text, Span::of(0, text.len()), |span| {
        let token = span.text(&text);
        if token.chars().any(words::is_letter_or_digit) {
            found.push(hash::of(token));
        }
    });
}

fn add_value(name: &str, raw: &str, found: &mut Vec<u64>) {
    // A value is one feature however long it is, so that the thousand numbers of an SVG path do not outweigh
    // everything else.
    found.push(
        split_space(&normalized_words(raw))
            .fold(hash::of(local_name(name)), |state, word| hash::of((state, word))),
    );
}

impl Version {
    /// The features of a span, in document order.
    pub fn features_in(&self, span: Span) -> Vec<u64> {
        let mut found = Vec::new();
        for piece in self.pieces(span) {
            match piece {
                Piece::Text(text, parent) if self.has_text(parent) => add_text(self.slice(text), &mut found),
                Piece::Leaf(id) => add_text(self.slice(self.content(id)), &mut found),
                Piece::Open(id) if self.tag_is_only_format(id) => {}
                Piece::Open(id) => {
                    let stable = |name| self.traits(id).volatile(Some(local_name(name))).is_none();
                    for attribute in self.attributes(id) {
                        if attribute.declared_prefix().is_none() && stable(attribute.name) {
                            add_value(attribute.name, attribute.value, &mut found);
                        }
                    }
                    // An element such as `<br/>` has nothing but its name, so the name counts after all.
                    if self.attributes(id).next().is_none() && !self.has_text(id) && !self.has_children(id) {
                        found.push(hash::of(('<', self.local_name(id))));
                    }
                }
                _ => {}
            }
        }
        found
    }

    /// Whether the element is a paragraph or a cell of a document whose attributes are formatting.
    fn tag_is_only_format(&self, id: NodeId) -> bool {
        self.traits(id).known_by_words
            && (self.traits(id).prose || self.traits(self.parent(id)).children == Order::Positional)
    }

    /// The features of a span that come from its text, in document order.
    pub fn words_in(&self, span: Span) -> Vec<u64> {
        let mut found = Vec::new();
        for piece in self.pieces(span) {
            if let Piece::Text(text, _) = piece {
                add_text(self.slice(text), &mut found);
            }
        }
        found
    }

    pub fn features(&self, id: NodeId) -> Features {
        let make = || Features::from(self.features_in(self.span(id)));
        // The matcher and the search for doubts ask about the same nodes, and do so for both sides.
        if self.span(id).len() < MIN_KEPT_BYTES {
            make()
        } else {
            Features(self.memos.features(id, || make().0))
        }
    }

    /// The features that come from the node's key.
    pub fn key_features(&self, id: NodeId) -> Features {
        let mut found = Vec::new();
        for (name, value) in self.key_parts(id) {
            match name.split_once('@') {
                Some((_, attribute)) => add_value(attribute, value, &mut found),
                None => add_text(value, &mut found),
            }
        }
        found.into()
    }
}

impl From<Vec<u64>> for Features {
    fn from(mut hashes: Vec<u64>) -> Features {
        hashes.sort_unstable();
        Features(hashes.into())
    }
}

impl Features {
    pub fn of_text(raw: &str) -> Features {
        let mut found = Vec::new();
        add_text(raw, &mut found);
        found.into()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Each feature once.
    pub fn distinct(&self) -> impl Iterator<Item = u64> {
        self.0.chunk_by(u64::eq).map(|run| run[0])
    }

    /// The features that remain after each feature of `other` has cancelled one equal feature.
    fn beyond(&self, other: &Features) -> impl Iterator<Item = u64> {
        let mut others = other.0.iter().peekable();
        self.0.iter().copied().filter(move |feature| {
            while others.next_if(|&other| other < feature).is_some() {}
            others.next_if_eq(&feature).is_none()
        })
    }

    pub fn without(&self, other: &Features) -> Features {
        Features(Arc::new(self.beyond(other).collect()))
    }

    /// How many features the two have in common.
    pub fn shared(&self, other: &Features) -> usize {
        let (few, many) =
            if self.len() <= other.len() { (&self.0[..], &other.0[..]) } else { (&other.0[..], &self.0[..]) };
        let (mut i, mut j, mut shared) = (0, 0, 0);
        let is_lopsided = few.len() * LOPSIDED < many.len();
        while i < few.len() && j < many.len() {
            let (a, b) = (few[i], many[j]);
            // Hashes come in no pattern, so to count is much quicker than to branch.
            shared += usize::from(a == b);
            i += usize::from(a <= b);
            j += usize::from(b <= a);
            if is_lopsided && b < a {
                j += many[j..].partition_point(|&feature| feature < a);
            }
        }
        shared
    }

    /// The percentage of all their features that the two have in common. It is 100 if both have none.
    pub fn likeness(&self, other: &Features) -> u32 {
        (200 * self.shared(other)).checked_div(self.len() + other.len()).unwrap_or(100) as u32
    }

    /// The percentage of the smaller one's features that the larger one has too. It is 0 if either has none.
    pub fn containment(&self, other: &Features) -> u32 {
        (100 * self.shared(other)).checked_div(self.len().min(other.len())).unwrap_or(0) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_shared_and_what_remains_add_up() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let [few, many] = [8, 300].map(|most| {
                Features::from(Vec::from_iter((0..random.usize(..most)).map(|_| random.u64(..40))))
            });
            assert_eq!(few.shared(&many) + few.without(&many).len(), few.len());
            assert_eq!(many.shared(&few), few.shared(&many));
        }
    }
}
