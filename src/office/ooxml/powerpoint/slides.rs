//! Merges the list of slides: their ids, which of them stay, their order and their sections.

use indexmap::IndexSet;

use super::deck::{self, LINK, SLIDE};
use super::marks::{self, Mark};
use super::page;
use super::pairing::is_replaced;
use super::running_order::{is_section, key_of};
use crate::hash::{Map, Set};
use crate::office::comment::{Change, Comment};
use crate::office::error::OfficeError;
use crate::office::ooxml::application::Application;
use crate::office::ooxml::drawing::conflicts::{has_conflict, taking};
use crate::office::ooxml::drawing::identity::{Numbered, deal_ids};
use crate::office::ooxml::drawing::markup::words_of;
use crate::office::ooxml::drawing::properties::merge_attributes;
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::package::references::ids_in;
use crate::office::order::{self, MergedOrder};
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// The standard allows no lower id for a slide.
const LOWEST_ID: u32 = 256;

/// For each version and each id that it gave to a slide, the id that the slide has now.
pub type SlideIds = Three<Map<u32, u32>>;

/// Gives each slide one id in all three lists, and one to each section that both sides added.
pub fn align_ids(entries: &mut Three<Vec<Element>>) -> SlideIds {
    let slides = entries.each_ref().map(|entries| {
        let slides = entries.iter().filter(|entry| !is_section(entry));
        slides
            .map(|entry| Numbered { key: key_of(entry).to_owned(), id: deck::id_of(entry) })
            .collect::<Vec<_>>()
    });
    let ids = deal_ids(&slides, None, LOWEST_ID);
    let mut new_ids = SlideIds::default();
    for role in Role::ALL {
        for entry in entries[role].iter_mut().filter(|entry| !is_section(entry)) {
            if let Some(&new) = ids.get(key_of(entry)) {
                new_ids[role].extend(deck::id_of(entry).filter(|&old| old != new).map(|old| (old, new)));
                entry.set("id", &new.to_string());
            }
        }
    }
    pair_new_sections(entries);
    new_ids
}

fn pair_new_sections(Three { base, ours, theirs }: &mut Three<Vec<Element>>) {
    let old: Set<&str> = base.iter().map(key_of).collect();
    let is_new = |entry: &Element| is_section(entry) && !old.contains(key_of(entry));
    let of_theirs: Set<String> = theirs.iter().map(|entry| key_of(entry).to_owned()).collect();
    let only_ours = ours.iter().filter(|entry| is_new(entry) && !of_theirs.contains(key_of(entry)));
    let mut by_name: Map<&str, &str> =
        only_ours.filter_map(|entry| Some((entry.get("name")?, key_of(entry)))).collect();
    for section in theirs.iter_mut().filter(|entry| is_new(entry)) {
        if let Some(id) = section.get("name").and_then(|name| by_name.remove(name)) {
            section.set("id", id);
        }
    }
}

pub struct Slides<'a, 'm> {
    pub application: &'a dyn Application,
    pub merge: &'a mut Merge<'m>,
    pub marks: &'a mut Vec<Mark>,
    /// For each version, the ids of the links to the slides that are in a custom show.
    pub in_shows: Three<Set<String>>,
}

impl Slides<'_, '_> {
    /// The entries of the merged running order.
    pub fn merge(&mut self, entries: &Three<Vec<Element>>) -> Result<Vec<Element>, OfficeError> {
        let by_key = entries
            .each_ref()
            .map(|own| own.iter().map(|entry| (key_of(entry), entry)).collect::<Map<_, _>>());
        let keys =
            entries.each_ref().map(|own| Vec::from_iter(own.iter().map(key_of).collect::<IndexSet<_>>()));
        let mut merged: Map<&str, Element> = Map::default();
        for key in IndexSet::<&str>::from_iter(keys.ours.iter().chain(&keys.theirs).copied()) {
            merged.extend(
                self.entry(by_key.each_ref().map(|own| own.get(key).copied()))?.map(|entry| (key, entry)),
            );
        }
        let in_order =
            |keys: Vec<&str>| Vec::from_iter(keys.into_iter().filter_map(|key| merged.get(key).cloned()));
        match order::merge(keys.each_ref().map(Vec::as_slice), |key| merged.contains_key(key)) {
            MergedOrder::Agreed(keys) => Ok(in_order(keys)),
            MergedOrder::Contested(orders) => {
                let mut orders = orders.map(in_order);
                if self.merge.options.favor.is_none() {
                    self.mark(marks::about_running_order(&self.merge.result, &orders)?);
                }
                Ok(std::mem::take(&mut orders[self.merge.options.favor.unwrap_or(Role::Ours)]))
            }
        }
    }

