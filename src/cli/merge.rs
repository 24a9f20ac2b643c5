//! `xmldelta merge`

use std::path::{Path, PathBuf};

use super::output::{self, counted};
use super::settings::MergeFlags;
use super::validator::Validator;
use super::{Error, Status, files, loss};
use crate::git::config::Config;
use crate::merge::{Fallback, Options, Outcome};
use crate::sides::Three;
use crate::view::terminal::shell_word;
use crate::xml::Content;
use crate::{format, parallel};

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
    #[command(flatten)]
    flags: MergeFlags,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let inputs = read_three(Three { base: &args.base, ours: &args.ours, theirs: &args.theirs })?;
    let config = Config::load();
    let (rules, path) = args.flags.rules.for_file(&args.ours)?;
    let options = Options { rules, path, ..args.flags.options(&config)? };
    let outcome = validated_merge(inputs.each_ref(), options, args.flags.validator(&config), &args.ours)?;
    match &args.output {
        Some(path) => files::replace(path, &outcome.bytes)?,
        None => output::print(&outcome.bytes)?,
    }
    let name = args.output.as_ref().map(|path| path.to_string_lossy());
    report(&outcome, name.as_deref().unwrap_or("<stdout>"), |file| match name {
        Some(_) => format!("xmldelta resolve {file}"),
        None => "run this again with -o FILE, then xmldelta resolve FILE".into(),
    });
    report_loss(&outcome, name.as_deref().unwrap_or("<stdout>"), inputs.each_ref().map(|content| &**content));
    Ok(Status::clean_if(outcome.is_clean()))
}

pub fn read_three(paths: Three<&PathBuf>) -> Result<Three<Content>, Error> {
    let size = paths.ours.metadata().map_or(0, |metadata| metadata.len() as usize);
    // Reading is quick, so it pays for a thread only at many times the usual size.
    parallel::each(size / 16, paths, |path| files::read(path).map(Content::from))
        .transpose()
        .map_err(|(_, error)| error)
}

pub fn validated_merge(
    inputs: Three<&Content>,
    options: Options,
    command: Option<&str>,
    path: &Path,
) -> Result<Outcome, Error> {
    let Some(validator) = command.map(|command| Validator::new(command, path)) else {
        return Ok(format::merge(inputs, &options));
    };
    let outcome =
        format::merge(inputs, &Options { validator: Some(&|bytes| validator.judge(bytes)), ..options });
    validator.finish().map(|()| outcome)
}

/// `next` gives the command to type, from the file's name as a shell word.
pub fn report(outcome: &Outcome, name: &str, next: impl Fn(&str) -> String) {
    let mut lines = Vec::from_iter(outcome.fallback.iter().map(|why| format!("{name}: {why}")));
    let place = |line: usize| if line == 0 { name.to_owned() } else { format!("{name}:{line}") };
    lines.extend(outcome.warnings.iter().map(|warning| format!("{}: {}", place(warning.line), warning.text)));
    lines.extend(
        outcome
            .conflicts
            .iter()
            .map(|conflict| format!("{}: conflict: {}", place(conflict.line), conflict.cause)),
    );
    if !outcome.conflicts.is_empty() {
        lines.push(format!(
            "{}; next: {}",
            counted(outcome.conflicts.len(), "conflict"),
            next(&shell_word(name))
        ));
    } else if outcome.unchecked {
        let advice = if outcome.fallback.as_ref().and_then(Fallback::kept_whole).is_some() {
            "their change is not in it: choose a version"
        } else {
            "read the result before you use it"
        };
        lines.push(format!("{name}: conflict: {advice}"));
    }
    output::say_all(lines);
}

/// Follows [`report`] where a side may have been favoured.
pub fn report_loss(outcome: &Outcome, name: &str, inputs: Three<&[u8]>) {
    output::say_all(loss::by_favor(outcome, inputs).iter().map(|line| format!("{name}: {line}")));
}
