//! Which white space is content, as `diff`, `merge` and `patch` all see it.

use crate::support::{Sandbox, tests_dir};

/// A document that has the element as the first child of its root.
fn doc(element: &str) -> String {
    format!("<r>\n  {element}\n  <end/>\n</r>\n")
}

/// As `doc`, with the children of the root indented by two more columns.
fn shifted(element: &str) -> String {
    format!("<r>\n    {}\n    <end/>\n</r>\n", element.replace('\n', "\n  "))
}

/// Changes that are content, though they may look like layout. Each row has an element, a text in it, and
/// the replacement for that text.
const CONTENT: [[&str; 3]; 36] = [
    ["<q>\n    select a from t -- all\n    where b\n  </q>", "all\n    ", "all "],
    ["<q>SELECT name FROM users\n    WHERE active ORDER BY name</q>", "\n    ", " "],
    ["<q>\n    select * from t -- all\n    <if test='x'>where b</if>\n  </q>", "all\n    ", "all "],
    ["<sh>cd build\nmake install</sh>", "\n", " "],
    ["<sh>\n    # Remove the old files first.\n    rm old\n  </sh>", ".\n    ", ". "],
    ["<sh>cd <folder/>\nmake install</sh>", "\n", " "],
    ["<!-- x = 'a b'; -->", "a b", "a  b"],
    ["<sh>echo \"a b\"</sh>", "a b", "a  b"],
    ["<py>\n    if ok:\n      save()\n      wipe()\n  </py>", "      wipe", "    wipe"],
    ["<py>if ok:\n    save()</py>", "    save", "save"],
    ["<py>\n    one()\n    two()\n  </py>", "    one()\n    two", "      one()\n      two"],
    ["<yaml>\n    Server:\n      port: 80\n      host: here\n  </yaml>", "      host", "    host"],
    ["<rows>a\tb\t\tc</rows>", "a\tb\t", "a\t\tb"],
    ["<rows>\n1,2\n3,4\n</rows>", "2\n3", "2 3"],
    ["<names>Ann Lee\nBob Ray\nCy Young</names>", "Lee\n", "Lee "],
    ["<label>Are you sure?\nThis cannot be undone.</label>", "\n", " "],
    ["<label>Saved the file.</label>", "the file", "the  file"],
    ["<label>Saved the file.</label>", "file.", "file. "],
    ["<note>It rained all day long.\n\n    so we stayed in the house.</note>", "\n\n", "\n"],
    ["<name>Ann Lee</name>", "Ann", " Ann"],
    ["<password>secret</password>", "secret", "\n    secret\n  "],
    ["<separator> </separator>", " ", ""],
    ["<t><![CDATA[One sentence of plain words.]]></t>", "of ", "of\n    "],
    ["<t>a <![CDATA[<]]> b -- why\n    and c</t>", "\n    ", " "],
    ["<p xml:space='preserve'>One sentence of plain words.</p>", "of ", "of\n"],
    ["<p><b>red</b> <i>wine</i></p>", "> <", "><"],
    ["<p><b>red</b>\n    <i>wine</i></p>", "\n    ", ""],
    ["<f format='%d %s'/>", "%d ", "%d    "],
    ["<f format='%d     %s'/>", "%d ", "%d"],
    ["<f prefix='a'/>", "'a", "'a "],
    ["<?php echo \"a $x\"; ?>", "\"a $x\"", "'a $x'"],
    ["<?php echo 'a b'; ?>", "a b", "a  b"],
    ["<?php // note\n    run(); ?>", "\n    ", " "],
    ["<!--\n    if ok:\n      save()\n      wipe()\n  -->", "      wipe", "    wipe"],
    ["<e xmlns:p='urn:p'><f type='p:x'/></e>", " xmlns:p='urn:p'", ""],
    ["<e xmlns:p='urn:p'><f>p:x</f></e>", "xmlns:p", "xmlns:q"],
];

