//! `xmldelta diff`: compares two files or two folders, and prints the changes in one of five formats.

use std::collections::BTreeSet;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::{ColorChoice, ValueEnum};

use super::settings::RulesFlag;
use super::{Error, Status, files, output, strict};
use crate::diff::Age;
use crate::git::config::{Config, wants_colour};
use crate::git::history::History;
use crate::git::{Git, with_slashes};
use crate::patch::Both;
use crate::rules::comparing::{IgnoredList, Tolerance};
use crate::view::comparison::{self, Comparison, Input, Options};
use crate::view::ignore::Ignore;
use crate::view::text::{self, Style};
use crate::view::{annotated, html, json};
use crate::xml::encode;
use crate::xml::{Document, encoding};
use crate::{api, format};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For reading in a terminal
    Text,
    /// A file for `xmldelta patch`
    Delta,
    /// One entry for each change
    Json,
    /// One self-contained page, side by side
    Html,
    /// The new document, with the changes marked in it; for Word and Writer, as tracked changes
    Annotated,
}

#[derive(clap::Args)]
pub struct Args {
    /// A file, a folder, `-` for standard input, or REVISION:PATH
    old: PathBuf,
    /// The same, for the newer version
    new: PathBuf,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Write the result here [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print nothing; only the exit status tells
    #[arg(short, long)]
    quiet: bool,
    /// Only count the changes
    #[arg(long, conflicts_with = "format")]
    stat: bool,
    /// Words of context on either side of a change
    #[arg(short = 'U', long, value_name = "WORDS", default_value_t = text::DEFAULT_CONTEXT as u16)]
    context: u16,
    /// Show changes of layout too, and count them as differences
    #[arg(long)]
    layout: bool,
    /// comments, pis, doctype, whitespace, case, namespaces, order, element:NAME, attribute:NAME, or a path such as
    /// //run/@started; may be repeated
    #[arg(long, value_name = "WHAT")]
    ignore: Vec<IgnoredList>,
    /// Numbers this near each other are equal: 0.01, 2%, or PATH=0.01; may be repeated
    #[arg(long, value_name = "LIMIT")]
    tolerance: Vec<Tolerance>,
    /// Do not use the ignores and tolerances of the rules file
    #[arg(long)]
    no_rules_ignore: bool,
    /// Exit with 2 if a file is neither well-formed XML nor an office document
    #[arg(long)]
    strict: bool,
    /// `auto` follows the terminal, NO_COLOR and git's color.diff
    #[arg(long, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    color: ColorChoice,
    #[command(flatten)]
    rules: RulesFlag,
}

impl Args {
    fn options(&self, path: &Path) -> Result<Options, Error> {
        let (rules, path) = self.rules.for_file(path)?;
        let ignore = Ignore {
            list: self.ignore.iter().flat_map(|list| list.0.clone()).collect(),
            tolerances: self.tolerance.clone(),
            follows_rules: !self.no_rules_ignore && !self.is_exact(),
        };
        Ok(Options { rules, path, ignore, layout: self.layout, values: self.format == Format::Json })
    }

    /// Whether the format gives both versions exactly, so that nothing can be left out of it.
    fn is_exact(&self) -> bool {
        matches!(self.format, Format::Annotated | Format::Delta)
    }

    fn check_if_strict(&self, path: &Path, bytes: Option<&[u8]>) -> Result<(), Error> {
        bytes.filter(|_| self.strict).map_or(Ok(()), |bytes| strict::check(path, bytes))
    }
}

pub fn run(args: Args) -> Result<Status, Error> {
    let folders = args.old.is_dir() && args.new.is_dir();
    if args.old == Path::new("-") && args.new == args.old {
        return Err(Error::Usage("only one of the two can be standard input".into()));
    }
    if args.is_exact() && (folders || !args.ignore.is_empty() || !args.tolerance.is_empty()) {
        return Err(Error::Usage(
            "--format annotated and delta give both versions exactly, so they take neither folders nor --ignore nor --tolerance".into(),
        ));
    }
    let report =
        if folders { draw(&compare_folders(&args)?, Headings::Shown, &args)? } else { compare_files(&args)? };
    match &args.output {
        _ if args.quiet => {}
        Some(path) => files::replace(path, &report.bytes)?,
        None => output::print(&report.bytes)?,
    }
    Ok(Status::clean_if(!report.differs))
}

/// What the command prints, and what its exit status says.
struct Report {
    bytes: Vec<u8>,
    differs: bool,
}

/// Whether the text format puts each file's name above its changes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Headings {
    Shown,
    Hidden,
}

