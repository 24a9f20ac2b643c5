//! The view of a whole presentation: its slides with their notes and comments, its masters and its layouts.

use super::comments::{Authors, comments};
use super::page::{page, placeholder};
use crate::hash::Map;
use crate::office::error::OfficeError;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::drawing::words_of;
use crate::office::ooxml::view::other_parts::theme;
use crate::office::ooxml::view::source::Part;
use crate::office::tree::Element;
use crate::office::view::{Content, Place, Settings, SettingsBuilder, Thing, Value};
use crate::xml::text::unescaped;

const SECTIONS: &str = "p14:sectionLst";

struct Slide<'a> {
    id: String,
    part: Part<'a>,
    root: Element,
    title: Option<String>,
}

pub fn add_presentation(
    main: Part,
    root: &Element,
    content: &mut Vec<Content>,
    settings: &mut SettingsBuilder,
) -> Result<(), OfficeError> {
    // Slides and layouts are named before any is described, since they link to each other.
    let mut slides = Vec::new();
    for (entry, part) in listed(main, root, "p:sldIdLst") {
        let (id, root) = (entry.get("id").unwrap_or_default().to_owned(), part.root()?);
        let title =
            placeholder(&root, &["title", "ctrTitle"]).map(words_of).filter(|title| !title.is_empty());
        part.call(Value { words: "a slide".into(), ..Value::digest(&id) });
        slides.push(Slide { id, part, root, title });
    }
    let masters = masters(main, root)?;

    let authors = Authors::read(main)?;
    let sections = sections_by_first_slide(root);
    for (number, slide) in (1..).zip(slides) {
        for name in sections.get(&*slide.id).into_iter().flatten() {
            content
                .push(Thing::block("section", Settings::NONE).known_as(format!("section “{name}”")).into());
        }
        content.push(slide_thing(slide, number, &authors)?.into());
    }
    content.extend(masters.into_iter().map(Content::from));

    let mut rest = root.clone();
    rest.walk(&mut |element| element.children.retain(|node| !node.is(SECTIONS)));
    let shown = ["p:sldIdLst", "p:sldMasterIdLst", "p:notesMasterIdLst", "p:handoutMasterIdLst", "p:notesSz"];
    Describer::new(main).add_all_but(&rest, &shown, settings);
    if let Some(options) = main.related("presProps") {
        Describer::new(options).add_all_but(&options.root()?, &[], settings);
    }
    // A style is copied here when a table first gets it, and the table names it.
    if let Some(table_styles) = main.related("tableStyles") {
        Describer::new(table_styles).add_all_but(&table_styles.root()?, &["def"], settings);
    }
    Ok(())
}

/// The entries of a list of parts, each with its part.
fn listed<'a, 'e>(owner: Part<'a>, root: &'e Element, list: &str) -> Vec<(&'e Element, Part<'a>)> {
    let entries = root.child(list).into_iter().flat_map(Element::elements);
    entries.filter_map(|entry| Some((entry, owner.part_for(entry)?))).collect()
}

/// The names of the sections by the id of the slide before which they stand.
fn sections_by_first_slide(presentation: &Element) -> Map<&str, Vec<String>> {
    let (mut sections, mut waiting) = (Map::default(), Vec::new());
    for section in presentation.find(SECTIONS).into_iter().flat_map(Element::elements) {
        waiting.push(unescaped(section.get("name").unwrap_or_default()).into_owned());
        if let Some(id) = section.find("p14:sldId").and_then(|slide| slide.get("id")) {
            sections.insert(id, std::mem::take(&mut waiting));
        }
    }
    sections
}

fn slide_thing(
    Slide { part, root, title, .. }: Slide,
    number: usize,
    authors: &Authors,
) -> Result<Thing, OfficeError> {
    let place = title.map_or(format!("slide {number}"), |title| format!("slide {number} “{title}”"));
    let mut thing = page("slide", part, root);
    if let Some(layout) = part.related("slideLayout") {
        thing.settings = thing.settings.and(&Settings::one("layout", Describer::new(layout).whole_part()));
    }
    if let Some(notes) = part.related("notesSlide") {
        thing.content.extend(self::notes(notes)?.map(Content::from));
    }
    thing.content.extend(comments(part, authors)?.into_iter().map(Content::from));
    Ok(thing.labelled(format!("== {place}")).at(Place::FromHere(place)))
}

/// PowerPoint adds a page of notes without words as soon as the user clicks there.
fn notes(part: Part) -> Result<Option<Thing>, OfficeError> {
    let mut notes = page("notes", part, part.root()?);
    // Each such page shows its slide and its number.
    let is_usual = |shape: &Thing| {
        let is_filled_in = |kind: &Value| matches!(&*kind.words, "sldImg" | "sldNum" | "dt");
        shape.settings.get("placeholder").is_some_and(|kind| is_filled_in(kind) || shape.content.is_empty())
    };
    notes.content.retain(|piece| !matches!(piece, Content::Thing(shape) if is_usual(shape)));
    Ok((!notes.content.is_empty()).then(|| notes.labelled("-- notes").at(Place::Part("notes".into()))))
}

/// Each master, followed by its theme and its layouts.
fn masters(main: Part, presentation: &Element) -> Result<Vec<Thing>, OfficeError> {
    let mut things = Vec::new();
    for (index, (_, master)) in listed(main, presentation, "p:sldMasterIdLst").into_iter().enumerate() {
        let root = master.root()?;
        let own_name =
            if index == 0 { "master slide".to_owned() } else { format!("master slide {}", index + 1) };
        let layouts = listed(master, &root, "p:sldLayoutIdLst").into_iter().map(|(_, layout)| layout);
        let layouts: Vec<Part> = layouts.collect();
        things.push(headed(page("master", master, root), own_name.clone()));
        things.extend(
            master.related("theme").and_then(theme).map(|own| own.known_as(format!("theme of {own_name}"))),
        );
        for layout in layouts {
            let root = layout.root()?;
            let name = unescaped(root.child("p:cSld").and_then(|own| own.get("name")).unwrap_or_default());
            let name =
                if index == 0 { format!("“{name}”") } else { format!("“{name}” of {own_name}") };
            layout.call(Value::words(name.clone()));
            things.push(headed(page("layout", layout, root), format!("layout {name}")));
        }
    }
    for (kind, name) in [("notesMaster", "master of notes"), ("handoutMaster", "master of handouts")] {
        if let Some(master) = main.related(kind) {
            things.push(headed(page("master", master, master.root()?), name.into()));
            things.extend(
                master.related("theme").and_then(theme).map(|own| own.known_as(format!("theme of {name}"))),
            );
        }
    }
    Ok(things)
}

fn headed(page: Thing, name: String) -> Thing {
    page.labelled(format!("== {name}")).known_as(name)
}
