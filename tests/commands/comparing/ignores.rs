//! `--ignore`

use super::{changes, diff, differs_under, headers, same_under};
use crate::support::Sandbox;

fn plist(entries: &str) -> String {
    format!("<plist><dict>{entries}</dict></plist>")
}

#[test]
fn a_path_hides_what_it_names_and_nothing_else() {
    let report = |n: u32| {
        format!(
            "<r xmlns:x='urn:x' at='{n}'><run id='a' at='{n}'><x:t>{n}</x:t></run>\
             <run id='b, c' x:at='{n}'><who>Ann Lee</who><t>{n}</t></run><!--{n}--></r>"
        )
    };
    let all = [
        "/r/@at",
        "/r/run[id=a]/@at",
        "/r/run[id=a]/x:t",
        "/r/run[id=b, c]/@x:at",
        "/r/run[id=b, c]/t",
        "/r/comment()",
    ]
    .map(|path| format!("update {path}"));
    assert_eq!(headers(&report(1), &report(2), ""), all);
    for (path, hidden) in [
        ("/r/@at", &[0][..]),
        ("/r/@*", &[0]),
        ("//@at", &[0, 1, 3]),
        ("@x:at", &[3]),
        ("run/@at", &[1, 3]),
        ("//t", &[2, 4]),
        ("/r//x:t", &[2]),
        ("/r/*/t/text()", &[2, 4]),
        ("run[1]", &[1, 2]),
        ("run[t][2]/t", &[4]),
        ("run[@id='b, c']/t,/r/@at", &[0, 4]),
        ("/r/run[id=b, c]/@x:at", &[3]),
        ("run[who=Ann Lee]", &[3, 4]),
        ("/r/comment()", &[5]),
        ("/run", &[]),
        ("/r/t", &[]),
        ("/r", &[]),
        ("@x", &[]),
    ] {
        let left = (0..all.len()).filter(|index| !hidden.contains(index)).map(|index| all[index].clone());
        assert_eq!(
            headers(&report(1), &report(2), &format!("--ignore \"{path}\"")),
            Vec::from_iter(left),
            "{path}"
        );
    }
}

#[test]
fn a_path_from_a_header_can_be_pasted() {
    let [old, new] = ["1", "2"].map(|build| plist(&format!("<key>Build</key><string>{build}</string>")));
    let path = changes(&old, &new, "")[0]["path"].as_str().unwrap().to_owned();
    same_under(&format!("--ignore '{path}'"), &old, &new);
}

#[test]
fn a_path_that_is_not_understood_is_refused() {
    for path in [
        "/",
        "/a/",
        "a[0]",
        "a[last()]",
        "a[b",
        "a[@b!='1']",
        "a[@b='1' or @c='2']",
        "@b/c",
        "a/..",
        "a/parent::b",
    ] {
        diff("<a/>", "<a/>", &format!("--ignore \"{path}\"")).exits(2).says("expected");
    }
}

#[test]
fn what_is_ignored_leaves_no_trace() {
    for (what, old, new) in [
        ("doctype", "<!DOCTYPE a SYSTEM 'one.dtd'>\n<a/>", "<!DOCTYPE a [<!ELEMENT a EMPTY>]><a/>"),
        ("doctype", "<!DOCTYPE a>\n<a/>", "<a/>"),
        ("comments", "<a>1<!--x-->2</a>", "<a>12</a>"),
        ("comments", "<a>\n  <!--x-->\n</a>", "<a/>"),
        ("comments", "<pre>a\r\n  <!--x--> <!--y-->\r\nb <!--z-->\r\n</pre>", "<pre>a\r\nb\r\n</pre>"),
        ("case", "<a>ΟΔΟΣ &#201; İ <![CDATA[A]]></a>", "<a>οδος é i <![CDATA[a]]></a>"),
        ("namespaces", "<p:a xmlns:p='u' p:k='1'></p:a>", "<a k='1'/>"),
        ("order", "<pre>\n<b>x</b>\n<i>y</i>\n</pre>", "<pre>\n<i>y</i>\n<b>x</b>\n</pre>"),
        (
            "order",
            "<r><a xmlns:p='u' t='p:x'/><a xmlns:p='v' t='p:x'/></r>",
            "<r><a xmlns:p='v' t='p:x'/><a xmlns:p='u' t='p:x'/></r>",
        ),
        ("/a/text()", "<a>one <b/> two</a>", "<a><b/></a>"),
    ] {
        same_under(&format!("--ignore '{what}'"), old, new);
    }
}

