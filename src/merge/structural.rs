//! The stages of a merge by structure: read, diff, combine, write and check, validate, advise, and mark
//! the conflicts.

use super::checked::Settled;
use super::{Fallback, Options, checked, read, readings, stories, suggestions, validate};
use crate::conflict::Site;
use crate::delta::{combine, combine_without_base};
use crate::diff::diff;
use crate::sides::Three;
use crate::write::layout_winner;
use crate::xml::Content;
use crate::xml::lines::LineEnd;

/// Whether the conflicts get their stories and suggestions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Advice {
    Given,
    /// The XML is only a stand-in for another format, so words about its elements would mean nothing to the user.
    LeftToCaller,
}

/// Merges three XML files. An error says why they cannot be merged by their structure. `finish` is the
/// last stage, and gets the checked result and the line end with which to save it.
pub fn merge<T>(
    files: Three<&Content>,
    options: &Options,
    advice: Advice,
    finish: fn(Settled, Option<LineEnd>, &Options) -> Result<T, Fallback>,
) -> Result<T, Fallback> {
    let inputs = read::inputs(files, options)?;
    let mut combination = match &inputs.base {
        Some(base) => {
            let (ours, theirs) = readings::deltas(base, &inputs.ours, &inputs.theirs);
            combine(ours, theirs)
        }
        None => combine_without_base(diff(&inputs.ours, &inputs.theirs)),
    };
    crate::fault::point("combine");
    combination.layout_winner = layout_winner(&combination);
    let mut settled = checked::checked(&mut combination, &inputs)?;
    if let Some(validator) = options.validator {
        settled =
            validate::validated(settled, &mut combination, &inputs, files.map(|file| &**file), validator)?;
    }
    if inputs.base.is_none() {
        // Ours only stood in for the base, so the conflicts must not show it as the base.
        for conflict in &mut settled.draft.conflicts {
            if conflict.site == Site::Content {
                conflict.sides.base.clear();
            }
        }
    }
    // Nobody reads the conflicts that a favoured version settles.
    let is_read = options.favor.is_none() || options.takes_suggestions;
    if advice == Advice::Given && is_read && !settled.draft.conflicts.is_empty() {
        stories::add(&combination, &mut settled.draft.conflicts);
        suggestions::add(&mut settled, &combination, &inputs);
        settled = suggestions::take_as_asked(settled, &inputs, files.map(|file| &**file), options)?;
    }
    let line_end = inputs.line_end;
    // Marking copies the text of each conflict a few times, so the memory of the inputs is freed first.
    drop(combination);
    drop(inputs);
    crate::memory::give_back(settled.draft.conflicts.iter().map(|conflict| conflict.span.len()).sum());
    finish(settled, line_end, options)
}
