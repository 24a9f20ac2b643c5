//! The things in a spreadsheet that name cells.

use super::{MERGE, STOCK, assert_has, merged, spreadsheet, table, with};

const TITLED: &str = "Plan; Item Count; glue 2; rope 6; nails 50";

/// The sheet S, and what follows it.
fn stock(cells: &str, after: &str) -> String {
    spreadsheet(&(table("S", "", cells) + after))
}

#[test]
fn a_pivot_table_and_its_buttons_move_down() {
    let pivot = |target: &str, buttons: &str, source: &str| {
        format!(
            "<table:data-pilot-tables><table:data-pilot-table table:name=\"p\" table:target-range-address=\"{target}\" table:buttons=\"{buttons}\"><table:source-cell-range table:cell-range-address=\"{source}\"/></table:data-pilot-table></table:data-pilot-tables>"
        )
    };
    let theirs = stock(STOCK, &pivot("S.A10:S.B16", "S.A10 S.A12", "S.A1:S.B4"));
    let result = merged([stock(STOCK, ""), stock(TITLED, ""), theirs]);
    assert_has(&result, &[&pivot("S.A11:S.B17", "S.A11 S.A13", "S.A2:S.B5")]);
}

fn database(name: &str, range: &str, field: u32) -> String {
    format!(
        "<table:database-ranges><table:database-range table:name=\"{name}\" table:target-range-address=\"{range}\"><table:filter><table:filter-condition table:field-number=\"{field}\"/></table:filter><table:sort><table:sort-by table:field-number=\"{field}\"/></table:sort><table:subtotal-rules><table:subtotal-rule table:group-by-field-number=\"{field}\"/></table:subtotal-rules></table:database-range></table:database-ranges>"
    )
}

#[test]
fn a_filter_and_a_sort_keep_their_column() {
    let filtered = stock(STOCK, &database("d", "S.A1:S.B4", 1));
    for (ours, expected) in [
        ("Item Shop Count; glue a 2; rope b 6; nails c 50", database("d", "S.A1:S.C4", 2)),
        ("Shop Item Count; a glue 2; b rope 6; c nails 50", database("d", "S.B1:S.C4", 1)),
        ("Count; 2; 6; 50", database("d", "S.A1:S.A4", 0)),
    ] {
        assert_has(&merged([stock(STOCK, ""), stock(ours, ""), filtered.clone()]), &[&expected]);
    }
    let sandbox =
        with([stock(STOCK, ""), stock("Count; 2; 6; 50", ""), stock(STOCK, &database("d", "S.A1:S.B4", 0))]);
    sandbox.sh(MERGE).exits(1).says("the database range d, or its filter or sort, refers to column A");
}

#[test]
fn an_unnamed_range_gets_the_number_of_its_sheet() {
    let ours = spreadsheet(&(table("Cover", "", "Welcome") + &table("S", "", STOCK)));
    let theirs = stock(STOCK, &database("__Anonymous_Sheet_DB__0", "S.A1:S.B4", 1));
    assert_has(&merged([stock(STOCK, ""), ours, theirs]), &["__Anonymous_Sheet_DB__1"]);
}

#[test]
fn controls_links_and_print_ranges_follow_a_row_and_a_new_name() {
    let control = "<office:forms xmlns:form=\"urn:f\"><form:checkbox form:name=\"c\" form:linked-cell=\"S.B3\"/></office:forms>";
    let link =
        "<table:table-cell><text:p><text:a~xlink:href=\"#S.A4\">go</text:a></text:p></table:table-cell>";
    let theirs = table("S", control, &format!("{STOCK} {link}"))
        .replace("=\"S\"", "=\"S\" table:print-ranges=\"S.A1:S.B4\"");
    let result = merged([stock(STOCK, ""), spreadsheet(&table("T", "", TITLED)), spreadsheet(&theirs)]);
    assert_has(&result, &["linked-cell=\"T.B4\"", "href=\"#T.A5\"", "print-ranges=\"T.A2:T.B5\""]);
}

#[test]
fn the_far_corner_of_a_shape_follows_and_may_lose_its_row() {
    let shape = "<table:table-cell><draw:rect~table:end-cell-address=\"S.D3\"/></table:table-cell>";
    let theirs = stock(&STOCK.replace("Count", &format!("Count {shape}")), "");
    for (ours, corner) in [(TITLED, "S.D4"), ("Item Count; glue 2; nails 50", "S.D3")] {
        assert_has(&merged([stock(STOCK, ""), stock(ours, ""), theirs.clone()]), &[corner]);
    }
}

