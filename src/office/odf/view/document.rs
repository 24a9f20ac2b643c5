//! The view of a whole document: its properties, its body, its pages and styles, and its other parts.

use super::blocks::add_block;
use super::features::add_feature;
use super::pages::{add_master_pages, add_named_styles};
use super::reader::{Landmark, Reader};
use super::sheet::add_sheet;
use super::source::{Files, Source, Trees};
use crate::hash::Map;
use crate::office::error::OfficeError;
use crate::office::file::OfficeFile;
use crate::office::odf::grid::TABLE;
use crate::office::odf::markup::{self, CHANGES, OdfElement};
use crate::office::odf::meta;
use crate::office::tree::Element;
use crate::office::view::{
    CONTENT, Content, Place, Settings, SettingsBuilder, Thing, Value, View, bytes_digest, has_other_script,
};
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, unescaped};

/// The folders of a package that hold macros and their dialogs.
const MACRO_FOLDERS: [&str; 3] = ["Basic/", "Scripts/", "Dialogs/"];
/// The options that change the pages or the results, each with the value that it has unless the user sets it.
/// Most others say where the cursor stood, or which printer was chosen.
const OPTIONS: [(&str, &str); 14] = [
    ("AutoCalculate", "true"),
    ("ShowZeroValues", "true"),
    ("AddExternalLeading", "true"),
    ("AddParaTableSpacing", "true"),
    ("AddParaTableSpacingAtStart", "true"),
    ("AddParaSpacingToTableCells", "true"),
    ("AlignTabStopPosition", "true"),
    ("TabsRelativeToIndent", "true"),
    ("UseFormerLineSpacing", "false"),
    ("UseFormerObjectPositioning", "false"),
    ("UseFormerTextWrapping", "false"),
    ("ConsiderTextWrapOnObjPos", "false"),
    ("DoNotJustifyLinesWithManualBreak", "false"),
    ("LoadReadonly", "false"),
];

pub fn of(file: &OfficeFile) -> Result<View, OfficeError> {
    let content = match file {
        OfficeFile::Flat(bytes) => {
            let trees = Trees::flat(markup::read("", *bytes)?);
            content_of(Files::default(), &trees, &trees.content, &trees.content)
        }
        OfficeFile::Package(package) => {
            let files = Files { package: Some(package), folder: "" };
            // The text is worth showing even if these are damaged.
            let [metadata, options] =
                ["meta.xml", "settings.xml"].map(|name| files.tree(name).unwrap_or_default());
            content_of(files, &Trees::read(files)?, &metadata, &options)
        }
    };
    Ok(View::of(content))
}

fn content_of(files: Files, trees: &Trees, metadata: &Element, options: &Element) -> Vec<Content> {
    let mut content = vec![Content::Place("properties".into())];
    content.extend(properties(metadata));
    let no_body = Element::default();
    let body = trees.content.body().unwrap_or(&no_body);
    let mut reader = Reader::new(Source::new(files, &trees.content, trees.styles()), add_block);
    let mut settings = reader.settings(body);
    let master = match &*body.name {
        "office:spreadsheet" => add_sheets(&mut reader, body, &mut content),
        "office:presentation" => add_pages(&mut reader, body, "slide", &mut content),
        "office:drawing" => add_pages(&mut reader, body, "page", &mut content),
        _ => {
            reader.landmark = first_landmark(body, metadata);
            add_text(&mut reader, body, &mut content, &mut settings)
        }
    };
    let mut reader = Reader::new(Source::new(files, trees.styles(), trees.styles()), add_block);
    reader.changes =
        tracked_changes(trees.styles().section("office:master-styles").unwrap_or(&no_body).all());
    add_master_pages(&mut reader, trees.styles(), &master, &mut content);
    add_named_styles(&mut reader, trees.styles(), has_other_script(body), &mut content);
    add_macros(&reader, &trees.content, &mut content);
    add_options(options, &mut settings);
    let settings = settings.build();
    if !settings.is_empty() {
        content.push(Thing::block("setting", settings).known_as("document settings".into()).into());
    }
    content
}

fn properties(metadata: &Element) -> Vec<Content> {
    let mut names_and_values = Vec::new();
    for property in metadata.section(meta::SECTION).into_iter().flat_map(Element::elements) {
        let Some(key) = meta::key(property) else { continue };
        let name = match key.element.as_str() {
            "dc:language" => continue,
            "meta:user-defined" => unescaped(&key.detail).into_owned(),
            element => local_name(element).to_owned(),
        };
        names_and_values.push((name, collapsed(&property.text())));
    }
    names_and_values.sort();
    let property = |(name, value)| Thing::property(name, value).into();
    names_and_values.into_iter().filter(|(_, value)| !value.is_empty()).map(property).collect()
}

/// The regions of each list of tracked changes among the elements, by their ids.
fn tracked_changes<'a>(elements: impl Iterator<Item = &'a Element>) -> Map<&'a str, &'a Element> {
    let regions = elements.filter(|element| element.name == CHANGES).flat_map(Element::elements);
    regions.filter_map(|region| Some((region.get("text:id").or(region.get("xml:id"))?, region))).collect()
}

