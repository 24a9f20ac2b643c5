//! Merges the two sides' changes to one tag: its name, each attribute, and their spelling.

use std::cmp::Ordering;

use super::value_merge::{larger_change, merge_lines, merge_list};
use super::{Notice, Tag};
use crate::conflict::ConflictKind;
use crate::hash::Map;
use crate::rules::Volatile;
use crate::sides::{Role, Side, Three};
use crate::xml::tag::{Attribute, local_name, prefix};
use crate::xml::text::split_space;

#[derive(Clone, Debug)]
pub enum Part {
    Text(String),
    /// A tag's name, or one attribute with the space before it. An absent attribute is empty.
    Choice(ConflictKind, Three<String>),
}

#[derive(Clone, Debug, Default)]
pub struct MergedTag {
    /// Without the closing `>` and the space before that.
    pub open: Vec<Part>,
    /// What ends the start tag if the element has content.
    pub open_end: String,
    pub close: Vec<Part>,
    /// What ends the start tag, in place of `open_end` and `close`, if the element stays empty.
    pub self_close: Option<String>,
    pub notices: Vec<Notice>,
}

type Slot<'a> = Three<Option<Attribute<'a>>>;

/// `kept` are the prefixes whose declarations stay although a side removed them.
pub fn merge_tags(tags: Three<Tag>, kept: &[&str]) -> MergedTag {
    let name = merge_name(tags);
    let mut merged = MergedTag { open: vec![Part::Text("<".into()), name.clone()], ..MergedTag::default() };
    let slots = slots(tags);
    for (index, slot) in slots.iter().enumerate() {
        let part = match slot
            .base
            .filter(|found| found.declared_prefix().is_some_and(|name| kept.contains(&name)))
        {
            Some(declaration) => Some(Part::Text(spelled(declaration))),
            None => merge_attribute(tags, *slot, lead(&slots, index), &mut merged.notices),
        };
        merged.open.extend(part);
    }
    let ends = tags.map(Tag::ending);
    let of_open_forms = |ending: &dyn Fn(Tag) -> String| {
        let open =
            |role: Role| Some(tags[role]).filter(|tag| !tag.version.is_self_closed(tag.id)).map(ending);
        let base = open(Role::Base);
        Three { ours: open(Role::Ours).or(base.clone()), theirs: open(Role::Theirs).or(base.clone()), base }
            .merged_layout()
    };
    merged.open_end = of_open_forms(&|tag| tag.ending().to_owned()).unwrap_or_else(|| ">".into());
    let close_end =
        of_open_forms(&|tag| tag.version.slice(tag.version.close(tag.id))[2 + tag.name().len()..].to_owned());
    merged.close = vec![Part::Text("</".into()), name, Part::Text(close_end.unwrap_or_else(|| ">".into()))];
    let self_closed = ends.map(|end| end.ends_with("/>").then_some(end));
    merged.self_close = self_closed.merged_layout().map(str::to_owned);
    merged
}

/// With no base to ask, every difference in meaning is a choice, and the layout is ours.
pub fn oppose_tags(ours: Tag, theirs: Tag) -> MergedTag {
    let tags = Three { base: theirs, ours, theirs };
    let mut merged = merge_tags(tags, &[]);
    if !ours.same_name(theirs) {
        let names = Three { base: ours, ..tags }.map(|tag| tag.name().to_owned());
        merged.open[1] = Part::Choice(ConflictKind::Name, names);
        merged.close[1] = merged.open[1].clone();
    }
    merged.open.truncate(2);
    merged.open.extend(slots(tags).into_iter().filter_map(|slot| {
        let model = slot.ours.or(slot.theirs)?;
        let agreed = match slot.ours.zip(slot.theirs) {
            Some((a, b)) => ours.same_value(a.name, a.value, b.value),
            None => model.declared_prefix().is_some_and(|prefix| !prefix.is_empty()),
        };
        let spell = |found: Attribute| spelled(Attribute { quote: found.quote, value: found.value, ..model });
        let sides = Three { base: None, ..slot }.map(|side| side.map_or_else(String::new, spell));
        Some(if agreed { Part::Text(spelled(model)) } else { Part::Choice(ConflictKind::Attribute, sides) })
    }));
    merged
}

impl<'a> Tag<'a> {
    /// What follows the last attribute: `>` or `/>`, and any space before it.
    pub fn ending(self) -> &'a str {
        self.version.tag_ending(self.id)
    }
}

