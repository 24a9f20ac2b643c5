//! What `diff` says about PowerPoint presentations.

use insta::assert_snapshot;

use super::{DRAWING, SILENCE, edited, lines, report, section};
use crate::support::ooxml::Package;

const MAIN: &str = "ppt/presentation.xml";
const TALK: &str = r#"<order><p:sldId id="256" r:id="first"/><p:sldId id="257" r:id="second"/></order>
<first><p:cSld><p:spTree>
<p:sp><p:nvSpPr><p:cNvPr id="2" name="Title 1"/><p:nvPr><p:ph type="title"/></p:nvPr></p:nvSpPr><p:txBody><a:p><a:r><a:t>Route</a:t></a:r></a:p></p:txBody></p:sp>
<p:sp><p:nvSpPr><p:cNvPr id="3" name="Start"/></p:nvSpPr><p:spPr><a:xfrm><a:off x="360000" y="720000"/><a:ext cx="1800000" cy="360000"/></a:xfrm><a:solidFill><a:srgbClr val="FF0000"/></a:solidFill></p:spPr><p:txBody><a:p><a:r><a:rPr sz="1800"/><a:t>Meet at the gate</a:t></a:r></a:p></p:txBody></p:sp>
<p:cxnSp><p:nvCxnSpPr><p:cNvPr id="4" name="Arrow"/><p:cNvCxnSpPr><a:stCxn id="3" idx="1"/></p:cNvCxnSpPr></p:nvCxnSpPr></p:cxnSp>
</p:spTree></p:cSld></first>
<second><p:cSld><p:spTree><p:graphicFrame><a:graphic><a:graphicData><a:tbl><a:tr h="360000"><a:tc><a:txBody><a:p><a:r><a:t>Rope</a:t></a:r></a:p></a:txBody></a:tc><a:tc><a:txBody><a:p><a:r><a:t>two coils</a:t></a:r></a:p></a:txBody></a:tc></a:tr></a:tbl></a:graphicData></a:graphic></p:graphicFrame></p:spTree></p:cSld></second>
<notes><p:cSld><p:spTree><p:sp><p:txBody><a:p><a:r><a:t>Speak up here</a:t></a:r></a:p></p:txBody></p:sp></p:spTree></p:cSld></notes>
<comments><p:cm authorId="0" idx="1"><p:text>Which gate?</p:text></p:cm></comments>
<layout><p:cSld name="Plain"><p:spTree><p:sp><p:txBody><a:p><a:fld id="{1}" type="datetime1"><a:t>1/2/2020</a:t></a:fld></a:p></p:txBody></p:sp></p:spTree></p:cSld></layout>
<master><p:cSld><p:bg><p:bgPr><a:solidFill><a:srgbClr val="FFFFFF"/></a:solidFill></p:bgPr></p:bg></p:cSld><p:sldLayoutIdLst><p:sldLayoutId id="9" r:id="layout"/></p:sldLayoutIdLst></master>"#;

fn root(name: &str, inside: &str) -> String {
    format!(
        r#"<p:{name} xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main" {DRAWING}>{inside}</p:{name}>"#
    )
}

fn presentation(source: &str) -> Package {
    let lists = format!(
        r#"<p:sldMasterIdLst><p:sldMasterId r:id="master"/></p:sldMasterIdLst><p:sldIdLst>{}</p:sldIdLst>"#,
        section(source, "order")
    );
    let mut package = Package::new(MAIN, "presentationml.presentation.main", &root("presentation", &lists));
    for (name, element, kind, owner) in [
        ("first", "sld", "slide", MAIN),
        ("second", "sld", "slide", MAIN),
        ("master", "sldMaster", "slideMaster", MAIN),
        ("layout", "sldLayout", "slideLayout", "ppt/master.xml"),
        ("notes", "notes", "notesSlide", "ppt/first.xml"),
        ("comments", "cmLst", "comments", "ppt/first.xml"),
    ] {
        let content = root(element, section(source, name));
        package = package.part(&format!("ppt/{name}.xml"), &format!("presentationml.{kind}"), content);
        package = package.link(owner, name, kind, &format!("{name}.xml"));
    }
    package.link("ppt/first.xml", "layout", "slideLayout", "layout.xml")
}

#[test]
fn each_slide_has_a_heading_and_each_shape_a_line() {
    assert_snapshot!(lines(&presentation(TALK)), @r#"
    == slide 1 “Route” ⟦layout “Plain”⟧
    ⟦shape, name Title 1, placeholder title⟧
    Route
    ⟦shape, fill #ff0000, height 1cm, name Start, position 1cm, 2cm, width 5cm⟧
    Meet at the gate ⟦size 18pt, DIGEST⟧
    ⟦connector, name Arrow, start “Start” at point 1⟧
    -- notes
    Speak up here
    [comment: Which gate?]
    == slide 2
    Rope | two coils ⟦height 1cm⟧
    == master slide ⟦background #ffffff⟧
    == layout “Plain”
    [date] ⟦DIGEST⟧
    ⟦document settings⟧
    "#);
}

#[test]
fn each_change_is_named_at_its_slide() {
    let edits = [
        ("the gate", "the desk"),
        ("\"1800\"", "\"2400\""),
        ("x=\"360000\"", "x=\"1080000\""),
        ("FF0000", "00FF00"),
        ("<a:stCxn id=\"3\"", "<a:stCxn id=\"2\""),
        ("two coils", "three coils"),
        ("Speak up", "Slow down"),
        ("Which gate?", "Which day?"),
        ("</first>", "<p:transition><p:fade/></p:transition></first>"),
        ("</p:spPr>", "<a:novelty/></p:spPr>"),
        ("FFFFFF", "EEEEEE"),
        ("datetime1", "datetime2"),
        (section(TALK, "order"), r#"<p:sldId id="257" r:id="second"/><p:sldId id="256" r:id="first"/>"#),
    ];
    assert_snapshot!(report(presentation, TALK, &edits), @r#"
    slide 1 “Route”: text changed
    slide 1 “Route”: size 18pt → 24pt, at “Meet at the gate”
    slide 1 “Route”: shape changed: position 1cm, 2cm → 3cm, 2cm, at “Meet at the gate”
    slide 1 “Route”: shape changed: fill #ff0000 → #00ff00, at “Meet at the gate”
    slide 1 “Route”, “Arrow”: connector changed: start “Start” at point 1 → “Title 1” at point 1
    slide 2, cell B1: text changed
    slide 1 “Route”, notes: text changed
    slide 1 “Route”, comment: text changed
    slide 1 “Route”: slide changed: transition set to fade
    slide 1 “Route”: shape changed: other formatting changed, at “Meet at the gate”
    master slide: background #ffffff → #eeeeee
    layout “Plain”: field changed: type datetime1 → datetime2
    slide 2 “Route”: slide moved from slide 1 “Route”
    "#);
}

#[test]
fn what_a_save_rewrites_is_no_change() {
    let edits = [
        ("1/2/2020", "3/4/2021"),
        ("{1}", "{2}"),
        ("id=\"3\"", "id=\"30\""),
        ("id=\"256\"", "id=\"300\""),
        (
            "<a:t>Route",
            "<a:rPr lang=\"en-GB\" dirty=\"0\"/><a:t>Ro</a:t></a:r><a:r><a:rPr err=\"1\"/><a:t>ute",
        ),
        ("gate</a:t></a:r>", "gate</a:t></a:r><a:endParaRPr sz=\"900\"/>"),
    ];
    for (old, new) in edits {
        assert_eq!(edited(presentation, TALK, old, new), SILENCE, "{new}");
    }
}
