//! Words, formats, fields, bookmarks and drawings.

use super::{MAIN, between, clean, conflicted, merge, paragraph, paragraphs, plain, run, words_in};
use crate::support::ooxml::Package;

const CENTRED: &str = "<w:jc w:val=\"center\"/>";

fn field(code: &str, result: &str) -> String {
    format!("{}{}{}", field_start(code), plain(result), point("end"))
}

fn field_start(code: &str) -> String {
    format!("{}<w:r><w:instrText>{code}</w:instrText></w:r>{}", point("begin"), point("separate"))
}

fn point(kind: &str) -> String {
    format!("<w:r><w:fldChar w:fldCharType=\"{kind}\"/></w:r>")
}

fn bookmarked(id: u32, name: &str, words: &str) -> String {
    format!(
        "<w:bookmarkStart w:id=\"{id}\" w:name=\"{name}\"/>{}<w:bookmarkEnd w:id=\"{id}\"/>",
        plain(words)
    )
}

#[test]
fn the_noise_of_a_save_is_no_edit_and_our_paragraphs_keep_their_bytes() {
    let ours = "<w:p w:rsidR=\"01\" w14:paraId=\"0000000A\"><w:r><w:t>Bring a co</w:t></w:r><w:bookmarkStart w:id=\"0\" \
                w:name=\"_GoBack\"/><w:bookmarkEnd w:id=\"0\"/><w:r w:rsidR=\"02\"><w:t>at.</w:t></w:r></w:p>";
    let theirs = "<w:p w:rsidR=\"03\"><w:proofErr w:type=\"gramStart\"/><w:r><w:lastRenderedPageBreak/><w:t>Br</w:t></w:r>\
                  <w:r><w:rPr/><w:t>ing a coat.</w:t></w:r></w:p>";
    let last_edit = paragraph("", &[&bookmarked(0, "_GoBack", "Soup at dusk.")]);
    let merged = clean([
        paragraphs("The fair opens on Friday.|Bring a coat.|Soup at noon."),
        format!("{}{ours}{}", paragraphs("The fair opens on Monday."), paragraphs("Soup at noon.")),
        format!("{}{theirs}{last_edit}", paragraphs("The fair opens on Friday.")),
    ]);
    assert_eq!(
        merged.body(),
        format!("{}{ours}{}", paragraphs("The fair opens on Monday."), paragraphs("Soup at dusk."))
    );
}

#[test]
fn words_and_formats_merge_apart_and_in_the_order_of_the_schema() {
    let merged = clean([
        paragraphs("Wear a yelow sash."),
        paragraph(CENTRED, &[&plain("Wear a "), &run("<w:i/>", "yelow"), &plain(" sash.")]),
        paragraph("<w:keepNext/>", &[&plain("Wear a "), &run("<w:b/>", "yellow"), &plain(" sash.")]),
    ]);
    let runs = [&*plain("Wear a "), &run("<w:b/><w:i/>", "yellow"), &plain(" sash.")];
    assert_eq!(merged.body(), paragraph(&format!("<w:keepNext/>{CENTRED}"), &runs));
}

#[test]
fn an_added_space_is_kept() {
    let merged =
        clean(["One. Two three four.", "One.  Two three four. ", "One. Two tree four."].map(paragraphs));
    assert_eq!(merged.words(), "One.  Two tree four. ");
}

#[test]
fn a_hanging_and_a_first_line_indent_are_one_property() {
    let indented = |indent: &str| paragraph(&format!("<w:ind {indent}/>"), &[&plain("Stalls")]);
    let merged = clean(["w:left=\"1\"", "w:left=\"2\"", "w:left=\"1\" w:right=\"3\""].map(indented));
    assert_eq!(merged.body(), indented("w:left=\"2\" w:right=\"3\""));
    let merged = conflicted(
        ["w:left=\"1\"", "w:left=\"1\" w:hanging=\"5\"", "w:left=\"1\" w:firstLine=\"5\""].map(indented),
    );
    assert_eq!(merged.favoring("theirs"), indented("w:left=\"1\" w:firstLine=\"5\""));
}

#[test]
fn a_conflict_leaves_the_other_edits_of_its_paragraph_merged() {
    let merged = conflicted(
        [
            "Meet on Friday at the old mill.",
            "Meet on Monday at the old mill.",
            "Meet on Sunday at the old lock.",
        ]
        .map(paragraphs),
    );
    assert_eq!(words_in(&merged.favoring("ours")), "Meet on Monday at the old lock.");
    assert_eq!(between(&merged.body(), "<w:del ", "</w:del>").len(), 1);
}

