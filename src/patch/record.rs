//! Records the differences between two files as a delta that carries its own context.

use super::address::{END_TAG, TEXT, WHOLE_FILE};
use super::both::Both;
use super::edit_kind::EditKind;
use super::flatten::{Flat, Flattened, flatten};
use super::form::Form;
use super::model::{Body, Changes, Excerpt, Hunk, Part, Patch};
use super::office::{self, Noise};
use super::prefixes;
use super::recorder::excerpts;
use super::settings::Settings;
use super::source::{self, Decoded, Parsed, Source, SourceError};
use super::tidy::{Tie, tidied};
use crate::delta::Delta;
use crate::diff::{Age, diff};
use crate::hash::Set;
use crate::parallel;
use crate::rules::Version;
use crate::xml::lexical::is_blank;
use crate::xml::path::steps;
use crate::xml::{Content, encoding};

/// The delta from the old file to the new. An error says which of the two could not be read.
pub fn record(files: Both<&Content>, settings: &Settings) -> Result<Patch, (Age, SourceError)> {
    let sources = files.map(Source::open).transpose()?;
    let is_package = sources.old.is_package();
    if sources.new.is_package() != is_package {
        return Err((Age::New, SourceError::OtherKind));
    }
    let digests = sources.each_ref().map(|source| Some(source.digest()));
    let mut parts = Vec::new();
    let mut numbering = Numbering::default();
    let added = sources.new.names().into_iter().filter(|name| sources.old.get(name).is_none());
    for name in sources.old.names().into_iter().chain(added) {
        let bytes = sources.each_ref().map(|source| source.get(name));
        if is_package && bytes.old == bytes.new {
            continue;
        }
        // A part that one version lacks is read as an empty file, which is not XML.
        let contents = sources.each_ref().map(|source| source.content(name).unwrap_or(String::new().into()));
        let body = match parse_both(&contents) {
            Ok(documents) => Body::Xml(numbering.append(compare(documents, settings)).into()),
            Err(error) if !is_package => Body::Xml(filled_or_emptied(&contents).ok_or(error)?.into()),
            Err(_) => {
                let number = numbering.take_one();
                Body::Whole {
                    edit: (!office::is_regenerated(name)).then_some(number),
                    content: bytes.map(|bytes| bytes.map(<[u8]>::to_vec)),
                }
            }
        };
        parts.push(Part { name: name.to_owned(), body });
    }
    Ok(tidied(Patch { digests, is_package, parts }, numbering.ties))
}

/// The changes to one part. Its edits are numbered from 0, whatever the other parts have.
struct Compared {
    changes: Changes,
    ties: Vec<Tie>,
}

/// Keeps the edit numbers of different parts apart, until [`tidied`] gives the final ones.
#[derive(Default)]
struct Numbering {
    first_free: usize,
    ties: Vec<Tie>,
}

impl Numbering {
    fn take_one(&mut self) -> usize {
        self.first_free += 1;
        self.first_free - 1
    }

    /// Shifts the numbers of a part's edits and ties past all numbers that are in use.
    fn append(&mut self, Compared { mut changes, mut ties }: Compared) -> Changes {
        let shift = self.take_one();
        let edits = changes.hunks.iter_mut().filter_map(|hunk| hunk.edit.as_mut());
        for number in edits.chain(ties.iter_mut().flatten()) {
            *number += shift;
            self.first_free = self.first_free.max(*number + 1);
        }
        self.ties.extend(ties);
        changes
    }
}

fn parse_both(files: &Both<Content>) -> Result<Both<Parsed>, (Age, SourceError)> {
    let [old_charset, new_charset] = encoding::common_charsets([&*files.old, &*files.new]);
    let parse = |file: &Content, charset| source::parse(file, charset).map_err(SourceError::Xml);
    let (old, new) =
        parallel::both(files.old.len(), || parse(&files.old, old_charset), || parse(&files.new, new_charset));
    Both { old, new }.transpose()
}