/// Without soft page breaks, a text of several pages does not say where they end.
fn first_landmark(body: &Element, metadata: &Element) -> Landmark {
    let statistic =
        metadata.section(meta::SECTION).and_then(|section| section.child("meta:document-statistic"));
    let has_one_page = statistic.and_then(|statistic| statistic.get("meta:page-count")) == Some("1");
    if has_one_page || body.get("text:use-soft-page-breaks") == Some("true") {
        Landmark::Page { number: 0, is_named: false }
    } else {
        Landmark::Heading
    }
}

/// Like the two functions below, this returns what the application calls a master page.
fn add_text<'a>(
    reader: &mut Reader<'a>,
    body: &'a Element,
    content: &mut Vec<Content>,
    settings: &mut SettingsBuilder,
) -> String {
    reader.changes = tracked_changes(body.elements());
    let mut features = Vec::new();
    content.push(Content::Place(if reader.landmark == Landmark::Heading { "text" } else { "page 1" }.into()));
    for child in body.elements() {
        if child.name.ends_with("-decls") || child.name == "office:forms" {
            add_feature(reader, child, "", &mut features);
        } else {
            reader.add_block(child, content, settings);
        }
    }
    content.append(&mut features);
    "page style".into()
}

fn add_sheets<'a>(reader: &mut Reader<'a>, body: &'a Element, content: &mut Vec<Content>) -> String {
    reader.looks.lists_conditions =
        body.elements().any(|sheet| sheet.child("calcext:conditional-formats").is_some());
    for child in body.elements() {
        if child.name == TABLE {
            add_sheet(reader, child, content)
        } else {
            add_feature(reader, child, "", content)
        }
    }
    "page style".into()
}

/// `noun` is `slide` or `page`.
fn add_pages<'a>(
    reader: &mut Reader<'a>,
    body: &'a Element,
    noun: &'static str,
    content: &mut Vec<Content>,
) -> String {
    let (pages, others): (Vec<_>, Vec<_>) = body.elements().partition(|child| child.name == "draw:page");
    for (number, page) in (1..).zip(pages) {
        let frame = page.elements().find(|frame| frame.get("presentation:class") == Some("title"));
        let title = frame.map(|frame| collapsed(&frame.text())).filter(|title| !title.is_empty());
        let place = title.map_or(format!("{noun} {number}"), |title| format!("{noun} {number} “{title}”"));
        reader.animated = page.all().filter_map(|animation| animation.get("smil:targetElement")).collect();
        // A page that the user has not named is called `page2` by its position.
        let is_numbered = page
            .get("draw:name")
            .and_then(|name| name.strip_prefix("page"))
            .is_some_and(|rest| rest.parse::<u32>().is_ok());
        let settings = reader.settings_without(page, |attribute| attribute == "draw:name" && is_numbered);
        let thing = reader.container(noun, page, settings).labelled(format!("== {place}"));
        content.push(thing.at(Place::FromHere(place)).into());
    }
    for other in others {
        add_feature(reader, other, "", content);
    }
    format!("master {noun}")
}

fn add_macros<'a>(reader: &Reader<'a>, tree: &'a Element, content: &mut Vec<Content>) {
    let source = reader.source();
    let mut macros: Vec<(String, Value)> = Vec::new();
    if let Some(package) = source.files.package {
        // The lists of libraries and modules are written anew by each save.
        let is_macro = |name: &&str| {
            MACRO_FOLDERS.iter().any(|folder| name.starts_with(folder))
                && !["/", "-lc.xml", "-lb.xml"].iter().any(|end| name.ends_with(end))
        };
        let digest = |name: &str| bytes_digest(package.get(name).unwrap_or_default());
        macros.extend(
            package
                .names()
                .filter(is_macro)
                .map(|name| (name.trim_end_matches(".xml").to_owned(), digest(name))),
        );
    }
    for script in tree.section("office:scripts").into_iter().flat_map(Element::all) {
        if let ("ooo:module" | "script:event-listener", Some(name)) =
            (&*script.name, script.get("ooo:name").or(script.get("script:event-name")))
        {
            macros.push((unescaped(name).into_owned(), Value::digest(source.digest(script))));
        }
    }
    macros.sort_by(|(a, _), (b, _)| a.cmp(b));
    for (name, digest) in macros {
        content.push(
            Thing::block("macro", Settings::one(CONTENT, digest)).known_as(format!("macro “{name}”")).into(),
        );
    }
}

fn add_options(tree: &Element, settings: &mut SettingsBuilder) {
    for (name, usual) in OPTIONS {
        let mut items = tree.section("office:settings").into_iter().flat_map(Element::all);
        let value = items.find(|item| item.get("config:name") == Some(name)).map(Element::text);
        if let Some(value) = value.filter(|value| value != usual) {
            settings.add_words("options", format!("{name} {value}"));
        }
    }
}
