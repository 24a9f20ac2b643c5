//! Deciding a file's conflicts, or a delta's edits, one by one. The terminal and the browser both drive this.

mod conflicts;
mod context;
mod edits;
mod item;
mod listing;

pub use conflicts::{Conflicted, OpenError};
pub use edits::Edits;
pub use item::{Choice, Item};

use crate::conflict::Pick;

/// Why some decisions give no document.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    Take(Pick<'static>),
    Text(String),
}

impl Decision {
    fn pick(&self) -> Pick<'_> {
        match self {
            Decision::Take(pick) => *pick,
            Decision::Text(text) => Pick::Text(text),
        }
    }
}

pub trait Subject {
    fn items(&self) -> &[Item];

    /// The file with one decision for each item; `None` leaves that item as it is.
    fn result(&self, decisions: &[Option<Decision>]) -> Result<Vec<u8>, Refusal>;
}

pub struct Session<'a> {
    subject: &'a dyn Subject,
    pub decisions: Vec<Option<Decision>>,
    /// For each step, the items that it decided, with what they were before; the one that was asked comes first.
    history: Vec<Vec<(usize, Option<Decision>)>>,
}

impl<'a> Session<'a> {
    pub fn new(subject: &'a dyn Subject) -> Self {
        Session { subject, decisions: vec![None; subject.items().len()], history: Vec::new() }
    }

    pub fn items(&self) -> &'a [Item] {
        self.subject.items()
    }

    /// A side is taken for the item's whole group. Nothing changes if the result would be unsound.
    pub fn decide(&mut self, index: usize, decision: Decision) -> Result<(), Refusal> {
        let items = self.items();
        let group = items.get(index).ok_or_else(|| Refusal("there is no such item".into()))?.group.as_ref();
        let is_tied = |&other: &usize| {
            let is_typed = |decision: Option<&Decision>| matches!(decision, Some(Decision::Text(_)));
            let goes_along = !is_typed(Some(&decision)) && !is_typed(self.decisions[other].as_ref());
            other != index && goes_along && group.is_some() && items[other].group.as_ref() == group
        };
        let members: Vec<usize> = [index].into_iter().chain((0..items.len()).filter(is_tied)).collect();
        let step =
            members.into_iter().map(|member| (member, self.decisions[member].replace(decision.clone())));
        self.history.push(step.collect());
        self.subject.result(&self.decisions).map(drop).inspect_err(|_| _ = self.undo())
    }

    /// Returns the item that is open again.
    pub fn undo(&mut self) -> Option<usize> {
        let step = self.history.pop()?;
        step.iter().for_each(|(index, before)| self.decisions[*index].clone_from(before));
        Some(step.first()?.0)
    }

    /// The first item from `start` on that has no decision.
    pub fn next_open(&self, start: usize) -> Option<usize> {
        (start..self.decisions.len()).find(|&index| self.decisions[index].is_none())
    }

    /// What a hand edit of the item starts from.
    pub fn draft(&self, index: usize) -> String {
        match &self.decisions[index] {
            Some(Decision::Text(text)) => text.clone(),
            _ => self.items()[index].draft(),
        }
    }

    /// The result with our side wherever nothing is decided yet.
    pub fn preview(&self) -> Result<Vec<u8>, Refusal> {
        let or_ours =
            |decision: &Option<Decision>| decision.clone().or(Some(Decision::Take(item::OURS.pick)));
        let filled: Vec<_> = self.decisions.iter().map(or_ours).collect();
        self.subject.result(&filled).or_else(|_| self.subject.result(&self.decisions))
    }
}
