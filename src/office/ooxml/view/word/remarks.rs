//! The view of comments and tracked changes.

use crate::hash::{Map, Set};
use crate::office::ooxml::markup::text_in;
use crate::office::ooxml::view::values::is_on;
use crate::office::tree::Element;
use crate::office::view::{Content, Form, Format, Run, Settings, SettingsBuilder, Thing, Value};
use crate::xml::text::{collapsed, unescaped};

const DELETION: &str = "tracked-deletion";

/// The comments that nothing has referred to yet, by their ids.
pub struct Comments(Map<String, Thing>);

impl Comments {
    /// `extended` is the root of the part that says which comments are resolved.
    pub fn read(comments: &Element, extended: &Element) -> Comments {
        let done = extended.elements().filter(|state| state.get("w15:done").is_some_and(is_on));
        let resolved: Set<&str> = done.filter_map(|state| state.get("w15:paraId")).collect();
        let thing = |comment: &Element| {
            let mut settings = SettingsBuilder::default();
            settings.add("by", author(comment));
            if comment
                .elements()
                .filter_map(|paragraph| paragraph.get("w14:paraId"))
                .any(|id| resolved.contains(id))
            {
                settings.add_words("resolved", "true");
            }
            Thing::comment(words_of(comment), settings.build())
        };
        Comments(
            comments.elements().filter_map(|own| Some((own.get("w:id")?.to_owned(), thing(own)))).collect(),
        )
    }

    pub fn take(&mut self, reference: &Element) -> Option<Thing> {
        self.0.remove(reference.get("w:id")?)
    }
}

/// The text of all paragraphs in the element, on one line.
fn words_of(element: &Element) -> String {
    let mut words = String::new();
    for inner in element.all() {
        match &*inner.name {
            "w:t" => words += &text_in(inner),
            "w:p" | "w:br" | "w:tab" => words.push(' '),
            _ => {}
        }
    }
    collapsed(&words)
}

/// Who made a comment or a tracked change.
pub fn author(element: &Element) -> Value {
    Value::words(unescaped(element.get("w:author").unwrap_or_default()))
}

/// For the text that a tracked change has inserted or formatted.
pub fn tracked(name: &'static str, change: &Element) -> Format {
    Format { name, settings: Settings::one("by", author(change)) }
}

/// Adds something that `author` has deleted. All that one author deleted at one point is one remark.
pub fn add_deleted(runs: &mut Vec<Run>, author: &Value, Run { formats, content }: Run) {
    let words = match content {
        Content::Text(text) => text,
        Content::Thing(thing) if thing.form == Form::Sign => thing.label,
        Content::Thing(thing) if thing.content.is_empty() => format!("[{}]", thing.name),
        Content::Thing(thing) => format!("[{}: {}]", thing.name, thing.words()),
        Content::Sheet(_) | Content::Place(_) => return,
    };
    if let Some(Run { content: Content::Thing(last), .. }) = runs.last_mut()
        && last.name == DELETION
        && last.settings.get("by") == Some(author)
        && let Some(Content::Text(text)) = last.content.last_mut()
    {
        return *text += &words;
    }
    let deletion = Thing::new(DELETION, Form::Remark, Settings::one("by", author.clone()));
    // A remark has no look, but stays inside the insertion or the link that it is in.
    let formats =
        formats.into_iter().filter(|format| matches!(format.name, "tracked-insertion" | "link")).collect();
    runs.push(Run { formats, content: deletion.holding(vec![Content::Text(words)]).into() });
}
