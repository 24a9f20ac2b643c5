//! The user's settings. They come from git config alone, never from a committed file.

use super::Git;

#[derive(Debug, Default)]
pub struct Config(Vec<(String, String)>);

impl Config {
    /// Empty if git is missing or has nothing to say.
    pub fn load() -> Config {
        if !super::config_files::may_hold_settings() {
            return Config::default();
        }
        let wanted = r"^(xmldelta\..*|merge\.conflictstyle|color\.pager|diff\.noprefix)$";
        // A repository can commit a folder that looks like a bare repository, config and all.
        let git = Git::new(["-c", "safe.bareRepository=explicit", "config", "-z", "--get-regexp", wanted]);
        let fields = git.fields().unwrap_or_default();
        let entry = |field: Vec<u8>| {
            let field = String::from_utf8_lossy(&field);
            let (key, value) = field.split_once('\n').unwrap_or((&field, ""));
            (key.to_owned(), value.to_owned())
        };
        Config(fields.into_iter().map(entry).collect())
    }

    /// The last value wins, and an empty one unsets the key.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0
            .iter()
            .rfind(|entry| entry.0 == key)
            .map(|entry| entry.1.as_str())
            .filter(|value| !value.is_empty())
    }

    /// A key that is true or false, in any of git's spellings.
    pub fn flag(&self, key: &str) -> Option<bool> {
        self.get(key).map(|value| !matches!(&*value.to_ascii_lowercase(), "false" | "no" | "off" | "0"))
    }
}

/// Whether standard output is a terminal or git's pager, and not a file or another program.
pub fn is_watched() -> bool {
    std::io::IsTerminal::is_terminal(&std::io::stdout())
        || std::env::var_os("GIT_PAGER_IN_USE").is_some_and(|value| value == "true")
}

/// Whether git would colour a diff on this standard output.
pub fn wants_colour(config: &Config) -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let refused_in_pager = config.flag("color.pager") == Some(false);
    if is_set("NO_COLOR") || (is_set("GIT_PAGER_IN_USE") && refused_in_pager) {
        return false;
    }
    let terminal = std::io::IsTerminal::is_terminal(&std::io::stdout());
    let answer =
        Git::new(["config", "--get-colorbool", "color.diff", if terminal { "true" } else { "false" }])
            .output();
    answer.map_or(terminal, |answer| answer.starts_with(b"true"))
}
