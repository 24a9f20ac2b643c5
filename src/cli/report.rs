//! What the commands say after a merge or a patch.

use super::loss;
use super::output::{self, counted};
use super::shell::shell_word;
use crate::api::{Document, Merged};
use crate::merge::Fallback;
use crate::sides::Three;

/// `a.xml:12`, or the name alone where there is no line.
fn place(name: &str, line: Option<usize>) -> String {
    line.map_or(name.to_owned(), |line| format!("{name}:{line}"))
}

pub fn conflict_lines(merged: &Merged, name: &str) -> Vec<String> {
    merged
        .list_conflicts()
        .map(|conflict| format!("{}: conflict: {}", place(name, conflict.line()), conflict.cause()))
        .collect()
}

/// Says the fallback, the warnings, the conflicts, and what to do about them. `next_step` gives the command
/// to type, from the file's name quoted for a shell.
pub fn outcome(merged: &Merged, name: &str, next_step: impl Fn(&str) -> String) {
    let mut lines = Vec::from_iter(merged.fallback().map(|why| format!("{name}: {why}")));
    for warning in merged.warnings() {
        lines.push(format!("{}: {}", place(name, warning.line()), warning.text()));
    }
    lines.extend(conflict_lines(merged, name));
    let count = merged.list_conflicts().len();
    if count > 0 {
        lines.push(format!("{}; next: {}", counted(count, "conflict"), next_step(&shell_word(name))));
    } else if merged.outcome.unchecked {
        let advice = match merged.outcome.fallback.as_ref().and_then(Fallback::kept_whole) {
            Some(_) => "their change is not in it: choose a version",
            None => "read the result before you use it",
        };
        lines.push(format!("{name}: conflict: {advice}"));
    }
    output::say_all(lines);
}

/// Says what was lost if a favoured side was taken whole.
pub fn loss(merged: &Merged, name: &str, inputs: Three<&Document>) {
    let lines = loss::by_favor(&merged.outcome, inputs.map(Document::as_bytes));
    output::say_all(lines.iter().map(|line| format!("{name}: {line}")));
}
