//! Compares the tags of one element in two versions, and tells changes of meaning from changes of spelling.

use super::Weight;
use crate::hash::Map;
use crate::rules::{Version, same_value};
use crate::xml::lexical::{is_name, is_name_char};
use crate::xml::tag::{Attribute, local_name, prefix};
use crate::xml::text::{normalized, split_space};
use crate::xml::{NodeId, Piece};

/// Attributes of markup compatibility and of XSLT whose values are bare prefixes.
const PREFIX_LISTS: [&str; 4] =
    ["Ignorable", "Requires", "exclude-result-prefixes", "extension-element-prefixes"];

/// One node in one version. The methods read its tags, so they apply to elements only.
#[derive(Clone, Copy)]
pub struct Tag<'a> {
    pub version: &'a Version,
    pub id: NodeId,
}

/// An attribute that was added, removed or given another value.
pub struct AttributeChange<'a> {
    pub old: Option<Attribute<'a>>,
    pub new: Option<Attribute<'a>>,
}

impl<'a> AttributeChange<'a> {
    pub fn name(&self) -> &'a str {
        self.new.or(self.old).map_or("", |attribute| attribute.name)
    }
}

impl<'a> Tag<'a> {
    pub fn name(self) -> &'a str {
        self.version.name(self.id)
    }

    /// What follows the last attribute: `>` or `/>`, and any space before it.
    pub fn ending(self) -> &'a str {
        self.version.tag_ending(self.id)
    }

    pub fn attributes(self) -> Vec<Attribute<'a>> {
        self.version.attributes(self.id).collect()
    }

    /// Whether the two names are spelled alike, or differ only in the prefix that stands for their namespace.
    pub fn same_name(self, other: Tag) -> bool {
        self.name() == other.name()
            || self.version.expanded_name(self.id, self.name(), true)
                == other.version.expanded_name(other.id, other.name(), true)
    }

    /// Whether two raw values of this element's attribute `name` mean the same.
    pub fn same_value(self, name: &str, a: &str, b: &str) -> bool {
        same_value(a, b)
            || (self.is_token_set(name) && split_space(&normalized(a)).eq(split_space(&normalized(b))))
    }

    /// Whether a rule says that the attribute holds a set of words, as `class` does in XHTML.
    pub fn is_token_set(self, name: &str) -> bool {
        self.version.traits(self.id).is_token_set(local_name(name))
    }

    /// For each attribute of `other`, the position of the same attribute in this tag.
    pub fn counterparts(self, other: Tag<'a>) -> Vec<Option<usize>> {
        self.paired(&self.attributes(), other, &other.attributes())
    }

    /// Like [`Tag::counterparts`], for a caller that has the attributes of both tags at hand.
    fn paired(self, own: &[Attribute<'a>], other: Tag<'a>, others: &[Attribute<'a>]) -> Vec<Option<usize>> {
        if own.iter().map(|a| a.name).eq(others.iter().map(|a| a.name)) {
            return (0..own.len()).map(Some).collect();
        }
        // Attributes are paired by their spelling first, and the rest by namespace and local name.
        let mut left: Map<&str, usize> = own.iter().enumerate().map(|(index, a)| (a.name, index)).collect();
        let mut found: Vec<Option<usize>> =
            others.iter().map(|attribute| left.remove(attribute.name)).collect();
        let mut renamed: Map<(&str, &str), usize> = (own.iter().enumerate())
            .filter(|(_, attribute)| left.contains_key(attribute.name))
            .map(|(index, attribute)| (self.version.expanded_name(self.id, attribute.name, false), index))
            .collect();
        for (slot, attribute) in found.iter_mut().zip(others).filter(|(slot, _)| slot.is_none()) {
            *slot = renamed.remove(&other.version.expanded_name(other.id, attribute.name, false));
        }
        found
    }

    /// The changes of meaning from this tag's attributes to those of `new`.
    pub fn changes(self, new: Tag<'a>) -> Vec<AttributeChange<'a>> {
        let spelling = |tag: Tag<'a>| tag.version.attributes(tag.id).rest().text(tag.version.text());
        if spelling(self) == spelling(new) {
            return Vec::new();
        }
        let (own, others) = (self.attributes(), new.attributes());
        let counterparts = self.paired(&own, new, &others);
        let mut old: Vec<Option<Attribute>> = own.into_iter().map(Some).collect();
        let mut changes = Vec::new();
        for (attribute, counterpart) in others.into_iter().zip(counterparts) {
            let before = counterpart.and_then(|index| old[index].take());
            if before.is_none_or(|before| !self.same_value(attribute.name, before.value, attribute.value)) {
                changes.push(AttributeChange { old: before, new: Some(attribute) });
            }
        }
        changes.extend(
            old.into_iter().flatten().map(|removed| AttributeChange { old: Some(removed), new: None }),
        );
        changes.retain(|change| self.has_meaning(new, change));
        changes
    }

    /// Whether a change to an attribute is more than layout. A change to a namespace declaration counts only
    /// if it gives a name that is in use another namespace, or leaves that name without one.
    fn has_meaning(self, new: Tag, change: &AttributeChange) -> bool {
        let Some(prefix) = change.new.or(change.old).and_then(|attribute| attribute.declared_prefix()) else {
            return true;
        };
        // `xmlns=""` says the same as no declaration.
        let uri = |tag: Tag| {
            tag.version.binding(tag.id, prefix).map(|(_, uri)| uri.to_owned()).filter(|uri| !uri.is_empty())
        };
        match (uri(self), uri(new)) {
            (None, Some(_)) => self.uses_unbound(prefix),
            (Some(_), None) => new.uses_unbound(prefix),
            (before, after) => before != after,
        }
    }

    /// Whether anything in this element needs a declaration of `prefix` and has none. The empty prefix is needed
    /// by each element whose name has no prefix.
    fn uses_unbound(self, wanted: &str) -> bool {
        let version = self.version;
        let has_name_with = |id: NodeId| {
            let is_in_attribute = || version.attributes(id).any(|attribute| prefix(attribute.name) == wanted);
            version.is_element(id)
                && (prefix(version.name(id)) == wanted || (!wanted.is_empty() && is_in_attribute()))
                && version.binding(id, wanted).is_none_or(|(_, uri)| uri.is_empty())
        };
        (wanted != "xml" && version.subtree(self.id).any(has_name_with))
            || (!wanted.is_empty() && self.has_value_with(wanted))
    }

    /// Whether an attribute value or a text in this element uses `prefix` where no declaration binds it, as
    /// `type="xs:int"` would without `xmlns:xs`.
    fn has_value_with(self, prefix: &str) -> bool {
        let version = self.version;
        let words = |text: &'a str| text.split(|c| !is_name_char(c));
        let has_name = |text: &'a str| {
            words(text)
                .any(|word| word.split_once(':').is_some_and(|(own, name)| own == prefix && is_name(name)))
        };
        let uses = |attribute: Attribute<'a>| {
            let lists_prefixes = PREFIX_LISTS.contains(&local_name(attribute.name));
            (attribute.declared_prefix().is_none() && has_name(attribute.value))
                || (lists_prefixes && words(attribute.value).any(|word| word == prefix))
        };
        version.source(self.id).contains(prefix)
            && version.pieces(version.span(self.id)).any(|piece| match piece {
                Piece::Open(id) => version.attributes(id).any(uses) && version.binding(id, prefix).is_none(),
                Piece::Text(text, id) => {
                    has_name(version.slice(text)) && version.binding(id, prefix).is_none()
                }
                Piece::Close(_) | Piece::Leaf(_) => false,
            })
    }

    /// How much the most important difference between this tag and `new` matters.
    pub fn weight_of_change(self, new: Tag<'a>) -> Weight {
        let weight = |change: &AttributeChange| match self
            .version
            .traits(self.id)
            .volatile(Some(local_name(change.name())))
        {
            Some(_) => Weight::Volatile,
            None => Weight::Content,
        };
        if self.same_name(new) {
            self.changes(new).iter().map(weight).max().unwrap_or(Weight::Layout)
        } else {
            Weight::Content
        }
    }
}
