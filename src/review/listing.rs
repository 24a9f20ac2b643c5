//! Each kind of conflict mark as an item.

use super::context::around;
use super::item::{BASE, BOTH, Item, ONLY_OURS, OURS, REVERSED, THEIRS};
use crate::conflict::element::{self, ConflictElement, Target};
use crate::conflict::git_markers::Block;
use crate::office::OfficeConflict;
use crate::rules::Version;
use crate::sides::{Role, Three};
use crate::view::path::Paths;
use crate::xml::Span;
use crate::xml::lines::LineIndex;

fn shown(with_base: bool) -> Vec<(Role, String)> {
    let roles = Role::ALL.into_iter().filter(|&role| with_base || role != Role::Base);
    roles.map(|role| (role, role.name().to_owned())).collect()
}

/// The text on either side of one of several spans, as far as its neighbours.
fn between(text: &str, spans: &[Span], index: usize) -> [String; 2] {
    let start = index.checked_sub(1).map_or(0, |before| spans[before].end);
    let end = spans.get(index + 1).map_or(text.len() as u32, |next| next.start);
    around(Span::new(start, spans[index].start).text(text), Span::new(spans[index].end, end).text(text))
}

pub fn of_elements(version: &Version, conflicts: &[ConflictElement]) -> Vec<Item> {
    let (lines, mut paths) = (LineIndex::new(version.text()), Paths::new(version));
    let spans: Vec<Span> = conflicts.iter().map(|conflict| version.span(conflict.node)).collect();
    let item = |(index, conflict): (usize, &ConflictElement)| {
        let parent = version.parent(conflict.node);
        let mut inner = version.child_elements(conflict.node).flat_map(|side| version.child_elements(side));
        let (last_step, context) = match &conflict.target {
            Target::Attribute { name, .. } => {
                (Some(format!("@{name}")), [format!("<{} {name}=\"", version.name(parent)), "\">".into()])
            }
            Target::Name => (None, ["<".into(), ">".into()]),
            Target::Outside { .. } => (None, Default::default()),
            Target::Here { .. } => {
                let step = inner.next().filter(|_| !version.has_text(parent)).map(|id| paths.step(id));
                (step, between(version.text(), &spans, index))
            }
        };
        let is_one_value = matches!(conflict.target, Target::Attribute { .. } | Target::Name);
        let has_two = conflict.sides.ours.text.is_some() && conflict.sides.theirs.text.is_some();
        let mut shown = shown(true);
        for ((_, name), side) in shown.iter_mut().zip(Role::ALL.map(|role| &conflict.sides[role])) {
            side.label.iter().for_each(|label| *name += &format!(" ({label})"));
        }
        let path = paths.of(parent);
        Item {
            line: lines.line(spans[index].start),
            path: last_step.map_or(path.clone(), |step| format!("{}/{step}", path.trim_end_matches('/'))),
            cause: element::cause(version, conflict.node),
            sides: conflict.sides.each_ref().map(|side| side.text.clone()),
            shown,
            group: conflict.group.clone(),
            context,
            choices: if has_two && !is_one_value {
                vec![OURS, THEIRS, BOTH, REVERSED, BASE]
            } else {
                vec![OURS, THEIRS, BASE]
            },
            is_editable: true,
        }
    };
    conflicts.iter().enumerate().map(item).collect()
}

/// These have no path, since the file may not be well-formed.
pub fn of_blocks(text: &str, blocks: &[Block]) -> Vec<Item> {
    let (lines, spans) = (LineIndex::new(text), Vec::from_iter(blocks.iter().map(|block| block.span)));
    let item = |(index, block): (usize, &Block)| {
        let sides = Three { base: block.base, ours: Some(block.ours), theirs: Some(block.theirs) };
        Item {
            line: lines.line(block.span.start),
            cause: "git's conflict markers".into(),
            sides: sides
                .map(|span| span.filter(|span| !span.is_empty()).map(|span| span.text(text).to_owned())),
            shown: shown(block.base.is_some()),
            context: between(text, &spans, index),
            choices: [OURS, THEIRS, BOTH, REVERSED].into_iter().chain(block.base.map(|_| BASE)).collect(),
            is_editable: true,
            ..Item::default()
        }
    };
    blocks.iter().enumerate().map(item).collect()
}

pub fn of_office(conflicts: Vec<OfficeConflict>) -> Vec<Item> {
    let item = |found: OfficeConflict| {
        let has_two = found.is_tracked() && found.sides.ours.is_some() && found.sides.theirs.is_some();
        Item {
            shown: shown(found.sides.base.is_some()),
            context: around(&found.context[0], &found.context[1]),
            choices: [
                Some(if found.is_whole_document() { ONLY_OURS } else { OURS }),
                (!found.is_whole_document()).then_some(THEIRS),
                has_two.then_some(BOTH),
                has_two.then_some(REVERSED),
                found.base().map(|_| BASE),
            ]
            .into_iter()
            .flatten()
            .collect(),
            is_editable: found.is_tracked(),
            path: found.place,
            cause: found.cause,
            sides: found.sides,
            ..Item::default()
        }
    };
    conflicts.into_iter().map(item).collect()
}
