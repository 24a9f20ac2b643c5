//! A hunk's path: written for the version that it came from, and followed in another.

use std::cell::{OnceCell, RefCell};

use super::nodes::{Description, Nodes};
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::path::{label, split_step, steps};
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, unescaped};
use crate::xml::{NodeId, Span};

/// The last step of a hunk that starts in text, in a CDATA section, or with an end tag.
pub const TEXT: &str = "text()";
pub const CDATA: &str = "cdata()";
pub const END_TAG: &str = "end()";
/// The path of a hunk that fills or empties a whole file.
pub const WHOLE_FILE: &str = "/";

/// A longer key is cut, and a hash stands for the rest.
const KEY_WIDTH: usize = 60;

#[derive(Clone, Copy)]
pub struct Step<'p> {
    /// Without its prefix, which is layout.
    pub name: &'p str,
    /// Its brackets, if they hold a key.
    pub key: Option<&'p str>,
    /// `None` if it has a key, or no namesake among its siblings.
    pub position: Option<u32>,
}

/// The elements around a hunk, and what it starts with.
pub struct Path<'p> {
    pub holders: Vec<Step<'p>>,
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

    /// Whether the hunk lies where `<` and `&` are no markup.
    pub fn is_raw(&self) -> bool {
        self.last.name == CDATA || self.holders.last().is_some_and(|step| step.name.ends_with("()"))
    }
}

/// Where a path leads.
#[derive(Clone, Copy)]
pub struct Route {
    pub node: NodeId,
    /// It went by keys and lone children, never by position.
    pub certain: bool,
}

/// By name, and key or position.
type Children = Map<String, NodeId>;

pub struct Addresses<'a> {
    version: &'a Version,
    /// For each node, its position among the siblings of its name, from 1, and their number.
    ranks: Vec<(u32, u32)>,
    children: RefCell<Map<NodeId, Children>>,
    /// For each identity, its element, unless several have it.
    identities: OnceCell<Map<u64, Option<NodeId>>>,
    by_key: OnceCell<Children>,
}

impl<'a> Addresses<'a> {
    pub fn new(version: &'a Version) -> Self {
        let mut ranks = vec![(1, 1); version.node_count()];
        let mut siblings: Vec<(&str, NodeId)> = Vec::new();
        for parent in version.ids().filter(|&id| version.has_children(id)) {
            siblings.clear();
            siblings.extend(version.children(parent).map(|id| (local_name(version.step_name(id)), id)));
            siblings.sort_unstable();
            for namesakes in siblings.chunk_by(|a, b| a.0 == b.0) {
                for (position, (_, id)) in (1..).zip(namesakes) {
                    ranks[id.index()] = (position, namesakes.len() as u32);
                }
            }
        }
        let (children, identities, by_key) = Default::default();
        Addresses { version, ranks, children, identities, by_key }
    }

