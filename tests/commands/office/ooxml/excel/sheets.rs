//! Sheets that are added, deleted, renamed and moved.

use super::book::*;

fn book(names: &[&str]) -> Book {
    let id = |name: &str| 1 + usize::from(name.as_bytes()[0] - b'A');
    names.iter().fold(Book::default(), |book, name| book.sheet(name, id(name), &format!("about {name}")))
}

fn local_name(sheet: usize) -> String {
    format!("<definedName name=\"Rate\" localSheetId=\"{sheet}\">5</definedName>")
}

#[test]
fn each_side_can_add_a_sheet() {
    let merged =
        clean([stock(STOCK), stock(STOCK).sheet("Shops", 2, "mill"), stock(STOCK).sheet("Rates", 2, "tax")]);
    assert_eq!(merged.tabs(), "Stock, Shops, Rates");
    assert_eq!(between(&merged.part(WORKBOOK), "sheetId=\"", "\""), ["1", "2", "3"]);
    assert_eq!([merged.rows(2), merged.rows(3)], ["mill", "tax"]);
}

#[test]
fn two_new_sheets_of_one_name_both_stay() {
    let theirs = stock(&STOCK.replace("Price", "Price||=New!A1")).sheet("New", 2, "tax");
    let merged =
        conflicted([stock(STOCK), stock(STOCK).sheet("New", 2, "mill"), theirs], "another sheet called New");
    assert_eq!(merged.tabs(), "Stock, New, New (2)");
    merged.has("sheet1", "<f>'New (2)'!A1</f>");
}

#[test]
fn a_new_formula_follows_a_renamed_sheet() {
    let with_sums = |book: Book, rows: &str| book.sheet("Sums", 2, rows);
    let ours = with_sums(Book::default().sheet("Q1", 1, STOCK), "Total");
    let merged = clean([with_sums(stock(STOCK), "Total"), ours, with_sums(stock(STOCK), "Total|=stock!B2")]);
    assert_eq!(merged.rows(2), "Total|='Q1'!B2");
}

#[test]
fn an_edit_goes_to_the_sheet_that_gave_up_its_name() {
    let ours = Book::default().sheet("Old", 1, STOCK).sheet("Stock", 2, "Item|Count|Price");
    let merged = clean([stock(STOCK), ours, stock(WITH_WAX)]);
    assert_eq!([merged.rows(1), merged.rows(2)], [WITH_WAX, "Item|Count|Price"]);
}

#[test]
fn an_edit_does_not_go_to_a_copy_that_has_the_id_of_the_sheet_by_its_position() {
    for rows in [STOCK.to_owned(), STOCK.replace("Paint", "Tar")] {
        let ours = Book::default().sheet("Backup", 1, STOCK).sheet("Stock", 2, &rows);
        let merged = clean([stock(STOCK), ours, stock(&STOCK.replace("Glue|2", "Glue|9"))]);
        assert_eq!(merged.tabs(), "Backup, Stock");
        assert_eq!([merged.rows(1), merged.rows(2)], [STOCK.to_owned(), rows.replace("Glue|2", "Glue|9")]);
    }
}

#[test]
fn an_edit_goes_to_a_renamed_sheet_whose_id_is_no_position_and_not_to_its_copy() {
    let first = |name: &str, rows: &str| Book::default().sheet(name, 4, rows);
    let ours = first("Old", STOCK).sheet("Stock", 5, STOCK);
    let merged = clean([first("Stock", STOCK), ours, first("Stock", WITH_WAX)]);
    assert_eq!([merged.rows(1), merged.rows(2)], [WITH_WAX, STOCK]);
}

#[test]
fn a_local_name_stays_with_its_sheet() {
    let merged =
        clean([book(&["A", "B", "C"]), book(&["C", "B"]), book(&["A", "B", "C"]).names(&local_name(2))]);
    assert_eq!(merged.tabs(), "C, B");
    merged.has("workbook", &local_name(0));
}

#[test]
fn two_orders_of_the_sheets_are_a_conflict() {
    let merged = conflicted(
        [book(&["A", "B", "C", "D"]), book(&["B", "C", "A", "D"]), book(&["B", "C", "D", "A"])],
        "order of the sheets",
    );
    assert_eq!(merged.tabs(), "B, C, A, D");
    assert_eq!(merged.take("theirs").tabs(), "B, C, D, A");
}

#[test]
fn a_deleted_sheet_that_the_other_side_changed_stays_until_resolved() {
    let with_notes = |rows: &str| stock(STOCK).sheet("Notes", 2, rows).names(&local_name(1));
    let merged = conflicted(
        [with_notes("early"), stock(STOCK), with_notes("late")],
        "one side deleted the sheet Notes",
    );
    merged.has("sharedStrings", "late").has("workbook", &local_name(1));
    assert_eq!(merged.take("ours").tabs(), "Stock");
    merged.lacks("workbook", "definedName").lacks("sharedStrings", "late");
}

#[test]
fn a_new_reference_to_a_deleted_sheet_is_a_conflict() {
    let with_notes = |rows: &str| stock(rows).sheet("Notes", 2, "early");
    let versions = [with_notes(STOCK), stock(STOCK), with_notes(&STOCK.replace("Price", "Price||=Notes!A1"))];
    conflicted(versions, "which was =Notes!A1").has("sheet1", "<f>#REF!</f>");
}

#[test]
fn taking_their_name_for_a_sheet_renames_it_in_formulas() {
    let named = |name: &str| Book::default().sheet(name, 1, STOCK).sheet("Sums", 2, &format!("={name}!B2"));
    let merged = conflicted(["Stock", "Store", "Shed"].map(named), "both sides renamed this sheet");
    assert_eq!([merged.take("theirs").tabs(), merged.rows(2)], ["Shed, Sums", "=Shed!B2"]);
}
