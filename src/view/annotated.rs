//! Writes the new document with marks in it, from which both versions can be recovered.
//!
//! ```text
//! <p>a <xd:del op="update">red</xd:del><xd:ins op="update">white</xd:ins> wine</p>
//! ```
//!
//! `docs/diff.md` specifies the format.

use std::cmp::Reverse;

use crate::delta::{Delta, Edit, Op, Splice};
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::namespaces::free_prefix;
use crate::xml::text::{CDATA_CLOSE, CDATA_OPEN, escaped_value};
use crate::xml::{NodeId, Span, Splicer};

pub const NAMESPACE: &str = "urn:xmldelta:diff:1";

/// Whether the edit turns an element with content into `<a/>`, which has no room for a mark of that content.
fn is_emptied(delta: &Delta, edit: &Edit) -> bool {
    matches!(edit.op, Op::Tag { old, new, .. } if delta.new.is_self_closed(new) && !delta.old.content(old).is_empty())
}

/// What the mark for an edit covers in each version. Marks are elements, so this must be balanced, and must
/// not lie inside a comment or CDATA section. For a changed tag it is the point where `old-tag` is added.
fn extent(delta: &Delta, edit: &Edit) -> Splice {
    let (Delta { old, new, matching, .. }, hull) = (delta, edit.hull());
    match edit.op {
        Op::Tag { old: before, new: after, .. } if is_emptied(delta, edit) => {
            Splice { old: old.span(before).hull(hull.old), new: new.span(after) }
        }
        Op::Tag { new: id, .. } => Splice { old: hull.old, new: Span::at(new.name_span(id).end) },
        Op::Split(id) | Op::Join(id) => {
            let now = matching.new_of(id).map_or(hull.new, |now| new.span(now));
            Splice { old: old.balanced(hull.old.hull(old.span(id))), new: new.balanced(hull.new.hull(now)) }
        }
        Op::Text { within: Some(whole), .. } => {
            let leaf =
                old.nodes_in(whole).next().and_then(|leaf| matching.new_of(leaf)).map(|now| new.span(now));
            let cdata = || {
                let (before, after) = new.text().split_at(hull.new.start as usize);
                Some(Span::of(
                    before.rfind(CDATA_OPEN)?,
                    before.len() + after.find(CDATA_CLOSE)? + CDATA_CLOSE.len(),
                ))
            };
            Splice { old: whole, new: leaf.or_else(cdata).unwrap_or(hull.new) }
        }
        _ => hull,
    }
}

/// The span from the first top-level element to the last.
fn body(version: &Version) -> Span {
    version.child_elements(NodeId::DOCUMENT).map(|id| version.span(id)).reduce(Span::hull).unwrap_or_default()
}

/// A place in the new document that gets a mark.
struct Mark {
    extent: Splice,
    /// An index into [`Delta::edits`].
    edit: usize,
}

/// The annotated document.
pub fn write(delta: &Delta) -> String {
    let prefix = free_prefix(&[delta.old.text(), delta.new.text()], None);
    let attributes = root_attributes(delta, &prefix);
    let mut splicer = Splicer::new(delta.new.text());
    let Some(root) = kept_root(delta) else {
        let whole = Splice { old: body(delta.old), new: body(delta.new) };
        let (old, new) = (delta.old.slice(whole.old), delta.new.slice(whole.new));
        *splicer.replace(whole.new) += &format!(
            "<{prefix}:document{attributes}><{prefix}:del op=\"update\">{old}</{prefix}:del>\
             <{prefix}:ins op=\"update\">{new}</{prefix}:ins></{prefix}:document>"
        );
        return splicer.finish();
    };
    *splicer.replace(Span::at(delta.new.name_span(root).end)) += &attributes;
    let mut move_numbers: Map<usize, usize> = Map::default();
    for (number, moved) in (1..).zip(&delta.moves) {
        move_numbers.extend([(moved.cut, number), (moved.paste, number)]);
    }
    for mark in marks(delta) {
        let move_number = move_numbers.get(&mark.edit).copied();
        write_mark(delta, &mark, move_number, &prefix, splicer.replace(mark.extent.new));
    }
    splicer.finish()
}

/// The new root, if it is the old root and has room for marks.
fn kept_root(delta: &Delta) -> Option<NodeId> {
    let (old, new) = (delta.old.root()?, delta.new.root()?);
    (delta.matching.new_of(old) == Some(new) && !delta.new.is_self_closed(new)).then_some(new)
}

