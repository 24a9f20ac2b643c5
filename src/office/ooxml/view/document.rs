//! The view of a whole document: its properties, what its application shows, and its other parts.

use super::other_parts::add_other_parts;
use super::properties::add_properties;
use super::sheets::add_workbook;
use super::slides::add_presentation;
use super::source::Source;
use super::word::add_text;
use crate::office::error::OfficeError;
use crate::office::ooxml::package::{Parts, ROOT};
use crate::office::view::{SettingsBuilder, Thing, View};

pub fn of(document: &Parts) -> Result<View, OfficeError> {
    let source = Source::new(document);
    let (package, main) = (source.part(ROOT), source.part(document.main()));
    let (mut content, mut settings) = (Vec::new(), SettingsBuilder::default());
    add_properties(package, &mut content);
    let root = main.root()?;
    match &*root.name {
        "w:document" => add_text(main, &root, &mut content, &mut settings)?,
        "workbook" => add_workbook(document, main, &root, &mut content, &mut settings)?,
        "p:presentation" => add_presentation(main, &root, &mut content, &mut settings)?,
        _ => return Err(OfficeError::Unknown { suite: "Office Open XML" }),
    }
    add_other_parts(package, &mut content);
    // It is there even if it is empty, so that a first setting is reported by its name.
    content.push(Thing::block("setting", settings.build()).known_as("document settings".into()).into());
    Ok(View::of(content))
}
