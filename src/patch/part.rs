//! Places the edits of one XML part in a file, and makes from them the base and theirs of a merge.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::address::WHOLE_FILE;
use super::both::Both;
use super::form::{DeclarationEdit, Form};
use super::model::{Changes, Hunk};
use super::office::StyleNames;
use super::place::{Place, PlacedHunk, Places, Target, fits_unmoved, lowest_quality, place_all};
use super::placement::{Miss, Placement, State};
use super::restore::{Restorer, Rival, Swap};
use super::settings::{Placing, Settings};
use super::source::{self, FileIs, Parsed};
use super::{charsets, prefixes, styles_and_tables};
use crate::rules::{Rules, Version, share_distrust};
use crate::xml::lexical::is_blank;
use crate::xml::lines::LineIndex;
use crate::xml::{Content, ReadError};

#[derive(Default)]
pub struct PlacedPart {
    /// The part in the base (`old`) and in theirs (`new`), or `None` if there is nothing to merge. An inner
    /// `None` stands for a version that lacks the part.
    pub versions: Option<Both<Option<Vec<u8>>>>,
    pub placements: BTreeMap<usize, Placement>,
    pub layout_left_out: usize,
}

pub fn place(
    file: &Content,
    changes: &Changes,
    file_is: FileIs,
    settings: &Settings,
    placing: Placing,
) -> Result<PlacedPart, ReadError> {
    let forms = &changes.forms;
    if let Some(hunk) = changes.hunks.iter().find(|hunk| hunk.old.path == WHOLE_FILE) {
        return Ok(place_whole_file(hunk, &forms.new));
    }
    let Parsed { document, crlf } = source::parse(file, charsets::for_reading(file, changes, file_is))?;
    let rules = Rules::select(&settings.rules_for(&document), &settings.path, &[&document]);
    let mut version = Version::for_checking(document, &rules);
    share_distrust(&mut [&mut version]);
    let file_form = Form::of(&version, crlf);
    let style_names = styles_and_tables::style_names(&file_form, forms);
    let hunks = spelled_like_file(changes, &version, style_names.as_ref(), file_is);

    let (offsets_hold, places) = match target_if_moved(&version, changes, file_is) {
        Some(target) => (false, place_all(&target, &hunks, placing)),
        None => (true, at_stored_offsets(&hunks, &changes.hunks)),
    };
    // The layout of an office document includes the renumbering of its styles, which is right only as a whole.
    let is_office = style_names.is_some();
    let layout: Vec<&Hunk> = hunks.iter().filter(|hunk| hunk.edit.is_none()).collect();
    let kept_layout = if offsets_hold && !is_office { &layout[..] } else { &[] };

    let mut restorer = restorer_for(&version, &rules, &places, kept_layout);
    if let Some(names) = &style_names {
        styles_and_tables::guard_tables(&mut restorer, &hunks, &file_form, &forms.old);
        styles_and_tables::define_styles(&mut restorer, names);
    }
    let (delta_indent, file_indent) = (&forms.new.indent, &file_form.indent);
    if !offsets_hold && !delta_indent.is_empty() && !file_indent.is_empty() && delta_indent != file_indent {
        restorer.reindent(delta_indent, file_indent);
    }
    charsets::guard_declaration(&mut restorer, &hunks, &forms.new);

    Ok(PlacedPart {
        versions: base_and_theirs(&restorer, &hunks, &file_form, forms).map(|versions| versions.map(Some)),
        placements: placements(&places, &restorer),
        layout_left_out: if offsets_hold || is_office { 0 } else { layout.len() },
    })
}

/// For a delta from or to an empty file. A delta that fills a file is merged as if both sides had added
/// the file. A delta that empties a file is rejected here, since it applies only by its digests.
fn place_whole_file(hunk: &Hunk, form: &Form) -> PlacedPart {
    let mut placed = PlacedPart::default();
    let placement = match source::encode(hunk.new.text.clone(), form.encoding, form.crlf) {
        Ok(new) if is_blank(&hunk.old.text) => {
            placed.versions = Some(Both { old: Some(Vec::new()), new: Some(new) });
            Placement::of_whole(State::Changed)
        }
        _ => Placement::Rejected(Miss::OtherPart),
    };
    if let Some(edit) = hunk.edit {
        placed.placements.insert(edit, placement);
    }
    placed
}

/// The hunks with the file's style names, characters and namespace prefixes in their values.
fn spelled_like_file<'c>(
    changes: &'c Changes,
    version: &Version,
    style_names: Option<&StyleNames>,
    file_is: FileIs,
) -> Cow<'c, [Hunk]> {
    let translated = match style_names {
        Some(names) => Some(styles_and_tables::with_style_names(&changes.hunks, names)),
        None => charsets::respelled(changes, version.encoding().charset),
    };
    let hunks = translated.map_or(Cow::Borrowed(&changes.hunks[..]), Cow::Owned);
    if file_is == FileIs::OldVersion {
        return hunks;
    }
    let mut namespaces = changes.forms.new.namespaces.clone();
    namespaces.extend(changes.forms.old.namespaces.clone());
    prefixes::respelled(&hunks, &namespaces, version).map_or(hunks, Cow::Owned)
}

