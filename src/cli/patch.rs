//! `xmldelta patch`

use std::path::{Path, PathBuf};

use super::ask::{self, Medium};
use super::output::{self, counted};
use super::settings::{Favor, MarkerStyle, RulesFlag, conflict_options};
use super::{Error, Status, delta, files, prompt, report};
use crate::api::Side;
use crate::merge::Options;
use crate::patch::{self, Applied, Patch, Placing, algebra};
use crate::review::{Decision, Edits, Subject};
use crate::view::terminal::shell_word;

#[derive(clap::Args)]
pub struct Args {
    /// The file to change
    file: PathBuf,
    /// From `xmldelta diff --format delta`; `-` is standard input
    delta: PathBuf,
    /// Write the result here, or with `-` to standard output [default: FILE]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Undo the delta
    #[arg(short = 'R', long)]
    reverse: bool,
    /// Report what would happen, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Keep the file as it was, in FILE.orig
    #[arg(short, long)]
    backup: bool,
    /// Refuse any version but the one that the delta was made from
    #[arg(long)]
    exact: bool,
    /// The least share of an edit's context that its place must have, from 0 to 1
    #[arg(long, value_name = "Q", default_value_t = Placing::default().threshold, value_parser = quality)]
    threshold: f64,
    /// So many nodes around an edit's expected place are tried, whatever their context
    #[arg(long, value_name = "N", default_value_t = Placing::default().radius)]
    radius: usize,
    /// Write the edits that find no place here [default: FILE.rej]
    #[arg(short, long, value_name = "FILE", value_parser = named_file)]
    reject_file: Option<PathBuf>,
    /// Settle every conflict for the file (ours) or for the delta (theirs)
    #[arg(long, value_name = "SIDE")]
    favor: Option<Favor>,
    /// How to write conflicts [default: xml]
    #[arg(long, value_name = "STYLE")]
    markers: Option<MarkerStyle>,
    /// Ask about each edit
    #[arg(short, long, conflicts_with = "web")]
    interactive: bool,
    /// Ask about each edit in the browser
    #[arg(long)]
    web: bool,
    #[command(flatten)]
    rules: RulesFlag,
}

fn quality(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("expected a number from 0 to 1")
}

fn named_file(text: &str) -> Result<PathBuf, &'static str> {
    if text == "-" {
        Err("expected a file, since rejects are never dropped or printed")
    } else {
        Ok(text.into())
    }
}

impl Args {
    fn options(&self) -> Result<Options<'static>, Error> {
        let (rules, path) = self.rules.for_file(&self.file)?;
        let mut options = conflict_options(self.favor, self.markers).parsed_rules(rules, path);
        for (side, file) in [(Side::Ours, &self.file), (Side::Theirs, &self.delta)] {
            if let Some(name) = file.file_name() {
                options = options.label(side, name.to_string_lossy());
            }
        }
        Ok(options.for_engine())
    }

    fn placing(&self) -> Placing {
        Placing { threshold: self.threshold, radius: self.radius, exact: self.exact }
    }

    fn apply(&self, bytes: &[u8], patch: &Patch, options: &Options) -> Result<Applied, Error> {
        patch::apply(bytes, patch, self.placing(), options)
            .map_err(|error| Error::Patch(self.file.clone(), error))
    }

    /// The file that gets the result, or the one that was patched if that is printed.
    fn target(&self) -> &Path {
        self.output.as_deref().filter(|path| *path != Path::new("-")).unwrap_or(&self.file)
    }
}

