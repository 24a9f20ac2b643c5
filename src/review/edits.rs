//! The edits of a delta, each to be applied to a file or left out.

use std::collections::BTreeMap;

use super::context::Context;
use super::edit_words::describe;
use super::item::{ACCEPT, REJECT, Shown};
use super::{Decision, Item, Refusal, Subject, Topic};
use crate::merge::Options;
use crate::patch::{self, Hunk, Miss, Patch, Placement, Placing, State, Summary, algebra};
use crate::sides::{Role, Three};
use crate::xml::Content;

pub struct Edits<'a> {
    file: &'a Content,
    patch: &'a Patch,
    placing: Placing,
    options: &'a Options<'a>,
    /// One for each hunk, and one for each edit that has none.
    items: Vec<Item>,
    /// The index of each edit's first item. Its decision is that of the whole edit.
    first_items: Vec<usize>,
}

fn items_of(number: usize, edit: &Summary, placement: Option<&Placement>) -> Vec<Item> {
    let deeds = describe(edit);
    let whole = Item {
        path: edit.path(),
        cause: match placement {
            Some(Placement::Placed { state: State::Changed, .. }) => {
                format!("{deeds}; the file has changed here too, so this may become a conflict")
            }
            Some(placement) => format!("{deeds}; it would be {placement}"),
            None => deeds,
        },
        choices: vec![ACCEPT, REJECT],
        is_editable: edit.hunks.len() == 1,
        group: Some(number.to_string()),
        ..Item::default()
    };
    let value = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
    let of_hunk = |Hunk { old, new, .. }: &Hunk| Item {
        path: [edit.part, if old.text.is_empty() { &new.path } else { &old.path }].concat(),
        sides: Three { base: value(&old.text), ours: None, theirs: value(&new.text) },
        shown: vec![
            Shown { role: Role::Base, name: "before", label: None },
            Shown { role: Role::Theirs, name: "after", label: None },
        ],
        context: Context::trimmed(&old.before.words, &old.after.words),
        ..whole.clone()
    };
    let mut items = Vec::from_iter(edit.hunks.iter().copied().map(of_hunk));
    if items.is_empty() {
        items.push(whole);
    }
    if let Some(Placement::Placed { line, .. }) = placement {
        items[0].line = *line;
    }
    items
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
        let (mut items, mut first_items) = (Vec::new(), Vec::new());
        for (number, edit) in patch.edits() {
            first_items.push(items.len());
            items.extend(items_of(number, &edit, placements.get(&number)));
        }
        Edits { file, patch, placing, options, items, first_items }
    }

    /// The decision about the edit with this number.
    fn decision<'d>(&self, number: usize, decisions: &'d [Option<Decision>]) -> Option<&'d Decision> {
        decisions.get(*self.first_items.get(number.checked_sub(1)?)?)?.as_ref()
    }

    /// The numbers of the edits that are to be applied.
    pub fn accepted(&self, decisions: &[Option<Decision>]) -> Vec<usize> {
        let is_accepted = |decision: &Decision| *decision != Decision::Take(REJECT.pick);
        (1..=self.first_items.len())
            .filter(|&number| self.decision(number, decisions).is_some_and(is_accepted))
            .collect()
    }

    /// The delta of what was accepted. Its layout comes only with all of it.
    pub fn chosen(&self, decisions: &[Option<Decision>]) -> Patch {
        if decisions.iter().all(|decision| *decision == Some(Decision::Take(ACCEPT.pick))) {
            return self.patch.clone();
        }
        let typed = |number: usize| match self.decision(number, decisions) {
            Some(Decision::Text(text)) => Some(text.as_str()),
            _ => None,
        };
        let accepted = self.accepted(decisions);
        let [picked, _] = algebra::split(&self.patch.clone().with_values(typed), |edit| {
            accepted.binary_search(&edit).is_ok()
        });
        picked
    }
}

impl Subject for Edits<'_> {
    fn topic(&self) -> Topic {
        Topic::Edits
    }

    fn items(&self) -> &[Item] {
        &self.items
    }

    fn result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal> {
        let applied = patch::apply(self.file, &self.chosen(decisions), self.placing, self.options);
        let applied = applied.map_err(|error| Refusal(error.to_string()))?;
        let is_broken = |(number, placement): (usize, &Placement)| {
            matches!(
                (self.decision(number, decisions), placement),
                (Some(Decision::Text(_)), Placement::Rejected(Miss::Unsound))
            )
        };
        if self.accepted(decisions).into_iter().zip(applied.placements.values()).any(is_broken) {
            return Err(Refusal("the result would not be well-formed, or would double a key".into()));
        }
        Ok(applied.outcome.bytes)
    }
}