fn merge_name(tags: Three<Tag>) -> Part {
    let names = tags.map(Tag::name);
    let Some(winner) = tags.winner_by(|a, b| a.same_name(*b)) else {
        return Part::Choice(ConflictKind::Name, names.map(str::to_owned));
    };
    let only_prefixes_differ = tags.iter().all(|tag| local_name(tag.name()) == local_name(names.base));
    Part::Text(
        if only_prefixes_differ && tags.base.same_name(tags[winner]) {
            names.merged_layout()
        } else {
            names[winner]
        }
        .to_owned(),
    )
}

/// Every attribute of any version, in the order of the result.
fn slots<'a>(tags: Three<Tag<'a>>) -> Vec<Slot<'a>> {
    let base = tags.base.attributes();
    let mut slots: Vec<Slot> =
        base.iter().map(|&found| Three { base: Some(found), ours: None, theirs: None }).collect();
    let mut added: Map<(&str, &str), usize> = Map::default();
    let [ours, theirs] = Side::BOTH.map(|side| {
        let tag = tags[side];
        let place = |(attribute, counterpart): (Attribute<'a>, Option<usize>)| {
            let name = tag.version.expanded_name(tag.id, attribute.name, false);
            let same_spelling = || {
                slots[base.len()..]
                    .iter()
                    .position(|slot| slot.ours.is_some_and(|a| a.name == attribute.name))
            };
            let known = counterpart
                .or_else(|| added.get(&name).copied())
                .or_else(|| Some(base.len() + same_spelling()?));
            let index = known.filter(|&index| slots[index][side].is_none()).unwrap_or_else(|| {
                slots.push(Three::default());
                added.insert(name, slots.len() - 1);
                slots.len() - 1
            });
            slots[index][side] = Some(attribute);
            index
        };
        tag.attributes().into_iter().zip(tags.base.counterparts(tag)).map(place).collect::<Vec<usize>>()
    });
    let reorders = |order: &[usize]| !order.iter().filter(|&&index| index < base.len()).is_sorted();
    let (mut order, rest) =
        if reorders(&theirs) && !reorders(&ours) { (theirs, ours) } else { (ours, theirs) };
    let mut placed = vec![false; slots.len()];
    order.iter().for_each(|&index| placed[index] = true);
    for sequence in [rest, (0..base.len()).collect()] {
        for (position, &index) in sequence.iter().enumerate() {
            if !std::mem::replace(&mut placed[index], true) {
                let before = position
                    .checked_sub(1)
                    .and_then(|before| order.iter().position(|&other| other == sequence[before]));
                let after = before.map_or(0, |before| before + 1);
                // Behind what the other side added at the same place.
                let added_there = order[after..]
                    .iter()
                    .take_while(|other| **other >= base.len() && !sequence.contains(other));
                order.insert(after + added_there.count(), index);
            }
        }
    }
    order.into_iter().map(|index| slots[index]).collect()
}

fn merged_layout<'a, T: PartialEq + Copy>(slot: &Slot<'a>, field: impl Fn(Attribute<'a>) -> T) -> Option<T> {
    let fields = slot.map(|attribute| attribute.map(&field));
    Three { ours: fields.ours.or(fields.base), theirs: fields.theirs.or(fields.base), ..fields }
        .merged_layout()
}

/// An added attribute is spaced like its neighbour, if it was so on its own side.
fn lead<'a>(slots: &[Slot<'a>], index: usize) -> &'a str {
    let slot = &slots[index];
    let own = merged_layout(slot, |attribute| attribute.lead).unwrap_or(" ");
    let side = if slot.ours.is_some() { Side::Ours } else { Side::Theirs };
    let neighbours = slots[..index].iter().next_back().into_iter().chain(slots.get(index + 1));
    let mut models = neighbours.filter(|other| {
        slot.base.is_none() && other.base.is_some() && other[side].is_some_and(|found| found.lead == own)
    });
    models.next().and_then(|model| merged_layout(model, |attribute| attribute.lead)).unwrap_or(own)
}

fn spelled(attribute: Attribute) -> String {
    let mut text = String::new();
    attribute.write(&mut text);
    text
}

