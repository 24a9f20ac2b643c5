//! Delta files, `patch` and the algebra, as commands.

mod long_texts;
mod placement;

use crate::support::{Sandbox, tests_dir, utf16};

const DIFF: &str = "xmldelta diff --format delta base.xml theirs.xml -o change.delta";
const PATCH: &str = "xmldelta patch ours.xml change.delta";

fn prepared(versions: [&str; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(versions);
    sandbox.sh(DIFF).exits(1);
    sandbox
}

#[track_caller]
fn patches_to(versions: [&str; 3], expected: &str) -> String {
    let sandbox = prepared(versions);
    let report = sandbox.ok(PATCH).stderr;
    assert_eq!(sandbox.read("ours.xml"), expected);
    report
}

#[track_caller]
fn is_rejected(versions: [&str; 3], why: &str) {
    let sandbox = prepared(versions);
    sandbox.sh(PATCH).exits(1).says(why);
    assert_eq!(sandbox.read("ours.xml"), versions[1]);
}

fn list(items: &str) -> String {
    let item = |item: &str| {
        let (id, value) = item.split_once('=').unwrap_or((item, "1"));
        format!("\n  <item id=\"{id}\" value=\"{value}\"/>")
    };
    format!("<list>{}\n</list>\n", items.split(' ').map(item).collect::<String>())
}

#[test]
fn a_delta_file_reads_well() {
    let sandbox = Sandbox::new();
    let example = tests_dir().join("../docs/example");
    let run = sandbox
        .sh(&format!("xmldelta diff --format delta '{0}/base.xml' '{0}/theirs.xml'", example.display()));
    insta::assert_snapshot!(run.exits(1).stdout);
}

#[test]
fn a_stored_delta_of_version_1_applies_exactly_and_by_context() {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("cp '{}'/* .", tests_dir().join("formats/v1").display()));
    assert_eq!(
        sandbox.ok("xmldelta patch --exact base.xml theirs.delta -o -").stdout,
        sandbox.read("theirs.xml")
    );
    assert_eq!(sandbox.ok("xmldelta patch -R theirs.xml theirs.delta -o -").stdout, sandbox.read("base.xml"));
    let run = sandbox
        .ok("{ cat base.xml; echo; } >later.xml && xmldelta patch --threshold 1 later.xml theirs.delta");
    assert_eq!(sandbox.read("later.xml"), sandbox.read("theirs.xml") + "\n", "{}", run.stderr);
}

#[test]
fn an_edit_follows_its_record_and_reports_the_offset() {
    let report = patches_to([&list("a b c"), &list("x y a b c"), &list("a b=2 c")], &list("x y a b=2 c"));
    assert!(
        report.contains("edit 1, update /list/item[id=b]: applied at line 5 (offset +2, quality 0.9"),
        "{report}"
    );
    patches_to([&list("a b c d e f"), &list("f e a d c b"), &list("a b=2 c d e f")], &list("f e a d c b=2"));
    let sections = |first: &str, second: &str| format!("<r><old>{first}</old><new>{second}</new></r>");
    let [one, two] = ["<item id='k' v='1'/>", "<item id='k' v='2'/>"];
    patches_to([&sections(one, ""), &sections("", one), &sections(two, "")], &sections("", two));
}

#[test]
fn inserts_into_one_gap_are_both_kept_and_a_doubled_key_conflicts() {
    patches_to([&list("a b"), &list("a x b"), &list("a y b")], &list("a x y b"));
    let sandbox = prepared([&list("a b c d"), &list("x=2 a b c d"), &list("a b c d x=3")]);
    sandbox.sh(PATCH).exits(1).says("both sides added the same thing");
}

#[test]
fn words_are_placed_by_their_neighbours() {
    let text = |a: &str, b: &str| {
        format!("<doc><p>{a} the cat sat on the {b} while the dog lay on the mat.</p></doc>")
    };
    patches_to(
        [&text("Once", "mat"), &text("Long\n ago", "mat"), &text("Once", "sofa")],
        &text("Long\n ago", "sofa"),
    );
    let sandbox = prepared([&text("Once", "mat"), &text("Once", "red mat"), &text("Once", "sofa")]);
    sandbox.sh(PATCH).exits(1).says("conflict");
}

