//! Brings a delta into its normal form, after it was recorded, read or derived from other deltas.
//!
//! In the normal form the offsets alone give the order of the hunks, tied edits are one edit, and the edits
//! are numbered from 1 in document order.

use super::edit_kind::EditKind;
use super::model::{Body, Changes, Hunk, Patch};

/// The numbers of two edits that stand or fall together.
pub type Tie = [usize; 2];

pub fn tidied(mut patch: Patch, mut ties: Vec<Tie>) -> Patch {
    for part in &mut patch.parts {
        if let Body::Xml(changes) = &mut part.body {
            join_unordered_hunks(changes, &mut ties);
            changes.derive_offsets();
        }
    }
    let edit_count = renumber(&mut patch, &ties);
    share_kinds(&mut patch, edit_count);
    patch
}

/// Records that two hunks have become one. Layout has no number, and so is tied to nothing.
pub fn tie(ties: &mut Vec<Tie>, first: Option<usize>, second: Option<usize>) {
    if let (Some(first), Some(second)) = (first, second) {
        ties.push([first, second]);
    }
}

/// Joins neighbouring hunks whose values are both empty in one version. There they have the same offset, so
/// their order would be lost in the file of this delta or of its inverse.
fn join_unordered_hunks(changes: &mut Changes, ties: &mut Vec<Tie>) {
    changes.hunks.dedup_by(|next, last| {
        let both_insert = last.old.text.is_empty() && next.old.text.is_empty();
        let both_delete = last.new.text.is_empty() && next.new.text.is_empty();
        let joins = last.old.end() == next.old.start && (both_insert || both_delete);
        if joins {
            tie(ties, last.edit, next.edit);
            absorb(last, next);
        }
        joins
    });
}

/// Appends the values of `next` to those of `last`. Layout has no context, so the context comes from
/// whichever of the two hunks is an edit.
fn absorb(last: &mut Hunk, next: &mut Hunk) {
    let old = last.old.text.clone() + &next.old.text;
    let new = last.new.text.clone() + &next.new.text;
    if last.edit.is_none() {
        next.old.start = last.old.start;
        std::mem::swap(last, next);
    } else if next.edit.is_some() {
        last.old.after = next.old.after.clone();
        last.new.after = next.new.after.clone();
    }
    last.old.text = old;
    last.new.text = new;
}

/// Gives each group of tied edits one number, and returns how many groups there are.
fn renumber(patch: &mut Patch, ties: &[Tie]) -> usize {
    let numbers = ties.iter().flatten().copied().chain(patch.numbers().map(|number| *number));
    let highest = numbers.max().unwrap_or(0);
    let mut leaders: Vec<usize> = (0..=highest).collect();
    for &[first, second] in ties {
        let root = group_of(&mut leaders, first);
        leaders[root] = group_of(&mut leaders, second);
    }
    let mut new_numbers = vec![None; leaders.len()];
    let mut count = 0;
    for number in patch.numbers() {
        let group = group_of(&mut leaders, *number);
        *number = *new_numbers[group].get_or_insert_with(|| {
            count += 1;
            count
        });
    }
    count
}

/// The lookup of a union-find: follows `leaders` to the edit that stands for the whole group.
fn group_of(leaders: &mut [usize], mut edit: usize) -> usize {
    while leaders[edit] != edit {
        leaders[edit] = leaders[leaders[edit]];
        edit = leaders[edit];
    }
    edit
}

/// Gives all hunks of an edit the kind of its first hunk, since a delta file names one kind for each edit.
fn share_kinds(patch: &mut Patch, edit_count: usize) {
    // Edits count from 1, which leaves index 0 for layout.
    let mut kinds: Vec<Option<EditKind>> = vec![None; edit_count + 1];
    for part in &mut patch.parts {
        let Body::Xml(changes) = &mut part.body else { continue };
        for hunk in &mut changes.hunks {
            hunk.op = kinds[hunk.edit.unwrap_or(0)].get_or_insert_with(|| hunk.op.clone()).clone();
        }
    }
}
