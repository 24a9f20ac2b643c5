//! `xmldelta patch`

use std::path::{Path, PathBuf};

use super::output::{self, counted};
use super::saving::{self, Saved};
use super::settings::{Favor, MarkerStyle, RulesFlag, conflict_options};
use super::shell::shell_word;
use super::{Error, Status, delta, draw, files, prompt, report, web};
use crate::api::{self, Delta, Document, Options, Patched, Side};
use crate::patch::Placing;
use crate::review::{Edits, Session};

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
    fn options(&self) -> Result<Options, Error> {
        let (rules, path) = self.rules.for_file(&self.file)?;
        let mut options = conflict_options(self.favor, self.markers)
            .parsed_rules(rules, path)
            .threshold(self.threshold)
            .radius(self.radius);
        if self.exact {
            options = options.exact();
        }
        for (side, file) in [(Side::Ours, &self.file), (Side::Theirs, &self.delta)] {
            if let Some(name) = file.file_name() {
                options = options.label(side, name.to_string_lossy());
            }
        }
        Ok(options)
    }

    fn apply(&self, document: &Document, delta: &Delta, options: &Options) -> Result<Patched, Error> {
        api::patch_with_report(document, delta, options)
            .map_err(|error| Error::Patch(self.file.clone(), error))
    }

    /// The file that gets the result. If the result is printed, this is the file that was patched.
    fn target(&self) -> &Path {
        self.output.as_deref().filter(|path| *path != Path::new("-")).unwrap_or(&self.file)
    }
}

pub fn run(args: Args) -> Result<Status, Error> {
    files::require_distinct(args.reject_file.as_deref(), &[&args.file, args.target(), &args.delta])?;
    let mut delta = delta::read(&args.delta)?;
    if args.reverse {
        delta = delta.invert();
    }
    let document = Document::unparsed(files::read(&args.file)?);
    let options = args.options()?;
    let patched = args.apply(&document, &delta, &options)?;
    if (args.interactive || args.web) && delta.edit_count() > 0 && !patched.was_there {
        choose_edits(&document, &delta, &patched, &options, &args)
    } else {
        Ok(save(&patched, &delta, &[], &document, &args)?.tell())
    }
}

/// Asks about each edit, and applies the accepted ones. `whole` is the result of applying them all.
fn choose_edits(
    document: &Document,
    delta: &Delta,
    whole: &Patched,
    options: &Options,
    args: &Args,
) -> Result<Status, Error> {
    let engine_options = options.for_engine();
    let edits = Edits::new(&document.0, &delta.0, &whole.placements, options.placing, &engine_options);
    let mut session = Session::new(&edits, &args.file.to_string_lossy());
    if args.dry_run {
        session.notes.push("This is a dry run: saving reports what would happen, and writes nothing.".into());
    }
    if args.interactive && !prompt::has_terminal() {
        output::print_lines(draw::list(&session, 0..session.questions().len()))?;
        output::say(
            "--interactive needs a terminal; nothing was changed. `xmldelta delta split` picks edits by number",
        );
        return Ok(Status::Attention);
    }
    let save_chosen = |session: &Session| {
        if !args.dry_run {
            saving::require_unchanged(&args.file, document.as_bytes(), session)?;
        }
        let (chosen, accepted) =
            (Delta(edits.chosen(session.decisions())), edits.accepted(session.decisions()));
        let patched = args.apply(document, &chosen, options)?;
        let mut saved = save(&patched, &chosen, &accepted, document, args)?;
        saved.report.push(what_was_chosen(&patched, document, accepted.len(), delta.edit_count(), args));
        Ok(saved)
    };
    if args.web {
        web::serve(vec![session], &mut |_, session| save_chosen(session))
    } else {
        prompt::walk(&mut session)?;
        saving::if_answered(&session, save_chosen)
    }
}

