//! Finds the nodes that moved: matched nodes that one edit removes (the cut) and another inserts (the paste).

use super::state::Emitter;
use crate::delta::{Move, Op};
use crate::diff::age::Age;
use crate::diff::matched::Pair;
use crate::hash::Map;
use crate::xml::NodeId;

/// For each old node that moved, the index of the edit that removes it.
pub type Cuts = Map<NodeId, usize>;

impl Emitter<'_> {
    /// Notes the matched nodes that the edits from `first_edit` on remove. They may have been edited as well
    /// as moved, so each is queued to be compared with its partner.
    pub fn follow_cuts(&mut self, first_edit: usize, cuts: &mut Cuts) {
        for edit in first_edit..self.edits.len() {
            for old in self.matched_within(edit, Age::Old) {
                cuts.insert(old, edit);
                if let Some(new) = self.found.matching.new_of(old) {
                    self.pending.push(Pair { old, new });
                }
            }
        }
    }

    /// Finds the paste for each cut.
    pub fn link_moves(&mut self, cuts: &Cuts) {
        if cuts.is_empty() {
            return;
        }
        for paste in 0..self.edits.len() {
            for new in self.matched_within(paste, Age::New) {
                let Some(old) = self.found.matching.old_of(new) else { continue };
                let Some(&cut) = cuts.get(&old) else { continue };
                let (old, new) =
                    (self.found.joined.span(self.old, old), self.found.parts.span(self.new, new));
                self.moves.push(Move { old, new, cut, paste });
            }
        }
    }

    /// The outermost matched nodes in what an edit removes (`Age::Old`) or inserts (`Age::New`).
    fn matched_within(&self, edit: usize, age: Age) -> Vec<NodeId> {
        let (edit, version) = (&self.edits[edit], self.version(age));
        let mut found = Vec::new();
        if matches!(edit.op, Op::Tag { .. }) {
            return found;
        }
        for span in edit.splices.iter().map(|splice| age.pick(splice.old, splice.new)) {
            if !version.slice(span).contains('<') {
                continue;
            }
            let mut done_to = 0;
            for id in version.nodes_in(span) {
                if version.span(id).start >= done_to && self.found.partner(age, id).is_some() {
                    done_to = self.found.runs(age).span(version, id).end;
                    found.push(id);
                }
            }
        }
        found
    }
}
