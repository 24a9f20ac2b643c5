//! Puts the lines of all three versions into one order.
//!
//! The lines that no side moved keep the order of the base. What a side inserted or moved goes into the *gap*
//! before the next line that this side left in place. A line that one side inserted into a block that the other
//! side moved goes with that block.

use std::collections::BTreeMap;
use std::ops::Range;

use super::axis::Band;
use super::course::{Course, ENDLESS, KeptRun};
use super::lines::Lines;
use crate::sides::{Side, Three};

/// The bands in the order of the result, with those that a side deleted. Where both sides changed the order of
/// the same lines, that of the `leader` counts.
pub fn bands(lines: Three<&Lines>, courses: &[Course; 2], leader: Side) -> Vec<Band> {
    let end = lines.base.length.unwrap_or(ENDLESS);
    let plans = Side::BOTH.map(|side| {
        let overruled = if side == leader { Vec::new() } else { courses[leader as usize].reordered() };
        Plan::new(side, &courses[side as usize], &overruled, end, lines[side].length)
    });
    let mut order = Order { lines, courses, plans: &plans, placed: Vec::new() };
    order.add_base(end);
    order.add_inserted();
    order.placed.sort_by_key(|(place, _)| *place);
    order.placed.into_iter().map(|(_, band)| band).collect()
}

/// The order of what stands in one gap. Lines that moved there stay next to those that they moved past, so that
/// a row which was added above or below a sorted range remains outside it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    MovedDown(Side),
    Inserted(Side),
    MovedUp(Side),
    /// The line of the base that ends the gap.
    Staying,
}

/// The bands of the result are sorted by this.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    gap: u32,
    turn: Turn,
    in_side: u32,
    /// False for lines that go directly before those at this place.
    is_itself: bool,
}

impl Place {
    fn just_before(self) -> Place {
        Place { is_itself: false, ..self }
    }

    fn plus(self, lines: u32) -> Place {
        Place { in_side: self.in_side + lines, ..self }
    }
}

/// Lines that a side inserted.
struct Insertion {
    in_side: Range<u32>,
    /// `None` if they stand among lines whose order was overruled.
    place: Option<Place>,
}

/// Where one side wants its lines.
struct Plan {
    /// For each run of the course, its place if it moved.
    moves: Vec<Option<Place>>,
    /// By the line of the base that follows them in the side.
    insertions: BTreeMap<u32, Insertion>,
}

impl Plan {
    /// Moves that touch the `overruled` stretches of the base are left out.
    fn new(side: Side, course: &Course, overruled: &[Range<u32>], end: u32, length: Option<u32>) -> Plan {
        let mut runs = course.kept.clone();
        runs.extend(length.map(|in_side| KeptRun { in_base: end, in_side, len: 0, is_moved: false }));
        let mut is_overruled = vec![false; runs.len()];
        for (knot, in_base) in course.knots() {
            let next = overruled.get(overruled.partition_point(|other| other.end <= in_base.start));
            is_overruled[knot].fill(next.is_some_and(|other| other.start < in_base.end));
        }
        let stays = |index: usize| !runs[index].is_moved || is_overruled[index];
        let mut in_side_order: Vec<usize> = (0..runs.len()).collect();
        in_side_order.sort_by_key(|&index| runs[index].in_side);

        let mut plan = Plan { moves: vec![None; runs.len()], insertions: BTreeMap::new() };
        let mut next = 0;
        for in_gap in in_side_order.split_inclusive(|&index| stays(index)) {
            let gap = runs[in_gap[in_gap.len() - 1]].in_base;
            let turn = match in_gap {
                [_] => Turn::Inserted(side),
                _ if in_gap.iter().any(|&index| runs[index].in_base < gap) => Turn::MovedDown(side),
                _ => Turn::MovedUp(side),
            };
            let place = |in_side| Place { gap, turn, in_side, is_itself: true };
            for &index in in_gap {
                let run = runs[index];
                if next < run.in_side {
                    let place = (!is_overruled[index]).then_some(place(next));
                    plan.insertions.insert(run.in_base, Insertion { in_side: next..run.in_side, place });
                }
                plan.moves[index] = (!stays(index)).then_some(place(run.in_side));
                next = run.in_side + run.len;
            }
        }
        plan
    }
}

