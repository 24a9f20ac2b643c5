//! How a conflict in an office document is shown, and how it is settled.

use crate::support::office::{flat, package, part, root};
use crate::support::{Sandbox, tests_dir};

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";

/// Merges three versions that must conflict into the file `out`.
fn conflicted(versions: [impl AsRef<[u8]>; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(versions);
    sandbox.sh(MERGE).exits(1);
    sandbox
}

/// Resolves a copy of `out`, and returns it.
fn resolved(sandbox: &Sandbox, flags: &str) -> Vec<u8> {
    sandbox.ok(&format!("cp out copy && xmldelta resolve {flags} copy && xmldelta check copy"));
    sandbox.bytes("copy")
}

fn resolved_text(sandbox: &Sandbox, flags: &str) -> String {
    String::from_utf8(resolved(sandbox, flags)).unwrap()
}

/// Each side's resolution must be that side's document, and the list must say all the phrases.
fn gives_either_side(sandbox: &Sandbox, phrases: &[&str]) {
    let mut list = sandbox.sh("xmldelta resolve --list out").exits(1);
    for phrase in phrases {
        list = list.says(phrase);
    }
    for side in ["ours", "theirs"] {
        resolved(sandbox, &format!("--{side}"));
        sandbox.ok(&format!("xmldelta diff {side}.xml copy"));
    }
}

/// What stands between the first conflict's comment and the next `end`.
fn after_comment<'a>(xml: &'a str, end: &str) -> &'a str {
    let (_, rest) = xml.split_once("</office:annotation>").unwrap();
    rest.split(end).next().unwrap()
}

fn with_styles(styles: &str) -> Vec<u8> {
    let body = r#"<text:p>First</text:p><text:h text:style-name="Heading_20_1">Plan</text:h>"#;
    package(body, &[("styles.xml", &root("document-styles", "text", styles))])
}

fn heading_style(size: &str) -> String {
    format!(
        r#"<office:styles><style:style style:name="Heading_20_1" style:family="paragraph"><style:text-properties fo:font-size="{size}" style:font-size-asian="{size}"/></style:style></office:styles>"#
    )
}

#[test]
fn a_named_style_is_marked_at_its_first_use_with_both_values_and_the_branches() {
    let sandbox = Sandbox::new();
    let versions = ["12pt", "14pt", "16pt"].map(|size| with_styles(&heading_style(size)));
    sandbox.versions(versions);
    sandbox
        .sh("cp ours.xml out && xmldelta git merge base.xml out theirs.xml --ours-label HEAD --theirs-label topic")
        .exits(1);
    gives_either_side(&sandbox, &["the paragraph style Heading 1: font size\n", "14pt", "16pt"]);
    let content = part(&sandbox.bytes("out"), "content.xml").unwrap();
    assert_eq!(after_comment(&content, "<"), "Plan");
    assert!(content.contains("Our branch: HEAD") && content.contains("Their branch: topic"), "{content}");
    assert!(part(&resolved(&sandbox, "--theirs"), "styles.xml").unwrap().contains(&heading_style("16pt")));
}

fn page_style(margin: &str, header: &str) -> Vec<u8> {
    with_styles(&format!(
        r#"<office:automatic-styles><style:page-layout style:name="pm1"><style:page-layout-properties fo:margin-left="{margin}"/></style:page-layout></office:automatic-styles><office:master-styles><style:master-page style:name="Standard" style:page-layout-name="pm1"><style:header><text:p>Meet at the {header}</text:p></style:header></style:master-page></office:master-styles>"#
    ))
}

#[test]
fn a_page_layout_and_a_header_are_marked_in_the_body_and_settled_apart() {
    let sandbox =
        conflicted([page_style("2cm", "gate"), page_style("3cm", "dock"), page_style("4cm", "inn")]);
    gives_either_side(
        &sandbox,
        &["the page style Default: left margin", "header of the page style Default", "inn"],
    );
    assert!(!part(&sandbox.bytes("out"), "styles.xml").unwrap().contains("annotation"));
    sandbox.sh("xmldelta resolve --ours --only 1 out").exits(1);
    resolved(&sandbox, "--theirs");
    sandbox.write("mixed", page_style("4cm", "dock"));
    sandbox.ok("xmldelta diff mixed copy");
}

