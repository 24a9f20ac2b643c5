//! Merges the blocks of the body, of a header or of a footer, and the properties of the last section.

use super::markup::{SECTION, field_point, is_seen};
use super::meaning::meaning;
use super::properties;
use super::sections::{Layout, warn_of_misplaced};
use super::story::Stories;
use crate::conflict::ConflictKind;
use crate::office::error::OfficeError;
use crate::office::tree::{Element, Node};
use crate::sides::{Side, Three};

pub const BODY: &str = "w:body";

fn take_blocks(parent: &mut Element) -> Element {
    Element::default().with_children(std::mem::take(&mut parent.children))
}

/// Takes the content out of the trees. The properties of the last section stand at the end, whatever is added there.
pub fn merge_body(
    trees: &mut Three<Option<&mut Element>>,
    stories: &mut Stories,
) -> Result<Vec<Node>, OfficeError> {
    let mut bodies = Three::from_fn(|role| {
        trees[role].as_mut().and_then(|tree| tree.section_mut(BODY)).map(take_blocks).unwrap_or_default()
    });
    let last_sections = bodies.each_mut().map(|body| {
        let last = body.children.iter().rposition(|node| node.is(SECTION))?;
        Some(body.children.remove(last))
    });
    let last_sections = last_sections.each_ref().map(|node| node.as_ref()?.element());
    // If both sides started a new section, the last one may be a different section on each side.
    let breaks = bodies.each_ref().map(|body| body.all().filter(|found| found.name == SECTION).count());
    let may_be_two = breaks.ours > breaks.base
        && breaks.theirs > breaks.base
        && last_sections.ours.map(meaning) != last_sections.theirs.map(meaning);
    let must_check_sections =
        stories.options.favor.is_none() && Side::BOTH.into_iter().any(|side| breaks[side] != breaks.base);
    let layouts = must_check_sections
        .then(|| Three::from_fn(|role| Layout::of(bodies[role].elements().chain(last_sections[role]))));
    follow_page_setup(&mut bodies, last_sections);
    let mut blocks = stories.merge(bodies)?;
    if may_be_two {
        let versions = last_sections.map(|section| Vec::from_iter(section.cloned().map(Node::from)));
        blocks.push(Element::conflict_of_kind(Some(ConflictKind::Attribute), versions).into());
    } else {
        blocks.extend(properties::merged_or_conflict(last_sections, &[]));
    }
    if let Some(layouts) = layouts {
        warn_of_misplaced(&mut blocks, &layouts);
    }
    Ok(blocks)
}

/// A side that changed the margins or the header of the only section meant that for all pages. So the sections into
/// which the other side has split the text get these changes too.
fn follow_page_setup(bodies: &mut Three<Element>, last_sections: Three<Option<&Element>>) {
    let meanings = last_sections.map(|section| section.map(meaning));
    for side in Side::BOTH.into_iter().filter(|&side| meanings[side] != meanings.base) {
        if bodies.base.find(SECTION).or(bodies[side].find(SECTION)).is_some() {
            continue;
        }
        bodies[side.other()].walk(&mut |paragraph| {
            if let Some(new) = paragraph.child_mut("w:pPr").and_then(|all| all.child_mut(SECTION))
                && let Some(merged) = properties::merge(Three {
                    base: last_sections.base,
                    ours: Some(new),
                    theirs: last_sections[side],
                })
                .value
            {
                *new = merged;
            }
        });
    }
}

/// Takes the content out of the trees.
pub fn merge_header(
    trees: &mut Three<Option<&mut Element>>,
    stories: &mut Stories,
) -> Result<Vec<Node>, OfficeError> {
    let versions = Three::from_fn(|role| trees[role].as_mut()?.elements_mut().next().map(take_blocks));
    Ok(match versions {
        Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) } => {
            stories.merge(Three { base, ours, theirs })?
        }
        Three { ours: Some(ours), theirs: Some(theirs), .. } => added_by_both(ours, theirs),
        Three { ours, theirs, .. } => ours.or(theirs).unwrap_or_default().children,
    })
}

/// When the first header is typed, Word adds empty ones for all other kinds of page, and empty footers.
fn added_by_both(ours: Element, theirs: Element) -> Vec<Node> {
    let is_empty =
        |header: &Element| !header.all().any(|found| is_seen(found) || field_point(found).is_some());
    if is_empty(&theirs) || meaning(&ours) == meaning(&theirs) {
        ours.children
    } else if is_empty(&ours) {
        theirs.children
    } else {
        let versions = Three { base: Vec::new(), ours: ours.children, theirs: theirs.children };
        vec![Element::conflict_of_kind(Some(ConflictKind::Duplicate), versions).into()]
    }
}
