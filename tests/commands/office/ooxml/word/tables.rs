//! Rows, columns and cells.

use super::{between, clean, conflicted, paragraphs, words_in};

/// Rows end at `/` and cells at a space. A cell that starts with `+` covers two columns.
fn table(rows: &str) -> String {
    let cell = |words: &str| match words.strip_prefix('+') {
        Some(words) => {
            format!("<w:tc><w:tcPr><w:gridSpan w:val=\"2\"/></w:tcPr>{}</w:tc>", paragraphs(words))
        }
        None => format!("<w:tc>{}</w:tc>", paragraphs(words)),
    };
    let row = |cells: &str| format!("<w:tr>{}</w:tr>", cells.split(' ').map(cell).collect::<String>());
    let first = rows.split('/').next().unwrap();
    let grid = "<w:gridCol/>".repeat(first.split(' ').count() + first.matches('+').count());
    let rows: String = rows.split('/').map(row).collect();
    format!("<w:tbl><w:tblPr/><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl><w:p/>")
}

fn rows_in(body: &str) -> String {
    let row =
        |cells: &str| Vec::from_iter(between(cells, "<w:tc>", "</w:tc>").into_iter().map(words_in)).join(" ");
    Vec::from_iter(between(body, "<w:tr>", "</w:tr>").into_iter().map(row)).join("/")
}

const BASE: &str = "Item Count/Glue 2/Rope 6";

#[test]
fn a_new_row_gets_a_cell_in_the_other_sides_new_column() {
    let merged = clean(
        [BASE, "Item Shop Count/Glue Mill 2/Rope Dock 6", "Item Count/Paste 2/Wax 9/Rope 6"].map(table),
    );
    assert_eq!(rows_in(&merged.body()), "Item Shop Count/Paste Mill 2/Wax  9/Rope Dock 6");
    assert_eq!(merged.body().matches("<w:gridCol").count(), 3);
}

#[test]
fn each_side_adds_a_column() {
    let merged = clean(
        [BASE, "Item Shop Count/Glue Mill 2/Rope Dock 6", "Item Count Price/Glue 2 4/Rope 6 11"].map(table),
    );
    assert_eq!(rows_in(&merged.body()), "Item Shop Count Price/Glue Mill 2 4/Rope Dock 6 11");
    assert_eq!(merged.body().matches("<w:gridCol").count(), 4);
}

#[test]
fn a_removed_column_conflicts_only_with_edits_in_it() {
    let merged = clean([BASE, "Item/Glue/Rope", "Item Count/Paste 2/Rope 6"].map(table));
    assert_eq!(rows_in(&merged.body()), "Item/Paste/Rope");
    for theirs in ["Item Count/Glue 7/Rope 6", "Item Count/Glue 2/Wax 9/Rope 6"] {
        let merged = conflicted([BASE, "Item/Glue/Rope", theirs].map(table));
        assert_eq!(rows_in(&merged.favoring("theirs")), theirs);
        assert_eq!(rows_in(&merged.favoring("ours")), "Item/Glue/Rope");
    }
}

#[test]
fn a_table_with_joined_cells_is_never_left_ragged() {
    let (base, ours) = ("+Stock/Glue 2/Rope 6", "+Stock Shop/Glue 2 Mill/Rope 6 Dock");
    let merged = conflicted([base, ours, "+Stock/Glue 2/Wax 9/Rope 6"].map(table));
    assert_eq!(merged.favoring("ours"), table(ours));
    let merged = clean([base, ours, "+Stock/Paste 2/Rope 6"].map(table));
    assert_eq!(rows_in(&merged.body()), "Stock Shop/Paste 2 Mill/Rope 6 Dock");
}

#[test]
fn a_new_row_in_a_table_that_the_other_side_split_is_to_be_checked() {
    let base = "Item Count/Glue 2/Rope 6/Paint 3/Nails 50";
    let split = table("Item Count/Glue 2/Rope 6") + &table("Paint 3/Nails 50");
    let merged = conflicted([table(base), split, table(&format!("{base}/Wax 9"))]);
    assert!(merged.part("comments").contains("split this table") && merged.words().contains("Wax"));
}

#[test]
fn new_words_are_not_hidden_in_a_cell_that_the_other_side_joined_to_the_one_above() {
    let base = table("Item Count/Glue 2/Rope ");
    let joined = |words: &str, merge: &str| {
        (
            format!("<w:tc>{}", paragraphs(words)),
            format!("<w:tc><w:tcPr>{merge}</w:tcPr>{}", paragraphs(words)),
        )
    };
    let changes = [joined("2", "<w:vMerge w:val=\"restart\"/>"), joined("", "<w:vMerge/>")];
    let ours = changes.iter().fold(base.clone(), |table, (old, new)| table.replace(old, new));
    let theirs = table("Item Count/Glue 2/Rope 6");
    assert_eq!(conflicted([&base, &ours, &theirs]).favoring("theirs"), theirs);
    clean([&base, &ours, &base.replace("Rope", "Cord")]);
}
