//! The merge of Word documents, on small documents that are written out here.

mod definitions;
mod marks;
mod notes;
mod sections;
mod tables;
mod text;

use crate::support::Sandbox;
use crate::support::office::part;
use crate::support::ooxml::{Package, WORD_NAMESPACE, word_root};

const MAIN: &str = "word/document.xml";

fn run(properties: &str, words: &str) -> String {
    let properties =
        if properties.is_empty() { String::new() } else { format!("<w:rPr>{properties}</w:rPr>") };
    format!("<w:r>{properties}<w:t xml:space=\"preserve\">{words}</w:t></w:r>")
}

fn plain(words: &str) -> String {
    run("", words)
}

fn paragraph(properties: &str, runs: &[&str]) -> String {
    let properties =
        if properties.is_empty() { String::new() } else { format!("<w:pPr>{properties}</w:pPr>") };
    format!("<w:p>{properties}{}</w:p>", runs.concat())
}

/// One plain paragraph for each stretch between `|`.
fn paragraphs(lines: &str) -> String {
    lines.split('|').map(|line| paragraph("", &[&plain(line)])).collect()
}

/// Adds a part such as `styles`, whose root, link and content type all go by that name.
fn with_part(package: Package, name: &str, inner: &str) -> Package {
    let file = format!("{name}.xml");
    let package =
        package.part(&format!("word/{file}"), &format!("wordprocessingml.{name}"), word_root(name, inner));
    package.link(MAIN, &format!("to-{name}"), name, &file)
}

/// The root of a part, with the prefixes of newer versions of Word and of drawings.
fn extended_root(name: &str, inner: &str) -> String {
    format!(
        "<{name} xmlns:w=\"{WORD_NAMESPACE}\" xmlns:w14=\"http://schemas.microsoft.com/office/word/2010/wordml\" \
         xmlns:w15=\"http://schemas.microsoft.com/office/word/2012/wordml\" xmlns:v=\"urn:schemas-microsoft-com:vml\" \
         xmlns:mc=\"http://schemas.openxmlformats.org/markup-compatibility/2006\" \
         xmlns:wp=\"http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing\">{inner}</{name}>"
    )
}

fn document(body: &str) -> Package {
    let content = extended_root("w:document", &format!("<w:body>{body}</w:body>"));
    Package::new(MAIN, "wordprocessingml.document.main", &content)
}

struct Merged(Sandbox);

fn merge(versions: [Package; 3], status: i32) -> Merged {
    let sandbox = Sandbox::new();
    for (name, package) in ["base.docx", "ours.docx", "theirs.docx"].into_iter().zip(versions) {
        sandbox.write(name, package.bytes());
    }
    let run = sandbox.sh("xmldelta merge base.docx ours.docx theirs.docx -o out.docx").exits(status);
    assert!(!run.stderr.contains("kept ours"), "{}", run.stderr);
    Merged(sandbox)
}

fn clean(bodies: [impl AsRef<str>; 3]) -> Merged {
    merge(bodies.map(|body| document(body.as_ref())), 0)
}

fn conflicted(bodies: [impl AsRef<str>; 3]) -> Merged {
    merge(bodies.map(|body| document(body.as_ref())), 1)
}

/// What stands between each `start` and the next `end`.
fn between<'a>(source: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    source.split(start).skip(1).filter_map(|rest| Some(rest.split_once(end)?.0)).collect()
}

/// The text of some XML, with `|` after each paragraph but the last.
fn words_in(source: &str) -> String {
    let marked = source.replace("</w:p>", "|").replace("<w:p/>", "|");
    let texts = marked.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    texts.collect::<String>().trim_end_matches('|').trim_start().to_owned()
}

impl Merged {
    fn part(&self, name: &str) -> String {
        part(&self.0.bytes("out.docx"), &format!("word/{name}.xml")).unwrap()
    }

    fn body(&self) -> String {
        between(&self.part("document"), "<w:body>", "</w:body>").concat()
    }

    fn words(&self) -> String {
        words_in(&self.body())
    }

    /// The body that the merge gives if it settles each conflict for this side.
    fn favoring(&self, side: &str) -> String {
        self.0.ok(&format!("xmldelta merge base.docx ours.docx theirs.docx -o favored.docx --favor {side}"));
        between(&part(&self.0.bytes("favored.docx"), MAIN).unwrap(), "<w:body>", "</w:body>").concat()
    }
}
