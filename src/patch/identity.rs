//! Whether the best place is the hunk's own, or only looks like it.
//!
//! Quality cannot tell. Here the file has lost Bob, and most of the context of his role now fits Cy's:
//!
//! ```text
//! <user><name>Ann</name>…</user> <user><name>Bob</name><role>guest</role></user> <user>…
//! <user><name>Ann</name>…</user> <user><name>Cy</name><role>guest</role></user>
//! ```
//!
//! So the *record*, which is the nearest element that neither its name nor a key tells from its
//! siblings, must be recognised: by something unique in it, or else by what stands on both its sides.

use std::ops::Range;

use super::address::Step;
use super::model::{Context, End};
use super::nodes::{Agreement, Print};
use super::place::Miss;
use super::search::{Candidate, Search, State};
use super::target::{Direction, Target};
use crate::xml::NodeId;

/// So many stored words around a hunk tell a text from its siblings, although it was edited elsewhere.
const TELLING_WORDS: usize = 3;

/// A stored context node, and what the file has in its stead.
#[derive(Clone, Copy)]
struct Witness {
    /// The node at the stored distance; `None` lies past the end of the document.
    node: Option<usize>,
    stored: Option<Print>,
    agrees: bool,
    /// The stored node, wherever it is, if it has no equal in either version.
    found: Option<usize>,
}

impl Witness {
    fn is_within(&self, nodes: &Range<usize>) -> bool {
        self.node.is_some_and(|node| nodes.contains(&node))
    }

    fn vouches(&self) -> bool {
        self.agrees && self.found.is_some()
    }
}

/// One place under examination.
struct Inquiry<'a> {
    target: &'a Target<'a>,
    search: &'a Search<'a>,
    place: &'a Candidate,
    touched: Range<usize>,
    /// Before and after, nearest first.
    sides: [Vec<Witness>; 2],
}

/// `others` are all the places that were weighed.
pub fn confirm(search: &Search, place: &Candidate, others: &[Candidate]) -> Result<(), Miss> {
    if has_swallowed_neighbour(search, place) || has_lost_content(search, place) {
        return Err(Miss::LookAlike);
    }
    let record = record(search, place);
    if record.is_none() && search.follows_moves() {
        return Ok(());
    }
    let inquiry = Inquiry::new(search, place);
    // To delete what has changed is a conflict anyway, which says more than a reject.
    let goes_unnoticed = place.state == State::Fits || search.op == "move";
    if !search.follows_moves() && goes_unnoticed && inquiry.has_moved() {
        return Err(Miss::Moved);
    }
    let is_known = record.is_none_or(|record| inquiry.recognises(record, others));
    let seems_gone = place.state == State::Already && place.points.is_empty();
    let is_mistaken = seems_gone
        && !inquiry.is_flanked()
        && (inquiry.may_be_gone_instead_of_twin() || inquiry.may_stand_beside_its_gap());
    if is_known && !is_mistaken { Ok(()) } else { Err(Miss::LookAlike) }
}

/// Whether the place holds a unique node that stood next to the old value. It is then that neighbour's.
fn has_swallowed_neighbour(search: &Search, place: &Candidate) -> bool {
    let (target, old) = (search.target, search.ends.old);
    if place.identified && place.state == State::Fits {
        return false;
    }
    // The paste of a move that is there already holds what was its neighbour.
    if place.state == State::Already && search.op == "move" {
        return false;
    }
    let touched = target.touched(&place.points);
    let brought = search.ends.new.own.filter(|_| place.state == State::Already);
    let prints = old.before.prints.iter().chain(&old.after.prints).flatten();
    let prints = prints.filter(|&&print| Some(print) != brought);
    let mut neighbours = prints.filter(|print| print.unique).filter_map(|&print| target.only_holder(print));
    neighbours.any(|node| touched.contains(&node))
}

/// A start tag without a key is known by what it holds. This one has lost that, if the unique node that
/// came first in it is now outside it, or if the old neighbour has taken that node's place.
fn has_lost_content(search: &Search, place: &Candidate) -> bool {
    let (target, old) = (search.target, search.ends.old);
    let element = search.subject_at(&place.points).filter(|_| search.is_start_tag());
    let Some(element) = element.filter(|&id| !target.addresses.is_keyed(id)) else { return false };
    let inside = target.nodes.touched_by(target.version.span(element));
    let next = old.after.nearest();
    let first = old.own.or(next.filter(|print| print.unique && old.after.depth != Some(0)));
    let is_neighbour =
        |print: Print| target.touched(&place.points).any(|node| target.bits(node) == print.bits);
    match first.and_then(|print| target.only_holder(print)) {
        Some(node) => place.state == State::Fits && !inside.contains(&node),
        None => old.own.is_some() && next.is_some_and(is_neighbour),
    }
}

