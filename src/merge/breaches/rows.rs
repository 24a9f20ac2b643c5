//! The merge would give a table whose rows do not have the same columns.
//!
//! One side adds, removes or moves a column, and the other adds a row with the old columns
//! ([`in_old_columns`]):
//!
//! ```text
//! base:    <tr><td>a</td></tr>            <tr><td>b</td></tr>
//! ours:    <tr><td>a</td><td>1</td></tr>  <tr><td>b</td><td>2</td></tr>
//! theirs:  <tr><td>a</td></tr>            <tr><td>b</td></tr>            <tr><td>c</td></tr>
//! ```
//!
//! Or both sides add a column, and two cells that happen to be equal are taken for one edit ([`ragged`]):
//!
//! ```text
//! ours:    <tr><td>a</td><td>1</td></tr>  <tr><td>b</td><td>2</td></tr>
//! theirs:  <tr><td>a</td><td>1</td></tr>  <tr><td>b</td><td>9</td></tr>
//! ```

use std::collections::BTreeMap;
use std::fmt;

use super::Breach;
use super::budget::Budget;
use super::changes::Changes;
use crate::delta::{Combination, EditId, Fate};
use crate::hash::Map;
use crate::rules::learn::keys::List;
use crate::rules::learn::kinds;
use crate::rules::{Lesson, Order, Version};
use crate::sequence;
use crate::sides::Role;
use crate::xml::NodeId;

/// Without a rule, it takes this many rows to make a table.
const MIN_ROWS: usize = 2;
/// Finding out whether the columns of a table changed takes about this many passes over the table.
const PASSES_PER_TABLE: usize = 8;

/// What a side did to the columns of a table.
enum ColumnChange {
    AddedOrRemoved,
    Moved,
}

impl fmt::Display for ColumnChange {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            ColumnChange::AddedOrRemoved => "changed the number of cells",
            ColumnChange::Moved => "changed the places of the cells",
        })
    }
}

/// Finds the rows that `adder` inserted into a table whose columns `reshaper` changed.
pub fn in_old_columns(
    all: &Combination,
    reshaper: &Changes,
    adder: &Changes,
    budget: &Budget,
) -> Vec<Breach> {
    let mut found = Vec::new();
    for (&parent, edits) in &adder.lists {
        let reshaping = reshaper.within(all, all.base.content(parent));
        if reshaping.is_empty() {
            continue;
        }
        // The inserts of new rows, by the kind of row.
        let mut new_rows: BTreeMap<&str, Vec<EditId>> = BTreeMap::new();
        for &id in edits {
            let Some((version, row)) = all.inserted(id).filter(|_| all.moved_node(id).is_none()) else {
                continue;
            };
            if version.traits(row).may_learn(Lesson::Width) && kinds::is_row(version, row) {
                new_rows.entry(version.local_name(row)).or_default().push(id);
            }
        }
        for (kind, inserts) in new_rows {
            if !budget.spend(PASSES_PER_TABLE * all.base.subtree(all.base.parent(parent)).len()) {
                return found;
            }
            let Some(change) = change_of_columns(all, reshaper, parent, kind) else { continue };
            // The conflict takes in the rows of the whole table, because the columns change in its head too.
            let table = all.base.span(all.base.parent(parent));
            let is_in_a_row = |id: &&EditId| all.base.local_name(all.edit(**id).parent) == kind;
            let cells: Vec<EditId> =
                reshaper.within(all, table).iter().filter(is_in_a_row).copied().collect();
            let evidence = format!(
                "one side {change} of each `{kind}` here; the other added a `{kind}` with the old columns"
            );
            found.push(Breach::new(
                [&inserts[..], if cells.is_empty() { reshaping } else { &cells }].concat(),
                evidence,
            ));
        }
    }
    found
}

