//! `xmldelta install` and `xmldelta uninstall`

use std::path::{Path, PathBuf};

use super::{Error, Status, files, hook, output, snippet};
use crate::git::setup::{self, Scope};
use crate::git::{Git, attributes, discover, index};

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

fn attributes_file(scope: Scope) -> Result<PathBuf, Error> {
    if scope == Scope::Repository {
        // A bare repository has no work tree, and ignores the committed file.
        let committed =
            Git::new(["rev-parse", "--show-toplevel"]).path().map(|root| root.join(".gitattributes"));
        return Ok(committed.or_else(|_| Git::new(["rev-parse", "--git-path", "info/attributes"]).path())?);
    }
    let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let folder = variable("XDG_CONFIG_HOME").or_else(|| Some(std::env::home_dir()?.join(".config")));
    let configured = Git::new(["config", "--global", "--path", "core.attributesFile"]).path().ok();
    configured
        .or(folder.map(|folder| folder.join("git/attributes")))
        .ok_or_else(|| Error::Usage("HOME is not set".into()))
}

/// The lines for the kinds of XML file that this repository has and gives no merge driver yet.
fn missing_lines(scope: Scope) -> Result<Vec<String>, Error> {
    if scope == Scope::Global {
        return Ok(attributes::example_lines().map(str::to_owned).collect());
    }
    let tracked: Vec<PathBuf> =
        index::tracked().unwrap_or_default().into_iter().map(|entry| entry.path).collect();
    let has =
        |extension: &str| tracked.iter().any(|path| path.extension().is_some_and(|found| found == extension));
    let known = attributes::example_lines()
        .filter(|line| has(attributes::extension_of(line)) || line.starts_with("*.xml "))
        .map(|line| (line.to_owned(), PathBuf::from(format!("any.{}", attributes::extension_of(line)))));
    let by_content = discover::xml_among(&tracked)
        .into_iter()
        .filter_map(|found| Some((attributes::line_for(&found.pattern), found.paths.into_iter().next()?)));
    let (lines, samples): (Vec<String>, Vec<PathBuf>) = known.chain(by_content).unzip();
    let drivers = attributes::values("merge", &samples)?;
    Ok(lines
        .into_iter()
        .zip(drivers)
        .filter(|(_, driver)| driver == "unspecified")
        .map(|(line, _)| line)
        .collect())
}

fn add_lines(path: &Path, missing: &[String]) -> Result<(), Error> {
    if path.is_symlink() && path.ends_with(".gitattributes") {
        return Err(Error::Refused(path.to_owned(), "git ignores a .gitattributes that is a symlink".into()));
    }
    let text = files::read_if_present(path)?;
    let mut lines = snippet::lines_in(text.as_deref().unwrap_or_default());
    let new: Vec<String> = missing.iter().filter(|line| !lines.contains(line)).cloned().collect();
    lines.extend(new);
    path.parent().map(std::fs::create_dir_all).transpose().map_err(Error::io(path))?;
    // First in the file, so that the user's own lines, such as those of Git LFS, still win.
    let start = if text.as_ref().is_some_and(|text| text.starts_with("\u{feff}".as_bytes())) {
        text.as_ref().map_or(0, Vec::len)
    } else {
        0
    };
    files::replace(path, &snippet::with_block(text.as_deref(), start, &(lines.join("\n") + "\n")))
}

pub fn install(args: InstallArgs) -> Result<Status, Error> {
    let scope = scope(args.global)?;
    if args.hook {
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
    let mut said =
        Vec::from_iter(setup::unregister(scope)?.then(|| "Removed xmldelta from git config.".to_owned()));
    let path = attributes_file(scope)?;
    let mut changed = Vec::from_iter(snippet::remove(&path, "")?.then_some(path));
    if scope == Scope::Repository {
        changed.extend(hook::uninstall()?);
    }
    said.extend(changed.iter().map(|path| format!("Removed xmldelta's lines from {}.", path.display())));
    if said.is_empty() {
        said.push(format!(
            "Nothing to remove{}.",
            if args.global { "" } else { " here; a global set-up needs --global" }
        ));
    }
    output::print_lines(said)?;
    Ok(Status::Clean)
}
