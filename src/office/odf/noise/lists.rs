//! Lists that continue the numbering of an earlier list.
//!
//! Each points at the one before it, by an id that every save makes up anew. And a list that a side adds in
//! between changes where the next one points. So for the merge, all lists that are numbered together name their
//! *chain* instead, and the pointers are made anew afterwards.

use super::fields::steady_text;
use crate::hash::{self, Map, Set};
use crate::office::counterparts::{Clues, Counterparts, Search};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

pub const CHAIN: &str = "list-chain";
const LIST: &str = "text:list";
const ID: &str = "xml:id";
const CONTINUES_ID: &str = "text:continue-list";
/// If this is `true`, the list continues the one just before it, provided that both have one style.
const CONTINUES_PREVIOUS: &str = "text:continue-numbering";
const STYLE: &str = "text:style-name";

fn clues(list: &Element, _: u64) -> Clues {
    let mut texts = list.all().filter(|inner| inner.is_paragraph()).map(steady_text);
    let first = texts.next();
    let last = texts.last();
    let [by_first, by_last] =
        [("first", &first), ("last", &last)].map(|clue| clue.1.is_some().then(|| hash::of(clue)));
    vec![Some(hash::of((&first, &last))), by_first, by_last]
}

/// The lists that stand directly in an item of another list. They are levels of that list, and in no chain.
fn sublists(tree: &Element) -> Set<*const Element> {
    let items = tree.all().filter(|element| matches!(&*element.name, "text:list-item" | "text:list-header"));
    items.flat_map(Element::elements).filter(|child| child.name == LIST).map(std::ptr::from_ref).collect()
}

/// The chains of one version. Each is the numbers of its lists, in document order.
fn chains(lists: &Counterparts, role: Role, tree: &Element) -> Vec<Vec<usize>> {
    let sublists = sublists(tree);
    let mut chains: Vec<Vec<usize>> = Vec::new();
    let mut chain_by_id: Map<&str, usize> = Map::default();
    let mut previous: Option<(&Element, usize)> = None;
    for (number, list) in
        lists.each(role, tree).filter(|(_, list)| !sublists.contains(&std::ptr::from_ref(*list)))
    {
        let follows = |(before, _): &(&Element, usize)| {
            list.get(CONTINUES_PREVIOUS) == Some("true") && before.get(STYLE) == list.get(STYLE)
        };
        let by_id = list.get(CONTINUES_ID).and_then(|id| chain_by_id.get(id).copied());
        let chain = by_id.or(previous.filter(follows).map(|(_, chain)| chain)).unwrap_or(chains.len());
        if chain == chains.len() {
            chains.push(Vec::new());
        }
        chains[chain].push(number);
        chain_by_id.extend(list.get(ID).map(|id| (id, chain)));
        previous = Some((list, chain));
    }
    chains
}

/// A chain is named by the number of its first list. A side's chain takes the name of the base's chain with
/// which it shares a list. So it keeps its name when the side removes its first list, or adds a new one.
fn chain_names(chains: &[Vec<usize>], in_base: &Map<usize, usize>) -> Map<usize, usize> {
    let mut taken = Set::default();
    let mut names = Map::default();
    for chain in chains {
        let inherited = chain.iter().filter_map(|list| in_base.get(list));
        let name = inherited.chain(chain).copied().find(|name| !taken.contains(name));
        let name = name.unwrap_or(usize::MAX - taken.len());
        taken.insert(name);
        names.extend(chain.iter().map(|&list| (list, name)));
    }
    names
}

pub fn lower(trees: &mut Three<Element>) {
    let search = Search {
        is_wanted: |element| element.name == LIST,
        is_setting: |_| false,
        hash_of_setting: |_| 0,
        clues,
    };
    let lists = search.in_versions(trees);
    let chains = Three::from_fn(|role| chains(&lists, role, &trees[role]));
    let in_base = chain_names(&chains.base, &Map::default());
    let names = chains.each_ref().map(|own| chain_names(own, &in_base));
    let mut needed: Set<usize> = Set::default();
    for role in Role::ALL {
        needed.extend(chains[role].iter().filter_map(|chain| names[role].get(chain.get(1)?)));
    }
    for role in Role::ALL {
        let continuing: Set<usize> = chains[role].iter().flat_map(|chain| &chain[1..]).copied().collect();
        lists.edit(role, &mut trees[role], |number, list| {
            list.remove_attributes(|name, _| {
                matches!(name, ID | CONTINUES_ID)
                    || (name == CONTINUES_PREVIOUS && continuing.contains(&number))
            });
            if let Some(name) = names[role].get(&number).filter(|name| needed.contains(name)) {
                list.set(CHAIN, &name.to_string());
            }
        });
    }
}

pub fn raise(tree: &mut Element) {
    Linker::default().link(tree, false);
}

#[derive(Default)]
struct Linker {
    count: usize,
    /// For each chain, the id of its last list so far.
    last: Map<String, String>,
}

impl Linker {
    fn link(&mut self, element: &mut Element, is_in_conflict: bool) {
        if let Some(chain) = element.remove(CHAIN) {
            self.count += 1;
            let id = format!("list{}", self.count);
            element.set_first(ID, &id);
            if let Some(previous) = self.last.get(&chain) {
                element.set(CONTINUES_ID, previous);
            }
            // A list in a conflict may yet be removed, so later lists point past it if they can.
            if !is_in_conflict || !self.last.contains_key(&chain) {
                self.last.insert(chain, id);
            }
        }
        let is_in_conflict = is_in_conflict || element.is_conflict_part();
        for child in element.elements_mut().filter(|child| !child.holds_version(Role::Base)) {
            self.link(child, is_in_conflict);
        }
    }
}
