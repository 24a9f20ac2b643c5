//! Changes that can be read in several ways, of which one would make a clean merge wrong.

use super::notation::{MERGE, conflicts, document, merges_to};
use crate::support::Sandbox;

const BASE: &str = "Item|Count|Price; Rope|6|2; Paint|9|12; Bells|3|7";
const WITH_OIL: &str = "Item|Count|Price; Rope|6|2; Oil|1|4; Paint|9|12; Bells|3|7";
const REFERS: &str = "this formula refers to cells";

#[test]
fn a_new_reference_to_the_last_line_conflicts_with_its_deletion() {
    let without_prices = "Item|Count; Rope|6; Paint|9; Bells|3";
    conflicts([BASE, without_prices, &format!("{BASE}; ; Sum|=SUM([C2:C4])")], REFERS);
    conflicts([BASE, &BASE.replace("; Bells|3|7", ""), &BASE.replace("Price", "Price||=[C4]")], REFERS);
    merges_to(
        [BASE, without_prices, &format!("{BASE}; ; Sum|=SUM([B2:B4])")],
        &format!("{without_prices}; ; Sum|=SUM([B2:B4])"),
    );
}

#[test]
fn a_new_reference_conflicts_with_a_cell_that_was_cut_and_pasted_but_not_with_one_that_was_cleared() {
    let [base, pasted, cleared] = ["Rate|19", "Rate||19", "Rate"].map(|rate| format!("{rate}; {BASE}"));
    let with_tax = |sheet: &str| sheet.replace("6|2", "6|2|=[C3]*[B1]");
    conflicts([&base, &pasted, &with_tax(&base)], REFERS);
    merges_to([&base, &cleared, &with_tax(&base)], &with_tax(&cleared));
}

#[test]
fn a_list_that_was_numbered_anew_does_not_hand_an_edit_to_the_next_record() {
    let base = "No|Task|State; 1|Buy|open; 2|Paint|open; 3|Sell|open; 4|Rest|open";
    let inserted = "No|Task|State; 1|Buy|open; 2|Sand|open; 3|Paint|open; 4|Sell|open; 5|Rest|open";
    conflicts([base, inserted, &base.replace("Paint|open", "Paint|done")], "cannot be matched for certain");
    let deleted = "No|Task|State; 1|Buy|open; 2|Sell|open; 3|Rest|open";
    conflicts([base, deleted, &base.replace("Sell|open", "Sell|done")], "cannot be matched for certain");
    merges_to(
        [base, inserted, &base.replace("Buy|open", "Buy|done")],
        &inserted.replace("Buy|open", "Buy|done"),
    );
}

#[test]
fn a_record_that_both_sides_added_at_different_places_is_not_counted_twice() {
    conflicts([BASE, WITH_OIL, &format!("{BASE}; Oil|1|4")], "both sides added this row");
    merges_to([BASE, WITH_OIL, &WITH_OIL.replace("|3|", "|5|")], &WITH_OIL.replace("|3|", "|5|"));
}

#[test]
fn a_new_lookup_conflicts_with_a_column_that_is_inserted_into_its_range() {
    let with_units = "Item|Unit|Count|Price; Rope|m|6|2; Paint|l|9|12; Bells|box|3|7";
    let lookup = |range: &str| format!("; ; Rope|=VLOOKUP([A6],[{range}],3,0)");
    let theirs = BASE.to_owned() + &lookup("A2:C4");
    conflicts([BASE, with_units, &theirs], REFERS);
    merges_to([BASE, WITH_OIL, &theirs], &(WITH_OIL.to_owned() + &lookup("A2:C5").replace("A6", "A7")));
}

#[test]
fn a_new_array_formula_conflicts_with_a_row_that_is_inserted_into_its_area() {
    let area =
        r#"table:number-matrix-columns-spanned="1" table:number-matrix-rows-spanned="3" table:formula"#;
    let theirs = document(&BASE.replace("6|2", "6|2|=[B2:B4]*2")).replace("table:formula", area);
    for (ours, status) in [(WITH_OIL.to_owned(), 1), (format!("Stock; {BASE}"), 0)] {
        let sandbox = Sandbox::new();
        sandbox.versions([document(BASE), document(&ours), theirs.clone()]);
        sandbox.sh(MERGE).exits(status);
    }
}

#[test]
fn a_tick_that_went_to_another_cell_keeps_a_deleted_row() {
    let base = "Name|Monday|Friday; Cook|x; Steward||x";
    conflicts(
        [base, "Name|Monday|Friday; Steward||x", &base.replace("Cook|x", "Cook||x")],
        "deleted this row",
    );
}
