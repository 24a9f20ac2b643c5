//! Slides of one layout are so alike in their frames that the engine takes a new slide for the one it
//! replaced. Their words tell.

use super::Report;
use super::tree::Element;
use crate::rules::Features;
use crate::sides::{Side, Three};
use crate::xml::text::collapsed;

/// A slide with fewer words than this is edited as easily as it is replaced.
const MIN_WORDS: usize = 2;
/// The share, in percent, of a slide's words that must be left for it to be the same slide.
const SAME_SLIDE: u32 = 25;

struct Slide {
    text: String,
    words: Features,
    meaning: u64,
}

fn slides(tree: &Element) -> Vec<Slide> {
    let slide = |page: &Element| {
        let mut page = page.clone();
        page.walk(&mut |element| {
            ["draw:text-style-name", "draw:page-number"].iter().for_each(|name| _ = element.take(name));
            element.children.retain(|node| !node.is("text:page-number"));
        });
        let text = collapsed(&page.text());
        Slide { words: Features::of_text(&text), text, meaning: page.meaning() }
    };
    tree.body()
        .into_iter()
        .flat_map(Element::elements)
        .filter(|page| page.name == "draw:page")
        .map(slide)
        .collect()
}

/// Reports each slide that one side changed and in whose place the other put a different one.
pub fn check_replaced(trees: &Three<Element>, report: &mut Report) {
    let slides = trees.each_ref().map(slides);
    let is_among = |slide: &Slide, others: &[Slide]| {
        others.iter().any(|other| other.words.containment(&slide.words) >= SAME_SLIDE)
    };
    for slide in slides.base.iter().filter(|slide| slide.words.len() >= MIN_WORDS) {
        let replaced_by = |side: Side| {
            !is_among(slide, &slides[side]) && slides[side].iter().any(|new| !is_among(new, &slides.base))
        };
        let changed_by = |side: Side| {
            is_among(slide, &slides[side]) && slides[side].iter().all(|other| other.meaning != slide.meaning)
        };
        if Side::BOTH.into_iter().any(|side| replaced_by(side) && changed_by(side.other())) {
            report.unplaced.push(format!(
                "one side replaced the slide \"{}\", and the other changed it; check the new slide",
                slide.text
            ));
        }
    }
}
