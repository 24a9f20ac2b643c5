//! Makes an item of each conflict, for each of the three ways in which conflicts are marked.

use super::context::Context;
use super::item::{BASE, BOTH, Choice, Item, ONLY_OURS, OURS, REVERSED, Shown, THEIRS};
use crate::conflict::element::{self, ConflictElement, Target};
use crate::conflict::git_markers::Block;
use crate::conflict::{self, Form, Pick, Story};
use crate::office::OfficeConflict;
use crate::rules::Version;
use crate::sides::{Role, Side, Three};
use crate::view::path::Paths;
use crate::xml::Span;
use crate::xml::lines::LineIndex;

pub fn of_elements(version: &Version, conflicts: &[ConflictElement]) -> Vec<Item> {
    let lines = LineIndex::new(version.text());
    let mut paths = Paths::new(version);
    let spans: Vec<Span> = conflicts.iter().map(|conflict| version.span(conflict.node)).collect();
    let mut items = Vec::new();
    for (index, conflict) in conflicts.iter().enumerate() {
        let context = match &conflict.target {
            Target::Attribute { name, .. } => {
                let element = version.name(version.parent(conflict.node));
                Context { before: format!("<{element} {name}=\""), after: "\">".into() }
            }
            Target::Name => Context { before: "<".into(), after: ">".into() },
            Target::Outside { .. } => Context::default(),
            Target::Here { .. } => context_among(version.text(), &spans, index),
        };
        let labelled =
            |role: Role| Shown { role, name: role.name(), label: conflict.sides[role].label.clone() };
        // A name or an attribute has room for one value only.
        let takes_both = !matches!(conflict.target, Target::Attribute { .. } | Target::Name)
            && conflict.sides.ours.text.is_some()
            && conflict.sides.theirs.text.is_some();
        items.push(Item {
            line: lines.line(spans[index].start),
            path: path_of(version, &mut paths, conflict),
            cause: element::cause(version, conflict.node),
            story: Some(conflict.story.clone()),
            suggestion: conflict.suggestion.clone(),
            sides: conflict.sides.each_ref().map(|side| side.text.clone()),
            shown: Role::ALL.map(labelled).into(),
            group: conflict.group.clone(),
            context,
            choices: choices(takes_both, true),
            is_editable: true,
        });
    }
    items
}

/// The path of what the conflict is about: an attribute, the first element of a side, or else the parent.
fn path_of(version: &Version, paths: &mut Paths, conflict: &ConflictElement) -> String {
    let parent = version.parent(conflict.node);
    let last_step = match &conflict.target {
        Target::Attribute { name, .. } => Some(format!("@{name}")),
        Target::Here { .. } if !version.has_text(parent) => {
            let sides = version.child_elements(conflict.node);
            sides.flat_map(|side| version.child_elements(side)).next().map(|id| paths.step(id))
        }
        _ => None,
    };
    let path = paths.of(parent);
    match last_step {
        Some(step) => format!("{}/{step}", path.trim_end_matches('/')),
        None => path,
    }
}

/// These items have no path, since a file with git's markers is not well-formed.
pub fn of_blocks(text: &str, blocks: &[Block]) -> Vec<Item> {
    let lines = LineIndex::new(text);
    let spans: Vec<Span> = blocks.iter().map(|block| block.span).collect();
    let item = |(index, block): (usize, &Block)| {
        let sides = Three { base: block.base.unwrap_or_default(), ours: block.ours, theirs: block.theirs }
            .map(|span| span.text(text));
        Item {
            line: lines.line(block.span.start),
            cause: "git's conflict markers".into(),
            story: block.base.map(|_| Story::of(sides, Form::Content)),
            suggestion: match block.base {
                Some(_) => conflict::suggest(sides, Form::Content),
                None => conflict::suggest_without_base(sides.ours, sides.theirs, Form::Content),
            },
            sides: sides.map(|side| (!side.is_empty()).then(|| side.to_owned())),
            shown: unlabelled(block.base.is_some()),
            context: context_among(text, &spans, index),
            choices: choices(true, block.base.is_some()),
            is_editable: true,
            ..Item::default()
        }
    };
    blocks.iter().enumerate().map(item).collect()
}

pub fn of_office(conflicts: Vec<OfficeConflict>) -> Vec<Item> {
    conflicts.into_iter().map(office_item).collect()
}

fn office_item(found: OfficeConflict) -> Item {
    let takes_both = found.is_tracked() && found.sides.ours.is_some() && found.sides.theirs.is_some();
    let [before, after] = &found.context;
    // A comment may only ask for a check, and then there are no versions to show.
    let has_versions = found.sides.iter().any(Option::is_some);
    let shown = unlabelled(found.sides.base.is_some()).into_iter().filter(|_| has_versions);
    let shown = shown.map(|shown| Shown { label: found.label(shown.role).map(str::to_owned), ..shown });
    let mut offered = choices(takes_both, found.base().is_some());
    offered.retain(|choice| {
        Side::BOTH.into_iter().all(|side| choice.pick != Pick::One(side.into()) || found.can_give(side))
    });
    // Only tracked changes hold a side's very words. A comment may just describe a side, or leave it out.
    let words = found.base().map(|_| found.sides.each_ref().map(|side| side.as_deref().unwrap_or_default()));
    let differing_words = words.filter(|words| words.winner_by(|a, b| a == b).is_none());
    Item {
        story: differing_words.map(|words| Story::of(words, Form::Plain)),
        suggestion: differing_words.and_then(|words| conflict::suggest(words, Form::Plain)),
        shown: shown.collect(),
        context: Context::trimmed(before, after),
        // A document that could not be merged at all holds nothing of theirs.
        choices: if found.is_whole_document() { vec![ONLY_OURS] } else { offered },
        is_editable: found.is_tracked(),
        path: found.place,
        cause: found.cause,
        sides: found.sides,
        ..Item::default()
    }
}

fn choices(takes_both: bool, has_base: bool) -> Vec<Choice> {
    let mut choices = vec![OURS, THEIRS];
    if takes_both {
        choices.extend([BOTH, REVERSED]);
    }
    if has_base {
        choices.push(BASE);
    }
    choices
}

fn unlabelled(has_base: bool) -> Vec<Shown> {
    let roles = Role::ALL.into_iter().filter(|&role| has_base || role != Role::Base);
    roles.map(|role| Shown { role, name: role.name(), label: None }).collect()
}

/// The context of the conflict at `spans[index]`. It never reaches into the conflict before or after it.
fn context_among(text: &str, spans: &[Span], index: usize) -> Context {
    let start = index.checked_sub(1).map_or(0, |before| spans[before].end);
    let end = spans.get(index + 1).map_or(text.len() as u32, |next| next.start);
    let own = spans[index];
    Context::trimmed(Span::new(start, own.start).text(text), Span::new(own.end, end).text(text))
}
