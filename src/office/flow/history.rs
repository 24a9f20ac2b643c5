//! What each side did with the characters of the base, and from that the look of each character in the result.

use super::characters::{Flow, Look};
use super::markup::{Format, TextMarkup, Tracking};
use super::spans::{Dispute, Looks};
use super::trace::{Descent, Origin, tokens, trace, within_reach_of_deletions};
use crate::hash::Map;
use crate::office::comment::Comment;
use crate::office::properties::Merged;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

/// An empty element that is put into a word which one side reformatted and the other deleted. The engine sees
/// no formats, and would just delete the word. With this in it, the word is edited, and so makes a conflict.
const REFORMATTED: &str = "reformatted";
const REFORMATTED_AND_DELETED: &str =
    "one side formatted words here that the other deleted; they stay deleted";
const TYPED_IN_ACCEPTED: &str = "one side accepted a tracked change in which the other typed; \
    the new words are still a tracked change, so review them";
const TYPED_IN_DELETED: &str = "one side typed here, in words that the other marked as deleted; \
    the new words are not marked, so review them";

pub struct History {
    flows: Three<Flow>,
    /// Of ours, and of theirs. `None` if no character of any version has a format or a tracked change.
    descents: Option<[Descent; 2]>,
}

/// The part of a [`Look`] that is being merged.
type Aspect = fn(&Look) -> &Vec<String>;
const FORMAT: Aspect = |look| &look.format;
const TRACKING: Aspect = |look| &look.tracking;

/// Where a character of the result comes from.
#[derive(Clone, Copy)]
struct Source {
    side: Side,
    /// Its index in that side.
    at: usize,
    origin: Origin,
    /// Its index in the other side, if it is there too.
    in_other: Option<usize>,
}

impl History {
    /// Takes the looks off the characters of the three versions.
    pub fn strip<M: TextMarkup>(trees: &mut Three<Element>) -> History {
        let flows = Three::from_fn(|role| Flow::strip::<M>(&mut trees[role]));
        let has_looks = !flows.iter().all(Flow::is_plain);
        let descents = has_looks.then(|| Side::BOTH.map(|side| Descent::new(&flows[side], &flows.base)));
        let history = History { flows, descents };
        for side in Side::BOTH {
            let words = history.reformatted_and_deleted(side);
            if !words.is_empty() {
                let mut looks = Looks::default();
                for start in words {
                    looks.add_note(start + 1, Element::new(REFORMATTED).into());
                }
                looks.write::<M>(&mut trees[side]);
            }
        }
        history
    }

    /// Puts the looks on the characters of the merged tree, which has none.
    ///
    /// `blend` is asked where both sides changed the format of one character. It should merge the formats
    /// property by property, so that bold and italic give bold italic, and give a contested property to ours.
    pub fn restore<M: TextMarkup>(
        &self,
        merged: &mut Element,
        mut blend: impl FnMut(Three<&Format>) -> Merged<Format>,
        favor: Option<Role>,
    ) {
        if self.descents.is_none() {
            return;
        }
        remove_signs::<M>(merged, favor.is_some());
        let result = Flow::strip::<M>(merged);
        let [in_ours, in_theirs] = Side::BOTH.map(|side| trace(&result, &self.flows[side]));
        let mut formats: Map<[&Format; 3], (Format, Option<Dispute>)> = Map::default();
        let mut looks = Looks::default();
        let mut last_warning = None;
        for (index, in_sides) in in_ours.into_iter().zip(in_theirs).enumerate() {
            let Some(source) = self.source_of(in_sides.into()) else {
                // A character that was traced to neither side looks like the one before it.
                looks.repeat_last();
                continue;
            };
            let versions = self.versions(source, FORMAT);
            let (format, dispute) = formats
                .entry([versions.base, versions.ours, versions.theirs])
                .or_insert_with(|| merge_format(versions, &mut blend, favor));
            let (tracking, warning) = self.tracking_of::<M>(source);
            // LibreOffice gives the number of a list item the font of a span that covers the whole item. So
            // spans that were apart stay apart.
            if self.flows[source.side].is_cut_before(source.at) && dispute.is_none() {
                looks.cut();
            }
            looks.push(format, tracking, dispute.as_ref());
            if let Some(cause) = warning.filter(|_| warning != last_warning && favor.is_none()) {
                looks.add_note(index, M::comment(&Comment::new(cause)));
            }
            last_warning = warning;
        }
        looks.write::<M>(merged);
    }

