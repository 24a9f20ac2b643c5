//! Places the edits of one XML part in a version that is not known to be their own.

use std::collections::BTreeMap;

use super::address::{Path, WHOLE_FILE};
use super::model::{Both, Changes, Form, Hunk};
use super::place::{EditPlaces, Miss, Place, Places, fits_unmoved, place_all};
use super::restore::{Restorer, Swap};
use super::search::State;
use super::target::Target;
use super::{Fate, Placing, Settings, prefixes, source};
use crate::format::portable;
use crate::office::StyleNames;
use crate::rules::{Rules, Version, share_distrust};
use crate::sides::Three;
use crate::write::indent_unit;
use crate::xml::encoding::{Charset, Encoding, charset_beside, declared_label};
use crate::xml::lexical::is_blank;
use crate::xml::lines::LineIndex;
use crate::xml::{ReadError, Span};

/// What the digests say of the version.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Known {
    Same,
    Other,
    Unknown,
}

pub struct Placed {
    /// The base and theirs of the merge; `None` if there is nothing to do.
    pub versions: Option<Both<Vec<u8>>>,
    pub fates: BTreeMap<usize, Fate>,
    pub layout_left_out: usize,
}

pub fn place(
    bytes: &[u8],
    changes: &Changes,
    known: Known,
    settings: &Settings,
    placing: Placing,
) -> Result<Placed, ReadError> {
    if let Some(hunk) = changes.hunks.iter().find(|hunk| hunk.old.path == WHOLE_FILE) {
        return Ok(whole_file(hunk, &changes.forms));
    }
    let (document, crlf) = source::document(bytes, charset_for(bytes, changes, known))?;
    let rules = Rules::select(&settings.rules_for(&document), &settings.path, &[&document]);
    let mut version = Version::for_checking(document, &rules);
    share_distrust(&mut [&mut version]);
    let own = Form::of(&version, crlf);
    let forms = changes.forms.each_ref().map(|form| form.styles.as_deref());
    let names =
        own.styles.as_deref().map(|styles| portable().style_names(&[Some(styles), forms.old, forms.new]));
    let translated = names.as_deref().map(|names| translated(&changes.hunks, names));
    let translated = translated.or_else(|| respelled(changes, own.encoding.charset));
    let hunks = translated.as_deref().unwrap_or(&changes.hunks);
    let mut namespaces = changes.forms.new.namespaces.clone();
    namespaces.extend(changes.forms.old.namespaces.clone());
    let respelled = prefixes::respelled(hunks, &namespaces, &version).filter(|_| known != Known::Same);
    let hunks = respelled.as_deref().unwrap_or(hunks);

    let target = (known != Known::Same).then(|| Target::new(&version));
    let has_moved = |target: &Target| {
        known == Known::Other || !changes.hunks.iter().all(|hunk| fits_unmoved(target, hunk))
    };
    let (unmoved, edits) = match target.filter(has_moved) {
        Some(target) => (false, place_all(&target, hunks, placing)),
        None => (true, at_own_offsets(hunks, &changes.hunks)),
    };

    let is_there = |places: &[(&Hunk, Place)]| places.iter().all(|(_, place)| place.state == State::Already);
    let due = edits.values().flatten().filter(|places| !is_there(places)).flatten();
    let rivals: Vec<(Span, Option<usize>)> =
        due.clone().flat_map(|(hunk, place)| place.rivals.iter().map(|&span| (span, hunk.edit))).collect();
    let mut swaps: Vec<Swap> = due.map(|(hunk, place)| swap(hunk, place.clone())).collect();
    // In an office document, layout includes the renumbering of styles, which is all or nothing.
    let (layout, keeps_layout) =
        (hunks.iter().filter(|hunk| hunk.edit.is_none()), unmoved && names.is_none());
    swaps.extend(layout.clone().filter(|_| keeps_layout).map(|hunk| swap(hunk, at_own_offset(hunk, hunk))));
    let rejected = edits.iter().filter_map(|(&edit, places)| Some((edit, *places.as_ref().err()?))).collect();
    let mut restorer = Restorer { version: &version, rules: &rules, swaps, rejected };
    restorer.settle(rivals);
    if let Some(names) = names.as_deref() {
        guard_tables(&mut restorer, hunks, &own, &changes.forms.old);
        define_styles(&mut restorer, names);
    }
    let indent = &changes.forms.new.indent;
    if !unmoved && !indent.is_empty() && !own.indent.is_empty() && *indent != own.indent {
        restorer.reindent(indent, &own.indent);
    }

    guard_encoding(&mut restorer, hunks, &changes.forms.new);

    let lines = LineIndex::new(version.text());
    let fate = |(&edit, places): (&usize, &EditPlaces)| {
        let places = places.as_deref().unwrap_or_default();
        let fate = match (restorer.rejected.get(&edit), places.first()) {
            (None, Some((_, first))) => Fate::Placed {
                state: match places.iter().all(|(_, place)| place.state == first.state) {
                    true => first.state,
                    false => State::Changed,
                },
                line: lines.line(first.span.trimmed(version.text()).start),
                offset: first.offset,
                quality: places.iter().map(|(_, place)| place.quality).fold(1.0, f64::min),
            },
            (miss, _) => Fate::Rejected(miss.copied().unwrap_or(Miss::NoPlace)),
        };
        (edit, fate)
    };
    let fates: BTreeMap<usize, Fate> = edits.iter().map(fate).collect();
    let is_applied = |hunk: &Hunk| hunk.edit.is_some_and(|edit| !restorer.rejected.contains_key(&edit));
    let wanted = own
        .after(&changes.forms, hunks.iter().filter(|hunk| hunk.is_in_declaration()).map(is_applied).next());
    let versions = (!restorer.swaps.is_empty() || wanted != own).then(|| {
        let texts = restorer.texts();
        // A declaration that came from the delta goes with the delta's encoding.
        let as_declared = |text: &str, form: Form, stored: &Form| match is_redeclared(text, &version) {
            true => Form { encoding: stored.encoding, ..form },
            false => form,
        };
        let old = as_declared(&texts.old, own.clone(), &changes.forms.old);
        let new = as_declared(&texts.new, wanted, &changes.forms.new);
        encoded(texts, &old, &new)
    });
    Ok(Placed {
        versions,
        fates,
        layout_left_out: if keeps_layout || names.is_some() { 0 } else { layout.count() },
    })
}

