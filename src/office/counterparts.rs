//! Finds the same element in the three versions by what it says, where no name or id can be trusted.
//!
//! A save numbers shapes, notes and lists anew, so `id1` in ours may be `id3` in theirs. Each element is
//! therefore described by *clues*, the most telling first: for a shape its text and position, then its text
//! alone, then its position alone. Elements that share a clue are counterparts, and get one number.

use super::tree::Element;
use crate::hash::{Map, Set};
use crate::sides::{Role, Three};

/// Hashes that describe one element, the most telling first. `None` stands for a clue that this element
/// lacks, such as the text of a shape without text.
pub type Clues = Vec<Option<u64>>;

/// Which elements to look for, and how to describe them.
pub struct Search {
    pub is_wanted: fn(&Element) -> bool,
    /// Whether an element, such as a paragraph or a slide, is the setting of the wanted elements in it.
    pub is_setting: fn(&Element) -> bool,
    pub hash_of_setting: fn(&Element) -> u64,
    /// Gets the element, and the hash of its nearest setting.
    pub clues: fn(&Element, u64) -> Clues,
}

pub struct Counterparts {
    is_wanted: fn(&Element) -> bool,
    /// For each wanted element of a version, in document order, the number that its counterparts have too.
    numbers: Three<Vec<usize>>,
}

/// The hash of a setting is worked out only if a wanted element is found in it, and then only once.
struct Setting<'a> {
    element: Option<&'a Element>,
    hash: Option<u64>,
}

impl Search {
    pub fn in_versions(&self, trees: &Three<Element>) -> Counterparts {
        let clues = trees.each_ref().map(|tree| {
            let mut found = Vec::new();
            self.collect(tree, &mut Setting { element: None, hash: None }, &mut found);
            found
        });
        Counterparts { is_wanted: self.is_wanted, numbers: numbers_for(&clues) }
    }

    fn collect(&self, element: &Element, setting: &mut Setting, found: &mut Vec<Clues>) {
        if (self.is_wanted)(element) {
            let hash = *setting.hash.get_or_insert_with(|| setting.element.map_or(0, self.hash_of_setting));
            found.push((self.clues)(element, hash));
        }
        if (self.is_setting)(element) {
            let mut own = Setting { element: Some(element), hash: None };
            for child in element.elements() {
                self.collect(child, &mut own, found);
            }
        } else {
            for child in element.elements() {
                self.collect(child, setting, found);
            }
        }
    }
}

impl Counterparts {
    /// The wanted elements of one version, each with its number.
    pub fn each<'a>(&'a self, role: Role, tree: &'a Element) -> impl Iterator<Item = (usize, &'a Element)> {
        self.numbers[role].iter().copied().zip(tree.all().filter(|element| (self.is_wanted)(element)))
    }

    /// Like [`Counterparts::each`], for editing. `edit` must not add or remove wanted elements.
    pub fn edit(&self, role: Role, tree: &mut Element, mut edit: impl FnMut(usize, &mut Element)) {
        if self.numbers[role].is_empty() {
            return;
        }
        let mut numbers = self.numbers[role].iter();
        tree.walk(&mut |element| {
            if (self.is_wanted)(element)
                && let Some(&number) = numbers.next()
            {
                edit(number, element);
            }
        });
    }

    /// For each number, what `read` gives for the element that has this number in each version.
    pub fn values<T>(
        &self,
        trees: &Three<Element>,
        read: impl Fn(&Element) -> T,
    ) -> Map<usize, Three<Option<T>>> {
        let mut values: Map<usize, Three<Option<T>>> = Map::default();
        for role in Role::ALL {
            for (number, element) in self.each(role, &trees[role]) {
                values.entry(number).or_insert_with(|| Three::from_fn(|_| None))[role] = Some(read(element));
            }
        }
        values
    }
}

/// The elements of the base are numbered in their order. New elements get the numbers after these. Two new
/// elements are counterparts only by their first clue, as when both sides made the same change.
pub fn numbers_for(clues: &Three<Vec<Clues>>) -> Three<Vec<usize>> {
    let [mut ours, mut theirs] = [&clues.ours, &clues.theirs].map(|side| {
        let mut partners = vec![None; side.len()];
        pair_by_clues(&clues.base, side, &mut partners);
        partners
    });
    let new_in_ours = by_clue(&clues.ours, 0, |index| ours[index].is_none());
    let twins = pairs(&new_in_ours, by_clue(&clues.theirs, 0, |index| theirs[index].is_none()));
    let mut fresh = clues.base.len()..;
    for (in_ours, in_theirs) in twins {
        ours[in_ours] = fresh.next();
        theirs[in_theirs] = ours[in_ours];
    }
    let mut complete = |numbers: Vec<Option<usize>>| {
        numbers.into_iter().filter_map(|n| n.or_else(|| fresh.next())).collect()
    };
    Three { base: (0..clues.base.len()).collect(), ours: complete(ours), theirs: complete(theirs) }
}

/// `partners` has, for each new element, the index of its old one. This adds the pairs that the clues give.
pub fn pair_by_clues(old: &[Clues], new: &[Clues], partners: &mut [Option<usize>]) {
    let mut taken: Set<usize> = partners.iter().flatten().copied().collect();
    for level in 0..new.iter().map(Vec::len).max().unwrap_or(0) {
        let free = by_clue(old, level, |index| !taken.contains(&index));
        for (in_old, in_new) in pairs(&free, by_clue(new, level, |index| partners[index].is_none())) {
            partners[in_new] = Some(in_old);
            taken.insert(in_old);
        }
    }
}

/// The indexes of the free elements, by their clue at this level.
fn by_clue(clues: &[Clues], level: usize, is_free: impl Fn(usize) -> bool) -> Map<u64, Vec<usize>> {
    let mut groups: Map<u64, Vec<usize>> = Map::default();
    for (index, own) in clues.iter().enumerate().filter(|&(index, _)| is_free(index)) {
        if let Some(Some(clue)) = own.get(level) {
            groups.entry(*clue).or_default().push(index);
        }
    }
    groups
}

/// Elements with one clue are paired in their order, but only if both versions have equally many of them.
fn pairs(old: &Map<u64, Vec<usize>>, new: Map<u64, Vec<usize>>) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for (clue, in_new) in new {
        if let Some(in_old) = old.get(&clue).filter(|in_old| in_old.len() == in_new.len()) {
            pairs.extend(in_old.iter().copied().zip(in_new));
        }
    }
    pairs.sort_unstable();
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(base: &[[u64; 2]], ours: &[[u64; 2]], theirs: &[[u64; 2]]) -> Three<Vec<usize>> {
        let clues = |version: &[[u64; 2]]| version.iter().map(|own| own.map(Some).to_vec()).collect();
        numbers_for(&Three { base, ours, theirs }.map(clues))
    }

    #[test]
    fn a_weaker_clue_pairs_what_the_stronger_one_left() {
        let found = numbers(&[[1, 10], [2, 20]], &[[3, 30], [2, 20], [4, 10]], &[[1, 10], [3, 30], [5, 30]]);
        assert_eq!((found.ours, found.theirs), (vec![2, 1, 0], vec![0, 2, 3]));
    }

    #[test]
    fn twins_of_which_one_is_gone_are_not_guessed() {
        assert_eq!(numbers(&[[1, 1], [1, 1]], &[[1, 1]], &[[1, 1], [1, 1]]).ours, [2]);
    }
}
