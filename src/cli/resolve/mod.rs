//! `xmldelta resolve`

mod file;
mod people;
mod surroundings;
mod writer;

use std::path::PathBuf;

use super::saving;
use super::settings::RulesFlag;
use super::{Error, Status, draw, output, prompt, web};
use crate::api::ErrorKind;
use crate::conflict::Pick;
use crate::git::{attributes, index};
use crate::review::{Decision, Reply, Session, Subject};
use crate::sides::{Role, Side};
use file::File;
use writer::Writer;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("action").multiple(false))]
pub struct Args {
    /// [default: the XML files that git has as unmerged]
    files: Vec<PathBuf>,
    /// Show the conflicts, numbered, and change nothing
    #[arg(long, group = "action")]
    list: bool,
    /// Take each suggestion, and leave the other conflicts
    #[arg(long, group = "action")]
    suggested: bool,
    /// Take our side
    #[arg(long, group = "action")]
    ours: bool,
    /// Take their side
    #[arg(long, group = "action")]
    theirs: bool,
    /// Take what was there before
    #[arg(long, group = "action")]
    base: bool,
    /// Take ours, then theirs; refused if that would double a key
    #[arg(long, group = "action")]
    both: bool,
    /// Decide in the browser
    #[arg(long, group = "action", conflicts_with = "only")]
    web: bool,
    /// Only the conflict with this number, or those at or below this path; may be repeated
    #[arg(long, value_name = "N|PATH")]
    only: Vec<String>,
    /// With --ours: do not ask before losing all their changes to an office file that could not be merged
    #[arg(long, requires = "ours")]
    yes: bool,
    #[command(flatten)]
    rules: RulesFlag,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let (mut files, status) = open_all(&args)?;
    let picks = [
        (args.ours, Pick::One(Role::Ours)),
        (args.theirs, Pick::One(Role::Theirs)),
        (args.base, Pick::One(Role::Base)),
        (args.both, Pick::Both(Side::Ours)),
    ];
    if files.iter().all(|file| file.selected.is_empty()) && !args.only.is_empty() {
        let only = args.only.join(", ");
        return Err(Error::Usage(format!("no conflict matches --only {only}; see xmldelta resolve --list")));
    } else if files.iter().all(|file| file.selected.is_empty() && file.remerged.is_none())
        && status == Status::Clean
    {
        output::say("no conflicts to resolve");
        return Ok(Status::Clean);
    }
    let mut writer = Writer::new(&args.rules);
    if let Some((_, pick)) = picks.into_iter().find(|&(is_given, _)| is_given) {
        return Ok(status.max(pick_everywhere(&files, pick, args.yes, &mut writer)?));
    }
    let sessions = surroundings::sessions(&mut files);
    let worked = if args.suggested {
        take_suggestions(sessions, &mut writer)?
    } else if args.web {
        ask_in_browser(sessions, &mut writer)?
    } else {
        ask_or_list(sessions, &args, &mut writer)?
    };
    Ok(status.max(worked))
}

fn pick_everywhere(
    files: &[File],
    pick: Pick<'static>,
    yes: bool,
    writer: &mut Writer,
) -> Result<Status, Error> {
    // All files are resolved before any is written, so that a refusal changes nothing.
    let mut results = Vec::new();
    for file in files {
        let mut decisions = vec![None; file.conflicts.items().len()];
        for &place in file.selected.iter().flat_map(|&index| &file.questions[index].places) {
            decisions[place] = Some(Decision::Take(pick));
        }
        results.push((file.resolved(&decisions)?, file.conflicts.warnings(&decisions)));
    }
    let mut status = Status::Clean;
    for (file, (bytes, warnings)) in files.iter().zip(results) {
        let loss = file.warning_of_loss();
        let lines = warnings.iter().map(|warning| format!("warning: {warning}")).chain(loss.iter().cloned());
        output::say_all(lines.map(|line| format!("{}: {line}", file.path.display())));
        if loss.is_empty() || yes || loss_is_confirmed(file)? {
            status = status.max(writer.write(file, bytes, file.selected.len(), &[])?.tell());
        } else {
            status = Status::Attention;
        }
    }
    Ok(status)
}

