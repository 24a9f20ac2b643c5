//! Adds up all that the rules say about one kind of element.

use super::format::{Lesson, Order, Rule, Separator, TextMode, Unique, Volatile};
use super::names::{Name, Names};
use super::values::{Column, Count, Member, OwnValue, ValuePath};

/// The sum of the rules about one kind of element. Most fields are named after a key of the rules file,
/// which `docs/rules.md` explains.
#[derive(Clone, Debug, Default)]
pub struct Traits {
    /// With `None`, a common key attribute such as `id` is the key. An empty list means that the element has
    /// no key, whatever its attributes.
    pub key: Option<Vec<ValuePath>>,
    /// The key was learned from the versions that are being merged. No rule states it.
    pub key_is_learned: bool,
    /// Values that, taken together, no two siblings of this name may share.
    pub exclusive: Vec<ValuePath>,
    pub unique: Vec<UniqueRule>,
    pub children: Order,
    order: Vec<Names>,
    pub grouped: bool,
    pub headings: Vec<Name>,
    pub place_matters: bool,
    /// Only its words tell whether a new element is the one that the other side added, as in a document
    /// whose attributes are all formatting.
    pub known_by_words: bool,
    pub single: Vec<Name>,
    /// The child that names the element after it, as `key` does in a plist's `dict`.
    pub paired: Option<Name>,
    /// The children come in twos, and the second goes with the first.
    pub pairs: bool,
    /// The element is the second of two siblings that go together. No rule states this; `learn/adopt.rs`
    /// sets it before a merge.
    pub follows: bool,
    pub container: Option<bool>,
    pub coupled: Vec<[Member; 2]>,
    pub text: Option<TextMode>,
    pub prose: bool,
    /// Any two different edits to the element conflict.
    pub whole: bool,
    pub tokens: Vec<Name>,
    pub counts: Vec<Count>,
    never_learn: Vec<Lesson>,
    references: Vec<(OwnValue, Column)>,
    lists: Vec<(OwnValue, Separator)>,
    volatile: Vec<(OwnValue, Volatile)>,
}

/// The `unique` key of one rule.
#[derive(Clone, Debug)]
pub struct UniqueRule {
    /// The position of the rule among all rules. Only elements of the same rule compete for a value.
    pub position: usize,
    pub unique: Unique,
}

/// The last setting for an attribute, which is given by its local name. `None` asks about the element's text.
fn last_about<'t, T>(settings: &'t [(OwnValue, T)], attribute: Option<&str>) -> Option<&'t T> {
    settings.iter().rev().find(|(value, _)| value.matches(attribute)).map(|(_, setting)| setting)
}

impl Traits {
    /// Which value to take, if a rule makes this attribute volatile. `None` asks about the element's text.
    pub fn volatile(&self, attribute: Option<&str>) -> Option<Volatile> {
        last_about(&self.volatile, attribute).copied()
    }

    /// What a `lists` rule says about this attribute or text.
    pub fn separator(&self, attribute: Option<&str>) -> Option<Separator> {
        last_about(&self.lists, attribute).copied()
    }

    /// If a rule makes this attribute or text a reference, the values among which it must name one.
    pub fn referent(&self, attribute: Option<&str>) -> Option<&Column> {
        last_about(&self.references, attribute)
    }

    pub fn may_learn(&self, lesson: Lesson) -> bool {
        !self.never_learn.iter().any(|&never| never == lesson || never == Lesson::All)
    }

    /// The place of children of this name in the `order` rule. A name that is not listed gets the place of `*`.
    pub fn rank(&self, child: &str) -> Option<usize> {
        let position = |name: Name| self.order.iter().position(|names| names.0.contains(&name));
        if self.order.is_empty() { None } else { position(Name::of(child)).or_else(|| position(Name::any())) }
    }

    pub fn is_token_set(&self, attribute: &str) -> bool {
        self.tokens.iter().any(|name| name.matches(attribute))
    }

    /// Whether a rule gives the element a value that other elements may not share.
    pub(super) fn makes_claims(&self) -> bool {
        self.key.is_some() || !self.exclusive.is_empty() || !self.unique.is_empty()
    }

    /// Whether a rule can make two children duplicates of each other, even if they have no attributes.
    pub(super) fn limits_children(&self) -> bool {
        self.paired.is_some() || !self.single.is_empty() || self.children == Order::One
    }

    /// Applies a later rule on top of the earlier ones. `position` is the rule's place among all rules.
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
        replace(&mut self.known_by_words, &rule.known_by_words);
        replace(&mut self.pairs, &rule.pairs);
        replace(&mut self.prose, &rule.prose);
        replace(&mut self.whole, &rule.whole);
        match &rule.unique {
            Some(unique) if unique.values.is_empty() => self.unique.clear(),
            Some(unique) => self.unique.push(UniqueRule { position, unique: unique.clone() }),
            None => {}
        }
        self.single.extend(rule.single.clone());
        if let Some(members) = &rule.coupled {
            self.coupled.push(members.clone());
        }
        self.tokens.extend(rule.tokens.clone());
        self.never_learn.extend(&rule.never_learn);
        self.counts.extend(rule.counts.clone().into_iter().map(|(value, kind)| Count { value, kind }));
        self.references.extend(rule.references.clone());
        self.lists.extend(rule.lists.clone());
        self.volatile.extend(rule.volatile.clone());
    }
}
