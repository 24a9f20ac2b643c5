//! Hashes of subtrees that leave out what is ignored, and the numbers that have a tolerance.
//!
//! Unlike [`Version::hash`], these tell apart all that a diff would report. So of two siblings that differ only
//! in a space or a namespace, each finds its own partner.

use super::origin::Origin;
use super::{Ignore, Ignored, without_space};
use crate::hash;
use crate::rules::Version;
use crate::rules::comparing::{Limit, numbers_in};
use crate::xml::namespaces::InScope;
use crate::xml::tag::{local_name, prefix};
use crate::xml::text::{collapsed, normalized};
use crate::xml::{NodeId, Span};

#[derive(Clone, Copy, Default)]
pub struct Print {
    /// Leaves out the numbers that have a tolerance, and namespace declarations.
    pub shape: u64,
    /// Has those too. It tells which of several siblings of one shape is which.
    pub exact: u64,
}

impl Print {
    fn of(value: impl std::hash::Hash) -> Print {
        let hash = hash::of(value);
        Print { shape: hash, exact: hash }
    }

    /// The print of this, followed by `next`.
    pub fn then(self, next: Print) -> Print {
        Print { shape: hash::of((self.shape, next.shape)), exact: hash::of((self.exact, next.exact)) }
    }

    /// The print of this and `other`, in any order.
    fn and(self, other: Print) -> Print {
        Print { shape: self.shape.wrapping_add(other.shape), exact: self.exact.wrapping_add(other.exact) }
    }
}

#[derive(Clone, Copy)]
pub struct Number {
    /// A hash of the names of its element and attribute, and of its position in the value.
    pub field: u64,
    pub value: f64,
    /// How far from it another number may be.
    pub reach: f64,
}

/// The prints and numbers of one version.
pub struct Prints<'a> {
    pub version: &'a Version,
    origin: &'a Origin,
    ignore: &'a Ignore,
    scope: InScope<'a>,
    prints: Vec<Print>,
    /// In document order, so that the numbers of a subtree stand together.
    numbers: Vec<Number>,
    /// For each node, and for the id past the last, how many numbers come before it.
    numbers_before: Vec<usize>,
}

impl<'a> Prints<'a> {
    pub fn new(version: &'a Version, origin: &'a Origin, ignore: &'a Ignore) -> Self {
        let mut all = Prints {
            version,
            origin,
            ignore,
            scope: InScope::default(),
            prints: Vec::new(),
            numbers: Vec::new(),
            numbers_before: vec![0],
        };
        for id in version.ids() {
            let own = all.without_children(id);
            all.prints.push(own);
            all.numbers_before.push(all.numbers.len());
        }
        // Backwards, because an element's print is made from those of its children.
        for id in version.ids().rev().filter(|&id| version.has_children(id)) {
            all.prints[id.index()] = all.of(id).then(all.of_children(id));
        }
        all
    }

    pub fn of(&self, id: NodeId) -> Print {
        self.prints[id.index()]
    }

    pub fn numbers_in(&self, id: NodeId) -> &[Number] {
        &self.numbers[self.numbers_before[id.index()]..self.numbers_before[self.version.after(id).index()]]
    }

    /// The print of a child among its siblings. In `<key>a</key><true/>`, each of the two includes the other.
    pub fn of_sibling(&self, id: NodeId) -> Print {
        let version = self.version;
        let next = version.is_element(id).then(|| version.next_element(id)).flatten();
        let follower = next.filter(|&next| version.leader(next) == Some(id));
        version
            .leader(id)
            .into_iter()
            .chain(follower)
            .fold(self.of(id), |print, mate| print.then(self.of(mate)))
    }

    fn without_children(&mut self, id: NodeId) -> Print {
        let version = self.version;
        if id == NodeId::DOCUMENT {
            return Print::default();
        }
        if !version.is_element(id) {
            return self.of_words(version.canonical_leaf(id));
        }
        self.scope.enter(version, id);
        let name = self.expanded(id, version.name(id));
        let mut attributes = Print::default();
        for attribute in version.attributes(id) {
            if attribute.declared_prefix().is_some() {
                attributes = attributes.and(Print { shape: 0, exact: hash::of(attribute.value) });
                continue;
            }
            // The default namespace does not hold for attributes.
            let has_prefix = !prefix(attribute.name).is_empty();
            let own_name = if has_prefix { self.expanded(id, attribute.name) } else { ("", attribute.name) };
            let field = hash::of((name, own_name));
            let value = self
                .take_numbers(field, attribute.value, self.origin.limit(id, Some(&attribute)))
                .unwrap_or_else(|| self.of_words(version.canonical_value(id, &attribute)));
            attributes = attributes.and(Print::of(field).then(value));
        }
        let tag = Print::of(name).then(attributes);
        if version.has_children(id) {
            return tag;
        }
        let content = version.content(id);
        let numbers = self.take_numbers(hash::of(name), version.slice(content), self.origin.limit(id, None));
        tag.then(numbers.unwrap_or_else(|| self.of_text(id, content)))
    }

    /// The namespace and the local name. A prefix that is not declared stands in for the namespace.
    fn expanded(&mut self, id: NodeId, name: &'a str) -> (&'a str, &'a str) {
        (self.scope.uri(id, prefix(name)).unwrap_or(prefix(name)), local_name(name))
    }

    fn of_children(&self, id: NodeId) -> Print {
        let version = self.version;
        if !version.has_text(id) {
            let combine = if self.ignore.has(&Ignored::Order) { Print::and } else { Print::then };
            return version.children(id).map(|child| self.of_sibling(child)).fold(Print::default(), combine);
        }
        let (mut print, mut rest) = (Print::default(), version.content(id));
        for child in version.children(id) {
            let span = version.span(child);
            print = print.then(self.of_text(id, Span::new(rest.start, span.start))).then(self.of(child));
            rest.start = span.end;
        }
        print.then(self.of_text(id, rest))
    }

    fn of_text(&self, parent: NodeId, text: Span) -> Print {
        // The canonical form leaves out a volatile text, but a diff shows it.
        let is_volatile = self.version.traits(parent).volatile(None).is_some();
        self.of_words(if is_volatile {
            collapsed(self.version.slice(text))
        } else {
            self.version.canonical(text)
        })
    }

    fn of_words(&self, words: String) -> Print {
        Print::of(if self.ignore.has(&Ignored::Whitespace) { without_space(&words) } else { words })
    }

    /// If the value has a limit and consists of numbers, notes them and returns their print.
    fn take_numbers(&mut self, field: u64, raw: &str, limit: Option<Limit>) -> Option<Print> {
        let (limit, text) = (limit?, normalized(raw));
        let values = numbers_in(&text);
        for (position, &value) in values.iter().enumerate() {
            self.numbers.push(Number {
                field: hash::of((field, position)),
                value,
                reach: limit.reach(value),
            });
        }
        (!values.is_empty()).then(|| Print { shape: hash::of(values.len()), exact: hash::of(&text) })
    }
}
