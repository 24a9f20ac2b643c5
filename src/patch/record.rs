//! Two files to a delta that carries its own context.

use super::address::{Addresses, CDATA, END_TAG, TEXT, WHOLE_FILE};
use super::flatten::{Flat, flatten};
use super::model::{Body, Both, Changes, Context, End, Form, Hunk, Part, Patch, Rarest};
use super::nodes::{Description, Nodes, Print};
use super::source::{self, Source, SourceError};
use super::{CONTEXT_NODES, CONTEXT_WORDS, Settings, prefixes};
use crate::diff::{Age, diff};
use crate::format::portable;
use crate::office::SaveNoise;
use crate::parallel;
use crate::rules::Version;
use crate::xml::lexical::{is_blank, is_space_char, leading_space};
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN};
use crate::xml::{Document, NodeId, Span, encoding, words};

/// Neighbouring words are looked for within this many bytes; a longer word is stored in part.
const WORD_WINDOW: u32 = 120;
/// So many of the nodes in a hunk are tried for one that is unique.
const OWN_CANDIDATES: usize = 8;

pub fn record(files: Both<&[u8]>, settings: &Settings) -> Result<Patch, (Age, SourceError)> {
    let sources = both_or_error(files.map(Source::open))?;
    if sources.old.is_package() != sources.new.is_package() {
        return Err((Age::New, SourceError::OtherKind));
    }
    let digests = sources.each_ref().map(|source| Some(source.digest()));
    let mut patch = Patch { digests, is_package: sources.old.is_package(), parts: Vec::new() };
    let added = sources.new.names().into_iter().filter(|name| sources.old.get(name).is_none());
    let (mut tied, mut first_free) = (Vec::new(), 0);
    for name in sources.old.names().into_iter().chain(added) {
        let content = sources.each_ref().map(|source| source.get(name));
        if patch.is_package && content.old == content.new {
            continue;
        }
        let [old_charset, new_charset] =
            encoding::common_charsets([content.old, content.new].map(Option::unwrap_or_default));
        let read = |bytes: Option<&[u8]>, charset| {
            source::document(bytes.unwrap_or_default(), charset).map_err(SourceError::Xml)
        };
        let size = content.old.map_or(0, <[u8]>::len);
        let (old, new) =
            parallel::both(size, || read(content.old, old_charset), || read(content.new, new_charset));
        let body = match both_or_error(Both { old, new }) {
            Ok(documents) => {
                let (mut changes, ties) = changes(documents, settings);
                changes.hunks.iter_mut().flat_map(|hunk| &mut hunk.edit).for_each(|edit| *edit += first_free);
                tied.extend(ties.into_iter().map(|(a, b)| (a + first_free, b + first_free)));
                let used = tied
                    .iter()
                    .map(|&(a, b)| a.max(b))
                    .chain(changes.hunks.iter().flat_map(|hunk| hunk.edit));
                first_free = used.max().unwrap_or(0).max(first_free);
                Body::Xml(changes.into())
            }
            Err(error) if !patch.is_package => Body::Xml(filled_or_emptied(content).ok_or(error)?.into()),
            Err(_) => Body::Whole {
                edit: (!portable().is_regenerated(name)).then_some(first_free),
                content: content.map(|bytes| bytes.map(<[u8]>::to_vec)),
            },
        };
        first_free += 1;
        patch.parts.push(Part { name: name.to_owned(), body });
    }
    Ok(patch.tidied(tied))
}

fn both_or_error<T, E>(Both { old, new }: Both<Result<T, E>>) -> Result<Both<T>, (Age, E)> {
    Ok(Both { old: old.map_err(|error| (Age::Old, error))?, new: new.map_err(|error| (Age::New, error))? })
}

/// `None` unless one version is empty and the other is XML.
fn filled_or_emptied(content: Both<Option<&[u8]>>) -> Option<Changes> {
    let version = |bytes: Option<&[u8]>| {
        let (text, encoding, crlf) = source::text(bytes?, None).ok()?;
        let text = if is_blank(&text) { text } else { Document::parse(text, encoding).ok()?.into_text() };
        Some((
            Form { encoding, crlf, ..Form::default() },
            End { text, path: WHOLE_FILE.into(), ..End::default() },
        ))
    };
    let ((from, old), (to, new)) = (version(content.old)?, version(content.new)?);
    let op = if is_blank(&old.text) { "insert" } else { "delete" }.into();
    let hunks = Vec::from_iter((old.text != new.text).then_some(Hunk { edit: Some(0), op, old, new }));
    Some(Changes { forms: Both { old: from, new: to }, hunks })
}

