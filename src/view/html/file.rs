//! Draws the part of the page that shows one file.

use super::columns::{self, Columns};
use super::markup::{Place, escaped, frame, link, names};
use crate::view::hunks::Hunk;
use crate::view::model::{Comparison, Shape, Verb};
use crate::view::moved::Moved;
use crate::view::preview::{self, Mark, Tint};
use crate::view::text;
use crate::xml::Span;
use crate::xml::lexical::is_blank;

pub struct File<'a> {
    pub comparison: &'a Comparison,
    pub hunks: &'a [Hunk<'a>],
    /// The file's position among the comparisons, which keeps the ids of its changes apart from the others.
    pub file: usize,
    /// The last hunk of the files before, and the first of the files after.
    pub before: Option<Place>,
    pub after: Option<Place>,
    pub out: &'a mut String,
}

impl File<'_> {
    pub fn write(&mut self) {
        self.heading();
        self.previews();
        self.changes();
    }

    fn id(&self, hunk: usize) -> String {
        Place { file: self.file, hunk }.id()
    }

    fn heading(&mut self) {
        let Comparison { changes, note, .. } = self.comparison;
        let summary = escaped(&text::summary(self.comparison));
        let start = if changes.is_empty() {
            String::new()
        } else {
            format!(" · {}", link(&self.id(0), "first change"))
        };
        *self.out += &format!(
            "<h1 id=\"file-{}\">{}</h1>\n<p>{summary}{start}</p>\n",
            self.file + 1,
            names(self.comparison)
        );
        if let Some(note) = note.as_ref().filter(|_| !changes.is_empty()) {
            *self.out += &format!("<p>{}</p>\n", escaped(note));
        }
    }

    /// Shows both versions rendered, if they are XHTML or SVG.
    fn previews(&mut self) {
        let Comparison { old, new, changes, .. } = self.comparison;
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        // Whole lines, as of a new file, need not start or end where the document's nodes do.
        for change in changes.iter().filter(|change| change.shape != Shape::Lines) {
            match change.verb {
                Verb::Move => {
                    removed.push(Mark { span: change.scope.old, tint: Tint::Moved });
                    added.push(Mark { span: change.scope.new, tint: Tint::Moved });
                }
                Verb::Copy => added.push(Mark { span: change.scope.new, tint: Tint::Added }),
                _ => {
                    removed
                        .extend(change.marks.iter().map(|mark| Mark { span: mark.old, tint: Tint::Removed }));
                    added.extend(change.marks.iter().map(|mark| Mark { span: mark.new, tint: Tint::Added }));
                }
            }
        }
        let sides =
            [("Before", preview::marked(&old.text, removed)), ("After", preview::marked(&new.text, added))];
        if sides.iter().any(|(_, preview)| preview.is_some()) {
            *self.out += "<details open><summary>Rendered, before and after</summary><div class=\"sides\">";
            for (name, preview) in sides {
                *self.out += &frame(name, &preview.unwrap_or_default());
            }
            *self.out += "</div></details>\n";
        }
    }

    /// Shows the changes in the order of the new version, with folds between them.
    fn changes(&mut self) {
        let (hunks, moved) = (self.hunks, Moved::of(self.comparison));
        // Each move is also shown at the place that it left, before the first change that follows that place.
        let mut departures: Vec<usize> =
            (0..hunks.len()).filter(|&index| hunks[index].first.verb == Verb::Move).collect();
        departures.sort_by_key(|&index| std::cmp::Reverse(hunks[index].first.scope.old));
        let mut shown_to = 0;
        for (index, hunk) in hunks.iter().enumerate() {
            let scope = hunk.extent();
            let left_earlier = |&mut other: &mut usize| {
                if other == index {
                    scope.old.start < scope.new.start
                } else {
                    hunk.first.shape != Shape::Transfer
                        && hunks[other].first.scope.old.start < scope.old.start
                }
            };
            while let Some(other) = departures.pop_if(left_earlier) {
                self.departure(other);
            }
            self.fold(Span::new(shown_to, scope.new.start.max(shown_to)));
            shown_to = shown_to.max(scope.new.end);
            self.change(index, &moved);
        }
        for other in departures.into_iter().rev() {
            self.departure(other);
        }
        self.fold(Span::of(shown_to as usize, self.comparison.new.text.len()));
    }

    /// Shows unchanged text, folded away.
    fn fold(&mut self, span: Span) {
        let new = &self.comparison.new;
        let text = new.slice(span);
        if !is_worth_a_fold(text) {
            return;
        }
        let (first, last) = (new.line(span), new.line(Span::at(span.trimmed(&new.text).end)));
        let lines = if first == last { format!("line {first}") } else { format!("lines {first}–{last}") };
        *self.out += &format!(
            "<details><summary>Unchanged: {lines}</summary><pre>{}</pre></details>\n",
            escaped(text.trim_matches('\n'))
        );
    }

    /// Shows one change. `links` is HTML. `whole` says that all the text in the columns came or went.
    fn section(&mut self, id: &str, heading: &str, links: &str, whole: bool, columns: Columns) {
        let class = if whole { "sides whole" } else { "sides" };
        *self.out += &format!(
            "<section id=\"{id}\" tabindex=\"-1\"><header><h2>{}</h2>{links}</header><div class=\"{class}\">\
             <pre aria-label=\"Before\">{}</pre><pre aria-label=\"After\">{}</pre></div></section>\n",
            escaped(heading),
            columns.before,
            columns.after
        );
    }

    /// Shows the place that a move left.
    fn departure(&mut self, index: usize) {
        let (Comparison { old, new, .. }, change, id) =
            (self.comparison, &self.hunks[index].first, self.id(index));
        let heading = format!(
            "old line {}: moved away {}",
            old.line(change.scope.old),
            change.old_path.as_deref().unwrap_or_default()
        );
        let link = link(&id, &format!("to line {}", new.line(change.scope.new)));
        let before = columns::transferred(old, change.scope.old);
        self.section(&format!("{id}-from"), &heading, &link, true, Columns { before, after: String::new() });
    }

    fn change(&mut self, index: usize, moved: &Moved) {
        let (hunk, id) = (&self.hunks[index], self.id(index));
        let place = |hunk: usize| Place { file: self.file, hunk };
        let next = (index + 1 < self.hunks.len()).then(|| place(index + 1)).or(self.after);
        let previous = index.checked_sub(1).map(place).or(self.before);
        let links = [
            next.map(|place| link(&place.id(), "next")),
            previous.map(|place| link(&place.id(), "previous")),
            (hunk.first.verb == Verb::Move).then(|| link(&format!("{id}-from"), "where it was")),
        ];
        let links: String = links.into_iter().flatten().collect();
        // A link can lead to any change, so a heading must not rely on the one before it.
        let heading = text::hunk_header(self.comparison, hunk, None, "");
        let is_whole = matches!(hunk.first.shape, Shape::Block | Shape::Lines);
        self.section(&id, &heading, &links, is_whole, columns::of(self.comparison, hunk, moved));
    }
}

/// Whether unchanged text is more than the two tags between one changed paragraph and the next.
///
/// The text may start within a tag, or be no XML at all, so `xml::fragment` cannot read it.
fn is_worth_a_fold(text: &str) -> bool {
    let has_words =
        text.split('<').any(|part| !is_blank(part.split_once('>').map_or(part, |(_, words)| words)));
    (text.trim().contains('\n') && has_words) || text.matches('<').count() > 2
}
