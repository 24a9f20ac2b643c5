//! Writes a draft's conflicts as namespaced elements. `docs/conflicts.md` specifies the format, and
//! `marked.rs` reads it.

use std::borrow::Cow;

use crate::conflict::{ConflictKind, Draft, DraftConflict, Labels, Site, variant};
use crate::hash::Map;
use crate::rules::{CONFLICT_NAMESPACE, Version};
use crate::sides::{Role, Three};
use crate::xml::encoding::Charset;
use crate::xml::lexical::{is_space_char, leading_space};
use crate::xml::lines::LineEnd;
use crate::xml::namespaces::free_prefix;
use crate::xml::tag::{Attribute, Attributes};
use crate::xml::text::{escaped, escaped_value};
use crate::xml::{NodeId, Span, Splicer, encode, entities};

/// About what the tags of one conflict take; it only sizes a buffer.
const MARKUP_BYTES: usize = 256;

/// One conflict element, before it is spelled.
struct Mark<'a> {
    cause: ConflictKind,
    group: usize,
    attributes: Vec<(&'static str, String)>,
    sides: Three<Option<&'a str>>,
    quotes: Three<Option<char>>,
    self_closings: Three<Option<String>>,
    /// The sides are not content, whatever they look like.
    escaped: bool,
}

impl<'a> Mark<'a> {
    fn new(conflict: &DraftConflict, sides: Three<Option<&'a str>>, escaped: bool) -> Self {
        let (cause, group, self_closings) = (conflict.kind, conflict.group, conflict.self_closings.clone());
        let attributes = Vec::from_iter(conflict.message.clone().map(|message| ("message", message)));
        Mark { cause, group, attributes, sides, quotes: Three::default(), self_closings, escaped }
    }
}

enum Insertion<'a> {
    Text(String),
    Mark(Box<Mark<'a>>),
}

/// `ours` is the draft's text, parsed. Returns the marked text, and where each new conflict starts.
pub fn write(draft: &Draft, ours: &Version, labels: &Labels, charset: Charset) -> (String, Vec<u32>) {
    let conflicts = gathered_outside_root(draft, ours);
    let mut edits: Vec<(Span, Insertion)> = Vec::new();
    let mut first_children: Vec<(NodeId, Mark)> = Vec::new();
    for (index, conflict) in conflicts.iter().enumerate() {
        let element = || ours.last_node_before(conflict.span.start);
        match (conflict.site, ours.root().filter(|&root| is_beside(ours.span(root), conflict.span))) {
            (Site::EndName, _) => {}
            (Site::Name, _) => first_children.push((
                element(),
                Mark::new(conflict, conflict.sides.each_ref().map(|side| Some(&**side)), true),
            )),
            (Site::Attribute, _) => {
                first_children.push((element(), attribute_mark(&conflicts[..=index], ours, element())))
            }
            (Site::Content, Some(root)) => first_children.push((root, displaced_mark(conflict, ours, root))),
            (Site::Content, None) => edits.extend(content_mark(conflict)),
        }
    }
    first_children.sort_by_key(|(element, _)| *element);
    let mut openings = Vec::new();
    let mut marks = first_children.into_iter().peekable();
    while let Some((element, mut mark)) = marks.next() {
        let (ending, end) = (ours.tag_ending(element), ours.span(element).end);
        if !ours.is_self_closed(element) {
            openings.push((Span::at(ours.content(element).start), Insertion::Mark(mark.into())));
            continue;
        }
        if !matches!(openings.last(), Some((span, _)) if *span == Span::at(end)) {
            openings.push((Span::new(end - ending.len() as u32, end), Insertion::Text(">".into())));
        }
        mark.self_closings = Three::from_fn(|_| Some(ending.to_owned()));
        openings.push((Span::at(end), Insertion::Mark(mark.into())));
        if marks.peek().is_none_or(|next| next.0 != element) {
            openings.push((Span::at(end), Insertion::Text(format!("</{}>", ours.name(element)))));
        }
    }
    openings.append(&mut edits);
    openings.sort_by_key(|(span, _)| span.start);
    Speller::new(&conflicts, ours, labels, charset).apply(ours.text(), openings)
}

fn is_beside(root: Span, span: Span) -> bool {
    span.end <= root.start || span.start >= root.end
}

