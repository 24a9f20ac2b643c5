//! What `diff` says about Excel workbooks.

use insta::assert_snapshot;

use super::{DRAWING, SILENCE, edited, lines, report, section, titles, titles_in, with};
use crate::support::ooxml::Package;

const MAIN: &str = "xl/workbook.xml";
const SHEET: &str = "xl/worksheets/sheet1.xml";
const BUDGET: &str = r#"<book><workbookPr/><sheets><sheet name="Budget" sheetId="1" r:id="rId1"/></sheets><definedNames><definedName name="Prices">Budget!$B$2:$B$3</definedName></definedNames><calcPr calcId="1"/></book>
<cells><sheetViews><sheetView><selection activeCell="A1"/></sheetView></sheetViews><cols><col min="1" max="1" width="20.49" customWidth="1"/></cols><sheetData>
<row r="1"><c r="A1" t="s" s="1"><v>0</v></c><c r="D1" s="2"><v>45351</v></c></row>
<row r="2"><c r="A2" t="s"><v>1</v></c><c r="B2"><v>0.1</v></c><c r="C2"><f t="shared" si="0" ref="C2:C3">B2*4</f><v>0.4</v></c></row>
<row r="3"><c r="A3" t="inlineStr"><is><t>Tape</t></is></c><c r="B3"><v>3</v></c><c r="C3"><f t="shared" si="0"/><v>12</v></c></row>
</sheetData><autoFilter ref="A1:C3"/><mergeCells><mergeCell ref="A1:B1"/></mergeCells>
<conditionalFormatting sqref="C2:C3"><cfRule type="cellIs" operator="greaterThan" dxfId="0" priority="1"><formula>10</formula></cfRule></conditionalFormatting>
<dataValidations><dataValidation type="whole" sqref="B2:B3"><formula1>0</formula1><formula2>99</formula2></dataValidation></dataValidations>
<pageMargins left="0.7"/><drawing r:id="rId3"/><tableParts><tablePart r:id="rId2"/></tableParts></cells>
<strings><si><t>Costs</t></si><si><t>Glue</t></si></strings>
<styles><fonts><font><sz val="11"/></font><font><b/><sz val="11"/></font></fonts><cellXfs><xf fontId="0"/><xf fontId="1"/><xf numFmtId="14"/></cellXfs><dxfs><dxf><font><color rgb="FFFF0000"/></font></dxf></dxfs></styles>
<notes><commentList><comment ref="A2"><text><t>Two tubes</t></text></comment></commentList></notes>
<columns><tableColumn id="1" name="Item"/></columns>
<graph><c:chart><c:plotArea><c:barChart><c:ser><c:val><c:numRef><c:f>Budget!$C$2:$C$3</c:f><c:numCache><c:pt idx="0"><c:v>0.4</c:v></c:pt></c:numCache></c:numRef></c:val></c:ser><c:axId val="123"/></c:barChart></c:plotArea></c:chart></graph>"#;
const CHART: &str = r#"xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart""#;

fn root(name: &str, inside: &str) -> String {
    format!(
        r#"<{name} xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" {DRAWING}>{inside}</{name}>"#
    )
}

