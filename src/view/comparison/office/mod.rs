//! Compares two office documents in their reader's terms.
//!
//! Each document is reduced to a [`View`]: small, plain XML with elements such as `<p>` and `<slide>`, and a
//! name for each place in it. Sheets are compared on a grid, and all else as XML. Each change gets a title, such
//! as `Sheet1.B2: 10 → 12` or `“Introduction”: paragraph added`.

mod groups;
mod sheets;
mod titles;

use super::lines::by_lines;
use super::xml;
use crate::format::Format;
use crate::office::view::Shifts;
use crate::office::{OfficeError, View};
use crate::parallel;
use crate::rules::RulesFile;
use crate::view::ignore::Ignore;
use crate::view::model::{Comparison, Input, Options, Text};

/// The rules under which two views are compared.
const RULES: &str = r#"version = 1
[[dialect]]
[[dialect.rule]]
elements = ["p", "heading"]
prose = true
"#;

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
    let size = old.bytes.map_or(0, <[u8]>::len);
    match parallel::both(size, || view_of_input(old), || view_of_input(new)) {
        (Ok(Some(before)), Ok(Some(after))) => compare_views(old, new, before, after, options),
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

fn compare_views(old: Input, new: Input, before: View, after: View, options: &Options) -> Comparison {
    let options = &options.for_container();
    let rules = RulesFile::parse(RULES).unwrap_or_default();
    // A tolerance is for the values of cells. Elsewhere a view has numbers that measure nothing, such as digests.
    let ignore = Ignore { tolerances: Vec::new(), ..options.ignore.clone() };
    let outside_sheets = xml::compare(
        Input { bytes: Some(before.xml_without_sheets().as_bytes()), ..old },
        Input { bytes: Some(after.xml_without_sheets().as_bytes()), ..new },
        &Options { rules, ignore, layout: false, ..options.clone() },
    );
    let shifts = Shifts::new(&before, &after);
    let mut changes = sheets::changes(&shifts, &options.ignore);
    changes.extend(groups::titled(titles::entries(outside_sheets.changes, &shifts, &options.ignore), &after));
    changes.sort_by_key(|change| change.start().new.start);
    let note = match (changes.is_empty(), options.ignore.is_empty()) {
        (false, _) => None,
        (true, true) => Some("saved again; the text, values and formatting are unchanged".into()),
        (true, false) => Some("saved again, or only what is ignored changed".into()),
    };
    let (old, new) = (Text::new(old.name, before.xml), Text::new(new.name, after.xml));
    Comparison { old, new, differs: !changes.is_empty(), changes, note }
}
