//! Writes the comments of conflicts onto slides, finds them again, and removes them.
//!
//! PowerPoint has two kinds of comments. The standard has the *classic* ones, which every program reads. Newer
//! versions have *threaded* ones, and turn classic ones into these. They never write both kinds, so a presentation
//! that has threaded comments gets threaded ones.

use super::deck::{self, COMMENTS, LINK, Slide};
use crate::office::comment::{AUTHOR, Comment, DATE};
use crate::office::error::OfficeError;
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::ooxml::drawing::schema;
use crate::office::ooxml::markup::{PREFIXES, RELATIONSHIPS, with_declaration};
use crate::office::ooxml::package::{Parts, Target};
use crate::office::tree::Element;

/// How one kind of part is stored.
pub struct Kind {
    pub relation: &'static str,
    name: &'static str,
    content_type: &'static str,
    root: &'static str,
}

pub const CLASSIC: Kind = Kind {
    relation: "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments",
    name: "ppt/comments/comment1.xml",
    content_type: "application/vnd.openxmlformats-officedocument.presentationml.comments+xml",
    root: "p:cmLst",
};
pub const CLASSIC_AUTHORS: Kind = Kind {
    relation: "http://schemas.openxmlformats.org/officeDocument/2006/relationships/commentAuthors",
    name: "ppt/commentAuthors.xml",
    content_type: "application/vnd.openxmlformats-officedocument.presentationml.commentAuthors+xml",
    root: "p:cmAuthorLst",
};
pub const THREADED: Kind = Kind {
    relation: "http://schemas.microsoft.com/office/2018/10/relationships/comments",
    name: "ppt/comments/modernComment1.xml",
    content_type: "application/vnd.ms-powerpoint.comments+xml",
    root: "p188:cmLst",
};
pub const THREADED_AUTHORS: Kind = Kind {
    relation: "http://schemas.microsoft.com/office/2018/10/relationships/authors",
    name: "ppt/authors.xml",
    content_type: "application/vnd.ms-powerpoint.authors+xml",
    root: "p188:authorLst",
};

const THREADED_NAMESPACE: &str = "http://schemas.microsoft.com/office/powerpoint/2018/8/main";
const ANCHOR_NAMESPACE: &str = "http://schemas.microsoft.com/office/powerpoint/2013/main/command";
/// The extension by which a slide refers to its threaded comments.
const THREADED_URI: &str = "{6950BFC3-D8DA-4A85-94F7-54DA5524770B}";
const INITIALS: &str = "xd";
/// Classic comments are placed in 576ths of an inch. Those of one slide stand in a row, this far apart.
const SPACING: usize = 144;
/// So many fit into a row on any usual slide.
const PER_ROW: usize = 24;

impl Kind {
    /// The owner's part of this kind. It is made if there is none.
    fn part_of(&self, document: &mut Parts, owner: &str) -> String {
        if let Some(name) = document.related(owner, self.relation) {
            return name.to_owned();
        }
        let mut root = Element::new(self.root);
        for usual in PREFIXES.iter().filter(|usual| ["a", "r", "p"].contains(&usual.prefix)) {
            root.set(&format!("xmlns:{}", usual.prefix), usual.namespace);
        }
        if self.root.starts_with("p188:") {
            root.set("xmlns:p188", THREADED_NAMESPACE);
        }
        let name = document.add_part(self.name, self.content_type, with_declaration(root).source());
        document.add_link(owner, self.relation, Target::Part(name.clone()));
        name
    }
}

/// A conflict's comment in a document.
pub struct Found {
    pub comment: Comment,
    pub slide: String,
    /// It counts from 1.
    pub slide_number: usize,
    pub part: String,
    /// Its position among the nodes in the root of that part.
    pub position: usize,
}

