//! Charts and other embedded objects, and the parts of a package.

use super::{MERGE, STOCK, assert_has, merged, spreadsheet, table, with};
use crate::support::office::{flat, package, part};

const MANIFEST: &str = "META-INF/manifest.xml";

/// A chart of the cells in `range`, with its copy of them.
fn chart(title: &str, range: &str, copy: &str) -> String {
    let content = format!(
        "<chart:chart xmlns:chart=\"urn:c\" xlink:href=\"..\"><chart:title><text:p>{title}</text:p></chart:title><chart:plot-area><chart:series chart:values-cell-range-address=\"{range}\"/></chart:plot-area>{}</chart:chart>",
        table("local-table", "", copy)
    );
    flat("chart", &[], &content)
}

fn frame(folder: &str) -> String {
    format!(
        "<draw:frame><draw:object xlink:href=\"./{folder}\"/><draw:image xlink:href=\"./ObjectReplacements/{folder}\"/></draw:frame>"
    )
}

/// The sheet S, with a chart of `range` unless that is empty.
fn workbook(cells: &str, title: &str, range: &str) -> Vec<u8> {
    if range.is_empty() {
        return package("", &[("content.xml", &spreadsheet(&table("S", "", cells)))]);
    }
    let content =
        spreadsheet(&table("S", &format!("<table:shapes>{}</table:shapes>", frame("Object 1")), cells));
    let chart = chart(title, range, cells);
    package(
        "",
        &[
            ("content.xml", &content),
            ("Object 1/content.xml", &chart),
            ("ObjectReplacements/Object 1", cells),
        ],
    )
}

fn merged_package(versions: [Vec<u8>; 3]) -> Vec<u8> {
    let sandbox = with(versions);
    sandbox.ok(MERGE);
    sandbox.bytes("out")
}

const WITH_WAX: &str = "Item Count; glue 2; wax 8; rope 6; nails 50";
const WITH_OIL: &str = "Item Count; glue 2; rope 6; oil 5; nails 50";

#[test]
fn a_chart_grows_by_the_rows_of_both_sides_and_shows_nothing_stale() {
    let versions =
        [(STOCK, "Old", "S.B2:S.B4"), (WITH_WAX, "Old", "S.B2:S.B5"), (WITH_OIL, "New", "S.B2:S.B5")];
    let result = merged_package(versions.map(|(cells, title, range)| workbook(cells, title, range)));
    let object = part(&result, "Object 1/content.xml").unwrap();
    assert!(object.contains("S.B2:S.B6") && object.contains("New") && !object.contains("glue"), "{object}");
    assert_eq!(part(&result, "ObjectReplacements/Object 1"), None);
    assert!(
        ["content.xml", MANIFEST]
            .iter()
            .all(|name| !part(&result, name).unwrap().contains("ObjectReplacements"))
    );

    let result = merged(versions.map(|(cells, title, range)| {
        let frame = format!(
            "<draw:frame><draw:object><text:p/>{}</draw:object><draw:image>{cells}</draw:image></draw:frame>",
            chart(title, range, cells)
        );
        spreadsheet(&table("S", &format!("<table:shapes>{frame}</table:shapes>"), cells))
    }));
    assert!(
        result.contains("S.B2:S.B6") && result.contains("New") && !result.contains("draw:image"),
        "{result}"
    );
}

#[test]
fn a_new_chart_follows_its_cells_or_is_a_conflict() {
    let theirs = workbook(STOCK, "Counts", "S.B2:S.B4");
    let result = merged_package([workbook(STOCK, "", ""), workbook(WITH_WAX, "", ""), theirs]);
    assert_has(&part(&result, "Object 1/content.xml").unwrap(), &["S.B2:S.B5"]);
    let priced = "Item Count Price; glue 2 4; rope 6 11; nails 50 1";
    let sandbox = with([
        workbook(priced, "", ""),
        workbook("Item Price; glue 4; rope 11; nails 1", "", ""),
        workbook(priced, "Counts", "S.B2:S.B4"),
    ]);
    sandbox.sh(MERGE).exits(1).says("this chart refers to S.B2:B4");
}

