//! A delta to its file.

use std::collections::BTreeMap;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::{NAMESPACE_STEM, NULL, VERSION, checksum};
use crate::patch::model::{Body, Both, Changes, End, Form, Hunk, Part, Patch};
use crate::patch::nodes::Print;
use crate::xml::encoding::Charset;
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN, character_reference, escaped, escaped_value};
use crate::xml::{Document, ReadError};

/// Bytes to a line of base64, as in mail.
const BASE64_LINE: usize = 57;
/// Offsets to a line of a `layout` element; mail cuts lines of over 998 characters.
const OFFSETS_PER_LINE: usize = 12;

type Fields = Vec<(&'static str, String)>;

pub fn write(patch: &Patch) -> String {
    written(patch).0
}

/// Refuses a delta that could not be read back, since it is past a limit.
pub fn write_readable(patch: &Patch) -> Result<String, ReadError> {
    let (text, trouble) = written(patch);
    trouble.map_or(Ok(text), Err)
}

fn written(patch: &Patch) -> (String, Option<ReadError>) {
    let mut out = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<delta xmlns=\"{NAMESPACE_STEM}{VERSION}\" version=\"{VERSION}\""
    );
    let digests =
        patch.digests.each_ref().map(|digest| digest.map(|digest| digest.to_string()).unwrap_or_default());
    attributes(&[("package", flag(patch.is_package))], &[], &mut out);
    for (name, digest) in [("old-digest", digests.old), ("new-digest", digests.new)] {
        out.push_str(if digest.is_empty() { "" } else { "\n " });
        attributes(&[(name, digest)], &[], &mut out);
    }
    let end_of_root = out.len();
    out.push_str(">\n");
    for Part { name, body } in &patch.parts {
        if patch.is_package {
            out.extend(["<part name=\"", &escaped_value(name), "\">\n"]);
        }
        match body {
            Body::Xml(changes) => write_changes(changes, &mut out),
            Body::Whole { edit, content } => write_whole(*edit, content, &mut out),
        }
        out.push_str(if patch.is_package { "</part>\n" } else { "" });
    }
    out.push_str("</delta>\n");
    let shared = Arc::new(out);
    let sum = Document::parse(shared.clone(), Default::default()).map(|document| checksum(&document));
    let mut out = Arc::unwrap_or_clone(shared);
    sum.iter().for_each(|sum| out.insert_str(end_of_root, &format!(" checksum=\"{sum}\"")));
    (out, sum.err())
}

fn flag(is_set: bool) -> String {
    if is_set { "true".into() } else { String::new() }
}

/// Leaves out what is as in `inherited`, or else empty.
fn attributes(fields: &[(&str, String)], inherited: &[(&str, String)], out: &mut String) {
    for (index, (name, value)) in fields.iter().enumerate() {
        if value != inherited.get(index).map_or("", |field| &field.1) {
            out.extend([" ", name, "=\"", &escaped_value(value), "\""]);
        }
    }
}

/// Mail and editors change bare carriage returns, and a terminal obeys other control characters.
fn is_fragile(character: char) -> bool {
    character.is_control() && !matches!(character, '\n' | '\t')
}

fn element(head: &str, name: &str, text: &str, out: &mut String) {
    out.push_str(head);
    if text.is_empty() {
        return out.push_str("/>\n");
    }
    out.push('>');
    if text.contains(['<', '&']) && !text.contains(CDATA_CLOSE) && !text.contains(is_fragile) {
        out.extend([CDATA_OPEN, text, CDATA_CLOSE]);
    } else {
        for character in escaped(text).chars() {
            if is_fragile(character) {
                out.push_str(&character_reference(character))
            } else {
                out.push(character)
            }
        }
    }
    out.extend(["</", name, ">\n"]);
}

fn pair(names: Both<&str>, indent: &str, fields: Both<Fields>, texts: Both<&str>, out: &mut String) {
    for (name, own, inherited, text) in
        [(names.old, &fields.old, &[][..], texts.old), (names.new, &fields.new, &fields.old[..], texts.new)]
    {
        let mut head = format!("{indent}<{name}");
        attributes(own, inherited, &mut head);
        element(&head, name, text, out);
    }
}

fn form_fields(form: &Form) -> Fields {
    let charset = form.encoding.charset;
    let bindings = form.namespaces.iter().map(|(prefix, namespace)| format!("{prefix}={namespace}"));
    vec![
        ("encoding", if charset == Charset::Utf8 { String::new() } else { charset.name().into() }),
        ("bom", flag(form.encoding.bom)),
        ("crlf", flag(form.crlf)),
        ("indent", form.indent.clone()),
        ("grid", form.grid.clone().unwrap_or_default()),
        ("namespaces", bindings.collect::<Vec<_>>().join(" ")),
        ("styled", flag(form.styles.is_some())),
    ]
}

