//! What is done with a file that cannot be merged by its structure: never less than git would do.

use super::{Fallback, Options, Outcome, Warning, lines};
use crate::sides::{Role, Three};
use crate::xml::{Document, encoding};

/// Merges as git would, by lines, since `why` rules out a merge by structure.
pub fn fall_back(inputs: Three<&[u8]>, options: &Options, why: Fallback) -> Outcome {
    if inputs.iter().any(|bytes| lines::is_binary(bytes)) {
        let mut outcome = keep_one_version(inputs, options, |kept| Fallback::Binary { kept });
        // To git, UTF-16 is binary. Its author thinks of it as text, and needs the real cause.
        let is_utf16 = |bytes: &&[u8]| encoding::sniff(bytes).is_some_and(|found| found.charset.is_utf16());
        if inputs.iter().any(is_utf16) {
            outcome
                .warnings
                .push(Warning { line: 1, text: format!("{}; UTF-16 has no line merge", why.reason()) });
        }
        return outcome;
    }
    let mut outcome = lines::merge(inputs, options);
    let is_readable = |bytes| Document::read(bytes).is_ok();
    outcome.unchecked = match why {
        // If only the base was unreadable, the line merge may have broken what both sides kept whole.
        Fallback::NotXml { .. } => {
            outcome.conflicts.is_empty()
                && is_readable(inputs.ours)
                && is_readable(inputs.theirs)
                && !is_readable(&outcome.bytes)
        }
        _ => true,
    };
    Outcome { fallback: Some(why), ..outcome }
}

/// Takes ours, or the favoured version, as it is.
pub fn keep_one_version(
    inputs: Three<&[u8]>,
    options: &Options,
    why: impl FnOnce(Role) -> Fallback,
) -> Outcome {
    let kept = options.favor.unwrap_or(Role::Ours);
    Outcome {
        bytes: inputs[kept].to_vec(),
        fallback: Some(why(kept)),
        unchecked: options.favor.is_none(),
        ..Outcome::default()
    }
}
