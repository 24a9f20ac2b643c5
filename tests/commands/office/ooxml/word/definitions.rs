//! Styles, lists and settings.

use super::{between, clean, document, merge, paragraph, paragraphs, plain, with_part};
use crate::support::ooxml::Package;

fn style(id: &str, name: &str, inner: &str) -> String {
    format!("<w:style w:type=\"paragraph\" w:styleId=\"{id}\"><w:name w:val=\"{name}\"/>{inner}</w:style>")
}

fn styled(id: &str, words: &str) -> String {
    paragraph(&format!("<w:pStyle w:val=\"{id}\"/>"), &[&plain(words)])
}

#[test]
fn a_style_merges_by_property_and_conflicts_over_one() {
    let version = |properties: &str| {
        with_part(
            document(&styled("Note", "Aims")),
            "styles",
            &style("Note", "Note", &format!("<w:rPr>{properties}</w:rPr>")),
        )
    };
    let merged = merge(["", "<w:sz w:val=\"28\"/>", "<w:b/>"].map(version), 0);
    assert!(merged.part("styles").contains("<w:rPr><w:b/><w:sz w:val=\"28\"/></w:rPr>"));

    let merged = merge(["", "<w:sz w:val=\"28\"/>", "<w:b/><w:sz w:val=\"32\"/>"].map(version), 1);
    assert!(merged.part("comments").contains("both sides changed the style Note"));
    merged.0.ok("xmldelta resolve --theirs out.docx");
    assert!(merged.part("styles").contains("<w:rPr><w:b/><w:sz w:val=\"32\"/></w:rPr>"));
}

#[test]
fn a_style_that_one_side_deleted_and_the_other_used_comes_back_with_its_parent() {
    let styles = style("Quiet", "Quiet", "")
        + &style("Note", "Note", "<w:basedOn w:val=\"Quiet\"/>")
        + &style("Spare", "Spare", "");
    let version = |body: &str, styles: &str| with_part(document(body), "styles", styles);
    let base = paragraphs("Aims");
    let merged =
        merge([version(&base, &styles), version(&base, ""), version(&styled("Note", "Aims"), &styles)], 0);
    assert_eq!(between(&merged.part("styles"), "w:styleId=\"", "\""), ["Note", "Quiet"]);
}

#[test]
fn a_style_is_known_by_its_name_when_another_language_changes_its_id() {
    let version = |id: &str, headings: &[&str]| {
        let body: String = headings.iter().map(|words| styled(id, words)).collect();
        with_part(document(&body), "styles", &style(id, "heading 1", ""))
    };
    let versions = [
        version("Heading1", &["Aims"]),
        version("Heading1", &["Route", "Aims"]),
        version("Titre1", &["Aims", "Budget"]),
    ];
    let merged = merge(versions, 0);
    assert_eq!(between(&merged.body(), "w:pStyle w:val=\"", "\""), ["Heading1"; 3]);
    assert_eq!(between(&merged.part("styles"), "w:styleId=\"", "\""), ["Heading1"]);
}

/// Each list is its kind of number and its items. They are numbered in their order, as a save may number them.
fn with_lists(lists: &[(&str, &str)]) -> Package {
    let (mut body, mut formats, mut instances) = (String::new(), String::new(), String::new());
    for ((kind, items), id) in lists.iter().zip(1..) {
        for item in items.split('|') {
            body += &paragraph(&format!("<w:numPr><w:numId w:val=\"{id}\"/></w:numPr>"), &[&plain(item)]);
        }
        formats += &format!(
            "<w:abstractNum w:abstractNumId=\"{id}\"><w:lvl w:ilvl=\"0\"><w:numFmt w:val=\"{kind}\"/></w:lvl></w:abstractNum>"
        );
        instances += &format!("<w:num w:numId=\"{id}\"><w:abstractNumId w:val=\"{id}\"/></w:num>");
    }
    with_part(document(&body), "numbering", &(formats + &instances))
}

#[test]
fn lists_keep_their_items_and_their_formats_when_both_sides_number_them_anew() {
    let versions: [&[(&str, &str)]; 3] = [
        &[("decimal", "Glue|Rope")],
        &[("decimal", "Glue|Wax|Rope"), ("bullet", "Soup")],
        &[("upperRoman", "Aims"), ("decimal", "Glue|Rope|Nails")],
    ];
    let merged = merge(versions.map(with_lists), 0);
    let (body, numbering) = (merged.body(), merged.part("numbering"));
    let lists = between(&body, "w:numId w:val=\"", "\"");
    let kind_of = |list: &str| {
        let format = between(&numbering, &format!("w:numId=\"{list}\"><w:abstractNumId w:val=\""), "\"")[0];
        between(
            &numbering,
            &format!("w:abstractNumId=\"{format}\"><w:lvl w:ilvl=\"0\"><w:numFmt w:val=\""),
            "\"",
        )[0]
    };
    let mut items = Vec::from_iter(
        merged.words().split('|').zip(&lists).map(|(words, list)| format!("{words} {}", kind_of(list))),
    );
    items.sort();
    assert_eq!(
        items,
        ["Aims upperRoman", "Glue decimal", "Nails decimal", "Rope decimal", "Soup bullet", "Wax decimal"]
    );
    assert_eq!(lists.iter().filter(|list| **list == "1").count(), 4);
    assert!(numbering.rfind("<w:abstractNum ") < numbering.find("<w:num "));
}

#[test]
fn settings_merge_in_the_order_of_the_schema_and_the_zoom_never_conflicts() {
    let version = |settings: &str| with_part(document(&paragraphs("Aims")), "settings", settings);
    let versions = [
        "<w:zoom w:percent=\"100\"/>",
        "<w:zoom w:percent=\"120\"/><w:evenAndOddHeaders/>",
        "<w:zoom w:percent=\"90\"/><w:trackRevisions/>",
    ];
    let settings = merge(versions.map(version), 0).part("settings");
    assert!(
        settings.contains("<w:zoom w:percent=\"120\"/><w:trackRevisions/><w:evenAndOddHeaders/>"),
        "{settings}"
    );
}

#[test]
fn a_new_item_follows_its_neighbours_into_another_list() {
    let items = |list: &str, words: &str| -> String {
        let properties = format!("<w:numPr><w:numId w:val=\"{list}\"/></w:numPr>");
        words.split('|').map(|item| paragraph(&properties, &[&plain(item)])).collect()
    };
    let restarted = items("1", "Glue") + &items("2", "Rope|Nails");
    let merged = clean([items("1", "Glue|Rope|Nails"), restarted, items("1", "Wax|Glue|Rope|Paint|Nails")]);
    assert_eq!(merged.body(), items("1", "Wax|Glue") + &items("2", "Rope|Paint|Nails"));
}

#[test]
fn a_paragraph_at_the_end_of_a_chapter_stays_in_that_chapter() {
    let version = |lines: &str| {
        let block = |line: &str| {
            line.strip_prefix('#').map_or_else(|| paragraphs(line), |title| styled("Titre1", title))
        };
        with_part(
            document(&lines.split('|').map(block).collect::<String>()),
            "styles",
            &style("Titre1", "heading 1", ""),
        )
    };
    let versions = [
        "#Rules|Dogs must stay outside.|#Travel|Parking is free.",
        "#Rules|Dogs must stay outside.|#Food|Soup is served at noon.|#Travel|Parking is free.",
        "#Rules|Dogs must stay outside.|No smoking anywhere.|#Travel|Parking is free.",
    ];
    assert!(merge(versions.map(version), 0).words().contains("outside.|No smoking anywhere.|Food"));
}
