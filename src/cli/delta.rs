//! `xmldelta delta`

use std::path::{Path, PathBuf};

use super::settings::RulesFlag;
use super::{Error, Status, files, output};
use crate::merge::Options;
use crate::patch::algebra::{self, AlgebraError, Rebased};
use crate::patch::{Patch, Summary, format};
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
    fn write(&self, patch: &Patch) -> Result<Status, Error> {
        files::write_or_print(self.output.as_deref(), &written(patch)?).map(|()| Status::Clean)
    }
}

pub fn read(path: &Path) -> Result<Patch, Error> {
    format::read(files::read_or_stdin(path)?).map_err(|error| Error::Delta(path.to_owned(), error))
}

pub fn written(patch: &Patch) -> Result<Vec<u8>, Error> {
    format::write_readable(patch).map(String::into_bytes).map_err(Error::UnreadableDelta)
}

pub fn title(edit: &Summary) -> String {
    format!("{} {}", edit.op, shortened(&edit.path(), WIDTH))
}

pub fn run(command: Command) -> Result<Status, Error> {
    match command {
        Command::List { delta } => list(&read(&delta)?),
        Command::Invert { delta, output } => output.write(&algebra::invert(read(&delta)?)),
        Command::Compose { first, then, output } => {
            let compose =
                |so_far: Patch, next: &PathBuf| Ok::<_, Error>(algebra::compose(&so_far, &read(next)?)?);
            output.write(&then.iter().try_fold(read(&first)?, compose)?)
        }
        Command::Rebase(args) => rebase(&args),
        Command::Split { delta, only, rest, output } => {
            files::require_distinct(rest.as_deref(), output.output.as_deref().as_slice())?;
            let patch = read(&delta)?;
            let picked = picked(&patch, &only)?;
            let [first, second] = algebra::split(&patch, |edit| picked.contains(&edit));
            rest.map(|path| Output { output: Some(path) }.write(&second)).transpose()?;
            output.write(&first)
        }
    }
}

fn list(patch: &Patch) -> Result<Status, Error> {
    let mut lines = Vec::new();
    for (number, edit) in patch.edits() {
        lines.push(format!("{number}. {} {}", edit.op, edit.path()));
        for (sign, end) in edit.hunks.iter().flat_map(|hunk| [("-", &hunk.old), ("+", &hunk.new)]) {
            lines.extend(
                Some(excerpt(&end.text, WIDTH))
                    .filter(|text| !text.is_empty())
                    .map(|text| format!("   {sign} {text}")),
            );
        }
    }
    output::print_lines(lines).map(|()| Status::Clean)
}

fn rebase(args: &Rebase) -> Result<Status, Error> {
    let patches = [read(&args.delta)?, read(&args.onto)?];
    let (rules, path) = args.rules.for_file(args.base.as_ref().unwrap_or(&args.delta))?;
    let options = Options { rules, path, ..Options::default() };
    match &args.base {
        Some(base) => rebase_with_base(&patches, base, &options, &args.output),
        None => rebase_without_base(&patches, args, &options),
    }
}

fn rebase_with_base(
    [patch, onto]: &[Patch; 2],
    base: &Path,
    options: &Options,
    output: &Output,
) -> Result<Status, Error> {
    let Rebased { patch, outcome } = algebra::rebase_with_base(patch, onto, &files::read(base)?, options)
        .map_err(|error| Error::Patch(base.to_owned(), error))?;
    output::say_all(outcome.warnings.iter().map(|notice| notice.text.clone()));
    output::say_all(outcome.conflicts.iter().map(|conflict| format!("conflict: {}", conflict.cause)));
    if let Some(patch) = patch {
        return output.write(&patch);
    }
    output::say("nothing was written; apply each delta to the base and `xmldelta merge` the results");
    Ok(Status::Attention)
}

fn rebase_without_base(patches: &[Patch; 2], args: &Rebase, options: &Options) -> Result<Status, Error> {
    let pairs = match algebra::rebase(&patches[0], &patches[1], options) {
        Err(AlgebraError::Dependent(pairs)) => pairs,
        result => {
            let status = args.output.write(&result?)?;
            if !patches.iter().any(Patch::changes_nothing) {
                output::say(NOT_CHECKED);
            }
            return Ok(status);
        }
    };
    let paths = [&args.delta, &args.onto];
    let edits = patches.each_ref().map(Patch::edits);
    let named = |side: usize, number: Option<usize>| {
        let edit =
            number.and_then(|number| Some(format!("edit {number} ({})", title(edits[side].get(&number)?))));
        format!("{} of {}", edit.unwrap_or("the layout".into()), paths[side].display())
    };
    output::say_all(
        pairs
            .into_iter()
            .map(|(own, other)| format!("not independent: {} and {}", named(0, own), named(1, other))),
    );
    output::say("nothing was written; `xmldelta patch` applies the delta all the same, with conflicts");
    Ok(Status::Attention)
}

fn picked(patch: &Patch, queries: &[String]) -> Result<crate::hash::Set<usize>, Error> {
    let (edits, mut picked) = (patch.edits(), crate::hash::Set::default());
    let range = |text: &str| {
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        Some(first.trim().parse::<usize>().ok()?..=last.trim().parse().ok()?)
    };
    let is_at = |edit: &Summary, query: &str| {
        // A tag is one edit, whichever of its attributes changed.
        let (query, attribute) = query
            .rsplit_once('@')
            .filter(|(path, name)| !name.contains(']') && !path.ends_with('['))
            .unwrap_or((query, ""));
        let mut ends = edit.hunks.iter().flat_map(|hunk| [&hunk.old, &hunk.new]);
        (!edit.part.is_empty() && edit.part == query)
            || ends.any(|end| path::matches(&end.path, query) && end.text.contains(attribute))
    };
    for query in queries {
        let ranges: Option<Vec<_>> = query.split(',').map(range).collect();
        let mut found: Vec<usize> = Vec::new();
        match &ranges {
            Some(ranges)
                if ranges.iter().all(|range| {
                    !range.is_empty()
                        && [range.start(), range.end()].iter().all(|end| edits.contains_key(end))
                }) =>
            {
                found.extend(ranges.iter().cloned().flatten());
            }
            Some(_) => {}
            None => {
                found.extend(edits.iter().filter(|(_, edit)| is_at(edit, query)).map(|(number, _)| number))
            }
        }
        if found.is_empty() {
            return Err(Error::Usage(format!("no edit matches --only {query}; see xmldelta delta list")));
        }
        picked.extend(found);
    }
    Ok(picked)
}
