//! Deciding a file's conflicts, or a delta's edits, one by one. The terminal and the browser both drive this.
//!
//! A [`Subject`] has an [`Item`] for each place. A [`Session`] gathers the places of one conflict or edit into a
//! [`Question`], and keeps the [`Reply`] to each. [`Scene`]s and a [`Preview`] are what there is to draw.

mod conflicts;
mod context;
mod edit_words;
mod edits;
mod item;
mod listing;
mod marks;
mod moved_out;
mod picks;
mod preview;
mod question;
mod scene;
mod session;
mod subject;
mod trim;
mod typed;

pub use conflicts::Conflicted;
pub use edits::Edits;
pub use item::Item;
pub use marks::{OpenError, conflicts_in};
pub use moved_out::{OtherFile, OtherFiles, may_have_moved_out};
pub use preview::Preview;
pub use question::{Question, Transfer, questions};
pub use scene::{Body, Pane, Scene};
pub use session::{Reply, Session};
pub use subject::{Decision, Refusal, Subject, Topic};
pub use trim::{Detail, Run, Tone};
