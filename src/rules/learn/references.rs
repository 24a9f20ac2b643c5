//! Values that name other elements.

use super::keys::is_name;
use crate::hash::Set;
use crate::rules::{Column, Version};
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::text::split_space;

/// What follows one of these anywhere in a value is a name.
const SIGNS: [&str; 6] = ["url(#", "${", "$(", "$", "Resource ", "ElementName="];
/// Fields with these names, or that end in one of the first two, hold references in most vocabularies.
const FIELD_NAMES: [&str; 6] = ["ref", "refs", "linkend", "linkends", "endterm", "for"];
/// A longer value is a text, and no list of names.
const MAX_BYTES: usize = 400;
/// This many different numbers must name something, since one small number equals some id by chance.
const MIN_NUMBERS: usize = 2;

pub fn is_known_field(local_name: &str) -> bool {
    let name = local_name.to_lowercase();
    // An `href` is an address, which is a reference here only if it starts with `#`.
    name != "href"
        && (FIELD_NAMES.contains(&&*name) || FIELD_NAMES[..2].iter().any(|end| name.ends_with(end)))
}

/// The name that a key gives: `title` for `@+id/title`.
pub fn declared(raw: &str) -> &str {
    trim(raw).strip_prefix("@+id/").unwrap_or(trim(raw))
}

/// The names that a value marks as references, as `#intro`, `#topic/intro`, `@id/intro` and `url(#intro)` do.
pub fn marked(raw: &str) -> Vec<&str> {
    if !raw.contains(['#', '@', '$', '{']) {
        return Vec::new();
    }
    let is_link =
        |word: &&str| word.starts_with('#') || (word.starts_with('@') && !word.contains([':', '+']));
    let links = split_space(raw).filter(is_link).filter(|word| word.starts_with('#') || word.contains('/'));
    let mut names: Vec<&str> = links.filter_map(|word| word.rsplit(['#', '/']).next()).collect();
    let ends_name = |letter: char| !letter.is_alphanumeric() && !"_-.".contains(letter);
    for sign in SIGNS {
        names.extend(raw.split(sign).skip(1).filter_map(|rest| rest.split(ends_name).next()));
    }
    names.retain(|name| !name.is_empty());
    names
}

/// The names that a value holds if it is a reference: itself, or its words without their prefixes.
pub fn plain(raw: &str) -> impl Iterator<Item = &str> {
    let value = Some(trim(raw)).filter(|value| !value.is_empty() && value.len() <= MAX_BYTES);
    value.into_iter().chain(value.into_iter().flat_map(words).filter(move |&word| Some(word) != value))
}

fn words(value: &str) -> impl Iterator<Item = &str> {
    let words = value.split([' ', '\t', '\r', '\n', ',', ';']).filter(|word| !word.is_empty());
    words.map(|word| word.split_once(':').map_or(word, |(_, name)| name))
}

pub fn names<'a>(version: &'a Version, keys: &Column) -> Set<&'a str> {
    keys.cells(version, NodeId::DOCUMENT).map(|(_, value)| declared(value)).collect()
}

/// The different values of a field.
pub fn values<'a>(version: &'a Version, field: &Column) -> Set<&'a str> {
    field
        .cells(version, NodeId::DOCUMENT)
        .map(|(_, value)| trim(value))
        .filter(|value| !value.is_empty())
        .collect()
}

/// How many of the values name nothing.
pub fn strays(values: &Set<&str>, names: &Set<&str>) -> usize {
    let resolves = |value: &str| names.contains(value) || words(value).all(|word| names.contains(word));
    values.iter().filter(|value| !resolves(value)).count()
}

/// Whether all the values are among the names, or most if they are words: the rest may name things in other files.
pub fn mostly_resolve(values: &Set<&str>, names: &Set<&str>) -> bool {
    let strays = strays(values, names);
    strays == 0 || (2 * strays < values.len() && values.iter().all(|value| is_name(value)))
}

/// Whether these values would not be among the names by chance.
pub fn are_telling(values: &Set<&str>) -> bool {
    values.len() >= MIN_NUMBERS || values.iter().any(|value| is_name(value))
}
