//! Lines of text: the style of their ends, their numbers and their indentation.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    Lf,
    CrLf,
}

impl LineEnd {
    /// How the first line ends. A text without any line end counts as LF.
    pub fn first_in(text: &[u8]) -> LineEnd {
        match memchr::memchr(b'\n', text) {
            Some(index) if text[..index].ends_with(b"\r") => LineEnd::CrLf,
            _ => LineEnd::Lf,
        }
    }

    /// How all the lines end, or `None` if the styles are mixed or the text has a lone CR.
    pub fn uniform_in(text: &str) -> Option<LineEnd> {
        let bytes = text.as_bytes();
        if memchr::memchr(b'\r', bytes).is_none() {
            return Some(LineEnd::Lf);
        }
        let paired = |index: usize| match bytes[index] {
            b'\r' => bytes.get(index + 1) == Some(&b'\n'),
            _ => bytes[..index].ends_with(b"\r"),
        };
        memchr::memchr2_iter(b'\r', b'\n', bytes).all(paired).then_some(LineEnd::CrLf)
    }

    pub fn as_str(self) -> &'static str {
        match self {
            LineEnd::Lf => "\n",
            LineEnd::CrLf => "\r\n",
        }
    }

    /// `text` with every line ending in this style.
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        let plain = if text.contains("\r\n") { Cow::Owned(text.replace("\r\n", "\n")) } else { text.into() };
        if self == LineEnd::CrLf { plain.replace('\n', "\r\n").into() } else { plain }
    }
}

/// The offset at which the line that holds `offset` starts.
pub fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr(b'\n', &text.as_bytes()[..offset]).map_or(0, |index| index + 1)
}

/// The offset just past the end of the line that holds `offset`.
pub fn next_line_start(text: &str, offset: usize) -> usize {
    memchr::memchr(b'\n', &text.as_bytes()[offset..]).map_or(text.len(), |index| offset + index + 1)
}

/// The byte that ends lines: CR in a text where most lines end in CR alone, as on old Macs, and otherwise LF.
/// A stray CR among line feeds ends no line for git or grep, so it ends none here.
fn line_end_byte(bytes: &[u8]) -> u8 {
    let lone =
        memchr::memchr_iter(b'\r', bytes).filter(|&index| bytes.get(index + 1) != Some(&b'\n')).count();
    if lone > 0 && lone > memchr::memchr_iter(b'\n', bytes).count() { b'\r' } else { b'\n' }
}

/// The text with LF in place of each lone CR, if that is how its lines end. All offsets stay the same.
pub fn with_line_feeds(text: &str) -> Option<String> {
    let converted =
        || text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n");
    (line_end_byte(text.as_bytes()) == b'\r').then(converted)
}

/// The line and the column of `offset`. Both count from 1, and the column counts characters, not bytes.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text.as_bytes()[..offset.min(text.len())];
    let mut ends = line_ends(before, line_end_byte(text.as_bytes()));
    let start = ends.next_back().map(|end| end + 1);
    let starts_character = |byte: &&u8| **byte & 0xC0 != 0x80;
    let column = before[start.unwrap_or(0)..].iter().filter(starts_character).count();
    (1 + usize::from(start.is_some()) + ends.count(), 1 + column)
}

/// The offset of the last byte of each line end. An LF ends a line even among lines that end in CR.
fn line_ends(bytes: &[u8], end: u8) -> impl DoubleEndedIterator<Item = usize> {
    memchr::memchr2_iter(b'\n', end, bytes).filter(|&index| !bytes[index..].starts_with(b"\r\n"))
}

/// The offsets of a text's line ends, for looking up many line numbers without scanning the text each time.
pub struct LineIndex(Vec<u32>);

impl LineIndex {
    pub fn new(text: &str) -> LineIndex {
        let bytes = text.as_bytes();
        LineIndex(line_ends(bytes, line_end_byte(bytes)).map(|index| index as u32).collect())
    }

    /// The number of the line that holds `offset`, counted from 1.
    pub fn line(&self, offset: u32) -> usize {
        1 + self.0.partition_point(|&end| end < offset)
    }
}

/// The indentation before `offset`, if nothing else precedes it on its line.
pub fn indent_before(text: &str, offset: u32) -> Option<&str> {
    let before = &text[..offset as usize];
    let rest = before.trim_end_matches([' ', '\t']);
    (rest.is_empty() || rest.ends_with('\n')).then(|| &before[rest.len()..])
}
