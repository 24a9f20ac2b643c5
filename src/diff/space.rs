//! Decides how to read the white space of each changed text.
//!
//! `rules/space/` tells prose, where white space is layout, from code and data, where it is content. If both
//! sides of a merge changed one text, both diffs must read it alike, so all three versions decide together.

use super::age::Age;
use super::reading::Reading;
use crate::hash::{self, Map};
use crate::rules::{Holder, Shift, Spacing};
use crate::xml::NodeId;
use crate::xml::lexical::is_blank;

/// The spacing of each base node whose text both sides changed. Outside a merge it is empty.
pub type SharedTexts = Map<NodeId, Spacing>;

pub fn shared_texts(sides: [&Reading; 2]) -> SharedTexts {
    let (base, top) = (sides[0].old, sides[0].found.top.old);
    let content = |holder: Holder| holder.version.content(holder.id);
    let mut shared = SharedTexts::default();
    let may_hold_text = |&id: &NodeId| base.has_text(id) || !base.has_children(id);
    let is_changed_twice = |id: &NodeId| sides.iter().all(|side| !side.found.is_identical(*id));
    for id in base.subtree(top).filter(is_changed_twice).filter(may_hold_text) {
        let old = Holder { version: base, id };
        let changed = sides.map(|side| {
            let new = Holder { version: side.new, id: side.new_of(id)? };
            (side.new.slice(content(new)) != base.slice(content(old))).then_some(new)
        });
        if let [Some(ours), Some(theirs)] = changed {
            shared.insert(id, Spacing::shared(&[old, ours, theirs]));
        }
    }
    shared
}

/// How the text of one pair of nodes is read.
#[derive(Default)]
pub struct Space {
    pub spacing: Spacing,
    /// How the lines moved sideways, if they were all indented anew along with their element.
    pub shift: Option<Shift>,
    /// The other side of a merge changed this text too.
    pub is_shared: bool,
}

impl Space {
    pub fn of(old: Holder, new: Holder, shared: &SharedTexts) -> Space {
        let has_text = |Holder { version, id }: Holder| version.has_text(id) || !version.is_element(id);
        let [before, after] = [old, new].map(|Holder { version, id }| version.slice(version.content(id)));
        if !(has_text(old) || has_text(new)) || before == after {
            return Space::default();
        }
        let shared = shared.get(&old.id).copied();
        let spacing = shared.unwrap_or_else(|| Spacing::shared(&[old, new]));
        let shift = (spacing == Spacing::Lines).then(|| Shift::between(old, new)).flatten();
        Space { spacing, shift, is_shared: shared.is_some() }
    }

    /// A hash that is equal for an old and a new text that differ only in layout. Line ends must be LF.
    pub fn hash_of_text(&self, age: Age, text: &str) -> u64 {
        if self.shift.is_none() {
            return hash::of(self.spacing.meaning(text));
        }
        let (first, rest) = text.split_at(text.find('\n').unwrap_or(text.len()));
        let lines = rest.split('\n').map(|line| self.hash_of_line(age, &["\n", line].concat()));
        lines.fold(hash::of(first), |state, line| hash::of((state, line)))
    }

    /// Like [`Self::hash_of_text`], for one line with the line break before it.
    pub fn hash_of_line(&self, age: Age, line: &str) -> u64 {
        match &self.shift {
            // Editors differ in whether they indent a blank line.
            Some(_) if is_blank(line) => hash::of("\n"),
            Some(shift) if age == Age::Old => hash::of(shift.apply(line).as_str()),
            _ => hash::of(line),
        }
    }
}
