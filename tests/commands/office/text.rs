//! Texts and slides: what a save rewrites, tracked changes, and page styles.

use crate::support::Sandbox;
use crate::support::office::{package, part, root};

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";
const MORE_PREFIXES: &str =
    r#"xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0" xmlns:dc="#;

/// A part with these sections. The tests leave out the prefix `text:` of the most common elements.
fn xml(kind: &str, sections: &str) -> String {
    let mut sections = sections.to_owned();
    for name in ["p", "h", "span", "a", "list", "list-item"] {
        for (start, end) in [("<", ">"), ("<", " "), ("<", "/>"), ("</", ">")] {
            sections = sections.replace(&format!("{start}{name}{end}"), &format!("{start}text:{name}{end}"));
        }
    }
    root("document-content", kind, &sections).replacen("xmlns:dc=", MORE_PREFIXES, 1)
}

fn document(kind: &str, head: &str, body: &str) -> Vec<u8> {
    let sections = format!("{head}<office:body><office:{kind}>{body}</office:{kind}></office:body>");
    package("", &[("content.xml", &xml(kind, &sections))])
}

fn text(body: impl AsRef<str>) -> Vec<u8> {
    styled("", body.as_ref())
}

fn styled(styles: &str, body: &str) -> Vec<u8> {
    document("text", &format!("<office:automatic-styles>{styles}</office:automatic-styles>"), body)
}

fn style(name: &str, family: &str, properties: &str) -> String {
    format!(
        r#"<style:style style:name="{name}" style:family="{family}"><style:{family}-properties {properties}/></style:style>"#
    )
}

/// A part of the result, without the prefix `text:`.
fn merged_part(versions: [Vec<u8>; 3], status: i32, name: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.versions(versions);
    sandbox.sh(MERGE).exits(status);
    part(&sandbox.bytes("out"), name).unwrap().replace("text:", "")
}

fn merged(versions: [Vec<u8>; 3]) -> String {
    merged_part(versions, 0, "content.xml")
}

fn conflicted(versions: [Vec<u8>; 3]) -> String {
    let content = merged_part(versions, 1, "content.xml");
    assert!(!content.contains("none of their changes"), "{content}");
    content
}

#[track_caller]
fn assert_has(xml: &str, wanted: &str) {
    assert!(xml.contains(wanted), "{wanted}\nis not in\n{xml}");
}

