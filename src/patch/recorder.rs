//! Describes where a span lies in its version: its path, its neighbouring words and its context nodes.

use std::ops::Range;

use super::address::{Addresses, CDATA, END_TAG, TEXT};
use super::flatten::Flat;
use super::indents::Indents;
use super::model::{CONTEXT_NODES, CONTEXT_WORDS, Context, Excerpt, Rarest};
use super::nodes::{Description, Nodes, Print};
use crate::rules::Version;
use crate::xml::lexical::{is_space_char, leading_space};
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN};
use crate::xml::{NodeId, Span, words};

/// Neighbouring words are looked for within this many bytes. A word that reaches further is stored in part.
const WORD_WINDOW: u32 = 120;
/// Only this many of the nodes in a value are tried for one that is unique, since a value can be huge.
const OWN_CANDIDATES: usize = 8;

/// One excerpt of `version` for each splice. `span_of` picks the splice's span in this version.
pub fn excerpts(version: &Version, flats: &[Flat], span_of: impl Fn(&Flat) -> Span) -> Vec<Excerpt> {
    // Layout gets no context, so a delta of layout alone never pays for a recorder.
    let mut recorder = None;
    let mut excerpts = Vec::with_capacity(flats.len());
    for flat in flats {
        let span = span_of(flat);
        let bare = Excerpt {
            start: span.start as usize,
            text: version.slice(span).to_owned(),
            ..Excerpt::default()
        };
        excerpts.push(match flat.edit {
            Some(_) => recorder.get_or_insert_with(|| Recorder::new(version)).with_context(bare),
            None => bare,
        });
    }
    excerpts
}

struct Recorder<'a> {
    version: &'a Version,
    nodes: Nodes<'a>,
    addresses: Addresses<'a>,
    /// The hashes of all context nodes, sorted so that equal nodes can be counted.
    hashes: Vec<u64>,
    /// The fingerprints that have been computed so far. Neighbouring hunks share most of their context.
    prints: Vec<Option<Print>>,
    /// The elements that share their key with another element, sorted.
    doubled: Vec<NodeId>,
    scratch: Description,
}

impl<'a> Recorder<'a> {
    fn new(version: &'a Version) -> Self {
        let (nodes, mut scratch) = (Nodes::new(version), Description::default());
        let mut hashes: Vec<u64> = (0..nodes.len()).map(|index| nodes.hash(index, &mut scratch)).collect();
        hashes.sort_unstable();
        let mut doubled: Vec<NodeId> =
            version.duplicates().iter().flat_map(|duplicate| duplicate.nodes).collect();
        doubled.sort_unstable();
        let (prints, addresses) = (vec![None; nodes.len()], Addresses::new(version));
        Recorder { version, nodes, addresses, hashes, prints, doubled, scratch }
    }

    /// The fingerprint of a node. `None` if the index lies beyond either end of the document.
    fn print(&mut self, index: Option<usize>) -> Option<Print> {
        let index = index?;
        Some(*self.prints.get_mut(index)?.get_or_insert_with(|| {
            let hash = self.nodes.hash(index, &mut self.scratch);
            let second = self.hashes.get(self.hashes.partition_point(|&other| other < hash) + 1);
            Print { bits: self.nodes.bits(index, &mut self.scratch), unique: second != Some(&hash) }
        }))
    }

    /// The one of these nodes that has the fewest equals in the document.
    fn rarest(&mut self, nodes: impl Iterator<Item = usize>) -> Option<Rarest> {
        let copies = |index: usize| {
            let hash = self.nodes.hash(index, &mut self.scratch);
            let first = self.hashes.partition_point(|&other| other < hash);
            (self.hashes[first..].partition_point(|&other| other == hash), index)
        };
        let (copies, index) = nodes.map(copies).min()?;
        Some(Rarest { print: self.print(Some(index))?, copies })
    }

    /// The first of the nodes that has no equal in the document.
    fn first_unique(&mut self, nodes: Range<usize>) -> Option<Print> {
        nodes.take(OWN_CANDIDATES).filter_map(|index| self.print(Some(index))).find(|print| print.unique)
    }

