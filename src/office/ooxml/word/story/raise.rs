//! Turns the merged story into WordprocessingML again. Its conflicts stay where the engine left them.

use super::inner;
use super::lowered::{ATOM, Atom, CACHED, FORMAT, IS, SPAN, STORY, Store, WordText};
use super::runs::{Runs, text_element};
use crate::conflict::ConflictKind;
use crate::office::flow::{Boundary, TextMarkup};
use crate::office::ooxml::word::markup::own_text;
use crate::office::ooxml::word::noise::HEADING_MARKS;
use crate::office::ooxml::word::properties;
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Three};
use crate::xml::tag::local_name;
use crate::xml::text::unescaped;

/// The engine's result cannot be written as WordprocessingML, as when it has words outside any paragraph.
pub struct Misshapen;

/// Puts the values of each contested attribute where the text flow does not take them for words.
pub fn set_values_aside(merged: &mut Element) {
    merged.walk(&mut |element| {
        if let Some(EngineConflict::Markup { attribute: Some(attribute) }) = element.conflict().cloned() {
            let values = element.versions().map(|version| Some(own_text(&version).into_owned()));
            *element = Element::attribute_conflict(&attribute, values);
        }
    });
}

/// The blocks of the story.
pub fn raise(story: &Element, store: &Store) -> Result<Vec<Node>, Misshapen> {
    Raiser { store, open: Vec::new() }.content(story, Level::Blocks)
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Blocks,
    Runs,
}

struct Raiser<'a> {
    store: &'a Store,
    /// The tracked changes that have started and not yet ended.
    open: Vec<String>,
}

/// The three values of the attribute, if the sides changed it differently.
fn contested_values<'a>(element: &'a Element, name: &str) -> Option<Three<&'a str>> {
    element.elements().find_map(|child| match child.conflict()? {
        EngineConflict::Values { attribute, values } if attribute == name => {
            let [base, ours, theirs] = values.each_ref().map(|value| value.as_deref().unwrap_or_default());
            Some(Three { base, ours, theirs })
        }
        _ => None,
    })
}

impl<'a> Raiser<'a> {
    fn content(&mut self, parent: &Element, level: Level) -> Result<Vec<Node>, Misshapen> {
        let mut runs = Runs::default();
        self.add_content(parent, level, None, &mut runs)?;
        Ok(runs.nodes)
    }

    fn add_content(
        &mut self,
        parent: &Element,
        level: Level,
        format: Option<&'a Element>,
        out: &mut Runs,
    ) -> Result<(), Misshapen> {
        for node in &parent.children {
            match node {
                Node::Element(child) => self.add_element(child, level, format, out)?,
                Node::Text(text) if level == Level::Runs => {
                    out.add_run(text_element(&unescaped(text)), format, &self.changes());
                }
                _ if node.is_blank() => {}
                _ => return Err(Misshapen),
            }
        }
        Ok(())
    }

    fn add_element(
        &mut self,
        element: &Element,
        level: Level,
        format: Option<&'a Element>,
        out: &mut Runs,
    ) -> Result<(), Misshapen> {
        match (element.conflict(), WordText::boundary(element)) {
            (Some(EngineConflict::Content { kind }), _) => {
                let versions = element.versions().map(|version| {
                    Raiser { store: self.store, open: self.open.clone() }.content(&version, level)
                });
                out.add(Element::conflict_of_kind(*kind, versions.transpose().map_err(|_| Misshapen)?), &[]);
            }
            (Some(EngineConflict::Values { .. }), _) => {}
            (Some(_), _) => return Err(Misshapen),
            (None, Some(Boundary::Start(change))) => self.open.push(change.to_owned()),
            (None, Some(Boundary::End(change))) => self.open.retain(|open| open != change),
            (None, None) => match (&*element.name, element.get(FORMAT)) {
                (ATOM, _) => self.add_atom(element, level, format, out)?,
                (SPAN, name) => {
                    self.add_content(element, level, name.and_then(|name| self.store.shell(name)), out)?
                }
                (_, Some(name)) => out.nodes.extend(self.container(element, name, level)?),
                (STORY, None) => return Err(Misshapen),
                // The draft of a comment.
                (_, None) => out.add(element.clone(), &[]),
            },
        }
        Ok(())
    }

