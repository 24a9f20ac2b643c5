//! The pipeline: read, diff, combine, write and check, validate, mark.

use super::{Fallback, Options, Outcome, checked, finish, read, readings, validate};
use crate::conflict::Site;
use crate::delta::Combination;
use crate::diff::diff;
use crate::sides::Three;
use crate::write::layout_winner;
use crate::xml::Content;

pub fn merge(files: Three<&Content>, options: &Options) -> Result<Outcome, Fallback> {
    let inputs = read::inputs(files, options)?;
    let mut combination = match &inputs.base {
        Some(base) => {
            let (ours, theirs) = readings::deltas(base, &inputs.ours, &inputs.theirs);
            Combination::new(ours, theirs)
        }
        None => Combination::without_base(diff(&inputs.ours, &inputs.theirs)),
    };
    crate::fault::point("combine");
    combination.layout_winner = layout_winner(&combination);
    let mut settled = checked::checked(&mut combination, &inputs)?;
    if let Some(validator) = options.validator {
        settled =
            validate::validated(settled, &mut combination, &inputs, files.map(|file| &**file), validator)?;
    }
    if inputs.base.is_none() {
        let in_content = settled.draft.conflicts.iter_mut().filter(|conflict| conflict.site == Site::Content);
        in_content.for_each(|conflict| conflict.sides.base.clear());
    }
    let line_end = inputs.line_end;
    // Marking copies each conflict a few times, so room is made first.
    drop(combination);
    drop(inputs);
    crate::memory::give_back(settled.draft.conflicts.iter().map(|conflict| conflict.span.len()).sum());
    finish::outcome(settled, line_end, options)
}