/// Changes that are only layout, in the same form as `CONTENT`.
const LAYOUT: [[&str; 3]; 17] = [
    ["<story>It rained all day, so we stayed in the house.</story>", "so ", "so\n    "],
    [
        "<story>It rained all day, so we stayed in.</story>",
        "It rained all day, so we stayed in.",
        "\n    It rained all day,\n    so we stayed in.\n  ",
    ],
    ["<story>Es regnete den ganzen Tag, und so blieben wir im Haus.</story>", "und ", "und\n    "],
    ["<story>一日中雨が降ったので、家にいました。</story>", "、", "、\n    "],
    ["<story>It rained -- as it does -- all day long.</story>", "all ", "all\n    "],
    ["<story>See the <a>\n    user guide\n  </a> for all the rest.</story>", "\n    user", " user"],
    ["<!--\n    a = 1;\n    b = 2;\n  -->", "1;", "1; "],
    ["<title>getting started</title>", " ", "\n    "],
    ["<story>To get the sum, call <code>add(a, b)</code> once and wait.</story>", "a, ", "a,\n    "],
    ["<step>open the <b>lid</b> and pour</step>", " and", "\n    and"],
    ["<!-- This is a remark that runs on for a while. -->", "that ", "that\n       "],
    ["<!--remark-->", "remark", " remark "],
    ["<f points='1,1 2,2 3,3 4,4'/>", "2 ", "2\n     "],
    ["<f points='1,1 2,2\n     3,3 4,4'/>", "\n", " "],
    ["<q>\n    select a\n    from t\n  </q>", "t\n  <", "t\n<"],
    ["<a><b>1</b><c>2</c></a>", "<b>1</b>", "\n    <b>1</b>\n    "],
    ["<e xmlns:p='urn:p'><f type='x'/></e>", " xmlns:p='urn:p'", ""],
];

fn diff_status(old: &str, new: &str) -> i32 {
    assert_ne!(old, new);
    let sandbox = Sandbox::new();
    sandbox.versions([old, new, new]);
    let [forth, back] = ["base.xml ours.xml", "ours.xml base.xml"]
        .map(|files| sandbox.sh(&format!("xmldelta diff {files}")).status);
    assert_eq!(forth, back, "{old}{new}");
    forth
}

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml";
const PATCH: &str = "xmldelta diff --format delta base.xml theirs.xml -o delta; xmldelta patch ours.xml delta -o out.xml && cat out.xml";

/// Four results: of `merge`, of `merge` with the sides swapped, of `patch`, and of `patch` with the sides
/// swapped. A result that is not clean is `None`.
fn results([base, ours, theirs]: [&str; 3]) -> Vec<Option<String>> {
    let mut found = Vec::new();
    for command in [MERGE, PATCH] {
        for versions in [[base, ours, theirs], [base, theirs, ours]] {
            let sandbox = Sandbox::new();
            sandbox.versions(versions);
            let run = sandbox.sh(command);
            assert!(run.status < 2, "{}", run.stderr);
            found.push((run.status == 0).then_some(run.stdout));
        }
    }
    found
}

#[track_caller]
fn gives(versions: [&str; 3], expected: &str) {
    assert_eq!(results(versions), vec![Some(expected.to_owned()); 4]);
}

#[track_caller]
fn is_never_clean(versions: [&str; 3]) {
    assert_eq!(results(versions), vec![None; 4], "{versions:#?}");
}

/// Three versions of a document around `element`. Each side replaces its first text by its second.
fn edited(element: &str, ours: [&str; 2], theirs: [&str; 2]) -> [String; 3] {
    [element.to_owned(), element.replacen(ours[0], ours[1], 1), element.replacen(theirs[0], theirs[1], 1)]
        .map(|element| doc(&element))
}

fn strs(versions: &[String; 3]) -> [&str; 3] {
    versions.each_ref().map(String::as_str)
}

#[test]
fn diff_sees_white_space_that_a_program_or_reader_would() {
    let missed = CONTENT
        .iter()
        .filter(|[element, from, to]| diff_status(&doc(element), &doc(&element.replacen(from, to, 1))) != 1);
    assert_eq!(Vec::from_iter(missed), [&[""; 3]; 0]);
}

#[test]
fn diff_passes_over_layout() {
    let seen = LAYOUT
        .iter()
        .filter(|[element, from, to]| diff_status(&doc(element), &doc(&element.replacen(from, to, 1))) != 0);
    assert_eq!(Vec::from_iter(seen), [&[""; 3]; 0]);
}

