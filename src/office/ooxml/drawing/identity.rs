//! Finds the same shape, or the same slide, in the three versions.
//!
//! An id is a good key only as far as the content bears it out. PowerPoint keeps ids, but gives that of a
//! deleted thing to a new one. LibreOffice numbers everything by position at each save.

use std::hash::Hash;

use crate::hash::{self, Map, Set};
use crate::office::counterparts::{Clues, pair_by_clues};
use crate::rules::Features;
use crate::sides::{Side, Three};

/// Two things that nothing else pairs are one if their words are alike by this percentage.
const ALIKE_PERCENT: u32 = 50;
/// Comparing words takes time for each pair of things. With more unpaired pairs than this, it is left out.
const MAX_COMPARISONS: usize = 250_000;

/// What is known of one thing in one version. All hashes but `kind` are `None` where the thing lacks that trait.
pub struct Portrait {
    pub id: Option<u32>,
    /// Only things of one kind are paired.
    pub kind: u64,
    /// A random number that PowerPoint gives to a thing when it is made.
    pub creation: Option<u64>,
    /// All that can be compared. It tells apart things with one `content`, such as slides that differ only in a colour.
    pub details: Option<u64>,
    pub content: Option<u64>,
    /// What must agree as well as the id, such as a shape's name.
    pub label: Option<u64>,
    /// Things that both sides added are one if they agree in this, as two titles of one slide do.
    pub role: Option<u64>,
    /// Parts of the content that identify the thing, the most telling first.
    pub strong_hints: Clues,
    /// Those that are only asked when the words tell nothing.
    pub weak_hints: Clues,
    pub words: Features,
}

/// For each thing of each version, a number that its counterparts have too. The base is numbered in order.
pub fn numbers(portraits: &Three<Vec<Portrait>>) -> Three<Vec<usize>> {
    let [mut ours, mut theirs] = Side::BOTH.map(|side| partners_in_base(&portraits.base, &portraits[side]));
    let mut fresh = portraits.base.len()..;
    let twins = twins(portraits, &ours, &theirs);
    for number in ours.iter_mut().filter(|number| number.is_none()) {
        *number = fresh.next();
    }
    for (number, twin) in theirs.iter_mut().zip(twins).filter(|(number, _)| number.is_none()) {
        *number = twin.map_or_else(|| fresh.next(), |twin| ours[twin]);
    }
    let [ours, theirs] = [ours, theirs].map(|numbers| numbers.into_iter().flatten().collect());
    Three { base: (0..portraits.base.len()).collect(), ours, theirs }
}

/// For each thing that theirs added, the same thing if ours added it too.
fn twins(
    portraits: &Three<Vec<Portrait>>,
    ours: &[Option<usize>],
    theirs: &[Option<usize>],
) -> Vec<Option<usize>> {
    // Some programs give a copy the creation id of its original. Two copies of one thing are not twins for that.
    let old: Set<u64> = portraits.base.iter().filter_map(|thing| thing.creation).collect();
    let clues_of = |things: &[Portrait], partners: &[Option<usize>]| -> Vec<Clues> {
        let clues = |(thing, partner): (&Portrait, &Option<usize>)| match partner {
            Some(_) => Clues::new(),
            None => thing.clues([thing.creation.filter(|own| !old.contains(own)), thing.content, thing.role]),
        };
        things.iter().zip(partners).map(clues).collect()
    };
    let mut twins = vec![None; theirs.len()];
    pair_by_clues(&clues_of(&portraits.ours, ours), &clues_of(&portraits.theirs, theirs), &mut twins);
    twins
}

impl Portrait {
    fn clues(&self, traits: impl IntoIterator<Item = Option<u64>>) -> Clues {
        traits.into_iter().map(|own| Some(hash::of((self.kind, own?)))).collect()
    }

    fn with_id(&self, own: Option<u64>) -> Option<u64> {
        Some(hash::of((self.id?, own?)))
    }

    fn is_made_apart_from(&self, other: &Portrait) -> bool {
        self.creation.zip(other.creation).is_some_and(|(own, other)| own != other)
    }
}

struct Pairing<'a> {
    old: &'a [Portrait],
    new: &'a [Portrait],
    /// For each new thing, the index of the old one.
    partners: Vec<Option<usize>>,
}

fn partners_in_base(old: &[Portrait], new: &[Portrait]) -> Vec<Option<usize>> {
    let mut pairing = Pairing { old, new, partners: vec![None; new.len()] };
    let has_chosen_ids = !are_counted(new);
    pairing.by(|own| {
        let content_and_id = own.with_id(own.content).filter(|_| has_chosen_ids);
        own.clues([own.with_id(own.creation), own.creation, content_and_id, own.details, own.content])
    });
    let by_id = |own: &Portrait| own.clues([own.with_id(own.label)]);
    if pairing.are_ids_kept() {
        pairing.unless_made_apart(|pairing| pairing.by(by_id));
    }
    pairing.unless_made_apart(|pairing| {
        pairing.by(|own| own.clues(own.strong_hints.clone()));
        pairing.by_words();
        pairing.by(|own| own.clues(own.weak_hints.clone()));
        pairing.by_place();
    });
    pairing.partners
}

