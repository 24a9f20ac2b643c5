//! One side sorts or moves, and the other side's changes follow their records.

use super::notation::{MERGE, conflicts, merged, merges_to, read};

const BASE: &str = "Item|Count; Rope|6; Paint|9; Wicks|80; Bells|3";
const SORTED: &str = "Item|Count; Bells|3; Paint|9; Rope|6; Wicks|80";

#[test]
fn values_comments_formats_and_new_columns_follow_a_sort() {
    merges_to(
        [BASE, SORTED, "Item|Count|Shop; Rope#late|7|quay; Paint|9; Wicks|80@yellow; Bells|3|mill"],
        "Item|Count|Shop; Bells|3|mill; Paint|9; Rope#late|7|quay; Wicks|80@yellow",
    );
}

#[test]
fn a_sort_meets_inserted_deleted_and_appended_rows() {
    merges_to(
        [BASE, SORTED, "Item|Count; Paint|9; Wicks|80; Bells|3"],
        "Item|Count; Bells|3; Paint|9; Wicks|80",
    );
    merges_to([BASE, SORTED, &format!("{BASE}; Awl|1")], &format!("{SORTED}; Awl|1"));
    merges_to(
        [BASE, SORTED, "Item|Count; Awl|1; Rope|6; Paint|9; Wicks|80; Bells|3"],
        "Item|Count; Awl|1; Bells|3; Paint|9; Rope|6; Wicks|80",
    );
    let with_oil = "Item|Count; Bells|3; Oil|2; Paint|9; Rope|6; Wicks|80";
    conflicts([BASE, with_oil, &format!("{BASE}; Oil|2")], "both sides added this row");
}

#[test]
fn equal_rows_keep_their_order_in_a_sort() {
    merges_to(
        [
            "K|V; b|1; a|2; b|1; a|2; c|3",
            "K|V; a|2; a|2; b|1; b|1; c|3",
            "K|V; b|1; a|2; b|1#second; a|2; c|3",
        ],
        "K|V; a|2; a|2; b|1; b|1#second; c|3",
    );
    // One of the equal rows is gone, and nothing tells which.
    conflicts(
        ["K|V; d|4; b|1; a|2; b|1; c|3", "K|V; a|2; b|1; c|3; d|4", "K|V; d|4; b|1#first; a|2; b|1; c|3"],
        "deleted",
    );
}

#[test]
fn formulas_keep_their_own_row_and_their_whole_range() {
    merges_to(
        [BASE, SORTED, "Item|Count; Rope|6|=[B2]*2; Paint|9; Wicks|80; Bells|3|=[B5]*3; Sum|=SUM([B2:B5])"],
        "Item|Count; Bells|3|=[B2]*3; Paint|9; Rope|6|=[B4]*2; Wicks|80; Sum|=SUM([B2:B5])",
    );
}

#[test]
fn an_old_reference_into_sorted_rows_stays_and_a_new_one_is_a_conflict() {
    let [base, sorted] = [BASE, SORTED].map(|sheet| format!("{sheet}; ; First|=[B2]"));
    merges_to([&base, &sorted, &base.replace("|9", "|10")], &sorted.replace("|9", "|10"));
    for formula in ["=[B2]", "=SUM([B2:B3])"] {
        conflicts([BASE, SORTED, &format!("{BASE}; ; See|{formula}")], "S.B7: this formula refers to cells");
    }
}

#[test]
fn a_reference_follows_a_moved_row_or_column() {
    let moved = "Item|Count; Paint|9; Wicks|80; Bells|3; Rope|6";
    merges_to([BASE, moved, &format!("{BASE}; ; See|=[B2]")], &format!("{moved}; ; See|=[B5]"));
    merges_to(
        ["A|B|C; a|1|x; b|2|y", "A|C|B; a|x|1; b|y|2", "A|B|C; a|5|x; b|2|y; c|3|z; |=SUM([B2:B4])"],
        "A|C|B; a|x|5; b|y|2; c|z|3; ||=SUM([C2:C4])",
    );
}

#[test]
fn a_row_inserted_into_a_moved_section_goes_with_it() {
    let (base, moved) = ("North; a|1; b|2; South; c|3; d|4; e|5", "South; c|3; d|4; e|5; North; a|1; b|2");
    merges_to([base, moved, &base.replace("a|1", "a|1; x|9")], &moved.replace("a|1", "a|1; x|9"));
    conflicts([base, moved, &format!("{base}; x|9")], "cannot be matched for certain");
}

#[test]
fn cells_that_a_sort_left_out_stay_in_place() {
    merges_to(
        [
            "No|K|V; 1|c|30; 2|a|10; 3|b|20",
            "No|K|V; 1|a|10; 2|b|20; 3|c|30",
            "No|K|V; 1#top|c|31; 2|a|10; 3|b|20",
        ],
        "No|K|V; 1#top|a|10; 2|b|20; 3|c|31",
    );
    // The table beside the sorted one is the wider one.
    merges_to(
        [
            "c|30||p|q|r; a|10||s|t|u; b|20||v|w|x",
            "a|10||p|q|r; b|20||s|t|u; c|30||v|w|x",
            "c#old|30||p|Q|r; a|10||s|t|u; b|20||v|w|x",
        ],
        "a|10||p|Q|r; b|20||s|t|u; c#old|30||v|w|x",
    );
}

#[test]
fn a_change_is_a_conflict_where_it_may_mean_the_record_or_the_place() {
    conflicts(
        ["c|1|p; a|2|q; b|3|r", "a|1|p; b|2|q; c|3|r", "c#old|1|p; a|2|q; b|3|r"],
        "S.A1: ours sorted or moved only some cells of rows 1 to 3",
    );
    conflicts(
        [BASE, SORTED, &BASE.replace("Rope|6", "Rope|6||VAT")],
        "S.D2: ours sorted or moved rows 2 to 5 of the table beside",
    );
}

#[test]
fn both_sides_sort() {
    assert_eq!(
        merged([BASE, &SORTED.replace("|3", "|4"), &SORTED.replace("|6", "|7")]),
        SORTED.replace("|3", "|4").replace("|6", "|7")
    );
    let by_count = "Item|Count; Bells|3; Rope|7; Paint|9; Wicks|80";
    let sandbox = conflicts([BASE, SORTED, by_count], "both sides sorted or moved rows 3 to 4, differently");
    sandbox.sh("xmldelta resolve --list out").exits(1).says("Rope, Paint");
    sandbox.ok("xmldelta resolve --ours out");
    assert_eq!(read(&sandbox.read("out")), SORTED.replace("|6", "|7"));
    sandbox.ok(&format!("{MERGE} --favor theirs"));
    assert_eq!(read(&sandbox.read("out")), by_count);
}
