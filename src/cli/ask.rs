//! Lets a person decide a subject's items, in the terminal or the browser, and saves the decisions.

use std::path::Path;

use super::{Error, Status, files, output, prompt, web};
use crate::review::{Decision, Session, Subject};
use crate::view::terminal::excerpt;

/// A side is cut to this many characters in a list.
const SIDE_WIDTH: usize = 100;
/// If a file changed while the person was deciding, the result is saved beside it with this suffix.
const DECIDED: &str = ".decided";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Terminal,
    Browser,
}

pub struct Asked {
    pub status: Status,
    /// The person does not want to be asked about further files.
    pub has_quit: bool,
}

/// `original` is what the file at `path` held when the subject was read.
pub fn ask(
    subject: &dyn Subject,
    path: &Path,
    original: &[u8],
    medium: Medium,
    save: web::Save,
) -> Result<Asked, Error> {
    let name = path.to_string_lossy();
    let mut session = Session::new(subject);
    let mut save_if_unchanged = |decisions: &[Option<Decision>]| {
        if files::read(path)? == original { save(decisions) } else { save_beside(subject, path, decisions) }
    };
    let mut saved = None;
    let has_quit = match medium {
        Medium::Browser => {
            saved = web::serve(&mut session, &name, &mut save_if_unchanged)?;
            saved.is_none()
        }
        Medium::Terminal => {
            let goes_on = prompt::walk(&mut session, &name)?;
            if session.decisions.iter().any(Option::is_some) {
                saved = Some(save_if_unchanged(&session.decisions)?);
            }
            !goes_on
        }
    };
    if saved.is_none() {
        output::say(format!("{name}: nothing was changed"));
    }
    Ok(Asked { status: saved.unwrap_or(Status::Attention), has_quit })
}

/// Keeps the decisions without overwriting what somebody else wrote. The error says where they are.
fn save_beside(subject: &dyn Subject, path: &Path, decisions: &[Option<Decision>]) -> Result<Status, Error> {
    let result = subject.result(decisions).map_err(|why| Error::Refused(path.to_owned(), why.0))?;
    let kept = files::write_beside(path, DECIDED, &result)?;
    let why = format!("the file has changed meanwhile, so what you decided is in {}", kept.display());
    Err(Error::Refused(path.to_owned(), why))
}

/// Prints the selected items with their numbers, and asks nothing.
pub fn list(
    subject: &dyn Subject,
    path: &Path,
    selected: impl IntoIterator<Item = usize>,
) -> Result<(), Error> {
    let mut lines = Vec::new();
    for index in selected {
        let item = &subject.items()[index];
        let line = if item.line == 0 { String::new() } else { format!(":{}", item.line) };
        let group = item.group.as_ref().map(|group| format!(" (group {group}: resolved together)"));
        lines.push(format!("{}. {}{line} {}", index + 1, path.display(), item.path).trim_end().to_owned());
        lines.push(format!("   {}{}", item.cause, group.unwrap_or_default()));
        for shown in &item.shown {
            let side = item.sides[shown.role]
                .as_deref()
                .map_or("(nothing)".into(), |text| excerpt(text, SIDE_WIDTH));
            lines.push(format!("   {:8}{side}", format!("{}:", shown.name)));
        }
    }
    output::print_lines(lines)
}
