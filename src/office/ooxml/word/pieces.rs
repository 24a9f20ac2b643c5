//! Reads the content of a paragraph as a row of *pieces*, each with its format and its tracked changes. Where
//! the runs were cut, and how the changes were wrapped around them, no longer shows.
//!
//! ```text
//! <w:ins><w:r><w:rPr><w:b/></w:rPr><w:t>Page</w:t><w:tab/></w:r></w:ins>
//!
//! "Page"    bold, inserted
//! <w:tab/>  bold, inserted
//! ```

use std::borrow::Cow;

use super::markup::{RUN, field_point, is_field_code, is_properties, is_value_control, own_text};
use super::noise::{FieldResult, is_noise_element};
use crate::office::tree::Element;
use crate::xml::text::unescaped;

pub struct Piece<'a> {
    pub content: Content<'a>,
    /// The `w:rPr` of its run.
    pub format: Option<&'a Element>,
    /// The `w:ins`, `w:del`, `w:moveFrom` and `w:moveTo` around it, from the outermost inwards.
    pub changes: Vec<&'a Element>,
}

pub enum Content<'a> {
    Text(Cow<'a, str>),
    /// The instruction of a field.
    Code(String),
    /// Any other child of a run, such as a tab or a drawing.
    InRun(&'a Element),
    /// What stands beside the runs and is not taken apart, such as the start of a bookmark or an equation.
    BesideRuns(&'a Element),
    /// A link, a content control or the like, with the pieces in it.
    Wrapper(&'a Element, Vec<Piece<'a>>),
    /// A field that begins and ends here.
    Field(Field<'a>),
}

pub struct Field<'a> {
    pub form: Form<'a>,
    pub result: Vec<Piece<'a>>,
}

/// A save may write the same field in either way.
pub enum Form<'a> {
    Simple(&'a Element),
    /// The pieces before the result, and after it.
    Complex {
        head: Vec<Piece<'a>>,
        tail: Vec<Piece<'a>>,
    },
}

impl Field<'_> {
    pub fn code(&self) -> String {
        match &self.form {
            Form::Simple(field) => unescaped(field.get("w:instr").unwrap_or_default()).into_owned(),
            Form::Complex { head, .. } => head.iter().filter_map(Piece::code).collect(),
        }
    }

    /// A locked field is never worked out again, whatever its kind.
    pub fn source_of_result(&self) -> FieldResult {
        let start = match &self.form {
            Form::Simple(field) => Some(*field),
            Form::Complex { head, .. } => head.first().and_then(Piece::in_run),
        };
        match start.and_then(|start| start.get("w:fldLock")) {
            Some("1" | "true" | "on") => FieldResult::Typed,
            _ => FieldResult::of(&self.code()),
        }
    }
}

impl<'a> Piece<'a> {
    pub fn in_run(&self) -> Option<&'a Element> {
        if let Content::InRun(element) = self.content { Some(element) } else { None }
    }

    fn code(&self) -> Option<&str> {
        if let Content::Code(code) = &self.content { Some(code) } else { None }
    }

    fn field_point(&self) -> Option<&'a str> {
        self.in_run().and_then(field_point)
    }
}

/// The pieces in a paragraph, or in another element that holds runs.
pub fn pieces(parent: &Element) -> Vec<Piece<'_>> {
    pieces_under(parent, &[])
}

fn pieces_under<'a>(parent: &'a Element, changes: &[&'a Element]) -> Vec<Piece<'a>> {
    let mut found = Vec::new();
    collect(parent, changes, &mut found);
    with_whole_fields(found)
}

fn is_wrapper(element: &Element) -> bool {
    match &*element.name {
        "w:hyperlink" | "w:smartTag" | "w:customXml" | "w:dir" | "w:bdo" | "w:sdtContent" => true,
        "w:sdt" => !is_value_control(element),
        _ => false,
    }
}

fn collect<'a>(parent: &'a Element, changes: &[&'a Element], found: &mut Vec<Piece<'a>>) {
    for child in parent.elements().filter(|child| !is_properties(&child.name) && !is_noise_element(child)) {
        // The pieces within a wrapper or a field carry the changes, since not every wrapper may stand in one.
        let (content, own_changes) = match &*child.name {
            RUN => {
                collect_run(child, changes, found);
                continue;
            }
            "w:ins" | "w:del" | "w:moveFrom" | "w:moveTo" => {
                collect(child, &[changes, &[child]].concat(), found);
                continue;
            }
            "w:fldSimple" => {
                let field = Field { form: Form::Simple(child), result: pieces_under(child, changes) };
                (Content::Field(field), Vec::new())
            }
            _ if is_wrapper(child) => (Content::Wrapper(child, pieces_under(child, changes)), Vec::new()),
            _ => (Content::BesideRuns(child), changes.to_vec()),
        };
        found.push(Piece { content, format: None, changes: own_changes });
    }
}

fn collect_run<'a>(run: &'a Element, changes: &[&'a Element], found: &mut Vec<Piece<'a>>) {
    let format = run.child("w:rPr");
    for child in run.elements().filter(|child| !is_properties(&child.name) && !is_noise_element(child)) {
        let content = match &*child.name {
            "w:t" | "w:delText" => match shown_text(child) {
                text if text.is_empty() => continue,
                text => Content::Text(text),
            },
            _ if is_field_code(child) => {
                if let Some(Piece { content: Content::Code(code), changes: earlier, .. }) = found.last_mut()
                    && earlier.iter().map(|change| &change.name).eq(changes.iter().map(|change| &change.name))
                {
                    code.push_str(&own_text(child));
                    continue;
                }
                Content::Code(own_text(child).into_owned())
            }
            _ => Content::InRun(child),
        };
        found.push(Piece { content, format, changes: changes.to_vec() });
    }
}

/// Word drops the white space at both ends of a text, unless it is told to keep that.
fn shown_text(element: &Element) -> Cow<'_, str> {
    const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];
    let text = own_text(element);
    let trimmed = text.trim_matches(SPACE);
    if trimmed.len() == text.len() || element.get("xml:space") == Some("preserve") {
        text
    } else {
        trimmed.to_owned().into()
    }
}

/// Fields nest by their points and not by their tags, so the depth of the tree does not limit them. Word itself
/// stops at twenty levels. The points of deeper ones stay single pieces.
const MAX_FIELD_DEPTH: usize = 20;

/// Makes one piece of each field whose begin and end are both among the pieces.
fn with_whole_fields(flat: Vec<Piece<'_>>) -> Vec<Piece<'_>> {
    let (mut grouped, mut begins) = (Vec::with_capacity(flat.len()), Vec::new());
    for piece in flat {
        if piece.field_point() == Some("begin") {
            begins.push(grouped.len());
        } else if piece.field_point() == Some("end")
            && let Some(begin) = begins.pop()
            && begins.len() < MAX_FIELD_DEPTH
        {
            let mut head = grouped.split_off(begin);
            let separator = head.iter().position(|piece: &Piece| piece.field_point() == Some("separate"));
            let result = separator.map(|at| head.split_off(at + 1)).unwrap_or_default();
            let field = Field { form: Form::Complex { head, tail: vec![piece] }, result };
            grouped.push(Piece { content: Content::Field(field), format: None, changes: Vec::new() });
            continue;
        }
        grouped.push(piece);
    }
    grouped
}