#[test]
fn a_sweep_of_format_yields_to_a_deletion_but_a_single_change_does_not() {
    let line = |properties: &str, words: &str| paragraph(properties, &[&plain(words)]);
    let (base, theirs) = (paragraphs("Lanterns|Rope for the bunting|Tables"), paragraphs("Lanterns|Tables"));
    let swept = ["Lanterns", "Rope for the bunting", "Tables"].map(|words| line(CENTRED, words)).concat();
    assert_eq!(clean([&base, &swept, &theirs]).body(), line(CENTRED, "Lanterns") + &line(CENTRED, "Tables"));
    let single = [line("", "Lanterns"), line(CENTRED, "Rope for the bunting"), line("", "Tables")].concat();
    conflicted([&base, &single, &theirs]);
}

#[test]
fn a_new_paragraph_takes_no_format_from_scraps_of_a_deleted_one() {
    let middle = "The fair opens on Friday beside the mill.|Stalls line the towpath as far as the lock.";
    let last = "Any surplus pays for repairs to the footbridge.";
    let theirs = paragraph("", &[&run("<w:i/>", "Bring boots, and gloves")]);
    let merged = clean([
        paragraphs(&format!("Bring boots, and gloves|{middle}|{last}")),
        paragraphs(&format!("Bring gloves|{middle}|Dogs, and cats too, stay home.|{last}")),
        theirs + &paragraphs(&format!("{middle}|{last}")),
    ]);
    assert!(merged.body().contains(&paragraphs("Dogs, and cats too, stay home.")), "{}", merged.body());
}

#[test]
fn page_numbers_are_noise_and_a_field_stays_whole() {
    let version = |before: &str, page: &str, after: &str| {
        paragraph("", &[&plain(before), &field("PAGE", page), &plain(after)])
    };
    let simple = format!("<w:fldSimple w:instr=\" PAGE \">{}</w:fldSimple>", plain("3"));
    let theirs = paragraph("", &[&plain("This is page "), &simple, &plain(" of the new plan")]);
    let merged = clean([
        version("This is page ", "1", " of the plan"),
        version("Here is page ", "2", " of the plan"),
        theirs,
    ]);
    assert_eq!(merged.words(), "Here is page PAGE2 of the new plan");
    assert_eq!(between(&merged.body(), "fldCharType=\"", "\""), ["begin", "separate", "end"]);
}

#[test]
fn both_sides_may_update_the_table_of_contents() {
    let version = |series: u32, headings: &[&str]| {
        let name = |heading: &str| format!("_Toc{series}{}", heading.len());
        let entries = headings.iter().enumerate().map(|(index, heading)| {
            let start = if index == 0 { field_start("TOC \\o") } else { String::new() };
            let page = field(&format!("PAGEREF {} \\h", name(heading)), &series.to_string());
            let link =
                format!("<w:hyperlink w:anchor=\"{}\">{}{page}</w:hyperlink>", name(heading), plain(heading));
            paragraph("", &[&start, &link])
        });
        let marked = headings
            .iter()
            .zip(0..)
            .map(|(heading, id)| paragraph(CENTRED, &[&bookmarked(id, &name(heading), heading)]));
        entries.chain([paragraph("", &[&point("end")])]).chain(marked).collect::<String>()
    };
    let merged = clean([
        version(1, &["Aims", "Route", "Budget"]),
        version(2, &["Aims", "Weather", "Route", "Budget"]),
        version(3, &["Aims", "Route", "Budget", "Volunteers"]),
    ]);
    let body = merged.body();
    assert_eq!(between(&body, "w:anchor=\"", "\""), between(&body, "w:name=\"", "\""));
    assert!(merged.words().ends_with("Aims|Weather|Route|Budget|Volunteers"), "{body}");
    assert_eq!(between(&body, "<w:bookmarkEnd ", "/>").len(), 5);
}

#[test]
fn bookmarks_are_known_by_their_names() {
    let version = |first: &str, second: &str, third: &str| {
        [first, second, third].map(|runs| paragraph("", &[runs])).concat()
    };
    let merged = clean([
        version(&plain("Aims"), &bookmarked(0, "route", "Route"), &plain("Budget")),
        version(&bookmarked(0, "aims", "Aims"), &bookmarked(1, "route", "Route"), &plain("Budget")),
        version(&plain("Aims"), &bookmarked(0, "route", "Route"), &bookmarked(1, "budget", "Budget")),
    ]);
    let expected = version(
        &bookmarked(0, "aims", "Aims"),
        &bookmarked(1, "route", "Route"),
        &bookmarked(2, "budget", "Budget"),
    );
    assert_eq!(merged.body(), expected);
}

