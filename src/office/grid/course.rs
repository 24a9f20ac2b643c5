//! Matches the rows, or the columns, of one side with those of the base.
//!
//! Lines that can be recognised by their values are paired first, as *anchors*. The lines between two
//! anchors are paired by position. Where anchors cross, the side sorted or moved lines.

use std::ops::Range;

use super::anchors::{self, Pair, SAME_LINE_PERCENT};
use super::lines::{FilledLine, Lines};
use super::placements::knots;
use super::shuffle;
use crate::sequence;

/// The length given to a sheet. It is far past the last row of any sheet, and leaves room to add to it.
pub const ENDLESS: u32 = 1 << 28;

/// Where the lines of the base are in one side.
#[derive(Default, PartialEq)]
pub struct Course {
    /// In the order of the base. A line of the base that is in no run was deleted.
    pub kept: Vec<KeptRun>,
    /// The stretches of the base for which the pairing is a guess.
    pub doubts: Vec<Range<u32>>,
}

/// Lines that follow each other both in the base and in the side.
#[derive(Clone, Copy, PartialEq)]
pub struct KeptRun {
    pub in_base: u32,
    pub in_side: u32,
    pub len: u32,
    /// The runs that did not move are in the same order in the base and in the side.
    pub is_moved: bool,
}

impl KeptRun {
    fn staying(in_base: u32, in_side: u32, len: u32) -> KeptRun {
        KeptRun { in_base, in_side, len, is_moved: false }
    }

    fn adjoins(&self, next: &KeptRun) -> bool {
        self.in_base + self.len == next.in_base
            && self.in_side + self.len == next.in_side
            && self.is_moved == next.is_moved
    }
}

/// What a side did with a line of the base, and with the lines after it.
#[derive(Clone, Copy)]
pub struct Fate {
    /// The line's position in the side, or `None` if the side deleted it.
    pub in_side: Option<u32>,
    /// So many lines, this one included, were kept or deleted together.
    pub len: u32,
}

/// The lines between two anchors, before the first anchor, or after the last.
struct Stretch {
    in_base: Range<u32>,
    in_side: Range<u32>,
}

impl Stretch {
    fn base_len(&self) -> u32 {
        self.in_base.end - self.in_base.start
    }

    fn side_len(&self) -> u32 {
        self.in_side.end.saturating_sub(self.in_side.start)
    }

    fn paired_from_start(&self) -> KeptRun {
        KeptRun::staying(self.in_base.start, self.in_side.start, self.base_len().min(self.side_len()))
    }

    /// Whether some lines came or went while others stayed, so that it matters which are paired.
    fn has_choice(&self) -> bool {
        self.base_len() != self.side_len() && self.base_len().min(self.side_len()) > 0
    }
}

impl Course {
    /// Takes a line that moved for one that was deleted and another that was inserted, which is a doubt.
    pub fn without_moves(base: &Lines, side: &Lines) -> Course {
        let all: Vec<Pair> = anchors::find(base, side).iter().map(|anchor| anchor.pair).collect();
        let mut in_order = sequence::longest_rising(&all);
        in_order.dedup_by_key(|&mut (_, in_side)| in_side);
        let moved = all.iter().filter(|anchor| in_order.binary_search(anchor).is_err());
        Course::along(base, side, &in_order, moved.map(|&(line, _)| line).collect())
    }

    pub fn with_moves(base: &Lines, side: &Lines) -> Course {
        let shuffle::Pairing { pairs, guessed } = shuffle::pair(base, side);
        Course::along(base, side, &pairs, guessed)
    }

    /// `anchors` are in the order of the base. `guessed` are lines of the base that are in doubt already.
    fn along(base: &Lines, side: &Lines, anchors: &[Pair], guessed: Vec<u32>) -> Course {
        let doubts = guessed.into_iter().map(|line| line..line + 1).collect();
        let mut course = Course { kept: Vec::new(), doubts };
        let staying = sequence::longest_rising(anchors);
        let targets: Vec<u32> = anchors.iter().map(|&(_, in_side)| in_side).collect();
        let (mut base_start, mut side_start) = (0, 0);
        for knot in knots(&targets) {
            let in_side = targets[knot.clone()].iter().copied();
            let (first, last) = (in_side.clone().min().unwrap_or(0), in_side.max().unwrap_or(0));
            let knot = &anchors[knot];
            let before = Stretch { in_base: base_start..knot[0].0, in_side: side_start..first };
            course.pair_by_position(base, side, &before);
            for pair @ &(in_base, in_side) in knot {
                let is_moved = knot.len() > 1 && staying.binary_search(pair).is_err();
                course.keep(KeptRun { in_base, in_side, len: 1, is_moved });
            }
            let with_knot =
                Stretch { in_base: base_start..knot[knot.len() - 1].0 + 1, in_side: side_start..last + 1 };
            if may_be_pasted(base, side, &with_knot) {
                course.doubts.push(with_knot.in_base.end..ENDLESS / 2);
            }
            (base_start, side_start) = (with_knot.in_base.end, with_knot.in_side.end);
        }
        let rest =
            Stretch { in_base: base_start..base.end().max(base_start), in_side: side_start..side.end() };
        match base.length {
            Some(_) => course.pair_by_position(base, side, &rest),
            None => course.pair_rest_of_sheet(base, side, &rest),
        }
        course
    }

