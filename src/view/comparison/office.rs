//! Compares two office documents in their reader's terms.
//!
//! Each document is reduced to a [`View`]: small, plain XML with elements such as `<p>` and `<cell>`, and a
//! name for each place in it. The views are compared as XML. Then each change gets a title, such as
//! `Sheet1.B2: 10 → 12` or `“Introduction”: paragraph added`.
//!
//! No other file in `view/` calls the office code.

use super::lines::by_lines;
use super::xml;
use crate::delta::Splice;
use crate::format::Format;
use crate::office::{OfficeError, View};
use crate::rules::RulesFile;
use crate::view::model::{Change, Comparison, Input, Options, Shape, Verb};
use crate::xml::fragment;
use crate::xml::text::unescaped;

/// The rules under which two views are compared.
const RULES: &str = r#"version = 1
[[dialect]]
[[dialect.rule]]
elements = ["p", "heading"]
prose = true
[[dialect.rule]]
elements = ["sheet/row"]
text = "atomic"
"#;

/// The elements that a view has inside paragraphs, and that a title names when they come or go.
const INLINE_THINGS: [&str; 4] = ["image", "object", "comment", "footnote"];

/// How a title shows a cell that is empty or missing.
const EMPTY: &str = "(empty)";

/// An office document with one line for each paragraph or row. `None` if the file is no office document.
pub fn office_lines(bytes: &[u8]) -> Result<Option<String>, OfficeError> {
    Ok(view_of(bytes)?.map(|view| view.lines))
}

/// An office document as small, plain XML. `None` if the file is no office document.
pub fn office_xml(bytes: &[u8]) -> Result<Option<String>, OfficeError> {
    Ok(view_of(bytes)?.map(|view| view.xml))
}

fn view_of(bytes: &[u8]) -> Result<Option<View>, OfficeError> {
    Format::of(bytes).office().map(|office| office.view(bytes)).transpose()
}

pub fn compare(old: Input, new: Input, options: &Options) -> Comparison {
    let view_of_input = |input: Input| input.bytes.map_or(Ok(None), view_of);
    let unreadable = |input: Input, error: OfficeError| Comparison {
        note: Some(format!("the files differ, but {}: {error}", input.name)),
        ..by_lines(old, new, None)
    };
    match (view_of_input(old), view_of_input(new)) {
        (Ok(Some(before)), Ok(Some(after))) => compare_views(old, new, &Views { before, after }, options),
        // The file is new or deleted, so its text is listed line by line.
        (Ok(before), Ok(after)) => {
            let [before, after] =
                [&before, &after].map(|view| view.as_ref().map(|view| view.lines.as_bytes()));
            xml::compare(Input { bytes: before, ..old }, Input { bytes: after, ..new }, options)
        }
        (Err(error), _) => unreadable(old, error),
        (_, Err(error)) => unreadable(new, error),
    }
}

fn compare_views(old: Input, new: Input, views: &Views, options: &Options) -> Comparison {
    let rules = RulesFile::parse(RULES).unwrap_or_default();
    let mut comparison = xml::compare(
        Input { bytes: Some(views.before.xml.as_bytes()), ..old },
        Input { bytes: Some(views.after.xml.as_bytes()), ..new },
        &Options { rules, layout: false, ..options.clone() },
    );
    comparison.changes = comparison.changes.into_iter().filter_map(|change| views.titled(change)).collect();
    comparison.differs = !comparison.changes.is_empty();
    comparison.note = (!comparison.differs)
        .then(|| "saved again; the text, values and common formatting are unchanged".into());
    comparison
}

struct Views {
    before: View,
    after: View,
}

impl Views {
    fn texts(&self, splice: Splice) -> [&str; 2] {
        [splice.old.text(&self.before.xml), splice.new.text(&self.after.xml)]
    }