pub fn run(args: Args) -> Result<Status, Error> {
    files::require_distinct(args.reject_file.as_deref(), &[&args.file, args.target(), &args.delta])?;
    let patch = delta::read(&args.delta)?;
    let patch = if args.reverse { algebra::invert(patch) } else { patch };
    let bytes = files::read(&args.file)?;
    let options = args.options()?;
    let applied = args.apply(&bytes, &patch, &options)?;
    if !(args.interactive || args.web) || patch.edits().is_empty() || applied.was_there {
        return save(&applied, &patch, &[], &bytes, &args);
    }
    let edits = Edits::new(&bytes, &patch, &applied, args.placing(), &options);
    if args.interactive && !prompt::has_terminal() {
        ask::list(&edits, &args.file, 0..edits.items().len())?;
        output::say(
            "--interactive needs a terminal; nothing was changed. `xmldelta delta split` picks edits by number",
        );
        return Ok(Status::Attention);
    }
    let mut save_chosen = |decisions: &[Option<Decision>]| {
        let chosen = edits.chosen(decisions);
        save(&args.apply(&bytes, &chosen, &options)?, &chosen, &Edits::accepted(decisions), &bytes, &args)
    };
    let medium = if args.web { Medium::Browser } else { Medium::Terminal };
    Ok(ask::ask(&edits, &args.file, &bytes, medium, &mut save_chosen)?.status)
}

/// If `patch` is a part of the delta, `numbers` are those that its edits have there.
fn save(
    applied: &Applied,
    patch: &Patch,
    numbers: &[usize],
    bytes: &[u8],
    args: &Args,
) -> Result<Status, Error> {
    let rejects = applied.rejects(patch);
    let mut saved = None;
    if !args.dry_run {
        // First what must not be lost, so that a failure leaves the file as it was.
        if let Some(rejects) = &rejects {
            let text = delta::written(rejects)?;
            saved = Some(match &args.reject_file {
                Some(path) => files::replace(path, &text).map(|()| path.clone())?,
                None => files::write_beside(args.target(), ".rej", &text)?,
            });
        }
        if args.backup {
            files::write_beside(&args.file, ".orig", bytes)?;
        }
        if args.output.is_some() || applied.outcome.bytes != bytes {
            files::write_or_print(Some(args.output.as_ref().unwrap_or(&args.file)), &applied.outcome.bytes)?;
        }
    }
    report(applied, patch, numbers, args, saved.as_deref());
    Ok(Status::clean_if(rejects.is_none() && applied.outcome.is_clean()))
}

fn report(applied: &Applied, patch: &Patch, numbers: &[usize], args: &Args, rejects: Option<&Path>) {
    let (name, edits) = (args.file.display(), patch.edits());
    let mut lines = Vec::new();
    for (number, fate) in &applied.fates {
        let shown = number.checked_sub(1).and_then(|index| numbers.get(index)).unwrap_or(number);
        lines.extend(
            edits.get(number).map(|edit| format!("{name}: edit {shown}, {}: {fate}", delta::title(edit))),
        );
    }
    if applied.was_there {
        lines.push(format!("{name}: skipped: the delta is already applied"));
    } else if applied.fates.is_empty() && applied.layout_left_out == 0 {
        lines.push(format!(
            "{name}: {} applied exactly (offset +0, quality 1.00)",
            counted(edits.len(), "edit")
        ));
    }
    if applied.layout_left_out > 0 {
        lines.push(format!(
            "{name}: keeps its own layout; {} of layout left out",
            counted(applied.layout_left_out, "change")
        ));
    }
    if let count @ 1.. = applied.rejected().count() {
        let place =
            rejects.map(|path| format!("; see: xmldelta delta list {}", shell_word(&path.to_string_lossy())));
        lines.push(format!(
            "{count} of {} rejected{}",
            counted(edits.len(), "edit"),
            place.unwrap_or_default()
        ));
    }
    output::say_all(lines);
    report::outcome(
        &crate::Merged::new(applied.outcome.clone(), &Default::default()),
        &args.target().to_string_lossy(),
        |file| match args.dry_run {
            true => "run this again without --dry-run".into(),
            false => format!("xmldelta resolve {file}"),
        },
    );
    if args.dry_run {
        output::say("dry run: nothing was written");
    }
}
