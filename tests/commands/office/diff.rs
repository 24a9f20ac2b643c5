//! What `diff` says about office documents.

use crate::support::Sandbox;
use crate::support::office::{package, root};

/// A flat document. `head` holds the sections before the body.
fn document(kind: &str, head: &str, body: &str) -> String {
    let prefixes = r#" xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0" xmlns:number="urn:n" xmlns:chart="urn:c" xmlns:presentation="urn:oasis:names:tc:opendocument:xmlns:presentation:1.0" xmlns:new="urn:new" office:mimetype"#;
    root("document", kind, &format!("{head}<office:body><office:{kind}>{body}</office:{kind}></office:body>"))
        .replacen(" office:mimetype", prefixes, 1)
}

fn automatic(family: &str, name: &str, content: &str) -> String {
    format!(
        r#"<office:automatic-styles><style:style style:name="{name}" style:family="{family}" style:parent-style-name="Standard">{content}</style:style></office:automatic-styles>"#
    )
}

fn with(old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("old", old);
    sandbox.write("new", new);
    sandbox
}

/// The titles of the diff, after a check that every format and textconv agree on whether the files differ.
fn titles(old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Vec<String> {
    let sandbox = with(old, new);
    let output = sandbox.sh("xmldelta diff old new").stdout;
    let is_title = |line: &&str| !line.starts_with(' ') && !line.starts_with("saved again");
    let titles: Vec<String> = output.lines().filter(is_title).map(str::to_owned).collect();
    let status = i32::from(!titles.is_empty());
    for format in ["text", "json", "html", "annotated"] {
        sandbox.sh(&format!("xmldelta diff old new --format {format}")).exits(status);
    }
    sandbox.sh("xmldelta git textconv old >a && xmldelta git textconv new >b && cmp a b").exits(status);
    titles
}

/// The titles for a document in which `old` is replaced by `new`.
fn edited(document: &str, old: &str, new: &str) -> Vec<String> {
    assert!(document.contains(old), "{old}");
    titles(document, document.replace(old, new))
}

const SILENCE: [&str; 0] = [];

#[test]
fn formatting_is_named_or_else_reported_as_other() {
    let head =
        automatic("paragraph", "P1", r#"<style:paragraph-properties fo:text-align="end" new:glow="1"/>"#);
    let text =
        document("text", &head, r#"<text:h>Plan</text:h><text:p text:style-name="P1">Bring rope.</text:p>"#);
    assert_eq!(
        edited(&text, r#""end""#, r#""center""#),
        ["“Plan”: paragraph formatted: align end → center, at “Bring rope.”"]
    );
    assert_eq!(
        edited(&text, r#"glow="1""#, r#"glow="2""#),
        ["“Plan”: paragraph formatted: other formatting changed, at “Bring rope.”"]
    );
    assert_eq!(
        edited(&text, "</office:text>", "<new:thing/></office:text>"),
        ["document settings: setting added"]
    );
}

#[test]
fn direct_formatting_counts_where_it_differs_from_the_style() {
    let text = |style_weight: &str, word: &str| {
        let named = format!(
            r#"<office:styles><style:style style:name="Body" style:family="paragraph"><style:text-properties fo:font-weight="{style_weight}"/></style:style></office:styles>"#
        );
        let head = named + &automatic("text", "T1", r#"<style:text-properties fo:font-weight="normal"/>"#);
        document(
            "text",
            &head.replace(r#" style:parent-style-name="Standard""#, ""),
            &format!(r#"<text:p text:style-name="Body">Bring {word}.</text:p>"#),
        )
    };
    let plain = r#"<text:span text:style-name="T1">rope</text:span>"#;
    assert_eq!(titles(text("normal", "rope"), text("normal", plain)), SILENCE);
    assert_eq!(titles(text("bold", "rope"), text("bold", plain)), ["text: bold turned off"]);
    assert_eq!(titles(text("normal", "rope"), text("bold", "rope")), ["style “Body”: bold turned on"]);
}

#[test]
fn what_a_save_rewrites_in_a_text_is_no_change() {
    let text = |number: u32, indent: &str| {
        let fonts = format!(
            r#"<office:font-face-decls><style:font-face style:name="Tahoma{number}" svg:font-family="Tahoma"/></office:font-face-decls>"#
        );
        let properties = format!(
            r#"<style:paragraph-properties fo:margin-left="{indent}"/><style:text-properties style:font-name="Tahoma{number}"/>"#
        );
        let body = format!(
            r##"<text:table-of-content><text:index-body><text:p><text:a xlink:href="#__RefHeading__{number}">Plan<text:tab/>{number}</text:a></text:p></text:index-body></text:table-of-content>
            <text:h><text:bookmark text:name="__RefHeading__{number}"/>Plan</text:h>
            <text:p text:style-name="P{number}">On <text:date text:date-value="200{number}-01-01">200{number}</text:date>, page <text:page-number>{number}</text:page-number>:
            <text:alphabetical-index-mark-start text:id="IMark{number}"/>rope<text:alphabetical-index-mark-end text:id="IMark{number}"/></text:p>"##
        );
        document("text", &(fonts + &automatic("paragraph", &format!("P{number}"), &properties)), &body)
    };
    assert_eq!(titles(text(2, "1in"), text(3, "2.54cm")), SILENCE);
    assert_eq!(edited(&text(2, "1in"), r#"family="Tahoma""#, r#"family="Arial""#).len(), 1);
    let fixed = |number| text(number, "1in").replace("<text:date ", r#"<text:date text:fixed="true" "#);
    assert!(!titles(fixed(2), fixed(3)).is_empty());
}

#[test]
fn a_place_is_a_page_a_note_a_cell_or_a_header() {
    let head = r#"<office:automatic-styles><style:page-layout style:name="pm1"><style:page-layout-properties fo:margin-left="2cm"/></style:page-layout></office:automatic-styles>
        <office:master-styles><style:master-page style:name="Standard" style:page-layout-name="pm1"><style:header><text:p>Draft</text:p></style:header></style:master-page></office:master-styles>"#;
    let body = "<text:p>Cover</text:p><text:p><text:soft-page-break/>Preface</text:p><text:h>Vol. 1</text:h>
        <text:p>Park here<text:note><text:note-body><text:p>It is free.</text:p></text:note-body></text:note>.</text:p>
        <table:table><table:table-row><table:table-cell><text:p>Glue</text:p></table:table-cell></table:table-row></table:table>";
    let text = document("text", head, body)
        .replace("<office:text>", r#"<office:text text:use-soft-page-breaks="true">"#);
    for (old, new, title) in [
        ("Preface", "Preface one", "page 2: text changed"),
        ("free", "cheap", "“Vol. 1”, footnote: text changed"),
        ("Glue", "Tape", "“Vol. 1”, cell A1: text changed"),
        ("Draft", "Final", "header of Standard: text changed"),
        ("2cm", "3cm", "page layout of Standard: left margin 2cm → 3cm"),
    ] {
        assert_eq!(edited(&text, old, new), [title]);
    }
}

#[test]
fn a_tracked_deletion_shows_its_text() {
    let changes = r#"<text:tracked-changes><text:changed-region text:id="c1"><text:deletion><office:change-info><dc:creator>Ann</dc:creator></office:change-info><text:p>yellow</text:p></text:deletion></text:changed-region></text:tracked-changes>"#;
    let old = document("text", "", "<text:p>Wear a yellow sash.</text:p>");
    let new = document(
        "text",
        "",
        &format!(r#"{changes}<text:p>Wear a <text:change text:change-id="c1"/> sash.</text:p>"#),
    );
    let sandbox = with(old, new);
    sandbox
        .sh("xmldelta diff old new")
        .exits(1)
        .says("tracked deletion added")
        .says(r#"<tracked-deletion by="Ann">"#)
        .says("yellow");
    sandbox.ok("xmldelta git textconv new").says("[tracked deletion: yellow]");
}

/// A sheet in which a value that starts with `=` is a formula. `after` follows the sheet.
fn spreadsheet(head: &str, rows: &[&[&str]], after: &str) -> String {
    let cell = |value: &&str| match value.starts_with('=') {
        true => format!(r#"<table:table-cell table:formula="of:{value}"/>"#),
        false => format!("<table:table-cell><text:p>{value}</text:p></table:table-cell>"),
    };
    let row = |cells: &&[&str]| {
        format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>())
    };
    let rows: String = rows.iter().map(row).collect();
    document(
        "spreadsheet",
        head,
        &format!(
            r#"<table:table table:name="S"><table:table-column table:number-columns-repeated="2"/>{rows}</table:table>{after}"#
        ),
    )
}

fn named_range(cells: &str) -> String {
    format!(
        r#"<table:named-expressions><table:named-range table:name="Counts" table:cell-range-address="{cells}"/></table:named-expressions>"#
    )
}

#[test]
fn references_that_followed_their_cells_are_no_change() {
    let old = spreadsheet(
        "",
        &[&["glue", "2"], &["rope", "6"], &["sum", "=SUM([.B1:.B2])"]],
        &named_range("$S.$B$1:.$B$2"),
    );
    let new = |sum: &str, range: &str| {
        spreadsheet("", &[&["glue", "2"], &["wax", "9"], &["rope", "6"], &["sum", sum]], &named_range(range))
    };
    let diff = |new: String| with(&old, new).sh("xmldelta diff old new").exits(1).stdout;
    let added = "S, row 2: row added: wax | 9\n";
    assert_eq!(diff(new("=SUM([.B1:.B3])", "$S.$B$1:.$B$3")), added);
    assert_eq!(
        diff(new("=SUM([.B2:.B3])", "$S.$B$3:.$B$3")),
        format!(
            "{added}S.B4: =SUM(B1:B2) → =SUM(B2:B3)\nnamed range “Counts”: cells $S.$B$1:$B$2 → $S.$B$3:$B$3\n"
        )
    );
    assert_eq!(diff(old.replace(r#""S""#, r#""T""#).replace("$S.", "$T.")), "T: sheet renamed from S\n");
}

#[test]
fn what_makes_a_cell_behave_differently_is_named() {
    let head = r#"<office:automatic-styles><number:percentage-style style:name="N1"><number:number number:decimal-places="1" number:min-integer-digits="1"/><number:text>%</number:text></number:percentage-style><style:style style:name="ce1" style:family="table-cell" style:data-style-name="N1"/></office:automatic-styles>"#;
    let rule = r#"<table:content-validations><table:content-validation table:name="val1" table:condition="of:cell-content()&gt;=5"/></table:content-validations>"#;
    let sheet = spreadsheet(head, &[&["glue", "2"], &["rope", "6"]], rule);
    let glue = "><text:p>glue";
    for (old, attribute, title) in [
        (
            " table:number-columns-repeated",
            r#" table:default-cell-style-name="ce1""#,
            "S.A1:B2: number format set to 0.0%",
        ),
        (glue, r#" table:number-columns-spanned="2""#, "S.A1: merged cells set to 2 wide, 1 high"),
        (glue, r#" table:content-validation-name="val1""#, "S.A1: validation set to cell-content()>=5"),
        (glue, r#" new:glow="1""#, "S.A1: other formatting changed"),
        ("><table:table-cell><text:p>rope", r#" table:visibility="collapse""#, "S, row 2: hidden turned on"),
        (r#" table:name="S""#, r#" table:protected="true""#, "S: protection turned on"),
    ] {
        assert_eq!(edited(&sheet, old, &format!("{attribute}{old}")), [title]);
    }
    let filter = r#"<table:database-ranges><table:database-range table:name="__Anonymous_Sheet_DB__0" table:target-range-address="S.A1:S.B2"/></table:database-ranges>"#;
    assert_eq!(
        edited(&sheet, rule, &format!("{rule}{filter}")),
        ["S.A1:B2: filter range added: cells S.A1:B2"]
    );
    let validated = sheet.replace(glue, &format!(r#" table:content-validation-name="val1"{glue}"#));
    assert_eq!(edited(&validated, "val1", "val7"), SILENCE);
}

#[test]
fn only_a_height_that_the_user_set_counts() {
    let sheet = |is_automatic: bool| {
        let head = automatic(
            "table-row",
            "ro1",
            &format!(
                r#"<style:table-row-properties style:row-height="1cm" style:use-optimal-row-height="{is_automatic}"/>"#
            ),
        );
        spreadsheet(&head, &[&["glue"]], "")
            .replace("<table:table-row>", r#"<table:table-row table:style-name="ro1">"#)
    };
    assert_eq!(edited(&sheet(true), "1cm", "2cm"), SILENCE);
    assert_eq!(edited(&sheet(false), "1cm", "2cm"), ["S, row 1: height 1cm → 2cm"]);
}

#[test]
fn shapes_and_master_slides_are_compared_and_their_ids_are_not() {
    let head = r#"<office:master-styles><style:master-page style:name="Plain"><draw:rect svg:width="3cm"/></style:master-page></office:master-styles>"#;
    let body = r#"<draw:page draw:name="page1"><draw:rect draw:id="id1" svg:x="1cm" svg:y="2cm"><text:p>Mill</text:p></draw:rect><draw:connector draw:start-shape="id1"/></draw:page>"#;
    let slides = document("presentation", head, body);
    assert_eq!(edited(&slides, "id1", "id5"), SILENCE);
    assert_eq!(
        edited(&slides, "1cm", "4cm"),
        ["slide 1: shape changed: position 1cm, 2cm → 4cm, 2cm, at “Mill”"]
    );
    assert_eq!(edited(&slides, "3cm", "5cm"), ["master slide “Plain”: shape changed: width 3cm → 5cm"]);
}

#[test]
fn a_chart_is_compared_and_its_folder_is_not() {
    let with_chart = |folder: &str, class: &str| {
        let chart = document("chart", "", &format!(r#"<chart:chart chart:class="chart:{class}"/>"#));
        let body =
            format!(r#"<text:p><draw:frame><draw:object xlink:href="./{folder}"/></draw:frame></text:p>"#);
        package(&body, &[(&format!("{folder}/content.xml"), &chart)])
    };
    assert_eq!(titles(with_chart("Object 1", "bar"), with_chart("Object 2", "bar")), SILENCE);
    assert_eq!(
        titles(with_chart("Object 1", "bar"), with_chart("Object 1", "line")),
        ["text: chart changed: type bar → line"]
    );
}

#[test]
fn styles_in_a_circle_and_huge_counts_do_no_harm() {
    let head = r#"<office:styles><style:style style:name="A" style:family="table-cell" style:parent-style-name="A"/></office:styles>
        <office:automatic-styles><number:number-style style:name="N1"><style:map style:apply-style-name="N1"/></number:number-style>
        <style:style style:name="ce1" style:family="table-cell" style:parent-style-name="A" style:data-style-name="N1"/></office:automatic-styles>"#;
    let sheet = spreadsheet(head, &[&["glue"], &["rope"]], "")
        .replace("<table:table-row>", r#"<table:table-row table:number-rows-repeated="4294967295">"#)
        .replace(
            "<table:table-cell>",
            r#"<table:table-cell table:style-name="ce1" table:number-columns-repeated="4294967295">"#,
        );
    assert_eq!(edited(&sheet, "glue", "tape"), ["S.A1:XFD1048576: glue → tape"]);
}
