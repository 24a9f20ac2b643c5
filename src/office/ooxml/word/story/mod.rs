//! Merges one *story*: the blocks of the body, of a header or of a footer, with the notes attached to them.

pub mod conflicts;
mod indexes;
pub mod inner;
mod items;
mod lower;
mod lowered;
mod originals;
mod raise;
mod reshape;
mod runs;
mod sweeps;
mod tables;

pub use conflicts::{Notes, taking};

use self::conflicts::{is_conflict, version};
use self::lowered::{RULES, Store, WordText};
use self::tables::Tables;
use super::headings::heading_level;
use super::marks;
use super::markup::{CELL, PARAGRAPH, TABLE, field_point, is_inner_story, shown, text};
use super::meaning::meaning;
use super::shape::{Flaw, flaws};
use crate::conflict::ConflictKind;
use crate::hash::Map;
use crate::merge::Options;
use crate::office::chapters::Chapters;
use crate::office::comment::Comment;
use crate::office::engine;
use crate::office::error::OfficeError;
use crate::office::flow::History;
use crate::office::report::{Notice, Report};
use crate::office::tree::{Element, Node};
use crate::office::unchanged::{Blocks, Hidden};
use crate::sides::{Role, Side, Three};
use crate::xml::Content;

/// What the stories of one document share.
pub struct Stories<'a> {
    pub options: &'a Options<'a>,
    pub report: &'a mut Report,
    /// The level of each style that makes a paragraph a heading, by its id.
    pub heading_styles: &'a Map<String, u32>,
}

impl Stories<'_> {
    /// The children of each element are the blocks of one version. A conflict in the result holds whole blocks or
    /// whole rows.
    pub fn merge(&mut self, mut versions: Three<Element>) -> Result<Vec<Node>, OfficeError> {
        match versions.each_ref().map(meaning).winner_by(|a, b| a == b) {
            Some(Side::Ours) => return Ok(versions.ours.children),
            Some(Side::Theirs) => {
                originals::restore(&mut versions.theirs, &[&versions.ours]);
                return Ok(versions.theirs.children);
            }
            None => {}
        }
        let hidden = hide_unchanged(&mut versions);
        let tables = Tables::line_up(&mut versions);
        let merged =
            merge_lowered(&versions, self.options)?.map(|blocks| self.revise(blocks, &versions, &tables));
        let mut merged = merged.filter(|merged| is_sound(merged, &versions)).unwrap_or_else(|| {
            let whole =
                Element::conflict_of_kind(Some(ConflictKind::Document), versions.map(|story| story.children));
            Element::default().with_children([whole])
        });
        tables.remove_marks(&mut merged);
        hidden.put_back(&mut merged);
        Ok(merged.children)
    }

    /// Sets right what the engine cannot know of tables, indexes, lists and chapters.
    fn revise(&mut self, blocks: Vec<Node>, versions: &Three<Element>, tables: &Tables) -> Element {
        let mut merged = Element::default().with_children(blocks);
        let favor = self.options.favor;
        let mut warn = |block: &mut Element, comment: &Comment| {
            if let (None, Some(paragraph)) = (favor, block.find_mut(&|found| found.name == PARAGRAPH)) {
                paragraph.children.push(marks::draft(comment).into());
            }
        };
        tables.contest_broken(&mut merged, &mut warn);
        conflicts::widen(&mut merged);
        if indexes::settle_conflicts(&mut merged) {
            self.report.notices.push(Notice::IndexOutdated { name: "Contents".to_owned() });
        }
        end_with_paragraphs(&mut merged);
        items::follow_neighbours(&mut merged, versions);
        let level = |block: &Element| heading_level(block, self.heading_styles);
        let additions = Chapters { level: &level, text }.additions(versions.each_ref());
        additions.put_in_place(&mut merged, &mut warn);
        originals::restore(&mut merged, &[&versions.ours, &versions.theirs]);
        conflicts::drop_their_caches(&mut merged);
        merged
    }
}

fn hide_unchanged(Three { base, ours, theirs }: &mut Three<Element>) -> Hidden {
    let opens_ranges = |block: &Element| {
        let count = |point: &str| shown(block).filter(|element| field_point(element) == Some(point)).count();
        count("begin").cast_signed() - count("end").cast_signed()
    };
    // It is the base whose blocks are kept, and ours are wanted.
    Blocks { is_section: |_| false, meaning, opens_ranges }.hide_unchanged(Three {
        base: ours,
        ours: base,
        theirs,
    })
}

/// `None` if the engine's result is no story.
fn merge_lowered(stories: &Three<Element>, options: &Options) -> Result<Option<Vec<Node>>, OfficeError> {
    let (mut store, mut lowered) = (Store::default(), Three::<Element>::default());
    // Ours comes first, so that the store has our spelling of what the versions share.
    for role in [Role::Ours, Role::Theirs, Role::Base] {
        lowered[role] = lower::lower(&stories[role], &mut store);
    }
    crate::fault::point("office");
    let history = History::strip::<WordText>(&mut lowered);
    let sources = lowered.each_ref().map(|story| Content::from(story.source()));
    // The engine would give a whole format to the favoured side, although only one of its properties may be contested.
    let impartial = Options { favor: None, ..options.clone() };
    let mut merged = engine::merge(sources.each_ref(), RULES, &impartial)?.into_tree("the result", &[])?;
    raise::set_values_aside(&mut merged);
    sweeps::settle_conflicts(&mut merged, &lowered, &store);
    history.restore::<WordText>(&mut merged, |formats| store.blend(formats), options.favor);
    Ok(merged.child(lowered::STORY).and_then(|story| raise::raise(story, &store).ok()))
}

/// If each side removed another paragraph of a cell or a note, none may be left. Word needs one there.
fn end_with_paragraphs(merged: &mut Element) {
    merged.walk(&mut |element| {
        if element.name != CELL && !is_inner_story(element) {
            return;
        }
        for side in Side::BOTH {
            if last_block(&element.children, side).is_none_or(|last| last.name == TABLE) {
                let last = element.children.last_mut().and_then(Node::element_mut);
                let own = last
                    .and_then(|conflict| conflict.elements_mut().find(|own| own.holds_version(side.into())));
                match own {
                    Some(own) => own.children.push(Element::new(PARAGRAPH).into()),
                    None => element.children.push(Element::new(PARAGRAPH).into()),
                }
            }
        }
    });
}

fn last_block(nodes: &[Node], side: Side) -> Option<&Element> {
    nodes.iter().rev().filter_map(Node::element).find_map(|child| match child {
        _ if is_conflict(child) => last_block(version(child, side.into()), side),
        _ => child.find(PARAGRAPH).map(|_| child),
    })
}

/// Whether the result has no flaws but those of the sides, whichever side of its conflicts is taken.
fn is_sound(merged: &Element, stories: &Three<Element>) -> bool {
    let allowed = std::cell::LazyCell::new(|| [flaws(&stories.ours), flaws(&stories.theirs)].concat());
    let is_sound = |story: &Element| {
        let found = flaws(story);
        let count = |flaws: &[Flaw], kind: Flaw| flaws.iter().filter(|&&flaw| flaw == kind).count();
        found.is_empty() || Flaw::ALL.into_iter().all(|kind| count(&found, kind) <= count(&allowed, kind))
    };
    if !merged.all().any(is_conflict) {
        return is_sound(merged);
    }
    let taken =
        |side: Side| Element::default().with_children(taking(side.into(), &merged.children, Notes::Settled));
    Side::BOTH.into_iter().all(|side| is_sound(&taken(side)))
}
