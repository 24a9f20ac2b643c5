//! What `diff` says about Word documents.

use insta::assert_snapshot;

use super::{DRAWING, SILENCE, edited, lines, report, section, titles};
use crate::support::Sandbox;
use crate::support::ooxml::{Package, word_root};

const MAIN: &str = "word/document.xml";
const TEXT: &str = r#"<body>
<w:p><w:pPr><w:pStyle w:val="H1"/></w:pPr><w:r><w:t>Plan</w:t></w:r></w:p>
<w:p><w:pPr><w:jc w:val="right"/></w:pPr><w:r><w:t xml:space="preserve">Bring a </w:t></w:r><w:r><w:rPr><w:i/></w:rPr><w:t>long</w:t></w:r><w:r><w:t xml:space="preserve"> rope.</w:t></w:r><w:r><w:footnoteReference w:id="2"/></w:r><w:r><w:commentReference w:id="7"/></w:r></w:p>
<w:p><w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr><w:r><w:t>Tie the first knot</w:t></w:r></w:p>
<w:p><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr><w:hyperlink r:id="rId9"><w:r><w:t>Read the guide</w:t></w:r></w:hyperlink></w:p>
<w:tbl><w:tblGrid><w:gridCol w:w="1134"/><w:gridCol w:w="1134"/></w:tblGrid><w:tr><w:tc><w:tcPr/><w:p><w:r><w:t>Rope</w:t></w:r></w:p></w:tc><w:tc><w:p><w:r><w:t>two coils</w:t></w:r></w:p></w:tc></w:tr></w:tbl>
<w:p><w:r><w:drawing><wp:inline xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"><wp:extent cx="720000" cy="360000"/><wp:docPr id="1" name="Picture 1"/><a:graphic DRAWING><a:graphicData><pic:pic xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:blipFill><a:blip r:embed="rId8"/></pic:blipFill></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r></w:p>
<w:sectPr><w:footerReference w:type="default" r:id="rId7"/><w:pgMar w:left="1134"/></w:sectPr></body>
<styles><w:style w:type="paragraph" w:styleId="H1"><w:name w:val="heading 1"/><w:pPr><w:outlineLvl w:val="0"/></w:pPr><w:rPr><w:b/><w:sz w:val="32"/></w:rPr></w:style></styles>
<numbering><w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum>
<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num><w:num w:numId="5"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride></w:num></numbering>
<footnotes><w:footnote w:id="2"><w:p><w:r><w:t>Ask at the gate.</w:t></w:r></w:p></w:footnote></footnotes>
<comments><w:comment w:id="7" w:author="Reviewer"><w:p><w:r><w:t>How long?</w:t></w:r></w:p></w:comment></comments>
<settings><w:zoom w:percent="100"/></settings>
<footer><w:p><w:r><w:t xml:space="preserve">Page </w:t></w:r><w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>PAGE</w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r><w:r><w:t>3</w:t></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r></w:p></footer>
<address>https://example.org/knots</address><picture>first</picture><macros>old</macros><novelty>1</novelty>"#;

fn document(source: &str) -> Package {
    let mut package = Package::word(&section(source, "body").replace("DRAWING", DRAWING));
    for kind in ["styles", "numbering", "footnotes", "comments", "settings"] {
        let content = word_root(kind, section(source, kind));
        package = package.part(&format!("word/{kind}.xml"), &format!("wordprocessingml.{kind}"), content);
        package = package.link(MAIN, kind, kind, &format!("{kind}.xml"));
    }
    let id = |usual: &'static str| if source.contains(usual) { usual } else { "rId50" };
    package
        .part("word/footer1.xml", "wordprocessingml.footer", word_root("ftr", section(source, "footer")))
        .link(MAIN, "rId7", "footer", "footer1.xml")
        .part(&format!("word/media/{}.png", id("rId8")), "image/png", section(source, "picture"))
        .link(MAIN, id("rId8"), "image", &format!("media/{}.png", id("rId8")))
        .link(MAIN, "rId9", "hyperlink", section(source, "address"))
        .part("word/vbaProject.bin", "application/vnd.ms-office.vbaProject", section(source, "macros"))
        .link(MAIN, "rId10", "vbaProject", "vbaProject.bin")
        .part("word/new.xml", "application/xml", format!("<new>{}</new>", section(source, "novelty")))
        .link(MAIN, "rId11", "urn:x/novelty", "new.xml")
}

