//! The shared strings. The table only ever grows at its end, so that the indexes in untouched sheets stay true.

use compact_str::CompactString;

use super::cells::{Value, small_element};
use super::markup::{parsed, usual_spelling};
use super::text::plain_text;
use crate::hash::{self, Map};
use crate::office::comment::source_of;
use crate::office::error::OfficeError;
use crate::office::ooxml::markup::SPREADSHEET;
use crate::office::ooxml::package::Parts;
use crate::office::tree::{Element, Node};

/// The strings of one file, and after them those that other versions have brought.
#[derive(Default)]
pub struct Strings {
    /// `None` if the file has no table. Its strings are then written into their cells.
    pub part: Option<String>,
    texts: Vec<Text>,
    by_meaning: Map<Meaning, u32>,
    /// How many the file's table has.
    stored: usize,
    /// Those that were added to the table.
    added: Vec<u32>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Meaning {
    words: CompactString,
    /// A hash of how its runs are formatted. It is 0 for plain text.
    looks: u64,
}

struct Text {
    meaning: Meaning,
    /// The content of the `si` element.
    xml: Box<str>,
    /// The first text that means the same.
    same_as: u32,
    /// Its index in the table, once a cell of the result uses it.
    index: Option<u32>,
}

impl Strings {
    pub fn read(document: &Parts) -> Result<Strings, OfficeError> {
        let name = document.related(document.main(), "sharedStrings");
        let Some((name, part)) = name.and_then(|name| Some((name, document.get(name)?))) else {
            return Ok(Strings::default());
        };
        let table = part.content.document().map_err(|error| OfficeError::Part(name.to_owned(), error))?;
        let mut strings = Strings { part: Some(name.to_owned()), ..Strings::default() };
        let items = table.root().into_iter().flat_map(|root| table.child_elements(root));
        for item in items.filter(|&item| table.local_name(item) == "si") {
            let item = small_element(&table, item);
            strings.push(meaning_of(&item), source_of(item.children).into());
        }
        strings.stored = strings.texts.len();
        Ok(strings)
    }

    fn push(&mut self, meaning: Meaning, xml: Box<str>) -> u32 {
        let id = self.texts.len() as u32;
        let same_as = *self.by_meaning.entry(meaning.clone()).or_insert(id);
        self.texts.push(Text { meaning, xml, same_as, index: None });
        id
    }

    fn find_or_push(&mut self, meaning: Meaning, xml: impl FnOnce() -> Box<str>) -> u32 {
        self.by_meaning.get(&meaning).copied().unwrap_or_else(|| self.push(meaning, xml()))
    }

    /// `item` is an `is` element.
    pub fn add(&mut self, item: &Element) -> u32 {
        self.find_or_push(meaning_of(item), || source_of(item.children.clone()).into())
    }

    /// Takes in the strings of another version. Returns the id that each has here.
    pub fn import(&mut self, other: Strings) -> Vec<u32> {
        // The guide to pronunciation names a font by its index in the other version's styles.
        let portable = |xml: Box<str>| match xml.split_once("<phoneticPr ") {
            Some((before, _)) => format!("{before}<phoneticPr fontId=\"0\"/>").into(),
            None => xml,
        };
        other
            .texts
            .into_iter()
            .map(|Text { meaning, xml, .. }| self.find_or_push(meaning, || portable(xml)))
            .collect()
    }

    pub fn words(&self, id: u32) -> &str {
        self.texts.get(id as usize).map_or("", |text| &text.meaning.words)
    }

    /// It is the same for all strings that mean the same.
    pub fn identity(&self, id: u32) -> Option<u32> {
        self.texts.get(id as usize).map(|text| text.same_as)
    }

    /// The string as an `is` element.
    pub fn item(&self, id: u32) -> Option<Element> {
        parsed(&format!("<is>{}</is>", self.texts.get(id as usize)?.xml))
    }

    /// The string as a cell holds it by itself.
    pub fn inline(&self, id: u32) -> Value {
        let xml = self.texts.get(id as usize).map(|text| Node::Other(text.xml.to_string()));
        Value::Inline(Element::new("is").with_children(xml).into())
    }

    /// Notes that a cell which is not written anew has this string.
    pub fn keep(&mut self, id: u32) {
        if let Some(text) = self.texts.get_mut(id as usize).filter(|_| (id as usize) < self.stored) {
            text.index = Some(id);
        }
    }

    /// What a cell of the file holds for this string.
    pub fn deal(&mut self, id: u32) -> Value {
        let Some(text) = self.texts.get_mut(id as usize).filter(|_| self.part.is_some()) else {
            return self.inline(id);
        };
        Value::Shared(*text.index.get_or_insert_with(|| {
            if (id as usize) < self.stored {
                return id;
            }
            self.added.push(id);
            (self.stored + self.added.len() - 1) as u32
        }))
    }

    /// The root of the table, unless it is as in the file. Every cell must have kept or been dealt its string. Those that no
    /// cell uses are emptied, since what a person deleted should not stay in the file.
    pub fn table(&self) -> Option<Element> {
        let stored = &self.texts[..self.stored];
        if self.added.is_empty()
            && stored.iter().all(|text| text.index.is_some() || text.meaning.words.is_empty())
        {
            return None;
        }
        let mut xml = String::new();
        for text in stored.iter().chain(self.added.iter().map(|&id| &self.texts[id as usize])) {
            xml.extend(["<si>", if text.index.is_some() { &text.xml } else { "<t/>" }, "</si>"]);
        }
        Some(Element::new("sst").with("xmlns", SPREADSHEET).with_children([Node::Other(xml)]))
    }
}

/// A hash of an `rPr`, without what only describes the file of its font.
pub fn looks_of(properties: &Element) -> u64 {
    let telling =
        properties.elements().filter(|property| !matches!(&*property.name, "family" | "charset" | "scheme"));
    let hashes = telling.map(|property| {
        let values = property.attributes().map(|(name, value)| (name, usual_spelling(value)));
        let values = values.filter(|&attribute| attribute != ("val", "1") || property.name == "sz");
        hash::of((&property.name, values.map(hash::of).fold(0, u64::wrapping_add)))
    });
    hashes.fold(0, u64::wrapping_add)
}

/// Where a text is cut into runs does not count.
fn meaning_of(item: &Element) -> Meaning {
    let (mut looks, mut previous, mut offset) = (0, 0, 0);
    for run in item.elements().filter(|child| child.name == "r") {
        let format = run.child("rPr").map_or(0, looks_of);
        if std::mem::replace(&mut previous, format) != format {
            looks = hash::of((looks, offset, format));
        }
        offset += plain_text(run).len();
    }
    Meaning { words: plain_text(item).into(), looks }
}
