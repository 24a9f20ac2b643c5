//! Joins the styles of three versions, and blends the formats that the sides gave to one cell.

use indexmap::IndexSet;

use super::format::rebased;
use super::pool::{Blend, NamedStyle, Styles};
use crate::office::ooxml::excel::keyed::{self, Contest, meaning};
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// The indexes of colours from here on stand for those of the system.
const PALETTE_LEN: u32 = 64;

pub struct MergedStyles {
    pub styles: Styles,
    /// The side whose lists the result builds on. That is ours, unless only theirs changed the default format.
    pub host: Side,
    /// For each format of each version, its id in `styles`.
    pub ids: Three<Vec<u32>>,
    /// Each with the words for what it is about.
    pub contests: Vec<(String, Contest)>,
}

pub fn merge(mut versions: Three<Styles>, favor: Option<Role>) -> MergedStyles {
    let defaults = versions.each_ref().map(|styles| styles.format(0).clone());
    let mut contests = Vec::new();
    let host = match defaults.each_ref().map(meaning).winner_by(|a, b| a == b) {
        _ if versions.ours.part.is_none() => Side::Theirs,
        _ if versions.theirs.part.is_none() => Side::Ours,
        Some(side) => side,
        None => {
            let contest = Contest {
                path: Vec::new(),
                attribute: None,
                versions: defaults.clone().map(Some),
                shown: Role::Ours,
            };
            contests.push(("the default format".to_owned(), contest));
            if favor == Some(Role::Theirs) { Side::Theirs } else { Side::Ours }
        }
    };
    let mut settings = keyed::merge(versions.each_ref().map(|styles| &styles.settings), favor);
    // LibreOffice makes up a palette from the colours in use, and refers to none of its entries.
    if !versions.iter().any(Styles::uses_palette) {
        settings.contests.retain(|contest| contest.path.first().is_none_or(|key| key != "colors"));
    }
    contests.extend(
        settings.contests.into_iter().map(|contest| ("the colours or table styles".to_owned(), contest)),
    );
    let named = versions.each_ref().map(|styles| styles.named.clone());
    let mut styles = std::mem::take(&mut versions[host]);
    styles.settings = settings.root;
    let ids = Three::from_fn(|role| {
        if role == host.into() {
            return (0..styles.len() as u32).collect();
        }
        let has_same_default = meaning(&defaults[role]) == meaning(&defaults[host]);
        let formats = std::mem::take(&mut versions[role].formats).into_iter().map(|format| format.element);
        let import = |format| {
            styles.add(if has_same_default {
                format
            } else {
                rebased(&format, &defaults[role], &defaults[host])
            })
        };
        formats.map(import).collect()
    });
    for name in named.ours.keys().chain(named.theirs.keys()).collect::<IndexSet<_>>() {
        let found = styles.merge_named(name, named.each_ref().map(|all| all.get(name)), favor);
        contests.extend(found.into_iter().map(|contest| (format!("the cell style {name}"), contest)));
    }
    MergedStyles { styles, host, ids, contests }
}

impl Styles {
    fn uses_palette(&self) -> bool {
        self.stored.all().any(|colour| colour.number("indexed").is_some_and(|index| index < PALETTE_LEN))
    }

    fn merge_named(
        &mut self,
        name: &str,
        versions: Three<Option<&NamedStyle>>,
        favor: Option<Role>,
    ) -> Vec<Contest> {
        // The first style is the default format, which the host decides.
        let Some(all) = versions.filled().filter(|all| all.ours.index != Some(0)) else { return Vec::new() };
        let mut formats = all.map(|style| &style.format);
        let empty = Element::new("xf");
        if versions.base.is_none() && versions.ours.is_some() && versions.theirs.is_some() {
            formats.base = &empty;
        }
        let merged = keyed::merge(formats, favor);
        let is_deleted = versions.base.is_some() && (versions.ours.is_none() || versions.theirs.is_none());
        let style = self
            .named
            .entry(name.to_owned())
            .or_insert_with(|| NamedStyle { index: None, ..all.ours.clone() });
        style.is_deleted = is_deleted && meaning(&merged.root) == meaning(formats.base);
        if meaning(&style.format) != meaning(&merged.root) {
            style.format = merged.root;
            if let Some(index) = style.index {
                let xf = self.tables.xf(&style.format, None);
                let list = self.tables.root.child_mut("cellStyleXfs");
                if let Some(stored) = list.and_then(|list| list.children.get_mut(index as usize)) {
                    *stored = xf.into();
                }
            }
        }
        if !style.is_deleted {
            self.deal_named(name);
        }
        // Programs add their own styles, such as that of links, in the looks of their own version.
        if versions.base.is_none() && all.ours.entry.get("builtinId").is_some() {
            Vec::new()
        } else {
            merged.contests
        }
    }

    /// Merges three formats property by property.
    pub fn blend(&mut self, ids: Three<u32>) -> Blend {
        let identities = ids.map(|id| self.identity(id));
        if let Some(side) = identities.winner_by(|a, b| a == b) {
            return Blend { ours: ids[side], theirs: ids[side] };
        }
        let key = [identities.base, identities.ours, identities.theirs];
        if let Some(&known) = self.blends.get(&key) {
            return known;
        }
        let merged = keyed::merge(ids.map(|id| self.format(id)), None);
        let if_theirs = (!merged.contests.is_empty())
            .then(|| keyed::merge(ids.map(|id| self.format(id)), Some(Role::Theirs)));
        let ours = self.add(merged.root);
        let blend = Blend { ours, theirs: if_theirs.map_or(ours, |merged| self.add(merged.root)) };
        *self.blends.entry(key).or_insert(blend)
    }
}
