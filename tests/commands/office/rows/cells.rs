//! Merged cells, formats and sizes, and the conflicts that stand at a cell.

use super::notation::{MERGE, conflicts, document, merged, merges_to, read};
use crate::support::Sandbox;

fn with_documents(versions: [String; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(versions);
    sandbox
}

#[test]
fn merged_cells_grow_and_shrink_with_their_rows_and_columns() {
    let (base, joined) = ("A|B|C; a|b|c; Sum", "A|B|C; a|b|c; Sum~3x1|~|~");
    merges_to([base, joined, "A|N|B|C; a|n|b|c; Sum"], "A|N|B|C; a|n|b|c; Sum~4x1|~|~|~");
    merges_to([base, joined, "A|C; a|c; Sum"], "A|C; a|c; Sum~2x1|~");
    merges_to(["x|1; |2", "x~1x2|1; ~|2", "x|1; |5; |2"], "x~1x3|1; ~|5; ~|2");
    merges_to([joined, base, &joined.replace("Sum", "All")], "A|B|C; a|b|c; All");
}

#[test]
fn merges_that_overlap_or_hide_a_new_value_conflict_in_place() {
    let base = "A|B|C; t";
    let sandbox =
        conflicts([base, "A|B|C; t~2x1|~", "A|B|c; t|~2x1|~"], "S.A2: both sides merged cells here");
    sandbox.sh("xmldelta resolve --list out").exits(1).says("A2:B2 merged").says("B2:C2 merged");
    sandbox.ok("xmldelta resolve --ours out");
    assert_eq!(read(&sandbox.read("out")), "A|B|c; t~2x1|~");
    let sandbox = conflicts([base, "A|B|C; t~2x1|~", "A|B|C; t|new"], "S.A2: one side merged these cells");
    assert!(read(&sandbox.read("out")).ends_with("|new"));
}

#[test]
fn a_new_row_gets_the_format_that_the_other_side_gave_its_neighbours() {
    merges_to(["a|1; b|2", "a|1; n|5; b|2", "a|1@green; b|2@green"], "a|1@green; n|5@green; b|2@green");
}

#[test]
fn a_contested_format_is_one_conflict_for_all_its_cells() {
    let filled = |style: &str| format!("a|@{style}|@{style}; b|@{style}|@{style}");
    let sandbox = conflicts(
        ["a; b", &filled("yellow"), &filled("green")],
        "S.B1: both sides changed the format of B1:C2",
    );
    sandbox.sh(MERGE).exits(1).says("1 conflict");
}

#[test]
fn a_comment_keeps_a_deleted_row() {
    let versions = ["a|1; b|2; c|3", "a|1; c|3", "a|1; b|2#why; c|3"];
    let sandbox = conflicts(versions, "S.B2: one side deleted this row");
    for (side, expected) in [("ours", versions[1]), ("theirs", versions[2])] {
        sandbox.ok(&format!("{MERGE} --favor {side}"));
        assert_eq!(read(&sandbox.read("out")), expected);
    }
}

#[test]
fn rows_that_cannot_be_matched_conflict_in_place() {
    let sandbox = conflicts(
        ["top|1; a|2; b|3; end|4", "top|1; x|7; end|4", "top|5; a#mine|2; b|3; end|4"],
        "S.A2: ours inserted, deleted or moved rows, and row 2 cannot be matched for certain",
    );
    assert!(read(&sandbox.read("out")).starts_with("top|5") && sandbox.read("out").contains("mine"));
}

#[test]
fn a_sheet_that_both_sides_renamed_is_still_merged() {
    let named = |name: &str, sheet: &str| {
        document(sheet).replace("table:name=\"S\"", &format!("table:name=\"{name}\""))
    };
    let sandbox =
        with_documents([named("S", "a|1; b|2"), named("Old", "a|5; b|2"), named("New", "a|1; b|6")]);
    sandbox.sh(MERGE).exits(1).says("Old.A1: both sides renamed this sheet");
    sandbox.sh("xmldelta resolve --list out").exits(1).says("New");
    sandbox.ok("xmldelta resolve --ours out");
    assert_eq!(read(&sandbox.read("out")), "a|5; b|6");
}

#[test]
fn a_size_conflicts_only_if_both_sides_set_it_by_hand() {
    let sized = |tag: &str, style: &str| {
        document("a").replace(
            &format!("<table:table-{tag}"),
            &format!("<table:table-{tag} table:style-name=\"{style}\""),
        )
    };
    let sandbox = with_documents(["low", "grown", "tall"].map(|style| sized("row", style)));
    sandbox.ok(MERGE);
    assert!(sandbox.read("out").contains("<table:table-row table:style-name=\"tall\""));
    let sandbox = with_documents([document("a"), sized("column", "wide"), sized("column", "narrow")]);
    sandbox.sh(MERGE).exits(1).says("S.A1: ").says("width");
}

#[test]
fn a_shape_merges_apart_from_the_value_of_its_cell() {
    let with_shape = |sheet: &str, name: &str| {
        document(sheet).replacen(
            "</table:table-cell>",
            &format!("<draw:rect draw:name=\"{name}\"/></table:table-cell>"),
            1,
        )
    };
    let sandbox = with_documents([document("a|1"), with_shape("b|1", "Box"), with_shape("a|1", "Bar")]);
    sandbox.ok(MERGE);
    assert!(
        sandbox
            .read("out")
            .contains(r#"<text:p>b</text:p><draw:rect draw:name="Box"/><draw:rect draw:name="Bar"/>"#)
    );
    assert_eq!(merged(["a|1", "b|1", "a#note|1"]), "b#note|1");
}

#[test]
fn number_formats_that_both_sides_added_under_one_name_stay_apart() {
    let formatted = |sheet: &str, unit: &str| {
        let format = format!(
            "<number:number-style xmlns:number=\"urn:n\" style:name=\"N121\"><number:text>{unit}</number:text></number:number-style>"
        );
        let style = format!(
            "<style:style style:name=\"{unit}\" style:family=\"table-cell\" style:data-style-name=\"N121\"/>"
        );
        document(sheet).replace(
            "<office:automatic-styles>",
            &format!("<office:styles>{format}</office:styles><office:automatic-styles>{style}"),
        )
    };
    let base =
        document("1|2").replace("<office:automatic-styles>", "<office:styles/><office:automatic-styles>");
    let sandbox = with_documents([base, formatted("1@kg|2", "kg"), formatted("1|2@pcs", "pcs")]);
    sandbox.ok(MERGE);
    let result = sandbox.read("out");
    for (unit, name) in [("kg", "N121"), ("pcs", "N121_1")] {
        assert!(result.contains(&format!("style:name=\"{name}\"><number:text>{unit}<")), "{result}");
        assert!(
            result.contains(&format!(
                "\"{unit}\" style:family=\"table-cell\" style:data-style-name=\"{name}\""
            ))
        );
    }
}

#[test]
fn each_conflict_of_a_cell_can_be_resolved_for_either_side() {
    for [base, ours, theirs] in [
        ["a|1|1|1", "a|2|2|2", "a|3|3|3"],
        ["a|1; b|2", "a|1@yellow; b|2@yellow", "a|1@green; b|2@green"],
        ["a|1", "a|2@yellow", "a|=[A1]@green"],
        ["a#old|1", "a#mine|1", "a#yours|1"],
    ] {
        for (side, expected) in [("ours", ours), ("theirs", theirs)] {
            let sandbox = conflicts([base, ours, theirs], "conflict");
            sandbox.ok(&format!("xmldelta resolve --{side} out && xmldelta check out"));
            assert_eq!(read(&sandbox.read("out")), expected);
        }
    }
}