fn draw(comparisons: &[Comparison], headings: Headings, args: &Args) -> Result<Report, Error> {
    let text = match args.format {
        _ if args.quiet => String::new(),
        Format::Json => json::write(comparisons).map_err(|_| Error::Internal)?,
        Format::Html => html::write(comparisons),
        _ => as_text(comparisons, headings, args),
    };
    Ok(Report { bytes: text.into_bytes(), differs: comparisons.iter().any(|comparison| comparison.differs) })
}

fn as_text(comparisons: &[Comparison], headings: Headings, args: &Args) -> String {
    let colour = match args.color {
        _ if args.stat => false,
        ColorChoice::Auto => args.output.is_none() && wants_colour(&Config::load()),
        choice => choice == ColorChoice::Always,
    };
    let style = Style { colour, context: args.context.into() };
    let mut out = String::new();
    for comparison in comparisons {
        let name = &comparison.new.name;
        if args.stat {
            out += &style.heading(&format!("{name}: {}", text::summary(comparison)));
            continue;
        }
        if headings == Headings::Shown {
            out += &style.heading(&format!("=== {name}"));
        }
        out += &text::write(comparison, style);
    }
    out
}

fn compare_files(args: &Args) -> Result<Report, Error> {
    let (old, new) = (read(&args.old)?, read(&args.new)?);
    args.check_if_strict(&args.old, Some(&old))?;
    args.check_if_strict(&args.new, Some(&new))?;
    // Rules are chosen by the file's path, which in `HEAD:pom.xml` is what follows the colon.
    let in_revision = args.new.to_str().filter(|_| !args.new.exists()).and_then(|name| name.split_once(':'));
    let options = args.options(in_revision.map_or(&args.new, |(_, path)| Path::new(path)))?;
    match args.format {
        Format::Delta => as_delta(Both { old: &old, new: &new }, options, args),
        Format::Annotated => as_annotated(Both { old: &old, new: &new }, &options, args),
        Format::Text | Format::Json | Format::Html => {
            let old = Input { name: &args.old.to_string_lossy(), bytes: Some(&old) };
            let new = Input { name: &args.new.to_string_lossy(), bytes: Some(&new) };
            draw(&[comparison::compare(old, new, &options)], Headings::Hidden, args)
        }
    }
}

/// A delta holds layout too, so any change is a difference.
fn as_delta(files: Both<&[u8]>, Options { rules, path, .. }: Options, args: &Args) -> Result<Report, Error> {
    let options = api::Options::default().parsed_rules(rules, path);
    let versions = files.map(api::Document::unparsed);
    let delta = api::diff_with_culprit(versions.each_ref(), &options).map_err(|(age, error)| {
        Error::Source(if age == Age::Old { &args.old } else { &args.new }.clone(), error)
    })?;
    Ok(Report { bytes: super::delta::written(&delta)?, differs: delta.0.digests.old != delta.0.digests.new })
}

fn as_annotated(files: Both<&[u8]>, options: &Options, args: &Args) -> Result<Report, Error> {
    if let Some(bytes) = redline(&files, args)? {
        let [old, new] = [files.old, files.new].map(|bytes| Input { name: "", bytes: Some(bytes) });
        return Ok(Report { bytes, differs: comparison::compare(old, new, options).differs });
    }
    let [old_charset, new_charset] = encoding::common_charsets([files.old, files.new]);
    let parse = |path: &Path, bytes: &[u8], charset| {
        let office = comparison::office_xml(bytes).map_err(|error| Error::Office(path.to_owned(), error))?;
        Document::read_as(office.as_ref().map_or(bytes, String::as_bytes), charset)
            .map_err(|error| Error::Xml(path.to_owned(), error))
    };
    let old = parse(&args.old, files.old, old_charset)?;
    let new = parse(&args.new, files.new, new_charset)?;
    let encoding = new.encoding();
    let (marked, differs) = comparison::with_delta([old, new], options, |delta| {
        (annotated::write(delta), comparison::differs(delta, options))
    });
    let bytes = encode::bytes(marked, encoding).map_err(|error| Error::Encoding(args.new.clone(), error))?;
    Ok(Report { bytes, differs })
}

