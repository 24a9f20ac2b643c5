//! One side removes or renames something, and the other adds a reference to it.

use super::changes::{Changes, Field, Value};
use super::{Breach, Budget};
use crate::delta::{Combination, EditId, Op, quoted};
use crate::hash::{Map, Set};
use crate::rules::learn::references::{self, declared};
use crate::rules::{Column, Lesson, Version, is_key_name};
use crate::sides::{Role, Three};
use crate::xml::NodeId;

/// At most this many of the fields from which a name was removed are tried as what a reference to it meant.
const MAX_HOLDERS: usize = 8;

/// Why a value is taken for a reference.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    Stated,
    /// It has a sign such as `#`, or a field name such as `idref`.
    Marked,
    Learned,
}

/// A new reference to a name that the other side removed. Whether that does harm depends on the result, in
/// which something else may have the name.
pub struct Suspect<'a> {
    edits: [EditId; 2],
    name: &'a str,
    keys: Column,
    /// The start of the sentence that explains it.
    rule: String,
    /// The side that removed the name still uses it, so it may stand for something in another file.
    dangled_before: bool,
    /// The element has another id now, so whatever has the old one is another element.
    is_renumbered: bool,
}

pub fn confirmed(suspects: Vec<Suspect>, result: &Version) -> Vec<Breach> {
    let mut names: Map<Column, Set<&str>> = Map::default();
    let confirm = |suspect: Suspect| {
        let names = names.entry(suspect.keys).or_insert_with_key(|keys| references::names(result, keys));
        let outcome = match names.contains(suspect.name) {
            true => suspect.is_renumbered.then_some("another")?,
            false => (!suspect.dangled_before).then_some("none")?,
        };
        Some(Breach::new(
            suspect.edits,
            format!("{}; after the merge, {} names {outcome}", suspect.rule, quoted(suspect.name)),
        ))
    };
    suspects.into_iter().filter_map(confirm).collect()
}

/// What has been read of the documents. Each column is read once.
struct Inquiry<'c, 'a> {
    all: &'c Combination<'a>,
    budget: &'c Budget,
    names: Map<(Role, Column), Set<&'a str>>,
    distinct: Map<Field<'a>, bool>,
    /// By the field that refers, and the one that it refers to.
    learned: Map<(Field<'a>, Field<'a>), bool>,
    /// All that the removing side's own references name.
    mentioned: Map<Field<'a>, Set<&'a str>>,
}

pub fn suspects<'a>(
    all: &Combination<'a>,
    remover: &Changes<'a>,
    adder: &Changes<'a>,
    budget: &Budget,
) -> Vec<Suspect<'a>> {
    let mut keys: Map<&str, Vec<&Value>> = Map::default();
    let (likely, others): (Vec<&Value>, Vec<&Value>) =
        remover.removed.iter().partition(|value| may_be_key(value));
    // A rule may say that a reference names any field.
    let is_any_stated = adder.added.iter().any(|value| value.traits().referent(value.attribute).is_some());
    for value in likely.into_iter().chain(others.into_iter().filter(|_| is_any_stated)) {
        let holders = keys.entry(declared(value.raw)).or_default();
        if holders.len() < MAX_HOLDERS && holders.iter().all(|other| other.field() != value.field()) {
            holders.push(value);
        }
    }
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
        let plain = references::plain(value.raw).filter(|_| marked.is_empty());
        for name in marked.iter().copied().chain(plain) {
            let mut holders = keys.get(name).into_iter().flatten();
            let by_key = holders.find_map(|key| inquiry.of_key(key, value, name, !marked.is_empty()));
            found.extend(by_key.or_else(|| {
                inquiry.of_property(properties.get(name).filter(|_| value.raw.contains('$'))?, value)
            }));
        }
    }
    found
}

fn may_be_key(value: &Value) -> bool {
    let is_part_of_key =
        || value.version.key_parts(value.element).iter().any(|part| std::ptr::eq(part.1, value.raw));
    is_key_name(value.name())
        || (value.comes_first() && !value.version.is_prose(value.version.parent(value.element)))
        || (value.version.key(value.element).is_some() && is_part_of_key())
}

