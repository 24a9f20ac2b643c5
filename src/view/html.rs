//! Comparisons as one self-contained page. It has no script: links and `<details>` serve the keyboard.

use super::comparison::{Change, Comparison, Shape, Text, Verb};
use super::{preview, text};
use crate::xml::Span;
use crate::xml::lexical::is_blank;
use crate::xml::lines::indent_before;

pub const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'";
/// Inside one change, unchanged text longer than twice this many bytes is cut in the middle.
const CONTEXT_BYTES: usize = 400;

pub fn escaped(text: &str) -> String {
    let visible: String =
        text.replace('\r', "").split('\n').map(super::terminal::safe).collect::<Vec<_>>().join("\n");
    crate::xml::text::escaped(&visible).replace('"', "&quot;")
}

/// Both arguments are HTML.
pub fn head(title: &str, meta: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n{meta}\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n<style>\n{}</style>\n",
        include_str!("page.css")
    )
}

/// A preview, in a frame in which no script runs.
pub fn frame(title: &str, preview: &str) -> String {
    format!("<iframe sandbox title=\"{title}\" srcdoc=\"{}\"></iframe>", escaped(preview))
}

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

struct Page<'a> {
    comparison: &'a Comparison,
    file: usize,
    out: &'a mut String,
}

impl Page<'_> {
    fn write(&mut self) {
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
        self.previews();
        // Each move is also shown where it left from: before the first change that follows there.
        let mut departures: Vec<usize> =
            (0..changes.len()).filter(|&index| changes[index].verb == Verb::Move).collect();
        departures.sort_by_key(|&index| std::cmp::Reverse(changes[index].scope.old));
        let mut shown_to = 0;
        for (index, change) in changes.iter().enumerate() {
            let left_earlier = |&mut other: &mut usize| {
                change.shape != Shape::Transfer && changes[other].scope.old.start < change.scope.old.start
            };
            while let Some(moved) = departures.pop_if(|other| {
                left_earlier(other) || (*other == index && change.scope.old.start < change.scope.new.start)
            }) {
                self.departure(moved);
            }
            self.fold(Span::new(shown_to, change.scope.new.start.max(shown_to)));
            shown_to = shown_to.max(change.scope.new.end);
            self.change(index, change);
        }
        departures.into_iter().rev().for_each(|moved| self.departure(moved));
        self.fold(Span::of(shown_to as usize, new.text.len()));
    }

    fn id(&self, index: usize) -> String {
        format!("change-{}-{}", self.file + 1, index + 1)
    }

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

    fn fold(&mut self, span: Span) {
        let text = self.comparison.new.slice(span);
        // The tags around a changed paragraph are not worth a fold.
        if text.trim().contains('\n')
            && text.split('<').any(|part| !is_blank(part.split_once('>').map_or(part, |(_, words)| words)))
            || text.matches('<').count() > 2
        {
            let (first, last) = (
                self.comparison.new.line(span),
                self.comparison.new.line(Span::at(span.trimmed(&self.comparison.new.text).end)),
            );
            let lines =
                if first == last { format!("line {first}") } else { format!("lines {first}–{last}") };
            *self.out += &format!(
                "<details><summary>Unchanged: {lines}</summary><pre>{}</pre></details>\n",
                escaped(text.trim_matches('\n'))
            );
        }
    }

    fn section(&mut self, id: &str, heading: &str, links: &str, whole: bool, sides: [String; 2]) {
        let class = if whole { "sides whole" } else { "sides" };
        *self.out += &format!(
            "<section id=\"{id}\" tabindex=\"-1\"><header><h2>{}</h2>{links}</header><div class=\"{class}\">\
             <pre aria-label=\"Before\">{}</pre><pre aria-label=\"After\">{}</pre></div></section>\n",
            escaped(heading),
            sides[0],
            sides[1]
        );
    }

    fn departure(&mut self, index: usize) {
        let (old, change, id) = (&self.comparison.old, &self.comparison.changes[index], self.id(index));
        let heading = format!(
            "old line {}: moved away {}",
            old.line(change.scope.old),
            change.old_path.as_deref().unwrap_or_default()
        );
        let link = format!("<a href=\"#{id}\">to line {}</a>", self.comparison.new.line(change.scope.new));
        self.section(
            &format!("{id}-from"),
            &heading,
            &link,
            true,
            [side(old, change.scope.old, vec![change.scope.old], "mark", true), String::new()],
        );
    }

    fn change(&mut self, index: usize, change: &Change) {
        let (Comparison { old, new, changes, .. }, id) = (self.comparison, self.id(index));
        let link = |target: String, label: &str| format!("<a href=\"#{target}\">{label}</a>");
        let links = [
            (index + 1 < changes.len()).then(|| link(self.id(index + 1), "next")),
            index.checked_sub(1).map(|previous| link(self.id(previous), "previous")),
            (change.verb == Verb::Move).then(|| link(format!("{id}-from"), "where it was")),
        ];
        let sides = match change.shape {
            Shape::Transfer => {
                [String::new(), side(new, change.scope.new, vec![change.scope.new], "mark", true)]
            }
            shape => {
                let (removed, added) = change.marks.iter().map(|mark| (mark.old, mark.new)).unzip();
                let as_written = shape != Shape::Words;
                [
                    side(old, change.scope.old, removed, "del", as_written),
                    side(new, change.scope.new, added, "ins", as_written),
                ]
            }
        };
        let links: String = links.into_iter().flatten().collect();
        self.section(
            &id,
            &text::header(self.comparison, change),
            &links,
            change.shape == Shape::Block,
            sides,
        );
    }
}

/// One version of a change, with its marks in the given element.
pub fn side(text: &Text, scope: Span, mut marks: Vec<Span>, element: &str, as_written: bool) -> String {
    marks.sort_unstable();
    marks.retain(|mark| !mark.is_empty());
    let scope =
        marks.iter().fold(
            scope.trimmed(&text.text),
            |scope, &mark| if scope.is_empty() { mark } else { scope.hull(mark) },
        );
    let indent = format!("\n{}", indent_before(&text.text, scope.start).unwrap_or_default());
    let is_prose = indent_before(&text.text, scope.start).is_none() && !as_written;
    let shown =
        |text: &str| escaped(&if is_prose { super::text::spaced(text) } else { text.replace(&indent, "\n") });
    let (mut out, mut position) = (String::new(), scope.start);
    for mark in marks.into_iter().chain([Span::at(scope.end)]) {
        let same = text.slice(Span::new(position, mark.start.max(position)));
        let boundary =
            |at: usize| (at..same.len()).find(|&at| same.is_char_boundary(at)).unwrap_or(same.len());
        out += &match same.len().checked_sub(CONTEXT_BYTES).filter(|&tail| tail > CONTEXT_BYTES) {
            Some(tail) => {
                format!("{} … {}", shown(&same[..boundary(CONTEXT_BYTES)]), shown(&same[boundary(tail)..]))
            }
            None => shown(same),
        };
        if mark.end > position.max(mark.start) {
            out += &format!(
                "<{element}>{}</{element}>",
                shown(text.slice(Span::new(mark.start.max(position), mark.end)))
            );
        }
        position = position.max(mark.end);
    }
    out
}
