//! The view of the comments on a slide, in the older form and in the threaded one.

use crate::hash::Map;
use crate::office::error::OfficeError;
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::view::drawing::words_of;
use crate::office::ooxml::view::source::Part;
use crate::office::tree::Element;
use crate::office::view::{SettingsBuilder, Thing};
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, unescaped};

/// The name of each author by its id.
pub struct Authors(Map<String, String>);

impl Authors {
    pub fn read(presentation: Part) -> Result<Authors, OfficeError> {
        let mut names = Map::default();
        for kind in ["commentAuthors", "authors"] {
            for author in presentation.related_root(kind)?.elements() {
                let [id, name] =
                    ["id", "name"].map(|own| unescaped(author.get(own).unwrap_or_default()).into_owned());
                names.insert(id, name);
            }
        }
        Ok(Authors(names))
    }
}

pub fn comments(slide: Part, authors: &Authors) -> Result<Vec<Thing>, OfficeError> {
    let mut things = Vec::new();
    for (_, part) in slide.linked().filter(|(kind, _)| *kind == "comments") {
        for thread in part.root()?.elements() {
            let replies = thread.all().filter(|inner| local_name(&inner.name) == "reply");
            things.extend([thread].into_iter().chain(replies).map(|own| comment(own, authors)));
        }
    }
    Ok(things)
}

fn comment(element: &Element, authors: &Authors) -> Thing {
    let mut settings = SettingsBuilder::default();
    if let Some(author) = element.get("authorId").and_then(|id| authors.0.get(id)) {
        settings.add_words("by", author);
    }
    if element.get("status") == Some("resolved") {
        settings.add_words("resolved", "true");
    }
    let text = element.elements().find_map(|child| match local_name(&child.name) {
        "text" => Some(collapsed(&text_in(child))),
        "txBody" => Some(words_of(child)),
        _ => None,
    });
    Thing::comment(text.unwrap_or_default(), settings.build())
}
