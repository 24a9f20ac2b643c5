//! A conflict's [`Comment`] as the paragraphs of a `w:comment`.

use super::revisions::Stamp;
use super::text::{run, text_of};
use crate::office::comment::{Comment, SWITCH, TOO_LARGE};
use crate::office::ooxml::luggage;
use crate::office::ooxml::markup::{PREFIXES, RELATIONSHIPS, with_declaration};
use crate::office::ooxml::package::{Parts, Target};
use crate::office::ooxml::word::document::{Document, Kind, Part};
use crate::office::ooxml::word::markup::{ID, PARAGRAPH, RUN};
use crate::office::tree::Element;
use crate::xml::text::unescaped;

pub const COMMENT: &str = "w:comment";
/// The kind of the link to the part with the comments.
pub const KIND: &str = "comments";
const CONTENT_TYPE: &str = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml";
/// LibreOffice takes seconds to lay out a longer word. Such a line is stowed in the package.
const MAX_SWITCH_BYTES: usize = 60_000;
const THEIR_LINK: &str = "Their link: ";
/// Starts the line that names the stowed one.
const STOWED_AS: &str = "It is kept in this file as ";

/// `part` is the name of the part that the comment will be in.
pub fn element(package: &mut Parts, part: &str, id: &str, stamp: &Stamp, comment: &Comment) -> Element {
    let mut lines = comment.lines();
    if let Some(switch) = lines.pop_if(|line| line.starts_with(SWITCH) && line.len() > MAX_SWITCH_BYTES) {
        lines.extend([TOO_LARGE.to_owned(), format!("{STOWED_AS}{}", luggage::stow(package, switch.into()))]);
    }
    let mut mark = Some(Element::new(RUN).with_children([Element::new("w:annotationRef")]));
    let paragraphs = lines
        .iter()
        .map(|line| Element::new(PARAGRAPH).with_children(mark.take()).with_children([run(None, line)]));
    let links = links_of_hidden_side(package, part, comment);
    stamp.sign(Element::new(COMMENT).with(ID, id)).with_children(paragraphs).with_children(links)
}

/// `None` for a comment that a person wrote.
pub fn read(package: &Parts, comment: &Element) -> Option<Comment> {
    let mut lines: Vec<String> = comment.elements().map(|block| text_of([block])).collect();
    let stowed = lines.iter().find_map(|line| luggage::stowed(package, line.strip_prefix(STOWED_AS)?));
    lines.extend(stowed.map(|switch| String::from_utf8_lossy(&switch).into_owned()));
    Comment::from_lines(&lines)
}

/// A paragraph for each address to which the hidden side links. The quote of its words does not show those.
fn links_of_hidden_side(package: &mut Parts, part: &str, comment: &Comment) -> Vec<Element> {
    let paragraphs = luggage::addresses(&comment.switch).map(|address| {
        let id = package.add_link(part, "hyperlink", Target::Outside(address.to_owned()));
        let link = Element::new("w:hyperlink").with("xmlns:r", RELATIONSHIPS).with("r:id", &id);
        let link = link.with_children([run(None, &unescaped(address))]);
        Element::new(PARAGRAPH).with_children([run(None, THEIR_LINK), link])
    });
    paragraphs.collect()
}

/// The name of the part for comments, which is made if the document has none.
pub fn part_in(package: &mut Parts, document: &mut Document) -> String {
    if let Some((name, _)) = document.0.iter().find(|(_, part)| part.kind == Kind::Comments) {
        return name.clone();
    }
    let namespace = PREFIXES.iter().find(|usual| usual.prefix == "w").map_or("", |usual| usual.namespace);
    let tree = with_declaration(Element::new("w:comments").with("xmlns:w", namespace));
    let main = package.main().to_owned();
    // In a merge, the package may still have the part that both sides removed.
    let known = package.related(&main, KIND).map(str::to_owned);
    let name = known.unwrap_or_else(|| package.add_part("word/comments.xml", CONTENT_TYPE, tree.source()));
    package.add_link(&main, KIND, Target::Part(name.clone()));
    document.0.insert(name.clone(), Part { kind: Kind::Comments, tree });
    name
}

pub fn add(document: &mut Document, comments: Vec<Element>) {
    if let Some(root) = document.root_mut(Kind::Comments) {
        root.children.extend(comments.into_iter().map(Into::into));
    }
}

/// Removes the parts for comments if the document has none left.
pub fn remove_parts_if_empty(package: &mut Parts, document: &Document) {
    let is_for_comments =
        |kind| matches!(kind, Kind::Comments | Kind::CommentStates | Kind::CommentIds | Kind::CommentDates);
    if document.entries(Kind::Comments).next().is_none() {
        package.retain(|name| !document.0.get(name).is_some_and(|part| is_for_comments(part.kind)));
    }
}
