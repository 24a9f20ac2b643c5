//! The redline of two documents.

use super::super::{MAIN, document, paragraph, paragraphs, plain, run, with_part};
use super::{outline, table};
use crate::support::office::part;
use crate::support::ooxml::Package;
use crate::support::{Run, Sandbox};

fn of_packages(old: Package, new: Package) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("old", old.bytes());
    sandbox.write("new", new.bytes());
    let run = sandbox.sh("xmldelta diff --format annotated old new").exits(1);
    sandbox.write("redline", &run.bytes);
    sandbox.ok("xmldelta check redline");
    run
}

/// It must say nothing, so all differences are tracked.
fn redline(old: &str, new: &str) -> Vec<u8> {
    let run = of_packages(document(old), document(new));
    assert_eq!(run.stderr, "");
    run.bytes
}

#[test]
fn words_paragraphs_and_rows_are_tracked() {
    let old = paragraphs("Bring a lamp.|It opens on Friday.") + &table("Glue,2|Rope,6") + &paragraphs("End");
    let new = paragraphs("It opens on Monday.|Prices:") + &table("Glue,3|Rope,6|Wax,9") + &paragraphs("End");
    assert_eq!(
        outline(&redline(&old, &new), MAIN),
        "[-Bring a lamp.-]-¶It opens on [-Friday-][+Monday+].+¶[+Prices:+]¶Glue¶[-2-][+3+]¶|Rope¶6¶|[+Wax+]+¶[+9+]+¶+|End¶"
    );
}

#[test]
fn formatting_is_tracked_as_formatting() {
    let version = |alignment: &str, format: &str, width: &str| {
        let cells =
            table("Glue").replace("<w:tc>", &format!("<w:tc><w:tcPr><w:tcW w:w=\"{width}\"/></w:tcPr>"));
        let text =
            paragraph(&format!("<w:jc w:val=\"{alignment}\"/>"), &[&plain("A "), &run(format, "sash")]);
        format!("{cells}{text}<w:sectPr><w:pgSz w:w=\"{width}0\"/></w:sectPr>")
    };
    let tracked = redline(&version("left", "", "900"), &version("right", "<w:b/>", "950"));
    assert_eq!(outline(&tracked, MAIN), "Glue¶|A sash¶");
    let body = part(&tracked, MAIN).unwrap();
    for name in ["rPr", "pPr", "tcPr", "sectPr"] {
        assert_eq!(body.matches(&format!("<w:{name}Change ")).count(), 1, "{name}: {body}");
    }
}

#[test]
fn a_field_is_tracked_whole_even_across_paragraphs() {
    let point = |kind: &str| format!("<w:r><w:fldChar w:fldCharType=\"{kind}\"/></w:r>");
    let contents = |last: &str| {
        let head = [
            &point("begin"),
            "<w:r><w:instrText>TOC</w:instrText></w:r>",
            &point("separate"),
            &plain("Route"),
        ];
        paragraph("", &head) + &paragraph("", &[&plain(last), &point("end")]) + &paragraphs("End")
    };
    let tracked = redline(&contents("Money"), &contents("Food"));
    assert_eq!(outline(&tracked, MAIN), "[-{Route-]-¶[-Money}-]-¶[+{Route+]+¶[+Food}+]+¶End¶");

    let simple = format!("<w:fldSimple w:instr=\"AUTHOR\">{}</w:fldSimple>", plain("Nobody"));
    let tracked = redline(&paragraph("", &[&plain("By "), &simple]), &paragraphs("By "));
    assert_eq!(outline(&tracked, MAIN).replace("-][-", ""), "By [-{Nobody}-]¶");
}

#[test]
fn a_link_and_a_content_control_hold_their_changes() {
    let link = format!("<w:hyperlink w:anchor=\"top\">{}</w:hyperlink>", plain("up"));
    let control = format!("<w:sdt><w:sdtPr/><w:sdtContent>{}</w:sdtContent></w:sdt>", plain("name"));
    let tracked =
        redline(&paragraph("", &[&plain("Go "), &link]), &paragraph("", &[&plain("Go "), &control]));
    assert_eq!(outline(&tracked, MAIN), "Go [-up-][+name+]¶");
    let body = part(&tracked, MAIN).unwrap();
    assert!(body.contains("\"top\"><w:del ") && body.contains("<w:customXmlInsRangeStart "), "{body}");
}

#[test]
fn notes_are_compared_by_their_place_and_not_by_their_numbers() {
    let noted = |notes: &[(&str, &str)]| {
        let (mut body, mut list) = (String::new(), String::new());
        for (id, (line, note)) in (1..).zip(notes) {
            body +=
                &paragraph("", &[&plain(line), &format!("<w:r><w:footnoteReference w:id=\"{id}\"/></w:r>")]);
            list += &format!("<w:footnote w:id=\"{id}\">{}</w:footnote>", paragraphs(note));
        }
        with_part(document(&body), "footnotes", &list)
    };
    let old = noted(&[("The fair", "Held yearly"), ("A mill", "Now a museum")]);
    let tracked = of_packages(old, noted(&[("A mill", "Now a school")])).bytes;
    assert_eq!(outline(&tracked, "word/footnotes.xml"), "[-Held yearly-]-¶Now a [-museum-][+school+]¶");
}

#[test]
fn the_tracked_changes_of_the_new_document_stay() {
    let typed = format!("<w:ins w:id=\"1\" w:author=\"Editor\">{}</w:ins>", plain(" at noon"));
    let tracked = redline(&paragraphs("Opens Friday"), &paragraph("", &[&plain("Closes Friday"), &typed]));
    assert_eq!(outline(&tracked, MAIN), "[-Opens-][+Closes+] Friday[+ at noon+]¶");
    assert!(part(&tracked, MAIN).unwrap().contains("w:author=\"Editor\""));
}

#[test]
fn what_cannot_be_tracked_is_said() {
    let styled = |size: &str, line: &str| {
        let style = format!("<w:style w:styleId=\"A\"><w:rPr><w:sz w:val=\"{size}\"/></w:rPr></w:style>");
        with_part(document(&paragraphs(line)), "styles", &style)
    };
    of_packages(styled("20", "Hello"), styled("24", "Welcome"))
        .says("definitions of styles or lists cannot be tracked");
}
