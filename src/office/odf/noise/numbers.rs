//! What a save derives from positions: soft page breaks, and the numbers of notes.

use crate::hash::{Map, Set};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

const CITATION: &str = "text:note-citation";

fn is_only_soft_break(node: &Node) -> bool {
    node.element().is_some_and(|element| match &element.children[..] {
        [only] if element.name == "text:span" => is_only_soft_break(only),
        _ => element.name == "text:soft-page-break",
    })
}

pub fn remove(trees: &mut Three<Element>) {
    for role in Role::ALL {
        trees[role].walk(&mut |element| {
            element.children.retain(|node| !is_only_soft_break(node));
            if element.name == CITATION && element.get("text:label").is_none() {
                *element = Element::new(CITATION);
            }
        });
    }
}

pub fn give_out(tree: &mut Element) {
    let notes = tree.all().filter(|element| element.name == "text:note");
    let taken: Set<String> = notes.filter_map(|note| note.get("text:id")).map(str::to_owned).collect();
    let mut note_ids = (0..).map(|number| format!("ftn{number}")).filter(|id| !taken.contains(id));
    // Footnotes and endnotes are counted apart.
    let mut notes_by_class: Map<String, usize> = Map::default();
    tree.walk(&mut |note| {
        if note.name != "text:note" {
            return;
        }
        if note.get("text:id").is_none() {
            note.set_first("text:id", &note_ids.next().unwrap_or_default());
        }
        let class = note.get("text:note-class").unwrap_or_default().to_owned();
        let number = notes_by_class.entry(class).or_default();
        *number += 1;
        if let Some(citation) = note.child_mut(CITATION).filter(|own| own.children.is_empty()) {
            citation.children.push(Node::Text(number.to_string().into()));
        }
    });
}
