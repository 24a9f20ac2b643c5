//! Git's side of things. Config, attributes and the index go through the `git` command, which opens
//! every kind of repository; git2 only reads history.

pub mod attributes;
mod command;
pub mod config;
mod config_files;
pub mod discover;
pub mod history;
pub mod index;
pub mod patch;
pub mod setup;

pub use command::{Git, GitError, find_work_tree};
