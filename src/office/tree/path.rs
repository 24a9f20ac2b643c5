//! Paths into a tree, by which an element can be found first and edited later.

use super::element::{Element, Node};

/// From the top of a tree to an element: at each level, its position among all the nodes there.
pub type Path = Vec<usize>;

/// The tree, and then each element on the path.
pub fn lineage<'a>(tree: &'a Element, path: &[usize]) -> Vec<&'a Element> {
    let mut lineage = vec![tree];
    for &index in path {
        lineage.extend(lineage[lineage.len() - 1].children.get(index).and_then(Node::element));
    }
    lineage
}

pub fn at<'a>(tree: &'a Element, path: &[usize]) -> Option<&'a Element> {
    path.iter().try_fold(tree, |parent, &index| parent.children.get(index)?.element())
}

pub fn at_mut<'a>(tree: &'a mut Element, path: &[usize]) -> Option<&'a mut Element> {
    path.iter().try_fold(tree, |parent, &index| parent.children.get_mut(index)?.element_mut())
}

/// The path without its last step.
pub fn parent(path: &[usize]) -> &[usize] {
    path.split_last().map_or(path, |(_, parent)| parent)
}

/// What a search does with an element.
pub enum Search {
    Take,
    Enter,
    Skip,
}

/// The paths of the first `limit` elements that `judge` takes, in the order of the document.
pub fn search(tree: &Element, limit: usize, judge: &dyn Fn(&Element, &[usize]) -> Search) -> Vec<Path> {
    let mut found = Vec::new();
    let (mut open, mut path) = (vec![tree], vec![0]);
    while let (Some(&parent), Some(&index)) = (open.last(), path.last())
        && found.len() < limit
    {
        match parent.children.get(index) {
            None => _ = (open.pop(), path.pop()),
            Some(Node::Element(child)) => match judge(child, &path) {
                Search::Take => found.push(path.clone()),
                Search::Skip => {}
                Search::Enter => {
                    open.push(child);
                    path.push(0);
                    continue;
                }
            },
            Some(_) => {}
        }
        if let Some(next) = path.last_mut() {
            *next += 1;
        }
    }
    found
}

/// The paths of all wanted elements, except those inside another.
pub fn paths_of(tree: &Element, is_wanted: impl Fn(&Element) -> bool) -> Vec<Path> {
    search(tree, usize::MAX, &|element, _| if is_wanted(element) { Search::Take } else { Search::Enter })
}

/// Sets an attribute, or removes it.
pub fn set(element: &mut Element, name: &str, value: Option<String>) {
    match value {
        Some(value) => element.set(name, &value),
        None => _ = element.remove(name),
    }
}
