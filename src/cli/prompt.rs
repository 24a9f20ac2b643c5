//! Asks in the terminal about each conflict of a file, or each edit of a delta, as `git add -p` does.

use std::io::IsTerminal;
use std::path::Path;

use super::{Error, draw, editor, output};
use crate::git::config::{Config, wants_colour};
use crate::hash::Map;
use crate::review::{Detail, Question, Reply, Scene, Session};
use crate::view::terminal::safe;
use crate::view::text::{DEFAULT_CONTEXT, Style};

const HELP: &str = "Type one of the letters in brackets, then Enter. Quitting keeps what you have decided.";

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Finished,
    /// The person does not want to be asked any more. The replies so far stay in the session.
    Quit,
}

/// Where the walk goes after an answer.
enum Step {
    AskAgain,
    Show(Detail),
    GoTo(Option<usize>),
    Quit,
}

struct Walk<'a, 'b> {
    session: &'a mut Session<'b>,
    /// The questions that were answered, in that order.
    history: Vec<usize>,
    /// The text that each question last had in the editor. The next try starts from it.
    edited: Map<usize, String>,
    /// What the person was warned of, and chose all the same.
    accepted_warnings: Vec<String>,
}

/// Asks each question that has no reply yet.
pub fn walk(session: &mut Session) -> Result<Ending, Error> {
    let style = Style { colour: wants_colour(&Config::load()), context: DEFAULT_CONTEXT };
    output::print_lines(&session.notes)?;
    let (mut current, mut detail) = (session.next_open(0), Detail::Glance);
    let mut walk =
        Walk { session, history: Vec::new(), edited: Map::default(), accepted_warnings: Vec::new() };
    while let Some(index) = current {
        let question = walk.session.questions()[index].clone();
        let scenes = walk.session.scenes(&question, detail);
        output::print(draw::question(&walk.session.name, &question, &scenes, style))?;
        let line =
            format!("({}/{}) {}? ", index + 1, walk.session.questions().len(), options(&question, &scenes));
        (current, detail) = loop {
            output::print(style.question(&line))?;
            match walk.step(index, &question)? {
                Step::AskAgain => {}
                Step::Show(detail) => break (current, detail),
                Step::GoTo(next) => break (next, Detail::Glance),
                Step::Quit => return Ok(Ending::Quit),
            }
        };
    }
    Ok(Ending::Finished)
}

/// Such as `[o] ours  [t] theirs  [s] skip  [u] undo  [q] quit`.
fn options(question: &Question, scenes: &[Scene]) -> String {
    let mut options = Vec::from_iter(question.proposal.as_ref().map(|_| "[Enter] suggested".to_owned()));
    options.extend(question.choices.iter().map(|choice| format!("[{}] {}", choice.key, choice.label)));
    options.extend(question.is_editable.then(|| "[e] edit".to_owned()));
    options.extend(scenes.iter().any(Scene::is_trimmed).then(|| "[v] view all".to_owned()));
    options.extend(["[s] skip", "[u] undo", "[q] quit"].map(str::to_owned));
    options.join("  ")
}

impl Walk<'_, '_> {
    /// Reads an answer and acts on it.
    fn step(&mut self, index: usize, question: &Question) -> Result<Step, Error> {
        let Some(answer) = read_answer()? else {
            output::print("\n")?;
            return Ok(Step::Quit);
        };
        let choice =
            question.choices.iter().find(|choice| answer == choice.label || answer.chars().eq([choice.key]));
        match (choice, &*answer) {
            (Some(choice), _) => self.decide(index, Reply::Choice(*choice)),
            (_, "") if question.proposal.is_some() => self.decide(index, Reply::Suggestion),
            (_, "e" | "edit") if question.is_editable => match self.edit_by_hand(index, question) {
                Ok(texts) => self.decide(index, Reply::Typed(texts)),
                Err(error) => {
                    output::say(error);
                    Ok(Step::AskAgain)
                }
            },
            (_, "v" | "view all") => Ok(Step::Show(Detail::Whole)),
            (_, "s" | "skip") => Ok(Step::GoTo(self.session.next_open(index + 1))),
            (_, "u" | "undo") => {
                Ok(self.undo().map_or(Step::AskAgain, |reopened| Step::GoTo(Some(reopened))))
            }
            (_, "q" | "quit") => Ok(Step::Quit),
            _ => output::print_lines([HELP]).map(|()| Step::AskAgain),
        }
    }

    fn decide(&mut self, index: usize, reply: Reply) -> Result<Step, Error> {
        let advice =
            if matches!(reply, Reply::Typed(_)) { " Your text is kept; e opens it again." } else { "" };
        if let Some(refused) = self.session.reply(&[(index, Some(reply))]).first() {
            output::print_lines([format!("Refused: {}.{advice}", refused.why)])?;
            return Ok(Step::AskAgain);
        }
        self.history.push(index);
        let warnings = self.session.warnings();
        let new = Vec::from_iter(warnings.iter().filter(|warning| !self.accepted_warnings.contains(warning)));
        output::print_lines(new.iter().map(|warning| format!("Warning: {warning}.")))?;
        if !new.is_empty() && !confirm("Keep this choice?")? {
            self.undo();
            return Ok(Step::AskAgain);
        }
        self.accepted_warnings = warnings;
        Ok(Step::GoTo(self.session.next_open(index + 1)))
    }

    /// Takes back the last reply, and returns its question.
    fn undo(&mut self) -> Option<usize> {
        let index = self.history.pop()?;
        self.session.reply(&[(index, None)]);
        Some(index)
    }

    fn edit_by_hand(&mut self, index: usize, question: &Question) -> Result<Vec<String>, Error> {
        let text = self.edited.entry(index).or_insert_with(|| editor::joined(&self.session.draft(question)));
        *text = editor::edit(text)?;
        editor::split(text, question.places.len()).ok_or_else(|| {
            Error::Usage(
                "each place must stay below its own line `<!-- xmldelta: place …`; e opens your text again"
                    .into(),
            )
        })
    }
}
