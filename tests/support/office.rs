//! Builds small OpenDocument files for tests, without an office suite.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;

/// The root element `<office:NAME>` around `inner`, with the usual namespaces. `kind` ends the media type,
/// as `text` or `spreadsheet` does.
pub fn root(name: &str, kind: &str, inner: &str) -> String {
    let prefixes = [
        ("office", "office"),
        ("text", "text"),
        ("style", "style"),
        ("table", "table"),
        ("draw", "drawing"),
        ("fo", "xsl-fo-compatible"),
        ("meta", "meta"),
    ];
    let declared: String = prefixes
        .map(|(prefix, uri)| format!(" xmlns:{prefix}=\"urn:oasis:names:tc:opendocument:xmlns:{uri}:1.0\""))
        .concat();
    format!(
        "<office:{name}{declared} xmlns:dc=\"http://purl.org/dc/elements/1.1/\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" office:mimetype=\"application/vnd.oasis.opendocument.{kind}\">{inner}</office:{name}>"
    )
}

/// A flat document, which is one XML file. Each of `styles` is the content of an automatic text style; the
/// styles are named T1, T2 and so on.
pub fn flat(kind: &str, styles: &[&str], body: &str) -> String {
    let style = |(number, properties)| {
        format!("<style:style style:name=\"T{number}\" style:family=\"text\">{properties}</style:style>")
    };
    let styles: String = (1..).zip(styles).map(style).collect();
    root(
        "document",
        kind,
        &format!(
            "<office:automatic-styles>{styles}</office:automatic-styles><office:body><office:{kind}>{body}</office:{kind}></office:body>"
        ),
    )
}

/// A text document as a zip package. `extra` gives the name and content of further parts; a part with the name
/// of a standard part replaces it.
pub fn package(body: &str, extra: &[(&str, &str)]) -> Vec<u8> {
    let content = flat("text", &[], body);
    let entries: String = extra
        .iter()
        .map(|(name, _)| format!("<manifest:file-entry manifest:full-path=\"{name}\"/>"))
        .collect();
    let manifest = format!("<manifest:manifest xmlns:manifest=\"urn:m\">{entries}</manifest:manifest>");
    let mut parts = vec![
        ("content.xml", &*content),
        ("mimetype", "application/vnd.oasis.opendocument.text"),
        ("META-INF/manifest.xml", &manifest),
    ];
    parts.retain(|(name, _)| extra.iter().all(|(extra_name, _)| extra_name != name));
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts.iter().chain(extra) {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The content of one part of a package, or `None` if there is no such part.
pub fn part(package: &[u8], name: &str) -> Option<String> {
    let mut text = String::new();
    zip::ZipArchive::new(Cursor::new(package))
        .unwrap()
        .by_name(name)
        .ok()?
        .read_to_string(&mut text)
        .unwrap();
    Some(text)
}

/// A repository in which `git merge topic` makes the whole of `a.odt` one conflict, because their version
/// has two automatic styles of one name.
pub fn refused_whole() -> super::Sandbox {
    let sandbox = super::Sandbox::repository();
    sandbox.write(".gitattributes", "*.odt merge=xmldelta\n");
    let body = |ours: &str, theirs: &str| {
        format!(
            "<text:h>Ours</text:h><text:p>It is {ours}.</text:p><text:h>Theirs</text:h><text:p>It is {theirs}.</text:p>"
        )
    };
    let twins = ["text", "paragraph"]
        .map(|family| format!("<style:style style:name=\"A\" style:family=\"{family}\"/>"));
    let theirs = flat("text", &[], &body("old", "new"))
        .replace("<office:automatic-styles>", &format!("<office:automatic-styles>{}", twins.concat()));
    sandbox.diverge(
        "a.odt",
        [
            package(&body("old", "old"), &[]),
            package(&body("new", "old"), &[]),
            package("", &[("content.xml", &theirs)]),
        ],
    );
    sandbox
}
