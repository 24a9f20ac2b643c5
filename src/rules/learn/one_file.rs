//! Learns a dialect from a single file, so that `xmldelta rules` can print it.
//!
//! A merge does not use this dialect. It learns from three versions, and only around what the sides changed.

use std::collections::{BTreeMap, BTreeSet};

use super::keys::{self, List, MIN_DISTINCT, MIN_RECORDS};
use super::kinds::{self, Headings, MIN_GROUPS, Precedence};
use super::{lists, may_need_a_key, numbers, references};
use crate::hash::Set;
use crate::rules::format::{Dialect, Rule, Unique};
use crate::rules::names::Names;
use crate::rules::patterns::{ElementPattern, RootPattern};
use crate::rules::{
    Column, Count, Lesson, Name, Order, OwnValue, Separator, Traits, ValuePath, Version, is_key_name,
};
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::tag::local_name;

/// A field needs this many different values to count as a reference, unless its name says that it is one.
/// A single value may equal some name by chance.
const MIN_REFERENCES: usize = 2;
/// A number whose name contains one of these words says that it is a count.
const COUNT_NAMES: [&str; 4] = ["count", "size", "num", "total"];
/// A number as large as this does not equal the number of children by chance, as `version="3"` may.
const LARGE_COUNT: usize = 8;
/// At most this many columns are tried as the target of references, since each takes a pass over the document.
const MAX_TARGETS: usize = 100;

/// All elements of one local name.
struct Kind<'a> {
    version: &'a Version,
    name: &'a str,
    /// Never empty.
    elements: Vec<NodeId>,
    /// For each element, the local names of its child elements.
    children: Vec<Vec<&'a str>>,
    /// The values of each attribute, by its local name. The texts are under `None`.
    fields: BTreeMap<Option<&'a str>, Vec<&'a str>>,
}

/// A column that references may point at, with the names that it holds.
struct Target<'a> {
    column: Column,
    names: Set<&'a str>,
}

/// `None` if the file shows nothing that the stated rules do not say already.
pub(in crate::rules) fn learn_dialect(version: &Version) -> Option<Dialect> {
    let kinds = kinds_in(version);
    // A name such as `a:b:c` cannot be written in a rule.
    if !kinds.iter().all(Kind::can_be_written) {
        return None;
    }
    let columns: BTreeSet<Column> = kinds.iter().flat_map(Kind::key_columns).collect();
    let target = |column| Target { names: references::names(version, &column), column };
    let targets: Vec<Target> = columns.into_iter().take(MAX_TARGETS).map(target).collect();
    let rules: Vec<Rule> =
        kinds.iter().map(|kind| kind.rule(&targets)).filter(|rule| !rule.says_nothing()).collect();
    let root = RootPattern { name: Name::of(version.local_name(version.root()?)), having: None };
    (!rules.is_empty()).then(|| Dialect {
        name: "learned from this file".into(),
        roots: vec![root],
        rules,
        ..Dialect::default()
    })
}

/// The kinds of element in the document, sorted by name.
fn kinds_in(version: &Version) -> Vec<Kind<'_>> {
    let mut by_name: BTreeMap<&str, Kind> = BTreeMap::new();
    for id in version.elements() {
        let name = version.local_name(id);
        let kind = by_name.entry(name).or_insert_with(|| Kind {
            version,
            name,
            elements: Vec::new(),
            children: Vec::new(),
            fields: BTreeMap::new(),
        });
        kind.elements.push(id);
        kind.children.push(kinds::of(version, id));
        for found in version.attributes(id).filter(|found| found.declared_prefix().is_none()) {
            kind.fields.entry(Some(local_name(found.name))).or_default().push(trim(found.value));
        }
        if version.has_text(id) && !version.has_children(id) {
            kind.fields.entry(None).or_default().push(trim(version.slice(version.content(id))));
        }
    }
    by_name.into_values().collect()
}

