//! Text to nodes. Tags and text are scanned here, in the one pass that checks them, which takes a third
//! of the time that events would. quick-xml finds the end of the rarer markup.
//!
//! Accepted beyond the standard, because real repositories hold them: undeclared entities, several
//! top-level elements, unbound prefixes, and white space before the declaration.

use std::error::Error as _;

use quick_xml::Reader;
use quick_xml::events::Event;

use super::document::{Node, Text};
use super::lexical::{self, is_blank, is_name, is_space, is_space_char, name_len};
use super::tag::Attributes;
use super::{Cause, Kind, NodeId, ReadError, Span};

/// Keeps offsets, also those of a merged result, within 32 bits.
pub const MAX_BYTES: usize = 1 << 30;
/// Ten times the deepest documents known; it bounds every walk up the tree.
const MAX_DEPTH: usize = 10_000;
/// Generated files reach a few thousand; it bounds the work spent on one tag.
const MAX_ATTRIBUTES: usize = 100_000;
/// Four times what 100 MB of dense markup has; at some 50 bytes each, it bounds the memory for one version.
const MAX_NODES: usize = 30_000_000;
/// A name's length is stored in 16 bits.
const MAX_NAME_BYTES: usize = u16::MAX as usize;

type Fault = (usize, Cause);

pub(super) fn nodes(text: &str) -> Result<Vec<Node>, ReadError> {
    let mut parser =
        Parser { text, nodes: Vec::new(), inside: NodeId::DOCUMENT, depth: 0, names: Vec::new() };
    parser.run().map_err(|(offset, cause)| ReadError::at(text, offset, cause))?;
    Ok(parser.nodes)
}

struct Parser<'a> {
    text: &'a str,
    nodes: Vec<Node>,
    inside: NodeId,
    depth: usize,
    /// Scratch space for finding a repeated attribute.
    names: Vec<&'a str>,
}

fn syntax<T>(offset: usize, message: &'static str) -> Result<T, Fault> {
    Err((offset, Cause::Syntax(message)))
}

fn within(count: usize, limit: usize, unit: &'static str, offset: usize) -> Result<(), Fault> {
    if count > limit { Err((offset, Cause::Limit { limit, unit })) } else { Ok(()) }
}

