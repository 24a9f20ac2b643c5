//! Tests the laws of `docs/deltas.md` on seeded random documents. Every delta is written and read again first.

use super::algebra::{compose, invert, rebase, split};
use super::source::Source;
use super::{Applied, Both, Patch, Placement, Placing, Settings, State, apply, format, record};
use crate::merge::laws::{for_all_cases, has_twins, require};
use crate::merge::{Options, merge};
use crate::rules::{Rules, Version};
use crate::xml::{Content, Document};

fn content(text: &str) -> Content {
    text.as_bytes().into()
}

fn stored(patch: &Patch) -> Patch {
    let text = format::write(patch);
    format::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn delta(old: &str, new: &str) -> Patch {
    stored(&record(Both { old, new }.map(content).each_ref(), &Settings::default()).unwrap())
}

fn patched(text: &str, patch: &Patch) -> (String, Applied) {
    let applied = apply(&content(text), patch, Placing::default(), &Options::default());
    let applied = applied.unwrap_or_else(|error| panic!("{error}\n{text}\n{}", format::write(patch)));
    (String::from_utf8(applied.outcome.bytes.clone()).unwrap(), applied)
}

/// Applies a delta by its offsets and values alone.
fn spliced(text: &str, patch: &Patch) -> Result<String, String> {
    let result =
        apply::spliced(&Source::open(&content(text)).unwrap(), patch).ok_or_else(|| format::write(patch))?;
    Ok(String::from_utf8(result.into_content().unwrap().to_vec()).unwrap())
}

fn gives(from: &str, patch: &Patch, to: &str) -> Result<(), String> {
    let (text, applied) = patched(from, &stored(patch));
    require(text == to && applied.outcome.is_clean(), || format!("{text}\n{}", format::write(patch)))
}

fn meaning(text: &str) -> u64 {
    Version::new(Document::read(text.as_bytes()).unwrap(), &Rules::default()).unordered_hashes()[0]
}

#[test]
fn a_delta_gives_the_new_version_and_its_inverse_the_old() {
    for_all_cases(|case| {
        let patch = delta(&case.base, &case.ours);
        gives(&case.base, &patch, &case.ours)?;
        gives(&case.ours, &invert(patch.clone()), &case.base)?;
        require(stored(&invert(stored(&invert(patch.clone())))) == patch, || format::write(&patch))?;
        require(delta(&case.ours, &case.ours).changes_nothing(), String::new)
    });
}

#[test]
fn composing_gives_what_applying_in_turn_gives_in_any_grouping() {
    for_all_cases(|case| {
        let steps = [(&case.ours, &case.base), (&case.base, &case.theirs), (&case.theirs, &case.base)];
        let [a, b, c] = steps.map(|(old, new)| delta(old, new));
        let then = |first: &Patch, second: &Patch| stored(&compose(first, second).unwrap());
        gives(&case.ours, &then(&a, &b), &case.theirs)?;
        gives(&case.theirs, &invert(then(&a, &b)), &case.ours)?;
        gives(&case.ours, &then(&then(&a, &b), &c), &case.base)?;
        gives(&case.ours, &then(&a, &then(&b, &c)), &case.base)?;
        require(then(&a, &invert(a.clone())).changes_nothing(), || format::write(&a))
    });
}

#[test]
fn the_parts_of_a_split_apply_in_turn_and_compose_to_the_whole() {
    for_all_cases(|case| {
        let patch = delta(&case.ours, &case.theirs);
        [0, 1].into_iter().try_for_each(|parity| {
            let [picked, rest] = split(&patch, |edit| edit % 2 == parity).map(|half| stored(&half));
            let between = spliced(&case.ours, &picked)?;
            Document::read(between.as_bytes()).map_err(|error| format!("{between}\n{error}"))?;
            gives(&between, &rest, &case.theirs)?;
            gives(&case.ours, &compose(&picked, &rest).unwrap(), &case.theirs)
        })
    });
}

#[test]
fn independent_deltas_commute_and_give_what_the_merge_gives() {
    let rebased = std::cell::Cell::new(0);
    for_all_cases(|case| {
        let (ours, theirs) = (delta(&case.base, &case.ours), delta(&case.base, &case.theirs));
        let (Ok(onto_ours), Ok(onto_theirs)) =
            (rebase(&theirs, &ours, &Options::default()), rebase(&ours, &theirs, &Options::default()))
        else {
            return Ok(());
        };
        rebased.set(rebased.get() + 1);
        let (a, b) =
            (spliced(&case.ours, &stored(&onto_ours))?, spliced(&case.theirs, &stored(&onto_theirs))?);
        Document::read(a.as_bytes()).map_err(|error| format!("{a}\n{error}"))?;
        let merged = merge(case.clone().map(Content::from).each_ref(), &Options::default());
        // The two deltas may have picked different twins, which only the base could show.
        let agrees = has_twins(&case.base)
            || !merged.is_clean()
            || meaning(&a) == meaning(std::str::from_utf8(&merged.bytes).unwrap());
        require(meaning(&a) == meaning(&b) && agrees, || format!("{a}\n--- the other way round\n{b}"))
    });
    assert!(rebased.get() * 4 > crate::merge::laws::seeds().end, "only {} rebases", rebased.get());
}

#[test]
fn a_clean_patch_without_the_base_is_what_a_clean_merge_gives() {
    let clean = std::cell::Cell::new(0);
    for_all_cases(|case| {
        let patch = delta(&case.base, &case.theirs);
        let (text, applied) = patched(&case.ours, &patch);
        Document::read(text.as_bytes()).map_err(|error| format!("{text}\n{error}"))?;
        let merged = merge(case.clone().map(Content::from).each_ref(), &Options::default());
        if !applied.outcome.is_clean() || applied.rejected().next().is_some() || !merged.is_clean() {
            return Ok(());
        }
        clean.set(clean.get() + 1);
        let same = meaning(&text) == meaning(std::str::from_utf8(&merged.bytes).unwrap());
        let merged = String::from_utf8_lossy(&merged.bytes);
        require(same, || {
            format!("{text}\n--- merged\n{merged}\n{:?}\n{}", applied.placements, format::write(&patch))
        })
    });
    assert!(clean.get() * 4 > crate::merge::laws::seeds().end, "only {} clean patches", clean.get());
}

#[test]
fn a_composed_delta_that_applies_cleanly_elsewhere_gives_its_new_version() {
    let clean = std::cell::Cell::new(0);
    for_all_cases(|case| {
        let composed = compose(&delta(&case.base, &case.ours), &delta(&case.ours, &case.theirs)).unwrap();
        // The added line break spoils the offsets, so each edit has to be searched for.
        let shifted = |text: &str| text.replacen("<doc", "\n<doc", 1);
        let (text, applied) = patched(&shifted(&case.base), &stored(&composed));
        if !applied.outcome.is_clean() || applied.rejected().next().is_some() {
            return Ok(());
        }
        clean.set(clean.get() + 1);
        require(meaning(&text) == meaning(&case.theirs), || {
            format!("{text}\n{:?}\n{}", applied.placements, format::write(&composed))
        })
    });
    assert!(clean.get() * 4 > crate::merge::laws::seeds().end, "only {} clean patches", clean.get());
}

#[test]
fn patching_twice_changes_nothing_more() {
    for_all_cases(|case| {
        let mut patch = delta(&case.base, &case.ours);
        patch.digests.new = None;
        let (text, applied) = patched(&case.ours, &patch);
        let is_skipped =
            |placement: &Placement| !matches!(placement, Placement::Placed { state: State::Fits, .. });
        let holds = !applied.outcome.is_clean()
            || meaning(&text) == meaning(&case.ours)
            || applied.placements.values().all(is_skipped) && text == case.ours;
        require(holds, || format!("{text}\n{:?}\n{}", applied.placements, format::write(&patch)))
    });
}
