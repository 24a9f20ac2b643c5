//! One side removes or renames something, and the other adds a reference to it.

use super::Breach;
use super::changes::{Changes, Value};
use crate::delta::{Combination, Op, quoted};
use crate::hash::{Map, Set};
use crate::rules::learn::references::{self, declared};
use crate::rules::{Column, Lesson, Version, is_key_name};
use crate::sides::{Role, Three};
use crate::xml::NodeId;

/// A name that more of the removed elements had identifies none of them.
const MAX_NAMESAKES: usize = 4;
/// So many pairs of fields are examined, at one reading of the document each. Real merges need a few.
const MAX_INQUIRIES: usize = 200;

/// Something that had a name, and how that name is found.
struct Named<'c, 'a> {
    value: &'c Value<'a>,
    /// The element's own name is meant, as that of a property which `${name}` uses.
    by_tag: bool,
}

/// Why a value is taken for a reference.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reason {
    Stated,
    /// It has a sign such as `#`, or a field name such as `idref`.
    Marked,
    Learned,
}

/// The names and values in the documents, each read once.
struct Inquiry<'a> {
    versions: Three<&'a Version>,
    result: &'a Version,
    /// With `None` for the result.
    names: Map<(Option<Role>, Column), Set<&'a str>>,
    holds: Map<(Column, Column), bool>,
    mentioned: Map<Column, Set<&'a str>>,
}

pub fn dangling<'a>(
    all: &Combination<'a>,
    remover: &Changes<'a>,
    adder: &Changes<'a>,
    result: &'a Version,
) -> Vec<Breach> {
    let gone = gone_names(remover);
    let versions = Three::from_fn(|role| all.version_of(role));
    let mut inquiry =
        Inquiry { versions, result, names: Map::default(), holds: Map::default(), mentioned: Map::default() };
    let mut found = Vec::new();
    for value in adder.added.iter().filter(|_| !gone.is_empty()) {
        for (name, reason) in targets(value) {
            let holders = gone.get(name).filter(|holders| holders.len() <= MAX_NAMESAKES);
            let mut breaches = holders.into_iter().flatten().filter_map(|named| {
                let outcome = inquiry.outcome(all, named, value, name, reason)?;
                let rule = match reason {
                    Reason::Stated => "by rule, each",
                    Reason::Marked => "on its own side, this",
                    Reason::Learned => "in all three versions,",
                };
                let (field, kind) = (value.name(), named.value.kind());
                let thing = if named.by_tag {
                    "an element".to_owned()
                } else {
                    format!("the `{}` of a `{kind}`", named.value.name())
                };
                let evidence = format!(
                    "{rule} `{field}` names {thing}; after the merge, {} names {outcome}",
                    quoted(name)
                );
                Some(Breach::new([named.value.edit, value.edit], evidence))
            });
            found.extend(breaches.next());
        }
    }
    found
}

fn gone_names<'c, 'a>(changes: &'c Changes<'a>) -> Map<&'a str, Vec<Named<'c, 'a>>> {
    let mut gone: Map<&str, Vec<Named>> = Map::default();
    for value in &changes.removed {
        let has_key = value.version.key(value.element).is_some();
        let is_key =
            || value.version.key_parts(value.element).iter().any(|part| std::ptr::eq(part.1, value.raw));
        if is_key_name(value.name()) || value.comes_first() || (has_key && is_key()) {
            gone.entry(declared(value.raw)).or_default().push(Named { value, by_tag: false });
        }
        if value.attribute.is_none() {
            gone.entry(value.kind()).or_default().push(Named { value, by_tag: true });
        }
    }
    gone
}

