//! One side removes or renames something, and the other adds a reference to it.
//!
//! ```text
//! base:    <tank tag="T1"/> <tank tag="T2"/> <tank tag="T3"/> <pump feeds="T1"/>
//! ours:    <tank tag="T1"/> <tank tag="T2"/>                  <pump feeds="T1"/>
//! theirs:  <tank tag="T1"/> <tank tag="T2"/> <tank tag="T3"/> <pump feeds="T1"/> <pump feeds="T3"/>
//! ```
//!
//! An added value is a suspect if it holds a name that the other side removed, and if there is a [`Reason`] to
//! take it for a reference. In this file a *key* is the removed value that declared the name, here `tag="T3"`.

use super::Breach;
use super::budget::Budget;
use super::changes::Changes;
use super::check::Confirmation;
use super::value::{RecordField, Value};
use crate::delta::{Combination, EditId, Op};
use crate::hash::{Map, Set};
use crate::rules::learn::references::{self, declared};
use crate::rules::{Column, Lesson, Version, is_key_name};
use crate::sides::Role;
use crate::xml::NodeId;
use crate::xml::text::quoted;

/// If a side removed one name from many different fields, only this many are tried as the key of a reference.
const MAX_KEYS_PER_NAME: usize = 8;

/// Why a value is taken for a reference.
#[derive(Clone, Copy)]
enum Reason<'a> {
    /// A rule says that the value names something in this column.
    Stated(&'a Column),
    /// The value has a sign such as `#`, or its field has a name such as `idref`.
    Marked,
    /// In all three versions, the values of its field are among the values of the key's field.
    Learned,
}

/// A new reference to a name that the other side removed. Whether that does harm depends on the result, in
/// which something else may have the name.
struct Suspect<'a> {
    /// The edit that removes the name, and the edit that adds the reference.
    edits: [EditId; 2],
    name: &'a str,
    /// The column in which the name must occur.
    keys: Column,
    /// The first half of the evidence, which states the rule.
    rule: String,
    /// The side that removed the name still uses it, so it may stand for something in another file.
    dangled_before: bool,
    /// The named element still exists under another id, so whatever has the old id now is another element.
    is_renumbered: bool,
}

/// Finds the references that `adder` added to names that `remover` removed.
pub fn dangling<'a>(
    all: &Combination<'a>,
    remover: &Changes<'a>,
    adder: &Changes<'a>,
    budget: &Budget,
) -> Confirmation<'a> {
    let suspects = suspects(all, remover, adder, budget);
    Box::new(move |result| confirmed(suspects, result))
}

/// The suspects that name nothing in the result, or that name another element than before.
fn confirmed(suspects: Vec<Suspect>, result: &Version) -> Vec<Breach> {
    let mut columns: Map<Column, Set<&str>> = Map::default();
    let mut found = Vec::new();
    for Suspect { edits, name, keys, rule, dangled_before, is_renumbered } in suspects {
        let names = columns.entry(keys).or_insert_with_key(|keys| references::names(result, keys));
        let outcome = match names.contains(name) {
            true if is_renumbered => "another",
            false if !dangled_before => "none",
            _ => continue,
        };
        found.push(Breach::new(edits, format!("{rule}; after the merge, {} names {outcome}", quoted(name))));
    }
    found
}

fn suspects<'a>(
    all: &Combination<'a>,
    remover: &Changes<'a>,
    adder: &Changes<'a>,
    budget: &Budget,
) -> Vec<Suspect<'a>> {
    let keys = removed_keys(remover, adder);
    // A property such as `<port>80</port>` is named by its tag, as in `${port}`.
    let texts = remover.removed.iter().filter(|value| value.attribute.is_none());
    let properties: Map<&str, &Value> = texts.map(|value| (value.kind(), value)).collect();
    let mut inquiry = Inquiry {
        all,
        budget,
        names: Map::default(),
        distinct: Map::default(),
        learned: Map::default(),
        mentioned: Map::default(),
    };
    let mut found = Vec::new();
    for value in &adder.added {
        let marked = references::marked(value.raw);
        let has_sign = !marked.is_empty();
        let plain = references::plain(value.raw).filter(|_| !has_sign);
        for name in marked.into_iter().chain(plain) {
            let mut candidates = keys.get(name).into_iter().flatten();
            if let Some(suspect) = candidates.find_map(|key| inquiry.of_key(key, value, name, has_sign)) {
                found.push(suspect);
            } else if let Some(property) = properties.get(name)
                && value.raw.contains('$')
                && let Some(suspect) = inquiry.of_property(property, value)
            {
                found.push(suspect);
            }
        }
    }
    found
}

