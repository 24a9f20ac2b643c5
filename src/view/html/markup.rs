//! The small pieces of HTML that the page is made of.

use crate::view::model::Comparison;
use crate::view::terminal::safe_lines;

/// Text as it can stand in an element or in a quoted attribute, with control characters spelled out.
pub fn escaped(text: &str) -> String {
    crate::xml::text::escaped(&safe_lines(text)).replace('"', "&quot;")
}

/// Shows the result of [`crate::view::preview::of`] in a frame in which no script runs.
pub fn frame(title: &str, preview: &str) -> String {
    format!("<iframe sandbox title=\"{title}\" srcdoc=\"{}\"></iframe>", escaped(preview))
}

/// The file's name, or both names if they differ, as HTML.
pub fn names(Comparison { old, new, .. }: &Comparison) -> String {
    if old.name == new.name {
        escaped(&new.name)
    } else {
        format!("{} → {}", escaped(&old.name), escaped(&new.name))
    }
}

/// `label` is HTML.
pub fn link(id: &str, label: &str) -> String {
    format!("<a href=\"#{id}\">{label}</a>")
}

/// Where a hunk is on the page. Both numbers count from 0.
#[derive(Clone, Copy)]
pub struct Place {
    pub file: usize,
    pub hunk: usize,
}

impl Place {
    pub fn id(self) -> String {
        format!("change-{}-{}", self.file + 1, self.hunk + 1)
    }
}
