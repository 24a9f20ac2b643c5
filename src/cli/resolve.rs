//! `xmldelta resolve`

use std::path::{Path, PathBuf};

use super::output::{self, counted};
use super::settings::RulesFlag;
use super::{Error, Status, files};
use crate::git::{attributes, index};
use crate::odf;
use crate::package::is_zip;
use crate::rules::{Rules, Version};
use crate::sides::Role;
use crate::view::conflicts::{self, Entry};
use crate::view::path;
use crate::view::terminal::{excerpt, shell_word};
use crate::write::marked::{self, Marked};
use crate::write::markers::{self, Block};
use crate::write::resolve::{Pick, resolve, resolve_blocks};
use crate::write::{check, encode};
use crate::xml::Document;
use crate::xml::encoding::{self, Encoding};

/// A side is cut to this many characters in the list.
const SIDE_WIDTH: usize = 100;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("action").multiple(false))]
pub struct Args {
    /// [default: the XML files that git has as unmerged]
    files: Vec<PathBuf>,
    /// Show the conflicts, numbered, and change nothing
    #[arg(long, group = "action")]
    list: bool,
    /// Take our side
    #[arg(long, group = "action")]
    ours: bool,
    /// Take their side
    #[arg(long, group = "action")]
    theirs: bool,
    /// Take what was there before
    #[arg(long, group = "action")]
    base: bool,
    /// Take ours, then theirs; refused if that would double a key
    #[arg(long, group = "action")]
    both: bool,
    /// Only the conflict with this number, or those at or below this path; may be repeated
    #[arg(long, value_name = "N|PATH")]
    only: Vec<String>,
    #[command(flatten)]
    rules: RulesFlag,
}

enum Marks {
    Elements(Box<Version>, Vec<Marked>),
    Blocks(String, Vec<Block>),
    Office(Vec<u8>),
}

struct File {
    path: PathBuf,
    encoding: Encoding,
    rules: Rules,
    marks: Marks,
    entries: Vec<Entry>,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let files = if args.files.is_empty() {
        unmerged(&args.rules)?
    } else {
        args.files.iter().map(|path| File::open(path, &args.rules)).collect::<Result<_, _>>()?
    };
    let selections: Vec<Vec<usize>> = files.iter().map(|file| file.select(&args.only)).collect();
    if selections.iter().all(Vec::is_empty) {
        if !args.only.is_empty() {
            return Err(Error::Usage(format!(
                "no conflict matches --only {}; see xmldelta resolve --list",
                args.only.join(", ")
            )));
        }
        output::say("no conflicts to resolve");
        return Ok(Status::Clean);
    }
    let picks = [
        (args.ours, Pick::One(Role::Ours)),
        (args.theirs, Pick::One(Role::Theirs)),
        (args.base, Pick::One(Role::Base)),
        (args.both, Pick::Both),
    ];
    let Some((_, pick)) = picks.into_iter().find(|&(given, _)| given) else {
        output::print_lines(files.iter().zip(&selections).flat_map(|(file, selected)| file.list(selected)))?;
        output::say(
            "next: xmldelta resolve --ours, --theirs, --base or --both, with --only N for one conflict",
        );
        return Ok(Status::Attention);
    };
    // All are resolved before any is written, so that a refusal changes nothing.
    let chosen = files.iter().zip(&selections).filter(|(_, selected)| !selected.is_empty());
    let results = chosen
        .map(|(file, selected)| Ok((file, selected.len(), file.resolved(selected, pick)?)))
        .collect::<Result<Vec<_>, Error>>()?;
    let mut clean =
        files.iter().zip(&selections).all(|(file, selected)| file.entries.is_empty() || !selected.is_empty());
    for (file, count, bytes) in results {
        files::replace(&file.path, &bytes)?;
        let (name, left) = (
            file.path.to_string_lossy(),
            File::read(&file.path, &bytes, &args.rules).map_or(0, |file| file.entries.len()),
        );
        let next =
            if left == 0 { format!("next: git add {}", shell_word(&name)) } else { format!("{left} left") };
        output::say(format!("{name}: resolved {}; {next}", counted(count, "conflict")));
        clean &= left == 0;
    }
    Ok(Status::clean_if(clean))
}

fn unmerged(rules: &RulesFlag) -> Result<Vec<File>, Error> {
    let mut found = Vec::new();
    for entry in attributes::keep_ours(index::unmerged()?, |entry| &entry.path)? {
        let Some(bytes) = files::read_if_present(&entry.path)? else { continue };
        match File::read(&entry.path, &bytes, rules) {
            Err(error @ (Error::Xml(..) | Error::Office(..))) => output::say(format!("{error}; skipped")),
            other => found.push(other?),
        }
    }
    Ok(found)
}

impl File {
    fn open(path: &Path, rules: &RulesFlag) -> Result<File, Error> {
        File::read(path, &files::read(path)?, rules)
    }

