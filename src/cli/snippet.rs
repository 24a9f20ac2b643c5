//! A marked block of our lines in somebody else's file, which can be taken out again without a trace.

use std::path::Path;

use super::{Error, files};

const BEGIN: &str = "# xmldelta: begin";
const END: &str = "# xmldelta: end\n";
/// Noted on the first line of the block, so that removing it can undo these too.
const NEW_FILE: &str = " (this file is new)";
const NEW_LINE_END: &str = " (the line above had no line end)";

/// The block's range in the file, and what its first line notes.
fn find(text: &[u8]) -> Option<(std::ops::Range<usize>, &[u8])> {
    let start = memchr::memmem::find(text, BEGIN.as_bytes())?;
    let last_line = start + memchr::memmem::find(&text[start..], END.trim_end().as_bytes())?;
    let end = memchr::memchr(b'\n', &text[last_line..]).map_or(text.len(), |index| last_line + index + 1);
    Some((start..end, text[start + BEGIN.len()..].split(|&byte| byte == b'\n').next()?.trim_ascii_end()))
}

pub fn is_in(text: &[u8]) -> bool {
    find(text).is_some()
}

/// `text` with a block of `lines` at `offset`, or in place of the block that it has. `None` is no file.
pub fn with_block(text: Option<&[u8]>, offset: usize, lines: &str) -> Vec<u8> {
    let old = text.unwrap_or_default();
    let (range, note, line_end) = match find(old) {
        Some((range, note)) => (range, note, ""),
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

/// The lines inside the block.
pub fn lines_in(text: &[u8]) -> Vec<String> {
    let block =
        find(text).map(|(range, _)| String::from_utf8_lossy(&text[range]).into_owned()).unwrap_or_default();
    block.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect()
}

/// Takes the block out. A file that was made for it goes too, if all that is left is `scaffold`.
/// False if there was no block.
pub fn remove(path: &Path, scaffold: &str) -> Result<bool, Error> {
    let text = files::read_if_present(path)?.unwrap_or_default();
    let Some((range, note)) = find(&text) else { return Ok(false) };
    let start = range.start
        - usize::from(note == NEW_LINE_END.as_bytes() && range.end == text.len() && range.start > 0);
    let rest = [&text[..start], &text[range.end..]].concat();
    if note == NEW_FILE.as_bytes() && rest == scaffold.as_bytes() {
        std::fs::remove_file(path).map_err(Error::io(path))?;
    } else {
        files::replace(path, &rest)?;
    }
    Ok(true)
}