    /// The look that a side gives to a character of the base, unless the side deleted it.
    fn look_in(&self, side: Side, in_base: usize) -> Option<&Look> {
        let in_side = (*self.descents.as_ref()?[side as usize].from_base.get(in_base)?)?;
        Some(self.flows[side].look(in_side))
    }

    /// `in_sides` has the index of a character of the result in ours and in theirs.
    fn source_of(&self, in_sides: [Option<usize>; 2]) -> Option<Source> {
        let descents = self.descents.as_ref()?;
        let sources = Side::BOTH.into_iter().filter_map(|side| {
            let at = in_sides[side as usize]?;
            let origin = descents[side as usize].origins[at];
            Some(Source { side, at, origin, in_other: in_sides[side.other() as usize] })
        });
        // A character that one side typed may have been mistaken for an old one of the other side. So a
        // side in which it is new comes first.
        sources.min_by_key(|source| matches!(source.origin, Origin::Kept(_)))
    }

    /// The three formats, or trackings, to merge for one character of the result.
    fn versions(&self, source: Source, aspect: Aspect) -> Three<&Vec<String>> {
        let other = source.side.other();
        let in_other = |in_base: usize| self.look_in(other, in_base).map(aspect);
        let own = aspect(self.flows[source.side].look(source.at));
        let (base, others) = match source.origin {
            Origin::Kept(in_base) | Origin::Replacing(in_base) => {
                let base = aspect(self.flows.base.look(in_base));
                let also_typed = source.in_other.map(|at| aspect(self.flows[other].look(at)));
                (base, in_other(in_base).or(also_typed).unwrap_or(base))
            }
            // Text that was inserted in the middle of a phrase shares what the other side did to the phrase.
            Origin::After(in_base) if in_other(in_base) == in_other(in_base + 1) => {
                let base = aspect(self.flows.base.look(in_base));
                (base, in_other(in_base).unwrap_or(base))
            }
            Origin::After(_) | Origin::New => (own, own),
        };
        match source.side {
            Side::Ours => Three { base, ours: own, theirs: others },
            Side::Theirs => Three { base, ours: others, theirs: own },
        }
    }

    /// The tracked changes of a character of the result, and the cause of a conflict if there is one.
    fn tracking_of<M: TextMarkup>(&self, source: Source) -> (&Tracking, Option<&'static str>) {
        let versions = self.versions(source, TRACKING);
        let (own, merged) = (versions[source.side], merge_tracking(versions));
        let is_deleted_unseen = !matches!(source.origin, Origin::Kept(_))
            && source.in_other.is_none()
            && merged.iter().any(|change| M::is_deletion(change) && !own.contains(change));
        if is_deleted_unseen {
            (own, Some(TYPED_IN_DELETED))
        } else {
            (merged, self.is_typed_in_accepted(source).then_some(TYPED_IN_ACCEPTED))
        }
    }

    /// Whether the character is a new tracked change in the middle of one that the other side accepted. Nobody
    /// has accepted the new words, yet whoever accepted the rest takes the passage for settled.
    fn is_typed_in_accepted(&self, source: Source) -> bool {
        let Origin::After(before) = source.origin else { return false };
        let own = &self.flows[source.side].look(source.at).tracking;
        let is_accepted = |at: usize| {
            self.look_in(source.side.other(), at).is_some_and(|look| look.tracking.is_empty())
                && ![&Tracking::new(), own].contains(&&self.flows.base.look(at).tracking)
        };
        !own.is_empty() && is_accepted(before) && is_accepted(before + 1)
    }