fn changes(documents: Both<(Document, bool)>, settings: &Settings) -> (Changes, Vec<(usize, usize)>) {
    let crlf = documents.each_ref().map(|document| document.1);
    let rules = settings.rules_for(&documents.old.0);
    let [old, new] = Version::pair([documents.old.0, documents.new.0], &rules, &settings.path);
    let delta = diff(&old, &new);
    let noise: Option<Box<dyn SaveNoise>> = portable().save_noise(&old, &new);
    let (mut flats, tied) =
        flatten(&delta, &noise.as_ref().map(|noise| noise.restyled(&delta)).unwrap_or_default());
    if let Some(noise) = &noise {
        let telling: crate::hash::Set<Option<usize>> =
            flats.iter().filter(|flat| !noise.covers(&delta, flat.splice)).map(|flat| flat.edit).collect();
        let is_tied: crate::hash::Set<usize> = tied.iter().flat_map(|&(a, b)| [a, b]).collect();
        for flat in &mut flats {
            let alone = flat.edit.is_some_and(|edit| !is_tied.contains(&edit));
            let is_bookkeeping = portable().is_bookkeeping(&old, flat.splice.old)
                && portable().is_bookkeeping(&new, flat.splice.new);
            if (alone && !telling.contains(&flat.edit)) || is_bookkeeping {
                flat.edit = None;
            }
        }
    }
    let (olds, news) = parallel::both(
        old.text().len(),
        || ends(&old, &flats, |flat| flat.splice.old),
        || ends(&new, &flats, |flat| flat.splice.new),
    );
    let hunk = |(flat, (mut old, mut new)): (&Flat, (End, End))| {
        // Where a version has nothing, the path names what the other one has.
        for swap in [false, true] {
            let (empty, other) = if swap { (&mut new, &old) } else { (&mut old, &new) };
            let last = crate::xml::path::steps(&other.path).pop().unwrap_or(TEXT);
            if empty.path.ends_with('/') {
                empty.path += if other.path.ends_with('/') || last == END_TAG { TEXT } else { last };
            }
        }
        Hunk { edit: flat.edit, op: flat.edit.map_or("", |_| flat.op).to_owned(), old, new }
    };
    let hunks: Vec<Hunk> = flats.iter().zip(olds.into_iter().zip(news)).map(hunk).collect();
    let namespaces = prefixes::used(Both { old: &old, new: &new }, &hunks);
    let forms = Both { old: Form::of(&old, crlf.old), new: Form::of(&new, crlf.new) };
    (Changes { forms: forms.map(|form| Form { namespaces: namespaces.clone(), ..form }), hunks }, tied)
}

fn ends(version: &Version, flats: &[Flat], span_of: impl Fn(&Flat) -> Span) -> Vec<End> {
    let mut recorder = None;
    let end = |flat: &Flat| {
        let span = span_of(flat);
        let bare = End { start: span.start as usize, text: version.slice(span).to_owned(), ..End::default() };
        if flat.edit.is_none() {
            bare
        } else {
            recorder.get_or_insert_with(|| Recorder::new(version)).end(span, bare)
        }
    };
    flats.iter().map(end).collect()
}

struct Recorder<'a> {
    version: &'a Version,
    nodes: Nodes<'a>,
    addresses: Addresses<'a>,
    /// Of all nodes, sorted.
    hashes: Vec<u64>,
    /// Neighbouring hunks share most of their context.
    prints: Vec<Option<Print>>,
    /// The elements that share a key, sorted.
    doubled: Vec<NodeId>,
    scratch: Description,
}

impl<'a> Recorder<'a> {
    fn new(version: &'a Version) -> Self {
        let (nodes, mut scratch) = (Nodes::new(version), Description::default());
        let mut hashes: Vec<u64> = (0..nodes.len()).map(|index| nodes.hash(index, &mut scratch)).collect();
        hashes.sort_unstable();
        let mut doubled: Vec<NodeId> =
            version.duplicates().iter().flat_map(|duplicate| duplicate.nodes).collect();
        doubled.sort_unstable();
        let (prints, addresses) = (vec![None; nodes.len()], Addresses::new(version));
        Recorder { version, nodes, addresses, hashes, prints, doubled, scratch }
    }

    fn print(&mut self, index: Option<usize>) -> Option<Print> {
        let index = index?;
        Some(*self.prints.get_mut(index)?.get_or_insert_with(|| {
            let hash = self.nodes.hash(index, &mut self.scratch);
            let second = self.hashes.get(self.hashes.partition_point(|&other| other < hash) + 1);
            Print { bits: self.nodes.bits(index, &mut self.scratch), unique: second != Some(&hash) }
        }))
    }

