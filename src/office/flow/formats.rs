//! Decides the format of each character in the merged text.

use super::characters::Flow;
use super::markup::{Format, TextMarkup};
use super::spans::write_spans;
use super::trace::{Descent, Origin, tokens, trace};
use crate::hash::Map;
use crate::office::properties::Merged;
use crate::office::report::{Report, Unplaced};
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// Puts spans into the merged tree, which has none. `flows` are what was stripped from the three versions.
///
/// `blend` is asked where both sides changed the format of one character. It should merge the formats
/// property by property, so that bold and italic give bold italic.
pub fn restore_formats<M: TextMarkup>(
    merged: &mut Element,
    flows: &Three<Flow>,
    mut blend: impl FnMut(Three<&Format>) -> Merged<Format>,
    favor: Option<Role>,
    report: &mut Report,
) {
    if flows.iter().all(Flow::is_unformatted) {
        return;
    }
    let result = Flow::strip::<M>(merged);
    let mut history = History::new(flows);
    let [in_ours, in_theirs] = Side::BOTH.map(|side| trace(&result, &flows[side]));
    let mut blends: Map<[&Format; 3], Merged<Format>> = Map::default();
    let mut formats: Vec<Merged<Format>> = Vec::with_capacity(result.characters.len());
    for (ours, theirs) in in_ours.into_iter().zip(in_theirs) {
        let Some(mut versions) = history.formats_of([ours, theirs]) else {
            // A character that was traced to neither side looks like the one before it.
            formats.push(formats.last().cloned().unwrap_or_default());
            continue;
        };
        // A blend gives a contested property to ours, so the favoured side takes that place.
        if favor == Some(Role::Theirs) {
            std::mem::swap(&mut versions.ours, &mut versions.theirs);
        }
        formats.push(match versions.winner_by(|a, b| a == b) {
            Some(winner) => Merged { value: versions[winner].clone(), is_contested: false },
            None => {
                let key = [versions.base, versions.ours, versions.theirs];
                let blended = blends.entry(key).or_insert_with(|| blend(versions));
                Merged { value: blended.value.clone(), is_contested: blended.is_contested && favor.is_none() }
            }
        });
    }
    write_spans::<M>(merged, formats);
    if favor.is_none() && history.lost_a_formatted_word() {
        report.unplaced.push(Unplaced::FormattedAndDeleted);
    }
}

/// What each side did with the characters of the base.
struct History<'a> {
    flows: &'a Three<Flow>,
    /// Of ours, and of theirs.
    descents: [Descent; 2],
    /// For each character of the base: whether it, or one typed in its place, was met in the result.
    survives: Vec<bool>,
}

impl<'a> History<'a> {
    fn new(flows: &'a Three<Flow>) -> Self {
        let descents = Side::BOTH.map(|side| Descent::new(&flows[side], &flows.base));
        History { flows, descents, survives: vec![false; flows.base.characters.len()] }
    }

    /// The format that a side gives to a character of the base, unless the side deleted it.
    fn format_in(&self, side: Side, in_base: usize) -> Option<&'a Format> {
        let in_side = (*self.descents[side as usize].from_base.get(in_base)?)?;
        Some(self.flows[side].format(in_side))
    }

    /// The three formats to merge for one character of the result. `in_sides` has its index in ours and in
    /// theirs. Returns `None` if it is in neither.
    fn formats_of(&mut self, in_sides: [Option<usize>; 2]) -> Option<Three<&'a Format>> {
        let origin = |side: Side, at: usize| self.descents[side as usize].origins[at];
        // A character that one side typed may have been mistaken for an old one of the other side. So a
        // side in which it is new comes first.
        let sources = Side::BOTH.into_iter().filter_map(|side| Some((side, in_sides[side as usize]?)));
        let (side, at) = sources.min_by_key(|&(side, at)| matches!(origin(side, at), Origin::Kept(_)))?;
        let (flows, other) = (self.flows, side.other());
        let own = flows[side].format(at);
        let (base, others) = match origin(side, at) {
            Origin::Kept(in_base) | Origin::Replacing(in_base) => {
                self.survives[in_base] = true;
                let base = flows.base.format(in_base);
                let also_typed = in_sides[other as usize].map(|at| flows[other].format(at));
                (base, self.format_in(other, in_base).or(also_typed).unwrap_or(base))
            }
            // Text that was inserted in the middle of a phrase shares what the other side did to the phrase.
            Origin::After(in_base)
                if self.format_in(other, in_base) == self.format_in(other, in_base + 1) =>
            {
                let base = flows.base.format(in_base);
                (base, self.format_in(other, in_base).unwrap_or(base))
            }
            Origin::After(_) | Origin::New => (own, own),
        };
        Some(match side {
            Side::Ours => Three { base, ours: own, theirs: others },
            Side::Theirs => Three { base, ours: others, theirs: own },
        })
    }

    /// Whether a side formatted a word that is not in the result. A word is judged by its first character.
    fn lost_a_formatted_word(&self) -> bool {
        let base = &self.flows.base;
        let is_reformatted = |at: usize| {
            Side::BOTH
                .into_iter()
                .any(|side| self.format_in(side, at).is_some_and(|format| format != base.format(at)))
        };
        let mut starts = tokens(base).into_iter().map(|token| token.start);
        starts.any(|at| !self.survives[at] && base.characters[at].is_alphanumeric() && is_reformatted(at))
    }
}
