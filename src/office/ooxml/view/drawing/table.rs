//! The view of a table on a slide.

use super::text::paragraphs;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::values::{Measure, attribute_in_words, is_on};
use crate::office::tree::Element;
use crate::office::view::{Content, Form, SettingsBuilder, Thing};

/// The rows of an `a:tbl`. All else in it is added to `settings`.
pub fn rows(describer: Describer, table: &Element, settings: &mut SettingsBuilder) -> Vec<Content> {
    describer.add_all_but(table, &["a:tr", "a:tblGrid"], settings);
    for column in table.child("a:tblGrid").into_iter().flat_map(Element::elements) {
        let width = attribute_in_words(column, "w", column.get("w").unwrap_or_default(), Measure::Emu);
        settings.add_words("column-widths", width);
    }
    let rows = table.elements().filter(|child| child.name == "a:tr");
    (0..).zip(rows).map(|(index, element)| row(describer, element, index).into()).collect()
}

fn row(describer: Describer, element: &Element, index: u32) -> Thing {
    let cells = element.elements().filter(|child| child.name == "a:tc");
    let cells =
        (0..).zip(cells).map(|(column, element)| cell(describer, element).in_table_at(column, index).into());
    Thing::new("row", Form::Row, describer.settings_but(element, &["a:tc"]).build()).holding(cells.collect())
}

fn cell(describer: Describer, element: &Element) -> Thing {
    let mut settings =
        describer.settings_but(element, &["a:txBody", "gridSpan", "rowSpan", "hMerge", "vMerge"]);
    settings.add_merged_cells(element.count("gridSpan"), element.count("rowSpan"));
    let content = element.child("a:txBody").map(|body| paragraphs(describer, body, &mut settings));
    let is_covered = ["hMerge", "vMerge"].iter().any(|name| element.get(name).is_some_and(is_on));
    Thing::block(if is_covered { "covered-cell" } else { "cell" }, settings.build())
        .holding(content.unwrap_or_default())
}
