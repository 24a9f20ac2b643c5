//! Turns a delta round, so that it leads from the new version to the old.

use crate::patch::model::{Body, Changes, Patch};

pub fn invert(mut patch: Patch) -> Patch {
    patch.digests.swap();
    for part in &mut patch.parts {
        match &mut part.body {
            Body::Whole { content, .. } => content.swap(),
            Body::Xml(changes) => invert_changes(changes),
        }
    }
    patch
}

pub(super) fn invert_changes(changes: &mut Changes) {
    changes.forms.swap();
    for hunk in &mut changes.hunks {
        std::mem::swap(&mut hunk.old, &mut hunk.new);
        hunk.op = hunk.op.inverse();
    }
}
