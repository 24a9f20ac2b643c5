//! Finds slides that one side replaced and the other edited.
//!
//! Slides of one layout have nearly the same frames. So the engine takes a new slide for an edit of the one
//! that it replaced, and would carry the other side's change over to it. Only the words tell them apart.

use super::markup::OdfElement;
use crate::office::report::{Report, Unplaced};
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

pub fn check_replaced(trees: &Three<Element>, report: &mut Report) {
    let slides = trees.each_ref().map(slides);
    for slide in slides.base.iter().filter(|slide| slide.words.len() >= MIN_WORDS) {
        let is_replaced_by = |side: Side| {
            !slide.is_among(&slides[side]) && slides[side].iter().any(|new| !new.is_among(&slides.base))
        };
        let is_changed_by = |side: Side| {
            slide.is_among(&slides[side]) && slides[side].iter().all(|other| other.meaning != slide.meaning)
        };
        if Side::BOTH.into_iter().any(|side| is_replaced_by(side) && is_changed_by(side.other())) {
            report.unplaced.push(Unplaced::SlideReplacedAndChanged { text: slide.text.clone() });
        }
    }
}
