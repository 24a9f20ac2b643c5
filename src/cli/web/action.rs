//! What the page sends, and what the server answers. Both travel as JSON; `script/server.js` is the other end.

use serde::{Deserialize, Serialize};

use crate::review::{Question, Reply};

/// The key that stands for the suggestion.
pub const SUGGESTION_KEY: &str = "Enter";

/// A message from the page, such as `{"action": "save", "state": {"current": 0, "replies": ["t", null]}}`.
#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "lowercase")]
pub enum Action {
    Check {
        state: State,
    },
    Save {
        state: State,
    },
    /// Runs `git add` on the files that saving has finished.
    Add,
    /// The page is being closed or reloaded after saving.
    Leave,
    Quit,
}

/// All that the user has done. Questions are numbered from 0, through all files.
#[derive(Clone, Deserialize, Serialize)]
pub struct State {
    /// The question that is shown.
    pub current: usize,
    pub replies: Vec<Option<SentReply>>,
    /// What only the page understands, such as text that is still being typed. A new page gets it back.
    #[serde(flatten)]
    rest: serde_json::Map<String, serde_json::Value>,
}

#[derive(Clone, Deserialize, Serialize)]
#[serde(untagged)]
pub enum SentReply {
    Key(String),
    /// A text for each place.
    Typed(Vec<String>),
}

impl SentReply {
    pub fn of(reply: &Reply) -> SentReply {
        match reply {
            Reply::Choice(choice) => SentReply::Key(choice.key.into()),
            Reply::Suggestion => SentReply::Key(SUGGESTION_KEY.into()),
            Reply::Typed(texts) => SentReply::Typed(texts.clone()),
        }
    }

    /// `None` if the question has no such key.
    pub fn reply_to(&self, question: &Question) -> Option<Reply> {
        match self {
            SentReply::Key(key) if key == SUGGESTION_KEY => Some(Reply::Suggestion),
            SentReply::Key(key) => question
                .choices
                .iter()
                .find(|choice| key.chars().eq([choice.key]))
                .copied()
                .map(Reply::Choice),
            SentReply::Typed(texts) => Some(Reply::Typed(texts.clone())),
        }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Answer {
    Checked(Checked),
    Report(Report),
}

#[derive(Serialize)]
pub struct Checked {
    pub refused: Vec<RefusedReply>,
    pub warnings: Vec<String>,
    pub result: ResultPane,
}

#[derive(Serialize)]
pub struct RefusedReply {
    pub index: usize,
    pub why: String,
    /// The reply that the question has instead.
    pub kept: Option<SentReply>,
}

#[derive(Clone, Default, Serialize)]
pub struct ResultPane {
    /// The text around the current question, as HTML.
    pub source: String,
    /// A frame that shows an XHTML or SVG file as a browser draws it, or else nothing.
    pub rendered: String,
}

/// What saving, adding or quitting came to.
#[derive(Serialize)]
pub struct Report {
    pub stage: Stage,
    pub lines: Vec<String>,
    /// The `git add` command that is on offer.
    pub offer: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    /// Also after saving has failed.
    Deciding,
    /// All is saved, and `git add` is on offer.
    Saved,
    /// The server stops after this answer.
    Closed,
}