/// The removed values that may be keys, by the name that they declare. The likelier ones come first.
fn removed_keys<'c, 'a>(remover: &'c Changes<'a>, adder: &Changes) -> Map<&'a str, Vec<&'c Value<'a>>> {
    let (mut candidates, unlikely): (Vec<&Value>, Vec<&Value>) =
        remover.removed.iter().partition(|value| may_be_key(value));
    // A stated reference may point at any field, however little that looks like a key.
    if adder.added.iter().any(|value| value.traits().referent(value.attribute).is_some()) {
        candidates.extend(unlikely);
    }
    let mut by_name: Map<&str, Vec<&Value>> = Map::default();
    for value in candidates {
        let keys = by_name.entry(declared(value.raw)).or_default();
        if keys.len() < MAX_KEYS_PER_NAME && keys.iter().all(|other| other.field() != value.field()) {
            keys.push(value);
        }
    }
    by_name
}

/// Whether the value may name its record: its field is a common key, or comes first outside prose, or is part
/// of the element's key.
fn may_be_key(value: &Value) -> bool {
    let is_part_of_key =
        || value.version.key_parts(value.element).iter().any(|&(_, raw)| std::ptr::eq(raw, value.raw));
    is_key_name(value.name())
        || (value.comes_first() && !value.version.holds_words(value.version.parent(value.element)))
        || (value.version.key(value.element).is_some() && is_part_of_key())
}

/// The column that holds the names which the reference may use. `None` if the two fields are the same.
///
/// Usually the key's field counts in records of any kind, as any element's `id` does. But if the reference's
/// field has the same name, only the key's kind of record counts, or the reference would find itself:
///
/// ```text
/// <servlet><name>a</name></servlet>      declares "a"
/// <mapping><name>a</name></mapping>      refers to it
/// ```
fn names_for(key: RecordField, reference: RecordField) -> Option<Column> {
    if key.wide_column() != reference.wide_column() {
        return Some(key.wide_column());
    }
    (key.column() != reference.column()).then(|| key.column())
}

/// Answers questions about the three versions, and remembers the answers, since each takes a pass over a version.
struct Inquiry<'c, 'a> {
    all: &'c Combination<'a>,
    budget: &'c Budget,
    /// The names that a version has in a column.
    names: Map<(Role, Column), Set<&'a str>>,
    /// The answers of [`Inquiry::is_distinct`].
    distinct: Map<RecordField<'a>, bool>,
    /// The answers of [`Inquiry::is_learned`], by the reference's field and the key's field.
    learned: Map<(RecordField<'a>, RecordField<'a>), bool>,
    /// For a field of references, all names that it mentions in the version of the removing side.
    mentioned: Map<RecordField<'a>, Set<&'a str>>,
}

