//! Takes the value of the side that changed it, and blends the styles of two sides.

use crate::hash::Map;
use crate::office::odf::styles::Styles;
use crate::office::properties::Merged;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// Decides between the versions of values and styles.
pub struct Chooser<'a> {
    pub styles: &'a mut Styles,
    favor: Option<Role>,
    /// For the styles of the base, ours and theirs: the blend in which ours wins, and that in which theirs does.
    blends: Map<[String; 3], [String; 2]>,
}

impl<'a> Chooser<'a> {
    pub fn new(styles: &'a mut Styles, favor: Option<Role>) -> Chooser<'a> {
        Chooser { styles, favor, blends: Map::default() }
    }

    /// The version to take a value from.
    pub fn choose<T: PartialEq>(&self, values: &Three<T>) -> Merged<Role> {
        match values.winner_by(|a, b| a == b) {
            Some(side) => Merged { value: side.into(), is_contested: false },
            None => Merged { value: self.favor.unwrap_or(Role::Ours), is_contested: true },
        }
    }

    /// The merged style. If the sides changed one property differently, also the result for each version.
    pub fn style(&mut self, names: Three<&str>) -> (String, Option<Three<String>>) {
        if let Some(side) = names.winner_by(|a, b| a == b) {
            return (names[side].to_owned(), None);
        }
        let key = [names.base, names.ours, names.theirs].map(str::to_owned);
        let blend = || Side::BOTH.map(|side| self.styles.blend_for(names, side));
        let [ours, theirs] = self.blends.entry(key).or_insert_with(blend).clone();
        if ours == theirs {
            return (ours, None);
        }
        let results = Three { base: names.base.to_owned(), ours, theirs };
        (results[self.favor.unwrap_or(Role::Ours)].clone(), Some(results))
    }
}

pub fn set_or_remove(element: &mut Element, attribute: &str, value: Option<&str>) {
    match value {
        Some(value) => element.set(attribute, value),
        None => _ = element.remove(attribute),
    }
}
