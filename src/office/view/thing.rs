//! The tree in which a suite describes a document.

use super::settings::{Settings, Value, is_just_on};
use super::sheet::Sheet;
use crate::office::grid::column_name;

pub const TAB: &str = "tab";

pub enum Content {
    Text(String),
    Thing(Thing),
    Sheet(Sheet),
    /// The name of all that follows, where no thing starts it.
    Place(String),
}

/// Anything that a reader would point at: a paragraph, a picture, a slide, a style, a filter.
pub struct Thing {
    /// Its element in the XML. With spaces for its hyphens, it is also what the diff calls the thing.
    pub name: &'static str,
    pub form: Form,
    /// Tells it from others of its kind, as the name of a style does.
    pub key: Option<String>,
    pub settings: Settings,
    pub place: Option<Place>,
    /// In the plain text, this goes before a paragraph, is the line that opens a block, or stands for a sign.
    pub label: String,
    pub content: Vec<Content>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// It holds other things, or nothing.
    Block,
    /// It holds text, and is one line of the plain text.
    Paragraph,
    /// It holds the cells of a table, and is one line of the plain text.
    Row,
    /// It says how the text inside it looks.
    Format,
    /// It stands in the text like a character, as a tab or a page number does.
    Sign,
    /// It is about the text, and is no part of it: a comment.
    Remark,
}

pub enum Place {
    /// The name of all that follows, such as a heading's.
    FromHere(String),
    /// What is added to the name of the place around it, such as `footnote`.
    Part(String),
}

impl From<Thing> for Content {
    fn from(thing: Thing) -> Content {
        Content::Thing(thing)
    }
}

impl Thing {
    pub fn new(name: &'static str, form: Form, settings: Settings) -> Thing {
        Thing { name, form, key: None, settings, place: None, label: String::new(), content: Vec::new() }
    }

    pub fn block(name: &'static str, settings: Settings) -> Thing {
        Thing::new(name, Form::Block, settings)
    }

    pub fn at(self, place: Place) -> Thing {
        Thing { place: Some(place), ..self }
    }

    /// Makes the thing a place of its own, by whose name it is also known.
    pub fn known_as(self, name: String) -> Thing {
        Thing { key: Some(name.clone()), ..self.at(Place::FromHere(name)) }
    }

    pub fn labelled(self, label: impl Into<String>) -> Thing {
        Thing { label: label.into(), ..self }
    }

    pub fn holding(self, mut content: Vec<Content>) -> Thing {
        content.shrink_to_fit();
        Thing { content, ..self }
    }

    /// Fills a paragraph. It gets one thing for each format, as in `<bold>a <italic>sash</italic></bold>`, so it
    /// does not matter where a save cut the text into runs.
    pub fn with_runs(mut self, mut runs: Vec<Run>) -> Thing {
        sort_marks(&mut runs);
        let mut open: Vec<Thing> = Vec::new();
        for Run { formats, content } in runs {
            let still_open =
                open.iter().take_while(|thing| formats.iter().any(|format| format.is(thing))).count();
            self.close(&mut open, still_open);
            for format in formats {
                if !open[..still_open].iter().any(|thing| format.is(thing)) {
                    open.push(Thing::new(format.name, Form::Format, format.settings));
                }
            }
            open.last_mut().unwrap_or(&mut self).push(content);
        }
        self.close(&mut open, 0);
        // Spare room in each paragraph of a large document would add up.
        self.content.shrink_to_fit();
        self
    }

    fn close(&mut self, open: &mut Vec<Thing>, keep: usize) {
        while open.len() > keep
            && let Some(mut closed) = open.pop()
        {
            closed.content.shrink_to_fit();
            open.last_mut().unwrap_or(self).push(closed.into());
        }
    }

    fn push(&mut self, content: Content) {
        match (self.content.last_mut(), content) {
            (Some(Content::Text(before)), Content::Text(text)) => *before += &text,
            (_, content) => self.content.push(content),
        }
    }
}

/// The things that look the same in the views of all suites.
impl Thing {
    pub fn tab() -> Thing {
        Thing::new(TAB, Form::Sign, Settings::NONE).labelled("\t")
    }

    pub fn line_break() -> Thing {
        Thing::new("br", Form::Sign, Settings::NONE).labelled(" ↵ ")
    }

    pub fn comment(text: String, settings: Settings) -> Thing {
        let comment = Thing::new("comment", Form::Remark, settings);
        comment.holding(vec![Content::Text(text)]).at(Place::Part("comment".into()))
    }

    /// A property of the document, such as its title.
    pub fn property(name: String, value: String) -> Thing {
        let thing = Thing::new("property", Form::Paragraph, Settings::NONE).labelled(format!("{name}: "));
        let thing = thing.holding(vec![Content::Text(value)]).at(Place::Part(name.clone()));
        Thing { key: Some(name), ..thing }
    }

    /// For a cell of a table. Columns and rows count from 0.
    pub fn in_table_at(self, column: u32, row: u32) -> Thing {
        self.at(Place::Part(format!("cell {}{}", column_name(column), row + 1)))
    }
}

/// A save lists the marks at one point in any order.
fn sort_marks(runs: &mut [Run]) {
    let name_of_mark = |run: &Run| match &run.content {
        Content::Thing(thing) if thing.form == Form::Sign && thing.label.is_empty() => {
            Some(thing.settings.in_words().collect::<String>())
        }
        _ => None,
    };
    for marks in runs.split_mut(|run| name_of_mark(run).is_none()) {
        marks.sort_by_key(name_of_mark);
    }
}

/// A piece of a paragraph.
pub struct Run {
    pub formats: Vec<Format>,
    pub content: Content,
}

#[derive(Clone)]
pub struct Format {
    pub name: &'static str,
    pub settings: Settings,
}

impl Format {
    /// The format for one setting of characters: `<bold>`, or `<size is="12pt">`.
    pub fn of((name, value): (&'static str, &Value)) -> Format {
        let says_enough = value.digest.is_none() && is_just_on(name, &value.words);
        Format {
            name,
            settings: if says_enough { Settings::NONE } else { Settings::one("is", value.clone()) },
        }
    }

    fn is(&self, thing: &Thing) -> bool {
        self.name == thing.name && self.settings == thing.settings
    }
}
