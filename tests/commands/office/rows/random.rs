//! Two authors edit a table at random. The test knows which record each row is, and the merge does not. Whenever
//! the merge is clean, every record must have the changes of both.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::notation::{MERGE, document, read};
use crate::support::Sandbox;

const CASES: u64 = 150;
/// Without this, a merge that always conflicts would pass.
const MIN_CLEAN_PERCENT: u64 = 60;
/// The columns of the base. The name tells the records apart, and the cost is a formula.
const NAME: u32 = 0;
const COUNT: u32 = 1;
const KIND: u32 = 2;
const COST: u32 = 3;

/// The value, the comment and the style of a cell, in the notation for sheets.
type Cell = [String; 3];

#[derive(Clone)]
struct Table {
    records: Vec<u32>,
    columns: Vec<u32>,
    cells: BTreeMap<(u32, u32), Cell>,
}

impl Table {
    fn cell(&self, record: u32, column: u32) -> Cell {
        self.cells.get(&(record, column)).cloned().unwrap_or_default()
    }

    fn add_record(&mut self, random: &mut Rng, at: usize, record: u32) {
        self.records.insert(at, record);
        let values = [format!("r{record}"), random.u32(..8).to_string(), format!("k{}", random.u32(..3))];
        for (column, value) in [NAME, COUNT, KIND].into_iter().zip(values) {
            self.cells.insert((record, column), [value, String::new(), String::new()]);
        }
    }

    /// `fresh` is a number that no other edit has.
    fn edit(&mut self, random: &mut Rng, fresh: u32, may_reorder: bool) {
        let at = random.usize(..self.records.len());
        let typed: Vec<u32> = self.columns.iter().copied().filter(|&column| column != COST).collect();
        let column = random.choice(typed).unwrap();
        let cell = (self.records[at], column);
        match random.u32(..if may_reorder { 14 } else { 9 }) {
            0 | 1 if column != NAME => self.cells.entry(cell).or_default()[0] = format!("v{fresh}"),
            0..=2 => self.cells.entry(cell).or_default()[1] = format!("#n{fresh}"),
            3 => self.cells.entry(cell).or_default()[2] = "@green".to_owned(),
            4 => self.add_record(random, at, fresh),
            5 => self.add_record(random, self.records.len(), fresh),
            6 => _ = self.records.remove(at),
            7 | 8 => {
                self.columns.insert(random.usize(1..=self.columns.len()), fresh);
                for &record in &self.records {
                    self.cells.entry((record, fresh)).or_default()[0] = format!("x{}", random.u32(..4));
                }
            }
            9 => {
                let end = random.usize(at..self.records.len());
                self.records[at..=end].rotate_left(random.usize(..=end - at));
            }
            10 => {
                let moved = self.columns.remove(random.usize(1..self.columns.len()));
                self.columns.insert(random.usize(1..=self.columns.len()), moved);
            }
            _ => {
                let cells = &self.cells;
                self.records.sort_by_key(|&record| cells.get(&(record, column)).map(|cell| cell[0].clone()));
            }
        }
    }

    fn notation(&self) -> String {
        let letter =
            char::from(b'A' + self.columns.iter().position(|&column| column == COUNT).unwrap() as u8);
        let mut rows = vec![self.columns.iter().map(|column| format!("c{column}")).collect::<Vec<_>>()];
        for (number, &record) in (2..).zip(&self.records) {
            let text = |&column: &u32| match column {
                COST => format!("=[{letter}{number}]*2"),
                _ => self.cell(record, column).concat(),
            };
            rows.push(self.columns.iter().map(text).collect());
        }
        rows.iter().map(|row| row.join("|").trim_end_matches('|').to_owned()).collect::<Vec<_>>().join("; ")
    }
}

fn kept(base: &[u32], ours: &[u32], theirs: &[u32]) -> Vec<u32> {
    let is_kept = |id: &u32| !base.contains(id) || (ours.contains(id) && theirs.contains(id));
    let mut ids: Vec<u32> = ours.iter().chain(theirs).copied().filter(is_kept).collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}

/// The table with the changes of both, in no particular order. `None` if they must conflict.
fn combined([base, ours, theirs]: [&Table; 3]) -> Option<Table> {
    let records = kept(&base.records, &ours.records, &theirs.records);
    let mut table = Table {
        records,
        columns: kept(&base.columns, &ours.columns, &theirs.columns),
        cells: base.cells.clone(),
    };
    for side in [ours, theirs] {
        for (&(record, column), cell) in
            side.cells.iter().filter(|((record, _), _)| side.records.contains(record))
        {
            let (old, merged) = (base.cell(record, column), table.cells.entry((record, column)).or_default());
            for part in (0..3).filter(|&part| cell[part] != old[part]) {
                let is_lost = !table.records.contains(&record) && part < 2;
                if is_lost || (merged[part] != old[part] && merged[part] != cell[part]) {
                    return None;
                }
                merged[part] = cell[part].clone();
            }
        }
    }
    Some(table)
}

/// Whether the result is the expected table, with its records in the order of the side that may reorder.
fn is_right(result: &str, mut expected: Table, leader: &Table) -> bool {
    let rows: Vec<&str> = result.split("; ").filter(|row| !row.is_empty()).collect();
    let number = |text: &str| text.get(1..)?.split(['#', '@', '|']).next()?.parse::<u32>().ok();
    let columns: Vec<u32> = rows[0].split('|').filter_map(number).collect();
    let records: Vec<u32> = rows[1..].iter().filter_map(|row| number(row)).collect();
    if kept(&[], &records, &[]) != expected.records || kept(&[], &columns, &[]) != expected.columns {
        return false;
    }
    let in_order = |ids: &[u32], wanted: &[u32]| {
        ids.iter().filter(|id| wanted.contains(id)).eq(wanted.iter().filter(|id| ids.contains(id)))
    };
    let is_in_order = in_order(&records, &leader.records) && in_order(&columns, &leader.columns);
    (expected.records, expected.columns) = (records, columns);
    is_in_order && expected.notation() == result
}

#[test]
fn a_clean_merge_gives_each_record_the_changes_of_both_authors() {
    let (sandbox, mut clean, mut wrong) = (Sandbox::new(), 0, Vec::new());
    for seed in 0..CASES {
        let mut random = Rng::with_seed(seed);
        let mut base =
            Table { records: Vec::new(), columns: vec![NAME, COUNT, KIND, COST], cells: BTreeMap::new() };
        for record in 10..random.u32(15..20) {
            let at = random.usize(..=base.records.len());
            base.add_record(&mut random, at, record);
        }
        let leader = random.usize(..2);
        let sides = [0, 1].map(|side| {
            let mut table = base.clone();
            for edit in 0..random.u32(1..4) {
                table.edit(&mut random, 100 + 10 * side as u32 + edit, side == leader);
            }
            table
        });
        let versions = [&base, &sides[0], &sides[1]];
        sandbox.versions(versions.map(|table| document(&table.notation())));
        if sandbox.sh(&format!("{MERGE} && echo clean")).stdout.is_empty() {
            continue;
        }
        clean += 1;
        let result = read(&sandbox.read("out"));
        if !combined(versions).is_some_and(|expected| is_right(&result, expected, &sides[leader])) {
            wrong.push(format!("seed {seed}\n{}\n{result}", versions.map(Table::notation).join("\n")));
        }
    }
    assert!(wrong.is_empty(), "{} wrong of {clean} clean:\n{}", wrong.len(), wrong.join("\n\n"));
    assert!(100 * clean >= MIN_CLEAN_PERCENT * CASES, "only {clean} merges were clean");
}
