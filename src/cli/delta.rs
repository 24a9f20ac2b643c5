//! `xmldelta delta`

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::settings::RulesFlag;
use super::{Error, Status, files, output};
use crate::api::{Delta, Document, Edit, Options};
use crate::hash::Set;
use crate::patch::algebra::{AlgebraError, Dependent, Rebased};
use crate::patch::format;
use crate::view::path::shortened;
use crate::view::terminal::excerpt;
use crate::xml::path;

/// A path or a value is cut to this many characters, so that it fits a line.
const WIDTH: usize = 70;
const NOT_CHECKED: &str = "not checked without --base FILE: conflicts through what neither delta holds, such as \
    look-alike records, copied text, references, and the rules of a dialect that only the root's attributes name";

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Show the edits, numbered
    List { delta: PathBuf },
    /// From the new version back to the old
    Invert {
        delta: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// A→B and B→C give A→C
    Compose {
        first: PathBuf,
        #[arg(required = true)]
        then: Vec<PathBuf>,
        #[command(flatten)]
        output: Output,
    },
    /// DELTA as it applies after ONTO, which starts from the same version
    Rebase(Rebase),
    /// Pick some edits; they and the rest compose to the whole
    Split {
        delta: PathBuf,
        /// The edits with these numbers (2, 1,3 or 2-4), or at or below this path; may be repeated
        #[arg(long, value_name = "N|PATH", required = true, visible_alias = "pick")]
        only: Vec<String>,
        /// Write the other edits here; they apply after the picked ones
        #[arg(long, value_name = "FILE")]
        rest: Option<PathBuf>,
        #[command(flatten)]
        output: Output,
    },
}

#[derive(clap::Args)]
pub struct Rebase {
    delta: PathBuf,
    onto: PathBuf,
    /// The version that both start from; with it, every conflict that a merge finds is found
    #[arg(long, value_name = "FILE")]
    base: Option<PathBuf>,
    #[command(flatten)]
    rules: RulesFlag,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Args)]
pub struct Output {
    /// Write the result here [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    fn write(&self, delta: &Delta) -> Result<Status, Error> {
        files::write_or_print(self.output.as_deref(), &written(delta)?).map(|()| Status::Clean)
    }
}

/// Reads a delta file, or standard input if the path is `-`.
pub fn read(path: &Path) -> Result<Delta, Error> {
    Delta::parse(&files::read_or_stdin(path)?).map_err(|error| Error::Patch(path.to_owned(), error))
}

/// The bytes of the delta's file. It is an error if that file could not be read again.
pub fn written(delta: &Delta) -> Result<Vec<u8>, Error> {
    format::write_readable(&delta.0).map(String::into_bytes).map_err(Error::UnreadableDelta)
}

/// How a message names an edit, such as `update /party/p/text()`.
pub fn title(edit: &Edit) -> String {
    format!("{} {}", edit.operation(), shortened(&edit.path(), WIDTH))
}

pub fn run(command: Command) -> Result<Status, Error> {
    match command {
        Command::List { delta } => list(&read(&delta)?),
        Command::Invert { delta, output } => output.write(&read(&delta)?.invert()),
        Command::Compose { first, then, output } => {
            let mut composed = read(&first)?;
            for next in &then {
                composed = composed.compose(&read(next)?).map_err(Error::Algebra)?;
            }
            output.write(&composed)
        }
        Command::Rebase(args) => rebase(&args),
        Command::Split { delta, only, rest, output } => {
            files::require_distinct(rest.as_deref(), output.output.as_deref().as_slice())?;
            let delta = read(&delta)?;
            let picked = picked(&delta, &only)?;
            let (first, second) = delta.split(|edit| picked.contains(&edit));
            if let Some(path) = rest {
                files::write_or_print(Some(&path), &written(&second)?)?;
            }
            output.write(&first)
        }
    }
}

fn list(delta: &Delta) -> Result<Status, Error> {
    let mut lines = Vec::new();
    for edit in delta.edits() {
        lines.push(format!("{}. {} {}", edit.number(), edit.operation(), edit.path()));
        for (sign, text) in edit.changes().flat_map(|(old, new)| [('-', old), ('+', new)]) {
            let shown = excerpt(text, WIDTH);
            if !shown.is_empty() {
                lines.push(format!("   {sign} {shown}"));
            }
        }
    }
    output::print_lines(lines).map(|()| Status::Clean)
}

