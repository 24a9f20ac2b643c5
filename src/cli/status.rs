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
