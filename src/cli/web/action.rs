//! What the user can do on the page, and the server's answer. Both travel as JSON; `page.js` is the other end.

use serde::{Deserialize, Serialize};

use super::page;
use crate::cli::{Error, Status};
use crate::review::{Decision, Session};

/// A message from the page, such as `{"action": "choose", "index": 2, "key": "t"}`. The index numbers the
/// session's items from 0.
#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "lowercase")]
pub enum Action {
    Show { index: usize },
    Choose { index: usize, key: char },
    Edit { index: usize, text: String },
    Undo,
    Save,
    Quit,
}

/// Writes the decisions to the file. If it fails, the page shows the error and stays open.
pub type Save<'a> = &'a mut dyn FnMut(&[Option<Decision>]) -> Result<Status, Error>;

/// What an action leads to.
pub enum Outcome {
    /// The page goes on with the item that has this index.
    Show(usize),
    /// The action was not carried out, for this reason.
    Refused(String),
    Saved(Status),
    Quit,
}

#[derive(Serialize)]
pub struct Answer {
    /// The new content of the page's `<main>`. `None` leaves the page as it is, so that typed text is not lost.
    html: Option<String>,
    message: String,
    /// Whether the server stops after this answer.
    done: bool,
}

impl Action {
    pub fn perform(self, session: &mut Session, save: Save) -> Outcome {
        let items = session.items();
        let not_offered = || Outcome::Refused("that choice is not offered here".into());
        match self {
            Action::Show { index } => Outcome::Show(index.min(items.len() - 1)),
            Action::Choose { index, key } => {
                match items.get(index).and_then(|item| item.choices.iter().find(|choice| choice.key == key)) {
                    Some(choice) => decide(session, index, Decision::Take(choice.pick)),
                    None => not_offered(),
                }
            }
            Action::Edit { index, text } => match items.get(index) {
                Some(item) if item.is_editable => decide(session, index, Decision::Text(text)),
                _ => not_offered(),
            },
            Action::Undo => match session.undo() {
                Some(index) => Outcome::Show(index),
                None => Outcome::Refused("there is nothing to undo".into()),
            },
            Action::Save => match save(&session.decisions) {
                Ok(status) => Outcome::Saved(status),
                Err(error) => Outcome::Refused(error.to_string()),
            },
            Action::Quit => Outcome::Quit,
        }
    }
}

/// Records the decision and moves on to the next open item, starting again from the top if need be.
fn decide(session: &mut Session, index: usize, decision: Decision) -> Outcome {
    match session.decide(index, decision) {
        Ok(()) => Outcome::Show(session.next_open(index).or(session.next_open(0)).unwrap_or(index)),
        Err(refusal) => Outcome::Refused(refusal.0),
    }
}

impl Outcome {
    pub fn answer(&self, session: &Session) -> Answer {
        let last_answer = |what: &str| Answer {
            html: Some(String::new()),
            message: format!("{what} You can close this page."),
            done: true,
        };
        match self {
            Outcome::Show(index) => {
                Answer { html: Some(page::main(session, *index)), message: String::new(), done: false }
            }
            Outcome::Refused(why) => Answer { html: None, message: format!("Refused: {why}."), done: false },
            Outcome::Saved(_) => last_answer("Saved."),
            Outcome::Quit => last_answer("Nothing was changed."),
        }
    }
}
