//! Both sides remove one of several equal siblings. Neither delta can know which, so it may be the same one.

use super::{Combination, EditId};
use crate::delta::{Clash, Op};
use crate::hash::Map;
use crate::xml::NodeId;

/// Consecutive siblings that one side deletes, by their positions.
type Run<'r> = &'r [(usize, EditId)];

impl Combination<'_> {
    pub(super) fn judge_removed_duplicates(&mut self) {
        let mut deletes: Map<NodeId, [Vec<(NodeId, EditId)>; 2]> = Map::default();
        for id in self.all_ids().filter(|&id| !self.is_part_of_move(id)) {
            if let Op::Delete(node) = self.edit(id).op {
                deletes.entry(self.base.parent(node)).or_default()[id.side as usize].push((node, id));
            }
        }
        let mut lists =
            Vec::from_iter(deletes.into_iter().filter(|(_, sides)| !sides.iter().any(Vec::is_empty)));
        lists.sort_unstable_by_key(|list| list.0);
        for (parent, sides) in lists {
            let children: Vec<NodeId> = self.base.children(parent).collect();
            let hashes: Vec<u64> = children.iter().map(|&child| self.base.hash(child)).collect();
            let [ours, theirs] = sides.map(|mut deleted| {
                deleted.sort_unstable();
                let position = |node| children.partition_point(|&child| child < node);
                Vec::from_iter(deleted.into_iter().map(|(node, id)| (position(node), id)))
            });
            let mut starts = Starts { hashes: &hashes, known: Map::default() };
            let own: Map<_, Run> = self.deleted_runs(&ours).map(|run| (starts.earliest(run), run)).collect();
            let rivals: Vec<Vec<EditId>> = self
                .deleted_runs(&theirs)
                .filter_map(|run| {
                    Some(own.get(&starts.earliest(run))?.iter().chain(run).map(|at| at.1).collect())
                })
                .collect();
            rivals.iter().for_each(|edits| _ = self.contest(edits, Clash::Identity));
        }
    }

    /// Each delete alone, each run of them, and each run without what the other side deleted too.
    fn deleted_runs<'r>(&self, deleted: Run<'r>) -> impl Iterator<Item = Run<'r>> {
        let is_own = |at: &(usize, EditId)| self.ledger.twin(at.1).is_none();
        let whole = deleted.chunk_by(|a, b| a.0 + 1 == b.0);
        let own = deleted.chunk_by(move |a, b| a.0 + 1 == b.0 && is_own(a) && is_own(b));
        deleted.chunks(1).chain(whole).chain(own).filter(move |run| run.iter().any(is_own))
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
