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

pub mod place;

use std::fs;
use std::path::{Path, PathBuf};

use super::{Error, files, snippet};
use crate::git::{index, setup};
use place::{Manager, NAME, Place};

const SHEBANG: &str = "#!/bin/sh\n";
const BY_HAND: &str = "make it run `xmldelta check --staged` yourself";
/// Added to the name of the hooks folder, this gives the folder for the earlier hook.
const EARLIER_SUFFIX: &str = ".before-xmldelta";

pub fn is_installed() -> bool {
    Place::find().is_ok_and(|place| place.has_check())
}

/// The hook, if it is tracked and our lines in it name a path on this machine, as those of version 0.1 did.
pub fn tracked_with_path() -> Option<PathBuf> {
    let script = Place::find().ok()?.script;
    (place::has_check(&script) && place::runs(&script, "(x='") && is_tracked(&script)).then_some(script)
}

/// The hooks folder may be a link to a folder of the work tree.
fn is_tracked(script: &Path) -> bool {
    real_folder(script)
        .is_ok_and(|folder| index::is_tracked(&folder.join(script.file_name().unwrap_or_default())))
}

/// Whether our lines can be added to this hook: it is an executable shell script.
fn is_shell_script(path: &Path, text: &[u8]) -> bool {
    let first_line =
        String::from_utf8_lossy(text.split(|&byte| byte == b'\n').next().unwrap_or_default()).into_owned();
    let names_a_shell =
        first_line.split(['/', ' ']).any(|word| matches!(word, "sh" | "bash" | "dash" | "ksh" | "zsh"));
    first_line.starts_with("#!") && names_a_shell && is_executable(path)
}

/// The folder that holds `path`, with all symlinks resolved.
fn real_folder(path: &Path) -> Result<PathBuf, Error> {
    dunce::canonicalize(path.with_file_name(".")).map_err(Error::io(path))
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
                "{} is a link to this hook, so it cannot move; {BY_HAND}",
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

/// Finds the place for the check, and refuses if it cannot be added there. This writes nothing.
pub fn prepare() -> Result<Place, Error> {
    let place = Place::find()?;
    let refusal = |why: String| Err(Error::Refused(place.script.clone(), why));
    if place.is_shared() {
        return refusal(format!(
            "all your repositories share this hook, through core.hooksPath; {BY_HAND}, \
             or use other hooks here: git config core.hooksPath .git/hooks"
        ));
    }
    if must_move(&place)? {
        // The rest of the team would get our script, but not the hook that has moved.
        if place.manager == Some(Manager::Husky) || is_tracked(&place.script) {
            return refusal(format!(
                "this hook is the whole team's, and is no plain shell script; {BY_HAND}"
            ));
        }
        require_no_links_to(&place.script)?;
    }
    Ok(place)
}

/// Whether there is a script to which our lines cannot be added.
fn must_move(place: &Place) -> Result<bool, Error> {
    if place.script.is_symlink() {
        return Ok(true);
    }
    // Husky hands its scripts to `sh`, whatever their first line and their mode.
    let text = files::read_if_present(&place.script)?.filter(|_| place.manager != Some(Manager::Husky));
    Ok(text.is_some_and(|text| !is_shell_script(&place.script, &text)))
}

/// Where our block goes: as early as can be, since the hook may end in `exit` or `exec`. Only the `#!` line comes
/// first, and the line that loads husky 8, which runs the script a second time and knows when to skip it.
fn start_of_commands(text: &[u8]) -> usize {
    let loads_husky =
        |line: &[u8]| line.starts_with(b". ") && memchr::memmem::find(line, b"/_/husky.sh").is_some();
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.take_while(|line| line.starts_with(b"#!") || loads_husky(line)).map(<[u8]>::len).sum()
}

/// What a script that we create has besides our block.
fn scaffold(place: &Place) -> &'static str {
    if place.manager == Some(Manager::Husky) { "" } else { SHEBANG }
}

/// Adds the check at the place that [`prepare`] gave.
pub fn install(place: &Place) -> Result<(), Error> {
    let path = &place.script;
    files::create_parent(path)?;
    remove_from_generated(place)?;
    let earlier = earlier_place(path)?;
    if is_there(&renamed_place(path)) {
        move_aside(&renamed_place(path), &earlier)?;
    }
    if must_move(place)? {
        move_aside(path, &earlier)?;
    }
    let mut lines = setup::hook_lines();
    if is_there(&earlier) {
        lines += &lines_that_run_earlier();
    }
    match files::read_if_present(path)? {
        Some(text) => {
            files::replace(path, &snippet::with_block(Some(&text), start_of_commands(&text), &lines))
        }
        None => {
            files::replace(
                path,
                &[scaffold(place).as_bytes(), &snippet::with_block(None, 0, &lines)].concat(),
            )?;
            make_executable(path).map_err(Error::io(path))
        }
    }
}

/// Version 0.1 knew no hook managers, and put its lines into the hook that they generate.
fn remove_from_generated(place: &Place) -> Result<bool, Error> {
    Ok(place.manager.is_some() && place::has_check(&place.entry) && snippet::remove(&place.entry, SHEBANG)?)
}

/// Takes the check out, and puts an earlier hook back in its place. Returns the script that had the check.
pub fn uninstall(place: &Place) -> Result<Option<&Path>, Error> {
    let path = &place.script;
    let was_in_generated = remove_from_generated(place)?;
    // We write through no symlink, so the lines that one leads to belong to some other repository or folder.
    if path.is_symlink() || !path.is_file() || !snippet::remove(path, scaffold(place))? {
        return Ok(was_in_generated.then_some(&place.entry));
    }
    if !path.exists() {
        let earlier = earlier_place(path)?;
        if is_there(&earlier) {
            fs::rename(&earlier, path).map_err(Error::io(&earlier))?;
            if let Some(folder) = earlier.parent() {
                remove_links(folder).map_err(Error::io(&earlier))?;
            }
        } else if is_there(&renamed_place(path)) {
            fs::rename(renamed_place(path), path).map_err(Error::io(path))?;
        }
    }
    Ok(Some(path))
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
