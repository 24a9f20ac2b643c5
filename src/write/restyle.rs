//! Rewrites the indentation and the line ends of a piece of XML from one style to another, and leaves its
//! content alone.

use crate::rules::{TextMode, Version};
use crate::xml::lines::{LineEnd, indent_before};
use crate::xml::{NodeId, Piece, Span};

/// How a version lays out the children of one element.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Style {
    /// `None` if the children follow each other without any white space, as in a minified file.
    line_end: Option<LineEnd>,
    /// The white space at the start of each child's line.
    indent: String,
    /// What one more level of nesting adds to the indentation.
    unit: String,
}

/// A conversion from one style to another.
#[derive(Clone, Debug)]
pub struct Restyle {
    pub from: Style,
    pub to: Style,
}

impl Style {
    /// The style that the white space before a node shows. Returns `None` if it shows none: the node follows
    /// a space on the same line, or is at the top level with no white space before it.
    pub fn at(version: &Version, id: NodeId) -> Option<Style> {
        let lead = version.space_before(id);
        let Some((above, indent)) = lead.rsplit_once('\n') else {
            return (lead.is_empty() && version.parent(id) != NodeId::DOCUMENT).then(Style::default);
        };
        let outer = indent_before(version.text(), version.span(version.parent(id)).start).unwrap_or_default();
        let line_end = Some(if above.ends_with('\r') { LineEnd::CrLf } else { LineEnd::Lf });
        Some(Style {
            line_end,
            indent: indent.to_owned(),
            unit: indent.strip_prefix(outer).unwrap_or_default().to_owned(),
        })
    }

    /// The style of the whole document, as the root's first child shows it. Returns `None` if that child is
    /// not indented.
    pub fn overall(version: &Version) -> Option<Style> {
        let style = Style::at(version, version.child_elements(version.root()?).next()?)?;
        (!style.unit.is_empty()).then_some(Style { indent: String::new(), ..style })
    }
}

impl Restyle {
    /// Writes `text` with each line end converted, and with the indentation after each line end converted.
    pub fn write_lines(&self, text: &str, out: &mut String) {
        let mut lines = text.split('\n').enumerate().peekable();
        while let Some((index, line)) = lines.next() {
            let has_line_end = lines.peek().is_some();
            let line = if has_line_end { line.strip_suffix('\r').unwrap_or(line) } else { line };
            // The first line continues a line of the output, and an empty line stays empty.
            if index == 0 || (has_line_end && line.is_empty()) {
                out.push_str(line);
            } else {
                self.write_reindented(line, out);
            }
            if has_line_end {
                out.push_str(self.to.line_end.unwrap_or(LineEnd::Lf).as_str());
            }
        }
    }

    /// Writes one line. A line that does not start with the old indentation is left as it is.
    fn write_reindented(&self, line: &str, out: &mut String) {
        let Some(mut rest) = line.strip_prefix(&self.from.indent) else {
            out.push_str(line);
            return;
        };
        out.push_str(&self.to.indent);
        while self.converts_units()
            && let Some(deeper) = rest.strip_prefix(&self.from.unit)
        {
            out.push_str(&self.to.unit);
            rest = deeper;
        }
        out.push_str(rest);
    }

    fn converts_units(&self) -> bool {
        !self.from.unit.is_empty() && !self.to.unit.is_empty()
    }

    /// Starts a new line in the new style, `depth` levels further in. Writes nothing if the new style has no
    /// lines.
    pub fn write_break(&self, depth: usize, out: &mut String) {
        if let Some(line_end) = self.to.line_end {
            out.extend([line_end.as_str(), &self.to.indent, &self.to.unit.repeat(depth)]);
        }
    }

    /// Whether one of the two styles has no lines at all, so that line breaks must be added or removed.
    pub fn reflows(&self) -> bool {
        self.from.line_end.is_none() || self.to.line_end.is_none()
    }

    /// Writes a span of `version` in the new style.
    pub fn write(&self, version: &Version, span: Span, out: &mut String) {
        // In such an element, all white space between the children is layout.
        let is_list = |id| has_free_layout(version, id) && !version.is_prose(id) && version.has_children(id);
        let mut depth = 0;
        for piece in version.pieces(span) {
            let (markup, inside) = match piece {
                Piece::Text(text, parent) => {
                    if !(self.reflows() && is_list(parent)) {
                        self.write_text(version, text, parent, out);
                    }
                    continue;
                }
                Piece::Open(id) => (version.open(id), version.parent(id)),
                Piece::Close(id) => (version.close(id), id),
                Piece::Leaf(id) => (version.span(id), version.parent(id)),
            };
            if matches!(piece, Piece::Close(_)) && depth > 0 {
                depth -= 1;
            }
            if self.reflows() && is_list(inside) && markup.start > span.start {
                self.write_break(depth, out);
            }
            if let Piece::Open(id) = piece {
                depth += 1;
                // The lines of a start tag are re-indented too, unless a line break lies inside a value.
                if !self.reflows() && version.attributes(id).all(|found| !found.value.contains('\n')) {
                    self.write_lines(version.slice(markup), out);
                    continue;
                }
            }
            out.push_str(version.slice(markup));
        }
    }

    /// Writes a text that lies directly in `parent`, and converts only the white space that is layout.
    fn write_text(&self, version: &Version, span: Span, parent: NodeId, out: &mut String) {
        let text = version.slice(span);
        let is_value = version.mode(parent) == TextMode::Atomic && version.has_text(parent);
        let precedes_tag = version.text()[span.end as usize..].starts_with('<');
        let kept_bytes = if !has_free_layout(version, parent) || is_value || self.reflows() {
            text.len()
        } else if version.spacing(parent).is_prose() {
            0
        } else if precedes_tag || !version.has_text(parent) {
            // In code and data, only the indentation of the tag that follows is free to change.
            text.trim_ascii_end().len()
        } else {
            text.len()
        };
        out.push_str(&text[..kept_bytes]);
        self.write_lines(&text[kept_bytes..], out);
    }
}

/// Whether any white space directly in the element may be changed.
fn has_free_layout(version: &Version, element: NodeId) -> bool {
    !version.preserves_space(element) && !version.has_cdata(element)
}

/// The white space of one level of indentation in the document. It is empty if the document is not indented.
pub fn indent_unit(version: &Version) -> String {
    Style::overall(version).map(|style| style.unit).unwrap_or_default()
}

/// The source of a span of whole tags and text, with `to` in place of `from` as the unit of indentation.
pub fn reindented(version: &Version, span: Span, from: &str, to: &str) -> String {
    let style = |unit: &str| Style { line_end: Some(LineEnd::Lf), indent: String::new(), unit: unit.into() };
    let mut out = String::new();
    Restyle { from: style(from), to: style(to) }.write(version, span, &mut out);
    out
}
