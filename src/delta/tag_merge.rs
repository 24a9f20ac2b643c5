//! Merges the two sides' changes to one tag: its name, each attribute, and their spelling.
//!
//! ```text
//! base:   <box w="1" h="2"/>
//! ours:   <box w="10" h="2"/>
//! theirs: <box w="1" h="20"/>
//! result: <box w="10" h="20"/>
//! ```

use super::attribute_slots::{Slot, slots};
use super::values::containment::larger_change;
use super::values::lines::merge_lines;
use super::values::lists::merge_list;
use super::values::token_sets::merge_tokens;
use super::values::volatile::take_volatile;
use super::{Notice, Tag};
use crate::conflict::ConflictKind;
use crate::sides::{Role, Side, Three};
use crate::xml::tag::{Attribute, local_name, prefix};

/// A piece of a merged tag.
#[derive(Clone, Debug)]
pub enum Part {
    Text(String),
    /// The sides disagree on the tag's name, or on one attribute. An attribute includes the space before it,
    /// and is an empty string in a version that lacks it.
    Conflict {
        kind: ConflictKind,
        sides: Three<String>,
    },
}

/// The start tag and the end tag of an element after the merge. Only the writer knows whether the element
/// ends up empty, so both forms are prepared.
#[derive(Clone, Debug, Default)]
pub struct MergedTag {
    /// The start tag, without the closing `>` and the space before that.
    pub open: Vec<Part>,
    /// What ends the start tag if the element has content.
    pub open_end: String,
    pub close: Vec<Part>,
    /// What ends the start tag, in place of `open_end` and `close`, if the element stays empty.
    pub self_close: Option<String>,
    pub notices: Vec<Notice>,
}

/// Merges the three versions of a tag. The declarations of `kept_prefixes` stay although a side removed them.
pub fn merge_tags(tags: Three<Tag>, kept_prefixes: &[&str]) -> MergedTag {
    let mut merged = without_attributes(tags, merge_name(tags));
    let slots = slots(tags);
    let is_kept =
        |found: &Attribute| found.declared_prefix().is_some_and(|name| kept_prefixes.contains(&name));
    for (index, slot) in slots.iter().enumerate() {
        if let Some(declaration) = slot.base.filter(is_kept) {
            merged.open.push(Part::Text(spelled(declaration)));
        } else if let Some(part) = merge_attribute(tags, *slot, lead(&slots, index), &mut merged.notices) {
            merged.open.push(part);
        }
    }
    merged
}

/// Merges a tag of a file that both sides added. No base tells who changed what, so every difference in
/// meaning is a conflict, and the layout is ours.
pub fn oppose_tags(ours: Tag, theirs: Tag) -> MergedTag {
    let tags = Three { base: theirs, ours, theirs };
    let name = if ours.same_name(theirs) {
        merge_name(tags)
    } else {
        let sides = Three { base: ours, ..tags }.map(|tag| tag.name().to_owned());
        Part::Conflict { kind: ConflictKind::Name, sides }
    };
    let mut merged = without_attributes(tags, name);
    for slot in slots(tags) {
        let Some(model) = slot.ours.or(slot.theirs) else { continue };
        let agreed = match slot.ours.zip(slot.theirs) {
            Some((a, b)) => ours.same_value(a.name, a.value, b.value),
            // A prefix that only one side declares does the other side no harm.
            None => model.declared_prefix().is_some_and(|prefix| !prefix.is_empty()),
        };
        if agreed {
            merged.open.push(Part::Text(spelled(model)));
        } else {
            let spell =
                |found: Attribute| spelled(Attribute { quote: found.quote, value: found.value, ..model });
            let sides = Three { base: None, ..slot }.map(|side| side.map_or_else(String::new, spell));
            merged.open.push(Part::Conflict { kind: ConflictKind::Attribute, sides });
        }
    }
    merged
}

/// The tags with this name, with the merged spelling of their ends, and with no attributes yet.
fn without_attributes(tags: Three<Tag>, name: Part) -> MergedTag {
    // A version that is written as `<a/>` has no say in how `<a>` and `</a>` end.
    let merged_end = |end_of: fn(Tag<'_>) -> &str| {
        let end = |role: Role| Some(tags[role]).filter(|tag| !tag.version.is_self_closed(tag.id)).map(end_of);
        let base = end(Role::Base);
        let ends = Three { base, ours: end(Role::Ours).or(base), theirs: end(Role::Theirs).or(base) };
        ends.merged_layout().unwrap_or(">").to_owned()
    };
    let close_end =
        merged_end(|tag| &tag.version.slice(tag.version.close(tag.id))["</".len() + tag.name().len()..]);
    let self_closings = tags.map(|tag| Some(tag.ending()).filter(|end| end.ends_with("/>")));
    MergedTag {
        open: vec![Part::Text("<".into()), name.clone()],
        open_end: merged_end(|tag| tag.ending()),
        close: vec![Part::Text("</".into()), name, Part::Text(close_end)],
        self_close: self_closings.merged_layout().map(str::to_owned),
        notices: Vec::new(),
    }
}

fn merge_name(tags: Three<Tag>) -> Part {
    let names = tags.map(Tag::name);
    let Some(winner) = tags.winner_by(|a, b| a.same_name(*b)) else {
        return Part::Conflict { kind: ConflictKind::Name, sides: names.map(str::to_owned) };
    };
    let only_prefixes_differ = tags.iter().all(|tag| local_name(tag.name()) == local_name(names.base))
        && tags.base.same_name(tags[winner]);
    let name = if only_prefixes_differ { names.merged_layout() } else { names[winner] };
    Part::Text(name.to_owned())
}

/// Merges one aspect of an attribute's spelling, such as its quotes. A side that lacks the attribute has no
/// say.
fn merged_layout<'a, T: PartialEq + Copy>(slot: &Slot<'a>, field: impl Fn(Attribute<'a>) -> T) -> Option<T> {
    let fields = slot.map(|attribute| attribute.map(&field));
    Three { ours: fields.ours.or(fields.base), theirs: fields.theirs.or(fields.base), ..fields }
        .merged_layout()
}

/// The white space before the attribute in `slots[index]`.
///
/// If a side added the attribute and spaced it like an old neighbour, it is spaced like that neighbour in the
/// result too. So when the other side puts each attribute on a line of its own, the new one gets a line as
/// well.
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

/// Merges one attribute, with `lead` as the white space before it. Returns `None` if the result lacks the
/// attribute.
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
        // The merged value cannot be written if it contains both sorts of quotes.
        let source = slot
            .ours
            .or(slot.theirs)
            .filter(|source| !(merged.contains(quote) && merged.contains(source.quote)));
        if let Some(source) = source {
            return (!merged.is_empty()).then(|| Part::Text(spell(source, &merged)));
        }
    }
    let side = |source: Attribute| spelled(Attribute { lead, name, equals, ..source });
    let sides = slot.map(|attribute| attribute.map_or_else(String::new, side));
    Some(Part::Conflict { kind: ConflictKind::Attribute, sides })
}
