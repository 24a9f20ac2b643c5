//! Compares two files by lines. This is for what is not XML, and for a file that only one version has.

use std::ops::Range;

use crate::delta::Splice;
use crate::diff::changed_words;
use crate::merge::lines::is_binary;
use crate::view::model::{Change, Comparison, Input, Shape, Text, Verb};
use crate::xml::{Span, encoding};
use crate::{hash, sequence};

/// `note` tells the reader why the files are compared by lines.
pub fn by_lines(old_file: Input, new_file: Input, note: Option<String>) -> Comparison {
    let [old_charset, new_charset] =
        encoding::common_charsets([old_file, new_file].map(|input| input.bytes.unwrap_or_default()));
    let decoded = |input: Input, charset| {
        let bytes = input.bytes.unwrap_or_default();
        let text = encoding::decode_as(bytes, charset)
            .map_or_else(|_| String::from_utf8_lossy(bytes).into_owned(), |(text, _)| text);
        Text::new(input.name, text)
    };
    let differs = old_file.bytes != new_file.bytes;
    let (old, new) = (decoded(old_file, old_charset), decoded(new_file, new_charset));
    if is_binary(old.text.as_bytes()) || is_binary(new.text.as_bytes()) {
        return Comparison::without_text(old_file, new_file, differs.then(|| "binary files differ".into()));
    }
    let changes = changed_lines(&old.text, &new.text);
    Comparison { old, new, changes, note, differs }
}

fn changed_lines(old: &str, new: &str) -> Vec<Change> {
    let (before, after) = (Lines::of(old), Lines::of(new));
    let common = sequence::common(&before.hashes, &after.hashes);
    let mut changes = Vec::new();
    for (removed, added) in sequence::between(&common, before.hashes.len(), after.hashes.len()) {
        let scope = Splice { old: before.span(&removed), new: after.span(&added) };
        let (verb, marks) = if removed.is_empty() {
            (Verb::Insert, vec![scope])
        } else if added.is_empty() {
            (Verb::Delete, vec![scope])
        } else {
            (Verb::Update, changed_words(old, new, scope))
        };
        changes.push(Change::new(verb, Shape::Block, String::new(), scope, marks));
    }
    changes
}

struct Lines {
    /// Where each line starts, and then where the text ends.
    starts: Vec<usize>,
    /// A line has the same hash whether it ends in LF or CRLF.
    hashes: Vec<u64>,
}

impl Lines {
    fn of(text: &str) -> Lines {
        let mut lines = Lines { starts: vec![0], hashes: Vec::new() };
        let mut end = 0;
        for line in text.split_inclusive('\n') {
            end += line.len();
            lines.starts.push(end);
            lines.hashes.push(hash::of(line.replace("\r\n", "\n")));
        }
        lines
    }

    fn span(&self, lines: &Range<usize>) -> Span {
        Span::of(self.starts[lines.start], self.starts[lines.end])
    }
}
