//! What a comparison takes and gives: two files, and the changes between them as a person would count them.

use std::sync::Arc;

use super::ignore::Ignore;
use crate::delta::Splice;
use crate::rules::{Rules, RulesFile};
use crate::xml::Span;
use crate::xml::lines::{self, LineIndex};

/// A file to compare. `bytes` is `None` if this version has no such file.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub name: &'a str,
    pub bytes: Option<&'a [u8]>,
}

#[derive(Clone, Default)]
pub struct Options {
    pub rules: RulesFile,
    /// The file's path, by which rules are chosen.
    pub path: String,
    pub ignore: Ignore,
    /// Count changes of layout as changes.
    pub layout: bool,
    /// Give each change its [`Values`]. Only JSON shows them, and they take much memory.
    pub values: bool,
}

impl Options {
    /// For an office document or a zip file. It has no root element, so a dialect can ask only for its path.
    pub(super) fn for_container(&self) -> Options {
        Options { ignore: self.ignore.under(&Rules::select(&self.rules, &self.path, &[])), ..self.clone() }
    }
}

/// What the text, JSON and HTML formats draw.
pub struct Comparison {
    pub old: Text,
    pub new: Text,
    pub changes: Vec<Change>,
    /// A remark on the files as a whole, such as "only the layout changed".
    pub note: Option<String>,
    /// Whether the files count as different. They may differ without any change to show, as binary files do.
    pub differs: bool,
}

impl Comparison {
    /// A comparison that has no text to show, as of equal or binary files.
    pub(super) fn without_text(old: Input, new: Input, note: Option<String>) -> Comparison {
        Comparison {
            old: Text::new(old.name, String::new()),
            new: Text::new(new.name, String::new()),
            changes: Vec::new(),
            note,
            differs: old.bytes != new.bytes,
        }
    }

    /// The line of the new version that the change's header names.
    pub(super) fn header_line(&self, change: &Change) -> usize {
        if change.verb == Verb::Delete && change.shape == Shape::Block {
            // The white space before a deleted node goes with it, so its place is at the end of the line before.
            self.new.line(Span::at(change.scope.new.padded(&self.new.text).end))
        } else {
            self.new.line(change.start().new)
        }
    }

    pub fn first_line(&self, change: &Change) -> FirstLine {
        let start = change.start();
        FirstLine { old: self.old.line(start.old), new: self.new.line(start.new) }
    }
}

/// The number of the line on which a change starts, in the old and in the new version.
#[derive(Clone, Copy)]
pub struct FirstLine {
    pub old: usize,
    pub new: usize,
}

/// One version's text, with the name of its file. Lines that ended in CR alone end in LF here.
pub struct Text {
    pub name: String,
    pub text: Arc<String>,
    lines: LineIndex,
}

impl Text {
    pub fn new(name: &str, text: impl Into<Arc<String>>) -> Text {
        let mut text = text.into();
        if let Some(with_line_feeds) = lines::with_line_feeds(&text) {
            text = Arc::new(with_line_feeds);
        }
        Text { name: name.to_owned(), lines: LineIndex::new(&text), text }
    }

    pub fn slice(&self, span: Span) -> &str {
        span.text(&self.text)
    }

    /// The number of the line on which the span starts, not counting white space at its start.
    pub fn line(&self, span: Span) -> usize {
        let core = span.trimmed(&self.text);
        self.lines.line(if core.is_empty() { span.start } else { core.start })
    }
}

/// One entry in a diff. It may stand for several edits, such as all changed words of a paragraph.
#[derive(Clone, Debug)]
pub struct Change {
    pub verb: Verb,
    pub shape: Shape,
    /// For an office document, the header in its reader's terms, such as `Sheet1.B2: 10 → 12`.
    pub title: Option<String>,
    /// Where the change is in the new version. For a delete or an unwrap, where it was in the old version.
    pub path: String,

    /// Where something moved or copied came from.
    pub old_path: Option<String>,
    /// The paragraph, tag or node that holds the change.
    pub scope: Splice,
    /// The spans to highlight: what differs within the scope, in the order of the new version. A move or a
    /// copy has none.
    pub marks: Vec<Splice>,
    /// An attribute or a child that tells which element is meant, if the path only numbers it.
    pub landmark: Option<Box<str>>,
    /// Only for a change to a text or a tag.
    pub values: Option<Box<Values>>,
}

/// What a change changed, whole and decoded.
#[derive(Clone, Debug)]
pub enum Values {
    Text {
        old: String,
        new: String,
    },
    Tag {
        /// The old and the new name, if the element was renamed.
        names: Option<[String; 2]>,
        attributes: Vec<AttributeValues>,
    },
}

/// A value is `None` in the version that lacks the attribute.
#[derive(Clone, Debug)]
pub struct AttributeValues {
    pub name: String,
    pub old: Option<String>,
    pub new: Option<String>,
}

impl Change {
    pub(super) fn new(verb: Verb, shape: Shape, path: String, scope: Splice, marks: Vec<Splice>) -> Change {
        Change { verb, shape, title: None, path, old_path: None, scope, marks, landmark: None, values: None }
    }

    /// A move or a copy.
    pub(super) fn transfer(verb: Verb, old_path: String, path: String, scope: Splice) -> Change {
        Change { old_path: Some(old_path), ..Change::new(verb, Shape::Transfer, path, scope, Vec::new()) }
    }

    /// Carries all its spans over to other texts.
    pub(super) fn map_spans(&mut self, map: impl Fn(Splice) -> Splice) {
        let old_scope = self.scope;
        self.scope = map(old_scope);
        for mark in &mut self.marks {
            let was_inside = old_scope.old.contains(mark.old) && old_scope.new.contains(mark.new);
            *mark = map(*mark);
            // Where text was cut at the edge of the scope, an empty mark can land on the other side of the cut.
            if was_inside {
                self.scope = self.scope.hull(*mark);
            }
        }
    }

    /// The first mark, or the scope if there is none.
    pub(super) fn start(&self) -> Splice {
        self.marks.first().copied().unwrap_or(self.scope)
    }
}

/// What a change does. A summary lists the verbs in this order.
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
    pub fn name(self) -> &'static str {
        match self {
            Verb::Insert => "insert",
            Verb::Delete => "delete",
            Verb::Update => "update",
            Verb::Rename => "rename",
            Verb::Move => "move",
            Verb::Copy => "copy",
            Verb::Wrap => "wrap",
            Verb::Unwrap => "unwrap",
            Verb::Split => "split",
            Verb::Join => "join",
            Verb::Layout => "layout",
        }
    }
}

/// How a change is best shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The marked words amid their neighbours, with white space collapsed.
    Words,
    /// The lines that hold marks, exactly as written. This is for text in which white space is content.
    Verbatim,
    /// The scope is a node that was inserted or deleted.
    Block,
    /// The lines of the old scope were removed, and those of the new one added.
    Lines,
    /// The new scope was moved or copied from the old one. Its start is enough to recognise it.
    Transfer,
    /// The title says all that there is to say.
    TitleOnly,
}