/// A line such as `a.xml: written with 2 of 5 edits; 2 left out, 1 rejected`.
fn what_was_chosen(
    patched: &Patched,
    original: &Document,
    accepted: usize,
    all: usize,
    args: &Args,
) -> String {
    let rejected = patched.placements.values().filter(|placement| placement.is_rejected()).count();
    let (applied, all_edits) = (accepted - rejected, counted(all, "edit"));
    let outcome = match &args.output {
        _ if args.dry_run => format!("would get {applied} of {all_edits}"),
        Some(path) if path == Path::new("-") => format!("printed with {applied} of {all_edits}"),
        None if patched.merged.as_bytes() == original.as_bytes() => "not changed".to_owned(),
        _ => format!("written with {applied} of {all_edits}"),
    };
    format!("{}: {outcome}; {} left out, {rejected} rejected", args.target().display(), all - accepted)
}

/// Writes the files. If `delta` holds only the edits that the user chose, `numbers` are the numbers
/// that they have in the whole delta. Otherwise it is empty.
fn save(
    patched: &Patched,
    delta: &Delta,
    numbers: &[usize],
    original: &Document,
    args: &Args,
) -> Result<Saved, Error> {
    let (mut reject_file, mut finished) = (None, Vec::new());
    if !args.dry_run {
        // The file itself is written last, so that any failure leaves it as it was.
        if let Some(rejects) = patched.merged.rejects() {
            reject_file = Some(save_rejects(rejects, args)?);
        }
        if args.backup {
            files::write_beside(&args.file, ".orig", original.as_bytes())?;
        }
        let result = patched.merged.as_bytes();
        if args.output.is_some() || result != original.as_bytes() {
            files::write_or_print(Some(args.output.as_ref().unwrap_or(&args.file)), result)?;
            if patched.merged.is_clean() && args.output.as_deref() != Some(Path::new("-")) {
                finished.push(args.target().to_owned());
            }
        }
    }
    let mut lines = report_edits(patched, delta, numbers, &args.file, reject_file.as_deref());
    lines.extend(report::outcome_lines(&patched.merged, &args.target().to_string_lossy(), |file| {
        if args.dry_run {
            "run this again without --dry-run".into()
        } else {
            format!("xmldelta resolve {file}")
        }
    }));
    if args.dry_run {
        lines.push("dry run: nothing was written".into());
    }
    Ok(Saved { status: Status::clean_if(patched.merged.is_clean()), report: lines, finished })
}

/// Returns the name of the file that it wrote.
fn save_rejects(rejects: &Delta, args: &Args) -> Result<PathBuf, Error> {
    let text = delta::written(rejects)?;
    match &args.reject_file {
        Some(path) => files::replace(path, &text).map(|()| path.clone()),
        None => files::write_beside(args.target(), ".rej", &text),
    }
}

/// What became of each edit. `numbers` are as for [`save`].
fn report_edits(
    patched: &Patched,
    delta: &Delta,
    numbers: &[usize],
    file: &Path,
    reject_file: Option<&Path>,
) -> Vec<String> {
    let Patched { placements, was_there, layout_left_out, .. } = patched;
    let (name, edits) = (file.display(), delta.edits());
    let all_edits = counted(edits.len(), "edit");
    let mut lines = Vec::new();
    for (index, edit) in edits.enumerate() {
        if let Some(placement) = placements.get(&edit.number()) {
            let number = numbers.get(index).copied().unwrap_or(edit.number());
            lines.push(format!("{name}: edit {number}, {}: {placement}", delta::title(&edit)));
        }
    }
    if *was_there {
        lines.push(format!("{name}: skipped: the delta is already applied"));
    } else if placements.is_empty() && *layout_left_out == 0 {
        lines.push(format!("{name}: {all_edits} applied exactly (offset +0, quality 1.00)"));
    }
    if *layout_left_out > 0 {
        let changes = counted(*layout_left_out, "change");
        lines.push(format!("{name}: keeps its own layout; {changes} of layout left out"));
    }
    let rejected = placements.values().filter(|placement| placement.is_rejected()).count();
    if rejected > 0 {
        let advice = reject_file
            .map(|path| format!("; see: xmldelta delta list {}", shell_word(&path.to_string_lossy())));
        lines.push(format!("{rejected} of {all_edits} rejected{}", advice.unwrap_or_default()));
    }
    lines
}
