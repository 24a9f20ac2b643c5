//! Where one side's change can be read in two ways, the other's edits there have no sure place.

use std::collections::BTreeMap;

use super::{Combination, EditId};
use crate::delta::{Clash, Op};
use crate::hash::Map;
use crate::rules::Order;
use crate::sides::Side;
use crate::xml::{NodeId, Span};

/// Edits by their first spans in the base, sorted.
struct Places(Vec<(Span, EditId)>);

impl Places {
    fn starting_in(&self, span: Span) -> impl Iterator<Item = (Span, EditId)> {
        let from = &self.0[self.0.partition_point(|edit| edit.0.start < span.start)..];
        from.iter().copied().take_while(move |edit| edit.0.start <= span.end)
    }
}

/// Consecutive siblings that one side deletes, by their positions.
type Run<'r> = &'r [(usize, EditId)];

fn runs(deleted: &[(usize, EditId)]) -> impl Iterator<Item = Run<'_>> {
    deleted.chunk_by(|a, b| a.0 + 1 == b.0)
}

impl Combination<'_> {
    pub(super) fn judge_doubts(&mut self) {
        let mut places = Places(self.all_ids().map(|id| (self.edit(id).first().old, id)).collect());
        places.0.sort_unstable();
        for side in Side::BOTH {
            self.delta(side)
                .doubtful
                .clone()
                .into_iter()
                .for_each(|node| self.judge_doubtful(node, side, &places));
        }
        let mut deletes = BTreeMap::<NodeId, [Vec<(NodeId, EditId)>; 2]>::new();
        for &(_, id) in &places.0 {
            if let Op::Delete(node) = self.edit(id).op {
                deletes.entry(self.base.parent(node)).or_default()[id.side as usize].push((node, id));
            }
        }
        for (parent, sides) in deletes {
            let children: Vec<NodeId> = self.base.children(parent).collect();
            let hashes: Vec<u64> = children.iter().map(|&child| self.base.hash(child)).collect();
            let position = |(node, id)| (children.partition_point(|&child| child < node), id);
            let sides = sides.map(|deleted| Vec::from_iter(deleted.into_iter().map(position)));
            self.judge_equal_neighbours(&children, &hashes, &sides, &places);
            self.judge_sliding_runs(&hashes, &sides);
            self.judge_run_ends(&hashes, &sides[0], &sides[1]);
            self.judge_run_ends(&hashes, &sides[1], &sides[0]);
        }
    }

    /// The other side did not make the same edit.
    fn is_one_sided(&self, id: EditId) -> bool {
        self.ledger.twin(id).is_none()
    }

    fn judge_doubtful(&mut self, node: NodeId, side: Side, places: &Places) {
        let (span, parent) = (self.base.span(node), self.base.parent(node));
        let is_cell = self.base.traits(parent).children == Order::Positional;
        let concerns = |&(place, id): &(Span, EditId)| match self.edit(id).parent == parent
            && self.edit(id).is_sibling()
        {
            true => place == span || (is_cell && self.inserted(id).is_some()),
            false => span.encloses(place),
        };
        let near = Vec::from_iter(
            places.starting_in(span.padded(self.base.text())).filter(concerns).map(|edit| edit.1),
        );
        let is_agreed = near.iter().all(|&id| self.ledger.twin(id).is_some());
        if !is_agreed && near.iter().any(|id| id.side != side) {
            self.contest(&near, Clash::Identity);
        }
    }

    /// Nobody can tell which of several equal neighbours went, so it may be the one that the other side changed.
    fn judge_equal_neighbours(
        &mut self,
        children: &[NodeId],
        hashes: &[u64],
        deletes: &[Vec<(usize, EditId)>; 2],
        places: &Places,
    ) {
        let mut end = 0;
        for equals in hashes.chunk_by(u64::eq) {
            let start = end;
            end += equals.len();
            let has_delete = |deleted: &Vec<(usize, EditId)>| {
                let from = deleted[deleted.partition_point(|at| at.0 < start)..].iter();
                from.take_while(|at| at.0 < end).any(|at| self.is_one_sided(at.1))
            };
            if equals.len() == 1 || !deletes.iter().any(has_delete) {
                continue;
            }
            let span = self.base.span(children[start]).hull(self.base.span(children[end - 1]));
            let concerns = |&(place, id): &(Span, EditId)| {
                let is_beside =
                    self.inserted(id).is_some() && self.edit(id).parent == self.base.parent(children[start]);
                let is_own = !self.edit(id).is_layout() && self.is_one_sided(id);
                is_own && !is_beside && span.contains(place.trimmed(self.base.text()))
            };
            let near = places.starting_in(span.padded(self.base.text())).filter(concerns);
            let near = Vec::from_iter(near.map(|edit| edit.1));
            if near.iter().any(|id| id.side != near[0].side) {
                self.contest(&near, Clash::Identity);
            }
        }
    }

    /// The same for a repeated group of siblings, of which both sides remove one.
    fn judge_sliding_runs(&mut self, hashes: &[u64], [ours, theirs]: &[Vec<(usize, EditId)>; 2]) {
        let mut starts = Starts { hashes, known: Map::default() };
        let own: Map<_, Run> = self.deleted_runs(ours).map(|run| (starts.earliest(run), run)).collect();
        let rivals: Vec<Vec<EditId>> = self
            .deleted_runs(theirs)
            .filter_map(|run| {
                Some(own.get(&starts.earliest(run))?.iter().chain(run).map(|at| at.1).collect())
            })
            .collect();
        rivals.iter().for_each(|edits| _ = self.contest(edits, Clash::Identity));
    }

    /// A run that ends as the siblings before it do may have taken those instead, and likewise at its start.
    /// If the other side deleted one of them, following both would remove one too many.
    fn judge_run_ends(&mut self, hashes: &[u64], deleted: Run, others: Run) {
        for run in runs(deleted).filter(|run| run.len() > 1) {
            let (start, length) = (run[0].0, run.len());
            let repeats = |&at: &usize| hashes.get(at + length) == Some(&hashes[at]);
            let first = start - (0..start).rev().take(length).take_while(repeats).count();
            let end = start + length + (start..start + length).take_while(repeats).count();
            let near = others[others.partition_point(|at| at.0 < first)..].iter().take_while(|at| at.0 < end);
            let beside = near.filter(|at| !(start..start + length).contains(&at.0));
            let mut edits: Vec<EditId> = beside.map(|at| at.1).filter(|&id| self.is_one_sided(id)).collect();
            if !edits.is_empty() && run.iter().any(|at| self.is_one_sided(at.1)) {
                edits.extend(run.iter().map(|at| at.1));
                self.contest(&edits, Clash::Identity);
            }
        }
    }

    /// Each run of deletes, and each run without what the other side deleted too.
    fn deleted_runs<'r>(&self, deleted: Run<'r>) -> impl Iterator<Item = Run<'r>> {
        let is_own = |at: &(usize, EditId)| self.is_one_sided(at.1);
        let own = deleted.chunk_by(move |a, b| a.0 + 1 == b.0 && is_own(a) && is_own(b));
        runs(deleted).chain(own).filter(move |run| run.len() > 1 && run.iter().any(is_own))
    }
}

struct Starts<'h> {
    hashes: &'h [u64],
    /// By position and length; without it, a long list of equals would be walked once for each delete.
    known: Map<(usize, usize), usize>,
}

impl Starts<'_> {
    /// The first position at which removing as many siblings leaves the same list, and that number.
    fn earliest(&mut self, run: Run) -> (usize, usize) {
        let (mut start, length) = (run[0].0, run.len());
        while start > 0 && self.hashes[start - 1] == self.hashes[start - 1 + length] {
            start = self.known.get(&(start, length)).map_or(start - 1, |&known| known);
        }
        self.known.insert((run[0].0, length), start);
        (start, length)
    }
}
