//! One conflict or edit with all its places, which a person decides in one go.

use super::item::{Choice, Item};
use super::subject::Decision;
use crate::hash::Map;

#[derive(Clone, Debug)]
pub struct Question {
    /// The indexes of its items, in the order of the file. There is at least one.
    pub places: Vec<usize>,
    pub cause: String,
    /// What each side did, such as "ours moved it to Strings; theirs deleted it".
    pub story: Option<String>,
    /// The choices that all its places offer.
    pub choices: Vec<Choice>,
    pub is_editable: bool,
    pub proposal: Option<Proposal>,
}

/// The likely answer to a question. It is only ever taken if the person asks for it.
#[derive(Clone, Debug)]
pub struct Proposal {
    pub why: String,
    /// One for each place.
    pub decisions: Vec<Decision>,
    /// What it changes in other files.
    pub transfers: Vec<Transfer>,
}

/// An edit that follows its element into another file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transfer {
    pub file: std::path::PathBuf,
    /// The element as that file has it. The file holds this text once.
    pub old: String,
    pub new: String,
}

/// Gathers the items of each group. The questions are in the order of their first places.
pub fn questions(items: &[Item]) -> Vec<Question> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut positions = Map::default();
    for (index, item) in items.iter().enumerate() {
        let next = groups.len();
        match item.group.as_ref().map_or(next, |group| *positions.entry(group).or_insert(next)) {
            position if position < next => groups[position].push(index),
            _ => groups.push(vec![index]),
        }
    }
    groups.into_iter().map(|places| Question::new(places, items)).collect()
}

impl Question {
    fn new(places: Vec<usize>, items: &[Item]) -> Question {
        let (first, all) = (&items[places[0]], || places.iter().map(|&index| &items[index]));
        let mut choices = first.choices.clone();
        choices.retain(|choice| all().all(|item| item.choices.contains(choice)));
        let decisions: Option<_> = all().map(|item| item.suggestion.as_ref().map(Decision::from)).collect();
        let proposal = first.suggestion.as_ref().zip(decisions).map(|(suggestion, decisions)| Proposal {
            why: suggestion.why(),
            decisions,
            transfers: Vec::new(),
        });
        Question {
            cause: first.cause.clone(),
            story: first.story.as_ref().map(ToString::to_string),
            choices,
            is_editable: all().all(|item| item.is_editable),
            proposal,
            places,
        }
    }

    /// The choice that the proposal comes to, if it is the same at all places.
    pub fn proposed_choice(&self) -> Option<&Choice> {
        let decisions = &self.proposal.as_ref()?.decisions;
        let is_taken_everywhere =
            |choice: &&Choice| decisions.iter().all(|decision| *decision == Decision::Take(choice.pick));
        self.choices.iter().find(is_taken_everywhere)
    }

    /// The proposal in a few words, such as "theirs (the greater version)".
    pub fn advice(&self) -> Option<String> {
        let proposal = self.proposal.as_ref()?;
        Some(match self.proposed_choice().filter(|_| proposal.transfers.is_empty()) {
            Some(choice) => format!("{} ({})", choice.label, proposal.why),
            None => proposal.why.clone(),
        })
    }
}
