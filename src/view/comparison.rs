//! Two files, and the changes between them as a person would count them. Every format draws this.

use std::sync::Arc;

use super::changes;
use super::ignore::Ignore;
use crate::delta::{Delta, Splice};
use crate::diff::{changed_words, diff};
use crate::format::Format;
use crate::merge::lines::is_binary;
use crate::rules::{RulesFile, Version};
use crate::xml::lines::LineIndex;
use crate::xml::{Document, ReadError, Span, encoding};
use crate::{hash, parallel, sequence};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verb {
    Insert,
    Delete,
    Update,
    Rename,
    Move,
    Copy,
    Wrap,
    Unwrap,
    Split,
    Join,
    Layout,
}

impl Verb {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// How a change is best shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Marked words amid their neighbours.
    Words,
    /// The same, where white space and line ends are content.
    Verbatim,
    /// All of the old scope was removed, and all of the new one added.
    Block,
    /// The new scope came from the old one; its start is enough to recognise it.
    Transfer,
    /// The title says it all.
    Said,
}

#[derive(Clone, Debug)]
pub struct Change {
    pub verb: Verb,
    pub shape: Shape,
    /// In an office document, the change in its reader's words.
    pub title: Option<String>,
    /// In the new version; of something deleted, in the old.
    pub path: String,
    /// Where something moved or copied came from.
    pub old_path: Option<String>,
    /// The paragraph, tag or node that holds the change.
    pub scope: Splice,
    /// What differs within the scope, in the order of the new version.
    pub marks: Vec<Splice>,
}

pub struct Text {
    pub name: String,
    pub text: Arc<String>,
    lines: LineIndex,
}

impl Text {
    pub fn new(name: &str, text: impl Into<Arc<String>>) -> Text {
        let text = text.into();
        Text { name: name.to_owned(), lines: LineIndex::new(&text), text }
    }

    pub fn slice(&self, span: Span) -> &str {
        span.text(&self.text)
    }

    pub fn line(&self, span: Span) -> usize {
        let core = span.trimmed(&self.text);
        self.lines.line(if core.is_empty() { span.start } else { core.start })
    }
}

pub struct Comparison {
    pub old: Text,
    pub new: Text,
    pub changes: Vec<Change>,
    /// What there is to say about the files as a whole.
    pub note: Option<String>,
    pub differs: bool,
}

/// A file to compare. `bytes` is `None` if this version has no such file.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub name: &'a str,
    pub bytes: Option<&'a [u8]>,
}

#[derive(Clone, Default)]
pub struct Options {
    pub rules: RulesFile,
    pub path: String,
    pub ignore: Ignore,
    /// Count changes of layout as changes.
    pub layout: bool,
}

impl Comparison {
    /// The line at which a change starts, in the old and in the new version.
    pub fn lines(&self, change: &Change) -> (usize, usize) {
        let first = change.marks.first().copied().unwrap_or(change.scope);
        (self.old.line(first.old), self.new.line(first.new))
    }
}

pub fn compare(old: Input, new: Input, options: &Options) -> Comparison {
    let is_office = old.bytes != new.bytes
        && [old, new].iter().all(|input| input.bytes.is_none_or(|bytes| Format::of(bytes).is_office()));
    // With `--layout`, a flat file is shown as the XML that it is.
    let as_xml = options.layout
        && [old, new].iter().all(|input| !input.bytes.is_some_and(|bytes| Format::of(bytes).is_package()));
    if is_office && !as_xml {
        super::office::compare(old, new, options)
    } else {
        compare_xml(old, new, options)
    }
}

