//! Puts an element into a draft's text for each of its conflicts.

use std::borrow::Cow;

use super::Target;
use super::placed::{PlacedConflict, Position};
use super::spell::{NewElement, Speller};
use crate::conflict::draft::parsed_attribute;
use crate::conflict::spacing::{self, Trimmed};
use crate::conflict::{Answer, Draft, DraftConflict, Labels, Site, Suggestion, settle, variant};
use crate::hash::Map;
use crate::rules::Version;
use crate::sides::Three;
use crate::xml::encoding::Charset;
use crate::xml::tag::Attribute;
use crate::xml::{NodeId, Span, Splicer};

pub struct Written {
    pub text: String,
    /// The offset of each new conflict element, in rising order.
    pub starts: Vec<u32>,
}

enum Replacement<'a> {
    Text(String),
    Element(Box<NewElement<'a>>),
}

/// `ours` is the draft's text, parsed.
pub fn write(draft: &Draft, ours: &Version, labels: &Labels, charset: Charset) -> Written {
    let conflicts = joined_outside_root(draft, ours);
    let splices = splices(&conflicts, ours);
    let speller = Speller::new(&conflicts, ours, labels, charset);
    let room = splices.iter().map(|(_, replacement)| match replacement {
        Replacement::Text(text) => text.len(),
        Replacement::Element(element) => element.estimated_len(),
    });
    let (mut splicer, mut starts) = (Splicer::new(ours.text()), Vec::new());
    splicer.reserve(room.sum());
    for (span, replacement) in splices {
        let out = splicer.replace(span);
        match replacement {
            Replacement::Text(text) => out.push_str(&text),
            Replacement::Element(element) => {
                starts.push(out.len() as u32);
                speller.spell(&element, out);
            }
        }
    }
    Written { text: splicer.finish(), starts }
}

/// What [`write()`] would put into the text, as data, in the order of the text.
pub fn place(draft: &Draft, ours: &Version) -> Vec<PlacedConflict> {
    let conflicts = joined_outside_root(draft, ours);
    let labels = Labels::default();
    let speller = Speller::new(&conflicts, ours, &labels, ours.encoding().charset);
    let placed = |(position, element): (Position, NewElement)| PlacedConflict {
        position,
        kind: element.conflict.kind,
        holds_content: speller.holds_content(&element),
        sides: element.sides.map(|side| side.unwrap_or_default().to_owned()),
        target: element.target,
    };
    positions(&conflicts, ours).into_iter().map(placed).collect()
}

/// What replaces what in the text, in the order of the text.
fn splices<'a>(conflicts: &'a [DraftConflict], ours: &Version) -> Vec<(Span, Replacement<'a>)> {
    let (mut in_place, mut displaced) = (Vec::new(), Vec::new());
    for (position, element) in positions(conflicts, ours) {
        match position {
            Position::FirstChildOf(parent) => displaced.push((parent, element)),
            Position::Instead { span, lead, trail } => in_place.extend([
                (Span::at(span.start), Replacement::Text(lead)),
                (span, Replacement::Element(element.into())),
                (Span::at(span.end), Replacement::Text(trail)),
            ]),
        }
    }
    let mut splices = as_first_children(displaced, ours);
    splices.append(&mut in_place);
    splices.sort_by_key(|(span, _)| span.start);
    splices
}

/// The element for each conflict, and where it stands.
fn positions<'a>(conflicts: &'a [DraftConflict], ours: &Version) -> Vec<(Position, NewElement<'a>)> {
    let mut elements = Vec::new();
    for (index, conflict) in conflicts.iter().enumerate() {
        let tag = || ours.last_node_before(conflict.span.start);
        match conflict.site {
            // Resolving the name in the start tag renames the end tag too.
            Site::EndName => {}
            Site::Name => {
                let names = conflict.sides.each_ref().map(|name| Some(name.as_str()));
                elements
                    .push((Position::FirstChildOf(tag()), NewElement::new(conflict, Target::Name, names)));
            }
            Site::Attribute => elements.push((
                Position::FirstChildOf(tag()),
                for_attribute(conflict, &conflicts[..index], ours, tag()),
            )),
            Site::Content => match ours.root().filter(|&root| is_outside(ours.span(root), conflict.span)) {
                Some(root) => {
                    elements.push((Position::FirstChildOf(root), for_outside_root(conflict, ours, root)))
                }
                None => elements.push(for_content(conflict)),
            },
        }
    }
    elements
}

