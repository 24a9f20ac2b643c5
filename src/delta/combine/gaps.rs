//! Siblings that both sides insert or delete in one stretch of a list.

use super::{Combination, EditId, Placement};
use crate::delta::{Clash, Op};
use crate::hash::{self, Set};
use crate::rules::Order;
use crate::sequence;
use crate::sides::Side;
use crate::xml::lexical::leading_space;
use crate::xml::{Kind, NodeId, Span};

/// So many words and values make an insert more than a part of its neighbour.
const MIN_TELLING: usize = 3;

/// One side's deletes that follow each other, and its inserts after them.
struct Run {
    span: Span,
    deletes: Vec<EditId>,
    inserts: Vec<EditId>,
}

impl Combination<'_> {
    fn at(&self, id: EditId) -> Span {
        self.edit(id).first().old
    }

    /// Sibling edits in groups that touch each other under one parent.
    fn touching(&self, ids: impl Iterator<Item = EditId>) -> Vec<Vec<EditId>> {
        let mut ids: Vec<EditId> = ids.filter(|&id| self.edit(id).is_sibling()).collect();
        ids.sort_by_key(|&id| (self.edit(id).parent, self.at(id), id));
        let touch = |a: &EditId, b: &EditId| {
            self.edit(*a).parent == self.edit(*b).parent && self.at(*b).start <= self.at(*a).end
        };
        ids.chunk_by(touch).map(<[EditId]>::to_vec).collect()
    }

    fn runs(&self, ids: impl Iterator<Item = EditId>) -> Vec<Run> {
        let run = |ids: Vec<EditId>| {
            let span = self.at(ids[0]).hull(self.at(ids[ids.len() - 1]));
            let (inserts, deletes) = ids.into_iter().partition(|&id| self.inserted(id).is_some());
            Run { span, deletes, inserts }
        };
        self.touching(ids).into_iter().map(run).collect()
    }

    /// The deletes in whose place their side put something that may be a new form of the same thing.
    /// A conflict about one of them must show that too.
    pub(super) fn tie_replacements(&mut self) -> Set<EditId> {
        let mut replaced = Set::default();
        for run in Side::BOTH.into_iter().flat_map(|side| self.runs(self.ids(side))).collect::<Vec<_>>() {
            let novel = self.novel(&run.inserts);
            if !self.are_unrelated(&run.deletes, &novel) {
                let gone =
                    run.deletes.iter().filter(|&&id| !self.is_part_of_move(id)).copied().collect::<Vec<_>>();
                gone.iter()
                    .chain(&novel)
                    .filter(|_| !gone.is_empty())
                    .for_each(|&id| self.ledger.tie(novel[0], id));
                replaced.extend(run.deletes);
            }
        }
        replaced
    }

    /// The inserts that are neither moves nor made by both sides.
    fn novel(&self, inserts: &[EditId]) -> Vec<EditId> {
        inserts
            .iter()
            .copied()
            .filter(|&id| self.moved_node(id).is_none() && self.ledger.twin(id).is_none())
            .collect()
    }

    /// What a key, or the rule that its kind is single, says an inserted or deleted element is.
    fn known_as(&self, id: EditId) -> Option<u64> {
        let (version, node) = match self.edit(id).op {
            Op::Delete(node) => (self.base, node),
            _ => self.inserted(id)?,
        };
        let single = || {
            (version.is_element(node) && version.is_single_by_rule(node))
                .then(|| hash::of(version.local_name(node)))
        };
        version.identity(node).or_else(single)
    }

    pub(super) fn is_comment(&self, id: EditId) -> bool {
        match self.edit(id).op {
            Op::Delete(node) => self.base.kind(node) == Kind::Comment,
            _ => self.inserted(id).is_some_and(|(version, node)| version.kind(node) == Kind::Comment),
        }
    }

    /// Whether these are keyed records, perhaps with their comments.
    fn are_records(&self, ids: &[EditId]) -> bool {
        ids.iter().any(|&id| self.known_as(id).is_some())
            && ids.iter().all(|&id| self.known_as(id).is_some() || self.is_comment(id))
    }

    fn are_unrelated(&self, deletes: &[EditId], inserts: &[EditId]) -> bool {
        if deletes.is_empty() || inserts.is_empty() {
            return true;
        }
        let gone: Set<u64> = deletes.iter().filter_map(|&id| self.known_as(id)).collect();
        self.are_records(deletes)
            && self.are_records(inserts)
            && inserts.iter().filter_map(|&id| self.known_as(id)).all(|key| !gone.contains(&key))
    }

    pub(super) fn judge_gaps(&mut self) {
        for stretch in self.touching(self.all_ids()) {
            if stretch.iter().all(|id| id.side == stretch[0].side) {
                continue;
            }
            for pair in stretch.windows(2) {
                if self.inserted(pair[0]).is_none() && self.edit(pair[0]).op == self.edit(pair[1]).op {
                    self.ledger.same(pair[0], pair[1]);
                }
            }
            let runs = Side::BOTH.map(|side| self.runs(stretch.iter().copied().filter(|id| id.side == side)));
            self.interleave(&runs, self.edit(stretch[0]).parent);
            for side in Side::BOTH {
                let others = &runs[side.other() as usize];
                for run in &runs[side as usize] {
                    let first = others.partition_point(|other| other.span.end <= run.span.start);
                    for other in others[first..].iter().take_while(|other| other.span.overlaps(run.span)) {
                        if run.deletes.is_empty() {
                            self.judge_orphans(run, other)
                        } else {
                            self.judge_replacement(run, other)
                        }
                    }
                }
            }
        }
    }

    /// Both runs delete some of the same nodes.
    fn judge_replacement(&mut self, run: &Run, other: &Run) {
        let shared = run
            .deletes
            .iter()
            .copied()
            .filter(|&id| other.span.contains(self.at(id)) && !self.is_part_of_move(id));
        let (shared, novel): (Vec<EditId>, _) = (shared.collect(), self.novel(&run.inserts));
        let others = self.novel(&other.inserts);
        let same_and_more =
            others.is_empty() && other.inserts.iter().any(|&id| self.ledger.twin(id).is_some());
        if !same_and_more && !self.are_unrelated(&shared, &novel) {
            let replaced = run.deletes.iter().copied().filter(|&id| !self.is_part_of_move(id)).collect();
            self.contest(&[replaced, novel, others].concat(), Clash::Replace);
        }
    }

    /// `other` deletes or moves both neighbours of the inserts of `run`.
    fn judge_orphans(&mut self, run: &Run, other: &Run) {
        let own: Vec<EditId> =
            run.inserts.iter().copied().filter(|&id| self.ledger.twin(id).is_none()).collect();
        let index = other.deletes.partition_point(|&id| self.at(id).end <= run.span.start);
        let (Some(&first), Some(&[left, right])) =
            (own.first(), other.deletes.get(index.saturating_sub(1)..=index))
        else {
            return;
        };
        let delta = self.delta(left.side);
        let now =
            |id| if let Op::Delete(node) = self.edit(id).op { delta.matching.new_of(node) } else { None };
        let parent = self.edit(first).parent;
        let together = now(left)
            .is_some_and(|node| delta.new.next_sibling(node).is_some_and(|next| Some(next) == now(right)));
        let reordered =
            now(left).is_some_and(|node| delta.matching.old_of(delta.new.parent(node)) == Some(parent));
        let anywhere = match self.base.traits(parent).children {
            Order::Unordered => true,
            // Neighbours that were rewritten are still there, and it belongs between them.
            Order::Loose => {
                self.are_records(&own) && self.are_unrelated(&other.deletes, &self.novel(&other.inserts))
            }
            Order::Ordered | Order::Positional | Order::One => false,
        };
        if together || (anywhere && reordered) {
            for id in own {
                self.placements.entry(id).or_default().travels = true;
                self.ledger.tie(id, left);
            }
        } else if !anywhere {
            self.contest(&[&[left, right], &own[..]].concat(), Clash::Place);
        }
    }

    /// Equal for two inserts that are the same, or that are already known to be rivals.
    fn signature(&self, id: EditId) -> u64 {
        let Some((version, node)) = self.inserted(id) else { return 0 };
        match self.moved_node(id) {
            Some(source) => hash::of(source),
            None => version.identity(node).unwrap_or_else(|| version.hash(node)),
        }
    }

    /// Whether an insert says enough to be one thing that both sides added. Amid different inserts, a
    /// `<dd>none</dd>` or a separator belongs to its neighbour, and each side needs its own.
    fn stands_alone(&self, id: EditId) -> bool {
        let Some((version, node)) = self.inserted(id) else { return false };
        let repeats = || {
            self.base.children(self.edit(id).parent).any(|other| self.base.hash(other) == version.hash(node))
        };
        let is_companion = |other: NodeId| {
            version.name(other) != version.name(node) && self.delta(id.side).matching.old_of(other).is_none()
        };
        let in_pairs = || {
            [version.previous_sibling(node), version.next_sibling(node)]
                .into_iter()
                .flatten()
                .any(is_companion)
        };
        self.moved_node(id).is_some()
            || matches!(version.kind(node), Kind::Declaration | Kind::Doctype)
            || self.known_as(id).is_some()
            || (version.features(node).len() >= if in_pairs() { MIN_TELLING } else { 1 } && !repeats())
    }

    /// Takes once what both sides insert, and puts the rest in order.
    fn interleave(&mut self, runs: &[Vec<Run>; 2], parent: NodeId) {
        let [ours, theirs] =
            runs.each_ref().map(|runs| runs.iter().flat_map(|run| run.inserts.clone()).collect::<Vec<_>>());
        if ours.is_empty() || theirs.is_empty() {
            return;
        }
        let signatures = |ids: &[EditId]| ids.iter().map(|&id| self.signature(id)).collect::<Vec<_>>();
        let mut shared = sequence::common(&signatures(&ours), &signatures(&theirs));
        let one_holds_the_other = shared.len() == ours.len().min(theirs.len());
        let replaced = |id: EditId| {
            let runs = &runs[id.side as usize];
            runs.get(runs.partition_point(|run| {
                run.inserts.last().or(run.deletes.last()).is_some_and(|&last| last < id)
            }))
            .filter(|run| !run.deletes.is_empty())
            .map(|run| run.span)
        };
        shared.retain(|&(i, j)| {
            let (a, b) = (ours[i], theirs[j]);
            // Two neighbours that were given the same new form are still two.
            if replaced(a).zip(replaced(b)).is_some_and(|(x, y)| !x.overlaps(y))
                && self.known_as(a).is_none()
                && self.moved_node(a).is_none()
            {
                return false;
            }
            let free = self.ledger.twin(a).is_none() && self.ledger.twin(b).is_none();
            if free && (one_holds_the_other || self.stands_alone(a)) && self.insert_the_same(a, b) {
                self.ledger.same(a, b);
            }
            self.ledger.group(a) == self.ledger.group(b)
        });
        let replacing: Set<EditId> = runs
            .iter()
            .flatten()
            .filter(|run| !run.deletes.is_empty())
            .flat_map(|run| run.inserts.clone())
            .collect();
        let mut order = Vec::new();
        let mut from = (0, 0);
        for &(i, j) in shared.iter().chain([&(ours.len(), theirs.len())]) {
            order.extend(self.ordered(&ours[from.0..i], &theirs[from.1..j], parent, &replacing));
            order.extend(ours.get(i).into_iter().chain(theirs.get(j)));
            from = (i + 1, j + 1);
        }
        // Where twins stand on different sides of deleted nodes, all must gather in one place.
        let scattered = shared.iter().any(|&(i, j)| self.at(ours[i]) != self.at(theirs[j]));
        let at = order.iter().map(|&id| self.at(id).start).max().filter(|_| scattered);
        for (index, &id) in order.iter().enumerate() {
            let previous = index.checked_sub(1).map(|before| order[before]);
            let follows = previous.filter(|&before| {
                shared.is_empty() && before.side != id.side && self.at(before) == self.at(id)
            });
            self.placements.insert(id, Placement { order: index as u32, at, travels: false, follows });
        }
    }

    /// Two runs that have nothing in common, in the order in which they are written.
    fn ordered(
        &mut self,
        ours: &[EditId],
        theirs: &[EditId],
        parent: NodeId,
        replacing: &Set<EditId>,
    ) -> Vec<EditId> {
        let mut all = [ours, theirs].concat();
        all.sort_by_key(|&id| self.at(id));
        let mut order = Vec::new();
        let gaps: Vec<&[EditId]> = all.chunk_by(|&a, &b| self.at(a) == self.at(b)).collect();
        for gap in gaps {
            let (ours, theirs) = gap.split_at(gap.partition_point(|id| id.side == Side::Ours));
            if ours.is_empty() || theirs.is_empty() {
                order.extend(gap);
                continue;
            }
            let has_content = |run: &[EditId]| run.iter().any(|&id| !self.is_comment(id));
            if matches!(self.base.traits(parent).children, Order::Ordered | Order::Positional)
                && has_content(ours)
                && has_content(theirs)
            {
                self.contest(gap, Clash::Order);
            }
            let lean = |run: &[EditId]| (!replacing.contains(&run[0]), self.lean(run));
            match lean(ours).cmp(&lean(theirs)) {
                std::cmp::Ordering::Greater => order.extend(theirs.iter().chain(ours)),
                std::cmp::Ordering::Less => order.extend(gap),
                std::cmp::Ordering::Equal => {
                    order.extend(self.in_key_order(ours, theirs, parent).unwrap_or_else(|| gap.to_vec()))
                }
            }
        }
        order
    }

    /// How closely a run holds on to its left neighbour: a comment on the same line most, a run after
    /// a blank line less, and a comment on what follows least. A declaration must come before all else.
    fn lean(&self, run: &[EditId]) -> usize {
        let Some((version, node)) = self.inserted(run[0]) else { return 0 };
        let above = leading_space(version.slice(self.edit(run[0]).first().new)).matches('\n').count();
        match version.kind(node) {
            Kind::Declaration => 0,
            Kind::Comment if above == 0 => 1,
            _ if run.iter().all(|&id| self.is_comment(id)) => 4,
            _ if above <= 1 => 2,
            _ => 3,
        }
    }
}