#[test]
fn a_header_that_was_edited_since_the_merge_is_not_overwritten() {
    let text = |word: &str| {
        let masters = format!(
            r#"<office:master-styles><style:master-page style:name="Standard"><style:header><text:p>At the {word}</text:p></style:header></style:master-page></office:master-styles><office:body>"#
        );
        flat("text", &[], "<text:p>Body</text:p>").replace("<office:body>", &masters)
    };
    let sandbox = conflicted(["gate", "dock", "inn"].map(text));
    let edited = sandbox.read("out").replace("<text:p>At the dock", "<text:p>Now at the dock");
    sandbox.write("out", &edited);
    sandbox.sh("xmldelta resolve --theirs out").exits(2).says("was edited there");
    assert_eq!(sandbox.read("out"), edited);
}

fn with_frame(width: &str, inner: &str) -> String {
    format!(
        r#"<text:p>First</text:p><text:p>See <draw:frame draw:name="Map" svg:width="{width}">{inner}</draw:frame></text:p>"#
    )
}

#[test]
fn a_frame_is_marked_at_its_anchor() {
    let inner = "<draw:text-box><text:p>Legend</text:p></draw:text-box>";
    let sandbox = conflicted(["1cm", "2cm", "3cm"].map(|width| flat("text", &[], &with_frame(width, inner))));
    gives_either_side(&sandbox, &["the frame Map: width", "2cm", "3cm"]);
    assert_eq!(after_comment(&sandbox.read("out"), " "), "<draw:frame");
    assert!(resolved_text(&sandbox, "--theirs").contains(&with_frame("3cm", inner)));
}