/// The file is read in the same way as the versions that the delta was made from.
fn charset_for(bytes: &[u8], changes: &Changes, known: Known) -> Option<Charset> {
    let Both { old, new } = changes.forms.each_ref().map(|form| form.encoding.charset);
    let old_values = || Vec::from_iter(changes.hunks.iter().map(|hunk| &*hunk.old.text)).join(" ");
    if known == Known::Same { Some(old) } else { charset_beside(bytes, &[old, new], old_values) }
}

/// A file that the delta fills is merged like one that both sides added. No other version is emptied.
fn whole_file(hunk: &Hunk, forms: &Both<Form>) -> Placed {
    let content = source::bytes(hunk.new.text.clone(), forms.new.encoding, forms.new.crlf).ok();
    let versions = content.filter(|_| is_blank(&hunk.old.text)).map(|new| Both { old: Vec::new(), new });
    let fate = match versions {
        Some(_) => Fate::Placed { state: State::Changed, line: 0, offset: 0, quality: 1.0 },
        None => Fate::Rejected(Miss::OtherPart),
    };
    Placed { versions, fates: hunk.edit.map(|edit| (edit, fate)).into_iter().collect(), layout_left_out: 0 }
}

/// `stored` are the hunks as long as they are in the text.
fn at_own_offsets<'h>(hunks: &'h [Hunk], stored: &[Hunk]) -> Places<'h> {
    let mut edits: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for (hunk, stored) in hunks.iter().zip(stored) {
        hunk.edit
            .into_iter()
            .for_each(|edit| edits.entry(edit).or_default().push((hunk, at_own_offset(hunk, stored))));
    }
    edits.into_iter().map(|(edit, places)| (edit, Ok(places))).collect()
}

fn at_own_offset(hunk: &Hunk, stored: &Hunk) -> Place {
    let (span, values) =
        (Span::of(stored.old.start, stored.old.end()), hunk.ends().map(|end| end.text.clone()));
    Place { span, state: State::Fits, quality: 1.0, offset: 0, identified: true, values, rivals: Vec::new() }
}

fn swap(hunk: &Hunk, Place { span, state, values, .. }: Place) -> Swap {
    Swap {
        span,
        edit: hunk.edit,
        values,
        is_changed: state != State::Fits,
        repeats: hunk.ends().map(|end| end.repeats),
    }
}

impl Hunk {
    pub(super) fn is_in_declaration(&self) -> bool {
        let path = Path::parse(&self.old.path);
        path.holders.iter().chain([&path.last]).any(|step| step.name == "declaration()")
    }

    pub(super) fn changes_grid(&self) -> bool {
        let (old, new) = (&self.old.text, &self.new.text);
        self.edit.is_some()
            && (portable().changes_table_shape(old, new) || portable().changes_formulas(old, new))
    }
}

impl Form {
    pub(super) fn of(version: &Version, crlf: bool) -> Form {
        let (styles, grid) = (portable().generated_styles(version), portable().grid_hash(version));
        Form {
            encoding: version.encoding(),
            crlf,
            indent: indent_unit(version),
            styles,
            grid,
            ..Form::default()
        }
    }

