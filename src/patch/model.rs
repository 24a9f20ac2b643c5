//! The types that make up a stored delta.
//!
//! Here is the one hunk of a delta from `<p>Bring cake.</p>` to `<p>Bring fruit.</p>`, in part:
//!
//! ```text
//! old: start 9, text "cake",  path /p/text(), words before "Bring ", words after "."
//! new: start 9, text "fruit", path /p/text(), words before "Bring ", words after "."
//! ```
//!
//! Each of these two lines is an [`Excerpt`]. Only `start` and `text` are needed to patch the old version.
//! Everything else helps to find the hunk's place in another version.

use std::collections::BTreeMap;
use std::ops::Range;

use super::address::{DECLARATION, Path};
use super::both::Both;
use super::direction::Direction;
use super::edit_kind::EditKind;
use super::form::Form;
use super::indents::Indents;
use super::nodes::Print;
use super::source;
use crate::xml::{Content, Span, Splicer};

/// A hunk stores this many context nodes in each direction. A fifth would have only 3% of the weight.
pub const CONTEXT_NODES: usize = 4;
/// A hunk in text stores this many words in each direction. Four words before and four after hardly ever
/// recur within one paragraph.
pub const CONTEXT_WORDS: usize = 4;

/// A delta that owns its content, so that it can be stored, composed and applied with neither of its versions
/// at hand.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    /// The hash of each version; see `Source::digest`. It is `None` for a version that the algebra has never
    /// seen.
    pub digests: Both<Option<blake3::Hash>>,
    pub is_package: bool,
    /// The parts that differ. A plain file is one part without a name.
    pub parts: Vec<Part>,
}

/// One file inside a zip package, or all of a plain file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub name: String,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Body {
    Xml(Box<Changes>),
    /// A part that is stored in full, because it is not XML or only one version has it.
    Whole {
        /// The number of the edit. It is `None` if an office suite rewrites the part at every save.
        edit: Option<usize>,
        /// `None` for a version that lacks the part.
        content: Both<Option<Vec<u8>>>,
    },
}

/// The differences between two versions of an XML part.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes {
    pub forms: Both<Form>,
    /// The hunks are in document order and do not overlap.
    pub hunks: Vec<Hunk>,
}

/// A stored splice with its context. An edit has one hunk or several: a wrap has one for each of its tags.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hunk {
    /// The number of the hunk's edit, from 1. It is `None` for layout, which has no context.
    pub edit: Option<usize>,
    /// What the edit does. All hunks of an edit have the same kind.
    pub op: EditKind,
    pub old: Excerpt,
    pub new: Excerpt,
}

/// A hunk's value in one version, with what stands around it there. The *nodes* here are the context nodes
/// that `nodes.rs` defines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Excerpt {
    /// The offset of the value, in bytes of the text as UTF-8.
    pub start: usize,
    /// The value, as source text. Its tags need not be balanced.
    pub text: String,
    /// The elements around the value, and what the value starts with; see [`Path`].
    pub path: String,
    /// No other element in the document has the last key of the path, so that key finds its element even
    /// after a move.
    pub sole_key: bool,
    /// The numbers of the nodes that the value touches.
    pub nodes: Option<Range<usize>>,
    /// The first of the touched nodes that is unique in its document. Only the first few nodes are tried.
    pub own: Option<Print>,
    /// If there is no `own`, the touched node that has the fewest equals.
    pub rarest: Option<Rarest>,
    /// A hash of the value's position among look-alikes; see `Addresses::position`.
    pub position: Option<u16>,
    /// The value holds an element whose key is doubled in this version already. If the key is doubled in the
    /// patched file too, that is no fault of the edit.
    pub repeats: bool,
    /// The indentation around the value, if the value lies in a block of code or data.
    pub indents: Option<Indents>,
    pub before: Context,
    pub after: Context,
}

/// A node's fingerprint, and how often the node occurs in its document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rarest {
    pub print: Print,
    pub copies: usize,
}

/// What stands before a value, or what stands after it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Context {
    /// The text that adjoins the value: up to [`CONTEXT_WORDS`] words, with their white space.
    pub words: String,
    /// The fingerprints of the neighbouring nodes, nearest first. `None` stands for a position beyond the
    /// start or end of the document.
    pub prints: Vec<Option<Print>>,
    /// How many levels the nearest node lies within the element that holds this end of the value. It is 0 if
    /// the node lies outside that element.
    pub depth: Option<usize>,
}

impl Excerpt {
    /// The offset just after the value.
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(&self) -> Span {
        Span::of(self.start, self.end())
    }

    pub fn context(&self, direction: Direction) -> &Context {
        match direction {
            Direction::Before => &self.before,
            Direction::After => &self.after,
        }
    }
}

impl Context {
    /// The fingerprint of the node next to the hunk, if one is stored.
    pub fn nearest(&self) -> Option<Print> {
        self.prints.first().copied().flatten()
    }
}

impl Hunk {
    pub fn excerpts(&self) -> Both<&Excerpt> {
        Both { old: &self.old, new: &self.new }
    }

    pub fn values(&self) -> Both<String> {
        self.excerpts().map(|excerpt| excerpt.text.clone())
    }

    /// A copy of the hunk whose old value starts at another offset.
    pub fn starting_at(&self, start: usize) -> Hunk {
        let mut hunk = self.clone();
        hunk.old.start = start;
        hunk
    }

