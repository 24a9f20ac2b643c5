//! Text to nodes. quick-xml finds the markup; the well-formedness that it leaves out is checked here.
//!
//! Accepted beyond the standard, because real repositories hold them: undeclared entities, several
//! top-level elements, unbound prefixes, and white space before the declaration.

use std::error::Error as _;

use quick_xml::Reader;
use quick_xml::events::Event;

use super::document::{Node, Text};
use super::lexical::{self, is_blank, is_name, is_space_char, name_len};
use super::tag::Attributes;
use super::{Cause, Kind, NodeId, ReadError, Span};

/// Keeps offsets, also those of a merged result, within 32 bits.
pub const MAX_BYTES: usize = 1 << 30;
/// Ten times the deepest documents known; it bounds every walk up the tree.
const MAX_DEPTH: usize = 10_000;
/// Generated files reach a few thousand; it bounds the work spent on one tag.
const MAX_ATTRIBUTES: usize = 100_000;
/// A name's length is stored in 16 bits.
const MAX_NAME_BYTES: usize = u16::MAX as usize;

type Fault = (usize, Cause);

pub(super) fn nodes(text: &str) -> Result<Vec<Node>, ReadError> {
    let mut parser =
        Parser { text, nodes: Vec::new(), inside: NodeId::DOCUMENT, depth: 0, names: Vec::new() };
    parser.run().map_err(|(offset, cause)| ReadError::at(text, offset, cause))?;
    parser.nodes.shrink_to_fit();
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
        let whole = Span::of(0, text.len());
        self.push(Kind::Document, whole, whole, 0);
        let mut reader = Reader::from_str(text);
        reader.config_mut().check_end_names = false;
        reader.config_mut().allow_unmatched_ends = true;
        reader.config_mut().check_comments = true;
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(|error| {
                let detail = error.source().map_or_else(|| error.to_string(), ToString::to_string);
                ((reader.error_position() as usize).max(start), Cause::Tokenizer(detail))
            })?;
            let span = Span::of(start, reader.buffer_position() as usize);
            match event {
                Event::Start(_) => self.start_tag(span, false)?,
                Event::Empty(_) => self.start_tag(span, true)?,
                Event::End(_) => self.end_tag(span)?,
                Event::Text(_) => self.characters(span)?,
                Event::GeneralRef(_) => self.reference(span)?,
                Event::CData(_) => self.note_text(start, Text::WithCdata)?,
                Event::Comment(_) => self.push(Kind::Comment, span, inner(span, "<!--", "-->"), 0),
                Event::PI(_) => self.instruction(span)?,
                Event::Decl(_) => self.declaration(span)?,
                Event::DocType(_) => self.doctype(span)?,
                Event::Eof => return self.finish(),
            }
        }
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
    fn start_tag(&mut self, span: Span, self_closed: bool) -> Result<(), Fault> {
        let name_len = self.name_at(span.start as usize + 1)?;
        let content = Span::at(span.end - u32::from(self_closed));
        self.attributes(Span::new(span.start + 1 + u32::from(name_len), content.start - 1))?;
        self.push(Kind::Element, span, content, name_len);
        if !self_closed {
            self.inside = NodeId(self.nodes.len() as u32 - 1);
            self.depth += 1;
        }
        within(self.depth, MAX_DEPTH, "nested elements", span.start as usize)
    }

    fn attributes(&mut self, span: Span) -> Result<(), Fault> {
        if span.is_empty() {
            return Ok(());
        }
        self.names.clear();
        let mut attributes = Attributes::new(self.text, span);
        for attribute in attributes.by_ref() {
            self.names.push(attribute.name);
            for index in memchr::memchr2_iter(b'<', b'&', attribute.value.as_bytes()) {
                if lexical::reference(&attribute.value[index..]).is_none() {
                    let offset = attribute.value_span().start as usize + index;
                    return syntax(offset, "an attribute value holds a bare < or &, or a bad reference");
                }
            }
        }
        let rest = attributes.rest().trimmed(self.text);
        if !rest.is_empty() {
            return syntax(
                rest.start as usize,
                "an attribute must be written as name=\"value\", after a space",
            );
        }
        within(self.names.len(), MAX_ATTRIBUTES, "attributes in a tag", span.start as usize)?;
        self.names.sort_unstable();
        match self.names.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err((span.start as usize, Cause::DuplicateAttribute(pair[0].to_owned()))),
            None => Ok(()),
        }
    }

    // ETag ::= '</' Name S? '>'
    fn end_tag(&mut self, span: Span) -> Result<(), Fault> {
        if self.depth == 0 {
            return syntax(span.start as usize, "an end tag without a start tag");
        }
        let found = inner(span, "</", ">").text(self.text).trim_end_matches(is_space_char);
        if found != self.open_name() {
            let cause =
                Cause::MismatchedEnd { expected: self.open_name().to_owned(), found: found.to_owned() };
            return Err((span.start as usize, cause));
        }
        let after = NodeId(self.nodes.len() as u32);
        let node = &mut self.nodes[self.inside.index()];
        (node.content.end, node.span.end, node.after) = (span.start, span.end, after);
        self.inside = node.parent;
        self.depth -= 1;
        Ok(())
    }

    fn characters(&mut self, span: Span) -> Result<(), Fault> {
        let span = span.trimmed(self.text);
        if span.is_empty() {
            return Ok(());
        }
        let bytes = span.text(self.text).as_bytes();
        if let Some(index) = memchr::memchr_iter(b'>', bytes).find(|&index| bytes[..index].ends_with(b"]]")) {
            return syntax(span.start as usize + index, "]]> is not allowed in text");
        }
        self.note_text(span.start as usize, Text::Plain)
    }

    fn reference(&mut self, span: Span) -> Result<(), Fault> {
        if lexical::reference(span.text(self.text)).is_none() {
            return syntax(span.start as usize, "not a valid entity or character reference");
        }
        self.note_text(span.start as usize, Text::Plain)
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
