//! The view of shapes, and so of pictures, charts, diagrams and text boxes.

use super::chart::add_chart;
use super::table::rows;
use super::text::{paragraphs, words_of};
use crate::hash::Map;
use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::source::Target;
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::ooxml::view::values::is_on;
use crate::office::tree::Element;
use crate::office::view::{CONTENT, Content, Form, Place, Settings, SettingsBuilder, Thing, Value};
use crate::xml::tag::local_name;
use crate::xml::text::unescaped;

/// Where the shapes stand.
pub enum Host<'h> {
    /// On a slide or a sheet, where the user knows a shape by its name.
    Page,
    /// In a text. The function reads the paragraphs of a text box, which are Word's own.
    Text(&'h mut dyn FnMut(&Element, &mut SettingsBuilder) -> Vec<Content>),
}

pub struct Shapes<'a, 'h> {
    describer: Describer<'a>,
    host: Host<'h>,
    /// The name of each shape by its id, for the ends of connectors.
    names: Map<&'h str, &'h str>,
    /// How much the open groups stretch what is in them, across and down.
    scale: [f64; 2],
}

/// A shape while its children are read.
struct Draft {
    name: &'static str,
    settings: SettingsBuilder,
    content: Vec<Content>,
}

/// What the user calls the element, if it is a shape.
fn kind_of(element: &Element) -> Option<&'static str> {
    Some(match local_name(&element.name) {
        "sp" | "wsp" => "shape",
        "pic" => "image",
        "cxnSp" => "connector",
        "grpSp" | "wgp" | "wpc" | "lockedCanvas" => "group",
        "graphicFrame" | "inline" | "anchor" | "contentPart" => "object",
        _ => return None,
    })
}

impl<'a, 'h> Shapes<'a, 'h> {
    /// `all` holds the shapes that will be read.
    pub fn new(describer: Describer<'a>, all: &'h Element, host: Host<'h>) -> Shapes<'a, 'h> {
        let labels = all.all().filter(|element| local_name(&element.name) == "cNvPr");
        let names = labels.filter_map(|label| label.get("id").zip(label.get("name"))).collect();
        Shapes { describer, host, names, scale: [1.0; 2] }
    }

