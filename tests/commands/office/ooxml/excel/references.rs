//! What refers to cells follows the rows and columns that the other side inserted or deleted.

use super::book::*;

const WITH_SHOP: &str = "Item|Shop|Count|Price; Glue|mill|2|4; Rope|dock|6|11; Paint|quay|3|7";
const WITHOUT_ROPE: &str = "Item|Count|Price; Glue|2|4; Paint|3|7";
const DRAWING: &str = "http://schemas.openxmlformats.org/drawingml/2006";

fn against_new_row(theirs: Book) -> Merged {
    clean([stock(STOCK), stock(WITH_WAX), theirs])
}

fn validation(cells: &str, formula: &str) -> String {
    format!(
        "<dataValidation type=\"custom\" sqref=\"{cells}\"><formula1>{formula}</formula1></dataValidation>"
    )
}

fn validated(rows: &str, rules: &[(&str, &str)]) -> Book {
    let rules = String::from_iter(rules.iter().map(|(cells, formula)| validation(cells, formula)));
    stock(rows).with(&format!("<dataValidations>{rules}</dataValidations>"))
}

#[test]
fn only_the_references_of_a_formula_change() {
    for (typed, merged) in [
        ("SUM(B2:B4)+$C$3", "SUM(B2:B5)+$C$4"),
        ("LOG10(B3)+1E3+SUM(B:B,3:4)", "LOG10(B4)+1E3+SUM(B:B,4:5)"),
        ("IF(ISNA(#N/A),\"B3 \"\"B3\"\"\",Stock!B3)", "IF(ISNA(#N/A),\"B3 \"\"B3\"\"\",Stock!B4)"),
        ("[1]Stock!B3+'[1]B3 x'!B3+Other[B3]+B3_rate+B3", "[1]Stock!B3+'[1]B3 x'!B3+Other[B3]+B3_rate+B4"),
    ] {
        let theirs = stock(&STOCK.replace("Price", &format!("Price||={typed}")));
        against_new_row(theirs).has("sheet1", &format!("<f>{merged}</f>"));
    }
}

#[test]
fn a_new_reference_to_a_deleted_row_is_a_conflict() {
    let theirs = STOCK.replace("Price", "Price||=B3*2");
    conflicted([STOCK, WITHOUT_ROPE, &theirs].map(stock), "which was =B3*2").has("sheet1", "<f>#REF!*2</f>");
}

#[test]
fn a_new_lookup_by_the_number_of_a_column_that_moved_is_a_conflict() {
    conflicted(
        [STOCK, WITH_SHOP, &format!("{STOCK};;=VLOOKUP(A3,A2:C4,3)")].map(stock),
        "which was =VLOOKUP(A3,A2:C4,3)",
    );
}

#[test]
fn what_a_sheet_has_besides_cells_follows() {
    let theirs = stock(STOCK).with(
        "<autoFilter ref=\"A1:C4\"/><mergeCells><mergeCell ref=\"D3:E4\"/></mergeCells>\
         <hyperlinks><hyperlink ref=\"A3\" location=\"Stock!C4\"/></hyperlinks><rowBreaks><brk id=\"3\" man=\"1\"/></rowBreaks>",
    );
    let merged = against_new_row(
        theirs
            .names("<definedName name=\"_xlnm.Print_Area\" localSheetId=\"0\">Stock!$A$1:$C$4</definedName>"),
    );
    for xml in
        ["<autoFilter ref=\"A1:C5\"", "ref=\"D4:E5\"", "ref=\"A4\" location=\"Stock!C5\"", "<brk id=\"4\""]
    {
        merged.has("sheet1", xml);
    }
    merged.has("workbook", "localSheetId=\"0\">Stock!$A$1:$C$5<");
}

#[test]
fn a_filter_stays_on_its_column() {
    let theirs = stock(STOCK).with("<autoFilter ref=\"A1:C4\"><filterColumn colId=\"2\"><filters><filter val=\"4\"/></filters></filterColumn></autoFilter>");
    clean([stock(STOCK), stock(WITH_SHOP), theirs]).has("sheet1", "ref=\"A1:D4\"><filterColumn colId=\"3\">");
}

#[test]
fn a_rule_whose_first_row_was_deleted_is_written_for_the_next() {
    let merged = clean([stock(STOCK), stock(WITHOUT_ROPE), validated(STOCK, &[("B3:B4", "B3=C3")])]);
    merged.has("sheet1", &validation("B3", "B3=C3"));
}

#[test]
fn the_cells_of_a_rule_merge_as_a_set() {
    let merged = clean(
        [&[("B2:B4", "B2=1")][..], &[("B2:B6", "B2=1")], &[("B3:B4", "B3=1")]]
            .map(|rules| validated(STOCK, rules)),
    );
    merged.has("sheet1", &validation("B3:B6", "B3=1"));
}

#[test]
fn two_rules_for_one_cell_are_a_conflict() {
    let merged = conflicted(
        [stock(STOCK), validated(STOCK, &[("B2:B3", "1")]), validated(STOCK, &[("B3:B4", "2")])],
        "validity rule of B3",
    );
    merged.has("sheet1", &(validation("B2:B3", "1") + &validation("B4", "2")));
    merged.take("theirs").has("sheet1", &(validation("B2", "1") + &validation("B3:B4", "2")));
}

