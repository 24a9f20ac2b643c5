//! Ids and names that a save makes up: taken out or made stable before a merge, and put back after it.

use super::tree::{Element, Node};
use crate::hash::{self, Map, Set};
use crate::sides::Three;

/// Attributes that hold, or point at, the id of a list, note, comment or tracked change.
pub const STABILISED: [&str; 6] =
    ["xml:id", "text:id", "office:name", "text:continue-list", "text:change-id", "text:ref-name"];
const POINTERS: [&str; 2] = ["text:continue-list", "text:change-id"];

fn is_positional(name: &str) -> bool {
    name.strip_prefix("page").is_some_and(|number| number.parse::<u32>().is_ok())
}

fn pointers(tree: &Element) -> Set<String> {
    let targets = |element: &Element| {
        let note = element.get("text:ref-name").filter(|_| element.name == "text:note-ref");
        POINTERS
            .iter()
            .filter_map(|name| element.get(name))
            .chain(note)
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    tree.all().flat_map(targets).collect()
}

pub fn stabilise(tree: &mut Element) {
    let (wanted, mut renamed, mut uses) = (pointers(tree), Map::default(), Map::<u64, usize>::default());
    // Author and time alone do not tell two tracked insertions apart.
    let mut first_words: Map<String, String> = Map::default();
    for pair in tree
        .all()
        .flat_map(|element| element.children.windows(2))
        .filter(|pair| pair[0].is("text:change-start"))
    {
        let words = Element::new("text:p").holding([pair[1].clone()]).text();
        let id = pair[0].element().and_then(|start| start.get("text:change-id")).unwrap_or_default();
        first_words.insert(id.to_owned(), words.split(' ').next().unwrap_or_default().to_owned());
    }
    let links_slides = tree.all().any(|element| {
        element.get("xlink:href").and_then(|link| link.strip_prefix('#')).is_some_and(is_positional)
    });
    tree.walk(&mut |element| {
        element.children.retain(|node| !node.is("text:soft-page-break"));
        let signed =
            |element: &Element| ["dc:creator", "dc:date"].map(|name| element.find(name).map(Element::text));
        let (attribute, essence) = match &*element.name {
            "text:list" => {
                ("xml:id", hash::of(element.all().find(|inner| inner.is_paragraph()).map(Element::text)))
            }
            "text:note" => ("text:id", hash::of(element.child("text:note-body").map(Element::text))),
            "office:annotation" => {
                ("office:name", hash::of((signed(element), element.child("text:p").map(Element::text))))
            }
            "text:changed-region" => {
                let inserted = element.get("text:id").and_then(|id| first_words.get(id));
                (
                    "text:id",
                    hash::of((element.text(), element.elements().next().map(|kind| &kind.name), inserted)),
                )
            }
            "text:note-citation" if element.get("text:label").is_none() => {
                return *element = Element::new("text:note-citation");
            }
            "draw:page" if !links_slides && element.get("draw:name").is_some_and(is_positional) => {
                return drop(element.take("draw:name"));
            }
            _ => return,
        };
        let Some(id) = element.get(attribute).or(element.get("xml:id")).map(str::to_owned) else { return };
        match &*element.name {
            "text:note" if !wanted.contains(&id) => return drop(element.take(attribute)),
            // The rules make this one volatile.
            "text:list" if !wanted.contains(&id) => return,
            _ => {}
        }
        let count = uses.entry(essence).and_modify(|count| *count += 1).or_default();
        renamed.insert(id, format!("id{:08x}n{count}", essence as u32));
    });
    tree.walk(&mut |element| {
        element
            .change_values(|name, value| renamed.get(value).filter(|_| STABILISED.contains(&name)).cloned())
    });
}

/// Both sides call their new picture `Image1`. Theirs gets another name, so that both are kept.
pub fn separate_new_names(trees: &mut Three<Element>) {
    let is_sheet = trees.ours.body().is_some_and(|body| body.name == "office:spreadsheet");
    let attribute = move |element: &Element| match &*element.name {
        "table:table" if !is_sheet => Some("table:name"),
        "text:section" => Some("text:name"),
        "draw:page" => None,
        name => {
            name.starts_with("draw:").then_some("draw:name").filter(|_| element.get("svg:width").is_some())
        }
    };
    let names = trees.each_ref().map(|tree| {
        let named = tree
            .all()
            .filter_map(|element| Some((element.get(attribute(element)?)?.to_owned(), element.meaning())));
        named.collect::<Map<String, u64>>()
    });
    trees.theirs.walk(&mut |element| {
        let Some((attribute, name)) =
            attribute(element).and_then(|attribute| Some((attribute, element.get(attribute)?)))
        else {
            return;
        };
        if !names.base.contains_key(name)
            && names.ours.get(name).is_some_and(|&ours| ours != element.meaning())
        {
            let fresh = (2..)
                .map(|number| format!("{name}_{number}"))
                .find(|fresh| names.iter().all(|known| !known.contains_key(fresh)));
            element.set(attribute, &fresh.unwrap_or_default());
        }
    });
}

/// Numbers slides and notes again. False if something points at an id that is gone, or two tracked
/// changes share one.
pub fn restore(tree: &mut Element) -> bool {
    let (mut pages, mut notes) = (0, 0);
    let mut citations: Map<String, usize> = Map::default();
    tree.walk(&mut |element| match &*element.name {
        "draw:page" => {
            pages += 1;
            if element.get("draw:name").is_none() {
                element.set_first("draw:name", &format!("page{pages}"));
            }
        }
        "text:note" => {
            if element.get("text:id").is_none() {
                element.set_first("text:id", &format!("ftn{notes}"));
            }
            notes += 1;
            let number = *citations
                .entry(element.get("text:note-class").unwrap_or_default().to_owned())
                .and_modify(|count| *count += 1)
                .or_insert(1);
            let unnumbered = element
                .elements_mut()
                .filter(|child| child.name == "text:note-citation" && child.children.is_empty());
            unnumbered.for_each(|citation| citation.children.push(Node::Text(number.to_string().into())));
        }
        _ => {}
    });
    let ids: Set<&str> =
        tree.all().flat_map(|element| [element.get("xml:id"), element.get("text:id")]).flatten().collect();
    let mut points = Set::default();
    let mut tracked = tree.all().filter_map(|element| Some((&element.name, element.get("text:change-id")?)));
    tracked.all(|point| points.insert(point))
        && pointers(tree).iter().all(|id| !id.starts_with("id") || ids.contains(id.as_str()))
}
