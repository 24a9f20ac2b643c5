//! The formats and named styles of one workbook, and how each gets its index in the file.

use super::format::{Resolver, STYLE};
use super::lowering::{Index, Lowering};
use super::tables::Tables;
use crate::sides::Role;
use indexmap::IndexMap;

use crate::hash::{Map, Set};
use crate::office::error::OfficeError;
use crate::office::ooxml::excel::keyed::{self, meaning};
use crate::office::ooxml::excel::markup::{ExcelElement, parsed, recount};
use crate::office::ooxml::excel::tabs::root_of;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;
use crate::xml::text::unescaped;

/// The children of the root to which no index refers.
const SETTINGS: [&str; 3] = ["tableStyles", "colors", "extLst"];

/// The formats of one file, and after them those that other versions and the merge have brought.
#[derive(Default)]
pub struct Styles {
    pub part: Option<String>,
    /// The root as the file has it.
    pub(super) stored: Element,
    pub(super) tables: Tables,
    pub(super) formats: Vec<Format>,
    by_meaning: Map<u64, u32>,
    pub(super) named: IndexMap<String, NamedStyle>,
    /// The names of the styles on which a dealt format builds.
    used_names: Set<String>,
    /// Holds the [`SETTINGS`].
    pub(super) settings: Element,
    /// The results of blending, by the formats of the base, ours and theirs.
    pub(super) blends: Map<[u32; 3], Blend>,
}

pub(super) struct Format {
    pub(super) element: Element,
    /// The first format that means the same.
    same_as: u32,
    /// Its index in `cellXfs`, if it is there.
    pub(super) index: Option<u32>,
}

#[derive(Clone)]
pub(super) struct NamedStyle {
    /// The `cellStyle` element.
    pub(super) entry: Element,
    pub(super) format: Element,
    /// Its index in `cellStyleXfs`, if it is there.
    pub(super) index: Option<u32>,
    /// A side has deleted it. It stays only if a cell has it.
    pub(super) is_deleted: bool,
}

impl Styles {
    pub fn read(document: &Parts) -> Result<Styles, OfficeError> {
        let part = document.related(document.main(), "styles");
        let root = part.map(|name| root_of(document, name)).transpose()?.unwrap_or_default();
        let mut styles =
            Styles { part: part.map(str::to_owned), tables: Tables::new(root.clone()), ..Styles::default() };
        let resolver = Resolver::new(&root);
        for (xf, index) in root.list("cellXfs").zip(0..) {
            styles.push(resolver.format(xf), Some(index));
        }
        if styles.formats.is_empty() {
            styles.push(resolver.format(&Element::new("xf")), Some(0));
        }
        let style_xfs: Vec<&Element> = root.list("cellStyleXfs").collect();
        for entry in root.list("cellStyles") {
            let index = entry.number("xfId");
            let Some((name, xf)) =
                entry.get("name").zip(index.and_then(|index| style_xfs.get(index as usize)))
            else {
                continue;
            };
            let style =
                NamedStyle { entry: entry.clone(), format: resolver.format(xf), index, is_deleted: false };
            styles.named.insert(name.to_owned(), style);
        }
        styles.stored = styles.tables.root.clone();
        styles.settings = styles.stored_settings();
        Ok(styles)
    }

    fn stored_settings(&self) -> Element {
        let settings = SETTINGS.iter().filter_map(|name| self.stored.child(name)).cloned();
        let mut settings = Element::new("styleSheet").with_children(settings);
        self.lowering().lower(&mut settings);
        settings
    }

    fn push(&mut self, element: Element, index: Option<u32>) -> u32 {
        let id = self.formats.len() as u32;
        let same_as = *self.by_meaning.entry(meaning(&element)).or_insert(id);
        self.formats.push(Format { element, same_as, index });
        id
    }

    pub fn add(&mut self, format: Element) -> u32 {
        self.by_meaning.get(&meaning(&format)).copied().unwrap_or_else(|| self.push(format, None))
    }

