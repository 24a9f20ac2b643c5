//! What `diff` and textconv say about the documents of Word, Excel and PowerPoint.

mod sheets;
mod slides;
mod text;

use crate::support::Sandbox;
use crate::support::ooxml::Package;

const SILENCE: [&str; 0] = [];
const DRAWING: &str = r#"xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships""#;

fn with(old: &Package, new: &Package) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("old", old.bytes());
    sandbox.write("new", new.bytes());
    sandbox
}

fn titles_in(sandbox: &Sandbox) -> Vec<String> {
    let output = sandbox.sh("xmldelta diff old new").stdout;
    let is_title = |line: &&str| !line.starts_with(' ') && !line.starts_with("saved again");
    output.lines().filter(is_title).map(str::to_owned).collect()
}

/// The titles of the diff, after a check that the other formats and textconv agree on whether the files differ.
fn titles(old: &Package, new: &Package) -> Vec<String> {
    let sandbox = with(old, new);
    let titles = titles_in(&sandbox);
    let status = i32::from(!titles.is_empty());
    for format in ["text", "json", "html"] {
        sandbox.sh(&format!("xmldelta diff old new --format {format}")).exits(status);
    }
    sandbox.sh("xmldelta git textconv old >a && xmldelta git textconv new >b && cmp a b").exits(status);
    titles
}

/// The titles for a document that `build` makes of `source`, if `old` is replaced by `new` there.
fn edited(build: fn(&str) -> Package, source: &str, old: &str, new: &str) -> Vec<String> {
    assert!(source.contains(old), "{old}");
    titles(&build(source), &build(&source.replace(old, new)))
}

/// One line for each edit, with the titles that it gives.
fn report(build: fn(&str) -> Package, source: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().map(|(old, new)| edited(build, source, old, new).join(" / ") + "\n").collect()
}

/// What textconv writes, with a mark for each digest, whose digits may differ from one machine to the next.
fn lines(document: &Package) -> String {
    with(document, document).sh("xmldelta git textconv old | sed -E 's/[0-9a-f]{8}/DIGEST/g'").stdout
}

/// The text between `<name>` and `</name>`. A source holds the content of each part in this way.
fn section<'a>(source: &'a str, name: &str) -> &'a str {
    let start = source.split_once(&format!("<{name}>")).map_or("", |(_, rest)| rest);
    start.split_once(&format!("</{name}>")).map_or("", |(inside, _)| inside)
}
