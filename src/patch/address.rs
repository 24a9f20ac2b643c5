//! Writes a hunk's path in the version that it comes from, and follows that path in another version.
//!
//! A step names an element by its key if it has one, by its name alone if no sibling has that name, and
//! otherwise by its position:
//!
//! ```text
//! /shop/item[id=7]/note[2]/text()
//! ```
//!
//! A *namesake* is a sibling with the same name. Keys and names hold in other versions too. A position may
//! not.

use std::cell::{OnceCell, RefCell};

use super::nodes::{Description, Nodes};
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::path::{label, split_step, steps};
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, unescaped};
use crate::xml::{NodeId, Span};

/// The last step of a hunk that starts in text.
pub const TEXT: &str = "text()";
/// The last step of a hunk that starts inside a CDATA section.
pub const CDATA: &str = "cdata()";
/// The last step of a hunk that starts with an end tag.
pub const END_TAG: &str = "end()";
pub const COMMENT: &str = "comment()";
pub const DECLARATION: &str = "declaration()";
/// The path of a hunk that fills or empties a whole file.
pub const WHOLE_FILE: &str = "/";

/// A key is cut after this many characters, and a hash of the whole key is appended. This keeps paths
/// readable.
const KEY_WIDTH: usize = 60;
/// Enough to tell apart the few keys that share so long a beginning.
const KEY_HASH_DIGITS: usize = 4;

#[derive(Clone, Copy)]
pub struct Step<'p> {
    /// The local name. The namespace prefix is layout.
    pub name: &'p str,
    /// The key with its brackets, such as `[id=7]`.
    pub key: Option<&'p str>,
    /// The position among namesakes, from 1. `None` if the element has a key or no namesake.
    pub position: Option<u32>,
}

impl Step<'_> {
    /// Whether the step names something other than an element, as `text()` and `comment()` do.
    pub fn is_non_element(&self) -> bool {
        self.name.ends_with("()")
    }

    /// Whether the name alone singles out the node, so that the step has neither a key nor a position.
    pub fn is_bare(&self) -> bool {
        self.key.is_none() && self.position.is_none()
    }
}

/// A parsed path.
pub struct Path<'p> {
    /// The elements around the hunk, from the root inwards. For a hunk inside a comment or the like, that
    /// comes last.
    pub holders: Vec<Step<'p>>,
    /// What the hunk's value starts with.
    pub last: Step<'p>,
}

impl<'p> Path<'p> {
    pub fn parse(path: &'p str) -> Self {
        let step = |text: &'p str| {
            let (name, brackets) = split_step(text);
            let position = brackets.trim_matches(['[', ']']).parse().ok();
            Step { name: local_name(name), key: brackets.contains('=').then_some(brackets), position }
        };
        let mut holders: Vec<Step> = steps(path).into_iter().map(step).collect();
        Path { last: holders.pop().unwrap_or(step("")), holders }
    }

    /// Whether the hunk lies in a CDATA section, a comment or the like, where `<` and `&` are not markup.
    pub fn is_raw(&self) -> bool {
        self.last.name == CDATA || self.holders.last().is_some_and(Step::is_non_element)
    }
}

/// Where a path leads.
#[derive(Clone, Copy)]
pub struct Route {
    pub node: NodeId,
    /// Every step went by a key or to a child without namesakes. No step relied on a position.
    pub certain: bool,
}

/// Where a node stands among its namesakes.
#[derive(Clone, Copy)]
struct Rank {
    /// From 1.
    position: u32,
    /// How many children of the parent have this name.
    count: u32,
}

/// Nodes, looked up by their name together with their key or position.
type Children = Map<String, NodeId>;

/// The indexes of a version that writing and following paths need. Most are built on first use.
pub struct Addresses<'a> {
    version: &'a Version,
    /// Indexed by node.
    ranks: Vec<Rank>,
    /// The children of each element that a path has led through.
    children: RefCell<Map<NodeId, Children>>,
    /// The element that has each key, by the key's hash. It is `None` if several elements have the key.
    identities: OnceCell<Map<u64, Option<NodeId>>>,
    /// The elements whose key occurs only once in the document.
    by_key: OnceCell<Children>,
}