impl<'a> Inquiry<'_, 'a> {
    /// The suspect, if there is a reason to take `name` in `value` for a reference to `key`. `has_sign` says
    /// that the value marks the name, as `#name` does.
    fn of_key(
        &mut self,
        key: &Value<'a>,
        value: &Value<'a>,
        name: &'a str,
        has_sign: bool,
    ) -> Option<Suspect<'a>> {
        let reason = match value.traits().referent(value.attribute) {
            Some(keys) => Reason::Stated(keys),
            None if !value.traits().may_learn(Lesson::References) => return None,
            None if has_sign || references::is_known_field(value.name()) => Reason::Marked,
            None => Reason::Learned,
        };
        let refers_to_key = match reason {
            Reason::Stated(keys) => {
                keys.cells(self.all.base, key.record()).any(|(_, raw)| declared(raw) == name)
            }
            Reason::Marked => may_be_key(key) && (is_key_name(key.name()) || self.is_distinct(key.field())),
            Reason::Learned => may_be_key(key) && self.is_learned(value.field(), key.field()),
        };
        if !refers_to_key {
            return None;
        }
        let (keys, opening) = match reason {
            Reason::Stated(keys) => (keys.clone(), "by rule, each"),
            Reason::Marked => (names_for(key.field(), value.field())?, "on its own side, this"),
            Reason::Learned => (names_for(key.field(), value.field())?, "in all three versions,"),
        };
        let (field, kind) = (value.field(), key.version.local_name(key.record()));
        let rule = format!("{opening} `{field}` names one `{kind}` by its `{}`", key.field());
        let element_lives_on =
            matches!(self.all.edit(key.edit).op, Op::Tag { .. }) && key.attribute.is_some();
        let is_renumbered = element_lives_on && self.is_distinct(key.field());
        Some(Suspect { is_renumbered, ..self.suspect(key, value, name, keys, rule)? })
    }

    /// The suspect for a value such as `${port}`, where the other side removed the property `<port>`.
    fn of_property(&mut self, property: &Value<'a>, value: &Value<'a>) -> Option<Suspect<'a>> {
        if !value.traits().may_learn(Lesson::References) {
            return None;
        }
        let rule = format!("on its own side, this `{}` names a property", value.field());
        self.suspect(property, value, property.kind(), Column::of_tag_names(), rule)
    }

    /// `None` if the reference named nothing on its own side either, or if the budget is spent.
    fn suspect(
        &mut self,
        key: &Value<'a>,
        value: &Value<'a>,
        name: &'a str,
        keys: Column,
        rule: String,
    ) -> Option<Suspect<'a>> {
        let (remover, adder) = (Role::from(key.edit.side), Role::from(value.edit.side));
        if !self.names(adder, &keys)?.contains(name) {
            return None;
        }
        let (version, field) = (self.all.version_of(remover), value.field());
        if !self.mentioned.contains_key(&field) && self.budget.spend(version.node_count()) {
            let values = references::values(version, &field.wide_column()).into_iter();
            let names =
                values.flat_map(|raw| references::marked(raw).into_iter().chain(references::plain(raw)));
            self.mentioned.insert(field, names.collect());
        }
        let is_mentioned = self.mentioned.get(&field).is_some_and(|names| names.contains(name));
        let dangled_before = is_mentioned && !self.names(remover, &keys)?.contains(name);
        Some(Suspect {
            edits: [key.edit, value.edit],
            name,
            keys,
            rule,
            dangled_before,
            is_renumbered: false,
        })
    }

    /// The names that one version has in a column. `None` if the budget is spent.
    fn names(&mut self, role: Role, keys: &Column) -> Option<&Set<&'a str>> {
        let (version, entry) = (self.all.version_of(role), (role, keys.clone()));
        if !self.names.contains_key(&entry) && self.budget.spend(version.node_count()) {
            self.names.insert(entry.clone(), references::names(version, keys));
        }
        self.names.get(&entry)
    }

    /// Whether the values of this field all differ in the base. A single value shows that only if the field is
    /// a common key, or if the field also has different values in other kinds of record.
    fn is_distinct(&mut self, field: RecordField<'a>) -> bool {
        if let Some(&known) = self.distinct.get(&field) {
            return known;
        }
        let base = self.all.base;
        let count = |column: Column| {
            let mut seen = Set::default();
            column.cells(base, NodeId::DOCUMENT).all(|(_, raw)| seen.insert(raw)).then_some(seen.len())
        };
        let is_distinct = self.budget.spend(base.node_count())
            && count(field.column()).is_some_and(|own| {
                own > 1 || is_key_name(field.name) || count(field.wide_column()) > Some(1)
            });
        self.distinct.insert(field, is_distinct);
        is_distinct
    }

    /// Whether the three versions show that `field` refers to `key`.
    fn is_learned(&mut self, field: RecordField<'a>, key: RecordField<'a>) -> bool {
        if !self.is_distinct(key) {
            return false;
        }
        if let Some(&known) = self.learned.get(&(field, key)) {
            return known;
        }
        let is_learned = self.resolves_in_all_versions(field, key);
        self.learned.insert((field, key), is_learned);
        is_learned
    }

    /// Whether in each version the values of `field` are among those of `key`, and not by chance.
    fn resolves_in_all_versions(&mut self, field: RecordField<'a>, key: RecordField<'a>) -> bool {
        let Some(keys) = names_for(key, field) else { return false };
        let mut is_telling = false;
        for role in Role::ALL {
            let version = self.all.version_of(role);
            if !self.budget.spend(version.node_count()) {
                return false;
            }
            let values = references::values(version, &field.column());
            if !self.names(role, &keys).is_some_and(|names| references::mostly_resolve(&values, names)) {
                return false;
            }
            is_telling |= references::are_telling(&values);
        }
        is_telling
    }
}