fn merge_attribute(tags: Three<Tag>, slot: Slot, lead: &str, notices: &mut Vec<Notice>) -> Option<Part> {
    let tag = tags.base;
    let name = merged_layout(&slot, |attribute| attribute.name)?;
    let equals = merged_layout(&slot, |attribute| attribute.equals)?;
    let quote = merged_layout(&slot, |attribute| attribute.quote)?;
    let spell = |source: Attribute, value: &str| {
        let quote = if value.contains(quote) { source.quote } else { quote };
        spelled(Attribute { lead, name, equals, quote, value, ..source })
    };
    let take = |side: Side| slot[side].map(|source| Part::Text(spell(source, source.value)));
    let values = slot.map(|attribute| attribute.map(|found| found.value));
    let same =
        |a: &Option<&str>, b: &Option<&str>| a.zip(*b).map_or(a == b, |(a, b)| tag.same_value(name, a, b));
    if let Some(winner) = values.winner_by(|a, b| a == b).or_else(|| values.winner_by(same)) {
        return take(winner);
    }
    if let Some(policy) =
        tag.version.traits(tag.id).volatile(Some(local_name(name))).filter(|_| prefix(name) != "xmlns")
    {
        let (taken, notice) = take_volatile(policy, format!("{}/@{name}", tag.name()), values);
        notices.push(notice);
        return take(taken);
    }
    let by_parts = || {
        let values =
            values.map(|value| value.ok_or(())).transpose().ok().filter(|_| prefix(name) != "xmlns")?;
        merge_list(tags, Some(name), values).or_else(|| merge_lines(values)).or_else(|| larger_change(values))
    };
    if let Some(merged) = if tag.is_token_set(name) { merge_tokens(values) } else { by_parts() } {
        let source = slot
            .ours
            .or(slot.theirs)
            .filter(|source| !(merged.contains(quote) && merged.contains(source.quote)));
        if let Some(source) = source {
            return (!merged.is_empty()).then(|| Part::Text(spell(source, &merged)));
        }
    }
    let side = |source: Attribute| spelled(Attribute { lead, name, equals, ..source });
    Some(Part::Choice(
        ConflictKind::Attribute,
        slot.map(|attribute| attribute.map_or_else(String::new, side)),
    ))
}

/// `None` if one side exchanged a token, and the other exchanged it for another or removed the whole attribute.
fn merge_tokens(values: Three<Option<&str>>) -> Option<String> {
    let tokens = values.map(|value| split_space(value.unwrap_or_default()).collect::<Vec<_>>());
    let only_in = |a: Side| {
        tokens[a].iter().any(|token| !tokens.base.contains(token) && !tokens[a.other()].contains(token))
    };
    let both_removed =
        tokens.base.iter().any(|token| !tokens.ours.contains(token) && !tokens.theirs.contains(token));
    if both_removed && Side::BOTH.into_iter().all(|side| only_in(side) || values[side].is_none()) {
        return None;
    }
    let ours =
        tokens.ours.iter().filter(|token| tokens.theirs.contains(token) || !tokens.base.contains(token));
    let added =
        tokens.theirs.iter().filter(|token| !tokens.ours.contains(token) && !tokens.base.contains(token));
    Some(ours.chain(added).copied().collect::<Vec<_>>().join(" "))
}

pub fn take_volatile(policy: Volatile, what: String, values: Three<Option<&str>>) -> (Side, Notice) {
    let values = values.map(Option::unwrap_or_default);
    let taken = match policy {
        Volatile::Greater if compare_versions(values.ours, values.theirs).is_lt() => Side::Theirs,
        Volatile::Greater | Volatile::Ours => Side::Ours,
        Volatile::Theirs => Side::Theirs,
    };
    (taken, Notice::Volatile { what, taken, value: values[taken].to_owned() })
}

/// Runs of digits compare as numbers, so 1.10 is greater than 1.9; and 2.0 is greater than 2.0-rc1.
pub fn compare_versions(a: &str, b: &str) -> Ordering {
    fn parts(text: &str) -> impl Iterator<Item = (usize, &[u8])> {
        text.as_bytes().chunk_by(|x, y| x.is_ascii_digit() == y.is_ascii_digit()).map(|part| {
            let digits = &part[part.iter().take_while(|&&byte| byte == b'0').count()..];
            if part[0].is_ascii_digit() { (digits.len(), digits) } else { (usize::MAX, part) }
        })
    }
    let is_preview_of = |preview: &str, release: &str| {
        preview
            .strip_prefix(release)
            .and_then(|rest| rest.strip_prefix('-'))
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    match (is_preview_of(a, b), is_preview_of(b, a)) {
        (true, _) => Ordering::Less,
        (_, true) => Ordering::Greater,
        _ => parts(a).cmp(parts(b)),
    }
}
