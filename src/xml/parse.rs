//! Turns decoded text into nodes, and checks that the text is well-formed XML.
//!
//! Tags and text are scanned by hand, in the same pass that checks them. That takes a third of the time that
//! reading quick-xml's events would. quick-xml is used only for the rarer markup, such as comments.
//!
//! The parser accepts four things that the standards forbid, because real repositories hold them: undeclared
//! entities, several top-level elements, unbound prefixes, and white space before the declaration.

use std::error::Error as _;

use quick_xml::Reader;
use quick_xml::events::Event;

use super::lexical::{self, is_blank, is_name, is_space, is_space_char, name_len};
use super::node::{Kind, Node, NodeId, Text};
use super::tag::Attributes;
use super::{Cause, ReadError, Span};

/// The largest file that is read. The limit keeps every offset within 32 bits, even in a merged result that
/// is larger than its inputs.
pub const MAX_BYTES: usize = 1 << 30;
/// The deepest nesting of elements, ten times that of the deepest documents known. It bounds the cost of
/// every walk up the tree.
const MAX_DEPTH: usize = 10_000;
/// The most attributes in one tag, which bounds the work spent on it. Generated files reach a few thousand.
const MAX_ATTRIBUTES: usize = 100_000;
/// The most nodes in one document, four times as many as 100 MB of dense markup has. A node costs some 50
/// bytes, so this bounds the memory for one version.
const MAX_NODES: usize = 30_000_000;
/// A name's length is stored in 16 bits.
const MAX_NAME_BYTES: usize = u16::MAX as usize;

/// A [`ReadError`] whose line and column have not been worked out yet.
struct Fault {
    offset: usize,
    cause: Cause,
}

/// The nodes of `text` in document order, starting with the document node.
pub(super) fn nodes(text: &str) -> Result<Vec<Node>, ReadError> {
    let mut parser =
        Parser { text, nodes: Vec::new(), inside: NodeId::DOCUMENT, depth: 0, names: Vec::new() };
    parser.run().map_err(|fault| ReadError::at(text, fault.offset, fault.cause))?;
    Ok(parser.nodes)
}

/// Each method that takes a `start` offset reads one construct there, and returns the offset just past it.
struct Parser<'a> {
    text: &'a str,
    nodes: Vec<Node>,
    /// The innermost element that is still open, or the document node.
    inside: NodeId,
    /// How many elements are open.
    depth: usize,
    /// The attribute names of the current tag. The list is kept here so that all tags share one allocation.
    names: Vec<&'a str>,
}

fn syntax<T>(offset: usize, message: &'static str) -> Result<T, Fault> {
    Err(Fault { offset, cause: Cause::Syntax(message) })
}

fn check_limit(count: usize, limit: usize, unit: &'static str, offset: usize) -> Result<(), Fault> {
    if count > limit { Err(Fault { offset, cause: Cause::Limit { limit, unit } }) } else { Ok(()) }
}

