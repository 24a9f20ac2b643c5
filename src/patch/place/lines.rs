//! Fits a hunk into code or data, such as a script inside an element.
//!
//! The search finds a place by its words alone. In such text, line breaks and indentation are content too, so
//! this file checks them, and shifts the hunk's values to the indentation that the file has.

use crate::patch::both::Both;
use crate::patch::indents::Indents;
use crate::patch::model::Excerpt;
use crate::patch::placement::Miss;
use crate::rules::{Block, Version};
use crate::xml::lexical::trim;
use crate::xml::lines::line_start;
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN};
use crate::xml::{Piece, Span};

/// The markup that can come just before a run of text.
const OPENERS: [&str; 4] = [">", "<!--", "<?", CDATA_OPEN];
/// The markup that can come just after a run of text.
const CLOSERS: [&str; 4] = ["<", "-->", "?>", CDATA_CLOSE];

/// The hunk's values, indented for the block that holds `span` in the file. Outside a block of lines they
/// stay as they are.
pub fn shifted(version: &Version, span: Span, excerpts: &Both<&Excerpt>) -> Both<String> {
    let old = excerpts.old.indents.as_ref().map(|indents| &indents.block);
    let Some((old, found)) = old.and_then(|old| Some((old, Indents::at(version, span)?.block))) else {
        return excerpts.each_ref().map(|excerpt| excerpt.text.clone());
    };
    let new = excerpts.new.indents.as_ref().map(|indents| &indents.block);
    let new = new.filter(|new| old.shift_to(new).is_some()).unwrap_or(old);
    Both { old: moved(&excerpts.old.text, old, &found), new: moved(&excerpts.new.text, new, &found) }
}

/// `text` from the block `from`, indented as in the block `to`.
fn moved(text: &str, from: &Block, to: &Block) -> String {
    let Some(shift) = from.shift_to(to) else { return text.to_owned() };
    match text.rsplit_once('\n') {
        // The last line is the indentation of the element's end tag, which follows the start tag.
        Some((lines, last)) if last == from.indent => format!("{}\n{}", shift.apply(lines), to.indent),
        _ => shift.apply(text),
    }
}

/// Like [`shifted`], for a span that holds the words of the old value. It fails if the file has joined,
/// broken or indented the lines there in another way. For example, a new `-- remark` in SQL would hide
/// whatever the file has joined to that line.
pub fn fitted(version: &Version, span: Span, excerpts: &Both<&Excerpt>) -> Result<Both<String>, Miss> {
    let is_block = excerpts.any(|excerpt| excerpt.indents.is_some());
    let has_lines = is_block || version.spacing(version.holder(span.start)).goes_by_lines();
    if has_lines
        && (!has_same_breaks(version, span, excerpts.old, is_block)
            || follows_other_indent(version, span, excerpts.old))
    {
        return Err(Miss::Relined);
    }
    Ok(shifted(version, span, excerpts))
}

/// Whether the hunk inserts after a line that the file has indented differently. The merge would see a change
/// to the hunk's own lines, but not to that one.
fn follows_other_indent(version: &Version, span: Span, old: &Excerpt) -> bool {
    let Some(stored) = old.indents.as_ref().filter(|_| old.text.is_empty()) else { return false };
    let Some(found) = Indents::at(version, span) else { return false };
    let block_start = version.content(version.holder(span.start)).start;
    let is_first_line = line_start(version.text(), span.start as usize) <= block_start as usize;
    let line = |indent: &str| format!("\n{indent}.");
    !is_first_line && moved(&line(&stored.line), &stored.block, &found.block) != line(&found.line)
}

/// Whether the file has a line break before and after the span exactly where the old value had one.
fn has_same_breaks(version: &Version, span: Span, old: &Excerpt, is_block: bool) -> bool {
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
        // The delta has no word in this direction to compare with. In a block the value was whole lines, so
        // the file must have a line break or markup here.
        let (before, after) = (&text[..gap.start as usize], &text[gap.end as usize..]);
        let is_at_markup = OPENERS.iter().any(|markup| before.ends_with(markup))
            || CLOSERS.iter().any(|markup| after.starts_with(markup));
        !is_block || breaks || is_at_markup
    };
    // If the value is only white space, the hunk itself changes the line break. The merge judges that.
    (core.is_empty() && !old.text.is_empty())
        || (agree(stored_core.start, core.start) && agree(stored_core.end, core.end))
}

/// Whether `value` and the text at `span`, which have the same words, may still differ in white space that is
/// content.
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
