//! Paths that pick nodes, such as `/report/run[id=7]/@started`. They are a small part of XPath, together with the
//! shorter spelling that the headers of a diff use. This file reads them, and `walk.rs` follows them.

use std::str::FromStr;

use crate::xml::lexical::is_name;
use crate::xml::path::split_step;
use crate::xml::tag::{Attribute, local_name};
use crate::xml::text::collapsed;

/// What a step may name besides elements.
const OTHER_NODES: [&str; 2] = ["comment()", "instruction()"];

#[derive(Debug, thiserror::Error)]
pub enum BadPath {
    #[error("{0:?} is no step of a path; expected NAME or *, or at the end @NAME, text() or comment()")]
    Step(String),
    #[error("{0:?} is no condition; expected [2], [NAME], [NAME=VALUE] or [@NAME='VALUE']")]
    Condition(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NodePath {
    pub(super) steps: Vec<Step>,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// `//`: the nodes so far, and all below them.
    AnyDepth,
    Children {
        name: NamePattern,
        conditions: Vec<Condition>,
    },
}

/// What a path picks of the nodes that its steps lead to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Whole,
    Text,
    Attribute(NamePattern),
}

/// `*`, a name with a prefix, or a name that matches with any prefix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamePattern(pub(super) String);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    /// Counts from 1.
    Position(usize),
    /// The element has the field, and with this value if one is given.
    Has { field: Field, value: Option<String> },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Field {
    /// `.`
    OwnText,
    /// `@id`
    Attribute(NamePattern),
    /// `id`: an attribute, a child or a key. A header spells all three alike.
    Any(NamePattern),
}

impl NodePath {
    pub(super) fn of_elements(name: &str) -> NodePath {
        let children = Step::Children { name: NamePattern(name.into()), conditions: Vec::new() };
        NodePath { steps: vec![Step::AnyDepth, children], target: Target::Whole }
    }

    pub(super) fn of_attributes(name: &str) -> NodePath {
        NodePath { steps: vec![Step::AnyDepth], target: Target::Attribute(NamePattern(name.into())) }
    }
}

impl NamePattern {
    fn parse(text: &str) -> Option<NamePattern> {
        // `::` is allowed in a name, but here it would be an axis of XPath.
        (text == "*" || (is_name(text) && !text.contains("::"))).then(|| NamePattern(text.into()))
    }

    pub(super) fn fits(&self, name: &str) -> bool {
        ["*", name, local_name(name)].contains(&&*self.0)
    }

    /// A namespace declaration fits only its whole name: `@x` does not mean `xmlns:x`.
    pub fn fits_attribute(&self, attribute: &Attribute) -> bool {
        if attribute.declared_prefix().is_some() {
            self.0 == attribute.name
        } else {
            self.fits(attribute.name)
        }
    }
}

impl Condition {
    /// `text` is what stands between the brackets.
    fn parse(text: &str) -> Option<Condition> {
        if let Ok(position) = text.parse() {
            return (position > 0).then_some(Condition::Position(position));
        }
        let (field, value) = match text.split_once('=') {
            Some((field, value)) => (field.trim(), Some(collapsed(unquoted(value.trim())?))),
            None => (text, None),
        };
        let field = match field.strip_prefix('@') {
            Some(name) => Field::Attribute(NamePattern::parse(name)?),
            None if field == "." => Field::OwnText,
            None => Field::Any(NamePattern::parse(field)?),
        };
        Some(Condition::Has { field, value })
    }
}

/// `None` if more follows the closing quote, as in `'a' and @b='c'`.
fn unquoted(value: &str) -> Option<&str> {
    let Some(quote) = value.chars().next().filter(|first| matches!(first, '\'' | '"')) else {
        return Some(value);
    };
    value[1..].strip_suffix(quote).filter(|inside| !inside.contains(quote))
}

impl FromStr for NodePath {
    type Err = BadPath;

    fn from_str(text: &str) -> Result<NodePath, BadPath> {
        let (mut steps, rest) = match text.strip_prefix('/') {
            Some(rest) => (Vec::new(), rest),
            None => (vec![Step::AnyDepth], text),
        };
        let mut parts: Vec<&str> = split_outside_brackets(rest, '/').collect();
        let last = parts.pop().unwrap_or_default();
        for part in parts {
            steps.push(if part.is_empty() { Step::AnyDepth } else { children_step(part)? });
        }
        let target = match last.strip_prefix('@') {
            Some(name) => Target::Attribute(NamePattern::parse(name).ok_or(BadPath::Step(last.into()))?),
            None if last == "text()" => Target::Text,
            None => {
                steps.push(children_step(last)?);
                Target::Whole
            }
        };
        Ok(NodePath { steps, target })
    }
}

fn children_step(text: &str) -> Result<Step, BadPath> {
    let (name, mut brackets) = split_step(text);
    let other = OTHER_NODES.contains(&name).then(|| NamePattern(name.into()));
    let name = other.or_else(|| NamePattern::parse(name)).ok_or(BadPath::Step(text.into()))?;
    let mut conditions = Vec::new();
    while !brackets.is_empty() {
        let (condition, rest) = first_condition(brackets).ok_or(BadPath::Condition(brackets.into()))?;
        conditions.push(condition);
        brackets = rest;
    }
    Ok(Step::Children { name, conditions })
}

/// The condition that `[a=1][2]` starts with, and the rest.
fn first_condition(brackets: &str) -> Option<(Condition, &str)> {
    let opened = brackets.strip_prefix('[')?;
    let inside = split_outside_brackets(opened, ']').next()?;
    Some((Condition::parse(inside.trim())?, opened[inside.len()..].strip_prefix(']')?))
}

pub(super) fn split_outside_brackets(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0usize;
    text.split(move |character| {
        let separates = character == separator && depth == 0;
        match character {
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        separates
    })
}