    /// Whether the hunk changes, adds or removes the XML declaration.
    pub fn is_in_declaration(&self) -> bool {
        let path = Path::parse(&self.old.path);
        path.holders.iter().chain([&path.last]).any(|step| step.name == DECLARATION)
    }
}

/// The hunks of each edit, by the edit's number. Layout is left out.
pub fn hunks_by_edit(hunks: &[Hunk]) -> BTreeMap<usize, Vec<&Hunk>> {
    let mut edits: BTreeMap<usize, Vec<&Hunk>> = BTreeMap::new();
    for hunk in hunks {
        if let Some(edit) = hunk.edit {
            edits.entry(edit).or_default().push(hunk);
        }
    }
    edits
}

impl Changes {
    /// `text` with the hunks applied at their stored offsets. `None` unless every old value is at its offset.
    pub fn spliced(&self, text: &str) -> Option<String> {
        let mut splicer = Splicer::new(text);
        let mut previous_end = 0;
        for Hunk { old, new, .. } in &self.hunks {
            if old.start < previous_end || text.get(old.start..old.end()) != Some(&old.text) {
                return None;
            }
            splicer.replace(old.span()).push_str(&new.text);
            previous_end = old.end();
        }
        Some(splicer.finish())
    }

    /// Like [`Changes::spliced`], but reads the file in the old form and writes the result in the new.
    pub fn applied_to(&self, file: &Content) -> Option<Vec<u8>> {
        let text = self.spliced(&source::decode(file, Some(self.forms.old.encoding.charset)).ok()?.text)?;
        let Form { encoding, crlf, .. } = self.forms.new;
        // If the encoding lacks a character, the result stays in UTF-8. A caller that compares digests
        // then finds that it is not the delta's new version.
        Some(source::encode(text.clone(), encoding, crlf).unwrap_or_else(|_| text.into_bytes()))
    }

    /// Works out where each new value starts, from the old offsets and the lengths of the values.
    pub(super) fn derive_offsets(&mut self) {
        let mut previous_end = Both { old: 0, new: 0 };
        for hunk in &mut self.hunks {
            hunk.new.start = previous_end.new + (hunk.old.start - previous_end.old);
            previous_end = hunk.excerpts().map(Excerpt::end);
        }
    }
}

/// One edit with its hunks, for listing edits and choosing among them.
pub struct Summary<'a> {
    /// The name of the part. It is empty for a plain file.
    pub part: &'a str,
    pub op: &'a EditKind,
    /// Empty if the edit replaces a whole part.
    pub hunks: Vec<&'a Hunk>,
}

impl Summary<'_> {
    pub fn path(&self) -> String {
        [self.part, self.hunks.first().map_or("", |hunk| &hunk.old.path)].concat()
    }
}

impl Patch {
    /// The edits by their numbers.
    pub fn edits(&self) -> BTreeMap<usize, Summary<'_>> {
        let mut edits = BTreeMap::new();
        for Part { name, body } in &self.parts {
            match body {
                Body::Whole { edit: None, .. } => {}
                Body::Whole { edit: Some(number), content } => {
                    let op = match content {
                        Both { old: None, .. } => &EditKind::Insert,
                        Both { new: None, .. } => &EditKind::Delete,
                        _ => &EditKind::Update,
                    };
                    edits.insert(*number, Summary { part: name, op, hunks: Vec::new() });
                }
                Body::Xml(changes) => {
                    for (number, hunks) in hunks_by_edit(&changes.hunks) {
                        edits.insert(number, Summary { part: name, op: &hunks[0].op, hunks });
                    }
                }
            }
        }
        edits
    }

    /// Whether applying the delta leaves every byte as it is.
    pub fn changes_nothing(&self) -> bool {
        self.parts.iter().all(|part| match &part.body {
            Body::Whole { content, .. } => content.old == content.new,
            Body::Xml(changes) => {
                let Both { old, new } = &changes.forms;
                changes.hunks.is_empty() && old.encoding == new.encoding && old.crlf == new.crlf
            }
        })
    }

    /// The delta with other new values, such as those that a user typed. `value` returns the replacement for
    /// an edit's new value, if there is one. It must return `None` for an edit of several hunks.
    pub fn with_values<'v>(mut self, value: impl Fn(usize) -> Option<&'v str>) -> Patch {
        for part in &mut self.parts {
            let Body::Xml(changes) = &mut part.body else { continue };
            for hunk in &mut changes.hunks {
                if let Some(text) = hunk.edit.and_then(&value) {
                    hunk.new.text = text.to_owned();
                    self.digests.new = None;
                }
            }
            changes.derive_offsets();
        }
        self
    }

    /// The edit number of every hunk and whole part, in document order.
    pub(super) fn numbers(&mut self) -> impl Iterator<Item = &mut usize> {
        self.parts.iter_mut().flat_map(|part| {
            let (whole, hunks) = match &mut part.body {
                Body::Whole { edit, .. } => (edit.as_mut(), &mut [][..]),
                Body::Xml(changes) => (None, &mut changes.hunks[..]),
            };
            whole.into_iter().chain(hunks.iter_mut().filter_map(|hunk| hunk.edit.as_mut()))
        })
    }
}