    pub fn name(&self, id: NodeId) -> &'a str {
        local_name(self.version.step_name(id))
    }

    /// Whether it has no namesake among its siblings.
    pub fn is_alone(&self, id: NodeId) -> bool {
        self.ranks[id.index()].1 == 1
    }

    pub fn is_keyed(&self, id: NodeId) -> bool {
        self.version.key(id).is_some() && self.version.parent(id) != NodeId::DOCUMENT
    }

    /// The brackets that give the node's key, trusted or not.
    pub fn key(&self, id: NodeId) -> String {
        let part = |(name, raw): (String, &str)| {
            let mut value = collapsed(&unescaped(raw));
            if let Some((cut, _)) = value.char_indices().nth(KEY_WIDTH) {
                value = format!("{}…{}", &value[..cut], &blake3::hash(value.as_bytes()).to_hex()[..4]);
            }
            format!("[{}={}]", name.trim_start_matches('@'), label(&value))
        };
        self.version.key_parts(id).into_iter().map(part).collect()
    }

    pub fn step(&self, id: NodeId) -> String {
        let name = self.version.step_name(id);
        match self.ranks[id.index()] {
            _ if self.is_keyed(id) => name.to_owned() + &self.key(id),
            (_, 1) => name.to_owned(),
            (position, _) => format!("{name}[{position}]"),
        }
    }

    /// Empty for the document.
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

    /// Whether the nearest key at or above the node occurs nowhere else.
    pub fn has_sole_key(&self, id: NodeId) -> bool {
        let keyed = self.version.lineage(id).find(|&id| self.is_keyed(id));
        keyed.and_then(|id| self.identities().get(&self.version.identity(id)?)).is_some_and(Option::is_some)
    }

    /// The one element in the document that has this key.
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

    pub fn follow(&self, from: Route, step: Step) -> Option<Route> {
        let mut cache = self.children.borrow_mut();
        let children = cache.entry(from.node).or_insert_with(|| {
            let entry = |id: NodeId| {
                let mark =
                    if self.is_keyed(id) { self.key(id) } else { self.ranks[id.index()].0.to_string() };
                (format!("{} {mark}", self.name(id)), id)
            };
            self.version.children(from.node).map(entry).collect()
        });
        let mark = step.key.map_or_else(|| step.position.unwrap_or(1).to_string(), str::to_owned);
        let node = *children.get(&format!("{} {mark}", step.name))?;
        let is_alone = step.position.is_none() && self.is_alone(node);
        Some(Route { node, certain: from.certain && (step.key.is_some() || is_alone) })
    }

    /// From the root, or else from the last key if no other element has it.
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

    /// Whether the node lies within the same keyed elements as the steps; with `sole_key`, the last is enough.
    pub fn has_keys_of(&self, id: NodeId, steps: &[Step], sole_key: bool) -> bool {
        let mut wanted = steps.iter().rev().filter(|step| step.key.is_some()).peekable();
        for (node, alongside) in
            self.version.lineage(id).zip(steps.iter().rev().map(Some).chain(std::iter::repeat(None)))
        {
            // A key that is new here, or that could not be trusted there, contradicts nothing.
            let had_no_key = alongside.is_some_and(|step| step.key.is_none() && step.name == self.name(node));
            if had_no_key {
            } else if wanted
                .next_if(|step| step.name == self.name(node) && step.key == Some(&self.key(node)))
                .is_some()
            {
                if sole_key {
                    return true;
                }
            } else if self.is_keyed(node) {
                return false;
            }
        }
        wanted.next().is_none()
    }

    /// Whether the elements around the node are those of the steps, but for wrappers that came or went.
    pub fn has_lineage_of(&self, id: NodeId, steps: &[Step]) -> bool {
        fn is_within<'n>(
            mut few: impl Iterator<Item = &'n str>,
            mut many: impl Iterator<Item = &'n str>,
        ) -> bool {
            few.all(|name| many.any(|other| other == name))
        }
        let found = || self.version.lineage(id).map(|node| self.name(node));
        let wanted = || steps.iter().rev().map(|step| step.name);
        is_within(found(), wanted()) || is_within(wanted(), found())
    }

    pub fn has_names_of(&self, id: NodeId, steps: &[Step]) -> bool {
        self.version.lineage(id).map(|node| self.name(node)).eq(steps.iter().rev().map(|step| step.name))
    }

    /// A hash of what tells a place from its look-alikes: for the node that follows it and each element
    /// around it up to the nearest key, its position, its number of namesakes, and how it starts.
    pub fn position(&self, nodes: &Nodes, offset: u32) -> u16 {
        let version = self.version;
        let holder = version.holder(offset);
        let next = version.nodes_in(Span::new(offset, version.content(holder).end.max(offset))).next();
        let around = version.lineage(holder).take_while(|&id| !self.is_keyed(id));
        let (mut hasher, mut scratch) = (blake3::Hasher::new(), Description::default());
        for id in next.into_iter().chain(around) {
            let (position, count) = self.ranks[id.index()];
            let first = nodes.first_after(version.span(id).start);
            let label = if count > 1 && first < nodes.len() { nodes.bits(first, &mut scratch) } else { 0 };
            hasher.update([position, count, label].map(u32::to_be_bytes).as_flattened());
        }
        let hash = hasher.finalize();
        u16::from_be_bytes([hash.as_bytes()[0], hash.as_bytes()[1]])
    }
}
