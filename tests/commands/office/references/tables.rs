//! The formulas and the merged cells of Writer's tables.

use super::{MERGE, assert_has, merged, table, with};
use crate::support::office::flat;

fn text(cells: &str) -> String {
    let width = cells.split("; ").next().unwrap().split(' ').count();
    flat("text", &[], &table("T", &"<table:table-column/>".repeat(width), cells))
}

fn formula(text: &str, result: u32) -> String {
    let text = text.replace('<', "&lt;").replace('>', "&gt;");
    format!(
        "<table:table-cell~table:formula=\"ooow:{text}\"~office:value=\"{result}\"><text:p>{result}</text:p></table:table-cell>"
    )
}

#[test]
fn a_formula_follows_rows_and_columns() {
    let base = text("glue 2; rope 6; total none");
    let theirs = text(&format!("glue 2; rope 6; total {}", formula("sum~<B1:B2>", 8)));
    for (ours, range) in
        [("Item Count; glue 2; rope 6; total none", "B2:B3"), ("glue a 2; rope b 6; total c none", "C1:C2")]
    {
        assert_has(&merged([base.clone(), text(ours), theirs.clone()]), &[&format!("sum &lt;{range}&gt;")]);
    }
    let theirs = text(&format!("glue 2; rope 6; total {}", formula("<B1>*2", 4)));
    with([base, text("rope 6; total none"), theirs]).sh(MERGE).exits(1).says("this formula refers to <B1>");
}

#[test]
fn a_sum_grows_by_the_rows_of_both_sides_and_its_result_is_no_edit() {
    let summed = |rows: &str, last: u32, sum| {
        text(&format!("{rows}; total {}", formula(&format!("sum~<B1:B{last}>"), sum)))
    };
    let result = merged([
        summed("glue 2; rope 6; nails 1", 3, 9),
        summed("glue 2; wax 3; rope 6; nails 1", 4, 12),
        summed("glue 2; rope 6; oil 5; nails 1", 4, 14),
    ]);
    assert_has(&result, &["sum &lt;B1:B5&gt;", "wax", "oil"]);
}

#[test]
fn merged_cells_grow_with_a_new_column_unless_that_would_hide_words() {
    let base = text("Item Count; glue 2; rope 6; total ");
    let joined = "<table:table-cell~table:number-columns-spanned=\"2\"><text:p>total</text:p></table:table-cell> <table:covered-table-cell/>";
    let theirs = text(&format!("Item Count; glue 2; rope 6; {joined}"));
    let result = merged([base.clone(), text("Item Shop Count; glue a 2; rope b 6; total  "), theirs.clone()]);
    assert!(result.contains("columns-spanned=\"3\"") && result.contains("Shop"), "{result}");

    let sandbox = with([base, text("Item Shop Count; glue a 2; rope b 6; total all "), theirs]);
    sandbox.sh(MERGE).exits(1).says("they are left unmerged");
    assert!(sandbox.read("out").contains(">all<") && !sandbox.read("out").contains("covered"));
}
