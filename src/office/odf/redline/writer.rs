//! What all the steps of one redline share.

use crate::hash::Set;
use crate::office::odf::noise::{BOOKMARKS, SHARED_ID};
use crate::office::odf::styles::Styles;
use crate::office::odf::track::Tracker;
use crate::office::tracking::Untracked;
use crate::office::tree::Element;

pub struct Writer<'a> {
    pub tracker: Tracker,
    pub styles: &'a mut Styles,
    pub untracked: Vec<Untracked>,
    /// The ids that the new version has.
    ids: Set<String>,
}

/// Whether the element is a bookmark or the like. It takes no room, so the redline has those of the new version.
pub fn is_marker(element: &Element) -> bool {
    let name = &*element.name;
    matches!(name, "text:bookmark" | "text:reference-mark" | "text:soft-page-break")
        || name.ends_with("-start")
        || name.ends_with("-end")
}

impl<'a> Writer<'a> {
    pub fn new(tracker: Tracker, styles: &'a mut Styles, new: &Element) -> Writer<'a> {
        let ids = new.all().filter_map(|element| element.get(SHARED_ID)).map(str::to_owned).collect();
        Writer { tracker, styles, untracked: Vec::new(), ids }
    }

    /// A copy of a part of the old version, without the names and ids that would then occur twice.
    pub fn copy_of_old(&self, old: &Element) -> Element {
        let mut copy = old.clone();
        copy.walk(&mut |element| {
            element.children.retain(|node| !node.element().is_some_and(is_marker));
            element.remove_attributes(|name, value| match name {
                SHARED_ID => self.ids.contains(value),
                // LibreOffice drops a frame that has the name and the size of the one before it.
                _ => matches!(name, "xml:id" | "draw:name" | BOOKMARKS),
            });
        });
        copy
    }
}