    /// Gives the change a title, and puts the names of places in place of its paths. Returns `None` if an
    /// empty cell was inserted or deleted, because no reader sees that.
    fn titled(&self, mut change: Change) -> Option<Change> {
        let old_place = self.before.place(change.scope.old);
        let place = if change.verb == Verb::Delete { old_place } else { self.after.place(change.scope.new) };
        let element = last_element(&change.path);
        let noun = if element == "p" { "paragraph" } else { element };
        let is_cell = element == "cell" && is_in_sheet(place);
        let what = match change.verb {
            // An image or object has a digest of its content in this attribute.
            Verb::Update if change.attribute.as_deref() == Some("content") => format!("{noun} replaced"),
            Verb::Update if self.is_formatting(&change) => format!("{noun} formatted"),
            Verb::Update | Verb::Insert | Verb::Delete if is_cell => {
                let [old, new] = self.texts(change.scope).map(cell_value);
                if old.is_none() && new.is_none() {
                    return None;
                }
                change.shape = Shape::TitleOnly;
                format!("{} → {}", old.as_deref().unwrap_or(EMPTY), new.as_deref().unwrap_or(EMPTY))
            }
            Verb::Update => self.thing_that_came_or_went(&change).unwrap_or_else(|| "text changed".into()),
            Verb::Insert | Verb::Wrap => format!("{noun} added"),
            Verb::Delete | Verb::Unwrap => format!("{noun} removed"),
            Verb::Move => format!("{noun} moved from {old_place}"),
            Verb::Copy => format!("{noun} copied"),
            Verb::Split => format!("{noun} split"),
            Verb::Join => format!("{noun}s joined"),
            Verb::Rename | Verb::Layout => format!("changed to {noun}"),
        };
        Some(Change {
            title: Some(format!("{place}: {what}")),
            path: place.to_owned(),
            old_path: change.old_path.is_some().then(|| old_place.to_owned()),
            ..change
        })
    }

    /// Whether an update lies within one start tag. A view keeps formatting in attributes.
    fn is_formatting(&self, change: &Change) -> bool {
        let [old, new] = self.texts(change.scope);
        old.starts_with('<')
            && change.shape == Shape::Words
            && change.marks.iter().all(|mark| !self.after.xml[mark.new.start as usize..].starts_with('<'))
            && new.matches('<').count() == 1
    }

    /// The words for an update that only adds or removes one of the [`INLINE_THINGS`].
    fn thing_that_came_or_went(&self, change: &Change) -> Option<String> {
        let [only] = change.marks[..] else { return None };
        let (xml, verb) = match self.texts(only) {
            ["", added] => (added.trim(), "added"),
            [removed, ""] => (removed.trim(), "removed"),
            _ => return None,
        };
        let tag = xml.strip_prefix('<').filter(|_| xml.ends_with('>'))?;
        INLINE_THINGS.into_iter().find(|thing| tag.starts_with(thing)).map(|thing| format!("{thing} {verb}"))
    }
}

/// The name of the last element in a path: `cell` for `/document/sheet/row[2]/cell[1]/@bold`.
fn last_element(path: &str) -> &str {
    let step = path.rsplit('/').find(|step| !step.starts_with('@')).unwrap_or_default();
    crate::xml::path::split_step(step).0
}

/// Whether a place is a cell of a spreadsheet, such as `Sheet1.B2`. A cell of a table in a text has the
/// heading above it for its place, in quotation marks.
fn is_in_sheet(place: &str) -> bool {
    !place.starts_with('“') && place.contains('.')
}

/// A cell's value, or `None` if it has none. `xml` is the whole `<cell>`, or only its content.
fn cell_value(xml: &str) -> Option<String> {
    let content = match (fragment::markup(xml).next(), xml.strip_suffix("</cell>")) {
        (Some((start_tag, _)), Some(rest)) => rest.get(start_tag.end as usize..).unwrap_or(xml),
        _ => xml,
    };
    (!content.is_empty()).then(|| unescaped(content).into_owned())
}
