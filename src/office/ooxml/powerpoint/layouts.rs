//! Keeps layouts and masters sound: each slide has one layout, and all that is in use is listed.

use super::deck::{self, LAYOUT, LINK, MASTER, NOTES, NOTES_MASTER};
use super::marks::{self, Mark};
use super::page;
use crate::hash::Set;
use crate::office::comment::{Change, Comment};
use crate::office::error::OfficeError;
use crate::office::ooxml::application::Application;
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::ooxml::drawing::schema;
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::{Link, Parts, Target};
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// Masters and layouts share the ids from this one up.
const LOWEST_ID: u32 = 1 << 31;

/// A list of parts in the root of their owner.
#[derive(Clone, Copy)]
struct List {
    name: &'static str,
    entry: &'static str,
    kind: &'static str,
}

const LAYOUTS: List = List { name: "sldLayoutIdLst", entry: "p:sldLayoutId", kind: LAYOUT };
const MASTERS: List = List { name: "sldMasterIdLst", entry: "p:sldMasterId", kind: MASTER };
const NOTES_MASTERS: List = List { name: "notesMasterIdLst", entry: "p:notesMasterId", kind: NOTES_MASTER };

impl List {
    fn parts(self, document: &Parts, owner: &str) -> Result<Vec<String>, OfficeError> {
        let tree = document.tree(owner)?;
        let parts = deck::entries(&tree, self.name).filter_map(|entry| deck::part_of(document, owner, entry));
        Ok(parts.map(str::to_owned).collect())
    }

    /// Adds the part unless it is listed. [`make_ids_unique`] gives it an id.
    fn add(self, document: &mut Parts, owner: &str, part: &str) -> Result<(), OfficeError> {
        if self.parts(document, owner)?.iter().any(|listed| listed == part) {
            return Ok(());
        }
        let entry = Element::new(self.entry)
            .with(LINK, &document.add_link(owner, self.kind, Target::Part(part.to_owned())));
        deck::edit(document, owner, |root| match root.member_mut(self.name) {
            Some(list) => list.children.push(entry.into()),
            None => schema::insert(root, Element::new(&format!("p:{}", self.name)).with_children([entry])),
        })
        .map(drop)
    }
}

/// Leaves the slide with one layout.
pub fn choose(merge: &mut Merge, slide: &str, marks: &mut Vec<Mark>) -> Result<(), OfficeError> {
    let own = merge.inputs.each_ref().map(|document| document.related(slide, LAYOUT).map(str::to_owned));
    let Three { base, ours, theirs } = own.each_ref().map(Option::as_deref);
    let layouts = Three { base, ours: ours.or(base), theirs: theirs.or(base) };
    let winner = layouts.winner_by(|a, b| a == b).map(Role::from).or(merge.options.favor);
    if winner.is_none() {
        let names = layouts.map(|layout| deck::name_of(&merge.result.tree(layout?).ok()?));
        let change = names.theirs.clone().map(Change::Layout);
        let comment =
            Comment { sides: names, ..Comment::keeping_ours("both sides gave this slide another layout") };
        marks.push(Mark::new(slide, comment.switched_by(change)));
    }
    if let Some(layout) = layouts[winner.unwrap_or(Role::Ours)].or(ours) {
        give(&mut merge.result, slide, layout);
    }
    Ok(())
}

fn give(document: &mut Parts, slide: &str, layout: &str) {
    document.add_link(slide, LAYOUT, Target::Part(layout.to_owned()));
    if let Some(part) = document.get_mut(slide) {
        part.links.retain(|link| !link.is(LAYOUT) || link.part() == Some(layout));
    }
}

/// Makes a [`Change::Layout`]. The layouts of the slide's own master come first. `None` if no layout has the name.
pub fn give_by_name(document: &mut Parts, slide: &str, name: &str) -> Option<()> {
    let own = document.related(slide, LAYOUT).and_then(|layout| document.related(layout, MASTER));
    let masters = own.into_iter().chain(document.all_related(document.main(), MASTER));
    let is_named =
        |layout: &&str| document.tree(layout).is_ok_and(|page| deck::name_of(&page).as_deref() == Some(name));
    let layout = masters.flat_map(|master| document.all_related(master, LAYOUT)).find(is_named)?.to_owned();
    give(document, slide, &layout);
    Some(())
}

