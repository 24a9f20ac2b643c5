//! Edits of the two sides that touch the same bytes of the base, or neighbouring words.

use std::collections::BTreeMap;

use super::{Combination, EditId, Fate};
use crate::delta::tag_merge::take_volatile;
use crate::delta::tags::AttributeChange;
use crate::delta::{Clash, Grain, Notice, Op, Splice, Tag, Weight};
use crate::hash::Set;
use crate::sides::{Side, Three};
use crate::xml::lexical::{is_blank, is_space_char, trim};
use crate::xml::text::{collapsed, normalized};
use crate::xml::{Span, words};

/// Two edits further apart than this many bytes are not checked for sharing a sentence.
const LONGEST_SENTENCE: usize = 1000;

#[derive(Clone, Copy)]
struct Claim {
    id: EditId,
    splice: Splice,
    /// Nothing of the other side can concern it unless it touches this.
    reach: Span,
}

impl Combination<'_> {
    /// For a change of words, the whole words that it affects; otherwise what it replaces.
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

    pub fn within(&self, id: EditId) -> Option<Span> {
        if let Op::Text { within, .. } = self.edit(id).op { within } else { None }
    }

    pub(super) fn judge_overlaps(&mut self) {
        let mut claims = Vec::new();
        for id in self.all_ids() {
            for &splice in &self.edit(id).splices {
                claims.push(Claim { id, splice, reach: self.affected(id, splice).padded(self.base.text()) });
            }
        }
        // A run of inserted siblings can be long, and those meet in `judge_gaps`; so they never wait.
        let is_insert = |all: &Self, claim: &Claim| matches!(all.edit(claim.id).op, Op::Insert(_));
        claims.sort_by_key(|claim| {
            (if is_insert(self, claim) { claim.reach.end } else { claim.reach.start }, is_insert(self, claim))
        });
        let mut meetings = Vec::new();
        let mut waiting: [Vec<Claim>; 2] = Default::default();
        for claim in claims {
            let others = &mut waiting[claim.id.side.other() as usize];
            others.retain(|other| other.reach.end >= claim.reach.start);
            let in_order =
                |&other: &Claim| if claim.id.side == Side::Ours { (claim, other) } else { (other, claim) };
            meetings.extend(others.iter().map(in_order));
            if !is_insert(self, &claim) {
                waiting[claim.id.side as usize].push(claim);
            }
        }
        meetings.retain(|(ours, theirs)| {
            let (a, b) = (self.edit(ours.id), self.edit(theirs.id));
            !(a.is_sibling() && b.is_sibling() && a.parent == b.parent)
        });
        for (ours, theirs) in &meetings {
            if self.ledger.twin(ours.id).is_none() && self.same_effect(ours.id, theirs.id) {
                self.ledger.same(ours.id, theirs.id);
            }
        }
        let (mut replaced, newcomers) = (self.tie_replacements(), self.newcomers());
        self.judge_successors(&newcomers);
        let overlapping = meetings.iter().filter(|(a, b)| a.splice.old.overlaps(b.splice.old));
        let mut met = BTreeMap::<EditId, Set<u64>>::new();
        for (own, other) in overlapping.flat_map(|(a, b)| [(a.id, b.id), (b.id, a.id)]) {
            let removed = met.entry(own).or_default();
            if let Op::Delete(part) = self.edit(other).op {
                removed.insert(self.base.hash(part));
            }
        }
        for (delete, removed) in met {
            if let Some(insert) = self.successor(delete, &newcomers, &removed) {
                replaced.insert(delete);
                self.ledger.tie(delete, insert);
            }
        }
        meetings.iter().for_each(|&(ours, theirs)| self.judge(ours, theirs, &replaced));
        meetings.retain(|&(a, b)| {
            a.splice.old.overlaps(b.splice.old) && !self.travels(a, b) && !self.travels(b, a)
        });
        self.judge_word_moves(
            &meetings.into_iter().flat_map(|(ours, theirs)| [ours.id, theirs.id]).collect(),
        );
    }

    fn judge(&mut self, ours: Claim, theirs: Claim, replaced: &Set<EditId>) {
        let (a, b) = (self.edit(ours.id), self.edit(theirs.id));
        if self.ledger.twin(ours.id) == Some(theirs.id) {
            return;
        }
        let overlap = ours.splice.old.overlaps(theirs.splice.old);
        if let (Op::Tag { old: x, .. }, Op::Tag { old: y, .. }) = (a.op, b.op) {
            if x == y {
                self.share_tag(ours.id, theirs.id);
            } else if overlap {
                self.ledger.clash(ours.id, theirs.id, Clash::Structure);
            }
        } else if self.travels(ours, theirs) || self.travels(theirs, ours) {
        } else if overlap || self.are_neighbours(ours, theirs) {
            if self.is_swallowed(ours, theirs, replaced) {
                self.ledger.yield_to(ours.id, theirs.id);
            } else if self.is_swallowed(theirs, ours, replaced) {
                self.ledger.yield_to(theirs.id, ours.id);
            } else if !self.settle_volatile(ours.id, theirs.id) {
                self.ledger.clash(ours.id, theirs.id, self.cause(ours, theirs));
            }
        }
    }

    fn share_tag(&mut self, ours: EditId, theirs: EditId) {
        self.same_tag.extend([(ours, theirs), (theirs, ours)]);
        // One of them writes the merged tag; not a change of layout, which other edits may drop.
        let (carrier, other) = if self.edit(ours).is_layout() { (theirs, ours) } else { (ours, theirs) };
        self.ledger.yield_to(other, carrier);
        if self.renames_what_the_other_drops(ours, theirs) || self.renames_what_the_other_drops(theirs, ours)
        {
            self.ledger.clash(ours, theirs, Clash::Replace);
        }
        if let (Some(a), Some(b)) = (self.new_tag(ours), self.new_tag(theirs))
            && a.weight_of_change(b) == Weight::Layout
        {
            self.ledger.mark_twins(ours, theirs);
        }
    }

    /// Whether `id` moves a value to an attribute of another name, and `other` removes it for good.
    fn renames_what_the_other_drops(&self, id: EditId, other: EditId) -> bool {
        let (Op::Tag { old, .. }, Some(own), Some(others)) =
            (self.edit(id).op, self.new_tag(id), self.new_tag(other))
        else {
            return false;
        };
        let base = Tag { version: self.base, id: old };
        let (own, others) = (base.changes(own), base.changes(others));
        let values = |changes: &[AttributeChange], added: bool| {
            let one_sided = changes
                .iter()
                .filter(|change| change.old.is_none() == added && change.new.is_some() == added);
            one_sided
                .filter_map(|change| Some(change.new.or(change.old)?.value.to_owned()))
                .collect::<Set<_>>()
        };
        let (renamed, dropped) =
            (&values(&own, true) & &values(&own, false), &values(&others, false) - &values(&others, true));
        // `true` or `0` recurs by chance.
        renamed.intersection(&dropped).any(|value| value.len() > "false".len())
    }

    pub fn new_tag(&self, id: EditId) -> Option<Tag<'_>> {
        let Op::Tag { new, .. } = self.edit(id).op else { return None };
        Some(Tag { version: self.version(id.side), id: new })
    }

    /// Whether `inner` lies in something that `outer` only moves.
    fn travels(&self, inner: Claim, outer: Claim) -> bool {
        let span = inner.splice.old;
        self.cut_by(outer.id).any(|moved| moved.old.encloses(span) && moved.old != span)
    }

    fn same_effect(&self, ours: EditId, theirs: EditId) -> bool {
        let (a, b) = (self.edit(ours), self.edit(theirs));
        let text = self.base.text();
        let place = |splice: &Splice| match splice.old.trimmed(text) {
            core if core.is_empty() => core.padded(text),
            core => core,
        };
        let comparable = !matches!(a.op, Op::Tag { .. }) && !matches!(b.op, Op::Tag { .. });
        comparable
            && a.restructures() == b.restructures()
            && a.splices.iter().map(place).eq(b.splices.iter().map(place))
            && self.pasted_by(ours).map(|moved| moved.old).eq(self.pasted_by(theirs).map(|moved| moved.old))
            && a.splices
                .iter()
                .zip(&b.splices)
                .all(|(&x, &y)| self.outcome(ours, x) == self.outcome(theirs, y))
    }

    /// What a splice leaves, with the gaps on both sides of it.
    fn outcome(&self, id: EditId, splice: Splice) -> String {
        let version = self.version(id.side);
        let span = splice.new.padded(version.text());
        let exact = version.slice(splice.new);
        match self.edit(id).op {
            Op::Text { grain: Grain::Lines, within: Some(_) } => exact.replace('\r', ""),
            Op::Text { grain: Grain::Lines, .. } => version.canonical(splice.new),
            Op::Text { within: Some(_), .. } => {
                let padded = version.slice(span);
                format!(
                    "{:?}",
                    (padded.starts_with(is_space_char), collapsed(exact), padded.ends_with(is_space_char))
                )
            }
            _ if version.traits(version.container(span)).volatile(None).is_some() => {
                collapsed(&normalized(exact))
            }
            _ => version.canonical(span),
        }
    }

    /// Whether two splices that do not overlap still have no unchanged word between them.
    fn are_neighbours(&self, a: Claim, b: Claim) -> bool {
        // What both sides did was already a neighbour on the other edit's own side.
        if self.ledger.twin(a.id).or(self.ledger.twin(b.id)).is_some() {
            return false;
        }
        let (first, second) = if a.splice.old <= b.splice.old { (a, b) } else { (b, a) };
        let (left, right) = (self.affected(first.id, first.splice), self.affected(second.id, second.splice));
        if left.end < right.start && !is_blank(self.base.slice(Span::new(left.end, right.start))) {
            return false;
        }
        let lines = |claim: Claim| matches!(self.edit(claim.id).op, Op::Text { grain: Grain::Lines, .. });
        if lines(a) && lines(b) {
            let count = |text: &str| text.split_inclusive('\n').count();
            let line_for_line = |claim: Claim| {
                count(self.base.slice(claim.splice.old))
                    == count(self.version(claim.id.side).slice(claim.splice.new))
            };
            // Entities are found by name, and the check of the result sees one that is declared twice.
            let adds_entities = |claim: Claim| {
                let mut lines = self.version(claim.id.side).slice(claim.splice.new).lines().map(trim);
                claim.splice.old.is_empty()
                    && lines.all(|line| line.starts_with("<!ENTITY") && line.ends_with('>'))
            };
            let independent =
                (line_for_line(a) && line_for_line(b)) || (adds_entities(a) && adds_entities(b));
            return left.end == right.start && !independent;
        }
        let (x, y) = (self.edit(first.id), self.edit(second.id));
        let is_text = |op| matches!(op, Op::Text { .. });
        match (x.op, y.op) {
            (Op::Tag { .. }, _) | (_, Op::Tag { .. }) => false,
            _ if x.is_sibling() && y.is_sibling() => false,
            // Which of the two parts would what is new belong to?
            (Op::Split(_), _) | (_, Op::Split(_)) => {
                is_blank(self.base.slice(first.splice.old)) && is_blank(self.base.slice(second.splice.old))
            }
            // Words do not run into a block that has its own lines.
            _ if x.is_sibling() || y.is_sibling() => {
                !self.base.has_text(x.parent) && (is_text(x.op) || is_text(y.op))
            }
            _ if x.restructures() || y.restructures() => {
                let other_is_text = is_text(x.op) || is_text(y.op);
                let wordy = |claim: Claim| !self.edit(claim.id).restructures() || self.changes_words(claim);
                other_is_text && wordy(first) && wordy(second)
            }
            _ => true,
        }
    }

    /// Whether a splice that adds or removes tags also adds or removes words.
    fn changes_words(&self, claim: Claim) -> bool {
        let has_words = |version: &crate::rules::Version, span| {
            version.pieces(span).any(
                |piece| matches!(piece, crate::xml::Piece::Text(text, _) if !is_blank(version.slice(text))),
            )
        };
        has_words(self.base, claim.splice.old) || has_words(self.version(claim.id.side), claim.splice.new)
    }

    /// Whether `outer` removes the place of `inner`, and `inner` adds nothing that could be missed.
    fn is_swallowed(&self, inner: Claim, outer: Claim, replaced: &Set<EditId>) -> bool {
        let text = self.base.text();
        let edit = self.edit(inner.id);
        let span = inner.splice.old.trimmed(text);
        if matches!(self.edit(outer.id).op, Op::Tag { .. }) {
            return false;
        }
        if let Op::Tag { weight: Weight::Layout, .. } = edit.op {
            return true;
        }
        let inside =
            outer.splice.old.contains(span) && self.cut_by(outer.id).all(|moved| !moved.old.overlaps(span));
        let only_removes = |claim: Claim| {
            let new = self.version(claim.id.side).slice(claim.splice.new);
            is_blank(new) && !replaced.contains(&claim.id) && !span.is_empty()
        };
        let volatile_text = self.base.traits(edit.parent).volatile(None).is_some();
        let outer_is_wider = !self.base.content(edit.parent).contains(outer.splice.old);
        inside
            && match edit.op {
                Op::Tag { weight: Weight::Volatile, .. } => true,
                Op::Text { .. } if volatile_text => outer_is_wider,
                Op::Tag { old, .. } => {
                    let (old, new) = (Tag { version: self.base, id: old }, self.new_tag(inner.id));
                    let drops_attributes = |new: Tag| {
                        old.same_name(new) && old.changes(new).iter().all(|change| change.new.is_none())
                    };
                    only_removes(outer) && new.is_some_and(drops_attributes)
                }
                Op::Delete(_) | Op::Text { .. } => {
                    only_removes(outer) && only_removes(inner) && !self.is_part_of_move(inner.id)
                }
                _ => false,
            }
    }

    fn settle_volatile(&mut self, ours: EditId, theirs: EditId) -> bool {
        let element = self.edit(ours).parent;
        let both_text = [ours, theirs].iter().all(|&id| matches!(self.edit(id).op, Op::Text { .. }));
        let policy = self
            .base
            .traits(element)
            .volatile(None)
            .filter(|_| both_text && self.edit(theirs).parent == element);
        let Some(policy) = policy else { return false };
        let value = |id: EditId| Some(trim(self.version(id.side).slice(self.edit(id).first().new)));
        let values = Three { base: None, ours: value(ours), theirs: value(theirs) };
        let (taken, notice) = take_volatile(policy, format!("<{}>", self.base.name(element)), values);
        let (winner, loser) = if taken == Side::Ours { (ours, theirs) } else { (theirs, ours) };
        self.ledger.yield_to(loser, winner);
        self.notices.push((winner, notice));
        true
    }

    fn cause(&self, a: Claim, b: Claim) -> Clash {
        let (x, y) = (self.edit(a.id), self.edit(b.id));
        match (x.op, y.op) {
            (Op::Text { .. }, Op::Text { .. }) => Clash::Text,
            (Op::Delete(_), _) | (_, Op::Delete(_))
                if self.is_part_of_move(a.id) && self.is_part_of_move(b.id) =>
            {
                Clash::Move
            }
            (Op::Delete(_), _) | (_, Op::Delete(_)) => Clash::Delete,
            _ if x.restructures() || y.restructures() => Clash::Structure,
            _ => Clash::Text,
        }
    }

    pub(super) fn note_shared_sentences(&mut self) {
        let is_words = |id: &EditId| {
            matches!(self.edit(*id).op, Op::Text { grain: Grain::Words, within: None })
                && self.ledger.fate(*id) == Fate::Taken
        };
        let mut edits: Vec<EditId> =
            Side::BOTH.into_iter().flat_map(|side| self.own_edits(side)).filter(is_words).collect();
        edits.sort_by_key(|&id| self.edit(id).first().old);
        let base = self.base;
        let block = |id| base.paragraph_of(self.edit(id).parent);
        let share_sentence = |pair: &&[EditId]| {
            let (first, second) = (self.edit(pair[0]).first(), self.edit(pair[1]).first());
            let between = Span::new(first.old.end, second.old.start.max(first.old.end));
            let ends_sentence = |piece| {
                let mut found = false;
                if let crate::xml::Piece::Text(text, _) = piece {
                    words::tokens(base.text(), text, |token| {
                        found |= words::ends_sentence(base.text(), token)
                    });
                }
                found
            };
            pair[0].side != pair[1].side
                && between.len() <= LONGEST_SENTENCE
                && block(pair[0]) == block(pair[1])
                && !trim(self.version(pair[0].side).slice(first.new)).ends_with(words::is_full_stop)
                && !base.pieces(between).any(ends_sentence)
        };
        let found: Vec<_> =
            edits.windows(2).filter(share_sentence).map(|pair| (pair[0], Notice::SharedSentence)).collect();
        self.notices.extend(found);
    }
}
