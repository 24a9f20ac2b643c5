//! Where the lines of one version lie in the result, which may have them in another order.

use std::ops::Range;

use super::span::Span;

/// Cuts a list of positions into the shortest pieces that are in order among each other. A piece of several is
/// a place where lines changed their order: `1 4 2 3 5` gives `1`, `4 2 3` and `5`.
pub fn knots(positions: &[u32]) -> Vec<Range<usize>> {
    let mut least_after = vec![u32::MAX; positions.len()];
    for index in (1..positions.len()).rev() {
        least_after[index - 1] = least_after[index].min(positions[index]);
    }
    let (mut knots, mut start, mut greatest) = (Vec::new(), 0, 0);
    for (index, &position) in positions.iter().enumerate() {
        greatest = position.max(greatest);
        if greatest < least_after[index] {
            knots.push(std::mem::replace(&mut start, index + 1)..index + 1);
        }
    }
    knots
}

/// Lines that follow each other both in the version and in the result.
#[derive(Clone, Copy)]
pub struct Placement {
    pub in_version: u32,
    pub in_result: u32,
    pub len: u32,
}

impl Placement {
    /// Where the line is in the result, or else the nearest line of this placement.
    fn nearest(&self, line: u32) -> u32 {
        self.in_result + line.saturating_sub(self.in_version).min(self.len - 1)
    }
}

/// A stretch of a version whose lines have another order in the result.
#[derive(Clone)]
pub struct Tangle {
    pub in_version: Range<u32>,
    pub in_result: Range<u32>,
    /// Where in the version each block starts that stayed in one piece. Moving a block makes two.
    pub blocks: Vec<u32>,
}

impl Tangle {
    /// Whether it takes more than one move to explain the order.
    pub fn is_sort(&self) -> bool {
        self.blocks.len() > 2
    }
}

/// Where the lines of a span are in the result.
pub struct PlacedSpan {
    pub span: Span,
    pub state: SpanState,
}

#[derive(Clone, Copy, PartialEq)]
pub enum SpanState {
    /// They are still together, though some may be gone or new.
    Together,
    /// They are together, but a sort took them elsewhere.
    Sorted,
    /// A sort or a move parted them, or put others between them.
    Scattered,
    /// All were deleted. The span is that of a neighbour.
    Deleted,
}

#[derive(Clone, Default)]
pub struct Placements {
    /// In the order of the version.
    list: Vec<Placement>,
    /// In the order of both the version and the result.
    pub tangles: Vec<Tangle>,
}

impl Placements {
    /// `by_result` is in the order of the result.
    pub fn new(by_result: Vec<Placement>) -> Placements {
        let mut ranks: Vec<u32> = (0..by_result.len() as u32).collect();
        ranks.sort_unstable_by_key(|&rank| by_result[rank as usize].in_version);
        let list: Vec<Placement> = ranks.iter().map(|&rank| by_result[rank as usize]).collect();
        let tangle = |knot: Range<usize>| {
            let (first, last) = (knot.start, knot.end - 1);
            let starts_block = |&index: &usize| index == first || ranks[index] != ranks[index - 1] + 1;
            Tangle {
                in_version: list[first].in_version..list[last].in_version + list[last].len,
                in_result: by_result[first].in_result..by_result[last].in_result + by_result[last].len,
                blocks: knot.filter(starts_block).map(|index| list[index].in_version).collect(),
            }
        };
        let tangles = knots(&ranks).into_iter().filter(|knot| knot.len() > 1).map(tangle).collect();
        Placements { list, tangles }
    }

    /// `None` if the line was deleted.
    pub fn line(&self, line: u32) -> Option<u32> {
        let placed = self.span(Span { first: line, last: line });
        (placed.state != SpanState::Deleted).then_some(placed.span.first)
    }

    fn tangle_at(&self, line: u32) -> Option<&Tangle> {
        let index = self.tangles.partition_point(|tangle| tangle.in_version.end <= line);
        self.tangles.get(index).filter(|tangle| tangle.in_version.contains(&line))
    }

    /// A span whose first or last line was deleted shrinks. One that holds a whole tangle still does so.
    pub fn span(&self, span: Span) -> PlacedSpan {
        let from = self.list.partition_point(|placed| placed.in_version + placed.len <= span.first);
        let to = self.list.partition_point(|placed| placed.in_version <= span.last);
        let within = self.list.get(from..to).unwrap_or_default();
        let (Some(head), Some(tail)) = (within.first(), within.last()) else {
            let neighbour =
                self.list.get(from).or(self.list.last()).map_or(0, |near| near.nearest(span.first));
            return PlacedSpan {
                span: Span { first: neighbour, last: neighbour },
                state: SpanState::Deleted,
            };
        };
        let kept = [span.first.max(head.in_version), span.last.min(tail.in_version + tail.len - 1)];
        let mut ends = [head.nearest(span.first), tail.nearest(span.last)];
        let mut state = SpanState::Together;
        for (index, line) in kept.into_iter().enumerate() {
            let Some(tangle) = self.tangle_at(line) else { continue };
            let block_of = |line: u32| tangle.blocks.partition_point(|&start| start <= line);
            if kept[0] <= tangle.in_version.start && kept[1] + 1 >= tangle.in_version.end {
                ends[index] = [tangle.in_result.start, tangle.in_result.end - 1][index];
            } else if !tangle.in_version.contains(&kept[1 - index]) || block_of(kept[0]) != block_of(kept[1])
            {
                state = SpanState::Scattered;
            } else if tangle.is_sort() {
                state = SpanState::Sorted;
            }
        }
        PlacedSpan { span: Span { first: ends[0].min(ends[1]), last: ends[0].max(ends[1]) }, state }
    }
}