/// A parent that is written as `<a/>` becomes `<a>…</a>`. The conflict remembers the old ending.
fn as_first_children<'a>(
    mut elements: Vec<(NodeId, NewElement<'a>)>,
    ours: &Version,
) -> Vec<(Span, Replacement<'a>)> {
    elements.sort_by_key(|(parent, _)| *parent);
    let mut splices = Vec::new();
    let mut previous_parent = None;
    let mut elements = elements.into_iter().peekable();
    while let Some((parent, mut element)) = elements.next() {
        if !ours.is_self_closed(parent) {
            splices.push((Span::at(ours.content(parent).start), Replacement::Element(element.into())));
            continue;
        }
        let (ending, end) = (ours.tag_ending(parent), ours.span(parent).end);
        if previous_parent.replace(parent) != Some(parent) {
            splices.push((Span::new(end - ending.len() as u32, end), Replacement::Text(">".into())));
        }
        element.self_closings = Three::from_fn(|_| Some(ending.to_owned()));
        splices.push((Span::at(end), Replacement::Element(element.into())));
        if elements.peek().is_none_or(|(next_parent, _)| *next_parent != parent) {
            splices.push((Span::at(end), Replacement::Text(format!("</{}>", ours.name(parent)))));
        }
    }
    splices
}

fn is_outside(root: Span, span: Span) -> bool {
    span.end <= root.start || span.start >= root.end
}

/// A stretch of the document in which all conflicts are joined into one.
#[derive(PartialEq)]
enum Zone {
    BeforeRoot,
    AfterRoot,
    Everything,
}

/// All conflicts before the root become one, and so do all after it: each is found again by counting nodes,
/// and resolving one would change the count for the next. If the root itself is in a conflict, there is no
/// element to put those into, and they join that conflict.
fn joined_outside_root<'a>(draft: &'a Draft, ours: &Version) -> Cow<'a, [DraftConflict]> {
    let Some(root) = ours.root().map(|root| ours.span(root)) else { return draft.conflicts[..].into() };
    let root_is_contested = draft.conflicts.iter().any(|conflict| conflict.span.contains(root));
    let zone = |conflict: &DraftConflict| match conflict.span {
        _ if root_is_contested => Some(Zone::Everything),
        span if span.end <= root.start => Some(Zone::BeforeRoot),
        span if span.start >= root.end => Some(Zone::AfterRoot),
        _ => None,
    };
    if draft.conflicts.iter().all(|conflict| zone(conflict).is_none()) {
        return draft.conflicts[..].into();
    }
    let mut conflicts = Vec::new();
    let mut joined_groups: Map<usize, usize> = Map::default();
    for run in draft.conflicts.chunk_by(|a, b| zone(a).is_some() && zone(a) == zone(b)) {
        let mut joined = run[0].clone();
        if zone(&joined).is_some() {
            joined.span = joined.span.hull(run[run.len() - 1].span);
            if !root_is_contested {
                joined.span.start = Span::at(joined.span.start).padded(ours.text()).start;
            }
            joined.sides = Three::from_fn(|role| variant(ours.text(), joined.span, run, role));
            joined.suggestion = joined_suggestion(ours.text(), joined.span, run);
            joined_groups.extend(run.iter().map(|conflict| (conflict.group, joined.group)));
        }
        conflicts.push(joined);
    }
    for conflict in &mut conflicts {
        conflict.group = joined_groups.get(&conflict.group).copied().unwrap_or(conflict.group);
    }
    conflicts.into()
}

/// The suggestion for a span of the text, if all the conflicts in it have one.
fn joined_suggestion(text: &str, span: Span, run: &[DraftConflict]) -> Option<Suggestion> {
    let first = run.first()?.suggestion.as_ref()?;
    if matches!(first.answer, Answer::Version(_))
        && run.iter().all(|other| other.suggestion.as_ref() == Some(first))
    {
        return Some(first.clone());
    }
    let mut splicer = Splicer::within(text, span);
    for conflict in run {
        let source = settle::source(text, conflict, &conflict.suggestion.as_ref()?.answer)?;
        splicer.replace(conflict.span).push_str(&source);
    }
    Some(Suggestion { reason: first.reason, answer: Answer::Source(splicer.finish()) })
}

