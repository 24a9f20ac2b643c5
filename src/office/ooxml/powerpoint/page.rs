//! Merges one page, and tells whether a side has edited one.

use super::deck::{self, COMMENTS, LAYOUT, LINK, NOTES, SLIDE};
use super::marks::{self, Mark};
use super::tidy;
use crate::hash::{self, Map};
use crate::office::error::OfficeError;
use crate::office::ooxml::application::Application;
use crate::office::ooxml::drawing::conflicts::remark;
use crate::office::ooxml::drawing::lists;
use crate::office::ooxml::drawing::markup::{DrawingElement, words_of};
use crate::office::ooxml::drawing::meaning::{is_alike, is_same};
use crate::office::ooxml::drawing::properties::{NO_RULES, Occupants};
use crate::office::ooxml::drawing::shapes::ids::{self, NewIds, target_of, tree_of};
use crate::office::ooxml::drawing::shapes::merge_drawing;
use crate::office::ooxml::drawing::shapes::shape::{all_members, id_of};
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::sharing::deep_meaning;
use crate::office::tree::{Element, Node};

use crate::sides::{Role, Side, Three};

const ANIMATED: &str =
    "one side added or removed paragraphs in a text that the other animates; check the animations";

/// Merges a page that both sides have. Returns the ids that its shapes got.
pub fn merge(merge: &mut Merge, name: &str, marks: &mut Vec<Mark>) -> Result<Three<NewIds>, OfficeError> {
    let mut trees = merge.trees(name)?.map(Option::unwrap_or_default);
    let new_ids = ids::align(&mut trees);
    let (Some(ours), Some(theirs)) = (deck::root(&trees.ours), deck::root(&trees.theirs)) else {
        return Ok(new_ids);
    };
    let empty = Element::new(&ours.name);
    let roots = Three { base: deck::root(&trees.base).unwrap_or(&empty), ours, theirs };
    if roots.winner_by(|a, b| is_same(&[a], &[b])) == Some(Side::Ours)
        && new_ids.ours.iter().all(|(old, new)| old == new)
    {
        merge.result.set(name, merge.contents(name).ours.unwrap_or_else(|| trees.ours.source().into()));
        merge.settle(name);
        return Ok(new_ids);
    }
    let mut merged = merge_drawing(roots, &merge_layout_list);
    if let Some(root) = deck::root_mut(&mut merged).filter(|root| has_stale_animation(root, roots)) {
        root.children.push(remark(ANIMATED));
    }
    let mut root = marks::settle(merge, name, merged, marks)?;
    tidy::drop_ties_to_missing_shapes(&mut root);
    marks::store(merge, name, &trees.ours, root);
    Ok(new_ids)
}

fn merge_layout_list(slot: &Occupants) -> Option<Vec<Node>> {
    slot.ours.first().filter(|list| list.local() == "sldLayoutIdLst")?;
    lists::merge(slot, |entry| entry.get(LINK).map(hash::of), NO_RULES)
}

/// An animation names paragraphs by their positions, which hold only for the text of the side that made it.
fn has_stale_animation(merged: &Element, roots: Three<&Element>) -> bool {
    let Some(timing) = merged.member("timing") else { return false };
    let lengths = |root: &Element| -> Map<u32, usize> {
        let shapes = tree_of(root).into_iter().flat_map(all_members);
        shapes.filter_map(|shape| Some((id_of(shape)?, shape.lines().len()))).collect()
    };
    let is_maker = |root: &&Element| root.member("timing").is_some_and(|own| is_same(&[own], &[timing]));
    let (now, before) = (
        lengths(merged),
        Vec::from_iter([roots.ours, roots.theirs].into_iter().filter(is_maker).map(lengths)),
    );
    let mut targets = timing.all().filter(|target| target.member("txEl").is_some()).filter_map(target_of);
    targets.any(|id| now.contains_key(&id) && before.iter().all(|before| before.get(&id) != now.get(&id)))
}

/// Whether the side changed the substance of a page, or of anything that belongs to it.
pub fn is_edited(
    application: &dyn Application,
    merge: &mut Merge,
    name: &str,
    side: Side,
) -> Result<bool, OfficeError> {
    let [old, new] = [Role::Base, side.into()].map(|role| belongings(application, &merge.inputs[role], name));
    if old? != new? || has_chosen_layout(&merge.inputs.base, &merge.inputs[side], name) {
        return Ok(true);
    }
    let mut trees = merge.trees(name)?.map(Option::unwrap_or_default);
    ids::align(&mut trees);
    Ok(!is_alike(&[&trees.base], &[&trees[side]]))
}

/// Whether the side gave the slide another layout. To take all slides off one layout is no edit of any of them.
fn has_chosen_layout(base: &Parts, side: &Parts, slide: &str) -> bool {
    let old = base.related(slide, LAYOUT);
    let users = |document: &Parts| {
        document
            .all_related(document.main(), SLIDE)
            .filter(|slide| document.related(slide, LAYOUT) == old)
            .count()
    };
    let is_slide = base.all_related(base.main(), SLIDE).any(|own| own == slide);
    is_slide && side.related(slide, LAYOUT) != old && (users(base) == 1 || users(side) > 0)
}

/// A hash of what a page has in other parts, sorted. Notes and comments count by their words.
fn belongings(application: &dyn Application, document: &Parts, name: &str) -> Result<Vec<u64>, OfficeError> {
    let mut hashes = Vec::new();
    for link in document.links(name) {
        let Some(part) = link.part() else { continue };
        match link.kind() {
            NOTES | COMMENTS => {
                hashes.extend(
                    Some(words_of(&document.tree(part)?)).filter(|words| !words.is_empty()).map(hash::of),
                );
            }
            SLIDE => hashes.push(hash::of(part)),
            LAYOUT => {}
            _ => hashes.push(deep_meaning(application, document, part)),
        }
    }
    hashes.sort_unstable();
    Ok(hashes)
}
