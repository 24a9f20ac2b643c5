//! Shows a zip file as the lines of its parts, in the order of their names.

use crate::merge::lines::is_binary;
use crate::office::package::Package;
use crate::office::view::{CONTENT, Content, Form, Settings, Thing, Value, View};

pub fn of(package: &Package) -> View {
    let mut parts = Vec::from_iter(package.parts().filter(|(name, _)| !name.ends_with('/')));
    parts.sort_unstable_by_key(|(name, _)| *name);
    let things = parts.into_iter().map(|(name, content)| {
        let text = content.decode(None).ok().map(|(text, _)| text).filter(|text| !is_binary(text.as_bytes()));
        let part = match text {
            Some(text) => Thing::block("part", Settings::NONE).holding(text.lines().map(line).collect()),
            None => Thing::block("part", Settings::one(CONTENT, Value::digest(&**content))),
        };
        part.known_as(name.to_owned()).labelled(format!("=== {name}")).into()
    });
    View::of(things.collect())
}

fn line(text: &str) -> Content {
    Thing::new("p", Form::Paragraph, Settings::NONE).holding(vec![Content::Text(text.to_owned())]).into()
}
