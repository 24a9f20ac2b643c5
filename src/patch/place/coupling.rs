//! Notices that a value which goes together with a hunk's value has changed in the file.
//!
//! The rules can couple two fields, such as a version and its checksum, or say that an element merges only as
//! a whole. The merge cannot check that for a patch, because it sees only the places that the delta changes.
//! The hunk's context still shows whether the neighbours are as they were.

use std::ops::Range;

use super::target::Target;
use crate::patch::both::Both;
use crate::patch::model::Excerpt;
use crate::rules::Version;
use crate::xml::NodeId;

/// Whether the rules tie the place to a node that differs from the stored context of both versions.
pub fn is_broken(target: &Target, points: &Range<usize>, stored: &Both<&Excerpt>) -> bool {
    let (version, touched) = (target.version, target.touched(points));
    let may_be_as_stored = |node: usize, excerpt: &Excerpt| {
        let print = match node.checked_sub(touched.end) {
            Some(distance) => excerpt.after.prints.get(distance),
            None => excerpt.before.prints.get(touched.start.wrapping_sub(node + 1)),
        };
        // Nothing is known of a node inside the place, or beyond the reach of the context.
        print.is_none_or(|print| print.is_some_and(|print| print.bits == target.bits(node)))
    };
    let tied = version.lineage(target.holder(points.start)).flat_map(|id| tied_to(version, id));
    tied.flat_map(|id| target.nodes.touched_by(version.span(id)))
        .any(|node| !stored.any(|excerpt| may_be_as_stored(node, excerpt)))
}

/// The siblings that are coupled with an element, and the element itself if it merges as a whole.
fn tied_to(version: &Version, id: NodeId) -> Vec<NodeId> {
    let (record, name) = (version.parent(id), version.local_name(id));
    let coupled = &version.traits(record).coupled;
    let is_partner = |other: &NodeId| {
        let other = version.local_name(*other);
        coupled
            .iter()
            .any(|[a, b]| (a.is_child(name) && b.is_child(other)) || (b.is_child(name) && a.is_child(other)))
    };
    let mut tied = Vec::new();
    if !coupled.is_empty() {
        tied.extend(version.child_elements(record).filter(is_partner));
    }
    if version.traits(id).whole {
        tied.push(id);
    }
    tied
}