/// A layout or a master that one side deleted comes back if a slide needs it.
pub fn list_those_in_use(document: &mut Parts) -> Result<(), OfficeError> {
    let main = document.main().to_owned();
    let mut seen = Set::default();
    for slide in deck::slides(document)? {
        let layout = document.related(&slide.part, LAYOUT).map(str::to_owned);
        if let Some(layout) = layout.filter(|layout| seen.insert(layout.clone())) {
            list_layout(document, &layout)?;
        }
        let master =
            document.related(&slide.part, NOTES).and_then(|notes| document.related(notes, NOTES_MASTER));
        let is_linked = |master: &String| document.all_related(&main, NOTES_MASTER).any(|own| own == master);
        if let Some(master) =
            master.map(str::to_owned).filter(is_linked).filter(|master| seen.insert(master.clone()))
        {
            NOTES_MASTERS.add(document, &main, &master)?;
        }
    }
    Ok(())
}

fn list_layout(document: &mut Parts, layout: &str) -> Result<(), OfficeError> {
    let Some(master) = document.related(layout, MASTER).map(str::to_owned) else { return Ok(()) };
    let main = document.main().to_owned();
    LAYOUTS.add(document, &master, layout)?;
    MASTERS.add(document, &main, &master)
}

/// A layout or a master that one side deleted and the other changed is kept, with a conflict.
pub fn keep_edited(
    application: &dyn Application,
    merge: &mut Merge,
    marks: &mut Vec<Mark>,
) -> Result<(), OfficeError> {
    let main = merge.result.main().to_owned();
    let mut lists = vec![(MASTERS, main.clone())];
    while let Some((list, owner)) = lists.pop() {
        let listed = list.parts(&merge.result, &owner)?;
        for part in Vec::from_iter(merge.inputs.base.all_related(&owner, list.kind).map(str::to_owned)) {
            if listed.contains(&part) {
                lists.extend((list.kind == MASTER).then_some((LAYOUTS, part)));
                continue;
            }
            let Some(keeper) = Side::BOTH.into_iter().find(|&side| merge.inputs[side].get(&part).is_some())
            else {
                continue;
            };
            if merge.options.favor == Some(keeper.other().into())
                || !is_edited(application, merge, &part, keeper)?
            {
                continue;
            }
            list.add(&mut merge.result, &owner, &part)?;
            make_ids_unique(&mut merge.result)?;
            if merge.options.favor.is_none() {
                marks.push(Mark::new(&owner, marks::about_listed(&merge.result, &owner, &part, keeper)?));
            }
        }
    }
    Ok(())
}

/// A master counts as edited if one of its layouts is.
fn is_edited(
    application: &dyn Application,
    merge: &mut Merge,
    part: &str,
    side: Side,
) -> Result<bool, OfficeError> {
    for layout in Vec::from_iter(merge.inputs[side].all_related(part, LAYOUT).map(str::to_owned)) {
        if page::is_edited(application, merge, &layout, side)? {
            return Ok(true);
        }
    }
    page::is_edited(application, merge, part, side)
}

/// Gives a new id to each master and layout that has none, or one that an earlier one has.
pub fn make_ids_unique(document: &mut Parts) -> Result<(), OfficeError> {
    let main = document.main().to_owned();
    let mut lists = vec![(MASTERS, main.clone())];
    lists.extend(MASTERS.parts(document, &main)?.into_iter().map(|master| (LAYOUTS, master)));
    let mut all: Set<u32> = Set::default();
    for (list, owner) in &lists {
        all.extend(deck::entries(&document.tree(owner)?, list.name).filter_map(deck::id_of));
    }
    let mut free = (LOWEST_ID..=u32::MAX).filter(|id| !all.contains(id));
    let mut seen = Set::default();
    for (list, owner) in &lists {
        deck::edit(document, owner, |root| {
            for entry in root.member_mut(list.name).into_iter().flat_map(Element::elements_mut) {
                if !deck::id_of(entry).is_some_and(|id| seen.insert(id)) {
                    entry.set_first("id", &free.next().unwrap_or(LOWEST_ID).to_string());
                }
            }
        })?;
    }
    Ok(())
}

/// Drops the links to the layouts and masters that are not listed.
pub fn unlink_unlisted(document: &mut Parts) -> Result<(), OfficeError> {
    let mut lists = vec![(MASTERS, document.main().to_owned())];
    while let Some((list, owner)) = lists.pop() {
        let listed = list.parts(document, &owner)?;
        let is_unlisted =
            |link: &Link| link.is(list.kind) && !listed.iter().any(|part| link.part() == Some(part));
        if let Some(part) = document.get_mut(&owner) {
            part.links.retain(|link| !is_unlisted(link));
        }
        lists.extend(listed.into_iter().filter(|_| list.kind == MASTER).map(|master| (LAYOUTS, master)));
    }
    Ok(())
}
