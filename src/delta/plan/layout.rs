//! Decides the fate of each change of layout. Layout never causes a conflict.
//!
//! - A change of layout gives way to an edit of the other side that rewrites the same bytes.
//! - Where both sides changed the same white space, `Combination::layout_winner` wins.
//! - Inside a conflict, each side keeps its own layout.

use super::{Plan, Step};
use crate::delta::{Combination, Fate, Op};

pub fn decide(all: &Combination, plan: &mut Plan) {
    let mut regions = plan.regions.iter().peekable();
    // The steps of taken edits that started earlier and reach the current offset.
    let mut open: Vec<Step> = Vec::new();
    let mut last_taken_layout: Option<usize> = None;
    for index in 0..plan.steps.len() {
        let step = plan.steps[index];
        if step.edit.is_some() {
            open.retain(|other| {
                other.old.end > step.old.start || (other.old.end == step.old.start && other.side != step.side)
            });
            if step.fate == Fate::Taken {
                open.push(step);
            }
            continue;
        }
        while regions
            .next_if(|region| region.steps.end <= index && region.span.end <= step.old.start)
            .is_some()
        {}
        let region =
            regions.peek().filter(|region| region.steps.contains(&index) || region.span.overlaps(step.old));
        open.retain(|other| other.old.end >= step.old.start);
        let ahead = plan.steps[index + 1..]
            .iter()
            .take_while(|next| next.old.start < step.old.end.max(step.old.start + 1))
            .filter(|next| next.edit.is_some() && next.fate == Fate::Taken);
        let is_void =
            open.iter().chain(ahead).any(|other| other.side != step.side && voids(all, other, &step));
        let fate = match region {
            _ if is_void => Fate::Needless,
            Some(region) if region.span.contains(step.old) && region.steps.contains(&index) => {
                Fate::Contested
            }
            // The white space lies partly inside the conflict and partly outside.
            Some(_) => Fate::Needless,
            None if all.baseless => Fate::Needless,
            None => Fate::Taken,
        };
        plan.steps[index].fate = fate;
        if fate != Fate::Taken {
            continue;
        }
        match last_taken_layout {
            Some(before) if compete(&plan.steps[before], &step) => {
                let (winner, loser) =
                    if step.side == all.layout_winner { (index, before) } else { (before, index) };
                plan.steps[loser].fate = Fate::Needless;
                last_taken_layout = Some(winner);
            }
            _ => last_taken_layout = Some(index),
        }
    }
}

/// Whether two changes of layout come from different sides and replace the same white space.
fn compete(a: &Step, b: &Step) -> bool {
    a.side != b.side && (a.old.overlaps(b.old) || a.old == b.old)
}

/// Whether `content`, a step of an edit, leaves no place for the other side's change of layout.
fn voids(all: &Combination, content: &Step, layout: &Step) -> bool {
    let Some(id) = content.edit else { return false };
    // Layout inside moved content is written at the new place.
    if all.cut_by(id).any(|moved| moved.old.encloses(layout.old)) {
        return false;
    }
    let edit = all.edit(id);
    let at_edge =
        layout.old.is_empty() && (content.old.start == layout.old.start || content.old.end == layout.old.end);
    match edit.op {
        // The layout puts white space before a node that had none, and that node is deleted.
        Op::Delete(_) if layout.old.is_empty() && layout.old.start == content.old.start => true,
        // The side that emptied an element also removed the space before its end tag. With the other side's
        // insert, the element needs that space again.
        Op::Insert(_) if content.old.start == layout.old.start => {
            let (delta, parent) = (all.delta(layout.side), edit.parent);
            delta
                .matching
                .new_of(parent)
                .is_some_and(|now| !delta.new.has_children(now) && all.base.has_children(parent))
        }
        Op::Wrap(_) | Op::Split(_) | Op::Text { .. } if content.old.is_empty() && at_edge => true,
        _ => content.old.overlaps(layout.old),
    }
}
