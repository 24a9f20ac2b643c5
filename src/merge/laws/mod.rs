//! Tests the laws of `docs/merging.md` on seeded random merges. Set `XMLDELTA_LAW_CASES=100000` to run more
//! cases.

pub mod generate;
mod independent;
mod readings;

use std::collections::BTreeMap;

use generate::{Element, Generator, Node};

use super::{Markers, Options, Outcome, structural};
use crate::conflict::Pick;
use crate::conflict::element::resolve;
use crate::conflict::{element, git_markers};
use crate::diff::diff;
use crate::rules::{Rules, Version};
use crate::sides::{Role, Side, Three};
use crate::xml::{Content, Document};

/// The number of cases that an ordinary test run tries for each law. It is small so that the run stays quick;
/// `.ci/run` tries more.
const QUICK_CASES: u64 = 200;

pub fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("XMLDELTA_LAW_CASES").map_or(QUICK_CASES, |count| count.parse().unwrap())
}

/// A random base and two edited versions of it. Sometimes both sides share some edits, and sometimes a side
/// has a new layout.
pub fn random_case(seed: u64) -> Three<String> {
    let mut generator = Generator::new(seed);
    let (base, style) = (generator.document(), generator.style());
    let mut shared = base.clone();
    for _ in 0..generator.random.choice([0, 0, 0, 1, 1, 2]).unwrap() {
        generator.edit(&mut shared);
    }
    Three::from_fn(|role| {
        if role == Role::Base {
            return style.write(&base);
        }
        let mut side = shared.clone();
        for _ in 0..generator.random.usize(1..4) {
            generator.edit(&mut side);
        }
        if generator.random.u8(..6) == 0 { generator.style() } else { style }.write(&side)
    })
}

/// Merges a case by its structure. This skips the shortcut for equal inputs, and panics where the product
/// would fall back to a line merge.
fn merged(case: &Three<String>, options: &Options) -> (String, Outcome) {
    let outcome = structural::merge(
        case.clone().map(Content::from).each_ref(),
        options,
        structural::Advice::Given,
        super::finish::outcome,
    );
    let outcome = outcome.unwrap_or_else(|why| panic!("{why}\n{}", show(case)));
    (String::from_utf8(outcome.bytes.clone()).unwrap(), outcome)
}

pub fn show(case: &Three<String>) -> String {
    format!("--- base\n{}\n--- ours\n{}\n--- theirs\n{}\n--- result", case.base, case.ours, case.theirs)
}

fn version(text: &str) -> Version {
    let document = Document::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    Version::new(document, &Rules::default())
}

/// Checks a law on every case, and shows the shortest case that breaks it.
pub fn for_all_cases(holds: impl Fn(&Three<String>) -> Result<(), String>) {
    let cases = seeds().map(|seed| (seed, random_case(seed)));
    let broken: Vec<_> =
        cases.filter_map(|(seed, case)| Some((seed, holds(&case).err()?, show(&case)))).collect();
    if let Some((seed, why, case)) = broken.iter().min_by_key(|(.., case)| case.len()) {
        panic!("{} cases break this law; seed {seed}:\n{case}\n{why}", broken.len());
    }
}

pub fn require(condition: bool, evidence: impl FnOnce() -> String) -> Result<(), String> {
    if condition { Ok(()) } else { Err(evidence()) }
}

/// How often the text has each of the generator's words, which look like `w12x`.
fn word_counts(text: &str) -> BTreeMap<&str, usize> {
    let mut counts = BTreeMap::new();
    let words = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| word.starts_with('w') && word.ends_with('x'));
    for word in words {
        *counts.entry(word).or_default() += 1;
    }
    counts
}

/// Whether a generated document has two equal blocks.
pub fn has_twins(text: &str) -> bool {
    word_counts(text).values().any(|&count| count > 1)
}

#[test]
fn a_document_does_not_differ_from_itself() {
    for_all_cases(|case| {
        let (a, b) = (version(&case.ours), version(&case.ours));
        let delta = diff(&a, &b);
        require(delta.edits.is_empty() && delta.layout.is_empty(), || format!("{:?}", delta.edits))
    });
}

#[test]
fn a_delta_gives_its_version_byte_for_byte_in_both_directions() {
    for_all_cases(|case| {
        for (from, to) in [(&case.base, &case.ours), (&case.ours, &case.base), (&case.ours, &case.theirs)] {
            for (ours, theirs) in [(to, from), (from, to), (to, to)] {
                let case = Three { base: from, ours, theirs }.map(String::clone);
                let (text, outcome) = merged(&case, &Options::default());
                require(outcome.is_clean() && text == *to, || format!("{}\n{text}", show(&case)))?;
            }
        }
        Ok(())
    });
}

