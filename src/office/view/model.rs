//! A view as it is written, with what the comparison needs to know about each part of its XML.

use super::settings::Settings;
use super::sheet::WrittenSheet;
use super::thing::Form;
use crate::xml::Span;

/// Nothing that only a save changes is in a view.
#[derive(Default)]
pub struct View {
    /// Small, plain XML, such as `<p>Wear <bold>a sash</bold></p>`.
    pub xml: String,
    /// Plain text, with one line for each paragraph or row.
    pub lines: String,
    /// Like the two lists below, these are in the order of `xml`.
    pub(super) places: Vec<PlaceStart>,
    pub(super) tags: Vec<Tag>,
    pub(super) sheets: Vec<WrittenSheet>,
}

/// A stretch of the XML that has a name for the user. It ends where the next place starts.
pub(super) struct PlaceStart {
    pub start: u32,
    pub name: String,
}

/// A thing as it stands in the XML.
pub struct Tag {
    pub name: &'static str,
    pub form: Form,
    pub key: Option<String>,
    pub settings: Settings,
    pub start_tag: Span,
    pub whole: Span,
}

impl View {
    /// The name of the place in which a span of `xml` starts, such as `“Introduction”` or `slide 2`.
    pub fn place(&self, span: Span) -> &str {
        let started = self.places.partition_point(|place| place.start <= span.start);
        self.places[..started].last().map_or("", |place| &place.name)
    }

    /// The things that start within a span of `xml`.
    pub fn tags_in(&self, span: Span) -> &[Tag] {
        let before = |offset| self.tags.partition_point(|tag| tag.whole.start < offset);
        &self.tags[before(span.start)..before(span.end)]
    }

    /// The name of the last sheet that starts before a span. A reference without a sheet's name means this one.
    pub fn sheet_before(&self, span: Span) -> &str {
        let started = self.sheets.partition_point(|written| written.whole.start <= span.start);
        self.sheets[..started].last().map_or("", |written| &written.sheet.name)
    }

    /// The XML with spaces in place of the sheets, which are compared on a grid. No offset changes.
    pub fn xml_without_sheets(&self) -> String {
        let mut out = String::with_capacity(self.xml.len());
        for written in &self.sheets {
            out += &self.xml[out.len()..written.whole.start as usize];
            out += &" ".repeat(written.whole.len());
        }
        out += &self.xml[out.len()..];
        out
    }
}
