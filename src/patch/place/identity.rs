//! Checks that the best place is the hunk's own, and does not just look like it.
//!
//! Quality cannot tell the difference. Here a hunk changes Bob's role, but the file has lost Bob. Most of the
//! hunk's context now fits Cy's role:
//!
//! ```text
//! <user><name>Ann</name>…</user> <user><name>Bob</name><role>guest</role></user> <user>…
//! <user><name>Ann</name>…</user> <user><name>Cy</name><role>guest</role></user>
//! ```
//!
//! So the place's *record* must be recognised. That is the nearest element around the place that neither its
//! name nor a key tells from its siblings, here `<user>`. It is recognised by something unique inside it, or
//! else by what stands before and after it.

use std::ops::Range;

use super::search::{Candidate, Search};
use super::target::Target;
use crate::patch::address::Step;
use crate::patch::direction::{Around, Direction};
use crate::patch::edit_kind::EditKind;
use crate::patch::model::Context;
use crate::patch::nodes::{Agreement, Print};
use crate::patch::placement::{Miss, State};
use crate::xml::NodeId;

/// If this many stored words stand around a hunk, they identify its text even if that was edited further on.
const TELLING_WORDS: usize = 3;

/// A stored context node, compared with the node that the file has at the same distance from the place.
#[derive(Clone, Copy)]
struct Witness {
    /// The file's node. `None` if the distance reaches beyond the document.
    node: Option<usize>,
    stored: Option<Print>,
    /// The file's node is the stored one.
    agrees: bool,
    /// Where the file has the stored node, if that has no equal in either version.
    found: Option<usize>,
}

impl Witness {
    fn is_within(&self, nodes: &Range<usize>) -> bool {
        self.node.is_some_and(|node| nodes.contains(&node))
    }

    /// Whether a unique node stands where it stood.
    fn vouches(&self) -> bool {
        self.agrees && self.found.is_some()
    }
}

/// A place, with the witnesses that speak for or against it.
struct Inquiry<'a> {
    target: &'a Target<'a>,
    search: &'a Search<'a>,
    place: &'a Candidate,
    touched: Range<usize>,
    /// The witnesses in each direction, nearest first.
    sides: Around<Vec<Witness>>,
}

/// `others` are all the candidates of the hunk.
pub fn confirm(search: &Search, place: &Candidate, others: &[Candidate]) -> Result<(), Miss> {
    if has_swallowed_neighbour(search, place) || has_lost_content(search, place) {
        return Err(Miss::LookAlike);
    }
    let record = record(search, place);
    if record.is_none() && search.op.follows_moves() {
        return Ok(());
    }
    let inquiry = Inquiry::new(search, place);
    // If the file has changed what the hunk deletes, the merge makes a conflict. That tells the user more than
    // a reject would.
    let goes_unnoticed = place.state == State::Fits || *search.op == EditKind::Move;
    if !search.op.follows_moves() && goes_unnoticed && inquiry.has_moved() {
        return Err(Miss::Moved);
    }
    let is_known = record.is_none_or(|record| inquiry.recognises(record, others));
    let seems_gone = place.state == State::Already && place.points.is_empty();
    let is_mistaken = seems_gone
        && !inquiry.is_flanked()
        && (inquiry.may_be_gone_instead_of_twin() || inquiry.may_stand_beside_its_gap());
    if is_known && !is_mistaken { Ok(()) } else { Err(Miss::LookAlike) }
}

/// Whether the place holds a unique node that stood next to the old value. It is then the neighbour's place.
fn has_swallowed_neighbour(search: &Search, place: &Candidate) -> bool {
    let (target, old) = (search.target, search.excerpts.old);
    if place.identified && place.state == State::Fits {
        return false;
    }
    // If the file has made the move already, the moved content may well be a former neighbour of its new place.
    if place.state == State::Already && *search.op == EditKind::Move {
        return false;
    }
    let touched = target.touched(&place.points);
    let brought = search.excerpts.new.own.filter(|_| place.state == State::Already);
    let prints = old.before.prints.iter().chain(&old.after.prints).flatten();
    let prints = prints.filter(|&&print| Some(print) != brought);
    let mut neighbours =
        prints.filter(|print| print.unique).filter_map(|&print| target.only_node_with(print));
    neighbours.any(|node| touched.contains(&node))
}

