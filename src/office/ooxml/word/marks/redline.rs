//! Writes the differences between two documents as tracked changes in the newer one.

use super::likeness::hold_the_same;
use super::revisions::is_revision;
use super::settle::{Verdict, settle, settled};
use super::stories;
use super::track::{End, Purpose, track};
use crate::hash::{Map, Set};
use crate::office::error::OfficeError;
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::Link;
use crate::office::ooxml::word::document::{Document, Kind, Part};
use crate::office::ooxml::word::free_ids::FreeIds;
use crate::office::ooxml::word::ids;
use crate::office::ooxml::word::markup::ID;
use crate::office::ooxml::word::meaning::meaning;
use crate::office::ooxml::word::properties::key_attribute;
use crate::office::ooxml::word::tidy::{IdCounts, tidy};
use crate::office::ooxml::word::{definitions, notes, threads};
use crate::office::report::Notice;
use crate::office::tracking::Untracked;
use crate::office::tree::Element;

/// The kinds of links to what a drawing shows.
const SHOWN_PARTS: [&str; 5] = ["image", "chart", "diagramData", "oleObject", "package"];

/// The base of the merge is the old document, and ours is the new.
pub fn redline(merge: &mut Merge) -> Result<(), OfficeError> {
    let mut inputs = Document::read_three(merge)?;
    let id_counts = IdCounts::of(&inputs.ours);
    ids::share(&mut inputs);
    let (mut old, mut new) = (std::mem::take(&mut inputs.base), std::mem::take(&mut inputs.ours));
    let mut untracked = changed_definitions(&old, &new);
    untracked.extend(has_changed_object(merge, &new).then_some(Untracked::Objects));
    accept_changes_settled_since(&mut old, &new);
    let mut free_ids = stories::free_ids(old.stories().chain(new.stories()));
    threads::name_comments_by_id(&mut new);
    for document in [&mut old, &mut new] {
        attach_notes(document);
    }

    for (name, part) in
        new.0.iter_mut().filter(|(_, part)| matches!(part.kind, Kind::Main | Kind::HeaderOrFooter))
    {
        let old_text = old.0.get_mut(name).and_then(|old| text_in(&mut old.tree));
        if let Some(text) = text_in(&mut part.tree) {
            untracked.extend(track_text(old_text.as_deref(), text, &mut free_ids));
        }
    }
    // What is deleted may need the notes, lists or headers that only the old document has.
    for (name, Part { kind, tree }) in old.0 {
        if kind.has_paragraphs() || matches!(kind, Kind::Styles | Kind::Numbering) {
            new.0.entry(name).or_insert(Part { kind, tree });
        }
    }
    notes::detach(&mut new);
    stories::refer_to_each_once(&mut new);
    definitions::restore_used(&mut new, &inputs);
    tidy(&mut new, &id_counts);
    threads::name_comments_by_paragraph(&mut new);
    for (name, part) in new.0 {
        merge.set(&name, part.tree);
    }
    merge.report.notices.extend(untracked.into_iter().map(Notice::Untracked));
    Ok(())
}

/// The element that holds the blocks of the body, a header or a footer.
fn text_in(tree: &mut Element) -> Option<&mut Element> {
    tree.find_mut(&|element| matches!(&*element.name, "w:body" | "w:hdr" | "w:ftr"))
}

/// A note is then compared as part of its reference, whose number says nothing.
fn attach_notes(document: &mut Document) {
    notes::attach(document);
    for story in document.stories_mut() {
        story.walk(&mut |reference| {
            if reference.child("w:footnote").or(reference.child("w:endnote")).is_some() {
                reference.remove(ID);
            }
        });
    }
}

/// The old document's tracked changes that the new one no longer has are no longer open. The old document is
/// compared as it read with them.
fn accept_changes_settled_since(old: &mut Document, new: &Document) {
    fn origin(revision: &Element) -> [Option<&str>; 2] {
        ["w:author", "w:date"].map(|name| revision.get(name))
    }
    let still_open: Set<_> =
        new.stories().flat_map(Element::all).filter(|own| is_revision(own)).map(origin).collect();
    for story in old.stories_mut() {
        settle(story, Verdict::Accept, &|revision| !still_open.contains(&origin(revision)));
    }
}

fn track_text(old: Option<&Element>, text: &mut Element, ids: &mut FreeIds) -> Option<Untracked> {
    let [old_blocks, new_blocks] =
        [old, Some(text)].map(|own| own.into_iter().flat_map(Element::elements).collect::<Vec<_>>());
    let tracked = track(&old_blocks, &new_blocks, End::NoParagraph, &Purpose::Redline, ids);
    let gives = |verdict, version: &Element| {
        hold_the_same(settled(&tracked, verdict, &|_| true), settled(&version.children, verdict, &|_| true))
    };
    let is_exact = gives(Verdict::Accept, text) && old.is_none_or(|old| gives(Verdict::Reject, old));
    text.children = tracked;
    (!is_exact).then_some(Untracked::Layout)
}

fn changed_definitions(old: &Document, new: &Document) -> Vec<Untracked> {
    let differ = |kind: Kind| {
        fn key(entry: &Element) -> Option<(&str, &str)> {
            Some((&entry.name, entry.get(key_attribute(&entry.name)?)?))
        }
        let before: Map<_, &Element> =
            old.entries(kind).filter_map(|entry| Some((key(entry)?, entry))).collect();
        new.entries(kind).any(|entry| {
            key(entry)
                .and_then(|key| before.get(&key))
                .is_some_and(|before| meaning(before) != meaning(entry))
        })
    };
    let kinds = [
        (Kind::Styles, Untracked::Styles),
        (Kind::Numbering, Untracked::Styles),
        (Kind::Comments, Untracked::Comments),
    ];
    kinds.into_iter().filter(|(kind, _)| differ(*kind)).map(|(_, untracked)| untracked).collect()
}

fn has_changed_object(merge: &Merge, new: &Document) -> bool {
    let links = new.0.keys().flat_map(|name| merge.inputs.ours.links(name));
    let mut parts = links.filter(|link| SHOWN_PARTS.contains(&link.kind())).filter_map(Link::part);
    parts.any(|name| {
        let contents = merge.contents(name);
        contents.base.is_some() && contents.base != contents.ours
    })
}
