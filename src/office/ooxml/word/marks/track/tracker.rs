//! Makes the elements that record one tracked change.

use crate::hash::{self, Set};
use crate::office::comment::DATE;
use crate::office::ooxml::word::free_ids::FreeIds;
use crate::office::ooxml::word::marks::likeness::meaning_of_all;
use crate::office::ooxml::word::marks::markers::{self, MarkerId};
use crate::office::ooxml::word::marks::revisions::{
    DELETION, INSERTION, Stamp, is_deletion, is_insertion, stands_apart,
};
use crate::office::ooxml::word::markup::{ID, is_properties};
use crate::office::ooxml::word::meaning::meaning_of_tag;
use crate::office::tracking::{Fate, REDLINE_AUTHOR};
use crate::office::tree::{Element, Node};

pub enum Purpose {
    /// Either version must come back exactly when these changes alone are settled, also after a save.
    /// A save by LibreOffice spoils tracked formatting. So what differs in formatting is deleted and inserted.
    Conflict(Stamp),
    /// The changes are read, or settled together with those of the authors.
    Redline,
}

pub struct Tracker<'a> {
    purpose: &'a Purpose,
    ids: &'a mut FreeIds,
    old_markers: Set<MarkerId<'a>>,
    new_markers: Set<MarkerId<'a>>,
}

impl<'a> Tracker<'a> {
    pub fn new(old: &[&'a Element], new: &[&'a Element], purpose: &'a Purpose, ids: &'a mut FreeIds) -> Self {
        let [old_markers, new_markers] =
            [old, new].map(|blocks| markers::ids_in(blocks.iter().copied()).collect());
        Tracker { purpose, ids, old_markers, new_markers }
    }

    /// Whether differences in formatting are tracked as such.
    pub fn tracks_formatting(&self) -> bool {
        matches!(self.purpose, Purpose::Redline)
    }

    pub fn id(&mut self) -> String {
        self.ids.next_number()
    }

    pub fn revision(&mut self, name: &str) -> Element {
        let revision = Element::new(name).with(ID, &self.id());
        match self.purpose {
            Purpose::Conflict(stamp) => stamp.sign(revision),
            Purpose::Redline => revision.with("w:author", REDLINE_AUTHOR).with("w:date", &format!("{DATE}Z")),
        }
    }

    /// The changes that cover a thing with this fate, from the outermost inwards. `own` are those of its authors.
    pub fn revisions(&mut self, own: &[&Element], fate: Fate) -> Vec<Element> {
        let mut all: Vec<Element> = own.iter().map(|revision| revision.shell()).collect();
        let has_the_effect = match fate {
            Fate::Kept => return all,
            Fate::Deleted => is_deletion,
            Fate::Inserted => is_insertion,
        };
        match (all.iter_mut().find(|revision| has_the_effect(revision)), self.purpose) {
            (Some(revision), Purpose::Conflict(stamp)) => *revision = stamp.adopt(revision),
            (Some(_), Purpose::Redline) => {}
            (None, _) if fate == Fate::Deleted => all.push(self.revision(DELETION)),
            (None, _) => all.insert(0, self.revision(INSERTION)),
        }
        all
    }

    /// What must be equal in the authors' changes around two things, for these to be paired. In a redline, words
    /// that an author has marked as deleted since the old version are still the same words.
    pub fn key_of(&self, revisions: &[&Element]) -> u64 {
        let counts =
            |revision: &&&Element| is_insertion(revision) || matches!(self.purpose, Purpose::Conflict(_));
        revisions.iter().filter(counts).fold(0, |state, revision| hash::of((state, meaning_of_tag(revision))))
    }

    /// The fate of a marker of the old version. It is left out if the new version has it too.
    pub fn fate_of_old(&self, marker: &Element) -> Option<Fate> {
        (!self.new_markers.contains(&MarkerId::of(marker))).then_some(Fate::Deleted)
    }

    pub fn fate_of_new(&self, marker: &Element) -> Fate {
        if self.old_markers.contains(&MarkerId::of(marker)) { Fate::Kept } else { Fate::Inserted }
    }

    /// The `new` properties, with a tracked change that holds the `old` ones if these differ. `name` is that of
    /// their element, such as `w:rPr`.
    pub fn properties(&mut self, name: &str, old: Option<&Element>, new: Option<&Element>) -> Element {
        let [before, after] = [old, new].map(|properties| meaning_of_all(settings(properties)));
        let properties = new.cloned().unwrap_or_else(|| Element::new(name));
        if before == after { properties } else { self.with_change(properties, old) }
    }

    /// There is room for one change. That of an author stays.
    pub fn with_change(&mut self, properties: Element, old: Option<&Element>) -> Element {
        let name = format!("{}Change", properties.name);
        if properties.child(&name).is_some() {
            return properties;
        }
        let before = Element::new(&properties.name).with_children(settings(old).cloned());
        properties.with_children([self.revision(&name).with_children([before])])
    }

    /// A copy of a link, content control or the like with this content. Word tracks the tags of a content control
    /// by a range around each.
    pub fn wrapped(&mut self, wrapper: &Element, content: Vec<Node>, fate: Fate) -> Vec<Node> {
        let properties = wrapper.elements().filter(|child| is_properties(&child.name)).cloned();
        let mut copy = wrapper.shell().with_children(properties).with_children(content);
        let Some(inside) = copy.child_mut("w:sdtContent").filter(|_| fate != Fate::Kept) else {
            return vec![copy.into()];
        };
        let range = if fate == Fate::Deleted { "w:customXmlDelRange" } else { "w:customXmlInsRange" };
        let [opening, closing] = [(); 2].map(|()| self.revision(&format!("{range}Start")));
        let end_of = |start: &Element| {
            Element::new(&format!("{range}End")).with(ID, start.get(ID).unwrap_or_default())
        };
        let after = end_of(&closing);
        inside.children.insert(0, end_of(&opening).into());
        inside.children.push(closing.into());
        vec![opening.into(), copy.into(), after.into()]
    }
}

/// The children of `w:rPr` or the like that a tracked change of it holds.
pub fn settings(properties: Option<&Element>) -> impl Iterator<Item = &Element> {
    let children = properties.into_iter().flat_map(Element::elements);
    children.filter(|child| !stands_apart(child) && !child.name.ends_with("Change"))
}

/// Properties are written only if they say something.
pub fn unless_empty(properties: Element) -> Option<Element> {
    (!properties.children.is_empty()).then_some(properties)
}
