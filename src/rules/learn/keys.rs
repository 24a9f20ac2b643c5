//! Finds the fields that tell the records of a list apart. A field is an attribute or a text, in the record
//! itself or a few levels below it.

use crate::hash::{self, Map, Set};
use crate::rules::hashes::hash_words;
use crate::rules::values::{End, Step};
use crate::rules::{Name, ValuePath, Version};
use crate::xml::NodeId;
use crate::xml::tag::local_name;
use crate::xml::text::{normalized_words, split_space};

/// The field that names a record comes early in it, so at most this many fields are tried.
const MAX_FIELDS: usize = 8;
/// A field lies at most this many elements below its record, as `td/p/b` does.
const MAX_DEPTH: usize = 3;
/// A name has at most this many words, as `Ann Marie van Dijk` does. A longer value is a sentence.
const MAX_NAME_WORDS: usize = 4;
/// A list needs this many records to show a rule. In a shorter list, even a field such as a colour may differ
/// from record to record by chance.
pub const MIN_RECORDS: usize = 3;
/// If a field has this many values and all differ, it is taken to be unique, even though its name does not say so.
pub const MIN_DISTINCT: usize = 8;

/// Siblings of one kind, in one version.
pub struct List<'a> {
    pub version: &'a Version,
    pub records: Vec<NodeId>,
}

impl<'a> List<'a> {
    /// The children of `parent` whose local name is `kind`.
    pub fn of(version: &'a Version, parent: NodeId, kind: &str) -> List<'a> {
        let records = version.child_elements(parent).filter(|&id| version.local_name(id) == kind);
        List { version, records: records.collect() }
    }
}

/// Whether a raw value could name something, unlike a number, a switch or a sentence.
pub fn is_name(value: &str) -> bool {
    is_short(value) && value.contains(char::is_alphabetic) && !is_switch(value)
}

pub fn is_switch(value: &str) -> bool {
    ["true", "false", "yes", "no"].iter().any(|switch| switch.eq_ignore_ascii_case(value))
}

/// Whether a raw value has no markup, and few enough words to be a name.
pub fn is_short(value: &str) -> bool {
    !value.contains('<') && split_space(value).nth(MAX_NAME_WORDS).is_none()
}

/// A hash of the record's values in these fields. It is never 0, which stands for no key.
pub fn hash_of(version: &Version, record: NodeId, fields: &[ValuePath]) -> u64 {
    let value = |field| normalized_words(ValuePath::value(field, version, record).unwrap_or_default());
    fields.iter().fold(1, |state, field| hash_words(hash::of(state), &value(field))) | 1
}

/// The first few fields of a record, in the order in which they are written. Volatile values are left out.
pub fn fields_of(version: &Version, record: NodeId) -> Vec<ValuePath> {
    fn add(version: &Version, id: NodeId, steps: &[Step], fields: &mut Vec<ValuePath>) {
        let is_stable = |attribute| version.traits(id).volatile(attribute).is_none();
        let attributes = version.attributes(id).filter(|found| found.declared_prefix().is_none());
        let names = attributes.map(|found| local_name(found.name)).filter(|&name| is_stable(Some(name)));
        let ends = names.take(MAX_FIELDS).map(|name| End::Attribute(Name::of(name)));
        let text = (version.has_text(id) && is_stable(None)).then_some(End::Text);
        fields.extend(ends.chain(text).map(|end| ValuePath::new(steps.to_vec(), end)));
        if steps.len() == MAX_DEPTH || version.has_text(id) {
            return;
        }
        let mut namesakes: Map<&str, usize> = Map::default();
        for child in version.child_elements(id).take(MAX_FIELDS) {
            let earlier = namesakes.entry(version.local_name(child)).or_default();
            let step = Step::Child { name: Name::of(version.local_name(child)), earlier: *earlier };
            *earlier += 1;
            if fields.len() < MAX_FIELDS {
                add(version, child, &[steps, &[step]].concat(), fields);
            }
        }
    }
    let mut fields = Vec::new();
    add(version, record, &[], &mut fields);
    fields.truncate(MAX_FIELDS);
    fields
}

/// Whether no two records of any one list agree in all these fields.
pub fn tell_apart(fields: &[ValuePath], lists: &[List]) -> bool {
    are_distinct(lists, |version, record| hash_of(version, record, fields))
}

fn are_distinct(lists: &[List], value: impl Fn(&Version, NodeId) -> u64) -> bool {
    let mut seen = Set::default();
    lists.iter().enumerate().filter(|(_, list)| list.records.len() > 1).all(|(index, list)| {
        list.records.iter().all(|&record| seen.insert((index, value(list.version, record))))
    })
}

/// Whether every record has the field, with a value that passes the test.
pub fn all_have(field: &ValuePath, lists: &[List], test: fn(&str) -> bool) -> bool {
    lists.iter().all(|list| list.records.iter().all(|&id| field.value(list.version, id).is_some_and(test)))
}

/// The fields of the first record in the lists, which stands for them all.
pub fn fields_in(lists: &[List]) -> Vec<ValuePath> {
    let sample = lists.iter().find_map(|list| Some((list.version, *list.records.first()?)));
    sample.map(|(version, record)| fields_of(version, record)).unwrap_or_default()
}

/// Chooses a key for the lists from `fields`.
///
/// Fields are taken from the start until they tell the records of each list apart. If the last field that was
/// taken does so alone, it is the key; otherwise all of them together are. That last field must hold names. A
/// number counts only in the very first field, since prices and sizes differ from record to record too.
///
/// ```text
/// <lib group="a" file="x" size="1"/>
/// <lib group="a" file="y" size="2"/>     the key is `@file`
/// ```
pub fn key_among(fields: &[ValuePath], lists: &[List]) -> Option<Vec<ValuePath>> {
    if fields.is_empty()
        || lists.iter().all(|list| list.records.len() < 2)
        || !are_distinct(lists, Version::hash)
    {
        return None;
    }
    let count = (1..=fields.len()).find(|&count| tell_apart(&fields[..count], lists))?;
    let (leading, last) = (&fields[..count], &fields[count - 1..count]);
    if !all_have(&last[0], lists, if count == 1 { is_short } else { is_name }) {
        return None;
    }
    let key = if count == 1 || tell_apart(last, lists) { last } else { leading };
    Some(key.to_vec())
}

/// A key that is sure enough to match records by: its last field holds a name in every record. The caller
/// must make sure that the lists are long enough.
pub fn firm_key(lists: &[List]) -> Option<Vec<ValuePath>> {
    let mut fields = fields_in(lists);
    // A record's own text is no firm key, because then every edit of the text would make another record.
    while fields.pop_if(|field| field.is_own_text()).is_some() {}
    let key = key_among(&fields, lists)?;
    let last = key.last()?;
    (!last.is_own_text() && all_have(last, lists, is_name)).then_some(key)
}