/// `None` unless both files are texts of one office format.
fn redline(files: &Both<&[u8]>, args: &Args) -> Result<Option<Vec<u8>>, Error> {
    let formats = files.each_ref().map(|bytes| format::Format::of(bytes));
    let Some(office) = formats.new.office().filter(|&office| formats.old.office() == Some(office)) else {
        return Ok(None);
    };
    let redline = office.redline(files.old, files.new).map_err(|error| {
        let is_old_sound = office.view(files.old).is_ok();
        Error::Office(if is_old_sound { &args.new } else { &args.old }.clone(), error)
    })?;
    let is_printed = args.output.is_none() && !args.quiet && std::io::stdout().is_terminal();
    if redline.is_some() && formats.new.is_package() && is_printed {
        return Err(Error::Usage("the redline is a document; name its file with --output".into()));
    }
    Ok(redline.map(|redline| {
        output::say_all(redline.notices);
        redline.bytes
    }))
}

/// Reads a file, standard input, or `REVISION:PATH`. A file wins if one has such a name.
fn read(source: &Path) -> Result<Vec<u8>, Error> {
    // The colon in `C:\a.xml` names no revision.
    let is_file = source.exists() || source.is_absolute();
    let Some(name) = source.to_str().filter(|name| name.contains(':') && !name.starts_with('-') && !is_file)
    else {
        return files::read_or_stdin(source);
    };
    // git2 knows neither `REV:./PATH` nor `:PATH`, and cannot open every kind of repository.
    let from_git = |_| Git::new(["cat-file", "blob", name]).output();
    Ok(History::open().and_then(|history| history.blob(name)).or_else(from_git)?)
}

/// One comparison for each file whose bytes differ, or that only one folder has.
fn compare_folders(args: &Args) -> Result<Vec<Comparison>, Error> {
    let mut names = BTreeSet::new();
    list_files(&args.old, Path::new(""), &mut names)?;
    list_files(&args.new, Path::new(""), &mut names)?;
    let mut comparisons = Vec::new();
    for relative in names {
        let (old_path, new_path) = (args.old.join(&relative), args.new.join(&relative));
        let (old, new) = (read_entry(&old_path)?, read_entry(&new_path)?);
        args.check_if_strict(&old_path, old.as_deref())?;
        args.check_if_strict(&new_path, new.as_deref())?;
        if old != new {
            let name = with_slashes(&relative.to_string_lossy());
            let options = args.options(&new_path)?;
            comparisons.push(comparison::compare(
                Input { name: &name, bytes: old.as_deref() },
                Input { name: &name, bytes: new.as_deref() },
                &options,
            ));
        }
    }
    Ok(comparisons)
}

/// The bytes of a file, or `None` if there is none. As in git, a symbolic link is not followed, and its
/// content is the name of its target.
fn read_entry(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match std::fs::read_link(path) {
        Ok(target) => Ok(Some(target.into_os_string().into_encoded_bytes())),
        Err(_) => path.is_file().then(|| files::read(path)).transpose(),
    }
}

/// Adds the files at any depth below `root/relative` to `names`, with paths that are relative to `root`.
fn list_files(root: &Path, relative: &Path, names: &mut BTreeSet<PathBuf>) -> Result<(), Error> {
    let folder = root.join(relative);
    for found in folder.read_dir().map_err(Error::io(&folder))? {
        let found = found.map_err(Error::io(&folder))?;
        let is_folder = found.file_type().map_err(Error::io(&folder))?.is_dir();
        if found.file_name() == ".git" {
            continue;
        }
        let name = relative.join(found.file_name());
        if is_folder {
            list_files(root, &name, names)?;
        } else {
            names.insert(name);
        }
    }
    Ok(())
}
