//! Values, strings, formats and results.

use super::book::*;
use crate::support::office::part;

#[test]
fn strings_are_compared_by_their_words_and_not_by_their_index() {
    let merged = clean([STOCK, WITH_WAX, &STOCK.replace("Paint", "Varnish")].map(stock));
    assert_eq!(merged.rows(1), WITH_WAX.replace("Paint", "Varnish"));
    merged.lacks("sharedStrings", "Paint");
}

#[test]
fn a_sheet_that_only_ours_changed_keeps_its_bytes() {
    let book = |first: &str, second: &str| stock(first).sheet("Notes", 2, second);
    let merged = clean([book(STOCK, "early"), book(STOCK, "late@1").font("<b/>"), book(WITH_WAX, "early")]);
    assert_eq!(merged.rows(1), WITH_WAX);
    for name in [&sheet_part(2), "xl/styles.xml", WORKBOOK] {
        assert_eq!(Some(merged.part(name)), part(&merged.0.bytes("ours.xml"), name));
    }
}

#[test]
fn formats_merge_property_by_property() {
    let styled = |font| stock(&STOCK.replace("Rope", "Rope@1")).font(font);
    let merged = clean([stock(STOCK), styled("<i/>"), styled("<b/>")]);
    assert_eq!(merged.font_of("A3"), "<b/><i/>");
}

#[test]
fn one_index_of_a_style_can_mean_two_formats() {
    let styled = |word: &str, font| stock(&STOCK.replace(word, &format!("{word}@1"))).font(font);
    let merged = clean([stock(STOCK), styled("Glue", "<i/>"), styled("Rope", "<b/>")]);
    assert_eq!([merged.font_of("A2"), merged.font_of("A3")], ["<i/>", "<b/>"]);
}

#[test]
fn the_words_of_a_text_merge_apart_from_their_looks() {
    let bold = "<r><t>a </t></r><r><rPr><b/></rPr><t>yelow sash</t></r>";
    clean(["a yelow sash", bold, "a yellow sash"].map(stock))
        .has("sharedStrings", "<rPr><b/></rPr><t>yellow sash</t>");
}

#[test]
fn no_result_and_no_chain_of_calculation_is_left() {
    let chain = root("calcChain", "<c r=\"A1\" i=\"2\"/>");
    let book = |rows: &str| {
        stock(rows).sheet("Sums", 2, "=SUM(Stock!B2:B4)").part(
            WORKBOOK,
            "calcChain",
            "xl/calcChain.xml",
            "spreadsheetml.calcChain",
            &chain,
        )
    };
    let merged = clean([STOCK, &STOCK.replace("|2|", "|20|"), &STOCK.replace("|6|", "|60|")].map(book));
    merged.lacks("sheet", "999").has("workbook", "fullCalcOnLoad=\"1\"").lacks("calcChain", "<c");
}

#[test]
fn a_shared_formula_outlives_the_cell_that_held_its_text() {
    let (first, next) = ("<f t=\"shared\" ref=\"C1:C3\" si=\"0\">B1*$B$3</f>", "<f t=\"shared\" si=\"0\"/>");
    let merged = clean(
        [
            &format!("Glue|2|{first}; Rope|6|{next}; Paint|3|{next}"),
            &format!("Glue|2|{first}; Rope|6|{next}; Paint|4|{next}"),
            "Glue|2|=B1+1; Rope|6|=B2*$B$3; Paint|3|=B3*$B$3",
        ]
        .map(stock),
    );
    assert_eq!(merged.rows(1), "Glue|2|=B1+1; Rope|6|=B2*$B$3; Paint|4|=B3*$B$3");
}

#[test]
fn an_array_formula_moves_whole_and_loses_its_results() {
    let theirs =
        "Item|Count|Price; Glue|2|4; Rope|6|11|<f t=\"array\" ref=\"D3:D4\">B3:B4*2</f>; Paint|3|7|999";
    clean([STOCK, WITH_WAX, theirs].map(stock))
        .has("sheet1", "<f t=\"array\" ref=\"D4:D5\">B4:B5*2</f>")
        .lacks("sheet1", "999");
}

