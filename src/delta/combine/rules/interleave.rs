//! The rule for siblings that both sides insert into one stretch of a list.

use std::cmp::Ordering;

use super::arrangement::Arranger;
use crate::conflict::ConflictKind;
use crate::delta::combine::meetings::Stretch;
use crate::delta::combine::verdict::Placement;
use crate::delta::combine::{Combination, EditId, Meetings, Verdict};
use crate::hash::{self, Set};
use crate::rules::Order;
use crate::sequence::{self, Pairs};
use crate::sides::Side;
use crate::xml::lexical::leading_space;
use crate::xml::{Kind, NodeId};

/// A node that was inserted beside a new node of another name needs this many words and values to count as a
/// thing of its own, and not as a part of that neighbour.
const MIN_TELLING: usize = 3;

/// What both sides insert is taken once, and the other inserts are put in order around it.
///
/// ```text
/// base:   <r><li>tea</li></r>
/// ours:   <r><li>tea</li><li>ham</li><li>jam</li></r>
/// theirs: <r><li>tea</li><li>oil</li><li>ham</li></r>
/// result: <r><li>tea</li><li>oil</li><li>ham</li><li>jam</li></r>
/// ```
///
/// Where a rule says that the order of the list matters, different inserts in one gap conflict
/// (`rules/ordered`).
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
        let (mut next_ours, mut next_theirs) = (0, 0);
        for &(i, j) in shared.iter().chain([&(ours.len(), theirs.len())]) {
            order.extend(self.ordered(
                &ours[next_ours..i],
                &theirs[next_theirs..j],
                stretch.parent,
                &replacing,
            ));
            order.extend(ours.get(i).into_iter().chain(theirs.get(j)));
            (next_ours, next_theirs) = (i + 1, j + 1);
        }
        // The two sides may have put the same insert before and after some deleted nodes. The order can then
        // only be kept if all inserts are written at one offset.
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

    /// Pairs the positions in `ours` and `theirs` of the inserts that are the same on both sides, or that an
    /// earlier rule has tied as rivals.
    fn shared(&mut self, stretch: &Stretch, ours: &[EditId], theirs: &[EditId]) -> Pairs {
        let all = self.all;
        let signatures = |ids: &[EditId]| ids.iter().map(|&id| signature(all, id)).collect::<Vec<_>>();
        let mut shared = sequence::common(&signatures(ours), &signatures(theirs));
        let one_holds_the_other = shared.len() == ours.len().min(theirs.len());
        // The span of the base that an insert replaces, if its run deletes anything.
        let replaced = |id: EditId| {
            let runs = &stretch.runs[id.side as usize];
            let own = runs.partition_point(|run| {
                run.inserts.last().or(run.deletes.last()).is_some_and(|&last| last < id)
            });
            runs.get(own).filter(|run| !run.deletes.is_empty()).map(|run| run.span)
        };
        shared.retain(|&(i, j)| {
            let (a, b) = (ours[i], theirs[j]);
            // If each side replaced a different node, the new nodes are two, even if they are equal.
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
            // If ours adds the arguments `--port` and `80` and theirs adds `--tls` and `80`, nobody can tell
            // whether the two numbers are one.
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

    /// Orders inserts of which none is shared. `replacing` holds the inserts that take the place of deleted
    /// nodes.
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
            if order_matters(all, ours, theirs, parent) {
                self.verdicts.push(Verdict::Conflict(gap.to_vec(), ConflictKind::Order));
            }
            order.extend(self.ordered_in_gap(ours, theirs, parent, replacing));
        }
        order
    }

    /// Orders one run of each side in the same gap. The first of these that says anything decides: the kinds
    /// of the nodes, how closely each run belongs to the left neighbour, and the sorting of the list.
    /// Otherwise ours goes first.
    fn ordered_in_gap(
        &mut self,
        ours: &[EditId],
        theirs: &[EditId],
        parent: NodeId,
        replacing: &Set<EditId>,
    ) -> Vec<EditId> {
        let all = self.all;
        let is_free = |run: &[EditId]| {
            !replacing.contains(&run[0]) && matches!(lean(all, run), Lean::NextLine | Lean::AfterBlankLine)
        };
        if is_free(ours)
            && is_free(theirs)
            && let Some(arranged) = self.arranger.by_kinds(all, ours, theirs, parent)
        {
            return arranged;
        }
        // A run that replaces the nodes before the gap stays in their place, so it comes first.
        let rank = |run: &[EditId]| (!replacing.contains(&run[0]), lean(all, run));
        match rank(ours).cmp(&rank(theirs)) {
            Ordering::Greater => [theirs, ours].concat(),
            Ordering::Less => [ours, theirs].concat(),
            Ordering::Equal => self
                .arranger
                .key_orders
                .merged(all, ours, theirs, parent)
                .unwrap_or_else(|| [ours, theirs].concat()),
        }
    }
}

/// Whether a rule says that the order of these two runs in one gap matters. The order of comments never does.
fn order_matters(all: &Combination, ours: &[EditId], theirs: &[EditId], parent: NodeId) -> bool {
    let has_content = |run: &[EditId]| run.iter().any(|&id| !all.is_comment(id));
    let place_matters =
        |&id: &EditId| all.inserted(id).is_some_and(|(version, node)| version.traits(node).place_matters);
    let is_ordered = matches!(all.base.traits(parent).children, Order::Ordered | Order::Positional);
    (is_ordered || ours.iter().chain(theirs).any(place_matters)) && has_content(ours) && has_content(theirs)
}

/// A hash that is equal for two inserts that move the same node, have the same key, or have the same content.
fn signature(all: &Combination, id: EditId) -> u64 {
    let Some((version, node)) = all.inserted(id) else { return 0 };
    match all.moved_node(id) {
        Some(source) => hash::of(source),
        None => version.identity(node).unwrap_or_else(|| version.hash(node)),
    }
}

/// Whether the insert is a new element that holds only a number, such as `<arg>80</arg>`.
fn is_bare_number(all: &Combination, id: EditId) -> bool {
    let Some((version, node)) = all.inserted(id) else { return false };
    all.known_as(id).is_none()
        && all.moved_node(id).is_none()
        && !version.may_have_attributes(node)
        && version.slice(version.content(node)).trim().parse::<f64>().is_ok()
}

/// Whether an insert says enough to be one thing that both sides added, although their other inserts differ.
/// A `<dd>none</dd>` or a separator belongs to its neighbour, so each side needs its own
/// (`table/look-alike-parts-of-different-inserts`).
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

/// How closely a run of inserts belongs to the node before its gap. The closest is listed first, and is
/// written first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lean {
    /// The XML declaration, which must come before all else.
    Declaration,
    /// The run starts with a comment on the same line as the node before the gap.
    CommentOnItsLine,
    NextLine,
    AfterBlankLine,
    /// The run has only comments, which are about the node after the gap.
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
