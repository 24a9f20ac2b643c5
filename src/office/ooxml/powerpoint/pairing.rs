//! Finds the same slide, layout or master in the three versions.

use std::collections::BTreeMap;

use super::deck::{self, LAYOUT, LINK, MASTER, NOTES, SLIDE};
use crate::hash::{self, Map, Set};
use crate::office::error::OfficeError;
use crate::office::ooxml::application::{Family, Pairing};
use crate::office::ooxml::drawing::identity::{self, Portrait};
use crate::office::ooxml::drawing::markup::{DrawingElement, words_of};
use crate::office::ooxml::drawing::meaning::substance;
use crate::office::ooxml::drawing::shapes::ids::tree_of;
use crate::office::ooxml::drawing::shapes::shape::{all_members, frame_of, position_in};
use crate::office::ooxml::package::{Link, Parts};
use crate::rules::Features;
use crate::sides::{Role, Three};

/// With fewer words than this, an edit of a slide cannot be told from a replacement.
const MIN_WORDS: usize = 2;
/// A slide is still the same slide if this percentage of its words is left.
const SAME_SLIDE_PERCENT: u32 = 25;

/// The members of a family in one version, in the order in which their owner lists them.
#[derive(Default)]
struct Listed {
    /// The index of each in the family.
    members: Vec<usize>,
    portraits: Vec<Portrait>,
}

pub fn pair(family: &Family) -> Result<Option<Vec<Pairing>>, OfficeError> {
    let list = match family.kind {
        SLIDE => "sldIdLst",
        LAYOUT => "sldLayoutIdLst",
        MASTER => "sldMasterIdLst",
        _ => return Ok(None),
    };
    let (mut members, mut portraits) = (Three::<Vec<usize>>::default(), Three::<Vec<Portrait>>::default());
    for role in Role::ALL {
        Listed { members: members[role], portraits: portraits[role] } =
            listed(family, role, list).map_err(|error| OfficeError::Input(role, error.into()))?;
    }
    let numbers = identity::numbers(&portraits);
    let mut pairings = BTreeMap::<usize, Pairing>::new();
    for role in Role::ALL {
        for (&number, &member) in numbers[role].iter().zip(&members[role]) {
            pairings.entry(number).or_default()[role] = Some(member);
        }
    }
    Ok(Some(pairings.into_values().collect()))
}

fn listed(family: &Family, role: Role, list: &str) -> Result<Listed, OfficeError> {
    let mut listed = Listed::default();
    let Some(owner) = family.owner[role] else { return Ok(listed) };
    let document = family.documents[role];
    let mut unlisted: Map<&str, (usize, &Link)> =
        family.members[role].iter().enumerate().map(|(index, &link)| (&*link.id, (index, link))).collect();
    for entry in deck::entries(&document.tree(owner)?, list) {
        if let Some((index, link)) = entry.get(LINK).and_then(|id| unlisted.remove(id))
            && let Some(name) = link.part()
        {
            listed.members.push(index);
            listed
                .portraits
                .push(Portrait { id: deck::id_of(entry), ..portrait(document, name, family.kind)? });
        }
    }
    Ok(listed)
}

fn portrait(document: &Parts, name: &str, kind: &str) -> Result<Portrait, OfficeError> {
    let page = document.tree(name)?;
    let text = words_of(&page);
    let shapes = tree_of(&page).into_iter().flat_map(all_members);
    let positions: Vec<_> = shapes.map(|shape| position_in(frame_of(shape)?, "off")).collect();
    let pictures = document.all_related(name, "image").filter_map(|picture| document.get(picture));
    let pictures = pictures.map(|picture| hash::of(&*picture.content)).fold(0, u64::wrapping_add);
    let common = Portrait {
        id: None,
        kind: 0,
        creation: deck::creation_id(&page).map(hash::of),
        details: None,
        content: Some(hash::of((&text, &positions, pictures))),
        label: Some(0),
        role: None,
        strong_hints: Vec::new(),
        weak_hints: Vec::new(),
        words: Features::default(),
    };
    let present = |words: &str| (!words.is_empty()).then(|| hash::of(words));
    Ok(match kind {
        SLIDE => Portrait {
            details: Some(hash::of((common.content, substance(&page), notes_of(document, name)?))),
            // Two slides with nothing on them are not the same slide for that.
            content: common.content.filter(|_| !text.is_empty() || positions.iter().any(Option::is_some)),
            strong_hints: vec![present(&text)],
            weak_hints: vec![present(&deck::title_of(&page)), (pictures != 0).then_some(pictures)],
            words: Features::of_text(&text),
            ..common
        },
        // A renamed layout counts as a new one. The old one comes back if it is still needed.
        LAYOUT => {
            let kind = hash::of((deck::name_of(&page), deck::root(&page).and_then(|root| root.get("type"))));
            Portrait { kind, strong_hints: vec![Some(kind)], ..common }
        }
        _ => {
            let theme = document.related(name, "theme").map(|theme| document.tree(theme)).transpose()?;
            let theme_name = theme.as_ref().and_then(deck::root).and_then(|root| root.get("name"));
            Portrait { strong_hints: vec![theme_name.map(hash::of)], ..common }
        }
    })
}

fn notes_of(document: &Parts, slide: &str) -> Result<String, OfficeError> {
    document
        .related(slide, NOTES)
        .map_or_else(|| Ok(String::new()), |notes| Ok(words_of(&document.tree(notes)?)))
}

/// Without creation ids, a new slide in the place of an old one is paired with it. Only its words tell them apart.
pub fn is_replaced(base: &Parts, side: &Parts, slide: &str) -> Result<bool, OfficeError> {
    if base.get(slide).zip(side.get(slide)).is_none_or(|(old, new)| old.content == new.content) {
        return Ok(false);
    }
    let (old, new) = (base.tree(slide)?, side.tree(slide)?);
    let [old_words, new_words] = [&old, &new].map(|page| Features::of_text(&words_of(page)));
    let old_lines: Set<String> = old.lines().into_iter().filter(|line| !line.is_empty()).collect();
    Ok(deck::creation_id(&old).zip(deck::creation_id(&new)).is_none()
        && old_words.len() >= MIN_WORDS
        && old_words.containment(&new_words) < SAME_SLIDE_PERCENT
        && new.lines().iter().all(|line| !old_lines.contains(line)))
}
