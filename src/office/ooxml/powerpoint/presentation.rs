//! Merges the main part of a presentation, which lists its slides, masters, fonts and custom shows.

use super::deck::{self, LINK};
use super::marks::{self, Mark};
use super::running_order;
use super::slides::{self, SlideIds, Slides};
use crate::hash::{self, Map, Set};
use crate::office::error::{OfficeError, Refusal};
use crate::office::ooxml::application::Application;
use crate::office::ooxml::drawing::identity::{Numbered, deal_ids};
use crate::office::ooxml::drawing::lists::{self, KeyOf};
use crate::office::ooxml::drawing::markup::DrawingElement;
use crate::office::ooxml::drawing::properties::{Occupants, merge_slot};
use crate::office::ooxml::merge::Merge;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

const SHOWS: &str = "custShowLst";
/// A link to a custom show starts like this, and goes on with the show's id.
const SHOW_ACTION: &str = "ppaction://customshow?id=";

pub fn merge(
    application: &dyn Application,
    merge: &mut Merge,
    marks: &mut Vec<Mark>,
) -> Result<(), OfficeError> {
    let name = merge.result.main().to_owned();
    let trees = merge.trees(&name)?.map(Option::unwrap_or_default);
    let mut roots = trees
        .each_ref()
        .map(|tree| deck::root(tree).cloned().ok_or(Refusal::BodyContested))
        .transpose()
        .map_err(|(_, why)| why)?;
    let mut entries = Three::from_fn(|role| running_order::take(&mut roots[role]));
    let slide_ids = slides::align_ids(&mut entries);
    let show_ids = align_shows(&mut roots);
    follow_ids(merge, &slide_ids, &show_ids)?;

    let in_shows = roots.each_ref().map(|root| {
        root.member(SHOWS)
            .into_iter()
            .flat_map(Element::all)
            .filter_map(|own| own.get(LINK))
            .map(str::to_owned)
            .collect()
    });
    let entries = Slides { application, merge, marks, in_shows }.merge(&entries)?;
    let merged = merge_slot(&roots.each_ref().map(|root| vec![root]), &merge_list);
    let mut root = marks::settle(merge, &name, Element::default().with_children(merged), marks)?;
    running_order::put(&mut root, entries);
    marks::store(merge, &name, &trees.ours, root);
    Ok(())
}

fn merge_list(slot: &Occupants) -> Option<Vec<Node>> {
    let key_of: KeyOf = match slot.ours.first().or(slot.theirs.first())?.local() {
        "sldMasterIdLst" | "sldLst" => |entry| entry.get(LINK).map(hash::of),
        "embeddedFontLst" => |entry| entry.member("font")?.get("typeface").map(hash::of),
        SHOWS => |entry| entry.get("id").map(hash::of),
        _ => return None,
    };
    let is_required = |list: &&&Element| list.local() == "sldLst";
    let merged = lists::merge(slot, key_of, &merge_list)?;
    match slot.ours.first().filter(is_required) {
        Some(list) if merged.is_empty() => Some(vec![list.shell().into()]),
        _ => Some(merged),
    }
}

/// A custom show of the base is known by its id, and a new one by its name.
fn align_shows(roots: &mut Three<Element>) -> Three<Map<u32, u32>> {
    let old: Set<u32> =
        roots.base.member(SHOWS).into_iter().flat_map(Element::elements).filter_map(deck::id_of).collect();
    let key_of = |show: &Element| {
        deck::id_of(show).filter(|id| old.contains(id)).map_or_else(|| hash::of(show.get("name")), hash::of)
    };
    let shows = roots.each_ref().map(|root| {
        let shows = root.member(SHOWS).into_iter().flat_map(Element::elements);
        shows.map(|show| Numbered { key: key_of(show), id: deck::id_of(show) }).collect()
    });
    let ids = deal_ids(&shows, None, 0);
    Three::from_fn(|role| {
        let mut new_ids = Map::default();
        for show in roots[role].member_mut(SHOWS).into_iter().flat_map(Element::elements_mut) {
            if let Some((old, &new)) =
                deck::id_of(show).zip(ids.get(&key_of(show))).filter(|(old, new)| old != *new)
            {
                new_ids.insert(old, new);
                show.set("id", &new.to_string());
            }
        }
        new_ids
    })
}

/// Makes the zooms, comments and links of the inputs name slides and shows by their new ids.
fn follow_ids(
    merge: &mut Merge,
    slide_ids: &SlideIds,
    show_ids: &Three<Map<u32, u32>>,
) -> Result<(), OfficeError> {
    for role in
        Role::ALL.into_iter().filter(|&role| !slide_ids[role].is_empty() || !show_ids[role].is_empty())
    {
        let document = &merge.inputs[role];
        let has = |content: &[u8], sign: &str| memchr::memmem::find(content, sign.as_bytes()).is_some();
        let refers = |content: &[u8]| {
            [" sldId=", SHOW_ACTION, ":custShow "].into_iter().any(|sign| has(content, sign))
        };
        let parts = document.iter().filter(|(name, part)| {
            *name != document.main() && part.content_type.ends_with("xml") && refers(&part.content)
        });
        for name in Vec::from_iter(parts.map(|(name, _)| name.to_owned())) {
            deck::edit(&mut merge.inputs[role], &name, |root| {
                root.walk(&mut |element| follow(element, &slide_ids[role], &show_ids[role]));
            })?;
            let contents = merge.contents(&name);
            let is_theirs =
                contents.ours.is_none() || (contents.ours == contents.base && contents.theirs.is_some());
            if let Some(content) = if is_theirs { contents.theirs } else { contents.ours } {
                merge.result.set(&name, content);
            }
        }
    }
    Ok(())
}

fn follow(element: &mut Element, slide_ids: &Map<u32, u32>, show_ids: &Map<u32, u32>) {
    let new_id = |ids: &Map<u32, u32>, old: &str| ids.get(&old.parse().ok()?).map(u32::to_string);
    let is_show = element.local() == "custShow";
    element.change_values(|name, value| match name {
        "sldId" => new_id(slide_ids, value),
        "id" if is_show => new_id(show_ids, value),
        "action" => {
            let tail = value.strip_prefix(SHOW_ACTION)?;
            let (id, rest) = tail.split_at(tail.find('&').unwrap_or(tail.len()));
            Some(format!("{SHOW_ACTION}{}{rest}", new_id(show_ids, id)?))
        }
        _ => None,
    });
}