    fn rarest(&mut self, nodes: impl Iterator<Item = usize>) -> Option<Rarest> {
        let copies = |index: usize| {
            let hash = self.nodes.hash(index, &mut self.scratch);
            let first = self.hashes.partition_point(|&other| other < hash);
            (self.hashes[first..].partition_point(|&other| other == hash), index)
        };
        let (copies, index) = nodes.map(copies).min()?;
        Some(Rarest { print: self.print(Some(index))?, copies })
    }

    fn end(&mut self, span: Span, bare: End) -> End {
        let (version, touched) = (self.version, self.nodes.touched_by(span));
        let holder = version.holder(span.start);
        let first = span.start + leading_space(&bare.text).len() as u32;
        let subject =
            version.nodes_in(Span::new(first, span.end)).next().filter(|&id| version.span(id).start == first);
        let run = self.nodes.run_at(span.start);
        let before = run.map_or("", |run| version.slice(Span::new(run.start, span.start)));
        let last_step = match subject {
            Some(id) => self.addresses.step(id),
            None if version.has_cdata(holder) && before.rfind(CDATA_OPEN) > before.rfind(CDATA_CLOSE) => {
                CDATA.into()
            }
            None if first == span.end => String::new(),
            None if holder != NodeId::DOCUMENT && first == version.content(holder).end => END_TAG.into(),
            None => TEXT.into(),
        };
        let own: Vec<Print> =
            touched.clone().take(OWN_CANDIDATES).filter_map(|index| self.print(Some(index))).collect();
        let own = own.into_iter().find(|print| print.unique);
        let distances = 1..=CONTEXT_NODES;
        End {
            path: format!("{}/{last_step}", self.addresses.path(holder)),
            sole_key: self.addresses.has_sole_key(subject.unwrap_or(holder)),
            repeats: version.nodes_in(span).any(|id| self.doubled.binary_search(&id).is_ok()),
            indents: super::lines::Indents::at(version, span),
            own,
            rarest: if own.is_some() { None } else { self.rarest(touched.clone()) },
            position: Some(self.addresses.position(&self.nodes, span.start)),
            before: Context {
                words: self.words_before(span.start).to_owned(),
                depth: Some(self.nodes.depth(touched.start.checked_sub(1), span.start)),
                prints: distances
                    .clone()
                    .map(|distance| self.print(touched.start.checked_sub(distance)))
                    .collect(),
            },
            after: Context {
                words: self.words_after(span).to_owned(),
                depth: Some(self.nodes.depth(Some(touched.end), span.end)),
                prints: distances.map(|distance| self.print(Some(touched.end + distance - 1))).collect(),
            },
            nodes: Some(touched),
            ..bare
        }
    }

    fn tokens(&self, span: Span) -> Vec<Span> {
        let mut found = Vec::new();
        words::tokens(self.version.text(), span, |token| found.push(token));
        found
    }

    /// The last words of the run, and the white space after them.
    fn words_before(&self, offset: u32) -> &'a str {
        let text = self.version.text();
        let space = Span::at(offset).padded(text).start;
        let run = self.nodes.run_at(offset).map_or(space, |run| run.start);
        let cut = (run.max(space.saturating_sub(WORD_WINDOW))..=offset)
            .find(|&at| text.is_char_boundary(at as usize));
        let mut window = Span::new(cut.unwrap_or(offset), offset);
        for marker in [CDATA_OPEN, CDATA_CLOSE] {
            window.start += window.text(text).rfind(marker).map_or(0, |index| index + marker.len()) as u32;
        }
        let tokens = self.tokens(window);
        let first = tokens.get(tokens.len().saturating_sub(CONTEXT_WORDS));
        Span::new(first.map_or(space, |token| token.start), offset).text(text)
    }

    /// White space alone is kept only where it tells how the hunk's own ends.
    fn words_after(&self, span: Span) -> &'a str {
        let (text, offset) = (self.version.text(), span.end);
        let space = Span::at(offset).padded(text).end;
        let run = self.nodes.run_at(offset).map_or(space, |run| run.end);
        let cut =
            (offset..=run.min(space + WORD_WINDOW)).rev().find(|&at| text.is_char_boundary(at as usize));
        let mut window = Span::new(offset, cut.unwrap_or(offset));
        for marker in [CDATA_OPEN, CDATA_CLOSE] {
            window.end = window.text(text).find(marker).map_or(window.end, |index| offset + index as u32);
        }
        let bare = if span.text(text).ends_with(is_space_char) { space } else { offset };
        Span::new(
            offset,
            self.tokens(window).iter().take(CONTEXT_WORDS).next_back().map_or(bare, |token| token.end),
        )
        .text(text)
    }
}
