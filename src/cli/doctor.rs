//! `xmldelta doctor`: finds out why git would not hand a file to xmldelta, and prints a cure for each
//! problem.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::output::{self, counted};
use super::settings::{MergeFlags, RulesFlag};
use super::shell::shell_word;
use super::{Error, Status, files, hook, other_tools};
use crate::api;
use crate::format::Format;
use crate::git::attributes::{DRIVER, UNSET, UNSPECIFIED};
use crate::git::config::{Config, value_of};
use crate::git::discover::{self, Found};
use crate::git::setup::{self, Part};
use crate::git::{Git, attributes, find_work_tree, index};
use crate::review::Conflicted;

/// The oldest git that the tests run with.
const OLDEST_GIT: GitVersion = GitVersion { major: 2, minor: 39 };
/// The first git that tells a merge driver the names of the sides.
const GIT_WITH_LABELS: GitVersion = GitVersion { major: 2, minor: 44 };

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct GitVersion {
    major: u32,
    minor: u32,
}

impl GitVersion {
    /// Reads a line such as `git version 2.47.3`. A number that cannot be read counts as 0.
    fn parse(line: &str) -> GitVersion {
        let mut numbers = line.trim_start_matches(|c: char| !c.is_ascii_digit()).split('.');
        let mut next = || numbers.next().and_then(|number| number.parse().ok()).unwrap_or(0);
        GitVersion { major: next(), minor: next() }
    }
}

#[derive(clap::Args)]
pub struct Args {
    /// The files to ask about [default: the XML files that git tracks]
    files: Vec<PathBuf>,
}

/// The report so far. A problem makes `doctor` exit with 1, and a note does not.
#[derive(Default)]
struct Findings {
    lines: Vec<String>,
    problems: usize,
}

impl Findings {
    fn fine(&mut self, what: impl AsRef<str>) {
        self.lines.push(format!("ok       {}", what.as_ref()));
    }

    fn note(&mut self, what: impl AsRef<str>) {
        self.lines.push(format!("note     {}", what.as_ref()));
    }

    fn cure(&mut self, cure: impl AsRef<str>) {
        self.lines.push(format!("  cure:  {}", cure.as_ref()));
    }

    fn problem(&mut self, what: impl AsRef<str>, cure: impl AsRef<str>) {
        self.lines.push(format!("problem  {}", what.as_ref()));
        self.cure(cure);
        self.problems += 1;
    }
}

pub fn run(args: Args) -> Result<Status, Error> {
    let mut found = Findings::default();
    if check_git(&mut found) {
        let in_repository = Git::new(["rev-parse", "--git-dir"]).output();
        // That is what `install --merge-only` leaves. Half of a diff set-up is a fault.
        let merge_only = !Part::Merge.definitions().is_empty() && Part::Diff.definitions().is_empty();
        let install = format!(
            "xmldelta install{}{}",
            if in_repository.is_ok() { "" } else { " --global" },
            if merge_only { " --merge-only" } else { "" }
        );
        check_drivers(&mut found, &install, merge_only);
        check_settings(&mut found);
        match in_repository {
            Ok(_) => {
                check_files(&args.files, merge_only, &mut found)?;
                check_hook(&mut found, &install);
            }
            Err(error) if args.files.is_empty() => {
                found.note(format!("{error}; run this in a repository to check its files too"))
            }
            Err(error) => found.problem(error.to_string(), "run this in the repository that holds the files"),
        }
        for hindrance in other_tools::hindrances() {
            found.note(hindrance.what);
            found.cure(hindrance.cure);
        }
    }
    output::print_lines(&found.lines)?;
    Ok(Status::clean_if(found.problems == 0))
}

