//! Git's attributes, which decide what files git hands to xmldelta.

use std::path::{Path, PathBuf};

use super::{Git, GitError};

const EXAMPLE: &str = include_str!("../../gitattributes.example");

/// The value of the `merge` or `diff` attribute that hands a file to xmldelta.
pub const DRIVER: &str = "xmldelta";
/// What [`values`] gives for a path for which no line mentions the attribute.
pub const UNSPECIFIED: &str = "unspecified";
/// What [`values`] gives for a path for which the attribute is turned off, as by `-merge` or `binary`.
pub const UNSET: &str = "unset";

/// The lines of `gitattributes.example`, one for each extension that is known to be XML or an office file.
pub fn example_lines() -> impl Iterator<Item = &'static str> {
    EXAMPLE.lines().filter(|line| line.starts_with("*."))
}

/// The line of `.gitattributes` that hands the files that match `pattern` to xmldelta.
pub fn line_for(pattern: &str) -> String {
    format!("{pattern} merge={DRIVER} diff={DRIVER}")
}

/// A line such as [`line_for`] gives, without its `diff` attribute.
pub fn without_diff(line: &str) -> &str {
    line.strip_suffix(&format!(" diff={DRIVER}")).unwrap_or(line)
}

/// The extension that one of the [`example_lines`] is about, without its dot.
pub fn extension_of(line: &str) -> &str {
    line.trim_start_matches("*.").split(' ').next().unwrap_or_default()
}

pub fn has_known_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| example_lines().any(|line| extension == extension_of(line)))
}

/// The value of one attribute for each path, as `git check-attr` prints it.
pub fn values(attribute: &str, paths: &[PathBuf]) -> Result<Vec<String>, GitError> {
    let mut input = Vec::new();
    for path in paths {
        input.extend_from_slice(path.as_os_str().as_encoded_bytes());
        input.push(0);
    }
    // Git answers with three fields for each path: <path> <attribute> <value>
    let fields = Git::new(["check-attr", "-z", "--stdin", attribute]).input(&input)?.fields()?;
    Ok(fields.chunks_exact(3).map(|answer| String::from_utf8_lossy(&answer[2]).into_owned()).collect())
}

/// Keeps the items whose files xmldelta is responsible for. Such a file has `merge=xmldelta`, or it has a
/// known extension and no `merge` attribute.
pub fn keep_ours<T>(items: Vec<T>, path: impl Fn(&T) -> &Path) -> Result<Vec<T>, GitError> {
    let paths: Vec<PathBuf> = items.iter().map(|item| path(item).to_owned()).collect();
    let mut kept = Vec::new();
    for (item, driver) in items.into_iter().zip(values("merge", &paths)?) {
        if driver == DRIVER || (driver == UNSPECIFIED && has_known_extension(path(&item))) {
            kept.push(item);
        }
    }
    Ok(kept)
}
