//! The elements that record tracked changes, and how those of a conflict are told from all others.

use crate::hash::Set;
use crate::office::comment::{AUTHOR, DATE};
use crate::office::tree::Element;

pub const INSERTION: &str = "w:ins";
pub const DELETION: &str = "w:del";
/// The elements that track content, a paragraph mark or a row, in the order that the schema asks for.
pub const OF_CONTENT: [&str; 4] = [INSERTION, DELETION, "w:moveFrom", "w:moveTo"];
/// The length of a time without its seconds, such as `2000-01-01T09:30`. Word keeps no seconds.
const TO_THE_MINUTE: usize = 16;
/// In the author of an adopted change, these stand before its own author and its own date.
const BEFORE_AUTHOR: &str = " for ";
const BEFORE_DATE: &str = ", ";

pub fn is_revision(element: &Element) -> bool {
    element.get("w:author").is_some() && element.name != "w:comment"
}

pub fn is_insertion(element: &Element) -> bool {
    matches!(&*element.name, INSERTION | "w:moveTo")
}

pub fn is_deletion(element: &Element) -> bool {
    matches!(&*element.name, DELETION | "w:moveFrom")
}

pub fn tracks_content(element: &Element) -> bool {
    OF_CONTENT.contains(&&*element.name)
}

/// What says that a paragraph's mark, or a row, is inserted or deleted.
pub fn of_block(block: &Element) -> Vec<&Element> {
    let holder = match &*block.name {
        "w:p" => block.child("w:pPr").and_then(|properties| properties.child("w:rPr")),
        "w:tr" => block.child("w:trPr"),
        _ => None,
    };
    holder.into_iter().flat_map(Element::elements).filter(|child| tracks_content(child)).collect()
}

/// Whether a child of `w:pPr` or the like is left out of a tracked change of those properties.
pub fn stands_apart(child: &Element) -> bool {
    tracks_content(child)
        || matches!(
            &*child.name,
            "w:rPr"
                | "w:sectPr"
                | "w:headerReference"
                | "w:footerReference"
                | "w:cellIns"
                | "w:cellDel"
                | "w:cellMerge"
        )
}

/// The date that the comment and all the tracked changes of one conflict have, and no other conflict has.
///
/// A save renumbers ids and moves the marks of comments, but it keeps authors and dates. Changes with
/// different dates are also never joined into one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Stamp(pub String);

impl Stamp {
    /// The stamp of a tracked change or comment that a merge wrote.
    pub fn of(element: &Element) -> Option<Stamp> {
        let rest = element.get("w:author")?.strip_prefix(AUTHOR)?;
        let date = element.get("w:date").unwrap_or_default();
        (rest.is_empty() || rest.starts_with(BEFORE_AUTHOR))
            .then(|| Stamp(date.chars().take(TO_THE_MINUTE).collect()))
    }

    /// Gives the element this stamp.
    pub fn sign(&self, element: Element) -> Element {
        element.with("w:author", AUTHOR).with("w:date", &format!("{}:00Z", self.0))
    }

    /// Makes an author's change part of the conflict. An insertion cannot lie within another, nor a deletion
    /// within a deletion. So the change itself is signed, and its new author tells whose it was.
    pub fn adopt(&self, revision: &Element) -> Element {
        let [author, date] = ["w:author", "w:date"].map(|name| revision.get(name).unwrap_or_default());
        self.sign(revision.shell())
            .with("w:author", &[AUTHOR, BEFORE_AUTHOR, author, BEFORE_DATE, date].concat())
    }
}

/// The reverse of [`Stamp::adopt`]. It gives `None` for a change that was not adopted.
pub fn before_adoption(revision: &Element) -> Option<Element> {
    let told = revision.get("w:author")?.strip_prefix(AUTHOR)?.strip_prefix(BEFORE_AUTHOR)?;
    let (author, date) = told.rsplit_once(BEFORE_DATE)?;
    let mut own = revision.shell().with("w:author", author).with("w:date", date);
    own.remove_attributes(|name, value| name == "w:date" && value.is_empty());
    Some(own)
}

/// Deals out stamps, a minute apart.
pub struct Stamps {
    taken: Set<Stamp>,
    minutes: usize,
}

impl Stamps {
    pub fn free_in<'a>(trees: impl Iterator<Item = &'a Element>) -> Stamps {
        Stamps { taken: trees.flat_map(Element::all).filter_map(Stamp::of).collect(), minutes: 0 }
    }

    pub fn take(&mut self) -> Stamp {
        let first_year: usize = DATE.split('-').next().and_then(|year| year.parse().ok()).unwrap_or_default();
        loop {
            // Every month has 28 days.
            let (hours, days, months) =
                (self.minutes / 60, self.minutes / (60 * 24), self.minutes / (60 * 24 * 28));
            let day = format!("{}-{:02}-{:02}", first_year + months / 12, months % 12 + 1, days % 28 + 1);
            let stamp = Stamp(format!("{day}T{:02}:{:02}", hours % 24, self.minutes % 60));
            self.minutes += 1;
            if !self.taken.contains(&stamp) {
                return stamp;
            }
        }
    }
}
