//! Draws a rebuilt part of a document by its lines, as git would, where that is shorter than naming each change.
//!
//! An element that is put into a comment is a delete and an insert, but only its first and last line differ. A
//! table that loses the section around it and gains a column may come out as a wrap that holds most of both tables.

use super::block;
use super::style::Style;
use crate::delta::Splice;
use crate::view::hunks::Hunk;
use crate::view::model::{Comparison, Shape, Text, Verb};
use crate::view::moved::Moved;
use crate::xml::Span;
use crate::{hash, sequence};

/// What replaces a node is compared with it by lines if they share at least this many. Fewer are soon read twice.
const MIN_SHARED_LINES: usize = 6;
/// This many shared lines are shown next to each line that differs.
const CONTEXT_LINES: usize = 1;

/// How many of the `later` hunks must be drawn together with the first: the insert that takes the place of a
/// delete, or all that lies in a rebuilt element.
pub fn nested(comparison: &Comparison, first: &Hunk, later: &[Hunk]) -> usize {
    match rebuilt(comparison, first) {
        Some(extent) => later.iter().take_while(|hunk| hunk.first.start().new.start < extent.new.end).count(),
        None => usize::from(later.first().is_some_and(|next| first.is_replaced_by(next, comparison))),
    }
}

/// All of a wrap or an unwrap that both removes and adds something, and has several lines in both versions.
fn rebuilt(Comparison { old, new, .. }: &Comparison, hunk: &Hunk) -> Option<Splice> {
    let change = &hunk.first;
    if !matches!(change.verb, Verb::Wrap | Verb::Unwrap) || change.title.is_some() {
        return None;
    }
    let extent = change.marks.iter().copied().reduce(Splice::hull)?;
    let removes = change.marks.iter().any(|mark| !mark.old.trimmed(&old.text).is_empty());
    let adds = change.marks.iter().any(|mark| !mark.new.trimmed(&new.text).is_empty());
    let has_lines = old.slice(extent.old).contains('\n') && new.slice(extent.new).contains('\n');
    (removes && adds && has_lines).then_some(extent)
}

/// The lines that differ in a rebuilt element, wherever its margin is. `None` if the region is no such
/// element, or if the lines would not tell all: white space changed where it is content, or a move crosses its edge.
pub fn by_lines(comparison: &Comparison, region: &[Hunk], moved: &Moved, style: Style) -> Option<String> {
    let (first, nested) = region.split_first()?;
    let extent = rebuilt(comparison, first)?;
    let is_inside = |splice: &Splice| extent.old.contains(splice.old) && extent.new.contains(splice.new);
    let is_told = |hunk: &Hunk| {
        !matches!(hunk.first.shape, Shape::Verbatim | Shape::Lines)
            && is_inside(&hunk.first.start())
            && hunk.first.marks.iter().chain(&hunk.more).all(is_inside)
    };
    if !nested.iter().all(is_told)
        || moved.out.within(extent.old).any(|gap| !extent.new.contains(gap.other_end))
    {
        return None;
    }
    let lines = |text: &Text, span: Span| {
        let span = span.trimmed(&text.text);
        block::without_margin(text.slice(span), text, span.start)
    };
    let (removed, added) = (lines(&comparison.old, extent.old), lines(&comparison.new, extent.new));
    Some(LineDiff::new(&removed, &added, without_margins).drawn(style))
}

/// The lines that differ between deleted nodes and those that took their place, if most lines are shared.
pub fn mostly_shared(removed: &str, added: &str, style: Style) -> Option<String> {
    let diff = LineDiff::new(removed, added, |lines| lines.iter().map(hash::of).collect());
    let (shared, old, new) = (diff.pairs.len(), diff.old.len(), diff.new.len());
    (shared >= MIN_SHARED_LINES && 2 * shared >= old.min(new) && shared < old.max(new))
        .then(|| diff.drawn(style))
}

/// Hashes that leave out the indentation of markup. A line of text may be code, so for it they include how much
/// further it is indented than the line before.
fn without_margins(lines: &[&str]) -> Vec<u64> {
    let mut hashes = Vec::with_capacity(lines.len());
    let mut previous_indent = 0;
    for line in lines {
        let words = line.trim_ascii_start();
        let indent = if words.is_empty() { previous_indent } else { line.len() - words.len() };
        let step = if words.starts_with('<') { 0 } else { indent.wrapping_sub(previous_indent) };
        hashes.push(hash::of((words, step)));
        previous_indent = indent;
    }
    hashes
}

struct LineDiff<'a> {
    old: Vec<&'a str>,
    new: Vec<&'a str>,
    pairs: sequence::Pairs,
}

impl<'a> LineDiff<'a> {
    /// Two lines are shared if they get the same of the `hashes`.
    fn new(old: &'a str, new: &'a str, hashes: fn(&[&str]) -> Vec<u64>) -> Self {
        let (old, new): (Vec<&str>, Vec<&str>) = (old.lines().collect(), new.lines().collect());
        LineDiff { pairs: sequence::common(&hashes(&old), &hashes(&new)), old, new }
    }

    fn drawn(&self, style: Style) -> String {
        let joined = |lines: &[&str]| -> String { lines.iter().flat_map(|line| [line, "\n"]).collect() };
        let (mut out, mut position) = (String::new(), 0);
        for (old, new) in sequence::between(&self.pairs, self.old.len(), self.new.len()) {
            write_shared(&self.new[position..new.start], style, &mut out);
            position = new.end;
            block::write(&joined(&self.old[old]), &joined(&self.new[new]), style, &mut out);
        }
        write_shared(&self.new[position..], style, &mut out);
        out
    }
}

fn write_shared(lines: &[&str], style: Style, out: &mut String) {
    let shown = match lines.len().checked_sub(CONTEXT_LINES).filter(|&tail| tail > CONTEXT_LINES + 1) {
        Some(tail) => [&lines[..CONTEXT_LINES], &["…"], &lines[tail..]].concat(),
        None => lines.to_vec(),
    };
    for line in shown {
        *out += &(style.faint(format!("    {line}").trim_end()) + "\n");
    }
}
