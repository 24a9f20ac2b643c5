//! Conflicts as notes, and resolving them.

use super::book::*;

fn counted(count: &str) -> String {
    STOCK.replace("|6|", &format!("|{count}|"))
}

fn same_cell() -> [Book; 3] {
    ["6", "60", "plenty"].map(|count| stock(&counted(count)))
}

#[test]
fn a_cell_that_both_sides_changed_shows_ours_and_can_be_given_theirs() {
    for (side, count) in [("ours", "60"), ("theirs", "plenty")] {
        let merged = conflicted(same_cell(), "both sides changed this cell");
        assert_eq!(merged.rows(1), counted("60"));
        merged.has("comments", "Ours: 60\nBase: 6\nTheirs: plenty").has("vml", "<x:Row>2</x:Row>");
        assert_eq!(merged.take(side).rows(1), counted(count));
        merged.lacks("comments", "<").lacks("vml", "<").lacks("sheet1", "legacyDrawing");
    }
}

#[test]
fn a_favoured_side_leaves_no_note() {
    let merged = conflicted(same_cell(), "Stock.B3");
    merged.0.ok(&format!("{MERGE} --favor theirs"));
    assert_eq!(merged.lacks("comments", "<").rows(1), counted("plenty"));
}

#[test]
fn the_note_of_a_person_outlives_a_conflict_on_its_cell() {
    let merged = conflicted(same_cell().map(|book| book.note("B3", "count again")), "Stock.B3");
    merged
        .has("comments", "count again")
        .take("theirs")
        .has("comments", "<t>count again</t></r></text>")
        .lacks("comments", "conflict");
}

#[test]
fn two_notes_on_one_cell_are_a_conflict() {
    let merged = conflicted(
        [stock(STOCK), stock(STOCK).note("B3", "sold"), stock(STOCK).note("B3", "lost")],
        "the comment of this cell",
    );
    merged.take("theirs").has("comments", "lost").lacks("comments", "sold");
}

/// Gives B3 a thread with these replies.
fn discussed(book: Book, replies: &[&str]) -> Book {
    let entry = |(minute, words): (usize, &&str)| {
        format!(
            "<threadedComment ref=\"B3\" dT=\"2020-01-01T10:0{minute}:00\" id=\"{words}\"><text>{words}</text></threadedComment>"
        )
    };
    let namespace = "http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments";
    let entries = String::from_iter(["why"].iter().chain(replies).enumerate().map(entry));
    let thread =
        format!("<ThreadedComments xmlns=\"{namespace}\" xmlns:x=\"{MAIN}\">{entries}</ThreadedComments>");
    let kind = "http://schemas.microsoft.com/office/2017/10/relationships/threadedComment";
    book.note("B3", "Comment: why").attach(
        kind,
        "xl/threadedComments/thread1.xml",
        "application/vnd.ms-excel.threadedcomments+xml",
        &thread,
    )
}

#[test]
fn both_sides_can_reply_to_a_thread() {
    let merged = clean([&[][..], &["rain"], &["wind"]].map(|replies| discussed(stock(STOCK), replies)));
    assert_eq!(between(&merged.parts("thread1"), "<text>", "</text>"), ["why", "rain", "wind"]);
    merged.has("comments1", "Reply:\n    wind");
}

#[test]
fn the_conflict_of_a_cell_with_a_thread_stands_beside_it() {
    let merged = conflicted(same_cell().map(|book| discussed(book, &[])), "Stock.B3");
    merged.has("comments1", "ref=\"C3\"");
    assert_eq!(merged.take("theirs").rows(1), counted("plenty"));
}

#[test]
fn taking_the_deletion_of_a_row_adjusts_the_formulas() {
    let summed = |rows: &str, last: u32| stock(rows).sheet("Sums", 2, &format!("=SUM(Stock!B2:B{last})"));
    let without_rope = "Item|Count|Price; Glue|2|4; Paint|3|7";
    let merged = conflicted(
        [summed(STOCK, 4), summed(&counted("60"), 4), summed(without_rope, 3)],
        "one side deleted this row",
    );
    merged.has("sheet2", "<f>SUM(Stock!B2:B4)</f>");
    assert_eq!([merged.take("theirs").rows(1), merged.rows(2)], [without_rope, "=SUM(Stock!B2:B3)"]);
}

#[test]
fn a_contested_format_is_one_conflict_for_all_its_cells() {
    let sized = |size: u32| {
        stock(&STOCK.replace("Glue", "Glue@1").replace("Rope", "Rope@1"))
            .font(&format!("<sz val=\"{size}\"/>"))
    };
    let merged = conflicted([stock(STOCK), sized(9), sized(14)], "the format of A2:A3");
    assert_eq!(merged.take("theirs").font_of("A3"), "<sz val=\"14\"/>");
}

#[test]
fn a_width_conflicts_only_if_both_sides_set_it_by_hand() {
    let wide = |width: &str| {
        stock(STOCK).before_cells(&format!(
            "<cols><col min=\"2\" max=\"2\" width=\"{width}\" customWidth=\"1\"/></cols>"
        ))
    };
    clean(["10.7109375", "10.83203125", "30"].map(wide)).has("sheet1", "width=\"30\"");
    conflicted(["10", "20", "30"].map(wide), "the width of column B")
        .take("theirs")
        .has("sheet1", "width=\"30\"");
}

#[test]
fn a_setting_and_a_name_can_be_given_theirs() {
    let set = |value: &str| {
        stock(STOCK)
            .with(&format!("<pageSetup scale=\"{value}\"/>"))
            .names(&format!("<definedName name=\"Rate\">{value}</definedName>"))
    };
    let merged = conflicted(["50", "60", "70"].map(set), "both sides changed the name Rate");
    merged.has("sheet1", "scale=\"60\"").take("theirs").has("sheet1", "scale=\"70\"").has("workbook", ">70<");
}

#[test]
fn cells_are_not_merged_over_what_the_other_side_typed() {
    let ours = stock(STOCK).with("<mergeCells><mergeCell ref=\"C3:D3\"/></mergeCells>");
    let merged = conflicted([stock(STOCK), ours, stock(&STOCK.replace("|11", "|11|dear"))], "would hide");
    merged.lacks("sheet1", "mergeCell").take("ours").has("sheet1", "<mergeCell ref=\"C3:D3\"/>");
}

#[test]
fn a_text_too_long_for_a_note_can_still_be_taken() {
    let long = |word: &str| counted(word.repeat(6000).trim_end());
    let merged = conflicted(["rope ", "cord ", "line "].map(|word| stock(&long(word))), "Stock.B3");
    assert!(merged.parts("comments").len() < 32_767);
    assert_eq!(merged.take("theirs").rows(1), long("line "));
}
