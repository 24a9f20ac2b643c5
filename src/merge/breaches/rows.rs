//! One side adds, removes or moves a column of a table, and the other adds a row with the old columns.

use std::collections::BTreeMap;

use super::Breach;
use super::changes::Changes;
use crate::delta::{Combination, EditId};
use crate::rules::learn::keys::List;
use crate::rules::learn::kinds;
use crate::rules::{Lesson, Order, Version};
use crate::sequence;
use crate::xml::NodeId;

/// Without a rule, one row does not make a table.
const MIN_ROWS: usize = 2;

pub fn in_old_columns(all: &Combination, reshaper: &Changes, adder: &Changes) -> Vec<Breach> {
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

fn change_of_columns(all: &Combination, side: &Changes, parent: NodeId, kind: &str) -> Option<&'static str> {
    let (base, matching) = (all.base, &all.delta(side.side).matching);
    let mut rows = List::of(base, parent, kind).records;
    let is_stated = base.traits(*rows.first()?).children == Order::Positional;
    let width = |version: &Version, row| version.child_elements(row).count();
    let common_width = |(version, parent): (&Version, NodeId)| {
        let mut widths = List::of(version, parent, kind).records.into_iter().map(|row| width(version, row));
        widths.next().filter(|&first| widths.all(|other| other == first))
    };
    if !is_stated && all.in_each_version(parent).any(|list| common_width(list).is_none()) {
        return None;
    }
    if rows.len() < MIN_ROWS && !is_stated {
        let parts = base.child_elements(base.parent(parent));
        rows = parts.flat_map(|part| List::of(base, part, kind).records).collect();
    }
    let kept: Vec<(NodeId, NodeId)> =
        rows.iter().filter_map(|&row| Some((row, matching.new_of(row)?))).collect();
    // Where cells span several columns, or a column is blank, not every row shows the change.
    let holds = |test: &dyn Fn(NodeId, NodeId) -> bool| {
        let count = kept.iter().filter(|&&(old, new)| test(old, new)).count();
        if is_stated { 2 * count > kept.len() } else { count == kept.len() && count >= MIN_ROWS }
    };
    let widths = common_width((base, parent)).zip(common_width((side.version, matching.new_of(parent)?)));
    let all_changed = widths.is_some_and(|(old, new)| old != new)
        && (is_stated || base.child_elements(parent).nth(1).is_some());
    if all_changed || holds(&|old, new| width(base, old) != width(side.version, new)) {
        return Some("changed the number of cells");
    }
    let cells =
        |version: &Version, row| version.child_elements(row).map(|id| version.hash(id)).collect::<Vec<_>>();
    let has_moved_cell = |old, new| {
        sequence::unique_pairs(&cells(base, old), &cells(side.version, new))
            .iter()
            .any(|(from, to)| from != to)
    };
    holds(&has_moved_cell).then_some("moved the cells")
}