pub fn find(document: &Parts) -> Result<Vec<Found>, OfficeError> {
    let mut found = Vec::new();
    for (slide, slide_number) in deck::slides(document)?.into_iter().zip(1..) {
        for part in document.all_related(&slide.part, COMMENTS) {
            let tree = document.tree(part)?;
            let nodes = deck::root(&tree).into_iter().flat_map(|list| &list.children);
            for (position, entry) in
                nodes.enumerate().filter_map(|(position, node)| Some((position, node.element()?)))
            {
                let text =
                    entry.member("text").or(entry.member("txBody")).map(Element::lines).unwrap_or_default();
                let lines = Vec::from_iter(text.iter().flat_map(|line| line.lines()).map(str::to_owned));
                found.extend(Comment::from_lines(&lines).map(|comment| Found {
                    comment,
                    slide: slide.part.clone(),
                    slide_number,
                    part: part.to_owned(),
                    position,
                }));
            }
        }
    }
    Ok(found)
}

pub fn add(document: &mut Parts, slide: &Slide, comments: &[Comment]) -> Result<(), OfficeError> {
    let has_threads = document.iter().any(|(name, _)| document.related(name, THREADED.relation).is_some());
    if has_threads {
        add_threaded(document, slide, comments)
    } else {
        add_classic(document, &slide.part, comments)
    }
}

fn add_classic(document: &mut Parts, slide: &str, comments: &[Comment]) -> Result<(), OfficeError> {
    let main = document.main().to_owned();
    let authors = CLASSIC_AUTHORS.part_of(document, &main);
    let numbers = deck::edit(document, &authors, |list| {
        if list.elements().all(|author| author.get("name") != Some(AUTHOR)) {
            let id = list
                .elements()
                .filter_map(deck::id_of)
                .max()
                .map_or(0, |id| id.saturating_add(1))
                .to_string();
            let author =
                Element::new("p:cmAuthor").with("id", &id).with("name", AUTHOR).with("initials", INITIALS);
            list.children.push(author.with("lastIdx", "0").with("clrIdx", &id).into());
        }
        let author = list.elements_mut().find(|author| author.get("name") == Some(AUTHOR))?;
        let last: usize =
            author.get("lastIdx").and_then(|last| last.parse::<u32>().ok()).unwrap_or(0) as usize;
        author.set("lastIdx", &(last + comments.len()).to_string());
        Some((author.get("id")?.to_owned(), last + 1))
    })?;
    let (author, first) = numbers.flatten().unwrap_or_default();
    let part = CLASSIC.part_of(document, slide);
    deck::edit(document, &part, |list| {
        for ((comment, index), place) in comments.iter().zip(first..).zip(list.elements().count()..) {
            let [x, y] = [place % PER_ROW, place / PER_ROW].map(|step| (10 + step * SPACING).to_string());
            let text = Element::new("p:text").with_text(&comment.lines().join("\n"));
            let entry = Element::new("p:cm")
                .with("authorId", &author)
                .with("dt", DATE)
                .with("idx", &index.to_string());
            list.children
                .push(entry.with_children([Element::new("p:pos").with("x", &x).with("y", &y), text]).into());
        }
    })
    .map(drop)
}

/// An id in the form of a GUID, which is the same on every run.
fn guid(seed: &str) -> String {
    let digits = blake3::hash(seed.as_bytes()).to_hex().to_uppercase();
    format!(
        "{{{}-{}-4{}-8{}-{}}}",
        &digits[..8],
        &digits[8..12],
        &digits[12..15],
        &digits[15..18],
        &digits[18..30]
    )
}

