//! Edits to different parts of one record that cannot both be right.

use std::collections::BTreeMap;

use super::{Combination, EditId};
use crate::delta::{Clash, Op, Tag, Weight};
use crate::hash::Map;
use crate::sides::Side;
use crate::xml::{NodeId, Span};

/// An element with more words and values than this is a container, not a record: its content keeps
/// its meaning when the key changes.
const MAX_RECORD_VALUES: usize = 40;

/// A shorter text is the same in two places by chance.
const MIN_COPIED_WORDS: usize = 3;

impl Combination<'_> {
    /// The element whose tags or direct content an edit changes.
    fn subject(&self, id: EditId) -> NodeId {
        if let Op::Tag { old, .. } = self.edit(id).op { old } else { self.edit(id).parent }
    }

    fn is_volatile(&self, id: EditId) -> bool {
        matches!(self.edit(id).op, Op::Tag { weight: Weight::Volatile, .. })
    }

    /// Whether the other side made all these changes to the tag too, and more.
    fn is_part_of_other_tag(&self, id: EditId) -> bool {
        let tags = self.new_tag(id).zip(self.same_tag.get(&id).and_then(|&other| self.new_tag(other)));
        let Some((own, other)) = tags else { return false };
        let disputed = own.changes(other);
        let changes = Tag { version: self.base, id: self.subject(id) }.changes(own);
        own.same_name(other)
            && changes.iter().all(|change| disputed.iter().all(|other| other.name() != change.name()))
    }

    pub(super) fn judge_recast(&mut self) {
        if Side::BOTH.iter().all(|&side| self.delta(side).recast.is_empty()) {
            return;
        }
        let by_place = Side::BOTH.map(|side| {
            let mut edits: Vec<(Span, EditId)> =
                self.own_edits(side).map(|id| (self.edit(id).first().old, id)).collect();
            edits.retain(|&(_, id)| !self.is_volatile(id));
            edits.sort_unstable();
            edits
        });
        for side in Side::BOTH {
            for node in self.delta(side).recast.clone() {
                let span = self.base.span(node);
                let inside = |side: Side| {
                    let edits = &by_place[side as usize];
                    let from = edits[edits.partition_point(|edit| edit.0.start < span.start)..].iter();
                    from.take_while(|edit| edit.0.start < span.end)
                        .filter(|edit| span.encloses(edit.0) && edit.0 != span)
                        .map(|edit| edit.1)
                };
                let mut edits: Vec<EditId> = inside(side.other()).collect();
                if edits.is_empty() || self.recast_alike(node) {
                    continue;
                }
                let is_record = self.base.features_in(span).len() <= MAX_RECORD_VALUES;
                let concerns = |id: &EditId| {
                    let edit = self.edit(*id);
                    let base = self.base;
                    let mut between = base.lineage(self.subject(*id)).take_while(|&inner| inner != node);
                    let in_other_record =
                        between.any(|inner| base.key(inner).is_some() && base.has_children(inner));
                    let in_own_text = edit.parent == node && !edit.is_sibling();
                    (is_record && !in_other_record) || in_own_text || self.within(*id) == Some(span)
                };
                edits.retain(concerns);
                if !edits.is_empty() {
                    edits.extend(inside(side).filter(concerns));
                    self.contest(&edits, Clash::Identity);
                }
            }
        }
    }

    /// Whether the sides agree on what the node now is, or already conflict about just that.
    fn recast_alike(&self, node: NodeId) -> bool {
        let now = |side| {
            let (version, new) = (self.version(side), self.delta(side).matching.new_of(node)?);
            Some((version.local_name(new), version.key(new)))
        };
        let before = Some((self.base.local_name(node), self.base.key(node)));
        now(Side::Ours) != before && now(Side::Theirs) != before
    }

    /// One side copies an element next to itself while the other corrects its text: the copy would
    /// keep what was corrected.
    pub(super) fn judge_copies(&mut self) {
        let base = self.base;
        let mut reworded: Map<(Side, NodeId), Vec<EditId>> = Map::default();
        let own = || Side::BOTH.into_iter().flat_map(|side| self.own_edits(side));
        for id in own().filter(|&id| matches!(self.edit(id).op, Op::Text { within: None, .. })) {
            reworded.entry((id.side, self.edit(id).parent)).or_default().push(id);
        }
        let mut stale = Vec::new();
        for id in own().filter(|&id| self.moved_node(id).is_none()) {
            let Some((version, copy)) = self.inserted(id).filter(|(version, node)| version.has_text(*node))
            else {
                continue;
            };
            let neighbours =
                [version.previous_sibling(copy), version.next_sibling(copy)].into_iter().flatten();
            for source in neighbours.filter_map(|node| self.delta(id.side).matching.old_of(node)) {
                let Some(edits) = reworded.get(&(id.side.other(), source)) else { continue };
                let words = base.features_in(base.content(source));
                if words.len() >= MIN_COPIED_WORDS && words == version.features_in(version.content(copy)) {
                    stale.push([&[id], &edits[..]].concat());
                }
            }
        }
        stale.iter().for_each(|edits| _ = self.contest(edits, Clash::Copy));
    }

    pub(super) fn judge_coupled(&mut self) {
        if !self.base.has_couplings() {
            return;
        }
        // For each record and coupling: the edits to either of its two children. For an element that
        // is one whole: the edits of either side.
        let mut touched: BTreeMap<(NodeId, usize), [Vec<EditId>; 2]> = BTreeMap::new();
        for id in Side::BOTH
            .into_iter()
            .flat_map(|side| self.own_edits(side))
            .filter(|&id| !self.is_volatile(id) && !self.is_part_of_other_tag(id))
        {
            let base = self.base;
            let own = match self.edit(id).op {
                Op::Insert(node) => Some((self.edit(id).parent, self.version(id.side).local_name(node))),
                Op::Delete(node) => Some((self.edit(id).parent, base.local_name(node))),
                _ => None,
            };
            for element in base.lineage(self.subject(id)).filter(|&element| base.traits(element).whole) {
                touched.entry((element, usize::MAX)).or_default()[id.side as usize].push(id);
            }
            let around =
                base.lineage(self.subject(id)).map(|node| (base.parent(node), base.local_name(node)));
            for (record, child) in own.into_iter().chain(around) {
                for (index, pair) in base.traits(record).coupled.iter().enumerate() {
                    if let Some(member) = pair.iter().position(|name| name.matches(child)) {
                        touched.entry((record, index)).or_default()[member].push(id);
                    }
                }
            }
        }
        for [first, second] in touched.into_values() {
            if first.iter().any(|a| second.iter().any(|b| a.side != b.side)) {
                self.contest(&[first, second].concat(), Clash::Coupled);
            }
        }
    }
}
