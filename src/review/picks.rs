//! The decided items of a file, and the order in which an office document takes them.

use super::subject::{Decision, Refusal, refusal};
use crate::conflict::Pick;
use crate::format::Office;

/// What was picked for the item with this index.
#[derive(Clone, Copy)]
pub struct Picked<'a> {
    pub index: usize,
    pub pick: Pick<'a>,
}

pub fn picks_of(decisions: &[Option<Decision>]) -> Vec<Picked<'_>> {
    (decisions.iter().enumerate())
        .filter_map(|(index, decision)| Some(Picked { index, pick: decision.as_ref()?.pick() }))
        .collect()
}

/// An office document is rewritten once for each kind of pick. Picks that remove a slide or rows come last,
/// when the other conflicts that are marked there have been resolved.
pub fn resolve_office(office: Office, bytes: &[u8], picks: &[Picked]) -> Result<Vec<u8>, Refusal> {
    let found = office.conflicts(bytes).map_err(refusal)?;
    let removes =
        |picked: &Picked| found.get(picked.index).is_some_and(|found| found.removes_with(picked.pick));
    let mut waiting = picks.to_vec();
    waiting.sort_by_key(removes);
    let mut open = Vec::from_iter(0..found.len());
    let mut bytes = bytes.to_vec();
    while let Some(&first) = waiting.first() {
        let goes_along = |picked: &Picked| match first.pick {
            Pick::Text(_) => picked.index == first.index,
            pick => picked.pick == pick && removes(picked) == removes(&first),
        };
        let now: Vec<Picked>;
        (now, waiting) = waiting.into_iter().partition(goes_along);
        let selected = Vec::from_iter(now.iter().filter_map(|picked| open.binary_search(&picked.index).ok()));
        bytes = office.resolve(&bytes, &selected, first.pick).map_err(refusal)?;
        for &position in selected.iter().rev() {
            open.remove(position);
        }
    }
    Ok(bytes)
}
