//! `xmldelta delta`

use std::path::{Path, PathBuf};

use super::{Error, Status, files, output};
use crate::patch::algebra::{self, AlgebraError};
use crate::patch::{Patch, Summary, format};
use crate::view::path::shortened;
use crate::view::terminal::excerpt;
use crate::xml::path;

/// A path or a value is cut to this many characters, so that it fits a line.
const WIDTH: usize = 70;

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
    Rebase {
        delta: PathBuf,
        onto: PathBuf,
        #[command(flatten)]
        output: Output,
    },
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
        Command::Rebase { delta, onto, output } => rebase([&delta, &onto], &output),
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

fn rebase(paths: [&Path; 2], output: &Output) -> Result<Status, Error> {
    let patches = [read(paths[0])?, read(paths[1])?];
    let pairs = match algebra::rebase(&patches[0], &patches[1]) {
        Err(AlgebraError::Dependent(pairs)) => pairs,
        result => return output.write(&result?),
    };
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
