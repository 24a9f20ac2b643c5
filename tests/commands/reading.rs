//! What makes a diff easy to read, in the terminal and on the page.

use crate::diff::{diff, doc};
use crate::support::Sandbox;

fn text(old: &str, new: &str) -> String {
    diff(old, new, "").exits(1).stdout
}

fn page(old: &str, new: &str) -> String {
    diff(old, new, "--format html").exits(1).stdout
}

fn headers(shown: &str) -> Vec<&str> {
    shown.lines().filter(|line| line.starts_with("line ")).collect()
}

const LIST: &str = "<list id='l'>\n    <item>Fill the kettle with cold water.</item>\n    \
                    <item>Close the lid until it clicks.</item>\n  </list>";

#[test]
fn adjoining_inserts_and_deletes_share_a_header() {
    let old = doc(&["<s id='a'/>", "<t id='b'/>", "<t id='c'/>", "<s id='d'/>"]);
    let new = doc(&["<s id='a'/>", "<u id='e'/> <!-- new -->", "<u id='f'/>", "<s id='d'/>", "<u id='g'/>"]);
    insta::assert_snapshot!(text(&old, &new), @r"
    line 3: delete /doc/t[id=b] and 1 more
      - <t id='b'/>
      - <t id='c'/>
    line 3: insert /doc/u[id=e] and 2 more
      + <u id='e'/> <!-- new -->
      + <u id='f'/>
    line 6: insert /doc/u[id=g]
      + <u id='g'/>
    ");
    assert_eq!(page(&old, &new).matches("<section").count(), 3);
    assert_eq!(diff(&old, &new, "--stat").stdout, "new.xml: 4 insert, 2 delete\n");
    assert_eq!(
        text("<r><a/></r>", "<r><a/><b/><c/></r>"),
        "line 1: insert /r/b and 1 more\n  + <b/>\n  + <c/>\n"
    );
}

#[test]
fn blocks_and_code_keep_their_lines() {
    let steps = "<ol>\n<li>Run:<pre>kettle --on \\\n  --eco\n\nkettle --off</pre></li>\n</ol>";
    let (old, new) = ("<p>Do this: and rest.</p>", format!("<p>Do this: {steps} and rest.</p>"));
    let signed = |sign: char| -> String {
        steps.lines().map(|line| format!("  {sign} {line}").trim_end().to_owned() + "\n").collect()
    };
    assert_eq!(text(old, &new), format!("line 1: update /p\n    Do this:\n{}    and rest.\n", signed('+')));
    assert!(text(&new, old).contains(&signed('-')));
    assert!(page(old, &new).contains("kettle --on \\\n  --eco\n\nkettle --off"));
    let script = |more: &str| format!("<script><![CDATA[\nboil();\n{more}pour();\n]]></script>");
    diff(script(""), script("wait();\n\nlisten();\n"), "").says("    {+wait();+}\n\n    {+listen();+}\n");
}

#[test]
fn what_moved_out_of_a_deleted_parent_or_into_a_new_one_is_shown_once() {
    let old = doc(&[
        &format!("<section id='gone'><p>This goes away for good.</p>\n  {LIST}</section>"),
        "<section id='kept'><p>Stay here.</p>\n  </section>",
    ]);
    let new = doc(&[&format!("<section id='kept'><p>Stay here.</p>\n  {LIST}</section>")]);
    for (old, new, note) in [(&old, &new, "… (moved to line 3)"), (&new, &old, "… (moved from old line 3)")]
    {
        let shown = text(old, new);
        assert_eq!(shown.matches("Fill the kettle").count(), 1, "{shown}");
        assert!(
            shown.contains(note) && shown.contains(": move ") && shown.contains("This goes away"),
            "{shown}"
        );
        assert!(page(old, new).contains(note));
    }
}

#[test]
fn what_moved_out_of_a_deleted_inline_element_is_shown_once() {
    let link = "<a id='manual'>the long manual of the kettle</a>";
    let old = doc(&[
        &format!("<p>Boil the water first. <em>But do read {link} again</em></p>"),
        "<p>Then wait a while.</p>",
    ]);
    let new = doc(&["<p>Boil the water first.</p>", &format!("<p>Then wait a while. {link}</p>")]);
    let shown = text(&old, &new);
    assert!(shown.matches("long manual").count() == 1 && shown.contains("… (moved to line 3)"), "{shown}");
    let shown = page(&old, &new);
    assert!(shown.contains("But do read … (moved to line 3) again&lt;/em&gt;</del>"), "{shown}");
}

#[test]
fn a_space_that_only_one_version_has_is_inside_the_mark() {
    let style = |between: &str| format!("<a style='stroke-dasharray:one{between}two'/>");
    diff(style(" "), style(";"), "").says("one[- -]{+;+}two");
    diff(style(";"), style(" "), "").says("one[-;-]{+ +}two");
    diff("<p>one <b>x</b> two</p>", "<p>one <b>x</b>three</p>", "").says("</b>[- two-]{+three+}");
}

#[test]
fn a_difference_in_line_ends_alone_is_told() {
    diff("a\nb\n", "a\nb", "").exits(1).says("  - b⏎\n  + b\n");
    diff("a\r\nb\n", "a\nb\n", "").exits(1).says("only the line ends or the encoding changed");
}

#[test]
fn tags_that_replace_the_same_tags_are_not_marked() {
    let items = "<li><a>Fill the kettle with water</a></li><li><a>Close the lid until it clicks</a></li>";
    let shown = text(&format!("<ol><li><ol>{items}</ol></li></ol>"), &format!("<ol>{items}</ol>"));
    assert!(shown.contains("[-") && !shown.contains("{+"), "{shown}");
}

#[test]
fn the_rendered_view_marks_a_link_in_a_drawing_without_hiding_it() {
    let drawing = |word: &str| format!("<svg><text><a>The {word} door</a></text></svg>");
    let shown = page(&drawing("red"), &drawing("blue"));
    assert!(shown.contains("The &lt;tspan data-xmldelta=&quot;added&quot;&gt;blue"), "{shown}");
}

#[test]
fn small_edits_in_a_long_value_are_marked_inside_it() {
    let style =
        |fill: &str, width: &str| format!("<g style='fill:#{fill};stroke:none;stroke-width:{width}'/>");
    let (old, new) = (style("ff0000", "1.5"), style("00ff00", "1.25"));
    diff(&old, &new, "").says("fill:#[-ff0000-]{+00ff00+};stroke:none;stroke-width:[-1.5-]{+1.25+}'");
    assert!(page(&old, &new).contains("fill:#<ins>00ff00</ins>;stroke:none"));

    let encoded = |middle: char| format!("<data>{0}{middle}{0}</data>", "QUJD".repeat(500));
    let shown = text(&encoded('x'), &encoded('y'));
    assert!(shown.contains("D[-x-]{+y+}Q") && shown.len() < 200, "{shown}");
    diff("<a href='https://one.example/start'/>", "<a href='mailto:someone@two.invalid'/>", "")
        .says("[-https://one.example/start-]{+mailto:someone@two.invalid+}");
}

#[test]
fn context_shows_what_identifies_an_element() {
    let buttons = |sizes: &str, on: &str| {
        let button =
            |label: &str, on: &str| format!("<Button Kind='flat' Content='{label}' {sizes} On='{on}'/>");
        doc(&[&button("Save", "yes"), &button("Delete all", on)])
    };
    let few = "Margin='4' Width='80' Height='20' Left='1' Top='2'";
    diff(buttons(few, "no"), buttons(few, "yes"), "")
        .says("@On\n    <Button Kind='flat' Content='Delete all' Margin");
    let many: String = (0..30).map(|number| format!("size{number}='1' ")).collect();
    diff(buttons(&many, "no"), buttons(&many, "yes"), "").says("/Button[2]/@On, at Content='Delete all'\n");

    let table = |people: u8| {
        let row =
            |city: &str, people: u8| format!("<tr><td>Europe</td><td>{city}</td><td>{people}</td></tr>");
        doc(&[&row("Oslo", 1), &row("Rome", people)])
    };
    assert_eq!(headers(&text(&table(2), &table(3))), ["line 3: update /doc/tr[2]/td[3], at <td>Rome</td>"]);
}

#[test]
fn invisible_characters_that_changed_are_spelled_out() {
    for (old, new, expected) in [
        ("Mr. Heron", "Mr.\u{a0}Heron", r"{+Mr.\u{a0}Heron+}"),
        ("co\u{ad}operate", "cooperate", r"[-co\u{ad}operate-]"),
        ("мой", "мои\u{306}", r"{+мои\u{306}+}"),
        ("が", "か\u{3099}", r"\u{3099}"),
        ("가", "\u{1100}\u{1161}", r"\u{1161}"),
        ("café", "cafe\u{301}", r"{+cafe\u{301}+}"),
        ("میروم", "می\u{200c}روم", r"می\u{200c}روم"),
        // These did not change, or are part of new writing.
        ("10\u{a0}km", "12\u{a0}km", "{+12\u{a0}km+}"),
        ("go", "می\u{200c}روم", "{+می\u{200c}روم+}"),
    ] {
        let [old, new] = [old, new].map(|words| format!("<p>It says {words} here.</p>"));
        diff(&old, &new, "").says(expected);
    }
    assert!(page("<p>a b c</p>", "<p>a b\u{200b} c</p>").contains(r"<ins>b\u{200b}</ins>"));
    diff(doc(&["<a/>"]), doc(&["<a/>", "<b>x\u{200b}</b>"]), "").says(r"+ <b>x\u{200b}</b>");
    diff("<pre>a\tb\n</pre>", "<pre>a  b\n</pre>", "").says("a[-⇥-]{+  +}b");
    diff("not XML\n", "not XML \t\n", "").says("  - not XML\n  + not XML·⇥\n");
}

#[test]
fn changes_come_in_document_order() {
    let step = |first: &str, level: u8, last: &str| {
        format!(
            "<step>Take the {first} pan from the shelf,\n<note level='{level}'/>\nand heat it for {last} minutes.</step>"
        )
    };
    let shown = text(&step("small", 1, "two"), &step("large", 2, "ten"));
    assert_eq!(
        headers(&shown),
        ["line 1: update /step", "line 2: update /step/note/@level", "line 3: update /step"]
    );
    assert_eq!(shown.matches("[-").count(), 3, "{shown}");

    let lines = |shown: &str| -> Vec<usize> {
        headers(shown).iter().map(|header| header[5..].split(':').next().unwrap().parse().unwrap()).collect()
    };
    let shown = diff("<r>\n<a/>\n<b/>\n<c/>\n</r>", "<r>\n<a/>\n\n\n<c/>\n</r>", "--layout").stdout;
    assert!(lines(&shown).len() > 1 && lines(&shown).is_sorted(), "{shown}");

    let old = doc(&["<a/>", "<b/>", "<c/>", "<d/>"]);
    let new = doc(&["<x/>", "<y/>", "<z/>", "<a/>", "<c/>", "<d v='1'/>"]);
    assert_eq!(
        headers(&text(&old, &new)),
        [
            "line 2: insert /doc/x and 2 more",
            "line 6: delete /doc/b, from old line 3",
            "line 7: update /doc/d/@v"
        ]
    );
}

#[test]
fn each_kind_of_line_end_gives_the_same_diff() {
    let old = doc(&["<v>1</v>", "<gone/>", "<pre>a\n b\nc</pre>"]);
    let new = doc(&[LIST, "<v>2</v>", "<pre>a\n  b\nc</pre>"]);
    for (old, new) in [(&*old, &*new), ("a\nb\nc\n", "a\nb\nd\n"), ("<a>\n<b/>\n</a>", "<a>\n<b>\n</a>")] {
        for end in ["\r", "\r\n"] {
            assert_eq!(text(&old.replace('\n', end), &new.replace('\n', end)), text(old, new), "{end:?}");
        }
    }
    assert_eq!(diff(&old, old.replace('\n', "\r"), "").exits(0).stdout, "only the layout changed\n");
    diff(&old, old.replace('\n', "\r"), "--layout").exits(1);
    // Git does not count a stray CR either.
    diff("<a>\r\n<b/>\r<c/>\n<v>1</v>\n</a>", "<a>\r\n<b/>\r<c/>\n<v>2</v>\n</a>", "")
        .says("line 3: update /a/v");
}

#[test]
fn a_rebuilt_part_is_shown_by_its_lines_if_that_is_shorter() {
    let items: String = (0..20).map(|number| format!("  <item>Number {number}</item>\n")).collect();
    let list = format!("<list>\n{items}  </list>");
    let shown = text(&doc(&["<a/>", &list]), &doc(&["<a/>", &format!("<!--{list}-->")]));
    assert!(shown.contains("  - <list>\n  + <!--<list>\n") && !shown.contains("Number 9"), "{shown}");

    let door = |name: &str, id: &str, indent: &str| {
        let fields =
            "<Name>North gate of the old yard</Name>\n<Code>8</Code>\n<Level ref='1'/>\n<Kind/>\n<Use/>";
        let script = format!("<script>for key in keys:\n  turn(key)\n{indent}push()\n</script>");
        format!("<doors>\n<{name} id='{id}'>\n{fields}\n{script}\n</{name}>\n</doors>")
    };
    let shown = text(&door("Gate", "g1", ""), &door("Door", "d1", ""));
    assert!(!shown.contains("<Level") && shown.contains("Door"), "{shown}");
    let shown = text(&door("Gate", "g1", ""), &door("Door", "d1", "  "));
    assert!(shown.contains("+   push()") || shown.contains("{+  +}push()"), "{shown}");
}

#[test]
fn a_header_does_not_repeat_a_long_path() {
    let settings = |value: u8| {
        format!(
            "<configuration><section id='connections'><a>{value}</a><b>{value}</b></section></configuration>"
        )
    };
    assert_eq!(
        headers(&text(&settings(1), &settings(2))),
        ["line 1: update /configuration/section[id=connections]/a", "line 1: update …/b"]
    );
}

#[test]
fn the_page_lists_its_files_and_links_their_changes() {
    let sandbox = Sandbox::new();
    for (name, old, new) in [
        ("a.xml", "<v>1</v>", "<v>2</v>"),
        ("b.xml", "<v/>", "<v />"),
        ("c.xml", "<r><v>1</v></r>", "<r><v>2</v><w/></r>"),
    ] {
        sandbox.write(&format!("old/{name}"), old);
        sandbox.write(&format!("new/{name}"), new);
    }
    sandbox
        .sh("xmldelta diff --format html old new")
        .exits(1)
        .says("<h1>3 files: 1 insert, 2 update</h1>")
        .says("c.xml</a> <span>1 insert, 1 update</span>")
        .says("<a href=\"#change-3-1\">next</a>")
        .says("<a href=\"#change-1-1\">previous</a>");
}

#[test]
fn the_rendered_view_marks_words_and_elements_but_no_title() {
    let html =
        |word: &str, more: &str| format!("<html><title>{word}</title><p>A {word} &amp; B</p>{more}</html>");
    let shown = page(&html("red", ""), &html("white", "<ul><li>New</li></ul>"));
    let rendered =
        shown.replace("&quot;", "'").replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    for expected in [
        "<title>red</title><p>A <xmldelta-mark data-xmldelta='removed'>red</xmldelta-mark> &amp; B</p>",
        "<title>white</title><p>A <xmldelta-mark data-xmldelta='added'>white</xmldelta-mark> &amp; B</p>",
        "<ul data-xmldelta='added'><li>",
    ] {
        assert!(rendered.contains(expected), "{expected}\n{rendered}");
    }
}

#[test]
fn an_empty_file_is_called_that() {
    assert_eq!(text("", "<a/>\n"), "the file was empty\nline 1: insert\n  + <a/>\n");
    assert_eq!(text("<a/>\n", ""), "the file is now empty\nline 1: delete\n  - <a/>\n");
}