/// A text with tracked changes by one author. `[words]` is an insertion, and `{words}` a deletion. Like a save,
/// it numbers them from `first_id`.
fn tracked(first_id: usize, line: &str) -> Vec<u8> {
    let info = "<office:change-info><dc:creator>A</dc:creator><dc:date>2024-05-17T09:30:00</dc:date></office:change-info>";
    let (mut regions, mut body) = (String::new(), String::new());
    for (id, piece) in (first_id..).zip(line.split_inclusive([']', '}'])) {
        let (plain, change) = piece.split_once(['[', '{']).unwrap_or((piece, ""));
        let point = |name: &str| format!(r#"<text:{name} text:change-id="ct{id}"/>"#);
        let region = |kind: &str, inner: &str| {
            format!(
                r#"<text:changed-region text:id="ct{id}"><text:{kind}>{info}{inner}</text:{kind}></text:changed-region>"#
            )
        };
        body += plain;
        if let Some(words) = change.strip_suffix(']') {
            regions += &region("insertion", "");
            body += &format!("{}{words}{}", point("change-start"), point("change-end"));
        } else if let Some(words) = change.strip_suffix('}') {
            regions += &region("deletion", &format!("<p>{words}</p>"));
            body += &point("change");
        }
    }
    text(format!("<text:tracked-changes>{regions}</text:tracked-changes><p>{body}</p>"))
}

fn with_own_ids(lines: [&str; 3]) -> [Vec<u8>; 3] {
    [tracked(10, lines[0]), tracked(20, lines[1]), tracked(30, lines[2])]
}

#[test]
fn a_word_is_corrected_in_an_insertion_that_the_other_side_accepts() {
    let content = merged(with_own_ids([
        "Come early [and bring a warm caot] or {not}.",
        "Come early and bring a warm caot or {not}.",
        "Come early [and bring a warm coat] or {not}.",
    ]));
    assert_has(&content, r#"<p>Come early and bring a warm coat or <change change-id="ct1"/>.</p>"#);
    assert_has(&content, r#"<changed-region xml:id="ct1" id="ct1"><deletion>"#);
    assert_eq!(content.matches("<changed-region").count(), 1);
}

#[test]
fn both_sides_track_changes_in_one_paragraph() {
    let content = merged(with_own_ids([
        "One [two] three four five six.",
        "[Zero ]One [two] three four five six.",
        "One [two] three four five {six}.",
    ]));
    let around = |id: u8, words: &str| {
        format!(r#"<change-start change-id="ct{id}"/>{words}<change-end change-id="ct{id}"/>"#)
    };
    let expected = format!(
        r#"<p>{}One {} three four five <change change-id="ct3"/>.</p>"#,
        around(1, "Zero "),
        around(2, "two")
    );
    assert_has(&content, &expected);
    assert_has(&content, "<p>six</p></deletion>");
}

#[test]
fn accepting_what_the_other_side_rejects_is_a_conflict() {
    conflicted(with_own_ids([
        "We meet [very early ]on Friday.",
        "We meet very early on Friday.",
        "We meet on Friday.",
    ]));
    conflicted(with_own_ids([
        "We meet {very early }on Friday.",
        "We meet on Friday.",
        "We meet very early on Friday.",
    ]));
}

#[test]
fn new_words_do_not_join_a_deletion_that_is_a_range_around_its_text() {
    let [base, ours, theirs] =
        with_own_ids(["It pays for repairs now.", "It [pays for repairs] now.", "It pays for paint now."]);
    let as_deletion = part(&ours, "content.xml").unwrap().replace("text:insertion", "text:deletion");
    let content = conflicted([base, package("", &[("content.xml", &as_deletion)]), theirs]);
    assert_has(&content, r#"pays for <change-end change-id="ct1"/>"#);
    assert_has(&content, "</office:annotation>paint now.");
}

#[test]
fn an_insertion_over_several_paragraphs_keeps_its_ends() {
    let line = |first: &str, last: &str| format!("{first} start [one</p><p/><p>two] end {last}");
    let content = merged(with_own_ids([&line("The", "here"), &line("A", "here"), &line("The", "there")]));
    let expected = r#"<p>A start <change-start change-id="ct1"/>one</p><p/><p>two<change-end change-id="ct1"/> end there</p>"#;
    assert_has(&content, expected);
}

#[test]
fn the_stored_value_of_a_field_is_no_edit_unless_it_is_fixed() {
    let dated = |fixed: bool, day: u8, rest: &str| {
        text(format!(
            r#"<p><text:date text:fixed="{fixed}" text:date-value="2024-05-0{day}">May {day}</text:date></p>{rest}"#
        ))
    };
    let content = merged([dated(false, 1, ""), dated(false, 2, ""), dated(false, 3, "<p>New</p>")]);
    assert_has(&content, "May 2</date></p><p>New</p>");
    conflicted([dated(true, 1, ""), dated(true, 2, ""), dated(true, 3, "")]);
}

#[test]
fn a_length_in_another_unit_is_no_edit() {
    let indented = |margin: &str| {
        styled(
            &style("P1", "paragraph", &format!(r#"fo:margin-left="{margin}""#)),
            r#"<p text:style-name="P1">Text</p>"#,
        )
    };
    assert_has(&merged([indented("0.3937in"), indented("10mm"), indented("2cm")]), r#"fo:margin-left="2cm""#);
    conflicted([indented("0.3937in"), indented("10.1mm"), indented("2cm")]);
}

#[test]
fn a_font_is_known_by_its_declaration_and_not_by_its_alias() {
    let version = |aliases: [&str; 2], used: usize, word: &str| {
        let font = |(name, family): (&str, &str)| {
            format!(r#"<style:font-face style:name="{name}" svg:font-family="{family}"/>"#)
        };
        let fonts: String = aliases.into_iter().zip(["Sans", "Serif"]).map(font).collect();
        let style = style("T1", "text", &format!(r#"style:font-name="{}""#, aliases[used]));
        let head = format!(
            "<office:font-face-decls>{fonts}</office:font-face-decls><office:automatic-styles>{style}</office:automatic-styles>"
        );
        document(
            "text",
            &head,
            &format!(r#"<p><span text:style-name="T1">Title</span></p><p>It is {word}.</p>"#),
        )
    };
    let content = merged([
        version(["F", "F1"], 0, "old"),
        version(["F1", "F"], 0, "new"),
        version(["F2", "F"], 1, "old"),
    ]);
    assert_has(&content, r#"style:name="F1" svg:font-family="Serif""#);
    assert_has(&content, r#"style:font-name="F1"/></style:style></office:automatic-styles>"#);
    assert_has(&content, r#"<span style-name="T1_1">Title</span></p><p>It is new.</p>"#);
}

/// A slide with a box for each word. Like a save, it numbers only the shapes that the connectors join.
fn diagram(boxes: &[&str], connectors: &[[&str; 2]]) -> Vec<u8> {
    let joined: Vec<&str> = boxes.iter().copied().filter(|name| connectors.concat().contains(name)).collect();
    let id = |name: &str| joined.iter().position(|own| *own == name).map(|at| format!("id{}", at + 1));
    let mut shapes = String::new();
    for name in boxes {
        let id = id(name).map(|id| format!(r#" xml:id="{id}" draw:id="{id}""#)).unwrap_or_default();
        shapes += &format!(r#"<draw:rect svg:x="{}cm"{id}><p>{name}</p></draw:rect>"#, name.len());
    }
    for [start, end] in connectors {
        let (x1, x2, start, end) = (start.len(), end.len(), id(start).unwrap(), id(end).unwrap());
        shapes += &format!(
            r#"<draw:connector svg:x1="{x1}cm" svg:x2="{x2}cm" draw:start-shape="{start}" draw:end-shape="{end}"/>"#
        );
    }
    document("presentation", "", &format!("<draw:page>{shapes}</draw:page>"))
}

#[test]
fn connectors_keep_their_shapes_when_a_save_renumbers_them() {
    let boxes = ["a", "bb", "ccc", "dddd"];
    let content = merged([
        diagram(&boxes, &[["ccc", "dddd"]]),
        diagram(&boxes, &[["ccc", "dddd"], ["a", "ccc"]]),
        diagram(&boxes, &[["ccc", "dddd"], ["bb", "dddd"]]),
    ]);
    let id_of = |name: &str| {
        content.split(&format!(r#""><p>{name}</p>"#)).next().unwrap().rsplit('"').next().unwrap().to_owned()
    };
    for [start, end] in [["ccc", "dddd"], ["a", "ccc"], ["bb", "dddd"]] {
        let ends = format!(r#"svg:x1="{}cm" svg:x2="{}cm""#, start.len(), end.len());
        assert_has(
            &content,
            &format!(r#"{ends} draw:start-shape="{}" draw:end-shape="{}""#, id_of(start), id_of(end)),
        );
    }
}

#[test]
fn a_connector_to_a_deleted_shape_is_a_conflict() {
    let content =
        conflicted([diagram(&["a", "bb"], &[]), diagram(&["a"], &[]), diagram(&["a", "bb"], &[["a", "bb"]])]);
    assert_has(&content, "glued this connector to a shape that the other deleted");
    assert!(!content.contains("draw:end-shape"));
}

#[test]
fn a_list_keeps_counting_when_the_list_that_it_continued_is_deleted() {
    let chain = |save: &str, items: &[&str]| {
        let list = |(at, item): (usize, &&str)| {
            let pointer =
                if at == 0 { String::new() } else { format!(r#" text:continue-list="{save}{}""#, at - 1) };
            format!(
                r#"<list xml:id="{save}{at}"{pointer}><list-item><p>{item}</p></list-item></list><p>After {item}</p><p>Still {item}</p>"#
            )
        };
        text(items.iter().enumerate().map(list).collect::<String>() + "<p>End</p>")
    };
    let content = merged([
        chain("a", &["one", "two", "three"]),
        chain("b", &["two", "three"]),
        chain("c", &["one", "two", "three", "four"]),
    ]);
    assert_has(&content, r#"<list xml:id="list1"><list-item><p>two"#);
    assert_has(&content, r#"<list xml:id="list3" continue-list="list2"><list-item><p>four"#);
}

#[test]
fn two_updates_of_a_table_of_contents_merge_and_ask_for_another() {
    let book = |save: &str, chapters: &[(&str, u8)]| {
        let name =
            |title: &str| format!("__RefHeading___Toc{title}{}", if title == "Summer" { save } else { "" });
        let entry = |&(title, page): &(&str, u8)| {
            format!(r##"<p><a xlink:href="#{}">{title}<text:tab/>{page}</a></p>"##, name(title))
        };
        let heading = |&(title, _): &(&str, u8)| {
            format!(
                r#"<h><text:bookmark-start text:name="{0}"/>{title}<text:bookmark-end text:name="{0}"/></h>"#,
                name(title)
            )
        };
        let [entries, headings]: [String; 2] =
            [chapters.iter().map(entry).collect(), chapters.iter().map(heading).collect()];
        text(format!(
            r#"<text:table-of-content text:protected="true" text:name="Contents"><text:index-body>{entries}</text:index-body></text:table-of-content>{headings}"#
        ))
    };
    let sandbox = Sandbox::new();
    sandbox.versions([
        book("a", &[("Spring", 1), ("Summer", 2), ("Autumn", 3)]),
        book("b", &[("Preface", 1), ("Spring", 2), ("Summer", 3), ("Autumn", 4)]),
        book("c", &[("Spring", 1), ("Summer", 2), ("Autumn", 5), ("Winter", 6)]),
    ]);
    sandbox.ok(MERGE).says(r#"both sides updated the index "Contents""#);
    let content = part(&sandbox.bytes("out"), "content.xml").unwrap().replace("text:", "");
    for wanted in [
        "Preface<tab/>1",
        "Autumn<tab/>6",
        "Winter<tab/>",
        r#"<bookmark-end name="__RefHeading___TocSummerb"/>"#,
    ] {
        assert_has(&content, wanted);
    }
}

#[test]
fn headings_and_captions_at_different_places_are_different_additions() {
    let with = |first: &str, second: &str| {
        text(format!("<p>Venue</p>{first}<p>Mill</p><p>Money</p>{second}<p>Crowns</p>"))
    };
    let heading = r#"<h text:style-name="Heading_20_2" text:outline-level="2">Examples</h>"#;
    assert_eq!(merged([with("", ""), with(heading, ""), with("", heading)]).matches("Examples").count(), 2);
    let passage = "<p>Every steward wears a yellow sash and gets a whistle at the gate.</p>";
    conflicted([with("", ""), with(passage, ""), with("", passage)]);
}

#[test]
fn formatting_conflicts_with_a_deletion_only_if_none_of_it_is_left() {
    let bold = style("T1", "text", r#"fo:font-weight="bold""#);
    let with = |line: &str| {
        styled(
            &bold,
            &format!(
                "<p>{}</p>",
                line.replace('[', r#"<span text:style-name="T1">"#).replace(']', "</span>")
            ),
        )
    };
    let (base, shortened) = ("Wear a bright yellow sash today.", "Wear a bright sash today.");
    assert_has(
        &merged([with(base), with(shortened), with("Wear a [bright yellow sash] today.")]),
        ">bright sash</span> today",
    );
    conflicted([with(base), with(shortened), with("Wear a bright [yellow] sash today.")]);

    let centred = style("P1", "paragraph", r#"fo:text-align="center""#)
        .replace("style:family", r#"style:parent-style-name="Body" style:family"#);
    let lines = |styles: &[&str]| {
        let line = |(style, words)| format!(r#"<p text:style-name="{style}">{words}</p>"#);
        styled(&centred, &styles.iter().zip(["One line", "Another"]).map(line).collect::<String>())
    };
    let content = merged([lines(&["Body", "Body"]), lines(&["Body"]), lines(&["P1", "P1"])]);
    assert_has(&content, r#"<p style-name="P1">One line</p></office:text>"#);
    conflicted([lines(&["Body", "Body"]), lines(&["Body"]), lines(&["Body", "P1"])]);
}

#[test]
fn spans_stay_apart_and_an_empty_one_stays() {
    let large = style("T1", "text", r#"fo:font-size="30pt""#);
    let kept = r#"<p><span text:style-name="T1">Cut </span><span text:style-name="T1">here</span></p><p><span text:style-name="T1"/></p>"#;
    let with = |words: &str| styled(&large, &format!("{kept}<p>{words}</p>"));
    let content = merged([with("a b c"), with("x b c"), with("a b z")]);
    assert_has(&content, &(kept.replace("text:", "") + "<p>x b z</p>"));
}

#[test]
fn margins_headers_and_footers_merge_in_the_schemas_order() {
    let page = |margins: &str, header: bool, footer: bool| {
        let pick = |is_there: bool, xml: &'static str| if is_there { xml } else { "" };
        let layout = format!(
            r#"<style:page-layout style:name="Mpm1"><style:page-layout-properties {margins}/>{}{}</style:page-layout>"#,
            pick(header, "<style:header-style/>"),
            pick(footer, "<style:footer-style/>")
        );
        let master = format!(
            r#"<style:master-page style:name="Standard" style:page-layout-name="Mpm1">{}{}</style:master-page>"#,
            pick(header, "<style:header><p>Top</p></style:header>"),
            pick(footer, "<style:footer><p>Bottom</p></style:footer>")
        );
        let sections = format!(
            "<office:automatic-styles>{layout}</office:automatic-styles><office:master-styles>{master}</office:master-styles>"
        );
        package("<text:p>Body</text:p>", &[("styles.xml", &xml("text", &sections))])
    };
    let with_one = |edge: &str| format!(r#"fo:margin="2cm" fo:margin-{edge}="5cm""#);
    let versions = [
        page(r#"fo:margin="2cm""#, false, false),
        page(&with_one("left"), false, true),
        page(&with_one("top"), true, false),
    ];
    let styles = merged_part(versions, 0, "styles.xml");
    assert_has(
        &styles,
        r#"fo:margin-left="5cm" fo:margin-right="2cm" fo:margin-top="5cm"/><style:header-style/><style:footer-style/>"#,
    );
    assert_has(&styles, "<style:header><p>Top</p></style:header><style:footer><p>Bottom</p></style:footer>");
}

#[test]
fn sheets_and_ranges_that_the_sides_add_stand_in_the_schemas_order() {
    let sheet = |name: &str| {
        format!(
            r#"<table:table table:name="{name}"><table:table-column/><table:table-row><table:table-cell/></table:table-row></table:table>"#
        )
    };
    let with = |rest: &str| document("spreadsheet", "", &(sheet("A") + rest));
    let names = r#"<table:named-expressions><table:named-range table:name="n" table:cell-range-address="$A.$A$1"/></table:named-expressions>"#;
    let ranges = r#"<table:database-ranges><table:database-range table:name="d" table:target-range-address="A.A1:A.A2"/></table:database-ranges>"#;
    for (first, second) in [(names, ranges), (&sheet("B"), names)] {
        assert_has(&merged([with(""), with(second), with(first)]), &format!("{first}{second}"));
        assert_has(&merged([with(""), with(first), with(second)]), &format!("{first}{second}"));
    }
}

#[test]
fn a_style_that_one_side_deleted_and_the_other_used_is_kept() {
    let version = |styles: &str, used: &str| {
        let styles = xml("text", &format!("<office:styles>{styles}</office:styles>"));
        package(&format!(r#"<text:p text:style-name="{used}">Words</text:p>"#), &[("styles.xml", &styles)])
    };
    let quote = style("Quote", "paragraph", r#"fo:margin-left="1cm""#);
    let versions = [version(&quote, "Body"), version("", "Body"), version(&quote, "Quote")];
    assert_has(&merged_part(versions.clone(), 1, "styles.xml"), &quote);
    assert_has(&conflicted(versions), "one side deleted the style Quote, and the other used it");
}

#[test]
fn a_style_that_one_side_deleted_with_its_last_use_stays_deleted() {
    let version = |parent: &str, styles: &str, last: &str| {
        let automatic = format!(
            r#"<style:style style:name="P1" style:family="paragraph" style:parent-style-name="{parent}"/>"#
        );
        let body = format!(r#"<text:p text:style-name="P1">Title</text:p><text:p>{last}</text:p>"#);
        let content = xml(
            "text",
            &format!(
                "<office:automatic-styles>{automatic}</office:automatic-styles><office:body><office:text>{body}</office:text></office:body>"
            ),
        );
        let styles = xml("text", &format!("<office:styles>{styles}</office:styles>"));
        package("", &[("content.xml", &content), ("styles.xml", &styles)])
    };
    let quote = style("Quote", "paragraph", r#"fo:margin-left="1cm""#);
    let versions =
        [version("Quote", &quote, "End"), version("Body", "", "End"), version("Quote", &quote, "The End")];
    assert!(!merged_part(versions, 0, "styles.xml").contains("Quote"));
}

#[test]
fn edits_far_apart_in_a_long_text_merge_and_a_moved_chapter_moves_whole() {
    let lines = |numbers: &mut dyn Iterator<Item = u32>| {
        numbers.map(|number| format!("<p>Line {number} here</p>")).collect::<String>()
    };
    let moved = lines(&mut (0..100).chain(200..300).chain(100..200));
    let edit =
        |body: &str| body.replace("Line 150 here", "Line 150 there").replace("<p>Line 20 here</p>", "");
    let base = lines(&mut (0..300));
    assert_has(&merged([text(&base), text(&moved), text(edit(&base))]), &edit(&moved));
}