#[test]
fn a_picture_of_any_size_can_be_taken_from_either_side() {
    let body = with_frame("1cm", r#"<draw:image xlink:href="Pictures/map"/>"#);
    for size in [1, 100_000] {
        let pixels = ["A", "B", "C"].map(|pixel| pixel.repeat(size));
        let sandbox = conflicted(pixels.each_ref().map(|pixels| package(&body, &[("Pictures/map", pixels)])));
        gives_either_side(&sandbox, &["the picture Map"]);
        assert_eq!(part(&resolved(&sandbox, "--theirs"), "Pictures/map").as_ref(), Some(&pixels[2]));
    }
}

#[test]
fn a_side_that_a_save_has_dropped_is_refused_with_the_reason() {
    let image = |pixel: &str| {
        format!("<draw:image><office:binary-data>{}</office:binary-data></draw:image>", pixel.repeat(100_000))
    };
    let sandbox =
        conflicted(["A", "B", "C"].map(|pixel| flat("text", &[], &with_frame("1cm", &image(pixel)))));
    assert!(resolved_text(&sandbox, "--theirs").contains(&image("C")));
    let merged = sandbox.read("out");
    let (before, rest) = merged.split_once("<?xmldelta").unwrap();
    sandbox.write("out", [before, rest.split_once("?>").unwrap().1].concat());
    sandbox.sh("xmldelta resolve --theirs out").exits(2).says("a save has dropped it");
    assert!(resolved_text(&sandbox, "--ours").contains(&image("B")));
}

fn slides(lines: &[&str]) -> String {
    let slide = |line: &&str| {
        format!(
            "<draw:page><draw:frame><draw:text-box><text:p>{line}</text:p></draw:text-box></draw:frame></draw:page>"
        )
    };
    flat("presentation", &[], &lines.iter().map(slide).collect::<String>())
}

#[test]
fn a_slide_that_one_side_deleted_can_be_kept_or_deleted() {
    let (first, route) = ("Three evenings of music", "Start at the old mill");
    let [base, deleted, edited] =
        [&[first, route][..], &[first], &[first, "Start at the old inn"]].map(slides);
    for sides in [[&base, &deleted, &edited], [&base, &edited, &deleted]] {
        let sandbox = conflicted(sides);
        gives_either_side(&sandbox, &["slide 2", "the slide", "old inn"]);
        assert!(!sandbox.read("out").contains("<office:annotation"));
    }
}

#[test]
fn no_comment_stands_in_a_shape_or_in_another_comment_and_their_words_are_quoted() {
    for [start, end] in [["<draw:rect>", "</draw:rect>"], ["<office:annotation>", "</office:annotation>"]] {
        let holder = |word: &str| format!("{start}<text:p>Meet at the {word}</text:p>{end}");
        let text = |word| flat("text", &[], &format!("<text:p>See {}</text:p>", holder(word)));
        let sandbox = conflicted(["gate", "dock", "inn"].map(text));
        gives_either_side(&sandbox, &["Meet at the inn"]);
        assert!(sandbox.read("out").contains(&holder("dock")));
    }
}

fn sheet(rows: &str, rest: &str) -> String {
    flat("spreadsheet", &[], &format!(r#"<table:table table:name="S">{rows}</table:table>{rest}"#))
}

fn row(cells: &[&str]) -> String {
    let cell = |text: &&str| match text.strip_prefix('=') {
        Some(formula) => format!(r#"<table:table-cell table:formula="of:={formula}"/>"#),
        None => format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        ),
    };
    format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>())
}

#[test]
fn a_range_is_marked_at_its_first_cell_even_among_repeated_ones() {
    let empty = r#"<table:table-row table:number-rows-repeated="9"><table:table-cell table:number-columns-repeated="9"/></table:table-row>"#;
    let named = |end: &str| {
        format!(
            r#"<table:named-expressions><table:named-range table:name="Prices" table:cell-range-address="$S.$C$4:.$C${end}"/></table:named-expressions>"#
        )
    };
    let sandbox = conflicted(["5", "6", "7"].map(|end| sheet(empty, &named(end))));
    gives_either_side(&sandbox, &["S.C4", "the named range Prices: range"]);
    assert_eq!(sandbox.read("out").matches("Merge conflict").count(), 1);
    assert!(resolved_text(&sandbox, "--theirs").contains(&named("7")));
}

#[test]
fn deleting_a_contested_row_shifts_the_references_to_later_cells() {
    let (glue, wax) = (row(&["glue", "2"]), row(&["wax", "9"]));
    let with_rope =
        |count| [&*glue, &row(&["rope", count]), &wax, &row(&["sum", "=SUM([.B1:.B3])+[.B3]"])].concat();
    let without = [&*glue, &wax, &row(&["sum", "=SUM([.B1:.B2])+[.B2]"])].concat();
    let [base, edited, deleted] = [with_rope("6"), with_rope("77"), without].map(|rows| sheet(&rows, ""));
    for sides in [[&base, &edited, &deleted], [&base, &deleted, &edited]] {
        gives_either_side(&conflicted(sides), &["S.B2", "77"]);
    }
}

#[test]
fn their_formula_is_refused_once_rows_were_inserted() {
    let version = |formula| sheet(&(row(&["a", "1"]) + &row(&["b", formula])), "");
    let sandbox = conflicted(["=[.B1]", "=[.B1]+1", "=[.B1]+2"].map(version));
    gives_either_side(&sandbox, &["S.B2", "=B1+2"]);
    sandbox.write(
        "out",
        sandbox.read("out").replacen("<table:table-row>", &(row(&["new"]) + "<table:table-row>"), 1),
    );
    sandbox.sh("xmldelta resolve --theirs out").exits(2).says("no longer fits");
}

#[test]
fn the_authors_tracked_changes_survive_either_resolution() {
    let reviewed = |author: &str, word: &str| {
        let body = format!(
            r#"<text:tracked-changes><text:changed-region text:id="c"><text:insertion><office:change-info><dc:creator>{author}</dc:creator></office:change-info></text:insertion></text:changed-region></text:tracked-changes><text:p>We meet on <text:change-start text:change-id="c"/>{word}<text:change-end text:change-id="c"/> at noon.</text:p>"#
        );
        flat("text", &[], &body)
    };
    let base = flat("text", &[], "<text:p>We meet on Friday at noon.</text:p>");
    let sandbox = conflicted([base, reviewed("Ann", "Monday"), reviewed("Bob", "Sunday")]);
    gives_either_side(&sandbox, &["Monday", "Sunday"]);
    for (side, kept, gone) in [("--ours", "Ann", "Bob"), ("--theirs", "Bob", "Ann")] {
        let text = resolved_text(&sandbox, side);
        assert!(text.contains(kept) && !text.contains(gone) && text.contains("text:change-start"), "{text}");
    }
}

#[test]
fn a_comment_whose_data_was_damaged_changes_nothing() {
    let inner = "<draw:text-box/>";
    let sandbox = conflicted(["1cm", "2cm", "3cm"].map(|width| flat("text", &[], &with_frame(width, inner))));
    let damaged = sandbox.read("out").replace("version 2: ey", "version 2: y");
    sandbox.write("out", &damaged);
    sandbox.sh("xmldelta resolve --theirs out").exits(2).says("cannot be settled this way");
    assert_eq!(sandbox.read("out"), damaged);
}

/// The samples were written by the release that brought each version of the marks. They must never change.
#[test]
fn the_marks_of_every_released_version_still_resolve() {
    for (sample, ours, theirs) in [
        ("v1/marks.fodt", "on Monday", "on Sunday"),
        ("v1/marks.fods", r#"office:value="15""#, r#"office:value="18""#),
        ("v1/marks.fodp", "at the dock", "at the inn"),
        ("v2/marks.fodt", "on Monday", "on Sunday"),
        ("v2/marks.fodt", r#"fo:font-size="14pt""#, r#"fo:font-size="16pt""#),
        ("v2/marks.fods", r#"office:value="15""#, r#"office:value="18""#),
        ("v2/marks.fods", "Rope", "of:=[.B2]"),
        ("v2/marks.fodp", "at the dock", "at the inn"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("out", std::fs::read(tests_dir().join("formats").join(sample)).unwrap());
        let [with_ours, with_theirs] = ["--ours", "--theirs"].map(|side| resolved_text(&sandbox, side));
        assert!(with_ours.contains(ours) && !with_ours.contains(theirs), "{sample}: {with_ours}");
        assert!(with_theirs.contains(theirs) && !with_theirs.contains(ours), "{sample}: {with_theirs}");
    }
}

/// These samples must never change either.
#[test]
fn the_marks_in_word_excel_and_powerpoint_files_still_resolve() {
    for (sample, ours, theirs) in [
        ("marks-word.docx", "opens on Monday at noon", "opens on Sunday at noon"),
        ("marks-row.docx", "Count\nPaste | 2\nRope", "Count\nRope"),
        ("marks-cell.xlsx", "Rope | 60 | 11", "Rope | plenty | 11"),
        ("marks-row.xlsx", "Rope | 60 | 11", "=SUM(Stock!B2:B3)"),
        ("marks-comments.pptx", "256 at the dock", "300 at the inn"),
        ("marks-threads.pptx", "at the dock", "at the inn"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("out", std::fs::read(tests_dir().join("formats/v2").join(sample)).unwrap());
        sandbox.sh("xmldelta resolve --list out").exits(1).says("theirs: ");
        for (side, kept, gone) in [("--ours", ours, theirs), ("--theirs", theirs, ours)] {
            resolved(&sandbox, side);
            let shown = sandbox.ok("xmldelta git textconv copy").stdout;
            assert!(shown.contains(kept) && !shown.contains(gone), "{sample} {side}: {shown}");
        }
    }
}

#[test]
fn a_merge_that_is_refused_whole_quotes_their_new_paragraphs() {
    let text = |own: &str| flat("text", &[], &format!("<text:p>Shared</text:p><text:p>{own}</text:p>"));
    let sandbox = conflicted([String::new(), text("Ours alone"), text("Shown: theirs")]);
    let merged = sandbox.read("out");
    assert!(merged.contains("&gt; Shown: theirs") && !merged.contains("&gt; Shared"), "{merged}");
    assert!(!resolved_text(&sandbox, "--ours --yes").contains("theirs"));
}
