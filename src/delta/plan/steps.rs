//! Lists the steps of all edits and all changes of layout, in the order in which they are written.

use std::cmp::Reverse;

use super::{Plan, Replacement, Step};
use crate::delta::tag_merge::{merge_tags, oppose_tags};
use crate::delta::{Combination, EditId, Fate, MergedTag, Op, Tag};
use crate::sides::{Side, Three};
use crate::xml::Span;

/// Orders the steps that start at one offset of the base. The order is that of the variants, and then that of
/// their fields.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// The innermost wrap, which is the shortest, closes first.
    WrapEnd {
        length: u32,
    },
    /// `order` is the place that the merge table gave the insert within its gap.
    Insert {
        order: u32,
        side: Side,
        new_start: u32,
    },
    Layout(Side),
    /// The outermost wrap opens first.
    WrapStart {
        end: Reverse<u32>,
    },
    /// The widest step comes first. The cut of a move comes before another edit of the very same bytes.
    Replace {
        end: Reverse<u32>,
        is_no_cut: bool,
        side: Side,
    },
}

/// A plan that has all its steps but no regions yet, and that takes every change of layout.
pub fn list(all: &Combination) -> Plan {
    let mut plan = Plan::default();
    for id in all.all_ids() {
        add_steps(all, id, &mut plan);
    }
    for side in Side::BOTH {
        plan.steps.extend(all.delta(side).layout.iter().map(|splice| Step {
            old: splice.old,
            side,
            edit: None,
            replacement: Replacement::Source(splice.new),
            fate: Fate::Taken,
            travels: false,
        }));
    }
    plan.steps
        .sort_unstable_by(|a, b| a.old.start.cmp(&b.old.start).then_with(|| rank(all, a).cmp(&rank(all, b))));
    plan
}

fn rank(all: &Combination, step: &Step) -> Rank {
    if !step.old.is_empty() {
        let is_cut = step.edit.is_some_and(|id| all.cut_by(id).next().is_some());
        return Rank::Replace { end: Reverse(step.old.end), is_no_cut: !is_cut, side: step.side };
    }
    let Some(id) = step.edit else { return Rank::Layout(step.side) };
    let edit = all.edit(id);
    let hull = edit.hull().old;
    match edit.op {
        Op::Wrap(_) | Op::Unwrap(_) if step.old.start == hull.start => {
            Rank::WrapStart { end: Reverse(hull.end) }
        }
        Op::Wrap(_) | Op::Unwrap(_) => Rank::WrapEnd { length: hull.len() as u32 },
        _ => Rank::Insert {
            order: all.placements.get(&id).map_or(0, |place| place.order),
            side: id.side,
            new_start: edit.first().new.start,
        },
    }
}

fn add_steps(all: &Combination, id: EditId, plan: &mut Plan) {
    let fate = all.ledger.fate(id);
    if fate == Fate::Needless {
        return;
    }
    let (edit, placement) = (all.edit(id), all.placements.get(&id).copied().unwrap_or_default());
    let travels = fate == Fate::Taken && placement.travels;
    let is_taken_here = fate == Fate::Taken && !travels;
    let step = |old, replacement| Step { old, side: id.side, edit: Some(id), replacement, fate, travels };
    if is_taken_here && let Some((tag, end_tag)) = merged_tag(all, id) {
        let index = plan.tags.len() as u32;
        plan.tags.push(tag);
        plan.steps.push(step(edit.first().old, Replacement::StartTag(index)));
        plan.steps.push(step(end_tag, Replacement::EndTag(index)));
        return;
    }
    let other_place = placement.at.filter(|_| is_taken_here).map(Span::at);
    if fate == Fate::Taken
        && let Some(rewrite) = all.rewrites.get(&id)
    {
        plan.steps.push(step(other_place.unwrap_or(rewrite.old), Replacement::Rewritten(id)));
        return;
    }
    for splice in &edit.splices {
        plan.steps.push(step(other_place.unwrap_or(splice.old), Replacement::Source(splice.new)));
    }
}

/// The merged tag for a change to a tag, and the span of the end tag that it replaces in the base. Returns
/// `None` for any other edit, and for a tag that can simply be copied from its side.
fn merged_tag(all: &Combination, id: EditId) -> Option<(MergedTag, Span)> {
    let Op::Tag { old, new, .. } = all.edit(id).op else { return None };
    let other = all.same_tag.get(&id).copied();
    let edits = || std::iter::once(id).chain(other);
    let kept: Vec<&str> = edits().filter_map(|id| all.kept_prefixes.get(&id)).flatten().copied().collect();
    // If this side turned `<a></a>` into `<a/>`, the other side may still have added content.
    let collapses = all.version(id.side).is_self_closed(new) && !all.base.is_self_closed(old);
    if other.is_none() && kept.is_empty() && !collapses && !all.baseless {
        return None;
    }
    let base = Tag { version: all.base, id: old };
    let tag_of = |side| edits().find(|id| id.side == side).and_then(|id| all.new_tag(id)).unwrap_or(base);
    let tags = Three { base, ours: tag_of(Side::Ours), theirs: tag_of(Side::Theirs) };
    let last = edits().map(|id| all.delta(id.side).last_joined(old)).max()?;
    let merged = if all.baseless { oppose_tags(tags.ours, tags.theirs) } else { merge_tags(tags, &kept) };
    Some((merged, all.base.close(last)))
}