fn rebase(args: &Rebase) -> Result<Status, Error> {
    let (delta, onto) = (read(&args.delta)?, read(&args.onto)?);
    let (rules, path) = args.rules.for_file(args.base.as_ref().unwrap_or(&args.delta))?;
    let options = Options::default().parsed_rules(rules, path);
    match &args.base {
        Some(base) => rebase_with_base(&delta, &onto, base, &options, &args.output),
        None => rebase_without_base(&delta, &onto, args, &options),
    }
}

fn rebase_with_base(
    delta: &Delta,
    onto: &Delta,
    base: &Path,
    options: &Options,
    output: &Output,
) -> Result<Status, Error> {
    let Rebased { patch, outcome } = delta
        .rebase_by_merging(onto, &Document::unparsed(files::read(base)?), options)
        .map_err(|error| Error::Patch(base.to_owned(), error))?;
    output::say_all(outcome.warnings.iter().map(|warning| warning.text().to_owned()));
    output::say_all(outcome.conflicts.iter().map(|conflict| format!("conflict: {}", conflict.cause)));
    if let Some(patch) = patch {
        return output.write(&Delta(patch));
    }
    output::say("nothing was written; apply each delta to the base and `xmldelta merge` the results");
    Ok(Status::Attention)
}

fn rebase_without_base(
    delta: &Delta,
    onto: &Delta,
    args: &Rebase,
    options: &Options,
) -> Result<Status, Error> {
    match delta.rebase_with_rules(onto, options) {
        Ok(rebased) => {
            let status = args.output.write(&rebased)?;
            if !delta.0.changes_nothing() && !onto.0.changes_nothing() {
                output::say(NOT_CHECKED);
            }
            Ok(status)
        }
        Err(AlgebraError::Dependent(pairs)) => {
            let (own_edits, other_edits) = (Vec::from_iter(delta.edits()), Vec::from_iter(onto.edits()));
            output::say_all(pairs.into_iter().map(|Dependent { own, other }| {
                let (own, other) =
                    (named(&own_edits, own, &args.delta), named(&other_edits, other, &args.onto));
                format!("not independent: {own} and {other}")
            }));
            output::say(
                "nothing was written; `xmldelta patch` applies the delta all the same, with conflicts",
            );
            Ok(Status::Attention)
        }
        Err(error) => Err(Error::Algebra(error.into())),
    }
}

/// Names the edit with this number among the `edits` of a file. `None` stands for the layout.
fn named(edits: &[Edit], number: Option<usize>, file: &Path) -> String {
    match number.and_then(|number| edits.get(number.checked_sub(1)?)) {
        Some(edit) => format!("edit {} ({}) of {}", edit.number(), title(edit), file.display()),
        None => format!("the layout of {}", file.display()),
    }
}

/// The numbers of the edits that the values of `--only` pick. Each value must pick at least one.
fn picked(delta: &Delta, queries: &[String]) -> Result<Set<usize>, Error> {
    let edits = Vec::from_iter(delta.edits());
    let is_valid = |range: &RangeInclusive<usize>| {
        !range.is_empty() && *range.start() >= 1 && *range.end() <= edits.len()
    };
    let mut picked = Set::default();
    for query in queries {
        let found: Vec<usize> = match number_ranges(query) {
            Some(ranges) if ranges.iter().all(is_valid) => ranges.into_iter().flatten().collect(),
            Some(_) => Vec::new(),
            None => edits.iter().filter(|edit| is_at(edit, query)).map(Edit::number).collect(),
        };
        if found.is_empty() {
            return Err(Error::Usage(format!("no edit matches --only {query}; see xmldelta delta list")));
        }
        picked.extend(found);
    }
    Ok(picked)
}

/// Reads a list such as `1,3-5`. `None` if the text is anything else.
fn number_ranges(text: &str) -> Option<Vec<RangeInclusive<usize>>> {
    let range = |text: &str| {
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        Some(first.trim().parse().ok()?..=last.trim().parse().ok()?)
    };
    text.split(',').map(range).collect()
}

/// Whether the edit lies at or below a path, or in the part of a package that has this name.
fn is_at(edit: &Edit, query: &str) -> bool {
    // All changes to one tag are one edit. So `/a/@x` picks an edit of `/a` whose value mentions `x`.
    let (query, attribute) = query
        .rsplit_once('@')
        .filter(|(path, name)| !name.contains(']') && !path.ends_with('['))
        .unwrap_or((query, ""));
    let part = edit.summary.part;
    let mut versions = edit.summary.hunks.iter().flat_map(|hunk| [&hunk.old, &hunk.new]);
    (!part.is_empty() && part == query)
        || versions.any(|version| path::matches(&version.path, query) && version.text.contains(attribute))
}
