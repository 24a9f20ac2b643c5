//! The view of a whole workbook: its sheets, its names, its styles and its settings.

use super::cells::Strings;
use super::features::Features;
use super::lines::Workbook;
use super::looks::Looks;
use super::notes::People;
use super::sheet::add_sheet;
use crate::office::error::OfficeError;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::ooxml::excel::tabs::{read_sheet, tabs};
use crate::office::ooxml::package::Parts;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::source::Part;
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::tree::Element;
use crate::office::view::{Content, SettingsBuilder, Thing};

/// Excel keeps the range of a sheet's filter under this name too.
const FILTER_NAME: &str = "_xlnm._FilterDatabase";

pub fn add_workbook(
    document: &Parts,
    main: Part,
    root: &Element,
    content: &mut Vec<Content>,
    settings: &mut SettingsBuilder,
) -> Result<(), OfficeError> {
    let describer = Describer::new(main);
    let (styles, strings) = (main.related_root("styles")?, main.related_root("sharedStrings")?);
    let workbook = Workbook {
        looks: Looks::new(describer, &styles),
        strings: Strings::new(&strings),
        people: People::read(&main.related_root("person")?),
        has_dates_from_1904: root.child("workbookPr").is_some_and(|options| options.is_on("date1904")),
    };
    for tab in tabs(document, root) {
        let Some(part) = main.part_for(tab.entry) else { continue };
        part.mark_as_read();
        let own = describer.settings_but(tab.entry, &["name", "sheetId", "r:id"]);
        add_sheet(&workbook, part, tab.name, own, read_sheet(document, tab.part)?, content)?;
    }
    add_names(describer, root, content);
    workbook.looks.add_styles(content, settings);

    let features = Features { describer, looks: &workbook.looks, sheet: "" };
    for cache in root.list("pivotCaches").filter_map(|entry| main.part_for(entry)) {
        content.push(features.of_part("pivot-source", cache)?.into());
    }
    let shown = ["sheets", "definedNames", "pivotCaches"];
    for child in seen_children(root).into_iter().filter(|child| !shown.contains(&&*child.name)) {
        describer.add(root, child, settings);
    }
    Ok(())
}

fn add_names(describer: Describer, workbook: &Element, content: &mut Vec<Content>) {
    let sheets: Vec<&Element> = workbook.list("sheets").collect();
    let mut things = Vec::new();
    for entry in workbook.list("definedNames").filter(|entry| entry.get("name") != Some(FILTER_NAME)) {
        let mut settings = describer.settings_but(entry, &["name", "localSheetId"]);
        settings.add_words("cells", entry.own_text());
        let (kind, noun) = match &*entry.plain("name") {
            "_xlnm.Print_Area" => ("print-range", "print range".to_owned()),
            "_xlnm.Print_Titles" => ("repeated-heading", "repeated heading".to_owned()),
            name => ("named-range", format!("named range “{name}”")),
        };
        let sheet = entry.number("localSheetId").and_then(|index| sheets.get(index as usize));
        let place = sheet.map_or(noun.clone(), |sheet| format!("{noun} of {}", sheet.plain("name")));
        things.push(Thing::block(kind, settings.build()).known_as(place));
    }
    things.sort_by(|a, b| a.key.cmp(&b.key));
    content.extend(things.into_iter().map(Content::from));
}
