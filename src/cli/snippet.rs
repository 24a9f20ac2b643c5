//! Keeps our lines in a marked block inside a file of the user's, so that they can be removed without a
//! trace.
//!
//! ```text
//! # xmldelta: begin
//! *.xml merge=xmldelta diff=xmldelta
//! # xmldelta: end
//! ```
//!
//! The functions work on bytes, because the user's file need not be UTF-8.

use std::ops::Range;
use std::path::Path;

use super::{Error, files};

const BEGIN: &str = "# xmldelta: begin";
const END: &str = "# xmldelta: end\n";
/// A note after [`BEGIN`]: the file was created for the block, so removing the block may remove the file.
const NEW_FILE: &str = " (this file is new)";
/// A note after [`BEGIN`]: a line end was added before the block, and is to be removed with it.
const NEW_LINE_END: &str = " (the line above had no line end)";

struct Block<'a> {
    /// The block's bytes in the file, with its first and last line.
    range: Range<usize>,
    /// What follows [`BEGIN`] on the first line.
    note: &'a [u8],
}

fn find(text: &[u8]) -> Option<Block<'_>> {
    let start = memchr::memmem::find(text, BEGIN.as_bytes())?;
    let last_line = start + memchr::memmem::find(&text[start..], END.trim_end().as_bytes())?;
    let end = memchr::memchr(b'\n', &text[last_line..]).map_or(text.len(), |index| last_line + index + 1);
    let note = text[start + BEGIN.len()..].split(|&byte| byte == b'\n').next()?.trim_ascii_end();
    Some(Block { range: start..end, note })
}

/// Whether the text has our block.
pub fn is_in(text: &[u8]) -> bool {
    find(text).is_some()
}

/// `text` with a block that holds `lines`. The block replaces the one that is there, or else goes at
/// `offset`. `text` is `None` if the file does not exist yet.
pub fn with_block(text: Option<&[u8]>, offset: usize, lines: &str) -> Vec<u8> {
    let old = text.unwrap_or_default();
    let (range, note, line_end) = match find(old) {
        Some(Block { range, note }) => (range, note, ""),
        None if text.is_none() => (0..0, NEW_FILE.as_bytes(), ""),
        None if offset > 0 && old[offset - 1] != b'\n' => (offset..offset, NEW_LINE_END.as_bytes(), "\n"),
        None => (offset..offset, &b""[..], ""),
    };
    [
        &old[..range.start],
        line_end.as_bytes(),
        BEGIN.as_bytes(),
        note,
        b"\n",
        lines.as_bytes(),
        END.as_bytes(),
        &old[range.end..],
    ]
    .concat()
}

/// The lines inside the block, without comments.
pub fn lines_in(text: &[u8]) -> Vec<String> {
    let Some(Block { range, .. }) = find(text) else { return Vec::new() };
    let block = String::from_utf8_lossy(&text[range]);
    block.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect()
}

/// Takes the block out of a file, and returns whether there was one. A file that was created for the block is
/// deleted if nothing but `scaffold`, such as a `#!` line, is left of it.
pub fn remove(path: &Path, scaffold: &str) -> Result<bool, Error> {
    let text = files::read_if_present(path)?.unwrap_or_default();
    let Some(Block { range, note }) = find(&text) else { return Ok(false) };
    // The line end that we added must stay if the user has since written more lines below the block.
    let drops_line_end = note == NEW_LINE_END.as_bytes() && range.end == text.len() && range.start > 0;
    let start = if drops_line_end { range.start - 1 } else { range.start };
    let rest = [&text[..start], &text[range.end..]].concat();
    if note == NEW_FILE.as_bytes() && rest == scaffold.as_bytes() {
        std::fs::remove_file(path).map_err(Error::io(path))?;
    } else {
        files::replace(path, &rest)?;
    }
    Ok(true)
}
