//! Runs the user's validator, the command in `xmldelta.validate` or `--validate`, on a temporary copy of a
//! document.

use std::cell::RefCell;
use std::io::Write;
use std::path::Path;
use std::process::Stdio;

use super::{Error, shell};
use crate::view::terminal::excerpt;

/// The validator's message is cut to this many characters, to fit in a conflict's attribute and in a few
/// lines of a terminal.
const COMPLAINT_WIDTH: usize = 400;
/// The exit statuses of a shell that cannot start the command, or cannot find it.
const CANNOT_RUN: [i32; 2] = [126, 127];

pub struct Validator<'a> {
    command: &'a str,
    /// The file that is being merged. The copy is put in the same folder, so that relative paths in the
    /// document, such as that of its schema, still work.
    path: &'a Path,
    /// Why the validator could not be run, if that has happened.
    failure: RefCell<Option<Error>>,
}

impl<'a> Validator<'a> {
    pub fn new(command: &'a str, path: &'a Path) -> Self {
        Validator { command, path, failure: RefCell::new(None) }
    }

    /// Returns the validator's message if it refuses the document. If the validator cannot be run, the
    /// document passes, and [`Validator::finish`] reports the failure afterwards.
    pub fn judge(&self, bytes: &[u8]) -> Result<(), String> {
        self.run(bytes).unwrap_or_else(|cause| {
            *self.failure.borrow_mut() = Some(Error::Validator(self.command.to_owned(), cause.to_string()));
            Ok(())
        })
    }

    /// Fails if the validator could not be run for one of the documents.
    pub fn finish(&self) -> Result<(), Error> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// The outer result says whether the validator ran, and the inner one is its answer.
    fn run(&self, bytes: &[u8]) -> std::io::Result<Result<(), String>> {
        let extension = self.path.extension().and_then(|extension| extension.to_str()).unwrap_or("xml");
        let suffix = format!(".{}", extension.replace(|c: char| !c.is_ascii_alphanumeric(), ""));
        let mut builder = tempfile::Builder::new();
        builder.prefix(".xmldelta-").suffix(&suffix);
        let folder = std::path::absolute(self.path)?.parent().map(Path::to_owned).unwrap_or_default();
        let mut copy = builder.tempfile_in(folder).or_else(|_| builder.tempfile())?;
        copy.write_all(bytes)?;
        // On Windows, many programs cannot open a file that we still have open for writing.
        let copy = copy.into_temp_path();
        let output = shell::command(self.command, &copy)?.stdin(Stdio::null()).output()?;
        let said = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
        // The message should name the real file, not the copy.
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        let said = excerpt(&said.replace(&*copy.to_string_lossy(), &name), COMPLAINT_WIDTH);
        match output.status.code() {
            Some(0) => Ok(Ok(())),
            Some(code) if !CANNOT_RUN.contains(&code) => {
                Ok(Err(if said.is_empty() { output.status.to_string() } else { said }))
            }
            _ => Err(std::io::Error::other(said)),
        }
    }
}
