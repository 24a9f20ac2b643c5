//! Reads a delta file. It may be damaged or edited by hand, so every value is checked.

use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::common::{NAMESPACE_STEM, NULL, VERSION, checksum};
use crate::patch::both::Both;
use crate::patch::edit_kind::EditKind;
use crate::patch::form::{Bindings, Form};
use crate::patch::indents::Indents;
use crate::patch::model::{Body, Changes, Context, Excerpt, Hunk, Part, Patch, Rarest};
use crate::patch::nodes::Print;
use crate::patch::tidy::tidied;
use crate::xml::encoding::{Charset, Encoding};
use crate::xml::lexical::is_space_char;
use crate::xml::lines::{LineEnd, line_and_column};
use crate::xml::text::{split_space, unescaped};
use crate::xml::{Content, Document, MAX_BYTES, NodeId, ReadError};

/// A `<layout>` stores one value for many offsets, so a small file could fill the memory. The copies may take
/// this many times the size of the file, which is several times what re-indenting a deep document needs.
const MAX_EXPANSION: usize = 1000;
/// Only this many context nodes are read in each direction. Any further one would weigh less than a billionth.
const MAX_CONTEXT: usize = 32;

#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    #[error("{}:{}: the delta is damaged: {}", .0.line, .0.column, .0.cause)]
    Unreadable(ReadError),
    #[error("{line}: the delta is damaged: {cause}")]
    Damaged { line: usize, cause: String },
    #[error("this is not a delta; make one with xmldelta diff --format delta")]
    NoDelta,
    #[error("the delta has format version {0}, and this xmldelta reads version {VERSION}; upgrade xmldelta")]
    Newer(String),
}

pub fn read(file: impl Into<Content>) -> Result<Patch, FormatError> {
    let (mut text, encoding) = file.into().decode(None).map_err(FormatError::Unreadable)?;
    if text.contains('\r') {
        text = LineEnd::Lf.apply(&text).into_owned().into();
    }
    let document = Document::parse(text, encoding).map_err(FormatError::Unreadable)?;
    let root =
        document.root().filter(|&root| document.local_name(root) == "delta").ok_or(FormatError::NoDelta)?;
    let in_namespace = document.namespace(root).strip_prefix(NAMESPACE_STEM).ok_or(FormatError::NoDelta)?;
    if let Some(other) =
        document.attribute(root, "version").into_iter().chain([in_namespace]).find(|v| *v != VERSION)
    {
        return Err(FormatError::Newer(other.to_owned()));
    }
    let budget = document.text().len().saturating_mul(MAX_EXPANSION).min(MAX_BYTES);
    Reader { document: &document, edits: 0, budget }.patch(root)
}

struct Reader<'a> {
    document: &'a Document,
    /// How many edits have been read. They are numbered as they come, since the numbers in the file are for people.
    edits: usize,
    /// How many more bytes the copies of layout values may take.
    budget: usize,
}

/// An element of the file, with the one from which it inherits the attributes that it lacks.
#[derive(Clone, Copy)]
struct Element {
    id: NodeId,
    inherits_from: NodeId,
}

impl Element {
    /// An element that inherits nothing.
    fn alone(id: NodeId) -> Element {
        Element { id, inherits_from: id }
    }
}

