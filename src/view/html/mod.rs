//! Draws comparisons as one self-contained page. It has no script: links and `<details>` serve the keyboard.

mod columns;
mod file;
mod markup;

pub use markup::{escaped, frame};

use super::hunks::{self, Hunk};
use super::model::Comparison;
use super::text;
use file::File;
use markup::{Place, link, names};

/// The page's content security policy: nothing is loaded, run or sent.
pub const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'";

/// The start of a page, up to and including its style sheet. Both arguments are HTML.
pub fn head(title: &str, meta: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n{meta}\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n<style>\n{}</style>\n",
        include_str!("page.css")
    )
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
