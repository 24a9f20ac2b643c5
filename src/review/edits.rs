//! The edits of a delta, each to be applied to a file or left out.

use std::collections::BTreeMap;

use super::context::Context;
use super::item::{ACCEPT, REJECT, Shown};
use super::{Decision, Item, Refusal, Subject};
use crate::merge::Options;
use crate::patch::{self, Miss, Patch, Placement, Placing, State, Summary, algebra};
use crate::sides::{Role, Three};
use crate::xml::Content;

pub struct Edits<'a> {
    file: &'a Content,
    patch: &'a Patch,
    placing: Placing,
    options: &'a Options<'a>,
    items: Vec<Item>,
}

fn item(edit: &Summary, placement: Option<&Placement>) -> Item {
    // What lies between the hunks of a wrap or a move is not in the delta.
    let value = |new: bool| {
        let texts = edit.hunks.iter().map(|hunk| if new { &*hunk.new.text } else { &hunk.old.text });
        Some(texts.collect::<Vec<_>>().join(" … ")).filter(|text| !text.is_empty())
    };
    let (first, last) = (edit.hunks.first(), edit.hunks.last());
    Item {
        line: if let Some(Placement::Placed { line, .. }) = placement { *line } else { 0 },
        path: edit.path(),
        cause: match placement {
            Some(Placement::Placed { state: State::Changed, .. }) => {
                format!("{}; the file has changed here too, so this may become a conflict", edit.op)
            }
            Some(placement) => format!("{}; it would be {placement}", edit.op),
            None => edit.op.to_string(),
        },
        sides: Three { base: value(false), ours: None, theirs: value(true) },
        shown: vec![
            Shown { role: Role::Base, name: "before", label: None },
            Shown { role: Role::Theirs, name: "after", label: None },
        ],
        context: Context {
            before: first.map(|hunk| hunk.old.before.words.clone()).unwrap_or_default(),
            after: last.map(|hunk| hunk.old.after.words.clone()).unwrap_or_default(),
        },
        choices: vec![ACCEPT, REJECT],
        is_editable: edit.hunks.len() == 1,
        group: None,
    }
}

impl<'a> Edits<'a> {
    /// `placements` are those that the edits get if the whole delta is applied.
    pub fn new(
        file: &'a Content,
        patch: &'a Patch,
        placements: &BTreeMap<usize, Placement>,
        placing: Placing,
        options: &'a Options,
    ) -> Self {
        let items = patch.edits().iter().map(|(number, edit)| item(edit, placements.get(number))).collect();
        Edits { file, patch, placing, options, items }
    }

    /// The numbers of the edits that are to be applied.
    pub fn accepted(decisions: &[Option<Decision>]) -> Vec<usize> {
        let is_accepted = |decision: &Decision| *decision != Decision::Take(REJECT.pick);
        (1..=decisions.len())
            .filter(|number| decisions[number - 1].as_ref().is_some_and(is_accepted))
            .collect()
    }

    /// The delta of what was accepted. Its layout comes only with all of it.
    pub fn chosen(&self, decisions: &[Option<Decision>]) -> Patch {
        if decisions.iter().all(|decision| *decision == Some(Decision::Take(ACCEPT.pick))) {
            return self.patch.clone();
        }
        let typed = |edit: usize| match &decisions[edit - 1] {
            Some(Decision::Text(text)) => Some(text.as_str()),
            _ => None,
        };
        let accepted = Edits::accepted(decisions);
        let [picked, _] = algebra::split(&self.patch.clone().with_values(typed), |edit| {
            accepted.binary_search(&edit).is_ok()
        });
        picked
    }
}

impl Subject for Edits<'_> {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal> {
        let applied = patch::apply(self.file, &self.chosen(decisions), self.placing, self.options);
        let applied = applied.map_err(|error| Refusal(error.to_string()))?;
        let is_broken = |(number, placement): (usize, &Placement)| {
            matches!(
                (&decisions[number - 1], placement),
                (Some(Decision::Text(_)), Placement::Rejected(Miss::Unsound))
            )
        };
        if Edits::accepted(decisions).into_iter().zip(applied.placements.values()).any(is_broken) {
            return Err(Refusal("the result would not be well-formed, or would double a key".into()));
        }
        Ok(applied.outcome.bytes)
    }
}
