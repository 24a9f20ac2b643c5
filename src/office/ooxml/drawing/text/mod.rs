//! Merges the paragraphs of a text that both sides changed. Words and formatting merge separately.

mod bare;

use self::bare::{BareText, LOOK, PARAGRAPH, Shelf};
use super::conflicts::{has_conflict, is_remark, set_or_remove, taking};
use super::markup::DrawingElement;
use super::meaning::meaning;
use super::properties::{self, NO_RULES, Occupants};
use crate::hash::Map;
use crate::merge::Options;
use crate::office::engine;
use crate::office::flow::{Format, History};
use crate::office::properties::Merged;
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Three};
use crate::xml::Content;

const RULES: &str = include_str!("rules.toml");
const BODY: &str = "body";

/// The merged paragraphs. A conflict takes the place of whole paragraphs. `None` if the texts can only be taken
/// as wholes.
pub fn merge(versions: &Occupants) -> Option<Vec<Node>> {
    if versions.base.is_empty() {
        return None;
    }
    let mut shelf = Shelf::default();
    let mut bodies: Three<Element> = Three::default();
    // Ours comes first, so that its spelling goes on the shelf.
    for role in Role::ALL {
        bodies[role] = Element::new(BODY).with_children(versions[role].iter().map(|own| shelf.lower(own)));
    }
    let history = History::strip::<BareText>(&mut bodies);
    let sources = bodies.map(|body| Content::from(body.source()));
    let merged = engine::merge(sources.each_ref(), RULES, &Options::default()).ok()?;
    let mut body = merged.into_tree(BODY, &[]).ok()?.child(BODY)?.clone();
    blend_paragraph_looks(&mut body, &mut shelf)?;
    history.restore::<BareText>(&mut body, |formats| blend_formats(formats, &mut shelf), None);

    let spellings = [&versions.theirs, &versions.ours].into_iter().flatten().map(|&own| (meaning(own), own));
    let raiser = Raiser { shelf, spellings: spellings.collect() };
    let paragraphs = Element::default().with_children(raiser.blocks(&body)?);
    // If each side deleted the paragraphs that the other kept, none is left, and a text must have one.
    let is_sound = Role::ALL.into_iter().all(|role| taking(role, &paragraphs).elements().next().is_some());
    is_sound.then_some(paragraphs.children)
}

/// Merges the properties that have these numbers. Each version of the result has its own way where they clash.
fn blend(numbers: Three<Option<&str>>, shelf: &mut Shelf) -> Three<Option<String>> {
    let versions = numbers.map(|number| shelf.get(number).into_iter().collect());
    let merged = Element::default().with_children(properties::merge_slot(&versions, NO_RULES));
    Three::from_fn(|role| shelf.put(taking(role, &merged).elements().next()?))
}

fn blend_formats(formats: Three<&Format>, shelf: &mut Shelf) -> Merged<Format> {
    let blended = blend(formats.map(|format| format.first().map(String::as_str)), shelf);
    Merged { is_contested: blended.ours != blended.theirs, value: blended.ours.into_iter().collect() }
}

/// Settles or narrows the engine's conflicts about the looks of paragraphs. `None` if it has any other conflict
/// about a tag.
fn blend_paragraph_looks(element: &mut Element, shelf: &mut Shelf) -> Option<()> {
    for mut node in std::mem::take(&mut element.children) {
        if let Some(child) = node.element_mut() {
            match child.conflict() {
                Some(EngineConflict::Markup { attribute }) if attribute.as_deref() == Some(LOOK) => {
                    let numbers = child.versions().map(|version| version.own_text());
                    let blended = blend(numbers.each_ref().map(|number| Some(number.as_str())), shelf);
                    set_or_remove(element, LOOK, blended.ours.as_deref());
                    if blended.ours == blended.theirs {
                        continue;
                    }
                    *child = Element::attribute_conflict(LOOK, blended);
                }
                Some(EngineConflict::Content { .. }) | None => blend_paragraph_looks(child, shelf)?,
                Some(_) => return None,
            }
        }
        element.children.push(node);
    }
    Some(())
}

struct Raiser<'a> {
    shelf: Shelf,
    /// The sides' paragraphs by their meaning, so that one which did not change keeps its bytes.
    spellings: Map<Option<u64>, &'a Element>,
}

impl Raiser<'_> {
    /// `None` if the holder has anything but paragraphs and conflicts about paragraphs.
    fn blocks(&self, holder: &Element) -> Option<Vec<Node>> {
        let mut blocks = Vec::new();
        for node in holder.children.iter().filter(|node| !node.is_blank()) {
            let block = node.element()?;
            if has_conflict(block) {
                let holder = Element::default().with_children([block.clone()]);
                let versions = Three::from_fn(|role| self.blocks(&taking(role, &holder)).ok_or(()));
                blocks.push(Element::content_conflict(versions.transpose().ok()?).into());
            } else if block.name == PARAGRAPH {
                blocks.push(self.paragraph(block)?.into());
            } else {
                return None;
            }
        }
        Some(blocks)
    }

    fn paragraph(&self, bare: &Element) -> Option<Element> {
        let raised = self.shelf.raise(bare)?;
        let spelled = self.spellings.get(&meaning(&raised)).filter(|_| !raised.all().any(is_remark));
        Some(spelled.map_or(raised, |&spelled| spelled.clone()))
    }
}