fn loss_is_confirmed(file: &File) -> Result<bool, Error> {
    let is_confirmed = prompt::has_terminal() && prompt::confirm("Take ours all the same?")?;
    if !is_confirmed {
        output::say(format!(
            "{}: nothing was changed; make their changes in it by hand if you need them, then add --yes",
            file.path.display()
        ));
    }
    Ok(is_confirmed)
}

fn take_suggestions(sessions: Vec<(&File, Session)>, writer: &mut Writer) -> Result<Status, Error> {
    let mut status = Status::Clean;
    for (file, mut session) in sessions {
        let suggested = file.selected.iter().filter(|&&index| session.questions()[index].proposal.is_some());
        session.reply(&Vec::from_iter(suggested.map(|&index| (index, Some(Reply::Suggestion)))));
        let answered = session.questions().iter().zip(session.replies()).filter(|(_, reply)| reply.is_some());
        let taken = answered.filter_map(|(question, _)| {
            let place = draw::place(&session.name, session.places(question).first()?.line);
            Some(format!("{place}: took the suggestion: {}", question.advice()?))
        });
        let warnings =
            session.warnings().into_iter().map(|text| format!("{}: warning: {text}", session.name));
        let mut saved = writer.save(file, &session)?;
        saved.report.splice(0..0, taken.chain(warnings));
        if session.answered() == 0 && !file.selected.is_empty() {
            let left = output::counted(file.questions.len(), "conflict");
            saved.report.push(format!("{}: no suggestion to take; {left} left", session.name));
        }
        status = status.max(saved.tell());
    }
    Ok(status)
}

/// Shows the conflicts of all files on one page.
fn ask_in_browser(sessions: Vec<(&File, Session)>, writer: &mut Writer) -> Result<Status, Error> {
    let (mut files, mut asked, mut status) = (Vec::new(), Vec::new(), Status::Clean);
    for (file, session) in sessions {
        if file.selected.is_empty() {
            status = status.max(writer.save(file, &session)?.tell());
        } else {
            files.push(file);
            asked.push(session);
        }
    }
    if !asked.is_empty() {
        status = status.max(web::serve(asked, &mut |index, session| writer.save(files[index], session))?);
    }
    Ok(status)
}

/// Asks about each file's conflicts. It lists them instead if nobody can be asked, or once the person has quit.
fn ask_or_list(sessions: Vec<(&File, Session)>, args: &Args, writer: &mut Writer) -> Result<Status, Error> {
    let mut asks = !args.list && args.only.is_empty() && prompt::has_terminal();
    let (mut status, mut has_listed, mut has_suggested) = (Status::Clean, false, false);
    for (file, mut session) in sessions {
        if asks && !file.selected.is_empty() {
            asks = prompt::walk(&mut session)? == prompt::Ending::Finished;
            status = status.max(saving::if_answered(&session, |session| writer.save(file, session))?);
            continue;
        }
        output::print_lines(draw::list(&session, file.selected.iter().copied()))?;
        has_listed |= !file.selected.is_empty();
        has_suggested |= file.selected.iter().any(|&index| session.questions()[index].proposal.is_some());
        status =
            status.max(if args.list { file.tell_of_remerge() } else { writer.save(file, &session)?.tell() });
    }
    if has_listed {
        output::say(format!(
            "next: xmldelta resolve in a terminal, or with --web; or {}--ours, --theirs, --base or --both, with --only N for one conflict",
            if has_suggested { "--suggested, " } else { "" }
        ));
    }
    Ok(status)
}

/// The files to work on. The status asks for attention if a file had to be left out.
fn open_all(args: &Args) -> Result<(Vec<File>, Status), Error> {
    let paths = match args.files.is_empty() {
        true => attributes::keep_ours(index::unmerged()?, |entry| &entry.path)?
            .into_iter()
            .map(|entry| entry.path)
            .filter(|path| path.exists())
            .collect(),
        false => args.files.clone(),
    };
    let (mut files, mut status) = (Vec::new(), Status::Clean);
    for path in paths {
        match File::open(&path, &args.only, &args.rules) {
            Err(Error::Source(path, error))
                if error.kind() == ErrorKind::Document && args.files.is_empty() =>
            {
                output::say(format!("{}; skipped", error.in_file(path.display())));
            }
            Err(error @ Error::Refused(..)) => {
                output::say(error);
                status = Status::Attention;
            }
            other => files.push(other?),
        }
    }
    Ok((files, status))
}
