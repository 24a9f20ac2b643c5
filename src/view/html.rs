//! Draws comparisons as one self-contained page. It has no script: links and `<details>` serve the keyboard.

use super::marks::segments;
use super::model::{Change, Comparison, Shape, Text, Verb};
use super::terminal::safe_lines;
use super::{preview, text};
use crate::xml::Span;
use crate::xml::lexical::is_blank;
use crate::xml::lines::indent_before;

/// The page's content security policy: nothing is loaded, run or sent.
pub const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'";
/// Within one change, long unchanged text keeps this many bytes at each end, and loses its middle.
const CONTEXT_BYTES: usize = 400;

/// Text as it can stand in an element or in a quoted attribute, with control characters spelled out.
pub fn escaped(text: &str) -> String {
    crate::xml::text::escaped(&safe_lines(text)).replace('"', "&quot;")
}

/// The start of a page, up to and including its style sheet. Both arguments are HTML.
pub fn head(title: &str, meta: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n{meta}\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n<style>\n{}</style>\n",
        include_str!("page.css")
    )
}

/// Shows the result of [`preview::of`] in a frame in which no script runs.
pub fn frame(title: &str, preview: &str) -> String {
    format!("<iframe sandbox title=\"{title}\" srcdoc=\"{}\"></iframe>", escaped(preview))
}

/// The whole page, with one part for each file.
pub fn write(comparisons: &[Comparison]) -> String {
    let title = if let [only] = comparisons {
        escaped(&only.new.name)
    } else {
        format!("{} files", comparisons.len())
    };
    let policy = format!("<meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n");
    let mut out = head(&format!("Changes in {title}"), &policy) + "<main>\n";
    for (file, comparison) in comparisons.iter().enumerate() {
        Page { comparison, file, out: &mut out }.write();
    }
    out + "</main>\n</html>\n"
}

/// The two columns of a change, as HTML.
struct Columns {
    before: String,
    after: String,
}

/// Draws the part of the page that shows one file.
struct Page<'a> {
    comparison: &'a Comparison,
    /// The file's position among the comparisons, which keeps the ids of its changes apart from the others.
    file: usize,
    out: &'a mut String,
}