#[test]
fn bytes_that_neither_side_changed_do_not_change() {
    for_all_cases(|case| {
        let (base, (text, _)) = (version(&case.base), merged(case, &Options::default()));
        let sources =
            base.ids().skip(1).map(|id| base.source(id)).filter(|source| !word_counts(source).is_empty());
        // Only nodes that each version has exactly once are checked. Of two twins, each side may have changed
        // one.
        let untouched = sources.filter(|source| case.iter().all(|side| side.matches(source).count() == 1));
        for source in untouched {
            require(text.contains(source), || format!("{text}\nlost {source}"))?;
        }
        Ok(())
    });
}

#[test]
fn swapping_the_sides_changes_only_layout_and_the_order_of_inserts() {
    for_all_cases(|case| {
        let swapped = Three { base: &case.base, ours: &case.theirs, theirs: &case.ours }.map(String::clone);
        let [(a, first), (b, second)] = [case, &swapped].map(|case| merged(case, &Options::default()));
        let meaning = |text| version(text).unordered_hashes()[0];
        let same = first.is_clean() == second.is_clean() && (!first.is_clean() || meaning(&a) == meaning(&b));
        require(same, || format!("{a}\n--- swapped\n{b}"))
    });
}

#[test]
fn every_change_is_in_the_result_or_in_a_conflict_and_nothing_is_invented() {
    for_all_cases(|case| {
        let (text, outcome) = merged(case, &Options::default());
        let (before, after) = (case.each_ref().map(|side| word_counts(side)), word_counts(&text));
        for word in before.iter().flat_map(BTreeMap::keys).chain(after.keys()) {
            let counts = before.each_ref().map(|counts| counts.get(word).copied().unwrap_or(0));
            let count = after.get(word).copied().unwrap_or(0);
            let (least, most) = (counts.ours.min(counts.theirs), counts.ours.max(counts.theirs));
            let holds = match counts.base {
                0 => count >= 1 && most >= 1 && (!outcome.is_clean() || count <= counts.ours + counts.theirs),
                // The base's side of a conflict shows even what both sides deleted.
                _ if !outcome.is_clean() => count >= least.min(1),
                // A word that one side deleted is gone, unless the other side made more copies of it.
                base if least == 0 => count <= most.saturating_sub(base),
                1 => count >= 1,
                // Of several copies, the sides may have removed different ones.
                base => count + base >= counts.ours.min(base) + counts.theirs.min(base),
            };
            require(holds, || format!("{text}\n{word} occurs {count} times"))?;
        }
        Ok(())
    });
}

#[test]
fn results_are_well_formed_and_conflicts_stay_narrow() {
    for_all_cases(|case| {
        let (text, outcome) = merged(case, &Options::default());
        let conflicts = element::find(&version(&text)).len();
        require(conflicts == outcome.conflicts.len() && !text.contains("kind=\"document\""), || text.clone())
    });
}

#[test]
fn resolving_conflicts_one_group_at_a_time_equals_favouring_that_side() {
    for_all_cases(|case| {
        for role in Role::ALL {
            let mut text = merged(case, &Options::default()).0;
            loop {
                let current = version(&text);
                let mut all: Vec<_> = element::find(&current)
                    .into_iter()
                    .map(|id| element::read(&current, id).unwrap())
                    .collect();
                let Some(last) = all.last().cloned() else { break };
                all.retain(|other| {
                    other.node == last.node || (last.group.is_some() && other.group == last.group)
                });
                text = resolve(&current, &Vec::from_iter(all.iter().map(|one| (one, Pick::One(role)))))
                    .map_err(|error| format!("{text}\n{error}"))?;
            }
            let favoured = merged(case, &Options { favor: Some(role), ..Options::default() }).0;
            require(text == favoured, || format!("{text}\n--- favouring {role:?}\n{favoured}"))?;
        }
        Ok(())
    });
}