#[test]
fn each_paragraph_is_one_line() {
    assert_snapshot!(lines(&document(TEXT)), @r#"
    # Plan ⟦style Heading 1⟧
    Bring a long rope. [footnote: Ask at the gate.] [comment: How long?] ⟦align right, italic, DIGEST⟧
    - Tie the first knot ⟦list style decimal %1., DIGEST⟧
    - Read the guide ⟦list style decimal %1., link https://example.org/knots, DIGEST⟧
    ⟦table, column widths 2cm, 2cm⟧
    Rope | two coils
    [image DIGEST] ⟦DIGEST⟧
    ⟦page layout of section 1, left margin 2cm⟧
    == footer
    Page [page number] ⟦DIGEST⟧
    ⟦style “Heading 1”, bold, level 1, size 16pt⟧
    ⟦part, DIGEST⟧
    ⟦macros, DIGEST⟧
    ⟦document settings⟧
    "#);
}

#[test]
fn each_change_is_named_at_its_place() {
    let edits = [
        ("Bring a ", "Bring one "),
        ("<w:i/>", "<w:i/><w:u w:val=\"single\"/>"),
        ("\"right\"", "\"center\""),
        ("the gate", "the desk"),
        ("How long?", "How heavy?"),
        ("knots", "bends"),
        ("two coils", "three coils"),
        ("<w:tcPr/>", "<w:tcPr><w:shd w:val=\"clear\" w:fill=\"FFFF00\"/></w:tcPr>"),
        ("<picture>first", "<picture>second"),
        ("720000", "1080000"),
        ("w:left=\"1134\"", "w:left=\"2268\""),
        ("Page ", "Sheet "),
        ("\"32\"", "\"36\""),
        ("\"decimal\"", "\"upperRoman\""),
        ("<w:numPr><w:numId w:val=\"1\"/>", "<w:numPr><w:numId w:val=\"5\"/>"),
        ("<settings>", "<settings><w:trackRevisions/>"),
        ("<macros>old", "<macros>new"),
    ];
    assert_snapshot!(report(document, TEXT, &edits), @r#"
    “Plan”: text changed
    “Plan”: underline added
    “Plan”: paragraph formatted: align right → center, at “Bring a long rope.”
    “Plan”, footnote: text changed
    “Plan”, comment: text changed
    “Plan”: link https://example.org/knots → https://example.org/bends, at “Read the guide”
    “Plan”, cell B1: text changed
    “Plan”, cell A1: cell changed: background set to #ffff00, at “Rope”
    “Plan”: image replaced
    “Plan”: image changed: width 2cm → 3cm
    page layout of section 1: left margin 2cm → 4cm
    footer of section 1: text changed
    style “Heading 1”: size 16pt → 18pt
    “Plan”: paragraph formatted: list style decimal %1. → upperRoman %1., at “Tie the first knot” and 1 more
    “Plan”: paragraph formatted: first number set to 1, at “Read the guide”
    document settings: track changes turned on
    macros: macro replaced
    "#);
}

#[test]
fn what_has_no_name_is_reported_all_the_same() {
    let edits = [
        ("<w:i/>", "<w:i/><w:emboss/>"),
        ("<w:jc ", "<w:novelty w:val=\"1\"/><w:jc "),
        ("<w:t>long</w:t>", "<w:t>long</w:t><w:novelty/>"),
        ("<w:sectPr>", "<w:novelty/><w:sectPr>"),
        ("<novelty>1", "<novelty>2"),
    ];
    assert_snapshot!(report(document, TEXT, &edits), @r#"
    “Plan”: other formatting changed
    “Plan”: paragraph formatted: other formatting changed, at “Bring a long rope.”
    “Plan”: other formatting changed
    document settings: other formatting changed
    part “novelty”: part replaced
    "#);
}

#[test]
fn what_a_save_rewrites_is_no_change() {
    let edits = [
        ("<w:p>", "<w:p w:rsidR=\"00AB12CD\">"),
        (
            "<w:t>Tie the first knot",
            "<w:t>Tie the fi</w:t></w:r><w:proofErr w:type=\"spellStart\"/><w:r><w:lastRenderedPageBreak/><w:t>rst knot",
        ),
        (
            "<w:r><w:t>Rope",
            "<w:bookmarkStart w:id=\"0\" w:name=\"_GoBack\"/><w:bookmarkEnd w:id=\"0\"/><w:r><w:t>Rope",
        ),
        (
            "<w:t>Plan",
            "<w:rPr><w:b/><w:i w:val=\"0\"/><w:szCs w:val=\"20\"/><w:lang w:val=\"en-GB\"/></w:rPr><w:t>Plan",
        ),
        ("\"H1\"", "\"berschrift1\""),
        ("w:id=\"2\"", "w:id=\"3\""),
        ("w:id=\"7\"", "w:id=\"0\""),
        ("rId8", "rId50"),
        ("<w:t>3<", "<w:t>4<"),
        ("\"100\"", "\"150\""),
    ];
    for (old, new) in edits {
        assert_eq!(edited(document, TEXT, old, new), SILENCE, "{new}");
    }
    let renumbered =
        TEXT.replace("numId w:val=\"1\"", "numId w:val=\"2\"").replace("numId=\"1\"", "numId=\"2\"");
    assert_eq!(titles(&document(TEXT), &document(&renumbered)), SILENCE);
}

#[test]
fn formatting_that_undoes_the_style_counts() {
    let plain = "<w:rPr><w:b w:val=\"0\"/></w:rPr><w:t>Plan";
    assert_eq!(edited(document, TEXT, "<w:t>Plan", plain), ["“Plan”: bold turned off"]);
}

#[test]
fn tracked_changes_show_their_text() {
    let tracked = r#"<w:r><w:t xml:space="preserve">Tie the </w:t></w:r><w:del w:id="1" w:author="Reviewer"><w:r><w:delText>fir</w:delText></w:r></w:del><w:del w:id="2" w:author="Reviewer"><w:r><w:delText>st</w:delText></w:r></w:del><w:ins w:id="3" w:author="Reviewer"><w:r><w:t>last</w:t></w:r></w:ins><w:r><w:t xml:space="preserve"> knot</w:t></w:r>"#;
    let new = document(&TEXT.replace("<w:r><w:t>Tie the first knot</w:t></w:r>", tracked));
    assert_snapshot!(super::with(&document(TEXT), &new).sh("xmldelta diff old new").stdout, @r#"
    “Plan”: tracked deletion added
        Tie the {+<tracked-deletion by="Reviewer">+}first{+</tracked-deletion><tracked-insertion by="Reviewer">last</tracked-insertion>+} knot
    "#);
}

#[test]
fn a_field_without_its_end_hides_no_later_paragraph() {
    let source = TEXT.replace(
        "<w:r><w:fldChar w:fldCharType=\"end\"/></w:r></w:p>",
        "</w:p><w:p><w:r><w:t>First draft</w:t></w:r></w:p>",
    );
    assert_eq!(edited(document, &source, "First draft", "First copy"), ["footer of section 1: text changed"]);
}

#[test]
fn a_note_that_refers_to_itself_is_shown_once() {
    let source = TEXT.replace("gate.</w:t>", "gate.</w:t><w:footnoteReference w:id=\"2\"/>");
    assert_eq!(lines(&document(&source)).matches("Ask at the gate").count(), 1);
}

#[test]
fn git_shows_the_changes_of_a_document() {
    let sandbox = Sandbox::new();
    sandbox.ok("git init -q . && xmldelta install && echo '*.docx diff=xmldelta' >.gitattributes");
    sandbox.write("plan.docx", document(TEXT).bytes());
    sandbox.ok("git add . && git commit -qm First");
    sandbox.write("plan.docx", document(&TEXT.replace("two coils", "three coils")).bytes());
    assert!(sandbox.sh("git diff").stdout.contains("“Plan”, cell B1: text changed"));
    assert!(sandbox.sh("git diff --no-ext-diff").stdout.contains("\n+Rope | three coils"));
}
