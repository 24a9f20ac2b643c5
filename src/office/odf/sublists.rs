//! Each side can give a list item its first sublist. The item then has two, and the second is numbered from 1
//! again. They are joined into one, as if both sides had typed into it.

use super::markup::OdfElement;
use crate::hash::Set;
use crate::office::tree::{Element, Node};
use crate::sides::Three;

const ITEM: &str = "text:list-item";
const LIST: &str = "text:list";

/// The first lines of the sublists that directly follow another in some version. There, that is meant.
pub struct Restarts(Set<String>);

fn first_line(list: &Element) -> String {
    list.all().find(|inner| inner.is_paragraph()).map(Element::text).unwrap_or_default()
}

/// The first lines of the sublists that directly follow another.
fn restarts_in(tree: &Element) -> impl Iterator<Item = String> {
    let items = tree.all().filter(|element| element.name == ITEM);
    let neighbours = items.flat_map(|item| item.elements().zip(item.elements().skip(1)));
    neighbours.filter(|(one, next)| one.name == LIST && next.name == LIST).map(|(_, next)| first_line(next))
}

impl Restarts {
    pub fn of(trees: &Three<Element>) -> Restarts {
        Restarts(trees.iter().flat_map(restarts_in).collect())
    }

    pub fn are_all_in(&self, merged: &Element) -> bool {
        restarts_in(merged).all(|line| self.0.contains(&line))
    }

    pub fn join_others(&self, merged: &mut Element) {
        merged.walk(&mut |item| {
            if item.name != ITEM {
                return;
            }
            for node in std::mem::take(&mut item.children) {
                let previous = item.children.iter_mut().rev().find_map(Node::element_mut);
                match (previous, node) {
                    (Some(previous), Node::Element(list)) if self.continues(&list, previous) => {
                        previous.children.extend(list.children);
                    }
                    (_, node) => item.children.push(node),
                }
            }
        });
    }

    fn continues(&self, list: &Element, previous: &Element) -> bool {
        list.name == LIST && list.shell() == previous.shell() && !self.0.contains(&first_line(list))
    }
}
