//! `xmldelta replay`

mod summary;
mod verdict;

use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::output;
use super::settings::RulesFlag;
use super::{Error, Status};
use crate::git::config::{Config, wants_colour};
use crate::git::history::{History, PastConflict};
use crate::git::{attributes, find_work_tree};
use crate::rules::RulesFile;
use crate::view::comparison::{self, Input};
use crate::view::text::{self, DEFAULT_CONTEXT, Style};
use crate::xml::Document;
use summary::Replayed;
use verdict::{Judge, Replay};

/// Long enough to be unique in any real repository.
const SHORT_ID: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    /// Replay the merges that this revision reaches, or a range such as v1..main
    #[arg(default_value = "HEAD")]
    revision: String,
    /// Replay only this merge, and show what its authors committed differently
    #[arg(long, value_name = "COMMIT", conflicts_with = "revision")]
    show: Option<String>,
    #[command(flatten)]
    rules: RulesFlag,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let history = History::open()?;
    let rules = args.rules.at_root(&find_work_tree(Path::new(".")).unwrap_or_default())?;
    match &args.show {
        Some(commit) => show(&history, commit, &rules)?,
        None => count(&history, &args.revision, &rules)?,
    }
    Ok(Status::Clean)
}

fn count(history: &History, revision: &str, rules: &RulesFile) -> Result<(), Error> {
    let merges = history.merges(revision)?;
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} merges")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(merges.len() as u64).with_style(style);
    let (mut replayed, mut skipped) = (Vec::new(), Vec::new());
    for &id in &merges {
        let short = id.to_string()[..SHORT_ID].to_owned();
        let conflicts = history.conflicts(id).unwrap_or_else(|error| {
            skipped.push(format!("{short} was skipped: {}", error.message()));
            Vec::new()
        });
        for past in conflicts.iter().filter(|past| is_xml(past)) {
            let path = past.path.to_string_lossy();
            replayed.push(Replayed::new(&short, &path, &Judge::new(past, rules, &path).replay()));
        }
        bar.inc(1);
    }
    bar.finish_and_clear();
    output::say_all(skipped);
    output::print_lines(summary::lines(merges.len(), &replayed))
}

/// For each file of one merge, prints the changes that lead from our result to what was committed.
fn show(history: &History, commit: &str, rules: &RulesFile) -> Result<(), Error> {
    let id =
        history.merge(commit)?.ok_or_else(|| Error::Usage(format!("{commit} is no merge of two parents")))?;
    let conflicts = Vec::from_iter(history.conflicts(id)?.into_iter().filter(is_xml));
    if conflicts.is_empty() {
        output::say(format!("git stopped at no XML file in {commit}"));
    }
    let style = Style { colour: wants_colour(&Config::load()), context: DEFAULT_CONTEXT };
    for past in &conflicts {
        let path = past.path.to_string_lossy();
        let (verdict, merged, whose) = match Judge::new(past, rules, &path).replay() {
            Replay::Clean(verdict, merged) => (verdict, merged, "xmldelta's merge"),
            Replay::Suggested(verdict, merged) => (verdict, merged, "xmldelta's merge with its suggestions"),
            Replay::Conflict => {
                output::print(style.heading(&format!("{path}: still conflicts")))?;
                continue;
            }
        };
        if verdict.is_as_committed() {
            output::print(style.heading(&format!("{path}: {whose} is what was committed")))?;
            continue;
        }
        let [old, new] =
            [Some(merged.as_bytes()), past.committed.as_deref()].map(|bytes| Input { name: &path, bytes });
        let options =
            comparison::Options { rules: rules.clone(), path: path.to_string(), ..Default::default() };
        let changes = text::write(&comparison::compare(old, new, &options), style);
        output::print(style.heading(&format!("{path}: from {whose} to what was committed")) + &changes)?;
    }
    Ok(())
}

/// Decided by the extension or the content, since the repository may have no attributes for xmldelta yet.
fn is_xml(past: &PastConflict) -> bool {
    attributes::has_known_extension(&past.path)
        || [&past.inputs.ours, &past.inputs.theirs].iter().all(|bytes| Document::read(bytes).is_ok())
}