/// The names that the value may refer to.
fn targets<'a>(value: &Value<'a>) -> Vec<(&'a str, Reason)> {
    let (traits, marked) = (value.traits(), references::marked(value.raw));
    let is_stated = traits.referent(value.attribute).is_some();
    if !is_stated && !traits.may_learn(Lesson::References) {
        return Vec::new();
    }
    let is_marked = !marked.is_empty() || references::is_known_field(value.name());
    let reason = match (is_stated, is_marked) {
        (true, _) => Reason::Stated,
        (false, true) => Reason::Marked,
        (false, false) => Reason::Learned,
    };
    let names = if marked.is_empty() { references::plain(value.raw).collect() } else { marked };
    names.into_iter().map(|name| (name, reason)).collect()
}

impl<'a> Inquiry<'a> {
    /// What the reference names after the merge, if that is not what its author meant.
    fn outcome(
        &mut self,
        all: &Combination,
        named: &Named,
        value: &Value,
        name: &str,
        reason: Reason,
    ) -> Option<&'static str> {
        let (key, field) = (named.value, value.column());
        let keys = match value.traits().referent(value.attribute) {
            Some(stated) => stated.clone(),
            None if named.by_tag => Column::of_tag_names(),
            None => key.wide_column(),
        };
        let may_name = match reason {
            _ if named.by_tag => value.raw.contains('$') && reason == Reason::Marked,
            Reason::Stated => keys.cells(all.base, record_of(key)).any(|cell| declared(cell.1) == name),
            // A sign says that something is named, but only a key can be.
            Reason::Marked => is_key_name(key.name()) || self.is_key(&key.column()),
            Reason::Learned => key.wide_column() != value.wide_column() && self.holds(&field, key),
        };
        let (remover, adder) = (Role::from(key.edit.side), Role::from(value.edit.side));
        if !may_name || !self.has(Some(adder), &keys, name) {
            return None;
        }
        if self.has(None, &keys, name) {
            // The element lives on under another number, and its old one went to a neighbour.
            let is_renumbered = matches!(all.edit(key.edit).op, Op::Tag { .. }) && !named.by_tag;
            return (is_renumbered && self.is_key(&keys)).then_some("another");
        }
        let version = self.versions[remover];
        let mentioned = self.mentioned.entry(value.wide_column()).or_insert_with_key(|field| {
            let values = references::values(version, field).into_iter();
            values.flat_map(|raw| references::marked(raw).into_iter().chain(references::plain(raw))).collect()
        });
        let dangled_before = mentioned.contains(name) && !self.has(Some(remover), &keys, name);
        (!dangled_before).then_some("none")
    }

    fn names(&mut self, role: Option<Role>, keys: &Column) -> &Set<&'a str> {
        let version = role.map_or(self.result, |role| self.versions[role]);
        self.names.entry((role, keys.clone())).or_insert_with(|| references::names(version, keys))
    }

    fn has(&mut self, role: Option<Role>, keys: &Column, name: &str) -> bool {
        self.names(role, keys).contains(name)
    }

    /// Whether the base has each of these values once.
    fn is_key(&mut self, keys: &Column) -> bool {
        let (base, mut seen) = (self.versions.base, Set::default());
        let is_distinct = || keys.cells(base, NodeId::DOCUMENT).all(|cell| seen.insert(cell.1));
        *self.holds.entry((keys.clone(), keys.clone())).or_insert_with(is_distinct)
    }

    /// Whether in all three versions the field's values are names such as this one.
    fn holds(&mut self, field: &Column, key: &Value) -> bool {
        let pair = (field.clone(), key.column());
        if let Some(&known) = self.holds.get(&pair) {
            return known;
        }
        if self.holds.len() >= MAX_INQUIRIES {
            return false;
        }
        let mut is_telling = false;
        let holds = (is_key_name(key.name()) || self.is_key(&key.column()))
            && Role::ALL.into_iter().all(|role| {
                let values = references::values(self.versions[role], field);
                is_telling |= references::are_telling(&values);
                references::mostly_resolve(&values, self.names(Some(role), &key.wide_column()))
            });
        *self.holds.entry(pair).or_insert(holds && is_telling)
    }
}

fn record_of(value: &Value) -> NodeId {
    if value.attribute.is_some() { value.element } else { value.version.parent(value.element) }
}
