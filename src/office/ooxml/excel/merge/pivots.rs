//! A pivot table refers to the fields and items of its cache by their positions. So a cache that one side refreshed
//! cannot serve a table that the other side changed, and the cache and its tables are then all taken from one side.

use super::versions::Versions;
use crate::office::comment::Comment;
use crate::office::ooxml::excel::attached::Kind;
use crate::office::ooxml::excel::conflicts::Mark;
use crate::office::ooxml::excel::keyed::meaning;
use crate::office::ooxml::excel::obstacle::Obstacle;
use crate::office::ooxml::excel::wording::cell_of;
use crate::office::ooxml::merge::Merge;
use crate::sides::{Role, Side, Three};

pub const TO_CACHE: &str = "pivotCacheDefinition";

pub fn settle(versions: &mut Versions, merge: &mut Merge) -> Result<(), Obstacle> {
    let caches = versions.books.base.attached.iter().filter(|(_, part)| part.kind == Kind::PivotCache);
    for cache in Vec::from_iter(caches.map(|(name, _)| name.clone())) {
        let meaning_of = |role: Role, part: &String| {
            versions.books[role].attached.get(part).map(|part| meaning(&part.root))
        };
        let tables = Three::from_fn(|role| {
            let all = versions.books[role].attached.iter().filter(|(_, part)| part.kind == Kind::PivotTable);
            Vec::from_iter(
                all.map(|(name, _)| name.clone())
                    .filter(|name| merge.inputs[role].related(name, TO_CACHE) == Some(&cache)),
            )
        });
        let own = Three::from_fn(|role| meaning_of(role, &cache));
        let has_changed_tables = |side: Side| {
            tables[side].iter().any(|table| meaning_of(side.into(), table) != meaning_of(Role::Base, table))
        };
        let is_contested = |side: Side| {
            own.is_changed_only_by(side)
                && (has_changed_tables(side.other())
                    || (own[side].is_some() && own.is_changed_only_by(side.other())))
        };
        let mut leader = if own.is_changed_only_by(Side::Theirs) { Side::Theirs } else { Side::Ours };
        if Side::BOTH.into_iter().any(is_contested) {
            leader = if versions.favor == Some(Role::Theirs) { Side::Theirs } else { Side::Ours };
            if own[leader].is_none()
                || own[leader.other()].is_none()
                || tables[leader.other()]
                    .iter()
                    .any(|table| !tables[leader].contains(table) && !tables.base.contains(table))
            {
                return Err(Obstacle::PivotCacheContested);
            }
            take_all_from(versions, leader, &cache, &tables[leader]);
        }
        if let Some(records) = merge.inputs[leader].related(&cache, "pivotCacheRecords").map(str::to_owned) {
            if let Some(part) = merge.inputs[leader].get(&records) {
                merge.result.set(&records, part.content.clone());
            }
            merge.settle(&records);
        }
    }
    Ok(())
}

fn take_all_from(versions: &mut Versions, leader: Side, cache: &String, tables: &[String]) {
    for name in tables.iter().chain([cache]) {
        let Some(part) = versions.books[leader].attached.get(name).cloned() else { continue };
        if part.kind == Kind::PivotTable {
            let comment = Comment::keeping_ours(
                "both sides changed or refreshed this pivot table, or another with the same source",
            );
            versions.marks.push(Mark { sheet: part.sheet.clone(), cell: cell_of(&part.root), comment });
        }
        for role in Role::ALL {
            versions.books[role].attached.insert(name.clone(), part.clone());
        }
    }
}
