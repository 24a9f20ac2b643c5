//! The view of a paragraph and its content.

use super::looks::Usage;
use super::reader::{Reader, own_style, paragraphs_of};
use super::shapes::{is_shape, shape};
use super::unseen::{is_filled_in_anew, is_unseen_element};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node};
use crate::office::view::{
    Content, Form, Format, Place, Run, Settings, SettingsBuilder, TAB, Thing, Value, has_other_script,
};
use crate::xml::lexical::is_space_char;
use crate::xml::tag::local_name;
use crate::xml::text::unescaped;

/// A run of spaces is written out up to this length, which is more than a line holds.
const MAX_SPACES: u32 = 256;

pub fn paragraph<'a>(reader: &mut Reader<'a>, element: &'a Element) -> Thing {
    let settings = reader.shared_settings(element);
    let unstyled = || Usage { family: "paragraph", name: "", has_other_script: has_other_script(element) };
    let style = own_style(element).map_or_else(unstyled, |(_, usage)| usage);
    let mut collector = Collector {
        reader,
        style,
        spans: Vec::new(),
        wrappers: Vec::new(),
        runs: Vec::new(),
        follows_space: true,
    };
    collector.add_children(element);
    let mut runs = collector.runs;
    if reader.is_in_index {
        drop_page_numbers(&mut runs);
    }
    let (name, label) = if element.name == "text:h" { ("heading", "# ") } else { ("p", "") };
    Thing::new(name, Form::Paragraph, settings).labelled(label).with_runs(runs)
}

/// Drops the `12` of `Safety<tab/>12`, and likewise `iv` or `3, 7f.`.
fn drop_page_numbers(runs: &mut Vec<Run>) {
    let is_tab = |run: &Run| matches!(&run.content, Content::Thing(thing) if thing.name == TAB);
    let is_number = |run: &Run| matches!(&run.content, Content::Text(text) if text.chars().all(|c| c.is_numeric() || "ivxlcIVXLCf.,-– ".contains(c)));
    if let Some(tab) = runs.iter().rposition(is_tab).filter(|&tab| runs[tab + 1..].iter().all(is_number)) {
        runs.truncate(tab + 1);
    }
}

struct Collector<'r, 'a> {
    reader: &'r mut Reader<'a>,
    style: Usage<'a>,
    /// The styles of the spans that are open.
    spans: Vec<&'a str>,
    /// The links and fields that are open.
    wrappers: Vec<Format>,
    runs: Vec<Run>,
    /// White space in the source counts as one space, and as none at the start of a paragraph.
    follows_space: bool,
}

