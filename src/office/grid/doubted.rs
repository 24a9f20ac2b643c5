//! Finds the doubts of one axis that matter, because the other side changed a cell in their lines.

use std::collections::BTreeMap;

use super::address::MAX_ROWS;
use super::axis::{Axis, Piece};
use super::doubts::{Cause, Doubt};
use super::span::Position;
use crate::sides::Side;

/// What a side changed in a cell, and the other side did not change in the same way.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Changed {
    #[default]
    Nothing,
    OnlyFormat,
    /// Its value, its comment or its shapes.
    Content,
}

/// A doubt's side, its cause and its first line.
type Key = (Side, Cause, u32);

#[derive(Default)]
pub struct Doubted {
    /// Each with the first cell for which it matters.
    found: BTreeMap<Key, (Doubt, Position)>,
    /// Guesses in whose lines the other side has only changed formats so far.
    reformatted: BTreeMap<Key, (Doubt, Position)>,
    /// The stretches in which a side changed a format: for the side and the first line, the line after the last.
    formatted: BTreeMap<(Side, u32), u32>,
}

fn key_of(doubt: &Doubt) -> Key {
    (doubt.side, doubt.cause, doubt.lines.start)
}

impl Doubted {
    /// `side` changed the cells where `piece` meets the crossing line `cross`. The first of them is `cell`.
    pub fn add_change(
        &mut self,
        axis: &Axis,
        piece: Piece,
        cross: u32,
        side: Side,
        changed: Changed,
        cell: Position,
    ) {
        if !axis.doubts.has_any(side.other()) {
            return;
        }
        let find = |cause: Cause| axis.doubts.find(side.other(), cause, &piece.lines(), cross);
        let doubt = if changed == Changed::Content {
            [Cause::Guessed, Cause::Torn, Cause::Shifted, Cause::Beside].into_iter().find_map(find)
        } else {
            let end = self.formatted.entry((side, piece.in_result)).or_default();
            *end = piece.lines().end.max(*end);
            if let Some(guess) = find(Cause::Guessed) {
                self.reformatted.entry(key_of(&guess)).or_insert((guess, cell));
            }
            find(Cause::Torn)
        };
        if let Some(doubt) = doubt {
            self.add(doubt, cell);
        }
    }

    pub fn add(&mut self, doubt: Doubt, cell: Position) {
        self.found.entry(key_of(&doubt)).or_insert((doubt, cell));
    }

    pub fn into_found(mut self) -> impl Iterator<Item = (Doubt, Position)> {
        for (doubt, cell) in std::mem::take(&mut self.reformatted).into_values() {
            if !self.is_formatted_throughout(&doubt) {
                self.add(doubt, cell);
            }
        }
        self.found.into_values()
    }

    /// If a format was given to a whole range, it does not matter which line of that range is which.
    fn is_formatted_throughout(&self, doubt: &Doubt) -> bool {
        let side = doubt.side.other();
        let is_formatted = |line: u32| {
            self.formatted.range((side, 0)..=(side, line)).next_back().is_some_and(|(_, &end)| line < end)
        };
        let (first, end) = (doubt.lines.start, doubt.lines.end);
        is_formatted(first)
            && (end >= MAX_ROWS || is_formatted(end - 1))
            && first.checked_sub(1).into_iter().chain([end]).any(is_formatted)
    }
}
