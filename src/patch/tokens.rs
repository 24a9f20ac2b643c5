//! Source text as words and tags, free of layout. It need not be balanced, since a hunk's value may not be.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::target::Direction;
use crate::hash;
use crate::xml::lexical::name_len;
use crate::xml::tag::{Attributes, local_name};
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN, normalized, split_space};
use crate::xml::{Span, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Word,
    /// A start tag, or what starts a comment or the like.
    Open,
    Close,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub span: Span,
    pub hash: u32,
    pub sort: Sort,
    /// What follows it lies in a CDATA section, a comment or the like.
    pub raw: bool,
}

pub fn same(a: &[Token], b: &[Token]) -> bool {
    a.iter().map(|token| token.hash).eq(b.iter().map(|token| token.hash))
}

/// How many elements the tokens make up, if they close all that they open and nothing else.
pub fn balanced_count(tokens: &[Token]) -> Option<usize> {
    let (depth, count) = tokens.iter().try_fold((0usize, 0), |(depth, count), token| match token.sort {
        Sort::Open => Some((depth + 1, count + usize::from(depth == 0))),
        Sort::Close => Some((depth.checked_sub(1)?, count)),
        Sort::Word => Some((depth, count + usize::from(depth == 0))),
    })?;
    (depth == 0).then_some(count)
}

/// How many tags lack their other half.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct LoneTags {
    pub starts: usize,
    pub ends: usize,
}

impl LoneTags {
    /// The sides of the value on which the content of those tags lies.
    pub fn inner_sides(self) -> impl Iterator<Item = Direction> {
        let before = (self.ends > 0).then_some(Direction::Before);
        before.into_iter().chain((self.starts > 0).then_some(Direction::After))
    }
}

/// A whole element, comment or the like.
pub struct Subtree {
    pub hash: u64,
    pub is_outermost: bool,
}

/// Those at any depth.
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

/// A hash of each whole element or comment at the top of the text.
pub fn elements(text: &str) -> crate::hash::Set<u64> {
    subtrees(&of_markup(text)).iter().filter(|part| part.is_outermost).map(|part| part.hash).collect()
}

/// Of text in which nothing is markup.
pub fn of_raw(text: &str) -> Vec<Token> {
    let mut lexer = Lexer { text, tokens: Vec::new() };
    lexer.words(Span::of(0, text.len()), true);
    lexer.tokens
}

pub fn of_markup(text: &str) -> Vec<Token> {
    // The reader would skip a byte order mark without counting it.
    let skipped = text.len() - text.trim_start_matches('\u{feff}').len();
    let (mut lexer, mut reader) = (Lexer { text, tokens: Vec::new() }, Reader::from_str(&text[skipped..]));
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_unmatched_ends = true;
    let mut run = 0;
    loop {
        let start = skipped + reader.buffer_position() as usize;
        let event = reader.read_event();
        let span = Span::of(start, skipped + reader.buffer_position() as usize);
        let delimiters = match event {
            Ok(Event::Text(_) | Event::GeneralRef(_)) => continue,
            Ok(Event::Eof) | Err(_) => break,
            Ok(Event::Start(_) | Event::Empty(_) | Event::End(_)) => None,
            Ok(Event::CData(_)) => Some((CDATA_OPEN, CDATA_CLOSE)),
            Ok(Event::Comment(_)) => Some(("<!--", "-->")),
            Ok(Event::PI(_)) => Some(("<?", "?>")),
            Ok(Event::Decl(_)) => Some(("<?xml", "?>")),
            Ok(Event::DocType(_)) => Some(("<!DOCTYPE", ">")),
        };
        lexer.words(Span::of(run, start), false);
        match delimiters {
            Some(delimiters) => lexer.delimited(span, delimiters),
            None => lexer.tag(span),
        }
        run = span.end as usize;
    }
    lexer.words(Span::of(run, text.len()), false);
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

    fn delimited(&mut self, span: Span, (opener, closer): (&str, &str)) {
        let end = span.end.saturating_sub(closer.len() as u32).max(span.start);
        let inner = Span::new((span.start + opener.len() as u32).min(end), end);
        self.push(Span::new(span.start, inner.start), hash::of((Sort::Open as u8, opener)), Sort::Open, true);
        self.words(inner, true);
        self.push(Span::new(inner.end, span.end), hash::of((Sort::Close as u8, closer)), Sort::Close, false);
    }

    /// `<a/>` gives the tags `<a/` and `>`, as in a document.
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