#[test]
fn an_edit_and_a_note_follow_their_row_through_a_sort() {
    let sorted = "Item|Count|Price; Rope|6|11; Paint|3|7; Glue|2|4";
    let merged =
        clean([stock(STOCK), stock(sorted), stock(&STOCK.replace("|2|", "|20|")).note("A2", "sticky")]);
    assert_eq!(merged.rows(1), sorted.replace("|2|", "|20|"));
    merged.has("comments", "ref=\"A4\"").has("vml", "<x:Row>3</x:Row>").has("sheet1", "<legacyDrawing r:id=");
}

#[test]
fn the_last_note_stays_deleted_whichever_side_deleted_it() {
    let noted = |rows| stock(rows).note("A2", "sticky");
    clean([noted(STOCK), stock(STOCK), noted(WITH_WAX)]).lacks("comments", "sticky");
    clean([noted(STOCK), noted(WITH_WAX), stock(STOCK)]).lacks("comments", "sticky");
}

#[test]
fn where_the_cursor_was_is_no_change() {
    let at = |rows: &str, cell: &str| {
        let view = format!(
            "<sheetView workbookViewId=\"0\" topLeftCell=\"{cell}\"><selection activeCell=\"{cell}\"/></sheetView>"
        );
        stock(rows).before_cells(&format!("<sheetViews>{view}</sheetViews>"))
    };
    clean([at(STOCK, "A1"), at(STOCK, "B2"), at(WITH_WAX, "C3")]).has("sheet1", "activeCell=\"B2\"");
}

#[test]
fn cells_out_of_order_are_not_merged() {
    let sandbox = clean([STOCK, WITH_WAX, STOCK].map(stock)).0;
    let odd = stock(STOCK).before_cells("<sheetData><row r=\"2\"/><row r=\"1\"/></sheetData>");
    sandbox.write("theirs.xml", odd.bytes());
    sandbox.sh(MERGE).exits(1).says("out of order");
}

#[test]
fn a_picture_in_a_cell_is_doubted_if_the_other_side_changed_the_list_of_pictures() {
    let version = |pictures: &str, cells: &str| {
        let book = stock("Pet").part(
            WORKBOOK,
            "urn:a/rdRichValue",
            "xl/richData/values.xml",
            "application/xml",
            pictures,
        );
        book.with_rows(&format!("<row r=\"2\"><c r=\"A2\" t=\"e\" vm=\"1\"><v>#VALUE!</v></c>{cells}</row>"))
    };
    let copy = "<c r=\"B2\" t=\"e\" vm=\"1\"><v>#VALUE!</v></c>";
    conflicted(
        [version("<cat/>", ""), version("<fox/>", ""), version("<cat/>", copy)],
        "this cell holds a picture",
    );
}

#[test]
fn the_box_of_a_note_is_known_whatever_its_prefixes() {
    let version = |rows: &str, cell: &str, row: u32| {
        let shape = format!(
            "<xml><a:shape xmlns:a=\"urn:schemas-microsoft-com:vml\" xmlns:b=\"urn:schemas-microsoft-com:office:excel\">\
             <b:ClientData ObjectType=\"Note\"><b:Row>{row}</b:Row><b:Column>0</b:Column></b:ClientData></a:shape></xml>"
        );
        let boxes = "application/vnd.openxmlformats-officedocument.vmlDrawing";
        stock(rows)
            .note(cell, "sticky")
            .attach("vmlDrawing", "xl/boxes.vml", boxes, &shape)
            .with("<legacyDrawing r:id=\"boxes\"/>")
    };
    let merged = clean([stock(STOCK), version(STOCK, "A3", 2), stock(WITH_WAX)]);
    assert_eq!(between(&merged.parts("vml"), ":Row>", "<").concat(), "3");
}
