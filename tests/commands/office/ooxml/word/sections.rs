//! Text and page setups, where one side adds or removes a section break.

use super::{clean, conflicted, paragraph, paragraphs};

/// Paragraphs end at `|`. A number ends a section whose pages have that width.
fn body(blocks: &str) -> String {
    let section = |width: &str| format!("<w:sectPr><w:pgSz w:w=\"{width}\"/></w:sectPr>");
    let block = |words: &str| match words.parse::<u32>() {
        Ok(_) => paragraph(&section(words), &[]),
        Err(_) => paragraphs(words),
    };
    let (blocks, last) = blocks.rsplit_once('|').unwrap();
    blocks.split('|').map(block).collect::<String>() + &section(last)
}

#[test]
fn text_on_pages_that_no_side_meant_for_it_is_to_be_checked() {
    for versions in [
        ["Aims|1", "Aims|1|A wide map|2", "Aims|Thanks to all|1"],
        ["Aims|1", "Aims|1|A wide map|2", "Aims|1|The timetable|2"],
        ["Aims|1|A wide map|2", "Aims|1|A wide map|2|Index|2", "Aims|1|A wide map|3"],
    ] {
        let comments = conflicted(versions.map(body)).part("comments");
        assert_eq!(comments.matches("check its section").count(), 1, "{versions:?}");
    }
}

#[test]
fn new_text_takes_the_page_setup_that_the_other_side_gave_its_neighbours() {
    let merged =
        clean(["Aims|Route|Map|1", "Aims|1|Route|Map|2", "Title|Aims|Route|Stops|Map|Key|1"].map(body));
    assert_eq!(merged.body(), body("Title|Aims|1|Route|Stops|Map|Key|2"));
}