#[test]
fn one_bookmark_in_two_places_and_a_reference_to_a_removed_one_are_conflicts() {
    let marked = |words: &str| paragraph("", &[&bookmarked(0, "here", words)]);
    let merged = conflicted([
        paragraphs("Aims|Route"),
        marked("Aims") + &paragraphs("Route"),
        paragraphs("Aims") + &marked("Route"),
    ]);
    assert_eq!(between(&merged.body(), "w:name=\"", "\""), ["here"]);
    assert!(merged.part("comments").contains("both sides set the bookmark here"));

    let reference = paragraph("", &[&plain("See "), &field("REF here \\h", "Aims")]);
    let base = marked("Aims") + &paragraphs("Route");
    let merged = conflicted([base.clone(), paragraphs("Route"), base + &reference]);
    assert!(merged.part("comments").contains("cross-reference to here"));
}

#[test]
fn one_side_accepts_an_insertion_in_which_the_other_corrects_a_word() {
    let inserted = |words: &str| format!("<w:ins w:id=\"1\" w:author=\"A\">{}</w:ins>", plain(words));
    let version = |rest: &str| paragraph("", &[&plain("It is cold. "), rest]);
    let merged = clean(
        [
            inserted("Bring warm caots along."),
            plain("Bring warm caots along."),
            inserted("Bring warm coats along."),
        ]
        .map(|rest| version(&rest)),
    );
    assert_eq!(merged.words(), "It is cold. Bring warm coats along.");
    assert!(!merged.body().contains("<w:ins"));
}

#[test]
fn tracked_changes_of_both_sides_get_ids_of_their_own() {
    let deleted = "<w:del w:id=\"1\" w:author=\"A\"><w:r><w:delText xml:space=\"preserve\">old </w:delText></w:r></w:del>";
    let inserted = format!("<w:ins w:id=\"1\" w:author=\"B\">{}</w:ins>", plain(" at noon"));
    let merged = clean([
        paragraphs("The old mill opens on Friday"),
        paragraph("", &[&plain("The "), deleted, &plain("mill opens on Friday")]),
        paragraph("", &[&plain("The old mill opens on Friday"), &inserted]),
    ]);
    let renumbered = inserted.replace("\"1\"", "\"2\"");
    assert_eq!(
        merged.body(),
        paragraph("", &[&plain("The "), deleted, &plain("mill opens on Friday"), &renumbered])
    );
}

#[test]
fn equal_content_controls_stay_two_and_a_chosen_value_is_not_merged_by_words() {
    let control = |kind: &str, words: &str| {
        format!("<w:sdt><w:sdtPr>{kind}</w:sdtPr><w:sdtContent>{}</w:sdtContent></w:sdt>", plain(words))
    };
    let form = |[first, second]: [&str; 2]| {
        paragraph("", &[&control("<w:text/>", first), &control("<w:text/>", second)])
    };
    assert_eq!(
        clean([["name", "town"], ["Mill", "town"], ["name", "Leeds"]].map(form)).body(),
        form(["Mill", "Leeds"])
    );
    let choice = |words: &str| paragraph("", &[&control("<w:dropDownList/>", words)]);
    conflicted(["red or apple", "green or apple", "red or pear"].map(choice));
}

#[test]
fn the_words_of_a_text_box_merge_and_its_copy_for_older_programs_follows() {
    let boxed = |id: u32, words: &str| {
        let content = format!("<w:txbxContent>{}</w:txbxContent>", paragraphs(words));
        format!(
            "<w:p><w:r><mc:AlternateContent><mc:Choice Requires=\"w14\"><w:drawing><wp:docPr id=\"{id}\" name=\"Box {id}\"/>\
             {content}</w:drawing></mc:Choice><mc:Fallback><w:pict><v:shape id=\"s{id}\">{content}</v:shape></w:pict>\
             </mc:Fallback></mc:AlternateContent></w:r></w:p>"
        )
    };
    let merged = clean([
        boxed(1, "Free entry on Friday"),
        boxed(2, "Cheap entry on Friday"),
        boxed(3, "Free entry on Monday"),
    ]);
    assert_eq!(merged.body(), boxed(2, "Cheap entry on Monday"));
}

#[test]
fn the_last_section_stays_last_and_merges_by_property() {
    let section = |inner: &str| format!("<w:sectPr>{inner}</w:sectPr>");
    let (size, margins) = ("<w:pgSz w:w=\"9\" w:h=\"5\"/>", "<w:pgMar w:top=\"1\" w:left=\"1\"/>");
    let merged = clean([
        paragraphs("Aims") + &section(margins),
        paragraphs("Aims|Route") + &section(&margins.replace("top=\"1", "top=\"2")),
        paragraphs("Aims|Budget") + &section(&format!("{size}{}", margins.replace("left=\"1", "left=\"3"))),
    ]);
    assert_eq!(
        merged.body(),
        paragraphs("Aims|Route|Budget") + &section(&format!("{size}<w:pgMar w:top=\"2\" w:left=\"3\"/>"))
    );
}

