//! Cuts source text into words and tags, so that a hunk's value can be compared with a file whatever their
//! layout.
//!
//! The text need not be balanced, because a value such as `</p><p>` is not. White space gives no token:
//!
//! ```text
//! <p a="1">Hi <br/></p>      Open  Word  Open  Close  Close
//! <!-- to do -->             Open  Word  Word  Close
//! ```

use super::direction::Direction;
use crate::hash::{self, Set};
use crate::xml::fragment::{self, Markup};
use crate::xml::lexical::name_len;
use crate::xml::tag::{Attributes, local_name};
use crate::xml::text::{normalized, split_space};
use crate::xml::{Span, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Word,
    /// A start tag, or the sign that opens a comment, a CDATA section or the like.
    Open,
    /// An end tag, or the sign that closes a comment or the like.
    Close,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub span: Span,
    /// Tokens are compared by this hash. That of a start tag does not depend on the order of its attributes.
    pub hash: u32,
    pub sort: Sort,
    /// The point after this token lies in a CDATA section, a comment or the like, where `<` is not markup.
    pub raw: bool,
}

pub fn same(a: &[Token], b: &[Token]) -> bool {
    a.iter().map(|token| token.hash).eq(b.iter().map(|token| token.hash))
}

/// How many elements and words the tokens have at their top level. `None` unless the tags are balanced.
pub fn balanced_count(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0usize;
    let mut count = 0;
    for token in tokens {
        if depth == 0 {
            count += 1;
        }
        match token.sort {
            Sort::Open => depth += 1,
            Sort::Close => depth = depth.checked_sub(1)?,
            Sort::Word => {}
        }
    }
    (depth == 0).then_some(count)
}

pub fn is_balanced(tokens: &[Token]) -> bool {
    balanced_count(tokens).is_some()
}

/// Whether the first token is a start tag, or opens a comment or the like.
pub fn starts_node(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.sort == Sort::Open)
}

pub fn is_start_tag(tokens: &[Token]) -> bool {
    tokens.len() == 1 && starts_node(tokens)
}

/// Whether the tokens are exactly one element, comment or the like.
pub fn is_one_node(tokens: &[Token]) -> bool {
    starts_node(tokens) && balanced_count(tokens) == Some(1)
}

/// How many start tags and end tags of a value lack their partner. `</p><p>` has one of each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct LoneTags {
    pub starts: usize,
    pub ends: usize,
}

impl LoneTags {
    /// The directions from the value in which the content of its lone tags lies: after a start tag, and before
    /// an end tag.
    pub fn towards_content(self) -> impl Iterator<Item = Direction> {
        Direction::BOTH.into_iter().filter(move |direction| match direction {
            Direction::Before => self.ends > 0,
            Direction::After => self.starts > 0,
        })
    }
}

/// A whole element, comment or the like.
pub struct Subtree {
    pub hash: u64,
    pub is_outermost: bool,
}

/// All the complete elements, comments and the like among the tokens, at any depth.
pub fn subtrees(tokens: &[Token]) -> Vec<Subtree> {
    let (mut found, mut open) = (Vec::new(), Vec::new());
    for token in tokens {
        let part = match token.sort {
            Sort::Open => {
                open.push(0);
                u64::from(token.hash)
            }
            Sort::Word => u64::from(token.hash),
            Sort::Close => {
                let Some(whole) = open.pop() else { continue };
                found.push(Subtree { hash: whole, is_outermost: open.is_empty() });
                whole
            }
        };
        if let Some(state) = open.last_mut() {
            *state = hash::of((*state, part));
        }
    }
    found
}

pub fn lone_tags(tokens: &[Token]) -> LoneTags {
    let mut lone = LoneTags::default();
    for token in tokens {
        match token.sort {
            Sort::Open => lone.starts += 1,
            Sort::Close if lone.starts > 0 => lone.starts -= 1,
            Sort::Close => lone.ends += 1,
            Sort::Word => {}
        }
    }
    lone
}

/// A hash of each complete element, comment or the like at the top level of the text.
pub fn elements(text: &str) -> Set<u64> {
    subtrees(&of_markup(text)).iter().filter(|part| part.is_outermost).map(|part| part.hash).collect()
}

/// The words of a text in which nothing is markup, such as the inside of a comment.
pub fn of_raw(text: &str) -> Vec<Token> {
    let mut lexer = Lexer { text, tokens: Vec::new() };
    lexer.words(Span::of(0, text.len()), true);
    lexer.tokens
}

/// The tokens of source text. From the first markup that cannot be read, the rest counts as words.
pub fn of_markup(text: &str) -> Vec<Token> {
    let mut lexer = Lexer { text, tokens: Vec::new() };
    let mut run_start = 0;
    for (span, markup) in fragment::markup(text).take_while(|(_, markup)| *markup != Markup::Broken) {
        lexer.words(Span::new(run_start, span.start), false);
        match markup {
            Markup::Delimited { opener, closer } => lexer.delimited(span, opener, closer),
            _ => lexer.tag(span),
        }
        run_start = span.end;
    }
    lexer.words(Span::new(run_start, text.len() as u32), false);
    lexer.tokens
}

struct Lexer<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

impl Lexer<'_> {
    fn push(&mut self, span: Span, hash: u64, sort: Sort, raw: bool) {
        self.tokens.push(Token { span, hash: hash as u32, sort, raw });
    }

    fn words(&mut self, span: Span, raw: bool) {
        let text = self.text;
        words::tokens(text, span, |word| {
            self.push(word, hash::of(normalized(word.text(text))), Sort::Word, raw)
        });
    }

    /// Adds a comment or the like: its opener, the words inside it, and its closer.
    fn delimited(&mut self, span: Span, opener: &str, closer: &str) {
        let end = span.end.saturating_sub(closer.len() as u32).max(span.start);
        let inner = Span::new((span.start + opener.len() as u32).min(end), end);
        self.push(Span::new(span.start, inner.start), hash::of((Sort::Open as u8, opener)), Sort::Open, true);
        self.words(inner, true);
        self.push(Span::new(inner.end, span.end), hash::of((Sort::Close as u8, closer)), Sort::Close, false);
    }

    /// Adds a tag. `<a/>` gives the two tokens `<a/` and `>`, which have the hashes of `<a>` and `</a>`.
    fn tag(&mut self, span: Span) {
        let source = span.text(self.text);
        let rest = source.trim_start_matches(['<', '/']);
        let (name, attributes) = rest.split_at(name_len(rest));
        let end_tag = hash::of((Sort::Close as u8, local_name(name)));
        if source.starts_with("</") {
            return self.push(span, end_tag, Sort::Close, false);
        }
        let values = Attributes::new(attributes, Span::of(0, attributes.len())).map(|found| {
            split_space(&normalized(found.value))
                .fold(hash::of(found.name), |state, word| hash::of((state, word)))
        });
        let start_tag = values.fold(hash::of((Sort::Open as u8, name)), u64::wrapping_add);
        let split = span.end - u32::from(source.ends_with("/>"));
        self.push(Span::new(span.start, split), start_tag, Sort::Open, false);
        if split < span.end {
            self.push(Span::new(split, span.end), end_tag, Sort::Close, false);
        }
    }
}
