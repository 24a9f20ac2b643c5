//! One place of a conflict or an edit, with what each version has there.

use super::context::Context;
use crate::conflict::{Pick, Story, Suggestion};
use crate::sides::{Role, Side, Three};

/// An answer that is offered for an item, and the key that gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// What each side did, if the marks tell enough.
    pub story: Option<Story>,
    pub suggestion: Option<Suggestion>,
    /// What each version has here, or `None` if it has nothing.
    pub sides: Three<Option<String>>,
    /// The versions to show. Git's markers, for one, may not tell the base.
    pub shown: Vec<Shown>,
    /// Items with the same group are the places of one conflict or edit.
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
    /// Whose version it is, such as a branch and its author, if that is known.
    pub label: Option<String>,
}

impl Shown {
    pub(super) fn title(&self) -> String {
        match &self.label {
            Some(label) => format!("{} ({label})", self.name),
            None => self.name.to_owned(),
        }
    }
}

impl Item {
    pub(super) fn roles(&self) -> impl Iterator<Item = Role> {
        self.shown.iter().map(|shown| shown.role)
    }

    pub(super) fn text_of(&self, role: Role) -> &str {
        self.sides[role].as_deref().unwrap_or_default()
    }

    /// Whether no version has any markup here.
    pub(super) fn is_plain_text(&self) -> bool {
        self.sides.iter().flatten().all(|text| !text.contains('<'))
    }
}
