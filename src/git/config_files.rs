//! A shortcut that saves running `git config` when the user has none of our settings.
//!
//! Starting git takes longer than most merges do. So we look through git's config files ourselves, and ask
//! git only if one of them might hold a setting. That is tried only in the plainest set-up: Linux, a git
//! under `/usr`, an ordinary `.git` folder if any, and no environment variable that redirects git.

use std::env;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::find_work_tree;

/// The places where a git that is installed under `/usr` can have its system config.
const SYSTEM_FILES: [&str; 3] = ["/etc/gitconfig", "/usr/etc/gitconfig", "/usr/local/etc/gitconfig"];
/// A config file that has one of our settings, or includes another file, contains one of these words. A key
/// that is added to `Config::load` needs a word here.
const SIGNS: [&str; 5] = ["[xmldelta", "conflictstyle", "pager", "noprefix", "include"];

/// False only if it is certain that git config has none of our settings.
pub fn may_hold_settings() -> bool {
    let has_signs = |path: &PathBuf| match std::fs::read(path) {
        Ok(bytes) => {
            let text = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
            SIGNS.iter().any(|sign| text.contains(sign))
        }
        Err(error) => error.kind() != ErrorKind::NotFound,
    };
    files().is_none_or(|files| files.iter().any(has_signs))
}

/// All the config files that git would read, or `None` if they are not known for certain.
fn files() -> Option<Vec<PathBuf>> {
    let redirects = |name: &str| {
        (name.starts_with("GIT_CONFIG") && name != "GIT_CONFIG_NOSYSTEM")
            || matches!(name, "GIT_DIR" | "GIT_COMMON_DIR")
    };
    if !cfg!(target_os = "linux") || env::vars_os().any(|(name, _)| name.to_str().is_some_and(redirects)) {
        return None;
    }
    let git =
        env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join("git")).find(|git| git.exists())?;
    if !git.canonicalize().ok()?.starts_with("/usr") {
        return None;
    }
    let home = PathBuf::from(env::var_os("HOME")?);
    let xdg = env::var_os("XDG_CONFIG_HOME").filter(|folder| !folder.is_empty());
    let mut files = Vec::from(SYSTEM_FILES.map(PathBuf::from));
    files.extend([
        home.join(".gitconfig"),
        xdg.map_or(home.join(".config"), PathBuf::from).join("git/config"),
    ]);
    if let Some(root) = find_work_tree(Path::new(".")) {
        // Without a `HEAD` in it, `.git` is either a file that points elsewhere, or a folder that git
        // passes over in its search for a repository. In both cases the config is somewhere else.
        if !root.join(".git/HEAD").exists() {
            return None;
        }
        files.extend([".git/config", ".git/config.worktree"].map(|name| root.join(name)));
    }
    Some(files)
}
