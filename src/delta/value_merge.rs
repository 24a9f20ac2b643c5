//! Merges two changes to one value that is a list of items or has many lines, or of which one includes the other.

use std::ops::Range;

use super::Tag;
use super::containment::{Wording, includes, is_mostly_numbers};
use crate::hash::{self, Map};
use crate::rules::learn::lists::{Item, List, separator_of};
use crate::sequence;
use crate::sides::{Side, Three};
use crate::xml::tag::local_name;
use crate::xml::{Document, NodeId};

/// How a line break is written in an attribute value. The last is one that a parser turns into a space.
const LINE_BREAKS: [&str; 4] = ["&#10;", "&#xA;", "&#xa;", "\n"];

/// For the raw values of an attribute, or with `None` of a text. `None` if they are no lists, or clash.
pub fn merge_list(tags: Three<Tag>, attribute: Option<&str>, values: Three<&str>) -> Option<String> {
    let Tag { version, id } = tags.base;
    let separator =
        separator_of(version, id, attribute.map(local_name), &[values.base, values.ours, values.theirs])?;
    let sign = separator.sign().filter(|&sign| !has_parallel_list(tags, attribute, values, sign))?;
    let lists = values.map(|raw| List::split(raw, sign).ok_or(())).transpose().ok()?;
    let items = merged_items(lists.each_ref().map(|list| &list.items[..]))?;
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

/// Whether another attribute, or the text next door, has as many items in every version, as `types` has beside
/// `columns`. Each item then goes with the one in its place there.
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

fn merged_items<'a>(lists: Three<&[Item<'a>]>) -> Option<Vec<Item<'a>>> {
    let by_name = lists.map(|items| items.iter().map(|&item| (item.name, item)).collect::<Map<_, _>>());
    let adds =
        |side: Side| lists[side].iter().any(|item| !item.is_named() && !by_name.base.contains_key(item.name));
    let removed = |side: Side| {
        let (gone, kept) = (lists.base.iter().filter(|item| !item.is_named()), &by_name[side]);
        gone.filter(move |item| !kept.contains_key(item.name))
    };
    let only_adds = |side: Side| {
        lists.base.iter().all(|item| by_name[side].get(item.name).is_some_and(|kept| kept.text == item.text))
    };
    // `Debug|x86` is no list but two fields. An item that took the place of another may be such a field, so
    // the other side may only add.
    if Side::BOTH
        .into_iter()
        .any(|side| adds(side) && removed(side).next().is_some() && !only_adds(side.other()))
    {
        return None;
    }
    let new_items = |side: Side| {
        let (old, others) = (&by_name.base, &by_name[side.other()]);
        lists[side].iter().filter(move |item| !old.contains_key(item.name) && !others.contains_key(item.name))
    };
    // What one side removed and the other exchanged is in dispute, and so is one thing that both add differently.
    let both_remove =
        lists.base.iter().any(|item| Side::BOTH.iter().all(|&side| !by_name[side].contains_key(item.name)));
    if (both_remove && Side::BOTH.into_iter().flat_map(new_items).next().is_some())
        || new_items(Side::Ours).any(|own| new_items(Side::Theirs).any(|other| own.rivals(other)))
    {
        return None;
    }
    let reorders = |side: Side| {
        let (kept, old) = (&by_name[side], &by_name.base);
        let before = lists.base.iter().map(|item| item.name).filter(|name| kept.contains_key(name));
        !before.eq(lists[side].iter().map(|item| item.name).filter(|name| old.contains_key(name)))
    };
    let leading = match Side::BOTH.map(reorders) {
        [true, true] => return None,
        [false, true] => Side::Theirs,
        [_, false] => Side::Ours,
    };
    let mut names: Vec<&str> = lists[leading].iter().map(|item| item.name).collect();
    let mut place = 0;
    for item in lists[leading.other()] {
        place = match names.iter().position(|&name| name == item.name) {
            Some(position) => position + 1,
            None => {
                let is_new = |name: &&&str| {
                    !by_name.base.contains_key(*name) && !by_name[leading.other()].contains_key(*name)
                };
                let is_added = !by_name.base.contains_key(item.name);
                let position =
                    place + names[place..].iter().take_while(|name| is_added && is_new(name)).count();
                names.insert(position, item.name);
                position + 1
            }
        };
    }
    let mut merged = Vec::new();
    for name in names {
        let forms = by_name.each_ref().map(|items| items.get(name).copied());
        merged.extend(forms[forms.winner_by(|a, b| a.map(|item| item.text) == b.map(|item| item.text))?]);
    }
    Some(merged)
}

/// The side that made the other's change too, and more.
pub fn larger_change(values: Three<&str>) -> Option<String> {
    let is_larger = |&side: &Side| includes(values.base, values[side.other()], values[side], Wording::Code);
    Side::BOTH.into_iter().find(is_larger).map(|side| values[side].to_owned())
}

/// Some lines of the base, and what a side has in their place.
#[derive(PartialEq, Eq)]
struct Change<'a> {
    old: Range<usize>,
    new: Vec<&'a str>,
}

/// For the raw values of an attribute. `None` if it has one line, or if the changes touch or could lie elsewhere.
pub fn merge_lines(values: Three<&str>) -> Option<String> {
    let line_break =
        LINE_BREAKS.into_iter().find(|line_break| values.iter().all(|value| value.contains(line_break)))?;
    let is_base64 =
        |line: &str| line.trim().bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte));
    if is_mostly_numbers(&values.base.replace(line_break, " "))
        || values.base.split(line_break).all(is_base64)
    {
        return None;
    }
    let lines = values.map(|value| value.split(line_break).collect::<Vec<_>>());
    let hashes = lines.each_ref().map(|lines| lines.iter().map(hash::of).collect::<Vec<_>>());
    let mut changes = Vec::new();
    for side in Side::BOTH {
        let kept = sequence::common(&hashes.base, &hashes[side]);
        let changed = sequence::between(&kept, lines.base.len(), lines[side].len());
        changes.extend(changed.into_iter().map(|(old, new)| Change { old, new: lines[side][new].to_vec() }));
    }
    changes.sort_by_key(|change| (change.old.start, change.old.end));
    changes.dedup();
    let line_for_line = |change: &Change| change.old.len() == change.new.len();
    let are_apart = |pair: &[Change]| {
        pair[0].old.end < pair[1].old.start
            || (pair[0].old.end == pair[1].old.start && pair.iter().all(line_for_line))
    };
    let mut counts: Map<&str, usize> = Map::default();
    for line in lines.base.iter().filter(|line| !line.trim().is_empty()) {
        *counts.entry(line).or_default() += 1;
    }
    // Nobody can tell which of two equal lines went. And a line that is added here and was there before may have
    // moved, which the other side's change would not follow.
    let is_doubtful = |change: &Change| {
        lines.base[change.old.clone()].iter().any(|line| counts.get(line) > Some(&1))
            || change.new.iter().any(|line| counts.contains_key(line))
    };
    if !changes.windows(2).all(are_apart) || changes.iter().any(is_doubtful) {
        return None;
    }
    let (mut merged, mut copied) = (Vec::new(), 0);
    for change in changes {
        merged.extend(&lines.base[copied..change.old.start]);
        merged.extend(change.new);
        copied = change.old.end;
    }
    merged.extend(&lines.base[copied..]);
    Some(merged.join(line_break))
}
