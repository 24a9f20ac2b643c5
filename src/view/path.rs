//! Paths that a person can follow, such as `/project/dependencies/dependency[artifactId=junit]`.

use std::num::NonZeroU32;

use super::ignore::Origin;
use super::terminal::excerpt;
use crate::hash::Map;
use crate::rules::Version;
use crate::xml::path::{self, steps};
use crate::xml::text::unescaped;
use crate::xml::{Kind, NodeId};

/// A longer key or title is cut, so that a path fits a line.
const LABEL_WIDTH: usize = 50;
/// Children whose text names their parent.
const TITLES: [&str; 9] = ["title", "name", "head", "h1", "h2", "h3", "h4", "h5", "h6"];
/// A title is looked for among this many of the first child elements. A later one heads only a part.
const TITLE_REACH: usize = 2;

/// From this many bytes on, the start that two paths share is in the way of seeing how they differ.
const LONG_PREFIX: usize = 30;

/// Makes the paths of one version's nodes.
pub struct Paths<'a> {
    version: &'a Version,
    /// Set if the nodes asked for are those of a reduced copy of `version`.
    origin: Option<&'a Origin>,
    /// For each node seen so far, its position among the siblings of its name. `None` if it has no such siblings.
    positions: Map<NodeId, Option<NonZeroU32>>,
}

impl<'a> Paths<'a> {
    pub fn new(version: &'a Version) -> Self {
        Paths { version, origin: None, positions: Map::default() }
    }

    /// For the nodes of a reduced document, makes the paths that they have in the file.
    pub fn in_file(origin: &'a Origin) -> Self {
        Paths { origin: Some(origin), ..Paths::new(&origin.whole) }
    }

    pub fn of(&mut self, id: NodeId) -> String {
        let id = self.origin.map_or(id, |origin| origin.node(id));
        let lineage: Vec<NodeId> = self.version.lineage(id).collect();
        let path: String = lineage.into_iter().rev().map(|id| format!("/{}", self.step(id))).collect();
        if path.is_empty() { "/".into() } else { path }
    }

    /// One step of a path. It tells the node from its siblings by its key, or else its title, or else its position.
    pub fn step(&mut self, id: NodeId) -> String {
        let version = self.version;
        let name = version.step_name(id);
        if version.is_element(id) && version.parent(id) == NodeId::DOCUMENT && version.root().is_some() {
            return name.to_owned();
        }
        if let Some((label, value)) = key(version, id) {
            return format!("{name}[{label}={}]", path::label(&label_text(&unescaped(value))));
        }
        let Some(position) = self.position(id) else { return name.to_owned() };
        match title(version, id) {
            Some(title) => format!(
                "{name}[{}={}]",
                version.name(title),
                excerpt(&version.string_value(title), LABEL_WIDTH)
            ),
            None => format!("{name}[{position}]"),
        }
    }

    /// Whether the node's step tells it from its siblings only by its position.
    pub fn is_numbered(&mut self, id: NodeId) -> bool {
        let id = self.origin.map_or(id, |origin| origin.node(id));
        key(self.version, id).is_none() && self.position(id).is_some() && title(self.version, id).is_none()
    }

    fn position(&mut self, id: NodeId) -> Option<NonZeroU32> {
        if !self.positions.contains_key(&id) {
            self.number_children(self.version.parent(id));
        }
        self.positions.get(&id).copied().flatten()
    }

    /// Numbers all children at once, so that the paths of a long list take linear time.
    fn number_children(&mut self, parent: NodeId) {
        let version = self.version;
        let mut by_name: Map<(Kind, &str), Vec<NodeId>> = Map::default();
        for child in version.children(parent) {
            by_name.entry((version.kind(child), version.name(child))).or_default().push(child);
        }
        for namesakes in by_name.into_values() {
            for (position, &id) in (1..).zip(&namesakes) {
                self.positions.insert(id, NonZeroU32::new(position).filter(|_| namesakes.len() > 1));
            }
        }
    }
}

/// The name and the value of the node's key. A key that holds markup, such as a conflict, would not be readable.
fn key(version: &Version, id: NodeId) -> Option<(String, &str)> {
    let (label, value) =
        version.key_parts(id).into_iter().next().filter(|(_, value)| !value.contains('<'))?;
    Some((label.trim_start_matches('@').to_owned(), value))
}

fn title(version: &Version, id: NodeId) -> Option<NodeId> {
    let is_title = |&child: &NodeId| TITLES.contains(&version.local_name(child)) && version.has_text(child);
    version.child_elements(id).take(TITLE_REACH).find(is_title).filter(|_| !version.has_text(id))
}

/// A key as a path shows it. Keys tend to differ at their ends, so a long one loses its middle.
fn label_text(value: &str) -> String {
    let characters: Vec<char> = excerpt(value, usize::MAX).chars().collect();
    match characters.len().checked_sub(LABEL_WIDTH / 2).filter(|&tail| tail > LABEL_WIDTH / 2) {
        Some(tail) => characters[..LABEL_WIDTH / 2].iter().chain(&['…']).chain(&characters[tail..]).collect(),
        None => characters.into_iter().collect(),
    }
}

/// The last steps of a path that fit into `width` characters. The very last step is always kept.
pub fn shortened(path: &str, width: usize) -> String {
    let steps = steps(path);
    let mut used = 0;
    let fits = |step: &&&str| {
        used += step.chars().count() + 1;
        used <= width
    };
    match steps.iter().rev().take_while(fits).count().max(1) {
        kept if kept >= steps.len() => path.to_owned(),
        kept => format!("…/{}", steps[steps.len() - kept..].join("/")),
    }
}

/// The path from the last step on that it shares with `previous`, or `None` if that would save little or be unclear.
pub fn after_shared(path: &str, previous: &str) -> Option<String> {
    let own = steps(path);
    let shared = own.iter().zip(steps(previous)).take_while(|(step, other)| *step == other).count();
    // Siblings need no parent. A path that goes deeper keeps the shared step, which says from where it does.
    let is_sibling = shared + 1 == own.len() && steps(previous).len() == own.len();
    let (left_out, kept) = own.split_at(if is_sibling { shared } else { shared.saturating_sub(1) });
    let is_long = left_out.iter().map(|step| step.len() + 1).sum::<usize>() >= LONG_PREFIX;
    // In nested lists, `…/li[1]` would not say which of several `li` it starts from.
    let name = |step: &&str| path::split_step(step).0.to_owned();
    let is_clear = !left_out.iter().any(|step| Some(name(step)) == kept.first().map(name));
    (is_long && is_clear).then(|| format!("…/{}", kept.join("/")))
}

/// Whether two paths differ at most in their last step.
pub fn have_one_parent(a: &str, b: &str) -> bool {
    let (a, b) = (steps(a), steps(b));
    a.split_last().map(|(_, parent)| parent) == b.split_last().map(|(_, parent)| parent)
}
