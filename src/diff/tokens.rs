//! Cuts content into tokens, the units that are compared: words or lines, child nodes, and single tags.
//!
//! `Hello, <b>you</b>.` gives `Hello`, `,`, the node `<b>you</b>` and `.`. If the element is *opened*, it
//! gives `<b>`, `you` and `</b>` in place of the one token. Only white space lies between two tokens.

use super::age::Age;
use super::matched::Runs;
use super::space::Space;
use crate::delta::Grain;
use crate::hash;
use crate::rules::{TextMode, Version, lone_cdata};
use crate::xml::lexical::is_blank;
use crate::xml::text::normalized;
use crate::xml::{NodeId, Piece, Span, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum What {
    Word,
    Punctuation,
    /// Punctuation that ends a sentence.
    Stop,
    /// A line with one line break, or the part of a line that lies between two tags.
    Line,
    /// All the text between two tags.
    Value,
    /// A child with all its content.
    Node(NodeId),
    /// The start tag of an opened element.
    Open(NodeId),
    /// The end tag of an opened element.
    Close(NodeId),
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub span: Span,
    /// Tokens with equal hashes may be lined up with each other.
    pub hash: u64,
    pub what: What,
}

impl Token {
    pub fn node(&self) -> Option<NodeId> {
        if let What::Node(id) = self.what { Some(id) } else { None }
    }

    /// The element whose start or end tag this is.
    pub fn tag(&self) -> Option<NodeId> {
        if let What::Open(id) | What::Close(id) = self.what { Some(id) } else { None }
    }

    /// Whether the token says something, which punctuation and lone tags do not.
    pub fn is_substantial(&self) -> bool {
        matches!(self.what, What::Word | What::Line | What::Value | What::Node(_))
    }

    pub fn grain(&self) -> Grain {
        match self.what {
            What::Line => Grain::Lines,
            What::Value => Grain::Value,
            _ => Grain::Words,
        }
    }
}

/// The span from the first token to the last, if there are any.
pub fn extent(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.hull(tokens.last()?.span))
}

/// A hash that matches nothing in the other version.
pub fn unmatchable(age: Age, span: Span) -> u64 {
    hash::of((age, span))
}

/// Adds a token for each word and each punctuation mark, as `xml::words` finds them.
pub fn add_words(source: &str, span: Span, tokens: &mut Vec<Token>) {
    words::tokens(source, span, |span| {
        let text = normalized(span.text(source));
        let what = match text.chars().next() {
            Some(only) if only.len_utf8() < text.len() || only.is_alphanumeric() => What::Word,
            _ if words::ends_sentence(source, span) => What::Stop,
            _ => What::Punctuation,
        };
        tokens.push(Token { span, hash: hash::of(text), what });
    });
}

/// Adds a token for each line, with the line break after it. `meaning` hashes what counts of a line.
pub fn add_lines(source: &str, span: Span, meaning: impl Fn(&str) -> u64, tokens: &mut Vec<Token>) {
    let mut start = span.start;
    for line in span.text(source).split_inclusive('\n') {
        let end = start + line.len() as u32;
        tokens.push(Token { span: Span::new(start, end), hash: meaning(line), what: What::Line });
        start = end;
    }
}

/// Like [`add_lines`], but each token starts with the line break before it: `\n  a\n  b\n` gives `\n  a` and
/// `\n  b`. The break and indentation before the next tag then belong to no token, and appending a line leaves
/// the old last line unchanged.
pub fn add_block_lines(source: &str, span: Span, meaning: impl Fn(&str) -> u64, tokens: &mut Vec<Token>) {
    let text = span.text(source);
    let breaks = text.match_indices('\n').map(|(at, _)| at - usize::from(text[..at].ends_with('\r')));
    let mut start = 0;
    for end in breaks.chain([text.len()]) {
        let line = &text[start..end];
        let is_gap = line.is_empty() || (end == text.len() && start > 0 && is_blank(line));
        if !is_gap {
            let span = Span::new(span.start + start as u32, span.start + end as u32);
            tokens.push(Token { span, hash: meaning(line), what: What::Line });
        }
        start = end;
    }
}

/// The part of a run of text that counts as its value. In prose and around a CDATA section, the white space
/// at the ends is no part of it.
pub fn value_span(version: &Version, parent: NodeId, run: Span, space: &Space) -> Span {
    let is_padded = space.spacing.is_prose() || lone_cdata(version, run).is_some();
    if is_padded && !version.preserves_space(parent) { run.trimmed(version.text()) } else { run }
}

/// Cuts the content of one version's elements into tokens.
pub struct Tokenizer<'a> {
    pub age: Age,
    pub version: &'a Version,
    pub runs: &'a Runs,
    /// Makes all the text between two tags one token. This is needed if either version has a CDATA section,
    /// because a word cannot be carried into or out of one without changing how it is escaped.
    pub text_as_values: bool,
    pub space: &'a Space,
    /// Gives the hash for the token of a whole child.
    pub node_hash: &'a dyn Fn(NodeId) -> u64,
}

impl Tokenizer<'_> {
    /// The tokens of a span. An element is opened if `opened` says so, or if it reaches past the span.
    pub fn tokens(&self, span: Span, opened: &dyn Fn(NodeId) -> bool) -> Vec<Token> {
        let version = self.version;
        let mut tokens = Vec::new();
        let tag = |span, what| Token { span, hash: unmatchable(self.age, span), what };
        let mut pieces = version.pieces(span);
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Text(text, parent) => self.add_text(text, parent, &mut tokens),
                Piece::Close(id) => tokens.push(tag(version.close(id), What::Close(id))),
                Piece::Open(id) if opened(id) || version.span(id).end > span.end => {
                    tokens.push(tag(version.open(id), What::Open(id)));
                }
                Piece::Open(id) | Piece::Leaf(id) => {
                    let whole = self.runs.span(version, id);
                    tokens.push(Token { span: whole, hash: (self.node_hash)(id), what: What::Node(id) });
                    if whole != version.span(id) {
                        pieces = version.pieces(Span::new(whole.end, span.end));
                    } else if version.is_element(id) {
                        pieces.skip_element();
                    }
                }
            }
        }
        tokens
    }

    fn add_text(&self, span: Span, parent: NodeId, tokens: &mut Vec<Token>) {
        let version = self.version;
        let preserved = version.preserves_space(parent);
        if !version.has_text(parent) && (!preserved || version.has_children(parent)) {
            return;
        }
        if !preserved && is_blank(version.slice(span)) {
            return;
        }
        if self.text_as_values || version.has_cdata(parent) || version.mode(parent) == TextMode::Atomic {
            let span = value_span(version, parent, span, self.space);
            let text = normalized(version.slice(span));
            let hash = if preserved { hash::of(text) } else { self.space.hash_of_text(self.age, &text) };
            if !span.is_empty() {
                tokens.push(Token { span, hash, what: What::Value });
            }
        } else if preserved {
            add_lines(version.text(), span, |line| hash::of(normalized(line)), tokens);
        } else if self.space.spacing.goes_by_lines() {
            let meaning = |line: &str| self.space.hash_of_line(self.age, &normalized(line));
            add_block_lines(version.text(), span, meaning, tokens);
        } else {
            add_words(version.text(), span, tokens);
        }
    }
}
