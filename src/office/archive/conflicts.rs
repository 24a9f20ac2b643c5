//! Finds and resolves the conflicts in a zip file.
//!
//! An XML part holds its conflicts as elements. Any other conflict is a *note*: a text file beside the part, with the
//! lines of a [`Comment`].

use crate::conflict::Pick;
use crate::conflict::element::{self, ConflictElement, Target};
use crate::office::comment::{Change, Comment, from_base64};
use crate::office::conflict::OfficeConflict;
use crate::office::error::{OfficeError, Unresolvable};
use crate::office::package::Package;
use crate::rules::{Rules, Version, may_hold_conflicts};
use crate::xml::{Content, encode};

const NOTE_ENDING: &str = ".xmldelta-conflict";

/// The conflicts that one entry of the zip file holds.
enum Marks {
    Note(Box<Comment>),
    Elements(Box<Version>, Vec<ConflictElement>),
}

pub fn add_note(package: &mut Package, part: &str, comment: &Comment) {
    package.set(&format!("{part}{NOTE_ENDING}"), comment.lines().join("\n") + "\n");
}

fn marks_in(name: &str, content: &Content) -> Result<Option<Marks>, OfficeError> {
    let Ok((text, encoding)) = content.decode(None) else { return Ok(None) };
    if name.ends_with(NOTE_ENDING) {
        let lines = Vec::from_iter(text.lines().map(str::to_owned));
        return Ok(Comment::from_lines(&lines).map(|comment| Marks::Note(comment.into())));
    }
    let document = may_hold_conflicts(&text).then(|| content.parse(text, encoding));
    let Some(Ok(document)) = document else { return Ok(None) };
    let version = Version::for_checking(document, &Rules::default());
    let elements = element::find(&version).into_iter().map(|node| element::read(&version, node));
    let elements =
        elements.collect::<Result<_, _>>().map_err(|error| OfficeError::Element(name.to_owned(), error))?;
    Ok(Some(Marks::Elements(version.into(), elements)))
}

pub fn all_in(package: &Package) -> Result<Vec<OfficeConflict>, OfficeError> {
    let mut found = Vec::new();
    for (name, content) in package.parts() {
        let (part, comments) = match marks_in(name, content)? {
            None => continue,
            Some(Marks::Note(comment)) => (name.trim_end_matches(NOTE_ENDING), vec![*comment]),
            Some(Marks::Elements(version, elements)) => {
                (name, elements.iter().map(|conflict| as_comment(&version, conflict)).collect())
            }
        };
        for comment in comments {
            let mut conflict = OfficeConflict::new(Some(comment), part.to_owned(), String::new());
            // Like a tracked change, an element holds both sides, so the user can also take both or type a text.
            if conflict.comment.as_ref().is_some_and(|comment| comment.tracked) {
                conflict.changes.push(found.len().to_string());
            }
            found.push(conflict);
        }
    }
    Ok(found)
}

fn as_comment(version: &Version, conflict: &ConflictElement) -> Comment {
    Comment {
        tracked: matches!(conflict.target, Target::Here { .. }),
        sides: conflict.sides.each_ref().map(|side| side.text.clone()),
        labels: conflict.sides.each_ref().map(|side| side.label.clone()),
        ..Comment::new(&element::cause(version, conflict.node))
    }
}

/// `selected` holds positions in the list of [`all_in`], in rising order.
pub fn resolve(package: &Package, selected: &[usize], pick: Pick) -> Result<Package, OfficeError> {
    let mut resolved = package.clone();
    let mut positions = 0..;
    let mut next_is_selected =
        || positions.next().is_some_and(|position| selected.binary_search(&position).is_ok());
    for (name, content) in package.parts() {
        match marks_in(name, content)? {
            Some(Marks::Note(comment)) if next_is_selected() => {
                resolve_note(&mut resolved, name, &comment, pick)?
            }
            Some(Marks::Elements(version, elements)) => {
                let picks =
                    Vec::from_iter(elements.iter().filter(|_| next_is_selected()).map(|found| (found, pick)));
                if !picks.is_empty() {
                    resolved.set(name, resolve_elements(name, &version, &elements, &picks)?);
                }
            }
            Some(Marks::Note(_)) | None => {}
        }
    }
    Ok(resolved)
}

fn resolve_elements(
    name: &str,
    version: &Version,
    all: &[ConflictElement],
    picks: &[(&ConflictElement, Pick)],
) -> Result<Content, OfficeError> {
    let members = |group: &str, conflicts: &mut dyn Iterator<Item = &ConflictElement>| {
        conflicts.filter(|conflict| conflict.group.as_deref() == Some(group)).count()
    };
    for group in picks.iter().filter_map(|(conflict, _)| conflict.group.as_deref()) {
        if members(group, &mut all.iter()) != members(group, &mut picks.iter().map(|(conflict, _)| *conflict))
        {
            return Err(Unresolvable::OnlyTogether { part: name.to_owned() }.into());
        }
    }
    let text =
        element::resolve(version, picks).map_err(|error| OfficeError::Element(name.to_owned(), error))?;
    let content = encode::bytes(text, version.encoding()).map(Content::from);
    let content = content.map_err(|_| Unresolvable::Unwritable { part: name.to_owned() })?;
    content.document().map_err(|error| OfficeError::Part(name.to_owned(), error))?;
    Ok(content)
}

fn resolve_note(
    package: &mut Package,
    note: &str,
    comment: &Comment,
    pick: Pick,
) -> Result<(), Unresolvable> {
    let part = note.trim_end_matches(NOTE_ENDING);
    let not_stored = || Unresolvable::NotStored { cause: comment.cause.clone() };
    let Pick::One(role) = pick else { return Err(not_stored()) };
    match &comment.switch.changes[..] {
        _ if comment.shown.is_some_and(|shown| role == shown.into()) => {}
        [Change::Part { bytes, .. }] => package.set(part, from_base64(bytes).ok_or_else(not_stored)?),
        [Change::Replace { .. }] => package.remove(part),
        _ => return Err(not_stored()),
    }
    package.remove(note);
    Ok(())
}
