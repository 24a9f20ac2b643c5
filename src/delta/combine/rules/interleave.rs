//! Siblings that both sides insert in one stretch of a list: what both insert is taken once, and the rest
//! is put in order.

use std::cmp::Ordering;

use super::arrangement::Arranger;
use crate::conflict::ConflictKind;
use crate::delta::combine::meetings::Stretch;
use crate::delta::combine::{Combination, EditId, Meetings, Placement, Verdict};
use crate::hash::{self, Set};
use crate::rules::Order;
use crate::sequence::{self, Pairs};
use crate::sides::Side;
use crate::xml::lexical::leading_space;
use crate::xml::{Kind, NodeId};

/// So many words and values make an insert more than a part of its neighbour.
const MIN_TELLING: usize = 3;

pub fn inserts<'a>(all: &Combination<'a>, meetings: &Meetings) -> Vec<Verdict<'a>> {
    let mut interleaver = Interleaver { all, arranger: Arranger::default(), verdicts: Vec::new() };
    for stretch in &meetings.stretches {
        interleaver.interleave(stretch);
    }
    interleaver.verdicts
}

struct Interleaver<'c, 'a> {
    all: &'c Combination<'a>,
    arranger: Arranger<'a>,
    verdicts: Vec<Verdict<'a>>,
}

impl Interleaver<'_, '_> {
    fn interleave(&mut self, stretch: &Stretch) {
        let all = self.all;
        let [ours, theirs] = stretch
            .runs
            .each_ref()
            .map(|runs| runs.iter().flat_map(|run| run.inserts.clone()).collect::<Vec<_>>());
        if ours.is_empty() || theirs.is_empty() {
            return;
        }
        let shared = self.shared(stretch, &ours, &theirs);
        let replacements = stretch.runs.iter().flatten().filter(|run| !run.deletes.is_empty());
        let replacing: Set<EditId> = replacements.flat_map(|run| run.inserts.clone()).collect();
        let mut order = Vec::new();
        let mut from = (0, 0);
        for &(i, j) in shared.iter().chain([&(ours.len(), theirs.len())]) {
            order.extend(self.ordered(&ours[from.0..i], &theirs[from.1..j], stretch.parent, &replacing));
            order.extend(ours.get(i).into_iter().chain(theirs.get(j)));
            from = (i + 1, j + 1);
        }
        // Where twins stand on different sides of deleted nodes, all must gather in one place.
        let scattered = shared.iter().any(|&(i, j)| all.place(ours[i]) != all.place(theirs[j]));
        let at = order.iter().map(|&id| all.place(id).start).max().filter(|_| scattered);
        for (index, &id) in order.iter().enumerate() {
            let previous = index.checked_sub(1).map(|before| order[before]);
            let follows = previous.filter(|&before| {
                shared.is_empty() && before.side != id.side && all.place(before) == all.place(id)
            });
            self.verdicts
                .push(Verdict::Placed(id, Placement { order: index as u32, at, travels: false, follows }));
        }
    }

    /// The positions of the inserts that are the same on both sides, or are known to be rivals.
    fn shared(&mut self, stretch: &Stretch, ours: &[EditId], theirs: &[EditId]) -> Pairs {
        let all = self.all;
        let signatures = |ids: &[EditId]| ids.iter().map(|&id| signature(all, id)).collect::<Vec<_>>();
        let mut shared = sequence::common(&signatures(ours), &signatures(theirs));
        let one_holds_the_other = shared.len() == ours.len().min(theirs.len());
        let replaced = |id: EditId| {
            let runs = &stretch.runs[id.side as usize];
            let own = runs.partition_point(|run| {
                run.inserts.last().or(run.deletes.last()).is_some_and(|&last| last < id)
            });
            runs.get(own).filter(|run| !run.deletes.is_empty()).map(|run| run.span)
        };
        shared.retain(|&(i, j)| {
            let (a, b) = (ours[i], theirs[j]);
            // Two neighbours that were given the same new form are still two.
            if replaced(a).zip(replaced(b)).is_some_and(|(x, y)| !x.overlaps(y))
                && all.known_as(a).is_none()
                && all.moved_node(a).is_none()
            {
                return false;
            }
            let is_same = all.is_own(a)
                && all.is_own(b)
                && (one_holds_the_other || stands_alone(all, a))
                && all.insert_the_same(a, b);
            // From `--port 80` and `--tls 80`, nobody can tell whether the two numbers are one.
            if is_same && !one_holds_the_other && is_bare_number(all, a) {
                self.verdicts.push(Verdict::Conflict([ours, theirs].concat(), ConflictKind::Order));
            }
            if is_same {
                self.verdicts.push(Verdict::Same(a, b));
            }
            is_same || all.ledger.group(a) == all.ledger.group(b)
        });
        shared
    }

