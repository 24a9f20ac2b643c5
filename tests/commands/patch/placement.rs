//! `patch` and `delta rebase` on files in which several places could fit an edit, or in which only the base
//! could tell the right place.

use std::path::PathBuf;

use super::{DIFF, PATCH, patches_to, prepared};
use crate::support::{Sandbox, entries, rules_flag, tests_dir};

const DIFF_ONTO: &str = "xmldelta diff --format delta base.xml ours.xml -o onto.delta";
const REBASE: &str = "xmldelta delta rebase change.delta onto.delta -o rebased.delta";

#[track_caller]
fn stops(versions: [&str; 3]) {
    prepared(versions).sh(PATCH).exits(1);
}

/// Asserts that `patch` either stops or gives `expected`. This is for inputs where a clean patch is not promised.
#[track_caller]
fn stops_or_gives(versions: [&str; 3], expected: &str) {
    let sandbox = prepared(versions);
    if sandbox.sh(&format!("if {PATCH}; then cat ours.xml; fi")).stdout.is_empty() {
        return stops(versions);
    }
    assert_eq!(sandbox.read("ours.xml"), expected);
}

fn groups(contents: [&str; 3]) -> String {
    let [a, b, c] = contents;
    format!("<r>\n<g id='a'>{a}</g>\n<g id='b'>{b}</g>\n<g id='c'>{c}</g>\n</r>")
}

#[test]
fn an_insert_is_already_there_only_in_its_own_parent() {
    let kim = "<u name='kim'/>";
    patches_to([&groups([""; 3]), &groups([kim, "", ""]), &groups(["", kim, ""])], &groups([kim, kim, ""]));
}

#[test]
fn what_the_file_has_moved_is_neither_deleted_already_nor_moved_again() {
    for item in ["<v>one</v>", "<v id='k'>one</v>", "<v><w>one</w><w>two</w></v>"] {
        let (base, moved) = (groups([item, "", ""]), groups(["", item, ""]));
        stops([&base, &moved, &groups([""; 3])]);
        stops([&base, &moved, &groups(["", "", item])]);
        stops([&base, &groups([""; 3]), &moved]);
        patches_to([&base, &groups(["", "<x/>", ""]), &groups([""; 3])], &groups(["", "<x/>", ""]));
    }
    let [v, two] = ["<v>one</v>", "<v>one</v><v>one</v>"];
    stops([&groups([v, "", v]), &groups(["", "", two]), &groups(["", "", v])]);
    patches_to(
        [&groups([v, "", v]), &groups(["", "<x/>", v]), &groups(["", "", v])],
        &groups(["", "<x/>", v]),
    );
    let list =
        |items: &str| format!("<l>{}</l>", String::from_iter(items.chars().map(|c| format!("\n<i>{c}</i>"))));
    stops([&list("abcde"), &list("bcdea"), &list("bcade")]);
    patches_to([&list("abcde"), &(list("bcdea") + "\n"), &list("bcdea")], &(list("bcdea") + "\n"));
    stops(["<p>Ann, Bob, Cy, Di, Ed</p>", "<p>Cy, Ann, Bob, Di, Ed</p>", "<p>Ann, Bob, Di, Ed</p>"]);
}

#[test]
fn a_wrap_is_known_by_what_it_holds() {
    let [a, b] = ["<a>one</a>", "<b>two</b>"];
    let root = |first: &str, second: &str| format!("<r>\n{first}\n{second}\n</r>");
    let wrapped = |inner: &str| format!("<g>{inner}</g>");
    let both = root(&wrapped(a), &wrapped(b));
    stops_or_gives([&root(a, b), &root(&wrapped(a), b), &root(a, &wrapped(b))], &both);
    let [a, b] = ["<s name='a'><i>one two</i></s>", "<s name='b'><i>one two</i></s>"];
    let both = root(&wrapped(a), &wrapped(b));
    stops_or_gives([&root(a, b), &root(&wrapped(a), b), &both], &both);
    let [original, copy] = ["a", "b"].map(|id| format!("<s id='{id}'>{}</s>", "<i>1</i><j>2</j>".repeat(3)));
    stops_or_gives(
        [&root(&original, ""), &root(&original, &copy), &root(&wrapped(&original), "")],
        &root(&wrapped(&original), &copy),
    );
}

