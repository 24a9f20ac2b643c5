//! Turns conflicts into comments, and puts each on the slide that it concerns.

mod deck_wide;
pub mod route;
mod settle;
mod wording;

use std::collections::BTreeMap;

pub use deck_wide::{about_listed, about_running_order, about_section_name};

use super::comment_parts;
use super::deck::{self, COMMENTS, LAYOUT, NOTES};
use crate::hash::Set;
use crate::office::comment::{Change, Comment, Start};
use crate::office::error::{OfficeError, Refusal};
use crate::office::ooxml::drawing::meaning::is_same;
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;

/// A conflict whose comment is not on a slide yet.
pub struct Mark {
    /// The part that it is about.
    pub part: String,
    pub comment: Comment,
}

impl Mark {
    pub fn new(part: &str, comment: Comment) -> Mark {
        Mark { part: part.to_owned(), comment }
    }
}

/// The root of a merged part, without its conflicts. `merged` is a nameless element that holds the root.
pub fn settle(merge: &Merge, part: &str, merged: Element, marks: &mut Vec<Mark>) -> Result<Element, Refusal> {
    let mut root =
        deck::root(&merged).filter(|root| root.conflict().is_none()).ok_or(Refusal::BodyContested)?.clone();
    if let Some(role) = merge.options.favor {
        settle::for_role(role, &mut root);
        return Ok(root);
    }
    for mut comment in settle::into_comments(&mut root) {
        comment.switch.prefixes = prefixes_for(&comment.switch.changes, &root);
        marks.push(Mark::new(part, comment));
    }
    Ok(root)
}

/// Those of the root's declarations that the XML of the changes may need, and that a page need not have.
fn prefixes_for(changes: &[Change], root: &Element) -> BTreeMap<String, String> {
    let xml = String::from_iter(changes.iter().filter_map(Change::xml));
    let is_used =
        |prefix: &str| xml.contains(&format!("{prefix}:")) || xml.contains(&format!("\"{prefix}\""));
    let declared =
        root.attributes().filter_map(|(name, namespace)| Some((name.strip_prefix("xmlns:")?, namespace)));
    let needed = declared.filter(|(prefix, _)| !["a", "p"].contains(prefix) && is_used(prefix));
    needed.map(|(prefix, namespace)| (prefix.to_owned(), namespace.to_owned())).collect()
}

/// Puts a merged root into the result. If it means the same as that of our `tree`, the part keeps our bytes.
pub fn store(merge: &mut Merge, part: &str, tree: &Element, root: Element) {
    let is_ours = merge
        .inputs
        .ours
        .tree(part)
        .is_ok_and(|ours| deck::root(&ours).is_some_and(|ours| is_same(&[ours], &[&root])));
    if let Some(content) = merge.contents(part).ours.filter(|_| is_ours) {
        merge.result.set(part, content);
        return merge.settle(part);
    }
    let mut tree = tree.clone();
    if let Some(old) = deck::root_mut(&mut tree) {
        *old = root;
    }
    merge.set(part, tree);
}

/// Whether taking the other side deletes the slide on which the comment stands.
pub fn deletes_slide(comment: &Comment) -> bool {
    comment.switch.route.is_none() && comment.switch.changes.iter().any(Change::removes)
}

/// A conflict about a layout goes to the first slide that has it. One about no slide goes to the first that is
/// sure to stay.
pub fn place(document: &mut Parts, marks: Vec<Mark>) -> Result<(), OfficeError> {
    if marks.is_empty() {
        return Ok(());
    }
    let slides = deck::slides(document)?;
    let earlier = comment_parts::find(document)?
        .into_iter()
        .filter(|found| deletes_slide(&found.comment))
        .map(|found| found.slide);
    let new = marks.iter().filter(|mark| deletes_slide(&mark.comment)).map(|mark| mark.part.clone());
    let contested: Set<String> = earlier.chain(new).collect();
    let sure = || slides.iter().enumerate().filter(|(_, slide)| !contested.contains(&slide.part));
    let mut by_slide: BTreeMap<usize, Vec<Comment>> = BTreeMap::new();
    for Mark { part, mut comment } in marks {
        let kind_of = |slide: &str| match document.links(slide).iter().find(|link| link.part() == Some(&part))
        {
            _ if slide == part => Some(""),
            link => link.map(|link| link.kind()).filter(|kind| [NOTES, COMMENTS].contains(kind)),
        };
        let own = slides.iter().enumerate().find_map(|(index, slide)| Some((index, kind_of(&slide.part)?)));
        let user = || {
            sure().find(|(_, slide)| document.related(&slide.part, LAYOUT) == Some(&part)).or(sure().next())
        };
        let (index, start) = own.unwrap_or_else(|| (user().map_or(0, |(index, _)| index), &part));
        if let Some(route) = &mut comment.switch.route {
            route.start = Start::Part(start.to_owned());
        }
        if start == NOTES {
            comment.cause += " (in the notes)";
        } else if own.is_none() && part != document.main() {
            let name = deck::name_of(&document.tree(&part)?);
            comment.cause += &name
                .map_or_else(|| " (on a master)".to_owned(), |name| format!(" (on the layout \"{name}\")"));
        }
        by_slide.entry(index).or_default().push(comment);
    }
    for (index, comments) in by_slide {
        comment_parts::add(document, slides.get(index).ok_or(Refusal::BodyContested)?, &comments)?;
    }
    Ok(())
}
