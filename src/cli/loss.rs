//! Lists the changes that are lost when a file cannot be merged at all, and one side is taken whole.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::merge::{Fallback, Outcome};
use crate::sides::{Role, Side, Three};
use crate::view::comparison::{self, Input};
use crate::view::text;

/// More changes than this are only counted, so that the warning stays on the screen.
const MAX_LISTED: usize = 10;

/// The lines of the warning, if `--favor` took one side whole. After any other merge there are none.
pub fn by_favor(outcome: &Outcome, inputs: Three<&[u8]>) -> Vec<String> {
    let kept = outcome.fallback.as_ref().and_then(Fallback::kept_whole).filter(|_| !outcome.unchecked);
    let (lost, whose) = match kept {
        Some(Role::Ours) => (Side::Theirs, "their"),
        Some(Role::Theirs) => (Side::Ours, "our"),
        _ => return Vec::new(),
    };
    let warning = format!("warning: all of {whose} changes are lost, also those that clash with nothing");
    [warning].into_iter().chain(changes(inputs.base, inputs[lost])).collect()
}

/// One line for each change that a side made. There are none if the files cannot be compared.
pub fn changes(base: &[u8], side: &[u8]) -> Vec<String> {
    let [old, new] = [base, side].map(|bytes| Input { name: "", bytes: Some(bytes) });
    // The list is only an aid, so a fault in it must not fail the merge.
    let Ok(found) = catch_unwind(AssertUnwindSafe(|| comparison::compare(old, new, &Default::default())))
    else {
        return Vec::new();
    };
    let listed = found.changes.iter().take(MAX_LISTED);
    let mut lines: Vec<String> = listed.map(|change| format!("  {}", text::header(&found, change))).collect();
    if found.changes.len() > MAX_LISTED {
        lines.push(format!("  and {} more", found.changes.len() - MAX_LISTED));
    }
    lines
}
