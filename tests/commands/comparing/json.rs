//! `--format json`

use serde_json::{Value, json};

use super::changes;
use crate::support::office::flat;
use crate::support::{Sandbox, tests_dir};

/// Whether `now` has each field of `sample` with the same value. It may have more fields.
fn keeps(now: &Value, sample: &Value) -> bool {
    match (now, sample) {
        (Value::Object(now), Value::Object(sample)) => {
            sample.iter().all(|(name, value)| now.get(name).is_some_and(|own| keeps(own, value)))
        }
        (Value::Array(now), Value::Array(sample)) => {
            now.len() == sample.len() && now.iter().zip(sample).all(|(own, value)| keeps(own, value))
        }
        _ => now == sample,
    }
}

/// `first.json` has the fields that version 1 started with, and `values.json` those that were added to it.
#[test]
fn every_field_of_version_1_is_still_written() {
    let sandbox = Sandbox::with_files_of(&tests_dir().join("formats/json-v1"));
    let printed = sandbox.sh("xmldelta diff old.xml new.xml --format json").exits(1).stdout;
    for sample in ["first.json", "values.json"] {
        let [now, then] = [&printed, &sandbox.read(sample)].map(|text| serde_json::from_str(text).unwrap());
        assert!(keeps(&now, &then), "{sample}: {printed}");
    }
}

#[test]
fn values_are_whole_and_as_a_parser_gives_them() {
    for (old, new, values) in [
        (
            "<a>one &lt; two three</a>",
            "<a>one &#60; two four</a>",
            json!(["one < two three", "one < two four"]),
        ),
        ("<a><![CDATA[x < 1\r\ny]]></a>", "<a><![CDATA[x < 2\r\ny]]></a>", json!(["x < 1\ny", "x < 2\ny"])),
        (
            "<p>a <b>red</b><!--x--> cup</p>",
            "<p>a <b>big</b><!--x--> cup</p>",
            json!(["a red cup", "a big cup"]),
        ),
        ("<a/>", "<a>x</a>", json!(["", "x"])),
        (
            "<a><!-- one &amp; two --></a>",
            "<a><!-- one &amp; six --></a>",
            json!([" one &amp; two ", " one &amp; six "]),
        ),
        ("<a t='a\tb&#9;c'/>", "<a t='&quot;'/>", json!(["a b\tc", "\""])),
        ("<a t=''/>", "<a/>", json!(["", null])),
    ] {
        let [change] = &changes(old, new, "")[..] else { panic!("{new}") };
        assert_eq!(json!([change["old_value"], change["new_value"]]), values, "{new}");
    }
}

#[test]
fn only_the_attributes_that_count_are_listed() {
    let found = changes(
        "<a x='1' y='1' z='1' t='1'/>",
        "<a x='1.001' y='2' z='1' t='2'/>",
        "--tolerance 0.1 --ignore @t",
    );
    assert_eq!(found[0]["attributes"], json!([{ "name": "y", "old_value": "1", "new_value": "2" }]));
}

#[test]
fn a_cell_has_its_values_and_can_have_a_tolerance() {
    let sheet = |first: &str, second: &str| {
        let cell =
            |value| format!("<table:table-cell office:value-type=\"float\" office:value=\"{value}\"/>");
        let row = format!("<table:table-row>{}{}</table:table-row>", cell(first), cell(second));
        flat("spreadsheet", &[], &format!("<table:table table:name=\"S\">{row}</table:table>"))
    };
    let [change] = &changes(sheet("1", "2"), sheet("1.001", "3"), "--tolerance 0.01")[..] else { panic!() };
    assert_eq!(json!([change["path"], change["old_value"], change["new_value"]]), json!(["S.B1", "2", "3"]));
}
