//! Both sides type into the empty rows or columns after a table.

use super::notation::{conflicts, merged};

const BASE: &str = "Item|Count|Cost; Rope|6|=[B2]*2; Paint|9|=[B3]*2";

#[test]
fn records_of_both_sides_stay_with_ours_first() {
    let (tape, glue) = ("Tape|2|=[B4]*2", "Glue|5|=[B4]*2");
    assert_eq!(
        merged([BASE, &format!("{BASE}; {tape}"), &format!("{BASE}; {glue}; Oil|1")]),
        format!("{BASE}; {tape}; Glue|5|=[B5]*2; Oil|1")
    );
    assert_eq!(
        merged([BASE, &format!("{BASE}; {tape}; Awl|1"), &format!("{BASE}; {tape}; Oil|1")]),
        format!("{BASE}; {tape}; Awl|1; Oil|1")
    );
}

#[test]
fn a_total_takes_in_the_records_of_both_sides() {
    let sheet = |rows: &str, last: u32| format!("K|V; a|1; b|2; {rows}; Sum|=SUM([B2:B{last}])");
    assert_eq!(merged([&sheet("; ;", 3), &sheet("c|3; ;", 4), &sheet("d|4; ;", 4)]), sheet("c|3; d|4; ", 5));
    // There is no room for both, so theirs is inserted.
    assert_eq!(merged([&sheet("", 4), &sheet("c|3", 4), &sheet("d|4", 4)]), sheet("c|3; d|4", 5));
}

#[test]
fn a_running_total_goes_on_through_both() {
    for (formula, expected) in
        [("=[C{above}]+[B{row}]", "=[C4]+[B5]"), ("=SUM([B$1:B{row}])", "=SUM([B$1:B5])")]
    {
        let at =
            |row: u32| formula.replace("{row}", &row.to_string()).replace("{above}", &(row - 1).to_string());
        let base = format!("a|1|1; b|2|{}; c|3|{}", at(2), at(3));
        let [ours, theirs] = ["d|4", "e|5"].map(|record| format!("{base}; {record}|{}", at(4)));
        assert_eq!(merged([&base, &ours, &theirs]), format!("{ours}; e|5|{expected}"));
    }
}

#[test]
fn what_is_not_a_record_of_its_own_conflicts() {
    for (ours, theirs, cell) in [
        ("Tape", "Glue", "A4"),
        ("Tape|2", "Tape|3", "B4"),
        ("Total||=SUM([C2:C3])", "Mean||=AVERAGE([C2:C3])", "C4"),
        ("Tape|2", "Total|=SUM([B2:B3])", "B4"),
        ("; Tape|2", "; Glue|5", "A5"),
    ] {
        conflicts(
            [BASE, &format!("{BASE}; {ours}"), &format!("{BASE}; {theirs}")],
            &format!("S.{cell}: both sides changed this cell"),
        );
    }
}

#[test]
fn new_columns_of_both_sides_stay_if_their_headings_differ() {
    let (base, ours) = ("K|V; a|1; b|2", "K|V|Shop; a|1|quay; b|2");
    assert_eq!(merged([base, ours, "K|V|Twice; a|1|=[B2]*2; b|2"]), "K|V|Shop|Twice; a|1|quay|=[B2]*2; b|2");
    conflicts([base, ours, "K|V|Shop; a|1|mill; b|2"], "S.C2: both sides changed this cell");
}

#[test]
fn a_row_that_both_sides_inserted_comes_once() {
    assert_eq!(merged(["a|1; z|9", "a|1; b|2; c|3; z|9", "a|1; b|2; d|4; z|9"]), "a|1; b|2; c|3; d|4; z|9");
}
