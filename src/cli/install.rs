//! `xmldelta install` and `xmldelta uninstall`: set up git's config, the attributes and the pre-commit hook,
//! and take them out again.

use std::path::{Path, PathBuf};

use super::{Error, Status, files, hook, output, snippet};
use crate::git::setup::{self, Scope};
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
    let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let folder = variable("XDG_CONFIG_HOME").or_else(|| Some(home::folder()?.join(".config")));
    let configured = Git::new(["config", "--global", "--path", "core.attributesFile"]).path().ok();
    configured
        .or(folder.map(|folder| folder.join("git/attributes")))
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
    let new: Vec<String> = missing.iter().filter(|line| !lines.contains(line)).cloned().collect();
    lines.extend(new);
    files::create_parent(path)?;
    // In this file a later line wins. So the block goes first, and the user's own lines, such as those of
    // Git LFS, keep their effect. Only a byte order mark, which must stay first, sends the block to the end.
    let offset = match &text {
        Some(text) if text.starts_with("\u{feff}".as_bytes()) => text.len(),
        _ => 0,
    };
    files::replace(path, &snippet::with_block(text.as_deref(), offset, &(lines.join("\n") + "\n")))
}

pub fn install(args: InstallArgs) -> Result<Status, Error> {
    let scope = scope(args.global)?;
    if args.hook {
        // Outside of a repository this fails, and it should do so before anything is written.
        hook::path()?;
    }
    let binary =
        std::env::current_exe().map_or("xmldelta".into(), |path| path.to_string_lossy().into_owned());
    setup::register(scope, &binary)?;
    let mut said = vec![format!(
        "Registered xmldelta {}.",
        if args.global { "for all your repositories" } else { "in this repository" }
    )];
    let (path, missing) = (attributes_file(scope)?, missing_lines(scope)?);
    if args.attributes && !missing.is_empty() {
        add_lines(&path, &missing)?;
        said.push(format!("Added {} to {}.", output::counted(missing.len(), "line"), path.display()));
    } else if args.global {
        said.push(
            "In a repository, add this to .gitattributes, or run `xmldelta install --attributes` there:"
                .into(),
        );
        said.extend(missing.iter().take(1).map(|line| format!("    {line}")));
    } else if !missing.is_empty() {
        said.push(format!("Add this to {}, or run `xmldelta install --attributes`:", path.display()));
        said.extend(missing.iter().map(|line| format!("    {line}")));
    }
    if args.hook {
        said.push(format!("{} now runs `xmldelta check --staged`.", hook::install(&binary)?.display()));
    } else if !hook::is_installed() {
        said.push("Recommended: `xmldelta install --hook`. A conflict is well-formed XML, so it can be committed by mistake.".into());
    }
    output::print_lines(said)?;
    Ok(Status::Clean)
}

pub fn uninstall(args: UninstallArgs) -> Result<Status, Error> {
    let scope = scope(args.global)?;
    let mut said = Vec::new();
    if setup::unregister(scope)? {
        said.push("Removed xmldelta from git config.".to_owned());
    }
    let removed_from = |path: &Path| format!("Removed xmldelta's lines from {}.", path.display());
    let attributes = attributes_file(scope)?;
    if snippet::remove(&attributes, "")? {
        said.push(removed_from(&attributes));
    }
    if scope == Scope::Repository
        && let Some(hook) = hook::uninstall()?
    {
        said.push(removed_from(&hook));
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
