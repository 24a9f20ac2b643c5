//! A file's conflicts as a list that a person can choose from.

use super::path::Paths;
use crate::rules::Version;
use crate::sides::Three;
use crate::write::marked::{self, Marked, Target};
use crate::write::markers::Block;
use crate::xml::lines::LineIndex;

pub struct Entry {
    pub line: usize,
    /// Empty for git's markers, which may not lie in a well-formed file.
    pub path: String,
    pub cause: String,
    /// `None` for a side that has nothing here.
    pub sides: Three<Option<String>>,
    pub group: Option<String>,
}

pub fn of_elements(version: &Version, conflicts: &[Marked]) -> Vec<Entry> {
    let (lines, mut paths) = (LineIndex::new(version.text()), Paths::new(version));
    let entry = |conflict: &Marked| {
        let parent = paths.of(version.parent(conflict.node));
        let mut inner = version.child_elements(conflict.node).flat_map(|side| version.child_elements(side));
        let last_step = match &conflict.target {
            Target::Attribute { name, .. } => Some(format!("@{name}")),
            Target::Here { .. } if !version.has_text(version.parent(conflict.node)) => {
                inner.next().map(|id| paths.step(id))
            }
            _ => None,
        };
        Entry {
            line: lines.line(version.span(conflict.node).start),
            path: last_step.map_or(parent.clone(), |step| format!("{}/{step}", parent.trim_end_matches('/'))),
            cause: marked::cause(version, conflict.node),
            sides: conflict.sides.each_ref().map(|side| side.text.clone()),
            group: conflict.group.clone(),
        }
    };
    conflicts.iter().map(entry).collect()
}

pub fn of_blocks(text: &str, blocks: &[Block]) -> Vec<Entry> {
    let lines = LineIndex::new(text);
    let entry = |block: &Block| {
        let sides = Three { base: block.base, ours: Some(block.ours), theirs: Some(block.theirs) };
        let sides =
            sides.map(|span| span.filter(|span| !span.is_empty()).map(|span| span.text(text).to_owned()));
        Entry {
            line: lines.line(block.span.start),
            path: String::new(),
            cause: "git's conflict markers".into(),
            sides,
            group: None,
        }
    };
    blocks.iter().map(entry).collect()
}

pub fn of_office(conflicts: Vec<crate::odf::settle::Conflict>) -> Vec<Entry> {
    conflicts
        .into_iter()
        .map(|found| Entry {
            line: 0,
            path: found.place,
            cause: found.cause,
            sides: found.sides,
            group: None,
        })
        .collect()
}
