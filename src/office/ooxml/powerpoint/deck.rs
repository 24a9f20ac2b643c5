//! Finds the slides of a presentation, and what belongs to them.

use crate::office::error::OfficeError;
use crate::office::ooxml::drawing::markup::{DrawingElement, words_of};
use crate::office::ooxml::drawing::shapes::ids::tree_of;
use crate::office::ooxml::drawing::shapes::shape::{all_members, placeholder_of};
use crate::office::ooxml::package::Parts;
use crate::office::tree::Element;
use crate::xml::text::unescaped;

/// The attribute by which an entry of a list refers to its part.
pub const LINK: &str = "r:id";

/// The kinds of links.
pub const SLIDE: &str = "slide";
pub const LAYOUT: &str = "slideLayout";
pub const MASTER: &str = "slideMaster";
pub const NOTES: &str = "notesSlide";
pub const NOTES_MASTER: &str = "notesMaster";
pub const COMMENTS: &str = "comments";

pub struct Slide {
    pub id: Option<u32>,
    pub part: String,
}

pub fn root(tree: &Element) -> Option<&Element> {
    tree.elements().next()
}

pub fn root_mut(tree: &mut Element) -> Option<&mut Element> {
    tree.elements_mut().next()
}

/// The entries of the list with this local name, which is a child of the root.
pub fn entries<'a>(tree: &'a Element, list: &str) -> impl Iterator<Item = &'a Element> + use<'a> {
    root(tree).and_then(|root| root.member(list)).into_iter().flat_map(Element::elements)
}

/// The part to which an entry of one of the owner's lists refers.
pub fn part_of<'a>(document: &'a Parts, owner: &str, entry: &Element) -> Option<&'a str> {
    document.link(owner, entry.get(LINK)?)?.part()
}

pub fn id_of(entry: &Element) -> Option<u32> {
    entry.get("id")?.parse().ok()
}

/// In the order of the show.
pub fn slides(document: &Parts) -> Result<Vec<Slide>, OfficeError> {
    let tree = document.tree(document.main())?;
    let slide =
        |entry| Some(Slide { id: id_of(entry), part: part_of(document, document.main(), entry)?.to_owned() });
    Ok(entries(&tree, "sldIdLst").filter_map(slide).collect())
}

/// The words in the page's placeholders of these types.
pub fn words_in_placeholders(page: &Element, types: &[&str]) -> String {
    let is_wanted = |shape: &&Element| {
        placeholder_of(shape).and_then(|own| own.get("type")).is_some_and(|own| types.contains(&own))
    };
    let shapes = tree_of(page).into_iter().flat_map(all_members);
    shapes.filter(is_wanted).map(words_of).collect::<Vec<_>>().join(" ")
}

pub fn title_of(slide: &Element) -> String {
    words_in_placeholders(slide, &["title", "ctrTitle"])
}

/// The name that a layout has for its users.
pub fn name_of(page: &Element) -> Option<String> {
    Some(unescaped(root(page)?.member("cSld")?.get("name")?).into_owned())
}

/// The random number that PowerPoint gives to a new page.
pub fn creation_id(page: &Element) -> Option<&str> {
    let extensions = root(page)?.member("cSld")?.member("extLst")?;
    extensions.all().find(|element| element.local() == "creationId")?.get("val")
}

/// Reads a part, has it edited, and stores it if that changed anything.
pub fn edit<T>(
    document: &mut Parts,
    name: &str,
    edit: impl FnOnce(&mut Element) -> T,
) -> Result<Option<T>, OfficeError> {
    let before = document.tree(name)?;
    let mut tree = before.clone();
    let outcome = root_mut(&mut tree).map(edit);
    if tree != before {
        document.set(name, tree.source());
    }
    Ok(outcome)
}
