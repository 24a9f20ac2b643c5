//! What a save derives from positions: soft page breaks, and the numbers of notes and slides.

use crate::hash::{Map, Set};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

const CITATION: &str = "text:note-citation";
const SLIDE: &str = "draw:page";

/// Whether a slide's name is only its number, such as `page3`.
fn is_positional(name: &str) -> bool {
    name.strip_prefix("page").is_some_and(|number| number.parse::<u32>().is_ok())
}

fn is_only_soft_break(node: &Node) -> bool {
    node.element().is_some_and(|element| match &element.children[..] {
        [only] if element.name == "text:span" => is_only_soft_break(only),
        _ => element.name == "text:soft-page-break",
    })
}

pub fn remove(trees: &mut Three<Element>) {
    let links_to_slide = |element: &Element| {
        element.get("xlink:href").and_then(|link| link.strip_prefix('#')).is_some_and(is_positional)
    };
    for role in Role::ALL {
        let slide_names_are_used = trees[role].all().any(links_to_slide);
        trees[role].walk(&mut |element| {
            element.children.retain(|node| !is_only_soft_break(node));
            if element.name == CITATION && element.get("text:label").is_none() {
                *element = Element::new(CITATION);
            }
            if element.name == SLIDE && !slide_names_are_used {
                element.remove_attributes(|name, value| name == "draw:name" && is_positional(value));
            }
        });
    }
}

pub fn give_out(tree: &mut Element) {
    let notes = tree.all().filter(|element| element.name == "text:note");
    let taken: Set<String> = notes.filter_map(|note| note.get("text:id")).map(str::to_owned).collect();
    let mut note_ids = (0..).map(|number| format!("ftn{number}")).filter(|id| !taken.contains(id));
    let mut slides = 0;
    // Footnotes and endnotes are counted apart.
    let mut notes_by_class: Map<String, usize> = Map::default();
    tree.walk(&mut |element| match &*element.name {
        SLIDE => {
            slides += 1;
            if element.get("draw:name").is_none() {
                element.set_first("draw:name", &format!("page{slides}"));
            }
        }
        "text:note" => {
            if element.get("text:id").is_none() {
                element.set_first("text:id", &note_ids.next().unwrap_or_default());
            }
            let class = element.get("text:note-class").unwrap_or_default().to_owned();
            let number = notes_by_class.entry(class).or_default();
            *number += 1;
            if let Some(citation) = element.child_mut(CITATION).filter(|own| own.children.is_empty()) {
                citation.children.push(Node::Text(number.to_string().into()));
            }
        }
        _ => {}
    });
}