    fn mark(&mut self, comment: Comment) {
        self.marks.push(Mark::new(self.merge.result.main(), comment));
    }

    fn entry(&mut self, versions: Three<Option<&Element>>) -> Result<Option<Element>, OfficeError> {
        let (keeper, kept) = match (versions.ours, versions.theirs) {
            (Some(ours), Some(theirs)) if is_section(ours) => {
                return Ok(Some(self.section(Three {
                    base: versions.base.unwrap_or(ours),
                    ours,
                    theirs,
                })?));
            }
            (Some(ours), Some(_)) => {
                self.doubt_replacement(ours)?;
                return Ok(Some(ours.clone()));
            }
            (Some(ours), None) => (Side::Ours, ours),
            (None, Some(theirs)) => (Side::Theirs, theirs),
            (None, None) => return Ok(None),
        };
        let stays = match versions.base {
            None => true,
            // A section holds nothing of its own, so one that got a new name can simply stay.
            Some(old) if is_section(old) => old.get("name") != kept.get("name"),
            Some(_) => self.outlives_deletion(kept, keeper)?,
        };
        Ok(stays.then(|| kept.clone()))
    }

    fn section(&mut self, versions: Three<&Element>) -> Result<Element, OfficeError> {
        let merged = merge_attributes(versions);
        if has_conflict(&merged) && self.merge.options.favor.is_none() {
            self.mark(marks::about_section_name(&self.merge.result, versions)?);
        }
        Ok(taking(self.merge.options.favor.unwrap_or(Role::Ours), &merged))
    }

    /// Whether the side made a jump or a custom show lead to the slide.
    fn is_newly_used(&self, entry: &Element, slide: &str, side: Side) -> bool {
        let is_in_show = |role: Role| entry.get(LINK).is_some_and(|id| self.in_shows[role].contains(id));
        let [old_jumps, jumps] =
            [Role::Base, side.into()].map(|role| jumps_to(&self.merge.inputs[role], slide));
        !jumps.is_subset(&old_jumps) || (is_in_show(side.into()) && !is_in_show(Role::Base))
    }

    /// What one side did to a slide may not suit the new slide that the other side put in its place.
    fn doubt_replacement(&mut self, entry: &Element) -> Result<(), OfficeError> {
        let base = &self.merge.inputs.base;
        let name = deck::part_of(base, base.main(), entry).filter(|_| self.merge.options.favor.is_none());
        let Some(name) = name.map(str::to_owned) else { return Ok(()) };
        let [by_ours, by_theirs] = Side::BOTH.map(|side| is_replaced(base, &self.merge.inputs[side], &name));
        let keeper = match (by_ours?, by_theirs?) {
            (true, false) => Side::Theirs,
            (false, true) => Side::Ours,
            _ => return Ok(()),
        };
        if page::is_edited(self.application, self.merge, &name, keeper)?
            || self.is_newly_used(entry, &name, keeper)
        {
            let cause = "one side replaced this slide, and the other changed or used the old one; check the new slide";
            self.marks.push(Mark::new(&name, Comment::new(cause)));
        }
        Ok(())
    }

    fn outlives_deletion(&mut self, entry: &Element, keeper: Side) -> Result<bool, OfficeError> {
        let kept = &self.merge.inputs[keeper];
        let Some(name) = deck::part_of(kept, kept.main(), entry).map(str::to_owned) else { return Ok(false) };
        let cause = if page::is_edited(self.application, self.merge, &name, keeper)? {
            "one side deleted this slide, and the other changed it"
        } else if self.is_newly_used(entry, &name, keeper) {
            "one side deleted this slide, and the other made a link or a show lead to it"
        } else {
            return Ok(false);
        };
        if let Some(favored) = self.merge.options.favor {
            return Ok(favored != keeper.other().into());
        }
        let mut comment = Comment { shown: Some(keeper), ..Comment::new(cause) };
        comment.sides[keeper] = Some(words_of(&self.merge.inputs[keeper].tree(&name)?));
        comment.sides[keeper.other()] = Some(String::new());
        self.marks.push(Mark::new(
            &name,
            comment.switched_by([Change::Replace { xml: String::new(), following: 0 }]),
        ));
        Ok(true)
    }
}

/// The slides on which something leads to this one.
fn jumps_to(document: &Parts, slide: &str) -> Set<String> {
    let jumps = |name: &&str| {
        let mut links = document.links(name).iter().filter(|link| link.part() == Some(slide));
        links.any(|link| document.get(name).is_some_and(|part| ids_in(&part.content).contains(&link.id)))
    };
    document.all_related(document.main(), SLIDE).filter(jumps).map(str::to_owned).collect()
}
