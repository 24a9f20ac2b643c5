//! Merges the comments that people wrote on slides, and the lists of their authors.
//!
//! Threaded comments and their authors have ids that are unique in the world. Classic ones are only counted, so
//! each side gives the same numbers to its own new authors and comments. These are dealt out anew.

use super::comment_parts::{self, CLASSIC, CLASSIC_AUTHORS, THREADED, THREADED_AUTHORS};
use super::deck::{self, Slide};
use super::marks::{self, Mark};
use crate::hash::{self, Map, Set};
use crate::office::error::OfficeError;
use crate::office::ooxml::drawing::conflicts::copies;
use crate::office::ooxml::drawing::identity::{self, Numbered, Portrait, deal_ids};
use crate::office::ooxml::drawing::lists::{self, KeyOf};
use crate::office::ooxml::drawing::markup::{DrawingElement, words_of};
use crate::office::ooxml::drawing::merge_content;
use crate::office::ooxml::drawing::properties::{Occupants, as_one_value};
use crate::office::ooxml::drawing::shapes::ids::{self, NewIds};
use crate::office::ooxml::merge::Merge;
use crate::office::tree::{Element, Node};
use crate::rules::Features;
use crate::sides::{Role, Side, Three};

const AUTHOR: &str = "authorId";
const INDEX: &str = "idx";

/// The three versions of a list of comments or authors. A version that lacks the part has an empty list.
struct Lists {
    part: String,
    /// The whole part, of a version that has it.
    model: Element,
    roots: Three<Element>,
}

impl Lists {
    fn read(merge: &mut Merge, owner: &str, relation: &str) -> Result<Option<Lists>, OfficeError> {
        let Some(part) = merge.result.related(owner, relation).map(str::to_owned) else { return Ok(None) };
        let trees = merge.trees(&part)?;
        let model = Role::ALL.into_iter().find_map(|role| trees[role].clone()).unwrap_or_default();
        let empty = deck::root(&model).map(Element::shell).unwrap_or_default();
        // A side that deleted the slide has no say in its comments.
        let source = |role: Role| if merge.inputs[role].get(owner).is_some() { role } else { Role::Base };
        let roots = Three::from_fn(|role| {
            trees[source(role)].as_ref().and_then(deck::root).unwrap_or(&empty).clone()
        });
        Ok(Some(Lists { part, model, roots }))
    }

    /// Returns the merged list.
    fn merge(&self, merge: &mut Merge, key_of: KeyOf, marks: &mut Vec<Mark>) -> Result<Element, OfficeError> {
        let slot = self.roots.each_ref().map(|root| vec![root]);
        let merged = lists::merge(&slot, key_of, &merge_replies).unwrap_or_else(|| as_one_value(&slot));
        if merged.is_empty() {
            return Ok(self.roots.ours.shell());
        }
        Ok(marks::settle(merge, &self.part, Element::default().with_children(merged), marks)?)
    }

    /// Ours, and then each entry of the other versions that has a new id.
    fn united(&self) -> Element {
        let mut seen = Set::default();
        let entries = Role::ALL.into_iter().flat_map(|role| self.roots[role].elements());
        self.roots.ours.shell().with_children(entries.filter(|entry| seen.insert(entry.get("id"))).cloned())
    }

    fn store(&self, merge: &mut Merge, list: Element) {
        marks::store(merge, &self.part, &self.model, list);
    }
}

fn by_id(entry: &Element) -> Option<u64> {
    entry.get("id").map(hash::of)
}

fn by_number(entry: &Element) -> Option<u64> {
    Some(hash::of((entry.get(AUTHOR)?, entry.get(INDEX)?)))
}

fn merge_replies(slot: &Occupants) -> Option<Vec<Node>> {
    match slot.ours.first().or(slot.theirs.first())?.local() {
        "replyLst" => lists::merge(slot, by_id, &merge_content),
        // Where a comment stands is not worth a conflict.
        "pos" => Some(copies(slot.ours.iter().copied())),
        _ => merge_content(slot),
    }
}

/// `shape_ids` has the ids that the shapes of each slide got.
pub fn merge(
    merge: &mut Merge,
    slides: &[Slide],
    shape_ids: &Map<String, Three<NewIds>>,
    marks: &mut Vec<Mark>,
) -> Result<(), OfficeError> {
    let main = merge.result.main().to_owned();
    for slide in slides {
        let Some(mut threads) = Lists::read(merge, &slide.part, THREADED.relation)? else { continue };
        for (role, new_ids) in
            Role::ALL.into_iter().filter_map(|role| Some((role, &shape_ids.get(&slide.part)?[role])))
        {
            ids::follow(&mut threads.roots[role], new_ids);
        }
        let merged = threads.merge(merge, by_id, marks)?;
        threads.store(merge, merged);
    }
    if let Some(authors) = Lists::read(merge, &main, THREADED_AUTHORS.relation)? {
        authors.store(merge, authors.united());
    }
    merge_classic(merge, &main, slides, marks)?;
    for slide in slides
        .iter()
        .filter(|slide| merge.result.related(&slide.part, deck::COMMENTS).is_some())
        .collect::<Vec<_>>()
    {
        comment_parts::attach(&mut merge.result, &slide.part)?;
    }
    Ok(())
}