/// Finds the tables whose rows have equal widths in all three versions, but would not in the result.
pub fn ragged(all: &Combination, ours: &Changes, theirs: &Changes, _: &Budget) -> Vec<Breach> {
    let base = all.base;
    let is_row = |row: NodeId| base.traits(row).may_learn(Lesson::Width) && kinds::is_row(base, row);
    // The parents of the rows in which both sides inserted or deleted cells, each with the kind of its rows.
    let tables: BTreeMap<NodeId, &str> = ours
        .lists
        .keys()
        .filter(|&&row| theirs.lists.contains_key(&row) && is_row(row))
        .map(|&row| (base.parent(row), base.local_name(row)))
        .collect();
    if tables.is_empty() {
        return Vec::new();
    }
    // All inserts and deletes of elements, by their parent. Edits that both sides made count here too.
    let mut changes: Map<NodeId, Vec<EditId>> = Map::default();
    for id in all.all_ids().filter(|&id| all.kind_of(id).is_some()) {
        changes.entry(all.edit(id).parent).or_default().push(id);
    }
    let mut found = Vec::new();
    for (table, kind) in tables {
        let mut rows = List::of(base, table, kind).records;
        rows.retain(|&row| all.in_each_version(row).count() == Role::ALL.len());
        let edits_in = |row: &NodeId| changes.get(row).into_iter().flatten().copied();
        let merged_width = |row: &NodeId| {
            let taken = edits_in(row).filter(|&id| all.ledger.fate(id) == Fate::Taken);
            let (added, removed): (Vec<EditId>, Vec<EditId>) =
                taken.partition(|&id| all.inserted(id).is_some());
            (width(base, *row) + added.len()).saturating_sub(removed.len())
        };
        let edits: Vec<EditId> = rows.iter().flat_map(edits_in).collect();
        let were_even =
            all.in_each_version(table).all(|(version, id)| common_width(version, id, kind).is_some());
        if were_even
            && !edits.iter().any(|&id| all.is_contested(id))
            && rows.windows(2).any(|pair| merged_width(&pair[0]) != merged_width(&pair[1]))
        {
            let evidence = format!(
                "in all three versions each `{kind}` here has as many cells as the others; after the merge, they differ"
            );
            found.push(Breach::new(edits, evidence));
        }
    }
    found
}

fn width(version: &Version, row: NodeId) -> usize {
    version.child_elements(row).count()
}

/// The number of cells that every row of this kind has. `None` if the rows differ, or if there are none.
fn common_width(version: &Version, parent: NodeId, kind: &str) -> Option<usize> {
    let mut widths = List::of(version, parent, kind).records.into_iter().map(|row| width(version, row));
    widths.next().filter(|&first| widths.all(|other| other == first))
}

/// What the side did to the columns of the rows of this kind in `parent`. `None` if it left them alone, or if
/// the rows do not form a table.
fn change_of_columns(all: &Combination, side: &Changes, parent: NodeId, kind: &str) -> Option<ColumnChange> {
    let (base, matching) = (all.base, &all.delta(side.side).matching);
    let mut rows = List::of(base, parent, kind).records;
    let is_stated = base.traits(*rows.first()?).children == Order::Positional;
    if !is_stated
        && all.in_each_version(parent).any(|(version, id)| common_width(version, id, kind).is_none())
    {
        return None;
    }
    // A table may have its only body row here, and more rows in its head or foot.
    if rows.len() < MIN_ROWS && !is_stated {
        let parts = base.child_elements(base.parent(parent));
        rows = parts.flat_map(|part| List::of(base, part, kind).records).collect();
    }
    // Each row that the side still has, in the base and in the side's version.
    let kept: Vec<(NodeId, NodeId)> =
        rows.iter().filter_map(|&row| Some((row, matching.new_of(row)?))).collect();
    // Where cells span several columns, or a column is blank, not every row shows the change. So if a rule says
    // that these are rows, more than half of them are enough. Otherwise all must show it.
    let most_rows = |test: &dyn Fn(NodeId, NodeId) -> bool| {
        let count = kept.iter().filter(|&&(old, new)| test(old, new)).count();
        if is_stated { 2 * count > kept.len() } else { count == kept.len() && count >= MIN_ROWS }
    };
    let widths =
        common_width(base, parent, kind).zip(common_width(side.version, matching.new_of(parent)?, kind));
    let all_changed = widths.is_some_and(|(old, new)| old != new)
        && (is_stated || base.child_elements(parent).nth(1).is_some());
    if all_changed || most_rows(&|old, new| width(base, old) != width(side.version, new)) {
        return Some(ColumnChange::AddedOrRemoved);
    }
    let cells =
        |version: &Version, row| version.child_elements(row).map(|id| version.hash(id)).collect::<Vec<_>>();
    let has_moved_cell = |old, new| {
        sequence::unique_pairs(&cells(base, old), &cells(side.version, new))
            .iter()
            .any(|(from, to)| from != to)
    };
    most_rows(&has_moved_cell).then_some(ColumnChange::Moved)
}