#[test]
fn a_difference_beside_what_is_ignored_is_seen() {
    let values = ["<string>a b c d</string>", "<integer>1</integer>"];
    let [entries, swapped] = [["x", "y"], ["y", "x"]]
        .map(|[a, b]| plist(&format!("<key>{a}</key>{}<key>{b}</key>{}", values[0], values[1])));
    for (what, old, new) in [
        ("comments", "<a>1<!--x-->2</a>", "<a>1 2</a>"),
        ("comments", "<a>a]]<!--x-->></a>", "<a>b]]<!--x-->></a>"),
        ("case", "<a>A b</a>", "<a>Ab</a>"),
        ("case", "<a>&Big;</a>", "<a>&big;</a>"),
        ("doctype", "<!DOCTYPE a><a/>", "<!DOCTYPE b><b/>"),
        ("attribute:p", "<p:a xmlns:p='u'/>", "<p:a xmlns:p='v'/>"),
        ("namespaces", "<a p:k='1' q:k='1'/>", "<a p:k='1'/>"),
        ("//b/text()", "<a><b>1</b></a>", "<a/>"),
        ("order", "<r><v>a  b</v><w/></r>", "<r><w/><v>a b</v></r>"),
        ("order", "<r><v xmlns='u'/><w/></r>", "<r><w/><v xmlns='v'/></r>"),
        ("order", "<r><a/><a/><b/></r>", "<r><b/><a/><b/></r>"),
        ("order", "<r><a><x/></a><b/></r>", "<r><a/><b><x/></b></r>"),
        (
            "order",
            "<p><b id='1'>dog</b> bites <b id='2'>man</b></p>",
            "<p><b id='2'>man</b> bites <b id='1'>dog</b></p>",
        ),
        ("order", "<pre><b>x</b>\n<i>y</i></pre>", "<pre><i>y</i><b>x</b></pre>"),
        ("order", &entries, &swapped),
    ] {
        differs_under(&format!("--ignore '{what}'"), old, new);
    }
}

#[test]
fn a_declaration_that_only_descendants_use_is_no_layout() {
    differs_under("", "<r xmlns:a='u'><a:x/></r>", "<r><a:x/></r>");
    differs_under("", "<p:r xmlns:p='w' xmlns='u'><x/></p:r>", "<p:r xmlns:p='w'><x/></p:r>");
    diff("<p:r xmlns:p='w' xmlns='u'><x/></p:r>", "<p:r xmlns:p='w'><x xmlns='u'/></p:r>", "").exits(0);
}

#[test]
fn in_any_order_only_the_real_change_is_shown() {
    let old = "<s><bin><p c='A1'/><p c='A2'/><p c='A3'/></bin><bin><p c='B1'/><p c='B2'/></bin></s>";
    let new = "<s><bin><p c='B2'/><p c='B1'/></bin><bin><p c='A3'/><p c='A2'/><p c='A1' n='2'/></bin></s>";
    assert_eq!(headers(old, new, "--ignore order"), ["update /s/bin[2]/p[3]/@n"]);
    let [yes, no] = ["<key>a</key><true/>", "<key>b</key><false/>"];
    same_under("--ignore order", &plist(&[yes, no].concat()), &plist(&[no, yes].concat()));
}

#[test]
fn lines_paths_and_values_are_those_of_the_files() {
    let old = "<r>\n<!-- a\nb -->\n<i>1</i>\n<i q:K='Ä' xmlns:q='u'/></r>";
    let new = "<r>\n<i>2</i>\n\n<i p:K='Ö' xmlns:p='u'/></r>";
    let [change] = &changes(old, new, "--ignore 'comments,case,namespaces,i[1]'")[..] else { panic!() };
    let fields =
        ["old_line", "new_line", "path", "old_value", "new_value"].map(|field| change[field].to_string());
    assert_eq!(fields.join(" "), r#"5 4 "/r/i[2]/@p:K" "Ä" "Ö""#);
}

#[test]
fn git_config_takes_paths() {
    let sandbox = Sandbox::repository();
    sandbox.diverge("a.xml", [1, 2, 3].map(|n| format!("<r><v k='a,b'>{n}</v></r>")));
    sandbox.ok("git -c xmldelta.ignore='comments, v[k=a,b]' diff topic").says("what is ignored");
}
