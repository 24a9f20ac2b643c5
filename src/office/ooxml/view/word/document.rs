//! The view of a whole text: its body, its pages, its styles and its settings.

use super::blocks::add_block;
use super::lists::Lists;
use super::pages::add_sections;
use super::reader::{Landmark, Notes, Reader};
use super::remarks::Comments;
use super::styles::Styles;
use crate::office::error::OfficeError;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::source::Part;
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::ooxml::view::values::has_switch;
use crate::office::tree::Element;
use crate::office::view::{Content, SettingsBuilder};

/// Word notes by this where a page ended when it saved.
const PAGE_END: &str = "w:lastRenderedPageBreak";

pub fn add_text(
    main: Part,
    root: &Element,
    content: &mut Vec<Content>,
    settings: &mut SettingsBuilder,
) -> Result<(), OfficeError> {
    let describer = Describer::new(main);
    let describer_of = |kind| Describer::new(main.related(kind).unwrap_or(main));
    let (styles, numbering) = (main.related_root("styles")?, main.related_root("numbering")?);
    let (footnotes, endnotes) = (main.related_root("footnotes")?, main.related_root("endnotes")?);
    let mut notes = Notes::default();
    notes.add(describer_of("footnotes"), &footnotes);
    notes.add(describer_of("endnotes"), &endnotes);
    let comments = Comments::read(&main.related_root("comments")?, &main.related_root("commentsExtended")?);
    let lists = Lists::new(describer_of("numbering").for_text_of(root), &numbering);
    let mut reader = Reader::new(describer, add_block, Styles::new(&styles), lists, notes, comments);

    describer.add_all_but(root, &["w:body"], settings);
    if let Some(body) = root.child("w:body") {
        reader.stack_shapes_of(body);
        add_body(&mut reader, body, content, settings);
    }
    let mut options = main.related_root("settings")?;
    add_sections(&mut reader, has_switch(&options, "w:evenAndOddHeaders"), content)?;
    reader.styles.add_to(describer_of("styles").for_text_of(root), &reader.lists, content);
    // These name the lines above the notes, which every document with notes has.
    options
        .walk(&mut |option| option.children.retain(|node| !node.is("w:footnote") && !node.is("w:endnote")));
    describer_of("settings").add_all_but(&options, &[], settings);
    Ok(())
}

/// Until the first heading, the place of a paragraph is its page, if the file says where pages end.
fn add_body(reader: &mut Reader, body: &Element, content: &mut Vec<Content>, settings: &mut SettingsBuilder) {
    let has_pages = body.find(PAGE_END).is_some();
    reader.landmark = if has_pages { Landmark::Page } else { Landmark::Heading };
    content.push(Content::Place(if has_pages { "page 1" } else { "text" }.into()));
    let mut page = 1;
    for block in seen_children(body) {
        let ends = if reader.landmark == Landmark::Page { page_ends(block) } else { 0 };
        let first = block.all().find(|inner| inner.name == PAGE_END || inner.name == "w:t");
        if ends > 0 && first.is_some_and(|first| first.name == PAGE_END) {
            content.push(Content::Place(format!("page {}", page + 1)));
        }
        reader.add_block(block, content, settings);
        page += ends;
        if ends > 0 && reader.landmark == Landmark::Page {
            content.push(Content::Place(format!("page {page}")));
        }
    }
}

/// Each cell of a row may note the same end of a page.
fn page_ends(element: &Element) -> usize {
    let inner = element.elements().map(page_ends);
    match &*element.name {
        PAGE_END => 1,
        "w:tr" => inner.max().unwrap_or(0),
        _ => inner.sum(),
    }
}
