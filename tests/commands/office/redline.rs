//! The redline of two Writer documents. `.ci/office/redlines.py` shows that LibreOffice settles it rightly.

use crate::support::office::{flat, package, part};
use crate::support::{Run, Sandbox};

fn redline(old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("old", old);
    sandbox.write("new", new);
    let run = sandbox.sh("xmldelta diff --format annotated old new").exits(1);
    sandbox.write("redline", &run.bytes);
    sandbox.ok("xmldelta check redline");
    run
}

/// The text, with `[-` and `-]` around a deletion, `[+` and `+]` around an insertion, and `¶` after a paragraph.
fn outline(content: &str) -> String {
    let (list, text) = content.split_once("</text:tracked-changes>").unwrap();
    let sign = |point: &str| {
        let id = point.split('"').nth(1).unwrap();
        if list.contains(&format!("text:id=\"{id}\"><text:deletion")) { '-' } else { '+' }
    };
    let piece = |(tag, words): (&str, &str)| match tag.split(' ').next().unwrap() {
        "text:change-start" => format!("[{}{words}", sign(tag)),
        "text:change-end" => format!("{}]{words}", sign(tag)),
        "text:s/" => format!(" {words}"),
        "/text:p" => format!("¶{words}"),
        _ => words.to_owned(),
    };
    text.split('<').filter_map(|rest| rest.split_once('>')).map(piece).collect::<String>().trim().to_owned()
}

fn paragraphs(lines: &str) -> String {
    lines.split('|').map(|line| format!("<text:p>{line}</text:p>")).collect()
}

#[test]
fn words_and_paragraphs_are_tracked_in_flat_files_and_packages() {
    let old = paragraphs("Bring a lamp.|The fair opens on Friday.|Dogs are welcome.");
    let new = paragraphs("The fair opens on Monday.|Dogs are welcome.|Pay cash.");
    let expected =
        "[-Bring a lamp.¶-]The fair opens on [-Friday-][+Monday+].¶Dogs are welcome.[+¶Pay cash.+]¶";
    assert_eq!(outline(&redline(flat("text", &[], &old), flat("text", &[], &new)).stdout), expected);
    let zipped = redline(package(&old, &[]), package(&new, &[])).bytes;
    assert_eq!(outline(&part(&zipped, "content.xml").unwrap()), expected);
}

#[test]
fn a_renumbered_style_is_no_change_and_a_new_format_is_one() {
    let [bold, italic] = ["fo:font-weight=\"bold\"", "fo:font-style=\"italic\""]
        .map(|own| format!("<style:text-properties {own}/>"));
    let old =
        flat("text", &[&bold], &paragraphs("<text:span text:style-name=\"T1\">A</text:span> yellow sash"));
    let new = "<text:span text:style-name=\"T2\">A</text:span> <text:span text:style-name=\"T1\">yellow</text:span> sash";
    let new = flat("text", &[&italic, &bold], &paragraphs(new));
    assert_eq!(outline(&redline(old, new).stdout), "A [-yellow-][+yellow+] sash¶");
}

#[test]
fn what_cannot_be_tracked_is_said() {
    let old = paragraphs("The fair opens.");
    let new = format!("{old}<text:section text:name=\"S\">{}</text:section>", paragraphs("Pay cash."));
    let run = redline(flat("text", &[], &old), flat("text", &[], &new)).says("cannot be tracked");
    assert_eq!(outline(&run.stdout), "The fair opens.¶[+Pay cash.+]¶");
}
