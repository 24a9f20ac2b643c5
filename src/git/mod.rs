//! Everything that xmldelta asks of git or tells it.
//!
//! Config, attributes and the index are reached by running the `git` command, because that can open every
//! kind of repository. The git2 library is used only to read history.

pub mod attributes;
mod command;
pub mod config;
mod config_files;
pub mod discover;
pub mod history;
pub mod home;
pub mod index;
pub mod origins;
pub mod patch;
pub mod setup;
pub mod stopped;

pub use command::{Git, GitError, find_work_tree, with_slashes};