impl Parser<'_> {
    fn run(&mut self) -> Result<(), Fault> {
        let text = self.text;
        check_limit(text.len(), MAX_BYTES, "bytes", 0)?;
        if let Some((offset, character)) = lexical::first_illegal_char(text) {
            return Err(Fault { offset, cause: Cause::IllegalCharacter(character.into()) });
        }
        if text.starts_with('\u{feff}') {
            return syntax(0, "a second byte order mark");
        }
        let room = 1 + node_count_bound(text.as_bytes());
        check_limit(room, MAX_NODES, "nodes", 0)?;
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

    /// Reads markup that starts with `<!` or `<?`.
    fn other_markup(&mut self, start: usize) -> Result<usize, Fault> {
        let mut reader = Reader::from_str(&self.text[start..]);
        reader.config_mut().check_comments = true;
        let event = reader.read_event().map_err(|error| {
            let detail = error.source().map_or_else(|| error.to_string(), ToString::to_string);
            Fault { offset: start + reader.error_position() as usize, cause: Cause::Tokenizer(detail) }
        })?;
        let span = Span::of(start, start + reader.buffer_position() as usize);
        match event {
            Event::CData(_) => self.note_text(start, Text::WithCdata)?,
            Event::Comment(_) => self.push(Kind::Comment, span, between_delimiters(span, "<!--", "-->"), 0),
            Event::PI(_) => self.instruction(span)?,
            Event::Decl(_) => self.declaration(span)?,
            Event::DocType(_) => self.doctype(span)?,
            _ => return syntax(start, "this markup is not known"),
        }
        Ok(span.end as usize)
    }

    /// Adds a node without children. For an element, [`Parser::end_tag`] later extends it over its content.
    fn push(&mut self, kind: Kind, span: Span, content: Span, name_len: u16) {
        let after = NodeId(self.nodes.len() as u32 + 1);
        self.nodes.push(Node { span, content, parent: self.inside, after, name_len, kind, text: Text::None });
    }

    fn name_len_at(&self, offset: usize) -> Result<u16, Fault> {
        let length = name_len(&self.text[offset..]);
        check_limit(length, MAX_NAME_BYTES, "bytes in a name", offset)?;
        if length == 0 { syntax(offset, "a name is expected here") } else { Ok(length as u16) }
    }

    /// The name of the innermost open element.
    fn open_name(&self) -> &str {
        let node = &self.nodes[self.inside.index()];
        &self.text[node.span.start as usize + 1..][..node.name_len.into()]
    }

    // STag ::= '<' Name (S Attribute)* S? '>'
    fn start_tag(&mut self, start: usize) -> Result<usize, Fault> {
        let name_len = self.name_len_at(start + 1)?;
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
        check_limit(self.depth, MAX_DEPTH, "nested elements", start)?;
        Ok(end)
    }

    fn attributes(&mut self, start: usize) -> Result<usize, Fault> {
        self.names.clear();
        let mut attributes = Attributes::new(self.text, Span::of(start, self.text.len()));
        for attribute in attributes.by_ref() {
            self.names.push(attribute.name);
            check_limit(self.names.len(), MAX_ATTRIBUTES, "attributes in a tag", start)?;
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
        // Sorting brings equal names together. Most names differ in length, which is quick to compare.
        self.names.sort_unstable_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        match self.names.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(Fault { offset: start, cause: Cause::DuplicateAttribute(pair[0].to_owned()) }),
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
            let found = &rest[..name_len(rest)];
            if found == expected {
                return syntax(start, "this end tag must end after its name");
            }
            let cause = Cause::MismatchedEnd { expected: expected.to_owned(), found: found.to_owned() };
            return Err(Fault { offset: start, cause });
        };
        let end = self.text.len() - after.len();
        let next_id = NodeId(self.nodes.len() as u32);
        let node = &mut self.nodes[self.inside.index()];
        node.content.end = start as u32;
        node.span.end = end as u32;
        node.after = next_id;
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

    /// Records that the open element holds text.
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
        let name_len = self.name_len_at(span.start as usize + 2)?;
        let content = between_delimiters(span, "<?", "?>");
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
        let content = between_delimiters(span, "<?xml", "?>");
        if !is_valid_declaration(self.text, content) {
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
        self.push(Kind::Doctype, span, between_delimiters(span, "<!DOCTYPE", ">"), 0);
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Fault> {
        if self.depth > 0 {
            let start = self.nodes[self.inside.index()].span.start as usize;
            return Err(Fault { offset: start, cause: Cause::Unclosed(self.open_name().to_owned()) });
        }
        if !self.nodes.iter().any(|node| node.kind == Kind::Element) {
            return Err(Fault { offset: self.text.len(), cause: Cause::NoRoot });
        }
        self.nodes[0].after = NodeId(self.nodes.len() as u32);
        Ok(())
    }
}

/// Counts each `<` that does not start an end tag, since every node starts with one. Reserving room for that
/// many nodes spares the list from being copied as it grows.
fn node_count_bound(bytes: &[u8]) -> usize {
    // The count of a block this short fits in a byte, and a sum of bytes compiles to vector instructions.
    const BLOCK: usize = 128;
    let blocks = bytes.chunks(BLOCK).zip(bytes.get(1..).unwrap_or_default().chunks(BLOCK));
    let count = |(first, second): (&[u8], &[u8])| {
        first.iter().zip(second).fold(0u8, |count, (&a, &b)| count + u8::from((a == b'<') & (b != b'/')))
    };
    blocks.map(|pair| usize::from(count(pair))).sum()
}

fn between_delimiters(span: Span, opener: &str, closer: &str) -> Span {
    let start = (span.start + opener.len() as u32).min(span.end);
    Span::new(start, (span.end - closer.len() as u32).max(start))
}

/// Whether `content` is a `version`, an optional `encoding` and an optional `standalone`, in that order.
fn is_valid_declaration(text: &str, content: Span) -> bool {
    let mut attributes = Attributes::new(text, content);
    if attributes.clone().next().is_none_or(|first| first.name != "version") {
        return false;
    }
    let mut still_allowed = ["version", "encoding", "standalone"].into_iter();
    for attribute in attributes.by_ref() {
        let is_in_order = still_allowed.any(|name| name == attribute.name);
        if !is_in_order || !is_valid_in_declaration(attribute.name, attribute.value) {
            return false;
        }
    }
    is_blank(attributes.rest().text(text))
}

fn is_valid_in_declaration(name: &str, value: &str) -> bool {
    match name {
        "version" => value.strip_prefix("1.").is_some_and(|minor| minor.parse::<u32>().is_ok()),
        "encoding" => {
            value.starts_with(|first: char| first.is_ascii_alphabetic())
                && value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte))
        }
        _ => matches!(value, "yes" | "no"),
    }
}
