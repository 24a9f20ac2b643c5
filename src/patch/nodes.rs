//! The nodes that context is made of, and their fingerprints. `docs/deltas.md` specifies both.
//!
//! A bare start tag says nothing that its path does not, so it is no node; its name counts with its text.

use std::fmt;
use std::ops::Range;

use crate::hash;
use crate::rules::Version;
use crate::xml::lexical::is_blank;
use crate::xml::tag::local_name;
use crate::xml::text::{normalized, split_space};
use crate::xml::{Kind, NodeId, Piece, Span};

/// A text of twice this many words is known by its first ones, so an edit further on leaves it alike.
const OPENING_WORDS: usize = 3;
const DIGITS: usize = 7;

/// Eight bits for a node's kind, eight for its identity and twelve for all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Print {
    pub bits: u32,
    /// No other node of its document is equal to it.
    pub unique: bool,
}

/// How much of two fingerprints agrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    None,
    Kind,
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
    /// That of a text reaches one byte further each way: an edit at its edge is an edit of it.
    reach: Span,
    /// The node itself, or the element that holds the text.
    id: NodeId,
    is_text: bool,
}

pub struct Nodes<'a> {
    version: &'a Version,
    nodes: Vec<Node>,
}

/// A node in one spelling. Its kind, identity and whole are prefixes of this.
#[derive(Default)]
pub struct Description {
    text: String,
    kind: usize,
    identity: usize,
}

impl Description {
    fn add_words<'w>(&mut self, words: impl Iterator<Item = &'w str>) {
        words.for_each(|word| self.text.extend([" ", word]));
    }
}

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

    pub fn touched_by(&self, span: Span) -> Range<usize> {
        self.count_before(span.start)..self.first_after(span.end)
    }

    /// Whether the node says so much that its equal is the same node. A short value may pass to another record.
    pub fn is_telling(&self, index: usize) -> bool {
        let (version, Node { reach, id, is_text }) = (self.version, self.nodes[index]);
        match is_text || !version.is_element(id) {
            true => split_space(version.slice(reach)).nth(OPENING_WORDS - 1).is_some(),
            false => version.key(id).is_some() || lasting_attributes(version, id).nth(1).is_some(),
        }
    }

    /// How many levels the node lies within the element that holds `offset`; 0 is outside.
    pub fn depth(&self, index: Option<usize>, offset: u32) -> usize {
        let holder = self.version.holder(offset);
        let node = index.and_then(|index| self.nodes.get(index));
        let inside = node.filter(|node| self.version.span(holder).contains(node.reach));
        inside.map_or(0, |node| 1 + self.version.lineage(node.id).take_while(|&id| id != holder).count())
    }

    /// The run of text that holds `offset`, or the content of the comment or the like that does.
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

    /// For telling, in memory, which nodes are equal.
    pub fn hash(&self, index: usize, scratch: &mut Description) -> u64 {
        self.describe(index, scratch);
        hash::of(&scratch.text)
    }

    pub fn bits(&self, index: usize, scratch: &mut Description) -> u32 {
        self.describe(index, scratch);
        let hash = |length: usize| *blake3::hash(&scratch.text.as_bytes()[..length]).as_bytes();
        let whole = hash(scratch.text.len());
        let identity = if scratch.identity == scratch.text.len() { whole } else { hash(scratch.identity) };
        u32::from_be_bytes([hash(scratch.kind)[0], identity[0], whole[1], whole[2]]) >> 4
    }
}