/// Checks git's version. Returns false if git cannot be run, in which case nothing else can be checked.
fn check_git(found: &mut Findings) -> bool {
    let said = match Git::new(["--version"]).text() {
        Ok(said) => said,
        Err(error) => {
            found.problem(error.to_string(), "install git, and put its folder on the PATH");
            return false;
        }
    };
    match GitVersion::parse(&said) {
        version if version < OLDEST_GIT => {
            found.problem(
                format!("{said} is older than any that xmldelta is tested with"),
                format!("upgrade git to {}.{} or later", OLDEST_GIT.major, OLDEST_GIT.minor),
            );
        }
        version if version < GIT_WITH_LABELS => found.note(format!(
            "{said} works, but does not tell the branches' names, so conflicts have no labels"
        )),
        _ => found.fine(said),
    }
    true
}

/// Checks that git config names the drivers, and that git will find the binary. `install` is the command to
/// offer as the cure.
fn check_drivers(found: &mut Findings, install: &str, merge_only: bool) {
    let on_path = std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(format!("xmldelta{}", std::env::consts::EXE_SUFFIX)).is_file());
    let driver = value_of("merge.xmldelta.driver");
    match driver.as_deref().map(setup::binary_in) {
        None => found.problem(
            "git config has no merge.xmldelta.driver; config is not cloned, so each person sets it",
            install,
        ),
        Some(Some(binary)) if binary.is_file() => {
            found.fine(format!("the merge driver runs {}", binary.display()))
        }
        Some(_) if on_path => found.fine("the merge driver finds xmldelta on the PATH"),
        Some(Some(binary)) => found.problem(
            format!(
                "the merge driver names {}, which is gone, and xmldelta is not on the PATH",
                binary.display()
            ),
            install,
        ),
        Some(None) => found.problem(
            "the merge driver was not written by `install`, and xmldelta is not on the PATH",
            install,
        ),
    }
    if merge_only {
        found.fine("only merging is set up, so `git diff` compares by lines");
    } else if driver.is_some() && value_of("diff.xmldelta.command").is_none() {
        found.problem("git config has no diff.xmldelta.command, so `git diff` compares by lines", install);
    }
    if !on_path {
        found.note("xmldelta is not on the PATH; add its folder there to run it by name");
    }
    if std::env::var_os("XMLDELTA").is_some_and(|value| value == "0") {
        found.problem("XMLDELTA=0 is set, which turns the driver off", "unset XMLDELTA");
    }
}

/// Checks the `xmldelta.*` settings in git config, and the repository's rules file.
fn check_settings(found: &mut Findings) {
    let config = Config::load();
    match MergeFlags::default().options(&config) {
        Err(error @ Error::Setting { key, .. }) => {
            found.problem(error.to_string(), format!("git config --unset {key}"))
        }
        Ok(options) if options.favors_both => {
            found.note("xmldelta.favor is set, so both sides of a conflict are taken without asking")
        }
        Ok(options) if options.favor.is_some() => {
            found.note("xmldelta.favor is set, so every conflict is settled without asking")
        }
        _ => {}
    }
    let root = find_work_tree(Path::new(".")).unwrap_or_default();
    if let Err(error) = RulesFlag::default().at_root(&root) {
        found.problem(error.to_string(), "correct that line; until then, every file is merged by lines");
    }
}

/// Names a single file by its path, and several as in `3 files (*.xml)`.
fn described(paths: &[impl AsRef<Path>], pattern: &str) -> String {
    match paths {
        [only] => only.as_ref().display().to_string(),
        _ => format!("{} ({pattern})", counted(paths.len(), "file")),
    }
}

fn command_to_add(pattern: &str) -> String {
    format!("echo {} >> .gitattributes", shell_word(&attributes::line_for(pattern)))
}

/// Files that `doctor` reports on together, since they have the same extension and the same attributes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Group<'a> {
    pattern: String,
    merge: &'a str,
    diff: &'a str,
}

