//! One conflict or edit, as a person is asked about it.

use super::context::Context;
use crate::conflict::Pick;
use crate::diff::changed_source;
use crate::sides::{Role, Side, Three};
use crate::view::comparison::Text;
use crate::xml::Span;

/// An answer that is offered for an item, and the key that gives it.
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
    /// Counted from 1. It is 0 in an office document, and for an edit that found no place.
    pub line: usize,
    pub path: String,
    pub cause: String,
    /// What each version has here, or `None` if it has nothing.
    pub sides: Three<Option<String>>,
    /// The versions to show. Git's markers, for one, may not tell the base.
    pub shown: Vec<Shown>,
    /// Items with the same group are decided together.
    pub group: Option<String>,
    pub context: Context,
    pub choices: Vec<Choice>,
    /// Whether the person may type the answer.
    pub is_editable: bool,
}

/// A version that an item shows, and what it is called there.
#[derive(Clone, Debug)]
pub struct Shown {
    pub role: Role,
    /// `ours`, `base` or `theirs` for a conflict, and `before` or `after` for an edit.
    pub name: &'static str,
    /// The branch or commit, if the conflict tells it.
    pub label: Option<String>,
}

impl Shown {
    fn title(&self) -> String {
        match &self.label {
            Some(label) => format!("{} ({label})", self.name),
            None => self.name.to_owned(),
        }
    }
}

/// One version of an item, with the context around it.
pub struct Pane {
    /// True for the base, whose marks show what was removed. The marks of a side show what is new.
    pub is_old: bool,
    /// The version has nothing here, so the text is only context.
    pub is_absent: bool,
    pub text: Text,
    pub marks: Vec<Span>,
}

impl Item {
    /// The text that the person starts from when typing an answer: the first side that has any.
    pub(super) fn draft(&self) -> String {
        let mut sides = self.roles().filter(|&role| role != Role::Base);
        sides.find_map(|role| self.sides[role].clone()).unwrap_or_default()
    }

    pub fn panes(&self) -> Vec<Pane> {
        self.shown.iter().map(|shown| self.pane(shown)).collect()
    }

    fn roles(&self) -> impl Iterator<Item = Role> {
        self.shown.iter().map(|shown| shown.role)
    }

    fn text_of(&self, role: Role) -> &str {
        self.sides[role].as_deref().unwrap_or_default()
    }

    fn pane(&self, shown: &Shown) -> Pane {
        let Context { before, after } = &self.context;
        let own = self.text_of(shown.role);
        let mut marks = Vec::new();
        for other in self.compared_with(shown.role) {
            for splice in changed_source(self.text_of(other), own) {
                let [start, end] = [splice.new.start, splice.new.end].map(|at| before.len() + at as usize);
                marks.push(Span::of(start, end));
            }
        }
        marks.sort_unstable();
        Pane {
            is_old: shown.role == Role::Base,
            is_absent: self.sides[shown.role].is_none(),
            text: Text::new(&shown.title(), [before, own, after].concat()),
            marks,
        }
    }

    /// A side is compared with the base, and the base with both sides. Without a base, the sides are compared
    /// with each other.
    fn compared_with(&self, role: Role) -> Vec<Role> {
        let only_base = role != Role::Base && self.roles().any(|role| role == Role::Base);
        let others = self.roles().filter(|&other| other != role && (!only_base || other == Role::Base));
        // Suppose ours deleted the text and theirs changed one word. Against ours, all of the base would be
        // marked, and that word would be lost from sight.
        let (present, absent): (Vec<Role>, Vec<Role>) =
            others.partition(|&other| self.sides[other].is_some());
        if present.is_empty() { absent } else { present }
    }
}
