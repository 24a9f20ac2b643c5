//! Packages, flat files and the merges that every kind of office document needs.

use crate::support::Sandbox;
use crate::support::office::{flat, package, part, root};

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";
const BOLD: &str = r#"<style:text-properties fo:font-weight="bold"/>"#;
const ITALIC: &str = r#"<style:text-properties fo:font-style="italic"/>"#;

fn with(versions: [impl AsRef<[u8]>; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(versions);
    sandbox
}

fn line(day: &str, time: &str) -> String {
    format!("<text:p>We meet on {day} at {time}.</text:p>")
}

fn picture(name: &str) -> String {
    format!("<text:p>{name}<draw:frame><draw:image xlink:href=\"Pictures/{name}\"/></draw:frame></text:p>")
}

#[test]
fn a_package_is_merged_by_parts_and_stays_valid() {
    let meta = |title: &str, date: &str| {
        root(
            "document-meta",
            "text",
            &format!("<office:meta><dc:title>{title}</dc:title><dc:date>{date}</dc:date></office:meta>"),
        )
    };
    let sandbox = with([
        package(&line("Friday", "noon"), &[("meta.xml", &meta("Old", "1")), ("settings.xml", "<a/>")]),
        package(
            &(picture("a") + &line("Monday", "noon")),
            &[
                ("meta.xml", &meta("Old", "2")),
                ("settings.xml", "<b/>"),
                ("Pictures/a", "A"),
                ("META-INF/documentsignatures.xml", "<s/>"),
            ],
        ),
        package(
            &(line("Friday", "dusk") + &picture("b")),
            &[("meta.xml", &meta("New", "3")), ("settings.xml", "<c/>"), ("Pictures/b", "B")],
        ),
    ]);
    sandbox.ok(MERGE).says("breaks the digital signature");
    let merged = sandbox.bytes("out");
    assert!(merged[30..].starts_with(b"mimetypeapplication/vnd.oasis.opendocument.text"));
    assert!(
        part(&merged, "content.xml")
            .unwrap()
            .contains(&(picture("a") + &line("Monday", "dusk") + &picture("b")))
    );
    assert_eq!(
        [part(&merged, "meta.xml"), part(&merged, "settings.xml")],
        [Some(meta("New", "2")), Some("<b/>".into())]
    );
    let manifest = part(&merged, "META-INF/manifest.xml").unwrap();
    assert!(
        ["Pictures/a", "Pictures/b", "content.xml"].iter().all(|name| manifest.contains(name))
            && !manifest.contains("signatures")
    );
    assert_eq!(sandbox.ok(&format!("{MERGE} && cat out")).bytes, merged);
}

#[test]
fn a_package_that_cannot_be_read_keeps_ours_and_says_why() {
    let good = |day: &str| package(&line(day, "noon"), &[]);
    for (theirs, why) in [
        (
            package("", &[("META-INF/manifest.xml", "<m><manifest:encryption-data/></m>")]),
            "theirs: the package is encrypted",
        ),
        (good("Sunday")[..100].to_vec(), "theirs: the package is damaged"),
        (package("", &[("content.xml", "<a>")]), "damaged (content.xml:1:1"),
        (package("", &[("mimetype", "application/epub+zip")]), "not an OpenDocument file"),
    ] {
        let sandbox = with([good("Friday"), good("Monday"), theirs]);
        sandbox.sh(MERGE).exits(1).says(why);
        assert_eq!(sandbox.bytes("out"), good("Monday"));
    }
}

#[test]
fn styles_that_share_a_name_are_told_apart_and_formats_combine() {
    let untouched = "<text:p  >odd <text:soft-page-break/>&#x62;ytes</text:p>";
    let text = |styles: &[&str], word: &str| {
        flat("text", styles, &format!("<text:p>a {word} sash</text:p>{untouched}"))
    };
    let span = "<text:span text:style-name=\"T1\">yellow</text:span>";
    let sandbox = with([text(&[], "yellow"), text(&[BOLD], span), text(&[ITALIC], span)]);
    sandbox.ok(MERGE);
    sandbox.sh("xmldelta diff base.xml out").exits(1).says("{+<bold><italic>+}yellow");
    assert!(sandbox.read("out").contains(untouched));
}

fn sheet(rows: &[&[&str]]) -> String {
    let cell = |text: &&str| match text.strip_prefix('=') {
        Some(formula) => format!(
            "<table:table-cell table:formula=\"of:={formula}\" office:value-type=\"float\" office:value=\"999\"/>"
        ),
        None => format!(
            "<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>"
        ),
    };
    let rows: String = rows
        .iter()
        .map(|row| format!("<table:table-row>{}</table:table-row>", row.iter().map(cell).collect::<String>()))
        .collect();
    let rest = "<table:table-row table:number-rows-repeated=\"1048000\"><table:table-cell table:number-columns-repeated=\"16384\"/></table:table-row>";
    flat("spreadsheet", &[], &format!("<table:table table:name=\"S\">{rows}{rest}</table:table>"))
}

#[test]
fn formulas_follow_the_other_sides_rows_and_lose_their_results() {
    let (glue, rope, wax): (&[&str], &[&str], &[&str]) = (&["glue", "2"], &["rope", "6"], &["wax", "9"]);
    let summed = sheet(&[glue, &["rope", "6", "=[.B1]+[.B2]"]]);
    let sandbox = with([sheet(&[glue, rope]), sheet(&[glue, wax, rope]), summed.clone()]);
    sandbox.ok(MERGE).says("recalculate");
    assert_eq!(
        sandbox.ok("xmldelta git textconv out").stdout,
        "== S\nglue | 2\nwax | 9\nrope | 6 | =B1+B3\n"
    );
    assert!(!sandbox.read("out").contains("\"999\"") && sandbox.read("out").len() < 3000);
    with([sheet(&[glue, rope]), sheet(&[rope]), summed])
        .sh(MERGE)
        .exits(1)
        .says("S.C1: this formula refers to cells that the other side removed");
}

#[test]
fn a_sum_in_a_texts_table_takes_in_both_sides_numbers() {
    let row = |formula: &str, value: u8| {
        format!(
            "<table:table-row><table:table-cell{formula} office:value-type=\"float\" office:value=\"{value}\"><text:p>{value}</text:p></table:table-cell></table:table-row>"
        )
    };
    let table = |first: u8, second: u8| {
        let sum = row(" table:formula=\"ooow:sum &lt;A1:A2&gt;\"", first + second);
        format!(
            "<table:table table:name=\"T\"><table:table-column/>{}{}{sum}</table:table>",
            row("", first),
            row("", second)
        )
    };
    let sandbox = with([table(2, 6), table(5, 6), table(2, 9)].map(|body| package(&body, &[])));
    sandbox.ok(MERGE);
    assert!(part(&sandbox.bytes("out"), "content.xml").unwrap().contains(&table(5, 9)));
}

#[test]
fn a_conflict_is_found_and_settled_through_git() {
    let sandbox = Sandbox::repository();
    sandbox.write(".gitattributes", "*.odt merge=xmldelta diff=xmldelta\n");
    sandbox.diverge(
        "a.odt",
        [("Friday", "noon"), ("Monday", "noon"), ("Sunday", "dusk")]
            .map(|(day, time)| package(&line(day, time), &[])),
    );
    sandbox.ok("git diff HEAD~1").says("[-Friday-]{+Monday+}");
    sandbox.ok("git log -p -1").says("+We meet on Monday at noon.");
    sandbox.sh("git merge topic").exits(1).says("a.odt: conflict: both sides changed the same text");
    sandbox.sh("xmldelta check").exits(1);
    sandbox.sh("xmldelta resolve --list").exits(1).says("ours:   Monday").says("theirs: Sunday");
    assert_eq!(
        sandbox.ok("xmldelta resolve --theirs && xmldelta check && xmldelta git textconv a.odt").stdout,
        "We meet on Sunday at dusk.\n"
    );
}

#[test]
fn changes_are_named_in_the_readers_terms() {
    let heading = "<text:h>Plan</text:h>";
    let sandbox = with([sheet(&[&["glue", "12"]]), sheet(&[&["glue", "15"]]), String::new()]);
    assert_eq!(sandbox.sh("xmldelta diff base.xml ours.xml").exits(1).stdout, "S.B1: 12 → 15\n");
    // A cell's own text may read like the word for an empty cell.
    sandbox.versions([sheet(&[&["glue", "(empty)"]]), sheet(&[&["glue"]]), String::new()]);
    sandbox.sh("xmldelta diff base.xml ours.xml").exits(1).says("S.B1: (empty) → (empty)");
    sandbox.versions(
        ["A", "B", "A"]
            .map(|pixels| package(&(heading.to_owned() + &picture("a")), &[("Pictures/a", pixels)])),
    );
    for format in ["text", "json", "html"] {
        sandbox
            .sh(&format!("xmldelta diff base.xml ours.xml --format {format}"))
            .exits(1)
            .says("“Plan”: image replaced");
    }
}

const DIFF: &str = "xmldelta diff --format delta base.xml theirs.xml -o delta";

#[test]
fn a_delta_covers_every_part_of_a_package() {
    let sandbox = with([
        package(&line("Friday", "noon"), &[("Pictures/old", "\0")]),
        package(&(picture("a") + &line("Monday", "noon")), &[("Pictures/old", "\0"), ("Pictures/a", "A")]),
        package(&(line("Friday", "dusk") + &picture("b")), &[("Pictures/b", "\0\u{1}")]),
    ]);
    sandbox.sh(DIFF).exits(1);
    let parts = |package: &[u8]| {
        ["content.xml", "META-INF/manifest.xml", "Pictures/old", "Pictures/b"].map(|name| part(package, name))
    };
    assert_eq!(
        parts(&sandbox.ok("xmldelta patch --exact base.xml delta -o -").bytes),
        parts(&sandbox.bytes("theirs.xml"))
    );
    assert_eq!(
        parts(&sandbox.ok("xmldelta patch -R theirs.xml delta -o -").bytes),
        parts(&sandbox.bytes("base.xml"))
    );
    let [content, manifest, old, new] = parts(&sandbox.ok("xmldelta patch ours.xml delta -o -").bytes);
    assert!(content.unwrap().contains(&(picture("a") + &line("Monday", "dusk") + &picture("b"))));
    assert!(manifest.is_some_and(|text| text.contains("Pictures/a") && text.contains("Pictures/b")));
    assert_eq!((old, new.as_deref()), (None, Some("\0\u{1}")));
}

#[test]
fn a_delta_means_its_own_styles_in_a_version_that_numbers_them_otherwise() {
    let text = |first: &str, second: &str| {
        format!("<text:p>Wear a {first} today.</text:p><text:p>Bring a {second} along.</text:p>")
    };
    let span = |word: &str| format!("<text:span text:style-name=\"T1\">{word}</text:span>");
    let properties = |document: &str, word: &str| {
        let name = document.split(&format!("\">{word}<")).next().unwrap().rsplit('"').next().unwrap();
        let style = document.split(&format!("style:name=\"{name}\"")).nth(1).unwrap();
        style.split("</style:style>").next().unwrap().to_owned()
    };
    let ours = flat("text", &[BOLD], &text(&span("sash"), "torch"));
    let sandbox = with([
        flat("text", &[], &text("sash", "torch")),
        ours,
        flat("text", &[ITALIC], &text("sash", &span("torch"))),
    ]);
    sandbox.sh(DIFF).exits(1);
    let patched = sandbox.ok("xmldelta patch ours.xml delta -o -").stdout;
    assert!(
        properties(&patched, "sash").contains(BOLD) && properties(&patched, "torch").contains(ITALIC),
        "{patched}"
    );

    // Only the definition changes, and the other version has one more use of that name.
    let base = text(&span("sash"), "torch");
    let sandbox = with([
        flat("text", &[BOLD], &base),
        flat("text", &[BOLD], &text(&span("sash"), &span("torch"))),
        flat("text", &[ITALIC], &base),
    ]);
    sandbox.sh(DIFF).exits(1);
    let patched = sandbox.ok("xmldelta patch ours.xml delta -o -").stdout;
    assert!(
        properties(&patched, "sash").contains(ITALIC) && properties(&patched, "torch").contains(BOLD),
        "{patched}"
    );
}

#[test]
fn a_formula_is_not_patched_into_a_sheet_whose_rows_have_shifted() {
    let sheet = |cells: &[&str]| {
        let row = |cell: &&str| format!("<table:table-row><table:table-cell {cell}/></table:table-row>");
        flat(
            "spreadsheet",
            &[],
            &format!(
                "<table:table table:name=\"S\">{}</table:table>",
                cells.iter().map(row).collect::<String>()
            ),
        )
    };
    let [zero, one, two] = ["office:value=\"0\"", "office:value=\"1\"", "office:value=\"2\""];
    let [old, new] = ["table:formula=\"of:=PI()\"", "table:formula=\"of:=[.A2]\""];
    let sandbox = with([sheet(&[one, two, old]), sheet(&[zero, one, two, old]), sheet(&[one, two, new])]);
    sandbox.sh(DIFF).exits(1);
    sandbox.sh("xmldelta patch ours.xml delta").exits(1).says("rows, columns or formulas");
}

#[test]
fn the_manifest_names_the_version_of_the_merged_content() {
    let saved = |version: &str, day: &str, time: &str| {
        let content = flat("text", &[], &line(day, time))
            .replace(" office:mimetype", &format!(" office:version=\"{version}\" office:mimetype"));
        let said = if version == "1.1" { String::new() } else { format!(" manifest:version=\"{version}\"") };
        let entries = ["/", "Object 1/"]
            .map(|path| format!("<manifest:file-entry manifest:full-path=\"{path}\"{said}/>"));
        let manifest = format!(
            "<manifest:manifest xmlns:manifest=\"urn:m\"{said}>{}</manifest:manifest>",
            entries.concat()
        );
        let object = root("document", "chart", "")
            .replace(" office:mimetype", &format!(" office:version=\"{version}\" office:mimetype"));
        package(
            "",
            &[
                ("content.xml", &content),
                ("Object 1/content.xml", &object),
                ("META-INF/manifest.xml", &manifest),
            ],
        )
    };
    for [base, ours, theirs, merged] in [
        ["1.2", "1.2", "1.3", "1.3"],
        ["1.2", "1.3", "1.2", "1.3"],
        ["1.3", "1.3", "1.2", "1.2"],
        ["1.1", "1.1", "1.3", "1.3"],
        ["1.2", "1.2", "1.1", "1.1"],
    ] {
        let sandbox = with([
            saved(base, "Friday", "noon"),
            saved(ours, "Monday", "noon"),
            saved(theirs, "Friday", "dusk"),
        ]);
        sandbox.ok(MERGE);
        let [content, manifest] =
            ["content.xml", "META-INF/manifest.xml"].map(|name| part(&sandbox.bytes("out"), name).unwrap());
        assert!(
            content.contains(&format!("office:version=\"{merged}\""))
                && content.contains(&line("Monday", "dusk"))
        );
        let count = if merged == "1.1" { 0 } else { 3 };
        assert_eq!(manifest.matches(&format!("manifest:version=\"{merged}\"")).count(), count, "{manifest}");
        assert_eq!(manifest.matches("manifest:version").count(), count, "{manifest}");
    }
}

#[test]
fn taking_a_side_of_a_file_that_was_refused_whole_says_what_is_lost() {
    let sandbox = crate::support::office::refused_whole();
    sandbox
        .ok("git -c xmldelta.favor=ours merge topic")
        .says("all of their changes are lost")
        .says("“Theirs”");
    sandbox
        .ok("git reset -q --hard HEAD~ && git -c xmldelta.favor=theirs merge topic")
        .says("all of our changes are lost")
        .says("“Ours”");
    sandbox.sh("git reset -q --hard HEAD~ && git merge topic").exits(1);
    let conflicted = sandbox.bytes("a.odt");
    sandbox
        .sh("xmldelta resolve --ours")
        .exits(1)
        .says("loses all of their changes")
        .says("“Theirs”")
        .says("--yes");
    sandbox.sh("xmldelta resolve --theirs").exits(2).says("refused whole");
    assert_eq!(sandbox.bytes("a.odt"), conflicted);
    sandbox.ok("xmldelta resolve --ours --yes && xmldelta check").says("loses all of their changes");
}

#[test]
fn a_flat_file_that_was_edited_as_text_keeps_every_other_byte() {
    let version = |first: &str, last: &str, more: [&str; 2]| {
        let note = |id: u32, words: &str| {
            format!(
                "<text:p>Part {id}<text:note text:id=\"ftn{id}\"><text:note-citation>{id}</text:note-citation>\
                 <text:note-body><text:p>It is on {words}.</text:p></text:note-body></text:note></text:p>"
            )
        };
        let [before, after] = more.map(|name| match name {
            "" => String::new(),
            _ => format!(
                "<text:p><text:bookmark-ref text:ref-name=\"{name}\">{name}</text:bookmark-ref></text:p>"
            ),
        });
        let equation = "<text:p><draw:frame><draw:object><math/></draw:object></draw:frame></text:p>";
        let body = [before, note(308, first), equation.to_owned(), note(309, last), after].concat();
        let meta = "<office:meta><meta:editing-cycles>2</meta:editing-cycles></office:meta>";
        root(
            "document",
            "text",
            &format!("{meta}<office:body><office:text>{body}</office:text></office:body>"),
        )
    };
    let sandbox = with([
        version("Friday", "paper", ["", ""]),
        version("Monday", "paper", ["Aims", ""]),
        version("Friday", "cloth", ["", "Route"]),
    ]);
    sandbox.ok(MERGE);
    assert_eq!(sandbox.read("out"), version("Monday", "cloth", ["Aims", "Route"]));
}
