//! Where the cells that a reference means lie after the merge.

use super::address::{MAX_COLUMNS, MAX_ROWS};
use super::axis::Axis;
use super::doubts::Cause;
use super::placements::{PlacedSpan, SpanState};
use super::sheets::Sheet;
pub use super::span::{Position, Span};
use crate::sides::{Role, Side};

/// The cells that a reference of one version means.
pub struct Target {
    /// `None` in a reference to whole columns.
    pub rows: Option<Span>,
    /// `None` in a reference to whole rows.
    pub columns: Option<Span>,
    /// The cell whose formula has the reference, if it is on the same sheet.
    pub holder: Option<Position>,
    /// The first row has a `$`, so it stays the same when the formula is filled down.
    pub has_fixed_row: bool,
}

/// The same cells in the result.
pub struct Followed {
    pub rows: Option<Span>,
    pub columns: Option<Span>,
    /// False if all of the cells were deleted.
    pub exists: bool,
    /// False if the cells were deleted, or if their place is a guess.
    pub is_sure: bool,
}

impl Sheet {
    /// A reference follows the records that it names. A program that sorts does not adjust references, so one
    /// into sorted rows may as well mean the place. It is sure only for the formula's own row.
    pub fn follow(&self, role: Role, target: &Target) -> Followed {
        let mut rows = target.rows.map(|span| self.rows.place(role, span, MAX_ROWS));
        let mut columns = target.columns.map(|span| self.columns.place(role, span, MAX_COLUMNS));
        let [row_span, column_span] =
            [&rows, &columns].map(|placed| placed.as_ref().map(|placed| placed.span));
        let holder_row = target.holder.and_then(|holder| self.rows.placements[role].line(holder.row));
        let holder_column =
            target.holder.and_then(|holder| self.columns.placements[role].line(holder.column));
        let mut is_sure = true;
        if let Some((placed, span)) = rows.as_mut().zip(target.rows) {
            let holder_went_along = holder_row.zip(holder_column).is_some_and(|(row, column)| {
                placed.span == Span { first: row, last: row }
                    && self.rows.unsorted_sources(row, column).is_none()
            });
            if placed.state == SpanState::Sorted && holder_went_along {
                placed.state = SpanState::Together;
            }
            self.rows.mind_partial_sorts(role, span, placed, column_span);
            self.rows.cover_appended(role, span, &mut placed.span, holder_row);
            if let Some(holder) = holder_row.filter(|_| role == Role::Theirs && !target.has_fixed_row) {
                is_sure &= self.rows.follow_row_above(&mut placed.span, holder);
            }
            is_sure &=
                placed.state == SpanState::Together && !self.rows.is_in_doubt(role, placed.span, column_span);
        }
        if let Some((placed, span)) = columns.as_mut().zip(target.columns) {
            self.columns.mind_partial_sorts(role, span, placed, row_span);
            self.columns.cover_appended(role, span, &mut placed.span, holder_column);
            // Columns are hardly ever sorted, and a program that moves them adjusts the references.
            is_sure &= matches!(placed.state, SpanState::Together | SpanState::Sorted)
                && !self.columns.is_in_doubt(role, placed.span, row_span);
        }
        let exists = rows.iter().chain(&columns).all(|placed| placed.state != SpanState::Deleted);
        let within = |placed: PlacedSpan, limit: u32| Span {
            first: placed.span.first.min(limit - 1),
            last: placed.span.last.min(limit - 1),
        };
        Followed {
            rows: rows.map(|placed| within(placed, MAX_ROWS)),
            columns: columns.map(|placed| within(placed, MAX_COLUMNS)),
            exists,
            is_sure,
        }
    }
}

impl Axis {
    /// A span that reaches the very end of the sheet, which has `limit` lines, still does so afterwards.
    fn place(&self, role: Role, span: Span, limit: u32) -> PlacedSpan {
        if span.first + 1 >= limit {
            return PlacedSpan { span, state: SpanState::Together };
        }
        let mut placed = self.placements[role].span(span);
        if span.last + 1 >= limit {
            placed.span.last = limit - 1;
        }
        placed
    }

    /// Cells that a sort left out keep their places. `crosses` are the span's lines in the other direction.
    pub(super) fn mind_partial_sorts(
        &self,
        role: Role,
        span: Span,
        placed: &mut PlacedSpan,
        crosses: Option<Span>,
    ) {
        let Some(crosses) = crosses.filter(|_| !self.partial_sorts.is_empty()) else { return };
        let mut ends = [placed.span.first, placed.span.last];
        let mut is_left_out = false;
        for (end, line) in ends.iter_mut().zip([span.first, span.last]) {
            let sort = self.placements[role].line(line).and_then(|line| self.partial_sort_at(line));
            let Some(sort) = sort else { continue };
            let index = |cross: u32| sort.left_out.partition_point(|&left_out| left_out < cross);
            if [crosses.first, crosses.last].iter().all(|cross| sort.left_out.binary_search(cross).is_ok()) {
                *end = sort.lines.start + line - sort.start[role];
                is_left_out = true;
            } else if index(crosses.first) < index(crosses.last + 1)
                && *end != sort.lines.start + line - sort.start[role]
            {
                placed.state = SpanState::Scattered;
            }
        }
        if is_left_out && ends[0] <= ends[1] {
            *placed = PlacedSpan { span: Span { first: ends[0], last: ends[1] }, state: SpanState::Together };
        }
    }

    /// A range that holds all the records which its side appended is about the whole list, so it takes in those
    /// of the other side too. That is not so for a formula within the records, such as a running total.
    fn cover_appended(&self, role: Role, span: Span, placed: &mut Span, holder: Option<u32>) {
        for end in [placed.first, placed.last] {
            let Some(both) = self.appended_at(end).filter(|_| !span.is_one_line()) else { continue };
            let own = if role == Role::Theirs { &both.theirs } else { &both.ours };
            if placed.first <= own.start
                && placed.last + 1 >= own.end
                && holder.is_none_or(|line| !own.contains(&line))
            {
                *placed = Span {
                    first: placed.first.min(both.ours.start),
                    last: placed.last.max(both.theirs.end - 1),
                };
            }
        }
    }

    /// In their first appended row, a reference to the row above now means our last. Returns false for a range
    /// that reaches from their rows up into the table, such as a moving average: it has grown by our rows.
    fn follow_row_above(&self, placed: &mut Span, holder: u32) -> bool {
        let Some(both) = self.appended_at(holder).filter(|both| both.theirs.contains(&holder)) else {
            return true;
        };
        if placed.is_one_line() && placed.first + 1 == both.ours.start && holder == both.theirs.start {
            *placed = Span { first: holder - 1, last: holder - 1 };
        }
        placed.first >= both.ours.start || placed.last + 1 < both.ours.start
    }

    /// Whether an end of the span lies where the rearranging of another version than `role` is a guess, or
    /// whether that version has emptied the span.
    fn is_in_doubt(&self, role: Role, span: Span, crosses: Option<Span>) -> bool {
        let one_cell = crosses.filter(|crosses| crosses.is_one_line() && span.is_one_line());
        let is_doubted = |side: Side, line: u32| {
            let has = |cause, cross| self.doubts.find(side, cause, &(line..line + 1), cross).is_some();
            has(Cause::Guessed, 0) || one_cell.is_some_and(|cross| has(Cause::Torn, cross.first))
        };
        let mut others = Side::BOTH.into_iter().filter(|&side| role != side.into());
        others.any(|side| {
            is_doubted(side, span.first)
                || is_doubted(side, span.last)
                || self.vacated[side as usize].holds(span, crosses)
        })
    }
}