pub fn compare_xml(old: Input, new: Input, options: &Options) -> Comparison {
    let (Some(before), Some(after)) = (old.bytes, new.bytes) else {
        return by_lines(
            old,
            new,
            Some(if old.bytes.is_none() { "new file" } else { "deleted file" }.into()),
        );
    };
    if before == after {
        return Comparison {
            old: Text::new(old.name, String::new()),
            new: Text::new(new.name, String::new()),
            changes: Vec::new(),
            note: None,
            differs: false,
        };
    }
    let unreadable = |input: Input, error: ReadError| {
        by_lines(old, new, Some(format!("compared by lines, since {}:{error}", input.name)))
    };
    let [old_charset, new_charset] = encoding::common_charsets([before, after]);
    let (read_old, read_new) =
        (|| Document::read_as(before, old_charset), || Document::read_as(after, new_charset));
    let documents = match parallel::both(before.len(), read_old, read_new) {
        (Ok(before), Ok(after)) => [before, after],
        (Err(error), _) => return unreadable(old, error),
        (_, Err(error)) => return unreadable(new, error),
    };
    let (old, new) =
        (Text::new(old.name, documents[0].shared_text()), Text::new(new.name, documents[1].shared_text()));
    let documents = documents.map(|document| options.ignore.masked(document));
    let changes = with_delta(documents, options, |delta| changes::of(delta, [&old.text, &new.text], options));
    crate::memory::give_back(changes.len() * size_of::<Change>());
    let what = if options.ignore.is_empty() {
        "only the layout changed"
    } else {
        "only the layout, or what is ignored, changed"
    };
    let encoding_only = options.layout && old.text == new.text;
    let note = changes
        .is_empty()
        .then(|| if old.text == new.text { "only the encoding changed" } else { what }.to_owned());
    Comparison { old, new, differs: !changes.is_empty() || encoding_only, changes, note }
}

pub fn with_delta<T>(documents: [Document; 2], options: &Options, read: impl FnOnce(&Delta) -> T) -> T {
    let [old, new] = Version::pair(documents, &options.rules, &options.path);
    read(&diff(&old, &new))
}

pub fn differs(delta: &Delta, options: &Options) -> bool {
    let texts = [delta.old.text(), delta.new.text()];
    let is_reencoded = options.layout && delta.old.encoding() != delta.new.encoding();
    is_reencoded || !changes::of(delta, texts, options).is_empty()
}

/// For what is not XML, and for a file that only one version has.
pub fn by_lines(old: Input, new: Input, note: Option<String>) -> Comparison {
    let [old_charset, new_charset] =
        encoding::common_charsets([old, new].map(|input| input.bytes.unwrap_or_default()));
    let decoded = |input: Input, charset| {
        let bytes = input.bytes.unwrap_or_default();
        let text = encoding::decode_as(bytes, charset)
            .map_or_else(|_| String::from_utf8_lossy(bytes).into_owned(), |(text, _)| text);
        Text::new(input.name, text)
    };
    let differs = old.bytes != new.bytes;
    let (old, new) = (decoded(old, old_charset), decoded(new, new_charset));
    if [&old, &new].iter().any(|side| is_binary(side.text.as_bytes())) {
        let (old, new) = (Text::new(&old.name, String::new()), Text::new(&new.name, String::new()));
        return Comparison {
            old,
            new,
            changes: Vec::new(),
            note: differs.then(|| "binary files differ".into()),
            differs,
        };
    }
    let lines = |text: &str| {
        let starts =
            text.split_inclusive('\n').scan(0, |end, line| Some(std::mem::replace(end, *end + line.len())));
        let hashes = text.split_inclusive('\n').map(|line| hash::of(line.replace("\r\n", "\n")));
        (starts.chain([text.len()]).collect::<Vec<usize>>(), hashes.collect::<Vec<u64>>())
    };
    let (before, after) = (lines(&old.text), lines(&new.text));
    let hunks = sequence::between(&sequence::common(&before.1, &after.1), before.1.len(), after.1.len());
    let change = |(i, j): (std::ops::Range<usize>, std::ops::Range<usize>)| {
        let verb = if i.is_empty() {
            Verb::Insert
        } else if j.is_empty() {
            Verb::Delete
        } else {
            Verb::Update
        };
        let scope = Splice {
            old: Span::of(before.0[i.start], before.0[i.end]),
            new: Span::of(after.0[j.start], after.0[j.end]),
        };
        let marks =
            if verb == Verb::Update { changed_words(&old.text, &new.text, scope) } else { vec![scope] };
        Change { verb, title: None, shape: Shape::Block, path: String::new(), old_path: None, scope, marks }
    };
    let changes = hunks.into_iter().map(change).collect();
    Comparison { old, new, changes, note, differs }
}
