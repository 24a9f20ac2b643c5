//! Makes a conflict of a clean merge that the user's validator refuses although it passes both sides.

use std::collections::BTreeMap;

use super::checked::{self, Settled};
use super::read::{Inputs, with_line_ends};
use super::{Fallback, Validator};
use crate::conflict::ConflictKind;
use crate::conflict::variant;
use crate::delta::{Combination, EditId, Op};
use crate::sides::{Role, Side, Three};
use crate::xml::encode;
use crate::xml::{NodeId, Span};

/// So many elements are tried one by one as the place of the fault, at two validator runs each.
const MAX_SUSPECTS: usize = 12;

pub fn validated(
    settled: Settled,
    all: &mut Combination,
    inputs: &Inputs,
    files: Three<&[u8]>,
    validator: Validator,
) -> Result<Settled, Fallback> {
    let verdict = |settled: &Settled, role| {
        let text = settled.result.text();
        let text = with_line_ends(
            variant(text, Span::of(0, text.len()), &settled.draft.conflicts, role),
            inputs.line_end,
        );
        validator(&encode::bytes(text, settled.result.encoding()).map_err(|error| error.to_string())?)
    };
    if !settled.draft.conflicts.is_empty() {
        return Ok(settled);
    }
    let Err(complaint) = verdict(&settled, Role::Ours) else { return Ok(settled) };
    if let Some((side, complaint)) =
        Side::BOTH.into_iter().find_map(|side| Some((side, validator(files[side]).err()?)))
    {
        let mut settled = settled;
        settled.notices.push((0, crate::delta::Notice::NotValidated { side, complaint }));
        return Ok(settled);
    }
    let before = all.ledger.clone();
    let everything: Vec<EditId> = Side::BOTH.into_iter().flat_map(|side| all.own_edits(side)).collect();
    let mut narrowed = None;
    for suspects in meeting_places(all, &everything) {
        all.contest(&suspects, ConflictKind::Invalid);
        let attempt = checked::checked(all, inputs)?;
        if [Role::Ours, Role::Theirs].into_iter().all(|role| verdict(&attempt, role).is_ok()) {
            narrowed = Some(attempt);
            break;
        }
        all.ledger = before.clone();
    }
    let mut settled = match narrowed {
        Some(settled) => settled,
        None => {
            all.contest(&all.all_ids().collect::<Vec<_>>(), ConflictKind::Invalid);
            checked::checked(all, inputs)?
        }
    };
    for conflict in
        settled.draft.conflicts.iter_mut().filter(|conflict| conflict.kind == ConflictKind::Invalid)
    {
        conflict.message = Some(complaint.clone());
    }
    Ok(settled)
}

/// For each element whose own tags or content both sides edited, those edits.
fn meeting_places(all: &Combination, edits: &[EditId]) -> Vec<Vec<EditId>> {
    let mut by_element: BTreeMap<NodeId, Vec<EditId>> = BTreeMap::new();
    for &id in edits {
        let edit = all.edit(id);
        by_element
            .entry(if let Op::Tag { old, .. } = edit.op { old } else { edit.parent })
            .or_default()
            .push(id);
    }
    by_element
        .into_values()
        .filter(|ids| ids.iter().any(|id| id.side != ids[0].side))
        .take(MAX_SUSPECTS)
        .collect()
}
