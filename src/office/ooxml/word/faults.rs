//! The faults for which Word may offer to repair a document.

use std::collections::BTreeSet;

use super::document::{Kind, known_parts};
use super::markup::{BOOKMARK_END, BOOKMARK_START, CELL, ID, NAME, PARAGRAPH, VALUE, shown};
use super::shape::{Flaw, flaws};
use crate::hash::Set;
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;

/// Elements of one name that are each known by an attribute, and the elements that refer to them.
struct Defined {
    thing: &'static str,
    definer: (&'static str, &'static str),
    user: (&'static str, &'static str),
}

const DEFINED: [Defined; 7] = [
    Defined { thing: "footnote", definer: ("w:footnote", ID), user: ("w:footnoteReference", ID) },
    Defined { thing: "endnote", definer: ("w:endnote", ID), user: ("w:endnoteReference", ID) },
    Defined { thing: "comment", definer: ("w:comment", ID), user: ("w:commentReference", ID) },
    Defined { thing: "start of a bookmark", definer: (BOOKMARK_START, ID), user: (BOOKMARK_END, ID) },
    Defined { thing: "end of a bookmark", definer: (BOOKMARK_END, ID), user: (BOOKMARK_START, ID) },
    Defined { thing: "name of a bookmark", definer: (BOOKMARK_START, NAME), user: (BOOKMARK_START, NAME) },
    Defined {
        thing: "format of a list",
        definer: ("w:abstractNum", "w:abstractNumId"),
        user: ("w:abstractNumId", VALUE),
    },
];

/// Each kind of fault is named once, without ids.
pub fn faults(package: &Parts) -> Vec<String> {
    let mut faults = BTreeSet::new();
    let mut trees = Vec::new();
    for (name, kind) in known_parts(package) {
        if kind.has_paragraphs() || kind == Kind::Numbering {
            match package.tree(&name) {
                Ok(tree) => trees.push(tree),
                Err(_) => _ = faults.insert(format!("{name} is not well-formed")),
            }
        }
    }
    let is_of_interest = |element: &&Element| {
        element.name == CELL
            || DEFINED.iter().any(|defined| [defined.definer.0, defined.user.0].contains(&&*element.name))
    };
    let elements = Vec::from_iter(trees.iter().flat_map(shown).filter(is_of_interest));
    let values = |(name, attribute): (&'static str, &'static str)| {
        elements
            .iter()
            .filter(move |element| element.name == name)
            .filter_map(move |element| element.get(attribute))
    };
    for Defined { thing, definer, user } in DEFINED {
        let mut known = Set::default();
        if values(definer).filter(|id| !known.insert(*id)).count() > 0 {
            faults.insert(format!("the {thing} is there twice"));
        }
        if values(user).any(|id| !known.contains(id)) {
            faults.insert(format!("the {thing} that something refers to is missing"));
        }
    }
    if elements.iter().any(|cell| cell.name == CELL && cell.find(PARAGRAPH).is_none()) {
        faults.insert("a cell of a table has no paragraph".to_owned());
    }
    // The rows of both sides of a conflict may well differ in their shape.
    for flaw in trees.iter().flat_map(flaws) {
        match flaw {
            Flaw::BrokenField => _ = faults.insert("a field lacks its begin or its end".to_owned()),
            Flaw::Misplaced => {
                _ = faults.insert("a paragraph, a row or a cell is out of its place".to_owned())
            }
            Flaw::RaggedTable => {}
        }
    }
    faults.into_iter().collect()
}
