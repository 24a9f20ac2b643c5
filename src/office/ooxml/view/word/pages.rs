//! The view of each section's page layout, headers and footers.

use super::reader::Reader;
use super::remarks::author;
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::values::has_switch;
use crate::office::tree::Element;
use crate::office::view::{Content, SettingsBuilder, Thing};

/// The kinds of headers and footers, each with the word that goes before its name.
const KINDS: [(&str, &str); 3] = [("default", ""), ("first", "first page "), ("even", "even page ")];
const MARGINS: [(&str, &str); 2] = [("w:headerReference", "header"), ("w:footerReference", "footer")];

/// `has_even_pages` says whether those have headers of their own.
pub fn add_sections(
    reader: &mut Reader,
    has_even_pages: bool,
    content: &mut Vec<Content>,
) -> Result<(), OfficeError> {
    let sections = std::mem::take(&mut reader.sections);
    // A section without a header has that of the section before it. So an empty one counts after one of its kind.
    let mut filled: Set<String> = Set::default();
    for (number, section) in (1..).zip(&sections) {
        let shown = ["w:headerReference", "w:footerReference", "w:sectPrChange"];
        let mut settings = reader.describer.settings_but(section, &shown);
        if let Some(change) = section.child("w:sectPrChange") {
            settings.add("tracked-formatting", author(change));
        }
        let layout = Thing::block("page-layout", settings.build());
        content.push(layout.known_as(format!("page layout of section {number}")).into());
        for (element, name) in MARGINS {
            for (kind, adjective) in KINDS {
                let is_wanted = |child: &&Element| child.name == element && child.get("w:type") == Some(kind);
                let Some(reference) = section.elements().find(is_wanted) else { continue };
                let Some(margin) = margin(reader, name, reference)? else { continue };
                let noun = format!("{adjective}{name}");
                let is_in_use = match kind {
                    "first" => has_switch(section, "w:titlePg"),
                    "even" => has_even_pages,
                    _ => true,
                };
                if shows_something(&margin) || (is_in_use && filled.contains(&noun)) {
                    let place = format!("{noun} of section {number}");
                    content.push(margin.labelled(format!("== {noun}")).known_as(place).into());
                    filled.insert(noun);
                }
            }
        }
    }
    Ok(())
}

/// A header or a footer.
fn margin(
    reader: &mut Reader,
    name: &'static str,
    reference: &Element,
) -> Result<Option<Thing>, OfficeError> {
    let Some(part) = reader.describer.part.part_for(reference) else { return Ok(None) };
    let root = part.root()?;
    reader.stack_shapes_of(&root);
    let mut settings = SettingsBuilder::default();
    let content = reader.story(Describer::new(part), &root, &mut settings);
    Ok(Some(Thing::block(name, settings.build()).holding(content)))
}

/// Whether there is more in it than empty paragraphs without borders or a background.
fn shows_something(margin: &Thing) -> bool {
    let is_drawn = |name: &str| name.ends_with("border") || name == "background";
    margin.content.iter().any(|piece| match piece {
        Content::Thing(inner) if inner.name == "p" => {
            !inner.content.is_empty() || inner.settings.iter().any(|(name, _)| is_drawn(name))
        }
        _ => true,
    })
}
