//! Merges an attribute value of many lines, such as a script, line by line.

use std::ops::Range;

use super::containment::is_mostly_numbers;
use crate::hash::{self, Map};
use crate::sequence;
use crate::sides::{Side, Three};

/// The ways to write a line break in an attribute value. A parser turns the last one into a space, but
/// authors still use it to lay out long values.
const LINE_BREAKS: [&str; 4] = ["&#10;", "&#xA;", "&#xa;", "\n"];

/// Some lines of the base, and what a side has in their place.
#[derive(PartialEq, Eq)]
struct Change<'a> {
    old: Range<usize>,
    new: Vec<&'a str>,
}

/// Merges the raw values of an attribute. Returns `None` if some version has only one line, if the lines are
/// numbers or Base64, if the sides' changes touch, or if the place of a change is in doubt.
pub fn merge_lines(values: Three<&str>) -> Option<String> {
    let line_break =
        LINE_BREAKS.into_iter().find(|line_break| values.iter().all(|value| value.contains(line_break)))?;
    let is_base64 =
        |line: &str| line.trim().bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte));
    if is_mostly_numbers(&values.base.replace(line_break, " "))
        || values.base.split(line_break).all(is_base64)
    {
        return None;
    }
    let lines = values.map(|value| value.split(line_break).collect::<Vec<_>>());
    let hashes = lines.each_ref().map(|lines| lines.iter().map(hash::of).collect::<Vec<_>>());
    let mut changes = Vec::new();
    for side in Side::BOTH {
        let kept = sequence::common(&hashes.base, &hashes[side]);
        let changed = sequence::between(&kept, lines.base.len(), lines[side].len());
        changes.extend(changed.into_iter().map(|(old, new)| Change { old, new: lines[side][new].to_vec() }));
    }
    changes.sort_by_key(|change| (change.old.start, change.old.end));
    changes.dedup();
    // Changes to neighbouring lines are independent only if each keeps its number of lines.
    let line_for_line = |change: &Change| change.old.len() == change.new.len();
    let are_apart = |pair: &[Change]| {
        pair[0].old.end < pair[1].old.start
            || (pair[0].old.end == pair[1].old.start && pair.iter().all(line_for_line))
    };
    let mut counts: Map<&str, usize> = Map::default();
    for line in lines.base.iter().filter(|line| !line.trim().is_empty()) {
        *counts.entry(line).or_default() += 1;
    }
    // If a change removes one of two equal lines, nobody can tell which of them went. If it adds a line that
    // the base has too, that line may have moved, and the other side's change would not follow it.
    let is_doubtful = |change: &Change| {
        lines.base[change.old.clone()].iter().any(|line| counts.get(line) > Some(&1))
            || change.new.iter().any(|line| counts.contains_key(line))
    };
    if !changes.windows(2).all(are_apart) || changes.iter().any(is_doubtful) {
        return None;
    }
    let (mut merged, mut copied) = (Vec::new(), 0);
    for change in changes {
        merged.extend(&lines.base[copied..change.old.start]);
        merged.extend(change.new);
        copied = change.old.end;
    }
    merged.extend(&lines.base[copied..]);
    Some(merged.join(line_break))
}