    /// Where, in this side, the first word of each phrase starts whose look it changed and which the other side
    /// deleted. If some of the phrase is left, the change lives on there, and nothing is lost.
    fn reformatted_and_deleted(&self, side: Side) -> Vec<usize> {
        let Some(descents) = &self.descents else { return Vec::new() };
        let base = &self.flows.base;
        let mut survives = vec![false; base.characters.len()];
        for origin in &descents[side.other() as usize].origins {
            if let Origin::Kept(at) | Origin::Replacing(at) = *origin {
                survives[at] = true;
            }
        }
        // A word is judged by its first character. A tracked change that the side has settled counts even if it is
        // only the end of a word, or a comma.
        let mut starts_word = vec![false; base.characters.len()];
        let tokens = tokens(base);
        for token in &tokens {
            starts_word[token.start] = base.characters[token.start].is_alphanumeric();
        }
        let is_settled = |at: usize, look: &Look| {
            look.tracking.is_empty()
                && !base.look(at).tracking.is_empty()
                && !base.characters[at].is_whitespace()
        };
        let words: Vec<usize> = (0..base.characters.len())
            .filter(|&at| self.look_in(side, at).is_some_and(|look| starts_word[at] || is_settled(at, look)))
            .collect();
        let is_reformatted = |at: usize| self.look_in(side, at) != Some(base.look(at));
        // Each tracked change is accepted or rejected by itself, so it is a phrase of its own.
        let phrase_of = |at: usize| (is_reformatted(at), &base.look(at).tracking);
        let phrases = words.chunk_by(|&a, &b| phrase_of(a) == phrase_of(b));
        let may_be_deleted = within_reach_of_deletions(&tokens, &survives);
        let is_gone = |at: usize| !survives[at] || (may_be_deleted[at] && !base.look(at).tracking.is_empty());
        let mut found = Vec::new();
        for phrase in phrases.filter(|phrase| is_reformatted(phrase[0])) {
            // A full stop is often left by chance, so signs count only in a phrase that has no word.
            let has_word = phrase.iter().any(|&at| starts_word[at]);
            let mut judged = phrase.iter().copied().filter(|&at| starts_word[at] || !has_word);
            if judged.clone().all(is_gone) {
                let first = judged.find(|&at| !survives[at]).unwrap_or(phrase[0]);
                found.extend(descents[side as usize].from_base[first]);
            }
        }
        found.sort_unstable();
        found
    }
}

/// The format to show, and the others if the sides gave one property different values.
fn merge_format(
    versions: Three<&Format>,
    blend: &mut impl FnMut(Three<&Format>) -> Merged<Format>,
    favor: Option<Role>,
) -> (Format, Option<Dispute>) {
    if let Some(winner) = versions.winner_by(|a, b| a == b) {
        return (versions[winner].clone(), None);
    }
    let for_ours = blend(versions);
    if !for_ours.is_contested {
        return (for_ours.value, None);
    }
    let for_theirs = blend(Three { base: versions.base, ours: versions.theirs, theirs: versions.ours }).value;
    match favor {
        None => (for_ours.value, Some(Dispute { base: versions.base.clone(), theirs: for_theirs })),
        Some(Role::Theirs) => (for_theirs, None),
        Some(_) => (for_ours.value, None),
    }
}

/// Where the sides disagree, the character stays tracked, so that no change escapes its review.
fn merge_tracking(versions: Three<&Tracking>) -> &Tracking {
    let still_tracked = if versions.ours.is_empty() { Side::Theirs } else { Side::Ours };
    versions[versions.winner_by(|a, b| a == b).unwrap_or(still_tracked)]
}

/// Removes each [`REFORMATTED`]. One that led to no conflict becomes a comment, unless `is_settled`.
fn remove_signs<M: TextMarkup>(element: &mut Element, is_settled: bool) {
    let is_settled = is_settled || element.is_conflict_part();
    element.children.retain_mut(|node| {
        match node {
            Node::Element(sign) if sign.name == REFORMATTED && is_settled => return false,
            Node::Element(sign) if sign.name == REFORMATTED => {
                *node = M::comment(&Comment::new(REFORMATTED_AND_DELETED));
            }
            Node::Element(child) => remove_signs::<M>(child, is_settled),
            Node::Text(_) | Node::Other(_) => {}
        }
        true
    });
}
