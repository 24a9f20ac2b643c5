//! Which files are ours to handle.

use std::path::{Path, PathBuf};

use super::{Git, GitError};

const EXAMPLE: &str = include_str!("../../gitattributes.example");

/// The lines that hand the common XML files to xmldelta.
pub fn example_lines() -> impl Iterator<Item = &'static str> {
    EXAMPLE.lines().filter(|line| line.starts_with("*."))
}

pub fn line_for(pattern: &str) -> String {
    format!("{pattern} merge=xmldelta diff=xmldelta")
}

pub fn extension_of(line: &str) -> &str {
    line.trim_start_matches("*.").split(' ').next().unwrap_or_default()
}

pub fn has_known_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| example_lines().any(|line| extension == extension_of(line)))
}

/// An attribute of each path, as `git check-attr` prints it.
pub fn values(attribute: &str, paths: &[PathBuf]) -> Result<Vec<String>, GitError> {
    let input: Vec<u8> =
        paths.iter().flat_map(|path| [path.as_os_str().as_encoded_bytes(), b"\0"].concat()).collect();
    let fields = Git::new(["check-attr", "-z", "--stdin", attribute]).input(&input)?.fields()?;
    Ok(fields.chunks_exact(3).map(|answer| String::from_utf8_lossy(&answer[2]).into_owned()).collect())
}

/// Keeps what has `merge=xmldelta`, or a common XML extension and no other merge driver.
pub fn keep_ours<T>(items: Vec<T>, path: impl Fn(&T) -> &Path) -> Result<Vec<T>, GitError> {
    let drivers = values("merge", &items.iter().map(|item| path(item).to_owned()).collect::<Vec<_>>())?;
    let is_ours = |item: &T, driver: &str| {
        driver == "xmldelta" || (driver == "unspecified" && has_known_extension(path(item)))
    };
    Ok(items
        .into_iter()
        .zip(drivers)
        .filter(|(item, driver)| is_ours(item, driver))
        .map(|(item, _)| item)
        .collect())
}
