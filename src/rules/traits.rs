//! All that the rules say about one kind of element.

use super::format::{Lesson, Order, Rule, Separator, TextMode, Unique, Volatile};
use super::patterns::Names;
use super::values::{Column, Member, OwnValue};
use super::{Name, ValuePath};

#[derive(Clone, Debug, Default)]
pub struct Traits {
    /// Empty means that the element has no key, whatever its attributes.
    pub key: Option<Vec<ValuePath>>,
    /// The key comes from the versions that are being merged, and not from a rule.
    pub key_is_learned: bool,
    /// Values that, taken together, no two siblings of this name may share.
    pub exclusive: Vec<ValuePath>,
    /// Each with the position of its rule, since only the elements of one rule compete.
    pub unique: Vec<(usize, Unique)>,
    pub children: Order,
    order: Vec<Names>,
    pub grouped: bool,
    pub headings: Vec<Name>,
    pub place_matters: bool,
    pub single: Vec<Name>,
    pub paired: Option<Name>,
    pub pairs: bool,
    /// This is the second of two siblings that go together. Only a merge sets it.
    pub follows: bool,
    pub container: Option<bool>,
    pub coupled: Vec<[Member; 2]>,
    pub text: Option<TextMode>,
    pub prose: bool,
    /// Any two different edits to the element conflict.
    pub whole: bool,
    pub tokens: Vec<Name>,
    pub counts: Vec<(ValuePath, Name)>,
    never_learn: Vec<Lesson>,
    references: Vec<(OwnValue, Column)>,
    lists: Vec<(OwnValue, Separator)>,
    volatile: Vec<(OwnValue, Volatile)>,
}

/// What the last rule says about an attribute's local name, or with `None` about the text.
fn last_about<'t, T>(settings: &'t [(OwnValue, T)], attribute: Option<&str>) -> Option<&'t T> {
    settings.iter().rev().find(|(value, _)| value.matches(attribute)).map(|(_, setting)| setting)
}

impl Traits {
    pub fn volatile(&self, attribute: Option<&str>) -> Option<Volatile> {
        last_about(&self.volatile, attribute).copied()
    }

    pub fn separator(&self, attribute: Option<&str>) -> Option<Separator> {
        last_about(&self.lists, attribute).copied()
    }

    /// What the value must name.
    pub fn referent(&self, attribute: Option<&str>) -> Option<&Column> {
        last_about(&self.references, attribute)
    }

    pub fn may_learn(&self, lesson: Lesson) -> bool {
        !self.never_learn.iter().any(|&never| never == lesson || never == Lesson::All)
    }

    /// Where children of this name stand in the order of kinds. A name counts before a `*`.
    pub fn rank(&self, child: &str) -> Option<usize> {
        let position = |name: Name| self.order.iter().position(|names| names.0.contains(&name));
        if self.order.is_empty() { None } else { position(Name::of(child)).or_else(|| position(Name::any())) }
    }

    pub fn is_token_set(&self, attribute: &str) -> bool {
        self.tokens.iter().any(|name| name.matches(attribute))
    }

    pub(super) fn makes_claims(&self) -> bool {
        self.key.is_some() || !self.exclusive.is_empty() || !self.unique.is_empty()
    }

    pub(super) fn limits_children(&self) -> bool {
        self.paired.is_some() || !self.single.is_empty() || self.children == Order::One
    }

    pub(super) fn add(&mut self, rule: &Rule, position: usize) {
        fn replace<T: Clone>(own: &mut T, stated: &Option<T>) {
            if let Some(stated) = stated {
                own.clone_from(stated);
            }
        }
        self.key = rule.key.clone().or(self.key.take());
        self.paired = rule.paired.clone().or(self.paired.take());
        self.text = rule.text.or(self.text);
        self.container = rule.container.or(self.container);
        replace(&mut self.exclusive, &rule.exclusive);
        replace(&mut self.children, &rule.children);
        replace(&mut self.order, &rule.order);
        replace(&mut self.grouped, &rule.grouped);
        replace(&mut self.headings, &rule.headings);
        replace(&mut self.place_matters, &rule.place_matters);
        replace(&mut self.pairs, &rule.pairs);
        replace(&mut self.prose, &rule.prose);
        replace(&mut self.whole, &rule.whole);
        match &rule.unique {
            Some(unique) if unique.values.is_empty() => self.unique.clear(),
            unique => self.unique.extend(unique.clone().map(|unique| (position, unique))),
        }
        self.single.extend(rule.single.clone());
        self.coupled.extend(rule.coupled.clone());
        self.tokens.extend(rule.tokens.clone());
        self.never_learn.extend(&rule.never_learn);
        self.counts.extend(rule.counts.clone());
        self.references.extend(rule.references.clone());
        self.lists.extend(rule.lists.clone());
        self.volatile.extend(rule.volatile.clone());
    }
}
