//! Runs the user's validator on a clean merge. If the validator refuses the result although it accepts both
//! sides, the merge gets a conflict.

use std::collections::BTreeMap;

use super::checked::{self, Settled};
use super::read::{Inputs, with_line_ends};
use super::{Fallback, Validator};
use crate::conflict::{ConflictKind, variant};
use crate::delta::{Combination, EditId, Notice};
use crate::sides::{Role, Side, Three};
use crate::xml::{NodeId, Span, encode};

/// At most this many elements are tried as the place of the fault, since each try takes up to two runs of the
/// validator.
const MAX_SUSPECTS: usize = 12;

/// Returns `settled` if it has conflicts already or is valid. If a side is invalid too, it gets a warning.
/// Otherwise the merge is written again, with conflicts that quote the validator's complaint.
pub fn validated(
    mut settled: Settled,
    all: &mut Combination,
    inputs: &Inputs,
    files: Three<&[u8]>,
    validator: Validator,
) -> Result<Settled, Fallback> {
    if !settled.draft.conflicts.is_empty() {
        return Ok(settled);
    }
    let Err(complaint) = validate(&settled, Role::Ours, inputs, validator) else { return Ok(settled) };
    for side in Side::BOTH {
        if let Err(complaint) = validator(files[side]) {
            settled.notices.push((0, Notice::NotValidated { side, complaint }));
            return Ok(settled);
        }
    }
    let mut settled = with_conflicts(all, inputs, validator)?;
    for conflict in &mut settled.draft.conflicts {
        if conflict.kind == ConflictKind::Invalid {
            conflict.message = Some(complaint.clone());
        }
    }
    Ok(settled)
}

/// Runs the validator on the bytes that would be saved if every conflict were resolved to `role`.
pub fn validate(settled: &Settled, role: Role, inputs: &Inputs, validator: Validator) -> Result<(), String> {
    let text = settled.result.text();
    let resolved = variant(text, Span::of(0, text.len()), &settled.draft.conflicts, role);
    let bytes = encode::bytes(with_line_ends(resolved, inputs.line_end), settled.result.encoding());
    validator(&bytes.map_err(|error| error.to_string())?)
}

/// Looks for one element such that, once its edits are a conflict, the document is valid with either side of
/// that conflict. If there is none, all edits are contested.
fn with_conflicts(all: &mut Combination, inputs: &Inputs, validator: Validator) -> Result<Settled, Fallback> {
    let before = all.ledger.clone();
    for suspects in meeting_places(all) {
        all.contest(&suspects, ConflictKind::Invalid);
        let attempt = checked::checked(all, inputs)?;
        if [Role::Ours, Role::Theirs]
            .into_iter()
            .all(|role| validate(&attempt, role, inputs, validator).is_ok())
        {
            return Ok(attempt);
        }
        all.ledger = before.clone();
    }
    all.contest(&all.all_ids().collect::<Vec<_>>(), ConflictKind::Invalid);
    checked::checked(all, inputs)
}

/// For each element whose tags or direct content both sides edited, those edits.
fn meeting_places(all: &Combination) -> Vec<Vec<EditId>> {
    let mut by_element: BTreeMap<NodeId, Vec<EditId>> = BTreeMap::new();
    for id in Side::BOTH.into_iter().flat_map(|side| all.own_edits(side)) {
        by_element.entry(all.subject(id)).or_default().push(id);
    }
    by_element
        .into_values()
        .filter(|ids| ids.iter().any(|id| id.side != ids[0].side))
        .take(MAX_SUSPECTS)
        .collect()
}
