//! Chapters, tables and slides that one side rearranged, while the other added to them or linked to them.

use crate::support::Sandbox;
use crate::support::office::flat;

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";
const ENTRY: &str = "#Entry/The hall opens at nine./Guests pay ten euros each.";
const RULES: &str = "#Rules/Dogs must stay outside.";
const TRAVEL: &str = "#Travel/Parking is free on Sundays.";
const SMOKING: &str = "No smoking anywhere.";

/// `/` parts the blocks. A heading starts with `#`. A part that starts with `<` is taken as it is.
fn body(parts: &[&str]) -> String {
    let block = |text: &str| match text.strip_prefix('#') {
        Some(heading) => format!("<text:h>{heading}</text:h>"),
        None => format!("<text:p>{text}</text:p>"),
    };
    let blocks = |part: &&str| {
        if part.starts_with('<') { (*part).to_owned() } else { part.split('/').map(block).collect() }
    };
    parts.iter().map(blocks).collect()
}

fn with(kind: &str, bodies: [String; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(bodies.map(|body| flat(kind, &[], &body)));
    sandbox
}

fn texts(versions: [&[&str]; 3]) -> Sandbox {
    with("text", versions.map(body))
}

#[track_caller]
fn assert_body(sandbox: &Sandbox, expected: &[&str]) {
    let result = sandbox.read("out");
    assert!(result.contains(&format!("{}</office:text>", body(expected))), "{result}");
}

#[track_caller]
fn merges_to([base, one, other]: [&[&str]; 3], expected: &[&str]) {
    for versions in [[base, one, other], [base, other, one]] {
        let sandbox = texts(versions);
        sandbox.ok(MERGE);
        assert_body(&sandbox, expected);
    }
}

#[test]
fn a_paragraph_at_the_end_of_a_chapter_stays_in_that_chapter() {
    let (base, added) = (&[ENTRY, RULES, TRAVEL], &[ENTRY, RULES, SMOKING, TRAVEL]);
    merges_to([base, &[RULES, ENTRY, TRAVEL], added], &[RULES, SMOKING, ENTRY, TRAVEL]);
    merges_to([base, &[ENTRY, TRAVEL, RULES], added], &[ENTRY, TRAVEL, RULES, SMOKING]);
    let food = "#Food/Soup is served at noon.";
    merges_to([base, &[ENTRY, RULES, food, TRAVEL], added], &[ENTRY, RULES, SMOKING, food, TRAVEL]);
    let reworded = "#House rules/Dogs must stay at home.";
    merges_to([base, &[ENTRY, reworded, TRAVEL], added], &[ENTRY, reworded, SMOKING, TRAVEL]);
    texts([base, &[ENTRY, TRAVEL], added]).sh(MERGE).exits(1).says("a chapter that the other deleted");
}

#[test]
fn a_new_subchapter_stays_in_its_chapter() {
    let fines = "<text:h text:outline-level=\"2\">Fines</text:h><text:p>They are twenty euros.</text:p>";
    let (base, added) = (&[ENTRY, RULES, TRAVEL], &[ENTRY, RULES, SMOKING, fines, TRAVEL]);
    merges_to([base, &[RULES, ENTRY, TRAVEL], added], &[RULES, SMOKING, fines, ENTRY, TRAVEL]);
    let sandbox = texts([base, &[ENTRY, TRAVEL], &[ENTRY, RULES, fines, TRAVEL]]);
    sandbox.sh(MERGE).exits(1).says("a chapter that the other deleted");
}

fn list(items: &[&str]) -> String {
    let item = |text: &&str| format!("<text:list-item><text:p>{text}</text:p></text:list-item>");
    format!("<text:list>{}</text:list>", items.iter().map(item).collect::<String>())
}

#[test]
fn the_first_sublists_that_both_sides_give_to_an_item_become_one() {
    let under = |items: &[&str]| list(&["Milk"]).replace("</text:p>", &format!("</text:p>{}", list(items)));
    let sandbox = texts([&[&list(&["Milk"])], &[&under(&["whole"])], &[&under(&["oat drink"])]]);
    sandbox.ok(MERGE);
    assert_body(&sandbox, &[&under(&["whole", "oat drink"])]);
}

#[test]
fn a_new_field_conflicts_with_the_removal_of_its_variable() {
    let declared =
        "<text:user-field-decls><text:user-field-decl text:name=\"Host\"/></text:user-field-decls>";
    let used =
        ENTRY.replace("Guests", "<text:user-field-get text:name=\"Host\">Guests<|text:user-field-get>");
    let theirs = body(&[declared, &used]).replace('|', "/");
    texts([&[declared, ENTRY], &[ENTRY], &[&theirs]]).sh(MERGE).exits(1).says("that the other deleted");
}

#[test]
fn an_edited_paragraph_is_not_taken_back_to_the_chapter_that_it_left() {
    let moved = ["#Arrival/The hall opens at nine.", RULES, "Guests pay ten euros each.", TRAVEL];
    let edited = ENTRY.replace("ten", "five");
    merges_to(
        [&[ENTRY, RULES, TRAVEL], &moved, &[&edited, RULES, TRAVEL]],
        &[moved[0], RULES, "Guests pay five euros each.", TRAVEL],
    );
}

fn table(name: &str, rows: &str) -> String {
    let cell = |text: &str| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    let row = |row: &str| {
        format!("<table:table-row>{}</table:table-row>", row.split(' ').map(cell).collect::<String>())
    };
    let rows: String = rows.split("; ").map(row).collect();
    format!(
        "<table:table table:name=\"{name}\"><table:table-column table:number-columns-repeated=\"3\"/>{rows}</table:table>"
    )
}

#[test]
fn a_new_row_conflicts_with_a_table_that_was_rearranged_split_or_replaced() {
    let rows = "Item Count Shop; rope 6 quay; paint 9 mill; bells 3 farm";
    let (base, added) = (table("T", rows), table("T", &format!("{rows}; oil 1 yard")));
    let swapped = table("T", "Item Shop Count; rope quay 6; paint mill 9; bells farm 3");
    texts([&[&base], &[&swapped], &[&added]]).sh(MERGE).exits(1).says("moved or replaced columns");
    let split =
        [&*table("T", "Item Count Shop; rope 6 quay"), "Later:", &table("U", "paint 9 mill; bells 3 farm")];
    texts([&[&base], &split, &[&added]]).sh(MERGE).exits(1).says("split this table");
    let replaced = table("T", "Day Time Room; Monday noon east; Friday ten west; Sunday one north");
    texts([&[&base], &[&replaced], &[&added]]).sh(MERGE).exits(1).says("replaced this table");
}

#[test]
fn favouring_a_side_settles_a_conflict_about_a_whole_table() {
    let (base, added) = (table("T", "Item Count; rope 6"), table("T", "Item Count; rope 6; oil 1"));
    let renamed = table("Stock", "Item Shop Count; rope quay 6");
    let sandbox = texts([&[&base], &[&renamed], &[&added]]);
    sandbox.sh(MERGE).exits(1);
    sandbox.ok(&format!("{MERGE} --favor ours"));
    assert_body(&sandbox, &[&renamed]);
}

/// The start of a text in which a paragraph is tracked as deleted.
fn with_deletion(deleted: &str, next: &str) -> String {
    let info = "<office:change-info><dc:creator>A</dc:creator></office:change-info>";
    let deletion = format!("<text:deletion>{info}<text:p>{deleted}</text:p><text:p/></text:deletion>");
    format!(
        "<text:tracked-changes><text:changed-region text:id=\"c\">{deletion}</text:changed-region></text:tracked-changes>\
        <text:p><text:change text:change-id=\"c\"/>{next}</text:p>"
    )
}

#[test]
fn a_tracked_deletion_of_a_paragraph_conflicts_with_an_edit_and_with_another_verdict() {
    let (old, next) = ("Guests pay ten euros each.", "Dogs must stay outside.");
    let tracked = with_deletion(old, next);
    texts([&[old, next], &[&tracked], &["Guests pay five euros each.", next]]).sh(MERGE).exits(1);
    texts([&[&tracked], &[next], &[old, next]]).sh(MERGE).exits(1).says("the other rejected it");
    merges_to([&[&tracked], &[old, next], &[old, next, SMOKING]], &[old, next, SMOKING]);
}

#[test]
fn resolving_leaves_no_empty_paragraphs_beside_a_list() {
    let (first, last) = ("Guests pay ten euros each.", "Dogs must stay outside.");
    let longer = list(&[first, SMOKING, last]);
    let sandbox = texts([
        &["#Rules", &list(&[first, last]), TRAVEL],
        &["#Rules", first, last, TRAVEL],
        &["#Rules", &longer, TRAVEL],
    ]);
    sandbox.sh(MERGE).exits(1);
    sandbox.ok("xmldelta resolve --theirs out");
    assert_body(&sandbox, &["#Rules", &longer, TRAVEL]);
}

#[test]
fn resolving_gives_a_paragraph_its_own_style_back() {
    let whole = "The hall opens at nine. Guests pay ten euros each.";
    let centred = format!("<text:p text:style-name=\"Centred\">{whole}</text:p>");
    let sandbox = texts([&[whole, RULES], &[&centred, RULES], &[&whole.replace(". ", "./"), RULES]]);
    sandbox.sh(MERGE).exits(1);
    sandbox.ok("xmldelta resolve --ours out");
    assert_body(&sandbox, &[&centred, RULES]);
}

/// Slides that are named by their numbers, as a save does it.
fn slides(titles: &[&str]) -> String {
    let slide = |(number, title)| {
        let frame =
            format!("<draw:frame><draw:text-box><text:p>{title}</text:p></draw:text-box></draw:frame>");
        format!("<draw:page draw:name=\"page{number}\">{frame}</draw:page>")
    };
    (1..).zip(titles).map(slide).collect()
}

#[test]
fn a_new_link_follows_its_slide() {
    let link = |number: u32| format!("Welcome <text:a xlink:href=\"#page{number}\">all</text:a>");
    let (budget, route, safety) = ("Costs fell a lot", "Start at the quay", "Wear a yellow sash");
    let merging = |ours: &[&str]| {
        with(
            "presentation",
            [slides(&["Welcome all", budget, route]), slides(ours), slides(&[&link(3), budget, route])],
        )
    };
    let sandbox = merging(&["Welcome all", safety, budget, route]);
    sandbox.ok(MERGE);
    let result = sandbox.read("out");
    assert!(result.contains(&slides(&[&link(4), safety, budget, route])), "{result}");
    merging(&["Welcome all", budget]).sh(MERGE).exits(1).says("a link to something that the other deleted");
}
