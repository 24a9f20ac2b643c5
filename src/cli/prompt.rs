//! Asks in the terminal about each conflict of a file, or each edit of a delta, as `git add -p` does.

use std::io::{IsTerminal, Write};
use std::path::Path;

use super::{Error, files, output, shell};
use crate::git::config::{Config, wants_colour};
use crate::review::{Decision, Item, Session};
use crate::view::terminal::safe;
use crate::view::text::{DEFAULT_CONTEXT, Style};
use crate::xml::encoding;

const DEFAULT_EDITOR: &str = if cfg!(windows) { "notepad" } else { "vi" };

pub fn has_terminal() -> bool {
    std::io::stdin().is_terminal() && std::io::stdout().is_terminal()
}

/// Asks a question that takes yes or no. Any answer but `y` or `yes` counts as no.
pub fn confirm(question: &str) -> Result<bool, Error> {
    output::print(format!("{} [y/N] ", safe(question)))?;
    Ok(matches!(read_answer()?.as_deref(), Some("y" | "yes")))
}

/// The next line that the user types, trimmed and in lower case. It is `None` at the end of the input.
fn read_answer() -> Result<Option<String>, Error> {
    let mut line = String::new();
    let length = std::io::stdin().read_line(&mut line).map_err(Error::io(Path::new("standard input")))?;
    Ok((length > 0).then(|| line.trim().to_lowercase()))
}

/// The text that the user last had in the editor. If it is refused, the next try starts from it.
struct HandEdit {
    index: usize,
    text: String,
}

/// Asks about each item that has no decision yet. Returns false if the user quit before the last one. The
/// decisions made until then stay in the session.
pub fn walk(session: &mut Session, name: &str) -> Result<bool, Error> {
    let style = Style { colour: wants_colour(&Config::load()), context: DEFAULT_CONTEXT };
    let mut last_edit = None;
    let mut current = session.next_open(0);
    // The item that is on the screen. It is not drawn again when its question is repeated.
    let mut shown = None;
    while let Some(index) = current {
        let item = &session.items()[index];
        if shown != current {
            output::print(drawn(item, name, style))?;
            shown = current;
        }
        output::print(style.question(&question(item, index, session.items().len())))?;
        let Some(answer) = read_answer()? else {
            output::print("\n")?;
            return Ok(false);
        };
        let choice =
            item.choices.iter().find(|choice| answer == choice.label || answer.chars().eq([choice.key]));
        let decision = match (choice, &*answer) {
            (Some(choice), _) => Decision::Take(choice.pick),
            (_, "e" | "edit") if item.is_editable => match edit_by_hand(session, index, &mut last_edit) {
                Some(text) => Decision::Text(text),
                None => continue,
            },
            (_, "s" | "skip") => {
                current = session.next_open(index + 1);
                continue;
            }
            (_, "u" | "undo") => {
                if let Some(reopened) = session.undo() {
                    current = Some(reopened);
                    shown = None;
                }
                continue;
            }
            (_, "q" | "quit") => return Ok(false),
            _ => {
                output::print(
                    "Type one of the letters in brackets, then Enter. Quitting keeps what you have decided.\n",
                )?;
                continue;
            }
        };
        let advice =
            if matches!(decision, Decision::Text(_)) { " Your text is kept; e opens it again." } else { "" };
        match session.decide(index, decision) {
            Ok(()) => current = session.next_open(index + 1),
            Err(why) => output::print_lines([format!("Refused: {why}.{advice}")])?,
        }
    }
    Ok(true)
}

/// Lets the user edit an item's text. If the editor fails, this reports why and returns `None`.
fn edit_by_hand(session: &Session, index: usize, last_edit: &mut Option<HandEdit>) -> Option<String> {
    let before = match last_edit.take() {
        Some(edit) if edit.index == index => edit.text,
        _ => session.draft(index),
    };
    let after = run_editor(&before).inspect_err(|error| output::say(error)).ok();
    *last_edit = Some(HandEdit { index, text: after.clone().unwrap_or(before) });
    after
}

/// The item as it is shown above its question: its place in the file `name`, its cause, and the text of each
/// version.
fn drawn(item: &Item, name: &str, style: Style) -> String {
    let line = if item.line == 0 { String::new() } else { format!(":{}", item.line) };
    let group = item.group.as_ref().map_or("", |_| " (one of several that are decided together)");
    let mut out = format!(
        "\n{}{}{group}\n",
        style.heading(format!("{name}{line} {}", item.path).trim_end()),
        safe(&item.cause)
    );
    for pane in item.panes() {
        out += &style.heading(&format!(
            "  {}{}",
            pane.text.name,
            if pane.is_absent { ": nothing here" } else { ":" }
        ));
        let text = style.with_marks(&pane.text.text, &pane.marks, pane.is_old);
        out.extend(text.lines().filter(|line| !line.trim().is_empty()).map(|line| format!("    {line}\n")));
    }
    out
}

/// A line such as `(1/3) [o] ours  [t] theirs  [s] skip  [u] undo  [q] quit?`.
fn question(item: &Item, index: usize, count: usize) -> String {
    let mut options: Vec<String> =
        item.choices.iter().map(|choice| format!("[{}] {}", choice.key, choice.label)).collect();
    if item.is_editable {
        options.push("[e] edit".to_owned());
    }
    options.extend(["[s] skip", "[u] undo", "[q] quit"].map(str::to_owned));
    format!("({}/{count}) {}? ", index + 1, options.join("  "))
}

/// Opens `before` in the user's editor, and returns the text that the user saved.
fn run_editor(before: &str) -> Result<String, Error> {
    let trouble = Error::io(Path::new("the temporary file"));
    let mut file =
        tempfile::Builder::new().prefix("xmldelta-").suffix(".xml").tempfile().map_err(&trouble)?;
    file.write_all(before.as_bytes()).map_err(&trouble)?;
    let path = file.into_temp_path();
    let editor = shell::setting(&["VISUAL", "EDITOR"]).unwrap_or(DEFAULT_EDITOR.into());
    if !shell::command(&editor, &path).status().is_ok_and(|status| status.success()) {
        return Err(Error::Usage(format!("the editor {editor:?} failed; set EDITOR to one that you have")));
    }
    let (text, _) =
        encoding::decode(&files::read(&path)?).map_err(|error| Error::Xml(path.to_path_buf(), error))?;
    // Editors add a line end at the end of a file. It is taken off again, unless the text had one before.
    match text.strip_suffix('\n') {
        Some(without) if !before.ends_with('\n') => Ok(without.trim_end_matches('\r').to_owned()),
        _ => Ok(text),
    }
}
