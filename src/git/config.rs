//! The user's settings. They come from git config alone, never from a committed file.

use super::Git;

#[derive(Debug, Default)]
pub struct Config(Vec<(String, String)>);

impl Config {
    /// Empty if git is missing or has nothing to say.
    pub fn load() -> Config {
        let wanted = r"^(xmldelta\..*|merge\.conflictstyle)$";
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
}
