//! The exit status of a command.

/// How a command ended, if it ran to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Clean = 0,
    /// Conflicts or differences.
    Attention = 1,
}

/// The exit status after an error. Nothing has been written then.
pub const TROUBLE: u8 = 2;

impl Status {
    pub fn clean_if(clean: bool) -> Status {
        if clean { Status::Clean } else { Status::Attention }
    }
}

/// When memory runs out, Rust says so and aborts. This turns the abort into an exit with [`TROUBLE`]. It matters
/// to git: if a merge driver dies of a signal, `git checkout -m` loses the user's uncommitted edits.
#[cfg(unix)]
pub fn treat_abort_as_trouble() {
    let always = std::sync::Arc::new(true.into());
    // If this fails, an abort stays an abort, which is no reason to refuse the work.
    let _ = signal_hook::flag::register_conditional_shutdown(
        signal_hook::consts::SIGABRT,
        TROUBLE.into(),
        always,
    );
}
