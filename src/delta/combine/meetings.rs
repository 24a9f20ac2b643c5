//! Finds the edits of the two sides that lie close enough to concern each other.
//!
//! This is done once before the merge table runs, so that no rule needs to compare every edit with every
//! other.

use std::collections::BTreeMap;

use super::{Combination, EditId};
use crate::delta::{Op, Splice};
use crate::sides::Side;
use crate::xml::{NodeId, Span};

#[derive(Default)]
pub struct Meetings {
    /// For each parent that both sides insert into, the inserts of ours and of theirs. A move within the
    /// parent does not count as an insert.
    pub inserts: BTreeMap<NodeId, [Vec<EditId>; 2]>,
    pub stretches: Vec<Stretch>,
    /// The splices of ours and of theirs that overlap, touch, or have only white space between them. Inserts
    /// and deletes under one parent are left out, because they meet in `stretches`.
    pub claims: Vec<ClaimPair>,
}

/// A part of a list of siblings in which both sides insert or delete, with no untouched sibling in between.
pub struct Stretch {
    pub parent: NodeId,
    /// In document order.
    pub edits: Vec<EditId>,
    /// The same edits, grouped into the runs of ours and the runs of theirs.
    pub runs: [Vec<Run>; 2],
}

/// One side's deletes of neighbouring siblings, and the inserts that it put in their place. Either list may
/// be empty.
pub struct Run {
    /// The span of the base that the deletes cover, or the point at which the inserts go.
    pub span: Span,
    pub deletes: Vec<EditId>,
    pub inserts: Vec<EditId>,
}

/// One splice of an edit, seen as a claim on some bytes of the base.
#[derive(Clone, Copy)]
pub struct Claim {
    pub id: EditId,
    pub splice: Splice,
    /// The words that the splice affects and the white space around them. An edit of the other side concerns
    /// this claim only if it touches that span.
    reach: Span,
}

/// A claim of each side, close enough to concern each other.
#[derive(Clone, Copy)]
pub struct ClaimPair {
    pub ours: Claim,
    pub theirs: Claim,
}

impl Claim {
    pub fn overlaps(self, other: Claim) -> bool {
        self.splice.old.overlaps(other.splice.old)
    }

    /// Whether this claim lies inside content that `outer` only moves. It is then applied at the new place.
    pub fn travels_with(self, outer: Claim, all: &Combination) -> bool {
        all.cut_by(outer.id).any(|moved| moved.old.encloses(self.splice.old) && moved.old != self.splice.old)
    }
}

impl Meetings {
    pub fn of(all: &Combination) -> Meetings {
        if Side::BOTH.iter().any(|&side| all.delta(side).edits.is_empty()) {
            return Meetings::default();
        }
        Meetings { inserts: inserts_by_parent(all), stretches: stretches(all), claims: touching_claims(all) }
    }
}

fn inserts_by_parent(all: &Combination) -> BTreeMap<NodeId, [Vec<EditId>; 2]> {
    let mut inserts = BTreeMap::<NodeId, [Vec<EditId>; 2]>::new();
    for id in all.all_ids().filter(|&id| matches!(all.edit(id).op, Op::Insert(_))) {
        let parent = all.edit(id).parent;
        let reordered = all.moved_node(id).is_some_and(|source| all.base.parent(source) == parent);
        if !reordered {
            inserts.entry(parent).or_default()[id.side as usize].push(id);
        }
    }
    inserts.retain(|_, sides| sides.iter().all(|ids| !ids.is_empty()));
    inserts
}

/// The inserts and deletes among `ids`, in groups that touch each other under one parent.
fn touching(all: &Combination, ids: impl Iterator<Item = EditId>) -> Vec<Vec<EditId>> {
    let mut ids: Vec<EditId> = ids.filter(|&id| all.edit(id).is_sibling()).collect();
    ids.sort_by_key(|&id| (all.edit(id).parent, all.place(id), id));
    let touch = |a: &EditId, b: &EditId| {
        all.edit(*a).parent == all.edit(*b).parent && all.place(*b).start <= all.place(*a).end
    };
    ids.chunk_by(touch).map(<[EditId]>::to_vec).collect()
}

/// Groups the inserts and deletes among `ids`, which all belong to one side, into runs.
pub fn runs(all: &Combination, ids: impl Iterator<Item = EditId>) -> Vec<Run> {
    let run = |ids: Vec<EditId>| {
        let span = all.place(ids[0]).hull(all.place(ids[ids.len() - 1]));
        let (inserts, deletes) = ids.into_iter().partition(|&id| all.inserted(id).is_some());
        Run { span, deletes, inserts }
    };
    touching(all, ids).into_iter().map(run).collect()
}

fn stretches(all: &Combination) -> Vec<Stretch> {
    let stretch = |edits: Vec<EditId>| {
        let runs = Side::BOTH.map(|side| runs(all, edits.iter().copied().filter(|id| id.side == side)));
        Stretch { parent: all.edit(edits[0]).parent, edits, runs }
    };
    let has_both_sides = |edits: &Vec<EditId>| edits.iter().any(|id| id.side != edits[0].side);
    touching(all, all.all_ids()).into_iter().filter(has_both_sides).map(stretch).collect()
}

/// Sweeps over the claims in the order of the base, and pairs each with the other side's claims that still
/// reach it.
fn touching_claims(all: &Combination) -> Vec<ClaimPair> {
    let mut claims = Vec::new();
    for id in all.all_ids() {
        for &splice in &all.edit(id).splices {
            claims.push(Claim { id, splice, reach: all.affected(id, splice).padded(all.base.text()) });
        }
    }
    // One gap can hold very many inserts, and pairing them all would be quadratic. They meet in a stretch
    // anyway. So an insert is sorted behind every claim that it may touch, and never waits for later claims.
    let is_insert = |claim: &Claim| matches!(all.edit(claim.id).op, Op::Insert(_));
    claims.sort_by_key(|claim| {
        (if is_insert(claim) { claim.reach.end } else { claim.reach.start }, is_insert(claim))
    });
    let mut pairs = Vec::new();
    let mut waiting: [Vec<Claim>; 2] = Default::default();
    for claim in claims {
        let others = &mut waiting[claim.id.side.other() as usize];
        others.retain(|other| other.reach.end >= claim.reach.start);
        for &other in others.iter() {
            let (ours, theirs) = if claim.id.side == Side::Ours { (claim, other) } else { (other, claim) };
            pairs.push(ClaimPair { ours, theirs });
        }
        if !is_insert(&claim) {
            waiting[claim.id.side as usize].push(claim);
        }
    }
    pairs.retain(|ClaimPair { ours, theirs }| {
        let (a, b) = (all.edit(ours.id), all.edit(theirs.id));
        !(a.is_sibling() && b.is_sibling() && a.parent == b.parent)
    });
    pairs
}