#[test]
fn what_is_there_already_is_skipped() {
    let report = patches_to([&list("a b c"), &list("z a=2 c d"), &list("a=2 c d")], &list("z a=2 c d"));
    assert_eq!(report.matches("already applied").count(), 3, "{report}");
    patches_to([&list("a"), &list("a b"), &list("a b")], &list("a b"));
    let bold = "<d><p>one <b>two</b> three</p><hr/></d>";
    patches_to(["<d><p>one two three</p></d>", bold, "<d><p>one <b>two</b> three</p></d>"], bold);
}

#[test]
fn a_changed_old_value_is_a_conflict_that_favor_settles() {
    let sandbox = prepared([&list("a b c"), &list("a b=2 c"), &list("a b=3 c")]);
    assert_eq!(sandbox.ok(&format!("{PATCH} --favor theirs -o -")).stdout, list("a b=3 c"));
    sandbox.sh(PATCH).exits(1).says("conflict: both sides changed the attribute value");
    sandbox.ok("xmldelta resolve --ours ours.xml");
    assert_eq!(sandbox.read("ours.xml"), list("a b=2 c"));
}

#[test]
fn a_guess_is_never_made() {
    let block = |value: &u8| format!("<g>{0}<v>{value}</v>{0}</g>", "<a>1</a><b>2</b><c>3</c><d>4</d>");
    let blocks = |values: &[u8]| format!("<r>{}</r>", values.iter().map(block).collect::<String>());
    is_rejected([&blocks(&[0]), &blocks(&[0, 0]), &blocks(&[7])], "two places fit equally well");
    let rows = |rows: &[(&str, u8)]| {
        let row = |(name, value): &(&str, u8)| {
            format!("<row><c>{name}</c>{0}<c>{value}</c>{0}</row>", "<c>0</c>".repeat(5))
        };
        format!("<t>{}</t>", rows.iter().map(row).collect::<String>())
    };
    is_rejected([&rows(&[("a", 1), ("b", 1)]), &rows(&[("b", 1)]), &rows(&[("a", 2), ("b", 1)])], "rejected");
    let [base, theirs] = [1, 2].map(|value| rows(&[("a", 1), ("b", value), ("c", 1)]));
    patches_to([&base, &base.replace(">c<", ">z<"), &theirs], &theirs.replace(">c<", ">z<"));
    let parted = "<r><s><p>first text</p></s><s><p>other text</p></s><q>end</q></r>";
    is_rejected(
        [
            "<r><s><p>first text</p></s><q>end</q></r>",
            parted,
            "<r><s><p>first text</p><p>new</p></s><q>end</q></r>",
        ],
        "rejected",
    );
}

#[test]
fn half_of_a_move_is_not_applied() {
    let [base, theirs] = [
        "<r><a><x id='1'>t</x></a><b id='b'><y/></b></r>",
        "<r><a></a><b id='b'><y/><x id='1'>t</x></b></r>",
    ];
    is_rejected([base, "<r><a><x id='1'>t</x></a></r>", theirs], "rejected");
    patches_to([base, &base.replace(">t<", ">u<"), theirs], &theirs.replace(">t<", ">u<"));
}

#[test]
fn a_value_is_not_changed_apart_from_the_one_that_it_goes_with() {
    let unit = |source: &str, target: &str| {
        format!(
            "<xliff><file><body><trans-unit id='1'><source>{source}</source><target>{target}</target></trans-unit></body></file></xliff>"
        )
    };
    is_rejected([&unit("Open", "Offen"), &unit("Close", "Offen"), &unit("Open", "Öffnen")], "goes with");
}

