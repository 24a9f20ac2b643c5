//! Finds patterns in the sequence of an element's children: pairs, rows, groups, headings and a usual order.
//!
//! The *kind* of an element is its local name.

use crate::hash::{Map, Set};
use crate::rules::{Lesson, Order, Version};
use crate::xml::NodeId;

/// The usual order of an element's children is learned from the elements of the same name that lie at most
/// this many nodes away.
const NEARBY: u32 = 300;
/// An element with more kinds of children than this is a list of settings, whose order means nothing.
const MAX_KINDS: usize = 40;
/// With fewer groups than this, the elements of each kind may stand together by chance.
pub const MIN_GROUPS: usize = 3;
/// Two pairs are the least that shows two kinds alternating.
pub const MIN_ALTERNATING: usize = 4;

/// The kinds of the element's children, in their order.
pub fn of(version: &Version, parent: NodeId) -> Vec<&str> {
    version.child_elements(parent).map(|id| version.local_name(id)).collect()
}

/// Whether the kinds form two or more pairs, as in `dt dd dt dd` or `key true key string`. One kind must be
/// the first of every pair, or the second of every pair, and stand nowhere else.
pub fn alternate(kinds: &[&str]) -> bool {
    let marks_every_other = |start: usize| {
        kinds.iter().enumerate().all(|(index, kind)| (index % 2 == start) == (*kind == kinds[start]))
    };
    kinds.len() >= MIN_ALTERNATING
        && kinds.len().is_multiple_of(2)
        && (marks_every_other(0) || marks_every_other(1))
}

/// Whether the element is a row of a table, whose cells are known only by their position. That is so by rule,
/// or if the element has no stated key and no text, and holds several keyless children of one kind.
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

/// The first kind that comes back after another kind, as `a` does in `a a b a`.
pub fn scattered<'k>(kinds: &[&'k str]) -> Option<&'k str> {
    let mut seen = Set::default();
    kinds.chunk_by(|a, b| a == b).map(|group| group[0]).find(|&kind| !seen.insert(kind))
}

/// How many runs of two or more equal kinds there are. `a a b c c` has two.
pub fn groups(kinds: &[&str]) -> usize {
    kinds.chunk_by(|a, b| a == b).filter(|group| group.len() > 1).count()
}

/// Tells which children of one element are headings. The siblings that follow a heading belong to it.
pub struct Headings<'a> {
    version: &'a Version,
    parent: NodeId,
    /// The kind that looks like a heading. It is looked for only if no rule names the headings.
    learned: Option<&'a str>,
}

impl<'a> Headings<'a> {
    /// Without a rule, the kind of the first child is a heading if that child holds text, the kind occurs
    /// again, and each element of the kind is followed by one of another kind, as in `h p p h p`.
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

    /// The level of a kind of heading, with 0 for the highest. `None` if the kind is not a heading.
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

/// Collects evidence for the usual order of children. It holds `(a, b)` if an `a` was seen before a sibling `b`.
#[derive(Default)]
pub struct Precedence<'a>(Set<(&'a str, &'a str)>);

impl<'a> Precedence<'a> {
    /// Adds the order of the children of this element, and of nearby elements with the same name.
    pub fn add_around(&mut self, version: &'a Version, element: NodeId) {
        let end = element.0.saturating_add(NEARBY).min(version.node_count() as u32);
        let near = (element.0.saturating_sub(NEARBY)..end).map(NodeId);
        for parent in near.filter(|&id| version.name(id) == version.name(element)) {
            self.add(version, parent);
        }
    }

    /// Adds the order of the children of this element.
    pub fn add(&mut self, version: &'a Version, parent: NodeId) {
        // The first and the last position of each kind.
        let mut stretches: Map<&str, (usize, usize)> = Map::default();
        for (index, kind) in of(version, parent).into_iter().enumerate() {
            stretches.entry(kind).or_insert((index, index)).1 = index;
        }
        if stretches.len() > MAX_KINDS {
            return;
        }
        for (&a, &(first, _)) in &stretches {
            let later = stretches.iter().filter(|&(&b, &(_, last))| a != b && first < last);
            self.0.extend(later.map(|(&b, _)| (a, b)));
        }
    }

    /// Whether an `a` was seen before a `b`, and never after one.
    pub fn is_before(&self, a: &'a str, b: &'a str) -> bool {
        self.0.contains(&(a, b)) && !self.0.contains(&(b, a))
    }
}
