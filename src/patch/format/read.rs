//! A delta file to a delta. Nothing in it is trusted.

use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::{NAMESPACE_STEM, NULL, VERSION, checksum};
use crate::patch::model::{Body, Both, Changes, Context, End, Form, Hunk, Part, Patch, Rarest};
use crate::patch::nodes::Print;
use crate::patch::prefixes::Bindings;
use crate::xml::encoding::{Charset, Encoding};
use crate::xml::lexical::is_space_char;
use crate::xml::lines::{LineEnd, line_and_column};
use crate::xml::text::{split_space, unescaped};
use crate::xml::{Content, Document, MAX_BYTES, NodeId, ReadError};

/// A layout value is stored once for many places. All of them together may come to this many times the
/// file's size, which is several times what re-indenting a deep document needs.
const MAX_EXPANSION: usize = 1000;
/// Context further out weighs less than a billionth.
const MAX_CONTEXT: usize = 32;

#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    #[error("{}:{}: the delta is damaged: {}", .0.line, .0.column, .0.cause)]
    Unreadable(ReadError),
    #[error("{line}: the delta is damaged: {cause}")]
    Damaged { line: usize, cause: String },
    #[error(" this is not a delta; make one with xmldelta diff --format delta")]
    NoDelta,
    #[error(" the delta has format version {0}, and this xmldelta reads version {VERSION}; upgrade xmldelta")]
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
    /// Edits are numbered as they come; the numbers in the file are for people.
    edits: usize,
    /// Bytes that layout may still expand to.
    budget: usize,
}

/// An element, and the one whose attributes it inherits.
type Lineage = [NodeId; 2];

impl Reader<'_> {
    fn damaged<T>(&self, id: NodeId, cause: impl Into<String>) -> Result<T, FormatError> {
        let line = line_and_column(self.document.text(), self.document.span(id).start as usize).0;
        Err(FormatError::Damaged { line, cause: cause.into() })
    }

    fn value(&self, ids: Lineage, name: &str) -> String {
        let raw = ids.into_iter().find_map(|id| self.document.attribute(id, name));
        unescaped(raw.unwrap_or_default()).into_owned()
    }

    /// `None` if it is absent or empty.
    fn parsed<T>(
        &self,
        ids: Lineage,
        name: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, FormatError> {
        let value = self.value(ids, name);
        match parse(&value) {
            _ if value.is_empty() => Ok(None),
            None => self.damaged(ids[0], format!("{name}={value:?} is not valid")),
            found => Ok(found),
        }
    }

    fn flag(&self, ids: Lineage, name: &str) -> Result<bool, FormatError> {
        Ok(self.parsed(ids, name, |value| value.parse().ok())?.unwrap_or(false))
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
        let digest = |name| self.parsed([root; 2], name, |hex| blake3::Hash::from_str(hex).ok());
        let digests = Both { old: digest("old-digest")?, new: digest("new-digest")? };
        let mut patch = Patch { digests, is_package: self.flag([root; 2], "package")?, parts: Vec::new() };
        let holders =
            if patch.is_package { self.document.child_elements(root).collect() } else { vec![root] };
        let mut names = crate::hash::Set::default();
        for id in holders {
            let name = if patch.is_package { self.value([id; 2], "name") } else { String::new() };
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
        Ok(patch.tidied(Vec::new()))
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
                "from" => (changes.forms.old, from) = (self.form([id; 2])?, Some(id)),
                "to" if self.flag([id; 2], "same-styles")? => {
                    let styles = changes.forms.old.styles.clone();
                    changes.forms.new = Form { styles, ..self.form([id, from.unwrap_or(id)])? };
                }
                "to" => changes.forms.new = self.form([id, from.unwrap_or(id)])?,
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

    fn form(&self, ids: Lineage) -> Result<Form, FormatError> {
        let charset = self.parsed(ids, "encoding", Charset::named)?.unwrap_or_default();
        Ok(Form {
            encoding: Encoding { charset, bom: self.flag(ids, "bom")? },
            crlf: self.flag(ids, "crlf")?,
            indent: self
                .parsed(ids, "indent", |unit| unit.chars().all(is_space_char).then(|| unit.to_owned()))?
                .unwrap_or_default(),
            styles: self.flag(ids, "styled")?.then(|| self.text(ids[0])).transpose()?,
            grid: self.parsed(ids, "grid", |hash| Some(hash.to_owned()))?,
            namespaces: self.parsed(ids, "namespaces", bindings)?.unwrap_or_default(),
        })
    }

    fn edit(&mut self, id: NodeId) -> Result<Vec<Hunk>, FormatError> {
        let (edit, op) = (Some(self.next_number()), self.value([id; 2], "op"));
        let hunk = |pair: &[(&str, NodeId)]| {
            let [("old", old), ("new", new)] = *pair else {
                return self.damaged(id, "an edit must hold pairs of <old> and <new>");
            };
            Ok(Hunk { edit, op: op.clone(), old: self.end([old; 2])?, new: self.end([new, old])? })
        };
        match &self.children(id)?[..] {
            [] => self.damaged(id, "an edit is empty"),
            children => children.chunks(2).map(hunk).collect(),
        }
    }

    fn end(&self, ids: Lineage) -> Result<End, FormatError> {
        let context = |words, prints, depth| {
            let print = |word| if word == NULL { Some(None) } else { Print::parse(word).map(Some) };
            let list = self.value(ids, prints);
            match split_space(&list).take(MAX_CONTEXT).map(print).collect() {
                Some(found) => Ok(Context { words: self.value(ids, words), prints: found, depth }),
                None => self.damaged(ids[0], format!("{prints}={list:?} is not valid")),
            }
        };
        let pair =
            |text: &str| text.split_once(' ').and_then(|(first, second)| offset(first).zip(offset(second)));
        let range =
            |text: &str| pair(text).filter(|(start, end)| start <= end).map(|(start, end)| start..end);
        let depths = self.parsed(ids, "depths", pair)?.unzip();
        let Some(start) = self.parsed(ids, "at", offset)? else {
            return self.damaged(ids[0], "<old> has no offset");
        };
        Ok(End {
            start,
            text: self.text(ids[0])?,
            path: self.value(ids, "path"),
            sole_key: self.flag(ids, "sole-key")?,
            repeats: self.flag(ids, "repeats")?,
            indents: self.parsed(ids, "indents", crate::patch::lines::Indents::parse)?,
            nodes: self.parsed(ids, "nodes", range)?,
            own: self.parsed(ids, "own", Print::parse)?,
            rarest: self.parsed(ids, "rarest", rarest)?,
            position: self.parsed(ids, "position", |hex| u16::from_str_radix(hex, 16).ok())?,
            before: context("words-before", "before", depths.0)?,
            after: context("words-after", "after", depths.1)?,
        })
    }

    fn layout(&mut self, id: NodeId) -> Result<Vec<Hunk>, FormatError> {
        let texts = Both { old: "old", new: "new" }.map(|name| self.value([id; 2], name));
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
            let Both { old, new } = texts.clone().map(|text| End { start, text, ..End::default() });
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
