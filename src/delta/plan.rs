//! A combination as one list of steps, in the order in which they are written.

use std::cmp::Reverse;

use super::combine::Fate;
use super::tag_merge::{merge_tags, oppose_tags};
use super::{Combination, EditId, MergedTag, Op, Region, Tag, regions};
use crate::conflict::ConflictKind;
use crate::sides::{Role, Side, Three};
use crate::xml::Span;

/// Each round of widening conflicts can draw in more edits. Real merges need up to four.
const MAX_WIDENINGS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Taken,
    /// Taken, and written behind the moved node that it follows.
    Travelling,
    /// Written only into its own side of a conflict.
    Contested,
    Dropped,
}

#[derive(Clone, Copy, Debug)]
pub enum Content {
    /// A span of the side's version.
    Source(Span),
    /// The edit's entry in [`Combination::rewrites`].
    Rewritten(EditId),
    /// An index into [`Plan::tags`].
    StartTag(u32),
    EndTag(u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub old: Span,
    pub side: Side,
    /// `None` for layout.
    pub edit: Option<EditId>,
    pub content: Content,
    pub status: Status,
}

pub struct Plan {
    pub steps: Vec<Step>,
    pub tags: Vec<MergedTag>,
    pub regions: Vec<Region>,
}

/// Among the steps at one offset, those that replace nothing come first, in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// The shortest wrap closes first.
    WrapEnd(u32),
    Insert(u32, Side, u32),
    Layout(Side),
    WrapStart(Reverse<u32>),
    /// The widest comes first, and a cut before an edit of the very same bytes.
    Replace(Reverse<u32>, bool, Side),
}

