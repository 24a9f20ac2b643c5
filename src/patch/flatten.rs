//! Turns the edits that the diff found into one list of splices that neither overlap nor nest.
//!
//! In the diff's delta, edits can lie inside something that moves. A stored delta is simpler: it replaces
//! separate spans of the old text, from first to last.

use super::edit_kind::EditKind;
use super::tidy::{Tie, tie};
use crate::delta::{Delta, Edit, Op, Splice, Tag};
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::tag::Attribute;
use crate::xml::{Kind, NodeId, Span};

/// A splice that will become a hunk.
pub struct Flat {
    pub splice: Splice,
    /// A number that the splices of one edit share. It is `None` for layout.
    pub edit: Option<usize>,
    pub op: EditKind,
    /// The splice changes only a tag. It stays a hunk of its own even if it touches another splice.
    is_tag: bool,
}

impl Flat {
    fn update(splice: Splice, edit: Option<usize>) -> Flat {
        Flat { splice, edit, op: EditKind::Update, is_tag: false }
    }
}

pub struct Flattened {
    /// In document order.
    pub flats: Vec<Flat>,
    pub ties: Vec<Tie>,
}

/// `restyled` are start tags in an office document whose style has changed although their bytes may not have.
pub fn flatten(delta: &Delta, restyled: &[Splice]) -> Flattened {
    let Flattened { mut flats, mut ties } = splices_of_edits(delta);
    let mut fresh_numbers = delta.edits.len()..;
    for &splice in &delta.layout {
        // The declaration is an edit because it has to agree with the encoding.
        let is_edit = is_in_declaration(delta, splice) || may_part_words(delta, splice);
        flats.push(Flat::update(splice, if is_edit { fresh_numbers.next() } else { None }));
    }
    // A declaration has no words that could be placed one by one, so it is replaced as a whole.
    for flat in flats.iter_mut().filter(|flat| !flat.is_tag && is_in_declaration(delta, flat.splice)) {
        let content = |version: &Version, span: Span| version.content(version.holder(span.start));
        flat.splice =
            Splice { old: content(delta.old, flat.splice.old), new: content(delta.new, flat.splice.new) };
    }
    for &splice in restyled {
        flats.push(Flat { is_tag: true, ..Flat::update(splice, fresh_numbers.next()) });
    }
    drop_edits_inside_moves(delta, &mut flats, &mut ties);
    flats.sort_by_key(|flat| (flat.splice.old.start + flat.splice.new.start, flat.splice));
    let mut flats = joined(delta, flats, &mut ties);
    // A delta must be exact, so the last resort is one hunk for the whole document.
    if !gives_new_version(delta, &flats) {
        let [old, new] = [delta.old, delta.new].map(|version| version.span(NodeId::DOCUMENT));
        flats = vec![Flat::update(Splice { old, new }, fresh_numbers.next())];
    }
    Flattened { flats, ties }
}

/// The splices of all edits, each numbered by the index of its edit.
fn splices_of_edits(delta: &Delta) -> Flattened {
    let mut ties: Vec<Tie> = delta.moves.iter().map(|moved| [moved.cut, moved.paste]).collect();
    let mut kinds: Vec<EditKind> = delta.edits.iter().map(|edit| EditKind::of(edit.op)).collect();
    for &index in ties.iter().flatten() {
        if !delta.edits[index].restructures() {
            kinds[index] = EditKind::Move;
        }
    }
    // A split copies the tags of its element and a join drops them. So both are tied to any change of those
    // tags, and to the element's other splits and joins.
    let mut split_or_joined: Map<NodeId, usize> = Map::default();
    for (index, edit) in delta.edits.iter().enumerate() {
        if let Op::Split(id) | Op::Join(id) = edit.op {
            split_or_joined.insert(id, index);
        }
    }
    let mut flats = Vec::new();
    for (index, edit) in delta.edits.iter().enumerate() {
        let partner = match edit.op {
            Op::Tag { old: id, .. } | Op::Split(id) | Op::Join(id) => split_or_joined.get(&id).copied(),
            _ => None,
        };
        tie(&mut ties, partner, Some(index));
        let number = (partner.is_some() || !is_dispensable(delta, edit)).then_some(index);
        let is_tag = matches!(edit.op, Op::Tag { .. });
        for &splice in &edit.splices {
            flats.push(Flat { splice, edit: number, op: kinds[index].clone(), is_tag });
        }
    }
    Flattened { flats, ties }
}

