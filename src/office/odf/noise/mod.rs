//! What a save rewrites although nobody edited it. Each file here deals with one kind of such noise, and makes
//! the three versions agree on it.

mod fields;
mod fonts;
mod headings;
mod ids;
mod indexes;
mod lengths;
mod lists;
mod names;
mod numbers;
mod slide_names;

pub use fields::is_computed_field;
pub use fonts::{Fonts, is_font_reference};
pub use headings::BOOKMARKS;
pub use ids::{SHARED_ID, pointers_of};
pub use indexes::{is_index, settle_conflicts as settle_conflicts_in_indexes};
pub use slide_names::number_slides;

use super::markup::OdfElement;
use crate::office::report::Report;
use crate::office::tree::Element;
use crate::sides::Three;

/// The first step of lowering. It comes before the automatic styles are compared, since they name fonts and
/// hold lengths.
pub fn lower_before_styles(trees: &mut Three<Element>) -> Fonts {
    lengths::share_spellings(trees);
    lists::lower(trees);
    Fonts::share_names(trees)
}

pub fn lower_after_styles(trees: &mut Three<Element>, report: &mut Report) {
    numbers::remove(trees);
    slide_names::lower(trees);
    headings::lower(trees);
    ids::lower(trees);
    fields::share_values(trees);
    indexes::lower(trees, report);
    names::follow_copied_tables(trees);
    names::separate_new(trees);
}

pub fn raise(tree: &mut Element) {
    ids::raise(tree);
    lists::raise(tree);
    headings::raise(tree);
    numbers::give_out(tree);
}

/// Whether the element has an id that a save makes up, or points at one, in its lowered or its raised form.
pub fn has_made_up_id(element: &Element) -> bool {
    let is_id = |name: &str| {
        matches!(name, SHARED_ID | lists::CHAIN | BOOKMARKS | "text:continue-list" | "text:change-id")
            || ids::ID_ATTRIBUTES.contains(&name)
    };
    element.attributes().any(|(name, _)| is_id(name)) || pointers_of(element).next().is_some()
}

/// Whether the engine can merge the versions as they stand, because no font alias or made-up id means one
/// thing in ours and another in theirs.
pub fn is_harmless(trees: &Three<Element>) -> bool {
    // The id of a list is random, so it never means two lists. A save leaves the name of a bookmark as it is.
    let is_steady = |element: &Element| {
        matches!(&*element.name, "text:list" | "text:bookmark-ref" | "text:reference-ref")
    };
    let holders = trees.each_ref().map(|tree| {
        Vec::from_iter(tree.all().filter(|element| !is_steady(element) && has_made_up_id(element)))
    });
    // Only a save makes up ids, and each save changes the metadata. A file that was edited as text may have other
    // words in a note, and it is still the same note.
    let metadata =
        trees.each_ref().map(|tree| tree.section("office:meta").filter(|meta| meta.elements().count() > 0));
    let was_saved = metadata.base.is_none() || metadata.iter().any(|own| *own != metadata.base);
    let described = holders.map(|holders| {
        Vec::from_iter(holders.iter().map(|holder| (holder.shell(), was_saved.then(|| holder.text()))))
    });
    fonts::names_are_steady(trees)
        && trees.iter().all(|tree| slide_names::targets(tree).is_empty())
        && described.winner_by(|a, b| a == b).is_some()
}
