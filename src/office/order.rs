//! Merges the order of things that have an identity, such as slides or the shapes on one.
//!
//! A thing that neither side added or moved is a *landmark*. Each other thing goes after the landmark that it
//! follows in the side that put it there:
//!
//! ```text
//! base    a b c d
//! ours    b c d a      moved a
//! theirs  a x b c d    added x, which stays at the start
//! result  x b c d a
//! ```

use std::hash::Hash;

use crate::hash::{Map, Set};
use crate::sequence;
use crate::sides::{Role, Side, Three};

pub enum MergedOrder<K> {
    Agreed(Vec<K>),
    /// The sides' moves contradict each other. Each list has all the things, in the order that its version wants.
    Contested(Three<Vec<K>>),
}

/// Orders all the things of the three lists for which `stays` returns true. No list may have a thing twice.
pub fn merge<K: Copy + Eq + Hash>(lists: Three<&[K]>, stays: impl Fn(K) -> bool) -> MergedOrder<K> {
    let positions = lists.map(positions_in);
    let orders = Orders { lists, positions, stays: &stays };
    let [ours, theirs] = Side::BOTH.map(|leader| orders.arranged(&[leader, leader.other()]));
    if ours == theirs && orders.is_respected_by(&ours) {
        return MergedOrder::Agreed(ours);
    }
    MergedOrder::Contested(Three {
        base: orders.arranged(&[]),
        ours: orders.arranged(&[Side::Ours]),
        theirs: orders.arranged(&[Side::Theirs]),
    })
}

fn positions_in<K: Copy + Eq + Hash>(list: &[K]) -> Map<K, usize> {
    list.iter().enumerate().map(|(position, &thing)| (thing, position)).collect()
}

struct Orders<'a, K> {
    lists: Three<&'a [K]>,
    positions: Three<Map<K, usize>>,
    stays: &'a dyn Fn(K) -> bool,
}

impl<K: Copy + Eq + Hash> Orders<'_, K> {
    /// The fewest things that the side must have moved.
    fn moved_by(&self, side: Side) -> Set<K> {
        let old =
            self.lists[side].iter().filter_map(|thing| Some((*thing, *self.positions.base.get(thing)?)));
        let old: Vec<(K, usize)> = old.filter(|&(thing, _)| (self.stays)(thing)).collect();
        let in_order: Set<K> = sequence::longest_rising(&old).into_iter().map(|(thing, _)| thing).collect();
        old.into_iter().map(|(thing, _)| thing).filter(|thing| !in_order.contains(thing)).collect()
    }

    /// The order with the additions of both sides, and the moves of the `movers`. The first of these decides
    /// where both placed one thing.
    fn arranged(&self, movers: &[Side]) -> Vec<K> {
        let moved =
            Side::BOTH.map(|side| if movers.contains(&side) { self.moved_by(side) } else { Set::default() });
        let is_moved = |thing: &K| moved.iter().any(|moved| moved.contains(thing));
        let mut gaps: Map<Option<K>, [Vec<K>; 2]> = Map::default();
        let mut gap_of: Map<K, Option<K>> = Map::default();
        let leader = movers.first().copied().unwrap_or(Side::Ours);
        for side in [leader, leader.other()] {
            let mut landmark = None;
            for &thing in self.lists[side] {
                if moved[side as usize].contains(&thing) || !self.positions.base.contains_key(&thing) {
                    if *gap_of.entry(thing).or_insert(landmark) == landmark {
                        gaps.entry(landmark).or_default()[side as usize].push(thing);
                    }
                } else if !is_moved(&thing) && (self.stays)(thing) {
                    landmark = Some(thing);
                }
            }
        }
        let mut order = Vec::new();
        let landmarks = self.lists.base.iter().filter(|thing| !is_moved(thing)).map(|&thing| Some(thing));
        for landmark in [None].into_iter().chain(landmarks) {
            order.extend(landmark);
            order.extend(gaps.remove(&landmark).into_iter().flat_map(|placed| joined(&placed, leader)));
        }
        order.retain(|&thing| (self.stays)(thing));
        order
    }

    /// Whether the order keeps each two neighbours of a side as they are, unless the other side alone swapped them.
    fn is_respected_by(&self, order: &[K]) -> bool {
        let merged = positions_in(order);
        let precedes = |positions: &Map<K, usize>, pair: &[K]| {
            Some(positions.get(pair.first()?)? < positions.get(pair.last()?)?)
        };
        Side::BOTH.into_iter().all(|side| {
            let is_everywhere =
                |thing: &K| self.positions.iter().all(|positions| positions.contains_key(thing));
            let shared: Vec<K> = self.lists[side].iter().copied().filter(is_everywhere).collect();
            shared.windows(2).all(|pair| {
                let is_swapped_by_other = precedes(&self.positions[Role::Base], pair) == Some(true)
                    && precedes(&self.positions[side.other()], pair) == Some(false);
                is_swapped_by_other || precedes(&merged, pair) != Some(false)
            })
        })
    }
}

/// What the two sides put into one gap: ours and then theirs, before each thing that both put there.
fn joined<K: Copy + Eq + Hash>(placed: &[Vec<K>; 2], leader: Side) -> Vec<K> {
    let sets = placed.each_ref().map(|things| things.iter().copied().collect::<Set<K>>());
    let is_shared = |thing: &K| sets.iter().all(|set| set.contains(thing));
    let mut shared = placed[leader as usize].iter().copied().filter(is_shared);
    let [ours, theirs] = placed.each_ref().map(|things| things.split(is_shared));
    let mut all = Vec::new();
    for (ours, theirs) in ours.zip(theirs) {
        all.extend(ours.iter().chain(theirs).copied().chain(shared.next()));
    }
    all
}