/// Whether an edit changes only the layout of a tag, so that a patch can do without it. A change to a prefix
/// or to a namespace declaration is not dispensable, because other content can depend on it.
fn is_dispensable(delta: &Delta, edit: &Edit) -> bool {
    let Op::Tag { old, new, .. } = edit.op else { return false };
    let [old, new] = [Tag { version: delta.old, id: old }, Tag { version: delta.new, id: new }];
    let names = |tag: Tag| {
        let spelled = |found: &Attribute| {
            [found.name, if found.declared_prefix().is_some() { found.value } else { "" }].concat()
        };
        let mut names: Vec<String> = tag.attributes().iter().map(spelled).collect();
        names.sort_unstable();
        names
    };
    edit.is_layout() && old.name() == new.name() && names(old) == names(new)
}

fn is_in_declaration(delta: &Delta, splice: Splice) -> bool {
    delta.old.kind(delta.old.holder(splice.old.start)) == Kind::Declaration
}

/// Whether the splice adds or removes a single space, as between
/// `<b>a</b>` and `<i>b</i>`. In a dialect that we do not know, that space may be content.
fn may_part_words(delta: &Delta, Splice { old, new }: Splice) -> bool {
    old.is_empty() != new.is_empty() && [delta.old.slice(old), delta.new.slice(new)].concat() == " "
}

/// Drops the splices that lie inside something that moves, and ties their edits to the move. The paste holds
/// all the new text of what moves, so it includes those edits already.
fn drop_edits_inside_moves(delta: &Delta, flats: &mut Vec<Flat>, ties: &mut Vec<Tie>) {
    let mut outermost = delta.moves.clone();
    outermost.sort_by_key(|moved| (moved.new.start, std::cmp::Reverse(moved.new.end)));
    outermost.dedup_by(|inner, outer| outer.new.contains(inner.new));
    flats.retain(|flat| {
        let around = outermost[..outermost.partition_point(|moved| moved.new.start <= flat.splice.new.start)]
            .last()
            .filter(|moved| moved.new.encloses(flat.splice.new) && flat.edit != Some(moved.paste));
        tie(ties, around.map(|moved| moved.paste), flat.edit);
        around.is_none()
    });
}

/// Joins the splices that touch. A splice that would end between the `/` and the `>` of an `<a/>` is extended
/// over the `>`.
fn joined(delta: &Delta, mut flats: Vec<Flat>, ties: &mut Vec<Tie>) -> Vec<Flat> {
    let is_cut_short = |splice: Splice| {
        delta.old.splits_empty_tag(splice.old.end) || delta.new.splits_empty_tag(splice.new.end)
    };
    flats.dedup_by(|next, last| {
        let (a, b) = (last.splice, next.splice);
        let touches = a.old.end == b.old.start && a.new.end == b.new.start;
        let joins = a == b || (touches && (is_cut_short(a) || !(last.is_tag || next.is_tag)));
        if joins {
            tie(ties, last.edit, next.edit);
            last.op = joined_kind(last, next);
            last.splice = a.hull(b);
            last.edit = last.edit.or(next.edit);
        }
        joins
    });
    for flat in flats.iter_mut().filter(|flat| is_cut_short(flat.splice)) {
        flat.splice.old.end += 1;
        flat.splice.new.end += 1;
    }
    flats
}

/// The kind of the splice that two neighbours become. An insert, a delete or layout gives way to what follows.
fn joined_kind(first: &Flat, second: &Flat) -> EditKind {
    match (&first.op, &second.op) {
        (kind, _) if second.edit.is_none() => kind.clone(),
        (_, kind) if first.edit.is_none() => kind.clone(),
        (EditKind::Delete, EditKind::Insert) => EditKind::Replace,
        (EditKind::Insert | EditKind::Delete, kind) | (kind, _) => kind.clone(),
    }
}

/// Whether the text between the splices is the same in both versions.
fn gives_new_version(delta: &Delta, flats: &[Flat]) -> bool {
    let [old, new] = [delta.old.text(), delta.new.text()];
    let end = Splice { old: Span::of(old.len(), old.len()), new: Span::of(new.len(), new.len()) };
    let mut rest = Splice { old: Span::at(0), new: Span::at(0) };
    flats.iter().map(|flat| flat.splice).chain([end]).all(|splice| {
        let same = rest.take_before(splice);
        old.get(same.old.range()).is_some_and(|text| Some(text) == new.get(same.new.range()))
    })
}
