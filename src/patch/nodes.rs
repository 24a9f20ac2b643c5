//! The *context nodes* of a document, and their fingerprints. `docs/deltas.md` specifies both.
//!
//! A hunk's context is the few nodes before and after it. These are not the nodes of the XML tree. A context
//! node is a run of text, a start tag with a key or attributes, an empty element, a comment, an instruction
//! or the DOCTYPE. They are numbered in document order:
//!
//! ```text
//! <user id="7"><name>Ann</name><admin/></user>
//! 0                  1         2
//! ```
//!
//! A bare start tag such as `<name>` says nothing that the path does not, so it is no node. Its name counts
//! as part of the text inside it.

use std::fmt;
use std::ops::Range;

use crate::hash;
use crate::rules::Version;
use crate::xml::lexical::is_blank;
use crate::xml::tag::local_name;
use crate::xml::text::{normalized, split_space};
use crate::xml::{Kind, NodeId, Piece, Span};

/// The identity of a long text is this many of its first words, so the text is still recognised after an edit
/// further on. A text is long if it has at least twice as many words.
const OPENING_WORDS: usize = 3;
/// The length of a fingerprint in hexadecimal digits.
const DIGITS: usize = 7;

/// The fingerprint of a context node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Print {
    /// Three hashes, from the highest bits down: 8 bits of the node's kind, 8 of its identity and 12 of all
    /// of it. [`Description`] explains these.
    pub bits: u32,
    /// No other node of the same document is equal to this one.
    pub unique: bool,
}

/// How much of two fingerprints agrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    None,
    /// The nodes have the same name, but are otherwise different.
    Kind,
    /// The nodes have the same key or opening words, so one is probably an edited form of the other.
    Identity,
    All,
}

impl Print {
    pub fn agreement(self, bits: u32) -> Agreement {
        match self.bits ^ bits {
            0 => Agreement::All,
            0x1..=0xfff => Agreement::Identity,
            0x1000..=0xf_ffff => Agreement::Kind,
            _ => Agreement::None,
        }
    }

    /// Reads what [`fmt::Display`] writes, such as `34032b5!`.
    pub fn parse(text: &str) -> Option<Print> {
        let digits = text.strip_suffix('!').unwrap_or(text);
        let is_hex = digits.len() == DIGITS && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        Some(Print { bits: u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)?, unique: digits != text })
    }
}

impl fmt::Display for Print {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:0DIGITS$x}{}", self.bits, if self.unique { "!" } else { "" })
    }
}

#[derive(Clone, Copy)]
struct Node {
    /// The span that an edit must overlap to touch the node. For a text it is one byte wider at each end,
    /// because an insert at the edge of a text is an edit of that text.
    reach: Span,
    /// The node itself, or the element that holds the text.
    id: NodeId,
    is_text: bool,
}

/// The context nodes of a version, in document order.
pub struct Nodes<'a> {
    version: &'a Version,
    nodes: Vec<Node>,
}

/// A node, written out in a form that ignores layout. A fingerprint hashes three prefixes of this text:
///
/// ```text
/// #p We meet on Friday at six
/// --                            the kind: text in a <p>
/// -------------                 the identity: the kind with the key or the opening words
/// ---------------------------   all of it
/// ```
///
/// Callers pass one description to many calls, to reuse its memory.
#[derive(Default)]
pub struct Description {
    text: String,
    /// The length of the kind in `text`.
    kind: usize,
    /// The length of the identity in `text`.
    identity: usize,
}

impl Description {
    fn add_words<'w>(&mut self, words: impl Iterator<Item = &'w str>) {
        for word in words {
            self.text.extend([" ", word]);
        }
    }
}

/// The local names and values of an element's attributes, without namespace declarations and volatile
/// attributes.
fn lasting_attributes(version: &Version, id: NodeId) -> impl Iterator<Item = (&str, &str)> {
    let plain = version.attributes(id).filter(|found| found.declared_prefix().is_none());
    let named = plain.map(|found| (local_name(found.name), found.value));
    named.filter(move |(name, _)| version.traits(id).volatile(Some(name)).is_none())
}

