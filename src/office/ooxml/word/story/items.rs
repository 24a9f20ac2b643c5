//! Keeps a new item in the list to which it was added.
//!
//! A list is no element, only paragraphs with the same `w:numId`. To turn bullets into numbers, or to start the count
//! anew, Word gives them another id. An item that the other side has added among them must get that too.

use crate::hash::{Map, Set};
use crate::office::ooxml::word::markup::{PARAGRAPH, VALUE, list_of, shown, text};
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// The lists of the paragraphs of one version, by their words. It is `None` for words that several lists have.
type Lists<'a> = Map<String, Option<&'a str>>;

fn lists_by_words(story: &Element) -> Lists<'_> {
    let mut lists = Lists::default();
    for (item, list) in shown(story).filter_map(|item| Some((item, list_of(item)?))) {
        let known = lists.entry(text(item)).or_insert(Some(list));
        *known = known.filter(|known| *known == list);
    }
    lists
}

pub fn follow_neighbours(merged: &mut Element, stories: &Three<Element>) {
    let lists = stories.each_ref().map(lists_by_words);
    // The lists in which the other side has left an item that this side no longer has word for word. What looks like
    // a new item may be that one.
    let may_be_edited = Side::BOTH.map(|side| {
        let gone = lists.base.iter().filter(|(words, _)| !lists[side].contains_key(*words));
        gone.filter(|&(words, list)| lists[side.other()].get(words) == Some(list))
            .filter_map(|(_, list)| *list)
            .collect()
    });
    merged.walk(&mut |parent| {
        let mut blocks = Vec::from_iter(parent.elements_mut().filter(|block| block.name == PARAGRAPH));
        for items in blocks.split_mut(|block| list_of(block).is_none()) {
            for side in Side::BOTH {
                follow_in(items, side, &lists, &may_be_edited[side as usize]);
            }
        }
    });
}

/// `items` follow each other in the result.
fn follow_in(items: &mut [&mut Element], side: Side, lists: &Three<Lists>, may_be_edited: &Set<&str>) {
    let words = Vec::from_iter(items.iter().map(|item| text(item)));
    let list_in = |role: Role, at: usize| *lists[role].get(words.get(at)?)?;
    let is_new = |at: &usize| {
        [Role::Base, side.other().into()].iter().all(|&role| !lists[role].contains_key(&words[*at]))
    };
    let positions = Vec::from_iter(0..items.len());
    for new in positions.chunk_by(|a, b| is_new(a) && is_new(b)).filter(|run| run.iter().all(is_new)) {
        let (before, after) = (new[0].checked_sub(1), new[new.len() - 1] + 1);
        for &at in new {
            let Some(own) = list_in(side.into(), at).filter(|&own| list_of(items[at]) == Some(own)) else {
                continue;
            };
            // The item before it decides, unless it is the first of its list.
            let was_in_list = |neighbour: &usize| {
                [Role::Base, side.into()].iter().all(|&role| list_in(role, *neighbour) == Some(own))
            };
            let neighbour = before.filter(was_in_list).or(Some(after).filter(was_in_list));
            if let Some(list) = neighbour.and_then(|neighbour| list_in(side.other().into(), neighbour))
                && !may_be_edited.contains(own)
                && let Some(id) = items[at].find_mut(&|found| found.name == "w:numId")
            {
                id.set(VALUE, list);
            }
        }
    }
}
