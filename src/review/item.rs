//! One conflict or edit, as a person is asked about it.

use crate::conflict::Pick;
use crate::diff::changed_source;
use crate::sides::{Role, Side, Three};
use crate::view::comparison::Text;
use crate::xml::Span;

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub key: char,
    pub label: &'static str,
    pub pick: Pick<'static>,
}

pub(super) const OURS: Choice = Choice { key: 'o', label: "ours", pick: Pick::One(Role::Ours) };
pub(super) const ONLY_OURS: Choice = Choice { label: "ours, losing all of their changes", ..OURS };
pub(super) const THEIRS: Choice = Choice { key: 't', label: "theirs", pick: Pick::One(Role::Theirs) };
pub(super) const BOTH: Choice = Choice { key: 'b', label: "both", pick: Pick::Both(Side::Ours) };
pub(super) const REVERSED: Choice =
    Choice { key: 'r', label: "both, theirs first", pick: Pick::Both(Side::Theirs) };
pub(super) const BASE: Choice = Choice { key: 'a', label: "base", pick: Pick::One(Role::Base) };
pub(super) const ACCEPT: Choice = Choice { key: 'y', label: "apply", ..THEIRS };
pub(super) const REJECT: Choice = Choice { key: 'n', label: "leave out", ..OURS };

#[derive(Clone, Debug, Default)]
pub struct Item {
    /// 0 where there are no lines to speak of.
    pub line: usize,
    pub path: String,
    pub cause: String,
    /// `None` for a side that has nothing here.
    pub sides: Three<Option<String>>,
    /// The versions that are known, each with what it is called.
    pub shown: Vec<(Role, String)>,
    pub group: Option<String>,
    /// The text before and after it.
    pub context: [String; 2],
    pub choices: Vec<Choice>,
    pub is_editable: bool,
}

/// One version of an item in its context.
pub struct Pane {
    /// Its marks are what was there, and not what is new.
    pub is_old: bool,
    pub is_absent: bool,
    pub text: Text,
    pub marks: Vec<Span>,
}

impl Item {
    pub(super) fn draft(&self) -> String {
        self.shown
            .iter()
            .filter(|(role, _)| *role != Role::Base)
            .find_map(|(role, _)| self.sides[*role].clone())
            .unwrap_or_default()
    }

    pub fn panes(&self) -> Vec<Pane> {
        let side = |role: Role| self.sides[role].as_deref().unwrap_or_default();
        let differences =
            |from: Role, to: Role| changed_source(side(from), side(to)).into_iter().map(|splice| splice.new);
        let has_base = self.shown.iter().any(|(role, _)| *role == Role::Base);
        let [before, after] = &self.context;
        let pane = |(role, name): &(Role, String)| {
            let others = self.shown.iter().map(|other| other.0).filter(|other| other != role);
            // A side is compared with the base, and the base with both.
            let against = others.filter(|&other| !has_base || other == Role::Base || *role == Role::Base);
            // Against a side that has nothing, all of it would be marked, and the other side's edit hidden.
            let (mut against, absent): (Vec<Role>, Vec<Role>) =
                against.partition(|&other| self.sides[other].is_some());
            if against.is_empty() {
                against = absent;
            }
            let mut marks: Vec<Span> =
                against.into_iter().flat_map(|other| differences(other, *role)).collect();
            marks.iter_mut().for_each(|mark| {
                *mark = Span::of(before.len() + mark.start as usize, before.len() + mark.end as usize)
            });
            marks.sort_unstable();
            let text = Text::new(name, [before, side(*role), after].concat());
            Pane { is_old: *role == Role::Base, is_absent: self.sides[*role].is_none(), text, marks }
        };
        self.shown.iter().map(pane).collect()
    }
}
