//! `xmldelta merge`

use std::path::{Path, PathBuf};

use super::settings::{MergeFlags, shows_base};
use super::validator::Validator;
use super::{Error, Status, files, output, report};
use crate::api::{self, Document, Merged, Options};
use crate::git::config::Config;
use crate::parallel;
use crate::sides::Three;

/// Reading a file is this many times quicker than parsing it, so it pays for a thread only at that many times the size.
const READING_SPEEDUP: usize = 16;

#[derive(clap::Args)]
pub struct Args {
    /// The version that both started from; empty if both added the file
    base: PathBuf,
    /// Your version
    ours: PathBuf,
    /// The version to merge in
    theirs: PathBuf,
    /// Write the result here [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For rules that go by path: where the file lies in the work tree, if OURS is a temporary copy
    #[arg(long, value_name = "PATH")]
    path: Option<String>,
    #[command(flatten)]
    flags: MergeFlags,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let inputs = read_three(Three { base: &args.base, ours: &args.ours, theirs: &args.theirs })?;
    let config = args.flags.config()?;
    let (rules, path) = args.flags.rules.for_file(&args.ours)?;
    let options = args.flags.options(&config)?.parsed_rules(rules, args.path.unwrap_or(path));
    let merged = validated_merge(inputs.each_ref(), &options, args.flags.validator(&config), &args.ours)?;
    let merged = in_conflict_style(merged, inputs.each_ref(), options, &config);
    let name = args.output.as_ref().map_or("<stdout>".into(), |path| path.to_string_lossy());
    let mut messages = report::outcome_lines(&merged, &name, |file| match args.output {
        Some(_) => format!("xmldelta resolve {file}"),
        None => "run this again with -o FILE, then xmldelta resolve FILE".into(),
    });
    messages.extend(report::loss_lines(&merged, &name, inputs.each_ref()));
    match &args.output {
        Some(path) => files::replace(path, merged.as_bytes())?,
        None => output::print(merged.as_bytes())?,
    }
    output::say_all(messages);
    Ok(Status::clean_if(merged.is_clean()))
}

/// A line merge has git's markers even if nobody asked for them. If `config` may lack their style, see
/// [`MergeFlags::config`], this asks for it now, and merges again if it is not the default.
pub fn in_conflict_style(
    merged: Merged,
    inputs: Three<&Document>,
    options: Options,
    config: &Config,
) -> Merged {
    let has_line_conflicts = merged.fallback().is_some() && !merged.outcome.conflicts.is_empty();
    if has_line_conflicts && config.is_empty() && shows_base(&Config::load()) {
        api::merge(inputs.base, inputs.ours, inputs.theirs, &options.markers_show_base(true))
    } else {
        merged
    }
}

pub fn read_three(paths: Three<&PathBuf>) -> Result<Three<Document>, Error> {
    let size = paths.ours.metadata().map_or(0, |metadata| metadata.len() as usize);
    parallel::each(size / READING_SPEEDUP, paths, |path| files::read(path).map(Document::unparsed))
        .transpose()
        .map_err(|(_, error)| error)
}

/// Merges the versions of the file at `path`. `command` is the user's validator, if there is one.
pub fn validated_merge(
    Three { base, ours, theirs }: Three<&Document>,
    options: &Options,
    command: Option<&str>,
    path: &Path,
) -> Result<Merged, Error> {
    let Some(command) = command else { return Ok(api::merge(base, ours, theirs, options)) };
    let validator = Validator::new(command, path);
    let merged = api::merge_validated(base, ours, theirs, options, |bytes| validator.judge(bytes));
    validator.finish()?;
    Ok(merged)
}
