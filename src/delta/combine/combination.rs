//! The state of a merge: the two deltas, and everything that has been decided about their edits.

use super::verdict::{Placement, Rewrite, Verdict};
use super::{EditId, Evidence, Ledger};
use crate::conflict::ConflictKind;
use crate::delta::{Delta, Notice};
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::sides::Side;
use crate::xml::NodeId;

/// Two deltas from one base, and what has been decided about their edits. Functions call it `all`, since it
/// holds all the edits. The questions that can be asked about a single edit are in `edits.rs`.
pub struct Combination<'a> {
    pub base: &'a Version,
    /// Ours, then theirs.
    pub(super) deltas: [Delta<'a>; 2],
    pub ledger: Ledger,
    /// Both sides added the file, and ours stands in for the base.
    pub baseless: bool,
    /// For each edit that is the cut of some moves, the indexes of those moves in its delta.
    pub(super) cuts: Map<EditId, Vec<usize>>,
    /// The deletes in whose place the same side inserted something that may be a new form of the deleted
    /// node.
    pub(super) replaced: Set<EditId>,
    /// Where an insert goes, if the other side edited the same stretch of its list.
    pub placements: Map<EditId, Placement>,
    /// For a change to a tag, the other side's change to the same tag.
    pub same_tag: Map<EditId, EditId>,
    /// For a change to a tag, the namespace prefixes that it drops but that other content still needs.
    pub kept_prefixes: Map<EditId, Vec<&'a str>>,
    /// The merged texts that are written in place of some edits.
    pub rewrites: Map<EditId, Rewrite>,
    /// The elements whose whole text is among the rewrites.
    pub(super) rewritten_texts: Set<NodeId>,
    /// The explanations of conflicts that come from a learned or stated rule.
    pub evidence: Vec<Evidence>,
    /// The side whose layout is taken where both sides changed the same white space.
    pub layout_winner: Side,
    pub notices: Vec<EditNotice>,
}

/// A notice that is reported at the place where `edit` is written, unless that edit ends up contested.
pub struct EditNotice {
    pub edit: EditId,
    pub notice: Notice,
}

impl<'a> Combination<'a> {
    /// Nothing is decided yet, so every edit counts as taken.
    pub(super) fn new(ours: Delta<'a>, theirs: Delta<'a>) -> Self {
        let mut cuts: Map<EditId, Vec<usize>> = Map::default();
        for (side, delta) in [(Side::Ours, &ours), (Side::Theirs, &theirs)] {
            for (index, moved) in delta.moves.iter().enumerate() {
                cuts.entry(EditId::new(side, moved.cut)).or_default().push(index);
            }
        }
        Combination {
            base: ours.old,
            ledger: Ledger::new(ours.edits.len(), theirs.edits.len()),
            deltas: [ours, theirs],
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

    /// Acts on the verdicts of one rule.
    pub(super) fn record(&mut self, verdicts: Vec<Verdict<'a>>) {
        for verdict in verdicts {
            match verdict {
                Verdict::Tied(a, b) => self.ledger.tie(a, b),
                Verdict::Same(a, b) => self.ledger.same(a, b),
                Verdict::Equivalent(a, b) => self.ledger.mark_equivalent(a, b),
                Verdict::Needless { edit, because } => self.ledger.yield_to(edit, because),
                Verdict::Conflict(edits, kind) => {
                    self.contest(&edits, kind);
                }
                Verdict::Evidence(edit, sentence) => {
                    self.evidence.push(Evidence { edit, sentence, mend: None })
                }
                Verdict::Rewritten(edit, rewrite) => {
                    if !rewrite.old.is_empty() {
                        self.rewritten_texts.insert(self.edit(edit).parent);
                    }
                    self.rewrites.insert(edit, rewrite);
                }
                Verdict::Replaced(delete) => {
                    self.replaced.insert(delete);
                }
                Verdict::SameTag(a, b) => self.same_tag.extend([(a, b), (b, a)]),
                Verdict::Placed(insert, placement) => {
                    self.placements.insert(insert, placement);
                }
                Verdict::Travels { insert, with } => {
                    self.placements.entry(insert).or_default().travels = true;
                    self.ledger.tie(insert, with);
                }
                Verdict::KeepsPrefix(edit, prefix) => {
                    self.kept_prefixes.entry(edit).or_default().push(prefix)
                }
                Verdict::Notice(edit, notice) => self.notices.push(EditNotice { edit, notice }),
            }
        }
    }

    /// Makes one conflict of these edits. Returns whether any of them was not contested before.
    pub fn contest(&mut self, edits: &[EditId], kind: ConflictKind) -> bool {
        let contests_more = edits.iter().any(|&id| !self.is_contested(id));
        for &id in edits {
            self.ledger.contest(edits[0], id, kind);
        }
        contests_more
    }
}
