//! Adds `check --staged` to the pre-commit hook, and takes it out again.
//!
//! A hook that lines of shell cannot be added to makes way for ours, which then runs it. Many such hooks
//! choose what to do by their own name, and find their helpers by their own folder. So it keeps its name,
//! and moves to a folder beside the hooks folder in which a link stands for each of its neighbours.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Error, files, snippet};
use crate::git::{Git, setup};

const SHEBANG: &str = "#!/bin/sh\n";
const NAME: &str = "pre-commit";
/// Ends the name of that second folder.
const EARLIER: &str = ".before-xmldelta";

pub fn path() -> Result<PathBuf, Error> {
    Ok(Git::new(["rev-parse", "--git-path", "hooks/pre-commit"]).path()?)
}

pub fn is_installed() -> bool {
    path().and_then(|path| files::read(&path)).is_ok_and(|text| snippet::is_in(&text))
}

fn is_shell_script(path: &Path, text: &[u8]) -> bool {
    let first_line =
        String::from_utf8_lossy(text.split(|&byte| byte == b'\n').next().unwrap_or_default()).into_owned();
    let names_a_shell =
        first_line.split(['/', ' ']).any(|word| matches!(word, "sh" | "bash" | "dash" | "ksh" | "zsh"));
    first_line.starts_with("#!") && names_a_shell && !path.is_symlink() && is_executable(path)
}

/// Where the hook at `path` goes when it makes way.
fn earlier_place(path: &Path) -> Result<PathBuf, Error> {
    let folder = fs::canonicalize(path.with_file_name(".")).map_err(Error::io(path))?;
    Ok(files::beside(&folder, EARLIER).join(NAME))
}

/// Version 0.1 renamed the hook in its own folder.
fn renamed_place(path: &Path) -> PathBuf {
    files::beside(path, EARLIER)
}

fn is_there(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// The links are made at each run, so that they include neighbours that came later.
fn lines_that_run_earlier() -> String {
    format!(
        r#"(d=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd) && e="$d{EARLIER}" && [ -d "$e" ] || exit 0
for f in "$d"/* "$d"/.[!.]*; do
    n=${{f##*/}}; [ "$n" = {NAME} ] || [ ! -e "$f" ] || [ -e "$e/$n" ] || ln -s "../${{d##*/}}/$n" "$e/$n"
done
[ ! -x "$e/{NAME}" ] || "$e/{NAME}" "$@") || exit
"#
    )
}

/// Another hook that is a link to this one would run ours in its place.
fn require_no_links_to(path: &Path) -> Result<(), Error> {
    let folder = fs::canonicalize(path.with_file_name(".")).map_err(Error::io(path))?;
    for entry in folder.read_dir().map_err(Error::io(&folder))?.flatten() {
        let Ok(target) = fs::read_link(entry.path()).map(|target| folder.join(target)) else { continue };
        if target.ends_with(NAME)
            && fs::canonicalize(target.with_file_name(".")).is_ok_and(|found| found == folder)
        {
            let why = format!(
                "{} is a link to this hook, so it cannot move; make it run `xmldelta check --staged` yourself",
                entry.file_name().display()
            );
            return Err(Error::Refused(path.to_owned(), why));
        }
    }
    Ok(())
}

fn make_way(hook: &Path, earlier: &Path) -> Result<(), Error> {
    if is_there(earlier) {
        return Err(Error::Refused(
            earlier.to_owned(),
            "this file is in the way of your present hook".into(),
        ));
    }
    earlier.parent().map(fs::create_dir_all).transpose().map_err(Error::io(earlier))?;
    fs::rename(hook, earlier).map_err(Error::io(hook))
}

pub fn install(binary: &str) -> Result<PathBuf, Error> {
    let path = path()?;
    path.parent().map(fs::create_dir_all).transpose().map_err(Error::io(&path))?;
    let earlier = earlier_place(&path)?;
    if is_there(&renamed_place(&path)) {
        make_way(&renamed_place(&path), &earlier)?;
    }
    let mut existing = files::read_if_present(&path)?;
    if existing.as_ref().is_some_and(|text| !is_shell_script(&path, text))
        || (existing.is_none() && path.is_symlink())
    {
        require_no_links_to(&path)?;
        make_way(&path, &earlier)?;
        existing = None;
    }
    let mut lines = setup::hook_lines(binary);
    if is_there(&earlier) {
        lines += &lines_that_run_earlier();
    }
    // Straight after the first line, since the hook may end in `exit` or `exec`.
    let text = match &existing {
        Some(text) => snippet::with_block(
            Some(text),
            memchr::memchr(b'\n', text).map_or(text.len(), |index| index + 1),
            &lines,
        ),
        None => [SHEBANG.as_bytes(), &snippet::with_block(None, 0, &lines)].concat(),
    };
    files::replace(&path, &text)?;
    if existing.is_none() {
        make_executable(&path).map_err(Error::io(&path))?;
    }
    Ok(path)
}

/// The hook's path, if we were in it.
pub fn uninstall() -> Result<Option<PathBuf>, Error> {
    let path = path()?;
    let removed = snippet::remove(&path, SHEBANG)?;
    if removed && !path.exists() {
        let earlier = earlier_place(&path)?;
        if is_there(&earlier) {
            fs::rename(&earlier, &path).map_err(Error::io(&earlier))?;
            earlier.parent().map(remove_links).transpose().map_err(Error::io(&earlier))?;
        } else if is_there(&renamed_place(&path)) {
            fs::rename(renamed_place(&path), &path).map_err(Error::io(&path))?;
        }
    }
    Ok(removed.then_some(path))
}

/// The folder goes too, unless the hook has left files of its own in it.
fn remove_links(folder: &Path) -> std::io::Result<()> {
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_symlink() {
            fs::remove_file(path)?;
        }
    }
    if folder.read_dir()?.next().is_none() { fs::remove_dir(folder) } else { Ok(()) }
}

#[cfg(unix)]
fn is_executable(path: &Path) -> bool {
    fs::metadata(path)
        .is_ok_and(|metadata| std::os::unix::fs::PermissionsExt::mode(&metadata.permissions()) & 0o100 != 0)
}

#[cfg(unix)]
fn make_executable(path: &Path) -> std::io::Result<()> {
    fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o755))
}

/// Elsewhere, git runs any hook that has a `#!` line.
#[cfg(not(unix))]
fn is_executable(_: &Path) -> bool {
    true
}

#[cfg(not(unix))]
fn make_executable(_: &Path) -> std::io::Result<()> {
    Ok(())
}
