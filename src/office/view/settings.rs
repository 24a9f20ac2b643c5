//! How a thing looks and behaves: the settings that have a name for the user, and a digest of all the others.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::Hash;
use std::sync::Arc;

use crate::hash;

/// The setting that stands for all those without a name.
pub const OTHER: &str = "other";
/// The digest of a picture or an embedded object.
pub const CONTENT: &str = "content";
pub const NUMBER_FORMAT: &str = "number-format";
/// Says that a cell holds text, although it looks like a number or a formula.
pub const STORED_AS: &str = "stored-as";
/// The position of a shape from the back to the front. It changes whenever another shape comes or goes.
pub const STACKING: &str = "stacking";

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Value {
    pub words: String,
    /// Stands for what the words leave out.
    pub digest: Option<u32>,
    /// For a size that each save rounds to the pixels of its screen: the size in hundredths of its unit.
    pub rough_size: Option<u32>,
}

impl Value {
    pub fn words(words: impl Into<String>) -> Value {
        Value { words: words.into(), ..Value::default() }
    }

    pub fn digest(of: impl Hash) -> Value {
        Value { digest: Some(hash::of(of) as u32), ..Value::default() }
    }

    /// A size that counts only if it changes by a whole unit or more.
    pub fn rough(size: f64, unit: &str) -> Value {
        Value { rough_size: Some((size * 100.0) as u32), ..Value::words(format!("{}{unit}", size.round())) }
    }

    pub fn is_roughly(&self, other: &Value) -> bool {
        self.rough_size.zip(other.rough_size).is_some_and(|(own, other)| own.abs_diff(other) < 100)
    }

    /// Several settings as the value of one.
    pub fn summing_up(settings: &Settings) -> Value {
        let has_digest = settings.iter().any(|(_, value)| value.digest.is_some());
        let digest = Value::digest(settings).digest.filter(|_| has_digest);
        Value { digest, ..Value::words(settings.in_words().collect::<Vec<_>>().join(", ")) }
    }
}

/// Stands for the bytes of a picture or another file.
pub fn bytes_digest(bytes: &[u8]) -> Value {
    Value::digest(blake3::hash(bytes).as_bytes())
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (self.words.as_str(), self.digest) {
            (words, None) => out.write_str(words),
            ("", Some(digest)) => write!(out, "{digest:08x}"),
            (words, Some(digest)) => write!(out, "{words} ({digest:08x})"),
        }
    }
}

#[derive(Clone, Default)]
pub struct SettingsBuilder {
    named: BTreeMap<&'static str, Value>,
}

impl SettingsBuilder {
    /// `name` must be an XML name. It is shown with spaces for its hyphens. A second value is added to the first.
    pub fn add(&mut self, name: &'static str, value: Value) {
        let known = self.named.entry(name).or_default();
        if !known.words.is_empty() && !value.words.is_empty() {
            known.words += ", ";
        }
        known.words += &value.words;
        known.rough_size = value.rough_size;
        if let Some(digest) = value.digest {
            known.digest = Some(known.digest.unwrap_or(0).wrapping_add(digest));
        }
    }

    pub fn add_words(&mut self, name: &'static str, words: impl Into<String>) {
        self.add(name, Value::words(words));
    }

    /// Adds something that has no name for the user. The order of such calls does not count.
    pub fn add_other(&mut self, what: impl Hash) {
        self.add(OTHER, Value::digest(what));
    }

    /// For a cell that covers so many columns and rows.
    pub fn add_merged_cells(&mut self, columns: u32, rows: u32) {
        if (columns, rows) != (1, 1) {
            self.add_words("merged-cells", format!("{columns} wide, {rows} high"));
        }
    }

    /// Four equal borders are one setting for the user.
    pub fn join_equal_borders(&mut self) {
        let sides = ["left-border", "right-border", "top-border", "bottom-border"];
        let Some(first) = self.named.get(sides[0]).cloned() else { return };
        if sides.iter().all(|side| self.named.get(side) == Some(&first)) {
            self.named.retain(|name, _| !sides.contains(name));
            self.add("border", first);
        }
    }

    pub fn add_all(&mut self, settings: &Settings) {
        for (name, value) in settings.iter() {
            self.add(name, value.clone());
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<Value> {
        self.named.remove(name)
    }

    pub fn build(mut self) -> Settings {
        let other = self.named.remove_entry(OTHER);
        let list: Vec<_> = self.named.into_iter().chain(other).collect();
        Settings((!list.is_empty()).then(|| list.into()))
    }
}

/// In the order of their names, with [`OTHER`] last. A copy is cheap, since many cells share their settings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings(Option<Arc<[(&'static str, Value)]>>);

impl Settings {
    pub const NONE: Settings = Settings(None);

    pub fn one(name: &'static str, value: Value) -> Settings {
        Settings(Some(Arc::new([(name, value)])))
    }

    /// These settings and some more.
    pub fn and(self, more: &Settings) -> Settings {
        if more.is_empty() {
            return self;
        }
        let mut all = SettingsBuilder::default();
        all.add_all(&self);
        all.add_all(more);
        all.build()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        self.0.iter().flat_map(|list| list.iter()).map(|(name, value)| (*name, value))
    }

    pub fn get(&self, wanted: &str) -> Option<&Value> {
        self.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value)
    }

    /// Each setting in words, such as `bold` or `size 12pt`. Digests are left out.
    pub fn in_words(&self) -> impl Iterator<Item = String> {
        self.iter()
            .filter(|(_, value)| !value.words.is_empty())
            .map(|(name, value)| phrase(name, &value.words))
    }

    pub fn differences<'a>(&'a self, new: &'a Settings) -> Vec<Difference<'a>> {
        let mut names: Vec<&str> = self.iter().chain(new.iter()).map(|(name, _)| name).collect();
        names.sort_by_key(|&name| (name == OTHER, name));
        names.dedup();
        let all = names.into_iter().map(|name| Difference { name, old: self.get(name), new: new.get(name) });
        all.filter(|difference| difference.old != difference.new).collect()
    }
}

/// Whether a value only says that its setting is on. `bold` and `underline` say enough, but a colour does not.
pub(super) fn is_just_on(name: &str, words: &str) -> bool {
    words == name || matches!(words, "solid" | "true")
}

pub(super) fn phrase(name: &str, words: &str) -> String {
    let noun = name.replace('-', " ");
    if words.is_empty() || is_just_on(name, words) { noun } else { format!("{noun} {words}") }
}

/// One setting that is not the same in two versions.
pub struct Difference<'a> {
    pub name: &'static str,
    pub old: Option<&'a Value>,
    pub new: Option<&'a Value>,
}

impl fmt::Display for Difference<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (name, noun) = (self.name, self.name.replace('-', " "));
        match (self.old.map(|old| &*old.words), self.new.map(|new| &*new.words)) {
            _ if name == OTHER => write!(out, "other formatting changed"),
            (None, Some("")) => write!(out, "{noun} added"),
            (None, Some(new)) if is_just_on(name, new) => write!(out, "{noun} turned on"),
            (Some(old), None) if is_just_on(name, old) => write!(out, "{noun} turned off"),
            (None, Some(new)) => write!(out, "{noun} set to {new}"),
            (Some(old), None) => write!(out, "{} removed", phrase(name, old)),
            (Some(old), Some(new)) if old != new && !old.is_empty() && !new.is_empty() => {
                write!(out, "{noun} {old} → {new}")
            }
            _ => write!(out, "{noun} changed"),
        }
    }
}
