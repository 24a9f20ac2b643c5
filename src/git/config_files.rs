//! A shortcut that saves running `git config` when the user has none of the settings that are wanted.
//!
//! Starting git takes longer than most merges do. So we look through all that git might read, and ask git only
//! if a wanted setting might be there. No value is ever taken from here. So it does no harm to look at a file
//! that git would pass over, because of `safe.directory` or the condition of an `includeIf`. Whatever is not
//! understood means that git is asked. So does any system but Linux with a git under `/usr`, since only there
//! is the place of the system's config known.

use std::env;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// The places where a git that is installed under `/usr` can have its system config.
const SYSTEM_FILES: [&str; 3] = ["/etc/gitconfig", "/usr/etc/gitconfig", "/usr/local/etc/gitconfig"];
/// More included files than this may be a cycle, which is left to git.
const MAX_INCLUDES: usize = 32;

/// False only if it is certain that git config has no key in the section `xmldelta`, and no other key whose
/// name contains one of these words, which are in lower case.
pub fn may_hold_settings(other_names: &[&str]) -> bool {
    rule_out(other_names).is_none()
}

/// `Some` if all that git might read was seen, and has no sign of the settings.
fn rule_out(other_names: &[&str]) -> Option<()> {
    let has_sign = |text: &str, section: &str| {
        text.contains(section) || other_names.iter().any(|name| text.contains(name))
    };
    let mut files = usual_files()?;
    for (name, value) in env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"GIT_")) {
        match name.to_str()? {
            "GIT_CONFIG_GLOBAL" | "GIT_CONFIG_SYSTEM" => {
                // Git may change its folder before it reads the file.
                files.push(Some(PathBuf::from(value)).filter(|path| path.is_absolute())?);
            }
            "GIT_DIR" | "GIT_COMMON_DIR" => files.extend(repository_files(Path::new(&value))?),
            // `git -c` and `GIT_CONFIG_COUNT` pass their keys in such variables.
            name if name.starts_with("GIT_CONFIG") => {
                let text = value.to_string_lossy().to_ascii_lowercase();
                if has_sign(&text, "xmldelta.") || text.contains("include") {
                    return None;
                }
            }
            _ => {}
        }
    }
    let mut includes = 0;
    while let Some(file) = files.pop() {
        let text = text_of(&file)?;
        let lower = text.to_ascii_lowercase();
        if has_sign(&lower, "[xmldelta") || includes > MAX_INCLUDES {
            return None;
        }
        if lower.contains("[include") {
            for path in path_values(&text)? {
                files.push(included(&file, path)?);
                includes += 1;
            }
        }
    }
    Some(())
}

/// The config files of the system, of the user, and of each repository that the current folder lies in.
fn usual_files() -> Option<Vec<PathBuf>> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    let git =
        env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join("git")).find(|git| git.exists())?;
    if !git.canonicalize().ok()?.starts_with("/usr") {
        return None;
    }
    let home = absolute_variable("HOME")?;
    let has_xdg = env::var_os("XDG_CONFIG_HOME").is_some_and(|folder| !folder.is_empty());
    let xdg = if has_xdg { absolute_variable("XDG_CONFIG_HOME")? } else { home.join(".config") };
    let mut files = Vec::from(SYSTEM_FILES.map(PathBuf::from));
    files.extend([home.join(".gitconfig"), xdg.join("git/config")]);
    // Git passes over a `.git` that is damaged, so the nearest is not enough.
    for folder in env::current_dir().ok()?.ancestors() {
        let dot_git = folder.join(".git");
        if dot_git.exists() {
            files.extend(repository_files(&dot_git)?);
        }
        // Inside the repository of a submodule or of a linked worktree, git reads that one's config.
        if folder.ends_with(".git") {
            return None;
        }
    }
    Some(files)
}

fn absolute_variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute())
}

/// The config files of a repository. In a submodule or a linked worktree, `.git` is a file that names the
/// folder. A worktree's folder in turn names the one that all worktrees share.
fn repository_files(dot_git: &Path) -> Option<[PathBuf; 3]> {
    let named_folder = |from: &Path, line: &str| {
        Some(from.join(line.trim_end_matches(['\r', '\n']))).filter(|folder| folder.is_dir())
    };
    let own = if dot_git.is_dir() {
        dot_git.to_owned()
    } else {
        named_folder(dot_git.parent()?, text_of(dot_git)?.strip_prefix("gitdir: ")?)?
    };
    let common = named_folder(&own, &text_of(&own.join("commondir"))?)?;
    Some([common.join("config"), own.join("config"), own.join("config.worktree")])
}

/// The text of a file, which is empty if the file does not exist. `None` if it cannot be read, is not UTF-8, or
/// is something like a pipe, which reading would use up.
fn text_of(path: &Path) -> Option<String> {
    match path.metadata() {
        Ok(metadata) if metadata.is_file() => std::fs::read_to_string(path).ok(),
        Ok(_) => (path == Path::new("/dev/null")).then(String::new),
        Err(error) => (error.kind() == ErrorKind::NotFound).then(String::new),
    }
}

/// The values of all keys named `path`, in any section. `None` unless each is written plainly, as in
/// `path = ~/work.inc`.
fn path_values(text: &str) -> Option<Vec<&str>> {
    let mut values = Vec::new();
    for line in text.lines().map(trim_blanks).filter(|line| !line.starts_with(['#', ';'])) {
        if !line.to_ascii_lowercase().contains("path") {
            continue;
        }
        let (key, value) = line.split_once('=').map(|(key, value)| (trim_blanks(key), trim_blanks(value)))?;
        if key.eq_ignore_ascii_case("path") {
            let value = value.strip_prefix('"').and_then(|value| value.strip_suffix('"')).unwrap_or(value);
            let is_special = |letter: char| letter.is_control() || "\"\\#;%".contains(letter);
            values.push(Some(value).filter(|value| !value.contains(is_special))?);
        } else if !key.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return None;
        }
    }
    Some(values)
}

fn trim_blanks(text: &str) -> &str {
    text.trim_matches([' ', '\t'])
}

/// The file that the config file `from` includes by this path.
fn included(from: &Path, path: &str) -> Option<PathBuf> {
    match path.strip_prefix("~/") {
        Some(rest) => Some(absolute_variable("HOME")?.join(rest.trim_start_matches('/'))),
        // `~ann/` is the home of another user, and `:(optional)` is a mark that newer gits know.
        None if path.starts_with(['~', ':']) => None,
        None => Some(from.parent()?.join(path)),
    }
}
