//! `xmldelta replay`

use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::output::{self, counted};
use super::settings::RulesFlag;
use super::{Error, Status};
use crate::format::{self, Format};
use crate::git::history::{History, PastConflict};
use crate::git::{attributes, find_work_tree};
use crate::merge::Options;
use crate::rules::{Rules, Version};
use crate::xml::{Content, Document, NodeId, Span};

/// Long enough to be unique in any real repository.
const SHORT_ID: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    /// Replay the merges that this revision reaches, or a range such as v1..main
    #[arg(default_value = "HEAD")]
    revision: String,
    #[command(flatten)]
    rules: RulesFlag,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Exact,
    SameMeaning,
    OtherOrder,
    Differs,
    Conflict,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let history = History::open()?;
    let rules = args.rules.at_root(&find_work_tree(Path::new(".")).unwrap_or_default())?;
    let merges = history.merges(&args.revision)?;
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} merges")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(merges.len() as u64).with_style(style);
    let (mut verdicts, mut skipped) = (Vec::new(), Vec::new());
    for &id in &merges {
        let short = id.to_string()[..SHORT_ID].to_owned();
        let conflicts = history.conflicts(id).unwrap_or_else(|error| {
            skipped.push(format!("{short} was skipped: {}", error.message()));
            Vec::new()
        });
        for past in conflicts.iter().filter(|past| is_xml(past)) {
            let options = Options {
                rules: rules.clone(),
                path: past.path.to_string_lossy().into_owned(),
                ..Options::default()
            };
            verdicts.push((judge(past, &options), format!("  {short} {}", options.path)));
        }
        bar.inc(1);
    }
    bar.finish_and_clear();
    output::say_all(skipped);
    let count = |wanted: &[Verdict]| verdicts.iter().filter(|(verdict, _)| wanted.contains(verdict)).count();
    let mut lines = vec![format!(
        "Replayed {}. Git had {}.",
        counted(merges.len(), "merge"),
        counted(verdicts.len(), "XML conflict")
    )];
    if !verdicts.is_empty() {
        lines.push(format!(
            "{:6} resolved as the authors did ({} byte for byte, {} in another layout, {} with siblings in another order)",
            count(&[Verdict::Exact, Verdict::SameMeaning, Verdict::OtherOrder]),
            count(&[Verdict::Exact]),
            count(&[Verdict::SameMeaning]),
            count(&[Verdict::OtherOrder])
        ));
        lines.push(format!("{:6} still conflict", count(&[Verdict::Conflict])));
        lines.push(format!(
            "{:6} merged cleanly, but differ from what was committed",
            count(&[Verdict::Differs])
        ));
    }
    if count(&[Verdict::Differs]) > 0 {
        lines.extend([
            String::new(),
            "These differ; to see what the authors did: XMLDELTA=0 git show --remerge-diff COMMIT -- PATH"
                .into(),
        ]);
        lines.extend(
            verdicts
                .iter()
                .filter(|(verdict, _)| *verdict == Verdict::Differs)
                .map(|(_, place)| place.clone()),
        );
    }
    output::print_lines(lines)?;
    Ok(Status::Clean)
}

/// By extension or by content, since the repository need not be set up.
fn is_xml(past: &PastConflict) -> bool {
    attributes::has_known_extension(&past.path)
        || [&past.inputs.ours, &past.inputs.theirs].iter().all(|bytes| Document::read(bytes).is_ok())
}

fn judge(past: &PastConflict, options: &Options) -> Verdict {
    let outcome = format::merge(past.inputs.clone().map(Content::from).each_ref(), options);
    let committed = past.committed.as_deref().unwrap_or_default();
    if !outcome.is_clean() {
        return Verdict::Conflict;
    } else if outcome.bytes == committed {
        return Verdict::Exact;
    }
    if Format::of(committed).is_office() {
        let view = |bytes| Format::of(bytes).office()?.view(bytes).ok().map(|view| view.xml);
        return if view(committed).is_some() && view(committed) == view(&outcome.bytes) {
            Verdict::SameMeaning
        } else {
            Verdict::Differs
        };
    }
    let (Ok(ours), Ok(theirs)) = (Document::read(&outcome.bytes), Document::read(committed)) else {
        return Verdict::Differs;
    };
    let rules = Rules::select(&options.rules, &options.path, &[&ours, &theirs]);
    let [merged, committed] = [ours, theirs].map(|document| Version::new(document, &rules));
    let meaning = |version: &Version| version.canonical(Span::of(0, version.text().len()));
    if meaning(&merged) == meaning(&committed) {
        Verdict::SameMeaning
    } else if merged.unordered_hashes()[NodeId::DOCUMENT.index()]
        == committed.unordered_hashes()[NodeId::DOCUMENT.index()]
    {
        Verdict::OtherOrder
    } else {
        Verdict::Differs
    }
}
