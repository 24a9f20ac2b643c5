//! The questions that the rules and the writer ask about single edits.

use super::{Combination, EditId};
use crate::delta::{Delta, Edit, Grain, Move, Op, Splice, Tag, Weight};
use crate::hash::{self, Set};
use crate::rules::Version;
use crate::sides::{Role, Side};
use crate::xml::lexical::is_blank;
use crate::xml::{Kind, NodeId, Span, words};

impl<'a> Combination<'a> {
    pub fn delta(&self, side: Side) -> &Delta<'a> {
        &self.deltas[side as usize]
    }

    pub fn version(&self, side: Side) -> &'a Version {
        self.delta(side).new
    }

    /// The base, ours or theirs.
    pub fn version_of(&self, role: Role) -> &'a Version {
        match role {
            Role::Base => self.base,
            Role::Ours => self.version(Side::Ours),
            Role::Theirs => self.version(Side::Theirs),
        }
    }

    /// A node of the base, followed by its partner in ours and in theirs. A side that deleted the node is
    /// left out.
    pub fn in_each_version(&self, node: NodeId) -> impl Iterator<Item = (&'a Version, NodeId)> + use<'a> {
        let now = |side: Side| Some((self.version(side), self.delta(side).matching.new_of(node)?));
        [Some((self.base, node)), now(Side::Ours), now(Side::Theirs)].into_iter().flatten()
    }

    pub fn edit(&self, id: EditId) -> &Edit {
        &self.delta(id.side).edits[id.index()]
    }

    pub fn ids(&self, side: Side) -> impl Iterator<Item = EditId> + use<> {
        (0..self.delta(side).edits.len()).map(move |index| EditId::new(side, index))
    }

    pub fn all_ids(&self) -> impl Iterator<Item = EditId> + use<> {
        self.ids(Side::Ours).chain(self.ids(Side::Theirs))
    }

    /// The edits that change meaning and that the other side did not make too.
    pub fn own_edits(&self, side: Side) -> impl Iterator<Item = EditId> {
        self.ids(side).filter(|&id| !self.edit(id).is_layout() && self.ledger.equivalent(id).is_none())
    }

    /// The other side's insert that is written straight before this insert, if both are taken.
    pub fn follows(&self, id: EditId) -> Option<EditId> {
        self.placements
            .get(&id)?
            .follows
            .filter(|&before| !self.is_contested(before) && !self.is_contested(id))
    }

    /// Whether the insert goes along with a neighbour that the other side moved.
    pub fn travels(&self, id: EditId) -> bool {
        self.placements.get(&id).is_some_and(|placement| placement.travels)
    }

    /// Whether this insert of a container was made one with the other side's insert of the same container.
    pub fn is_united(&self, id: EditId) -> bool {
        self.ledger.equivalent(id).is_some_and(|other| self.rewrites.contains_key(&id.min(other)))
    }

    /// The local name of the element that the edit inserts or deletes.
    pub fn kind_of(&self, id: EditId) -> Option<&'a str> {
        let (version, node) =
            if let Op::Delete(node) = self.edit(id).op { (self.base, node) } else { self.inserted(id)? };
        version.is_element(node).then(|| version.local_name(node))
    }

    pub fn is_contested(&self, id: EditId) -> bool {
        self.ledger.conflict_kind(id).is_some()
    }

    /// The moves whose source this edit removes.
    pub fn cut_by(&self, id: EditId) -> impl Iterator<Item = &Move> {
        self.cuts.get(&id).into_iter().flatten().map(move |&index| &self.delta(id.side).moves[index])
    }

    /// The moves whose content this edit inserts.
    pub fn pasted_by(&self, id: EditId) -> impl Iterator<Item = &Move> {
        let splices = self.edit(id).splices.iter();
        splices.flat_map(move |splice| self.delta(id.side).pasted_by(id.index(), splice.new))
    }

    pub fn is_part_of_move(&self, id: EditId) -> bool {
        self.cuts.contains_key(&id) || self.pasted_by(id).next().is_some()
    }

    /// The span of the base that one splice of the edit affects. That is what the splice replaces, widened to
    /// whole words if the edit changes words. So a change to the `2` in `1.2.3` affects all of `1.2.3`.
    pub fn affected(&self, id: EditId, splice: Splice) -> Span {
        let (old, new) = (self.base.slice(splice.old), self.version(id.side).slice(splice.new));
        let bounds = match self.edit(id).op {
            Op::Text { grain: Grain::Words, within: Some(_) } => self
                .base
                .nodes_in(self.within(id).unwrap_or_default())
                .next()
                .map(|leaf| self.base.content(leaf)),
            Op::Text { grain: Grain::Words, .. } => Some(self.base.content(self.edit(id).parent)),
            _ => None,
        };
        let Some(bounds) = bounds else { return splice.old };
        // Adding or removing a space changes the words on both sides of it.
        let only_space = is_blank(old) && is_blank(new);
        let mut span = splice.old;
        if only_space || words::starts_glued(old) || words::starts_glued(new) {
            span.start = words::word_start(self.base.text(), span.start, bounds.start);
        }
        if only_space || words::ends_glued(old) || words::ends_glued(new) {
            span.end = words::word_end(self.base.text(), span.end, bounds.end);
        }
        span
    }

    /// For a change to the text of a comment, DOCTYPE or CDATA section, the span of that whole construct in
    /// the base.
    pub fn within(&self, id: EditId) -> Option<Span> {
        if let Op::Text { within, .. } = self.edit(id).op { within } else { None }
    }

    /// For a change to a tag, the element as the edit's side has it.
    pub fn new_tag(&self, id: EditId) -> Option<Tag<'_>> {
        let Op::Tag { new, .. } = self.edit(id).op else { return None };
        Some(Tag { version: self.version(id.side), id: new })
    }

    /// The smallest span of the base that a conflict about this edit must show. It is balanced content, and
    /// cuts no word in two.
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

    /// What the edit's first splice replaces in the base.
    pub fn place(&self, id: EditId) -> Span {
        self.edit(id).first().old
    }

    /// Whether only one side made this edit, as far as the rules so far have found.
    pub fn is_own(&self, id: EditId) -> bool {
        self.ledger.equivalent(id).is_none()
    }

    /// The element whose tags or direct content an edit changes.
    pub fn subject(&self, id: EditId) -> NodeId {
        if let Op::Tag { old, .. } = self.edit(id).op { old } else { self.edit(id).parent }
    }

    /// Whether the edit makes a change that the other side did not make too. A change to a tag does not count
    /// if it is only layout or volatile, or if the other side's change to that tag includes it.
    pub(super) fn adds_to_the_other_side(&self, id: EditId) -> bool {
        let Op::Tag { old, weight, .. } = self.edit(id).op else { return self.is_own(id) };
        let tags = self.new_tag(id).zip(self.same_tag.get(&id).and_then(|&other| self.new_tag(other)));
        let is_part_of_other = |(own, other): (Tag, Tag)| {
            let (base, disputed) = (Tag { version: self.base, id: old }, own.changes(other));
            (own.same_name(other) || own.same_name(base))
                && base
                    .changes(own)
                    .iter()
                    .all(|change| disputed.iter().all(|other| other.name() != change.name()))
        };
        weight == Weight::Content && self.is_own(id) && !tags.is_some_and(is_part_of_other)
    }

    /// The node that an insert adds, in its side's version.
    pub fn inserted(&self, id: EditId) -> Option<(&'a Version, NodeId)> {
        if let Op::Insert(node) = self.edit(id).op { Some((self.version(id.side), node)) } else { None }
    }

    /// If the edit inserts a node that its side moved here, that node in the base.
    pub fn moved_node(&self, id: EditId) -> Option<NodeId> {
        self.delta(id.side).matching.old_of(self.inserted(id)?.1)
    }

    /// A hash that identifies the element that the edit inserts or deletes. It comes from the element's key,
    /// or from its name if a rule allows only one element of that name. `None` if the element has neither.
    pub(super) fn known_as(&self, id: EditId) -> Option<u64> {
        let (version, node) = match self.edit(id).op {
            Op::Delete(node) => (self.base, node),
            _ => self.inserted(id)?,
        };
        let single = || {
            (version.is_element(node) && version.is_single_by_rule(node))
                .then(|| hash::of(version.local_name(node)))
        };
        version.identity(node).or_else(single)
    }

    /// Whether the edit inserts or deletes a comment.
    pub(super) fn is_comment(&self, id: EditId) -> bool {
        match self.edit(id).op {
            Op::Delete(node) => self.base.kind(node) == Kind::Comment,
            _ => self.inserted(id).is_some_and(|(version, node)| version.kind(node) == Kind::Comment),
        }
    }

    /// Whether these edits insert or delete at least one identified element (see `known_as`), and nothing
    /// else but comments.
    pub(super) fn are_records(&self, ids: &[EditId]) -> bool {
        ids.iter().any(|&id| self.known_as(id).is_some())
            && ids.iter().all(|&id| self.known_as(id).is_some() || self.is_comment(id))
    }

    /// Whether none of the inserts can be a new form of a deleted node. Unless one of the two lists is empty,
    /// only keys can prove that.
    pub(super) fn are_unrelated(&self, deletes: &[EditId], inserts: &[EditId]) -> bool {
        if deletes.is_empty() || inserts.is_empty() {
            return true;
        }
        let gone: Set<u64> = deletes.iter().filter_map(|&id| self.known_as(id)).collect();
        self.are_records(deletes)
            && self.are_records(inserts)
            && inserts.iter().filter_map(|&id| self.known_as(id)).all(|key| !gone.contains(&key))
    }

    /// The inserts among these that are neither moves nor made by both sides.
    pub(super) fn novel(&self, inserts: &[EditId]) -> Vec<EditId> {
        inserts
            .iter()
            .copied()
            .filter(|&id| self.moved_node(id).is_none() && self.ledger.equivalent(id).is_none())
            .collect()
    }

    /// Whether two inserts move the same node, or add new nodes that mean the same.
    pub(super) fn insert_the_same(&self, a: EditId, b: EditId) -> bool {
        if self.moved_node(a).is_some() {
            return self.moved_node(a) == self.moved_node(b);
        }
        let meaning = |id| self.inserted(id).map(|(version, node)| version.canonical(version.span(node)));
        meaning(a) == meaning(b)
            && self.pasted_by(a).map(|moved| moved.old).eq(self.pasted_by(b).map(|moved| moved.old))
    }
}
