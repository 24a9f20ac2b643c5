//! The canonical form of a span: one spelling for each meaning. Two spans with equal canonical forms differ
//! only in layout and volatile values, as these two do:
//!
//! ```text
//! <a x="1" y='2'/>
//! <a y="2"  x="1"></a>
//! ```
//!
//! A canonical form is not XML. It is only ever compared.

use super::space::{dedented, unwrapped_value};
use super::{Holder, Version, lone_cdata};
use crate::xml::lexical::is_space_char;
use crate::xml::lines::LineEnd;
use crate::xml::tag::{Attribute, local_name, prefix};
use crate::xml::text::{collapsed, normalized, split_space};
use crate::xml::{Kind, NodeId, Piece, Span};

/// Marks where markup starts or ends. XML forbids this character, so no text can imitate markup.
const MARKUP: char = '\u{2}';

impl Version {
    /// The canonical form of a span. The span must not start or end inside a tag or comment.
    pub fn canonical(&self, span: Span) -> String {
        let mut out = String::new();
        for piece in self.pieces(span) {
            match piece {
                Piece::Text(text, parent) => self.canonical_text(text, parent, &mut out),
                Piece::Open(id) => self.canonical_tag(id, &mut out),
                Piece::Close(_) => out.extend([MARKUP, '/']),
                Piece::Leaf(id) => {
                    out.extend([MARKUP, '!']);
                    out.push_str(&self.canonical_leaf(id));
                }
            }
        }
        out
    }

    /// The canonical form of a comment, a processing instruction, the DOCTYPE or the XML declaration.
    pub fn canonical_leaf(&self, id: NodeId) -> String {
        let content = self.slice(self.content(id));
        match self.kind(id) {
            // Only `version="1.1"` and `standalone="yes"` differ from the defaults. The encoding is layout.
            Kind::Declaration => format!("{} {}{MARKUP}", content.contains("1.1"), content.contains("yes")),
            Kind::Doctype => format!("Doctype{}{MARKUP}", canonical_doctype(content)),
            kind => {
                let (holder, text) = (Holder { version: self, id }, LineEnd::Lf.apply(content));
                let mut text = dedented(holder, &text);
                // No program reads a comment, and no reader sees the spaces at the end of its lines.
                if kind == Kind::Comment && self.spacing(id).goes_by_lines() {
                    text = Vec::from_iter(text.lines().map(str::trim_ascii_end)).join("\n").into();
                }
                // The space after an instruction's target only ends that name.
                let (target, rest) = text.split_at_checked(self.name(id).len()).unwrap_or_default();
                format!("{kind:?}{target} {}{MARKUP}", self.spacing(id).meaning(rest.trim_ascii()))
            }
        }
    }

    /// The namespace and the local name of an element or attribute name that is written on the element `id`.
    /// If the prefix is not bound, the prefix stands in for the namespace.
    pub fn expanded_name<'a>(&'a self, id: NodeId, name: &'a str, is_element: bool) -> (&'a str, &'a str) {
        let prefix = prefix(name);
        let bound = (is_element || !prefix.is_empty()).then(|| self.binding(id, prefix)).flatten();
        (bound.map_or(prefix, |(_, uri)| uri), local_name(name))
    }

    /// The canonical form of the value of one of the element's attributes.
    pub fn canonical_value(&self, id: NodeId, attribute: &Attribute) -> String {
        let value = normalized(attribute.value);
        if self.traits(id).is_token_set(local_name(attribute.name)) {
            let mut tokens: Vec<&str> = split_space(&value).collect();
            tokens.sort_unstable();
            tokens.join(" ")
        } else {
            unwrapped_value(&value).into_owned()
        }
    }

    fn canonical_tag(&self, id: NodeId, out: &mut String) {
        let mut attributes: Vec<_> = self
            .attributes(id)
            // Namespace declarations and `xml:space` count only through their effect on names and on text.
            .filter(|attribute| attribute.declared_prefix().is_none() && attribute.name != "xml:space")
            .filter(|attribute| self.traits(id).volatile(Some(local_name(attribute.name))).is_none())
            .map(|attribute| {
                (self.expanded_name(id, attribute.name, false), self.canonical_value(id, &attribute))
            })
            .collect();
        attributes.sort_unstable();
        // The element's namespace counts only if this tag changes it. An inherited namespace may come from
        // outside the span.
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
            out.push_str(&text);
            return;
        }
        let spacing = self.spacing(parent);
        if !spacing.is_prose() {
            let inside = lone_cdata(self, span).map(|inside| LineEnd::Lf.apply(self.slice(inside)));
            let holder = Holder { version: self, id: parent };
            out.push_str(&spacing.meaning(&dedented(holder, &inside.unwrap_or(text))));
            return;
        }
        let core = span.trimmed(self.text());
        if core.is_empty() {
            if self.gap_matters(parent, span) {
                out.push(' ');
            }
            return;
        }
        if text.starts_with(is_space_char) && self.gap_matters(parent, Span::new(span.start, core.start)) {
            out.push(' ');
        }
        out.push_str(&spacing.meaning(&text));
        if text.ends_with(is_space_char) && self.gap_matters(parent, Span::new(core.end, span.end)) {
            out.push(' ');
        }
    }
}

/// In a DOCTYPE, the white space between declarations and between their parts is layout. So is the kind of
/// quote around a value.
fn canonical_doctype(content: &str) -> String {
    let content = LineEnd::Lf.apply(content);
    let (mut out, mut rest) = (String::new(), &*content);
    while let Some(start) = rest.find(['"', '\'', '<']) {
        let (plain, from) = rest.split_at(start);
        out.push_str(&collapsed(plain));
        let (opener, after) = from.split_at(if from.starts_with("<!--") { "<!--".len() } else { 1 });
        let until = |closer| after.split_once(closer).unwrap_or((after, ""));
        let (inside, after) = match opener {
            "<" => ("", after),
            "<!--" => until("-->"),
            quote => until(quote),
        };
        let meaning = if opener == "<!--" { collapsed(inside).into() } else { unwrapped_value(inside) };
        out.extend([&opener.replace('\'', "\""), &*meaning]);
        out.push(MARKUP);
        rest = after;
    }
    out + &collapsed(rest)
}
