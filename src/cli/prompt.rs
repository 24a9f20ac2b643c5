//! Asks about each item in the terminal, as `git add -p` does.

use std::io::{IsTerminal, Write};
use std::path::Path;

use super::{Error, files, output, shell};
use crate::git::config::{Config, wants_colour};
use crate::review::{Decision, Item, Session};
use crate::view::terminal::safe;
use crate::view::text::{DEFAULT_CONTEXT, Style};

const DEFAULT_EDITOR: &str = if cfg!(windows) { "notepad" } else { "vi" };

pub fn has_terminal() -> bool {
    std::io::stdin().is_terminal() && std::io::stdout().is_terminal()
}

/// Anything but a yes is a no.
pub fn confirm(question: &str) -> Result<bool, Error> {
    output::print(format!("{} [y/N] ", safe(question)))?;
    let mut answer = String::new();
    std::io::stdin().read_line(&mut answer).map_err(Error::io(Path::new("standard input")))?;
    Ok(matches!(&*answer.trim().to_lowercase(), "y" | "yes"))
}

/// Returns false if the user quit. What was decided until then stands.
pub fn walk(session: &mut Session, name: &str) -> Result<bool, Error> {
    let style = Style { colour: wants_colour(&Config::load()), context: DEFAULT_CONTEXT };
    // A hand edit that was refused, for the next try.
    let mut refused: Option<(usize, String)> = None;
    let (mut current, mut shown) = (session.next_open(0), None);
    while let Some(index) = current {
        let item = &session.items()[index];
        if shown.replace(index) != Some(index) {
            output::print(drawn(item, name, style))?;
        }
        output::print(style.question(&question(item, index, session.items().len())))?;
        let mut answer = String::new();
        if std::io::stdin().read_line(&mut answer).map_err(Error::io(Path::new("standard input")))? == 0 {
            return output::print("\n").map(|()| false);
        }
        let answer = answer.trim().to_lowercase();
        let choice =
            item.choices.iter().find(|choice| answer == choice.label || answer.chars().eq([choice.key]));
        let decision = match (choice, &*answer) {
            (Some(choice), _) => Decision::Take(choice.pick),
            (_, "e" | "edit") if item.is_editable => {
                let draft = refused
                    .take_if(|kept| kept.0 == index)
                    .map_or_else(|| session.draft(index), |kept| kept.1);
                let text = edited(&draft).inspect_err(|error| output::say(error));
                refused = Some((index, text.as_ref().map_or(draft, String::clone)));
                let Ok(text) = text else { continue };
                Decision::Text(text)
            }
            (_, "s" | "skip") => {
                current = session.next_open(index + 1);
                continue;
            }
            (_, "u" | "undo") => {
                current = session.undo().inspect(|_| shown = None).or(current);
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

fn question(item: &Item, index: usize, count: usize) -> String {
    let own = item
        .choices
        .iter()
        .map(|choice| (choice.key, choice.label))
        .chain(item.is_editable.then_some(('e', "edit")));
    let all: Vec<String> = own
        .chain([('s', "skip"), ('u', "undo"), ('q', "quit")])
        .map(|(key, label)| format!("[{key}] {label}"))
        .collect();
    format!("({}/{count}) {}? ", index + 1, all.join("  "))
}

fn edited(draft: &str) -> Result<String, Error> {
    let trouble = Error::io(Path::new("the temporary file"));
    let mut file =
        tempfile::Builder::new().prefix("xmldelta-").suffix(".xml").tempfile().map_err(&trouble)?;
    file.write_all(draft.as_bytes()).map_err(&trouble)?;
    let (path, editor) =
        (file.into_temp_path(), shell::setting(&["VISUAL", "EDITOR"]).unwrap_or(DEFAULT_EDITOR.into()));
    if !shell::command(&editor, &path).status().is_ok_and(|status| status.success()) {
        return Err(Error::Usage(format!("the editor {editor:?} failed; set EDITOR to one that you have")));
    }
    let text = crate::xml::encoding::decode(&files::read(&path)?)
        .map_err(|error| Error::Xml(path.to_path_buf(), error))?
        .0;
    // Editors end a file with a line end, which was not part of the text.
    let added = text.strip_suffix('\n').filter(|_| !draft.ends_with('\n'));
    Ok(added.map_or(&*text, |text| text.trim_end_matches('\r')).to_owned())
}
