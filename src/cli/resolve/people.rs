//! Says whose the two sides are, by branch and author.
//!
//! Git's "ours" is whatever is checked out. In a rebase that is the branch that one rebases onto, so ours is the
//! colleague's work, and theirs is one's own.

use std::path::Path;

use crate::git::stopped::{self, Operation, Stopped};
use crate::review::Conflicted;
use crate::sides::Side;
use crate::view::terminal::excerpt;

/// More authors than this are not named.
const MAX_AUTHORS: usize = 2;
/// A commit's subject is cut to this many characters.
const SUBJECT_WIDTH: usize = 60;

pub struct People {
    /// What git is doing, such as "Merging topic into main".
    situation: Option<String>,
    pub ours: String,
    pub theirs: String,
}

impl People {
    pub fn of(stopped: &Stopped, path: &Path) -> People {
        let Stopped { operation, our_branch, their_branch, subject, .. } = stopped;
        let subject = excerpt(subject, SUBJECT_WIDTH);
        let situation = match operation {
            Operation::Merge => format!("Merging {their_branch} into {our_branch}"),
            Operation::Rebase => {
                format!(
                    "Rebasing {their_branch} onto {our_branch}, at \"{subject}\". A rebase swaps the sides"
                )
            }
            Operation::CherryPick => format!("Cherry-picking \"{subject}\" onto {our_branch}"),
            Operation::Revert => format!("Reverting \"{subject}\" on {our_branch}"),
            Operation::Stash => format!("Applying a stash to {our_branch}"),
        };
        let authors_of = |commit: &str| stopped::authors(commit, stopped.base.as_deref(), path);
        let theirs = match operation {
            Operation::Stash => "your stashed changes".to_owned(),
            Operation::Revert => "the revert".to_owned(),
            _ => with_authors(their_branch, &authors_of(stopped.their_commit)),
        };
        People { situation: Some(situation), ours: with_authors(our_branch, &authors_of("HEAD")), theirs }
    }

    /// For a file that git does not have as unmerged, the marks are all that there is to go by.
    pub fn by_labels(conflicts: &Conflicted) -> Option<People> {
        let label = |side| conflicts.label(side).map(str::to_owned);
        Some(People { situation: None, ours: label(Side::Ours)?, theirs: label(Side::Theirs)? })
    }

    pub fn introduction(&self) -> String {
        let sides = format!("is {}; theirs is {}.", self.ours, self.theirs);
        match &self.situation {
            Some(situation) => format!("{situation}: ours {sides}"),
            None => format!("Ours {sides}"),
        }
    }
}

fn with_authors(branch: &str, authors: &[String]) -> String {
    match authors.len() {
        0 => branch.to_owned(),
        count if count <= MAX_AUTHORS => format!("{branch}, by {}", authors.join(" and ")),
        _ => format!("{branch}, by {} and others", authors[..MAX_AUTHORS].join(", ")),
    }
}
