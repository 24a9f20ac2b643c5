//! Merges a value that is a list, item by item.
//!
//! ```text
//! base:   <g members="ash, birch, elm"/>
//! ours:   <g members="ash, elm"/>
//! theirs: <g members="ash, birch, elm, oak"/>
//! result: <g members="ash, elm, oak"/>
//! ```

use crate::delta::Tag;
use crate::hash::Map;
use crate::rules::learn::lists::{Item, List, separator_of};
use crate::sides::{Role, Side, Three};
use crate::xml::tag::local_name;
use crate::xml::{Document, NodeId};

/// Merges the raw values of an attribute of `tags`, or of their text if `attribute` is `None`. Returns `None`
/// if the values are not lists, or if the changes to them conflict.
pub fn merge_list(tags: Three<Tag>, attribute: Option<&str>, values: Three<&str>) -> Option<String> {
    let Tag { version, id } = tags.base;
    let separator =
        separator_of(version, id, attribute.map(local_name), &[values.base, values.ours, values.theirs])?;
    let sign = separator.sign().filter(|&sign| !has_parallel_list(tags, attribute, values, sign))?;
    let lists = values.map(|raw| List::split(raw, sign).ok_or(())).transpose().ok()?;
    let items = merged_items(lists.each_ref().map(|list| &list.items[..]))?;
    // The white space before an item depends on its place: the first item usually has none.
    let lead = |position: usize| {
        let leads = lists.each_ref().map(|list| list.items.get(position).map(|item| item.lead));
        leads.merged_layout().or(leads.ours).or(leads.theirs).unwrap_or_default()
    };
    let was_first = |item: &Item| lists.iter().any(|list| list.items.first() == Some(item));
    let spelled = items.iter().enumerate().map(|(position, item)| {
        let own_lead = if position == 0 || was_first(item) { lead(position.min(1)) } else { item.lead };
        [own_lead, item.text].concat()
    });
    let joined = spelled.collect::<Vec<_>>().join(&sign.to_string());
    (!items.is_empty()).then(|| joined + lists.each_ref().map(|list| list.end).merged_layout())
}

/// Whether another attribute, or the text of a neighbouring element, has as many items as this list in every
/// version. In `columns="id,name" types="int,text"`, each item goes with the item at the same position in the
/// other list, so neither list can be merged on its own.
fn has_parallel_list(tags: Three<Tag>, attribute: Option<&str>, values: Three<&str>, sign: char) -> bool {
    let length = |value: &str| value.matches(sign).count();
    let is_parallel = |others: Three<Option<&str>>| {
        others.map(|other| other.map(length)) == values.map(|value| Some(length(value)))
    };
    let text_beside = |step: fn(&Document, NodeId) -> Option<NodeId>| {
        tags.map(|Tag { version, id }| step(version, id).map(|other| version.slice(version.content(other))))
    };
    let Some(name) = attribute else {
        return is_parallel(text_beside(Document::previous_element))
            || is_parallel(text_beside(Document::next_element));
    };
    let mut others = tags
        .base
        .version
        .attributes(tags.base.id)
        .filter(|other| other.name != name && other.value.contains(sign));
    others.any(|other| is_parallel(tags.map(|tag| tag.version.attribute(tag.id, other.name))))
}

/// The merged items in their order, or `None` for a conflict.
fn merged_items<'a>(items: Three<&[Item<'a>]>) -> Option<Vec<Item<'a>>> {
    let by_name = items.map(|items| items.iter().map(|&item| (item.name, item)).collect());
    let lists = Lists { items, by_name };
    if Side::BOTH.into_iter().any(|side| lists.may_be_fields(side)) || lists.new_items_conflict() {
        return None;
    }
    let mut merged = Vec::new();
    for name in lists.merged_order()? {
        let forms = lists.by_name.each_ref().map(|items| items.get(name).copied());
        let winner = forms.winner_by(|a, b| a.map(|item| item.text) == b.map(|item| item.text))?;
        if let Some(item) = forms[winner] {
            merged.push(item);
        }
    }
    Some(merged)
}

/// The three versions of one list. An item such as `fill:red` has the name `fill`. Any other item is its own
/// name.
struct Lists<'l, 'a> {
    items: Three<&'l [Item<'a>]>,
    by_name: Three<Map<&'a str, Item<'a>>>,
}

impl<'a> Lists<'_, 'a> {
    fn has(&self, role: impl Into<Role>, name: &str) -> bool {
        self.by_name[role].contains_key(name)
    }

    /// Whether the items may be fields that are known by their position, and so cannot be merged as a list.
    ///
    /// `Debug|x86` looks like a list but is two fields. A side that exchanges one plain item for another may
    /// have changed such a field. That is safe only if the other side did nothing but add items.
    fn may_be_fields(&self, side: Side) -> bool {
        let adds = self.items[side].iter().any(|item| !item.is_named() && !self.has(Role::Base, item.name));
        let removes = self.items.base.iter().any(|item| !item.is_named() && !self.has(side, item.name));
        let other_keeps = |item: &Item| {
            self.by_name[side.other()].get(item.name).is_some_and(|kept| kept.text == item.text)
        };
        adds && removes && !self.items.base.iter().all(other_keeps)
    }

    /// Whether this side alone has an item of this name.
    fn is_only_in(&self, side: Side, name: &str) -> bool {
        !self.has(Role::Base, name) && !self.has(side.other(), name)
    }

    /// New items conflict in two cases. If both sides removed the same item, a new item may be one side's
    /// replacement for what the other side wanted gone. And two new items may say different things about one
    /// subject, as `lib-1.0.jar` and `lib-2.0.jar` do.
    fn new_items_conflict(&self) -> bool {
        let new_items =
            |side: Side| self.items[side].iter().filter(move |item| self.is_only_in(side, item.name));
        let both_remove =
            self.items.base.iter().any(|item| Side::BOTH.iter().all(|&side| !self.has(side, item.name)));
        (both_remove && Side::BOTH.into_iter().flat_map(new_items).next().is_some())
            || new_items(Side::Ours).any(|ours| new_items(Side::Theirs).any(|theirs| ours.rivals(theirs)))
    }

    /// Whether the side changed the order of the items that it kept.
    fn reorders(&self, side: Side) -> bool {
        let before = self.items.base.iter().map(|item| item.name).filter(|name| self.has(side, name));
        let after = self.items[side].iter().map(|item| item.name).filter(|name| self.has(Role::Base, name));
        !before.eq(after)
    }

    /// The names of both sides' items, in the order of the side that reordered them, or else in the order of
    /// ours. Returns `None` if both sides reordered.
    fn merged_order(&self) -> Option<Vec<&'a str>> {
        let leading = match Side::BOTH.map(|side| self.reorders(side)) {
            [true, true] => return None,
            [false, true] => Side::Theirs,
            [_, false] => Side::Ours,
        };
        let mut names: Vec<&str> = self.items[leading].iter().map(|item| item.name).collect();
        let mut place = 0;
        for item in self.items[leading.other()] {
            if let Some(position) = names.iter().position(|&name| name == item.name) {
                place = position + 1;
                continue;
            }
            // A new item goes behind the items that the leading side added at the same place.
            if !self.has(Role::Base, item.name) {
                place += names[place..].iter().take_while(|name| self.is_only_in(leading, name)).count();
            }
            names.insert(place, item.name);
            place += 1;
        }
        Some(names)
    }
}