#[test]
fn rejects_are_a_delta_and_earlier_side_files_are_kept() {
    let sandbox = prepared([&list("a b c d e f g h"), &list("a b c"), &list("a=2 b c d e f g=2 h")]);
    sandbox.write("ours.xml.rej", "earlier");
    sandbox.sh(&format!("{PATCH} --dry-run --backup")).exits(1).says("1 of 2 edits rejected");
    assert_eq!((sandbox.read("ours.xml"), sandbox.path("ours.xml.orig").exists()), (list("a b c"), false));
    sandbox.sh(&format!("{PATCH} --backup")).exits(1).says("xmldelta delta list ours.xml.rej");
    assert_eq!(sandbox.read("ours.xml"), list("a=2 b c"));
    assert_eq!(
        (sandbox.read("ours.xml.orig"), sandbox.read("ours.xml.rej.1")),
        (list("a b c"), "earlier".into())
    );
    assert_eq!(sandbox.ok("xmldelta patch base.xml ours.xml.rej -o -").stdout, list("a b c d e f g=2 h"));
}

#[test]
fn exact_and_the_threshold_refuse_what_the_default_takes() {
    let sandbox = prepared([&list("a b c"), &list("x b y"), &list("a b=2 c")]);
    sandbox.sh(&format!("{PATCH} --exact")).exits(2).says("not the version that the delta was made from");
    sandbox.sh(&format!("{PATCH} --threshold 1")).exits(1).says("a quality of only");
    sandbox.sh(&format!("{PATCH} --threshold 7")).exits(2).says("from 0 to 1");
    assert_eq!(sandbox.read("ours.xml"), list("x b y"));
    sandbox.ok(PATCH);
}

#[test]
fn a_damaged_or_newer_delta_changes_nothing() {
    let sandbox = prepared([&list("a b"), &list("a b"), &list("a b=2")]);
    let good = sandbox.read("change.delta");
    for (delta, cause) in [
        (good[..good.len() / 2].to_owned(), "the delta is damaged"),
        (good.replace("value=\"2\"", "value=\"9\""), "its checksum does not match"),
        (
            good.replace("value=\"2\"", "value=\"9\"").replace("checksum", "c"),
            "does not give the one that it names",
        ),
        (good.replace(" at=\"", " at=\"x"), "at=\"x"),
        (good.replace("edit", "tide"), "<tide> is not part of the format"),
        (good.replace("delta:1", "delta:2"), "format version 2"),
        (good.replace("version=\"1\"", "version=\"2\""), "upgrade xmldelta"),
        (list("a"), "this is not a delta"),
    ] {
        sandbox.write("change.delta", delta);
        sandbox.sh(PATCH).exits(2).says(cause);
        assert_eq!(sandbox.read("ours.xml"), list("a b"));
    }
}

#[test]
fn the_form_of_either_side_is_kept_and_mail_does_no_harm() {
    let (sandbox, crlf) = (Sandbox::new(), |text: String| text.replace('\n', "\r\n"));
    sandbox.versions([
        list("a b").into_bytes(),
        utf16(&list("x a b").replace("  ", "\t")),
        crlf(list("a b é")).into_bytes(),
    ]);
    sandbox.sh(DIFF).exits(1);
    sandbox.write("change.delta", crlf(sandbox.read("change.delta")));
    sandbox.ok(PATCH);
    assert_eq!(sandbox.bytes("ours.xml"), utf16(&crlf(list("x a b é").replace("  ", "\t"))));
}

#[test]
fn what_the_encoding_lacks_is_a_reference_or_a_conflict() {
    let latin = |body: &str| format!("<?xml version='1.0' encoding='ISO-8859-1'?><r><p>{body}</p></r>");
    patches_to(
        ["<r><p>one two</p></r>", &latin("one two"), "<r><p>one two €</p></r>"],
        &latin("one two &#x20AC;"),
    );
    let sandbox = prepared(["<r><p>one two</p></r>", &latin("one two"), "<r><p>one two</p><!-- € --></r>"]);
    sandbox.sh(PATCH).exits(1).says("encoding lacks a character");
}

#[test]
fn a_delta_can_fill_an_empty_file() {
    let sandbox = prepared(["", &list("a=2"), &list("a")]);
    assert_eq!(sandbox.ok("xmldelta patch base.xml change.delta -o -").stdout, list("a"));
    sandbox.sh(PATCH).exits(1).says("conflict");
}

