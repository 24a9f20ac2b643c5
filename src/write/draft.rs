//! A merged text whose conflicts are not yet marked.

use quick_xml::events::Event;

use crate::delta::Clash;
use crate::sides::{Role, Three};
use crate::xml::Span;

/// Well-formed with ours at each conflict, and so with theirs or the base at any of them.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub text: String,
    /// In the order of the text; they do not overlap.
    pub choices: Vec<Choice>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    Content,
    /// One attribute, with the space before it.
    Attribute,
    /// The name in a start tag. The same group holds the one in the end tag, if there is one.
    Name,
    EndName,
}

#[derive(Clone, Debug)]
pub struct Choice {
    /// Where ours stands in the text.
    pub span: Span,
    pub sides: Three<String>,
    pub cause: Clash,
    /// The rule that is broken, or what a validator said.
    pub message: Option<String>,
    pub site: Site,
    /// Equal for choices that must be made together.
    pub group: usize,
    /// How each version ends the enclosing element's start tag, if it is written as `<a/>` there.
    pub self_closings: Three<Option<String>>,
}

impl Choice {
    /// The cause in plain words.
    pub fn explanation(&self) -> String {
        let message = self.message.as_ref().map(|message| format!(": {message}"));
        format!("{}{}", self.cause.cause(), message.unwrap_or_default())
    }

    /// Whether every side closes the elements that it opens, and no others.
    pub fn is_balanced(&self) -> bool {
        let balanced = |side: &String| {
            let mut reader = quick_xml::Reader::from_str(side);
            let mut depth = 0;
            loop {
                match reader.read_event() {
                    Ok(Event::Start(_)) => depth += 1,
                    Ok(Event::End(_)) => depth -= 1,
                    Ok(Event::Eof) => return depth == 0,
                    Ok(_) => {}
                    Err(_) => return false,
                }
            }
        };
        self.site != Site::Content || self.sides.iter().filter(|side| side.contains('<')).all(balanced)
    }
}

/// A span of a draft's text with one version taken at these choices, which lie inside it.
pub fn variant(text: &str, span: Span, choices: &[Choice], role: Role) -> String {
    let mut out = String::new();
    let mut position = span.start;
    for choice in choices {
        out.extend([Span::new(position, choice.span.start).text(text), &choice.sides[role]]);
        position = choice.span.end;
    }
    out + Span::new(position, span.end).text(text)
}
