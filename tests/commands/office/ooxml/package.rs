//! What the three applications share: links, content types, properties, macros, and the files that are not merged.

use crate::support::Sandbox;
use crate::support::office::part;
use crate::support::ooxml::{Package, names};

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";
const MAIN: &str = "word/document.xml";
const MACROS: &str = "http://schemas.microsoft.com/office/2006/relationships/vbaProject";
const OF_PACKAGES: &str = "http://schemas.openxmlformats.org/package/2006/relationships";

fn paragraph(text: &str) -> String {
    format!("<w:p><w:r><w:t>{text}</w:t></w:r></w:p>")
}

/// Three paragraphs, of which ours edits the first and theirs the last.
fn text(first: &str, last: &str) -> Package {
    Package::word(&[first, &paragraph("This stays as it is"), last].concat())
}

fn edited_apart() -> [Package; 3] {
    [("Friday", "mill"), ("Monday", "mill"), ("Friday", "pond")].map(|(day, place)| {
        text(&paragraph(&format!("We meet on {day}")), &paragraph(&format!("Come to the {place}")))
    })
}

fn with(versions: [Package; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(versions.map(|version| version.bytes()));
    sandbox
}

/// The versions of [`edited_apart`], each with one more part to which `owner` links.
fn with_part(owner: &str, kind: &str, name: &str, content_type: &str, contents: [&str; 3]) -> Sandbox {
    let mut contents = contents.into_iter();
    with(edited_apart().map(|version| {
        version.part(name, content_type, contents.next().unwrap()).link(
            owner,
            "rId9",
            kind,
            &format!("/{name}"),
        )
    }))
}

fn of_result(sandbox: &Sandbox, name: &str) -> String {
    part(&sandbox.bytes("out"), name).unwrap()
}

fn picture(words: &str, id: &str) -> String {
    format!(
        "<w:p><w:r><w:t>{words}</w:t></w:r><w:r><w:pict><v:shape xmlns:v=\"urn:schemas-microsoft-com:vml\">\
         <v:imagedata r:id=\"{id}\"/></v:shape></w:pict></w:r></w:p>"
    )
}

fn target_after(sandbox: &Sandbox, words: &str) -> String {
    let value = |text: &str, start: &str, name: &str| {
        let rest = text.split_once(start).unwrap().1;
        rest.split_once(&format!("{name}=\"")).unwrap().1.split('"').next().unwrap().to_owned()
    };
    let id = value(&of_result(sandbox, MAIN), words, "r:id");
    value(&of_result(sandbox, "word/_rels/document.xml.rels"), &format!("Id=\"{id}\""), "Target")
}

#[test]
fn two_new_pictures_of_one_name_and_one_id_stay_two() {
    let (first, last) = (paragraph("First"), paragraph("Last"));
    let showing = |version: Package, bytes: &str| {
        version.part("word/media/image1.png", "image/png", bytes).link(
            MAIN,
            "rId2",
            "image",
            "media/image1.png",
        )
    };
    let sandbox = with([
        text(&first, &last),
        showing(text(&picture("First", "rId2"), &last), "a cat"),
        showing(text(&first, &picture("Last", "rId2")), "a dog"),
    ]);
    sandbox.ok(MERGE);
    for (words, bytes) in [("First", "a cat"), ("Last", "a dog")] {
        assert_eq!(of_result(&sandbox, &format!("word/{}", target_after(&sandbox, words))), bytes);
    }
    assert!(
        of_result(&sandbox, "[Content_Types].xml").contains("Extension=\"png\" ContentType=\"image/png\"")
    );
    assert_eq!(names(&sandbox.bytes("out"))[0], "[Content_Types].xml");
}

#[test]
fn a_picture_that_a_save_renumbered_is_no_edit_and_goes_when_the_other_side_removes_it() {
    let version = |id: &str, file: &str, last: &str| {
        let document = text(&picture("First", id), &paragraph(last));
        document.part(&format!("word/{file}"), "image/png", "a cat").link(MAIN, id, "image", file)
    };
    let without = text(&paragraph("First"), &paragraph("Last"));
    let sandbox = with([version("rId2", "a.png", "Last"), without, version("rId7", "b.png", "Last words")]);
    sandbox.ok(MERGE);
    assert_eq!(names(&sandbox.bytes("out")), ["[Content_Types].xml", "_rels/.rels", MAIN]);
    assert!(!of_result(&sandbox, "[Content_Types].xml").contains("png"));
}

#[test]
fn words_that_look_like_a_reference_are_left_alone() {
    let words = " r:id=\"rId2\" is how it looks";
    let version = |id: &str, first: &str, last: &str| {
        let link =
            format!("<w:p><w:hyperlink r:id=\"{id}\"><w:r><w:t>{first}</w:t></w:r></w:hyperlink></w:p>");
        text(&link, &paragraph(last)).link(MAIN, id, "hyperlink", "https://example.com/")
    };
    let sandbox = with([
        version("rId3", "A site", "Last"),
        version("rId3", "A good site", "Last"),
        version("rId2", "A site", words),
    ]);
    sandbox.ok(MERGE);
    assert!(of_result(&sandbox, MAIN).contains(words));
    assert!(of_result(&sandbox, MAIN).contains("<w:hyperlink r:id=\"rId3\">"));
}

#[test]
fn markup_of_theirs_brings_its_prefix_along() {
    let [base, ours, _] = edited_apart();
    let content = part(&base.bytes(), MAIN).unwrap().replacen(
        "<w:document",
        "<w:document xmlns:new=\"urn:new\" xmlns:idle=\"urn:idle\" mc:Ignorable=\"new idle\" \
         xmlns:mc=\"http://schemas.openxmlformats.org/markup-compatibility/2006\"",
        1,
    );
    let content = content.replace("</w:body>", "<w:p><new:thing/><w:r><w:t>More</w:t></w:r></w:p></w:body>");
    let theirs = base.clone().part(MAIN, "wordprocessingml.document.main", content);
    let sandbox = with([base, ours, theirs]);
    sandbox.ok(MERGE);
    let merged = of_result(&sandbox, MAIN);
    assert!(merged.contains("xmlns:new=\"urn:new\"") && merged.contains("mc:Ignorable=\"new\""), "{merged}");
    assert!(merged.contains("<new:thing/>") && !merged.contains("idle"), "{merged}");
}

#[test]
fn properties_merge_one_by_one() {
    let properties = [("Plan", "Fair", 1), ("New plan", "Fair", 2), ("Plan", "Spring fair", 3)].map(
        |(title, subject, saves)| {
            format!(
                "<cp:coreProperties xmlns:cp=\"urn:cp\" xmlns:dc=\"urn:dc\"><dc:title>{title}</dc:title>\
             <dc:subject>{subject}</dc:subject><cp:revision>{saves}</cp:revision></cp:coreProperties>"
            )
        },
    );
    let kind = format!("{OF_PACKAGES}/metadata/core-properties");
    let contents = properties.each_ref().map(String::as_str);
    let sandbox = with_part("", &kind, "docProps/core.xml", "application/xml", contents);
    sandbox.ok(MERGE);
    let merged = of_result(&sandbox, "docProps/core.xml");
    assert!([">New plan<", ">Spring fair<", ">2<"].iter().all(|value| merged.contains(value)), "{merged}");
}

#[test]
fn macros_that_both_sides_changed_conflict_and_can_be_taken_from_either() {
    let name = "word/vbaProject.bin";
    let sandbox =
        with_part(MAIN, MACROS, name, "application/vnd.ms-office.vbaProject", ["base", "ours", "theirs"]);
    for side in ["ours", "theirs"] {
        sandbox.sh(MERGE).exits(1).says("both sides changed the macros");
        sandbox.ok(&format!("xmldelta resolve --{side} out && xmldelta check out"));
        assert_eq!(of_result(&sandbox, name), side);
        assert!(of_result(&sandbox, MAIN).contains("Monday") && of_result(&sandbox, MAIN).contains("pond"));
        assert!(!names(&sandbox.bytes("out")).concat().contains("xmldelta"));
    }
}

#[test]
fn a_signature_stays_only_while_it_holds() {
    let macros = |version: Package, code: &str| {
        version
            .part("word/m.bin", "application/vnd.ms-office.vbaProject", code)
            .link(MAIN, "rId2", MACROS, "m.bin")
    };
    let signed = |version: Package| {
        let version = version.part("word/s.bin", "application/octet-stream", "signed");
        version.link("word/m.bin", "rId1", &format!("{MACROS}Signature"), "s.bin")
    };
    for (their_code, stays) in [("old", true), ("new", false)] {
        let [base, ours, theirs] = edited_apart();
        let sandbox = with([macros(base, "old"), signed(macros(ours, "old")), macros(theirs, their_code)]);
        assert_eq!(sandbox.ok(MERGE).stderr.contains("sign the document again"), !stays);
        assert_eq!(part(&sandbox.bytes("out"), "word/s.bin").is_some(), stays);
    }

    let kind = format!("{OF_PACKAGES}/digital-signature/origin");
    let sandbox = with_part("", &kind, "_xmlsignatures/origin.sigs", "application/octet-stream", [""; 3]);
    sandbox.ok(MERGE).says("the merge breaks the digital signature");
    assert!(!names(&sandbox.bytes("out")).concat().contains("signatures"));
}

#[test]
fn a_chart_merges_whatever_its_axes_are_called_unless_its_build_changed() {
    let chart = |plot: &str, axis: u32, title: &str, legend: &str| {
        format!(
            "<c:chartSpace xmlns:c=\"http://schemas.openxmlformats.org/drawingml/2006/chart\"><c:chart>\
             <c:title><c:v>{title}</c:v></c:title><c:plotArea><c:{plot}><c:axId val=\"{axis}\"/></c:{plot}>\
             <c:valAx><c:axId val=\"{axis}\"/></c:valAx></c:plotArea><c:legend><c:legendPos val=\"{legend}\"/></c:legend>\
             </c:chart></c:chartSpace>"
        )
    };
    for (their_plot, status) in [("barChart", 0), ("lineChart", 1)] {
        let charts = [
            chart("barChart", 11, "Eggs", "r"),
            chart("barChart", 22, "Fresh Eggs", "r"),
            chart(their_plot, 33, "Eggs", "b"),
        ];
        let sandbox = with_part(
            MAIN,
            "chart",
            "word/chart1.xml",
            "drawingml.chart",
            charts.each_ref().map(String::as_str),
        );
        sandbox.sh(MERGE).exits(status);
        let merged = of_result(&sandbox, "word/chart1.xml");
        assert!(merged.contains("Fresh Eggs"));
        assert_eq!(merged.contains("val=\"b\""), status == 0);
    }
}

#[test]
fn a_file_that_is_not_merged_says_why_keeps_ours_and_passes_the_check() {
    let compound = |stream: &str| {
        [
            &b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"[..],
            &Vec::from_iter(stream.encode_utf16().flat_map(u16::to_le_bytes)),
        ]
        .concat()
    };
    let strict = Package::default().part(MAIN, "wordprocessingml.document.main", "<a/>");
    let strict = strict.link(
        "",
        "rId1",
        "http://purl.oclc.org/ooxml/officeDocument/relationships/officeDocument",
        MAIN,
    );
    let binary =
        Package::new("xl/workbook.bin", "application/vnd.ms-excel.sheet.binary.macroEnabled.main", "");
    for (theirs, why) in [
        (compound("EncryptedPackage"), "theirs: the package is encrypted"),
        (compound("WordDocument"), "theirs: the document is in a binary format"),
        (binary.bytes(), "theirs: the document is in a binary format"),
        (strict.bytes(), "theirs: the document is in the Strict form"),
    ] {
        let sandbox = with(edited_apart());
        sandbox.write("theirs.xml", theirs);
        sandbox.sh(MERGE).exits(1).says(why);
        assert_eq!(sandbox.bytes("out"), sandbox.bytes("ours.xml"));
        sandbox.ok("xmldelta check theirs.xml");
    }
}

#[test]
fn a_delta_applies_to_its_old_version_to_another_and_in_reverse() {
    let sandbox = with(edited_apart());
    sandbox.sh("xmldelta diff base.xml theirs.xml --format delta -o delta").exits(1);
    sandbox.ok("xmldelta patch base.xml delta -o out && cmp out theirs.xml");
    sandbox.ok("xmldelta patch ours.xml delta -o out");
    assert!(of_result(&sandbox, MAIN).contains("Monday") && of_result(&sandbox, MAIN).contains("pond"));
    sandbox.ok("xmldelta patch -R out delta -o back && xmldelta diff ours.xml back");
}

#[test]
fn templates_and_documents_with_macros_merge_through_git() {
    for (name, content_type) in [
        ("a.dotx", "wordprocessingml.template.main"),
        ("a.docm", "application/vnd.ms-word.document.macroEnabled.main+xml"),
    ] {
        let sandbox = Sandbox::repository();
        let versions = edited_apart().map(|version| part(&version.bytes(), MAIN).unwrap());
        sandbox.write(name, "");
        sandbox.ok("git add -A && xmldelta install --attributes");
        sandbox.diverge(name, versions.map(|content| Package::new(MAIN, content_type, &content).bytes()));
        sandbox.ok("git merge --no-edit topic && xmldelta doctor && xmldelta check");
        sandbox.ok("git diff HEAD^ HEAD").says("[-mill-]{+pond+}");
        sandbox.ok("git log -p -1 --first-parent").says("+Come to the pond");
        sandbox.ok("xmldelta replay").says("1 ");
    }
}
