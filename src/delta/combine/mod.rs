//! The merge table: decides for each edit of two deltas whether it is taken, is already taken care
//! of, or is contested.
//!
//! The table is the list in `rules/mod.rs`. Each rule reads the two deltas, and what the rules before it
//! decided, and returns verdicts. Only [`Combination::record`] acts on those.

mod edits;
mod ledger;
mod meetings;
mod rules;
mod shared;
mod verdict;

pub use ledger::{EditId, Fate, Ledger};
pub use shared::Shared;

use super::{Delta, Notice, Op, Region};
use crate::conflict::ConflictKind;
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::sides::Side;
use crate::xml::NodeId;
use meetings::Meetings;
use verdict::{Placement, Rewrite, Verdict};

/// Two deltas from one base, and what has been decided about their edits.
pub struct Combination<'a> {
    pub base: &'a Version,
    deltas: [Delta<'a>; 2],
    pub ledger: Ledger,
    /// Both sides added the file, and ours stands in for the base.
    pub(super) baseless: bool,
    /// Indexes into the delta's moves, by the edit that cuts them.
    cuts: Map<EditId, Vec<usize>>,
    /// The deletes in whose place their side put something that may be a new form of the same thing.
    replaced: Set<EditId>,
    pub(super) placements: Map<EditId, Placement>,
    /// For a change to a tag, the other side's change to the same tag.
    pub(super) same_tag: Map<EditId, EditId>,
    /// Namespace prefixes that a change to a tag drops, and that other content still needs.
    pub(super) kept_prefixes: Map<EditId, Vec<&'a str>>,
    pub rewrites: Map<EditId, Rewrite>,
    /// The elements whose whole text is among the rewrites.
    rewritten_texts: Set<NodeId>,
    /// For a contested edit, the rule that it breaks or what a validator said.
    pub evidence: Vec<(EditId, String)>,
    /// Whose layout is taken where both sides changed one gap.
    pub layout_winner: Side,
    /// Each is reported at the place where its edit is written.
    pub notices: Vec<(EditId, Notice)>,
}

impl<'a> Combination<'a> {
    pub fn new(ours: Delta<'a>, theirs: Delta<'a>) -> Self {
        let mut all = Combination::undecided([ours, theirs]);
        let meetings = Meetings::of(&all);
        let both_edit = all.deltas.iter().all(|delta| !delta.edits.is_empty());
        let between_sides = if both_edit { rules::BETWEEN_SIDES } else { &[] };
        for rule in rules::WITHIN_A_SIDE.iter().chain(between_sides) {
            let verdicts = rule(&all, &meetings);
            all.record(verdicts);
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
                let adjoins = |other: &EditId| all.place(*other).end == all.place(id).start;
                all.ledger.clash(previous.filter(adjoins).unwrap_or(id), id, ConflictKind::Added);
                previous = Some(id);
            }
        }
        all
    }

    fn undecided(deltas: [Delta<'a>; 2]) -> Self {
        let mut cuts: Map<EditId, Vec<usize>> = Map::default();
        for (side, delta) in Side::BOTH.into_iter().zip(&deltas) {
            for (index, moved) in delta.moves.iter().enumerate() {
                cuts.entry(EditId::new(side, moved.cut)).or_default().push(index);
            }
        }
        Combination {
            base: deltas[0].old,
            ledger: Ledger::new(deltas[0].edits.len(), deltas[1].edits.len()),
            deltas,
            baseless: false,
            cuts,
            replaced: Set::default(),
            placements: Map::default(),
            same_tag: Map::default(),
            kept_prefixes: Map::default(),
            rewrites: Map::default(),
            rewritten_texts: Set::default(),
            evidence: Vec::new(),
            layout_winner: Side::Ours,
            notices: Vec::new(),
        }
    }

    fn record(&mut self, verdicts: Vec<Verdict<'a>>) {
        for verdict in verdicts {
            match verdict {
                Verdict::Tied(a, b) => self.ledger.tie(a, b),
                Verdict::Same(a, b) => self.ledger.same(a, b),
                Verdict::Twins(a, b) => self.ledger.mark_twins(a, b),
                Verdict::Needless { edit, because } => self.ledger.yield_to(edit, because),
                Verdict::Conflict(edits, cause) => _ = self.contest(&edits, cause),
                Verdict::Evidence(edit, sentence) => self.evidence.push((edit, sentence)),
                Verdict::Rewritten(edit, rewrite) => {
                    self.rewritten_texts.extend((!rewrite.old.is_empty()).then_some(self.edit(edit).parent));
                    self.rewrites.insert(edit, rewrite);
                }
                Verdict::Replaced(delete) => _ = self.replaced.insert(delete),
                Verdict::SameTag(a, b) => self.same_tag.extend([(a, b), (b, a)]),
                Verdict::Placed(insert, placement) => _ = self.placements.insert(insert, placement),
                Verdict::Travels { insert, with } => {
                    self.placements.entry(insert).or_default().travels = true;
                    self.ledger.tie(insert, with);
                }
                Verdict::KeepsPrefix(edit, prefix) => {
                    self.kept_prefixes.entry(edit).or_default().push(prefix)
                }
                Verdict::Notice(edit, notice) => self.notices.push((edit, notice)),
            }
        }
    }

    /// Makes one conflict of these edits. False if that changes nothing.
    pub fn contest(&mut self, edits: &[EditId], cause: ConflictKind) -> bool {
        let news = edits.iter().any(|&id| !self.is_contested(id));
        for &id in edits {
            self.ledger.clash(edits[0], id, cause);
        }
        news
    }

    /// Applies the rules that must know all conflicts, and where they lie. False if they change nothing.
    pub(super) fn complete_conflicts(&mut self, regions: &[Region]) -> bool {
        if regions.is_empty() {
            return false;
        }
        let verdicts: Vec<_> = rules::AROUND_CONFLICTS.iter().flat_map(|rule| rule(self, regions)).collect();
        let news = !verdicts.is_empty();
        self.record(verdicts);
        news
    }
}