    fn keep(&mut self, run: KeptRun) {
        match self.kept.last_mut() {
            _ if run.len == 0 => {}
            Some(last) if last.adjoins(&run) => last.len += run.len,
            _ => self.kept.push(run),
        }
    }

    /// Pairs the lines from the start of the stretch, or from its end if only the values there agree. Where
    /// both ends agree, or neither does, nothing tells which lines came or went, and that is a doubt.
    fn pair_by_position(&mut self, base: &Lines, side: &Lines, stretch: &Stretch) {
        let at_start = stretch.paired_from_start();
        let len = at_start.len;
        let at_end = KeptRun::staying(stretch.in_base.end - len, stretch.in_side.end - len, len);
        let [start_agrees, end_agrees] =
            [at_start, at_end].map(|run| base.same_values(run.in_base, side, run.in_side, len));
        if stretch.has_choice() && !start_agrees && !end_agrees {
            return self.pair_between_equal_ends(base, side, stretch);
        }
        if stretch.has_choice() && start_agrees && end_agrees {
            self.doubts.push(stretch.in_base.clone());
        }
        self.keep(if end_agrees && !start_agrees { at_end } else { at_start });
    }

    /// The lines with which both versions of the stretch start or end are sure, as long as they could not as well
    /// belong to the other end. From `a b b c` to `a b c`, only the two `b` are in doubt.
    fn pair_between_equal_ends(&mut self, base: &Lines, side: &Lines, stretch: &Stretch) {
        let (old, new) = (&stretch.in_base, &stretch.in_side);
        let shorter = stretch.base_len().min(stretch.side_len());
        let are_same = |&(in_base, in_side): &Pair| base.same_values(in_base, side, in_side, 1);
        let from_start = old.clone().zip(new.clone()).take_while(are_same).count() as u32;
        let from_end = old.clone().rev().zip(new.clone().rev()).take_while(are_same).count() as u32;
        let (head, tail) = (from_start.min(shorter - from_end), from_end.min(shorter - from_start));
        let core =
            Stretch { in_base: old.start + head..old.end - tail, in_side: new.start + head..new.end - tail };
        self.keep(KeptRun::staying(old.start, new.start, head));
        if core.has_choice() {
            self.doubts.push(core.in_base.clone());
        }
        let rest = self.pair_equal_lines(base, side, &core);
        self.keep(rest.paired_from_start());
        self.keep(KeptRun::staying(core.in_base.end, core.in_side.end, tail));
    }

    /// The best guess for a stretch in doubt: pairs as many equal lines as can be in order, and those between
    /// them by position. Returns what comes after the last of the equal lines.
    fn pair_equal_lines(&mut self, base: &Lines, side: &Lines, stretch: &Stretch) -> Stretch {
        let (old, new) = (base.filled_within(&stretch.in_base), side.filled_within(&stretch.in_side));
        let [old_digests, new_digests] =
            [old, new].map(|lines| lines.iter().map(FilledLine::digest).collect::<Vec<_>>());
        let mut rest = Stretch { in_base: stretch.in_base.clone(), in_side: stretch.in_side.clone() };
        for (in_old, in_new) in sequence::common(&old_digests, &new_digests) {
            let (in_base, in_side) = (old[in_old].position, new[in_new].position);
            let before =
                Stretch { in_base: rest.in_base.start..in_base, in_side: rest.in_side.start..in_side };
            self.keep(before.paired_from_start());
            self.keep(KeptRun::staying(in_base, in_side, 1));
            (rest.in_base.start, rest.in_side.start) = (in_base + 1, in_side + 1);
        }
        rest
    }

