//! The steps of merging three presentations.

use super::deck::{self, COMMENTS, LAYOUT, MASTER, NOTES, NOTES_MASTER, SLIDE};
use super::marks::{self, Mark};
use super::{comments, layouts, page, presentation, tidy};
use crate::hash::Map;
use crate::office::comment::{Change, Comment};
use crate::office::error::OfficeError;
use crate::office::ooxml::application::Application;
use crate::office::ooxml::drawing::markup::words_of;
use crate::office::ooxml::drawing::shapes::ids::{NewIds, tree_of};
use crate::office::ooxml::drawing::shapes::shape::{all_members, placeholder_of};
use crate::office::ooxml::luggage;
use crate::office::ooxml::merge::Merge;
use crate::sides::{Role, Side, Three};

const HANDOUT_MASTER: &str = "handoutMaster";

pub fn merge(application: &dyn Application, merge: &mut Merge) -> Result<(), OfficeError> {
    let mut marks = Vec::new();
    presentation::merge(application, merge, &mut marks)?;
    let slides = deck::slides(&merge.result)?;
    let mut shape_ids: Map<String, Three<NewIds>> = Map::default();
    for slide in &slides {
        shape_ids.insert(slide.part.clone(), merge_page(merge, &slide.part, &mut marks)?);
        merge_notes(merge, &slide.part, &mut marks)?;
        layouts::choose(merge, &slide.part, &mut marks)?;
    }
    merge_masters(merge, &mut marks)?;
    comments::merge(merge, &slides, &shape_ids, &mut marks)?;
    tidy::remove_unlisted_slides(&mut merge.result)?;
    layouts::list_those_in_use(&mut merge.result)?;
    layouts::keep_edited(application, merge, &mut marks)?;
    layouts::make_ids_unique(&mut merge.result)?;
    settle_the_rest(merge);
    for Mark { part, comment } in &mut marks {
        comment.labels = merge.report.labels.clone();
        luggage::pack_links(merge, part, &mut comment.switch);
    }
    marks::place(&mut merge.result, marks)
}

fn merge_page(merge: &mut Merge, name: &str, marks: &mut Vec<Mark>) -> Result<Three<NewIds>, OfficeError> {
    let is_in_both = Side::BOTH.into_iter().all(|side| merge.inputs[side].get(name).is_some());
    if is_in_both && merge.is_changed_by_both(name) {
        page::merge(merge, name, marks)
    } else {
        Ok(Three::default())
    }
}

fn merge_notes(merge: &mut Merge, slide: &str, marks: &mut Vec<Mark>) -> Result<(), OfficeError> {
    let Some(name) = merge.result.related(slide, NOTES).map(str::to_owned) else { return Ok(()) };
    merge_page(merge, &name, marks)?;
    let has_removed =
        |side: &Side| merge.inputs[*side].get(slide).is_some() && merge.inputs[*side].get(&name).is_none();
    let Some(remover) =
        Side::BOTH.into_iter().find(has_removed).filter(|_| merge.inputs.base.get(&name).is_some())
    else {
        return Ok(());
    };
    let words = merge
        .inputs
        .each_ref()
        .map(|document| Some(document.tree(&name).map_or_else(|_| String::new(), |notes| words_of(&notes))));
    let editor = remover.other();
    if words[editor] == words.base
        || words[editor] == words[remover]
        || merge.options.favor == Some(remover.into())
    {
        merge.result.remove(&name);
        return Ok(());
    }
    merge.settle(&name);
    // Removing notes that say nothing deletes nothing.
    if merge.options.favor.is_none() && words.base != words[remover] {
        let shown = merge.result.get(&name).map(|part| luggage::digest(&part.content)).unwrap_or_default();
        let cause = "one side deleted the notes of this slide, and the other changed them";
        let comment = Comment { shown: Some(editor), sides: words, ..Comment::new(cause) };
        marks.push(Mark::new(slide, comment.switched_by([Change::Stowed { shown, other: String::new() }])));
    }
    Ok(())
}

fn related(merge: &Merge, owner: &str, kind: &str) -> Vec<String> {
    merge.result.all_related(owner, kind).map(str::to_owned).collect()
}

fn merge_masters(merge: &mut Merge, marks: &mut Vec<Mark>) -> Result<(), OfficeError> {
    let main = merge.result.main().to_owned();
    for master in related(merge, &main, MASTER) {
        for name in related(merge, &master, LAYOUT).into_iter().chain([master]) {
            merge_page(merge, &name, marks)?;
        }
    }
    for name in [NOTES_MASTER, HANDOUT_MASTER]
        .into_iter()
        .flat_map(|kind| related(merge, &main, kind))
        .collect::<Vec<_>>()
    {
        if merge.inputs.base.get(&name).is_none() && is_as_generated(merge, &name, Role::Theirs) {
            for part in related(merge, &name, "theme").into_iter().chain([name]) {
                merge.settle(&part);
            }
        } else {
            merge_page(merge, &name, marks)?;
        }
    }
    Ok(())
}

/// The first notes make a program add a master for them. Each has its own, and nobody chose it.
fn is_as_generated(merge: &Merge, master: &str, role: Role) -> bool {
    merge.inputs[role].tree(master).is_ok_and(|page| {
        tree_of(&page).into_iter().flat_map(all_members).all(|shape| placeholder_of(shape).is_some())
            && deck::words_in_placeholders(&page, &["hdr", "ftr"]).trim().is_empty()
    })
}

/// Whether a page or its comments stay is decided by now, so the package layer has nothing to add.
fn settle_the_rest(merge: &mut Merge) {
    let links = merge.inputs.iter().flat_map(|document| document.iter()).flat_map(|(_, part)| &part.links);
    let decided =
        links.filter(|link| [SLIDE, NOTES, COMMENTS, LAYOUT, MASTER, NOTES_MASTER].contains(&link.kind()));
    for name in Vec::from_iter(decided.filter_map(|link| link.part()).map(str::to_owned)) {
        merge.settle(&name);
    }
}
