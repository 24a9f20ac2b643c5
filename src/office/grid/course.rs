//! Matches the rows, or the columns, of one side with those of the base.
//!
//! Lines that can be recognised by their values are paired first, as *anchors*. The lines between two
//! anchors are paired by position.

use std::ops::Range;

use super::lines::Lines;
use crate::hash::{self, Map};
use crate::rules::Features;
use crate::sequence;

/// The length given to a sheet. It is far past the last row of any sheet, and leaves room to add to it.
pub const ENDLESS: u32 = 1 << 28;
/// Two lines can be one line, edited, if they share this percentage of the values of the shorter one.
const SAME_LINE_PERCENT: u32 = 50;

/// Where the lines of the base are in one side.
#[derive(PartialEq)]
pub struct Course {
    /// In rising order. A line of the base that is in no run was deleted.
    kept: Vec<KeptRun>,
    /// The stretches of the base for which the pairing is a guess.
    pub doubts: Vec<Range<u32>>,
}

/// Lines that follow each other both in the base and in the side.
#[derive(Clone, Copy, PartialEq)]
struct KeptRun {
    in_base: u32,
    in_side: u32,
    len: u32,
}

impl KeptRun {
    fn adjoins(&self, next: &KeptRun) -> bool {
        self.in_base + self.len == next.in_base && self.in_side + self.len == next.in_side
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

    /// Whether some lines came or went while others stayed, so that it matters which are paired.
    fn has_choice(&self) -> bool {
        self.base_len() != self.side_len() && self.base_len().min(self.side_len()) > 0
    }
}

impl Course {
    pub fn new(base: &Lines, side: &Lines) -> Course {
        let all = anchors(base, side);
        let mut in_order = sequence::longest_rising(&all);
        in_order.dedup_by_key(|&mut (_, in_side)| in_side);
        // A line that moved, as in a sort, is not where an edit by the other side expects it.
        let moved = all.iter().filter(|anchor| in_order.binary_search(anchor).is_err());
        let mut course =
            Course { kept: Vec::new(), doubts: moved.map(|&(line, _)| line..line + 1).collect() };
        let (mut base_start, mut side_start) = (0, 0);
        for (in_base, in_side) in in_order {
            let stretch = Stretch { in_base: base_start..in_base, in_side: side_start..in_side };
            course.pair_by_position(base, side, &stretch);
            if may_be_pasted(base, side, &stretch) {
                course.doubts.push(in_base + 1..ENDLESS / 2);
            }
            course.keep(KeptRun { in_base, in_side, len: 1 });
            (base_start, side_start) = (in_base + 1, in_side + 1);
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
        let len = stretch.base_len().min(stretch.side_len());
        let at_start = KeptRun { in_base: stretch.in_base.start, in_side: stretch.in_side.start, len };
        let at_end = KeptRun { in_base: stretch.in_base.end - len, in_side: stretch.in_side.end - len, len };
        let [start_agrees, end_agrees] =
            [at_start, at_end].map(|run| base.same_values(run.in_base, side, run.in_side, len));
        if stretch.has_choice() && start_agrees == end_agrees {
            self.doubts.push(stretch.in_base.clone());
        }
        self.keep(if end_agrees && !start_agrees { at_end } else { at_start });
    }

    /// Pairs all that follows the last anchor of a sheet. Typing below the last row is no insertion, so this
    /// is sure as long as the filled lines of the base are still found at their places.
    fn pair_rest_of_sheet(&mut self, base: &Lines, side: &Lines, rest: &Stretch) {
        let (in_base, in_side) = (rest.in_base.start, rest.in_side.start);
        let stayed = |position: u32| {
            base.values(position, 1).containment(&side.values(in_side + position - in_base, 1))
                >= SAME_LINE_PERCENT
        };
        if rest.has_choice() && !base.filled_within(&rest.in_base).iter().all(|line| stayed(line.position)) {
            self.doubts.push(rest.in_base.clone());
        }
        self.keep(KeptRun { in_base, in_side, len: ENDLESS - in_base });
    }

    pub fn fate_of(&self, line: u32) -> Fate {
        match self.kept.get(self.kept.partition_point(|run| run.in_base + run.len <= line)) {
            Some(run) if run.in_base <= line => {
                Fate { in_side: Some(run.in_side + line - run.in_base), len: run.in_base + run.len - line }
            }
            Some(next) => Fate { in_side: None, len: next.in_base - line },
            None => Fate { in_side: None, len: ENDLESS },
        }
    }
}

/// Whether the anchor after the stretch is the last filled line of a sheet, and only empty lines came or went
/// before it. The line may then as well have been cut and pasted, in which case nothing after it moved.
fn may_be_pasted(base: &Lines, side: &Lines, stretch: &Stretch) -> bool {
    base.length.is_none()
        && stretch.in_base.end + 1 == base.end()
        && stretch.base_len() != stretch.side_len()
        && base.filled_within(&stretch.in_base).len() == side.filled_within(&stretch.in_side).len()
}

/// The best partner found so far for a filled line of the base.
struct Partner {
    /// An index into the side's filled lines.
    index: usize,
    /// How many unique values the two lines share.
    votes: usize,
}

/// The positions, in the base and in the side, of the lines that can be recognised: those that are equal and
/// unique, and those that are alike and share a value which occurs once in each version. Pairs may cross.
fn anchors(base: &Lines, side: &Lines) -> Vec<(u32, u32)> {
    let digests = |lines: &Lines| lines.filled.iter().map(|line| hash::of(&line.values)).collect::<Vec<_>>();
    let mut partners: Map<usize, Partner> = Map::default();
    for (in_base, index) in sequence::unique_pairs(&digests(base), &digests(side)) {
        partners.insert(in_base, Partner { index, votes: usize::MAX });
    }
    for same_pair in lines_sharing_a_unique_value(base, side).chunk_by(|a, b| a == b) {
        let ((in_base, index), votes) = (same_pair[0], same_pair.len());
        let [old, new] =
            [&base.filled[in_base], &side.filled[index]].map(|line| Features::from(line.values.clone()));
        if old.containment(&new) >= SAME_LINE_PERCENT
            && partners.get(&in_base).is_none_or(|best| best.votes < votes)
        {
            partners.insert(in_base, Partner { index, votes });
        }
    }
    let mut anchors: Vec<(u32, u32)> = partners
        .into_iter()
        .map(|(in_base, partner)| (base.filled[in_base].position, side.filled[partner.index].position))
        .collect();
    anchors.sort_unstable();
    anchors
}

/// For each value that occurs once in both versions, the indexes of the two filled lines that hold it. Sorted.
fn lines_sharing_a_unique_value(base: &Lines, side: &Lines) -> Vec<(usize, usize)> {
    let values_and_lines = |lines: &Lines| -> (Vec<u64>, Vec<usize>) {
        let numbered = lines.filled.iter().enumerate();
        numbered.flat_map(|(index, line)| line.values.iter().map(move |&value| (value, index))).unzip()
    };
    let (base_values, base_lines) = values_and_lines(base);
    let (side_values, side_lines) = values_and_lines(side);
    let unique = sequence::unique_pairs(&base_values, &side_values);
    let mut pairs: Vec<_> = unique.into_iter().map(|(old, new)| (base_lines[old], side_lines[new])).collect();
    pairs.sort_unstable();
    pairs
}
