//! The extra steps that a part of an office document needs when it is patched.
//!
//! Automatic styles get new names at every save, so `P3` in the delta may be `P5` in the file. And in a
//! spreadsheet, formulas depend on the rows and columns around them.

use std::collections::BTreeSet;

use super::both::Both;
use super::form::Form;
use super::model::Hunk;
use super::office::{self, StyleNames};
use super::placement::Miss;
use super::restore::{Restorer, Swap};
use crate::diff::Age;
use crate::xml::Span;

/// Pairs the automatic styles of the delta with those of the file. `None` if the file has no such styles.
pub fn style_names(file: &Form, delta: &Both<Form>) -> Option<StyleNames> {
    let styles = file.styles.as_deref()?;
    Some(StyleNames::new(styles, delta.each_ref().map(|form| form.styles.as_deref())))
}

/// The hunks, with each automatic style called by the name that it has or gets in the file.
pub fn with_style_names(hunks: &[Hunk], names: &StyleNames) -> Vec<Hunk> {
    let mut hunks = hunks.to_vec();
    for Hunk { old, new, .. } in &mut hunks {
        old.text = names.translated(Age::Old, &old.text);
        new.text = names.translated(Age::New, &new.text);
    }
    hunks
}

/// Adds, to both the base and theirs, the automatic styles that the values use and the file lacks.
pub fn define_styles(restorer: &mut Restorer, names: &StyleNames) {
    let missing = names.missing(restorer.swaps.iter().flat_map(|swap| [&*swap.values.old, &swap.values.new]));
    if let Some(end) = office::end_of_styles(restorer.version).filter(|_| !missing.is_empty()) {
        let values = Both { old: missing.clone(), new: missing };
        restorer.swaps.push(Swap { span: Span::at(end), values, ..Swap::default() });
        restorer.swaps.sort_by_key(|swap| swap.span);
    }
}

/// Whether the hunk adds or removes rows, columns or cells, or changes a formula.
pub fn changes_grid(hunk: &Hunk) -> bool {
    let (old, new) = (&hunk.old.text, &hunk.new.text);
    hunk.edit.is_some() && (office::reshapes(old, new) || office::recalculates(old, new))
}

/// Rejects all edits to rows, columns and formulas if they would leave a table irregular. In a spreadsheet they
/// are also rejected unless all of them fit, and the file has the grid that they were made for: a delta cannot
/// shift references that it has never seen.
pub fn guard_tables(restorer: &mut Restorer, hunks: &[Hunk], file: &Form, old: &Form) {
    let edits: BTreeSet<usize> =
        hunks.iter().filter(|hunk| changes_grid(hunk)).filter_map(|hunk| hunk.edit).collect();
    if edits.is_empty() {
        return;
    }
    let text = restorer.texts().new;
    let reshapes_changed_place =
        |swap: &Swap| swap.is_changed && office::reshapes(&swap.values.old, &swap.values.new);
    let has_formulas = || office::recalculates("", &text);
    let is_disturbed = file.grid.is_some()
        && (edits.iter().any(|edit| restorer.rejected.contains_key(edit))
            || restorer.swaps.iter().any(reshapes_changed_place)
            || (file.grid != old.grid && has_formulas()));
    if is_disturbed || !office::keeps_tables_whole(restorer.version.text(), &text) {
        restorer.reject(edits, Miss::Grid);
    }
}

/// In a spreadsheet, removes the stored results of formulas, because an edit may have changed their inputs.
pub fn without_stale_results(text: String, file: &Form) -> String {
    if file.grid.is_some() { office::without_results(text) } else { text }
}
