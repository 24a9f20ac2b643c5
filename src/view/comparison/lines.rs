//! Compares two files by lines. This is for what is not XML, and for a file that only one version has.

use crate::delta::Splice;
use crate::diff::{changed_lines, changed_words};
use crate::merge::lines::is_binary;
use crate::view::model::{Change, Comparison, Input, Shape, Text, Verb};
use crate::xml::encoding;

/// What is said of files that differ although all their lines are equal.
const UNSEEN: &str = "only the line ends or the encoding changed";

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
    let runs = changed_lines(&old.text, &new.text);
    let changes: Vec<Change> = runs.into_iter().map(|lines| change_of(&old.text, &new.text, lines)).collect();
    let is_unseen = differs && changes.is_empty() && old_file.bytes.is_some() && new_file.bytes.is_some();
    let note = match note {
        Some(note) if is_unseen => Some(format!("{note}; {UNSEEN}")),
        None if is_unseen => Some(UNSEEN.into()),
        note => note,
    };
    Comparison { old, new, changes, note, differs }
}

/// The change that shows one run of changed lines.
fn change_of(old: &str, new: &str, lines: Splice) -> Change {
    let (verb, marks) = if lines.old.is_empty() {
        (Verb::Insert, vec![lines])
    } else if lines.new.is_empty() {
        (Verb::Delete, vec![lines])
    } else {
        (Verb::Update, changed_words(old, new, lines))
    };
    Change::new(verb, Shape::Lines, String::new(), lines, marks)
}
