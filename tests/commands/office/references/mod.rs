//! What refers to cells follows them: formulas, ranges, filters and charts.

mod names;
mod objects;
mod sheets;
mod tables;

use crate::support::Sandbox;
use crate::support::office::flat;

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";
const STOCK: &str = "Item Count; glue 2; rope 6; nails 50";

fn with(versions: [impl AsRef<[u8]>; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(versions);
    sandbox
}

/// Merges three flat files that must have no conflict.
fn merged(versions: [String; 3]) -> String {
    let sandbox = with(versions);
    sandbox.ok(MERGE);
    sandbox.read("out")
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part} is missing in {text}");
    }
}

/// Semicolons end rows, and spaces end cells. A cell that starts with `<` is taken as it is.
fn rows(cells: &str) -> String {
    let cell = |text: &str| match text.starts_with('<') {
        true => text.replace('~', " "),
        false => format!(
            "<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>"
        ),
    };
    let row = |row: &str| {
        format!("<table:table-row>{}</table:table-row>", row.split(' ').map(cell).collect::<String>())
    };
    cells.split("; ").map(row).collect()
}

/// `first` stands before the rows.
fn table(name: &str, first: &str, cells: &str) -> String {
    format!("<table:table table:name=\"{name}\">{first}{}</table:table>", rows(cells))
}

fn spreadsheet(body: &str) -> String {
    flat("spreadsheet", &[], body)
}
