//! A delta that owns its content, so that it can be stored, composed and placed with no document at hand.

use std::collections::BTreeMap;
use std::ops::Range;

use super::nodes::Print;
use super::prefixes::Bindings;
use super::source;
use crate::xml::encoding::Encoding;

/// A value for the old and one for the new version.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Both<T> {
    pub old: T,
    pub new: T,
}

impl<T> Both<T> {
    pub fn swap(&mut self) {
        std::mem::swap(&mut self.old, &mut self.new);
    }

    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Both<U> {
        Both { old: convert(self.old), new: convert(self.new) }
    }

    pub fn each_ref(&self) -> Both<&T> {
        Both { old: &self.old, new: &self.new }
    }

    pub fn any(&self, holds: impl Fn(&T) -> bool) -> bool {
        holds(&self.old) || holds(&self.new)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    /// Of a file's bytes, or of a package's unpacked parts. `None` is unknown.
    pub digests: Both<Option<blake3::Hash>>,
    pub is_package: bool,
    /// The parts that differ. A plain file is one part without a name.
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub name: String,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Body {
    Xml(Box<Changes>),
    /// A part that is not XML, or that only one version has. `edit` is `None` if every save rewrites it.
    Whole {
        edit: Option<usize>,
        content: Both<Option<Vec<u8>>>,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes {
    pub forms: Both<Form>,
    /// In document order; they do not overlap.
    pub hunks: Vec<Hunk>,
}

/// What a version is like as a whole.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form {
    pub encoding: Encoding,
    /// Every line ends in CRLF. Offsets and values are then those of the text with LF.
    pub crlf: bool,
    /// One level of indentation.
    pub indent: String,
    /// In an office document, the automatic styles that the values name.
    pub styles: Option<String>,
    /// In a spreadsheet, a hash of its formulas and its number of rows.
    pub grid: Option<String>,
    /// What the prefixes in the values stand for.
    pub namespaces: Bindings,
}

/// One stretch of text that is replaced. An edit is one hunk or several.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hunk {
    /// The number of its edit, from 1; `None` for layout.
    pub edit: Option<usize>,
    /// What the edit does, for people.
    pub op: String,
    pub old: End,
    pub new: End,
}

/// A hunk as one of the two versions has it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct End {
    /// In bytes of the text as UTF-8.
    pub start: usize,
    pub text: String,
    pub path: String,
    /// No other element in the document has the last key of the path.
    pub sole_key: bool,
    /// The context nodes that it touches, by their numbers.
    pub nodes: Option<Range<usize>>,
    /// The most telling of those.
    pub own: Option<Print>,
    /// If none of those is unique, the one with the fewest equals.
    pub rarest: Option<Rarest>,
    /// A hash of its position among look-alikes.
    pub position: Option<u16>,
    /// Its text doubles a key in this version, and so may in another.
    pub repeats: bool,
    /// Only in a block of lines.
    pub indents: Option<super::lines::Indents>,
    pub before: Context,
    pub after: Context,
}

/// A node, and how often its document has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rarest {
    pub print: Print,
    pub copies: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Context {
    /// The text that adjoins the hunk.
    pub words: String,
    /// Nearest first; `None` lies past the end of the document.
    pub prints: Vec<Option<Print>>,
    /// How many levels the nearest lies within the element that holds this end of the hunk; 0 is outside.
    pub depth: Option<usize>,
}

impl End {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

impl Context {
    /// The fingerprint of the node next to the hunk, if one is stored.
    pub fn nearest(&self) -> Option<Print> {
        self.prints.first().copied().flatten()
    }
}

impl Hunk {
    /// An edit inside something follows it when it moves. To remove or move it once more is a conflict.
    pub fn follows_moves(&self) -> bool {
        follows_moves(&self.op)
    }

    pub fn ends(&self) -> Both<&End> {
        Both { old: &self.old, new: &self.new }
    }
}

pub fn follows_moves(op: &str) -> bool {
    !matches!(op, "delete" | "replace" | "move")
}

impl Changes {
    /// `text` with the hunks applied at their offsets, if it has their old values there.
    pub fn spliced(&self, text: &str) -> Option<String> {
        let (mut out, mut copied) = (String::with_capacity(text.len()), 0);
        for Hunk { old, new, .. } in &self.hunks {
            out.extend([text.get(copied..old.start)?, &new.text]);
            text.get(old.start..old.end()).filter(|found| *found == old.text)?;
            copied = old.end();
        }
        Some(out + text.get(copied..)?)
    }

    pub fn applied_to(&self, bytes: &[u8]) -> Option<Vec<u8>> {
        let (text, Form { encoding, crlf, .. }) = (
            self.spliced(&source::text(bytes, Some(self.forms.old.encoding.charset)).ok()?.0)?,
            &self.forms.new,
        );
        // What the encoding lacks is for the caller's check to find.
        source::bytes(text.clone(), *encoding, *crlf).ok().or(Some(text.into_bytes()))
    }

