//! The names of sheets and of ranges.

use super::{MERGE, STOCK, assert_has, merged, spreadsheet, table, with};

const ORDERS: &str = "Shop Day; quay Monday; mill Friday";
const WITH_OIL: &str = "Item Count; glue 2; rope 6; nails 50; oil 1";

fn book(sheets: &[(&str, &str)]) -> String {
    spreadsheet(&sheets.iter().map(|(name, cells)| table(name, "", cells)).collect::<String>())
}

fn formula(text: &str) -> String {
    format!("<table:table-cell~table:formula=\"of:={text}\"/>")
}

/// The source of the sheet with this name.
fn sheet<'a>(document: &'a str, name: &str) -> &'a str {
    let (_, rest) = document.split_once(&format!("table:name=\"{name}\"")).unwrap();
    rest.split_once("</table:table>").unwrap().0
}

#[test]
fn changes_follow_a_sheet_whose_name_went_to_another() {
    let base = book(&[("Now", STOCK)]);
    let archived = book(&[("January", STOCK), ("Now", "Item Count")]);
    let sandbox = with([base.clone(), archived, book(&[("Now", WITH_OIL)])]);
    sandbox.sh(MERGE).exits(1).says("gave the name Now to another sheet");
    let result = sandbox.read("out");
    assert!(sheet(&result, "January").contains("oil") && !sheet(&result, "Now").contains("oil"), "{result}");

    let copied = book(&[("Copy", STOCK), ("Now", &STOCK.replace("50", "40"))]);
    assert_has(sheet(&merged([base, copied, book(&[("Now", WITH_OIL)])]), "Now"), &["oil", "40"]);
}

#[test]
fn changes_to_a_deleted_sheet_do_not_reach_the_one_that_took_its_name() {
    let theirs = book(&[("A", STOCK), ("B", &format!("{ORDERS}; farm Sunday"))]);
    let sandbox = with([book(&[("A", STOCK), ("B", ORDERS)]), book(&[("B", STOCK)]), theirs]);
    sandbox.sh(MERGE).exits(1);
    let result = sandbox.read("out");
    assert!(sheet(&result, "B_2").contains("farm") && !sheet(&result, "B").contains("farm"), "{result}");
}

#[test]
fn no_two_sheets_get_one_name() {
    let theirs = book(&[("S", &format!("{STOCK}; {}", formula("[$costs.A1]"))), ("costs", ORDERS)]);
    let sandbox = with([book(&[("S", STOCK)]), book(&[("Costs", STOCK)]), theirs]);
    sandbox.sh(MERGE).exits(1).says("so this one is now costs_2");
    let result = sandbox.read("out");
    assert_has(sheet(&result, "Costs"), &["glue", "[$costs_2.A1]"]);
    assert_has(sheet(&result, "costs_2"), &["quay"]);
}

#[test]
fn a_sheet_that_both_sides_moved_still_merges_its_cells() {
    let [a, c] = [("A", "first"), ("C", "last")];
    let ours = book(&[("B", WITH_OIL), a, c]);
    let theirs = book(&[a, c, ("B", &STOCK.replace("50", "40"))]);
    let cells = WITH_OIL.replace("50", "40");
    let sandbox = with([book(&[a, ("B", STOCK), c]), ours, theirs]);
    let tables = |sheets: [(&str, &str); 3]| sheets.map(|(name, cells)| table(name, "", cells)).concat();
    sandbox.sh(MERGE).exits(1).says("both sides changed the order of the sheets");
    sandbox.ok("xmldelta resolve --ours out");
    assert_has(&sandbox.read("out"), &[&tables([("B", &cells), a, c])]);
    sandbox.ok(&format!("{MERGE} --favor theirs"));
    assert_has(&sandbox.read("out"), &[&tables([a, c, ("B", &cells)])]);
}

#[test]
fn a_new_formula_conflicts_with_the_removal_of_a_name_that_it_uses() {
    let named = |cells: &str, name: &str| {
        let range =
            format!("<table:named-range table:name=\"{name}\" table:cell-range-address=\"$S.$B$2:.$B$4\"/>");
        spreadsheet(&format!(
            "{}<table:named-expressions>{range}</table:named-expressions>",
            table("S", "", cells)
        ))
    };
    let versions = |text: &str| {
        [
            named(STOCK, "Count"),
            named(STOCK, "Amount"),
            named(&format!("{STOCK}; {}", formula(text)), "Count"),
        ]
    };
    with(versions("SUM(count)")).sh(MERGE).exits(1).says("this formula uses a name");
    assert_has(&merged(versions("COUNT([.B2])&amp;&quot;Count&quot;")), &["Amount", "COUNT("]);
}
