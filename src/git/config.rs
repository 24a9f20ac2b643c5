//! Reads the user's settings from git config.
//!
//! Settings never come from a committed file, because one of them, `xmldelta.validate`, is a command that we
//! run.

use std::io::{ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};

use super::command::DISTRUST_BARE_REPOSITORY;
use super::config_files::may_hold_settings;
use super::{Git, GitError, find_work_tree};

/// Git's own keys that concern us, in lower case.
const GIT_KEYS: [(&str, &str); 3] = [("merge", "conflictstyle"), ("color", "pager"), ("diff", "noprefix")];
/// The exit status of `git config` if no key matches.
const NO_SUCH_KEY: i32 = 1;

/// The settings that concern xmldelta, in the order in which git read them.
#[derive(Debug, Default)]
pub struct Config(Vec<Setting>);

#[derive(Debug)]
struct Setting {
    /// In lower case, as git prints it.
    key: String,
    value: String,
}

impl Config {
    /// Asks git for the settings. There are none if git is missing or fails.
    pub fn load() -> Config {
        if !may_hold_settings(&GIT_KEYS.map(|(_, name)| name)) {
            return Config::default();
        }
        Config::from_git().unwrap_or_default()
    }

    /// Like [`Config::load`], but git's own keys may be left out, and it is an error if git fails. A merge
    /// must not be called clean because its validator went unseen.
    pub fn for_merging() -> Result<Config, GitError> {
        if may_hold_settings(&[]) { Config::from_git() } else { Ok(Config::default()) }
    }

    fn from_git() -> Result<Config, GitError> {
        let git_keys = GIT_KEYS.map(|(section, name)| format!(r"{section}\.{name}")).join("|");
        let wanted = format!(r"^(xmldelta\..*|{git_keys})$");
        // A validator is not taken from a bare repository even outside a work tree, as in an unpacked archive.
        let git = Git::new(DISTRUST_BARE_REPOSITORY).args(["config", "-z", "--get-regexp", &wanted]);
        // Git gives up at a `.git` that leads nowhere. Sent to the missing folder itself, it reads all other config.
        let git = match missing_repository() {
            Some(missing) => git.env("GIT_DIR", missing),
            None => git,
        };
        let fields = match git.fields() {
            Err(GitError::Failed { status: Some(NO_SUCH_KEY), .. }) => Vec::new(),
            Err(GitError::Unavailable(error)) if error.kind() == ErrorKind::NotFound => Vec::new(),
            fields => fields?,
        };
        let setting = |field: Vec<u8>| {
            let field = String::from_utf8_lossy(&field);
            // To git, a key that stands alone, with no `=`, is true.
            let (key, value) = field.split_once('\n').unwrap_or((&field, "true"));
            Setting { key: key.to_owned(), value: value.to_owned() }
        };
        Ok(Config(fields.into_iter().map(setting).collect()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value of a key, which must be given in lower case. The last value wins, and an empty one unsets
    /// the key.
    pub fn get(&self, key: &str) -> Option<&str> {
        let last = self.0.iter().rfind(|setting| setting.key == key)?;
        (!last.value.is_empty()).then_some(&last.value)
    }

    /// The value of a key that is true or false. `false`, `no`, `off` and `0` are false, and any other value
    /// is true.
    pub fn flag(&self, key: &str) -> Option<bool> {
        self.get(key).map(|value| !matches!(&*value.to_ascii_lowercase(), "false" | "no" | "off" | "0"))
    }
}

/// The value in force of any key. This starts git each time, so it is not for merges.
pub fn value_of(key: &str) -> Option<String> {
    Git::new(["config", "--get", key]).text().ok()
}

/// The folder that the nearest `.git` file names, if it does not exist. That is so in a submodule or a linked work
/// tree that was copied alone, as into a container.
fn missing_repository() -> Option<PathBuf> {
    let root = find_work_tree(Path::new(".")).filter(|_| std::env::var_os("GIT_DIR").is_none())?;
    let dot_git = Some(root.join(".git")).filter(|path| path.is_file())?;
    let text = std::fs::read_to_string(dot_git).ok()?;
    let folder = root.join(text.strip_prefix("gitdir: ")?.trim_end_matches(['\r', '\n']));
    folder.try_exists().is_ok_and(|exists| !exists).then_some(folder)
}

/// Whether standard output is a terminal or git's pager, and not a file or another program.
pub fn is_watched() -> bool {
    std::io::stdout().is_terminal()
        || std::env::var_os("GIT_PAGER_IN_USE").is_some_and(|value| value == "true")
}

/// Whether git would colour a diff on this standard output.
pub fn wants_colour(config: &Config) -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let refused_in_pager = config.flag("color.pager") == Some(false);
    if is_set("NO_COLOR") || (is_set("GIT_PAGER_IN_USE") && refused_in_pager) {
        return false;
    }
    let terminal = std::io::stdout().is_terminal();
    let answer =
        Git::new(["config", "--get-colorbool", "color.diff", if terminal { "true" } else { "false" }])
            .output();
    answer.map_or(terminal, |answer| answer.starts_with(b"true"))
}
