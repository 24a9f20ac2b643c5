//! Merges a list of rules. Excel cuts and joins their ranges at will, so a rule is known by what it says, and the
//! cells for which it holds are merged as a set:
//!
//! ```text
//! base    B2:B5 > 0
//! ours    B2:B9 > 0
//! theirs  B2 B4:B5 > 0
//! result  B2 B4:B9 > 0
//! ```

use indexmap::{IndexMap, IndexSet};

use super::region::Region;
use super::rule::{CELLS, areas, change_formulas, origin, set_areas};
use crate::hash::{self, Map};
use crate::office::grid::{Area, Position};
use crate::office::ooxml::excel::formula::copied;
use crate::office::ooxml::excel::keyed::meaning;
use crate::office::ooxml::excel::keyed::schema::VALIDATIONS;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::order::{self, MergedOrder};
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// What these conditions do to a cell depends on all the other cells of their range.
const COMPARING: [&str; 7] =
    ["colorScale", "dataBar", "iconSet", "top10", "aboveAverage", "duplicateValues", "uniqueValues"];

pub struct MergedRules {
    pub list: Element,
    pub contest: Option<RuleContest>,
}

/// Cells for which the sides want different rules.
pub struct RuleContest {
    pub areas: Vec<Area>,
    /// The rules that each version has there.
    pub rules: Three<Vec<Element>>,
    /// The whole list if theirs wins.
    pub if_theirs: Element,
}

/// A hash of what a rule says, and how many rules before it say the same.
type Key = (u64, usize);

struct Rule<'a> {
    element: &'a Element,
    region: Region,
}

/// The list of one version.
struct Rules<'a> {
    each: IndexMap<Key, Rule<'a>>,
    /// All the cells for which some rule says this.
    regions: Map<u64, Region>,
}

impl<'a> Rules<'a> {
    fn of(list: &'a Element) -> Rules<'a> {
        let (mut each, mut all) = (IndexMap::new(), Map::<u64, Vec<Vec<Area>>>::default());
        for element in list.elements() {
            let areas = areas(element);
            let region = Region::of(&areas);
            let says = what_it_says(element, &areas, &region);
            let namesakes = all.entry(says).or_default();
            each.insert((says, namesakes.len()), Rule { element, region });
            namesakes.push(areas);
        }
        Rules {
            each,
            regions: all.into_iter().map(|(says, areas)| (says, Region::of(&areas.concat()))).collect(),
        }
    }

    fn region(&self, says: u64) -> Region {
        self.regions.get(&says).cloned().unwrap_or_default()
    }
}

fn what_it_says(rule: &Element, areas: &[Area], region: &Region) -> u64 {
    let mut bare = rule.clone();
    bare.remove(CELLS);
    change_formulas(&mut bare, |formula| copied(formula, origin(areas), Position::FIRST));
    let is_comparing = rule.get("type").is_some_and(|kind| COMPARING.contains(&kind));
    hash::of((meaning(&bare), is_comparing.then_some(region)))
}

fn union(regions: impl Iterator<Item = Region>) -> Region {
    Region::of(&regions.flat_map(|region| region.areas()).collect::<Vec<_>>())
}

pub fn merge(lists: Three<&Element>, favor: Option<Role>) -> MergedRules {
    let rules = lists.map(Rules::of);
    let sayings: IndexSet<u64> = rules.iter().flat_map(|rules| rules.each.keys()).map(|key| key.0).collect();
    let regions: Vec<Three<Region>> =
        sayings.iter().map(|&says| rules.each_ref().map(|rules| rules.region(says))).collect();
    let [by_ours, by_theirs] = Side::BOTH.map(|side| {
        union(regions.iter().map(|cells| cells[side].without(&cells.base).without(&cells[side.other()])))
    });
    // If both sides took a rule from a cell, they must agree on what comes in its place.
    let replaced = union(regions.iter().map(|cells| cells.base.without(&cells.ours).without(&cells.theirs)));
    let mut contested = replaced.within(&by_ours.with(&by_theirs));
    if lists.ours.name == VALIDATIONS {
        // A cell can have only one.
        contested = contested.with(&by_ours.within(&by_theirs));
    }
    let list_for = |leader: Role| {
        let wanted = sayings.iter().zip(&regions).map(|(&says, cells)| {
            let kept =
                cells.ours.within(&cells.theirs).with(&cells.ours.with(&cells.theirs).without(&cells.base));
            (says, kept.without(&contested).with(&cells[leader].within(&contested)))
        });
        lists.ours.shell().with_children(arranged(&rules, &wanted.collect()))
    };
    let contest = (!contested.is_empty()).then(|| RuleContest {
        areas: contested.areas(),
        rules: rules.each_ref().map(|rules| {
            let there = rules.each.values().filter(|rule| !rule.region.within(&contested).is_empty());
            there.map(|rule| rule.element.clone()).collect()
        }),
        if_theirs: list_for(Role::Theirs),
    });
    let list = list_for(favor.unwrap_or(Role::Ours));
    MergedRules {
        list: if meaning(&list) == meaning(lists.ours) { lists.ours.clone() } else { list },
        contest,
    }
}

/// The rules that give each saying the `wanted` cells, in the order of their priority.
fn arranged(rules: &Three<Rules>, wanted: &Map<u64, Region>) -> Vec<Element> {
    let keys = rules.each_ref().map(|rules| rules.each.keys().copied().collect::<Vec<Key>>());
    let order = match order::merge(keys.each_ref().map(Vec::as_slice), |_| true) {
        MergedOrder::Agreed(order) => order,
        MergedOrder::Contested(orders) => orders.ours,
    };
    let (mut list, mut priority) = (Vec::new(), 0);
    for key in order {
        let (ours, theirs) = (rules.ours.each.get(&key), rules.theirs.each.get(&key));
        let Some((model, wanted)) = ours.or(theirs).zip(wanted.get(&key.0)) else { continue };
        let [own, others] =
            [ours, theirs].map(|rule| rule.map(|rule| rule.region.clone()).unwrap_or_default());
        let only_theirs = rules.ours.regions.get(&key.0).map_or(others.clone(), |ours| others.without(ours));
        let region = own.with(&only_theirs).within(wanted);
        if region.is_empty() {
            continue;
        }
        let mut rule = model.element.clone();
        if region != model.region {
            set_areas(&mut rule, origin(&areas(model.element)), &region.areas());
        }
        if rule.get("priority").is_some() {
            priority += 1;
            rule.set_number("priority", priority);
        }
        list.push(rule);
    }
    list
}
