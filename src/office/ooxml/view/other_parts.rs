//! The view of the parts that nothing else in the view has shown: themes, macros, custom XML, and anything unknown.

use super::describe::Describer;
use super::source::Part;
use super::unseen::{is_unseen_part, seen_children};
use super::values::colour;
use crate::hash::{self, Set};
use crate::office::tree::Element;
use crate::office::view::{CONTENT, Content, Place, Settings, SettingsBuilder, Thing, Value, bytes_digest};
use crate::xml::text::unescaped;

const GLOSSARY: &str = "glossaryDocument";
/// SharePoint writes custom XML with these roots into each document that it holds.
const OF_SHAREPOINT: [&str; 4] = ["p:properties", "ct:contentTypeSchema", "FormTemplates", "spe:Receivers"];

pub fn add_other_parts(package: Part, content: &mut Vec<Content>) {
    let (mut waiting, mut reached) = (vec![package], Set::default());
    let mut found: Vec<(&str, Thing)> = Vec::new();
    while let Some(owner) = waiting.pop() {
        // A picture is seen only where something shows it.
        for (kind, part) in owner.linked().filter(|(kind, _)| !is_unseen_part(kind) && *kind != "image") {
            if reached.insert(part.name) {
                // The building blocks have styles and settings of their own.
                waiting.extend((kind != GLOSSARY).then_some(part));
                found.extend(
                    (!part.was_read()).then(|| other_part(kind, part)).flatten().map(|thing| (kind, thing)),
                );
            }
        }
    }
    // The names of parts, and their order, are up to the save.
    found.sort_by_cached_key(|(kind, thing)| (*kind, hash::of(&thing.settings)));
    content.extend(found.into_iter().map(|(_, thing)| Content::from(thing)));
}

fn other_part(kind: &str, part: Part) -> Option<Thing> {
    let whole = |name| Thing::block(name, Settings::one(CONTENT, Describer::new(part).whole_part()));
    Some(match kind {
        "theme" => theme(part).unwrap_or_else(|| whole("theme")).at(Place::FromHere("theme".into())),
        "vbaProject" => whole("macro").known_as("macros".into()),
        "customXml" => custom_xml(part)?.at(Place::FromHere("custom XML".into())),
        GLOSSARY => whole("part").known_as("building blocks".into()),
        _ => whole("part").at(Place::FromHere(format!("part “{kind}”"))),
    })
}

/// Its names mean nothing to Office, so all of it counts. `None` if no person put it there.
fn custom_xml(part: Part) -> Option<Thing> {
    let digest = match part.root() {
        Ok(root) if says_nothing(&root) => return None,
        Ok(root) => Value::digest(root.hash_without_layout(|_| false)),
        Err(_) => bytes_digest(part.bytes()),
    };
    Some(Thing::block("data", Settings::one(CONTENT, digest)))
}

/// Word adds an empty list of sources by itself.
fn says_nothing(custom: &Element) -> bool {
    OF_SHAREPOINT.contains(&&*custom.name)
        || (custom.name == "b:Sources" && custom.elements().next().is_none())
}

/// `None` if the part cannot be read.
pub fn theme(part: Part) -> Option<Thing> {
    let (describer, root) = (Describer::new(part), part.root().ok()?);
    let mut settings = SettingsBuilder::default();
    // The rest of a theme is what the program offers for new shapes.
    for scheme in root.child("a:themeElements").map(seen_children).unwrap_or_default() {
        for member in seen_children(scheme) {
            let own_colour =
                member.elements().next().and_then(colour).filter(|_| scheme.name == "a:clrScheme");
            let font = member.child("a:latin").and_then(|font| font.get("typeface"));
            match (own_colour, font) {
                (Some(own_colour), _) => settings.add_words(colour_name(&member.name), own_colour),
                (None, Some(font)) => {
                    let name = if member.name == "a:majorFont" { "heading-font" } else { "body-font" };
                    settings.add_words(name, unescaped(font));
                    // Each version of Office has its own list of fonts to fall back on.
                    describer.add_all_but(member, &["a:latin", "a:font"], &mut settings);
                }
                (None, None) => describer.add(scheme, member, &mut settings),
            }
        }
    }
    Some(Thing::block("theme", settings.build()))
}

fn colour_name(element: &str) -> &'static str {
    match element {
        "a:dk1" | "a:dk2" => "dark-colours",
        "a:lt1" | "a:lt2" => "light-colours",
        "a:hlink" | "a:folHlink" => "link-colours",
        _ => "accent-colours",
    }
}
