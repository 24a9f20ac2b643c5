//! The pipeline: read, diff, combine, write and check, validate, mark.

use super::{Fallback, Options, Outcome, finish, read, settle, validate};
use crate::delta::Combination;
use crate::diff::diff;
use crate::parallel;
use crate::sides::Three;
use crate::write::{Site, layout_winner};

pub fn merge(files: Three<&[u8]>, options: &Options) -> Result<Outcome, Fallback> {
    let inputs = read::inputs(files, options)?;
    let mut combination = match &inputs.base {
        Some(base) => {
            let (ours, theirs) =
                parallel::both(files.ours.len(), || diff(base, &inputs.ours), || diff(base, &inputs.theirs));
            Combination::new(ours, theirs)
        }
        None => Combination::without_base(diff(&inputs.ours, &inputs.theirs)),
    };
    combination.layout_winner = layout_winner(&combination);
    let mut settled = settle::checked(&mut combination, &inputs)?;
    if let Some(validator) = options.validator {
        settled = validate::validated(settled, &mut combination, &inputs, files, validator)?;
    }
    if inputs.base.is_none() {
        let in_content = settled.draft.choices.iter_mut().filter(|choice| choice.site == Site::Content);
        in_content.for_each(|choice| choice.sides.base.clear());
    }
    finish::outcome(settled, &inputs, options)
}
