//! `xmldelta install` and `xmldelta uninstall`: set up git's config, the attributes and the pre-commit hook,
//! and take them out again.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::hook::place::{self, Place};
use super::{Error, Status, files, hook, other_tools, output, snippet};
use crate::git::origins::{self, Definition, Scope};
use crate::git::setup::{self, Part};
use crate::git::{Git, attributes, discover, home, index};

#[derive(clap::Args)]
pub struct InstallArgs {
    /// For all your repositories, not only this one
    #[arg(long)]
    global: bool,
    /// Also add the lines that hand XML files to xmldelta: to .gitattributes, or with --global to your own attributes file
    #[arg(long)]
    attributes: bool,
    /// Also run `xmldelta check --staged` before each commit in this repository
    #[arg(long)]
    hook: bool,
    /// Set up merging alone, and leave `git diff`, `git log -p` and `git blame` to git
    #[arg(long)]
    merge_only: bool,
}

#[derive(clap::Args)]
pub struct UninstallArgs {
    /// Undo `install --global`
    #[arg(long)]
    global: bool,
}

fn scope(global: bool) -> Result<Scope, Error> {
    if global {
        return Ok(Scope::Global);
    }
    let outside = |error| Error::Usage(format!("{error}; run this in a repository, or add --global"));
    Git::new(["rev-parse", "--git-dir"]).output().map(|_| Scope::Repository).map_err(outside)
}

/// The file into which `--attributes` writes its lines.
fn attributes_file(scope: Scope) -> Result<PathBuf, Error> {
    if scope == Scope::Repository {
        // A bare repository has no work tree and ignores a committed `.gitattributes`.
        // It reads `info/attributes` in its git directory instead.
        let committed =
            Git::new(["rev-parse", "--show-toplevel"]).path().map(|root| root.join(".gitattributes"));
        return Ok(committed.or_else(|_| Git::new(["rev-parse", "--git-path", "info/attributes"]).path())?);
    }
    let is_for_all = |found: &Definition| found.scope != Some(Scope::Repository);
    let configured = origins::paths("core.attributesfile").into_iter().rfind(is_for_all);
    configured
        .map(|found| found.path())
        .or(home::config_folder().map(|folder| folder.join("git/attributes")))
        .ok_or_else(|| Error::Usage("HOME is not set".into()))
}

/// A line that could be added to the attributes.
struct Offer {
    line: String,
    /// A path that the line matches. Git is asked about it, to learn whether the line is needed.
    sample: PathBuf,
}

/// The attribute lines to offer. For a repository, these are the lines for `*.xml` and for each kind of XML
/// file that it tracks, unless that kind has a `merge` attribute already. For a global install, they are all
/// the lines of `gitattributes.example`.
fn missing_lines(scope: Scope) -> Result<Vec<String>, Error> {
    if scope == Scope::Global {
        return Ok(attributes::example_lines().map(str::to_owned).collect());
    }
    let tracked: Vec<PathBuf> =
        index::tracked().unwrap_or_default().into_iter().map(|entry| entry.path).collect();
    let mut offers = Vec::new();
    for line in attributes::example_lines() {
        let extension = attributes::extension_of(line);
        let is_tracked =
            || tracked.iter().any(|path| path.extension().is_some_and(|found| found == extension));
        if extension == "xml" || is_tracked() {
            offers.push(Offer { line: line.to_owned(), sample: format!("any.{extension}").into() });
        }
    }
    for found in discover::xml_among(&tracked) {
        if let Some(sample) = found.paths.into_iter().next() {
            offers.push(Offer { line: attributes::line_for(&found.pattern), sample });
        }
    }
    let samples: Vec<PathBuf> = offers.iter().map(|offer| offer.sample.clone()).collect();
    let drivers = attributes::values("merge", &samples)?;
    let missing = offers.into_iter().zip(drivers).filter(|(_, driver)| driver == attributes::UNSPECIFIED);
    Ok(missing.map(|(offer, _)| offer.line).collect())
}

/// Adds the lines to our block in the attributes file, and keeps the lines that the block already has.
fn add_lines(path: &Path, missing: &[String]) -> Result<(), Error> {
    if path.is_symlink() && path.ends_with(".gitattributes") {
        return Err(Error::Refused(path.to_owned(), "git ignores a .gitattributes that is a symlink".into()));
    }
    let text = files::read_if_present(path)?;
    let mut lines = snippet::lines_in(text.as_deref().unwrap_or_default());
    for line in missing {
        let is_for_same_files =
            |old: &&mut String| attributes::without_diff(old) == attributes::without_diff(line);
        match lines.iter_mut().find(is_for_same_files) {
            // Only one of the two can lack the `diff` attribute, and that is never taken away.
            Some(old) if old.len() < line.len() => old.clone_from(line),
            Some(_) => {}
            None => lines.push(line.clone()),
        }
    }
    files::create_parent(path)?;
    // In this file a later line wins. So the block goes first, and the user's own lines, such as those of
    // Git LFS, keep their effect. Only a byte order mark, which must stay first, sends the block to the end.
    let offset = match &text {
        Some(text) if text.starts_with("\u{feff}".as_bytes()) => text.len(),
        _ => 0,
    };
    files::replace(path, &snippet::with_block(text.as_deref(), offset, &(lines.join("\n") + "\n")))
}

