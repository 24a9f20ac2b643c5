//! Resolves conflicts in a document: removes their comments, and puts in what was picked.

use super::comments::{self, COMMENT};
use super::find::{self, Found};
use super::revisions::Stamp;
use super::settle::settle;
use super::span::{self, Span, verdict_for};
use super::{hidden, markers, stories};
use crate::conflict::Pick;
use crate::hash::Set;
use crate::office::comment::{Comment, Start};
use crate::office::error::{OfficeError, Unresolvable};
use crate::office::ooxml::luggage;
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::word::document::Document;
use crate::office::ooxml::word::markup::ID;
use crate::office::ooxml::word::threads;
use crate::office::ooxml::word::tidy::{IdCounts, tidy};
use crate::office::tree::Element;
use crate::sides::{Role, Side};

/// `selected` holds positions in the list that [`find::conflicts`] gives.
pub fn resolve(package: &mut Parts, selected: &[usize], pick: Pick) -> Result<(), OfficeError> {
    let mut document = stories::read(package)?;
    let selected: Set<usize> = selected.iter().copied().collect();
    let (chosen, others): (Vec<_>, Vec<_>) = find::in_document(package, &document)
        .into_iter()
        .enumerate()
        .partition(|(index, _)| selected.contains(index));
    let chosen: Vec<Found> = chosen.into_iter().map(|(_, found)| found).collect();
    let switched =
        chosen.iter().filter_map(|found| hidden_side(found, pick).transpose()).collect::<Result<_, _>>()?;
    let (referred_to, id_counts) = (stories::references(&document), IdCounts::of(&document));

    remove_comment_marks(&mut document, &chosen);
    show_hidden_sides(package, &mut document, switched)?;
    let stamps: Set<&Stamp> = chosen.iter().filter_map(|found| found.stamp.as_ref()).collect();
    for story in document.stories_mut() {
        settle_changes(story, &stamps, pick)?;
    }
    stories::remove_orphans(&mut document, &referred_to);
    stories::refer_to_each_once(&mut document);
    tidy(&mut document, &id_counts);
    // There and back, which drops what the other parts say about the comments that are gone.
    threads::name_comments_by_id(&mut document);
    threads::name_comments_by_paragraph(&mut document);
    if find::in_document(package, &document).len() < others.len() {
        return Err(Unresolvable::OthersFirst.into());
    }
    comments::remove_parts_if_empty(package, &document);
    stories::write(package, document);
    Ok(())
}

/// The conflict's comment, if the pick is the side that only the comment holds.
fn hidden_side(found: &Found, pick: Pick) -> Result<Option<Comment>, Unresolvable> {
    let Some(comment) = found.conflict.comment.as_ref().filter(|_| !found.conflict.is_tracked()) else {
        return Ok(None);
    };
    let cause = comment.cause.clone();
    match (comment.shown, pick) {
        // A save has removed the names of all authors, so the conflict's changes cannot be told from others.
        _ if comment.tracked && found.stamp.is_none() => Err(Unresolvable::NotStored { cause }),
        (None, Pick::One(_) | Pick::Both(_)) => Ok(None),
        (Some(shown), Pick::One(role)) if role == shown.into() => Ok(None),
        (Some(_), Pick::One(_)) if !comment.switch.changes.is_empty() => Ok(Some(comment.clone())),
        (Some(_), Pick::One(_)) if comment.lost_its_switch => Err(Unresolvable::DroppedBySave { cause }),
        _ => Err(Unresolvable::NotStored { cause }),
    }
}

fn remove_comment_marks(document: &mut Document, chosen: &[Found]) {
    let ids: Set<&str> = chosen.iter().filter_map(|found| found.comment_id.as_deref()).collect();
    let mut is_chosen = |element: &Element| {
        markers::is_marker(element)
            && element.name.starts_with(COMMENT)
            && element.get(ID).is_some_and(|id| ids.contains(id))
    };
    for story in document.stories_mut() {
        markers::remove(story, &mut is_chosen);
    }
}

fn show_hidden_sides(
    package: &mut Parts,
    document: &mut Document,
    switched: Vec<Comment>,
) -> Result<(), Unresolvable> {
    // All subjects are found before any is changed, because a subject is known by what it says.
    let mut located = Vec::new();
    for mut comment in switched {
        let part = match comment.switch.route.as_ref().map(|route| &route.start) {
            Some(Start::Part(name)) => document.0.get_full(name),
            _ => None,
        };
        let Some((index, name, part)) = part else {
            return Err(Unresolvable::Outdated { cause: comment.cause });
        };
        luggage::unpack_links(package, name, &mut comment)?;
        located.push((index, hidden::subject(&part.tree, &comment)?, comment));
    }
    // From the end, so that the paths before stay true. An element is replaced after all is added beside it.
    let removes = |comment: &Comment| comment.switch.changes.iter().any(|change| change.removes());
    located.sort_by(|(_, a, first), (_, b, second)| a.cmp(b).then(removes(second).cmp(&removes(first))));
    for (part, subject, comment) in located.into_iter().rev() {
        hidden::show(&mut document.0[part].tree, &subject, &comment)?;
    }
    Ok(())
}

fn settle_changes(tree: &mut Element, stamps: &Set<&Stamp>, pick: Pick) -> Result<(), Unresolvable> {
    if !matches!(pick, Pick::One(_)) {
        let chosen = span::all_in(tree).into_iter().filter(|(stamp, _)| stamps.contains(stamp));
        let mut spans: Vec<Span> = chosen.map(|(_, span)| span).collect();
        spans.sort_by_key(Span::position);
        for span in spans.iter().rev() {
            match pick {
                Pick::Both(first) => span.put_both(tree, first),
                Pick::Text(text) => span.put_text(tree, text)?,
                Pick::One(_) => {}
            }
        }
    }
    // After both sides or a text, changes are left only in the second copies of drawings.
    let side = if pick == Pick::One(Role::Theirs) { Side::Theirs } else { Side::Ours };
    settle(tree, verdict_for(side), &|change| Stamp::of(change).is_some_and(|stamp| stamps.contains(&stamp)));
    Ok(())
}
