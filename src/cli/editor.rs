//! Lets a person type the answer to a question in their own editor.

use std::io::Write;
use std::path::Path;

use super::{Error, files, shell};
use crate::xml::encoding;

const DEFAULT_EDITOR: &str = if cfg!(windows) { "notepad" } else { "vi" };

/// The line that stands above the text of a place, if there are several.
fn divider(position: usize, count: usize) -> String {
    format!("<!-- xmldelta: place {} of {count}; keep this line -->", position + 1)
}

/// The texts of all places as one text to edit.
pub fn joined(texts: &[String]) -> String {
    match texts {
        [only] => only.clone(),
        _ => texts
            .iter()
            .enumerate()
            .map(|(at, text)| format!("{}\n{text}\n", divider(at, texts.len())))
            .collect(),
    }
}

/// Undoes [`joined`]. `None` if a divider is gone, or something stands above the first.
pub fn split(mut text: &str, count: usize) -> Option<Vec<String>> {
    if count == 1 {
        return Some(vec![text.to_owned()]);
    }
    let mut texts = Vec::new();
    for position in (0..count).rev() {
        let own;
        (text, own) = text.rsplit_once(&divider(position, count))?;
        texts.push(
            without_line_end(own.trim_start_matches('\r').strip_prefix('\n').unwrap_or(own)).to_owned(),
        );
    }
    texts.reverse();
    text.trim().is_empty().then_some(texts)
}

fn without_line_end(text: &str) -> &str {
    text.strip_suffix('\n').map_or(text, |line| line.trim_end_matches('\r'))
}

/// Opens `before` in the user's editor, and returns the text that the user saved.
pub fn edit(before: &str) -> Result<String, Error> {
    let trouble = Error::io(Path::new("the temporary file"));
    let mut file =
        tempfile::Builder::new().prefix("xmldelta-").suffix(".xml").tempfile().map_err(&trouble)?;
    file.write_all(before.as_bytes()).map_err(&trouble)?;
    let path = file.into_temp_path();
    let editor = shell::setting(&["VISUAL", "EDITOR"]).unwrap_or(DEFAULT_EDITOR.into());
    let status = shell::command(&editor, &path).and_then(|mut command| command.status());
    if !status.is_ok_and(|status| status.success()) {
        return Err(Error::Usage(format!("the editor {editor:?} failed; set EDITOR to one that you have")));
    }
    let (text, _) =
        encoding::decode(&files::read(&path)?).map_err(|error| Error::Xml(path.to_path_buf(), error))?;
    // Editors add a line end at the end of a file. It is taken off again, unless the text had one before.
    Ok(if before.ends_with('\n') { text } else { without_line_end(&text).to_owned() })
}
