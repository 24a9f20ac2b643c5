//! What `resolve` and `patch` share when they save a person's replies.

use std::path::{Path, PathBuf};

use super::{Error, Status, files, output};
use crate::review::Session;

/// If a file changed while the person was deciding, the result is saved beside it with this suffix.
const DECIDED: &str = ".decided";

/// What saving one file came to.
pub struct Saved {
    pub status: Status,
    /// What was written, and what is left or was rejected.
    pub report: Vec<String>,
    /// The files that were written and need no more work.
    pub finished: Vec<PathBuf>,
}

impl Saved {
    /// Prints the report.
    pub fn tell(&self) -> Status {
        output::say_all(&self.report);
        self.status
    }
}

/// Saves and reports, unless the person has decided nothing.
pub fn if_answered(
    session: &Session,
    save: impl FnOnce(&Session) -> Result<Saved, Error>,
) -> Result<Status, Error> {
    if session.answered() > 0 {
        return Ok(save(session)?.tell());
    }
    output::say(format!("{}: nothing was changed", session.name));
    Ok(Status::Attention)
}

/// Refuses to go on if somebody else has written the file. The replies are then kept beside it, and the error
/// says where.
pub fn require_unchanged(path: &Path, expected: &[u8], session: &Session) -> Result<(), Error> {
    if files::read(path)? == expected {
        return Ok(());
    }
    let result = session.result().map_err(|why| Error::Refused(path.to_owned(), why.0))?;
    let kept = files::write_beside(path, DECIDED, &result)?;
    let why = format!("the file has changed meanwhile, so what you decided is in {}", kept.display());
    Err(Error::Refused(path.to_owned(), why))
}
