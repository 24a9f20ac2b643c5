//! Compares the merge with a model that tries every minimal reading of a short list with repeated items.
//!
//! A list is written as letters, and a capital is a marked item: `abA` stands for `<a/><b/><a v="1"/>`. The
//! model shares no code with the diff.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::{merged, seeds};
use crate::merge::Options;
use crate::sides::Three;

/// One way to explain what a side did to the base.
#[derive(Clone)]
struct Reading {
    /// For each old item, its new form, or `None` if it was deleted.
    fates: Vec<Option<char>>,
    /// For each gap of the base, the items that were inserted there.
    gaps: Vec<String>,
}

/// All readings with the fewest inserts and deletes. An item may be kept as it is, or marked.
fn minimal_readings(base: &[char], side: &[char]) -> Vec<Reading> {
    fn extend(base: &[char], side: &[char], so_far: Reading, all: &mut Vec<Reading>) {
        let done = so_far.fates.len();
        let with_fate =
            |fate| Reading { fates: [&so_far.fates[..], &[fate]].concat(), gaps: so_far.gaps.clone() };
        match (base.get(done), side.split_first()) {
            (None, None) => all.push(so_far),
            (old, new) => {
                if let Some((&item, rest)) = new {
                    if old == Some(&item.to_ascii_lowercase()) {
                        extend(base, rest, with_fate(Some(item)), all);
                    }
                    let mut inserted = so_far.clone();
                    inserted.gaps[done].push(item);
                    extend(base, rest, inserted, all);
                }
                // An insert next to a delete is written after it, so that no reading is found twice.
                if old.is_some() && so_far.gaps[done].is_empty() {
                    extend(base, side, with_fate(None), all);
                }
            }
        }
    }
    let mut all = Vec::new();
    extend(base, side, Reading { fates: Vec::new(), gaps: vec![String::new(); base.len() + 1] }, &mut all);
    let cost = |reading: &Reading| {
        let kept = reading.fates.iter().flatten();
        (usize::MAX - kept.clone().count(), kept.filter(|item| item.is_ascii_uppercase()).count())
    };
    let least = all.iter().map(cost).min().unwrap();
    all.retain(|reading| cost(reading) == least);
    all
}

/// How many edits the two readings share, and their merge. The merge is `None` if one side deleted an item
/// that the other marked.
fn merge_readings(ours: &Reading, theirs: &Reading) -> (usize, Option<String>) {
    let (mut shared, mut result, mut clashes) = (0, String::new(), false);
    for index in 0..ours.gaps.len() {
        let (a, b) = (&ours.gaps[index], &theirs.gaps[index]);
        result += a;
        if a == b {
            shared += a.len();
        } else {
            result += b;
        }
        match ours.fates.get(index).zip(theirs.fates.get(index)) {
            None => {}
            Some((None, None)) => shared += 1,
            Some((Some(item), None) | (None, Some(item))) => clashes |= item.is_ascii_uppercase(),
            Some((&Some(a), &Some(b))) => {
                shared += usize::from(a == b && a.is_ascii_uppercase());
                result.push(a.min(b));
            }
        }
    }
    (shared, (!clashes).then_some(result))
}

/// The results of the pairs of readings that share the most edits.
fn best_results(lists: &Three<Vec<char>>) -> BTreeSet<Option<String>> {
    let (ours, theirs) =
        (minimal_readings(&lists.base, &lists.ours), minimal_readings(&lists.base, &lists.theirs));
    let merges: Vec<_> = ours.iter().flat_map(|a| theirs.iter().map(move |b| merge_readings(a, b))).collect();
    let most = merges.iter().map(|merge| merge.0).max().unwrap();
    merges.into_iter().filter(|merge| merge.0 == most).map(|merge| merge.1).collect()
}

/// Inserts some items if `inserts` is set, and otherwise deletes and marks some. Doing both could amount to a
/// move or to a changed copy, which the model does not know.
fn edited(base: &[char], inserts: bool, random: &mut Rng) -> Vec<char> {
    let mut list = base.to_vec();
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..list.len().max(1));
        match (random.u8(..3), list.get_mut(at)) {
            _ if inserts => list.insert(random.usize(..=list.len()), random.char('a'..='d')),
            (0, Some(item)) => item.make_ascii_uppercase(),
            (_, Some(_)) => {
                list.remove(at);
            }
            _ => {}
        }
    }
    list
}

fn counted(mut counts: BTreeMap<char, usize>, item: char) -> BTreeMap<char, usize> {
    *counts.entry(item).or_default() += 1;
    counts
}

fn as_xml(list: impl IntoIterator<Item = char>) -> String {
    let element = |item: char| {
        format!(
            "<{}{}/>\n",
            item.to_ascii_lowercase(),
            if item.is_ascii_uppercase() { " v=\"1\"" } else { "" }
        )
    };
    format!("<list>\n{}</list>\n", list.into_iter().map(element).collect::<String>())
}

#[test]
fn a_clean_merge_of_a_list_with_repeats_is_what_all_its_best_readings_give() {
    let (mut wrong, mut doubtful, mut sure, mut needless) = (Vec::new(), 0, 0, 0);
    for seed in seeds() {
        let random = &mut Rng::with_seed(seed);
        let base: Vec<char> = (0..random.usize(2..7)).map(|_| random.char('a'..='c')).collect();
        // Only one side inserts, since the order of both sides' inserts in one gap is free.
        let inserter = random.u8(..4);
        let (ours, theirs) = (edited(&base, inserter == 0, random), edited(&base, inserter == 1, random));
        let lists = Three { base, ours, theirs };
        let best = best_results(&lists);
        let only = best.first().filter(|_| best.len() == 1).and_then(Option::as_ref);
        let (text, outcome) =
            merged(&lists.each_ref().map(|list| as_xml(list.iter().copied())), &Options::default());
        doubtful += usize::from(best.len() > 1);
        sure += usize::from(only.is_some());
        needless += usize::from(only.is_some() && !outcome.is_clean());
        // Between deleted neighbours an insert has no sure place. So if a side inserts, the best results need
        // only have the same items, in any order.
        let items =
            |result: &Option<String>| result.as_ref().map(|list| list.chars().fold(BTreeMap::new(), counted));
        let agree =
            only.is_some() || (inserter < 2 && best.iter().map(items).collect::<BTreeSet<_>>().len() == 1);
        if outcome.is_clean() && !(agree && best.iter().flatten().any(|list| as_xml(list.chars()) == text)) {
            let shown = lists.map(String::from_iter);
            wrong.push(format!("{shown:?} gave {}, not {best:?}", text.replace('\n', "")));
        }
    }
    println!("{doubtful} doubtful merges, {} wrong; {needless} of {sure} sure ones conflict", wrong.len());
    wrong.sort_by_key(String::len);
    assert!(wrong.is_empty(), "{}", wrong[..wrong.len().min(20)].join("\n"));
    assert!(doubtful * 20 > sure, "the lists are too easy: only {doubtful} merges are doubtful");
    assert!(needless * 5 < sure, "{needless} of {sure} sure merges conflict");
}
