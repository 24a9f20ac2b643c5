//! Measures the margin of the lines in a text, in order to find out whether they made a [`Shift`].

use std::borrow::Cow;

use super::{Block, Holder, Shift};
use crate::xml::lexical::{is_blank, leading_space};

impl Block {
    /// The block of lines in a node's text. `None` if no line starts within the text.
    pub fn of(holder: Holder) -> Option<Block> {
        holder.version.space_cache.block(holder.id, || measure(holder, &holder.runs()))
    }
}

impl Shift {
    /// The shift between two versions of a text, if its margin changed and that change is layout.
    pub fn between(old: Holder, new: Holder) -> Option<Shift> {
        Block::of(old)?.shift_to(&Block::of(new)?)
    }
}

fn measure(holder: Holder, runs: &[&str]) -> Option<Block> {
    let lines = runs.iter().flat_map(|run| run.lines().skip(1)).filter(|line| !is_blank(line));
    let margin = lines.map(leading_space).reduce(common_start)?.to_owned();
    let hangs = !runs.first()?.lines().next().is_none_or(is_blank);
    Some(Block { indent: holder.indent().to_owned(), margin, hangs })
}

/// Whether a shift by one version could be applied to the lines of each other version. It could not if a
/// version put a line to the left of the oldest version's margin, because that line has no margin to replace.
pub(super) fn can_follow(holders: &[Holder]) -> bool {
    let [oldest, later @ ..] = holders else { return true };
    let Some(block) = Block::of(*oldest) else { return true };
    let mut blocks = later.iter().filter_map(|&holder| Block::of(holder));
    blocks.all(|now| now.margin.starts_with(&block.margin) || block.shift_to(&now).is_some())
}

/// A run of the holder's text without the part of its margin that a shift may change.
pub(in crate::rules) fn dedented<'t>(holder: Holder, run: &'t str) -> Cow<'t, str> {
    let Some(block) = measure(holder, &[run]).filter(|block| block.depth().is_some()) else {
        return run.into();
    };
    let from = if block.hangs { block.indent } else { block.margin };
    Shift { from, to: String::new() }.apply(run).into()
}

fn common_start<'t>(a: &'t str, b: &'t str) -> &'t str {
    &a[..a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()]
}
