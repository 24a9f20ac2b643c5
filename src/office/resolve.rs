//! Resolves conflicts in an office document. This file has the rules that hold for every suite.

use super::conflict::OfficeConflict;
use super::error::{OfficeError, Unresolvable};
use super::file::Container;
use super::suite::{Suite, open};
use crate::conflict::Pick;
use crate::sides::Role;

/// The document with the selected conflicts resolved by one pick. They are counted from 0, in rising order.
pub fn resolve(
    suite: &dyn Suite,
    container: Container,
    bytes: &[u8],
    selected: &[usize],
    pick: Pick,
) -> Result<Vec<u8>, OfficeError> {
    let file = open(suite, container, bytes)?;
    if pick == Pick::One(Role::Ours) {
        return suite.resolve(file, selected, pick);
    }
    let all = suite.conflicts(&file)?;
    if selected.iter().filter_map(|&index| all.get(index)).any(OfficeConflict::is_whole_document) {
        return Err(Unresolvable::OnlyOurs.into());
    }
    if pick != Pick::One(Role::Base) {
        return suite.resolve(file, selected, pick);
    }
    // Only the comment has the base, so it is put in like typed text, for one conflict at a time. Going
    // backwards keeps the numbers of the conflicts that are still to do.
    let mut bytes = bytes.to_vec();
    for &index in selected.iter().rev() {
        let base = all.get(index).and_then(OfficeConflict::base).ok_or(Unresolvable::NoExactBase)?;
        bytes = suite.resolve(open(suite, container, &bytes)?, &[index], Pick::Text(base))?;
    }
    Ok(bytes)
}
