//! Takes suggestions or both sides in an office document, and after a merge by lines.
//!
//! In XML the engine does that itself. Here the conflicts are marked first, and then resolved as `resolve` would.

use super::{Merged, Options, Pick, Side};
use crate::conflict::grouped;
use crate::format::Format;
use crate::review::Item;

/// If the answers are refused as a whole, at most this many are tried singly, since each try rewrites the file.
const MAX_TRIES: usize = 50;

/// The result with the answers that the options ask for. A conflict stays if its answer is refused.
pub fn as_asked(mut merged: Merged, options: &Options) -> Merged {
    let is_asked = options.takes_suggestions || options.favors_both;
    if !is_asked || (merged.fallback().is_none() && !Format::of(merged.as_bytes()).is_office()) {
        return merged;
    }
    let count = |merged: &Merged| grouped(&merged.outcome.conflicts).len();
    if options.takes_suggestions {
        let before = count(&merged);
        merged = answered(merged, &Pick::Suggested, |item| item.suggestion.is_some());
        merged.outcome.suggested += before.saturating_sub(count(&merged));
    }
    if options.favors_both {
        let before = count(&merged);
        // Where no text can be typed, there is room for one side only, as in a cell.
        merged = answered(merged, &Pick::Both(Side::Ours), |item| item.is_editable);
        merged.outcome.favored += before.saturating_sub(count(&merged));
    }
    merged
}

fn answered(merged: Merged, pick: &Pick, fits: fn(&Item) -> bool) -> Merged {
    let fitting = Vec::from_iter((0..merged.items().len()).filter(|&index| fits(&merged.items()[index])));
    let resolved = |indexes: &[usize]| {
        merged.resolve(|conflict| indexes.binary_search(&conflict.index).is_ok().then(|| pick.clone())).ok()
    };
    let one_by_one = || {
        let (mut accepted, mut result) = (Vec::new(), None);
        for &index in fitting.iter().take(MAX_TRIES) {
            accepted.push(index);
            match resolved(&accepted) {
                Some(better) => result = Some(better),
                None => accepted.truncate(accepted.len() - 1),
            }
        }
        result
    };
    let Some(mut result) = resolved(&fitting).or_else(one_by_one) else { return merged };
    let earlier = merged.outcome;
    result.outcome.warnings = earlier.warnings;
    (result.outcome.suggested, result.outcome.favored) = (earlier.suggested, earlier.favored);
    result
}
