//! The command line: one file per command.

mod check;
mod delta;
mod diff;
mod diff_driver;
mod doctor;
mod draw;
mod driver;
mod editor;
mod error;
mod files;
mod help;
mod hook;
mod install;
mod loss;
mod manual;
mod merge;
mod no_shell;
mod other_tools;
mod output;
mod patch;
mod prompt;
mod remerge;
mod replay;
mod report;
mod resolve;
mod rules;
mod saving;
mod settings;
mod shell;
mod snippet;
mod status;
mod strict;
mod validator;
mod web;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use error::Error;
use status::{Status, TROUBLE};

/// Merge and compare XML by its structure, as a git driver or on its own.
#[derive(Parser)]
#[command(
    name = "xmldelta",
    version,
    after_help = help::MAIN
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

// Deferred, so that start-up builds the arguments of one command only.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Merge two changed versions of a file
    #[command(after_help = help::MERGE)]
    Merge(merge::Args),
    /// Show what changed between two files, revisions or folders
    #[command(after_help = help::DIFF)]
    Diff(diff::Args),
    /// Apply a delta, also to a version that has moved on
    #[command(after_help = help::PATCH)]
    Patch(patch::Args),
    /// Invert, compose, rebase, split or list deltas
    #[command(subcommand)]
    #[command(after_help = help::DELTA)]
    Delta(delta::Command),
    /// Settle the conflicts in merged files; with no choice given, ask about each
    #[command(after_help = help::RESOLVE)]
    Resolve(resolve::Args),
    /// Fail on leftover conflicts, or on XML that cannot be read
    #[command(after_help = help::CHECK)]
    Check(check::Args),
    /// Print the dialect rules in force for a file
    #[command(after_help = help::RULES)]
    Rules(rules::Args),
    /// Re-run this repository's past merges and compare with what was committed
    #[command(after_help = help::REPLAY)]
    Replay(replay::Args),
    /// Register xmldelta with git
    #[command(after_help = help::INSTALL)]
    Install(install::InstallArgs),
    /// Remove what `install` wrote
    #[command(after_help = help::UNINSTALL)]
    Uninstall(install::UninstallArgs),
    /// Explain why a file is not being handled, and print the cure
    #[command(after_help = help::DOCTOR)]
    Doctor(doctor::Args),
    /// Print a shell's completion script
    #[command(after_help = help::COMPLETIONS)]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = help::MAN)]
    Man,
    /// What git calls; `install` sets these up
    #[command(subcommand)]
    Git(GitCommand),
}

#[derive(Subcommand)]
#[command(defer = true)]
enum GitCommand {
    /// The merge driver: merges into OURS
    Merge(Box<driver::Args>),
    /// The external diff command
    Diff(diff_driver::DiffArgs),
    /// The text that `git log -p`, `git show` and `git blame` compare
    Textconv(diff_driver::TextconvArgs),
}

/// Runs the command line of this process.
pub fn run() -> ExitCode {
    #[cfg(unix)]
    status::treat_abort_as_trouble();
    let command = Cli::parse().command;
    // A panic is caught and reported in plain words. Rust's own message appears only if a backtrace is asked for.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    // A Windows console shows the codes for colours as text, unless it is told otherwise.
    anstyle_query::windows::enable_ansi_colors();
    let status = exit_status(command);
    crate::memory::keep_until_exit();
    ExitCode::from(status)
}

fn exit_status(command: Command) -> u8 {
    match std::panic::catch_unwind(|| dispatch(command)).unwrap_or(Err(Error::Internal)) {
        Ok(status) => status as u8,
        Err(error) => {
            output::say(error);
            TROUBLE
        }
    }
}

fn dispatch(command: Command) -> Result<Status, Error> {
    match command {
        Command::Merge(args) => merge::run(args),
        Command::Diff(args) => diff::run(args),
        Command::Git(GitCommand::Diff(args)) => Ok(diff_driver::diff(args)),
        Command::Git(GitCommand::Textconv(args)) => Ok(diff_driver::textconv(args)),
        Command::Patch(args) => patch::run(args),
        Command::Delta(command) => delta::run(command),
        Command::Resolve(args) => resolve::run(args),
        Command::Check(args) => check::run(args),
        Command::Rules(args) => rules::run(args),
        Command::Replay(args) => replay::run(args),
        Command::Install(args) => install::install(args),
        Command::Uninstall(args) => install::uninstall(args),
        Command::Doctor(args) => doctor::run(args),
        Command::Completions { shell } => manual::completions(shell, Cli::command()),
        Command::Man => manual::man(Cli::command()),
        Command::Git(GitCommand::Merge(args)) => driver::run(*args),
    }
}