/// Checks the files that the user named, or all tracked files if the user named none.
fn check_files(named: &[PathBuf], merge_only: bool, found: &mut Findings) -> Result<(), Error> {
    let tracked = || index::tracked().unwrap_or_default().into_iter().map(|entry| entry.path).collect();
    let paths: Vec<PathBuf> = if named.is_empty() { tracked() } else { named.to_vec() };
    let (merges, diffs) = (attributes::values("merge", &paths)?, attributes::values("diff", &paths)?);
    let mut groups: BTreeMap<Group, Vec<&Path>> = BTreeMap::new();
    let mut without_attribute = Vec::new();
    for ((path, merge), diff) in paths.iter().zip(&merges).zip(&diffs) {
        if !named.is_empty() || merge == DRIVER || attributes::has_known_extension(path) {
            groups.entry(Group { pattern: pattern_for(path), merge, diff }).or_default().push(path);
        } else if merge == UNSPECIFIED {
            without_attribute.push(path.clone());
        }
    }
    for (group, paths) in &groups {
        check_attributes(group, paths, merge_only, found);
    }
    for Found { pattern, paths } in discover::xml_among(&without_attribute) {
        let (who, add) = (described(&paths, &pattern), command_to_add(&pattern));
        found.note(format!("{who}: XML by its content, but merged by lines; to hand it to xmldelta: {add}"));
    }
    for path in named {
        check_readable(path, found);
    }
    Ok(())
}

fn check_hook(found: &mut Findings, install: &str) {
    if let Some(script) = hook::tracked_with_path() {
        found.problem(
            format!("{} is tracked, and names a path on one machine", script.display()),
            format!("{install} --hook"),
        );
    } else if !hook::is_installed() {
        found.note(format!("no pre-commit hook stops leftover conflicts; to add one: {install} --hook"));
    }
}

/// `*.xml` for `a/b.xml`. A file without an extension is its own pattern.
fn pattern_for(path: &Path) -> String {
    match path.extension() {
        Some(extension) => format!("*.{}", extension.to_string_lossy()),
        None => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
    }
}

fn check_attributes(group: &Group, paths: &[&Path], merge_only: bool, found: &mut Findings) {
    let Group { pattern, merge, diff } = group;
    let who = described(paths, pattern);
    // A space would end the pattern in `.gitattributes`, so the wildcard `?` stands for it.
    let add = command_to_add(&pattern.replace(' ', "?"));
    match *merge {
        DRIVER if merge_only => found.fine(format!("{who}: merged by xmldelta")),
        DRIVER if *diff == DRIVER => found.fine(format!("{who}: merged and compared by xmldelta")),
        DRIVER => {
            found.note(format!("{who}: merged by xmldelta, but diff is {diff}; for `git diff` too: {add}"))
        }
        UNSPECIFIED => found.problem(format!("{who}: no attribute hands it to xmldelta"), add),
        "lfs" => found.problem(
            format!("{who}: in Git LFS, so a merge sees only pointers"),
            format!("git lfs untrack {}", shell_word(pattern)),
        ),
        _ => {
            let hint = if *merge == UNSET { ", as `binary` makes it" } else { "" };
            found.problem(
                format!("{who}: its merge attribute is {merge}{hint}"),
                format!(
                    "remove that line from .gitattributes or .git/info/attributes, or override it: {add}"
                ),
            );
        }
    }
}

fn check_readable(path: &Path, found: &mut Findings) {
    let bytes = match files::read(path) {
        Ok(bytes) => bytes,
        Err(error) => return found.problem(error.to_string(), "check the file's name and permissions"),
    };
    if Format::of(&bytes).is_lfs_pointer() {
        return;
    }
    match Conflicted::read(&bytes, &Default::default(), "") {
        Ok(file) if file.has_marks() => {
            found.note(format!("{}: holds leftover conflicts", path.display()));
            found.cure(format!("xmldelta resolve {}", shell_word(&path.to_string_lossy())));
        }
        Ok(_) => {}
        Err(error) => found.problem(
            api::Error::of_open(error).in_file(path.display()),
            "correct the file; one that cannot be read is left to git's kind of merge",
        ),
    }
}