impl<'a> Addresses<'a> {
    pub fn new(version: &'a Version) -> Self {
        let mut ranks = vec![Rank { position: 1, count: 1 }; version.node_count()];
        let mut siblings: Vec<(&str, NodeId)> = Vec::new();
        for parent in version.ids().filter(|&id| version.has_children(id)) {
            siblings.clear();
            siblings.extend(version.children(parent).map(|id| (local_name(version.step_name(id)), id)));
            siblings.sort_unstable();
            for namesakes in siblings.chunk_by(|a, b| a.0 == b.0) {
                for (position, (_, id)) in (1..).zip(namesakes) {
                    ranks[id.index()] = Rank { position, count: namesakes.len() as u32 };
                }
            }
        }
        Addresses {
            version,
            ranks,
            children: RefCell::default(),
            identities: OnceCell::new(),
            by_key: OnceCell::new(),
        }
    }

    pub fn name(&self, id: NodeId) -> &'a str {
        local_name(self.version.step_name(id))
    }

    /// Whether the node has no namesake.
    pub fn is_alone(&self, id: NodeId) -> bool {
        self.ranks[id.index()].count == 1
    }

    /// Whether a path names the node by its key. The root element needs none.
    pub fn is_keyed(&self, id: NodeId) -> bool {
        self.version.key(id).is_some() && self.version.parent(id) != NodeId::DOCUMENT
    }

    /// The node's key as a path writes it, such as `[id=7]`, whether or not this version trusts that key.
    pub fn key(&self, id: NodeId) -> String {
        let part = |(name, raw): (String, &str)| {
            let mut value = collapsed(&unescaped(raw));
            if let Some((cut, _)) = value.char_indices().nth(KEY_WIDTH) {
                value = format!(
                    "{}…{}",
                    &value[..cut],
                    &blake3::hash(value.as_bytes()).to_hex()[..KEY_HASH_DIGITS]
                );
            }
            format!("[{}={}]", name.trim_start_matches('@'), label(&value))
        };
        self.version.key_parts(id).into_iter().map(part).collect()
    }

    pub fn step(&self, id: NodeId) -> String {
        let name = self.version.step_name(id);
        match self.ranks[id.index()] {
            _ if self.is_keyed(id) => name.to_owned() + &self.key(id),
            Rank { count: 1, .. } => name.to_owned(),
            Rank { position, .. } => format!("{name}[{position}]"),
        }
    }

    /// The path of a node. That of the document node is empty.
    pub fn path(&self, id: NodeId) -> String {
        let lineage: Vec<NodeId> = self.version.lineage(id).collect();
        lineage.into_iter().rev().map(|id| format!("/{}", self.step(id))).collect()
    }

    fn identities(&self) -> &Map<u64, Option<NodeId>> {
        self.identities.get_or_init(|| {
            let mut found = Map::default();
            for (identity, id) in self.version.ids().filter_map(|id| Some((self.version.identity(id)?, id))) {
                found.entry(identity).and_modify(|only| *only = None).or_insert(Some(id));
            }
            found
        })
    }

    /// Whether the key of the node, or else of its nearest ancestor that has one, occurs nowhere else in the
    /// document.
    pub fn has_sole_key(&self, id: NodeId) -> bool {
        let keyed = self.version.lineage(id).find(|&id| self.is_keyed(id));
        keyed.and_then(|id| self.identities().get(&self.version.identity(id)?)).is_some_and(Option::is_some)
    }

    /// The element with the step's name and key, if the document has exactly one.
    pub fn only_holder_of(&self, step: Step) -> Option<NodeId> {
        let by_key = self.by_key.get_or_init(|| {
            self.identities()
                .values()
                .flatten()
                .map(|&id| (self.name(id).to_owned() + &self.key(id), id))
                .collect()
        });
        by_key.get(&[step.name, step.key?].concat()).copied()
    }

    /// Takes one step from an element to one of its children.
    pub fn follow(&self, from: Route, step: Step) -> Option<Route> {
        let mut cache = self.children.borrow_mut();
        let children = cache.entry(from.node).or_insert_with(|| {
            let entry = |id: NodeId| {
                let mark = if self.is_keyed(id) {
                    self.key(id)
                } else {
                    self.ranks[id.index()].position.to_string()
                };
                (format!("{} {mark}", self.name(id)), id)
            };
            self.version.children(from.node).map(entry).collect()
        });
        let mark = step.key.map_or_else(|| step.position.unwrap_or(1).to_string(), str::to_owned);
        let node = *children.get(&format!("{} {mark}", step.name))?;
        let is_alone = step.position.is_none() && self.is_alone(node);
        Some(Route { node, certain: from.certain && (step.key.is_some() || is_alone) })
    }

    /// Follows the steps from the root. If that fails or is not certain, and `sole_key` says that the last
    /// key was unique, the route starts at the element with that key, wherever the element now is.
    pub fn route(&self, steps: &[Step], sole_key: bool) -> Option<Route> {
        let walk = |node, steps: &[Step]| {
            steps.iter().try_fold(Route { node, certain: true }, |route, &step| self.follow(route, step))
        };
        let from_root = walk(NodeId::DOCUMENT, steps);
        if from_root.is_some_and(|route| route.certain) || !sole_key {
            return from_root;
        }
        let keyed = steps.iter().rposition(|step| step.key.is_some());
        keyed.and_then(|index| walk(self.only_holder_of(steps[index])?, &steps[index + 1..])).or(from_root)
    }

    /// Whether the node lies within the keyed elements that the steps name, and within no others. With
    /// `sole_key`, the innermost key is enough.
    pub fn has_keys_of(&self, id: NodeId, steps: &[Step], sole_key: bool) -> bool {
        let mut wanted = steps.iter().rev().filter(|step| step.key.is_some()).peekable();
        let mut same_level = steps.iter().rev();
        for node in self.version.lineage(id) {
            // The stored step has no key. So the element's key is new, or could not be trusted in the delta's
            // version, and contradicts nothing.
            if same_level.next().is_some_and(|step| step.key.is_none() && step.name == self.name(node)) {
                continue;
            }
            let is_wanted = |step: &&Step| step.name == self.name(node) && step.key == Some(&self.key(node));
            match wanted.next_if(is_wanted) {
                Some(_) if sole_key => return true,
                None if self.is_keyed(node) => return false,
                _ => {}
            }
        }
        wanted.next().is_none()
    }

    /// Whether the node and its ancestors have the names in the steps, allowing for wrappers that were all
    /// added or all removed. `/a/g/b` and `/a/b` agree, but `/a/g/b` and `/a/h/b` do not.
    pub fn has_lineage_of(&self, id: NodeId, steps: &[Step]) -> bool {
        fn is_subsequence<'n>(
            mut few: impl Iterator<Item = &'n str>,
            mut many: impl Iterator<Item = &'n str>,
        ) -> bool {
            few.all(|name| many.any(|other| other == name))
        }
        let found = || self.version.lineage(id).map(|node| self.name(node));
        let wanted = || steps.iter().rev().map(|step| step.name);
        is_subsequence(found(), wanted()) || is_subsequence(wanted(), found())
    }

    /// Whether the node and its ancestors have exactly the names in the steps.
    pub fn has_names_of(&self, id: NodeId, steps: &[Step]) -> bool {
        self.version.lineage(id).map(|node| self.name(node)).eq(steps.iter().rev().map(|step| step.name))
    }

    /// A hash that tells a place from its look-alikes. It covers the sibling that follows `offset`, and the
    /// elements around `offset` up to the nearest one with a key. For each it takes the position, the number
    /// of namesakes and, if there are namesakes, the fingerprint of the first context node.
    pub fn position(&self, nodes: &Nodes, offset: u32) -> u16 {
        let version = self.version;
        let holder = version.holder(offset);
        let next = version.nodes_in(Span::new(offset, version.content(holder).end.max(offset))).next();
        let around = version.lineage(holder).take_while(|&id| !self.is_keyed(id));
        let (mut hasher, mut scratch) = (blake3::Hasher::new(), Description::default());
        for id in next.into_iter().chain(around) {
            let Rank { position, count } = self.ranks[id.index()];
            let first = nodes.first_after(version.span(id).start);
            let label = if count > 1 && first < nodes.len() { nodes.bits(first, &mut scratch) } else { 0 };
            hasher.update([position, count, label].map(u32::to_be_bytes).as_flattened());
        }
        let hash = hasher.finalize();
        u16::from_be_bytes([hash.as_bytes()[0], hash.as_bytes()[1]])
    }
}
