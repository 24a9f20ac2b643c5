//! Reads the attributes of a start tag, and keeps every byte of their spelling.

use super::Span;
use super::lexical::{is_space, name_len};
use super::text::{unescaped, with_line_feeds};

/// One attribute as it is written. In `<a id = "x">`, `lead` is the space before `id`, and `equals` is the
/// `=` with the spaces around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute<'a> {
    /// From the start of `lead` to just past the closing quote.
    pub span: Span,
    pub lead: &'a str,
    pub name: &'a str,
    pub equals: &'a str,
    pub quote: char,
    /// The value as it is written: references are not decoded.
    pub value: &'a str,
}

impl<'a> Attribute<'a> {
    /// The span of the value, without its quotes.
    pub fn value_span(&self) -> Span {
        Span::new(self.span.end - 1 - self.value.len() as u32, self.span.end - 1)
    }

    /// The prefix that this attribute declares: `a` for `xmlns:a`, and the empty prefix for `xmlns`.
    pub fn declared_prefix(&self) -> Option<&'a str> {
        let rest = self.name.strip_prefix("xmlns")?;
        if rest.is_empty() { Some(rest) } else { rest.strip_prefix(':') }
    }

    /// The value as a parser gives it: references are decoded, and a line break or a tab is a space.
    pub fn parsed_value(&self) -> String {
        unescaped(&with_line_feeds(self.value).replace(['\n', '\t'], " ")).into_owned()
    }

    pub fn write(&self, out: &mut String) {
        out.extend([self.lead, self.name, self.equals]);
        out.push(self.quote);
        out.push_str(self.value);
        out.push(self.quote);
    }
}

/// Iterates over the attributes in a span, and stops at the first thing that is not an attribute.
#[derive(Clone)]
pub struct Attributes<'a> {
    text: &'a str,
    rest: Span,
}

impl<'a> Attributes<'a> {
    pub fn new(text: &'a str, rest: Span) -> Self {
        Attributes { text, rest }
    }

    /// The part of the span that has not been read.
    pub fn rest(&self) -> Span {
        self.rest
    }
}

impl<'a> Iterator for Attributes<'a> {
    type Item = Attribute<'a>;

    // S Name S? '=' S? ('"' [^"]* '"' | "'" [^']* "'")
    #[inline]
    fn next(&mut self) -> Option<Attribute<'a>> {
        if self.rest.is_empty() {
            return None;
        }
        let text = self.rest.text(self.text);
        let bytes = text.as_bytes();
        let skip_space =
            |from: usize| from + bytes[from..].iter().take_while(|&&byte| is_space(byte)).count();
        let name_start = skip_space(0);
        let name_end = name_start + name_len(&text[name_start..]);
        let sign = skip_space(name_end);
        if name_start == 0 || name_end == name_start || bytes.get(sign) != Some(&b'=') {
            return None;
        }
        let opening = skip_space(sign + 1);
        let quote = *bytes.get(opening).filter(|byte| matches!(byte, b'"' | b'\''))?;
        let closing = opening + 1 + memchr::memchr(quote, &bytes[opening + 1..])?;
        let span = Span::new(self.rest.start, self.rest.start + closing as u32 + 1);
        self.rest.start = span.end;
        Some(Attribute {
            span,
            lead: &text[..name_start],
            name: &text[name_start..name_end],
            equals: &text[name_end..opening],
            quote: char::from(quote),
            value: &text[opening + 1..closing],
        })
    }
}

/// The name without its prefix.
pub fn local_name(name: &str) -> &str {
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

/// The part of the name before its colon, or the empty string if it has no colon.
pub fn prefix(name: &str) -> &str {
    &name[..name.bytes().position(|byte| byte == b':').unwrap_or(0)]
}