impl Reader<'_> {
    fn damaged<T>(&self, id: NodeId, cause: impl Into<String>) -> Result<T, FormatError> {
        let line = line_and_column(self.document.text(), self.document.span(id).start as usize).0;
        Err(FormatError::Damaged { line, cause: cause.into() })
    }

    fn value(&self, element: Element, name: &str) -> String {
        let raw =
            [element.id, element.inherits_from].into_iter().find_map(|id| self.document.attribute(id, name));
        unescaped(raw.unwrap_or_default()).into_owned()
    }

    /// The parsed value of an attribute. `None` if the attribute is absent or empty.
    fn parsed<T>(
        &self,
        element: Element,
        name: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, FormatError> {
        let value = self.value(element, name);
        match parse(&value) {
            _ if value.is_empty() => Ok(None),
            None => self.damaged(element.id, format!("{name}={value:?} is not valid")),
            found => Ok(found),
        }
    }

    fn flag(&self, element: Element, name: &str) -> Result<bool, FormatError> {
        Ok(self.parsed(element, name, |value| value.parse().ok())?.unwrap_or(false))
    }

    fn text(&self, id: NodeId) -> Result<String, FormatError> {
        if self.document.has_children(id) {
            return self.damaged(id, format!("<{}> must hold text alone", self.document.name(id)));
        }
        Ok(unescaped(self.document.slice(self.document.content(id))).into_owned())
    }

    fn children(&self, id: NodeId) -> Result<Vec<(&str, NodeId)>, FormatError> {
        if self.document.has_text(id) {
            return self.damaged(id, format!("<{}> holds stray text", self.document.name(id)));
        }
        Ok(self.document.child_elements(id).map(|child| (self.document.local_name(child), child)).collect())
    }

    fn patch(&mut self, root: NodeId) -> Result<Patch, FormatError> {
        let digest = |name| self.parsed(Element::alone(root), name, |hex| blake3::Hash::from_str(hex).ok());
        let digests = Both { old: digest("old-digest")?, new: digest("new-digest")? };
        let mut patch =
            Patch { digests, is_package: self.flag(Element::alone(root), "package")?, parts: Vec::new() };
        let holders =
            if patch.is_package { self.document.child_elements(root).collect() } else { vec![root] };
        let mut names = crate::hash::Set::default();
        for id in holders {
            let name = if patch.is_package { self.value(Element::alone(id), "name") } else { String::new() };
            let is_part =
                self.document.local_name(id) == "part" && !name.is_empty() && names.insert(name.clone());
            let body = match self.children(id)?[..] {
                _ if patch.is_package && !is_part => {
                    return self.damaged(id, "each part needs a name of its own");
                }
                [("binary", binary)] if patch.is_package => self.whole(binary)?,
                _ => Body::Xml(self.changes(id)?.into()),
            };
            patch.parts.push(Part { name, body });
        }
        if self.document.attribute(root, "checksum").is_some_and(|stored| stored != checksum(self.document)) {
            return self
                .damaged(root, "its checksum does not match; if you edited it, remove that attribute");
        }
        Ok(tidied(patch, Vec::new()))
    }

    fn next_number(&mut self) -> usize {
        self.edits += 1;
        self.edits
    }

    fn whole(&mut self, id: NodeId) -> Result<Body, FormatError> {
        let mut content = Both::default();
        for (name, child) in self.children(id)? {
            let bytes = STANDARD.decode(self.text(child)?.replace(is_space_char, "")).ok();
            match name {
                "old" if bytes.is_some() => content.old = bytes,
                "new" if bytes.is_some() => content.new = bytes,
                _ => return self.damaged(child, "<binary> must hold <old> or <new> in base64"),
            }
        }
        Ok(Body::Whole { edit: self.document.attribute(id, "number").map(|_| self.next_number()), content })
    }

    fn changes(&mut self, holder: NodeId) -> Result<Changes, FormatError> {
        let (document, mut changes, mut from) = (self.document, Changes::default(), None);
        for id in document.child_elements(holder) {
            match document.local_name(id) {
                "from" => {
                    changes.forms.old = self.form(Element::alone(id))?;
                    from = Some(id);
                }
                "to" if self.flag(Element::alone(id), "same-styles")? => {
                    let styles = changes.forms.old.styles.clone();
                    changes.forms.new =
                        Form { styles, ..self.form(Element { id, inherits_from: from.unwrap_or(id) })? };
                }
                "to" => changes.forms.new = self.form(Element { id, inherits_from: from.unwrap_or(id) })?,
                "edit" => changes.hunks.extend(self.edit(id)?),
                "layout" => changes.hunks.extend(self.layout(id)?),
                other => return self.damaged(id, format!("<{other}> is not part of the format")),
            }
        }
        changes.hunks.sort_by_key(|hunk| (hunk.old.start, hunk.old.end()));
        match changes.hunks.windows(2).find(|pair| pair[0].old.end() > pair[1].old.start) {
            Some(pair) => self.damaged(holder, format!("two edits overlap at offset {}", pair[1].old.start)),
            None => Ok(changes),
        }
    }

    fn form(&self, element: Element) -> Result<Form, FormatError> {
        let charset = self.parsed(element, "encoding", Charset::named)?.unwrap_or_default();
        Ok(Form {
            encoding: Encoding { charset, bom: self.flag(element, "bom")? },
            crlf: self.flag(element, "crlf")?,
            indent: self
                .parsed(element, "indent", |unit| unit.chars().all(is_space_char).then(|| unit.to_owned()))?
                .unwrap_or_default(),
            styles: self.flag(element, "styled")?.then(|| self.text(element.id)).transpose()?,
            grid: self.parsed(element, "grid", |hash| Some(hash.to_owned()))?,
            namespaces: self.parsed(element, "namespaces", bindings)?.unwrap_or_default(),
        })
    }

    fn edit(&mut self, id: NodeId) -> Result<Vec<Hunk>, FormatError> {
        let (edit, op) = (Some(self.next_number()), EditKind::named(&self.value(Element::alone(id), "op")));
        let hunk = |pair: &[(&str, NodeId)]| {
            let [("old", old), ("new", new)] = *pair else {
                return self.damaged(id, "an edit must hold pairs of <old> and <new>");
            };
            Ok(Hunk {
                edit,
                op: op.clone(),
                old: self.excerpt(Element::alone(old))?,
                new: self.excerpt(Element { id: new, inherits_from: old })?,
            })
        };
        match &self.children(id)?[..] {
            [] => self.damaged(id, "an edit is empty"),
            children => children.chunks(2).map(hunk).collect(),
        }
    }

    fn excerpt(&self, element: Element) -> Result<Excerpt, FormatError> {
        let context = |words, prints, depth| {
            let print = |word| if word == NULL { Some(None) } else { Print::parse(word).map(Some) };
            let list = self.value(element, prints);
            match split_space(&list).take(MAX_CONTEXT).map(print).collect() {
                Some(found) => Ok(Context { words: self.value(element, words), prints: found, depth }),
                None => self.damaged(element.id, format!("{prints}={list:?} is not valid")),
            }
        };
        let pair =
            |text: &str| text.split_once(' ').and_then(|(first, second)| offset(first).zip(offset(second)));
        let range =
            |text: &str| pair(text).filter(|(start, end)| start <= end).map(|(start, end)| start..end);
        let (depth_before, depth_after) = self.parsed(element, "depths", pair)?.unzip();
        let Some(start) = self.parsed(element, "at", offset)? else {
            return self.damaged(element.id, "<old> has no offset");
        };
        Ok(Excerpt {
            start,
            text: self.text(element.id)?,
            path: self.value(element, "path"),
            sole_key: self.flag(element, "sole-key")?,
            repeats: self.flag(element, "repeats")?,
            indents: self.parsed(element, "indents", Indents::parse)?,
            nodes: self.parsed(element, "nodes", range)?,
            own: self.parsed(element, "own", Print::parse)?,
            rarest: self.parsed(element, "rarest", rarest)?,
            position: self.parsed(element, "position", |hex| u16::from_str_radix(hex, 16).ok())?,
            before: context("words-before", "before", depth_before)?,
            after: context("words-after", "after", depth_after)?,
        })
    }

    fn layout(&mut self, id: NodeId) -> Result<Vec<Hunk>, FormatError> {
        let texts = Both { old: "old", new: "new" }.map(|name| self.value(Element::alone(id), name));
        let Some(starts) = split_space(&self.text(id)?).map(offset).collect::<Option<Vec<_>>>() else {
            return self.damaged(id, "<layout> must hold offsets");
        };
        let Some(left) =
            self.budget.checked_sub(starts.len().saturating_mul(texts.old.len() + texts.new.len()))
        else {
            return self.damaged(id, "its layout would expand past all bounds");
        };
        self.budget = left;
        let hunk = |start| {
            let Both { old, new } = texts.clone().map(|text| Excerpt { start, text, ..Excerpt::default() });
            Hunk { old, new, ..Hunk::default() }
        };
        Ok(starts.into_iter().map(hunk).collect())
    }
}

fn bindings(text: &str) -> Option<Bindings> {
    let binding = |word: &str| word.split_once('=').map(|(prefix, name)| (prefix.into(), name.into()));
    split_space(text).map(binding).collect()
}

fn rarest(text: &str) -> Option<Rarest> {
    let (print, copies) = text.split_once(' ')?;
    Some(Rarest { print: Print::parse(print)?, copies: offset(copies)? })
}

fn offset(text: &str) -> Option<usize> {
    text.parse().ok().filter(|&offset| offset <= MAX_BYTES)
}