/// The nearest element at or around the place that has look-alikes, here or in the delta's version.
fn record(search: &Search, place: &Candidate) -> Option<NodeId> {
    let (target, path) = (search.target, &search.path);
    let holder = target.holder(place.points.start);
    let subject = search.subject_at(&place.points);
    let steps = subject.map(|_| &path.last).into_iter().chain(path.holders.iter().rev());
    let mut steps: Vec<&Step> = steps.collect();
    for id in subject.into_iter().chain(target.version.lineage(holder)) {
        // Wrappers may have come or gone, so the steps are paired with the elements by their names.
        let index = steps.iter().position(|step| step.name == target.addresses.name(id));
        let step = index.and_then(|index| steps.drain(..=index).next_back());
        let key = step.and_then(|step| step.key).filter(|_| target.addresses.is_keyed(id));
        if let Some(key) = key {
            if key != target.addresses.key(id) && place.state == State::Changed {
                return Some(id);
            }
            if search.ends.old.sole_key && target.addresses.has_sole_key(id) {
                return None;
            }
        } else if step.is_some_and(|step| step.position.is_some()) || !target.addresses.is_alone(id) {
            return Some(id);
        }
    }
    None
}

impl<'a> Inquiry<'a> {
    fn new(search: &'a Search<'a>, place: &'a Candidate) -> Self {
        let (target, touched) = (search.target, search.target.touched(&place.points));
        let sides = [Direction::Before, Direction::After].map(|direction| {
            // Neighbouring edits may be there already, so the context of either version will do.
            let [old, new] = [search.ends.old, search.ends.new]
                .map(|end| witnesses(target, &touched, direction, end.context(direction)));
            let agreeing = |side: &[Witness]| side.iter().filter(|witness| witness.agrees).count();
            if agreeing(&new) > agreeing(&old) || old.is_empty() { new } else { old }
        });
        Inquiry { target, search, place, touched, sides }
    }

    fn witnesses(&self) -> impl Iterator<Item = &Witness> {
        self.sides.iter().flatten()
    }

    fn nodes_of(&self, id: NodeId) -> Range<usize> {
        self.target.nodes.touched_by(self.target.version.span(id))
    }

    fn recognises(&self, record: NodeId, others: &[Candidate]) -> bool {
        let inside = self.nodes_of(record);
        let own = || self.witnesses().filter(|witness| witness.is_within(&inside));
        let mut strayed = own().filter_map(|witness| witness.found).filter(|node| !inside.contains(node));
        if self.holds_own_node() {
            return true;
        }
        if self.has_own_words(others) || own().any(Witness::vouches) {
            return !strayed.any(|node| self.is_in_rival(node, record, others));
        }
        if strayed.next().is_some() {
            return false;
        }
        if self.is_flanked() {
            return true;
        }
        if own().any(|witness| self.has_lost_twin(witness) || self.has_gained_twin(witness))
            || self.has_fewer_copies()
        {
            return false;
        }
        let is_intact = own().all(|witness| witness.agrees) && self.place.state != State::Changed;
        let list = self.nodes_of(self.target.version.parent(record));
        // What came between the place and its old neighbour may be the record itself.
        let has_rival =
            self.search.ends.old.rarest.is_some() || others.iter().any(|other| self.is_rival(other));
        // Where the record had an equal, a unique neighbour that is elsewhere may have stayed with the right one.
        let had_twin = self.search.ends.old.own.is_none();
        let does_not_object = |witness: &Witness| {
            witness.agrees || !(witness.is_within(&list) || (had_twin && witness.found.is_some()))
        };
        let is_supported = |side: &Vec<Witness>| {
            side.iter().any(Witness::vouches)
                || (is_intact && side.iter().all(does_not_object))
                || (is_intact && !has_rival && self.is_pushed_out(side))
        };
        self.sides.iter().all(is_supported) || self.search.is_in_position(self.place)
    }

    /// Whether the very node that the hunk changes is here, and has no equal.
    fn holds_own_node(&self) -> bool {
        let own = self.search.ends.old.own.and_then(|print| self.target.only_holder(print));
        own.is_some_and(|node| self.touched.contains(&node))
    }

    /// Whether the words around the hunk are those of a text that had no equal, and fit no other place as well.
    fn has_own_words(&self, others: &[Candidate]) -> bool {
        let words = self.search.agreeing_words(&self.place.points);
        let is_as_good =
            |other: &Candidate| self.is_rival(other) && self.search.agreeing_words(&other.points) >= words;
        self.search.ends.old.own.is_some() && words >= TELLING_WORDS && !others.iter().any(is_as_good)
    }

    /// Whether another place has the old value too.
    fn is_rival(&self, other: &Candidate) -> bool {
        other.state == State::Fits && !other.points.is_empty() && other.points != self.place.points
    }

    /// Whether the node lies in a namesake of the record that could take the hunk too.
    fn is_in_rival(&self, node: usize, record: NodeId, others: &[Candidate]) -> bool {
        let (target, version) = (self.target, self.target.version);
        let is_rival = |id: NodeId| {
            target.addresses.name(id) == target.addresses.name(record)
                && !version.span(id).contains(version.span(record))
                && self.nodes_of(id).contains(&node)
        };
        let mut same =
            others.iter().filter(|other| other.state != State::Changed && !other.points.is_empty());
        same.any(|other| version.lineage(target.holder(other.points.start + 1)).any(is_rival))
    }