fn merge_classic(
    merge: &mut Merge,
    main: &str,
    slides: &[Slide],
    marks: &mut Vec<Mark>,
) -> Result<(), OfficeError> {
    let mut authors = Lists::read(merge, main, CLASSIC_AUTHORS.relation)?;
    let author_ids = authors.as_mut().map(|authors| align_authors(&mut authors.roots)).unwrap_or_default();
    let mut all = Vec::new();
    for slide in slides {
        if let Some(mut lists) = Lists::read(merge, &slide.part, CLASSIC.relation)? {
            for role in Role::ALL {
                let source = if merge.inputs[role].get(&slide.part).is_some() { role } else { Role::Base };
                let new_id =
                    |name: &str, id: &str| author_ids[source].get(id).filter(|_| name == AUTHOR).cloned();
                lists.roots[role].walk(&mut |element| element.change_values(new_id));
            }
            all.push(lists);
        }
    }
    let mut counter = Counter::default();
    counter.taken.extend(all.iter().flat_map(|lists| lists.roots.ours.elements()).filter_map(number_of));
    for lists in &mut all {
        counter.align(&mut lists.roots);
        keep_what_is_answered(&mut lists.roots);
        let merged = lists.merge(merge, by_number, marks)?;
        lists.store(merge, merged);
    }
    let Some(authors) = authors else { return Ok(()) };
    let mut list = authors.united();
    for author in list.elements_mut() {
        let own =
            counter.taken.iter().filter(|(id, _)| Some(&**id) == author.get("id")).map(|&(_, index)| index);
        if let Some(last) = own.max().filter(|&last| author.number("lastIdx") < Some(last.into())) {
            author.set("lastIdx", &last.to_string());
        }
    }
    authors.store(merge, list);
    Ok(())
}

/// An author is known by name. Returns the new id for each id of each version.
fn align_authors(lists: &mut Three<Element>) -> Three<Map<String, String>> {
    let authors = lists.each_ref().map(|list| {
        // One version can have two authors of one name.
        let mut earlier: Map<Option<&str>, usize> = Map::default();
        let numbered = list.elements().map(|author| {
            let count = earlier.entry(author.get("name")).or_default();
            *count += 1;
            Numbered { key: hash::of((author.get("name"), *count)), id: deck::id_of(author) }
        });
        numbered.collect::<Vec<_>>()
    });
    let ids = deal_ids(&authors, None, 0);
    Three::from_fn(|role| {
        let renumber = |(author, Numbered { key, id }): (&mut Element, &Numbered<u64>)| {
            let new = ids.get(key)?.to_string();
            author.set("id", &new);
            Some(((*id)?.to_string(), new))
        };
        lists[role].elements_mut().zip(&authors[role]).filter_map(renumber).collect()
    })
}

/// The id of a classic comment's author, and its number among that author's comments. A reply names its parent so too.
type Number = (String, u32);

fn number_of(comment: &Element) -> Option<Number> {
    Some((comment.get(AUTHOR)?.to_owned(), comment.get(INDEX)?.parse().ok()?))
}

#[derive(Default)]
struct Counter {
    taken: Set<Number>,
}

impl Counter {
    /// Gives each comment of a slide one number in all versions.
    fn align(&mut self, lists: &mut Three<Element>) {
        let numbers =
            identity::numbers(&lists.each_ref().map(|list| list.elements().map(portrait).collect()));
        let mut indexes: Map<usize, u32> = Map::default();
        for role in [Role::Ours, Role::Theirs, Role::Base] {
            let mut new_indexes: Map<Number, u32> = Map::default();
            for (comment, &key) in lists[role].elements().zip(&numbers[role]) {
                let Some(own) = number_of(comment) else { continue };
                let index = *indexes
                    .entry(key)
                    .or_insert_with(|| if role == Role::Ours { own.1 } else { self.free(&own) });
                new_indexes.insert(own, index);
            }
            lists[role].walk(&mut |element| {
                if let Some(index) = number_of(element).and_then(|own| new_indexes.get(&own)) {
                    element.set(INDEX, &index.to_string());
                }
            });
        }
    }

    fn free(&mut self, (author, wanted): &Number) -> u32 {
        (*wanted..=u32::MAX).find(|&index| self.taken.insert((author.clone(), index))).unwrap_or(*wanted)
    }
}

fn portrait(comment: &Element) -> Portrait {
    let (words, date) = (words_of(comment), comment.get("dt"));
    Portrait {
        id: None,
        kind: hash::of((comment.get(AUTHOR), date.and_then(|date| date.split('.').next()))),
        creation: None,
        details: None,
        content: Some(hash::of(&words)),
        label: None,
        role: None,
        strong_hints: Vec::new(),
        weak_hints: vec![comment.get(INDEX).map(hash::of)],
        words: Features::of_text(&words),
    }
}

/// A comment that one side deleted stays if the other side answered it.
fn keep_what_is_answered(lists: &mut Three<Element>) {
    for side in Side::BOTH {
        let old: Set<Number> = lists.base.elements().filter_map(number_of).collect();
        let new =
            lists[side].elements().filter(|comment| number_of(comment).is_none_or(|own| !old.contains(&own)));
        let mut answered: Set<Number> = new
            .flat_map(Element::all)
            .filter(|own| own.local() == "parentCm")
            .filter_map(number_of)
            .collect();
        for kept in lists[side.other()].elements().filter_map(number_of) {
            answered.remove(&kept);
        }
        // Without it in the base, it counts as added by the side that still has it.
        lists
            .base
            .children
            .retain(|node| node.element().and_then(number_of).is_none_or(|own| !answered.contains(&own)));
    }
}
