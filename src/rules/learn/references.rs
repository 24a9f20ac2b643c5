//! Recognises references, which are values that name another element.
//!
//! ```text
//! <tank tag="T1"/>
//! <pump feeds="T1"/>     a plain reference: only the equal value shows that it is one
//! <use href="#T1"/>      a marked reference: the `#` shows that it is one
//! ```

use super::keys::is_name;
use crate::hash::Set;
use crate::rules::{Column, Version};
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::text::split_space;

/// Wherever one of these stands in a value, a name follows it.
const SIGNS: [&str; 6] = ["url(#", "${", "$(", "$", "Resource ", "ElementName="];
/// In most vocabularies, a field holds references if it has one of these names or one of these endings.
const FIELD_NAMES: [&str; 4] = ["linkend", "linkends", "endterm", "for"];
const FIELD_ENDINGS: [&str; 2] = ["ref", "refs"];
/// A longer value is a text, and not a list of names.
const MAX_BYTES: usize = 400;
/// A field of numbers needs this many different values to count as a reference, since one small number may
/// equal some id by chance.
const MIN_NUMBERS: usize = 2;

/// Whether the name of a field says that it holds references, as `idref` does.
pub fn is_known_field(local_name: &str) -> bool {
    let name = local_name.to_lowercase();
    // An `href` is an address, which is a reference here only if it starts with `#`.
    name != "href" && (FIELD_NAMES.contains(&&*name) || FIELD_ENDINGS.iter().any(|end| name.ends_with(end)))
}

/// The name that a key's raw value declares. That is the value itself, but `title` for Android's `@+id/title`.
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

/// The names that a value may stand for if it is a plain reference: the whole value, and each of its words
/// without a prefix. `xs:int xs:date` gives itself, `int` and `date`.
pub fn plain(raw: &str) -> impl Iterator<Item = &str> {
    let value = Some(trim(raw)).filter(|value| !value.is_empty() && value.len() <= MAX_BYTES);
    value.into_iter().chain(value.into_iter().flat_map(words).filter(move |&word| Some(word) != value))
}

fn words(value: &str) -> impl Iterator<Item = &str> {
    let words = value.split([' ', '\t', '\r', '\n', ',', ';']).filter(|word| !word.is_empty());
    words.map(|word| word.split_once(':').map_or(word, |(_, name)| name))
}

/// All names that a column of keys declares.
pub fn names<'a>(version: &'a Version, keys: &Column) -> Set<&'a str> {
    keys.cells(version, NodeId::DOCUMENT).map(|(_, value)| declared(value)).collect()
}

/// The different values in a column, apart from the empty one.
pub fn values<'a>(version: &'a Version, field: &Column) -> Set<&'a str> {
    field
        .cells(version, NodeId::DOCUMENT)
        .map(|(_, value)| trim(value))
        .filter(|value| !value.is_empty())
        .collect()
}

/// How many of the values are neither one of the names nor a list of them.
pub fn strays(values: &Set<&str>, names: &Set<&str>) -> usize {
    let resolves = |value: &str| names.contains(value) || words(value).all(|word| names.contains(word));
    values.iter().filter(|value| !resolves(value)).count()
}

/// Whether the values are among the names. If all the values look like names, more than half is enough,
/// because the rest may name things in other files.
pub fn mostly_resolve(values: &Set<&str>, names: &Set<&str>) -> bool {
    let strays = strays(values, names);
    strays == 0 || (2 * strays < values.len() && values.iter().all(|value| is_name(value)))
}

/// Whether it is evidence, and not chance, if these values are found among the names.
pub fn are_telling(values: &Set<&str>) -> bool {
    values.len() >= MIN_NUMBERS || values.iter().any(|value| is_name(value))
}
