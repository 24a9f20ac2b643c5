//! Lines that a side may have deleted, or else only cleared, moved or typed over. The file does not tell.

use super::course::Course;
use super::lines::{FilledLine, Lines};
use crate::hash::Map;
use crate::sides::{Side, Three};

/// The course of a side of a sheet, with a doubt for each line that it may have read wrongly in one of these ways.
pub fn doubting_course(base: &Lines, side: &Lines) -> Course {
    let mut course = Course::with_moves(base, side);
    let (mut gone, mut doubtful) = (Vec::new(), Vec::new());
    for line in &base.filled {
        let partner = course.fate_of(line.position).in_side.and_then(|in_side| side.at(in_side));
        if partner.is_none_or(|new| new.digest() != line.digest()) {
            gone.push(line);
            doubtful.extend(partner.filter(|new| may_be_another(line, new)).map(|_| line.position));
        }
    }
    doubtful.extend(reappearing(gone, base, side));
    course.doubts.extend(doubtful.into_iter().map(|line| line..line + 1));
    course
}

/// A line with a new key and mostly new values may be a new record, inserted where the old one was deleted.
fn may_be_another(old: &FilledLine, new: &FilledLine) -> bool {
    if old.key() == new.key() {
        return false;
    }
    let (old, new) = (old.plain_features(), new.plain_features());
    let shorter = old.len().min(new.len());
    shorter > 1 && 2 * old.shared(&new) < shorter
}

/// A line that has twins is no anchor, so its move looks like a deletion or an edit. But the side has no fewer of them.
fn reappearing(gone: Vec<&FilledLine>, base: &Lines, side: &Lines) -> Vec<u32> {
    if gone.is_empty() {
        return Vec::new();
    }
    let mut lost: Map<u64, i64> = gone.iter().map(|line| (line.digest(), 0)).collect();
    for (lines, step) in [(base, 1), (side, -1)] {
        for line in &lines.filled {
            lost.entry(line.digest()).and_modify(|count| *count += step);
        }
    }
    gone.into_iter().filter(|line| lost[&line.digest()] <= 0).map(|line| line.position).collect()
}

/// The last lines of a sheet look the same whether they were deleted or cleared. They count as cleared, so that
/// nothing after them moves. But if the other side added to them, sorted them, or went on below them, that would
/// leave a hole in the table, and they count as deleted.
pub fn settle_emptied_ends(courses: &mut [Course; 2], lines: Three<&Lines>) {
    let ends = Side::BOTH.map(|side| courses[side as usize].emptied_end(lines.base, lines[side]));
    let leaves_hole = |side: Side| {
        let Some(end) = &ends[side as usize] else { return false };
        let (course, other) = (&courses[side.other() as usize], lines[side.other()]);
        let adds_to =
            |line: u32| course.fate_of(line).in_side.is_some_and(|at| other.adds_to(at, lines.base, line, 1));
        lines.base.filled_within(end).iter().any(|line| adds_to(line.position))
            || adds_to(end.end)
            || course.reordered().last().is_some_and(|stretch| stretch.end > end.start)
    };
    if Side::BOTH.into_iter().any(leaves_hole) {
        for (course, end) in courses.iter_mut().zip(ends) {
            if let Some(end) = end {
                course.delete_end(end);
            }
        }
    }
}
