//! The rules for one file, as `xmldelta rules` prints them.

use std::collections::{BTreeMap, BTreeSet};

use super::format::{Dialect, Order, Rule, RulesFile, Unique};
use super::learn::keys::{self, List, MIN_RECORDS};
use super::learn::kinds::{self, Headings, Precedence};
use super::learn::{lists, may_need_a_key, numbers, references};
use super::patterns::{ElementPattern, Names, RootPattern};
use super::{Column, Lesson, Name, OwnValue, Rules, Separator, ValuePath, Version, is_key_name};
use crate::hash::Set;
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::tag::local_name;

/// One file shows less than the three versions of a merge, so a rule needs so many examples in it.
const MIN_EXAMPLES: usize = 2;
/// A field that differs across this many elements, under several parents, is taken to be meant to.
const MIN_DISTINCT: usize = 8;
const COUNT_NAMES: [&str; 4] = ["count", "size", "num", "total"];
/// At most this many fields are tried as what references name, since each takes a look at the whole document.
const MAX_KEY_FIELDS: usize = 100;

impl Rules {
    /// A rules file that says the same for any document: first what this one shows, then what is stated.
    pub fn report(&self, version: &Version) -> RulesFile {
        let for_any_file = |dialect: &Dialect| Dialect {
            name: dialect.name.clone(),
            unique: dialect.unique.clone(),
            rules: dialect.rules.clone(),
            ..Dialect::default()
        };
        RulesFile::of(learned(version).into_iter().chain(self.dialects.iter().map(for_any_file)).collect())
    }

    /// A sentence for each of the user's rules that finds nothing to speak of in the document.
    pub fn unmatched(&self, version: &Version) -> Vec<String> {
        let mut found = Vec::new();
        let (built_in, own) = self.dialects.split_at(self.built_in);
        // A pasted copy of a built-in dialect names many elements that a file need not have.
        for dialect in own.iter().filter(|dialect| built_in.iter().all(|other| other.name != dialect.name)) {
            for (number, rule) in (1..).zip(&dialect.rules) {
                let fits = |id: &NodeId| {
                    let (parent, name) = (version.local_name(version.parent(*id)), version.local_name(*id));
                    rule.elements.iter().any(|pattern| pattern.matches(parent, name))
                };
                let elements: Vec<NodeId> = version.elements().filter(fits).collect();
                let is_absent = |key: &&Vec<ValuePath>| {
                    !key.is_empty()
                        && !elements
                            .iter()
                            .any(|&id| key.iter().any(|path| path.written(version, id).is_some()))
                };
                let what = match rule.key.as_ref().filter(is_absent) {
                    _ if elements.is_empty() => format!("no element here is {}", either(&rule.elements)),
                    Some(key) => format!("no {} here has its key {}", either(&rule.elements), either(key)),
                    None => continue,
                };
                found.push(format!("rule {number} of dialect {:?} matches nothing: {what}", dialect.name));
            }
        }
        found
    }
}

fn either(names: &[impl std::fmt::Display]) -> String {
    Vec::from_iter(names.iter().map(|name| format!("`{name}`"))).join(" or ")
}

/// The elements of one kind.
struct Kind<'a> {
    version: &'a Version,
    name: &'a str,
    elements: Vec<NodeId>,
    /// The values of each attribute, and with `None` of the text.
    fields: BTreeMap<Option<&'a str>, Vec<&'a str>>,
}

fn kinds_in(version: &Version) -> Vec<Kind<'_>> {
    let mut kinds: BTreeMap<&str, Kind> = BTreeMap::new();
    for id in version.elements() {
        let name = version.local_name(id);
        let kind = kinds.entry(name).or_insert_with(|| Kind {
            version,
            name,
            elements: Vec::new(),
            fields: BTreeMap::new(),
        });
        kind.elements.push(id);
        for found in version.attributes(id).filter(|found| found.declared_prefix().is_none()) {
            kind.fields.entry(Some(local_name(found.name))).or_default().push(trim(found.value));
        }
        if version.has_text(id) && !version.has_children(id) {
            kind.fields.entry(None).or_default().push(trim(version.slice(version.content(id))));
        }
    }
    // A name such as `a:b:c` cannot be written in a rule.
    let can_be_written = |name: &str| Name::try_from(name.to_owned()).is_ok();
    let all_can = kinds.values().all(|kind| {
        can_be_written(kind.name) && kind.fields.keys().flatten().all(|name| can_be_written(name))
    });
    kinds.into_values().filter(|_| all_can).collect()
}

