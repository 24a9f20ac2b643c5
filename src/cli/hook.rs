//! Adds `check --staged` to the pre-commit hook, and takes it out again.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Error, files, snippet};
use crate::git::{Git, setup};

const SHEBANG: &str = "#!/bin/sh\n";
/// Where a hook goes that lines of shell cannot be added to. Ours then runs it.
const EARLIER_HOOK: &str = "pre-commit.before-xmldelta";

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

pub fn install(binary: &str) -> Result<PathBuf, Error> {
    let path = path()?;
    let earlier = path.with_file_name(EARLIER_HOOK);
    let mut existing = files::read_if_present(&path)?;
    if existing.as_ref().is_some_and(|text| !is_shell_script(&path, text))
        || (existing.is_none() && path.is_symlink())
    {
        if earlier.symlink_metadata().is_ok() {
            return Err(Error::Refused(earlier, "this file is in the way of your present hook".into()));
        }
        fs::rename(&path, &earlier).map_err(Error::io(&path))?;
        existing = None;
    }
    let mut lines = setup::hook_lines(binary);
    if earlier.symlink_metadata().is_ok() {
        lines += &format!(
            "h=\"$(dirname \"$0\")/{EARLIER_HOOK}\"; if [ -x \"$h\" ]; then \"$h\" \"$@\" || exit; fi\n"
        );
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
    path.parent().map(fs::create_dir_all).transpose().map_err(Error::io(&path))?;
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
    let earlier = path.with_file_name(EARLIER_HOOK);
    if removed && !path.exists() && earlier.symlink_metadata().is_ok() {
        fs::rename(&earlier, &path).map_err(Error::io(&earlier))?;
    }
    Ok(removed.then_some(path))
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
