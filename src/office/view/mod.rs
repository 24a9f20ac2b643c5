//! An office document as its reader sees it, which is what `diff` compares.
//!
//! A suite describes a document as a tree of [`Thing`]s, each with its [`Settings`], and of [`Sheet`]s. It must
//! account for everything in the file: each element and attribute is shown, or is known to be rewritten by a
//! save, or else goes into the digest of the nearest thing. So a feature that nobody thought of is still
//! reported, as "other formatting changed". Both forms of the [`View`] are written from that one tree.

mod cells;
mod findings;
mod length;
mod lines;
mod references;
mod settings;
mod sheet;
mod shifts;
mod thing;
mod xml;

pub use cells::compare_sheets;
pub use findings::{Area, Finding, SheetChange, Tolerance};
pub use length::Unit;
pub use references::has_relative_reference;
pub use settings::{
    CONTENT, Difference, NUMBER_FORMAT, OTHER, STACKING, STORED_AS, Settings, SettingsBuilder, Value,
};
pub use sheet::{Cell, Row, Sheet};
pub use shifts::Shifts;
pub use thing::{Content, Form, Format, Place, Run, Thing};

use crate::xml::Span;

/// Nothing that only a save changes is in a view.
#[derive(Default)]
pub struct View {
    /// Small, plain XML, such as `<p>Wear <bold>a sash</bold></p>`.
    pub xml: String,
    /// Plain text, with one line for each paragraph or row.
    pub lines: String,
    /// Like the two lists below, these are in the order of `xml`.
    places: Vec<PlaceStart>,
    tags: Vec<Tag>,
    sheets: Vec<sheet::WrittenSheet>,
}

/// A stretch of the XML that has a name for the user. It ends where the next place starts.
struct PlaceStart {
    start: u32,
    name: String,
}

/// A [`Thing`] as it stands in the XML.
pub struct Tag {
    pub name: &'static str,
    pub form: Form,
    pub key: Option<String>,
    pub settings: Settings,
    pub start_tag: Span,
    pub whole: Span,
}

impl View {
    pub(super) fn of(content: Vec<Content>) -> View {
        let lines = lines::write(&content);
        View { lines, ..xml::write(content) }
    }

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

    /// The XML with spaces in place of the sheets, which [`compare_sheets`] compares. No offset changes.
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
