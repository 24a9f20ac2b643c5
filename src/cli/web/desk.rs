//! Carries out the page's actions: checks the replies, saves them, and adds the finished files to git.

use std::path::PathBuf;
use std::time::Duration;

use super::action::{Action, Answer, Checked, RefusedReply, Report, ResultPane, SentReply, Stage, State};
use super::{page, result};
use crate::cli::output::{self, counted};
use crate::cli::saving::Saved;
use crate::cli::shell::shell_word;
use crate::cli::{Error, Status};
use crate::git::index;
use crate::review::Session;

/// How long the offer of `git add` stands, if the user neither takes it nor closes the page.
const OFFER_TIME: Duration = Duration::from_secs(300);
/// A page that is left may only be reloading, and would then be back within this time.
const RELOAD_TIME: Duration = Duration::from_secs(3);

/// Writes the file of the session with this index. If it fails, the page shows the error and stays open.
pub type Save<'a> = &'a mut dyn FnMut(usize, &Session) -> Result<Saved, Error>;

pub struct Desk<'a, 'b> {
    sessions: Vec<Session<'a>>,
    save: Save<'b>,
    /// For each session, the warnings about its replies.
    warnings: Vec<Vec<String>>,
    /// What the page last sent.
    state: Option<State>,
    /// The result as last drawn, with the number of its question. Typing makes many checks that change neither.
    shown: Option<(usize, ResultPane)>,
    stage: Stage,
    status: Status,
    report: Vec<String>,
    to_add: Vec<PathBuf>,
    patience: Duration,
}

impl<'a, 'b> Desk<'a, 'b> {
    pub fn new(sessions: Vec<Session<'a>>, save: Save<'b>) -> Self {
        Desk {
            warnings: vec![Vec::new(); sessions.len()],
            sessions,
            save,
            state: None,
            shown: None,
            stage: Stage::Deciding,
            status: Status::Attention,
            report: Vec::new(),
            to_add: Vec::new(),
            patience: Duration::MAX,
        }
    }

    pub fn title(&self) -> String {
        match &self.sessions[..] {
            [only] => only.name.clone(),
            all => counted(all.len(), "file"),
        }
    }

    /// How long to wait for the next request.
    pub fn patience(&self) -> Duration {
        self.patience
    }

    pub fn is_closed(&self) -> bool {
        self.stage == Stage::Closed
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn page(&mut self, nonce: &str) -> Result<String, Error> {
        let report = (self.stage == Stage::Saved).then(|| self.report());
        if report.is_some() {
            self.patience = OFFER_TIME;
        }
        page::whole(&self.title(), &self.sessions, self.state.as_ref(), report, nonce)
            .map_err(|_| Error::Internal)
    }

    pub fn perform(&mut self, action: Action) -> Answer {
        match (self.stage, action) {
            (Stage::Deciding, Action::Check { state }) => return Answer::Checked(self.check(state)),
            (Stage::Deciding, Action::Save { state }) => self.save_all(state),
            (Stage::Deciding, Action::Quit) => {
                let what =
                    if self.report.is_empty() { "nothing was changed" } else { "nothing more was changed" };
                self.tell(format!("{}: {what}", self.title()));
                self.stage = Stage::Closed;
            }
            (Stage::Saved, Action::Add) => {
                match index::add(&self.to_add) {
                    Ok(()) => self.tell(format!("ran {}", self.add_command())),
                    Err(error) => self.tell(error.to_string()),
                }
                self.stage = Stage::Closed;
            }
            (Stage::Saved, Action::Leave) => self.patience = RELOAD_TIME,
            (Stage::Saved, Action::Quit) => self.stage = Stage::Closed,
            // Such as a second tab that does not know yet that all is saved.
            _ => {}
        }
        Answer::Report(self.report())
    }

    fn check(&mut self, state: State) -> Checked {
        let current = state.current;
        let refused = self.take_replies(state);
        let (_, result) = match self.shown.take().filter(|(shown, _)| *shown == current) {
            Some(shown) => self.shown.insert(shown),
            None => self.shown.insert((current, result::pane(&self.sessions, current))),
        };
        Checked { refused, warnings: self.warnings.concat(), result: result.clone() }
    }

    /// Gives each session those of the page's replies that are new to it.
    fn take_replies(&mut self, state: State) -> Vec<RefusedReply> {
        let (mut refused, mut first) = (Vec::new(), 0);
        for (session, warnings) in self.sessions.iter_mut().zip(&mut self.warnings) {
            let sent = session.questions().iter().zip(state.replies.iter().skip(first));
            let replies =
                sent.map(|(question, reply)| reply.as_ref().and_then(|reply| reply.reply_to(question)));
            let new = Vec::from_iter(
                replies.enumerate().filter(|(index, reply)| session.replies()[*index] != *reply),
            );
            for refusal in session.reply(&new) {
                let kept = session.replies()[refusal.question].as_ref().map(SentReply::of);
                refused.push(RefusedReply { index: first + refusal.question, why: refusal.why.0, kept });
            }
            if !new.is_empty() {
                *warnings =
                    session.warnings().iter().map(|text| format!("{}: {text}", session.name)).collect();
                self.shown = None;
            }
            first += session.questions().len();
        }
        self.state = Some(state);
        refused
    }

    fn save_all(&mut self, state: State) {
        self.report.clear();
        self.to_add.clear();
        if let Some(refused) = self.take_replies(state).first() {
            return self.tell(format!(
                "number {} is refused: {}; nothing was saved",
                refused.index + 1,
                refused.why
            ));
        }
        let (mut status, mut has_failed) = (Status::Clean, false);
        for index in 0..self.sessions.len() {
            match (self.save)(index, &self.sessions[index]) {
                Ok(mut saved) => {
                    if saved.report.is_empty() {
                        let session = &self.sessions[index];
                        let left = counted(session.questions().len(), session.topic().noun());
                        saved.report.push(format!("{}: nothing decided; {left} left", session.name));
                    }
                    status = status.max(saved.tell());
                    self.report.extend(saved.report);
                    self.to_add.extend(saved.finished.into_iter().filter(|path| index::is_tracked(path)));
                }
                Err(error) => {
                    self.tell(error.to_string());
                    has_failed = true;
                }
            }
        }
        if has_failed {
            return;
        }
        self.to_add.sort();
        self.to_add.dedup();
        (self.status, self.patience) = (status, OFFER_TIME);
        self.stage = if self.to_add.is_empty() { Stage::Closed } else { Stage::Saved };
        if self.stage == Stage::Saved {
            output::say("saved; the page offers git add until you close it");
        }
    }

    /// Says a line in the terminal and on the page.
    fn tell(&mut self, line: String) {
        output::say(&line);
        self.report.push(line);
    }

    fn add_command(&self) -> String {
        let words = self.to_add.iter().map(|path| shell_word(&path.to_string_lossy()));
        format!("git add {}", Vec::from_iter(words).join(" "))
    }

    fn report(&self) -> Report {
        let offer = (self.stage == Stage::Saved).then(|| self.add_command());
        Report { stage: self.stage, lines: self.report.clone(), offer }
    }
}
