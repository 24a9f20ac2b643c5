//! How the kinds of an element's children follow each other. A kind is a local name.

use crate::hash::{Map, Set};
use crate::rules::{Lesson, Order, Version};
use crate::xml::NodeId;

/// The elements of the same name that lie at most this many nodes away show the usual order of its children.
const NEARBY: u32 = 300;
/// An element with more kinds of children than this is a list of settings, whose order means nothing.
const MAX_KINDS: usize = 40;

pub fn of(version: &Version, parent: NodeId) -> Vec<&str> {
    version.child_elements(parent).map(|id| version.local_name(id)).collect()
}

/// Whether there are two or more pairs, and one kind is the first of each or the second of each, as in
/// `dt dd dt dd` or `key true key string`.
pub fn alternate(kinds: &[&str]) -> bool {
    let marks_every_other = |start: usize| {
        kinds.iter().enumerate().all(|(index, kind)| (index % 2 == start) == (*kind == kinds[start]))
    };
    kinds.len() >= 4 && kinds.len().is_multiple_of(2) && (marks_every_other(0) || marks_every_other(1))
}

/// By rule, or because it has no name, and its children are of one kind and have none, so that only their place counts.
pub fn is_row(version: &Version, id: NodeId) -> bool {
    let looks_like_one = || {
        let cells = of(version, id);
        !version.has_text(id)
            && (version.key(id).is_none() || version.traits(id).key_is_learned)
            && cells.len() > 1
            && cells.iter().all(|&kind| kind == cells[0])
            && version.child_elements(id).all(|cell| version.key(cell).is_none())
    };
    version.traits(id).children == Order::Positional || looks_like_one()
}

/// A kind that stands in two places, with another kind between.
pub fn scattered<'k>(kinds: &[&'k str]) -> Option<&'k str> {
    let mut seen = Set::default();
    kinds.chunk_by(|a, b| a == b).map(|group| group[0]).find(|&kind| !seen.insert(kind))
}

/// How many kinds have several elements in a row.
pub fn groups(kinds: &[&str]) -> usize {
    kinds.chunk_by(|a, b| a == b).filter(|group| group.len() > 1).count()
}

/// Which children of one element are headings, which keep what follows them.
pub struct Headings<'a> {
    version: &'a Version,
    parent: NodeId,
    learned: Option<&'a str>,
}

impl<'a> Headings<'a> {
    /// Without a rule, a heading is a text that opens the list and recurs, and always has something under it.
    pub fn of(version: &'a Version, parent: NodeId) -> Headings<'a> {
        let traits = version.traits(parent);
        let may_learn =
            traits.headings.is_empty() && traits.may_learn(Lesson::Order) && !version.is_prose(parent);
        let first = version.child_elements(parent).next().filter(|&id| may_learn && version.has_text(id));
        let learned = first.map(|id| version.local_name(id)).filter(|&heading| {
            let is_heading = |id: &NodeId| version.local_name(*id) == heading;
            let has_content = |id| version.next_element(id).is_some_and(|next| !is_heading(&next));
            let headings = || version.child_elements(parent).filter(is_heading);
            headings().all(has_content) && headings().nth(1).is_some()
        });
        Headings { version, parent, learned }
    }

    /// 0 for the highest heading; `None` for a kind that is no heading.
    pub fn level(&self, kind: &str) -> Option<usize> {
        let stated = self.version.traits(self.parent).headings.iter().position(|name| name.matches(kind));
        stated.or((self.learned == Some(kind)).then_some(0))
    }

    pub fn learned(&self) -> Option<&'a str> {
        self.learned
    }

    pub fn exist(&self) -> bool {
        self.learned.is_some() || !self.version.traits(self.parent).headings.is_empty()
    }
}

/// Which kinds of children have been seen before which.
#[derive(Default)]
pub struct Precedence<'a>(Set<(&'a str, &'a str)>);

impl<'a> Precedence<'a> {
    /// Reads the element, and those of its name nearby.
    pub fn add_around(&mut self, version: &'a Version, element: NodeId) {
        let end = element.0.saturating_add(NEARBY).min(version.node_count() as u32);
        let near = (element.0.saturating_sub(NEARBY)..end).map(NodeId);
        for parent in near.filter(|&id| version.name(id) == version.name(element)) {
            self.add(version, parent);
        }
    }

    pub fn add(&mut self, version: &'a Version, parent: NodeId) {
        // The first and the last position of each kind.
        let mut stretches: Map<&str, (usize, usize)> = Map::default();
        for (index, kind) in of(version, parent).into_iter().enumerate() {
            stretches.entry(kind).or_insert((index, index)).1 = index;
        }
        for (&a, &(first, _)) in stretches.iter().filter(|_| stretches.len() <= MAX_KINDS) {
            let later = stretches.iter().filter(|&(&b, &(_, last))| a != b && first < last);
            self.0.extend(later.map(|(&b, _)| (a, b)));
        }
    }

    /// Whether the one was seen before the other, and never after it.
    pub fn is_before(&self, a: &'a str, b: &'a str) -> bool {
        self.0.contains(&(a, b)) && !self.0.contains(&(b, a))
    }
}
