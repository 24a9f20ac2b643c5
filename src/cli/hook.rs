//! Adds `xmldelta check --staged` to the pre-commit hook, and takes it out again.
//!
//! If the user's hook is a shell script, our lines are added to it. Any other hook, such as a Python script
//! or a symlink, is moved aside, and a new shell script runs first our check and then that earlier hook.
//!
//! Many hooks choose what to do by their own name, and find their helpers in their own folder. So the earlier
//! hook keeps its name, and its new folder gets a link to each of its old neighbours:
//!
//! ```text
//! .git/hooks/pre-commit                     our script
//! .git/hooks/helper.py
//! .git/hooks.before-xmldelta/pre-commit     the earlier hook
//! .git/hooks.before-xmldelta/helper.py      a link to ../hooks/helper.py
//! ```

use std::fs;
use std::path::{Path, PathBuf};

use super::{Error, files, snippet};
use crate::git::{Git, setup};

const SHEBANG: &str = "#!/bin/sh\n";
const NAME: &str = "pre-commit";
/// Added to the name of the hooks folder, this gives the folder for the earlier hook.
const EARLIER_SUFFIX: &str = ".before-xmldelta";

/// Where git looks for the pre-commit hook. This follows `core.hooksPath`.
pub fn path() -> Result<PathBuf, Error> {
    Ok(Git::new(["rev-parse", "--git-path", "hooks/pre-commit"]).path()?)
}

pub fn is_installed() -> bool {
    path().and_then(|path| files::read(&path)).is_ok_and(|text| snippet::is_in(&text))
}

/// Whether our lines can be added to this hook: it is an executable shell script, and not a symlink.
fn is_shell_script(path: &Path, text: &[u8]) -> bool {
    let first_line =
        String::from_utf8_lossy(text.split(|&byte| byte == b'\n').next().unwrap_or_default()).into_owned();
    let names_a_shell =
        first_line.split(['/', ' ']).any(|word| matches!(word, "sh" | "bash" | "dash" | "ksh" | "zsh"));
    first_line.starts_with("#!") && names_a_shell && !path.is_symlink() && is_executable(path)
}

/// The folder that holds `path`, with all symlinks resolved.
fn real_folder(path: &Path) -> Result<PathBuf, Error> {
    fs::canonicalize(path.with_file_name(".")).map_err(Error::io(path))
}

/// Where the hook at `path` goes when it is moved aside.
fn earlier_place(path: &Path) -> Result<PathBuf, Error> {
    Ok(files::beside(&real_folder(path)?, EARLIER_SUFFIX).join(NAME))
}

/// Where version 0.1 put the earlier hook: in the same folder, under another name.
fn renamed_place(path: &Path) -> PathBuf {
    files::beside(path, EARLIER_SUFFIX)
}

/// Like [`Path::exists`], but also true for a symlink whose target is gone.
fn is_there(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// Shell code that links the earlier hook's neighbours and then runs it. The links are made at each commit,
/// so that files added to the hooks folder later get one too.
fn lines_that_run_earlier() -> String {
    format!(
        r#"(d=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd) && e="$d{EARLIER_SUFFIX}" && [ -d "$e" ] || exit 0
for f in "$d"/* "$d"/.[!.]*; do
    n=${{f##*/}}; [ "$n" = {NAME} ] || [ ! -e "$f" ] || [ -e "$e/$n" ] || ln -s "../${{d##*/}}/$n" "$e/$n"
done
[ ! -x "$e/{NAME}" ] || "$e/{NAME}" "$@") || exit
"#
    )
}

/// Refuses if another hook, such as `pre-push`, is a link to the hook at `path`. After the move, that link
/// would lead to our script.
fn require_no_links_to(path: &Path) -> Result<(), Error> {
    let folder = real_folder(path)?;
    for entry in folder.read_dir().map_err(Error::io(&folder))?.flatten() {
        let Ok(target) = fs::read_link(entry.path()).map(|target| folder.join(target)) else { continue };
        if target.ends_with(NAME) && real_folder(&target).is_ok_and(|found| found == folder) {
            let why = format!(
                "{} is a link to this hook, so it cannot move; make it run `xmldelta check --staged` yourself",
                entry.file_name().display()
            );
            return Err(Error::Refused(path.to_owned(), why));
        }
    }
    Ok(())
}

fn move_aside(hook: &Path, earlier: &Path) -> Result<(), Error> {
    if is_there(earlier) {
        return Err(Error::Refused(
            earlier.to_owned(),
            "this file is in the way of your present hook".into(),
        ));
    }
    files::create_parent(earlier)?;
    fs::rename(hook, earlier).map_err(Error::io(hook))
}

/// Adds the check to the hook, and returns the hook's path.
pub fn install(binary: &str) -> Result<PathBuf, Error> {
    let path = path()?;
    files::create_parent(&path)?;
    let earlier = earlier_place(&path)?;
    if is_there(&renamed_place(&path)) {
        move_aside(&renamed_place(&path), &earlier)?;
    }
    let mut existing = files::read_if_present(&path)?;
    let must_move = match &existing {
        Some(text) => !is_shell_script(&path, text),
        // A symlink whose target is gone reads as no file.
        None => path.is_symlink(),
    };
    if must_move {
        require_no_links_to(&path)?;
        move_aside(&path, &earlier)?;
        existing = None;
    }
    let mut lines = setup::hook_lines(binary);
    if is_there(&earlier) {
        lines += &lines_that_run_earlier();
    }
    let text = match &existing {
        Some(text) => {
            // The block goes straight after the `#!` line, since the hook may end in `exit` or `exec`.
            let second_line = memchr::memchr(b'\n', text).map_or(text.len(), |index| index + 1);
            snippet::with_block(Some(text), second_line, &lines)
        }
        None => [SHEBANG.as_bytes(), &snippet::with_block(None, 0, &lines)].concat(),
    };
    files::replace(&path, &text)?;
    if existing.is_none() {
        make_executable(&path).map_err(Error::io(&path))?;
    }
    Ok(path)
}

/// Takes the check out, and puts an earlier hook back in its place. Returns the hook's path if it had the
/// check.
pub fn uninstall() -> Result<Option<PathBuf>, Error> {
    let path = path()?;
    let removed = snippet::remove(&path, SHEBANG)?;
    if removed && !path.exists() {
        let earlier = earlier_place(&path)?;
        if is_there(&earlier) {
            fs::rename(&earlier, &path).map_err(Error::io(&earlier))?;
            if let Some(folder) = earlier.parent() {
                remove_links(folder).map_err(Error::io(&earlier))?;
            }
        } else if is_there(&renamed_place(&path)) {
            fs::rename(renamed_place(&path), &path).map_err(Error::io(&path))?;
        }
    }
    Ok(removed.then_some(path))
}

/// Removes the links from the earlier hook's folder, and then the folder, unless the hook has left files of
/// its own in it.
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

/// On Windows, git runs any hook that has a `#!` line.
#[cfg(not(unix))]
fn is_executable(_: &Path) -> bool {
    true
}

#[cfg(not(unix))]
fn make_executable(_: &Path) -> std::io::Result<()> {
    Ok(())
}
