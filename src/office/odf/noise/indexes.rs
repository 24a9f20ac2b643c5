//! Tables of contents and other indexes. The office suite generates their entries, so an update is no edit.

use crate::hash;
use crate::office::counterparts::Search;
use crate::office::odf::markup::OdfElement;
use crate::office::report::{Notice, Report};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};
use crate::xml::text::unescaped;

const BODY: &str = "text:index-body";
/// The title is the one part of an index's body that merges as ordinary text.
const TITLE: &str = "text:index-title";

pub fn is_index(element: &Element) -> bool {
    matches!(
        &*element.name,
        "text:table-of-content"
            | "text:alphabetical-index"
            | "text:illustration-index"
            | "text:table-index"
            | "text:object-index"
            | "text:user-index"
            | "text:bibliography"
    )
}

struct Index {
    name: String,
    entries: Element,
    /// Nobody can type in a protected index.
    is_protected: bool,
}

impl Index {
    fn of(index: &Element) -> Index {
        let children = index.child(BODY).into_iter().flat_map(|body| &body.children);
        Index {
            name: unescaped(index.get("text:name").unwrap_or_default()).into_owned(),
            entries: Element::new(BODY).with_children(children.filter(|node| !node.is(TITLE)).cloned()),
            is_protected: index.get("text:protected") == Some("true"),
        }
    }

    /// The words of the entries, without the numbers of chapters and pages.
    fn wording(&self) -> String {
        self.entries.text().chars().filter(|character| character.is_alphabetic()).collect()
    }
}

/// The version whose entries all versions get. `None` leaves them to the engine.
fn version_to_keep(versions: &Three<Option<Index>>) -> Option<Role> {
    let base = versions.base.as_ref()?;
    let (Some(ours), Some(theirs)) = (&versions.ours, &versions.theirs) else {
        // One side removed the index. That the other updated it is no reason for a conflict.
        let is_generated = |side: &Index| side.is_protected || side.wording() == base.wording();
        return versions.iter().flatten().all(is_generated).then_some(Role::Base);
    };
    let all = Three { base, ours, theirs };
    if all.map(|index| index.entries.meaning()).winner_by(|a, b| a == b).is_some() {
        return None;
    }
    // An index that is not protected may have been typed in. So a side's own words in it must not be dropped.
    let fallback = theirs.is_protected.then_some(Side::Ours);
    all.map(Index::wording).winner_by(|a, b| a == b).or(fallback).map(Role::from)
}

pub fn keep_one(trees: &mut Three<Element>, report: &mut Report) {
    let search = Search {
        is_wanted: is_index,
        is_setting: |_| false,
        hash_of_setting: |_| 0,
        clues: |index, _| {
            vec![Some(hash::of((&index.name, index.get("text:name")))), Some(hash::of(&index.name))]
        },
    };
    let indexes = search.in_versions(trees);
    let mut found: Vec<_> = indexes.values(trees, Index::of).into_iter().collect();
    found.sort_by_key(|(number, _)| *number);
    for (number, versions) in found {
        let Some(role) = version_to_keep(&versions) else { continue };
        let Some(kept) = versions[role].as_ref().filter(|kept| !kept.entries.all().any(is_index)) else {
            continue;
        };
        for role in Role::ALL {
            indexes.edit(role, &mut trees[role], |own, index| {
                if let Some(body) = index.child_mut(BODY).filter(|_| own == number) {
                    let title: Vec<Node> = body.children.drain(..).filter(|node| node.is(TITLE)).collect();
                    body.children.extend(title.into_iter().chain(kept.entries.children.iter().cloned()));
                }
            });
        }
        if role != Role::Base {
            report.notices.push(Notice::IndexOutdated { name: kept.name.clone() });
        }
    }
}