#[test]
fn a_new_section_gets_the_margins_that_the_other_side_set_for_the_whole_text() {
    let section = |top: u32| format!("<w:sectPr><w:pgMar w:top=\"{top}\"/></w:sectPr>");
    let split = |top: u32| paragraph(&section(top), &[&plain("Aims")]) + &paragraphs("Route") + &section(top);
    let merged =
        clean([paragraphs("Aims|Route") + &section(1), split(1), paragraphs("Aims|Route") + &section(2)]);
    assert_eq!(merged.body(), split(2));
}

#[test]
fn a_favoured_side_gets_only_the_contested_property() {
    let version = |properties: &str| paragraph(properties, &[&plain("Stalls")]);
    let right = "<w:jc w:val=\"right\"/>";
    let merged = conflicted(["", CENTRED, &format!("<w:keepNext/>{right}")].map(version));
    assert_eq!(merged.favoring("ours"), version(&format!("<w:keepNext/>{CENTRED}")));
}

#[test]
fn the_size_of_an_object_that_each_save_rounds_anew_is_no_edit() {
    let version = |(words, width): (&str, &str)| {
        let shape = format!("<v:shape style=\"width:{width}pt\"><v:imagedata r:id=\"rId1\"/></v:shape>");
        let declared = "xmlns:v=\"urn:schemas-microsoft-com:vml\"";
        Package::word(&paragraph(
            "",
            &[&plain(words), &format!("<w:r {declared}><w:object>{shape}</w:object></w:r>")],
        ))
        .part("word/sum.wmf", "image/x-wmf", "picture")
        .link(MAIN, "rId1", "image", "sum.wmf")
    };
    let merged = merge(
        [("The old sum is ", "308.3"), ("Our old sum is ", "308.25"), ("The old sum was ", "308.4")]
            .map(version),
        0,
    );
    assert_eq!(merged.words(), "Our old sum was ");
    assert!(merged.body().contains("width:308.25pt") && merged.part("document").contains("xmlns:v="));
}

#[test]
fn a_new_paragraph_keeps_its_format_although_it_ends_like_the_one_before() {
    let new = paragraph("", &[&plain("Ask what "), &run("<w:b/>", "for")]);
    let theirs = paragraphs("Aims|Say what it is for") + &new + &paragraphs("Route");
    let merged = clean([
        paragraphs("Aims|Say what it is for|Route"),
        paragraphs("Goals|Say what it is for|Route"),
        theirs,
    ]);
    assert_eq!(merged.body(), paragraphs("Goals|Say what it is for") + &new + &paragraphs("Route"));
}

#[test]
fn the_stacking_order_of_a_drawing_never_conflicts() {
    let drawing = |(height, width): (u32, u32)| {
        let anchor =
            format!("<wp:anchor relativeHeight=\"{height}\"><wp:extent cx=\"{width}\"/></wp:anchor>");
        paragraph("", &[&plain("The map"), &format!("<w:r><w:drawing>{anchor}</w:drawing></w:r>")])
    };
    assert_eq!(clean([(1, 5), (2, 5), (3, 9)].map(drawing)).body(), drawing((3, 9)));
}

#[test]
fn accepting_a_change_conflicts_with_rejecting_it_whatever_it_holds() {
    let changes = [
        ("See part 2", "a", " of the plan."),
        ("See part 2", ",", " of the plan."),
        // These start or end like the text beside them, so it is not plain which part was removed.
        ("We meet at the old mill.", " Bring warm boots.", ""),
        ("We meet at noon. ", "The gate is open. ", "The hall is shut."),
        ("We meet at the hall", " or at the old hall", " at noon."),
    ];
    for (before, marked, after) in changes {
        let version = |middle: &str| paragraph("", &[&plain(before), middle, &plain(after)]);
        let deleted = format!(
            "<w:del w:id=\"1\" w:author=\"A\"><w:r><w:delText xml:space=\"preserve\">{marked}</w:delText></w:r></w:del>"
        );
        let inserted = format!("<w:ins w:id=\"1\" w:author=\"A\">{}</w:ins>", plain(marked));
        for change in [deleted, inserted] {
            conflicted([version(&change), version(&plain(marked)), version("")]);
            conflicted([version(&change), version(""), version(&plain(marked))]);
        }
    }
}

#[test]
fn two_new_last_sections_are_not_taken_for_one() {
    let section = |width: u32| format!("<w:sectPr><w:pgSz w:w=\"{width}\"/></w:sectPr>");
    let appended = |words: &str, width: u32| {
        paragraphs("Aims") + &paragraph(&section(1), &[]) + &paragraphs(words) + &section(width)
    };
    conflicted([paragraphs("Aims") + &section(1), appended("A wide map", 2), appended("Thanks to all", 1)]);
}
