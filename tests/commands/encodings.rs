//! Legacy encodings: all versions are read in one way, and a result holds only what its charset has.

use crate::support::Sandbox;
use encoding_rs::{GBK, SHIFT_JIS};

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml";
const PATCH: &str = "xmldelta diff --format delta base.xml theirs.xml | xmldelta patch ours.xml - -o -";

fn file(label: &str, values: [&[u8]; 3]) -> Vec<u8> {
    let [a, b, c] = values;
    let head = format!("<?xml version=\"1.0\" encoding=\"{label}\"?>\n<r>\n <a>");
    [head.as_bytes(), a, b"</a>\n <b>", b, b"</b>\n <c>", c, b"</c>\n</r>\n"].concat()
}

fn utf8(label: &str, values: [&str; 3]) -> Vec<u8> {
    file(label, values.map(str::as_bytes))
}

fn gbk(label: &str, values: [&str; 3]) -> Vec<u8> {
    GBK.encode(&String::from_utf8(utf8(label, values)).unwrap()).0.into_owned()
}

/// Asserts that `merge` and `patch` both give `expected`, also with ours and theirs swapped.
#[track_caller]
fn assert_gives([base, ours, theirs]: [Vec<u8>; 3], expected: &[u8]) {
    let sandbox = Sandbox::new();
    for (order, versions) in [[&base, &ours, &theirs], [&base, &theirs, &ours]].into_iter().enumerate() {
        sandbox.versions(versions);
        for command in [MERGE, PATCH] {
            let result = sandbox.ok(command).bytes.escape_ascii().to_string();
            assert_eq!(result, expected.escape_ascii().to_string(), "{command}, order {order}");
        }
    }
}

/// In GBK, `状态`, `目录`, `谢` and `小` are valid UTF-8, and `中文` is not.
#[test]
fn bytes_that_are_utf8_by_chance_are_read_as_declared() {
    for label in ["GBK", "GB2312", "GB18030"] {
        for (old, new) in [("状态", "目录"), ("谢", "小"), ("x", "目录")] {
            let versions = [[old, "1", "2"], [old, "中文", "2"], [old, "1", new]];
            assert_gives(versions.map(|values| gbk(label, values)), &gbk(label, [old, "中文", new]));
        }
    }
}

#[test]
fn bytes_that_are_utf8_by_chance_are_read_as_declared_after_a_side_converted_the_file() {
    let versions = [
        gbk("GBK", ["状态", "1", "2"]),
        utf8("UTF-8", ["状态", "一", "2"]),
        gbk("GBK", ["状态", "1", "目录"]),
    ];
    assert_gives(versions, &utf8("UTF-8", ["状态", "一", "目录"]));
    let versions = [
        utf8("UTF-8", ["状态", "1", "2"]),
        gbk("GBK", ["状态", "1", "2"]),
        utf8("UTF-8", ["状态", "1", "中文"]),
    ];
    assert_gives(versions, &gbk("GBK", ["状态", "1", "中文"]));
}

#[test]
fn a_side_may_correct_a_wrong_declaration() {
    for label in ["ISO-8859-1", "GBK"] {
        let versions = [
            utf8(label, ["café", "1", "2"]),
            utf8("UTF-8", ["café", "1", "2"]),
            utf8(label, ["café", "1", "thé"]),
        ];
        let sandbox = Sandbox::new();
        sandbox.versions(versions);
        assert_eq!(sandbox.ok(MERGE).bytes, utf8("UTF-8", ["café", "1", "thé"]), "{label}");
    }
}

#[test]
fn diff_shows_only_what_changed() {
    let sandbox = Sandbox::new();
    // In GBK, `涓枃` has the bytes that `中文` has in UTF-8.
    let lookalike = GBK.decode("中文".as_bytes()).0;
    for same in ["状态", &lookalike] {
        sandbox.write("old.xml", gbk("GBK", [same, "1", "2"]));
        sandbox.write("new.xml", gbk("GBK", [same, "中文", "2"]));
        sandbox.sh("xmldelta diff --stat old.xml new.xml").exits(1).says(": 1 update\n");
        sandbox.ok(
            "xmldelta diff --format delta old.xml new.xml | xmldelta patch old.xml - -o - | cmp - new.xml",
        );
    }
}

#[test]
fn gits_working_tree_encoding_merges() {
    for (label, [old, ours, theirs]) in
        [("GBK", ["状态", "中文", "目录"]), ("GBK", ["x", "é", "°"]), ("Shift_JIS", ["x", "°", "日本"])]
    {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        let saved = |values| encoding.encode(&String::from_utf8(utf8(label, values)).unwrap()).0.into_owned();
        let sandbox = Sandbox::repository();
        sandbox.write(".git/info/attributes", format!("a.xml working-tree-encoding={label}\n"));
        sandbox.diverge("a.xml", [[old, "1", "2"], [old, ours, "2"], [old, "1", theirs]].map(saved));
        sandbox.ok("git merge -q topic").says("where git would have stopped");
        assert_eq!(sandbox.bytes("a.xml"), saved([old, ours, theirs]));
    }
}