#[test]
fn an_edit_does_not_pass_to_a_look_alike_record() {
    let log = |releases: &[(u8, &str, &str)]| {
        let release = |(v, state, os): &(u8, &str, &str)| {
            format!("\n<rel><v>{v}</v><state>{state}</state><os>{os}</os></rel>")
        };
        format!("<log>{}\n</log>", String::from_iter(releases.iter().map(release)))
    };
    stops_or_gives(
        [
            &log(&[(1, "open", "all")]),
            &log(&[(2, "open", "all"), (1, "done", "all")]),
            &log(&[(1, "open", "mac")]),
        ],
        &log(&[(2, "open", "all"), (1, "done", "mac")]),
    );
    let pair = |tag: &str, first: &str, second: &str| {
        format!("<r><h>x</h><{tag}>{first}</o><o>{second}</o><t>y</t></r>")
    };
    let [a, b] = ["<v>a</v>", "<v>b</v>"];
    stops_or_gives(
        [&pair("o", a, b), &pair("o", b, a), &pair("o k='1'", a, b)],
        &format!("<r><h>x</h><o>{b}</o><o k='1'>{a}</o><t>y</t></r>"),
    );
    let items = |first: &str| format!("<ul><h>x</h>{first}<li>This is <b>two</b></li></ul>");
    stops([&items("<li>This is <b>one</b></li>"), &items(""), &items("<li k='1'>This is <b>one</b></li>")]);
    let term = |inner: &str| format!("<t id='a'>\n{inner}\n<m>many</m>\n</t>");
    stops_or_gives(
        [&term("<s>one</s>"), &term("<g><s>one</s></g>\n<s>new</s>"), &term("<z>one</z>")],
        &term("<g><z>one</z></g>\n<s>new</s>"),
    );
    let step = |name: &str, inner: &str| {
        format!("\n<step title='{name}'><how>get</how></step>\n<more>{inner}</more>")
    };
    let plan = |middle: &str| format!("<plan>{}{middle}{}\n</plan>", step("home", ""), step("pay", ""));
    stops([&plan(&step("find", "")), &plan(""), &plan(&step("find", "<check limit='4'/>"))]);
}

#[test]
fn of_twins_that_have_become_fewer_none_is_guessed() {
    stops(["<r>\n<a>x</a>\n<a>x</a>\n</r>", "<r>\n<a>x</a>\n</r>", "<r>\n<n/>\n<a>x</a>\n</r>"]);
    let list = |twins: &str| format!("<ul><li>milk</li>{twins}<li>tea</li></ul>");
    let [one, two] = [1, 2].map(|count| list(&"<li>eggs</li>".repeat(count)));
    stops([&two, &one, &list("<li class='done'>eggs</li><li>eggs</li>")]);
    patches_to([&two, &(one.clone() + "\n"), &one], &(one.clone() + "\n"));
}

#[test]
fn new_content_takes_the_prefixes_of_the_file() {
    let plain = |more: &str| format!("<r xmlns='urn:a'>\n<a/>{more}\n</r>");
    let prefixed = |more: &str| format!("<p:r xmlns:p='urn:a'>\n<p:a/>{more}\n</p:r>");
    let (new, new_prefixed) =
        ("\n<b k='1'><c xmlns='urn:b'><d/></c></b>", "\n<p:b k='1'><c xmlns='urn:b'><d/></c></p:b>");
    patches_to([&plain(""), &prefixed(""), &plain(new)], &prefixed(new_prefixed));
    patches_to([&prefixed(""), &plain(""), &prefixed(new_prefixed)], &plain(new));
    stops([&prefixed(""), &plain(""), &prefixed("\n<p:b p:k='1'/>")]);
    stops([&prefixed(""), &plain(""), &prefixed("\n<p:b type='p:c'/>")]);
}

#[test]
fn an_entity_that_the_file_has_dropped_is_not_used() {
    let text = |more: &str, used: &str| {
        format!("<!DOCTYPE d [<!ENTITY a 'A'>{more}]>\n<d><p>one &a; here{used}</p></d>")
    };
    let declared = "\n<!ENTITY b 'B'>";
    stops([&text(declared, ""), &text("", ""), &text(declared, " &b;")]);
}

/// A folder of `tests/cases`, copied into a sandbox in which the delta of each side has been made.
struct Case {
    folder: PathBuf,
    sandbox: Sandbox,
    /// The flag that names the case's rules file, if it has one.
    rules: &'static str,
}

/// All cases whose folder holds a file named `result`.
fn cases_with(result: &str) -> Vec<Case> {
    let mut cases = Vec::new();
    for folder in entries(&tests_dir().join("cases")).iter().flat_map(|subject| entries(subject)) {
        if folder.join(result).exists() {
            let (sandbox, rules) = (Sandbox::with_files_of(&folder), rules_flag(&folder));
            sandbox.sh(&format!("{DIFF} {rules}; {DIFF_ONTO} {rules}")).exits(1);
            cases.push(Case { folder, sandbox, rules });
        }
    }
    assert!(!cases.is_empty());
    cases
}

