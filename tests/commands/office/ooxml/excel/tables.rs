//! Tables, whose columns must agree with their cells, and the formulas that call them by name.

use super::book::*;

/// Gives the last sheet a table, whose columns are named as in `headings`.
fn with_table(book: Book, name: &str, cells: &str, headings: &str) -> Book {
    let columns = String::from_iter(
        headings.split('|').zip(1..).map(|(name, id)| format!("<tableColumn id=\"{id}\" name=\"{name}\"/>")),
    );
    let table = format!(
        "<table xmlns=\"{MAIN}\" id=\"1\" name=\"{name}\" displayName=\"{name}\" ref=\"{cells}\">\
         <autoFilter ref=\"{cells}\"/><tableColumns>{columns}</tableColumns></table>"
    );
    book.with("<tableParts><tablePart r:id=\"table1\"/></tableParts>").attach(
        "table",
        "xl/tables/table1.xml",
        "spreadsheetml.table",
        &table,
    )
}

fn table(rows: &str, cells: &str) -> Book {
    with_table(stock(rows), "Goods", cells, rows.split(';').next().unwrap())
}

fn columns(merged: &Merged) -> Vec<String> {
    between(&merged.parts("tables/"), "<tableColumn ", "/>")
        .iter()
        .map(|column| between(column, "name=\"", "\"").concat())
        .collect()
}

#[test]
fn a_table_takes_in_the_rows_that_both_sides_appended() {
    let with_row = |row: &str| table(&format!("{STOCK}; {row}"), "A1:C5");
    let merged = clean([table(STOCK, "A1:C4"), with_row("Tape|1|2"), with_row("Oil|5|9")]);
    assert_eq!(merged.rows(1), format!("{STOCK}; Tape|1|2; Oil|5|9"));
    merged.has("table1", "ref=\"A1:C6\"><autoFilter ref=\"A1:C6\"/>");
}

#[test]
fn each_side_can_add_a_column() {
    let ours = table("Item|Shop|Count|Price; Glue|mill|2|4; Rope|dock|6|11; Paint|quay|3|7", "A1:D4");
    let theirs = table("Item|Count|Price|Tax; Glue|2|4|0.1; Rope|6|11|0.2; Paint|3|7|0.3", "A1:D4");
    let merged = clean([table(STOCK, "A1:C4"), ours, theirs]);
    assert_eq!(columns(&merged), ["Item", "Shop", "Count", "Price", "Tax"]);
    assert_eq!(between(&merged.parts("tables/"), "<tableColumn id=\"", "\""), ["1", "2", "3", "4", "5"]);
    merged.has("table1", "ref=\"A1:E4\"");
}

#[test]
fn a_new_table_gets_the_columns_and_headings_of_the_other_side() {
    let ours = stock("Item||Number|Price; Glue|mill|2|4; Rope|dock|6|11; Paint|quay|3|7");
    let merged = clean([stock(STOCK), ours, table(&format!("{STOCK};;=SUM(Goods[Count])"), "A1:C4")]);
    assert_eq!(columns(&merged), ["Item", "Column1", "Number", "Price"]);
    assert!(merged.rows(1).starts_with("Item|Column1|Number|Price;"));
    merged.has("sheet1", "SUM(Goods[Number])");
}

#[test]
fn a_new_formula_follows_a_renamed_table_and_column() {
    let ours = with_table(stock(&STOCK.replace("Count", "No. #")), "Wares", "A1:C4", "Item|No. #|Price");
    let theirs = table(&format!("{STOCK};;=SUM(Goods[[#Data],[Count]:[Price]])"), "A1:C4");
    clean([table(STOCK, "A1:C4"), ours, theirs]).has("sheet1", "SUM(Wares[[#Data],[No. '#]:[Price]])");
}

#[test]
fn a_new_formula_on_a_deleted_column_is_a_conflict() {
    let ours = table("Item|Price; Glue|4; Rope|11; Paint|7", "A1:B4");
    let merged = conflicted(
        [table(STOCK, "A1:C4"), ours, table(&format!("{STOCK};;=SUM(Goods[Count])"), "A1:C4")],
        "Goods[Count]",
    );
    merged.has("sheet1", "SUM(#REF!)");
}

#[test]
fn two_new_tables_of_one_name_get_two() {
    let on_new_sheet = |name: &str| {
        with_table(
            stock(STOCK).sheet(name, 2, &format!("{name}; 1;; =SUM(Table1[{name}])")),
            "Table1",
            "A1:A2",
            name,
        )
    };
    let merged = clean([stock(STOCK), on_new_sheet("Shops"), on_new_sheet("Rates")]);
    merged
        .has("sheet2", "Table1[Shops]")
        .has("sheet3", "Table12[Rates]")
        .has("table2", "id=\"2\" name=\"Table12\"");
}

#[test]
fn taking_their_heading_renames_the_column() {
    let merged = conflicted(
        ["Count", "Number", "Amount"].map(|heading| table(&STOCK.replace("Count", heading), "A1:C4")),
        "Stock.B1",
    );
    assert_eq!(columns(merged.take("theirs")), ["Item", "Amount", "Price"]);
}
