//! The comments for conflicts about the presentation as a whole: its running order, and its layouts.

use super::route;
use crate::hash::Map;
use crate::office::comment::{Change, Comment};
use crate::office::error::OfficeError;
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::powerpoint::deck;
use crate::office::ooxml::powerpoint::running_order::{is_section, key_of};
use crate::office::tree::Element;
use crate::office::tree::path::paths_of;
use crate::sides::{Side, Three};
use crate::xml::text::unescaped;

/// The document shows our order, and the comment gives the slides the numbers that they have there.
pub fn about_running_order(document: &Parts, orders: &Three<Vec<Element>>) -> Result<Comment, OfficeError> {
    let positions: Map<&str, usize> = orders.ours.iter().map(key_of).zip(0..).collect();
    let wanted = orders.theirs.iter().filter_map(|entry| positions.get(key_of(entry)).copied());
    let change = route::ordering(&route::stand_in_for(document, &orders.ours)?, wanted);
    let slides = orders.ours.iter().filter(|entry| !is_section(entry));
    let numbers: Map<&str, usize> = slides.map(key_of).zip(1..).collect();
    let in_words = |entry: &Element| match numbers.get(key_of(entry)) {
        Some(number) => number.to_string(),
        None => format!("[{}]", unescaped(entry.get("name").unwrap_or_default())),
    };
    let sides = orders.each_ref().map(|order| Some(Vec::from_iter(order.iter().map(in_words)).join(" ")));
    Ok(Comment { sides, ..Comment::keeping_ours("both sides changed the order of the slides") }
        .switched_by([change]))
}

pub fn about_section_name(document: &Parts, versions: Three<&Element>) -> Result<Comment, OfficeError> {
    let sides = versions.map(|section| section.get("name").map(|name| unescaped(name).into_owned()));
    let comment = Comment { sides, ..Comment::keeping_ours("both sides renamed a section") };
    let mut comment = comment.switched_by(Change::of_attributes(versions.ours, versions.theirs));
    let stand_in = route::stand_in_for(document, std::slice::from_ref(versions.ours))?;
    comment.switch.route = Some(route::to(&stand_in, &[0], &[]));
    Ok(comment)
}

/// For a layout or a master that the `keeper` changed and the other side deleted. The `owner` lists it.
pub fn about_listed(document: &Parts, owner: &str, part: &str, keeper: Side) -> Result<Comment, OfficeError> {
    let name = deck::name_of(&document.tree(part)?);
    let thing = name.map_or_else(|| "a master or layout".to_owned(), |name| format!("the layout \"{name}\""));
    let cause = format!("one side deleted {thing}, and the other changed it");
    let mut comment = Comment { shown: Some(keeper), ..Comment::new(&cause) };
    if let Some(root) = deck::root(&document.tree(owner)?)
        && let Some(path) = paths_of(root, |entry| deck::part_of(document, owner, entry) == Some(part)).pop()
    {
        comment.switch.changes.push(Change::Replace { xml: String::new(), following: 0 });
        comment.switch.route = Some(route::to(root, &path, &comment.switch.changes));
    }
    Ok(comment)
}