    /// Pairs all that follows the last anchor of a sheet. Typing below the last row is no insertion, so this
    /// is sure as long as the filled lines of the base are still found at their places.
    fn pair_rest_of_sheet(&mut self, base: &Lines, side: &Lines, rest: &Stretch) {
        let (in_base, in_side) = (rest.in_base.start, rest.in_side.start);
        let stayed = |position: u32| {
            base.values(position, 1).containment(&side.values(in_side + position - in_base, 1))
                >= SAME_LINE_PERCENT
        };
        let is_unclear =
            rest.has_choice() && !base.filled_within(&rest.in_base).iter().all(|line| stayed(line.position));
        let (in_base, in_side) = if !is_unclear {
            (in_base, in_side)
        } else if base.same_values(rest.in_base.end - 1, side, rest.in_side.end - 1, 1) {
            self.pair_between_equal_ends(base, side, rest);
            (rest.in_base.end, rest.in_side.end)
        } else {
            self.doubts.push(rest.in_base.clone());
            let after = self.pair_equal_lines(base, side, rest);
            (after.in_base.start, after.in_side.start)
        };
        self.keep(KeptRun::staying(in_base, in_side, ENDLESS - in_base));
    }

    /// The last filled lines of a sheet's base, if the side has nothing from there on. It deleted or cleared them.
    pub fn emptied_end(&self, base: &Lines, side: &Lines) -> Option<Range<u32>> {
        let last = self.kept.last()?;
        let lines = last.in_base + side.end().saturating_sub(last.in_side)..base.end();
        let filled = base.filled_within(&(lines.start.min(lines.end)..lines.end));
        Some(filled.first()?.position..lines.end)
    }

    /// Takes the lines that [`Course::emptied_end`] gave for deleted.
    pub fn delete_end(&mut self, lines: Range<u32>) {
        let Some(last) = self.kept.pop() else { return };
        let len = lines.start - last.in_base;
        self.keep(KeptRun { len, ..last });
        self.keep(KeptRun::staying(lines.end, last.in_side + len, ENDLESS - lines.end));
    }

    /// Whether the side changed the order of some lines, and inserted and deleted none.
    pub fn only_reorders(&self) -> bool {
        self.kept.iter().any(|run| run.is_moved)
            && self.kept.iter().map(|run| run.len).sum::<u32>() == ENDLESS
            && self.kept.last().is_some_and(|run| run.in_base == run.in_side)
    }

    /// Whether every line is where it was.
    pub fn is_straight(&self) -> bool {
        self.kept == [KeptRun::staying(0, 0, ENDLESS)]
    }

    /// The index of the run that holds the line, or else of the next run.
    pub fn run_index(&self, line: u32) -> usize {
        self.kept.partition_point(|run| run.in_base + run.len <= line)
    }

    /// Where the side changed the order of lines, each as indexes of runs and as a stretch of the base.
    pub fn knots(&self) -> impl Iterator<Item = (Range<usize>, Range<u32>)> {
        let targets: Vec<u32> = self.kept.iter().map(|run| run.in_side).collect();
        knots(&targets).into_iter().filter(|knot| knot.len() > 1).map(|knot| {
            let (first, last) = (self.kept[knot.start], self.kept[knot.end - 1]);
            (knot, first.in_base..last.in_base + last.len)
        })
    }

    /// The stretches of the base in which the side changed the order, rising.
    pub fn reordered(&self) -> Vec<Range<u32>> {
        self.knots().map(|(_, in_base)| in_base).collect()
    }

    pub fn has_moved(&self, line: u32) -> bool {
        self.kept.get(self.run_index(line)).is_some_and(|run| run.in_base <= line && run.is_moved)
    }

    pub fn fate_of(&self, line: u32) -> Fate {
        match self.kept.get(self.run_index(line)) {
            Some(run) if run.in_base <= line => {
                Fate { in_side: Some(run.in_side + line - run.in_base), len: run.in_base + run.len - line }
            }
            Some(next) => Fate { in_side: None, len: next.in_base - line },
            None => Fate { in_side: None, len: ENDLESS },
        }
    }
}

/// Whether the stretch ends with the last filled line of a sheet, and only empty lines came or went in it.
/// Lines may then as well have been cut and pasted, in which case nothing after them moved.
fn may_be_pasted(base: &Lines, side: &Lines, stretch: &Stretch) -> bool {
    base.length.is_none()
        && stretch.in_base.end == base.end()
        && stretch.base_len() != stretch.side_len()
        && base.filled_within(&stretch.in_base).len() == side.filled_within(&stretch.in_side).len()
}
