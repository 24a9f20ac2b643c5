//! Sheets, tables and pivot caches each have a number that must be unique in the workbook. Ours stay, and what only
//! theirs has gets a free one.

use super::pivots::TO_CACHE;
use super::versions::Versions;
use crate::hash::{Map, Set};
use crate::office::ooxml::excel::attached::Kind;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::obstacle::Obstacle;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

/// The numbers of one kind of thing, by what identifies the thing in all versions.
#[derive(Default)]
pub struct Numbers {
    dealt: Map<String, u32>,
    taken: Set<u32>,
    highest: u32,
    /// Whether a thing has got another number than it had.
    has_changed: bool,
}

impl Numbers {
    /// Gives the element the number of this thing. Our things must come first.
    pub fn deal(&mut self, thing: &str, element: &mut Element, attribute: &str) -> u32 {
        let own = element.number(attribute).unwrap_or(0);
        let number = *self.dealt.entry(thing.to_owned()).or_insert_with(|| {
            let mut number = own;
            while !self.taken.insert(number) {
                self.highest = self.highest.wrapping_add(1);
                number = self.highest;
            }
            self.highest = self.highest.max(number);
            number
        });
        self.has_changed |= number != own;
        element.set_number(attribute, number as usize);
        number
    }
}

pub fn deal(versions: &mut Versions, documents: &Three<Parts>) -> Result<(), Obstacle> {
    let (mut sheets, mut tables, mut caches) = (Numbers::default(), Numbers::default(), Numbers::default());
    for role in [Role::Ours, Role::Theirs] {
        let (book, document) = (&mut versions.books[role], &documents[role]);
        for (part, sheet) in &mut book.sheets {
            sheets.deal(part, &mut sheet.entry, "sheetId");
        }
        for entry in book.root.child_mut("pivotCaches").into_iter().flat_map(Element::elements_mut) {
            let cache = document.link(document.main(), &entry.plain("r:id")).and_then(|link| link.part());
            caches.deal(cache.unwrap_or_default(), entry, "cacheId");
        }
        for (part, attached) in &mut book.attached {
            match (attached.kind, document.related(part, TO_CACHE)) {
                (Kind::Table, _) => _ = tables.deal(part, &mut attached.root, "id"),
                (Kind::PivotTable, Some(cache)) => _ = caches.deal(cache, &mut attached.root, "cacheId"),
                _ => {}
            }
        }
    }
    let slicers = |document: &Parts| {
        let links = document
            .links(document.main())
            .iter()
            .filter(|link| link.is("slicerCache") || link.is("timelineCache"));
        Vec::from_iter(links.filter_map(|link| Some(document.get(link.part()?)?.content.clone())))
    };
    let [old, theirs] = [&documents.base, &documents.theirs].map(slicers);
    let is_renumbered = sheets.has_changed || tables.has_changed;
    if is_renumbered && theirs.iter().any(|slicer| !old.contains(slicer)) {
        Err(Obstacle::SlicersRenumbered)
    } else {
        Ok(())
    }
}