    /// An insertion stands outside the deletion of what it brought.
    fn changes(&self) -> Vec<&'a Element> {
        let mut names: Vec<&String> = self.open.iter().collect();
        names.sort_by_key(|name| WordText::is_deletion(name));
        names.into_iter().filter_map(|name| self.store.shell(name)).collect()
    }

    /// A paragraph, a table or the like; or a conflict of three, if the sides contest one of its properties.
    fn container(&mut self, element: &Element, format: &str, level: Level) -> Result<Vec<Node>, Misshapen> {
        let is_paragraph = WordText::is_paragraph(element);
        if level == Level::Runs && matches!(&*element.name, "p" | "tbl" | "tr" | "tc") {
            return Err(Misshapen);
        }
        let content = self.content(element, if is_paragraph { Level::Runs } else { level })?;
        let shell_named = |name: &str| {
            self.store.shell(name).filter(|shell| local_name(&shell.name) == element.name).ok_or(Misshapen)
        };
        let shell = |name: &str| {
            let mut shell = shell_named(name)?.clone();
            if let Some(marks) = element.get(HEADING_MARKS) {
                shell.set(HEADING_MARKS, marks);
            }
            Ok(shell)
        };
        let Some(names) = contested_values(element, FORMAT) else {
            return Ok(vec![shell(format)?.with_children(content).into()]);
        };
        let shells = Three {
            base: shell(names.base).ok(),
            ours: Some(shell(names.ours)?),
            theirs: Some(shell(names.theirs)?),
        };
        Ok(properties::merged_or_conflict(shells.each_ref().map(Option::as_ref), &content))
    }

    fn add_atom(
        &self,
        element: &Element,
        level: Level,
        format: Option<&Element>,
        out: &mut Runs,
    ) -> Result<(), Misshapen> {
        let mut stories = Vec::new();
        for child in element.elements() {
            match child.conflict() {
                None if child.name == STORY => stories.push(raise(child, self.store)?),
                Some(EngineConflict::Values { .. }) => {}
                _ => return Err(Misshapen),
            }
        }
        let add = |name: &str, out: &mut Runs| {
            let with_result =
                element.get(CACHED).and_then(|cached| self.store.atom(&format!("{name} {cached}")));
            let filled = |stored: &Element| {
                let mut atom = stored.clone();
                inner::fill(&mut atom, &stories);
                (inner::stories_in(stored).len() == stories.len()).then_some(atom).ok_or(Misshapen)
            };
            match (with_result.or_else(|| self.store.atom(name)), level) {
                (Some(Atom::InRun(child)), Level::Runs) => {
                    out.add_run(filled(child)?, format, &self.changes())
                }
                (Some(Atom::Alone(alone)), Level::Runs) => out.add(filled(alone)?, &self.changes()),
                (Some(Atom::Alone(alone)), Level::Blocks) => out.add(filled(alone)?, &[]),
                (Some(Atom::Field(runs)), Level::Runs) => out.nodes.extend(runs.iter().cloned()),
                _ => return Err(Misshapen),
            }
            Ok(())
        };
        let Some(names) = contested_values(element, IS) else {
            return add(element.get(IS).ok_or(Misshapen)?, out);
        };
        let mut versions = Three::<Runs>::default();
        for role in Role::ALL {
            // What both sides added has no base.
            if role != Role::Base || !names.base.is_empty() {
                add(names[role], &mut versions[role])?;
            }
        }
        out.add(Element::conflict_of_kind(Some(ConflictKind::Replace), versions.map(|runs| runs.nodes)), &[]);
        Ok(())
    }
}