    /// With a delta's change of encoding and line ends. `declared` is whether its edit of the declaration,
    /// if it has one, is applied.
    pub(super) fn after(&self, delta: &Both<Form>, declared: Option<bool>) -> Form {
        let forms = Three { base: &delta.old, ours: self, theirs: &delta.new };
        let encoding = match declared {
            Some(true) if delta.old.encoding != delta.new.encoding => delta.new.encoding,
            Some(false) => self.encoding,
            _ => forms.map(|form| form.encoding).merged_layout(),
        };
        Form { encoding, crlf: forms.map(|form| form.crlf).merged_layout(), ..self.clone() }
    }
}

fn is_redeclared(text: &str, version: &Version) -> bool {
    declared_label(text.as_bytes()) != declared_label(version.text().as_bytes())
}

/// The delta's declaration must not name an encoding in which this version cannot be written.
fn guard_encoding(restorer: &mut Restorer, hunks: &[Hunk], new: &Form) {
    let edits =
        Vec::from_iter(hunks.iter().filter(|hunk| hunk.is_in_declaration()).filter_map(|hunk| hunk.edit));
    let text = (!edits.is_empty()).then(|| restorer.texts().new);
    let declared = text.filter(|text| is_redeclared(text, restorer.version));
    if declared.is_some_and(|text| source::bytes(text, new.encoding, false).is_err()) {
        restorer.reject(edits, Miss::Unsound);
    }
}

fn encoded(mut texts: Both<String>, own: &Form, wanted: &Form) -> Both<Vec<u8>> {
    if own.grid.is_some() {
        texts.new = portable().without_formula_results(texts.new);
    }
    let bytes = |text: &String, form: &Form| source::bytes(text.clone(), form.encoding, form.crlf);
    if let (Ok(old), Ok(new)) = (bytes(&texts.old, own), bytes(&texts.new, wanted)) {
        return Both { old, new };
    }
    // The merge then sees that ours chose its encoding, and makes a conflict of what that lacks.
    let unicode = Form { encoding: Encoding { charset: Charset::Utf8, bom: true }, ..own.clone() };
    texts.each_ref().map(|text| bytes(text, &unicode).unwrap_or_default())
}

fn translated(hunks: &[Hunk], names: &dyn StyleNames) -> Vec<Hunk> {
    let mut hunks = hunks.to_vec();
    for Hunk { old, new, .. } in &mut hunks {
        (old.text, new.text) = (names.translated(1, &old.text), names.translated(2, &new.text));
    }
    hunks
}

/// `None` unless the delta was read in the Windows superset of the file's charset, or the other way round.
fn respelled(changes: &Changes, own: Charset) -> Option<Vec<Hunk>> {
    let Both { old, new } = changes.forms.each_ref().map(|form| form.encoding.charset);
    if old != new || old == own || old.widened() != own.widened() {
        return None;
    }
    let mut hunks = changes.hunks.clone();
    for end in hunks.iter_mut().flat_map(|hunk| [&mut hunk.old, &mut hunk.new]) {
        end.text = end.text.chars().map(|character| own.form_of(character, old)).collect();
    }
    Some(hunks)
}

fn define_styles(restorer: &mut Restorer, names: &dyn StyleNames) {
    let missing = names.missing(&Vec::from_iter(
        restorer.swaps.iter().flat_map(|swap| [&*swap.values.old, &swap.values.new]),
    ));
    if let Some(end) = portable().end_of_generated_styles(restorer.version).filter(|_| !missing.is_empty()) {
        let values = Both { old: missing.clone(), new: missing };
        restorer.swaps.push(Swap {
            span: Span::at(end),
            edit: None,
            values,
            is_changed: false,
            repeats: Both::default(),
        });
        restorer.swaps.sort_by_key(|swap| swap.span);
    }
}

/// Edits to the shape of tables, and to formulas, hold only together and only on the grid that they
/// were made for: the delta cannot shift the references that it has never seen.
fn guard_tables(restorer: &mut Restorer, hunks: &[Hunk], own: &Form, old: &Form) {
    let edits: std::collections::BTreeSet<usize> =
        hunks.iter().filter(|hunk| hunk.changes_grid()).filter_map(|hunk| hunk.edit).collect();
    if edits.is_empty() {
        return;
    }
    let text = restorer.texts().new;
    let is_disturbed = own.grid.is_some()
        && (edits.iter().any(|edit| restorer.rejected.contains_key(edit))
            || restorer.swaps.iter().any(|swap| {
                swap.is_changed && portable().changes_table_shape(&swap.values.old, &swap.values.new)
            })
            || (own.grid != old.grid && portable().changes_formulas("", &text)));
    if is_disturbed || !portable().keeps_tables_whole(restorer.version.text(), &text) {
        restorer.reject(edits, Miss::Grid);
    }
}