impl<'a> Collector<'_, 'a> {
    fn add_children(&mut self, parent: &'a Element) {
        for node in &parent.children {
            match node {
                Node::Text(source) => self.add_text(&unescaped(source)),
                Node::Element(child) => self.add_element(child),
                Node::Other(_) => {}
            }
        }
    }

    fn add_text(&mut self, source: &str) {
        let mut text = String::with_capacity(source.len());
        for character in source.chars() {
            let is_space = is_space_char(character);
            if !(is_space && self.follows_space) {
                text.push(if is_space { ' ' } else { character });
            }
            self.follows_space = is_space;
        }
        if !text.is_empty() {
            self.push(Content::Text(text));
        }
    }

    fn push(&mut self, content: Content) {
        let tracked = self.reader.open_changes.iter().map(|(_, format)| format);
        let mut formats: Vec<Format> = tracked.chain(&self.wrappers).cloned().collect();
        if !self.spans.is_empty() {
            formats.extend(self.reader.looks.formats(self.style, &self.spans));
        }
        self.runs.push(Run { formats, content });
    }

    fn add_element(&mut self, element: &'a Element) {
        let sign = |name, label: &str, settings| Thing::new(name, Form::Sign, settings).labelled(label);
        let content: Content = match &*element.name {
            "text:span" => {
                self.spans.push(element.get("text:style-name").unwrap_or_default());
                self.add_children(element);
                self.spans.pop();
                return;
            }
            "text:soft-page-break" => return self.reader.turn_page(),
            _ if is_unseen_element(element) => return,
            // The links of an index lead to bookmarks that each update makes anew.
            "text:a" if self.reader.is_in_index => return self.add_children(element),
            "text:a" => {
                let target = Value::words(unescaped(element.get("xlink:href").unwrap_or_default()));
                return self
                    .add_wrapped(element, Format { name: "link", settings: Settings::one("to", target) });
            }
            "text:change" | "text:change-start" | "text:change-end" => {
                match tracked_change(self.reader, element) {
                    Some(deletion) => deletion.into(),
                    None => return,
                }
            }
            "text:s" => Content::Text(" ".repeat(element.count("text:c").min(MAX_SPACES) as usize)),
            "text:tab" => Thing::tab().into(),
            "text:line-break" => Thing::line_break().into(),
            "text:note" => self.reader.aside(|reader| note(reader, element)).into(),
            _ if element.is_annotation() => comment(element).into(),
            _ if is_shape(element) => shape(self.reader, element).into(),
            name if name.contains("mark") && element.children.is_empty() && !name.ends_with("-ref") => {
                let kind =
                    if name.contains("index") || name.contains("toc") { "index-mark" } else { "bookmark" };
                // A mark takes up no room, so it has no format, and does not part two spaces.
                let formats = self.runs.last().map(|run| run.formats.clone()).unwrap_or_default();
                let content = sign(kind, "", self.reader.settings(element).build()).into();
                return self.runs.push(Run { formats, content });
            }
            name => {
                let is_blank = is_filled_in_anew(element) || element.children.is_empty();
                let mut settings =
                    self.reader.settings_without(element, |name| is_blank && name.ends_with("-value"));
                let kind = local_name(name).replace('-', " ");
                settings.add_words("type", &kind);
                if !is_blank {
                    return self.add_wrapped(element, Format { name: "field", settings: settings.build() });
                }
                sign("field", &format!("[{kind}]"), settings.build()).into()
            }
        };
        self.follows_space = false;
        self.push(content);
    }

    fn add_wrapped(&mut self, element: &'a Element, wrapper: Format) {
        self.wrappers.push(wrapper);
        self.add_children(element);
        self.wrappers.pop();
    }
}

pub fn comment(annotation: &Element) -> Thing {
    let mut settings = SettingsBuilder::default();
    if annotation.get("loext:resolved") == Some("true") {
        settings.add_words("resolved", "true");
    }
    Thing::comment(paragraphs_of(annotation), settings.build())
}

fn note<'a>(reader: &mut Reader<'a>, element: &'a Element) -> Thing {
    let name = if element.get("text:note-class") == Some("endnote") { "endnote" } else { "footnote" };
    let mut settings = SettingsBuilder::default();
    // A number follows from the note's position. Only a sign that the user chose is a setting.
    if let Some(label) = element.child("text:note-citation").and_then(|citation| citation.get("text:label")) {
        settings.add_words("sign", unescaped(label));
    }
    let body = element.child("text:note-body").unwrap_or(element);
    reader.container(name, body, settings).at(Place::Part(name.to_owned()))
}

/// Notes that a tracked change starts or ends here. For a deletion, which is one point, returns what it deleted.
pub fn tracked_change<'a>(reader: &mut Reader<'a>, mark: &'a Element) -> Option<Thing> {
    let id = mark.get("text:change-id").unwrap_or_default();
    let change = reader.changes.get(id).and_then(|region| region.elements().next());
    let info = change.and_then(|change| change.child("office:change-info"));
    let author = info.and_then(|info| info.child("dc:creator")).map(Element::text);
    let settings = author.map_or(Settings::NONE, |author| Settings::one("by", Value::words(author)));
    let name = match change.map(|change| &*change.name) {
        Some("text:format-change") => "tracked-formatting",
        Some("text:deletion") => "tracked-deletion",
        _ => "tracked-insertion",
    };
    reader.open_changes.retain(|(open, _)| *open != id);
    match &*mark.name {
        "text:change-start" => reader.open_changes.push((id, Format { name, settings })),
        "text:change" => {
            let deleted = change
                .into_iter()
                .flat_map(Element::elements)
                .filter(|child| child.name != "office:change-info");
            let text = deleted.map(paragraphs_of).collect::<Vec<_>>().join(" ¶ ");
            return Some(
                Thing::new("tracked-deletion", Form::Remark, settings).holding(vec![Content::Text(text)]),
            );
        }
        _ => {}
    }
    None
}
