//! Hunks in code and data. They are found by their words, but there line breaks and indentation count too.

use super::model::{Both, End};
use super::place::Miss;
use crate::rules::{Block, Holder, Spacing, Version};
use crate::xml::lexical::{is_blank, leading_space, trim};
use crate::xml::lines::line_start;
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN};
use crate::xml::{Piece, Span};

const SEPARATOR: char = '|';
/// What a run of text can follow, and what can follow it.
const OPENERS: [&str; 4] = [">", "<!--", "<?", CDATA_OPEN];
const CLOSERS: [&str; 4] = ["<", "-->", "?>", CDATA_CLOSE];

/// How the lines around a hunk are indented.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indents {
    block: Block,
    /// Of the line on which the hunk starts.
    line: String,
}

impl Indents {
    /// `None` unless the span lies in a block of lines.
    pub fn at(version: &Version, span: Span) -> Option<Indents> {
        let id = version.holder(span.start);
        if version.spacing(id) != Spacing::Lines || !version.content(id).contains(span) {
            return None;
        }
        let block = Block::of(Holder { version, id })?;
        let line = &version.text()[line_start(version.text(), span.start as usize)..span.start as usize];
        Some(Indents { block, line: leading_space(line).to_owned() })
    }

    pub fn stored(&self) -> String {
        let Indents { block: Block { indent, margin, hangs }, line } = self;
        [indent.as_str(), margin, line, if *hangs { "hangs" } else { "" }].join(&SEPARATOR.to_string())
    }

    pub fn parse(stored: &str) -> Option<Indents> {
        let [indent, margin, line, hangs] = Vec::from_iter(stored.split(SEPARATOR))[..] else { return None };
        let block = Block { indent: indent.into(), margin: margin.into(), hangs: hangs == "hangs" };
        [indent, margin, line].into_iter().all(is_blank).then(|| Indents { block, line: line.into() })
    }
}

/// The hunk's values under the margin that its block has at `span`.
pub fn shifted(version: &Version, span: Span, ends: &Both<&End>) -> Both<String> {
    let old = ends.old.indents.as_ref().map(|indents| &indents.block);
    let Some((old, found)) = old.and_then(|old| Some((old, Indents::at(version, span)?.block))) else {
        return ends.each_ref().map(|end| end.text.clone());
    };
    let new = ends.new.indents.as_ref().map(|indents| &indents.block);
    let new = new.filter(|new| old.shift_to(new).is_some()).unwrap_or(old);
    Both { old: moved(&ends.old.text, old, &found), new: moved(&ends.new.text, new, &found) }
}

fn moved(text: &str, from: &Block, to: &Block) -> String {
    let Some(shift) = from.shift_to(to) else { return text.to_owned() };
    match text.rsplit_once('\n') {
        // The indentation of the end tag.
        Some((lines, last)) if last == from.indent => format!("{}\n{}", shift.apply(lines), to.indent),
        _ => shift.apply(text),
    }
}

/// The same where the old value's words are at `span`. It misses if the lines there were joined, broken
/// or indented otherwise: a new `-- remark` would hide what now follows on its line.
pub fn fitted(version: &Version, span: Span, ends: &Both<&End>) -> Result<Both<String>, Miss> {
    let is_block = ends.any(|end| end.indents.is_some());
    let has_lines = is_block || version.spacing(version.holder(span.start)).goes_by_lines();
    if has_lines
        && (!has_same_breaks(version, span, ends.old, is_block)
            || follows_other_indent(version, span, ends.old))
    {
        return Err(Miss::Relined);
    }
    Ok(shifted(version, span, ends))
}

/// The merge sees a change to the hunk's own lines, but not one to the line that new lines follow.
fn follows_other_indent(version: &Version, span: Span, old: &End) -> bool {
    let Some(stored) = old.indents.as_ref().filter(|_| old.text.is_empty()) else { return false };
    let Some(found) = Indents::at(version, span) else { return false };
    let block_start = version.content(version.holder(span.start)).start;
    let is_first_line = line_start(version.text(), span.start as usize) <= block_start as usize;
    let line = |indent: &str| format!("\n{indent}.");
    !is_first_line && moved(&line(&stored.line), &stored.block, &found.block) != line(&found.line)
}

/// Whether lines end before and after the span just where they did around the old value.
fn has_same_breaks(version: &Version, span: Span, old: &End, is_block: bool) -> bool {
    let text = version.text();
    let stored = [&*old.before.words, &old.text, &old.after.words].concat();
    let value = Span::of(old.before.words.len(), stored.len() - old.after.words.len());
    let (stored_core, core) = (value.trimmed(&stored), span.trimmed(text));
    let agree = |stored_at: u32, at: u32| {
        let (stored_gap, gap) = (Span::at(stored_at).padded(&stored), Span::at(at).padded(text));
        let breaks = gap.text(text).contains('\n');
        if stored_gap.start > 0 && (stored_gap.end as usize) < stored.len() {
            return breaks == stored_gap.text(&stored).contains('\n');
        }
        // No word stood on that side, and in a block the value was whole lines.
        let (before, after) = (&text[..gap.start as usize], &text[gap.end as usize..]);
        let is_at_markup = OPENERS.iter().any(|markup| before.ends_with(markup))
            || CLOSERS.iter().any(|markup| after.starts_with(markup));
        !is_block || breaks || is_at_markup
    };
    // A hunk of white space alone is itself the change of the break, and the merge judges that.
    (core.is_empty() && !old.text.is_empty())
        || (agree(stored_core.start, core.start) && agree(stored_core.end, core.end))
}

/// Whether two values with the same words may yet differ in content, if the first is what `span` holds.
pub fn may_differ(version: &Version, span: Span, value: &str) -> bool {
    let (found, holder) = (version.slice(span), version.holder(span.start));
    let is_exact = |id| !version.spacing(id).is_prose();
    let holds_lines = |piece| match piece {
        Piece::Text(run, id) => is_exact(id) && version.slice(run).contains('\n'),
        _ => false,
    };
    let has_other_spaces = || {
        found.lines().count() == value.lines().count() && !found.lines().map(trim).eq(value.lines().map(trim))
    };
    found != value
        && (is_exact(holder)
            || has_other_spaces()
            || (version.is_element(holder) && version.pieces(span).any(holds_lines)))
}