#[test]
fn each_side_keeps_the_format_of_its_new_condition() {
    let condition = |cells: &str, font: &str| {
        let rule = "<cfRule type=\"expression\" dxfId=\"0\" priority=\"1\"><formula>TRUE</formula></cfRule>";
        stock(STOCK)
            .with(&format!("<conditionalFormatting sqref=\"{cells}\">{rule}</conditionalFormatting>"))
            .dxf(font)
    };
    let merged =
        clean([stock(STOCK), condition("B2", "<font><b/></font>"), condition("C2", "<font><i/></font>")]);
    merged.has("sheet1", "sqref=\"C2\"><cfRule type=\"expression\" dxfId=\"1\" priority=\"2\">");
    merged.has("styles", "<dxf><font><b/></font></dxf><dxf><font><i/></font></dxf>");
}

#[test]
fn a_rule_in_an_extension_follows() {
    let extension = |cells: &str, list: &str| {
        format!(
            "<extLst><ext uri=\"{{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}}\" \
             xmlns:x14=\"http://schemas.microsoft.com/office/spreadsheetml/2009/9/main\"><x14:dataValidations count=\"1\" \
             xmlns:xm=\"http://schemas.microsoft.com/office/excel/2006/main\"><x14:dataValidation type=\"list\"><x14:formula1>\
             <xm:f>Stock!{list}</xm:f></x14:formula1><xm:sqref>{cells}</xm:sqref></x14:dataValidation></x14:dataValidations></ext></extLst>"
        )
    };
    against_new_row(stock(STOCK).with(&extension("D4", "$A$2:$A$4")))
        .has("sheet1", &extension("D5", "$A$2:$A$5"));
}

#[test]
fn unknown_markup_over_moved_cells_is_a_conflict() {
    let over = |cells: &str| {
        stock(STOCK).with(&format!(
            "<extLst><ext uri=\"new\" xmlns:n=\"urn:new\"><n:glow over=\"{cells}\"/></ext></extLst>"
        ))
    };
    conflicted([stock(STOCK), stock(WITH_WAX), over("B3:B4")], "refers to B3:B4");
    against_new_row(over("B1:B2")).has("sheet1", "<n:glow over=\"B1:B2\"/>");
}

fn charted(book: Book, row: u32, cells: &str) -> Book {
    let corner = |name: &str, row: u32| {
        format!("<xdr:{name}><xdr:col>4</xdr:col><xdr:row>{row}</xdr:row></xdr:{name}>")
    };
    let drawing = format!(
        "<xdr:wsDr xmlns:xdr=\"{DRAWING}/spreadsheetDrawing\" xmlns:c=\"{DRAWING}/chart\" \
         xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><xdr:twoCellAnchor>{}{}<xdr:graphicFrame>\
         <xdr:cNvPr id=\"2\" name=\"Chart 1\"/><c:chart r:id=\"chart1\"/></xdr:graphicFrame></xdr:twoCellAnchor></xdr:wsDr>",
        corner("from", row),
        corner("to", row + 9)
    );
    let chart = format!(
        "<c:chartSpace xmlns:c=\"{DRAWING}/chart\"><c:numRef><c:f>{cells}</c:f><c:numCache>999</c:numCache></c:numRef></c:chartSpace>"
    );
    let book = book.with("<drawing r:id=\"drawing1\"/>").attach(
        "drawing",
        "xl/drawings/drawing1.xml",
        "drawing",
        &drawing,
    );
    book.part("xl/drawings/drawing1.xml", "chart", "xl/charts/chart1.xml", "drawingml.chart", &chart)
}

#[test]
fn a_chart_and_its_place_follow() {
    let merged = against_new_row(charted(stock(STOCK), 3, "Stock!$B$2:$B$4"));
    merged
        .has("chart1", "Stock!$B$2:$B$5")
        .lacks("chart1", "999")
        .has("drawing1", "<xdr:row>4<")
        .has("drawing1", "<xdr:row>13<");
}

#[test]
fn each_side_can_add_a_chart() {
    let merged = clean([
        stock(STOCK),
        charted(stock(STOCK), 3, "Stock!$B$2:$B$4"),
        charted(stock(STOCK), 20, "Stock!$C$2:$C$4"),
    ]);
    merged
        .has("charts/", "$B$2")
        .has("charts/", "$C$2")
        .has("drawing1", "id=\"2\"")
        .has("drawing1", "id=\"3\"");
}

#[test]
fn a_removed_chart_that_the_other_side_changed_stays_until_resolved() {
    let versions = [
        charted(stock(STOCK), 3, "Stock!$B$2:$B$4"),
        stock(STOCK),
        charted(stock(STOCK), 3, "Stock!$C$2:$C$4"),
    ];
    conflicted(versions, "one side removed the chart Chart 1")
        .has("charts/", "$C$2")
        .take("ours")
        .lacks("charts/", "chartSpace");
}