#[test]
fn with_the_base_a_rebase_is_the_merge() {
    for Case { sandbox, rules, .. } in cases_with("merged.xml") {
        sandbox.ok(&format!("{REBASE} --base base.xml {rules}"));
        sandbox.ok("xmldelta patch --exact ours.xml rebased.delta && cmp ours.xml merged.xml");
    }
    let sandbox = prepared(["<a>1</a>", "<a k='1'>1</a>", "<a>2</a>"]);
    sandbox.sh(&format!("{DIFF_ONTO}; {REBASE} --base ours.xml")).exits(2).says("not the version");
}

#[test]
fn a_rebase_stops_at_the_conflicts_of_the_merge_or_says_what_it_did_not_check() {
    // A rebase finds the conflicts of these cases only if it is given the base.
    let unseen = [
        "contents-swapped",
        "copy-looks-like-a-move",
        "count-in-a-text",
        "keyless-replaced-record",
        "replaced-among-few-siblings",
        "route-identity",
        "same-number-taken",
        "stated-count",
        "storyboard-frame-is-one-value",
    ];
    let mut missed = Vec::new();
    for Case { folder, sandbox, rules } in cases_with("conflict.xml") {
        sandbox.sh(&format!("{REBASE} --base base.xml {rules}")).exits(1).says("conflict: ");
        assert!(!sandbox.path("rebased.delta").exists(), "{folder:?}");
        let run = sandbox
            .sh(&format!("{REBASE} {rules} && xmldelta patch ours.xml rebased.delta {rules} && echo clean"));
        if !run.stdout.is_empty() {
            run.says("not checked without --base");
            // Learned rules need the base too, since they are learned from all three versions.
            let needs_base = folder.parent().unwrap().ends_with("learned")
                || unseen.iter().any(|name| folder.ends_with(name));
            if !needs_base {
                missed.push(folder);
            }
        }
    }
    assert!(missed.is_empty(), "{missed:#?}");
}

fn lines(items: &[&str]) -> String {
    format!("<r>{}\n</r>", String::from_iter(items.iter().map(|item| format!("\n{item}"))))
}

#[test]
fn an_edited_paragraph_does_not_pass_for_its_neighbour() {
    let (head, tail) = ("<h>Questions</h>", "<p>Who pays for all of it?</p>");
    let (first, second) = ("<p>How to make a site run well?</p>", "<p>How to make two sites agree?</p>");
    let (edited, marked) = (first.replace("well", "fast"), second.replace("How", "<b>How</b>"));
    stops([
        &lines(&[head, first, second, tail]),
        &lines(&[head, &edited, &marked, tail]),
        &lines(&[head, second, tail]),
    ]);
}

#[test]
fn a_start_tag_is_known_by_what_it_holds() {
    let (same, middle) = ("<i>the same old words</i>", "<i>something else to say</i>");
    let marked = middle.replace("<i>", "<i new='yes'>");
    stops([&lines(&[same, middle, same]), &lines(&[same, same]), &lines(&[same, &marked, same])]);
    let (old, new) = ("<s id='a'/><s id='b'/>", "<s id='x'/><s id='y'/>");
    let list = |items: &str| format!("<l>{items}</l>");
    stops_or_gives(
        [&lines(&[&list(old)]), &lines(&[old, &list(new)]), &lines(&[old])],
        &lines(&[old, &list(new)]),
    );
}

#[test]
fn a_part_of_an_edit_that_the_file_has_too_is_not_doubled() {
    let (a, b, c, new) = ("<a>one</a>", "<b>two</b>", "<c>three</c>", "<n k='1' v='2'/>");
    let theirs = lines(&[a, &format!("<!-- {b} -->"), new, c]);
    patches_to([&lines(&[a, b, c]), &lines(&[a, b, new, c]), &theirs], &theirs);
    let (plain, wrapped) = ("<m id='k'><f>1</f></m>", "<g><m id='k'><f>1</f></m></g>");
    let theirs = lines(&[a, "<g><msg id='k'><f>1</f></msg></g>", c]);
    stops_or_gives([&lines(&[a, plain, c]), &lines(&[a, wrapped, c]), &theirs], &theirs);
}

#[test]
fn a_wrap_that_is_there_already_does_not_hide_a_delete() {
    let (kept, gone) = ("<p>Run the playbook:</p>", "<screen>play all the books</screen>");
    let wrapped = format!("<g>{kept}</g>");
    stops_or_gives(
        [&lines(&[kept, gone]), &lines(&[&wrapped, gone]), &lines(&[&wrapped])],
        &lines(&[&wrapped]),
    );
}