/// All that is contested before the root becomes one conflict, and so does all after it. If the root
/// itself is contested there is nowhere to put those, and they join it.
fn gathered_outside_root<'a>(draft: &'a Draft, ours: &Version) -> Cow<'a, [DraftConflict]> {
    let Some(root) = ours.root().map(|root| ours.span(root)) else { return draft.conflicts[..].into() };
    let root_is_contested = draft.conflicts.iter().any(|conflict| conflict.span.contains(root));
    let zone = |conflict: &DraftConflict| {
        (is_beside(root, conflict.span) || root_is_contested)
            .then_some(root_is_contested || conflict.span.end <= root.start)
    };
    if draft.conflicts.iter().all(|conflict| zone(conflict).is_none()) {
        return draft.conflicts[..].into();
    }
    let mut renamed: Map<usize, usize> = Map::default();
    let gather = |run: &[DraftConflict]| {
        let mut span = run[0].span.hull(run[run.len() - 1].span);
        if zone(&run[0]).is_none() {
            return run[0].clone();
        }
        if !root_is_contested {
            span.start = Span::at(span.start).padded(ours.text()).start;
        }
        renamed.extend(run.iter().map(|conflict| (conflict.group, run[0].group)));
        DraftConflict {
            span,
            sides: Three::from_fn(|role| variant(ours.text(), span, run, role)),
            ..run[0].clone()
        }
    };
    let mut conflicts: Vec<DraftConflict> =
        draft.conflicts.chunk_by(|a, b| zone(a).is_some() && zone(a) == zone(b)).map(gather).collect();
    conflicts.iter_mut().for_each(|conflict| {
        conflict.group = renamed.get(&conflict.group).copied().unwrap_or(conflict.group)
    });
    conflicts.into()
}

fn present(sides: Three<&str>) -> Three<Option<&str>> {
    sides.map(|text| (!text.is_empty()).then_some(text))
}

/// White space that all sides share stays outside, so the element stands where they would.
fn content_mark(conflict: &DraftConflict) -> Vec<(Span, Insertion<'_>)> {
    let mut sides = conflict.sides.each_ref().map(String::as_str);
    let filled: Vec<&str> = sides.iter().copied().filter(|side| !side.is_empty()).collect();
    let lead = filled.first().map_or("", |first| leading_space(first));
    let lead = if filled.iter().all(|side| leading_space(side) == lead && side.len() > lead.len()) {
        lead
    } else {
        ""
    };
    sides = sides.map(|side| side.strip_prefix(lead).unwrap_or(side));
    let trail = &sides.ours[sides.ours.trim_end_matches(is_space_char).len()..];
    let trail =
        if sides.iter().all(|side| side.ends_with(trail) && side.len() > trail.len()) { trail } else { "" };
    let mut mark = Mark::new(conflict, present(sides.map(|side| &side[..side.len() - trail.len()])), false);
    if !lead.is_empty() && mark.sides.iter().any(Option::is_none) {
        mark.attributes.push(("lead", lead.replace('\r', "").len().to_string()));
    }
    let end = Span::at(conflict.span.end);
    let text = |text: &str| Insertion::Text(text.to_owned());
    vec![
        (Span::at(conflict.span.start), text(lead)),
        (conflict.span, Insertion::Mark(mark.into())),
        (end, text(trail)),
    ]
}

fn displaced_mark<'a>(conflict: &'a DraftConflict, ours: &Version, root: NodeId) -> Mark<'a> {
    let before_root = conflict.span.end <= ours.span(root).start;
    let zone_start = if before_root { 0 } else { ours.span(root).end };
    let mut mark = Mark::new(conflict, present(conflict.sides.each_ref().map(String::as_str)), false);
    mark.attributes.push(("place", if before_root { "before-root" } else { "after-root" }.into()));
    mark.attributes
        .push(("index", ours.nodes_in(Span::new(zone_start, conflict.span.start)).count().to_string()));
    mark.self_closings = Three::default();
    mark
}

fn parsed_attribute(text: &str) -> Option<Attribute<'_>> {
    Attributes::new(text, Span::of(0, text.len())).next()
}

/// For the last of the conflicts.
fn attribute_mark<'a>(conflicts: &'a [DraftConflict], ours: &Version, element: NodeId) -> Mark<'a> {
    fn any_side(conflict: &DraftConflict) -> Option<Attribute<'_>> {
        conflict.sides.iter().find_map(|side| parsed_attribute(side))
    }
    let conflict = &conflicts[conflicts.len() - 1];
    let sides = conflict.sides.each_ref().map(|side| parsed_attribute(side));
    let mut mark = Mark::new(conflict, sides.map(|side| side.map(|found| found.value)), true);
    mark.quotes = sides.map(|side| side.map(|found| found.quote).filter(|&quote| quote != '"'));
    let Some(attribute) = any_side(conflict) else { return mark };
    mark.attributes.push(("name", attribute.name.to_owned()));
    if sides.ours.is_none() {
        // Its neighbours to the left, as far as the first that is sure to be there.
        let same_tag =
            conflicts.iter().rev().skip(1).take_while(|other| other.span.start > ours.span(element).start);
        let mut left: Vec<(Span, &str, bool)> =
            same_tag.filter_map(|other| Some((other.span, any_side(other)?.name, false))).collect();
        let sure = ours.attributes(element).filter(|found| {
            found.span.end <= conflict.span.start && left.iter().all(|other| other.1 != found.name)
        });
        let sure = sure.last().map(|found| (found.span, found.name, true));
        left.retain(|other| sure.is_none_or(|sure| other.0.start >= sure.0.end));
        mark.attributes
            .push(("after", left.iter().chain(&sure).map(|other| other.1).collect::<Vec<_>>().join(" ")));
        if (attribute.lead, attribute.equals) != (" ", "=") {
            mark.attributes.push((
                "spelling",
                [attribute.lead, attribute.name, attribute.equals].concat().replace('\r', ""),
            ));
        }
    }
    mark
}

