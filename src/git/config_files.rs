//! Whether git's config can hold any of our settings. Asking git takes longer than most merges do, so it
//! is asked only if this cannot be ruled out. Any set-up but the plain one counts as "may".

use std::env;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::find_work_tree;

/// Where a git under `/usr` has its system config.
const SYSTEM_FILES: [&str; 3] = ["/etc/gitconfig", "/usr/etc/gitconfig", "/usr/local/etc/gitconfig"];
/// Each of our settings, and each way to bring in another file, needs one of these.
const SIGNS: [&str; 5] = ["[xmldelta", "conflictstyle", "pager", "noprefix", "include"];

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

/// `None` if they are not known for certain.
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
    git.canonicalize().ok().filter(|git| git.starts_with("/usr"))?;
    let home = PathBuf::from(env::var_os("HOME")?);
    let xdg = env::var_os("XDG_CONFIG_HOME").filter(|folder| !folder.is_empty());
    let mut files = Vec::from(SYSTEM_FILES.map(PathBuf::from));
    files.extend([
        home.join(".gitconfig"),
        xdg.map_or(home.join(".config"), PathBuf::from).join("git/config"),
    ]);
    // Where `.git` is a file, reading these fails. The search passes over a `.git` that is no repository.
    if let Some(root) = find_work_tree(Path::new(".")) {
        root.join(".git/HEAD").exists().then_some(())?;
        files.extend([".git/config", ".git/config.worktree"].map(|name| root.join(name)));
    }
    Some(files)
}
