//! What PowerPoint would have to repair in a presentation as a whole. Each page is sound as it was merged.

use super::deck::{self, LAYOUT, MASTER, SLIDE};
use crate::hash::Set;
use crate::office::ooxml::package::Parts;

pub fn faults(document: &Parts) -> Vec<String> {
    let Ok(slides) = deck::slides(document) else {
        return vec!["the list of slides cannot be read".to_owned()];
    };
    let ids: Set<Option<u32>> = slides.iter().map(|slide| slide.id).collect();
    let parts: Set<&str> = slides.iter().map(|slide| &*slide.part).collect();
    let masters = document.all_related(document.main(), MASTER);
    let layouts: Set<&str> = masters.flat_map(|master| document.all_related(master, LAYOUT)).collect();
    let has_one_layout = |slide: &&str| match Vec::from_iter(document.all_related(slide, LAYOUT))[..] {
        [only] => layouts.contains(only),
        _ => false,
    };
    let mut jumps = parts.iter().flat_map(|slide| document.all_related(slide, SLIDE));
    let checks = [
        (ids.len() == slides.len(), "two slides have one id"),
        (parts.len() == slides.len(), "a slide is listed twice"),
        (parts.iter().all(has_one_layout), "a slide does not have exactly one layout of a master"),
        (
            jumps.all(|target| parts.contains(target)),
            "a link leads to a slide that is not in the presentation",
        ),
    ];
    checks.into_iter().filter(|(holds, _)| !holds).map(|(_, fault)| fault.to_owned()).collect()
}
