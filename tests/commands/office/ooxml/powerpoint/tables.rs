//! Tables on slides.

use super::deck::{Deck, paragraphs};
use super::{Outcome, between, clean, conflicted, text_of};

/// Rows stand between slashes, and cells between spaces. A cell `x>` spans two columns, and `<` is covered by it.
fn table(rows: &str) -> Deck {
    let cell = |text: &str| {
        let (span, text) = match text.strip_suffix('>') {
            Some(text) => (" gridSpan=\"2\"", text),
            None if text == "<" => (" hMerge=\"1\"", ""),
            None => ("", text.trim_matches('_')),
        };
        format!("<a:tc{span}><a:txBody><a:bodyPr/>{}</a:txBody></a:tc>", paragraphs(text))
    };
    let width = rows.split(" / ").next().unwrap().split(' ').count();
    let columns = format!("<a:gridCol w=\"{}\"/>", 6000 / width).repeat(width);
    let rows: String = rows
        .split(" / ")
        .map(|row| format!("<a:tr h=\"9\">{}</a:tr>", String::from_iter(row.split(' ').map(cell))))
        .collect();
    Deck::showing(&[&format!(
        r#"<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="2" name="Table 1"/><p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr><a:graphic><a:graphicData uri="table"><a:tbl><a:tblGrid>{columns}</a:tblGrid>{rows}</a:tbl></a:graphicData></a:graphic></p:graphicFrame>"#
    )])
}

/// The rows as [`table`] takes them. Each must have a cell for each column.
fn rows_of(merged: &Outcome) -> String {
    let slide = merged.slide();
    let row = |row: &str| {
        let cells = between(row, "<a:tc", "</a:tc>").into_iter().map(text_of);
        let cells: Vec<String> =
            cells.map(|text| if text.is_empty() { "_".to_owned() } else { text }).collect();
        assert_eq!(cells.len(), slide.matches("<a:gridCol").count());
        cells.join(" ")
    };
    between(&slide, "<a:tr ", "</a:tr>").into_iter().map(row).collect::<Vec<_>>().join(" / ")
}

#[test]
fn a_new_row_gets_a_cell_in_the_new_column() {
    let merged = clean(["a b / c d", "a b / x y / c d", "a p b / c q d"].map(table));
    assert_eq!(rows_of(&merged), "a p b / x _ y / c q d");
}

#[test]
fn edits_follow_their_cells_past_deleted_lines() {
    assert_eq!(
        rows_of(&clean(["a b c / d e f / g h i", "b c / h i", "a b c / d e f / g h X"].map(table))),
        "b c / h X"
    );
}

#[test]
fn each_side_fills_its_own_empty_cells() {
    assert_eq!(
        rows_of(&clean(["a b / _ _ / _ _", "a b / x _ / _ _", "a b / _ _ / _ y"].map(table))),
        "a b / x _ / _ y"
    );
}

#[test]
fn a_cell_or_a_row_that_both_sides_changed_is_a_conflict() {
    let merged = conflicted(["a b / c d", "a X / c d", "a Y / c Z"].map(table), &["X", "Y"]);
    assert_eq!((rows_of(&merged.marked), rows_of(&merged.theirs)), ("a X / c Z".into(), "a Y / c Z".into()));
    conflicted(["a b / c d / e f", "a b / p q / e f", "a b / x y / e f"].map(table), &["p", "x"]);
}

#[test]
fn a_deleted_row_that_the_other_side_edited_is_a_conflict() {
    let merged = conflicted(["a b / c d / e f", "a b / e f", "A b / c X / e f"].map(table), &["rows", "X"]);
    assert_eq!(
        (rows_of(&merged.ours), rows_of(&merged.theirs)),
        ("A b / e f".into(), "A b / c X / e f".into())
    );
}

#[test]
fn merged_cells_neither_overlap_nor_hide_new_words() {
    conflicted(["a _ _ / d e f", "a> < _ / d e f", "a _> < / d e f"].map(table), &["table"]);
    conflicted(["a _ / c d", "a> < / c d", "a new / c d"].map(table), &["new"]);
    assert_eq!(rows_of(&clean(["a _ / c d", "a> < / c d", "a _ / c d / e f"].map(table))), "a _ / c d / e f");
}

#[test]
fn a_moved_row_neither_doubles_nor_comes_back() {
    let base = "a b / c d / e f / g h / i j";
    let moved = "c d / e f / a b / g h / i j";
    conflicted([base, moved, "c d / e f / g h / i j / a b"].map(table), &["rows"]);
    conflicted([base, moved, "c d / e f / g h / i j"].map(table), &["rows"]);
    assert_eq!(
        rows_of(&clean([base, moved, "a b / c d / e f / g h / i X"].map(table))),
        "c d / e f / a b / g h / i X"
    );
}
