//! A short notation for sheets. Rows are parted by `;` and cells by `|`. A cell is a text or a formula such as
//! `=[B2]*2`, and after it `#comment`, `@style` and `~3x1` (merged over 3 columns and 1 row), in that order. A
//! covered cell ends in `~`.

use crate::support::Sandbox;
use crate::support::office::root;

pub const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";
const STYLES: &str = r##"<style:style style:name="yellow" style:family="table-cell"><style:table-cell-properties fo:background-color="#ffff00"/></style:style>
<style:style style:name="green" style:family="table-cell"><style:table-cell-properties fo:background-color="#00ff00"/></style:style>
<style:style style:name="wide" style:family="table-column"><style:table-column-properties style:column-width="5cm"/></style:style>
<style:style style:name="narrow" style:family="table-column"><style:table-column-properties style:column-width="1cm"/></style:style>
<style:style style:name="grown" style:family="table-row"><style:table-row-properties style:row-height="1cm" style:use-optimal-row-height="true"/></style:style>
<style:style style:name="low" style:family="table-row"><style:table-row-properties style:row-height="4mm" style:use-optimal-row-height="true"/></style:style>
<style:style style:name="tall" style:family="table-row"><style:table-row-properties style:row-height="2cm" style:use-optimal-row-height="false"/></style:style>"##;

fn split_off(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

fn cell(text: &str) -> String {
    let (text, span) = split_off(text, '~');
    let (text, style) = split_off(text, '@');
    let (value, note) = split_off(text, '#');
    let name = if span == Some("") { "table:covered-table-cell" } else { "table:table-cell" };
    let mut tag = style.map_or(String::new(), |style| format!(" table:style-name=\"{style}\""));
    if let Some((columns, rows)) = span.and_then(|span| span.split_once('x')) {
        tag += &format!(" table:number-columns-spanned=\"{columns}\" table:number-rows-spanned=\"{rows}\"");
    }
    let mut inner = note.map_or(String::new(), |note| {
        format!("<office:annotation><text:p>{note}</text:p></office:annotation>")
    });
    if value.starts_with('=') {
        tag += &format!(" table:formula=\"of:{}\"", value.replace('[', "[.").replace(':', ":."));
    } else if !value.is_empty() {
        tag += " office:value-type=\"string\"";
        inner += &format!("<text:p>{value}</text:p>");
    }
    format!("<{name}{tag}>{inner}</{name}>")
}

/// A flat spreadsheet with one sheet, named S.
pub fn document(sheet: &str) -> String {
    let row = |row: &str| {
        format!("<table:table-row>{}</table:table-row>", row.trim().split('|').map(cell).collect::<String>())
    };
    let rows: String = sheet.split(';').map(row).collect();
    let table = format!("<table:table table:name=\"S\"><table:table-column/>{rows}</table:table>");
    let body = format!("<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>");
    root(
        "document",
        "spreadsheet",
        &format!("<office:automatic-styles>{STYLES}</office:automatic-styles>{body}"),
    )
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    between(element.split('>').next()?, &format!(" table:{name}=\""), "\"")
}

fn repeats(element: &str, name: &str) -> usize {
    attribute(element, name).map_or(1, |count| count.parse().unwrap())
}

/// `element` is the source of a cell after its name.
fn read_cell(element: &str) -> String {
    let (note, text) = element.rsplit_once("</office:annotation>").unwrap_or(("", element));
    let formula = attribute(element, "formula").map(|formula| formula.replace("of:", "").replace('.', ""));
    let mut cell = formula.unwrap_or(between(text, "<text:p>", "<").unwrap_or_default().to_owned());
    cell.extend(between(note, "<text:p>", "<").map(|note| format!("#{note}")));
    cell.extend(attribute(element, "style-name").map(|style| format!("@{style}")));
    let span = attribute(element, "number-columns-spanned").zip(attribute(element, "number-rows-spanned"));
    cell.extend(span.map(|(columns, rows)| format!("~{columns}x{rows}")));
    cell.extend(element.starts_with("-covered").then_some('~'));
    cell
}

/// The reverse of [`document`].
pub fn read(document: &str) -> String {
    let document = document.replace("<table:covered-table-cell", "<table:table-cell-covered");
    let mut rows = Vec::new();
    for row in document.split("<table:table-row").skip(1) {
        let cells = row.split("<table:table-cell").skip(1);
        let cells: Vec<String> =
            cells.flat_map(|cell| vec![read_cell(cell); repeats(cell, "number-columns-repeated")]).collect();
        rows.extend(vec![
            cells.join("|").trim_end_matches('|').to_owned();
            repeats(row, "number-rows-repeated")
        ]);
    }
    rows.join("; ").trim_end_matches([';', ' ']).to_owned()
}

pub fn with(sheets: [&str; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(sheets.map(document));
    sandbox
}

/// The result of a clean merge.
#[track_caller]
pub fn merged(sheets: [&str; 3]) -> String {
    let sandbox = with(sheets);
    sandbox.ok(MERGE);
    read(&sandbox.read("out"))
}

/// Asserts the result, whichever of the two changed sheets is ours.
#[track_caller]
pub fn merges_to([base, one, other]: [&str; 3], expected: &str) {
    assert_eq!(merged([base, one, other]), expected);
    assert_eq!(merged([base, other, one]), expected, "with the sides swapped");
}

/// Asserts a conflict with these words, and returns the sandbox with the result.
#[track_caller]
pub fn conflicts(sheets: [&str; 3], words: &str) -> Sandbox {
    let sandbox = with(sheets);
    sandbox.sh(MERGE).exits(1).says(words);
    sandbox
}
