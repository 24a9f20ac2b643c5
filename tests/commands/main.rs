//! Tests that run the `xmldelta` binary as a user would. `docs/testing.md` says how to run and add them.
//!
//! The modules form one test binary, because each further binary would have to be linked after every edit.

#[path = "../support/mod.rs"]
mod support;

mod adoption;
mod comparing;
mod config;
mod diff;
mod encodings;
#[cfg(unix)]
mod faults;
mod forms;
mod git_apply;
mod hooks;
mod leftovers;
mod library;
mod merge;
mod office;
mod patch;
mod reading;
mod resolve;
mod setup;
mod space;
mod suggestions;
mod terminal;
mod through_git;
mod tutorial;
mod web;
