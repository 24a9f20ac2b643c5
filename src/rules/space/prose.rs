//! Guesses from its looks whether a text is prose. This is asked only if no rule says so.
//!
//! Taking code for prose can give a wrong merge, while taking prose for code only gives a conflict. So one
//! sign of code is enough to call a text code, but a text needs a sentence to be called prose. This script
//! has no sign of code, and is still not prose:
//!
//! ```text
//! cd build
//! make install
//! ```

use super::Holder;
use crate::xml::Kind;
use crate::xml::lexical::{is_blank, is_space, leading_space, trim};
use crate::xml::text::{split_space, unescaped};
use crate::xml::words::{is_full_stop, is_unspaced};

/// Technical prose names a variable or a path now and then. A text is mostly symbols if at least one
/// in this many words is not a plain word.
const WORDS_PER_SYMBOL: usize = 4;
/// A text that starts with a capital but has no full stop needs this many words to be a sentence.
/// A shorter one is a name or a label.
const MIN_HEADING_WORDS: usize = 5;
/// Any other text needs a full stop and this many words to be a sentence. That rules out `echo Done.`
const MIN_LOWER_CASE_WORDS: usize = 8;
/// Only this many words of a text are looked at one by one. The rest is searched only for signs of code,
/// which is quick.
const SAMPLE_WORDS: usize = 2000;
/// No editor wraps a line of fewer characters than this by itself.
const SHORT_LINE: usize = 40;
/// In common languages these start a comment that runs to the end of the line, so the line break is content.
const LINE_COMMENTS: [&str; 3] = ["--", "//", "#"];
/// At the start of a line, these open a comment, an option, a list item, a table row or a shell command.
const LINE_OPENERS: [&str; 8] = ["#", "//", "/*", "--", "- ", "* ", "|", "$ "];

/// What a text looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// Sentences, in lines that end wherever they were full.
    Prose,
    /// Plain words that are not a sentence, or whose lines were broken on purpose.
    Words,
    /// Numbers, operators or identifiers.
    Symbols,
    /// Lines with a sign of code, such as a comment, a brace at the end, or a tab between columns.
    Code,
}

pub fn look(holder: Holder) -> Look {
    let runs = holder.runs();
    // Within whole sentences, `--` is a dash.
    let is_finished =
        || has_sentence(&runs) && runs.last().is_some_and(|run| trim(run).ends_with(is_full_stop));
    if runs.iter().any(|run| has_line_of_code(run))
        || (runs.iter().any(|run| has_line_comment(run)) && !is_finished())
    {
        return Look::Code;
    }
    if is_mostly_symbols(holder) {
        return Look::Symbols;
    }
    // A comment stays prose however its author indented or broke its lines.
    let is_comment = holder.version.kind(holder.id) == Kind::Comment;
    let is_arranged = |run: &&str| {
        trim(run).contains('\n')
            && !is_comment
            && (is_nested(run) || is_broken_on_purpose(run, holder.indent()))
    };
    if has_sentence(&runs) && !runs.iter().any(is_arranged) { Look::Prose } else { Look::Words }
}

fn has_line_comment(run: &str) -> bool {
    let bytes = run.as_bytes();
    let is_edge = |at: Option<usize>| at.and_then(|at| bytes.get(at)).is_none_or(|&byte| is_space(byte));
    LINE_COMMENTS.into_iter().any(|marker| {
        // `--force` is an option and `#3` a number, but `//why` is a comment.
        memchr::memmem::find_iter(bytes, marker)
            .any(|at| is_edge(at.checked_sub(1)) && (marker == "//" || is_edge(Some(at + marker.len()))))
    })
}

fn has_line_of_code(run: &str) -> bool {
    let is_code = |(index, line): (usize, &str)| {
        // If a run starts with a space, its first line may be the rest of a line that an element interrupted.
        let opens = LINE_OPENERS.iter().any(|opener| line.starts_with(opener));
        (opens && (index > 0 || run.starts_with(line)))
            || line.ends_with(['{', '}', '\\'])
            || line.ends_with(");")
            || line.contains('\t')
    };
    run.lines().map(trim).enumerate().any(is_code)
}

pub fn is_mostly_symbols(holder: Holder) -> bool {
    let (mut words, mut symbols) = (0, 0);
    for word in holder.runs().into_iter().flat_map(split_space).take(SAMPLE_WORDS) {
        words += 1;
        symbols += usize::from(!is_plain_word(word));
    }
    symbols > 0 && symbols * WORDS_PER_SYMBOL >= words
}

/// Whether a word could stand in an ordinary sentence. `(well-known),` could, but `a=b` and `--force` could not.
fn is_plain_word(raw: &str) -> bool {
    if raw.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return true;
    }
    let word = unescaped(raw);
    let core = word.trim_start_matches(['(', '[', '"', '\'']);
    let core = core.trim_end_matches(['.', ',', ';', ':', '!', '?', ')', ']', '"', '\'']);
    // `&` and `;` are allowed because a reference to a declared entity, such as `&product;`, stays as it is.
    let is_plain = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "-'.&;".contains(c);
    core.contains(is_unspaced) || (core.chars().all(is_plain) && !core.starts_with('-'))
}

fn has_sentence(runs: &[&str]) -> bool {
    let words = || runs.iter().flat_map(|run| split_space(run)).take(SAMPLE_WORDS);
    let has_at_least = |count: usize| words().nth(count - 1).is_some();
    let ends_sentence = |word: &str| {
        let word = word.trim_end_matches([')', '"', '\'', '”', '’', '»']);
        word.strip_suffix(is_full_stop).is_some_and(|rest| rest.contains(char::is_alphabetic))
    };
    let mut letters =
        words().next().unwrap_or_default().trim_start_matches(['(', '"', '“', '«', '¿']).chars();
    match (letters.next(), letters.next()) {
        // Programs are not written in scripts without spaces, such as Chinese.
        (Some(first), _) if is_unspaced(first) => true,
        (Some(first), second)
            if first.is_alphabetic() && !first.is_lowercase() && !second.is_some_and(char::is_uppercase) =>
        {
            has_at_least(MIN_HEADING_WORDS) || (has_at_least(2) && words().any(ends_sentence))
        }
        _ => has_at_least(MIN_LOWER_CASE_WORDS) && words().any(ends_sentence),
    }
}

/// Whether the lines of a run have different indentations. The first line follows a tag, and does not count.
fn is_nested(run: &str) -> bool {
    let mut indents = run.lines().skip(1).filter(|line| !is_blank(line)).map(leading_space);
    let first = indents.next();
    indents.any(|indent| Some(indent) != first)
}

/// Whether the author chose where the lines end, as in an address. Every line break must show two of
/// these three signs:
///
/// - The line before the break is short.
/// - The next line starts with a capital or a digit.
/// - The next line is indented less than its element, whose indentation is `indent`.
fn is_broken_on_purpose(run: &str, indent: &str) -> bool {
    let lines = || trim(run).lines().filter(|line| !is_blank(line));
    lines().zip(lines().skip(1)).all(|(line, next)| {
        let marks = [
            trim(line).chars().count() < SHORT_LINE,
            trim(next).starts_with(|first: char| first.is_uppercase() || first.is_ascii_digit()),
            leading_space(next).len() < indent.len(),
        ];
        marks.into_iter().filter(|&mark| mark).count() >= 2
    })
}