#[test]
fn deltas_compose_invert_and_split_with_no_document_at_hand() {
    let sandbox = prepared([&list("a b c"), &list("a=2 b=3 c d"), &list("a=2 b=2 c")]);
    sandbox.sh("xmldelta diff --format delta theirs.xml ours.xml -o next.delta").exits(1);
    sandbox.ok("xmldelta delta compose change.delta next.delta | xmldelta delta invert - -o back.delta");
    assert_eq!(sandbox.ok("xmldelta patch --exact ours.xml back.delta -o -").stdout, list("a b c"));
    sandbox.sh("xmldelta delta compose next.delta change.delta").exits(2).says("does not start from");
    for only in ["2", "'item[id=b]'", "'/list/item[@id=\"b\"]/@value'"] {
        sandbox
            .ok(&format!("xmldelta delta split change.delta --only {only} -o one.delta --rest rest.delta"));
        sandbox.ok("xmldelta patch base.xml one.delta -o half.xml");
        assert_eq!(sandbox.read("half.xml"), list("a b=2 c"));
        assert_eq!(sandbox.ok("xmldelta patch half.xml rest.delta -o -").stdout, list("a=2 b=2 c"));
    }
    sandbox.sh("xmldelta delta split change.delta --only 3").exits(2).says("no edit matches");
}

#[test]
fn rebase_moves_independent_edits_and_names_the_others() {
    let rebased = |versions: [&str; 3]| {
        let sandbox = prepared(versions);
        sandbox.sh("xmldelta diff --format delta base.xml ours.xml -o onto.delta").exits(1);
        sandbox.sh("xmldelta delta rebase change.delta onto.delta -o r.delta && xmldelta patch --exact ours.xml r.delta -o -")
    };
    assert_eq!(
        rebased([&list("a b c"), &list("x b c y"), &list("a b=2 c z")]).exits(0).stdout,
        list("x b=2 c y z")
    );
    assert_eq!(
        rebased(["<a x='1' y='1'>t</a>", "<a x='2' y='1'>t</a>", "<a x='1' y='2'>u</a>"]).stdout,
        "<a x='2' y='2'>u</a>"
    );
    rebased([&list("a b c"), &list("a c"), &list("a b=2 c=2")])
        .exits(1)
        .says("not independent: edit 1 (update /list/item[id=b]) of change.delta and edit 1 (delete");
    rebased(["<p>one two three four</p>", "<p>one 2 three four</p>", "<p>one two 3 four</p>"]).exits(1);
}

fn users(users: &[(&str, &str)]) -> String {
    let user =
        |(login, role): &(&str, &str)| format!("\n <user><login>{login}</login><role>{role}</role></user>");
    format!("<users>{}\n</users>", users.iter().map(user).collect::<String>())
}

#[test]
fn a_field_is_known_by_its_record_and_not_by_its_value() {
    let [base, theirs] =
        ["admin", "root"].map(|role| users(&[("ann", role), ("bob", "guest"), ("cy", "guest")]));
    let sandbox = prepared([&base, &users(&[("ann", "guest"), ("bob", "admin"), ("cy", "guest")]), &theirs]);
    sandbox.sh(PATCH).exits(1).says("conflict");
    assert!(sandbox.read("ours.xml").contains("<login>bob</login><role>admin</role>"));
    let longer = |role| users(&[("bob", "guest"), ("ann", role), ("di", "admin"), ("cy", "guest")]);
    patches_to([&base, &longer("admin"), &theirs], &longer("root"));
    let stages =
        |dev: &str, prod: &str| format!("<r><dev>{dev}<a>1</a></dev><prod>{prod}<b>2</b></prod></r>");
    let [on, off] = ["<debug>true</debug>", "<debug>false</debug>"];
    is_rejected([&stages(on, off), &stages("", on), &stages("<debug>all</debug>", off)], "rejected");
}

