//! The user's settings. They come from git config alone, never from a committed file.

use super::Git;

#[derive(Debug, Default)]
pub struct Config(Vec<(String, String)>);

impl Config {
    /// Empty if git is missing or has nothing to say.
    pub fn load() -> Config {
        let wanted = r"^(xmldelta\..*|merge\.conflictstyle)$";
        let fields = Git::new(["config", "-z", "--get-regexp", wanted]).fields().unwrap_or_default();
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