    /// The last step of the path to a value that does not start with an element, a comment or the like.
    /// `first` is the offset of the value's first byte that is not white space. The step is empty if the value is blank.
    fn step_to_content(&self, span: Span, first: u32) -> &'static str {
        let (version, holder) = (self.version, self.version.holder(span.start));
        let run = self.nodes.run_at(span.start);
        let before = run.map_or("", |run| version.slice(Span::new(run.start, span.start)));
        if version.has_cdata(holder) && before.rfind(CDATA_OPEN) > before.rfind(CDATA_CLOSE) {
            CDATA
        } else if first == span.end {
            ""
        } else if holder != NodeId::DOCUMENT && first == version.content(holder).end {
            END_TAG
        } else {
            TEXT
        }
    }

    /// Completes an excerpt that has only its offset and its value.
    fn with_context(&mut self, bare: Excerpt) -> Excerpt {
        let (version, span) = (self.version, bare.span());
        let touched = self.nodes.touched_by(span);
        let holder = version.holder(span.start);
        let first = span.start + leading_space(&bare.text).len() as u32;
        // The element, comment or the like that the value starts with.
        let subject =
            version.nodes_in(Span::new(first, span.end)).next().filter(|&id| version.span(id).start == first);
        let last_step = match subject {
            Some(id) => self.addresses.step(id),
            None => self.step_to_content(span, first).to_owned(),
        };
        let own = self.first_unique(touched.clone());
        let distances = 1..=CONTEXT_NODES;
        Excerpt {
            path: format!("{}/{last_step}", self.addresses.path(holder)),
            sole_key: self.addresses.has_sole_key(subject.unwrap_or(holder)),
            repeats: version.nodes_in(span).any(|id| self.doubled.binary_search(&id).is_ok()),
            indents: Indents::at(version, span),
            own,
            rarest: if own.is_some() { None } else { self.rarest(touched.clone()) },
            position: Some(self.addresses.position(&self.nodes, span.start)),
            before: Context {
                words: self.words_before(span.start).to_owned(),
                depth: Some(self.nodes.depth(touched.start.checked_sub(1), span.start)),
                prints: distances
                    .clone()
                    .map(|distance| self.print(touched.start.checked_sub(distance)))
                    .collect(),
            },
            after: Context {
                words: self.words_after(span).to_owned(),
                depth: Some(self.nodes.depth(Some(touched.end), span.end)),
                prints: distances.map(|distance| self.print(Some(touched.end + distance - 1))).collect(),
            },
            nodes: Some(touched),
            ..bare
        }
    }

    fn tokens(&self, span: Span) -> Vec<Span> {
        let mut found = Vec::new();
        words::tokens(self.version.text(), span, |token| found.push(token));
        found
    }

    /// The last few words before `offset` in its run of text, with the white space after them. They never
    /// reach across the start or end of a CDATA section.
    fn words_before(&self, offset: u32) -> &'a str {
        let text = self.version.text();
        let space = Span::at(offset).padded(text).start;
        let run = self.nodes.run_at(offset).map_or(space, |run| run.start);
        let cut = (run.max(space.saturating_sub(WORD_WINDOW))..=offset)
            .find(|&at| text.is_char_boundary(at as usize));
        let mut window = Span::new(cut.unwrap_or(offset), offset);
        for marker in [CDATA_OPEN, CDATA_CLOSE] {
            window.start += window.text(text).rfind(marker).map_or(0, |index| index + marker.len()) as u32;
        }
        let tokens = self.tokens(window);
        let first = tokens.get(tokens.len().saturating_sub(CONTEXT_WORDS));
        Span::new(first.map_or(space, |token| token.start), offset).text(text)
    }

    /// The first few words after the span, likewise. If no word follows, the white space that follows is
    /// stored only if the value itself ends in white space. It then tells where the value stops.
    fn words_after(&self, span: Span) -> &'a str {
        let (text, offset) = (self.version.text(), span.end);
        let space = Span::at(offset).padded(text).end;
        let run = self.nodes.run_at(offset).map_or(space, |run| run.end);
        let cut =
            (offset..=run.min(space + WORD_WINDOW)).rev().find(|&at| text.is_char_boundary(at as usize));
        let mut window = Span::new(offset, cut.unwrap_or(offset));
        for marker in [CDATA_OPEN, CDATA_CLOSE] {
            window.end = window.text(text).find(marker).map_or(window.end, |index| offset + index as u32);
        }
        let bare = if span.text(text).ends_with(is_space_char) { space } else { offset };
        let end = self.tokens(window).iter().take(CONTEXT_WORDS).next_back().map_or(bare, |token| token.end);
        Span::new(offset, end).text(text)
    }
}
