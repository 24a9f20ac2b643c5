//! Wraps, unwraps, splits and joins against edits that lie within their span but not on their tags.

use super::{Combination, EditId};
use crate::delta::{Clash, Op, Weight};
use crate::sides::Side;
use crate::xml::lexical::is_blank;
use crate::xml::{NodeId, Span};

impl Combination<'_> {
    pub(super) fn judge_structure(&mut self) {
        for side in Side::BOTH {
            let own: Vec<EditId> = self.own_edits(side).filter(|&id| self.edit(id).restructures()).collect();
            if own.is_empty() {
                continue;
            }
            let mut others: Vec<(u32, EditId)> = (self.ids(side.other()))
                .flat_map(|id| self.edit(id).splices.iter().map(move |splice| (splice.old.start, id)))
                .collect();
            others.sort_unstable();
            for id in own {
                let span = self.extent(id).padded(self.base.text());
                let first = others.partition_point(|other| other.0 < span.start);
                let near: Vec<EditId> = others[first..]
                    .iter()
                    .take_while(|other| other.0 <= span.end)
                    .map(|other| other.1)
                    .collect();
                match self.edit(id).op {
                    Op::Split(element) | Op::Join(element) => self.judge_seam(id, element, &near),
                    Op::Wrap(wrapper) => self.judge_wrap(id, wrapper, &near),
                    _ => {}
                }
            }
        }
    }

    /// A split or join copies or drops the element's tags, so those must be left alone.
    fn judge_seam(&mut self, id: EditId, element: NodeId, near: &[EditId]) {
        let seam = self.edit(id).hull().old;
        for &other in near {
            let edit = self.edit(other);
            match edit.op {
                _ if self.ledger.twin(other).is_some() => {}
                Op::Tag { old, weight: Weight::Layout, .. } if old == element => {
                    self.ledger.yield_to(other, id)
                }
                Op::Tag { old, .. } | Op::Unwrap(old) if old == element => {
                    self.ledger.clash(id, other, Clash::Structure)
                }
                Op::Wrap(_) if edit.parent == element && edit.hull().old.overlaps(seam) => {
                    self.ledger.clash(id, other, Clash::Structure)
                }
                _ => {}
            }
        }
    }

    fn judge_wrap(&mut self, id: EditId, wrapper: NodeId, near: &[EditId]) {
        let text = self.base.text();
        let (parent, wrapped) = (self.edit(id).parent, self.edit(id).hull().old.trimmed(text));
        let content = self.base.content(parent).trimmed(text);
        let replaces_last = near.iter().any(|&other| {
            matches!(self.edit(other).op, Op::Delete(node) if self.base.span(node).end == wrapped.end)
        });
        let mut removals = Vec::new();
        for &other in near {
            let edit = self.edit(other);
            let span = edit.hull().old.trimmed(text);
            let inside = edit.parent == parent && wrapped.encloses(span);
            let clashes = match edit.op {
                Op::Wrap(_) if edit.parent == parent && span.overlaps(wrapped) => {
                    let same_name = self.wrappers(other).any(|name| self.wrappers(id).any(|own| own == name));
                    same_name || span.contains(wrapped) == wrapped.contains(span)
                }
                // The same wrapper, around so much new text that it was not seen as one.
                Op::Text { within: None, .. } if edit.parent == parent && wrapped.contains(span) => {
                    let (version, name) =
                        (self.version(other.side), self.version(id.side).local_name(wrapper));
                    let replaces = !span.is_empty() && self.ledger.twin(other).is_none();
                    replaces
                        && version.nodes_in(edit.first().new).any(|node| version.local_name(node) == name)
                }
                // Moved into the wrapper by one side, and elsewhere by the other.
                Op::Delete(_) if inside && self.is_part_of_move(other) => self.moves_out(other, wrapped),
                // Its only neighbour went into the wrapper: does it belong inside or out?
                // The same goes for what takes the place of the last node in there.
                Op::Insert(_) if edit.parent == parent && !inside && self.ledger.twin(other).is_none() => {
                    let at = edit.first().old.start;
                    (at == wrapped.end && replaces_last)
                        || (at <= content.start && wrapped.start == content.start)
                        || (at >= content.end && wrapped.end == content.end)
                }
                _ => false,
            };
            if edit.parent == parent
                && span.overlaps(wrapped)
                && is_blank(self.version(other.side).slice(edit.hull().new))
            {
                removals.push((span, other));
            }
            if clashes {
                self.ledger.clash(id, other, Clash::Structure);
            }
        }
        let mut rest = wrapped;
        for (span, _) in &removals {
            if span.start <= rest.start {
                rest = Span::new(span.end.clamp(rest.start, rest.end), rest.end).trimmed(text);
            }
        }
        if rest.is_empty() {
            removals.into_iter().for_each(|(_, other)| self.ledger.clash(id, other, Clash::Delete));
        }
    }

    /// The names of all the elements that a wrap opens.
    fn wrappers(&self, id: EditId) -> impl Iterator<Item = &str> {
        let (version, tags) = (self.version(id.side), self.edit(id).first().new);
        let opened = version.nodes_in(tags).filter(move |&node| version.span(node).end > tags.end);
        opened.map(|node| version.local_name(node))
    }

    fn moves_out(&self, cut: EditId, of: Span) -> bool {
        self.cut_by(cut).any(|moved| !of.encloses(self.edit(EditId::new(cut.side, moved.paste)).hull().old))
    }

    /// The least that a conflict about this edit must show: balanced content, in whole words.
    pub fn extent(&self, id: EditId) -> Span {
        let edit = self.edit(id);
        let hull = edit.hull().old;
        match edit.op {
            Op::Insert(_) | Op::Delete(_) => hull,
            Op::Text { within, .. } => within.unwrap_or_else(|| self.affected(id, edit.first())),
            Op::Tag { old, .. } | Op::Split(old) | Op::Join(old) => {
                self.base.balanced(hull.hull(self.base.span(old)))
            }
            Op::Wrap(_) | Op::Unwrap(_) => self.base.balanced(hull),
        }
    }
}
