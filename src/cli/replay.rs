//! `xmldelta replay`

use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::output::{self, counted};
use super::settings::RulesFlag;
use super::{Error, Status};
use crate::api::{self, Options};
use crate::format::Format;
use crate::git::history::{History, PastConflict};
use crate::git::{attributes, find_work_tree};
use crate::rules::{Rules, RulesFile, Version};
use crate::xml::{Document, NodeId, Span};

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

/// How our merge of a file compares with what its authors committed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Exact,
    /// Only the layout differs.
    SameMeaning,
    /// Siblings stand in another order.
    OtherOrder,
    Differs,
    Conflict,
}

/// One file at which git stopped in a past merge.
struct Replayed {
    commit: String,
    path: String,
    verdict: Verdict,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let history = History::open()?;
    let rules = args.rules.at_root(&find_work_tree(Path::new(".")).unwrap_or_default())?;
    let merges = history.merges(&args.revision)?;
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
            let path = past.path.to_string_lossy().into_owned();
            replayed.push(Replayed { commit: short.clone(), verdict: judge(past, &rules, &path), path });
        }
        bar.inc(1);
    }
    bar.finish_and_clear();
    output::say_all(skipped);
    output::print_lines(summary(merges.len(), &replayed))?;
    Ok(Status::Clean)
}

fn summary(merges: usize, replayed: &[Replayed]) -> Vec<String> {
    let count = |wanted: &[Verdict]| replayed.iter().filter(|file| wanted.contains(&file.verdict)).count();
    let mut lines = vec![format!(
        "Replayed {}. Git had {}.",
        counted(merges, "merge"),
        counted(replayed.len(), "XML conflict")
    )];
    if !replayed.is_empty() {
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
        for file in replayed.iter().filter(|file| file.verdict == Verdict::Differs) {
            lines.push(format!("  {} {}", file.commit, file.path));
        }
    }
    lines
}

/// Decided by the extension or the content, since the repository may have no attributes for xmldelta yet.
fn is_xml(past: &PastConflict) -> bool {
    attributes::has_known_extension(&past.path)
        || [&past.inputs.ours, &past.inputs.theirs].iter().all(|bytes| Document::read(bytes).is_ok())
}

fn judge(past: &PastConflict, user_rules: &RulesFile, path: &str) -> Verdict {
    let inputs = past.inputs.clone().map(api::Document::unparsed);
    let options = Options::default().parsed_rules(user_rules.clone(), path.to_owned());
    let merged = api::merge(&inputs.base, &inputs.ours, &inputs.theirs, &options);
    let committed = past.committed.as_deref().unwrap_or_default();
    if !merged.is_clean() {
        return Verdict::Conflict;
    } else if merged.as_bytes() == committed {
        return Verdict::Exact;
    }
    if Format::of(committed).is_office() {
        let view = |bytes| Format::of(bytes).office()?.view(bytes).ok().map(|view| view.xml);
        return if view(committed).is_some() && view(committed) == view(merged.as_bytes()) {
            Verdict::SameMeaning
        } else {
            Verdict::Differs
        };
    }
    let (Ok(ours), Ok(theirs)) = (Document::read(merged.as_bytes()), Document::read(committed)) else {
        return Verdict::Differs;
    };
    let rules = Rules::select(user_rules, path, &[&ours, &theirs]);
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
