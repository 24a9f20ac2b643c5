//! The lists of a part of styles. They only ever grow at their ends, so that the indexes in untouched sheets stay true.

use super::format::{BUILT_IN, CODE, LISTS, NUMBER_FORMAT, STYLE, plain};
use crate::hash::Map;
use crate::office::ooxml::excel::keyed::{self, meaning};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::tree::Element;

/// The numbers below this belong to the standard's number formats.
const FIRST_OWN_NUMBER_FORMAT: u32 = 164;

#[derive(Default)]
pub struct Tables {
    pub root: Element,
    /// For the name of a list and the meaning of an entry, its first index.
    indexes: Map<(&'static str, u64), u32>,
    number_formats: Map<String, u32>,
    next_number_format: u32,
}

/// A format that overrides others, as a condition's does, without the number of its number format.
pub fn portable_override(dxf: &Element) -> Element {
    let mut dxf = dxf.clone();
    if let Some(number_format) = dxf.child_mut("numFmt") {
        number_format.remove("numFmtId");
    }
    dxf
}

impl Tables {
    pub fn new(mut root: Element) -> Tables {
        // Without white space, the length of a list is known without counting.
        for list in root.elements_mut() {
            list.children.retain(|node| node.element().is_some());
        }
        let mut tables = Tables::default();
        for list in LISTS {
            for (entry, index) in root.list(list.name).zip(0..) {
                tables.indexes.entry((list.name, plain(entry).as_ref().map_or(0, meaning))).or_insert(index);
            }
        }
        for (dxf, index) in root.list("dxfs").zip(0..) {
            tables.indexes.entry(("dxfs", meaning(&portable_override(dxf)))).or_insert(index);
        }
        tables.next_number_format = FIRST_OWN_NUMBER_FORMAT;
        for id in
            root.all().filter(|entry| entry.name == "numFmt").filter_map(|entry| entry.number("numFmtId"))
        {
            tables.next_number_format = tables.next_number_format.max(id.saturating_add(1));
        }
        for entry in root.list("numFmts") {
            if let Some((code, id)) = entry.get("formatCode").zip(entry.number("numFmtId")) {
                tables.number_formats.entry(code.to_owned()).or_insert(id);
            }
        }
        Tables { root, ..tables }
    }

    /// Returns the index of the new entry.
    pub fn append(&mut self, list: &str, entry: Element) -> u32 {
        let Some(list) = keyed::ensure(&mut self.root, list) else { return 0 };
        list.children.push(entry.into());
        list.set_number("count", list.children.len());
        list.children.len() as u32 - 1
    }

    fn index_in(&mut self, list: &'static str, entry: &Element) -> u32 {
        let key = (list, meaning(entry));
        let index = self.indexes.get(&key).copied().unwrap_or_else(|| self.append(list, entry.clone()));
        *self.indexes.entry(key).or_insert(index)
    }

    /// `spelled` is as in a format.
    pub fn number_format(&mut self, spelled: &str) -> u32 {
        let Some(code) = spelled.strip_prefix(CODE) else {
            return spelled.strip_prefix(BUILT_IN).and_then(|id| id.parse().ok()).unwrap_or(0);
        };
        if let Some(&id) = self.number_formats.get(code) {
            return id;
        }
        let id = self.next_number_format;
        self.next_number_format = id.saturating_add(1);
        self.append(
            "numFmts",
            Element::new("numFmt").with("numFmtId", &id.to_string()).with("formatCode", code),
        );
        self.number_formats.insert(code.to_owned(), id);
        id
    }

    /// `dxf` is as [`portable_override`] gives it.
    pub fn override_index(&mut self, mut dxf: Element) -> u32 {
        let key = ("dxfs", meaning(&dxf));
        if let Some(&index) = self.indexes.get(&key) {
            return index;
        }
        if let Some(number_format) = dxf.child_mut("numFmt") {
            let id =
                self.number_format(&format!("{CODE}{}", number_format.get("formatCode").unwrap_or_default()));
            number_format.set_first("numFmtId", &id.to_string());
        }
        let index = self.append("dxfs", dxf);
        *self.indexes.entry(key).or_insert(index)
    }

    /// The `xf` for a format. `style` is the index of its named style, if it is for cells.
    pub fn xf(&mut self, format: &Element, style: Option<u32>) -> Element {
        let mut xf = Element::new("xf");
        xf.set("numFmtId", &self.number_format(format.get(NUMBER_FORMAT).unwrap_or_default()).to_string());
        for list in LISTS {
            let index = format.child(list.entry).map_or(0, |entry| self.index_in(list.name, entry));
            xf.set(list.index, &index.to_string());
        }
        if let Some(style) = style {
            xf.set("xfId", &style.to_string());
            let others = ["applyNumberFormat", "applyAlignment", "applyProtection"];
            for applies in LISTS.map(|list| list.applies).into_iter().chain(others) {
                xf.set(applies, "1");
            }
        }
        for (flag, value) in format.attributes().filter(|(name, _)| ![NUMBER_FORMAT, STYLE].contains(name)) {
            xf.set(flag, value);
        }
        xf.with_children(
            format.elements().filter(|child| LISTS.iter().all(|list| child.name != list.entry)).cloned(),
        )
    }
}