fn none_if_empty(sides: Three<&str>) -> Three<Option<&str>> {
    sides.map(|text| (!text.is_empty()).then_some(text))
}

/// White space with which all sides start or end stays outside the element, so that the element is
/// indented as its content would be.
fn for_content(conflict: &DraftConflict) -> (Position, NewElement<'_>) {
    let Trimmed { lead, sides, trail } = spacing::trimmed(conflict.sides.each_ref().map(String::as_str));
    let sides = none_if_empty(sides);
    // A side that has nothing here does not have the indentation either.
    let lead_may_go = !lead.is_empty() && sides.iter().any(Option::is_none);
    let target = Target::Here { lead: lead_may_go.then(|| lead.replace('\r', "").len()) };
    let position = Position::Instead { span: conflict.span, lead: lead.to_owned(), trail: trail.to_owned() };
    let mut element = NewElement::new(conflict, target, sides);
    if let Some(source) = &mut element.suggested_source {
        *source = source.strip_prefix(lead).unwrap_or(source);
        *source = source.strip_suffix(trail).unwrap_or(source);
    }
    (position, element)
}

fn for_outside_root<'a>(conflict: &'a DraftConflict, ours: &Version, root: NodeId) -> NewElement<'a> {
    let before_root = conflict.span.end <= ours.span(root).start;
    let zone_start = if before_root { 0 } else { ours.span(root).end };
    let index = ours.nodes_in(Span::new(zone_start, conflict.span.start)).count();
    let sides = none_if_empty(conflict.sides.each_ref().map(String::as_str));
    let element = NewElement::new(conflict, Target::Outside { before_root, index }, sides);
    NewElement { self_closings: Three::default(), ..element }
}

/// `earlier` are the conflicts before this one in the text.
fn for_attribute<'a>(
    conflict: &'a DraftConflict,
    earlier: &[DraftConflict],
    ours: &Version,
    tag: NodeId,
) -> NewElement<'a> {
    let sides = conflict.sides.each_ref().map(|side| parsed_attribute(side));
    let must_be_inserted = sides.ours.is_none();
    let target = conflict.attribute().map_or(Target::Here { lead: None }, |attribute| {
        let is_spelled_as_usual = (attribute.lead, attribute.equals) == (" ", "=");
        Target::Attribute {
            name: attribute.name.to_owned(),
            after: must_be_inserted.then(|| names_to_the_left(conflict, earlier, ours, tag).join(" ")),
            spelling: (must_be_inserted && !is_spelled_as_usual)
                .then(|| [attribute.lead, attribute.name, attribute.equals].concat().replace('\r', "")),
        }
    });
    let values = sides.map(|side| side.map(|attribute| attribute.value));
    let quotes = sides.map(|side| side.map(|attribute| attribute.quote).filter(|&quote| quote != '"'));
    NewElement { quotes, ..NewElement::new(conflict, target, values) }
}

/// The attributes to the left of a conflict, nearest first. One that is in a conflict itself may be gone
/// when this one is resolved, so the list goes on to the first that is in none.
fn names_to_the_left<'a>(
    conflict: &DraftConflict,
    earlier: &'a [DraftConflict],
    ours: &'a Version,
    tag: NodeId,
) -> Vec<&'a str> {
    let in_same_tag = earlier.iter().rev().take_while(|other| other.span.start > ours.span(tag).start);
    let contested: Vec<(Span, &str)> =
        in_same_tag.filter_map(|other| Some((other.span, other.attribute()?.name))).collect();
    let is_certain = |attribute: &Attribute| contested.iter().all(|(_, name)| *name != attribute.name);
    let certain = ours
        .attributes(tag)
        .filter(|attribute| attribute.span.end <= conflict.span.start)
        .filter(is_certain)
        .last();
    let nearer =
        contested.iter().filter(|(span, _)| certain.is_none_or(|certain| span.start >= certain.span.end));
    nearer.map(|&(_, name)| name).chain(certain.map(|attribute| attribute.name)).collect()
}
