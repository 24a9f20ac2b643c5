//! A form is a way in which an editor may save a file: an encoding, a kind of line end, a style of quotes.
//! Every form must give the same result as plain UTF-8, and a form that only one side has must be kept.

use crate::support::{Sandbox, utf16};

/// Documents of four dialects. ¹ stands for the value that ours changes, and ² for the value that theirs changes.
const DIALECTS: [&str; 4] = [
    "<resources>\n  <string name=\"a\">café ¹</string>\n  <string name=\"b\">²</string>\n  <item type=\"id\" name=\"c\"/>\n</resources>\n",
    "<project xmlns=\"http://maven.apache.org/POM/4.0.0\">\n  <name>café</name>\n  <version>¹</version>\n  <packaging>²</packaging>\n</project>\n",
    "<html xmlns=\"http://www.w3.org/1999/xhtml\">\n  <body>\n    <p class=\"a\">The ¹ café is open, and\n      we sell ² there.<br/></p>\n  </body>\n</html>\n",
    "<svg xmlns=\"http://www.w3.org/2000/svg\">\n  <title>café</title>\n  <rect id=\"r\" fill=\"¹\" stroke=\"²\"/>\n</svg>\n",
];

fn declared(label: &str, text: &str) -> String {
    text.replace("UTF-8", label)
}

type Form = fn(&str) -> Vec<u8>;
const FORMS: [(&str, Form); 11] = [
    ("a BOM", |text| format!("\u{feff}{text}").into()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("UTF-16", |text| utf16(&declared("UTF-16", text))),
    ("UTF-16, big-endian, with CRLF", |text| {
        utf16(&declared("UTF-16", text).replace('\n', "\r\n"))
            .chunks(2)
            .flat_map(|unit| [unit[1], unit[0]])
            .collect()
    }),
    ("Latin-1", |text| declared("ISO-8859-1", text).chars().map(|character| character as u8).collect()),
    ("windows-1252", |text| {
        declared("windows-1252", text).chars().map(|character| character as u8).collect()
    }),
    ("ASCII with references", |text| declared("US-ASCII", text).replace('é', "&#xE9;").into()),
    ("single quotes", |text| text.replace('"', "'").into()),
    ("tabs", |text| text.replace("  ", "\t").into()),
    ("spaces in tags", |text| text.replace("/>", " />").replace("=\"", " = \"").into()),
    ("no last line end", |text| text.trim_end().into()),
];

fn filled(dialect: &str, ours: &str, theirs: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", dialect.replace('¹', ours).replace('²', theirs))
}

#[test]
fn every_form_merges_diffs_and_patches_like_the_plain_one() {
    let sandbox = Sandbox::new();
    let changes = || sandbox.sh("xmldelta diff --stat base.xml theirs.xml").exits(1).stdout;
    for dialect in DIALECTS {
        let plain = [("old", "tea"), ("new", "tea"), ("old", "pie")]
            .map(|(ours, theirs)| filled(dialect, ours, theirs));
        sandbox.versions(plain.clone());
        let plain_changes = changes();
        for ((name, form), has_it) in FORMS
            .iter()
            .flat_map(|form| [[true; 3], [false, true, false], [false, false, true]].map(|has| (form, has)))
        {
            sandbox.versions(
                [0, 1, 2]
                    .map(|side| if has_it[side] { form(&plain[side]) } else { plain[side].clone().into() }),
            );
            let (expected, case) =
                (form(&filled(dialect, "new", "pie")), format!("{name} in {has_it:?} of {dialect}"));
            let merged = sandbox.sh("xmldelta merge base.xml ours.xml theirs.xml");
            assert!(
                merged.status == 0 && merged.bytes == expected,
                "merge: {case}\n{}{}",
                merged.stdout,
                merged.stderr
            );
            assert_eq!(changes(), plain_changes, "diff: {case}");
            sandbox.sh("xmldelta diff --format delta base.xml theirs.xml -o d; xmldelta patch ours.xml d -o out.xml").exits(0);
            sandbox.write("expected.xml", &expected);
            sandbox.ok("xmldelta diff -q out.xml expected.xml");
            // A delta carries its encoding and line ends to another version, but not the rest of its layout.
            let is_left_out = has_it == [false, false, true]
                && (name.contains(" references")
                    || !name.contains(|c: char| c.is_uppercase() || c.is_numeric()));
            assert!(
                is_left_out || sandbox.bytes("out.xml") == expected,
                "patch: {case}\n{}",
                String::from_utf8_lossy(&sandbox.bytes("out.xml"))
            );
        }
    }
}

#[test]
fn other_scripts_survive_a_side_that_changed_to_an_encoding_without_them() {
    let sandbox = Sandbox::new();
    let latin = |text: &str| FORMS[4].1(text);
    for (word, references) in [("чай", "&#x447;&#x430;&#x439;"), ("茶", "&#x8336;"), ("🍵", "&#x1F375;")]
    {
        for dialect in DIALECTS {
            sandbox.versions([
                filled(dialect, "old", "tea").into(),
                latin(&filled(dialect, "new", "tea")),
                filled(dialect, "old", word).into(),
            ]);
            let expected = latin(&filled(dialect, "new", references));
            assert_eq!(sandbox.ok("xmldelta merge base.xml ours.xml theirs.xml").bytes, expected);
            assert_eq!(
                sandbox
                    .ok("xmldelta diff --format delta base.xml theirs.xml | xmldelta patch ours.xml - -o -")
                    .bytes,
                expected
            );
        }
    }
}
