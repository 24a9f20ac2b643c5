//! The merge table: decides for each edit of two deltas whether it is taken, is already taken care
//! of, or is contested. Each submodule holds the rows about one kind of meeting.

mod doubts;
mod gaps;
mod ledger;
mod moves;
mod overlaps;
mod prefixes;
mod records;
mod rivals;
mod sorted;
mod structure;
mod successors;
mod word_moves;

pub use ledger::{EditId, Fate, Ledger};

use super::{Clash, Delta, Edit, Move, Notice, Op};
use crate::hash::Map;
use crate::rules::Version;
use crate::sides::Side;
use crate::xml::NodeId;

/// Where an inserted sibling goes among the others of its gap.
#[derive(Clone, Copy, Debug, Default)]
pub struct Placement {
    pub order: u32,
    /// Another offset in the base than its own.
    pub at: Option<u32>,
    /// It goes along with its left neighbour, which the other side moved.
    pub travels: bool,
    /// The insert that it now follows, if that is the other side's.
    pub follows: Option<EditId>,
}

pub struct Combination<'a> {
    pub base: &'a Version,
    deltas: [Delta<'a>; 2],
    pub ledger: Ledger,
    /// Both sides added the file, and ours stands in for the base.
    pub(super) baseless: bool,
    /// Indexes into the delta's moves, by the edit that cuts them.
    cuts: Map<EditId, Vec<usize>>,
    pub(super) placements: Map<EditId, Placement>,
    /// For a change to a tag, the other side's change to the same tag.
    pub(super) same_tag: Map<EditId, EditId>,
    /// Namespace prefixes that a change to a tag drops, and that the other side's new content needs.
    pub(super) kept_prefixes: Map<EditId, Vec<&'a str>>,
    /// For a parent and a kind of child, the order in which the base keeps those, if any.
    key_orders: Map<(NodeId, &'a str), Option<sorted::KeyOrder>>,
    /// Whose layout is taken where both sides changed one gap.
    pub layout_winner: Side,
    /// Each is reported at the place where its edit is written.
    pub notices: Vec<(EditId, Notice)>,
}

impl<'a> Combination<'a> {
    pub fn new(ours: Delta<'a>, theirs: Delta<'a>) -> Self {
        let (cuts, placements, same_tag, kept_prefixes, key_orders, notices) = Default::default();
        let ledger = Ledger::new(ours.edits.len(), theirs.edits.len());
        let (base, deltas) = (ours.old, [ours, theirs]);
        let layout_winner = Side::Ours;
        let mut all = Combination {
            base,
            deltas,
            ledger,
            baseless: false,
            cuts,
            placements,
            same_tag,
            kept_prefixes,
            key_orders,
            layout_winner,
            notices,
        };
        all.tie_moves();
        all.tie_pairs_and_runs();
        if all.deltas.iter().all(|delta| !delta.edits.is_empty()) {
            let inserts = all.inserts_by_parent();
            all.judge_keyed_rivals(&inserts);
            all.judge_gaps();
            all.judge_unkeyed_rivals(&inserts);
            all.judge_overlaps();
            all.judge_moves();
            all.judge_structure();
            all.judge_recast();
            all.judge_doubts();
            all.judge_copies();
            all.judge_coupled();
            all.keep_prefixes();
            all.note_shared_sentences();
        }
        all
    }

    /// For a file that both sides added: all in which theirs differs from ours is contested.
    pub fn without_base(ours_to_theirs: Delta<'a>) -> Self {
        let mut all = Combination::new(Delta::identity(ours_to_theirs.old), ours_to_theirs);
        all.baseless = true;
        let mut previous: Option<EditId> = None;
        for id in all.ids(Side::Theirs) {
            if !matches!(all.edit(id).op, Op::Tag { .. }) {
                let adjoins =
                    |other: &EditId| all.edit(*other).first().old.end == all.edit(id).first().old.start;
                all.ledger.clash(previous.filter(adjoins).unwrap_or(id), id, Clash::Added);
                previous = Some(id);
            }
        }
        all
    }

    pub fn delta(&self, side: Side) -> &Delta<'a> {
        &self.deltas[side as usize]
    }

    pub fn version(&self, side: Side) -> &'a Version {
        self.delta(side).new
    }

    pub fn edit(&self, id: EditId) -> &Edit {
        &self.delta(id.side).edits[id.index()]
    }

    pub fn ids(&self, side: Side) -> impl Iterator<Item = EditId> + use<> {
        (0..self.delta(side).edits.len()).map(move |index| EditId::new(side, index))
    }

    pub fn all_ids(&self) -> impl Iterator<Item = EditId> + use<> {
        self.ids(Side::Ours).chain(self.ids(Side::Theirs))
    }

    /// The edits that change meaning and that the other side did not make too.
    pub fn own_edits(&self, side: Side) -> impl Iterator<Item = EditId> {
        self.ids(side).filter(|&id| !self.edit(id).is_layout() && self.ledger.twin(id).is_none())
    }

    /// The other side's insert that this one is written straight after.
    pub fn follows(&self, id: EditId) -> Option<EditId> {
        self.placements
            .get(&id)?
            .follows
            .filter(|&before| !self.is_contested(before) && !self.is_contested(id))
    }

    pub fn is_contested(&self, id: EditId) -> bool {
        self.ledger.cause(id).is_some()
    }

    /// Makes one conflict of these edits. False if that changes nothing.
    pub fn contest(&mut self, edits: &[EditId], cause: Clash) -> bool {
        let news = edits.iter().any(|&id| !self.is_contested(id));
        edits.iter().for_each(|&id| self.ledger.clash(edits[0], id, cause));
        news
    }

    /// The moves whose source this edit removes.
    pub fn cut_by(&self, id: EditId) -> impl Iterator<Item = &Move> {
        self.cuts.get(&id).into_iter().flatten().map(move |&index| &self.delta(id.side).moves[index])
    }

    pub fn pasted_by(&self, id: EditId) -> impl Iterator<Item = &Move> {
        let splices = self.edit(id).splices.iter();
        splices.flat_map(move |splice| self.delta(id.side).pasted_by(id.index(), splice.new))
    }

    pub fn is_part_of_move(&self, id: EditId) -> bool {
        self.cuts.contains_key(&id) || self.pasted_by(id).next().is_some()
    }

    /// The node that an insert adds, in its side's version.
    fn inserted(&self, id: EditId) -> Option<(&'a Version, NodeId)> {
        if let Op::Insert(node) = self.edit(id).op { Some((self.version(id.side), node)) } else { None }
    }

    /// The base node that an insert is, if it is a move of just that node.
    fn moved_node(&self, id: EditId) -> Option<NodeId> {
        self.delta(id.side).matching.old_of(self.inserted(id)?.1)
    }

    fn tie_moves(&mut self) {
        for side in Side::BOTH {
            for (index, moved) in self.deltas[side as usize].moves.iter().enumerate() {
                let (cut, paste) = (EditId::new(side, moved.cut), EditId::new(side, moved.paste));
                self.ledger.tie(cut, paste);
                self.cuts.entry(cut).or_default().push(index);
            }
        }
    }

    /// A key goes with its value, and a split or join with the change to its element's tags.
    fn tie_pairs_and_runs(&mut self) {
        for side in Side::BOTH {
            let mut first_about: Map<(bool, NodeId), EditId> = Map::default();
            let runs =
                self.delta(side).edits.iter().any(|edit| matches!(edit.op, Op::Split(_) | Op::Join(_)));
            for id in self.ids(side) {
                let head = |version: &Version, node| {
                    version.pair_head(node).or(version.is_pair_head(node).then_some(node))
                };
                let subject = match self.edit(id).op {
                    Op::Insert(node) => head(self.version(side), node).map(|head| (true, head)),
                    Op::Delete(node) => head(self.base, node).map(|head| (false, head)),
                    Op::Split(old) | Op::Join(old) | Op::Tag { old, .. } if runs => Some((false, old)),
                    _ => None,
                };
                if let Some(subject) = subject {
                    self.ledger.tie(*first_about.entry(subject).or_insert(id), id);
                }
            }
        }
    }
}
