//! The decisions made so far, with undo.

use super::item::{self, Item};
use super::{Decision, Refusal, Subject};

pub struct Session<'a> {
    subject: &'a dyn Subject,
    pub decisions: Vec<Option<Decision>>,
    /// One entry for each decision, with all the items that it changed. The item that was asked about comes first.
    history: Vec<Vec<Undo>>,
}

struct Undo {
    index: usize,
    before: Option<Decision>,
}

impl<'a> Session<'a> {
    pub fn new(subject: &'a dyn Subject) -> Self {
        Session { subject, decisions: vec![None; subject.items().len()], history: Vec::new() }
    }

    pub fn items(&self) -> &'a [Item] {
        self.subject.items()
    }

    /// Decides an item. A picked version is taken for its whole group too, except where the person has typed
    /// something. If the result would be unsound, the decision is refused and nothing changes.
    pub fn decide(&mut self, index: usize, decision: Decision) -> Result<(), Refusal> {
        let items = self.items();
        let item = items.get(index).ok_or_else(|| Refusal("there is no such item".into()))?;
        let mut members = vec![index];
        if item.group.is_some() && !matches!(decision, Decision::Text(_)) {
            let goes_along = |&other: &usize| {
                other != index
                    && items[other].group == item.group
                    && !matches!(self.decisions[other], Some(Decision::Text(_)))
            };
            members.extend((0..items.len()).filter(goes_along));
        }
        let mut step = Vec::new();
        for index in members {
            step.push(Undo { index, before: self.decisions[index].replace(decision.clone()) });
        }
        self.history.push(step);
        if let Err(refusal) = self.subject.result(&self.decisions) {
            self.undo();
            return Err(refusal);
        }
        Ok(())
    }

    /// Takes back the last decision, and returns the item that it was about.
    pub fn undo(&mut self) -> Option<usize> {
        let step = self.history.pop()?;
        let asked = step.first()?.index;
        for Undo { index, before } in step {
            self.decisions[index] = before;
        }
        Some(asked)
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