/// Whether the hunk changes a start tag without a key, and the element here has other content. Such a tag is
/// known by the unique node that came first in its element. It is the wrong tag if that node now stands outside
/// the element, or if that node is gone and the next one has taken its place.
fn has_lost_content(search: &Search, place: &Candidate) -> bool {
    let (target, old) = (search.target, search.excerpts.old);
    let element = search.subject_at(&place.points).filter(|_| search.is_start_tag());
    let Some(element) = element.filter(|&id| !target.addresses.is_keyed(id)) else { return false };
    let inside = target.nodes.touched_by(target.version.span(element));
    let next = old.after.nearest();
    let first = old.own.or(next.filter(|print| print.unique && old.after.depth != Some(0)));
    let is_neighbour =
        |print: Print| target.touched(&place.points).any(|node| target.bits(node) == print.bits);
    match first.and_then(|print| target.only_node_with(print)) {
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
            if search.excerpts.old.sole_key && target.addresses.has_sole_key(id) {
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
        let sides = Around::from_fn(|direction| {
            // Neighbouring edits may be there already, so the context of either version will do.
            let [old, new] = [search.excerpts.old, search.excerpts.new]
                .map(|excerpt| witnesses(target, &touched, direction, excerpt.context(direction)));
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

    /// Whether `record` is the record that the hunk was made in. The strongest evidence is tried first.
    fn recognises(&self, record: NodeId, others: &[Candidate]) -> bool {
        let inside = self.nodes_of(record);
        let own = || self.witnesses().filter(|witness| witness.is_within(&inside));
        // Unique nodes that should be in this record, but stand outside it.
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
        // Nothing unique is known of the record, so its surroundings must support it in both directions.
        let is_intact = own().all(|witness| witness.agrees) && self.place.state != State::Changed;
        let list = self.nodes_of(self.target.version.parent(record));
        // Something new may stand between the place and its old neighbour. That is harmless only if it cannot be
        // the right record itself.
        let has_rival =
            self.search.excerpts.old.rarest.is_some() || others.iter().any(|other| self.is_rival(other));
        // If the record had a twin, a unique neighbour that stands elsewhere may have stayed with the right twin.
        let had_twin = self.search.excerpts.old.own.is_none();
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
        let own = self.search.excerpts.old.own.and_then(|print| self.target.only_node_with(print));
        own.is_some_and(|node| self.touched.contains(&node))
    }

    /// Whether the hunk lay in a unique text, and its stored words fit this place better than any other.
    fn has_own_words(&self, others: &[Candidate]) -> bool {
        let words = self.search.agreeing_words(&self.place.points);
        let is_as_good =
            |other: &Candidate| self.is_rival(other) && self.search.agreeing_words(&other.points) >= words;
        self.search.excerpts.old.own.is_some() && words >= TELLING_WORDS && !others.iter().any(is_as_good)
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

    /// Whether in both directions a unique node, or the end of the document, is as far away as it was.
    fn is_flanked(&self) -> bool {
        let holds = |witness: &Witness| witness.vouches() || (witness.agrees && witness.node.is_none());
        self.sides.iter().all(|side| side.iter().any(holds))
    }

    /// Whether the nearest unique node in one direction now stands further out, behind something new.
    fn is_pushed_out(&self, side: &[Witness]) -> bool {
        let nearest = side.iter().find(|witness| witness.stored.is_some_and(|print| print.unique));
        nearest.and_then(|witness| witness.node.zip(witness.found)).is_some_and(|(expected, found)| {
            if expected < self.touched.start { found < expected } else { found > expected }
        })
    }

    /// Whether the node had an equal and is now alone. It could then be either of the two.
    fn has_lost_twin(&self, witness: &Witness) -> bool {
        let is_alone_now = |print: Print| !print.unique && self.target.only_node_with(print).is_some();
        witness.agrees && witness.stored.is_some_and(is_alone_now)
    }

    /// Whether the node was unique and now has an equal. Either of the two could then be the copy.
    fn has_gained_twin(&self, witness: &Witness) -> bool {
        witness.agrees
            && witness.stored.is_some_and(|print| print.unique && self.target.nodes_with(print).len() > 1)
    }

    /// Whether the nodes that the hunk touches have fewer equals than they had.
    fn has_fewer_copies(&self) -> bool {
        let rarest = self.search.excerpts.old.rarest.filter(|_| self.place.state == State::Fits);
        rarest.is_some_and(|rarest| self.target.nodes_with(rarest.print).len() < rarest.copies)
    }

    /// Whether the file may have removed or changed a twin of what the hunk deletes. A delete of one `b` from
    /// `a b b` looks done in `a b`. But it also does in `a c b`, where that `b` was changed to `c`.
    fn may_be_gone_instead_of_twin(&self) -> bool {
        let mut nearest = self.sides.iter().filter_map(|side| side.first());
        let removed = self.search.excerpts.old.rarest.map(|rarest| rarest.print);
        let is_twin = |witness: &Witness| witness.agrees && removed.is_some() && witness.stored == removed;
        nearest.any(|witness| self.has_lost_twin(witness)) || self.witnesses().any(is_twin)
    }

    /// Whether what the hunk deletes may still be there in an edited form, and be mistaken for a neighbour.
    /// One sign is a neighbour that has the key or the opening words of the deleted value. Another is a node that
    /// the delete would have made unique, and that the file still has twice.
    fn may_stand_beside_its_gap(&self) -> bool {
        let (target, excerpts) = (self.target, &self.search.excerpts);
        let is_like_value = |witness: &Witness| {
            let pair = excerpts.old.own.zip(witness.node);
            !witness.agrees
                && pair.is_some_and(|(own, node)| own.agreement(target.bits(node)) >= Agreement::Identity)
        };
        let is_still_double = |direction: Direction| {
            let prints =
                excerpts.old.context(direction).prints.iter().zip(&excerpts.new.context(direction).prints);
            prints.filter_map(|(old, new)| old.zip(*new)).any(|(old, new)| {
                old.bits == new.bits && !old.unique && new.unique && target.nodes_with(new).len() > 1
            })
        };
        self.sides.iter().filter_map(|side| side.first()).any(is_like_value)
            || is_still_double(Direction::Before)
            || is_still_double(Direction::After)
    }

    /// Whether the file has moved the value: it adjoins neither of its old neighbours, and has passed one of them.
    fn has_moved(&self) -> bool {
        let Around { before, after } =
            Around::from_fn(|direction| self.sides[direction].iter().find_map(|witness| witness.found));
        let has_passed = before.is_some_and(|node| node >= self.touched.end)
            || after.is_some_and(|node| node < self.touched.start);
        let is_unordered = self.search.is_in_unordered_list(self.place);
        !self.search.values.old.is_empty()
            && has_passed
            && !is_unordered
            && !self.place.scores.iter().any(|score| score.adjoins)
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
            found: stored.filter(|print| print.unique).and_then(|print| target.only_node_with(print)),
        }
    };
    let mut side: Vec<Witness> = context.prints.iter().enumerate().map(witness).collect();
    // The end of the document counts only once. Otherwise it would agree at any distance.
    if let Some(end) = side.iter().position(|witness| witness.node.is_none() || witness.stored.is_none()) {
        side.truncate(end + 1);
    }
    side
}