/// The file, indexed for a search. `None` if the stored offsets can be trusted, so that no search is needed.
fn target_if_moved<'v>(version: &'v Version, changes: &Changes, file_is: FileIs) -> Option<Target<'v>> {
    match file_is {
        FileIs::OldVersion => None,
        FileIs::OtherVersion => Some(Target::new(version)),
        FileIs::Unknown => {
            let target = Target::new(version);
            let has_moved = changes.hunks.iter().any(|hunk| !fits_unmoved(&target, hunk));
            has_moved.then_some(target)
        }
    }
}

/// `stored` are the same hunks as the delta has them. They give the spans, because respelling may have
/// changed the lengths of the values.
fn at_stored_offsets<'h>(hunks: &'h [Hunk], stored: &[Hunk]) -> Places<'h> {
    let mut edits: BTreeMap<usize, Vec<PlacedHunk>> = BTreeMap::new();
    for (hunk, stored) in hunks.iter().zip(stored) {
        if let Some(edit) = hunk.edit {
            let place = Place::certain(stored.old.span(), hunk.values());
            edits.entry(edit).or_default().push(PlacedHunk { hunk, place });
        }
    }
    edits.into_iter().map(|(edit, placed)| (edit, Ok(placed))).collect()
}

/// Turns `layout`, and the edits that the file does not have yet, into swaps that give a sound document.
fn restorer_for<'v>(
    version: &'v Version,
    rules: &'v Rules,
    places: &Places,
    layout: &[&Hunk],
) -> Restorer<'v> {
    let mut restorer = Restorer { version, rules, swaps: Vec::new(), rejected: BTreeMap::new() };
    let mut rivals = Vec::new();
    for (&edit, found) in places {
        match found {
            Err(miss) => {
                restorer.rejected.insert(edit, *miss);
            }
            Ok(placed) if placed.iter().all(|placed| placed.place.state == State::Already) => {}
            Ok(placed) => {
                for PlacedHunk { hunk, place } in placed {
                    rivals.extend(place.rivals.iter().map(|&span| Rival { span, edit: hunk.edit }));
                    restorer.swaps.push(swap(hunk, place.clone()));
                }
            }
        }
    }
    for hunk in layout {
        restorer.swaps.push(swap(hunk, Place::certain(hunk.old.span(), hunk.values())));
    }
    restorer.settle(rivals);
    restorer
}

fn swap(hunk: &Hunk, Place { span, state, values, .. }: Place) -> Swap {
    let repeats = hunk.excerpts().map(|excerpt| excerpt.repeats);
    Swap { span, edit: hunk.edit, values, is_changed: state != State::Fits, repeats }
}

/// The report on each edit. An edit of several hunks gets the line of its first and the quality of its worst.
fn placements(places: &Places, restorer: &Restorer) -> BTreeMap<usize, Placement> {
    let text = restorer.version.text();
    let lines = LineIndex::new(text);
    let mut placements = BTreeMap::new();
    for (&edit, found) in places {
        let placed = found.as_deref().unwrap_or_default();
        let placement = match (restorer.rejected.get(&edit), placed.first()) {
            (None, Some(PlacedHunk { place: first, .. })) => {
                let states_agree = placed.iter().all(|other| other.place.state == first.state);
                Placement::Placed {
                    state: if states_agree { first.state } else { State::Changed },
                    line: lines.line(first.span.trimmed(text).start),
                    offset: first.offset,
                    quality: lowest_quality(placed),
                }
            }
            (miss, _) => Placement::Rejected(miss.copied().unwrap_or(Miss::NoPlace)),
        };
        placements.insert(edit, placement);
    }
    placements
}

/// The bytes of the two versions that the file is merged with. `None` if neither would differ from the file.
fn base_and_theirs(
    restorer: &Restorer,
    hunks: &[Hunk],
    file_form: &Form,
    delta_forms: &Both<Form>,
) -> Option<Both<Vec<u8>>> {
    let declaration = match hunks.iter().find(|hunk| hunk.is_in_declaration()).map(|hunk| hunk.edit) {
        None => DeclarationEdit::Absent,
        Some(Some(edit)) if !restorer.rejected.contains_key(&edit) => DeclarationEdit::Applied,
        Some(_) => DeclarationEdit::Rejected,
    };
    let mut forms = Both { old: file_form.clone(), new: file_form.after(delta_forms, declaration) };
    if restorer.swaps.is_empty() && forms.old == forms.new {
        return None;
    }
    let mut texts = restorer.texts();
    // A version whose declaration came from the delta must be written in the delta's encoding.
    if charsets::is_redeclared(&texts.old, restorer.version) {
        forms.old.encoding = delta_forms.old.encoding;
    }
    if charsets::is_redeclared(&texts.new, restorer.version) {
        forms.new.encoding = delta_forms.new.encoding;
    }
    texts.new = styles_and_tables::without_stale_results(texts.new, file_form);
    Some(charsets::encoded(&texts, &forms))
}