impl Page<'_> {
    fn write(&mut self) {
        self.heading();
        self.previews();
        self.changes();
    }

    fn heading(&mut self) {
        let Comparison { old, new, changes, note, .. } = self.comparison;
        let names = if old.name == new.name {
            escaped(&new.name)
        } else {
            format!("{} → {}", escaped(&old.name), escaped(&new.name))
        };
        let summary = escaped(&text::summary(self.comparison));
        let start = if changes.is_empty() {
            String::new()
        } else {
            format!(" · <a href=\"#{}\">first change</a>", self.id(0))
        };
        *self.out += &format!("<h1>{names}</h1>\n<p>{summary}{start}</p>\n");
        if let Some(note) = note.as_ref().filter(|_| !changes.is_empty()) {
            *self.out += &format!("<p>{}</p>\n", escaped(note));
        }
    }

    /// Shows the changes in the order of the new version, with folds between them.
    fn changes(&mut self) {
        let Comparison { new, changes, .. } = self.comparison;
        // Each move is also shown at the place that it left, before the first change that follows that place.
        let mut departures: Vec<usize> =
            (0..changes.len()).filter(|&index| changes[index].verb == Verb::Move).collect();
        departures.sort_by_key(|&index| std::cmp::Reverse(changes[index].scope.old));
        let mut shown_to = 0;
        for (index, change) in changes.iter().enumerate() {
            let left_earlier = |&mut moved: &mut usize| {
                if moved == index {
                    change.scope.old.start < change.scope.new.start
                } else {
                    change.shape != Shape::Transfer && changes[moved].scope.old.start < change.scope.old.start
                }
            };
            while let Some(moved) = departures.pop_if(left_earlier) {
                self.departure(moved);
            }
            self.fold(Span::new(shown_to, change.scope.new.start.max(shown_to)));
            shown_to = shown_to.max(change.scope.new.end);
            self.change(index, change);
        }
        for moved in departures.into_iter().rev() {
            self.departure(moved);
        }
        self.fold(Span::of(shown_to as usize, new.text.len()));
    }

    fn id(&self, index: usize) -> String {
        format!("change-{}-{}", self.file + 1, index + 1)
    }

    /// Shows both versions rendered, if they are XHTML or SVG.
    fn previews(&mut self) {
        let sides = [("Before", &self.comparison.old), ("After", &self.comparison.new)]
            .map(|(name, side)| (name, preview::of(&side.text)));
        if sides.iter().any(|(_, preview)| preview.is_some()) {
            *self.out += "<details open><summary>Rendered, before and after</summary><div class=\"sides\">";
            for (name, preview) in sides {
                *self.out += &frame(name, &preview.unwrap_or_default());
            }
            *self.out += "</div></details>\n";
        }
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
        let (old, change, id) = (&self.comparison.old, &self.comparison.changes[index], self.id(index));
        let heading = format!(
            "old line {}: moved away {}",
            old.line(change.scope.old),
            change.old_path.as_deref().unwrap_or_default()
        );
        let link = format!("<a href=\"#{id}\">to line {}</a>", self.comparison.new.line(change.scope.new));
        let before = side(old, change.scope.old, vec![change.scope.old], "mark", true);
        self.section(&format!("{id}-from"), &heading, &link, true, Columns { before, after: String::new() });
    }

    fn change(&mut self, index: usize, change: &Change) {
        let (Comparison { old, new, changes, .. }, id) = (self.comparison, self.id(index));
        let link = |target: String, label: &str| format!("<a href=\"#{target}\">{label}</a>");
        let links = [
            (index + 1 < changes.len()).then(|| link(self.id(index + 1), "next")),
            index.checked_sub(1).map(|previous| link(self.id(previous), "previous")),
            (change.verb == Verb::Move).then(|| link(format!("{id}-from"), "where it was")),
        ];
        let columns = match change.shape {
            Shape::Transfer => Columns {
                before: String::new(),
                after: side(new, change.scope.new, vec![change.scope.new], "mark", true),
            },
            shape => {
                let (removed, added) = change.marks.iter().map(|mark| (mark.old, mark.new)).unzip();
                let as_written = shape != Shape::Words;
                Columns {
                    before: side(old, change.scope.old, removed, "del", as_written),
                    after: side(new, change.scope.new, added, "ins", as_written),
                }
            }
        };
        let links: String = links.into_iter().flatten().collect();
        let heading = text::header(self.comparison, change);
        self.section(&id, &heading, &links, change.shape == Shape::Block, columns);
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

/// One version of a change as HTML, with each mark in an `element` such as `del`. Text that starts within
/// a line has its white space collapsed, unless it is to be shown `as_written`.
pub fn side(text: &Text, scope: Span, mut marks: Vec<Span>, element: &str, as_written: bool) -> String {
    marks.sort_unstable();
    let mut scope = scope.trimmed(&text.text);
    for &mark in marks.iter().filter(|mark| !mark.is_empty()) {
        scope = if scope.is_empty() { mark } else { scope.hull(mark) };
    }
    let indent = indent_before(&text.text, scope.start);
    let is_prose = indent.is_none() && !as_written;
    let line_break = format!("\n{}", indent.unwrap_or_default());
    let shown =
        |text: &str| escaped(&if is_prose { text::spaced(text) } else { text.replace(&line_break, "\n") });
    let mut out = String::new();
    for segment in segments(scope, &marks) {
        let plain = text.slice(segment.plain);
        if plain.len() > 2 * CONTEXT_BYTES {
            let boundary =
                |at| (at..plain.len()).find(|&at| plain.is_char_boundary(at)).unwrap_or(plain.len());
            let (head, tail) = (boundary(CONTEXT_BYTES), boundary(plain.len() - CONTEXT_BYTES));
            out += &format!("{} … {}", shown(&plain[..head]), shown(&plain[tail..]));
        } else {
            out += &shown(plain);
        }
        if !segment.marked.is_empty() {
            out += &format!("<{element}>{}</{element}>", shown(text.slice(segment.marked)));
        }
    }
    out
}