    /// Two runs that have nothing in common, in the order in which they are written.
    fn ordered(
        &mut self,
        ours: &[EditId],
        theirs: &[EditId],
        parent: NodeId,
        replacing: &Set<EditId>,
    ) -> Vec<EditId> {
        let all = self.all;
        let mut inserts = [ours, theirs].concat();
        inserts.sort_by_key(|&id| all.place(id));
        let mut order = Vec::new();
        for gap in inserts.chunk_by(|&a, &b| all.place(a) == all.place(b)) {
            let (ours, theirs) = gap.split_at(gap.partition_point(|id| id.side == Side::Ours));
            if ours.is_empty() || theirs.is_empty() {
                order.extend(gap);
                continue;
            }
            let has_content = |run: &[EditId]| run.iter().any(|&id| !all.is_comment(id));
            let place_matters = |&id: &EditId| {
                all.inserted(id).is_some_and(|(version, node)| version.traits(node).place_matters)
            };
            let is_ordered = matches!(all.base.traits(parent).children, Order::Ordered | Order::Positional);
            if (is_ordered || gap.iter().any(place_matters)) && has_content(ours) && has_content(theirs) {
                self.verdicts.push(Verdict::Conflict(gap.to_vec(), ConflictKind::Order));
            }
            let rank = |run: &[EditId]| (!replacing.contains(&run[0]), lean(all, run));
            let is_free = |run: &[EditId]| {
                !replacing.contains(&run[0])
                    && matches!(lean(all, run), Lean::NextLine | Lean::AfterBlankLine)
            };
            let by_kinds =
                (is_free(ours) && is_free(theirs)).then(|| self.arranger.by_kinds(all, ours, theirs, parent));
            if let Some(arranged) = by_kinds.flatten() {
                order.extend(arranged);
                continue;
            }
            match rank(ours).cmp(&rank(theirs)) {
                Ordering::Greater => order.extend(theirs.iter().chain(ours)),
                Ordering::Less => order.extend(gap),
                Ordering::Equal => order.extend(
                    self.arranger
                        .key_orders
                        .merged(all, ours, theirs, parent)
                        .unwrap_or_else(|| gap.to_vec()),
                ),
            }
        }
        order
    }
}

/// Equal for two inserts that are the same, or that are already known to be rivals.
fn signature(all: &Combination, id: EditId) -> u64 {
    let Some((version, node)) = all.inserted(id) else { return 0 };
    match all.moved_node(id) {
        Some(source) => hash::of(source),
        None => version.identity(node).unwrap_or_else(|| version.hash(node)),
    }
}

fn is_bare_number(all: &Combination, id: EditId) -> bool {
    all.inserted(id).filter(|_| all.known_as(id).is_none() && all.moved_node(id).is_none()).is_some_and(
        |(version, node)| {
            !version.may_have_attributes(node)
                && version.slice(version.content(node)).trim().parse::<f64>().is_ok()
        },
    )
}

/// Whether an insert says enough to be one thing that both sides added. Amid different inserts, a
/// `<dd>none</dd>` or a separator belongs to its neighbour, and each side needs its own.
fn stands_alone(all: &Combination, id: EditId) -> bool {
    let Some((version, node)) = all.inserted(id) else { return false };
    let repeats =
        || all.base.children(all.edit(id).parent).any(|other| all.base.hash(other) == version.hash(node));
    let is_companion = |other: NodeId| {
        version.name(other) != version.name(node) && all.delta(id.side).matching.old_of(other).is_none()
    };
    let in_pairs = || {
        [version.previous_sibling(node), version.next_sibling(node)].into_iter().flatten().any(is_companion)
    };
    all.moved_node(id).is_some()
        || matches!(version.kind(node), Kind::Declaration | Kind::Doctype)
        || all.known_as(id).is_some()
        || (version.features(node).len() >= if in_pairs() { MIN_TELLING } else { 1 } && !repeats())
}

/// How closely a run holds on to its left neighbour, the closest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lean {
    /// It must come before all else.
    Declaration,
    CommentOnItsLine,
    NextLine,
    AfterBlankLine,
    /// It speaks of what follows the gap.
    LoneComment,
}

fn lean(all: &Combination, run: &[EditId]) -> Lean {
    let Some((version, node)) = all.inserted(run[0]) else { return Lean::NextLine };
    let above = leading_space(version.slice(all.edit(run[0]).first().new)).matches('\n').count();
    match version.kind(node) {
        Kind::Declaration => Lean::Declaration,
        Kind::Comment if above == 0 => Lean::CommentOnItsLine,
        _ if run.iter().all(|&id| all.is_comment(id)) => Lean::LoneComment,
        _ if above <= 1 => Lean::NextLine,
        _ => Lean::AfterBlankLine,
    }
}