/// The declaration of the marks' namespace, and the old text before and after the root if that changed.
fn root_attributes(Delta { old, new, .. }: &Delta, prefix: &str) -> String {
    let (old_body, new_body) = (body(old).range(), body(new).range());
    let outside = [
        ("old-prolog", &old.text()[..old_body.start], &new.text()[..new_body.start]),
        ("old-epilog", &old.text()[old_body.end..], &new.text()[new_body.end..]),
    ];
    let mut attributes = format!(" xmlns:{prefix}=\"{NAMESPACE}\"");
    for (name, before, after) in outside {
        if before != after {
            attributes += &format!(" {prefix}:{name}=\"{}\"", escaped_value(before));
        }
    }
    attributes
}

/// The marks inside the root, in document order.
fn marks(delta: &Delta) -> Vec<Mark> {
    let new_body = body(delta.new);
    let mut marks = Vec::new();
    for (index, edit) in delta.edits.iter().enumerate() {
        if !edit.is_layout() || is_emptied(delta, edit) {
            marks.push(Mark { extent: extent(delta, edit), edit: index });
        }
    }
    marks.retain(|mark| new_body.encloses(mark.extent.new));
    // At one offset, the marks that hold nothing new come first, and then the others from the outside in.
    marks.sort_by_key(|&Mark { extent: Splice { old, new }, .. }| {
        (new.start, !new.is_empty(), Reverse(new.end), old)
    });
    // What lies inside a mark is part of that mark. The edits of one split or join become one mark.
    marks.dedup_by(|inner, outer| {
        let is_inside = inner.extent.new.overlaps(outer.extent.new);
        let splits_or_joins = matches!(delta.edits[inner.edit].op, Op::Split(_) | Op::Join(_));
        if is_inside && splits_or_joins && inner.extent.old.overlaps(outer.extent.old) {
            outer.extent = outer.extent.hull(inner.extent);
        }
        is_inside
    });
    marks
}

fn write_mark(delta: &Delta, mark: &Mark, move_number: Option<usize>, prefix: &str, out: &mut String) {
    let edit = &delta.edits[mark.edit];
    if let Op::Tag { old, .. } = edit.op
        && mark.extent.new.is_empty()
    {
        let tag = delta.old.slice(delta.old.open(old));
        *out += &format!(" {prefix}:old-tag=\"{}\"", escaped_value(&tag[1..tag.len() - 1]));
        return;
    }
    let op = if edit.is_sibling() && move_number.is_some() { "move" } else { edit.op.name() };
    let link = move_number.map(|number| format!(" move=\"{number}\"")).unwrap_or_default();
    for (name, text) in [("del", delta.old.slice(mark.extent.old)), ("ins", delta.new.slice(mark.extent.new))]
    {
        if !text.is_empty() {
            *out += &format!("<{prefix}:{name} op=\"{op}\"{link}>{text}</{prefix}:{name}>");
        }
    }
}

#[cfg(test)]
pub mod recover {
    //! Recovers a version by the recipe in `docs/diff.md`, so that tests can prove that the recipe works.

    use crate::xml::text::unescaped;
    use crate::xml::{Document, NodeId, Piece};

    pub fn version(annotated: &Document, old: bool) -> String {
        let root = annotated.root().unwrap();
        let stored = |id: NodeId, name: &str| {
            annotated.attribute(id, name).filter(|_| old).map(|raw| unescaped(raw).into_owned())
        };
        let (head, rest) = annotated.text().split_at(annotated.span(root).start as usize);
        let mut out = stored(root, "xd:old-prolog").unwrap_or(head.into());
        let mut pieces = annotated.pieces(annotated.span(root));
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Open(id) if annotated.name(id) == if old { "xd:ins" } else { "xd:del" } => {
                    pieces.skip_element()
                }
                Piece::Open(id) | Piece::Close(id) if annotated.name(id).starts_with("xd:") => {}
                Piece::Open(id) => {
                    let marks = annotated
                        .attributes(id)
                        .filter(|found| found.name.starts_with("xd:") || found.name == "xmlns:xd");
                    let own = marks.fold(annotated.slice(annotated.open(id)).to_owned(), |tag, found| {
                        tag.replacen(annotated.slice(found.span), "", 1)
                    });
                    out += &stored(id, "xd:old-tag").map_or(own, |tag| format!("<{tag}>"));
                }
                Piece::Close(id) => match stored(id, "xd:old-tag") {
                    Some(tag) => out += &format!("</{}>", tag.split_whitespace().next().unwrap()),
                    None => out += annotated.slice(annotated.close(id)),
                },
                Piece::Text(span, _) => out += annotated.slice(span),
                Piece::Leaf(id) => out += annotated.source(id),
            }
        }
        out + &stored(root, "xd:old-epilog").unwrap_or(rest[annotated.span(root).len()..].into())
    }
}
