//! Zip files of no office suite, such as EPUB books.

use std::io::{Cursor, Write};

use crate::support::Sandbox;
use crate::support::office::part;
use crate::support::ooxml::names;

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        writer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn chapter(day: &str, place: &str) -> String {
    format!(
        "<html xmlns=\"http://www.w3.org/1999/xhtml\"><body><p>On {day} we all met at the {place}.</p></body></html>"
    )
}

fn book(saved_in: u32, chapter: &str, more: &[(&str, &str)]) -> Vec<u8> {
    let list = format!(
        "<package><metadata><meta property=\"dcterms:modified\">{saved_in}-01-01T00:00:00Z</meta></metadata></package>"
    );
    zipped(
        &[&[("book.opf", &*list), ("one.xhtml", chapter), ("mimetype", "application/epub+zip")], more]
            .concat(),
    )
}

#[test]
fn a_book_merges_part_by_part_through_git() {
    let sandbox = Sandbox::repository();
    sandbox.write(".gitattributes", "*.epub merge=xmldelta diff=xmldelta\n");
    sandbox.diverge(
        "a.epub",
        [
            book(2020, &chapter("Friday", "mill"), &[("a.css", "a\nb\nc\n"), ("old.txt", "x")]),
            book(2021, &chapter("Monday", "mill"), &[("a.css", "A\nb\nc\n")]),
            book(
                2022,
                &chapter("Friday", "pond"),
                &[("a.css", "a\nb\nC\n"), ("old.txt", "x"), ("new.png", "\0")],
            ),
        ],
    );
    sandbox.ok("git merge --no-edit topic && xmldelta check");
    let merged = sandbox.bytes("a.epub");
    assert_eq!(names(&merged), ["mimetype", "book.opf", "one.xhtml", "a.css", "new.png"]);
    assert_eq!(&merged[30..58], b"mimetypeapplication/epub+zip");
    assert_eq!(part(&merged, "one.xhtml").unwrap(), chapter("Monday", "pond"));
    assert_eq!(part(&merged, "a.css").unwrap(), "A\nb\nC\n");
    assert!(part(&merged, "book.opf").unwrap().contains(">2022-"));
    sandbox
        .ok("git diff HEAD^ HEAD")
        .says("one.xhtml:/html/body/p")
        .says("[-mill-]{+pond+}")
        .says("new.png: part added");
}

#[test]
fn conflicts_in_a_zip_file_are_listed_and_resolved_either_way() {
    let sandbox = Sandbox::new();
    sandbox.versions([
        book(2020, &chapter("Friday", "mill"), &[("cover.png", "\0base"), ("notes.txt", "old")]),
        book(2020, &chapter("Monday", "mill"), &[("cover.png", "\0ours")]),
        book(2020, &chapter("Sunday", "mill"), &[("cover.png", "\0theirs"), ("notes.txt", "new")]),
    ]);
    sandbox.sh(MERGE).exits(1).says("3 conflicts");
    sandbox
        .sh("xmldelta check out")
        .exits(1)
        .says("one.xhtml: ")
        .says("cover.png: both")
        .says("notes.txt: ours removed");
    for side in ["ours", "theirs"] {
        sandbox.ok(&format!("cp out {side}.zip && xmldelta resolve --{side} {side}.zip"));
        sandbox.ok(&format!("xmldelta check {side}.zip && xmldelta diff {side}.xml {side}.zip"));
        sandbox.ok(&format!("{MERGE}.favored --favor {side} && xmldelta diff {side}.xml out.favored"));
    }
}

#[test]
fn a_delta_of_a_zip_file_applies_to_another_version() {
    let sandbox = Sandbox::new();
    let versions = [("Friday", "mill"), ("Monday", "mill"), ("Friday", "pond")];
    sandbox.versions(versions.map(|(day, place)| book(2020, &chapter(day, place), &[])));
    sandbox.sh("xmldelta diff base.xml theirs.xml --format delta -o delta").exits(1);
    sandbox.ok("xmldelta patch ours.xml delta -o out");
    assert_eq!(part(&sandbox.bytes("out"), "one.xhtml").unwrap(), chapter("Monday", "pond"));
}

#[test]
fn packing_the_same_parts_again_is_no_difference() {
    let sandbox = Sandbox::new();
    sandbox.write("a.zip", zipped(&[("a.xml", "<a><b/></a>"), ("c.txt", "c")]));
    sandbox.write("b.zip", zipped(&[("c.txt", "c"), ("a.xml", "<a>\n  <b/>\n</a>")]));
    sandbox.ok("xmldelta diff a.zip b.zip").says("packed again");
}
