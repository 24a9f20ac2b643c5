//! Draws comparisons as one self-contained page. It has no script: links and `<details>` serve the keyboard.

mod columns;
mod file;

use super::hunks::{self, Hunk};
use super::model::Comparison;
use super::terminal::safe_lines;
use super::text;
use file::File;

/// The page's content security policy: nothing is loaded, run or sent.
pub const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'";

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

/// Shows the result of [`super::preview::of`] in a frame in which no script runs.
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
    let hunks: Vec<Vec<Hunk>> = comparisons.iter().map(hunks::of).collect();
    if comparisons.len() > 1 {
        out += &file_list(comparisons);
    }
    let has_hunks = |&file: &usize| !hunks[file].is_empty();
    for (file, comparison) in comparisons.iter().enumerate() {
        let before = (0..file).rfind(has_hunks).map(|file| Place { file, hunk: hunks[file].len() - 1 });
        let after = (file + 1..hunks.len()).find(has_hunks).map(|file| Place { file, hunk: 0 });
        File { comparison, hunks: &hunks[file], file, before, after, out: &mut out }.write();
    }
    out + "</main>\n</html>\n"
}

/// A link to each file, with what changed in it and in all of them.
fn file_list(comparisons: &[Comparison]) -> String {
    let totals = text::counts(comparisons.iter().flat_map(|comparison| &comparison.changes));
    let totals = totals.map(|totals| format!(": {totals}")).unwrap_or_default();
    let mut out = format!("<nav aria-label=\"Files\"><h1>{} files{totals}</h1>\n<ol>\n", comparisons.len());
    for (file, comparison) in comparisons.iter().enumerate() {
        let name = link(&format!("file-{}", file + 1), &names(comparison));
        out += &format!("<li>{name} <span>{}</span></li>\n", escaped(&text::summary(comparison)));
    }
    out + "</ol></nav>\n"
}

/// The file's name, or both names if they differ, as HTML.
fn names(Comparison { old, new, .. }: &Comparison) -> String {
    if old.name == new.name {
        escaped(&new.name)
    } else {
        format!("{} → {}", escaped(&old.name), escaped(&new.name))
    }
}

/// `label` is HTML.
fn link(id: &str, label: &str) -> String {
    format!("<a href=\"#{id}\">{label}</a>")
}

/// Where a hunk is on the page. Both numbers count from 0.
#[derive(Clone, Copy)]
struct Place {
    file: usize,
    hunk: usize,
}

impl Place {
    fn id(self) -> String {
        format!("change-{}-{}", self.file + 1, self.hunk + 1)
    }
}