impl Combination<'_> {
    /// Contests more edits where a conflict needs that to stay well-formed.
    pub fn plan(&mut self) -> Plan {
        for round in 0.. {
            if round == MAX_WIDENINGS {
                self.contest(&self.all_ids().collect::<Vec<_>>(), ConflictKind::Document);
            }
            let mut plan = self.steps();
            if regions::find(self, &mut plan) && !self.complete_conflicts(&plan.regions) {
                self.settle_layout(&mut plan);
                return plan;
            }
        }
        self.steps()
    }

    fn steps(&self) -> Plan {
        let mut plan = Plan { steps: Vec::new(), tags: Vec::new(), regions: Vec::new() };
        for id in self.all_ids() {
            self.add_steps(id, &mut plan);
        }
        for side in Side::BOTH {
            plan.steps.extend(self.delta(side).layout.iter().map(|splice| Step {
                old: splice.old,
                side,
                edit: None,
                content: Content::Source(splice.new),
                status: Status::Taken,
            }));
        }
        plan.steps.sort_unstable_by(|a, b| {
            a.old.start.cmp(&b.old.start).then_with(|| self.rank(a).cmp(&self.rank(b)))
        });
        plan
    }

    fn rank(&self, step: &Step) -> Rank {
        if !step.old.is_empty() {
            let is_cut = step.edit.is_some_and(|id| self.cut_by(id).next().is_some());
            return Rank::Replace(Reverse(step.old.end), !is_cut, step.side);
        }
        let Some(id) = step.edit else { return Rank::Layout(step.side) };
        let edit = self.edit(id);
        let hull = edit.hull().old;
        match edit.op {
            Op::Wrap(_) | Op::Unwrap(_) if step.old.start == hull.start => Rank::WrapStart(Reverse(hull.end)),
            Op::Wrap(_) | Op::Unwrap(_) => Rank::WrapEnd(hull.len() as u32),
            _ => Rank::Insert(
                self.placements.get(&id).map_or(0, |place| place.order),
                id.side,
                edit.first().new.start,
            ),
        }
    }

    fn add_steps(&self, id: EditId, plan: &mut Plan) {
        let (edit, placement) = (self.edit(id), self.placements.get(&id).copied().unwrap_or_default());
        let status = match self.ledger.fate(id) {
            Fate::Taken if placement.travels => Status::Travelling,
            Fate::Taken => Status::Taken,
            Fate::Needless => return,
            Fate::Contested => Status::Contested,
        };
        let step = |old, content| Step { old, side: id.side, edit: Some(id), content, status };
        if let Some((tag, close)) = self.merged_tag(id).filter(|_| status == Status::Taken) {
            let index = plan.tags.len() as u32;
            plan.tags.push(tag);
            plan.steps.push(step(edit.first().old, Content::StartTag(index)));
            plan.steps.push(step(close, Content::EndTag(index)));
            return;
        }
        let gathered = placement.at.filter(|_| status == Status::Taken).map(Span::at);
        if let Some(rewrite) = self.rewrites.get(&id).filter(|_| status != Status::Contested) {
            return plan.steps.push(step(gathered.unwrap_or(rewrite.old), Content::Rewritten(id)));
        }
        plan.steps.extend(
            edit.splices
                .iter()
                .map(|splice| step(gathered.unwrap_or(splice.old), Content::Source(splice.new))),
        );
    }

    /// For a tag that cannot simply be copied from its side: the tag, and the base's end tag.
    fn merged_tag(&self, id: EditId) -> Option<(MergedTag, Span)> {
        let Op::Tag { old, new, .. } = self.edit(id).op else { return None };
        let other = self.same_tag.get(&id).copied();
        let kept: Vec<&str> = [Some(id), other]
            .iter()
            .flatten()
            .filter_map(|id| self.kept_prefixes.get(id))
            .flatten()
            .copied()
            .collect();
        // The other side may have added content, which `<a/>` could not hold.
        let collapses = self.version(id.side).is_self_closed(new) && !self.base.is_self_closed(old);
        if other.is_none() && kept.is_empty() && !collapses && !self.baseless {
            return None;
        }
        let base = Tag { version: self.base, id: old };
        let of_side = |side| {
            [Some(id), other].into_iter().flatten().find(|id| id.side == side).and_then(|id| self.new_tag(id))
        };
        let tags = Three {
            base,
            ours: of_side(Side::Ours).unwrap_or(base),
            theirs: of_side(Side::Theirs).unwrap_or(base),
        };
        let last =
            [Some(id), other].into_iter().flatten().map(|id| self.delta(id.side).last_joined(old)).max()?;
        let merged =
            if self.baseless { oppose_tags(tags.ours, tags.theirs) } else { merge_tags(tags, &kept) };
        Some((merged, self.base.close(last)))
    }

    /// Layout gives way to content, and theirs to ours; inside a conflict, each side keeps its own.
    fn settle_layout(&self, plan: &mut Plan) {
        let mut regions = plan.regions.iter().peekable();
        // The steps of content that reach the current offset.
        let mut content: Vec<Step> = Vec::new();
        let mut last_layout: Option<usize> = None;
        for index in 0..plan.steps.len() {
            let step = plan.steps[index];
            if step.edit.is_some() {
                content.retain(|open| {
                    open.old.end > step.old.start
                        || (open.old.end == step.old.start && open.side != step.side)
                });
                content.extend((step.status != Status::Contested).then_some(step));
                continue;
            }
            while regions
                .next_if(|region| region.steps.end <= index && region.span.end <= step.old.start)
                .is_some()
            {}
            let region = regions
                .peek()
                .filter(|region| region.steps.contains(&index) || region.span.overlaps(step.old));
            content.retain(|open| open.old.end >= step.old.start);
            let ahead = plan.steps[index + 1..]
                .iter()
                .take_while(|next| next.old.start < step.old.end.max(step.old.start + 1));
            let mut rivals = content
                .iter()
                .chain(ahead.filter(|next| next.edit.is_some() && next.status != Status::Contested));
            let status = match region {
                _ if rivals.any(|other| other.side != step.side && self.rewrites(other, &step)) => {
                    Status::Dropped
                }
                Some(region) if region.span.contains(step.old) && region.steps.contains(&index) => {
                    Status::Contested
                }
                Some(_) => Status::Dropped,
                None if self.baseless => Status::Dropped,
                None => Status::Taken,
            };
            plan.steps[index].status = status;
            if status != Status::Taken {
                continue;
            }
            let same_gap = |before: &usize| {
                let other = plan.steps[*before];
                other.side != step.side && (other.old.overlaps(step.old) || other.old == step.old)
            };
            let Some(before) = last_layout.filter(same_gap) else {
                last_layout = Some(index);
                continue;
            };
            let (winner, loser) =
                if step.side == self.layout_winner { (index, before) } else { (before, index) };
            plan.steps[loser].status = Status::Dropped;
            last_layout = Some(winner);
        }
    }

    /// Whether a step of content makes a change of layout void.
    fn rewrites(&self, content: &Step, layout: &Step) -> bool {
        let Some(id) = content.edit else { return false };
        if self.cut_by(id).any(|moved| moved.old.encloses(layout.old)) {
            return false;
        }
        let edit = self.edit(id);
        let at_edge = layout.old.is_empty()
            && (content.old.start == layout.old.start || content.old.end == layout.old.end);
        match edit.op {
            // The gap that is still empty, and that would belong to the deleted node.
            Op::Delete(_) if layout.old.is_empty() && layout.old.start == content.old.start => true,
            // The side that emptied an element also removed the space before its end tag.
            Op::Insert(_) if content.old.start == layout.old.start => {
                let (delta, parent) = (self.delta(layout.side), edit.parent);
                delta
                    .matching
                    .new_of(parent)
                    .is_some_and(|now| !delta.new.has_children(now) && self.base.has_children(parent))
            }
            Op::Wrap(_) | Op::Split(_) | Op::Text { .. } if content.old.is_empty() && at_edge => true,
            _ => content.old.overlaps(layout.old),
        }
    }

    /// How each version ends the start tag of a base element, if it writes it as `<a/>`.
    pub fn self_closings(&self, element: crate::xml::NodeId) -> Three<Option<String>> {
        Three::from_fn(|role| {
            let tag = match role {
                Role::Base => Tag { version: self.base, id: element },
                Role::Ours | Role::Theirs => {
                    let delta = self.delta(if role == Role::Ours { Side::Ours } else { Side::Theirs });
                    Tag { version: delta.new, id: delta.matching.new_of(element)? }
                }
            };
            tag.version.is_self_closed(tag.id).then(|| tag.ending().to_owned())
        })
    }
}