#[test]
fn an_edit_taken_out_of_a_delta_joins_what_the_file_inserted_at_its_place() {
    let [a, b, c, d, x, y] = ["a", "b", "c", "d", "x", "y"].map(|name| format!("<i name='{name}'/>"));
    let sandbox =
        prepared([&lines(&[&a, &b, &c, &d]), &lines(&[&a, &x, &b, &c, &d]), &lines(&[&a, &y, &b, &c])]);
    sandbox
        .ok("xmldelta delta split change.delta --only 1 -o one.delta && xmldelta patch ours.xml one.delta");
    assert_eq!(sandbox.read("ours.xml"), lines(&[&a, &x, &y, &b, &c, &d]));
}

#[test]
fn code_keeps_its_indentation_in_a_file_that_indents_otherwise() {
    let script = |indent: &str, name: &str, code: &str| {
        format!(
            "<r>\n{indent}<name>{name}</name>\n{indent}<run><x/>{code}\n  y = f(2);\n{indent}</run>\n</r>"
        )
    };
    let (before, after) = ("x = f(1);", "\n  x = f(1);");
    patches_to(
        [&script("\t", "a", before), &script("\t", "b", before), &script("  ", "a", after)],
        &script("\t", "b", after),
    );
}

#[test]
fn a_record_that_the_file_has_copied_is_not_known_by_how_it_begins() {
    let record = |name: &str, last: &str| {
        format!("<{name}><a>one</a><b>two</b><c>three</c><d>four</d><e>{last}</e></{name}>")
    };
    let (head, original, copy) = ("<h>Title</h>", record("rec", "five"), record("rec", "six"));
    let renamed = record("entry", "five");
    stops_or_gives(
        [&lines(&[head, &original]), &lines(&[head, &copy, &original]), &lines(&[head, &renamed])],
        &lines(&[head, &copy, &renamed]),
    );
}

#[test]
fn a_second_wrapper_starts_only_before_its_own_content() {
    let (a, b, new) = ("<e name='a'><d>one</d></e>", "<e name='b'/>", "<e name='n'><d>two</d></e>");
    let (first, second) = ("<g><f name='a'><d>one</d></f></g>", format!("<g>{b}</g>"));
    stops_or_gives(
        [&lines(&[a, b]), &lines(&[a, new, b]), &lines(&[first, &second])],
        &lines(&[first, new, &second]),
    );
}

#[test]
fn a_bare_element_that_the_file_has_deleted_is_not_moved_back_in() {
    let wip = "<wip/>";
    stops([&groups(["", wip, wip]), &groups(["", "", wip]), &groups([wip, "", wip])]);
}

#[test]
fn an_edit_does_not_pass_to_an_equal_text_in_another_kind_of_list() {
    let list = |name: &str, item: &str, first: &str, command: &str| {
        let items = [first, "Commit the changes", "Run the tool", "Wait for it"].map(|text| {
            let command = if text.starts_with("Commit") {
                format!("<cmd>git add {command}</cmd>")
            } else {
                String::new()
            };
            format!("\n<{item}><p>{text}</p>{command}</{item}>")
        });
        format!("<{name}>{}</{name}>", items.concat())
    };
    let page = |command: &str| {
        let lists =
            [list("ol", "li", "Edit the file", "all"), list("steps", "step", "Open the model", command)];
        format!("<r><section id='s'>{}</section></r>", lists.concat())
    };
    let ours = page("one").replace("<step><p>Commit the", "<step><p>Commit all the");
    stops([&page("all"), &ours, &page("two")]);
}

#[test]
fn a_composed_delta_keeps_an_old_neighbour_that_equals_what_it_adds() {
    let notes = |middle: &str| format!("<r><!-- one two -->{middle}<!-- end --></r>");
    let sandbox = Sandbox::new();
    sandbox.write("1.xml", notes("<!-- a -->"));
    sandbox.write("2.xml", notes("<!-- b -->"));
    sandbox.write("3.xml", notes("<!-- c --><!-- end -->"));
    sandbox.write("shifted.xml", format!("\n{}", notes("<!-- a -->")));
    sandbox.sh("xmldelta diff --format delta 1.xml 2.xml -o first.delta").exits(1);
    sandbox.sh("xmldelta diff --format delta 2.xml 3.xml -o second.delta").exits(1);
    sandbox.ok("xmldelta delta compose first.delta second.delta -o both.delta");
    sandbox.ok("xmldelta patch shifted.xml both.delta");
    assert_eq!(sandbox.read("shifted.xml").trim(), sandbox.read("3.xml"));
}