    fn read(path: &Path, bytes: &[u8], rules: &RulesFlag) -> Result<File, Error> {
        match odf::is_office(bytes).then(|| odf::settle::conflicts(bytes)) {
            Some(Ok(found)) if is_zip(bytes) || !found.is_empty() => {
                let (encoding, rules, entries) =
                    (Encoding::default(), Rules::default(), conflicts::of_office(found));
                return Ok(File {
                    path: path.to_owned(),
                    encoding,
                    rules,
                    marks: Marks::Office(bytes.to_vec()),
                    entries,
                });
            }
            Some(Err(error)) if is_zip(bytes) => return Err(Error::Office(path.to_owned(), error)),
            _ => {}
        }
        let unreadable = |error| Error::Xml(path.to_owned(), error);
        let (text, encoding) = encoding::decode(bytes).map_err(unreadable)?;
        let (user, rules_path) = rules.for_file(path)?;
        let blocks = markers::find(&text);
        if !blocks.is_empty() {
            let ours = resolve_blocks(&text, &blocks.iter().collect::<Vec<_>>(), Pick::One(Role::Ours));
            let document = ours.and_then(|ours| Document::parse(ours, encoding).ok());
            let (rules, entries) = (
                Rules::select(&user, &rules_path, &Vec::from_iter(&document)),
                conflicts::of_blocks(&text, &blocks),
            );
            return Ok(File {
                path: path.to_owned(),
                encoding,
                rules,
                marks: Marks::Blocks(text, blocks),
                entries,
            });
        }
        let document = Document::parse(text, encoding).map_err(unreadable)?;
        let rules = Rules::select(&user, &rules_path, &[&document]);
        let version = Version::for_checking(document, &rules);
        let read = marked::elements(&version).into_iter().map(|id| marked::read(&version, id));
        let marked =
            read.collect::<Result<Vec<_>, _>>().map_err(|error| Error::Mark(path.to_owned(), error))?;
        let entries = conflicts::of_elements(&version, &marked);
        Ok(File {
            path: path.to_owned(),
            encoding,
            rules,
            marks: Marks::Elements(version.into(), marked),
            entries,
        })
    }

    /// The conflicts that were asked for, and the rest of their groups.
    fn select(&self, only: &[String]) -> Vec<usize> {
        let named = |index: usize, query: &String| match query.parse::<usize>() {
            Ok(number) => number == index + 1,
            Err(_) => crate::xml::path::matches(&self.entries[index].path, query),
        };
        let asked = |&index: &usize| only.is_empty() || only.iter().any(|query| named(index, query));
        let all = 0..self.entries.len();
        let groups: crate::hash::Set<&String> =
            all.clone().filter(asked).filter_map(|index| self.entries[index].group.as_ref()).collect();
        all.filter(|index| {
            asked(index) || self.entries[*index].group.as_ref().is_some_and(|group| groups.contains(group))
        })
        .collect()
    }

    fn list(&self, selected: &[usize]) -> Vec<String> {
        let mut lines = Vec::new();
        for &index in selected {
            let entry = &self.entries[index];
            let line = if entry.line == 0 { String::new() } else { format!(":{}", entry.line) };
            let group = entry
                .group
                .as_ref()
                .map(|group| format!(" (group {group}: resolved together)"))
                .unwrap_or_default();
            lines.push(
                format!("{}. {}{line} {}", index + 1, self.path.display(), entry.path).trim_end().to_owned(),
            );
            lines.push(format!("   {}{group}", entry.cause));
            for role in Role::ALL.into_iter().filter(|&role| {
                role != Role::Base || matches!(self.marks, Marks::Elements(..)) || entry.sides.base.is_some()
            }) {
                let side =
                    entry.sides[role].as_deref().map_or("(nothing)".into(), |text| excerpt(text, SIDE_WIDTH));
                lines.push(format!("   {:8}{side}", format!("{}:", role.name())));
            }
        }
        lines
    }

    fn text_with(&self, selected: &[usize], pick: Pick) -> Result<String, Error> {
        match &self.marks {
            Marks::Office(_) => Err(Error::Internal),
            Marks::Elements(version, marked) => {
                let chosen: Vec<Marked> = selected.iter().map(|&index| marked[index].clone()).collect();
                resolve(version, &chosen, pick).map_err(|error| Error::Mark(self.path.clone(), error))
            }
            Marks::Blocks(text, blocks) => {
                resolve_blocks(text, &selected.iter().map(|&index| &blocks[index]).collect::<Vec<_>>(), pick)
                    .ok_or_else(|| {
                        Error::Refused(
                            self.path.clone(),
                            "these markers do not show the base (merge.conflictStyle=diff3 would)".into(),
                        )
                    })
            }
        }
    }

    fn resolved(&self, selected: &[usize], pick: Pick) -> Result<Vec<u8>, Error> {
        if let Marks::Office(bytes) = &self.marks {
            return odf::settle::resolve(bytes, selected, pick)
                .map_err(|error| Error::Refused(self.path.clone(), error.to_string()));
        }
        // Other blocks of markers may remain; they are read as ours for the checks.
        let version = |pick| {
            let text = self.text_with(selected, pick)?;
            let rest = markers::find(&text);
            let whole = resolve_blocks(&text, &rest.iter().collect::<Vec<_>>(), Pick::One(Role::Ours))
                .unwrap_or_default();
            Ok::<_, Error>(
                Document::parse(whole, self.encoding)
                    .map(|document| Version::for_checking(document, &self.rules)),
            )
        };
        let refused = |why: String| Error::Refused(self.path.clone(), why);
        match (version(pick)?, version(Pick::One(Role::Ours))?) {
            (Err(error), Ok(_)) => {
                return Err(refused(format!("the result would not be well-formed ({error})")));
            }
            (Ok(result), Ok(ours)) if pick == Pick::Both => {
                let theirs = version(Pick::One(Role::Theirs))?.ok();
                if let Some(doubled) =
                    check::new_duplicates(&result, [&ours, theirs.as_ref().unwrap_or(&ours)]).next()
                {
                    return Err(refused(format!(
                        "--both would double {}",
                        path::Paths::new(&result).of(doubled[1])
                    )));
                }
                if result.root().is_none() && ours.root().is_some() {
                    return Err(refused("--both would give the file two root elements".into()));
                }
            }
            _ => {}
        }
        encode::bytes(self.text_with(selected, pick)?, self.encoding)
            .map_err(|error| Error::Encoding(self.path.clone(), error))
    }
}