#[test]
fn the_condition_in_a_cells_style_follows() {
    let style = "<office:automatic-styles><style:style style:name=\"ce1\" style:family=\"table-cell\"><style:map style:condition=\"cell-content()&gt;[.$B$2]\" style:apply-style-name=\"Bad\" style:base-cell-address=\"S.B4\"/></style:style>";
    let theirs = stock(STOCK, "")
        .replace("<office:automatic-styles>", style)
        .replace("\"string\"><text:p>50", "\"string\" table:style-name=\"ce1\"><text:p>50");
    let result = merged([stock(STOCK, ""), stock(TITLED, ""), theirs]);
    assert!(result.contains("[.$B$3]") && !result.contains("[.$B$2]"), "{result}");
}

/// Each change is an author, and the number of the row that the author changed.
fn recorded(changes: &[(&str, u32)]) -> String {
    let change = |(id, (author, row)): (u32, &(&str, u32))| {
        format!(
            "<table:cell-content-change table:id=\"ct{id}\"><table:cell-address table:column=\"1\" table:row=\"{row}\" table:table=\"0\"/><office:change-info><dc:creator>{author}</dc:creator></office:change-info></table:cell-content-change>"
        )
    };
    format!(
        "<table:tracked-changes>{}</table:tracked-changes>",
        (1..).zip(changes).map(change).collect::<String>()
    )
}

#[test]
fn recorded_changes_follow_their_cells_and_get_ids_of_their_own() {
    let version =
        |changes: &[(&str, u32)], cells: &str| spreadsheet(&(recorded(changes) + &table("S", "", cells)));
    let theirs = version(&[("Tom", 3)], &STOCK.replace("50", "70"));
    let result = merged([stock(STOCK, ""), stock(TITLED, ""), theirs.clone()]);
    assert_has(&result, &[&recorded(&[("Tom", 4)])]);

    let result =
        merged([stock(STOCK, ""), version(&[("Ann", 2)], &TITLED.replace('2', "3")), theirs.clone()]);
    assert_has(&result, &[&recorded(&[("Ann", 2), ("Tom", 4)])]);

    let with_cover = spreadsheet(&(table("Cover", "", "Welcome") + &table("S", "", STOCK)));
    assert_has(&merged([stock(STOCK, ""), with_cover, theirs]), &["table:row=\"3\" table:table=\"1\""]);
}

#[test]
fn a_cell_keeps_its_validity_rule_whatever_a_save_calls_it() {
    // The rules are numbered in the order given, and each is for the cell with that word.
    let version = |words: &[&str]| {
        let (mut rules, mut sheet) = (String::new(), table("S", "", STOCK));
        for (number, word) in (1..).zip(words) {
            rules += &format!(
                "<table:content-validation table:name=\"val{number}\" table:condition=\"for {word}\"/>"
            );
            let cell = format!("><text:p>{word}<");
            sheet = sheet.replace(&cell, &format!(" table:content-validation-name=\"val{number}\"{cell}"));
        }
        spreadsheet(&format!("<table:content-validations>{rules}</table:content-validations>{sheet}"))
    };
    let result = merged([version(&["nails"]), version(&["glue", "nails"]), version(&["rope", "nails"])]);
    for word in ["glue", "rope", "nails"] {
        let name_before =
            |end: String| result.split(&end).next().unwrap().rsplit('"').next().unwrap().to_owned();
        let rule = name_before(format!("\" table:condition=\"for {word}\""));
        assert_has(&result, &[&format!("validation-name=\"{rule}\"><text:p>{word}<")]);
    }
    assert_eq!(result.matches("<table:content-validation ").count(), 3);
}

#[test]
fn a_name_for_deleted_cells_is_a_conflict_only_if_it_is_new() {
    let name = |range: &str| {
        format!(
            "<table:named-expressions><table:named-range table:name=\"Rope\" table:cell-range-address=\"{range}\"/></table:named-expressions>"
        )
    };
    let shorter = "Item Count; glue 2; nails 50";
    let sandbox = with([stock(STOCK, ""), stock(shorter, ""), stock(STOCK, &name("$S.$B$3"))]);
    sandbox.sh(MERGE).exits(1).says("the name Rope refers to S.$B$3");
    let old = name("$S.$B$3");
    let result =
        merged([stock(STOCK, &old), stock(shorter, &name("#REF!")), stock(&STOCK.replace('2', "4"), &old)]);
    assert_has(&result, &[&name("#REF!")]);
}