#[test]
fn no_side_of_the_conflicts_lacks_a_word_that_every_version_has_once() {
    for_all_cases(|case| {
        let before = case.each_ref().map(|side| word_counts(side));
        for role in [Role::Ours, Role::Theirs] {
            let text = merged(case, &Options { favor: Some(role), ..Options::default() }).0;
            let after = word_counts(&text);
            for word in
                before.base.keys().filter(|&word| before.iter().all(|counts| counts.get(word) == Some(&1)))
            {
                require(after.contains_key(word), || format!("{text}\nfavouring {role:?} loses {word}"))?;
            }
        }
        Ok(())
    });
}

#[test]
fn a_file_that_both_added_resolves_to_ours_exactly_and_to_theirs_in_meaning() {
    for_all_cases(|case| {
        let added = Three { base: String::new(), ..case.clone() };
        let [ours, theirs] = [Role::Ours, Role::Theirs]
            .map(|role| merged(&added, &Options { favor: Some(role), ..Options::default() }).0);
        let meaning = |text| version(text).hash(crate::xml::NodeId::DOCUMENT);
        let same = meaning(&ours) == meaning(&case.ours) && meaning(&theirs) == meaning(&case.theirs);
        require(same && ours == case.ours, || format!("{ours}\n--- favouring theirs\n{theirs}"))
    });
}

#[test]
fn either_side_of_each_block_of_git_markers_leaves_the_file_well_formed() {
    for_all_cases(|case| {
        let text = merged(case, &Options { markers: Markers::Git, ..Options::default() }).0;
        let blocks = git_markers::find(&text);
        for block in &blocks {
            let one = git_markers::resolve(&text, &[(block, Pick::One(Role::Theirs))]).unwrap();
            let all = git_markers::resolve(
                &one,
                &git_markers::find(&one)
                    .iter()
                    .map(|block| (block, Pick::One(Role::Ours)))
                    .collect::<Vec<_>>(),
            )
            .unwrap();
            Document::read(all.as_bytes()).map_err(|error| format!("{text}\n{error}"))?;
        }
        Ok(())
    });
}

#[test]
fn the_same_input_gives_the_same_bytes_on_any_thread() {
    for_all_cases(|case| {
        let run = || merged(case, &Options::default()).0;
        let (here, there) = crate::parallel::both(usize::MAX, run, run);
        require(here == there, || here.clone())
    });
}

/// A part of a document that only `editor` changes.
struct Section {
    editor: Side,
    before: Element,
    after: Element,
}

/// Each side edits its own sections, so the right result is known: both sets of edits.
#[test]
fn independent_edits_never_merge_wrongly_and_rarely_conflict() {
    let mut conflicts = 0;
    for seed in seeds() {
        let mut generator = Generator::new(seed);
        let style = generator.style();
        let section = |index: usize| {
            let before = Element {
                name: "part".into(),
                attributes: vec![("id".into(), format!("part{index}"))],
                ..generator.document()
            };
            let mut after = before.clone();
            for _ in 0..generator.random.usize(..4) {
                generator.edit(&mut after);
            }
            let editor = if generator.random.bool() { Side::Ours } else { Side::Theirs };
            Section { editor, before, after }
        };
        let sections: Vec<Section> = (0..4).map(section).collect();
        let write = |editors: &[Side]| {
            let children = sections.iter().map(|Section { editor, before, after }| {
                Node::Element(if editors.contains(editor) { after } else { before }.clone())
            });
            style.write(&Element { name: "doc".into(), children: children.collect(), ..Element::default() })
        };
        let case = Three { base: write(&[]), ours: write(&[Side::Ours]), theirs: write(&[Side::Theirs]) };
        let (text, outcome) = merged(&case, &Options::default());
        assert!(!outcome.is_clean() || text == write(&Side::BOTH), "seed {seed}\n{}\n{text}", show(&case));
        conflicts += u64::from(!outcome.is_clean());
    }
    assert!(conflicts * 100 <= seeds().end, "{conflicts} conflicts");
}

#[test]
fn both_versions_can_be_recovered_from_an_annotated_diff() {
    use crate::view::annotated;
    for_all_cases(|case| {
        let (old, new) = (version(&case.base), version(&case.ours));
        let text = annotated::write(&diff(&old, &new));
        let marked = Document::read(text.as_bytes()).map_err(|error| format!("{text}\n{error}"))?;
        let [before, after] = [true, false].map(|old| annotated::recover::version(&marked, old));
        let meaning = |version: &Version| version.canonical(version.content(crate::xml::NodeId::DOCUMENT));
        require(after == case.ours && meaning(&version(&before)) == meaning(&old), || {
            format!("{text}\n--- old\n{before}")
        })
    });
}
