//! Finds slides that one side replaced and the other edited.
//!
//! Slides of one layout have nearly the same frames. So the engine takes a new slide for an edit of the one
//! that it replaced, and would carry the other side's change over to it. Only the words tell them apart.

use super::comments;
use super::markup::OdfElement;
use crate::office::comment::Comment;
use crate::office::tree::Element;
use crate::rules::Features;
use crate::sides::{Side, Three};
use crate::xml::text::collapsed;

/// With fewer words than this, an edit of a slide cannot be told from a replacement.
const MIN_WORDS: usize = 2;
/// A slide is still the same slide if this percentage of its words is left.
const SAME_SLIDE_PERCENT: u32 = 25;

struct Slide {
    text: String,
    words: Features,
    meaning: u64,
}

impl Slide {
    /// Leaves out what a save fills in.
    fn of(page: &Element) -> Slide {
        let mut page = page.clone();
        page.walk(&mut |element| {
            element.remove_attributes(|name, _| matches!(name, "draw:text-style-name" | "draw:page-number"));
            element.children.retain(|node| !node.is("text:page-number"));
        });
        let text = collapsed(&page.text());
        Slide { words: Features::of_text(&text), text, meaning: page.meaning() }
    }

    fn is_among(&self, others: &[Slide]) -> bool {
        others.iter().any(|other| other.words.containment(&self.words) >= SAME_SLIDE_PERCENT)
    }
}

fn slides(tree: &Element) -> Vec<Slide> {
    let pages = tree.body().into_iter().flat_map(Element::elements).filter(|page| page.name == "draw:page");
    pages.map(Slide::of).collect()
}

/// A slide of the base that one side replaced and the other edited.
pub struct Replaced {
    old: String,
    /// The words of each new slide of the side that replaced it.
    new: Vec<Features>,
}

pub fn find_replaced(trees: &Three<Element>) -> Vec<Replaced> {
    let slides = trees.each_ref().map(slides);
    let new_in = |side: Side| slides[side].iter().filter(|new| !new.is_among(&slides.base));
    let mut found = Vec::new();
    for slide in slides.base.iter().filter(|slide| slide.words.len() >= MIN_WORDS) {
        let is_replaced_by = |side: Side| !slide.is_among(&slides[side]) && new_in(side).next().is_some();
        let is_changed_by = |side: Side| {
            slide.is_among(&slides[side]) && slides[side].iter().all(|other| other.meaning != slide.meaning)
        };
        if let Some(side) =
            Side::BOTH.into_iter().find(|&side| is_replaced_by(side) && is_changed_by(side.other()))
        {
            found.push(Replaced {
                old: slide.text.clone(),
                new: new_in(side).map(|new| new.words.clone()).collect(),
            });
        }
    }
    found
}

impl Replaced {
    /// Puts a comment on the slide of the result that is most like a new one.
    pub fn comment_in(&self, merged: &mut Element) {
        let likeness = |page: &&mut Element| {
            let words = Slide::of(page).words;
            self.new.iter().map(|new| new.likeness(&words)).max()
        };
        let Some(body) = merged.body_mut() else { return };
        let cause = format!(
            "one side replaced the slide \"{}\", and the other changed it; check the new slide",
            self.old
        );
        if let Some(page) = body.elements_mut().filter(|page| page.name == "draw:page").max_by_key(likeness) {
            comments::put_in(page, &Comment::new(&cause));
        }
    }
}
