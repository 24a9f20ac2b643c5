//! `--strict`

use super::diff;
use crate::support::ooxml::Package;
use crate::support::{Sandbox, utf16};

#[test]
fn input_that_is_not_xml_is_trouble_even_if_both_files_are_equal() {
    for (text, why) in [
        ("", "1:1: there is no root element"),
        ("502 Bad Gateway", "1:1: text outside"),
        ("<a><b></a>", "1:7: </a> does not close <b>"),
        ("<a/><b/>", "1:5: a second root element"),
        ("<a><p:b/></a>", "1:4: a prefix in this tag is not declared"),
        ("<a t='&x;'/>", "1:7: this entity is not declared"),
        ("<!DOCTYPE a [<!ENTITY x ''>]><a>&x;&y;</a>", "1:36: this entity is not declared"),
        ("\n<?xml version='1.0'?><a/>", "2:1: the XML declaration must come first"),
    ] {
        diff(text, text, "").exits(0);
        diff(text, text, "--strict").exits(2).says(&format!("old.xml:{why}"));
        assert_eq!(diff("<a/>", text, "--strict --format json").exits(2).says("new.xml:").stdout, "");
    }
}

#[test]
fn sound_input_is_compared_as_usual() {
    let entities = "<!DOCTYPE a SYSTEM 'a.dtd'><a xml:lang='en'>&x;</a>";
    diff(entities, "<a><![CDATA[&x;]]></a>", "--strict").exits(1);
    diff("\u{feff}<?xml version='1.0'?><a/>", utf16("<?xml version='1.0'?><a/>"), "--strict").exits(0);
    let document = Package::word("<w:p/>").bytes();
    diff(&document, &document, "--strict").exits(0);
    diff(&document, &document[..document.len() / 2], "--strict").exits(2).says("new.xml");
}

#[test]
fn each_file_in_a_folder_is_checked() {
    let sandbox = Sandbox::new();
    for name in ["a/cut.xml", "b/cut.xml"] {
        sandbox.write(name, "<a>");
    }
    sandbox.ok("xmldelta diff a b");
    sandbox.sh("xmldelta diff a b --strict").exits(2).says("cut.xml:1:");
}

#[test]
fn bytes_that_do_not_fit_the_declared_encoding_are_trouble() {
    let file = |declaration: &str| [declaration.as_bytes(), b"<a>caf\xE9</a>"].concat();
    for declaration in
        ["", "<?xml version='1.0' encoding='UTF-8'?>", "<?xml version='1.0' encoding='US-ASCII'?>"]
    {
        diff(file(declaration), file(declaration), "").exits(0);
        diff(file(declaration), file(declaration), "--strict").exits(2).says("the bytes are not valid");
    }
    diff(file("<?xml version='1.0' encoding='ISO-8859-1'?>"), "<a>caf\u{e9}</a>", "--strict").exits(0);
}
