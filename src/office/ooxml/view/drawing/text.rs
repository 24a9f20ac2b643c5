//! The view of the text in a shape or in a cell of a slide's table.

use crate::office::ooxml::drawing::noise::is_cached_field;
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::view::describe::{Describer, formats, link_format};
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::tree::Element;
use crate::office::view::{Content, Form, Format, Run, Settings, SettingsBuilder, Thing, Value};
use crate::xml::text::{collapsed, unescaped};

const PARAGRAPH: &str = "a:p";
const LINK: &str = "a:hlinkClick";
/// The formatting of what would be typed at the end of a paragraph. It gives an empty one its height.
const PARAGRAPH_END: &str = "a:endParaRPr";

/// The paragraphs of a `txBody`. Its other children are added to `settings`.
pub fn paragraphs(describer: Describer, body: &Element, settings: &mut SettingsBuilder) -> Vec<Content> {
    describer.add_all_but(body, &[PARAGRAPH], settings);
    let all: Vec<Thing> = body
        .elements()
        .filter(|child| child.name == PARAGRAPH)
        .map(|child| paragraph(describer, child))
        .collect();
    match &all[..] {
        // A save gives an empty paragraph to a shape without text.
        [only] if only.content.is_empty() => Vec::new(),
        _ => all.into_iter().map(Content::from).collect(),
    }
}

/// The text of all paragraphs in the element, on one line.
pub fn words_of(element: &Element) -> String {
    let mut words = String::new();
    for inner in element.all() {
        match &*inner.name {
            "a:t" => words += &text_in(inner),
            PARAGRAPH | "a:br" => words.push(' '),
            _ => {}
        }
    }
    collapsed(&words)
}

fn paragraph(describer: Describer, element: &Element) -> Thing {
    let describer = describer.for_text_of(element);
    let mut settings = SettingsBuilder::default();
    let mut runs = Vec::new();
    for child in seen_children(element) {
        let content = match &*child.name {
            "a:r" | "a:fld" if text_of(child).is_empty() && !is_cached_field(child) => continue,
            "a:fld" if is_cached_field(child) => field(child).into(),
            "a:r" | "a:fld" => Content::Text(text_of(child)),
            "a:br" => Thing::line_break().into(),
            PARAGRAPH_END if !runs.is_empty() => continue,
            _ => {
                describer.add(element, child, &mut settings);
                continue;
            }
        };
        runs.push(Run { formats: run_formats(describer, child), content });
    }
    Thing::new("p", Form::Paragraph, settings.build()).with_runs(runs)
}

fn text_of(run: &Element) -> String {
    run.child("a:t").map(text_in).unwrap_or_default()
}

fn field(element: &Element) -> Thing {
    let kind = unescaped(element.get("type").unwrap_or_default());
    let label = if kind == "slidenum" { "[page number]" } else { "[date]" };
    Thing::new("field", Form::Sign, Settings::one("type", Value::words(kind))).labelled(label)
}

fn run_formats(describer: Describer, run: &Element) -> Vec<Format> {
    let Some(properties) = run.child("a:rPr") else { return Vec::new() };
    let link = properties.child(LINK).map(|link| {
        let mut target = describer.target(link.get("r:id").unwrap_or_default());
        if target == Value::default() {
            target = Value::words(unescaped(link.get("action").unwrap_or_default()));
        }
        link_format(target)
    });
    link.into_iter().chain(formats(describer.settings_but(properties, &[LINK]))).collect()
}
