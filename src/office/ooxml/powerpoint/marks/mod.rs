//! Turns conflicts into comments, and puts each on the slide that it concerns.

pub mod route;
mod settle;
mod wording;

use std::collections::BTreeMap;

use self::route::Child;
use super::comment_parts;
use super::deck::{self, COMMENTS, LAYOUT, NOTES};
use super::running_order::{is_section, key_of};
use crate::hash::{Map, Set};
use crate::office::comment::{Change, Comment, Route, Start, Step};
use crate::office::error::{OfficeError, Refusal};
use crate::office::ooxml::drawing::markup::words_of;
use crate::office::ooxml::drawing::meaning::is_same;
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;
use crate::sides::{Side, Three};
use crate::xml::text::unescaped;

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
        let xml = String::from_iter(comment.switch.changes.iter().filter_map(Change::xml));
        let prefixes =
            root.attributes().filter_map(|(name, namespace)| Some((name.strip_prefix("xmlns:")?, namespace)));
        let needed = prefixes.filter(|(prefix, _)| {
            !["a", "p"].contains(prefix) && xml.contains(&format!("{prefix}:"))
                || xml.contains(&format!("\"{prefix}\""))
        });
        comment.switch.prefixes =
            needed.map(|(prefix, namespace)| (prefix.to_owned(), namespace.to_owned())).collect();
        marks.push(Mark::new(part, comment));
    }
    Ok(root)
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

fn route_to(steps: Vec<Step>) -> Option<Route> {
    Some(Route { start: Start::Part(String::new()), steps })
}

/// The entries of a running order, as routes know them.
pub fn entries_as_children(document: &Parts, entries: &[Element]) -> Result<Vec<Child>, OfficeError> {
    let child = |entry: &Element| {
        let words = match deck::part_of(document, document.main(), entry) {
            Some(slide) => words_of(&document.tree(slide)?),
            None => String::new(),
        };
        Ok(Child { words, is_renumbered: !is_section(entry), ..Child::of(entry, &Element::default()) })
    };
    entries.iter().map(child).collect()
}

pub fn about_running_order(document: &Parts, orders: &Three<Vec<Element>>) -> Result<Comment, OfficeError> {
    let children = entries_as_children(document, &orders.ours)?;
    let positions: Map<&str, usize> =
        orders.ours.iter().enumerate().map(|(index, entry)| (key_of(entry), index)).collect();
    let steps =
        orders.theirs.iter().filter_map(|entry| route::step_to(&children, *positions.get(key_of(entry))?));
    let slides = orders.ours.iter().filter(|entry| !is_section(entry));
    let numbers: Map<&str, usize> = slides.map(key_of).zip(1..).collect();
    let sides = orders.each_ref().map(|order| {
        let numbers = order.iter().filter_map(|entry| numbers.get(key_of(entry))).map(usize::to_string);
        Some(format!("slides {}", numbers.collect::<Vec<_>>().join(", ")))
    });
    let comment = Comment { sides, ..Comment::keeping_ours("both sides changed the order of the slides") };
    Ok(comment.switched_by([Change::Order(steps.collect())]))
}

pub fn about_section_name(versions: Three<&Element>) -> Comment {
    let sides = versions.map(|section| section.get("name").map(|name| unescaped(name).into_owned()));
    let change =
        Change::Attribute { name: "name".to_owned(), value: versions.theirs.get("name").map(str::to_owned) };
    let mut comment =
        Comment { sides, ..Comment::keeping_ours("both sides renamed a section") }.switched_by([change]);
    let section = Child::of(versions.ours, &Element::default());
    comment.switch.route = route_to(route::step_to(&[section], 0).into_iter().collect());
    comment
}

/// For a layout or a master that the `keeper` changed and the other side deleted. The `owner` lists it.
pub fn about_listed(document: &Parts, owner: &str, part: &str, keeper: Side) -> Result<Comment, OfficeError> {
    let thing = deck::name_of(&document.tree(part)?)
        .map_or_else(|| "a master or layout".to_owned(), |name| format!("the layout \"{name}\""));
    let cause = format!("one side deleted {thing}, and the other changed it");
    let mut comment = Comment { shown: Some(keeper), ..Comment::new(&cause) };
    let tree = document.tree(owner)?;
    let root = deck::root(&tree).ok_or(Refusal::BodyContested)?;
    let path = root.elements().enumerate().find_map(|(outer, list)| {
        Some([outer, list.elements().position(|entry| deck::part_of(document, owner, entry) == Some(part))?])
    });
    comment.switch.route = path.and_then(|path| route_to(route::steps_along(root, &path)));
    Ok(comment.switched_by(path.map(|_| Change::Replace { xml: String::new(), following: 0 })))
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
            comment.cause += " in the notes";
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
