//! A set of cells, held as rectangles.

use std::ops::Range;

use crate::office::grid::{Area, Position};

/// Two regions with the same cells are equal.
#[derive(Clone, Default, PartialEq, Hash)]
pub struct Region {
    /// From left to right. Two that touch differ in their rows.
    strips: Vec<Strip>,
}

/// Neighbouring columns that have the same rows.
#[derive(Clone, PartialEq, Hash)]
struct Strip {
    columns: Range<u32>,
    /// The rows at which the region starts and ends, in turns and rising.
    edges: Vec<u32>,
}

impl Region {
    pub fn of(areas: &[Area]) -> Region {
        match areas {
            [] => Region::default(),
            [area] => Region {
                strips: vec![Strip { columns: area.columns(), edges: vec![area.first.row, area.rows().end] }],
            },
            _ => {
                let (first, second) = areas.split_at(areas.len() / 2);
                Region::of(first).with(&Region::of(second))
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.strips.is_empty()
    }

    pub fn with(&self, other: &Region) -> Region {
        self.combined(other, |own, other| own || other)
    }

    pub fn without(&self, other: &Region) -> Region {
        self.combined(other, |own, other| own && !other)
    }

    pub fn within(&self, other: &Region) -> Region {
        self.combined(other, |own, other| own && other)
    }

    /// From left to right.
    pub fn areas(&self) -> Vec<Area> {
        let areas = self.strips.iter().flat_map(|Strip { columns, edges }| {
            edges.chunks_exact(2).map(|rows| Area {
                first: Position { row: rows[0], column: columns.start },
                last: Position { row: rows[1] - 1, column: columns.end - 1 },
            })
        });
        areas.collect()
    }

    fn edges_at(&self, column: u32) -> &[u32] {
        let strip = self.strips.get(self.strips.partition_point(|strip| strip.columns.end <= column));
        strip.filter(|strip| strip.columns.contains(&column)).map_or(&[], |strip| &strip.edges)
    }

    /// The cells for which `is_wanted` returns true, given whether each of the two regions has them.
    fn combined(&self, other: &Region, is_wanted: fn(bool, bool) -> bool) -> Region {
        let all = self.strips.iter().chain(&other.strips);
        let cuts = sorted(all.flat_map(|strip| [strip.columns.start, strip.columns.end]));
        let mut strips: Vec<Strip> = Vec::new();
        for pair in cuts.windows(2) {
            let (own, others) = (self.edges_at(pair[0]), other.edges_at(pair[0]));
            let has = |edges: &[u32], row: u32| edges.partition_point(|&edge| edge <= row) % 2 == 1;
            let mut edges = Vec::new();
            for row in sorted(own.iter().chain(others).copied()) {
                if is_wanted(has(own, row), has(others, row)) != (edges.len() % 2 == 1) {
                    edges.push(row);
                }
            }
            match strips.last_mut() {
                _ if edges.is_empty() => {}
                Some(last) if last.columns.end == pair[0] && last.edges == edges => {
                    last.columns.end = pair[1]
                }
                _ => strips.push(Strip { columns: pair[0]..pair[1], edges }),
            }
        }
        Region { strips }
    }
}

fn sorted(lines: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut lines: Vec<u32> = lines.collect();
    lines.sort_unstable();
    lines.dedup();
    lines
}