    /// Whether on each side a unique node, or the end of the document, is as far away as it was.
    fn is_flanked(&self) -> bool {
        let holds = |witness: &Witness| witness.vouches() || (witness.agrees && witness.node.is_none());
        self.sides.iter().all(|side| side.iter().any(holds))
    }

    /// Whether the nearest unique node of a side is still on that side, behind something new.
    fn is_pushed_out(&self, side: &[Witness]) -> bool {
        let nearest = side.iter().find(|witness| witness.stored.is_some_and(|print| print.unique));
        nearest.and_then(|witness| witness.node.zip(witness.found)).is_some_and(|(expected, found)| {
            if expected < self.touched.start { found < expected } else { found > expected }
        })
    }

    /// Whether the node had an equal, and is now alone. It could be either of the two.
    fn has_lost_twin(&self, witness: &Witness) -> bool {
        let is_alone_now = |print: Print| !print.unique && self.target.only_holder(print).is_some();
        witness.agrees && witness.stored.is_some_and(is_alone_now)
    }

    /// Whether the node had no equal, and now has. Either of the two could be the copy.
    fn has_gained_twin(&self, witness: &Witness) -> bool {
        witness.agrees
            && witness.stored.is_some_and(|print| print.unique && self.target.holders(print).len() > 1)
    }

    /// Whether the nodes that the hunk touches have fewer equals than they had.
    fn has_fewer_copies(&self) -> bool {
        let rarest = self.search.ends.old.rarest.filter(|_| self.place.state == State::Fits);
        rarest.is_some_and(|rarest| self.target.holders(rarest.print).len() < rarest.copies)
    }

    /// Of `a b b`, the second `b` seems to be gone from `a c b` as it does from `a b`.
    fn may_be_gone_instead_of_twin(&self) -> bool {
        let mut nearest = self.sides.iter().filter_map(|side| side.first());
        let removed = self.search.ends.old.rarest.map(|rarest| rarest.print);
        let is_twin = |witness: &Witness| witness.agrees && removed.is_some() && witness.stored == removed;
        nearest.any(|witness| self.has_lost_twin(witness)) || self.witnesses().any(is_twin)
    }

    /// Whether what the hunk deletes seems to be gone only because, edited, it passes for its own neighbour.
    /// That is so if it begins as the neighbour does, or if it shared a node with it that is still double.
    fn may_stand_beside_its_gap(&self) -> bool {
        let (target, ends) = (self.target, &self.search.ends);
        let is_like_value = |witness: &Witness| {
            let pair = ends.old.own.zip(witness.node);
            !witness.agrees
                && pair.is_some_and(|(own, node)| own.agreement(target.bits(node)) >= Agreement::Identity)
        };
        let is_still_double = |direction: Direction| {
            let prints = ends.old.context(direction).prints.iter().zip(&ends.new.context(direction).prints);
            prints.filter_map(|(old, new)| old.zip(*new)).any(|(old, new)| {
                old.bits == new.bits && !old.unique && new.unique && target.holders(new).len() > 1
            })
        };
        self.sides.iter().filter_map(|side| side.first()).any(is_like_value)
            || is_still_double(Direction::Before)
            || is_still_double(Direction::After)
    }

    /// Whether the place has neither of its neighbours, and has passed one of them.
    fn has_moved(&self) -> bool {
        let [before, after] = self.sides.each_ref().map(|side| side.iter().find_map(|witness| witness.found));
        let has_passed = before.is_some_and(|node| node >= self.touched.end)
            || after.is_some_and(|node| node < self.touched.start);
        let is_unordered = self.search.is_in_unordered_list(self.place);
        !self.search.values.old.is_empty()
            && has_passed
            && !is_unordered
            && !self.place.sides.iter().any(|side| side.adjoins)
    }
}

fn witnesses(
    target: &Target,
    touched: &Range<usize>,
    direction: Direction,
    context: &Context,
) -> Vec<Witness> {
    let witness = |(distance, &stored): (usize, &Option<Print>)| {
        let node = match direction {
            Direction::Before => touched.start.checked_sub(distance + 1),
            Direction::After => Some(touched.end + distance).filter(|&node| node < target.nodes.len()),
        };
        Witness {
            node,
            stored,
            agrees: node.map(|node| target.bits(node)) == stored.map(|print| print.bits),
            found: stored.filter(|print| print.unique).and_then(|print| target.only_holder(print)),
        }
    };
    let mut side: Vec<Witness> = context.prints.iter().enumerate().map(witness).collect();
    // The end of the document counts once, or it would agree at any distance.
    if let Some(end) = side.iter().position(|witness| witness.node.is_none() || witness.stored.is_none()) {
        side.truncate(end + 1);
    }
    side
}

impl End {
    pub(super) fn context(&self, direction: Direction) -> &Context {
        if direction == Direction::Before { &self.before } else { &self.after }
    }
}
