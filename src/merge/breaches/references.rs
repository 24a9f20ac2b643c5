//! One side removes or renames something, and the other adds a reference to it.

use super::changes::{Changes, Field, Value};
use super::{Breach, Budget};
use crate::delta::{Combination, Op, quoted};
use crate::hash::{Map, Set};
use crate::rules::learn::references::{self, declared};
use crate::rules::{Column, Lesson, Version, is_key_name};
use crate::sides::{Role, Three};
use crate::xml::NodeId;

/// A name that more of the removed elements had identifies none of them.
const MAX_NAMESAKES: usize = 4;

/// Why a value is taken for a reference.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    Stated,
    /// It has a sign such as `#`, or a field name such as `idref`.
    Marked,
    Learned,
}

/// What a reference names after the merge, if that is not what its author meant.
enum Harm {
    Nothing,
    /// The element has another id now, and its old one went to a neighbour.
    Another,
}

/// What has been read of the documents. Each column is read once.
struct Inquiry<'c, 'a> {
    all: &'c Combination<'a>,
    result: &'a Version,
    budget: &'c Budget,
    /// With `None` for the result.
    names: Map<(Option<Role>, Column), Set<&'a str>>,
    distinct: Map<Field<'a>, bool>,
    /// By the field that refers, and the one that it refers to.
    learned: Map<(Field<'a>, Field<'a>), bool>,
    /// All that the removing side's own references name.
    mentioned: Map<Field<'a>, Set<&'a str>>,
}

pub fn dangling<'a>(
    all: &Combination<'a>,
    remover: &Changes<'a>,
    adder: &Changes<'a>,
    result: &'a Version,
    budget: &Budget,
) -> Vec<Breach> {
    let mut keys: Map<&str, Vec<&Value>> = Map::default();
    // A property such as `<port>80</port>` is named by its tag, as in `${port}`.
    let mut properties: Map<&str, &Value> = Map::default();
    for value in &remover.removed {
        if may_be_key(value) {
            keys.entry(declared(value.raw)).or_default().push(value);
        }
        if value.attribute.is_none() {
            properties.insert(value.kind(), value);
        }
    }
    keys.retain(|_, holders| holders.len() <= MAX_NAMESAKES);
    let mut inquiry = Inquiry {
        all,
        result,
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
        || value.comes_first()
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
    fn of_key(&mut self, key: &Value<'a>, value: &Value<'a>, name: &str, has_sign: bool) -> Option<Breach> {
        let stated = value.traits().referent(value.attribute);
        let reason = match stated {
            Some(_) => Reason::Stated,
            None if !value.traits().may_learn(Lesson::References) => return None,
            None if has_sign || references::is_known_field(value.name()) => Reason::Marked,
            None => Reason::Learned,
        };
        let may_name = match (reason, stated) {
            (_, Some(keys)) => keys.cells(self.all.base, key.record()).any(|cell| declared(cell.1) == name),
            (Reason::Marked, _) => is_key_name(key.name()) || self.is_distinct(key.field()),
            _ => self.is_learned(value.field(), key.field()),
        };
        let keys = may_name.then(|| stated.cloned().or_else(|| names_for(key.field(), value.field())))??;
        let outcome = match self.harm(key, value, name, &keys)? {
            Harm::Nothing => "none",
            Harm::Another => "another",
        };
        let rule = match reason {
            Reason::Stated => "by rule, each",
            Reason::Marked => "on its own side, this",
            Reason::Learned => "in all three versions,",
        };
        let (field, kind) = (value.field(), key.version.local_name(key.record()));
        let evidence = format!(
            "{rule} `{field}` names one `{kind}` by its `{}`; after the merge, {} names {outcome}",
            key.field(),
            quoted(name)
        );
        Some(Breach::new([key.edit, value.edit], evidence))
    }

    fn of_property(&mut self, property: &Value<'a>, value: &Value<'a>) -> Option<Breach> {
        let may_learn = value.traits().may_learn(Lesson::References);
        let harm = may_learn.then(|| self.harm(property, value, property.kind(), &Column::of_tag_names()))?;
        let evidence = format!(
            "on its own side, this uses the property `{}`; after the merge, there is none",
            property.kind()
        );
        matches!(harm, Some(Harm::Nothing)).then(|| Breach::new([property.edit, value.edit], evidence))
    }

    fn harm(&mut self, key: &Value<'a>, value: &Value<'a>, name: &str, keys: &Column) -> Option<Harm> {
        let (remover, adder) = (Role::from(key.edit.side), Role::from(value.edit.side));
        if !self.names(Some(adder), keys)?.contains(name) {
            return None;
        }
        if self.names(None, keys)?.contains(name) {
            let lives_on = matches!(self.all.edit(key.edit).op, Op::Tag { .. }) && key.attribute.is_some();
            return (lives_on && self.is_distinct(key.field())).then_some(Harm::Another);
        }
        let (version, field) = (self.all.version_of(remover), value.field());
        if !self.mentioned.contains_key(&field) && self.budget.spend(version.node_count()) {
            let values = references::values(version, &field.wide_column()).into_iter();
            let names =
                values.flat_map(|raw| references::marked(raw).into_iter().chain(references::plain(raw)));
            self.mentioned.insert(field, names.collect());
        }
        let is_mentioned = self.mentioned.get(&field).is_some_and(|names| names.contains(name));
        let dangled_before = is_mentioned && !self.names(Some(remover), keys)?.contains(name);
        (!dangled_before).then_some(Harm::Nothing)
    }

    fn names(&mut self, role: Option<Role>, keys: &Column) -> Option<&Set<&'a str>> {
        let (version, entry) =
            (role.map_or(self.result, |role| self.all.version_of(role)), (role, keys.clone()));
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
                self.names(Some(role), &keys).is_some_and(|names| references::mostly_resolve(&values, names))
            })
        });
        *self.learned.entry((field, key)).or_insert(resolves && is_telling)
    }
}
