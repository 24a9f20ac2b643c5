//! The names of pictures and embedded objects. A save makes them up, so the same name may mean different things
//! in two versions, and the same thing may have two names. Here each thing gets one name for all versions.

use std::cmp::Reverse;

use crate::hash::{Map, Set};
use crate::rules::Features;
use crate::sides::{Role, Side, Three};

/// An object of a side is one of the base if their words, or their settings, are alike by this percentage.
const ALIKE_PERCENT: u32 = 60;
/// A new chart can have the place and the look of one that was removed. So some words must remain in any case.
const FEW_WORDS_PERCENT: u32 = 20;
/// Beyond this many pairs, only objects with equal content or equal names are compared.
const MAX_PAIRS: usize = 250_000;

/// A chart or another embedded object of one version.
pub struct Embedded {
    /// Its name in the package. It is empty in a flat file.
    pub name: String,
    /// Where it stands, how large it is, and which cells it shows.
    pub setting: Features,
    pub words: Features,
    /// A hash of all that its author chose.
    pub digest: u64,
}

/// For each version, the parts or folders that must get another name.
pub type Renames = Three<Map<String, String>>;

/// For each object, its index in each version that has it. Those of the base come first.
pub fn pair_objects(objects: &Three<Vec<Embedded>>) -> Vec<Three<Option<usize>>> {
    let in_base = |index| Three { base: Some(index), ..Three::default() };
    let mut pairs: Vec<Three<Option<usize>>> = (0..objects.base.len()).map(in_base).collect();
    for side in Side::BOTH {
        let origins = origins(&objects.base, &objects[side]);
        for (index, origin) in origins.into_iter().enumerate() {
            let new = &objects[side][index];
            let is_our_twin = |pair: &Three<Option<usize>>| {
                let ours = pair.ours.filter(|_| side == Side::Theirs && pair.base.or(pair.theirs).is_none());
                ours.map(|ours| &objects.ours[ours]).is_some_and(|ours| {
                    ours.digest == new.digest && ours.setting.likeness(&new.setting) == 100
                })
            };
            let pair = origin.or_else(|| pairs.iter().position(is_our_twin)).unwrap_or_else(|| {
                pairs.push(Three::default());
                pairs.len() - 1
            });
            pairs[pair][side] = Some(index);
        }
    }
    pairs
}

/// For each object of a side, the object of the base that it was. The most alike are paired first.
fn origins(base: &[Embedded], side: &[Embedded]) -> Vec<Option<usize>> {
    let compares_all = base.len() * side.len() <= MAX_PAIRS;
    let mut candidates = Vec::new();
    for (old_index, old) in base.iter().enumerate() {
        for (new_index, new) in side.iter().enumerate() {
            let (is_unchanged, has_same_name) = (old.digest == new.digest, old.name == new.name);
            if !compares_all && !has_same_name && !is_unchanged {
                continue;
            }
            let setting = old.setting.likeness(&new.setting);
            let has_words = old.words.len().min(new.words.len()) > 0;
            let words = if has_words { old.words.likeness(&new.words) } else { setting };
            let looks_same = setting >= ALIKE_PERCENT || is_unchanged;
            if words >= ALIKE_PERCENT || (looks_same && words >= FEW_WORDS_PERCENT) {
                let rank = Reverse((setting + words, is_unchanged, has_same_name));
                candidates.push((rank, old_index.abs_diff(new_index), old_index, new_index));
            }
        }
    }
    candidates.sort_unstable();
    let (mut origins, mut claimed) = (vec![None; side.len()], Set::default());
    for (_, _, old, new) in candidates {
        if origins[new].is_none() && claimed.insert(old) {
            origins[new] = Some(old);
        }
    }
    origins
}

/// `taken` are the names that any version uses for anything.
pub fn share_object_names(objects: &Three<Vec<Embedded>>, taken: &Set<&str>) -> Renames {
    let mut renames = Renames::default();
    let mut given: Set<String> = Set::default();
    let mut spare = (1..).map(|number| format!("Object {number}")).filter(|name| !taken.contains(&**name));
    for pair in pair_objects(objects) {
        let versions = Three::from_fn(|role| pair[role].map(|index| &objects[role][index]));
        let Some(first) = versions.iter().flatten().next() else { continue };
        // If one side removed the object and the other changed it, a new name makes that change show in its
        // frame. The conflict then stands where the object is.
        let is_contested = match versions {
            Three { base: Some(old), ours: Some(new), theirs: None }
            | Three { base: Some(old), ours: None, theirs: Some(new) } => old.digest != new.digest,
            _ => false,
        };
        let is_free = given.insert(first.name.clone());
        let name =
            if is_free && !is_contested { first.name.clone() } else { spare.next().unwrap_or_default() };
        for side in Side::BOTH {
            if let Some(object) = versions[side].filter(|object| object.name != name) {
                renames[side].insert(object.name.clone(), name.clone());
            }
        }
    }
    renames
}

/// Takes the name and the bytes of each version's pictures. Equal pictures get the name that the base has for
/// them, or else ours. A picture that was changed under its name keeps that name.
pub fn share_picture_names(pictures: &Three<Vec<(&str, &[u8])>>) -> Renames {
    let by_name: Three<Map<&str, &[u8]>> = pictures.each_ref().map(|list| list.iter().copied().collect());
    let mut renames = Renames::default();
    // The pictures that have their shared name. Comparing two of different sizes costs nothing.
    let mut known: Vec<(String, &[u8])> =
        pictures.base.iter().map(|&(name, bytes)| (name.to_owned(), bytes)).collect();
    for role in [Role::Ours, Role::Theirs] {
        let (unchanged, others): (Vec<_>, Vec<_>) =
            pictures[role].iter().copied().partition(|&(name, bytes)| by_name.base.get(name) == Some(&bytes));
        let mut used: Set<String> = unchanged.iter().map(|(name, _)| (*name).to_owned()).collect();
        let mut new = Vec::new();
        for (name, bytes) in others {
            match known.iter().find(|(shared, same)| *same == bytes && !used.contains(shared)) {
                Some((shared, _)) => {
                    used.insert(shared.clone());
                    renames[role].insert(name.to_owned(), shared.clone());
                }
                None => new.push((name, bytes)),
            }
        }
        for (name, bytes) in new {
            let is_known = |name: &str| known.iter().any(|(shared, _)| shared == name);
            let is_old = by_name.base.contains_key(name);
            let mut shared = name.to_owned();
            if used.contains(name) || (!is_old && is_known(name)) {
                let (stem, ending) = name.split_at(name.rfind('.').unwrap_or(name.len()));
                let is_free =
                    |new: &String| !is_known(new) && by_name.iter().all(|names| !names.contains_key(&**new));
                shared =
                    (2..).map(|number| format!("{stem}_{number}{ending}")).find(is_free).unwrap_or_default();
                renames[role].insert(name.to_owned(), shared.clone());
            }
            known.push((shared, bytes));
        }
        renames[role].retain(|old, new| old != new);
    }
    renames
}