fn add_threaded(document: &mut Parts, slide: &Slide, comments: &[Comment]) -> Result<(), OfficeError> {
    let (main, author) = (document.main().to_owned(), guid(AUTHOR));
    let threaded = |name: &str| Element::new(&format!("p188:{name}"));
    let authors = THREADED_AUTHORS.part_of(document, &main);
    deck::edit(document, &authors, |list| {
        if list.elements().all(|known| known.get("id") != Some(&author)) {
            let entry =
                threaded("author").with("id", &author).with("name", AUTHOR).with("initials", INITIALS);
            list.set("xmlns:p188", THREADED_NAMESPACE);
            list.children.push(entry.with("userId", AUTHOR).with("providerId", "None").into());
        }
    })?;
    let page = document.tree(&slide.part)?;
    let id = slide.id.unwrap_or_default().to_string();
    let marker =
        Element::new("pc:sldMk").with("cId", deck::creation_id(&page).unwrap_or("0")).with("sldId", &id);
    let anchor = Element::new("pc:sldMkLst")
        .with("xmlns:pc", ANCHOR_NAMESPACE)
        .with_children([Element::new("pc:docMk"), marker]);
    let part = THREADED.part_of(document, &slide.part);
    deck::edit(document, &part, |list| {
        list.set("xmlns:p188", THREADED_NAMESPACE);
        for usual in PREFIXES.iter().filter(|usual| usual.prefix == "a") {
            list.set("xmlns:a", usual.namespace);
        }
        for comment in comments {
            let lines = comment.lines();
            let paragraphs = lines.iter().map(|line| {
                Element::new("a:p")
                    .with_children([Element::new("a:r").with_children([Element::new("a:t").with_text(line)])])
            });
            let text = threaded("txBody")
                .with_children(["a:bodyPr", "a:lstStyle"].map(Element::new))
                .with_children(paragraphs);
            let own = guid(&format!("{id} {} {}", list.children.len(), lines.concat()));
            let entry = threaded("cm").with("id", &own).with("authorId", &author).with("created", DATE);
            list.children.push(entry.with_children([anchor.clone(), text]).into());
        }
    })?;
    attach(document, &slide.part)
}

/// Removes the slide's parts that hold no comments, and makes it refer to its threaded comments if it has any.
pub fn attach(document: &mut Parts, slide: &str) -> Result<(), OfficeError> {
    for part in Vec::from_iter(document.all_related(slide, COMMENTS).map(str::to_owned)) {
        if deck::root(&document.tree(&part)?).is_none_or(|list| list.elements().next().is_none()) {
            document.remove(&part);
        }
    }
    let link =
        document.links(slide).iter().find(|link| link.is(THREADED.relation)).map(|link| link.id.clone());
    let is_reference = |extension: &Element| extension.get("uri") == Some(THREADED_URI);
    deck::edit(document, slide, |root| {
        let is_there = root.member("extLst").is_some_and(|list| list.elements().any(is_reference));
        match (link, root.member_mut("extLst")) {
            (Some(id), list) if !is_there => {
                let reference =
                    Element::new("p188:commentRel").with("xmlns:p188", THREADED_NAMESPACE).with(LINK, &id);
                let extension = Element::new("p:ext").with("uri", THREADED_URI).with_children([reference]);
                match list {
                    Some(list) => list.children.push(extension.into()),
                    None => schema::insert(root, Element::new("p:extLst").with_children([extension])),
                }
                root.set("xmlns:r", RELATIONSHIPS);
            }
            (None, Some(list)) if is_there => {
                list.children.retain(|node| !node.element().is_some_and(is_reference))
            }
            _ => {}
        }
    })
    .map(drop)
}

/// Removes the author of conflicts, who has no comments any more. A list of no other authors goes too.
pub fn remove_author(document: &mut Parts) -> Result<(), OfficeError> {
    for kind in [CLASSIC_AUTHORS, THREADED_AUTHORS] {
        let Some(part) = document.related(document.main(), kind.relation).map(str::to_owned) else {
            continue;
        };
        let is_empty = deck::edit(document, &part, |list| {
            list.children
                .retain(|node| node.element().is_none_or(|author| author.get("name") != Some(AUTHOR)));
            list.elements().next().is_none()
        })?;
        if is_empty == Some(true) {
            document.remove(&part);
        }
    }
    Ok(())
}
