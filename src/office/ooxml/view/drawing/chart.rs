//! The settings of a chart.

use super::text::words_of;
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::view::describe::Describer;
use crate::office::tree::{Element, Node};
use crate::office::view::{SettingsBuilder, Value};
use crate::xml::tag::local_name;

/// The copies that a chart keeps of the values of its cells.
const CACHES: [&str; 3] = ["c:numCache", "c:strCache", "c:multiLvlStrCache"];

/// `chart` is the root of the part that `describer` is for.
pub fn add_chart(describer: Describer, mut chart: Element, settings: &mut SettingsBuilder) {
    // A chart of a sheet's cells shows what they hold. Any other has a workbook of its own, and shows the copies.
    let has_own_data = chart.child("c:externalData").is_some();
    let mut data = Vec::new();
    let mut axes: Vec<String> = Vec::new();
    chart.walk(&mut |part| {
        for cache in part.elements().filter(|child| has_own_data && CACHES.contains(&&*child.name)) {
            data.push(describer.digest(cache));
        }
        part.children.retain(|node| !CACHES.iter().any(|cache| node.is(cache)));
        match local_name(&part.name) {
            kind if kind.ends_with("Chart") => settings.add_words("type", kind.trim_end_matches("Chart")),
            "title" => {
                settings.add_words("titles", words_of(part));
                part.walk(&mut take_words);
            }
            "f" => {
                settings.add_words("cells", text_in(part));
                part.children.clear();
            }
            "legendPos" => settings.add_words("legend", side(&part.remove("val").unwrap_or_default())),
            // A save may deal out new ids to the axes.
            "axId" | "crossAx" => {
                let id = part.remove("val").unwrap_or_default();
                let index = axes.iter().position(|known| *known == id).unwrap_or(axes.len());
                if index == axes.len() {
                    axes.push(id);
                }
                part.set("val", &index.to_string());
            }
            _ => {}
        }
        if part.name.ends_with("Chart") {
            part.name = "c:plot".into();
        }
    });
    if has_own_data {
        settings.add("data", Value::digest(data));
    }
    if let Some(workbook) = chart.child("c:externalData").and_then(|data| data.get("r:id")) {
        settings.add("data", describer.target(workbook));
    }
    describer.add_all_but(&chart, &["c:externalData", "c:printSettings"], settings);
}

/// Leaves the formatting of a title's runs, each kind once.
fn take_words(element: &mut Element) {
    if element.name == "a:p" {
        for run in element.elements_mut() {
            run.children.retain(|node| !node.is("a:t"));
        }
        element.children.dedup_by(|next: &mut Node, before| next == before);
    }
}

fn side(letter: &str) -> &str {
    match letter {
        "l" => "left",
        "r" => "right",
        "t" => "top",
        "b" => "bottom",
        other => other,
    }
}
