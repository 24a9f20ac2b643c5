//! Cuts a delta into two that apply one after the other.

use super::carry::Carrier;
use crate::patch::both::Both;
use crate::patch::model::{Body, Changes, Hunk, Part, Patch};
use crate::patch::tidy::tidied;

/// The first delta has the picked edits, and starts from the old version. The second has all the rest,
/// including the layout, and leads from there to the new version.
pub fn split(patch: &Patch, is_picked: impl Fn(usize) -> bool) -> [Patch; 2] {
    let empty = Patch { is_package: patch.is_package, ..Patch::default() };
    let [mut first, mut rest] = [empty.clone(), empty];
    for Part { name, body } in &patch.parts {
        let bodies = match body {
            Body::Whole { edit, .. } if edit.is_some_and(&is_picked) => [Some(body.clone()), None],
            Body::Whole { .. } => [None, Some(body.clone())],
            Body::Xml(changes) => split_changes(changes, &is_picked).map(|changes| {
                let does_nothing = changes.hunks.is_empty() && changes.forms.old == changes.forms.new;
                (!patch.is_package || !does_nothing).then(|| Body::Xml(changes.into()))
            }),
        };
        for (half, body) in [&mut first, &mut rest].into_iter().zip(bodies) {
            half.parts.extend(body.map(|body| Part { name: name.clone(), body }));
        }
    }
    // The digest of the version between the two is known only if that is the old version or the new.
    let between = if first.changes_nothing() {
        patch.digests.old
    } else {
        patch.digests.new.filter(|_| rest.changes_nothing())
    };
    first.digests = Both { old: patch.digests.old, new: between };
    rest.digests = Both { old: between, new: patch.digests.new };
    [first, rest].map(|half| tidied(half, Vec::new()))
}

fn split_changes(Changes { forms, hunks }: &Changes, is_picked: impl Fn(usize) -> bool) -> [Changes; 2] {
    let (picked, rest): (Vec<&Hunk>, Vec<&Hunk>) =
        hunks.iter().partition(|hunk| hunk.edit.is_some_and(&is_picked));
    let picks_all = rest.is_empty() && !picked.is_empty();
    // A change of encoding or line ends goes with the declaration, and otherwise with the last half that has
    // hunks. Indentation and styles describe the values, so each half keeps those that its values had.
    let first_recodes = picks_all || picked.iter().any(|hunk| hunk.is_in_declaration());
    let between = if first_recodes { &forms.new } else { &forms.old };
    let after_first = if picked.is_empty() { &forms.old } else { &forms.new }.encoded_like(between);
    let before_rest = if picks_all { &forms.new } else { &forms.old }.encoded_like(between);

    let over_picked = Carrier::forwards(picked.iter().copied());
    let back_over_rest = Carrier::backwards(rest.iter().copied());
    let first = picked.iter().map(|&hunk| Hunk { new: back_over_rest.carried(&hunk.new), ..hunk.clone() });
    let second = rest.iter().map(|&hunk| Hunk { old: over_picked.carried(&hunk.old), ..hunk.clone() });
    [
        Changes { forms: Both { old: forms.old.clone(), new: after_first }, hunks: first.collect() },
        Changes { forms: Both { old: before_rest, new: forms.new.clone() }, hunks: second.collect() },
    ]
}