/// Writes git's config, and says what was done.
fn register(scope: Scope, merge_only: bool) -> Result<Vec<String>, Error> {
    let binary =
        std::env::current_exe().map_or("xmldelta".into(), |path| path.to_string_lossy().into_owned());
    setup::register(scope, Part::Merge, &binary)?;
    let reach = if scope == Scope::Global { "for all your repositories" } else { "in this repository" };
    let mut said = Vec::new();
    if merge_only {
        setup::unregister(scope, Part::Diff)?;
        said.push(format!("Registered xmldelta's merge driver {reach}."));
        for file in files_of(Part::Diff.definitions()) {
            said.push(format!("Its diff drivers are still registered in {}.", file.display()));
        }
    } else {
        setup::register(scope, Part::Diff, &binary)?;
        said.push(format!("Registered xmldelta {reach}."));
    }
    if let Some(file) = setup::overriding_file(scope, &binary) {
        let file = file.display();
        said.push(format!(
            "But {file} is included later, and its merge.xmldelta.driver wins: remove it there."
        ));
    }
    Ok(said)
}

fn files_of(definitions: impl IntoIterator<Item = Definition>) -> BTreeSet<PathBuf> {
    definitions.into_iter().filter_map(|found| found.file).collect()
}

/// Adds the missing attribute lines if that is asked for, and otherwise names them. `command` is how to run
/// `install` again.
fn offer_attributes(args: &InstallArgs, scope: Scope, command: &str) -> Result<Vec<String>, Error> {
    let (path, mut missing) = (attributes_file(scope)?, missing_lines(scope)?);
    if args.merge_only {
        missing = missing.iter().map(|line| attributes::without_diff(line).to_owned()).collect();
    } else if args.attributes && scope == Scope::Repository {
        missing.extend(lines_completed_with_diff(&path)?);
    }
    let indented = missing.iter().map(|line| format!("    {line}"));
    Ok(if missing.is_empty() {
        Vec::new()
    } else if args.attributes {
        add_lines(&path, &missing)?;
        vec![format!("Added {} to {}.", output::counted(missing.len(), "line"), path.display())]
    } else if args.global {
        let advice =
            format!("In a repository, add this to .gitattributes, or run `{command} --attributes` there:");
        [advice].into_iter().chain(indented.take(1)).collect()
    } else {
        let advice = format!("Add this to {}, or run `{command} --attributes`:", path.display());
        [advice].into_iter().chain(indented).collect()
    })
}

/// The lines that `--merge-only` has put into our block, as a full install would write them.
fn lines_completed_with_diff(path: &Path) -> Result<Vec<String>, Error> {
    let lines = snippet::lines_in(&files::read_if_present(path)?.unwrap_or_default());
    let patterns =
        lines.iter().filter_map(|line| line.strip_suffix(&format!(" merge={}", attributes::DRIVER)));
    Ok(patterns.map(attributes::line_for).collect())
}

pub fn install(args: InstallArgs) -> Result<Status, Error> {
    let scope = scope(args.global)?;
    // If the hook cannot be added, that should be known before anything is written.
    let place = args.hook.then(hook::prepare).transpose()?;
    let command = if args.merge_only { "xmldelta install --merge-only" } else { "xmldelta install" };
    let mut said = register(scope, args.merge_only)?;
    said.extend(offer_attributes(&args, scope, command)?);
    if let Some(place) = place {
        hook::install(&place)?;
        said.push(format!("{} now runs `xmldelta check --staged`.", place.script.display()));
    } else if !hook::is_installed() {
        said.push(format!(
            "Recommended: `{command} --hook`. A conflict is well-formed XML, so it can be committed by mistake."
        ));
    }
    for hindrance in other_tools::hindrances() {
        said.extend([format!("Note: {}. The cure:", hindrance.what), format!("    {}", hindrance.cure)]);
    }
    output::print_lines(said)?;
    Ok(Status::Clean)
}

pub fn uninstall(args: UninstallArgs) -> Result<Status, Error> {
    let scope = scope(args.global)?;
    let mut said = Vec::new();
    if setup::unregister(scope, Part::Diff)? | setup::unregister(scope, Part::Merge)? {
        said.push("Removed xmldelta from git config.".to_owned());
    }
    let left = Part::BOTH.into_iter().flat_map(Part::definitions).filter(|found| found.scope == Some(scope));
    for file in files_of(left) {
        let file = file.display();
        said.push(format!(
            "xmldelta is still registered in {file}, which git also reads here: remove it there."
        ));
    }
    let removed_from = |path: &Path| format!("Removed xmldelta's lines from {}.", path.display());
    let attributes = attributes_file(scope)?;
    if snippet::remove(&attributes, "")? {
        said.push(removed_from(&attributes));
    }
    for place in hook_places(scope)? {
        said.extend(hook::uninstall(&place)?.map(removed_from));
    }
    if said.is_empty() {
        said.push(format!(
            "Nothing to remove{}.",
            if args.global { "" } else { " here; a global set-up needs --global" }
        ));
    }
    output::print_lines(said)?;
    Ok(Status::Clean)
}

/// The hooks that an uninstall of this scope may change. Version 0.1 also wrote into a hook that all repositories
/// share, and only a global uninstall touches that.
fn hook_places(scope: Scope) -> Result<Vec<Place>, Error> {
    Ok(match scope {
        Scope::Global => place::shared_folders().iter().map(|folder| Place::in_folder(folder)).collect(),
        Scope::Repository => Vec::from_iter(Some(Place::find()?).filter(|place| !place.is_shared())),
    })
}
