//! The view of what stands in a paragraph.

use super::inherited::Inherited;
use super::objects::{drawing, formula, legacy_shape};
use super::reader::Reader;
use super::remarks::{add_deleted, author, tracked};
use crate::hash;
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::view::describe::{formats, link_format};
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::ooxml::word::noise::is_automatic_bookmark;
use crate::office::tree::Element;
use crate::office::view::{
    Content, Form, Format, OTHER, Place, Run, Settings, SettingsBuilder, Thing, Value, has_other_script,
};
use crate::xml::lexical::is_space_char;
use crate::xml::text::unescaped;

/// What stands for one in the plain text.
pub const PAGE_BREAK: &str = "[page break]";

pub fn runs_of<'a>(reader: &mut Reader<'a>, paragraph: &Element, style: &Inherited<'a>) -> Vec<Run> {
    let bookmarks = reader.bookmarks.drain(..).map(|mark| Run { formats: Vec::new(), content: mark.into() });
    let runs = bookmarks.collect();
    let mut collector = Collector { reader, style, wrappers: Vec::new(), deleted_by: None, runs };
    collector.add_children(paragraph);
    collector.reader.fields.end_paragraph();
    collector.runs
}

pub fn bookmark(start: &Element) -> Option<Thing> {
    let name = start.get("w:name").filter(|name| !is_automatic_bookmark(name))?;
    Some(Thing::new("bookmark", Form::Sign, Settings::one("name", Value::words(unescaped(name)))))
}

struct Collector<'r, 'a> {
    reader: &'r mut Reader<'a>,
    style: &'r Inherited<'a>,
    /// The links, insertions and content controls that are open.
    wrappers: Vec<Format>,
    /// The author of the tracked deletion that is open.
    deleted_by: Option<Value>,
    runs: Vec<Run>,
}

impl Collector<'_, '_> {
    fn add_children(&mut self, parent: &Element) {
        for child in seen_children(parent) {
            self.add_element(child);
        }
    }

    fn add_element(&mut self, element: &Element) {
        match &*element.name {
            "w:pPr" => {}
            "w:r" => self.add_run(element),
            "w:smartTag" => self.add_children(element),
            "w:hyperlink" => match self.link_target(element) {
                Some(target) => self.add_wrapped(element, link_format(target)),
                None => self.add_children(element),
            },
            "w:ins" | "w:moveTo" => self.add_wrapped(element, tracked("tracked-insertion", element)),
            "w:del" | "w:moveFrom" => {
                let outer = self.deleted_by.replace(author(element));
                self.add_children(element);
                self.deleted_by = outer;
            }
            "w:fldSimple" => self.add_simple_field(element),
            "w:sdt" => {
                let settings = self.reader.describer.settings_but(element, &["w:sdtContent"]).build();
                if let Some(inner) = element.child("w:sdtContent") {
                    self.add_wrapped(inner, Format { name: "content-control", settings });
                }
            }
            // A mark takes up no room, so it has no format of its own.
            "w:bookmarkStart" => self.add_mark(bookmark(element)),
            "m:oMath" | "m:oMathPara" => self.push(formula(self.reader.describer, element).into(), &[]),
            _ if element.find("w:r").is_some() => {
                let mut settings = SettingsBuilder::default();
                settings.add_other(self.reader.describer.digest(&element.shell()));
                self.add_wrapped(element, Format { name: OTHER, settings: settings.build() });
            }
            _ => self.push(self.unknown(element).into(), &[]),
        }
    }

    fn add_wrapped(&mut self, element: &Element, wrapper: Format) {
        self.wrappers.push(wrapper);
        self.add_children(element);
        self.wrappers.pop();
    }

    fn add_mark(&mut self, mark: Option<Thing>) {
        if let Some(mark) = mark {
            let formats = self.runs.last().map(|run| run.formats.clone()).unwrap_or_default();
            self.runs.push(Run { formats, content: mark.into() });
        }
    }

    /// `None` for a link of a table of contents, which leads to a bookmark that each update makes anew.
    fn link_target(&self, link: &Element) -> Option<Value> {
        let mut target = self.reader.describer.target(link.get("r:id").unwrap_or_default());
        if let Some(anchor) =
            link.get("w:anchor").filter(|anchor| !is_automatic_bookmark(anchor) || !target.words.is_empty())
        {
            target.words += &format!("#{}", unescaped(anchor));
        }
        if let Some(tip) = link.get("w:tooltip") {
            target.words += &format!(" “{}”", unescaped(tip));
        }
        (target != Value::default()).then_some(target)
    }

    fn add_simple_field(&mut self, field: &Element) {
        let looks = field.child("w:r").map(|run| self.formats_of(run)).unwrap_or_default();
        self.reader.fields.begin(SettingsBuilder::default());
        self.reader.fields.add_code(&unescaped(field.get("w:instr").unwrap_or_default()));
        let sign = self.reader.fields.separate();
        self.push_sign(sign, &looks);
        self.add_children(field);
        let sign = self.reader.fields.end();
        self.push_sign(sign, &looks);
    }

