//! The fields of a text. Word stores one as a row of marks and runs, which may span paragraphs:
//!
//! ```text
//! begin, the code `REF Terms \h`, separate, the result `Terms of sale`, end
//! ```

use crate::office::ooxml::view::describe::link_format;
use crate::office::view::{Form, Format, SettingsBuilder, Thing, Value};
use crate::xml::text::collapsed;

/// Word fills in these fields whenever it lays out or saves the pages.
const FILLED_IN_ANEW: [(&str, &str); 14] = [
    ("PAGE", "page number"),
    ("PAGEREF", "page number"),
    ("NUMPAGES", "page count"),
    ("SECTIONPAGES", "page count"),
    ("DATE", "date"),
    ("TIME", "time"),
    ("SAVEDATE", "modification date"),
    ("PRINTDATE", "print date"),
    ("EDITTIME", "editing duration"),
    ("REVNUM", "editing cycles"),
    ("LASTSAVEDBY", "creator"),
    ("NUMWORDS", "word count"),
    ("NUMCHARS", "character count"),
    ("FILENAME", "file name"),
];
/// The results of these are whole paragraphs.
const INDEXES: [&str; 4] = ["TOC", "INDEX", "TOA", "BIBLIOGRAPHY"];

/// Whether Word makes bookmarks with this name by itself: where the last edit was, for each entry of a table of
/// contents, and for what was copied.
pub fn is_made_up(bookmark: &str) -> bool {
    bookmark == "_GoBack"
        || ["_Toc", "_Hlk", "_Hlt", "OLE_LINK"].iter().any(|start| bookmark.starts_with(start))
}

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
        let seen = rest.split(' ').filter(|word| !is_made_up(word.trim_matches('"')));
        let rest = seen.collect::<Vec<_>>().join(" ").replace("\\* MERGEFORMAT", "");
        let mut settings = std::mem::take(&mut field.settings);
        settings.add_words("type", collapsed(&format!("{kind} {rest}")));
        if let Some((_, label)) = FILLED_IN_ANEW.iter().find(|(name, _)| *name == kind) {
            field.stage = Stage::Replaced;
            return Some(Thing::new("field", Form::Sign, settings.build()).labelled(format!("[{label}]")));
        }
        if INDEXES.contains(&&*kind) {
            field.stage = Stage::Index;
            return Some(Thing::new("field", Form::Sign, settings.build()));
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
                let label = format!("[{}]", kind.unwrap_or(format.name).to_lowercase());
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

/// A save may turn a link into a field, or back. `"page.html" \l "top" \h` gives `page.html#top`.
fn link_target(arguments: &str) -> String {
    let arguments = arguments.trim().trim_end_matches("\\h").trim_end();
    arguments.replace(" \\l ", "#").replace("\\l ", "#").replace('"', "")
}
