//! The edits of a delta as one list of splices that neither overlap nor nest.

use crate::delta::{Delta, Edit, Op, Splice, Tag};
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::{Kind, NodeId, Span};

#[derive(Clone, Copy)]
pub struct Flat {
    pub splice: Splice,
    /// Equal for the splices of one edit; `None` for layout.
    pub edit: Option<usize>,
    pub op: &'static str,
    /// It changes tags alone, so it is placed apart from the content next to it.
    is_tag: bool,
}

/// Layout on which other content can depend is carried like any edit.
fn is_dispensable(delta: &Delta, edit: &Edit) -> bool {
    let Op::Tag { old, new, .. } = edit.op else { return false };
    let [old, new] = [Tag { version: delta.old, id: old }, Tag { version: delta.new, id: new }];
    let names = |tag: Tag| {
        let spelled = |found: &crate::xml::tag::Attribute| {
            [found.name, if found.declared_prefix().is_some() { found.value } else { "" }].concat()
        };
        let mut names: Vec<String> = tag.attributes().iter().map(spelled).collect();
        names.sort_unstable();
        names
    };
    edit.is_layout() && old.name() == new.name() && names(old) == names(new)
}

/// Returns the splices in document order, and the pairs of edits that are one. `restyled` are start
/// tags whose meaning changed although their bytes may not have.
pub fn flatten(delta: &Delta, restyled: &[Splice]) -> (Vec<Flat>, Vec<(usize, usize)>) {
    let mut tied: Vec<(usize, usize)> = delta.moves.iter().map(|moved| (moved.cut, moved.paste)).collect();
    let mut ops: Vec<&str> = delta.edits.iter().map(|edit| edit.op.name()).collect();
    for index in tied.iter().flat_map(|&(cut, paste)| [cut, paste]) {
        if !delta.edits[index].restructures() {
            ops[index] = "move";
        }
    }
    // A split or join copies or drops its element's tags.
    let seam = |(index, edit): (usize, &Edit)| match edit.op {
        Op::Split(id) | Op::Join(id) => Some((id, index)),
        _ => None,
    };
    let seams: Map<NodeId, usize> = delta.edits.iter().enumerate().filter_map(seam).collect();
    let mut flats = Vec::new();
    for (index, edit) in delta.edits.iter().enumerate() {
        let is_tag = matches!(edit.op, Op::Tag { .. });
        let seam = match edit.op {
            Op::Tag { old: id, .. } | Op::Split(id) | Op::Join(id) => seams.get(&id),
            _ => None,
        };
        tied.extend(seam.map(|&seam| (seam, index)));
        let number = (seam.is_some() || !is_dispensable(delta, edit)).then_some(index);
        flats.extend(edit.splices.iter().map(|&splice| Flat {
            splice,
            edit: number,
            op: ops[index],
            is_tag,
        }));
    }
    let mut fresh = delta.edits.len()..;
    let mut single = |splice, counts: bool, is_tag| Flat {
        splice,
        edit: counts.then(|| fresh.next()).flatten(),
        op: "update",
        is_tag,
    };
    // A space that comes or goes within a line may be content in a dialect that we do not know.
    let may_part_words = |Splice { old, new }: Splice| {
        old.is_empty() != new.is_empty() && [delta.old.slice(old), delta.new.slice(new)].concat() == " "
    };
    // The declaration goes with the encoding.
    let in_declaration =
        |splice: Splice| delta.old.kind(delta.old.holder(splice.old.start)) == Kind::Declaration;
    flats.extend(
        delta
            .layout
            .iter()
            .map(|&splice| single(splice, in_declaration(splice) || may_part_words(splice), false)),
    );
    // Its parts are no words that could be placed one by one.
    for flat in flats.iter_mut().filter(|flat| !flat.is_tag && in_declaration(flat.splice)) {
        let content = |version: &Version, span: Span| version.content(version.holder(span.start));
        flat.splice =
            Splice { old: content(delta.old, flat.splice.old), new: content(delta.new, flat.splice.new) };
    }
    flats.extend(restyled.iter().map(|&splice| single(splice, true, true)));
    drop_what_moves(delta, &mut flats, &mut tied);
    flats.sort_by_key(|flat| (flat.splice.old.start + flat.splice.new.start, flat.splice));
    let mut flats = joined(delta, flats, &mut tied);
    if !gives_new_version(delta, &flats) {
        let [old, new] = [delta.old, delta.new].map(|version| version.span(NodeId::DOCUMENT));
        flats = vec![single(Splice { old, new }, true, false)];
    }
    (flats, tied)
}

/// A cut holds all the old text of what moves and a paste all the new, so edits inside are in those.
fn drop_what_moves(delta: &Delta, flats: &mut Vec<Flat>, tied: &mut Vec<(usize, usize)>) {
    let mut outermost = delta.moves.clone();
    outermost.sort_by_key(|moved| (moved.new.start, std::cmp::Reverse(moved.new.end)));
    outermost.dedup_by(|inner, outer| outer.new.contains(inner.new));
    flats.retain(|flat| {
        let around = outermost[..outermost.partition_point(|moved| moved.new.start <= flat.splice.new.start)]
            .last()
            .filter(|moved| moved.new.encloses(flat.splice.new) && flat.edit != Some(moved.paste));
        tied.extend(around.map(|moved| moved.paste).zip(flat.edit));
        around.is_none()
    });
}

/// Makes one of splices that touch, and never ends one in the middle of an `<a/>`.
fn joined(delta: &Delta, mut flats: Vec<Flat>, tied: &mut Vec<(usize, usize)>) -> Vec<Flat> {
    let is_cut_short = |splice: Splice| {
        delta.old.splits_empty_tag(splice.old.end) || delta.new.splits_empty_tag(splice.new.end)
    };
    flats.dedup_by(|next, last| {
        let (a, b) = (last.splice, next.splice);
        let touches = a.old.end == b.old.start && a.new.end == b.new.start;
        let joins = a == b || (touches && (is_cut_short(a) || !(last.is_tag || next.is_tag)));
        if joins {
            tied.extend(last.edit.zip(next.edit));
            last.op = match (last.edit.map(|_| last.op), next.edit.map(|_| next.op)) {
                (Some("delete"), Some("insert")) => "replace",
                (Some("insert" | "delete") | None, Some(op)) => op,
                _ => last.op,
            };
            (last.splice, last.edit) = (a.hull(b), last.edit.or(next.edit));
        }
        joins
    });
    for flat in flats.iter_mut().filter(|flat| is_cut_short(flat.splice)) {
        (flat.splice.old.end, flat.splice.new.end) = (flat.splice.old.end + 1, flat.splice.new.end + 1);
    }
    flats
}

fn gives_new_version(delta: &Delta, flats: &[Flat]) -> bool {
    let [old, new] = [delta.old.text(), delta.new.text()];
    let end = Splice { old: Span::of(old.len(), old.len()), new: Span::of(new.len(), new.len()) };
    let mut rest = Splice { old: Span::at(0), new: Span::at(0) };
    flats.iter().map(|flat| flat.splice).chain([end]).all(|splice| {
        let same = rest.take_before(splice);
        old.get(same.old.range()).is_some_and(|text| Some(text) == new.get(same.new.range()))
    })
}
