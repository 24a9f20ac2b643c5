//! An office document as its reader sees it, which is what `diff` compares.

use crate::xml::Span;

/// The text, values, pictures and common formatting of a document. Nothing that only a save changes is in it.
#[derive(Default)]
pub struct View {
    /// Small, plain XML, such as `<p>Wear <bold>a sash</bold></p>`.
    pub xml: String,
    /// Plain text, with one line for each paragraph or row.
    pub lines: String,
    /// In the order of `xml`.
    places: Vec<Place>,
}

/// A stretch of the XML that has a name for the user. It ends where the next place starts.
struct Place {
    start: u32,
    name: String,
}

impl View {
    /// The name of the place in which a span of `xml` starts, such as `Budget.B4` or `slide 2`.
    pub fn place(&self, span: Span) -> &str {
        let started = self.places.partition_point(|place| place.start <= span.start);
        self.places[..started].last().map_or("", |place| &place.name)
    }

    /// Gives this name to what is added from now on.
    pub(super) fn start_place(&mut self, name: &str) {
        self.places.push(Place { start: self.xml.len() as u32, name: name.to_owned() });
    }

    /// Adds a line to the XML, and one to the plain text unless `plain` is empty.
    pub(super) fn add_line(&mut self, xml: &str, plain: &str) {
        self.xml.extend([xml, "\n"]);
        if !plain.is_empty() {
            self.lines.extend([plain, "\n"]);
        }
    }
}