impl Kind<'_> {
    /// All that these elements show and that no rule states yet.
    fn rule(&self, targets: &[Target]) -> Rule {
        let has_pairs = self.has_pairs();
        Rule {
            elements: vec![ElementPattern { parent: None, name: Name::of(self.name) }],
            key: self.key(),
            unique: self.unique(),
            children: self.are_rows().then_some(Order::Positional),
            order: self.order(),
            grouped: (self.has_groups() && !self.stated().grouped).then_some(true),
            headings: if has_pairs { None } else { self.headings() },
            pairs: (has_pairs && !self.stated().pairs).then_some(true),
            references: self.references(targets),
            counts: self.counts(),
            lists: self.lists(),
            ..Rule::default()
        }
    }

    /// What the rules say about the first of the elements, which stands for them all.
    fn stated(&self) -> &Traits {
        self.version.traits(self.elements[0])
    }

    fn can_be_written(&self) -> bool {
        let is_valid = |name: &str| Name::try_from(name.to_owned()).is_ok();
        is_valid(self.name) && self.fields.keys().flatten().all(|name| is_valid(name))
    }

    fn may_learn(&self, lesson: Lesson) -> bool {
        self.elements.iter().all(|&id| self.version.traits(id).may_learn(lesson))
    }

    /// Nothing is learned about the children of prose, since inline elements stand wherever a sentence needs them.
    fn may_learn_of_children(&self, lesson: Lesson) -> bool {
        self.may_learn(lesson) && self.elements.iter().all(|&id| !self.version.is_prose(id))
    }

    /// The lists of children that are not empty.
    fn filled(&self) -> impl Iterator<Item = &Vec<&str>> {
        self.children.iter().filter(|list| !list.is_empty())
    }

    fn are_rows(&self) -> bool {
        let is_row = |list: &Vec<&str>| {
            list.len() > 1
                && list == &self.children[0]
                && kinds::groups(list) == 1
                && list[0] == list[list.len() - 1]
        };
        self.may_learn_of_children(Lesson::Width)
            && self.stated().children == Order::Loose
            && self.children.len() >= MIN_RECORDS
            && self.children.iter().all(is_row)
    }

    fn has_pairs(&self) -> bool {
        self.may_learn_of_children(Lesson::Pairs)
            && self.stated().paired.is_none()
            && self.filled().any(|list| kinds::alternate(list))
            && self.filled().all(|list| list.len() == 2 || kinds::alternate(list))
    }

    fn has_groups(&self) -> bool {
        self.may_learn_of_children(Lesson::Order)
            && self.filled().any(|list| kinds::groups(list) >= MIN_GROUPS)
            && self.filled().all(|list| kinds::scattered(list).is_none())
    }

    fn key(&self) -> Option<Vec<ValuePath>> {
        let version = self.version;
        let mut by_parent: BTreeMap<NodeId, Vec<NodeId>> = BTreeMap::new();
        for &id in &self.elements {
            by_parent.entry(version.parent(id)).or_default().push(id);
        }
        let lists: Vec<List> = by_parent.into_values().map(|records| List { version, records }).collect();
        let is_wanted =
            self.elements.iter().all(|&id| may_need_a_key(version, id) && version.key_parts(id).is_empty());
        let has_long_list = lists.iter().any(|list| list.records.len() >= MIN_RECORDS);
        if is_wanted && has_long_list { keys::firm_key(&lists) } else { None }
    }

    /// The attributes that may name the elements. Every element has such an attribute, with a value of its
    /// own, and the attribute is a common key or comes first in the tag.
    fn naming_attributes(&self) -> impl Iterator<Item = &str> {
        let first = self.version.attributes(self.elements[0]).next().map(|found| local_name(found.name));
        self.fields.iter().filter_map(move |(&attribute, values)| {
            let is_distinct = Set::from_iter(values).len() == self.elements.len();
            attribute.filter(|&name| is_distinct && (is_key_name(name) || Some(name) == first))
        })
    }

    /// An attribute that is unique in the whole document. Only several lists can show that, since in a single
    /// list the attribute may be no more than a key.
    fn unique(&self) -> Option<Unique> {
        let parents: Set<NodeId> = self.elements.iter().map(|&id| self.version.parent(id)).collect();
        let are_in_several_lists = parents.len() > 1 && parents.len() < self.elements.len();
        if !are_in_several_lists
            || !self.may_learn(Lesson::Unique)
            || self.version.has_lasting_name(self.elements[0])
        {
            return None;
        }
        let is_shown = |name: &&str| name.eq_ignore_ascii_case("id") || self.elements.len() >= MIN_DISTINCT;
        let name = self.naming_attributes().find(is_shown)?;
        Some(Unique { values: vec![OwnValue::of(Some(name)).path()], within: Vec::new(), ignore_case: false })
    }

    /// The columns that hold names of these elements, which references could use.
    fn key_columns(&self) -> Vec<Column> {
        let column =
            |element, attribute| Column { parent: None, element, value: OwnValue::of(attribute).path() };
        let mut columns = Vec::new();
        for name in self.naming_attributes() {
            if is_key_name(name) || self.elements.len() >= MIN_RECORDS {
                columns.push(column(Name::any(), Some(name)));
            }
        }
        if is_key_name(self.name) {
            columns.push(column(Name::of(self.name), None));
        }
        columns
    }

    /// Each field whose values all occur in one of the targets, with the first such target.
    fn references(&self, targets: &[Target]) -> BTreeMap<OwnValue, Column> {
        let mut found = BTreeMap::new();
        if !self.may_learn(Lesson::References) {
            return found;
        }
        for (&attribute, values) in &self.fields {
            if self.stated().referent(attribute).is_some() || is_key_name(attribute.unwrap_or(self.name)) {
                continue;
            }
            let values: Set<&str> = values.iter().copied().filter(|value| !value.is_empty()).collect();
            let is_shown =
                values.len() >= MIN_REFERENCES || attribute.is_some_and(references::is_known_field);
            if !is_shown || !references::are_telling(&values) {
                continue;
            }
            let field = OwnValue::of(attribute);
            let fits = |Target { column, names }: &&Target| {
                let is_itself = column.value == field.path() && column.element.matches(self.name);
                !is_itself && references::strays(&values, names) == 0
            };
            if let Some(target) = targets.iter().find(fits) {
                found.insert(field, target.column.clone());
            }
        }
        found
    }

    /// The numbers that count the children of every element. The element with the most children suggests them.
    fn counts(&self) -> BTreeMap<ValuePath, Name> {
        let children = &self.children;
        let fullest = (0..children.len()).max_by_key(|&index| children[index].len()).unwrap_or_default();
        let most = children[fullest].len();
        let candidates = match children[fullest].last() {
            Some(kind) if most >= MIN_RECORDS && self.may_learn(Lesson::Counts) => {
                numbers::counts(self.version, self.elements[fullest], kind)
            }
            _ => Vec::new(),
        };
        let holds =
            |count: &Count| self.elements.iter().all(|&id| numbers::is_count(self.version, id, count));
        // A number may equal the count by chance, unless it varies with the count, is large, or says what it is.
        let varies = children.iter().any(|list| list.len() != children[0].len());
        let is_shown = |count: &Count| {
            let name = count.value.to_string().to_lowercase();
            varies || most >= LARGE_COUNT || COUNT_NAMES.iter().any(|known| name.contains(known))
        };
        // The last entry for a value stays in the map. Going backwards lets the named kind win over `*`.
        let counts = candidates.into_iter().rev().filter(holds).filter(is_shown);
        counts.map(|count| (count.value, count.kind)).collect()
    }

    fn lists(&self) -> BTreeMap<OwnValue, Separator> {
        let mut found = BTreeMap::new();
        for (&attribute, values) in &self.fields {
            if self.stated().separator(attribute).is_none_or(|stated| stated == Separator::Learned)
                && let Some(separator) =
                    lists::separator_of(self.version, self.elements[0], attribute, values)
            {
                found.insert(OwnValue::of(attribute), separator);
            }
        }
        found
    }

    /// A kind of child that is a heading in one of the elements, and comes first in all that have children.
    fn headings(&self) -> Option<Vec<Name>> {
        let kind = self.elements.iter().find_map(|&id| Headings::of(self.version, id).learned())?;
        self.filled().all(|list| list[0] == kind).then(|| vec![Name::of(kind)])
    }

    /// The order of the kinds of children, if several elements show it and none contradicts it.
    fn order(&self) -> Option<Vec<Names>> {
        if !self.may_learn_of_children(Lesson::Order) {
            return None;
        }
        let mut precedence = Precedence::default();
        for &id in &self.elements {
            precedence.add(self.version, id);
        }
        // The element with the most kinds of children suggests the order.
        let mut order = self.children.iter().max_by_key(|list| Set::from_iter(*list).len())?.clone();
        order.dedup();
        let stated = self.stated();
        let is_unstated =
            stated.children != Order::Unordered && order.iter().all(|kind| stated.rank(kind).is_none());
        let examples = self.children.iter().filter(|list| list.iter().any(|&kind| kind != list[0])).count();
        let holds =
            |index: usize| order[index + 1..].iter().all(|later| precedence.is_before(order[index], later));
        (is_unstated && examples >= MIN_RECORDS && (0..order.len()).all(holds))
            .then(|| order.iter().map(|kind| Names(vec![Name::of(kind)])).collect())
    }
}
