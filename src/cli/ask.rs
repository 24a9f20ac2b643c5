//! Lets a person decide a subject's items, in the terminal or the browser, and saves the decisions.

use std::path::Path;

use super::{Error, Status, files, output, prompt, web};
use crate::review::{Session, Subject};
use crate::view::terminal::excerpt;

/// A side is cut to this many characters in a list.
const SIDE_WIDTH: usize = 100;
/// The suffix of a result that could not take its file's place.
const DECIDED: &str = ".decided";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Terminal,
    Browser,
}

pub struct Asked {
    pub status: Status,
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
    let (mut session, name) = (Session::new(subject), path.to_string_lossy());
    let mut save = |decisions: &[_]| match files::read(path)? == original {
        true => save(decisions),
        false => {
            let result = subject.result(decisions).map_err(|why| Error::Refused(path.to_owned(), why.0))?;
            let kept = files::write_beside(path, DECIDED, &result)?;
            let why = format!("the file has changed meanwhile, so what you decided is in {}", kept.display());
            Err(Error::Refused(path.to_owned(), why))
        }
    };
    let (status, has_quit) = match medium {
        Medium::Browser => {
            web::serve(&mut session, &name, &mut save)?.map_or((None, true), |status| (Some(status), false))
        }
        Medium::Terminal => {
            let has_quit = !prompt::walk(&mut session, &name)?;
            (
                session
                    .decisions
                    .iter()
                    .any(Option::is_some)
                    .then(|| save(&session.decisions))
                    .transpose()?,
                has_quit,
            )
        }
    };
    if status.is_none() {
        output::say(format!("{name}: nothing was changed"));
    }
    Ok(Asked { status: status.unwrap_or(Status::Attention), has_quit })
}

/// The items with these indexes, numbered, for when nobody can be asked.
pub fn list(
    subject: &dyn Subject,
    path: &Path,
    selected: impl IntoIterator<Item = usize>,
) -> Result<(), Error> {
    let mut lines = Vec::new();
    for (index, item) in selected.into_iter().map(|index| (index, &subject.items()[index])) {
        let line = if item.line == 0 { String::new() } else { format!(":{}", item.line) };
        let group = item.group.as_ref().map(|group| format!(" (group {group}: resolved together)"));
        lines.push(format!("{}. {}{line} {}", index + 1, path.display(), item.path).trim_end().to_owned());
        lines.push(format!("   {}{}", item.cause, group.unwrap_or_default()));
        for (role, name) in &item.shown {
            let side =
                item.sides[*role].as_deref().map_or("(nothing)".into(), |text| excerpt(text, SIDE_WIDTH));
            lines.push(format!("   {:8}{side}", format!("{}:", name.split(' ').next().unwrap_or_default())));
        }
    }
    output::print_lines(lines)
}
