//! The state that is kept while a text is read.

use super::fields::Fields;
use super::lists::Lists;
use super::remarks::Comments;
use super::styles::Styles;
use crate::hash::Map;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::tree::Element;
use crate::office::view::{Content, Format, SettingsBuilder, Thing};

/// Adds an element to some content, or else to the settings of the thing around it.
pub type AddBlock = fn(&mut Reader, &Element, &mut Vec<Content>, &mut SettingsBuilder);

pub struct Reader<'a> {
    /// Paragraphs, tables and shapes can hold each other. Through this, their files need not import each other.
    add_block: AddBlock,
    /// For the part that is being read.
    pub describer: Describer<'a>,
    pub styles: Styles<'a>,
    pub lists: Lists<'a>,
    pub notes: Notes<'a>,
    pub comments: Comments,
    pub fields: Fields,
    pub landmark: Landmark,
    /// The style of the table that is being read, and its parents.
    pub table_styles: Vec<&'a Element>,
    /// The `w:sectPr` of each section so far.
    pub sections: Vec<Element>,
    /// The bookmarks that stand between paragraphs, and so at the start of the next.
    pub bookmarks: Vec<Thing>,
    /// The formats for each hash of a run's properties and styles. A few hundred of them format a whole document.
    pub formats: Map<u64, Vec<Format>>,
    /// The `relativeHeight` of each floating shape, from the back to the front.
    heights: Vec<u64>,
}

/// What names the place of a paragraph.
#[derive(Clone, Copy, PartialEq)]
pub enum Landmark {
    /// The table, note, header or frame around it.
    Outer,
    /// The heading above it.
    Heading,
    /// The number of its page, as long as there has been no heading.
    Page,
}

/// The footnotes and endnotes that nothing has referred to yet, by their element and their id.
#[derive(Default)]
pub struct Notes<'a>(Map<String, (Describer<'a>, &'a Element)>);

impl<'a> Notes<'a> {
    pub fn add(&mut self, describer: Describer<'a>, root: &'a Element) {
        self.0.extend(root.elements().map(|note| (Notes::key(&note.name, note), (describer, note))));
    }

    /// A note is handed out once, so one that refers to itself does no harm.
    pub fn take(&mut self, reference: &Element) -> Option<(Describer<'a>, &'a Element)> {
        self.0.remove(&Notes::key(reference.name.trim_end_matches("Reference"), reference))
    }

    fn key(name: &str, element: &Element) -> String {
        format!("{name} {}", element.get("w:id").unwrap_or_default())
    }
}

impl<'a> Reader<'a> {
    pub fn new(
        describer: Describer<'a>,
        add_block: AddBlock,
        styles: Styles<'a>,
        lists: Lists<'a>,
        notes: Notes<'a>,
        comments: Comments,
    ) -> Reader<'a> {
        Reader {
            add_block,
            describer,
            styles,
            lists,
            notes,
            comments,
            fields: Fields::default(),
            landmark: Landmark::Outer,
            table_styles: Vec::new(),
            sections: Vec::new(),
            bookmarks: Vec::new(),
            formats: Map::default(),
            heights: Vec::new(),
        }
    }

    pub fn add_block(&mut self, element: &Element, content: &mut Vec<Content>, outer: &mut SettingsBuilder) {
        (self.add_block)(self, element, content, outer);
    }

    /// The children of `parent`. Those that hold nothing to show are added to `settings`.
    pub fn blocks(&mut self, parent: &Element, settings: &mut SettingsBuilder) -> Vec<Content> {
        let mut content = Vec::new();
        for child in seen_children(parent) {
            self.add_block(child, &mut content, settings);
        }
        content
    }

    /// Like [`Reader::blocks`] for a text of its own, such as a note. Its headings name no place, and the fields
    /// around it do not reach into it.
    pub fn story(
        &mut self,
        describer: Describer<'a>,
        parent: &Element,
        settings: &mut SettingsBuilder,
    ) -> Vec<Content> {
        let describer = std::mem::replace(&mut self.describer, describer);
        let landmark = std::mem::replace(&mut self.landmark, Landmark::Outer);
        let fields = std::mem::take(&mut self.fields);
        let content = self.blocks(parent, settings);
        (self.describer, self.landmark, self.fields) = (describer, landmark, fields);
        content
    }

    pub fn stack_shapes_of(&mut self, text: &Element) {
        self.heights = text.all().filter_map(height_of).collect();
        self.heights.sort_unstable();
    }

    /// The position of a floating shape from the back. A save deals out the heights anew, in the same order.
    pub fn stacking(&self, anchor: &Element) -> Option<usize> {
        let own = height_of(anchor)?;
        Some(self.heights.partition_point(|&height| height < own))
    }
}

fn height_of(anchor: &Element) -> Option<u64> {
    anchor.get("relativeHeight")?.parse().ok()
}