fn workbook(source: &str) -> Package {
    let part = |name, of| root(name, section(source, of));
    let table = root("table", &format!("<tableColumns>{}</tableColumns>", section(source, "columns")));
    let drawing = format!(
        r#"<xdr:wsDr xmlns:xdr="http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing" {DRAWING}><xdr:oneCellAnchor><xdr:from><xdr:col>5</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>0</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from><xdr:graphicFrame><a:graphic><a:graphicData><c:chart {CHART} r:id="rId1"/></a:graphicData></a:graphic></xdr:graphicFrame></xdr:oneCellAnchor></xdr:wsDr>"#
    );
    let chart = format!("<c:chartSpace {CHART}>{}</c:chartSpace>", section(source, "graph"));
    Package::new(MAIN, "spreadsheetml.sheet.main", &part("workbook", "book"))
        .part(SHEET, "spreadsheetml.worksheet", part("worksheet", "cells"))
        .link(MAIN, "rId1", "worksheet", "worksheets/sheet1.xml")
        .part("xl/strings.xml", "spreadsheetml.sharedStrings", part("sst", "strings"))
        .link(MAIN, "rId2", "sharedStrings", "strings.xml")
        .part("xl/styles.xml", "spreadsheetml.styles", part("styleSheet", "styles"))
        .link(MAIN, "rId3", "styles", "styles.xml")
        .part("xl/comments1.xml", "spreadsheetml.comments", part("comments", "notes"))
        .link(SHEET, "rId1", "comments", "../comments1.xml")
        .part(
            "xl/table1.xml",
            "spreadsheetml.table",
            table.replacen("<table ", r#"<table displayName="Items" ref="H1:H1" "#, 1),
        )
        .link(SHEET, "rId2", "table", "../table1.xml")
        .part("xl/drawing1.xml", "drawing", drawing)
        .link(SHEET, "rId3", "drawing", "../drawing1.xml")
        .part("xl/chart1.xml", "drawingml.chart", chart)
        .link("xl/drawing1.xml", "rId1", "chart", "chart1.xml")
}

#[test]
fn each_row_is_one_line() {
    assert_snapshot!(lines(&workbook(BUDGET)), @r#"
    == Budget ⟦left margin 1.78cm⟧
    ⟦column A, width 20 characters⟧
    Costs |  |  | 2024-02-29 ⟦bold, merged cells 2 wide, 1 high, number format mm-dd-yy, DIGEST⟧
    Glue [comment: Two tubes] | 0.1 | =B2*4
    Tape | 3 | =B3*4
    ⟦conditional format, cells C2:C3, formula 10, style colour #ff0000, type greaterThan, cellIs⟧
    ⟦validation, cells B2:B3, formula 0, 99, type whole⟧
    ⟦filter range, cells A1:C3⟧
    ⟦chart, anchor F1, cells Budget!$C$2:$C$3, position 0cm, 0cm, type bar, DIGEST⟧
    ⟦table “Items”, cells H1:H1, columns Item, DIGEST⟧
    ⟦named range “Prices”, cells Budget!$B$2:$B$3⟧
    ⟦default cell style, size 11pt⟧
    ⟦document settings⟧
    "#);
}

#[test]
fn each_change_is_named_at_its_cell() {
    let edits = [
        ("<v>3<", "<v>5<"),
        ("Glue", "Paste"),
        ("B2*4", "B2*5"),
        ("45351", "45352.5"),
        ("<c r=\"B3\"><v>3</v>", "<c r=\"B3\" t=\"inlineStr\"><is><t>3</t></is>"),
        ("<c r=\"B3\">", "<c r=\"B3\" s=\"1\">"),
        ("\"14\"", "\"15\""),
        ("A1:B1", "A1:C1"),
        ("<row r=\"3\"", "<row hidden=\"1\" r=\"3\""),
        ("20.49", "30"),
        ("Two tubes", "One tube"),
        ("A1:C3", "A1:B3"),
        (">10<", ">20<"),
        ("FFFF0000", "FF00FF00"),
        (">99<", ">50<"),
        ("$B$2:$B$3", "$B$2"),
        ("\"Item\"", "\"Thing\""),
        ("barChart", "lineChart"),
        ("$C$2:$C$3", "$B$2:$B$3"),
        ("\"0.7\"", "\"1\""),
        ("sheetId=", "state=\"hidden\" sheetId="),
        ("<autoFilter", "<sheetProtection sheet=\"1\"/><autoFilter"),
        ("<autoFilter", "<novelty/><autoFilter"),
        ("calcId=", "calcMode=\"manual\" calcId="),
    ];
    assert_snapshot!(report(workbook, BUDGET, &edits), @r#"
    Budget.B3: 3 → 5
    Budget.A2: Glue → Paste
    Budget.C2: =B2*4 → =B2*5 / Budget.C3: =B3*4 → =B3*5
    Budget.D1: 2024-02-29 → 2024-03-01 12:00:00
    Budget.B3: stored as set to text
    Budget.B3: bold turned on
    Budget.D1: number format mm-dd-yy → d-mmm-yy
    Budget.A1: merged cells 2 wide, 1 high → 3 wide, 1 high
    Budget, row 3: hidden turned on
    Budget, column A: width 20 characters → 30 characters
    Budget.A2: comment changed: Two tubes → One tube
    Budget.A1:B3: filter range changed: cells A1:C3 → A1:B3
    Budget.C2:C3: conditional format changed: formula 10 → 20
    Budget.C2:C3: conditional format changed: style colour #ff0000 → colour #00ff00
    Budget.B2:B3: validation changed: formula 0, 99 → 0, 50
    named range “Prices”: cells Budget!$B$2:$B$3 → Budget!$B$2
    table “Items”: columns Item → Thing
    Budget.F1: chart changed: type bar → line
    Budget.F1: chart changed: cells Budget!$C$2:$C$3 → Budget!$B$2:$B$3
    Budget: left margin 1.78cm → 2.54cm
    Budget: hidden turned on
    Budget: protection added
    Budget: other formatting changed
    document settings: calculation set to manual
    "#);
}

#[test]
fn what_a_save_rewrites_is_no_change() {
    let edits = [
        ("<v>0.1<", "<v>0.10000000000000001<"),
        ("0.4<", "0.5<"),
        ("<f t=\"shared\" si=\"0\"/>", "<f>B3*4</f>"),
        ("activeCell=\"A1\"", "activeCell=\"C3\""),
        ("<row r=\"2\"", "<row ht=\"16\" spans=\"1:3\" r=\"2\""),
        ("priority=\"1\"", "priority=\"4\""),
        ("calcId=\"1\"", "calcId=\"2\""),
        ("\"123\"", "\"456\""),
    ];
    for (old, new) in edits {
        assert_eq!(edited(workbook, BUDGET, old, new), SILENCE, "{new}");
    }
    let renumbered = BUDGET
        .replace("<strings>", "<strings><si><t>Glue</t></si>")
        .replace("s=\"1\"><v>0<", "s=\"3\"><v>1<")
        .replace("t=\"s\"><v>1<", "t=\"s\"><v>0<")
        .replace("</cellXfs>", "<xf fontId=\"1\" applyFont=\"1\"/></cellXfs>");
    assert_eq!(titles(&workbook(BUDGET), &workbook(&renumbered)), SILENCE);
    let with_areas = |areas| workbook(&BUDGET.replace("\"B2:B3\"", areas));
    assert_eq!(titles(&with_areas("\"B2 B3\""), &with_areas("\"B3 B2\"")), SILENCE);
    let rounded = workbook(&BUDGET.replace("20.49", "20.71"));
    assert_eq!(titles_in(&with(&workbook(BUDGET), &rounded)), SILENCE);
}

#[test]
fn references_that_followed_an_inserted_row_and_a_renamed_sheet_are_no_change() {
    let moved = ["A3", "B3", "C3", "$3"]
        .iter()
        .fold(BUDGET.to_owned(), |source, cell| source.replace(cell, &cell.replace('3', "4")));
    let inserted = r#"<row r="3"><c r="A3" t="inlineStr"><is><t>String</t></is></c></row><row r="4">"#;
    let new = moved.replace("<row r=\"3\">", inserted).replace("Budget", "Plan");
    assert_eq!(
        titles(&workbook(BUDGET), &workbook(&new)),
        ["Plan: sheet renamed from Budget", "Plan, row 3: row added: String"]
    );
}