struct Order<'a> {
    lines: Three<&'a Lines>,
    courses: &'a [Course; 2],
    plans: &'a [Plan; 2],
    placed: Vec<(Place, Band)>,
}

impl Order<'_> {
    /// If the side moved this line of the base: the place of its run, and how far into the run it is.
    fn move_of(&self, side: Side, line: u32) -> Option<(Place, u32)> {
        let course = &self.courses[side as usize];
        let index = course.run_index(line);
        let offset = line.checked_sub(course.kept.get(index)?.in_base)?;
        Some((self.plans[side as usize].moves[index]?, offset))
    }

    fn place_of(&self, line: u32) -> Place {
        match Side::BOTH.into_iter().find_map(|side| self.move_of(side, line)) {
            Some((place, offset)) => place.plus(offset),
            None => Place { gap: line, turn: Turn::Staying, in_side: 0, is_itself: true },
        }
    }

    /// Adds the base in pieces whose lines share one fate.
    fn add_base(&mut self, end: u32) {
        let mut position = 0;
        while position < end {
            let [ours, theirs] = self.courses.each_ref().map(|course| course.fate_of(position));
            let len = ours.len.min(theirs.len).min(end - position);
            let start = Three { base: Some(position), ours: ours.in_side, theirs: theirs.in_side };
            self.placed.push((self.place_of(position), Band { len, start }));
            position += len;
        }
    }

    fn place_of_insertion(&self, side: Side, successor: u32, insertion: &Insertion) -> Place {
        let is_in_moved_block = self.move_of(side.other(), successor).is_some_and(|(_, offset)| offset > 0);
        insertion
            .place
            .filter(|_| !is_in_moved_block)
            .unwrap_or_else(|| self.place_of(successor).just_before())
    }

    fn add_inserted(&mut self) {
        let [ours, theirs] = self.plans.each_ref().map(|plan| &plan.insertions);
        for (&successor, insertion) in ours {
            let place = self.place_of_insertion(Side::Ours, successor, insertion);
            let rival = theirs.get(&successor).map_or(0..0, |rival| rival.in_side.clone());
            self.add_at_one_place(place, insertion.in_side.clone(), rival);
        }
        for (&successor, insertion) in theirs.iter().filter(|(successor, _)| !ours.contains_key(successor)) {
            let place = self.place_of_insertion(Side::Theirs, successor, insertion);
            self.add_at_one_place(place, 0..0, insertion.in_side.clone());
        }
    }

    /// Ours come first. The lines with which both start, and those with which both end, are added once.
    fn add_at_one_place(&mut self, place: Place, ours: Range<u32>, theirs: Range<u32>) {
        let (our_len, their_len) = (ours.end - ours.start, theirs.end - theirs.start);
        let shorter = our_len.min(their_len);
        let are_same = |our: u32, their: u32| self.lines.ours.same_values(our, self.lines.theirs, their, 1);
        let head =
            (0..shorter).take_while(|line| are_same(ours.start + line, theirs.start + line)).count() as u32;
        let tail = (1..=shorter - head)
            .take_while(|line| are_same(ours.end - line, theirs.end - line))
            .count() as u32;
        for (len, ours, theirs) in [
            (head, Some(ours.start), Some(theirs.start)),
            (our_len - head - tail, Some(ours.start + head), None),
            (their_len - head - tail, None, Some(theirs.start + head)),
            (tail, Some(ours.end - tail), Some(theirs.end - tail)),
        ] {
            if len > 0 {
                self.placed.push((place, Band { len, start: Three { base: None, ours, theirs } }));
            }
        }
    }
}