#[test]
fn deletes_and_inserts_meet_what_the_file_did_to_the_same_element() {
    let config = |fields: &str| {
        let field = |(name, value)| format!("\n <{name}>{value}</{name}>");
        format!(
            "<config>{}\n</config>",
            fields.split(' ').flat_map(|pair| pair.split_once('=')).map(field).collect::<String>()
        )
    };
    let base = config("host=h port=80 debug=no user=bob");
    for (ours, theirs) in [
        ("host=h port=80 debug=yes", "host=h port=80 user=bob"),
        ("debug=yes host=h port=80 user=bob", "host=h port=80 user=bob"),
        ("tls=off host=h port=80 debug=no user=bob", "host=h port=80 debug=no user=bob tls=on"),
    ] {
        prepared([&base, &config(ours), &config(theirs)]).sh(PATCH).exits(1).says("conflict");
    }
    let ours = config("host=h port=80 debug=no tls=on");
    patches_to([&base, &ours, &config("host=h port=80 debug=no user=bob tls=on")], &ours);
    let groups =
        |first: &str, second: &str| format!("<r><g id='a'>{first}<x/></g><g id='b'>{second}<y/></g></r>");
    is_rejected([&groups("<i id='1'/>", ""), &groups("", "<i id='1'/>"), &groups("", "")], "rejected");
}

#[test]
fn a_space_between_inline_elements_is_not_left_out_as_layout() {
    let text = |space: &str, value: u8| format!("<r><p><b>Note:</b>{space}<i>save</i></p><u>{value}</u></r>");
    patches_to([&text("", 1), &text("", 2), &text(" ", 1)], &text(" ", 2));
}

#[test]
fn one_file_cannot_be_two_outputs() {
    let sandbox = prepared([&list("a"), &list("z"), &list("a=2")]);
    sandbox.sh(&format!("{PATCH} -r ./ours.xml")).exits(2).says("named twice");
    sandbox.sh("xmldelta delta split change.delta --only 1 -o same --rest same").exits(2).says("named twice");
}

#[test]
fn the_only_element_of_its_kind_is_not_the_same_one_around_other_words() {
    let note = |text: &str| format!("<r><note id=\"n\">Stop the {text} before you go.</note></r>");
    let (plain, first, second) =
        (note("pump and the fan"), note("<b>pump</b> and the fan"), note("pump and the <b>fan</b>"));
    patches_to([&plain, &second, &first], &note("<b>pump</b> and the <b>fan</b>"));
    let sandbox = prepared([&first, &second, &plain]);
    sandbox.sh(PATCH);
    assert_eq!(sandbox.read("ours.xml"), second);
}

#[test]
fn a_delete_does_not_follow_its_record_into_another_list() {
    let whole = |shelf: &str, rest: &str| format!("<r>\n{shelf}{}</r>", list(rest));
    let shelved = whole(&format!("<shelf>{}</shelf>\n", list("b")), "a c");
    is_rejected([&whole("", "a b c"), &shelved, &whole("", "a c")], "rejected");
}

#[test]
fn a_new_encoding_and_another_change_to_the_declaration_are_both_kept() {
    let file = |declared: &str| format!("<?xml version=\"1.0\" {declared}?>\n<p>café</p>\n");
    let latin = |text: String| text.chars().map(|character| character as u8).collect::<Vec<_>>();
    let recoded = latin(file("encoding=\"ISO-8859-1\""));
    let alone = file("encoding=\"UTF-8\" standalone=\"yes\"").into_bytes();
    for [ours, theirs] in [[&recoded, &alone], [&alone, &recoded]] {
        let sandbox = Sandbox::new();
        sandbox.versions([&file("encoding=\"UTF-8\"").into_bytes(), ours, theirs]);
        sandbox.ok(&format!("xmldelta merge base.xml ours.xml theirs.xml -o merged.xml && {DIFF}; {PATCH}"));
        for name in ["merged.xml", "ours.xml"] {
            assert_eq!(
                sandbox.bytes(name),
                latin(file("encoding=\"ISO-8859-1\" standalone=\"yes\"")),
                "{name}"
            );
        }
    }
}

#[test]
fn an_edit_is_not_dropped_on_the_guess_that_its_element_was_deleted() {
    let icon = |paths: &str| format!("<svg><title>Cloud icon</title>{paths}</svg>\n");
    let two = |class: &str| icon(&format!(r#"<path{class} d="M1 2"/><path class="b" d="M3 4"/>"#));
    let joined = icon(r#"<path class="a" d="M1 2 M3 4"/>"#);
    is_rejected([&two(r#" class="a""#), &joined, &two("")], "rejected");
}
