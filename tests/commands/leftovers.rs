//! An input that still holds a conflict of an earlier merge is called that, whatever the marks.

use crate::support::Sandbox;
use crate::support::office::package;

const LEFTOVER: &str = "conflict: leftover from an earlier merge: ";

fn room([seats, floor]: [u8; 2]) -> String {
    format!("<r>\n<seats>{seats}</seats>\n<a/>\n<b/>\n<floor>{floor}</floor>\n</r>\n")
}

/// `left.xml` is a conflicted merge about the seats. `theirs.xml` and `other.xml` change the floor.
fn with_leftover(markers: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions([[1, 1], [2, 2], [3, 1]].map(room));
    let first =
        sandbox.sh(&format!("xmldelta merge base.xml ours.xml theirs.xml --markers {markers} -o left.xml"));
    assert!(!first.exits(1).stderr.contains("leftover"));
    sandbox.write("theirs.xml", room([1, 2]));
    sandbox.write("other.xml", room([1, 3]));
    sandbox
}

#[test]
fn an_old_conflict_element_is_told_from_a_new_one() {
    let sandbox = with_leftover("xml");
    for inputs in [
        "left.xml theirs.xml",
        "base.xml left.xml",
        "left.xml other.xml",
        "left.xml other.xml --markers git",
        "other.xml left.xml --favor ours",
    ] {
        let said = sandbox.sh(&format!("xmldelta merge base.xml {inputs} -o out.xml")).exits(1).stderr;
        assert!(said.contains(&format!("out.xml:2: {LEFTOVER}")), "{inputs}: {said}");
        assert_eq!(said.matches(LEFTOVER).count(), 1, "{inputs}: {said}");
    }
    sandbox.sh("xmldelta diff base.xml theirs.xml --format delta -o floor.delta").exits(1);
    sandbox.sh("xmldelta patch left.xml floor.delta -o out.xml").exits(1).says(LEFTOVER);
    sandbox.sh("git init -q . && xmldelta doctor left.xml").says("left.xml: holds leftover conflicts");
}

#[test]
fn gits_markers_are_named_by_each_command_that_cannot_read_past_them() {
    let sandbox = with_leftover("git");
    sandbox.sh("xmldelta diff base.xml theirs.xml --format delta -o floor.delta");
    for command in [
        "merge base.xml left.xml theirs.xml",
        "merge left.xml base.xml theirs.xml",
        "merge base.xml base.xml left.xml",
        "diff base.xml left.xml",
        "patch left.xml floor.delta",
        "rules left.xml",
    ] {
        sandbox.sh(&format!("xmldelta {command}")).says("a leftover conflict marker");
    }
}

#[test]
fn a_marker_is_blamed_only_if_it_is_the_cause() {
    let sandbox = Sandbox::new();
    let block = "<<<<<<< HEAD\nx='1'\n=======\nx='2'\n>>>>>>> topic\n";
    let marked = [
        format!("<a\n{block}/>"),
        format!("<a b='\n{block}'/>"),
        format!("<?xml version='1.0'?>\n{block}<a/>"),
    ];
    for text in marked {
        for bytes in
            [text.clone().into_bytes(), text.replace('\n', "\r\n").into_bytes(), crate::support::utf16(&text)]
        {
            sandbox.write("a.xml", bytes);
            sandbox.sh("xmldelta rules a.xml").exits(2).says("a.xml:2:1: a leftover conflict marker");
        }
    }
    for text in [format!("<a><![CDATA[\n{block}]]></b>"), format!("<a><b></c><![CDATA[\n{block}]]></a>")] {
        sandbox.write("a.xml", text);
        sandbox.sh("xmldelta rules a.xml").exits(2).says("does not close");
    }
}

#[test]
fn an_old_conflict_in_an_office_document_is_told_from_a_new_one() {
    let sandbox = Sandbox::new();
    let plan = |[day, food]: [&str; 2]| {
        package(
            &format!(
                "<text:p>We meet on {day} at noon.</text:p><text:p>There will be {food} for all.</text:p>"
            ),
            &[],
        )
    };
    sandbox.versions([["Friday", "cake"], ["Sunday", "soup"], ["Monday", "cake"]].map(plan));
    let first = sandbox.sh("xmldelta merge base.xml ours.xml theirs.xml -o left.odt").exits(1);
    assert!(!first.stderr.contains("leftover"));
    sandbox.sh("xmldelta merge base.xml base.xml left.odt -o out.odt").exits(1).says(LEFTOVER);
    sandbox.write("theirs.xml", plan(["Friday", "bread"]));
    let said =
        sandbox.sh("xmldelta merge base.xml left.odt theirs.xml -o out.odt").exits(1).says("2 conflicts");
    assert_eq!(said.stderr.matches(LEFTOVER).count(), 1, "{}", said.stderr);
}