#[test]
fn white_space_that_is_content_is_carried_over_and_stops_a_delete() {
    for [element, from, to] in CONTENT {
        let (base, changed) = (doc(element), doc(&element.replacen(from, to, 1)));
        let elsewhere = |text: &str| text.replace("<end/>", "<end at='1'/>");
        gives([&base, &elsewhere(&base), &changed], &elsewhere(&changed));
        // To drop a declaration, or a space, only removes a part of what the other side removes.
        if !to.is_empty() && !to.starts_with('>') && !to.starts_with("xmlns") {
            assert_eq!(results([&base, "<r>\n  <end/>\n</r>\n", &changed])[..2], [None, None], "{changed}");
        }
    }
}

#[test]
fn rules_and_xml_space_outweigh_the_looks_of_a_text() {
    let differs = |old: &str, from, to| diff_status(old, &old.replacen(from, to, 1)) == 1;
    let svg = "<svg xml:space='preserve'>\n<g>\n<text>One more word.</text>\n</g>\n</svg>";
    assert!(differs(svg, "more ", "more\n") && !differs(svg, "<g>\n", "<g>\n  "));
    let resx = "<root><data name='a' xml:space='preserve'>\n<value>\n  a\n</value>\n</data></root>";
    assert!(differs(resx, "a\n<", "a\n <") && !differs(resx, "\n<value", "\n  <value"));
    assert!(differs("<resources><string name='a'>One more word.</string></resources>", "more ", "more\n"));
    assert!(!differs("<html><body><div>x = 1;\ny = 2;</div></body></html>", "\n", " "));
    let doctype = "<!DOCTYPE r [\n<!-- don't -->\n<!ENTITY a \"x y\">\n]><r/>";
    assert!(differs(doctype, "x y", "x  y") && !differs(doctype, " a \"x y\"", "  a 'x y'"));
}

const PYTHON: &str = "<py>\n    for box in boxes:\n      weigh(box)\n      ship(box)\n    close(depot)\n    report(depot)\n  </py>";

#[test]
fn a_block_that_moves_with_its_element_is_layout_and_new_lines_follow_it() {
    let in_cdata = PYTHON.replace("<py>", "<py><![CDATA[").replace("</py>", "]]></py>");
    let in_comment = PYTHON.replace("<py>", "<!--").replace("</py>", "-->");
    for block in [PYTHON, &in_cdata, &in_comment] {
        assert_eq!(diff_status(&doc(block), &shifted(block)), 0);
        for (from, to) in [("ship(box)", "ship(box, 2)"), ("report(depot)", "report(depot)\n    rest()")] {
            let changed = block.replace(from, to);
            let found = results([&doc(block), &shifted(block), &doc(&changed)]);
            assert_eq!(found[..3], vec![Some(shifted(&changed)); 3]);
            // A patch leaves layout out.
            assert_eq!(found[3], Some(doc(&changed)));
        }
        let (ours, theirs) = (block.replace("weigh", "scan"), block.replace("report", "log"));
        let (both, found) =
            (ours.replace("report", "log"), results([&doc(block), &shifted(&ours), &doc(&theirs)]));
        assert_eq!(found[..3], vec![Some(shifted(&both)); 3]);
        assert!(found[3].as_ref().is_none_or(|patched| *patched == doc(&both)), "{found:?}");
        // The same edit on both sides is one.
        assert_eq!(results([&doc(block), &shifted(&ours), &doc(&ours)])[..2], vec![Some(shifted(&ours)); 2]);
    }
}

#[test]
fn new_code_keeps_its_own_indentation_in_a_reindented_file() {
    let code = "<py>if ok:\n    save()\nwipe()</py>";
    let wide = |text: &str| text.replace("\n  <", "\n\t<");
    let (base, theirs) = (doc("<a/>"), doc(&format!("<a/>\n  {code}")));
    assert_eq!(results([&base, &wide(&base), &theirs])[..3], vec![Some(wide(&theirs)); 3]);
}

#[test]
fn code_merges_by_lines() {
    let both = PYTHON.replace("weigh", "scan").replace("    close", "      close");
    gives(strs(&edited(PYTHON, ["weigh", "scan"], ["    close", "      close"])), &doc(&both));
    let query = "<q>\n    select * from t\n    <if test='a'>where a = #{a}</if>\n    order by b\n  </q>";
    let both = query.replace('*', "a, b").replace("by b", "by c");
    gives(strs(&edited(query, ["*", "a, b"], ["by b", "by c"])), &doc(&both));
}

