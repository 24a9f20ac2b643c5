//! Writes a delta file.

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::common::{NAMESPACE_STEM, NULL, VERSION, checksum};
use crate::patch::both::Both;
use crate::patch::form::Form;
use crate::patch::model::{Body, Changes, Excerpt, Part, Patch, hunks_by_edit};
use crate::patch::nodes::Print;
use crate::xml::encoding::Charset;
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN, character_reference, escaped, escaped_value};
use crate::xml::{Document, ReadError};

/// The number of bytes in one line of base64. They give 76 characters, as in mail.
const BASE64_LINE: usize = 57;
/// The number of offsets in one line of a `<layout>`. Lines must be short, since mail cuts those of over 998
/// characters.
const OFFSETS_PER_LINE: usize = 12;

/// The names and values of an element's attributes.
type Fields = Vec<(&'static str, String)>;

pub fn write(patch: &Patch) -> String {
    written(patch).text
}

/// Like [`write()`], but it is an error if the file could not be read again, as when it is past a limit.
pub fn write_readable(patch: &Patch) -> Result<String, ReadError> {
    let Written { text, unreadable } = written(patch);
    unreadable.map_or(Ok(text), Err)
}

struct Written {
    text: String,
    /// Why the text cannot be parsed. It then has no checksum.
    unreadable: Option<ReadError>,
}

fn written(patch: &Patch) -> Written {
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
    if let Ok(sum) = &sum {
        out.insert_str(end_of_root, &format!(" checksum=\"{sum}\""));
    }
    Written { text: out, unreadable: sum.err() }
}

fn flag(is_set: bool) -> String {
    if is_set { "true".into() } else { String::new() }
}

/// Writes the attributes whose values differ from the `inherited` ones. What is not inherited defaults to empty.
fn attributes(fields: &[(&str, String)], inherited: &[(&str, String)], out: &mut String) {
    for (index, (name, value)) in fields.iter().enumerate() {
        if value != inherited.get(index).map_or("", |field| &field.1) {
            out.extend([" ", name, "=\"", &escaped_value(value), "\""]);
        }
    }
}

/// Whether a character must be written as a reference. Mail and editors change bare carriage returns, and a
/// terminal obeys other control characters.
fn is_fragile(character: char) -> bool {
    character.is_control() && !matches!(character, '\n' | '\t')
}

/// Writes an element that holds text. `head` is its start tag without the `>`.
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

/// Writes two elements, of which the second inherits its attributes from the first.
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

fn excerpt_fields(excerpt: &Excerpt) -> Fields {
    let list = |prints: &[Option<Print>]| {
        let words = prints.iter().map(|print| print.map_or(NULL.into(), |print| print.to_string()));
        words.collect::<Vec<_>>().join(" ")
    };
    vec![
        ("path", excerpt.path.clone()),
        ("words-before", excerpt.before.words.clone()),
        ("words-after", excerpt.after.words.clone()),
        ("before", list(&excerpt.before.prints)),
        ("after", list(&excerpt.after.prints)),
        (
            "depths",
            excerpt
                .before
                .depth
                .zip(excerpt.after.depth)
                .map(|(a, b)| format!("{a} {b}"))
                .unwrap_or_default(),
        ),
        ("own", excerpt.own.map(|print| print.to_string()).unwrap_or_default()),
        ("rarest", excerpt.rarest.map(|node| format!("{} {}", node.print, node.copies)).unwrap_or_default()),
        (
            "nodes",
            excerpt.nodes.as_ref().map(|nodes| format!("{} {}", nodes.start, nodes.end)).unwrap_or_default(),
        ),
        ("position", excerpt.position.map(|hash| format!("{hash:04x}")).unwrap_or_default()),
        ("sole-key", flag(excerpt.sole_key)),
        ("repeats", flag(excerpt.repeats)),
        ("indents", excerpt.indents.as_ref().map(|indents| indents.stored()).unwrap_or_default()),
    ]
}

fn write_changes(Changes { forms, hunks }: &Changes, out: &mut String) {
    let styles = forms.each_ref().map(|form| form.styles.as_deref().unwrap_or_default());
    let mut fields = forms.each_ref().map(form_fields);
    let same_styles = !styles.old.is_empty() && styles.old == styles.new;
    fields.new.push(("same-styles", flag(same_styles)));
    let styles = Both { new: if same_styles { "" } else { styles.new }, ..styles };
    pair(Both { old: "from", new: "to" }, "", fields, styles, out);
    // The offsets of the layout hunks, by their old and new values.
    let mut layout: indexmap::IndexMap<(&str, &str), Vec<String>> = Default::default();
    for hunk in hunks.iter().filter(|hunk| hunk.edit.is_none()) {
        layout.entry((&hunk.old.text, &hunk.new.text)).or_default().push(hunk.old.start.to_string());
    }
    for (number, hunks) in hunks_by_edit(hunks) {
        out.push_str(&format!("<edit number=\"{number}\" op=\"{}\">\n", escaped_value(hunks[0].op.name())));
        for hunk in hunks {
            let mut fields = hunk.excerpts().map(excerpt_fields);
            fields.old.push(("at", hunk.old.start.to_string()));
            pair(
                Both { old: "old", new: "new" },
                "  ",
                fields,
                hunk.excerpts().map(|excerpt| &*excerpt.text),
                out,
            );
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
    use crate::patch::model::Hunk;

    #[test]
    fn a_delta_that_could_not_be_read_back_is_refused() {
        let adding = |text: &str| {
            let hunk = Hunk {
                edit: Some(1),
                new: Excerpt { text: text.into(), ..Excerpt::default() },
                ..Hunk::default()
            };
            let body = Body::Xml(Changes { hunks: vec![hunk], ..Changes::default() }.into());
            Patch { parts: vec![Part { name: String::new(), body }], ..Patch::default() }
        };
        assert_eq!(write_readable(&adding("<a/>")).unwrap(), write(&adding("<a/>")));
        assert!(write_readable(&adding("<\u{FFFF}/>")).is_err());
    }
}
