//! The slides and the sections of a presentation as one list, in which a section stands before its first slide.
//!
//! So a slide that goes into another section has simply moved, and no slide can be in two sections or in none.

use super::deck::LINK;
use crate::hash::Map;
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::ooxml::drawing::schema;
use crate::office::tree::{Element, Node};

const SLIDES: &str = "sldIdLst";
const SECTIONS: &str = "sectionLst";
const SECTIONS_URI: &str = "{521415D9-36F7-43E2-AB2F-B90AF26B5E84}";
const SECTIONS_NAMESPACE: &str = "http://schemas.microsoft.com/office/powerpoint/2010/main";

pub fn is_section(entry: &Element) -> bool {
    entry.local() == "section"
}

/// What tells an entry from the others, in all versions of a merge.
pub fn key_of(entry: &Element) -> &str {
    entry.get(if is_section(entry) { "id" } else { LINK }).unwrap_or_default()
}

/// Takes the entries out of the root of a presentation.
pub fn take(root: &mut Element) -> Vec<Element> {
    let sections = take_sections(root);
    let mut section_of: Map<&str, usize> = Map::default();
    for (index, section) in sections.iter().enumerate() {
        let slides = section.member(SLIDES).into_iter().flat_map(Element::elements);
        section_of.extend(slides.filter_map(|slide| Some((slide.get("id")?, index))));
    }
    let mut waiting = sections.iter().enumerate().peekable();
    let entry_for = |(_, section): (usize, &Element)| {
        let mut entry = section.shell();
        entry.name = "p14:section".into();
        entry
    };
    let mut entries = Vec::new();
    for slide in root.member(SLIDES).into_iter().flat_map(Element::elements) {
        let own = slide.get("id").and_then(|id| section_of.get(id));
        while let Some(section) = waiting.next_if(|(index, _)| Some(index) <= own) {
            entries.push(entry_for(section));
        }
        entries.push(slide.clone());
    }
    entries.extend(waiting.map(entry_for));
    root.remove_members(SLIDES);
    entries
}

fn take_sections(root: &mut Element) -> Vec<Element> {
    let Some(extensions) = root.member_mut("extLst") else { return Vec::new() };
    let lists = extensions.elements().filter_map(|extension| extension.member(SECTIONS));
    let sections = lists.flat_map(Element::elements).filter(|entry| is_section(entry)).cloned().collect();
    extensions.children.retain(|node| node.element().is_none_or(|own| own.member(SECTIONS).is_none()));
    if extensions.elements().next().is_none() {
        root.remove_members("extLst");
    }
    sections
}

/// The reverse of [`take`]. Slides that stand before the first section go into it.
pub fn put(root: &mut Element, entries: Vec<Element>) {
    let mut sections: Vec<Element> = Vec::new();
    let (mut slides, mut members) = (Element::new("p:sldIdLst"), Element::new("p14:sldIdLst"));
    for entry in entries {
        if !is_section(&entry) {
            members
                .children
                .push(Element::new("p14:sldId").with("id", entry.get("id").unwrap_or_default()).into());
            slides.children.push(entry.into());
            continue;
        }
        if let Some(before) = sections.last_mut() {
            let emptied = members.shell();
            before.children.push(std::mem::replace(&mut members, emptied).into());
        }
        sections.push(entry);
    }
    if !slides.children.is_empty() {
        schema::insert(root, slides);
    }
    let Some(last) = sections.last_mut() else { return };
    last.children.push(members.into());
    let list = Element::new("p14:sectionLst").with("xmlns:p14", SECTIONS_NAMESPACE).with_children(sections);
    let extension: Node = Element::new("p:ext").with("uri", SECTIONS_URI).with_children([list]).into();
    match root.member_mut("extLst") {
        Some(extensions) => extensions.children.insert(0, extension),
        None => schema::insert(root, Element::new("p:extLst").with_children([extension])),
    }
}
