//! `xmldelta resolve`

use std::path::{Path, PathBuf};

use super::ask::{self, Medium};
use super::output::{self, counted};
use super::settings::RulesFlag;
use super::shell::shell_word;
use super::{Error, Status, files, loss, prompt, remerge};
use crate::api::{self, ErrorKind};
use crate::conflict::Pick;
use crate::format::Format;
use crate::git::attributes;
use crate::git::index::{self, Stages};
use crate::hash::Set;
use crate::review::{Conflicted, Decision, Subject};
use crate::sides::{Role, Side};
use crate::xml::path;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("action").multiple(false))]
pub struct Args {
    /// [default: the XML files that git has as unmerged]
    files: Vec<PathBuf>,
    /// Show the conflicts, numbered, and change nothing
    #[arg(long, group = "action")]
    list: bool,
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

struct File {
    path: PathBuf,
    /// What is on disk.
    bytes: Vec<u8>,
    /// Our own merge of the file, if the one on disk is git's and is to be replaced.
    remerged: Option<Vec<u8>>,
    conflicts: Conflicted,
    /// The indexes of the conflicts that `--only` asks for, or of all.
    selected: Vec<usize>,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let (files, status) = open_all(&args)?;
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
    let worked = match picks.into_iter().find(|&(is_given, _)| is_given) {
        Some((_, pick)) => pick_everywhere(&files, pick, &args)?,
        None => ask_or_list(&files, &args)?,
    };
    Ok(status.max(worked))
}

fn pick_everywhere(files: &[File], pick: Pick<'static>, args: &Args) -> Result<Status, Error> {
    // All files are resolved before any is written, so that a refusal changes nothing.
    let mut results = Vec::new();
    for file in files {
        let mut decisions = vec![None; file.conflicts.items().len()];
        for &index in &file.selected {
            decisions[index] = Some(Decision::Take(pick));
        }
        results.push(file.resolved(&decisions)?);
    }
    let mut status = Status::Clean;
    for (file, bytes) in files.iter().zip(results) {
        if file.warn_of_loss() && !args.yes && !file.loss_is_confirmed()? {
            status = Status::Attention;
        } else {
            status = status.max(file.save(bytes, file.selected.len(), &args.rules)?);
        }
    }
    Ok(status)
}

/// Asks about each file's conflicts. It lists them instead if nobody can be asked, or once the person has quit.
fn ask_or_list(files: &[File], args: &Args) -> Result<Status, Error> {
    let mut status = Status::Clean;
    let asks = !args.list && args.only.is_empty() && prompt::has_terminal();
    let mut medium = if args.web { Some(Medium::Browser) } else { asks.then_some(Medium::Terminal) };
    let mut has_listed = false;
    for file in files {
        let Some(asking) = medium.filter(|_| !file.selected.is_empty()) else {
            ask::list(&file.conflicts, &file.path, file.selected.iter().copied())?;
            has_listed |= !file.selected.is_empty();
            status =
                status.max(if args.list { file.tell_of_remerge() } else { file.save(None, 0, &args.rules)? });
            continue;
        };
        file.warn_of_loss();
        let mut save = |decisions: &[Option<Decision>]| {
            file.save(file.resolved(decisions)?, decisions.iter().flatten().count(), &args.rules)
        };
        let asked = ask::ask(&file.conflicts, &file.path, &file.bytes, asking, &mut save)?;
        status = status.max(asked.status);
        if asked.has_quit {
            medium = None;
        }
    }
    if has_listed {
        output::say(
            "next: xmldelta resolve in a terminal, or with --web; or --ours, --theirs, --base or --both, with --only N for one conflict",
        );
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
        match File::open(&path, args) {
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

fn read(path: &Path, bytes: &[u8], rules: &RulesFlag) -> Result<Conflicted, Error> {
    let (rules, rules_path) = rules.for_file(path)?;
    Conflicted::read(bytes, &rules, &rules_path)
        .map_err(|error| Error::Source(path.to_owned(), api::Error::of_open(error)))
}

impl File {
    fn open(path: &Path, args: &Args) -> Result<File, Error> {
        let bytes = files::read(path)?;
        let (mut conflicts, mut remerged) = (read(path, &bytes, &args.rules)?, None);
        if let Some(merged) = remerge::from_index(path, &bytes, &conflicts, &args.rules)? {
            match merged.fallback() {
                None => {
                    conflicts = read(path, merged.as_bytes(), &args.rules)?;
                    remerged = Some(merged.into_bytes());
                }
                // The file is just ours, and must not pass for one that is resolved.
                Some(why) if conflicts.items().is_empty() => {
                    return Err(Error::Refused(
                        path.to_owned(),
                        format!("{why}, so their change is not in it"),
                    ));
                }
                Some(_) => {}
            }
        }
        Ok(File {
            path: path.to_owned(),
            bytes,
            remerged,
            selected: select(&conflicts, &args.only),
            conflicts,
        })
    }

    /// The file with these decisions. `None` if nothing is decided.
    fn resolved(&self, decisions: &[Option<Decision>]) -> Result<Option<Vec<u8>>, Error> {
        let result = decisions.iter().any(Option::is_some).then(|| self.conflicts.result(decisions));
        result.transpose().map_err(|why| Error::Refused(self.path.clone(), why.0))
    }

    /// An office document that could not be merged at all has one conflict, and taking ours there loses all of
    /// their changes. If that conflict is selected, this lists those changes and returns true.
    fn warn_of_loss(&self) -> bool {
        let Some(office) = Format::of(&self.bytes).office().filter(|_| self.remerged.is_none()) else {
            return false;
        };
        let found = office.conflicts(&self.bytes).unwrap_or_default();
        if !self.selected.iter().filter_map(|&index| found.get(index)).any(|found| found.is_whole_document())
        {
            return false;
        }
        let mut lines = vec![
            "warning: this file could not be merged, so taking ours loses all of their changes".to_owned(),
        ];
        if let Stages::All(stages) = index::stages(&self.path) {
            lines.extend(loss::changes(&stages.base, &stages.theirs));
        }
        output::say_all(lines.iter().map(|line| format!("{}: {line}", self.path.display())));
        true
    }

    fn loss_is_confirmed(&self) -> Result<bool, Error> {
        let is_confirmed = prompt::has_terminal() && prompt::confirm("Take ours all the same?")?;
        if !is_confirmed {
            output::say(format!(
                "{}: nothing was changed; make their changes in it by hand if you need them, then add --yes",
                self.path.display()
            ));
        }
        Ok(is_confirmed)
    }

    fn tell_of_remerge(&self) -> Status {
        if self.remerged.is_some() {
            let left = counted(self.conflicts.items().len(), "conflict");
            output::say(format!(
                "{}: git merged this by itself; without --list it is merged again, with {left}",
                self.path.display()
            ));
        }
        Status::clean_if(self.selected.is_empty() && self.remerged.is_none())
    }

    /// Writes the file if there is anything to write, and says what is left. `count` conflicts were resolved.
    fn save(&self, resolved: Option<Vec<u8>>, count: usize, rules: &RulesFlag) -> Result<Status, Error> {
        let name = self.path.to_string_lossy();
        let Some(bytes) = resolved.as_ref().or(self.remerged.as_ref()) else {
            return Ok(Status::clean_if(self.conflicts.items().is_empty()));
        };
        if self.remerged.is_some() {
            let backup = files::write_beside(&self.path, remerge::BACKUP, &self.bytes)?;
            output::say(format!(
                "{name}: merged again from the index; what the file held is in {}",
                backup.display()
            ));
        }
        files::replace(&self.path, bytes)?;
        let left = read(&self.path, bytes, rules).map_or(0, |conflicts| conflicts.items().len());
        let next =
            if left == 0 { format!("next: git add {}", shell_word(&name)) } else { format!("{left} left") };
        let done =
            if count == 0 { String::new() } else { format!("resolved {}; ", counted(count, "conflict")) };
        output::say(format!("{name}: {done}{next}"));
        Ok(Status::clean_if(left == 0))
    }
}

/// The conflicts that were asked for, and the rest of their groups.
fn select(conflicts: &Conflicted, only: &[String]) -> Vec<usize> {
    let items = conflicts.items();
    let named = |index: usize, query: &String| match query.parse::<usize>() {
        Ok(number) => number == index + 1,
        Err(_) => path::matches(&items[index].path, query),
    };
    let asked = |&index: &usize| only.is_empty() || only.iter().any(|query| named(index, query));
    let groups: Set<&String> =
        (0..items.len()).filter(asked).filter_map(|index| items[index].group.as_ref()).collect();
    (0..items.len())
        .filter(|index| {
            asked(index) || items[*index].group.as_ref().is_some_and(|group| groups.contains(group))
        })
        .collect()
}
