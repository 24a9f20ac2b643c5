//! A node that holds a text, and the runs that this text consists of.

use crate::rules::Version;
use crate::xml::lexical::leading_space;
use crate::xml::lines::line_start;
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN};
use crate::xml::{NodeId, Span};

/// An element, comment or processing instruction in one version, seen as the holder of a text.
#[derive(Clone, Copy)]
pub struct Holder<'a> {
    pub version: &'a Version,
    pub id: NodeId,
}

impl<'a> Holder<'a> {
    /// The indentation of the line on which the node starts.
    pub(super) fn indent(self) -> &'a str {
        let (text, start) = (self.version.text(), self.version.span(self.id).start as usize);
        leading_space(&text[line_start(text, start)..start])
    }

    /// The node's content as it is written, children included.
    pub(super) fn text(self) -> &'a str {
        self.version.slice(self.version.content(self.id))
    }

    /// The node's own text, as the runs before, between and after its children. If the content is a single
    /// CDATA section, the only run is the inside of that section.
    pub(super) fn runs(self) -> Vec<&'a str> {
        let Holder { version, id } = self;
        let content = version.content(id);
        if version.has_cdata(id)
            && let Some(inside) = lone_cdata(version, content)
        {
            return vec![version.slice(inside)];
        }
        let (mut runs, mut start) = (Vec::new(), content.start);
        for child in version.children(id) {
            runs.push(version.slice(Span::new(start, version.span(child).start)));
            start = version.span(child).end;
        }
        runs.push(version.slice(Span::new(start, content.end)));
        runs
    }
}

/// If the span holds one CDATA section and otherwise only white space, the inside of that section.
pub fn lone_cdata(version: &Version, span: Span) -> Option<Span> {
    let span = span.trimmed(version.text());
    let text = version.slice(span).strip_prefix(CDATA_OPEN)?.strip_suffix(CDATA_CLOSE)?;
    let start = span.start + CDATA_OPEN.len() as u32;
    (!text.contains(CDATA_CLOSE)).then_some(Span::new(start, start + text.len() as u32))
}