    /// The name of the shape with this id, still escaped.
    pub fn name_of(&self, id: &str) -> Option<&'h str> {
        self.names.get(id).copied()
    }

    /// `None` if the element is no shape.
    pub fn shape(&mut self, element: &Element) -> Option<Thing> {
        let mut draft =
            Draft { name: kind_of(element)?, settings: SettingsBuilder::default(), content: Vec::new() };
        let outer_scale = self.scale;
        self.add_inside(element, &mut draft);
        self.scale = outer_scale;
        if matches!(self.host, Host::Text(_)) {
            draft.settings.remove("name");
        }
        let mut thing = Thing::block(draft.name, draft.settings.build()).holding(draft.content);
        // A shape with text is quoted, and needs no name to be found.
        if thing.content.is_empty() {
            let name = thing.settings.get("name").filter(|name| !name.words.is_empty());
            thing.place = name.map(|name| Place::Part(format!("“{name}”")));
        }
        Some(thing)
    }

    fn add_inside(&mut self, element: &Element, draft: &mut Draft) {
        self.describer.add_attributes_but(element, &["relativeHeight"], &mut draft.settings);
        for child in seen_children(element) {
            match local_name(&child.name) {
                "txBody" => draft.content.extend(paragraphs(self.describer, child, &mut draft.settings)),
                "spPr" | "grpSpPr" => self.add_properties(element, child.clone(), draft),
                "txbx" => self.add_text_box(child, draft),
                "graphic" => {
                    for content in child.elements().flat_map(seen_children) {
                        self.add_graphic(content, draft);
                    }
                }
                "nvSpPr" | "nvCxnSpPr" => self.add_inside(child, draft),
                "cNvSpPr" if child.get("txBox").is_some_and(is_on) => draft.name = "text-box",
                "cNvCxnSpPr" | "cNvCnPr" => self.add_ends(child, draft),
                _ => match self.shape(child) {
                    Some(inner) => draft.content.push(inner.into()),
                    None => self.describer.add(element, child, &mut draft.settings),
                },
            }
        }
    }

    /// The shapes in a group are measured in a unit that the group chooses.
    fn add_properties(&mut self, shape: &Element, mut properties: Element, draft: &mut Draft) {
        if let Some(frame) = properties.child_mut("a:xfrm") {
            for (axis, [position, size]) in [["x", "cx"], ["y", "cy"]].into_iter().enumerate() {
                let number =
                    |frame: &Element, child, name| frame.child(child)?.get(name)?.parse::<f64>().ok();
                let (outer, inner) = (number(frame, "a:ext", size), number(frame, "a:chExt", size));
                for (child, name) in [("a:off", position), ("a:ext", size)] {
                    if let Some((own, child)) = number(frame, child, name).zip(frame.child_mut(child)) {
                        child.set(name, &(own * self.scale[axis]).to_string());
                    }
                }
                if let Some((outer, inner)) =
                    outer.zip(inner).filter(|&(outer, inner)| outer > 0.0 && inner > 0.0)
                {
                    self.scale[axis] *= outer / inner;
                }
            }
        }
        self.describer.add(shape, &properties, &mut draft.settings);
    }

    fn add_text_box(&mut self, text_box: &Element, draft: &mut Draft) {
        for content in text_box.elements() {
            match &mut self.host {
                Host::Text(read) => draft.content.extend(read(content, &mut draft.settings)),
                Host::Page => self.describer.add(text_box, content, &mut draft.settings),
            }
        }
    }

    fn add_ends(&self, connector: &Element, draft: &mut Draft) {
        draft.name = "connector";
        for end in seen_children(connector) {
            let setting = match &*end.name {
                "a:stCxn" => "start",
                "a:endCxn" => "end",
                _ => {
                    self.describer.add(connector, end, &mut draft.settings);
                    continue;
                }
            };
            let shape = end.get("id").and_then(|id| self.name_of(id)).unwrap_or("no shape");
            let point = end.get("idx").unwrap_or_default();
            draft.settings.add_words(setting, format!("“{}” at point {point}", unescaped(shape)));
        }
    }

    /// Adds what a frame holds, which decides what the frame is called.
    fn add_graphic(&mut self, content: &Element, draft: &mut Draft) {
        match local_name(&content.name) {
            "tbl" => {
                draft.name = "table";
                draft.content.extend(rows(self.describer, content, &mut draft.settings));
            }
            "chart" => {
                draft.name = "chart";
                match self.linked_root(content.get("r:id")) {
                    Some((describer, chart)) => add_chart(describer, chart, &mut draft.settings),
                    None => draft.settings.add(CONTENT, Value::digest(self.describer.digest(content))),
                }
            }
            "relIds" => self.add_diagram(content, draft),
            _ => match self.shape(content) {
                Some(inner) => {
                    draft.name = inner.name;
                    // The frame has a size, a place and a description of its own, which are the ones that count.
                    let is_repeated =
                        |name: &str| matches!(name, "width" | "height" | "position" | "description");
                    for (name, value) in inner.settings.iter().filter(|(name, _)| !is_repeated(name)) {
                        draft.settings.add(name, value.clone());
                    }
                    draft.content.extend(inner.content);
                }
                None => draft.settings.add(CONTENT, Value::digest(self.describer.digest(content))),
            },
        }
    }

    /// The texts of a diagram stand in the part of its data.
    fn add_diagram(&self, links: &Element, draft: &mut Draft) {
        draft.name = "diagram";
        self.describer.add_attributes_but(links, &["r:dm"], &mut draft.settings);
        let Some((describer, mut data)) = self.linked_root(links.get("r:dm")) else {
            return self.describer.add(links, links, &mut draft.settings);
        };
        data.walk(&mut |point| {
            let words = if point.name == "dgm:t" { words_of(point) } else { String::new() };
            if !words.is_empty() {
                let paragraph = Thing::new("p", Form::Paragraph, Settings::NONE);
                draft.content.push(paragraph.holding(vec![Content::Text(words)]).into());
            }
            point.children.retain(|node| !node.is("a:t") && !node.is("dgm:extLst"));
        });
        draft.settings.add_other(describer.digest(&data));
    }

    fn linked_root(&self, id: Option<&str>) -> Option<(Describer<'a>, Element)> {
        let Target::Part(part) = self.describer.part.target(id?) else { return None };
        Some((Describer::new(part), part.root().ok()?))
    }
}
