//! The number formats that users define. They stand among the named styles, but a save deals out their names:
//! each side's first new format is `N121`. So before the merge, each definition gets one name in all versions.

use super::manifest::CONTENT;
use super::markup::{self, OdfElement};
use super::styles::{self, NAME, NAMED_SECTION};
use crate::hash::{Map, Set};
use crate::office::error::OfficeError;
use crate::office::package::Package;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Side, Three};

const STYLES: &str = "styles.xml";

/// The new name for each format of a version that needs one.
type Renames = Map<String, String>;

pub fn share(packages: &mut Three<Package>) -> Result<(), OfficeError> {
    let parts = packages.each_ref().map(|package| package.shared(STYLES).ok_or(()));
    let Ok(parts) = parts.transpose() else { return Ok(()) };
    if parts.ours == parts.base && parts.theirs == parts.base {
        return Ok(());
    }
    let mut trees = markup::read_three(STYLES, parts)?;
    let before = trees.clone();
    let renames = share_in_flat(&mut trees);
    for side in Side::BOTH {
        if trees[side] != before[side] {
            packages[side].set(STYLES, trees[side].source());
        }
        if let Some(content) = packages[side].shared(CONTENT).filter(|_| !renames[side].is_empty()) {
            let mut tree = markup::read(CONTENT, content)?;
            rename_uses(&mut tree, &renames[side]);
            packages[side].set(CONTENT, tree.source());
        }
    }
    Ok(())
}

/// Renames the formats in trees that have the named styles, and returns the new names.
pub fn share_in_flat(trees: &mut Three<Element>) -> Three<Renames> {
    let all = trees.iter().flat_map(|tree| formats(tree).map(|(name, _)| name.to_owned()));
    let mut names = Names { taken: all.collect(), ..Names::default() };
    let mut renames: Three<Renames> = Three::default();
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        renames[role] = names.add_version(&trees[role]);
        if !renames[role].is_empty() {
            rename_uses(&mut trees[role], &renames[role]);
            let section = trees[role].section_mut(NAMED_SECTION);
            for format in section.into_iter().flat_map(Element::elements_mut).filter(|style| is_format(style))
            {
                format
                    .change_values(|name, value| renames[role].get(value).filter(|_| name == NAME).cloned());
            }
        }
    }
    for side in Side::BOTH {
        restore_dropped(trees, side);
    }
    renames
}

fn is_format(style: &Element) -> bool {
    style.name.starts_with("number:")
}

fn formats(tree: &Element) -> impl Iterator<Item = (&str, &Element)> {
    let styles = tree.section(NAMED_SECTION).into_iter().flat_map(Element::elements);
    styles.filter(|style| is_format(style)).filter_map(|format| Some((format.get(NAME)?, format)))
}

/// A format has conditions, such as one for negative numbers, and each names a further format. Those have none.
fn meaning(format: &Element, others: &Map<&str, &Element>) -> u64 {
    let mut format = styles::without_noise(format);
    for condition in format.elements_mut() {
        condition.change_values(|name, value| {
            let other = others.get(value).filter(|_| styles::is_reference(name))?;
            Some(styles::without_noise(other).meaning().to_string())
        });
    }
    format.meaning()
}

#[derive(Default)]
struct Names {
    /// What each name means that has been given so far.
    meanings: Map<String, u64>,
    by_meaning: Map<u64, String>,
    /// Every name of any version, and each that was made up.
    taken: Set<String>,
}

impl Names {
    fn add_version(&mut self, tree: &Element) -> Renames {
        let by_name: Map<&str, &Element> = formats(tree).collect();
        let own: Vec<(&str, u64)> =
            formats(tree).map(|(name, format)| (name, meaning(format, &by_name))).collect();
        let (kept, others): (Vec<_>, Vec<_>) =
            own.into_iter().partition(|(name, meaning)| self.meanings.get(*name) == Some(meaning));
        // A version may have two equal formats, and they must not get one name.
        let mut used: Set<String> = kept.into_iter().map(|(name, _)| name.to_owned()).collect();
        let mut renames = Renames::default();
        for (name, meaning) in others {
            let shared = match self.by_meaning.get(&meaning).filter(|known| !used.contains(*known)) {
                Some(known) => known.clone(),
                None if !self.meanings.contains_key(name) => name.to_owned(),
                None => (1..)
                    .map(|number| format!("{name}_{number}"))
                    .find(|new| !self.taken.contains(new))
                    .unwrap_or_default(),
            };
            self.taken.insert(shared.clone());
            self.meanings.insert(shared.clone(), meaning);
            self.by_meaning.entry(meaning).or_insert_with(|| shared.clone());
            used.insert(shared.clone());
            if shared != name {
                renames.insert(name.to_owned(), shared);
            }
        }
        renames
    }
}

/// An automatic format of the part hides a named one with the same name.
fn rename_uses(tree: &mut Element, renames: &Renames) {
    let automatic = styles::definitions(tree).filter(|(_, style)| is_format(style));
    let hidden: Set<String> = automatic.map(|(name, _)| name.to_owned()).collect();
    let new_name = |name: &str| renames.get(name).filter(|_| !hidden.contains(name)).cloned();
    tree.walk(&mut |element| {
        element.change_values(|attribute, value| {
            attribute.ends_with("data-style-name").then(|| new_name(value))?
        });
        if is_format(element) {
            for condition in element.elements_mut() {
                condition.change_values(|attribute, value| {
                    styles::is_reference(attribute).then(|| new_name(value))?
                });
            }
        }
    });
}

/// A save may drop a format that is out of use. If the other side still has it, it may have begun to use it.
fn restore_dropped(trees: &mut Three<Element>, side: Side) {
    let [own, other] =
        [side, side.other()].map(|side| formats(&trees[side]).map(|(name, _)| name).collect::<Set<_>>());
    let dropped = formats(&trees.base).filter(|(name, _)| !own.contains(name) && other.contains(name));
    let dropped: Vec<Node> = dropped.map(|(_, format)| format.clone().into()).collect();
    if let Some(section) = trees[side].section_mut(NAMED_SECTION) {
        section.children.extend(dropped);
    }
}
