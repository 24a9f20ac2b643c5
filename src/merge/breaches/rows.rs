//! One side adds, removes or moves a column of a table, and the other adds a row with the old columns.

use std::collections::BTreeMap;

use super::changes::Changes;
use super::{Breach, Budget};
use crate::delta::{Combination, EditId, Fate};
use crate::hash::Map;
use crate::rules::learn::keys::List;
use crate::rules::learn::kinds;
use crate::rules::{Lesson, Order, Version};
use crate::sequence;
use crate::xml::NodeId;

/// Without a rule, one row does not make a table.
const MIN_ROWS: usize = 2;
/// A table is read about this often to see whether its columns changed.
const ROWS_READ: usize = 8;

pub fn in_old_columns(
    all: &Combination,
    reshaper: &Changes,
    adder: &Changes,
    budget: &Budget,
) -> Vec<Breach> {
    let mut found = Vec::new();
    for (&parent, edits) in &adder.lists {
        let own = reshaper.within(all, all.base.content(parent));
        let mut new_rows: BTreeMap<&str, Vec<EditId>> = BTreeMap::new();
        for &id in edits.iter().filter(|_| !own.is_empty()) {
            let Some((version, row)) = all.inserted(id).filter(|_| all.moved_node(id).is_none()) else {
                continue;
            };
            if version.traits(row).may_learn(Lesson::Width) && kinds::is_row(version, row) {
                new_rows.entry(version.local_name(row)).or_default().push(id);
            }
        }
        for (kind, inserts) in new_rows {
            if !budget.spend(ROWS_READ * all.base.subtree(all.base.parent(parent)).len()) {
                return found;
            }
            let Some(change) = change_of_columns(all, reshaper, parent, kind) else { continue };
            // The columns change in the head of a table too.
            let table = all.base.span(all.base.parent(parent));
            let is_in_a_row = |id: &&EditId| all.base.local_name(all.edit(**id).parent) == kind;
            let cells: Vec<EditId> =
                reshaper.within(all, table).iter().filter(is_in_a_row).copied().collect();
            let evidence = format!(
                "one side {change} of each `{kind}` here; the other added a `{kind}` with the old columns"
            );
            found.push(Breach::new(
                [&inserts[..], if cells.is_empty() { own } else { &cells }].concat(),
                evidence,
            ));
        }
    }
    found
}

/// Both sides add or remove a column, and two cells that happen to be equal are taken for one.
pub fn ragged(all: &Combination, [ours, theirs]: [&Changes; 2]) -> Vec<Breach> {
    let base = all.base;
    let is_row = |row: NodeId| base.traits(row).may_learn(Lesson::Width) && kinds::is_row(base, row);
    let tables: BTreeMap<NodeId, &str> = ours
        .lists
        .keys()
        .filter(|&&row| theirs.lists.contains_key(&row) && is_row(row))
        .map(|&row| (base.parent(row), base.local_name(row)))
        .collect();
    let mut changes: Map<NodeId, Vec<EditId>> = Map::default();
    for id in all.all_ids().filter(|&id| !tables.is_empty() && all.kind_of(id).is_some()) {
        changes.entry(all.edit(id).parent).or_default().push(id);
    }
    let mut found = Vec::new();
    for (table, kind) in tables {
        let mut rows = List::of(base, table, kind).records;
        rows.retain(|&row| all.in_each_version(row).count() == 3);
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

/// `None` if the rows differ in it, or there are none.
fn common_width(version: &Version, parent: NodeId, kind: &str) -> Option<usize> {
    let mut widths = List::of(version, parent, kind).records.into_iter().map(|row| width(version, row));
    widths.next().filter(|&first| widths.all(|other| other == first))
}

fn change_of_columns(all: &Combination, side: &Changes, parent: NodeId, kind: &str) -> Option<&'static str> {
    let (base, matching) = (all.base, &all.delta(side.side).matching);
    let mut rows = List::of(base, parent, kind).records;
    let is_stated = base.traits(*rows.first()?).children == Order::Positional;
    if !is_stated
        && all.in_each_version(parent).any(|(version, id)| common_width(version, id, kind).is_none())
    {
        return None;
    }
    if rows.len() < MIN_ROWS && !is_stated {
        let parts = base.child_elements(base.parent(parent));
        rows = parts.flat_map(|part| List::of(base, part, kind).records).collect();
    }
    let kept: Vec<(NodeId, NodeId)> =
        rows.iter().filter_map(|&row| Some((row, matching.new_of(row)?))).collect();
    // Where cells span several columns, or a column is blank, not every row shows the change.
    let most_rows = |test: &dyn Fn(NodeId, NodeId) -> bool| {
        let count = kept.iter().filter(|&&(old, new)| test(old, new)).count();
        if is_stated { 2 * count > kept.len() } else { count == kept.len() && count >= MIN_ROWS }
    };
    let widths =
        common_width(base, parent, kind).zip(common_width(side.version, matching.new_of(parent)?, kind));
    let all_changed = widths.is_some_and(|(old, new)| old != new)
        && (is_stated || base.child_elements(parent).nth(1).is_some());
    if all_changed || most_rows(&|old, new| width(base, old) != width(side.version, new)) {
        return Some("changed the number of cells");
    }
    let cells =
        |version: &Version, row| version.child_elements(row).map(|id| version.hash(id)).collect::<Vec<_>>();
    let has_moved_cell = |old, new| {
        sequence::unique_pairs(&cells(base, old), &cells(side.version, new))
            .iter()
            .any(|(from, to)| from != to)
    };
    most_rows(&has_moved_cell).then_some("changed the places of the cells")
}