fn end_fields(end: &End) -> Fields {
    let list = |prints: &[Option<Print>]| {
        let words = prints.iter().map(|print| print.map_or(NULL.into(), |print| print.to_string()));
        words.collect::<Vec<_>>().join(" ")
    };
    vec![
        ("path", end.path.clone()),
        ("words-before", end.before.words.clone()),
        ("words-after", end.after.words.clone()),
        ("before", list(&end.before.prints)),
        ("after", list(&end.after.prints)),
        (
            "depths",
            end.before.depth.zip(end.after.depth).map(|(a, b)| format!("{a} {b}")).unwrap_or_default(),
        ),
        ("own", end.own.map(|print| print.to_string()).unwrap_or_default()),
        ("rarest", end.rarest.map(|node| format!("{} {}", node.print, node.copies)).unwrap_or_default()),
        (
            "nodes",
            end.nodes.as_ref().map(|nodes| format!("{} {}", nodes.start, nodes.end)).unwrap_or_default(),
        ),
        ("position", end.position.map(|hash| format!("{hash:04x}")).unwrap_or_default()),
        ("sole-key", flag(end.sole_key)),
        ("repeats", flag(end.repeats)),
        ("indents", end.indents.as_ref().map(|indents| indents.stored()).unwrap_or_default()),
    ]
}

fn write_changes(Changes { forms, hunks }: &Changes, out: &mut String) {
    let styles = forms.each_ref().map(|form| form.styles.as_deref().unwrap_or_default());
    let mut fields = forms.each_ref().map(form_fields);
    let same_styles = !styles.old.is_empty() && styles.old == styles.new;
    fields.new.push(("same-styles", flag(same_styles)));
    let styles = Both { new: if same_styles { "" } else { styles.new }, ..styles };
    pair(Both { old: "from", new: "to" }, "", fields, styles, out);
    let mut edits: BTreeMap<usize, Vec<&Hunk>> = BTreeMap::new();
    let mut layout: indexmap::IndexMap<(&str, &str), Vec<String>> = Default::default();
    for hunk in hunks {
        match hunk.edit {
            Some(number) => edits.entry(number).or_default().push(hunk),
            None => {
                layout.entry((&hunk.old.text, &hunk.new.text)).or_default().push(hunk.old.start.to_string())
            }
        }
    }
    for (number, hunks) in edits {
        out.push_str(&format!("<edit number=\"{number}\" op=\"{}\">\n", escaped_value(&hunks[0].op)));
        for hunk in hunks {
            let mut fields = hunk.ends().map(end_fields);
            fields.old.push(("at", hunk.old.start.to_string()));
            pair(Both { old: "old", new: "new" }, "  ", fields, hunk.ends().map(|end| &*end.text), out);
        }
        out.push_str("</edit>\n");
    }
    for ((old, new), offsets) in layout {
        let mut head = String::from("<layout");
        attributes(&[("old", old.to_owned()), ("new", new.to_owned())], &[], &mut head);
        let lines: Vec<String> = offsets.chunks(OFFSETS_PER_LINE).map(|line| line.join(" ")).collect();
        element(&head, "layout", &lines.join("\n"), out);
    }
}

fn write_whole(edit: Option<usize>, content: &Both<Option<Vec<u8>>>, out: &mut String) {
    out.push_str("<binary");
    attributes(&[("number", edit.map(|number| number.to_string()).unwrap_or_default())], &[], out);
    out.push_str(">\n");
    for (name, bytes) in [("old", &content.old), ("new", &content.new)] {
        if let Some(bytes) = bytes {
            let lines: String =
                bytes.chunks(BASE64_LINE).map(|line| format!("\n{}", STANDARD.encode(line))).collect();
            element(&format!("  <{name}"), name, &lines, out);
        }
    }
    out.push_str("</binary>\n");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_delta_that_could_not_be_read_back_is_refused() {
        let adding = |text: &str| {
            let hunk =
                Hunk { edit: Some(1), new: End { text: text.into(), ..End::default() }, ..Hunk::default() };
            let body = Body::Xml(Changes { hunks: vec![hunk], ..Changes::default() }.into());
            Patch { parts: vec![Part { name: String::new(), body }], ..Patch::default() }
        };
        assert_eq!(write_readable(&adding("<a/>")).unwrap(), write(&adding("<a/>")));
        assert!(write_readable(&adding("<\u{FFFF}/>")).is_err());
    }
}