impl Pairing<'_> {
    fn by(&mut self, clues: impl Fn(&Portrait) -> Clues) {
        let [old, new] = [self.old, self.new].map(|things| things.iter().map(&clues).collect::<Vec<_>>());
        pair_by_clues(&old, &new, &mut self.partners);
    }

    /// Keeps only those of the step's pairs that their creation ids do not contradict.
    fn unless_made_apart(&mut self, step: impl FnOnce(&mut Self)) {
        let before = self.partners.clone();
        step(self);
        for ((partner, before), new) in self.partners.iter_mut().zip(before).zip(self.new) {
            if partner.is_some_and(|old| self.old[old].is_made_apart_from(new)) {
                *partner = before;
            }
        }
    }

    /// The ids of a side that changed most of them say nothing.
    fn are_ids_kept(&self) -> bool {
        let pairs =
            || self.new.iter().zip(&self.partners).filter_map(|(new, old)| Some((new, &self.old[(*old)?])));
        let changed = pairs().filter(|(new, old)| new.id != old.id).count();
        !are_counted(self.new) && 2 * changed <= pairs().count()
    }

    /// The indexes of the old things that have no partner, and of the new ones.
    fn unpaired(&self) -> (Vec<usize>, Vec<usize>) {
        let taken: Set<usize> = self.partners.iter().flatten().copied().collect();
        let old = (0..self.old.len()).filter(|old| !taken.contains(old)).collect();
        (old, (0..self.new.len()).filter(|&new| self.partners[new].is_none()).collect())
    }

    /// Pairs two things if each is more like the other than like any third.
    fn by_words(&mut self) {
        let (old, new) = self.unpaired();
        if old.len().saturating_mul(new.len()) > MAX_COMPARISONS {
            return;
        }
        let likeness = |old: usize, new: usize| {
            let (old, new) = (&self.old[old], &self.new[new]);
            if old.kind == new.kind && old.words.len() > 0 { old.words.likeness(&new.words) } else { 0 }
        };
        let favourites: Map<usize, Option<usize>> =
            old.iter().map(|&old| (old, clear_best(&new, |new| likeness(old, new)))).collect();
        for &own in &new {
            let best = clear_best(&old, |old| likeness(old, own));
            self.partners[own] = best.filter(|best| favourites.get(best) == Some(&Some(own)));
        }
    }

    /// Pairs what is left by the nearest paired thing before it. Such a pair may be a thing and its replacement.
    fn by_place(&mut self) {
        let taken: Set<usize> = self.partners.iter().flatten().copied().collect();
        let places = |things: &[Portrait], anchor_at: &dyn Fn(usize) -> Option<usize>| -> Vec<Clues> {
            let mut anchor = None;
            let place = |(index, thing): (usize, &Portrait)| {
                anchor = anchor_at(index).or(anchor);
                thing.clues([Some(hash::of(anchor))])
            };
            things.iter().enumerate().map(place).collect()
        };
        if !self.are_ids_kept() {
            let old = places(self.old, &|index| taken.get(&index).copied());
            let new = places(self.new, &|index| self.partners[index]);
            pair_by_clues(&old, &new, &mut self.partners);
        }
    }
}

/// Ids that just count the things say nothing about which is which.
fn are_counted(things: &[Portrait]) -> bool {
    things.windows(2).all(|pair| pair[0].id.and_then(|id| id.checked_add(1)) == pair[1].id)
}

fn clear_best(candidates: &[usize], likeness: impl Fn(usize) -> u32) -> Option<usize> {
    let scores: Vec<u32> = candidates.iter().map(|&candidate| likeness(candidate)).collect();
    let top = scores.iter().copied().max().filter(|&top| top >= ALIKE_PERCENT)?;
    let mut best = candidates.iter().zip(&scores).filter(|&(_, &score)| score == top);
    best.next().filter(|_| best.next().is_none()).map(|(&candidate, _)| candidate)
}

/// A thing of one version: what its counterparts have too, and its own id.
pub struct Numbered<K> {
    pub key: K,
    pub id: Option<u32>,
}

/// For each key, an id that no other has. A thing keeps our id, or else its own if that is free.
///
/// `reserved` are ids that other elements have, and `lowest` is the first that may be dealt out.
pub fn deal_ids<K: Clone + Eq + Hash>(
    things: &Three<Vec<Numbered<K>>>,
    reserved: impl IntoIterator<Item = u32>,
    lowest: u32,
) -> Map<K, u32> {
    let mut taken: Set<u32> = reserved.into_iter().collect();
    let mut ids = Map::default();
    let all = || things.ours.iter().chain(&things.theirs).chain(&things.base);
    for Numbered { key, id } in all() {
        if let Some(id) = id.filter(|id| !ids.contains_key(key) && taken.insert(*id)) {
            ids.insert(key.clone(), id);
        }
    }
    let mut free = (lowest..=u32::MAX).filter(|id| !taken.contains(id));
    for Numbered { key, .. } in all() {
        ids.entry(key.clone()).or_insert_with(|| free.next().unwrap_or(lowest));
    }
    ids
}

/// The things with their [`numbers`] as keys.
pub fn numbered(portraits: &Three<Vec<Portrait>>) -> Three<Vec<Numbered<usize>>> {
    numbers(portraits).zip(portraits.each_ref()).map(|(numbers, things)| {
        numbers.into_iter().zip(things).map(|(key, thing)| Numbered { key, id: thing.id }).collect()
    })
}