#[test]
fn edits_that_meet_on_a_line_of_code_conflict() {
    let sql = "<q>\n    delete from orders\n    where state = 'draft'\n  </q>";
    let cases = [
        edited(sql, ["orders", "orders -- drafts only"], ["orders\n    ", "orders "]),
        edited("<sh>cd build\nrm old</sh>", ["rm", "# rm"], ["old", "old new"]),
        edited("<js>stop(a, b);</js>", ["stop", "// stop"], [";", "; start();"]),
        edited(PYTHON, ["      ship", "    ship"], ["ship(box)", "ship(box, 2)"]),
        edited(PYTHON, ["      ship", "    ship"], ["ship(box)", "ship(box)\n      bill(box)"]),
        edited("<rows>a\tb\t\tc</rows>", ["a\tb\t", "a\t\tb"], ["c", "d"]),
        edited("<f format='%d %s'/>", ["%d ", "%d    "], ["%d", "%x"]),
        edited("<f format='%d %s'/>", ["%d ", "%x    "], ["%d", "%o"]),
    ];
    for case in &cases {
        is_never_clean(strs(case));
    }
}

#[test]
fn prose_that_one_side_turned_into_code_is_read_as_code_on_both() {
    let text = "<q>\n    Delete from orders where state is draft\n    and age is over thirty\n  </q>";
    let versions = edited(text, ["draft", "draft -- for now"], ["draft\n    ", "draft "]);
    // A delta that knows only the prose holds the joined lines as layout, which a patch leaves out.
    assert_eq!(results(strs(&versions)), [None, None, Some(versions[1].clone()), None]);
}

fn rows(cells: &str, separator: &str) -> String {
    doc(&format!("<data>{}</data>", cells.replace(' ', separator)))
}

#[test]
fn a_change_among_equal_lines_or_words_is_made_in_place() {
    for separator in ["\n", " "] {
        let [base, ours, theirs, both] =
            ["1 0 0 0 0 0 0 1", "1 0 7 0 0 0 8 1", "1 0 0 0 9 0 0 1", "1 0 7 0 9 0 8 1"]
                .map(|cells| rows(cells, separator));
        assert_eq!(results([&base, &ours, &theirs])[..2], vec![Some(both); 2]);
    }
}

#[test]
fn a_delete_among_equal_lines_or_words_meets_every_edit_of_them() {
    for separator in ["\n", " "] {
        for cells in [
            ["a x x x x b", "a x x x b", "a y x x x b"],
            ["a x x x x b", "a x x x b", "a x x x y b"],
            ["a x x x x b", "a x x x b", "a x x b"],
            ["a x y z x y z b", "a x y z b", "a w y z x y z b"],
            ["a x x x x b", "a x x x x x b", "a y x x x b"],
        ] {
            let versions = cells.map(|cells| rows(cells, separator));
            assert_eq!(results(strs(&versions))[..2], [None, None], "{versions:?}");
        }
        let [base, ours, theirs] =
            ["a b x x x c", "a b x x c", "e b x x c"].map(|cells| rows(cells, separator));
        assert_eq!(results([&base, &ours, &theirs])[..2], vec![Some(theirs.clone()); 2]);
    }
}

#[test]
fn a_delta_from_when_this_white_space_was_layout_still_applies() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("cp '{}'/* .", tests_dir().join("formats/v1-space").display()));
    for (flag, from, to) in [("", "old.xml", "new.xml"), ("-R", "new.xml", "old.xml")] {
        let exact = sandbox.ok(&format!("xmldelta patch {flag} --exact {from} change.delta -o -"));
        assert_eq!(exact.stdout, sandbox.read(to));
        let moved_on = |name| sandbox.read(name).replace("<jobs>", "<jobs>\n  <job id=\"first\"/>");
        sandbox.write("later.xml", moved_on(from));
        sandbox.ok(&format!("xmldelta patch {flag} later.xml change.delta"));
        assert_eq!(sandbox.read("later.xml"), moved_on(to));
    }
}
