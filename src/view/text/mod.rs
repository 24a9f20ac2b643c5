//! Draws a comparison as text for a terminal. Each change is a header and a body:
//!
//! ```text
//! line 3: update /project/version
//!     [-1.0-]{+1.1+}
//! ```

mod block;
mod header;
mod inline;
mod regions;
mod style;

pub(super) use block::{Blocks, without_moved};
pub use header::header;
pub(super) use header::of_hunk as hunk_header;
pub(super) use inline::{is_block, spaced};
pub use style::{DEFAULT_CONTEXT, Style};

use std::collections::BTreeMap;

use super::hunks::{self, Hunk};
use super::model::{Change, Comparison, Shape, Verb};
use super::moved::Moved;
use super::terminal::{excerpt, safe};
use style::Ink;

/// This many characters of something moved or copied are shown, which is enough to recognise it.
const TRANSFER_WIDTH: usize = 100;

pub fn write(comparison: &Comparison, style: Style) -> String {
    let out = comparison.note.as_ref().map(|note| safe(note) + "\n").unwrap_or_default();
    let (hunks, moved) = (hunks::of(comparison), Moved::of(comparison));
    let mut writer = Writer { comparison, style, moved: &moved, previous: None, out };
    let mut rest = &hunks[..];
    while let [first, later @ ..] = rest {
        let (region, after) = rest.split_at(1 + regions::nested(comparison, first, later));
        match regions::by_lines(comparison, region, &moved, style) {
            Some(lines) => writer.shorter(region, &lines),
            None => writer.all(region),
        }
        rest = after;
    }
    writer.out
}

struct Writer<'a> {
    comparison: &'a Comparison,
    style: Style,
    moved: &'a Moved,
    /// The change that the last header named.
    previous: Option<&'a Change>,
    out: String,
}

impl<'a> Writer<'a> {
    fn all(&mut self, hunks: &'a [Hunk]) {
        let mut hunks = hunks.iter().peekable();
        while let Some(hunk) = hunks.next() {
            match hunks.next_if(|next| hunk.is_replaced_by(next, self.comparison)) {
                Some(next) => self.replacement(hunk, next),
                None => self.hunk(hunk, &self.body(hunk)),
            }
        }
    }

    /// Writes the hunks of a region, or its `lines` under the first header if those are fewer.
    fn shorter(&mut self, region: &'a [Hunk], lines: &str) {
        let (start, previous) = (self.out.len(), self.previous);
        self.all(region);
        if 1 + lines.lines().count() < self.out[start..].lines().count() {
            self.out.truncate(start);
            self.previous = previous;
            self.hunk(&region[0], lines);
        }
    }

    fn hunk(&mut self, hunk: &'a Hunk, body: &str) {
        let header = hunk_header(self.comparison, hunk, self.previous, body);
        self.out.extend([&self.style.paint(Ink::Cyan, &header), "\n", body]);
        self.previous = Some(&hunk.first);
    }

    fn body(&self, hunk: &Hunk) -> String {
        let Writer { comparison, style, .. } = *self;
        let (Comparison { old, new, .. }, change) = (comparison, &*hunk.first);
        let mut body = String::new();
        match change.shape {
            Shape::Block => {
                let Blocks { removed, added } = Blocks::of(comparison, hunk, self.moved);
                block::write(&removed, &added, style, &mut body)
            }
            Shape::Lines => {
                block::write(old.slice(change.scope.old), new.slice(change.scope.new), style, &mut body)
            }
            Shape::Transfer => {
                body = format!("    {}\n", safe(&excerpt(new.slice(change.scope.new), TRANSFER_WIDTH)))
            }
            Shape::Words => body = inline::words(comparison, change, self.moved, style),
            Shape::Verbatim => body = inline::verbatim(comparison, change, style),
            Shape::TitleOnly => {}
        }
        body
    }

    /// Writes deleted nodes, and the inserted ones that took their place.
    fn replacement(&mut self, delete: &'a Hunk, insert: &'a Hunk) {
        let removed = Blocks::of(self.comparison, delete, self.moved).removed;
        let added = Blocks::of(self.comparison, insert, self.moved).added;
        let (mut first, mut second) = (String::new(), String::new());
        if let Some(lines) = regions::mostly_shared(&removed, &added, self.style) {
            second = lines;
        } else {
            block::write_removed(&removed, &added, self.style, &mut first);
            block::write_added(&added, &removed, self.style, &mut second);
        }
        self.hunk(delete, &first);
        self.hunk(insert, &second);
    }
}

/// How many changes there are of each kind, such as `2 insert, 1 move`.
pub fn summary(comparison: &Comparison) -> String {
    counts(&comparison.changes).or_else(|| comparison.note.clone()).unwrap_or_else(|| "no changes".into())
}

/// Like [`summary`], for any changes. `None` if there are none.
pub fn counts<'a>(changes: impl IntoIterator<Item = &'a Change>) -> Option<String> {
    let mut counts: BTreeMap<Verb, usize> = BTreeMap::new();
    for change in changes {
        *counts.entry(change.verb).or_default() += 1;
    }
    let counts: Vec<String> = counts.iter().map(|(verb, count)| format!("{count} {}", verb.name())).collect();
    (!counts.is_empty()).then(|| counts.join(", "))
}
