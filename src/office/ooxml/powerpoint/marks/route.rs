//! Records the way to the element that a conflict is about, and follows it again.
//!
//! The document may have been edited and saved in between, and a save may number shapes and slides anew. So an
//! id counts only together with a name or with words.

use std::collections::BTreeMap;

use crate::office::comment::{Step, digest};
use crate::office::ooxml::drawing::markup::{DrawingElement, words_of};
use crate::office::ooxml::drawing::shapes::shape::{frame_of, is_group, is_shape, label_of, position_in};
use crate::office::tree::Element;

/// The attributes that tell an element from its siblings.
const KEYS: [&str; 5] = ["id", "name", "uri", "authorId", "idx"];
/// Stands for the name of a shape that has none.
const POSITION: &str = "position";

/// What is known of one child.
pub struct Child {
    pub name: String,
    pub key: BTreeMap<String, String>,
    pub words: String,
    /// Whether a save may give it another id.
    pub is_renumbered: bool,
}

impl Child {
    pub fn of(element: &Element, parent: &Element) -> Child {
        let is_renumbered = is_group(parent) && is_shape(element);
        let label = label_of(element).filter(|_| is_renumbered).unwrap_or(element);
        let keys = label.attributes().filter(|(name, value)| KEYS.contains(name) && !value.is_empty());
        let mut key: BTreeMap<String, String> =
            keys.map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
        if let Some([x, y]) = frame_of(element).and_then(|frame| position_in(frame, "off"))
            && is_renumbered
            && !key.contains_key("name")
        {
            key.insert(POSITION.to_owned(), format!("{x},{y}"));
        }
        Child { name: element.local().to_owned(), key, words: words_of(element), is_renumbered }
    }

    pub fn all_of(parent: &Element) -> Vec<Child> {
        parent.elements().map(|element| Child::of(element, parent)).collect()
    }
}

/// The step to the child with this index.
pub fn step_to(children: &[Child], index: usize) -> Option<Step> {
    let child = children.get(index)?;
    let namesakes = |among: &[Child]| among.iter().filter(|other| other.name == child.name).count();
    let at = [namesakes(children.get(..index)?), namesakes(children)];
    Some(Step { name: child.name.clone(), key: child.key.clone(), at, says: Some(digest(&child.words)) })
}

/// `path` has the index of each element among the elements of its parent.
pub fn steps_along(root: &Element, path: &[usize]) -> Vec<Step> {
    let mut parent = root;
    let step = |&index: &usize| {
        let step = step_to(&Child::all_of(parent), index)?;
        parent = parent.elements().nth(index)?;
        Some(step)
    };
    path.iter().map_while(step).collect()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Words {
    /// They are about to be replaced, so nobody may have edited them.
    MustBeUnchanged,
    MayHaveChanged,
}

/// The index of the child that the step leads to. `None` if it is gone, or cannot be told from its siblings.
pub fn take(children: &[Child], step: &Step, words: Words) -> Option<usize> {
    let namesakes: Vec<(usize, &Child)> =
        children.iter().enumerate().filter(|(_, child)| child.name == step.name).collect();
    let [position, count] = step.at;
    let in_place = namesakes.get(position).filter(|_| namesakes.len() == count).map(|&(index, _)| index);
    let says_the_same = |child: &Child| step.says.as_ref() == Some(&digest(&child.words));
    let has_key = |child: &Child| child.key == step.key;
    let may_be_it = |child: &Child| child.is_renumbered || has_key(child);
    let is_in_place = |index: usize, child: &Child| Some(index) == in_place && may_be_it(child);
    let tests: [&dyn Fn(usize, &Child) -> bool; 5] = [
        &|_, child| has_key(child) && says_the_same(child),
        &|index, child| is_in_place(index, child) && says_the_same(child),
        &|_, child| may_be_it(child) && !child.words.is_empty() && says_the_same(child),
        &|_, child| words == Words::MayHaveChanged && has_key(child),
        &|index, child| words == Words::MayHaveChanged && is_in_place(index, child),
    ];
    tests.into_iter().find_map(|test| {
        let mut found = namesakes.iter().filter(|&&(index, child)| test(index, child));
        found.next().filter(|_| found.next().is_none()).map(|&(index, _)| index)
    })
}

/// The reverse of [`steps_along`]. `words` is about the last element.
pub fn follow(root: &Element, steps: &[Step], words: Words) -> Option<Vec<usize>> {
    let (mut parent, mut path) = (root, Vec::new());
    for step in steps {
        let words = if path.len() + 1 == steps.len() { words } else { Words::MayHaveChanged };
        let index = take(&Child::all_of(parent), step, words)?;
        parent = parent.elements().nth(index)?;
        path.push(index);
    }
    Some(path)
}

/// Puts the items that the steps lead to into the order of the steps. The others stay where they are.
pub fn reorder<T>(items: &mut Vec<T>, children: &[Child], steps: &[Step]) {
    let wanted: indexmap::IndexSet<usize> =
        steps.iter().filter_map(|step| take(children, step, Words::MayHaveChanged)).collect();
    let mut old: Vec<Option<T>> = items.drain(..).map(Some).collect();
    let mut next = wanted.iter().copied();
    for index in 0..old.len() {
        let source = if wanted.contains(&index) { next.next() } else { Some(index) };
        items.extend(source.and_then(|source| old.get_mut(source)?.take()));
    }
}
