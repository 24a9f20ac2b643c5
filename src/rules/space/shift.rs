//! A block of lines that moved sideways along with its element.
//!
//! ```text
//! <run>            <run>
//!   if ok:           if ok:
//!     save()           save()
//! </run>           </run>
//! ```
//!
//! Only the margin that all its lines share changed, and that is layout. The other side's new lines
//! must then get the new margin too, or they would land at another depth of the program.

use std::borrow::Cow;
use std::sync::PoisonError;

use super::Holder;
use crate::xml::lexical::{is_blank, leading_space};
use crate::xml::lines::line_start;

/// One margin in place of another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shift {
    pub from: String,
    pub to: String,
}

/// Where a block of lines stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// Of the line on which its element starts.
    pub indent: String,
    /// What all lines that start within it are indented by.
    pub margin: String,
    /// Its first line follows the start tag, and so has no margin of its own.
    pub hangs: bool,
}

impl Block {
    /// `None` if no line starts within the text.
    pub fn of(holder: Holder) -> Option<Block> {
        let mut known = holder.version.known.blocks.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(holder.id).or_insert_with(|| Block::of_runs(holder, &holder.runs())).clone()
    }

    fn of_runs(holder: Holder, runs: &[&str]) -> Option<Block> {
        let lines = runs.iter().flat_map(|run| run.lines().skip(1)).filter(|line| !is_blank(line));
        let margin = lines.map(leading_space).reduce(common_start)?.to_owned();
        let hangs = !runs.first()?.lines().next().is_none_or(is_blank);
        Some(Block { indent: indent_of(holder).to_owned(), margin, hangs })
    }

    /// How much deeper than its element it is. `None` if it stands further left: then its author
    /// has kept it out of the document's indentation on purpose.
    fn depth(&self) -> Option<&str> {
        self.margin.strip_prefix(&self.indent).filter(|_| !(self.hangs && self.margin.is_empty()))
    }

    /// `None` if the margin stayed, or if its change is content.
    pub fn shift_to(&self, new: &Block) -> Option<Shift> {
        let (old_depth, new_depth) = (self.depth()?, new.depth()?);
        let swaps_tabs_and_spaces = self.margin.bytes().zip(new.margin.bytes()).any(|(a, b)| a != b);
        let follows_element =
            if self.hangs || new.hangs { old_depth == new_depth } else { self.indent != new.indent };
        ((follows_element || swaps_tabs_and_spaces) && self.margin != new.margin)
            .then(|| Shift { from: self.margin.clone(), to: new.margin.clone() })
    }
}

impl Shift {
    pub fn between(old: Holder, new: Holder) -> Option<Shift> {
        Block::of(old)?.shift_to(&Block::of(new)?)
    }

    /// Changes the margin after each line break. Empty lines stay empty.
    pub fn apply(&self, text: &str) -> String {
        let mut lines = text.split('\n');
        let mut out = lines.next().unwrap_or_default().to_owned();
        for line in lines {
            out.push('\n');
            match line.strip_prefix(&self.from).filter(|_| !matches!(line, "" | "\r")) {
                Some(rest) => out.extend([&self.to, rest]),
                None => out.push_str(line),
            }
        }
        out
    }

    pub fn reversed(&self) -> Shift {
        Shift { from: self.to.clone(), to: self.from.clone() }
    }
}

/// Whether each later version could follow a shift by another. Lines that it put left of the oldest
/// version's margin have no place under the new one.
pub(super) fn can_follow(holders: &[Holder]) -> bool {
    let [oldest, later @ ..] = holders else { return true };
    let Some(block) = Block::of(*oldest) else { return true };
    let mut blocks = later.iter().filter_map(|&holder| Block::of(holder));
    blocks.all(|now| now.margin.starts_with(&block.margin) || block.shift_to(&now).is_some())
}

/// A run of the holder's text without the part of its margin that a shift may change.
pub(in crate::rules) fn dedented<'t>(holder: Holder, run: &'t str) -> Cow<'t, str> {
    let Some(block) = Block::of_runs(holder, &[run]).filter(|block| block.depth().is_some()) else {
        return run.into();
    };
    let from = if block.hangs { block.indent } else { block.margin };
    Shift { from, to: String::new() }.apply(run).into()
}

pub(super) fn indent_of<'a>(Holder { version, id }: Holder<'a>) -> &'a str {
    let start = version.span(id).start as usize;
    leading_space(&version.text()[line_start(version.text(), start)..start])
}

fn common_start<'t>(a: &'t str, b: &'t str) -> &'t str {
    &a[..a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()]
}