/// Where the names stand that the reference may use. Most often any element's `id` will do. But a
/// `<mapping>` may use a `<servlet>`'s name in a field of the same name, and is then no namesake of it.
fn names_for(key: Field, reference: Field) -> Option<Column> {
    if key.wide_column() != reference.wide_column() {
        return Some(key.wide_column());
    }
    (key.column() != reference.column()).then(|| key.column())
}

impl<'a> Inquiry<'_, 'a> {
    fn of_key(
        &mut self,
        key: &Value<'a>,
        value: &Value<'a>,
        name: &'a str,
        has_sign: bool,
    ) -> Option<Suspect<'a>> {
        let stated = value.traits().referent(value.attribute);
        let reason = match stated {
            Some(_) => Reason::Stated,
            None if !value.traits().may_learn(Lesson::References) => return None,
            None if has_sign || references::is_known_field(value.name()) => Reason::Marked,
            None => Reason::Learned,
        };
        let may_name = match (reason, stated) {
            (_, Some(keys)) => keys.cells(self.all.base, key.record()).any(|cell| declared(cell.1) == name),
            _ if !may_be_key(key) => false,
            (Reason::Marked, _) => is_key_name(key.name()) || self.is_distinct(key.field()),
            _ => self.is_learned(value.field(), key.field()),
        };
        let keys = may_name.then(|| stated.cloned().or_else(|| names_for(key.field(), value.field())))??;
        let rule = match reason {
            Reason::Stated => "by rule, each",
            Reason::Marked => "on its own side, this",
            Reason::Learned => "in all three versions,",
        };
        let (field, kind) = (value.field(), key.version.local_name(key.record()));
        let rule = format!("{rule} `{field}` names one `{kind}` by its `{}`", key.field());
        let lives_on = matches!(self.all.edit(key.edit).op, Op::Tag { .. }) && key.attribute.is_some();
        let is_renumbered = lives_on && self.is_distinct(key.field());
        Some(Suspect { is_renumbered, ..self.suspect(key, value, name, keys, rule)? })
    }

    fn of_property(&mut self, property: &Value<'a>, value: &Value<'a>) -> Option<Suspect<'a>> {
        let rule = format!("on its own side, this `{}` names a property", value.field());
        let may_learn = value.traits().may_learn(Lesson::References);
        may_learn.then(|| self.suspect(property, value, property.kind(), Column::of_tag_names(), rule))?
    }

    /// `None` if the reference named nothing on its own side either.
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

    fn names(&mut self, role: Role, keys: &Column) -> Option<&Set<&'a str>> {
        let (version, entry) = (self.all.version_of(role), (role, keys.clone()));
        if !self.names.contains_key(&entry) && self.budget.spend(version.node_count()) {
            self.names.insert(entry.clone(), references::names(version, keys));
        }
        self.names.get(&entry)
    }

    /// Whether the base has each value of this field once. One value alone shows that only for a common key.
    fn is_distinct(&mut self, field: Field<'a>) -> bool {
        if let Some(&known) = self.distinct.get(&field) {
            return known;
        }
        let base = self.all.base;
        let count = |column: Column| {
            let mut seen = Set::default();
            column.cells(base, NodeId::DOCUMENT).all(|cell| seen.insert(cell.1)).then_some(seen.len())
        };
        let is_distinct = self.budget.spend(base.node_count())
            && count(field.column()).is_some_and(|own| {
                own > 1 || is_key_name(field.name) || count(field.wide_column()) > Some(1)
            });
        *self.distinct.entry(field).or_insert(is_distinct)
    }

    /// Whether in all three versions the values of the one field are among those of the other.
    fn is_learned(&mut self, field: Field<'a>, key: Field<'a>) -> bool {
        if !self.is_distinct(key) {
            return false;
        }
        if let Some(&known) = self.learned.get(&(field, key)) {
            return known;
        }
        let versions = Three::from_fn(|role| self.all.version_of(role));
        let mut is_telling = false;
        let resolves = names_for(key, field).is_some_and(|keys| {
            Role::ALL.into_iter().all(|role| {
                if !self.budget.spend(versions[role].node_count()) {
                    return false;
                }
                let values = references::values(versions[role], &field.column());
                is_telling |= references::are_telling(&values);
                self.names(role, &keys).is_some_and(|names| references::mostly_resolve(&values, names))
            })
        });
        *self.learned.entry((field, key)).or_insert(resolves && is_telling)
    }
}
