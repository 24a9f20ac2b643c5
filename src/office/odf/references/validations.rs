//! Validity rules. A save numbers them anew, so `val1` in ours may be `val2` in theirs. Like automatic styles,
//! they are compared by what they say, and get one name for all versions.

use super::follower::{BaseCell, TABLE_NAME, is_base_cell, put_at_a1};
use super::spelling;
use crate::hash::{Map, Set};
use crate::office::grid::Fate;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

const LIST: &str = "table:content-validations";
/// On a cell: the name of its rule.
pub const RULE_OF_CELL: &str = "table:content-validation-name";
/// The children of a spreadsheet that come before the list.
const BEFORE_LIST: [&str; 2] = ["table:tracked-changes", "table:calculation-settings"];

/// Gives each version the same list, with the rules of both sides. Returns for each version the new names of
/// its rules. The references in the rules must be shifted already.
pub fn share(trees: &mut Three<Element>) -> Three<Map<String, String>> {
    let lists = trees.each_ref().map(|tree| tree.body()?.child(LIST));
    let mut rules: Vec<Element> = Vec::new();
    let mut name_by_meaning: Map<u64, String> = Map::default();
    let mut taken: Set<String> = Set::default();
    let new_names = Three::from_fn(|role| {
        let mut new_names = Map::default();
        for rule in lists[role].into_iter().flat_map(Element::elements) {
            let own = rule.get(TABLE_NAME).unwrap_or_default();
            let shared = name_by_meaning.entry(meaning(rule)).or_insert_with(|| {
                let numbered = (taken.len() + 1..).map(|number| format!("val{number}"));
                let name = [own.to_owned()].into_iter().chain(numbered).find(|name| !taken.contains(name));
                let name = name.unwrap_or_default();
                taken.insert(name.clone());
                rules.push(rule.clone().with(TABLE_NAME, &name));
                name
            });
            new_names.insert(own.to_owned(), shared.clone());
        }
        new_names
    });
    let in_sides: Set<&str> =
        new_names.ours.values().chain(new_names.theirs.values()).map(String::as_str).collect();
    rules.retain(|rule| rule.get(TABLE_NAME).is_some_and(|name| in_sides.contains(name)));
    let list = merged_list(lists.ours.or(lists.theirs), rules);
    for role in Role::ALL {
        if let Some(body) = trees[role].body_mut() {
            replace_list(body, list.clone());
        }
    }
    new_names
}

fn meaning(rule: &Element) -> u64 {
    let mut rule = rule.clone();
    rule.remove(TABLE_NAME);
    if BaseCell::of(&rule).is_some_and(|base| !base.matters) {
        rule.change_values(|name, value| {
            spelling::rewritten(name, value, &mut |corners| {
                if is_base_cell(name) {
                    put_at_a1(corners);
                }
                Fate::Found
            })
        });
    }
    rule.meaning()
}

/// The rules, indented like those of `model`.
fn merged_list(model: Option<&Element>, rules: Vec<Element>) -> Option<Element> {
    let model = model.filter(|_| !rules.is_empty())?;
    let [before_rule, before_end] = [model.children.first(), model.children.last()]
        .map(|node| node.filter(|node| node.is_blank()).cloned());
    let lines = rules.into_iter().flat_map(|rule| before_rule.clone().into_iter().chain([Node::from(rule)]));
    Some(model.shell().with_children(lines).with_children(before_end))
}

fn replace_list(body: &mut Element, list: Option<Element>) {
    let comes_later = |node: &Node| node.element().is_some_and(|child| !BEFORE_LIST.contains(&&*child.name));
    let place = match body.children.iter().position(|node| node.is(LIST)) {
        Some(old) => old..old + 1,
        None => body.children.iter().position(comes_later).map_or(0..0, |place| place..place),
    };
    body.children.splice(place, list.map(Node::from));
}