    pub fn len(&self) -> usize {
        self.formats.len()
    }

    /// An id that stands for nothing counts as the default format, which there always is.
    fn entry(&self, id: u32) -> &Format {
        self.formats.get(id as usize).unwrap_or(&self.formats[0])
    }

    pub fn format(&self, id: u32) -> &Element {
        &self.entry(id).element
    }

    /// It is the same for all formats that mean the same.
    pub fn identity(&self, id: u32) -> u32 {
        self.entry(id).same_as
    }

    /// The index in `cellXfs` of a format.
    pub fn deal(&mut self, id: u32) -> u32 {
        let Some(format) = self.formats.get(id as usize).filter(|_| self.part.is_some()) else { return 0 };
        let name = format.element.get(STYLE);
        if let Some(name) = name.filter(|name| !self.used_names.contains(*name)) {
            self.used_names.insert(name.to_owned());
        }
        if let Some(index) = format.index {
            return index;
        }
        let element = format.element.clone();
        let style = element.get(STYLE).map_or(0, |name| self.deal_named(name));
        let xf = self.tables.xf(&element, Some(style));
        *self.formats[id as usize].index.insert(self.tables.append("cellXfs", xf))
    }

    /// The index in `cellStyleXfs` of a named style.
    pub(super) fn deal_named(&mut self, name: &str) -> u32 {
        let Some(style) = self.named.get_mut(name) else { return 0 };
        *style.index.get_or_insert_with(|| {
            let xf = self.tables.xf(&style.format, None);
            let index = self.tables.append("cellStyleXfs", xf);
            let mut entry = style.entry.clone().with("xfId", &index.to_string());
            entry.remove_attributes(|name, _| name.contains(':'));
            self.tables.append("cellStyles", entry);
            index
        })
    }

    pub fn lowering(&self) -> Lowering<'_> {
        Lowering::new(&self.stored)
    }

    /// Undoes [`Lowering::lower`], for this workbook.
    pub fn raise(&mut self, root: &mut Element) {
        root.walk(&mut |element| {
            let name = element.name.clone();
            element.change_values(|attribute, value| {
                let index = match Index::of(&name, attribute)? {
                    Index::Override => self.tables.override_index(parsed(&unescaped(value))?),
                    Index::NumberFormat => self.tables.number_format(value),
                    // Only the guide to pronunciation names a font, which may be one of another version.
                    Index::Font => value
                        .parse()
                        .ok()
                        .filter(|&index| index < self.stored.list("fonts").count() as u32)
                        .unwrap_or(0),
                };
                Some(index.to_string())
            });
        });
    }

    /// The root of the part, unless it is as in the file. All else must have been dealt its indexes.
    pub fn into_root(mut self) -> Option<Element> {
        if self.settings != self.stored_settings() {
            let mut settings = std::mem::take(&mut self.settings);
            self.raise(&mut settings);
            self.tables.root.take_where(|child| SETTINGS.contains(&&*child.name));
            for child in settings.take_where(|_| true) {
                keyed::insert(&mut self.tables.root, child);
            }
        }
        let is_unwanted = |name: &str| {
            self.named.get(name).is_some_and(|style| style.is_deleted) && !self.used_names.contains(name)
        };
        if let Some(list) = self.tables.root.child_mut("cellStyles")
            && !list.take_where(|entry| entry.get("name").is_some_and(is_unwanted)).is_empty()
        {
            recount(list);
        }
        (self.tables.root != self.stored).then_some(self.tables.root)
    }
}

/// The format of a cell, if ours wins where the sides changed one property differently, and if theirs does.
#[derive(Clone, Copy)]
pub struct Blend {
    pub ours: u32,
    pub theirs: u32,
}

impl Blend {
    pub fn is_contested(self) -> bool {
        self.ours != self.theirs
    }

    pub fn shown(self, favor: Option<Role>) -> u32 {
        if favor == Some(Role::Theirs) { self.theirs } else { self.ours }
    }
}