impl<'a> Nodes<'a> {
    pub fn new(version: &'a Version) -> Self {
        let node = |piece| {
            let (reach, id) = match piece {
                Piece::Text(span, id) if version.has_text(id) && !is_blank(version.slice(span)) => {
                    return Some(Node { reach: Span::new(span.start - 1, span.end + 1), id, is_text: true });
                }
                Piece::Open(id)
                    if version.key(id).is_some() || lasting_attributes(version, id).next().is_some() =>
                {
                    (version.open(id), id)
                }
                Piece::Open(id) if !version.has_text(id) && !version.has_children(id) => {
                    (version.span(id), id)
                }
                Piece::Leaf(id) if version.kind(id) != Kind::Declaration => (version.span(id), id),
                _ => return None,
            };
            Some(Node { reach, id, is_text: false })
        };
        Nodes { version, nodes: version.pieces(version.span(NodeId::DOCUMENT)).filter_map(node).collect() }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn reach(&self, index: usize) -> Option<Span> {
        self.nodes.get(index).map(|node| node.reach)
    }

    /// How many nodes lie wholly before `offset`.
    pub fn count_before(&self, offset: u32) -> usize {
        self.nodes.partition_point(|node| node.reach.end <= offset)
    }

    /// The first node that lies wholly after `offset`.
    pub fn first_after(&self, offset: u32) -> usize {
        self.nodes.partition_point(|node| node.reach.start < offset)
    }

    /// The numbers of the nodes that the span touches. If it touches none, the range is empty and lies
    /// between its neighbours.
    pub fn touched_by(&self, span: Span) -> Range<usize> {
        self.count_before(span.start)..self.first_after(span.end)
    }

    /// Whether the node says so much that an equal node in another version must be the same node. That takes
    /// three words, a key or two attributes. A shorter value may well have passed to another record.
    pub fn is_telling(&self, index: usize) -> bool {
        let (version, Node { reach, id, is_text }) = (self.version, self.nodes[index]);
        if is_text || !version.is_element(id) {
            split_space(version.slice(reach)).nth(OPENING_WORDS - 1).is_some()
        } else {
            version.key(id).is_some() || lasting_attributes(version, id).nth(1).is_some()
        }
    }

    /// How many levels the node lies within the element that holds `offset`. It is 0 if the node lies outside
    /// that element, or does not exist.
    pub fn depth(&self, index: Option<usize>, offset: u32) -> usize {
        let holder = self.version.holder(offset);
        let node = index.and_then(|index| self.nodes.get(index));
        let inside = node.filter(|node| self.version.span(holder).contains(node.reach));
        inside.map_or(0, |node| 1 + self.version.lineage(node.id).take_while(|&id| id != holder).count())
    }

    /// The run of text that holds `offset`. Inside a comment or the like, this is all of its content.
    pub fn run_at(&self, offset: u32) -> Option<Span> {
        let holder = self.version.holder(offset);
        if holder != NodeId::DOCUMENT && !self.version.is_element(holder) {
            return Some(self.version.content(holder));
        }
        let node = self.nodes.get(self.count_before(offset))?;
        (node.is_text && node.reach.start < offset)
            .then(|| Span::new(node.reach.start + 1, node.reach.end - 1))
    }

    fn describe(&self, index: usize, out: &mut Description) {
        let (version, Node { reach, id, is_text }) = (self.version, self.nodes[index]);
        out.text.clear();
        out.text.extend([if is_text { "#" } else { "<" }, local_name(version.step_name(id))]);
        out.kind = out.text.len();
        let is_keyed = version.key(id).is_some() && !(is_text && version.has_children(id));
        if is_keyed {
            out.add_words([&*version.key_text(id)].into_iter());
        }
        out.identity = out.text.len();
        if is_text || !version.is_element(id) {
            let span = if is_text { Span::new(reach.start + 1, reach.end - 1) } else { version.content(id) };
            let text = normalized(version.slice(span));
            out.add_words(split_space(&text).take(OPENING_WORDS));
            let opening = out.text.len();
            out.add_words(split_space(&text).skip(OPENING_WORDS));
            if !is_keyed {
                let is_long = split_space(&text).nth(2 * OPENING_WORDS - 1).is_some();
                out.identity = if is_long { opening } else { out.text.len() };
            }
        } else {
            let mut attributes: Vec<_> = lasting_attributes(version, id).collect();
            attributes.sort_unstable();
            for (name, value) in attributes {
                out.text.extend([" @", name]);
                out.add_words(split_space(&normalized(value)));
            }
            if !is_keyed {
                out.identity = out.text.len();
            }
        }
    }

    /// A hash of all of the node. It is never stored, and is long enough to tell which nodes of a document
    /// are equal.
    pub fn hash(&self, index: usize, scratch: &mut Description) -> u64 {
        self.describe(index, scratch);
        hash::of(&scratch.text)
    }

    /// The bits of the node's fingerprint; see [`Print`].
    pub fn bits(&self, index: usize, scratch: &mut Description) -> u32 {
        self.describe(index, scratch);
        let hash = |length: usize| *blake3::hash(&scratch.text.as_bytes()[..length]).as_bytes();
        let whole = hash(scratch.text.len());
        let identity = if scratch.identity == scratch.text.len() { whole } else { hash(scratch.identity) };
        u32::from_be_bytes([hash(scratch.kind)[0], identity[0], whole[1], whole[2]]) >> 4
    }
}