fn learned(version: &Version) -> Option<Dialect> {
    let kinds = kinds_in(version);
    let columns: BTreeSet<Column> = kinds.iter().flat_map(Kind::key_columns).collect();
    let targets: Vec<(Column, Set<&str>)> = columns
        .into_iter()
        .take(MAX_KEY_FIELDS)
        .map(|keys| (keys.clone(), references::names(version, &keys)))
        .collect();
    let rules: Vec<Rule> = kinds.iter().filter_map(|kind| kind.rule(&targets)).collect();
    let root = RootPattern { name: Name::of(version.local_name(version.root()?)), having: None };
    (!rules.is_empty()).then(|| Dialect {
        name: "learned from this file".into(),
        roots: vec![root],
        rules,
        ..Dialect::default()
    })
}

impl Kind<'_> {
    fn may_learn(&self, lesson: Lesson) -> bool {
        self.elements.iter().all(|&id| self.version.traits(id).may_learn(lesson))
    }

    fn rule(&self, targets: &[(Column, Set<&str>)]) -> Option<Rule> {
        let children: Vec<Vec<&str>> = self.elements.iter().map(|&id| kinds::of(self.version, id)).collect();
        let has_blocks = self.elements.iter().all(|&id| !self.version.is_prose(id));
        let learns = |lesson| has_blocks && self.may_learn(lesson);
        let traits = self.version.traits(self.elements[0]);
        let filled = || children.iter().filter(|list| !list.is_empty());
        let is_row = |list: &Vec<&str>| {
            list.len() > 1
                && list == &children[0]
                && kinds::groups(list) == 1
                && list[0] == list[list.len() - 1]
        };
        let are_rows = learns(Lesson::Width)
            && traits.children == Order::Loose
            && children.len() >= MIN_RECORDS
            && children.iter().all(is_row);
        let are_pairs = learns(Lesson::Pairs)
            && traits.paired.is_none()
            && filled().any(|list| kinds::alternate(list))
            && filled().all(|list| list.len() == 2 || kinds::alternate(list));
        let are_grouped = learns(Lesson::Order)
            && filled().any(|list| kinds::groups(list) >= MIN_RECORDS)
            && filled().all(|list| kinds::scattered(list).is_none());
        let rule = Rule {
            elements: vec![ElementPattern { parent: None, name: Name::of(self.name) }],
            key: self.key(),
            unique: self.unique(),
            children: are_rows.then_some(Order::Positional),
            order: learns(Lesson::Order).then(|| self.order(&children)).flatten(),
            grouped: (are_grouped && !traits.grouped).then_some(true),
            headings: (!are_pairs).then(|| self.headings()).flatten(),
            pairs: (are_pairs && !traits.pairs).then_some(true),
            references: self.references(targets),
            counts: self.counts(&children),
            lists: self.lists(),
            ..Rule::default()
        };
        let says_nothing = Rule { elements: rule.elements.clone(), ..Rule::default() };
        (toml::to_string(&rule) != toml::to_string(&says_nothing)).then_some(rule)
    }

    fn parents(&self) -> BTreeSet<NodeId> {
        self.elements.iter().map(|&id| self.version.parent(id)).collect()
    }

    fn key(&self) -> Option<Vec<ValuePath>> {
        let mut by_parent: BTreeMap<NodeId, Vec<NodeId>> = BTreeMap::new();
        for &id in &self.elements {
            by_parent.entry(self.version.parent(id)).or_default().push(id);
        }
        let lists: Vec<List> =
            by_parent.into_values().map(|records| List { version: self.version, records }).collect();
        let is_wanted = self
            .elements
            .iter()
            .all(|&id| may_need_a_key(self.version, id) && self.version.key_parts(id).is_empty());
        (is_wanted && lists.iter().any(|list| list.records.len() >= MIN_RECORDS))
            .then(|| keys::firm_key(&lists))?
    }

    /// The attributes that every element has, each with its own value, and that are a common key or come first.
    fn naming_attributes(&self) -> impl Iterator<Item = &str> {
        let first = self.version.attributes(self.elements[0]).next().map(|found| local_name(found.name));
        self.fields.iter().filter_map(move |(&attribute, values)| {
            let is_distinct = Set::from_iter(values).len() == self.elements.len();
            attribute.filter(|&name| is_distinct && (is_key_name(name) || Some(name) == first))
        })
    }

    fn unique(&self) -> Option<Unique> {
        let is_spread = self.parents().len() > 1 && self.parents().len() < self.elements.len();
        let is_open = self.may_learn(Lesson::Unique) && !self.version.has_lasting_name(self.elements[0]);
        let is_shown = |name: &&str| name.eq_ignore_ascii_case("id") || self.elements.len() >= MIN_DISTINCT;
        let name = self.naming_attributes().find(is_shown).filter(|_| is_spread && is_open)?;
        Some(Unique { values: vec![OwnValue::of(Some(name)).path()], within: Vec::new(), ignore_case: false })
    }

    /// Where the names that references could use are found.
    fn key_columns(&self) -> Vec<Column> {
        let attributes =
            self.naming_attributes().filter(|&name| is_key_name(name) || self.elements.len() >= MIN_RECORDS);
        let attributes = attributes.map(|name| Column {
            parent: None,
            element: Name::any(),
            value: OwnValue::of(Some(name)).path(),
        });
        let text = is_key_name(self.name).then(|| Column {
            parent: None,
            element: Name::of(self.name),
            value: OwnValue::of(None).path(),
        });
        attributes.chain(text).collect()
    }

    fn references(&self, targets: &[(Column, Set<&str>)]) -> BTreeMap<OwnValue, Column> {
        let traits = self.version.traits(self.elements[0]);
        let referent = |(&attribute, values): (&Option<&str>, &Vec<&str>)| {
            let (field, values) = (
                OwnValue::of(attribute),
                values.iter().copied().filter(|value| !value.is_empty()).collect::<Set<_>>(),
            );
            let is_open =
                traits.referent(attribute).is_none() && !is_key_name(attribute.unwrap_or(self.name));
            let is_shown = values.len() >= MIN_EXAMPLES || attribute.is_some_and(references::is_known_field);
            let is_itself = |keys: &Column| keys.value == field.path() && keys.element.matches(self.name);
            let fits = |(keys, names): &&(Column, Set<&str>)| {
                !is_itself(keys) && references::strays(&values, names) == 0
            };
            let found = targets
                .iter()
                .filter(|_| is_open && is_shown && references::are_telling(&values))
                .find(fits)?;
            Some((field, found.0.clone()))
        };
        self.fields.iter().filter(|_| self.may_learn(Lesson::References)).filter_map(referent).collect()
    }

    fn counts(&self, children: &[Vec<&str>]) -> BTreeMap<ValuePath, Name> {
        let fullest = (0..children.len()).max_by_key(|&index| children[index].len()).unwrap_or_default();
        let kind = children[fullest]
            .last()
            .filter(|_| children[fullest].len() >= MIN_RECORDS && self.may_learn(Lesson::Counts));
        let candidates =
            kind.map(|kind| numbers::counts(self.version, self.elements[fullest], kind)).unwrap_or_default();
        let holds =
            |count: &(_, _)| self.elements.iter().all(|&id| numbers::is_count(self.version, id, count));
        // One number, such as a version, equals the count by chance, unless it is large or says what it is.
        let varies = children.iter().any(|list| list.len() != children[0].len());
        let is_shown = |(value, _): &(ValuePath, Name)| {
            let name = value.to_string().to_lowercase();
            varies
                || children[fullest].len() >= MIN_DISTINCT
                || COUNT_NAMES.iter().any(|known| name.contains(known))
        };
        // Backwards, so that the named kind wins over `*`.
        candidates.into_iter().rev().filter(holds).filter(is_shown).collect()
    }

    fn lists(&self) -> BTreeMap<OwnValue, Separator> {
        let id = self.elements[0];
        let is_open = |attribute: Option<&str>| {
            self.version.traits(id).separator(attribute).is_none_or(|stated| stated == Separator::Learned)
        };
        let learned = |(&attribute, values): (&Option<&str>, &Vec<&str>)| {
            let separator =
                lists::separator_of(self.version, id, attribute, values).filter(|_| is_open(attribute))?;
            Some((OwnValue::of(attribute), separator))
        };
        self.fields.iter().filter_map(learned).collect()
    }

    fn headings(&self) -> Option<Vec<Name>> {
        let learned = |&id: &NodeId| Headings::of(self.version, id).learned();
        let kind = self.elements.iter().find_map(learned)?;
        let opens_with_it =
            |&id: &NodeId| kinds::of(self.version, id).first().is_none_or(|&first| first == kind);
        self.elements.iter().all(opens_with_it).then(|| vec![Name::of(kind)])
    }

    /// The kinds of children, if several elements have them all in one order.
    fn order(&self, children: &[Vec<&str>]) -> Option<Vec<Names>> {
        let mut precedence = Precedence::default();
        for &id in &self.elements {
            precedence.add(self.version, id);
        }
        let mut order = children.iter().max_by_key(|list| Set::from_iter(*list).len())?.clone();
        order.dedup();
        let traits = self.version.traits(self.elements[0]);
        let is_open =
            traits.children != Order::Unordered && order.iter().all(|kind| traits.rank(kind).is_none());
        let examples = children.iter().filter(|list| list.iter().any(|&kind| kind != list[0])).count();
        let holds =
            |index: usize| order[index + 1..].iter().all(|later| precedence.is_before(order[index], later));
        (is_open && examples >= MIN_RECORDS && (0..order.len()).all(holds))
            .then(|| order.iter().map(|kind| Names(vec![Name::of(kind)])).collect())
    }
}
