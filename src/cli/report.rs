//! What the commands say after a merge or a patch.

use super::loss;
use super::output::counted;
use super::shell::shell_word;
use crate::api::{Document, Merged};
use crate::conflict::{self, Conflict};
use crate::merge::Fallback;
use crate::sides::Three;

/// A message names at most this many further places of a conflict, so that it stays short.
const MAX_PLACES: usize = 5;

/// `a.xml:12`, or the name alone where there is no line.
fn place(name: &str, line: Option<usize>) -> String {
    line.map_or(name.to_owned(), |line| format!("{name}:{line}"))
}

/// One line for each conflict, however many places it has.
pub fn conflict_lines(merged: &Merged, name: &str) -> Vec<String> {
    let conflicts = conflict::grouped(&merged.outcome.conflicts);
    conflicts.iter().filter_map(|places| conflict_line(places, name)).collect()
}

fn conflict_line(places: &[&Conflict], name: &str) -> Option<String> {
    let (first, others) = places.split_first()?;
    let place = place(name, Some(first.line).filter(|&line| line > 0));
    let age = if first.is_leftover { "leftover from an earlier merge: " } else { "" };
    let mut line = format!("{place}: conflict: {age}{}", first.cause);
    if let Some(story) = &first.story {
        line += &format!(" ({story})");
    }
    let mut numbers = Vec::from_iter(others.iter().take(MAX_PLACES).map(|other| other.line.to_string()));
    if others.len() > MAX_PLACES {
        numbers.push("…".into());
    }
    match others.len() {
        0 => {}
        1 => line += &format!("; also at line {}", numbers.concat()),
        _ => line += &format!("; also at lines {}", numbers.join(", ")),
    }
    Some(line)
}

/// `2 conflicts`, or `2 conflicts, 1 with a suggestion`. `None` if there is no conflict.
fn tally(merged: &Merged) -> Option<String> {
    let conflicts = conflict::grouped(&merged.outcome.conflicts);
    let total = counted(conflicts.len(), "conflict");
    match conflicts.iter().filter(|places| places.iter().all(|place| place.suggested)).count() {
        _ if conflicts.is_empty() => None,
        0 => Some(total),
        suggested => Some(format!("{total}, {suggested} with a suggestion")),
    }
}

/// The fallback, the warnings, the conflicts, and what to do about them. `next_step` gives the command
/// to type, from the file's name quoted for a shell.
pub fn outcome_lines(merged: &Merged, name: &str, next_step: impl Fn(&str) -> String) -> Vec<String> {
    let mut lines = Vec::from_iter(merged.fallback().map(|why| format!("{name}: {why}")));
    for warning in merged.warnings() {
        lines.push(format!("{}: {}", place(name, warning.line()), warning.text()));
    }
    if merged.outcome.suggested > 0 {
        lines.push(format!(
            "{name}: took {}; read the result",
            counted(merged.outcome.suggested, "suggestion")
        ));
    }
    lines.extend(conflict_lines(merged, name));
    if let Some(tally) = tally(merged) {
        lines.push(format!("{tally}; next: {}", next_step(&shell_word(name))));
    } else if merged.outcome.unchecked {
        let advice = match merged.outcome.fallback.as_ref().and_then(Fallback::kept_whole) {
            Some(_) => "their change is not in it: choose a version",
            None => "read the result before you use it",
        };
        lines.push(format!("{name}: conflict: {advice}"));
    }
    lines
}

/// What was lost if a favoured side was taken whole.
pub fn loss_lines(merged: &Merged, name: &str, inputs: Three<&Document>) -> Vec<String> {
    let lines = loss::by_favor(&merged.outcome, inputs.map(Document::as_bytes));
    lines.iter().map(|line| format!("{name}: {line}")).collect()
}
