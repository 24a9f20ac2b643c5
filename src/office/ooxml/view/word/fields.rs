//! The fields of a text. Word stores one as a row of marks and runs, which may span paragraphs:
//!
//! ```text
//! begin, the code `REF Terms \h`, separate, the result `Terms of sale`, end
//! ```

use crate::office::ooxml::view::describe::link_format;
use crate::office::ooxml::word::noise::{FieldResult, is_automatic_bookmark};
use crate::office::view::{Form, Format, SettingsBuilder, Thing, Value};
use crate::xml::text::collapsed;

/// The fields that have begun and not yet ended, the outermost first.
#[derive(Default)]
pub struct Fields(Vec<Field>);

struct Field {
    code: String,
    /// Those of a form field.
    settings: SettingsBuilder,
    stage: Stage,
}

enum Stage {
    Code,
    /// The result is shown with a format that says what the field is.
    Marked {
        format: Format,
        has_result: bool,
    },
    /// A sign stands for the field, and its result is left out.
    Replaced,
    /// The result is the paragraphs of an index, whose tabs each update lays out anew.
    Index,
    /// The result is shown like any other text.
    Plain,
}

impl Fields {
    pub fn begin(&mut self, settings: SettingsBuilder) {
        self.0.push(Field { code: String::new(), settings, stage: Stage::Code });
    }

    /// False if no field is open.
    pub fn add_code(&mut self, code: &str) -> bool {
        // The result of a field within another's code is written like a code.
        if let Some(field) = self.0.last_mut().filter(|field| matches!(field.stage, Stage::Code)) {
            field.code += code;
        }
        !self.0.is_empty()
    }

    /// Ends the code. Returns a sign for the field, unless its result will stand for it.
    pub fn separate(&mut self) -> Option<Thing> {
        let (field, outer) =
            self.0.split_last_mut().filter(|(field, _)| matches!(field.stage, Stage::Code))?;
        let code = collapsed(&field.code);
        field.stage = Stage::Plain;
        if let Some(outer) = outer.last_mut().filter(|outer| matches!(outer.stage, Stage::Code)) {
            outer.code += &format!("{{{code}}}");
            return None;
        }
        let (kind, rest) = code.split_once(' ').unwrap_or((&code, ""));
        let kind = kind.to_uppercase();
        let seen = rest.split(' ').filter(|word| !is_automatic_bookmark(word.trim_matches('"')));
        let rest = seen.collect::<Vec<_>>().join(" ").replace("\\* MERGEFORMAT", "");
        let mut settings = std::mem::take(&mut field.settings);
        settings.add_words("type", collapsed(&format!("{kind} {rest}")));
        match FieldResult::of(&code) {
            FieldResult::Passing => {
                field.stage = Stage::Replaced;
                return Some(Thing::new("field", Form::Sign, settings.build()).labelled(label(&kind)));
            }
            FieldResult::Index => {
                field.stage = Stage::Index;
                return Some(Thing::new("field", Form::Sign, settings.build()));
            }
            FieldResult::Computed | FieldResult::Typed => {}
        }
        let format = match &*kind {
            "HYPERLINK" if rest.trim() == "\\l" => return None,
            "HYPERLINK" => link_format(Value::words(link_target(&rest))),
            _ => Format { name: "field", settings: settings.build() },
        };
        field.stage = Stage::Marked { format, has_result: false };
        None
    }

    /// Returns a sign for the field, if nothing has stood for it yet.
    pub fn end(&mut self) -> Option<Thing> {
        let sign = self.separate();
        match self.0.pop()?.stage {
            Stage::Marked { format, has_result: false } => {
                let kind = format.settings.get("type").and_then(|code| code.words.split(' ').next());
                let label = label(kind.unwrap_or(format.name));
                Some(Thing::new("field", Form::Sign, format.settings).labelled(label))
            }
            _ => sign,
        }
    }

    /// A field that lacks its end must not hide the rest of the text.
    pub fn end_paragraph(&mut self) {
        for field in self.0.iter_mut().filter(|field| matches!(field.stage, Stage::Replaced)) {
            field.stage = Stage::Plain;
        }
    }

    pub fn is_in_index(&self) -> bool {
        self.0.iter().any(|field| matches!(field.stage, Stage::Index))
    }

    pub fn hides_text(&self) -> bool {
        self.0.iter().any(|field| matches!(field.stage, Stage::Replaced))
    }

    /// The formats for the next piece of the result.
    pub fn formats(&mut self) -> Vec<Format> {
        let mut formats = Vec::new();
        for field in &mut self.0 {
            if let Stage::Marked { format, has_result } = &mut field.stage {
                *has_result = true;
                formats.push(format.clone());
            }
        }
        formats
    }
}

/// What stands for a field of this kind in the plain text.
fn label(kind: &str) -> String {
    match kind {
        "PAGE" | "PAGEREF" => "[page number]".to_owned(),
        "NUMPAGES" => "[page count]".to_owned(),
        _ => format!("[{}]", kind.to_lowercase()),
    }
}

/// A save may turn a link into a field, or back. `"page.html" \l "top" \h` gives `page.html#top`.
fn link_target(arguments: &str) -> String {
    let arguments = arguments.trim().trim_end_matches("\\h").trim_end();
    arguments.replace(" \\l ", "#").replace("\\l ", "#").replace('"', "")
}
