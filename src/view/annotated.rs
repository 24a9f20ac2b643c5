//! The new document with namespaced marks, from which both versions can be recovered.
//! `docs/diff.md` specifies the format.

use crate::delta::{Delta, Edit, Op, Splice};
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::namespaces::free_prefix;
use crate::xml::text::escaped_value;
use crate::xml::{NodeId, Span};

pub const NAMESPACE: &str = "urn:xmldelta:diff:1";

/// Whether an element became `<a/>`, which has no room for a mark.
fn is_emptied(delta: &Delta, edit: &Edit) -> bool {
    matches!(edit.op, Op::Tag { old, new, .. } if delta.new.is_self_closed(new) && !delta.old.content(old).is_empty())
}

/// The least balanced content that holds an edit, in both versions.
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
                Some(Span::of(before.rfind("<![CDATA[")?, before.len() + after.find("]]>")? + "]]>".len()))
            };
            Splice { old: whole, new: leaf.or_else(cdata).unwrap_or(hull.new) }
        }
        _ => hull,
    }
}

fn op_name(delta: &Delta, index: usize, moved: &Map<usize, usize>) -> &'static str {
    match delta.edits[index].op {
        Op::Insert(_) | Op::Delete(_) if moved.contains_key(&index) => "move",
        op => op.name(),
    }
}

/// From the first top-level element to the last.
fn body(version: &Version) -> Span {
    version.child_elements(NodeId::DOCUMENT).map(|id| version.span(id)).reduce(Span::hull).unwrap_or_default()
}

pub fn write(delta: &Delta) -> String {
    let Delta { old, new, .. } = delta;
    let prefix = free_prefix(&[old.text(), new.text()], None);
    let (old_body, new_body) = (body(old), body(new));
    let mut attributes = format!(" xmlns:{prefix}=\"{NAMESPACE}\"");
    let outside = |version: &Version, body: Span| {
        [Span::new(0, body.start), Span::of(body.end as usize, version.text().len())]
            .map(|span| version.slice(span).to_owned())
    };
    for (name, (before, after)) in ["old-prolog", "old-epilog"]
        .into_iter()
        .zip(outside(old, old_body).into_iter().zip(outside(new, new_body)))
    {
        if before != after {
            attributes += &format!(" {prefix}:{name}=\"{}\"", escaped_value(&before));
        }
    }
    let (head, tail) = (&new.text()[..new_body.start as usize], &new.text()[new_body.end as usize..]);
    let roots = old.root().zip(new.root()).filter(|&(before, after)| {
        delta.matching.new_of(before) == Some(after) && !new.is_self_closed(after)
    });
    let Some((_, root)) = roots else {
        let (before, after) = (old.slice(old_body), new.slice(new_body));
        return format!(
            "{head}<{prefix}:document{attributes}><{prefix}:del op=\"update\">{before}</{prefix}:del><{prefix}:ins op=\"update\">{after}</{prefix}:ins></{prefix}:document>{tail}"
        );
    };
    let moved: Map<usize, usize> = (1..)
        .zip(&delta.moves)
        .flat_map(|(number, moved)| [(moved.cut, number), (moved.paste, number)])
        .collect();
    let mut marks: Vec<(Splice, usize)> = (delta.edits.iter().enumerate())
        .filter(|(_, edit)| !edit.is_layout() || is_emptied(delta, edit))
        .map(|(index, edit)| (extent(delta, edit), index))
        .filter(|(splice, _)| new_body.encloses(splice.new))
        .collect();
    marks.sort_by_key(|&(splice, _)| {
        (splice.new.start, !splice.new.is_empty(), std::cmp::Reverse(splice.new.end), splice.old)
    });
    // The seams of one split or join become one mark; what lies inside a mark is part of it.
    marks.dedup_by(|(inner, index), (outer, _)| {
        let inside = inner.new.overlaps(outer.new);
        if inside
            && matches!(delta.edits[*index].op, Op::Split(_) | Op::Join(_))
            && inner.old.overlaps(outer.old)
        {
            *outer = outer.hull(*inner);
        }
        inside
    });
    let mut position = new.name_span(root).end;
    let mut out = [&new.text()[..position as usize], &attributes].concat();
    for (splice, index) in marks {
        out += new.slice(Span::new(position, splice.new.start));
        position = splice.new.end;
        if let (Op::Tag { old: id, .. }, true) = (delta.edits[index].op, splice.new.is_empty()) {
            let tag = old.slice(old.open(id));
            out += &format!(" {prefix}:old-tag=\"{}\"", escaped_value(&tag[1..tag.len() - 1]));
            continue;
        }
        let link = moved.get(&index).map(|number| format!(" move=\"{number}\"")).unwrap_or_default();
        for (name, text) in [("del", old.slice(splice.old)), ("ins", new.slice(splice.new))]
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
        {
            out += &format!(
                "<{prefix}:{name} op=\"{}\"{link}>{text}</{prefix}:{name}>",
                op_name(delta, index, &moved)
            );
        }
    }
    out + &new.text()[position as usize..]
}

#[cfg(test)]
pub mod recover {
    //! The recipe of the manual, to prove that it works.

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