impl Parser<'_> {
    fn run(&mut self) -> Result<(), Fault> {
        let text = self.text;
        within(text.len(), MAX_BYTES, "bytes", 0)?;
        if let Some((offset, character)) = lexical::first_illegal_char(text) {
            return Err((offset, Cause::IllegalCharacter(character.into())));
        }
        if text.starts_with('\u{feff}') {
            return syntax(0, "a second byte order mark");
        }
        let room = 1 + most_nodes(text.as_bytes());
        within(room, MAX_NODES, "nodes", 0)?;
        self.nodes.reserve_exact(room);
        let whole = Span::of(0, text.len());
        self.push(Kind::Document, whole, whole, 0);
        let (bytes, mut offset) = (text.as_bytes(), 0);
        loop {
            offset += lexical::space_len(&bytes[offset..]);
            offset = match bytes[offset..] {
                [] => return self.finish(),
                [b'<', b'/', ..] => self.end_tag(offset)?,
                [b'<', b'!' | b'?', ..] => self.other_markup(offset)?,
                [b'<', ..] => self.start_tag(offset)?,
                _ => self.characters(offset)?,
            };
        }
    }

    /// This and the others of its kind return the offset of what follows.
    fn other_markup(&mut self, start: usize) -> Result<usize, Fault> {
        let mut reader = Reader::from_str(&self.text[start..]);
        reader.config_mut().check_comments = true;
        let event = reader.read_event().map_err(|error| {
            let detail = error.source().map_or_else(|| error.to_string(), ToString::to_string);
            (start + reader.error_position() as usize, Cause::Tokenizer(detail))
        })?;
        let span = Span::of(start, start + reader.buffer_position() as usize);
        match event {
            Event::CData(_) => self.note_text(start, Text::WithCdata)?,
            Event::Comment(_) => self.push(Kind::Comment, span, inner(span, "<!--", "-->"), 0),
            Event::PI(_) => self.instruction(span)?,
            Event::Decl(_) => self.declaration(span)?,
            Event::DocType(_) => self.doctype(span)?,
            _ => return syntax(start, "this markup is not known"),
        }
        Ok(span.end as usize)
    }

    fn push(&mut self, kind: Kind, span: Span, content: Span, name_len: u16) {
        let after = NodeId(self.nodes.len() as u32 + 1);
        self.nodes.push(Node { span, content, parent: self.inside, after, name_len, kind, text: Text::None });
    }

    fn name_at(&self, offset: usize) -> Result<u16, Fault> {
        let length = name_len(&self.text[offset..]);
        within(length, MAX_NAME_BYTES, "bytes in a name", offset)?;
        if length == 0 { syntax(offset, "a name is expected here") } else { Ok(length as u16) }
    }

    fn open_name(&self) -> &str {
        let node = &self.nodes[self.inside.index()];
        &self.text[node.span.start as usize + 1..][..node.name_len.into()]
    }

    // STag ::= '<' Name (S Attribute)* S? '>'
    fn start_tag(&mut self, start: usize) -> Result<usize, Fault> {
        let name_len = self.name_at(start + 1)?;
        let mut offset = start + 1 + usize::from(name_len);
        let bytes = self.text.as_bytes();
        if bytes.get(offset).copied().is_some_and(is_space) {
            offset = self.attributes(offset)?;
            offset += lexical::space_len(&bytes[offset..]);
        }
        let self_closed = match bytes[offset..] {
            [b'>', ..] => false,
            [b'/', b'>', ..] => true,
            [] => return syntax(start, "this tag is never closed"),
            _ => return syntax(offset, "an attribute must be written as name=\"value\", after a space"),
        };
        let end = offset + 1 + usize::from(self_closed);
        self.push(Kind::Element, Span::of(start, end), Span::of(offset + 1, offset + 1), name_len);
        if !self_closed {
            self.inside = NodeId(self.nodes.len() as u32 - 1);
            self.depth += 1;
        }
        within(self.depth, MAX_DEPTH, "nested elements", start).map(|()| end)
    }

    fn attributes(&mut self, start: usize) -> Result<usize, Fault> {
        self.names.clear();
        let mut attributes = Attributes::new(self.text, Span::of(start, self.text.len()));
        for attribute in attributes.by_ref() {
            self.names.push(attribute.name);
            within(self.names.len(), MAX_ATTRIBUTES, "attributes in a tag", start)?;
            if !lexical::holds_any(attribute.value.as_bytes(), [b'<', b'&']) {
                continue;
            }
            for index in memchr::memchr2_iter(b'<', b'&', attribute.value.as_bytes()) {
                if lexical::reference(&attribute.value[index..]).is_none() {
                    let offset = attribute.value_span().start as usize + index;
                    return syntax(offset, "an attribute value holds a bare < or &, or a bad reference");
                }
            }
        }
        // Most names differ in length, and that is quick to compare.
        self.names.sort_unstable_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        match self.names.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err((start, Cause::DuplicateAttribute(pair[0].to_owned()))),
            None => Ok(attributes.rest().start as usize),
        }
    }

    // ETag ::= '</' Name S? '>'
    fn end_tag(&mut self, start: usize) -> Result<usize, Fault> {
        if self.depth == 0 {
            return syntax(start, "an end tag without a start tag");
        }
        let (rest, expected) = (&self.text[start + 2..], self.open_name());
        let tail =
            rest.as_bytes().strip_prefix(expected.as_bytes()).map(|tail| &tail[lexical::space_len(tail)..]);
        let Some([b'>', after @ ..]) = tail else {
            return match &rest[..name_len(rest)] {
                found if found == expected => syntax(start, "this end tag must end after its name"),
                found => Err((
                    start,
                    Cause::MismatchedEnd { expected: expected.to_owned(), found: found.to_owned() },
                )),
            };
        };
        let (end, after) = (self.text.len() - after.len(), NodeId(self.nodes.len() as u32));
        let node = &mut self.nodes[self.inside.index()];
        (node.content.end, node.span.end, node.after) = (start as u32, end as u32, after);
        self.inside = node.parent;
        self.depth -= 1;
        Ok(end)
    }

    // content ::= CharData? ((element | Reference | CDSect | PI | Comment) CharData?)*
    fn characters(&mut self, start: usize) -> Result<usize, Fault> {
        self.note_text(start, Text::Plain)?;
        let (bytes, mut from) = (self.text.as_bytes(), start);
        while let Some(offset) = memchr::memchr3(b'<', b'&', b'>', &bytes[from..]).map(|index| from + index) {
            match bytes[offset] {
                b'<' => return Ok(offset),
                b'>' if bytes[start..offset].ends_with(b"]]") => {
                    return syntax(offset, "]]> is not allowed in text");
                }
                b'&' if lexical::reference(&self.text[offset..]).is_none() => {
                    return syntax(offset, "not a valid entity or character reference");
                }
                _ => from = offset + 1,
            }
        }
        Ok(bytes.len())
    }

    fn note_text(&mut self, offset: usize, text: Text) -> Result<(), Fault> {
        if self.depth == 0 {
            return syntax(offset, "text outside of any element");
        }
        let node = &mut self.nodes[self.inside.index()];
        node.text = node.text.max(text);
        Ok(())
    }

    // PI ::= '<?' PITarget (S Char*)? '?>'
    fn instruction(&mut self, span: Span) -> Result<(), Fault> {
        let name_len = self.name_at(span.start as usize + 2)?;
        let content = inner(span, "<?", "?>");
        let (target, data) = content.text(self.text).split_at(name_len.into());
        if target.eq_ignore_ascii_case("xml") || !(data.is_empty() || data.starts_with(is_space_char)) {
            return syntax(content.start as usize, "not a valid target for a processing instruction");
        }
        self.push(Kind::Instruction, span, content, name_len);
        Ok(())
    }

    // XMLDecl ::= '<?xml' VersionInfo EncodingDecl? SDDecl? S? '?>'
    fn declaration(&mut self, span: Span) -> Result<(), Fault> {
        if !is_blank(&self.text[..span.start as usize]) {
            return syntax(span.start as usize, "the XML declaration must come first");
        }
        let content = inner(span, "<?xml", "?>");
        let mut attributes = Attributes::new(self.text, content);
        let mut expected = ["version", "encoding", "standalone"].into_iter();
        let mut names = Vec::new();
        let valid = attributes.by_ref().all(|attribute| {
            names.push(attribute.name);
            expected.any(|name| name == attribute.name) && is_declarable(attribute.name, attribute.value)
        });
        if !valid || names.first() != Some(&"version") || !is_blank(attributes.rest().text(self.text)) {
            return syntax(span.start as usize, "the XML declaration is malformed");
        }
        self.push(Kind::Declaration, span, content, 0);
        Ok(())
    }

    // doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
    fn doctype(&mut self, span: Span) -> Result<(), Fault> {
        if self.nodes.iter().any(|node| matches!(node.kind, Kind::Element | Kind::Doctype)) {
            return syntax(span.start as usize, "the DOCTYPE must come once, before the root element");
        }
        let rest = span.text(self.text).strip_prefix("<!DOCTYPE").unwrap_or_default();
        let name = rest.split(|c| is_space_char(c) || c == '[' || c == '>').find(|word| !word.is_empty());
        if !rest.starts_with(is_space_char) || !name.is_some_and(is_name) {
            return syntax(span.start as usize, "the DOCTYPE is malformed");
        }
        self.push(Kind::Doctype, span, inner(span, "<!DOCTYPE", ">"), 0);
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Fault> {
        if self.depth > 0 {
            let start = self.nodes[self.inside.index()].span.start as usize;
            return Err((start, Cause::Unclosed(self.open_name().to_owned())));
        }
        if !self.nodes.iter().any(|node| node.kind == Kind::Element) {
            return Err((self.text.len(), Cause::NoRoot));
        }
        self.nodes[0].after = NodeId(self.nodes.len() as u32);
        Ok(())
    }
}

/// Counting first spares the arena from being copied as it grows.
fn most_nodes(bytes: &[u8]) -> usize {
    // Sums of bytes compile to vector instructions.
    let blocks = bytes.chunks(128).zip(bytes.get(1..).unwrap_or_default().chunks(128));
    let count = |(first, second): (&[u8], &[u8])| {
        first.iter().zip(second).fold(0u8, |count, (&a, &b)| count + u8::from((a == b'<') & (b != b'/')))
    };
    blocks.map(|pair| usize::from(count(pair))).sum()
}

fn inner(span: Span, opener: &str, closer: &str) -> Span {
    let start = (span.start + opener.len() as u32).min(span.end);
    Span::new(start, (span.end - closer.len() as u32).max(start))
}

fn is_declarable(name: &str, value: &str) -> bool {
    match name {
        "version" => value.strip_prefix("1.").is_some_and(|minor| minor.parse::<u32>().is_ok()),
        "encoding" => {
            value.starts_with(|first: char| first.is_ascii_alphabetic())
                && value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte))
        }
        _ => matches!(value, "yes" | "no"),
    }
}