#[test]
fn both_sides_give_a_sheet_its_first_chart() {
    let result = merged_package(
        [("", ""), ("Counts", "S.B2:S.B4"), ("Top", "S.B2:S.B3")]
            .map(|(title, range)| workbook(STOCK, title, range)),
    );
    assert_has(&part(&result, "content.xml").unwrap(), &["./Object 1", "./Object 2"]);
    assert_has(&part(&result, "Object 1/content.xml").unwrap(), &["Counts"]);
    assert_has(&part(&result, "Object 2/content.xml").unwrap(), &["Top"]);
}

#[test]
fn a_removed_chart_conflicts_with_a_new_title_but_not_with_new_data() {
    let (base, ours) = (workbook(STOCK, "Old", "S.B2:S.B4"), workbook(STOCK, "", ""));
    let result = merged_package([base.clone(), ours.clone(), workbook(WITH_OIL, "Old", "S.B2:S.B5")]);
    assert!(
        part(&result, "Object 1/content.xml").is_none()
            && !part(&result, MANIFEST).unwrap().contains("Object")
    );
    with([base, ours, workbook(STOCK, "New", "S.B2:S.B4")]).sh(MERGE).exits(1).says("removed");
}

/// A text of three paragraphs. Each may hold an object with these words, and the objects are numbered in order.
fn text_with_objects(words: [&str; 3]) -> Vec<u8> {
    let (mut body, mut parts) = (String::new(), Vec::new());
    for (start, words) in ["Morning", "Noon", "Evening"].into_iter().zip(words) {
        let folder = format!("Object {}", parts.len() / 2 + 1);
        body += &format!(
            "<text:p>{start} plan {}</text:p>",
            if words.is_empty() { String::new() } else { frame(&folder) }
        );
        if !words.is_empty() {
            let lines: String = words.split(' ').map(|word| format!("<text:p>{word}</text:p>")).collect();
            parts.push((format!("{folder}/content.xml"), flat("text", &[], &lines)));
            parts.push((format!("ObjectReplacements/{folder}"), words.to_owned()));
        }
    }
    package(&body, &parts.iter().map(|(name, content)| (&**name, &**content)).collect::<Vec<_>>())
}

#[test]
fn objects_are_known_by_their_content_and_not_by_their_numbers() {
    let result = merged_package(
        [["", "soup bread tea", ""], ["eggs", "soup bread tea", ""], ["", "soup bread milk", "cake"]]
            .map(text_with_objects),
    );
    let content = part(&result, "content.xml").unwrap();
    let folders =
        content.split("<draw:object xlink:href=\"./").skip(1).map(|rest| rest.split('"').next().unwrap());
    let mut previews = Vec::new();
    for (folder, word) in folders.zip(["eggs", "milk", "cake"]) {
        assert_has(&part(&result, &format!("{folder}/content.xml")).unwrap(), &[word]);
        assert_has(&part(&result, MANIFEST).unwrap(), &[&format!("{folder}/content.xml")]);
        previews.extend(part(&result, &format!("ObjectReplacements/{folder}")));
    }
    assert_eq!(previews, ["eggs", "soup bread milk", "cake"]);
}

fn line(day: &str, time: &str) -> String {
    format!("<text:p>We meet on {day} at {time}.</text:p>")
}

fn picture(name: &str) -> String {
    format!("<text:p><draw:frame><draw:image xlink:href=\"Pictures/{name}\"/></draw:frame></text:p>")
}