    /// Joins hunks whose order their offsets would not tell, and derives the new offsets. Returns
    /// the edits that now share a hunk.
    fn tidy(&mut self) -> Vec<(usize, usize)> {
        let mut tied = Vec::new();
        self.hunks.dedup_by(|next, last| {
            let both_empty = |ends: [&End; 2]| ends.iter().all(|end| end.text.is_empty());
            let joins = last.old.end() == next.old.start
                && (both_empty([&last.old, &next.old]) || both_empty([&last.new, &next.new]));
            if joins {
                tied.extend(last.edit.zip(next.edit));
                let texts =
                    [(&last.old, &next.old), (&last.new, &next.new)].map(|(a, b)| a.text.clone() + &b.text);
                if last.edit.is_none() {
                    next.old.start = last.old.start;
                    std::mem::swap(last, next);
                } else if next.edit.is_some() {
                    (last.old.after, last.new.after) = (next.old.after.clone(), next.new.after.clone());
                }
                [last.old.text, last.new.text] = texts;
            }
            joins
        });
        self.derive_offsets();
        tied
    }

    fn derive_offsets(&mut self) {
        let mut previous = (0, 0);
        for hunk in &mut self.hunks {
            hunk.new.start = previous.1 + (hunk.old.start - previous.0);
            previous = (hunk.old.end(), hunk.new.end());
        }
    }
}

/// An edit, as far as choosing it needs.
pub struct Summary<'a> {
    pub part: &'a str,
    pub op: &'a str,
    /// Empty for a whole part.
    pub hunks: Vec<&'a Hunk>,
}

impl Summary<'_> {
    pub fn path(&self) -> String {
        [self.part, self.hunks.first().map_or("", |hunk| &hunk.old.path)].concat()
    }
}

impl Patch {
    pub fn edits(&self) -> BTreeMap<usize, Summary<'_>> {
        let mut edits = BTreeMap::new();
        for Part { name, body } in &self.parts {
            let summary = |op| Summary { part: name, op, hunks: Vec::new() };
            match body {
                Body::Whole { edit, content } => {
                    let op = match content {
                        Both { old: None, .. } => "insert",
                        Both { new: None, .. } => "delete",
                        _ => "update",
                    };
                    edits.extend(edit.map(|number| (number, summary(op))));
                }
                Body::Xml(changes) => {
                    for (number, hunk) in changes.hunks.iter().filter_map(|hunk| Some((hunk.edit?, hunk))) {
                        edits.entry(number).or_insert_with(|| summary(&hunk.op)).hunks.push(hunk);
                    }
                }
            }
        }
        edits
    }

    /// With another new value for the edits that `value` has one for. Each must be one hunk.
    pub fn with_values<'v>(mut self, value: impl Fn(usize) -> Option<&'v str>) -> Patch {
        for part in &mut self.parts {
            let Body::Xml(changes) = &mut part.body else { continue };
            for hunk in &mut changes.hunks {
                if let Some(text) = hunk.edit.and_then(&value) {
                    (hunk.new.text, self.digests.new) = (text.to_owned(), None);
                }
            }
            changes.derive_offsets();
        }
        self
    }

    pub(super) fn numbers(&mut self) -> impl Iterator<Item = &mut usize> {
        self.parts.iter_mut().flat_map(|part| {
            let (whole, hunks) = match &mut part.body {
                Body::Whole { edit, .. } => (edit.as_mut(), &mut [][..]),
                Body::Xml(changes) => (None, &mut changes.hunks[..]),
            };
            whole.into_iter().chain(hunks.iter_mut().filter_map(|hunk| hunk.edit.as_mut()))
        })
    }

    /// Makes one edit of each tied pair, and numbers the edits in document order.
    pub(super) fn tidied(mut self, mut tied: Vec<(usize, usize)>) -> Patch {
        for part in &mut self.parts {
            if let Body::Xml(changes) = &mut part.body {
                tied.extend(changes.tidy());
            }
        }
        let highest = tied.iter().map(|&(a, b)| a.max(b)).chain(self.numbers().map(|number| *number)).max();
        let mut leaders: Vec<usize> = (0..=highest.unwrap_or(0)).collect();
        let leader = |leaders: &mut [usize], mut edit: usize| {
            while leaders[edit] != edit {
                leaders[edit] = leaders[leaders[edit]];
                edit = leaders[edit];
            }
            edit
        };
        for (a, b) in tied {
            let root = leader(&mut leaders, a);
            leaders[root] = leader(&mut leaders, b);
        }
        let (mut renumbered, mut count) = (vec![None; leaders.len()], 0);
        for number in self.numbers() {
            *number = *renumbered[leader(&mut leaders, *number)].get_or_insert_with(|| {
                count += 1;
                count
            });
        }
        // The file names the op once for each edit.
        let mut ops: Vec<Option<String>> = vec![None; count + 1];
        for part in &mut self.parts {
            let Body::Xml(changes) = &mut part.body else { continue };
            for hunk in &mut changes.hunks {
                hunk.op = ops[hunk.edit.unwrap_or(0)].get_or_insert_with(|| hunk.op.clone()).clone();
            }
        }
        self
    }
}