#[test]
fn what_only_the_windows_superset_has_is_written_as_a_reference() {
    let cases: [(&str, &str, &[u8]); 14] = [
        ("GB2312", "中體€ⅰ·・", b"\xD6\xD0&#x9AD4;&#x20AC;&#x2170;&#xB7;\xA1\xA4"),
        ("GBK", "體€ǹ", b"\xF3\x77&#x20AC;&#x1F9;"),
        ("Shift_JIS", "日①髙～〜", b"\x93\xFA&#x2460;&#x9AD9;&#xFF5E;\x81\x60"),
        ("Windows-31J", "①～", b"\x87\x40\x81\x60"),
        ("EUC-JP", "日①", b"\xC6\xFC&#x2460;"),
        ("ISO-2022-JP", "日①", b"\x1B$BF|\x1B(B&#x2460;"),
        ("EUC-KR", "한똠", b"\xC7\xD1&#xB620;"),
        ("Big5", "中€碁", b"\xA4\xA4&#x20AC;&#x7881;"),
        ("ISO-8859-9", "ğ€", b"\xF0&#x20AC;"),
        ("windows-1254", "ğ€\u{81}", b"\xF0\x80&#x81;"),
        ("TIS-620", "ก…\u{a0}", b"\xA1&#x2026;&#xA0;"),
        ("ISO-8859-11", "ก…\u{a0}", b"\xA1&#x2026;\xA0"),
        ("KOI8-U", "їў", b"\xA7&#x45E;"),
        ("ANSI_X3.4-1968", "é", b"&#xE9;"),
    ];
    for (label, text, written) in cases {
        let versions =
            [utf8("UTF-8", ["x", "1", "2"]), utf8(label, ["y", "1", "2"]), utf8("UTF-8", ["x", "1", text])];
        assert_gives(versions, &file(label, [b"y", b"1", written]));
    }
}

#[test]
fn where_no_reference_is_allowed_it_is_a_conflict() {
    let sandbox = Sandbox::new();
    let comment = utf8("UTF-8", ["x", "1", "2<!-- 體 -->"]);
    sandbox.versions([utf8("UTF-8", ["x", "1", "2"]), gbk("GB2312", ["中", "1", "2"]), comment]);
    sandbox.sh(MERGE).exits(1).says("encoding lacks a character").says("&#x9AD4;");
}

#[test]
fn bytes_of_the_superset_that_a_side_had_stay() {
    let shift_jis =
        |values| SHIFT_JIS.encode(&String::from_utf8(utf8("Shift_JIS", values)).unwrap()).0.into_owned();
    let versions = [["～", "1", "2"], ["～", "①<!-- 髙 -->", "2"], ["～", "1", "日"]];
    let sandbox = Sandbox::new();
    sandbox.versions(versions.map(shift_jis));
    assert_eq!(sandbox.ok(MERGE).bytes, shift_jis(["～", "①<!-- 髙 -->", "日"]));
    let versions = [["中", "1", "2"], ["中", "體", "2"], ["中", "1", "文·"]];
    sandbox.versions(versions.map(|values| gbk("GB2312", values)));
    for command in [MERGE, PATCH, "xmldelta merge base.xml theirs.xml ours.xml"] {
        assert_eq!(sandbox.ok(command).bytes, gbk("GB2312", ["中", "體", "文·"]), "{command}");
    }
}

/// Version 0.1 read every Shift_JIS file in the Windows superset, and GBK as UTF-8 wherever it could.
#[test]
fn deltas_of_version_0_1_apply() {
    let sandbox = Sandbox::new();
    let samples = crate::support::tests_dir().join("encodings");
    let apply = |name: &str, file: Vec<u8>| {
        sandbox.write("a.xml", file);
        sandbox.write("delta", std::fs::read(samples.join(name)).unwrap());
        sandbox.ok("xmldelta patch a.xml delta -o -").bytes
    };
    for other in ["x", "日本"] {
        let saved = |value| file("Shift_JIS", [&SHIFT_JIS.encode(other).0, b"1", value]);
        assert_eq!(apply("shift-jis.delta", saved(b"1\x81\x602")), saved(b"3\x81\x604"));
    }
    for other in ["1", "other"] {
        assert_eq!(apply("gbk.delta", gbk("GBK", ["x", other, "状态"])), gbk("GBK", ["x", other, "目录"]));
    }
}

#[test]
fn a_conflict_can_be_read_again_in_a_file_that_should_be_utf8_and_is_not() {
    // The conflict quotes the start of the new text, so a `ß` comes to stand right before the `…`.
    let group = |text: &[u8]| [b"<r><g id='a'><i>one</i><i>two</i>", text, b"</g><h/></r>"].concat();
    let theirs = group(&[&b"<i>"[..], &[0xDF; 99], b"</i>"].concat());
    let sandbox = Sandbox::new();
    sandbox.versions([&group(b""), &b"<r><h/></r>".to_vec(), &theirs]);
    sandbox.sh(&format!("{MERGE} -o merged.xml")).exits(1).says("ß…");
    sandbox.ok("xmldelta resolve --theirs merged.xml && cmp merged.xml theirs.xml");
}
