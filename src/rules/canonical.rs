//! One spelling for each meaning: two spans differ only in layout if their canonical forms are equal.

use super::Version;
use crate::xml::lexical::is_space_char;
use crate::xml::tag::{Attribute, local_name, prefix};
use crate::xml::text::{collapsed, is_wrapped, normalized, split_space};
use crate::xml::{Kind, NodeId, Piece, Span};

/// Stands for markup. XML forbids it, so no text can imitate that.
const MARKUP: char = '\u{2}';

impl Version {
    /// Of a span that cuts through no markup. Volatile values are left out.
    pub fn canonical(&self, span: Span) -> String {
        let mut out = String::new();
        for piece in self.pieces(span) {
            match piece {
                Piece::Text(text, parent) => self.canonical_text(text, parent, &mut out),
                Piece::Open(id) => self.canonical_tag(id, &mut out),
                Piece::Close(_) => out.extend([MARKUP, '/']),
                Piece::Leaf(id) => {
                    out.extend([MARKUP, '!'].into_iter().chain(self.canonical_leaf(id).chars()))
                }
            }
        }
        out
    }

    pub fn canonical_leaf(&self, id: NodeId) -> String {
        let content = self.slice(self.content(id));
        match self.kind(id) {
            // The encoding is layout, and the rest has defaults.
            Kind::Declaration => format!("{} {}{MARKUP}", content.contains("1.1"), content.contains("yes")),
            Kind::Doctype | Kind::Instruction => {
                format!("{:?}{}{MARKUP}", self.kind(id), collapsed(content).replace('\'', "\""))
            }
            _ => format!("{}{MARKUP}", collapsed(content)),
        }
    }

    /// A name with its namespace in place of its prefix. An unbound prefix stands for itself.
    pub fn expanded_name<'a>(&'a self, id: NodeId, name: &'a str, is_element: bool) -> (&'a str, &'a str) {
        let prefix = prefix(name);
        let bound = (is_element || !prefix.is_empty()).then(|| self.binding(id, prefix)).flatten();
        (bound.map_or(prefix, |(_, uri)| uri), local_name(name))
    }

    fn canonical_value(&self, id: NodeId, attribute: &Attribute) -> String {
        let value = normalized(attribute.value);
        if self.traits(id).is_token_set(local_name(attribute.name)) {
            let mut tokens: Vec<&str> = split_space(&value).collect();
            tokens.sort_unstable();
            tokens.join(" ")
        } else if is_wrapped(&value) {
            collapsed(&value)
        } else {
            value.into_owned()
        }
    }

    fn canonical_tag(&self, id: NodeId, out: &mut String) {
        let mut attributes: Vec<_> = self
            .attributes(id)
            // These two count by their effect on names and on text.
            .filter(|attribute| attribute.declared_prefix().is_none() && attribute.name != "xml:space")
            .filter(|attribute| self.traits(id).volatile(Some(local_name(attribute.name))).is_none())
            .map(|attribute| {
                (self.expanded_name(id, attribute.name, false), self.canonical_value(id, &attribute))
            })
            .collect();
        attributes.sort_unstable();
        // A namespace inherited from outside the span is not part of it.
        let name = self.name(id);
        let declared = self.attributes(id).find(|found| found.declared_prefix() == Some(prefix(name)));
        let inherited = self.binding(self.parent(id), prefix(name)).map(|(_, uri)| uri);
        let own = declared.map(|found| found.value).filter(|&uri| Some(uri) != inherited);
        out.push_str(&format!("{MARKUP}{own:?}{name}{attributes:?}"));
    }

    fn canonical_text(&self, span: Span, parent: NodeId, out: &mut String) {
        if self.traits(parent).volatile(None).is_some() {
            return;
        }
        let text = normalized(self.slice(span));
        if self.preserves_space(parent) || (self.is_bare_value(parent) && self.has_text(parent)) {
            return out.push_str(&text);
        }
        let core = span.trimmed(self.text());
        if core.is_empty() {
            return out.extend(self.gap_matters(parent, span).then_some(' '));
        }
        if text.starts_with(is_space_char) && self.gap_matters(parent, Span::new(span.start, core.start)) {
            out.push(' ');
        }
        out.push_str(&collapsed(&text));
        if text.ends_with(is_space_char) && self.gap_matters(parent, Span::new(core.end, span.end)) {
            out.push(' ');
        }
    }
}