#[test]
fn pictures_are_known_by_their_bytes() {
    let version = |body: String, name: &str, bytes| package(&body, &[(&format!("Pictures/{name}"), bytes)]);
    let result = merged_package(
        [("Friday", "a"), ("Monday", "b"), ("Friday", "c")]
            .map(|(day, name)| version(line(day, "noon") + &picture(name), name, "same")),
    );
    assert_eq!(part(&result, MANIFEST).unwrap().matches("Pictures/").count(), 1);
    assert_eq!(part(&result, "Pictures/a").as_deref(), Some("same"));

    let words = line("Friday", "noon");
    let result = merged_package([
        package(&words, &[]),
        version(picture("1.png") + &words, "1.png", "ours"),
        version(words.clone() + &picture("1.png"), "1.png", "theirs"),
    ]);
    assert_has(&part(&result, "content.xml").unwrap(), &[&(picture("1.png") + &words + &picture("1_2.png"))]);
    assert_eq!(part(&result, "Pictures/1_2.png").as_deref(), Some("theirs"));
}

#[test]
fn a_part_stays_exactly_while_something_links_to_it() {
    let (words, logo) = (line("Friday", "noon"), ("Pictures/logo", "L"));
    let header = |inner: &str| flat("text", &[], &format!("<text:p>Header</text:p>{inner}"));
    let result = merged_package([
        package(&(picture("logo") + &words), &[logo, ("styles.xml", &header(""))]),
        package(&words, &[("styles.xml", &header(""))]),
        package(&(picture("logo") + &words), &[logo, ("styles.xml", &header(&picture("logo")))]),
    ]);
    assert_eq!(part(&result, logo.0).as_deref(), Some("L"));

    // Each side removes one of its two uses.
    let parts = [logo, ("notes/unlinked", "N"), ("layout-cache", "C")];
    let (first, last) = (
        picture("logo").replace("<text:p>", "<text:p>Top"),
        picture("logo").replace("<text:p>", "<text:p>End"),
    );
    let uses = [format!("{first}{words}{last}"), format!("{first}{words}"), format!("{words}{last}")];
    let result = merged_package(uses.map(|body| package(&body, &parts)));
    assert_eq!(parts.map(|(name, _)| part(&result, name).is_some()), [false, true, false]);
}

#[test]
fn the_signature_of_macros_stays_while_they_are_what_was_signed() {
    const SIGNATURE: &str = "META-INF/macrosignatures.xml";
    let version = |day, time, [first, second, signature]: [&str; 3]| {
        package(&line(day, time), &[("Basic/a.xml", first), ("Basic/b.xml", second), (SIGNATURE, signature)])
    };
    let old = ["<a/>", "<b/>", "old"];
    for (ours, theirs, kept) in [
        (old, old, Some("old")),
        (old, ["<a/>", "<new/>", "theirs"], Some("theirs")),
        (["<new/>", "<b/>", "ours"], ["<a/>", "<new/>", "theirs"], None),
    ] {
        let sandbox = with([
            version("Friday", "noon", old),
            version("Monday", "noon", ours),
            version("Friday", "dusk", theirs),
        ]);
        let run = sandbox.ok(MERGE);
        assert_eq!(part(&sandbox.bytes("out"), SIGNATURE).as_deref(), kept);
        if kept.is_none() {
            run.says("breaks the digital signature");
        }
    }
}

#[test]
fn all_parts_name_the_version_of_the_merged_content() {
    let saved = |version: &str, day, time| {
        let dated = |xml: String| {
            xml.replace(" office:mimetype", &format!(" office:version=\"{version}\" office:mimetype"))
        };
        let content = dated(flat("text", &[], &line(day, time)));
        package("", &[("content.xml", &content), ("settings.xml", &dated(flat("text", &[], day)))])
    };
    let result = merged_package([
        saved("1.2", "Friday", "noon"),
        saved("1.2", "Monday", "noon"),
        saved("1.3", "Friday", "dusk"),
    ]);
    assert_has(&part(&result, "settings.xml").unwrap(), &["office:version=\"1.3\"", "Monday"]);
}
