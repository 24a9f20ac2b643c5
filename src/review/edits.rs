//! The edits of a delta, each to be applied to a file or left out.

use super::context::Context;
use super::item::{ACCEPT, REJECT, Shown};
use super::{Decision, Item, Refusal, Subject};
use crate::merge::Options;
use crate::patch::{self, Applied, Fate, Miss, Patch, Placing, State, Summary, algebra};
use crate::sides::{Role, Three};

pub struct Edits<'a> {
    file: &'a [u8],
    patch: &'a Patch,
    placing: Placing,
    options: &'a Options<'a>,
    items: Vec<Item>,
}

fn item(edit: &Summary, fate: Option<&Fate>) -> Item {
    // What lies between the hunks of a wrap or a move is not in the delta.
    let value = |new: bool| {
        let texts = edit.hunks.iter().map(|hunk| if new { &*hunk.new.text } else { &hunk.old.text });
        Some(texts.collect::<Vec<_>>().join(" … ")).filter(|text| !text.is_empty())
    };
    let (first, last) = (edit.hunks.first(), edit.hunks.last());
    Item {
        line: if let Some(Fate::Placed { line, .. }) = fate { *line } else { 0 },
        path: edit.path(),
        cause: match fate {
            Some(Fate::Placed { state: State::Changed, .. }) => {
                format!("{}; the file has changed here too, so this may become a conflict", edit.op)
            }
            Some(fate) => format!("{}; it would be {fate}", edit.op),
            None => edit.op.to_owned(),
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
    /// `whole` is what applying all of it gives.
    pub fn new(
        file: &'a [u8],
        patch: &'a Patch,
        whole: &Applied,
        placing: Placing,
        options: &'a Options,
    ) -> Self {
        let items = patch.edits().iter().map(|(number, edit)| item(edit, whole.fates.get(number))).collect();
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
        let applied = applied.map_err(|error| Refusal(error.to_string().trim().to_owned()))?;
        let is_broken = |(number, fate): (usize, &Fate)| {
            matches!((&decisions[number - 1], fate), (Some(Decision::Text(_)), Fate::Rejected(Miss::Unsound)))
        };
        if Edits::accepted(decisions).into_iter().zip(applied.fates.values()).any(is_broken) {
            return Err(Refusal("the result would not be well-formed, or would double a key".into()));
        }
        Ok(applied.outcome.bytes)
    }
}