struct Speller<'a> {
    prefix: String,
    line_end: &'static str,
    labels: &'a Labels,
    charset: Charset,
    /// The `group` of each group that has several conflicts.
    groups: Map<usize, usize>,
    /// The DOCTYPE is contested, so a side's entities may be undeclared.
    entities_in_doubt: bool,
}

impl<'a> Speller<'a> {
    fn new(conflicts: &[DraftConflict], ours: &Version, labels: &'a Labels, charset: Charset) -> Self {
        let texts = || conflicts.iter().flat_map(|conflict| conflict.sides.iter()).map(String::as_str);
        let prefix = free_prefix(&Vec::from_iter(texts().chain([ours.text()])), Some(CONFLICT_NAMESPACE));
        let earlier = ours
            .elements()
            .filter(|&id| ours.is_conflict(id))
            .filter_map(|id| ours.attribute(id, "group")?.parse::<u32>().ok());
        let mut next = earlier.max().unwrap_or(0) as usize;
        let (mut seen, mut groups) = (crate::hash::Set::default(), Map::default());
        for conflict in
            conflicts.iter().filter(|conflict| conflict.site == Site::Content && !seen.insert(conflict.group))
        {
            groups.entry(conflict.group).or_insert_with(|| {
                next += 1;
                next
            });
        }
        let line_end = LineEnd::first_in(ours.text().as_bytes()).as_str();
        Speller {
            prefix,
            line_end,
            labels,
            charset,
            groups,
            entities_in_doubt: texts().any(|text| text.contains("<!DOCTYPE")),
        }
    }

    fn apply(&self, text: &str, edits: Vec<(Span, Insertion)>) -> (String, Vec<u32>) {
        let room = |(_, insertion): &(Span, Insertion)| match insertion {
            Insertion::Text(text) => text.len(),
            Insertion::Mark(mark) => {
                MARKUP_BYTES + mark.sides.iter().flatten().map(|side| side.len()).sum::<usize>()
            }
        };
        let (mut splicer, mut starts) = (Splicer::new(text), Vec::new());
        splicer.reserve(edits.iter().map(room).sum());
        for (span, insertion) in edits {
            let out = splicer.replace(span);
            match insertion {
                Insertion::Text(text) => out.push_str(&text),
                Insertion::Mark(mark) => {
                    starts.push(out.len() as u32);
                    self.spell(&mark, out);
                }
            }
        }
        (splicer.finish(), starts)
    }

    fn spell(&self, mark: &Mark, out: &mut String) {
        let (prefix, line_end) = (&*self.prefix, self.line_end);
        let attribute = |out: &mut String, name: &str, value: &str| {
            out.extend([" ", name, "=\"", &escaped_value(value), "\""])
        };
        out.extend(["<", prefix, ":conflict xmlns:", prefix, "=\"", CONFLICT_NAMESPACE, "\""]);
        attribute(out, "kind", mark.cause.name());
        mark.attributes.iter().for_each(|(name, value)| attribute(out, name, value));
        self.groups.get(&mark.group).iter().for_each(|number| attribute(out, "group", &number.to_string()));
        out.extend([">", line_end]);
        for role in Role::ALL {
            if role == Role::Theirs {
                out.extend([&"=".repeat(self.labels.marker_size), line_end]);
            }
            out.extend(["<", prefix, ":", role.name()]);
            self.labels.names[role]
                .iter()
                .filter(|_| role != Role::Base)
                .for_each(|label| attribute(out, "label", label));
            mark.quotes[role].iter().for_each(|quote| attribute(out, "quote", &quote.to_string()));
            let leaves_nothing = mark.escaped
                || mark.sides[role].is_none()
                || mark.attributes.iter().any(|(name, _)| *name == "place");
            mark.self_closings[role]
                .iter()
                .filter(|_| leaves_nothing)
                .for_each(|ending| attribute(out, "closes", &ending.replace('\r', "")));
            let Some(text) = mark.sides[role] else {
                out.extend([" absent=\"true\"/>", line_end]);
                continue;
            };
            if mark.escaped || self.must_escape(mark, text) {
                out.extend([" escaped=\"true\">", &escaped(text)]);
            } else {
                out.extend([">", text]);
            }
            out.extend(["</", prefix, ":", role.name(), ">", line_end]);
        }
        out.extend(["</", prefix, ":conflict>"]);
    }

    fn must_escape(&self, mark: &Mark, text: &str) -> bool {
        let is_declaration = |rest: &str| rest.starts_with(is_space_char);
        mark.cause == ConflictKind::Reference
            || text.contains("<!DOCTYPE")
            || text.split("<?xml").skip(1).any(is_declaration)
            || encode::needs_references(text, self.charset)
            || (self.entities_in_doubt && entities::entity_uses(text).next().is_some())
    }
}
