//! The places of a sheet where one side's rearranging can be read in several ways. A doubt matters only if
//! the other side changed something there, or refers to it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::lines::Direction;
use crate::sides::{Role, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// Nothing tells which lines the side inserted, deleted or moved.
    Guessed,
    /// The side sorted or moved only a part of these lines.
    Torn,
    /// The side shifted some cells along these lines.
    Shifted,
    /// The side sorted or moved a table, and these cells stand beside it.
    Beside,
    /// The result has another order than the side gave to these lines.
    Overruled,
    /// The side added a record, and the other side added the same at another place.
    AddedTwice,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    /// The side that rearranged the lines.
    pub side: Side,
    pub cause: Cause,
    /// Their positions in the result.
    pub lines: Range<u32>,
}

impl Doubt {
    /// The cause of the conflict that it gives.
    pub fn in_words(&self, direction: Direction) -> String {
        let [side, other] = [self.side, self.side.other()].map(|side| Role::from(side).name());
        let (lines, word) = (direction.name_of(&self.lines), direction.word());
        let check = format!("check that what {other} changed there is in the right {word}");
        match self.cause {
            Cause::Guessed => format!(
                "{side} inserted, deleted or moved {word}s, and {lines} cannot be matched for certain; {check}"
            ),
            Cause::Torn => format!("{side} sorted or moved only some cells of {lines}; {check}"),
            Cause::Shifted => format!("{side} shifted some cells of {lines}; {check}"),
            Cause::Beside => format!("{side} sorted or moved {lines} of the table beside this cell; {check}"),
            Cause::Overruled => format!("both sides sorted or moved {lines}, differently"),
            Cause::AddedTwice => {
                format!("both sides added this {word}, at different places; delete one of the two")
            }
        }
    }
}

#[derive(Clone, Default)]
pub struct Doubts {
    /// By the side, the cause, and the crossing line if only that is in doubt. In rising order, once settled.
    stretches: BTreeMap<(Side, Cause, Option<u32>), Vec<Range<u32>>>,
    /// The doubts that are a conflict whatever the cells hold.
    pub conflicts: Vec<Doubt>,
}

impl Doubts {
    pub(super) fn add(&mut self, side: Side, cause: Cause, cross: Option<u32>, lines: Range<u32>) {
        self.stretches.entry((side, cause, cross)).or_default().push(lines);
    }

    /// Sorts the stretches, and joins those that touch. It must be called before [`Doubts::find`].
    pub(super) fn settle(&mut self) {
        for stretches in self.stretches.values_mut() {
            stretches.sort_by_key(|stretch| stretch.start);
            stretches.dedup_by(|next, stretch| {
                let touches = next.start <= stretch.end;
                if touches {
                    stretch.end = stretch.end.max(next.end);
                }
                touches
            });
        }
    }

    pub fn has_any(&self, side: Side) -> bool {
        self.stretches.range((side, Cause::Guessed, None)..).next().is_some_and(|(key, _)| key.0 == side)
    }

    /// The crossing lines that are in doubt for this cause.
    pub(super) fn crosses(&self, side: Side, cause: Cause) -> impl Iterator<Item = u32> {
        let keys = (side, cause, None)..=(side, cause, Some(u32::MAX));
        self.stretches.range(keys).filter_map(|((_, _, cross), _)| *cross)
    }

    /// Every crossing line that has a doubt of its own.
    pub(super) fn all_crosses(&self) -> impl Iterator<Item = u32> {
        self.stretches.keys().filter_map(|(_, _, cross)| *cross)
    }

    /// The first doubt with this cause about some of the `lines`, where they meet the line `cross`.
    pub fn find(&self, side: Side, cause: Cause, lines: &Range<u32>, cross: u32) -> Option<Doubt> {
        let stretches = self.stretches.get(&(side, cause, (cause != Cause::Guessed).then_some(cross)))?;
        let next = stretches.get(stretches.partition_point(|stretch| stretch.end <= lines.start))?;
        (next.start < lines.end).then(|| Doubt { side, cause, lines: next.clone() })
    }
}