    fn add_run(&mut self, run: &Element) {
        let looks = self.formats_of(run);
        for child in seen_children(run) {
            match &*child.name {
                "w:rPr" => {}
                "w:fldChar" => self.add_field_mark(child, &looks),
                "w:instrText" | "w:delInstrText" if self.reader.fields.add_code(&text_in(child)) => {}
                "w:commentReference" => {
                    let comment = self.reader.comments.take(child);
                    self.add_mark(comment);
                }
                _ if self.reader.fields.hides_text() => {}
                "w:tab" if self.reader.fields.is_in_index() => self.push(Thing::tab().into(), &[]),
                _ => {
                    for content in self.content_of(child) {
                        self.push(content, &looks);
                    }
                }
            }
        }
    }

    fn add_field_mark(&mut self, mark: &Element, looks: &[Format]) {
        let sign = match mark.get("w:fldCharType") {
            Some("begin") => {
                let settings = self.reader.describer.settings_but(mark, &["w:fldCharType", "w:dirty"]);
                return self.reader.fields.begin(settings);
            }
            Some("separate") => self.reader.fields.separate(),
            _ => self.reader.fields.end(),
        };
        self.push_sign(sign, looks);
    }

    fn push_sign(&mut self, sign: Option<Thing>, looks: &[Format]) {
        if let Some(sign) = sign {
            let looks = if sign.label.is_empty() || self.reader.fields.is_in_index() { &[] } else { looks };
            self.push(sign.into(), looks);
        }
    }

    /// What a child of a run stands for.
    fn content_of(&mut self, element: &Element) -> Vec<Content> {
        let sign = |name, label: &str| Thing::new(name, Form::Sign, Settings::NONE).labelled(label).into();
        vec![match &*element.name {
            "w:t" | "w:delText" | "w:instrText" | "w:delInstrText" => match text_of(element) {
                text if text.is_empty() => return Vec::new(),
                text => Content::Text(text),
            },
            "w:tab" => Thing::tab().into(),
            "w:br" if element.get("w:type") == Some("page") => sign("page-break", PAGE_BREAK),
            "w:br" if element.get("w:type") == Some("column") => sign("column-break", "[column break]"),
            "w:br" | "w:cr" => {
                let settings = self.reader.describer.settings_but(element, &["w:type"]).build();
                Thing { settings, ..Thing::line_break() }.into()
            }
            "w:noBreakHyphen" => Content::Text('\u{2011}'.into()),
            "w:softHyphen" => Content::Text('\u{ad}'.into()),
            "w:ptab" => Thing { settings: self.unknown(element).settings, ..Thing::tab() }.into(),
            "w:sym" => Thing { name: "symbol", ..self.unknown(element) }.labelled("[symbol]").into(),
            "w:footnoteReference" => self.note("footnote", element).into(),
            "w:endnoteReference" => self.note("endnote", element).into(),
            "w:drawing" => return drawing(self.reader, element),
            "w:pict" | "w:object" => legacy_shape(self.reader, element).into(),
            _ => self.unknown(element).into(),
        }]
    }

    fn note(&mut self, name: &'static str, reference: &Element) -> Thing {
        let mut settings = self.reader.describer.settings_but(reference, &[]);
        let note = self.reader.notes.take(reference);
        let content = note.map(|(describer, note)| self.reader.story(describer, note, &mut settings));
        Thing::block(name, settings.build())
            .holding(content.unwrap_or_default())
            .at(Place::Part(name.to_owned()))
    }

    fn unknown(&self, element: &Element) -> Thing {
        let mut settings = SettingsBuilder::default();
        settings.add_other(self.reader.describer.digest(element));
        Thing::new(OTHER, Form::Sign, settings.build())
    }

    fn formats_of(&mut self, run: &Element) -> Vec<Format> {
        let Some(properties) = run.child("w:rPr") else { return Vec::new() };
        let ids = [&self.style.lineage, &self.style.rivals]
            .map(|styles| styles.first().and_then(|own| own.get("w:styleId")));
        let key = hash::of((properties, ids, has_other_script(run)));
        if let Some(known) = self.reader.formats.get(&key) {
            return known.clone();
        }
        let (mut settings, mut around) = (SettingsBuilder::default(), self.style.clone());
        around.rivals.extend(self.reader.styles.add_name(properties, "w:rStyle", &mut settings));
        // Word sets the language of words as they are typed, by the keyboard and by what it detects.
        let shown = ["w:rStyle", "w:rPrChange", "w:lang"];
        let describer = self.reader.describer.for_text_of(run);
        describer.add_all_but(&around.without_repeats(properties, &[]), &shown, &mut settings);
        let change = properties.child("w:rPrChange").map(|change| tracked("tracked-formatting", change));
        let all: Vec<Format> = change.into_iter().chain(formats(settings)).collect();
        self.reader.formats.insert(key, all.clone());
        all
    }

    fn push(&mut self, content: Content, looks: &[Format]) {
        let mut formats = self.wrappers.clone();
        formats.append(&mut self.reader.fields.formats());
        formats.extend_from_slice(looks);
        let run = Run { formats, content };
        match &self.deleted_by {
            Some(author) => add_deleted(&mut self.runs, author, run),
            None => self.runs.push(run),
        }
    }
}

/// White space at the ends counts only if the element says so.
fn text_of(element: &Element) -> String {
    let text = text_in(element);
    if element.get("xml:space") == Some("preserve") {
        text
    } else {
        text.trim_matches(is_space_char).to_owned()
    }
}