/// The changes to a plain file that is blank in one version or in both: one hunk for the whole text.
/// `None` if a version is neither blank nor XML.
fn filled_or_emptied(files: &Both<Content>) -> Option<Changes> {
    let read = |file: &Content| {
        let Decoded { text, encoding, crlf } = source::decode(file, None).ok()?;
        if !is_blank(&text) {
            file.parse(text.clone(), encoding).ok()?;
        }
        let excerpt = Excerpt { text: text.to_string(), path: WHOLE_FILE.into(), ..Excerpt::default() };
        Some((Form { encoding, crlf, ..Form::default() }, excerpt))
    };
    let (old_form, old) = read(&files.old)?;
    let (new_form, new) = read(&files.new)?;
    let mut hunks = Vec::new();
    if old.text != new.text {
        let op = if is_blank(&old.text) { EditKind::Insert } else { EditKind::Delete };
        hunks.push(Hunk { edit: Some(0), op, old, new });
    }
    Some(Changes { forms: Both { old: old_form, new: new_form }, hunks })
}

fn compare(Both { old, new }: Both<Parsed>, settings: &Settings) -> Compared {
    let crlf = Both { old: old.crlf, new: new.crlf };
    let rules = settings.rules_for(&old.document);
    let [old, new] = Version::pair([old.document, new.document], &rules, &settings.path);
    let delta = diff(&old, &new);
    let Flattened { flats, ties } = match Noise::between(&old, &new) {
        Some(noise) => without_noise(flatten(&delta, &noise.restyled(&delta)), &delta, &noise),
        None => flatten(&delta, &[]),
    };
    let (olds, news) = parallel::both(
        old.text().len(),
        || excerpts(&old, &flats, |flat| flat.splice.old),
        || excerpts(&new, &flats, |flat| flat.splice.new),
    );
    let hunks: Vec<Hunk> =
        flats.into_iter().zip(olds).zip(news).map(|((flat, old), new)| hunk(flat, old, new)).collect();
    let namespaces = prefixes::used(Both { old: &old, new: &new }, &hunks);
    let forms = Both { old: Form::of(&old, crlf.old), new: Form::of(&new, crlf.new) };
    let forms = forms.map(|form| Form { namespaces: namespaces.clone(), ..form });
    Compared { changes: Changes { forms, hunks }, ties }
}

/// Turns what an office suite changed by itself into layout, which is not applied to other versions.
fn without_noise(Flattened { mut flats, ties }: Flattened, delta: &Delta, noise: &Noise) -> Flattened {
    let by_author: Set<usize> =
        flats.iter().filter(|flat| !noise.covers(delta, flat.splice)).filter_map(|flat| flat.edit).collect();
    let tied: Set<usize> = ties.iter().flatten().copied().collect();
    for flat in &mut flats {
        let is_noise = flat.edit.is_some_and(|edit| !tied.contains(&edit) && !by_author.contains(&edit));
        let is_bookkeeping = office::is_bookkeeping(delta.old, flat.splice.old)
            && office::is_bookkeeping(delta.new, flat.splice.new);
        if is_noise || is_bookkeeping {
            flat.edit = None;
        }
    }
    Flattened { flats, ties }
}

fn hunk(flat: Flat, mut old: Excerpt, mut new: Excerpt) -> Hunk {
    complete_path(&mut old.path, &new.path);
    complete_path(&mut new.path, &old.path);
    let op = if flat.edit.is_some() { flat.op } else { EditKind::Unnamed };
    Hunk { edit: flat.edit, op, old, new }
}

/// The path of a blank value has no last step, so it borrows one from the other version. For an inserted
/// `<item>`, the old path `/list/` becomes `/list/item`.
fn complete_path(path: &mut String, other: &str) {
    if path.ends_with('/') {
        let last = steps(other).pop().unwrap_or(TEXT);
        path.push_str(if other.ends_with('/') || last == END_TAG { TEXT } else { last });
    }
}
