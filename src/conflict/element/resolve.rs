//! Replaces conflict elements by what was chosen, and leaves every other byte alone.

use std::collections::BTreeMap;

use super::read::{ConflictElement, ElementError, ElementFault, ElementSide, Target};
use crate::conflict::Pick;
use crate::rules::Version;
use crate::sides::Role;
use crate::xml::lexical::{is_name, is_space_char, leading_space};
use crate::xml::lines::LineEnd;
use crate::xml::{NodeId, Span, apply_splices, words};

/// `conflicts` are in document order.
pub fn resolve(version: &Version, conflicts: &[(&ConflictElement, Pick)]) -> Result<String, ElementError> {
    let mut by_parent: BTreeMap<NodeId, Vec<(&ConflictElement, Pick)>> = BTreeMap::new();
    conflicts
        .iter()
        .for_each(|&conflict| by_parent.entry(version.parent(conflict.0.node)).or_default().push(conflict));
    let mut resolver =
        Resolver { version, line_end: LineEnd::first_in(version.text().as_bytes()), edits: Vec::new() };
    for (parent, conflicts) in by_parent {
        resolver.resolve_children(parent, &conflicts)?;
    }
    resolver.edits.sort_by_key(|(span, _)| *span);
    Ok(apply_splices(version.text(), resolver.edits))
}

struct Resolver<'a> {
    version: &'a Version,
    line_end: LineEnd,
    edits: Vec<(Span, String)>,
}

/// An attribute as its name, all that precedes its quoted value, and that value with its quotes.
type Spelled = (String, String, String);

impl Resolver<'_> {
    fn resolve_children(
        &mut self,
        parent: NodeId,
        conflicts: &[(&ConflictElement, Pick)],
    ) -> Result<(), ElementError> {
        let version = self.version;
        let mut name = version.name(parent).to_owned();
        let mut attributes: Vec<Spelled> = (version.attributes(parent))
            .map(|found| {
                let (head, value) =
                    version.slice(found.span).split_at(found.span.len() - found.value.len() - 2);
                (found.name.to_owned(), head.to_owned(), value.to_owned())
            })
            .collect();
        let (mut content, mut closes) = (Vec::new(), None);
        for &(conflict, pick) in conflicts {
            let fault = |fault| ElementError::at(version, conflict.node, fault);
            let side = self.chosen(conflict, pick).map_err(fault)?;
            let mut replacement = (version.span(conflict.node), String::new());
            match &conflict.target {
                Target::Here { lead } if side.text.is_none() => {
                    replacement.0.start = self.lead_start(conflict.node, *lead)
                }
                Target::Here { .. } => replacement.1 = side.text.clone().unwrap_or_default(),
                Target::Name => name = side.text.clone().unwrap_or(name),
                Target::Attribute { .. } => self.set_attribute(&mut attributes, &conflict.target, &side),
                // What stands there is ours, or the user's own edit of it.
                Target::Outside { .. } if pick == Pick::One(Role::Ours) => {}
                &Target::Outside { before_root, index } => {
                    let span = self
                        .outside(conflict, before_root, index)
                        .ok_or(ElementFault::PlaceChanged)
                        .map_err(fault)?;
                    self.edits.push((span, side.text.clone().unwrap_or_default()));
                }
            }
            closes = closes.or(side.closes);
            content.push(replacement);
        }
        if parent == NodeId::DOCUMENT {
            self.edits.append(&mut content);
            return Ok(());
        }
        let emptied = content.iter().all(|(_, text)| text.is_empty())
            && content.iter().map(|(span, _)| span.len()).sum::<usize>() == version.content(parent).len();
        let mut tag = format!("<{name}");
        attributes.iter().for_each(|(_, head, value)| tag.extend([head.as_str(), value]));
        if let Some(ending) = closes.filter(|_| emptied) {
            self.edits.push((version.span(parent), tag + &self.line_end.apply(&ending)));
            return Ok(());
        }
        self.edits.push((version.open(parent), tag + version.tag_ending(parent)));
        self.edits.append(&mut content);
        let end_name = version.close(parent).start + "</".len() as u32;
        self.edits.push((Span::new(end_name, end_name + version.name(parent).len() as u32), name));
        Ok(())
    }

    fn chosen(&self, conflict: &ConflictElement, pick: Pick) -> Result<ElementSide, ElementFault> {
        let first = match pick {
            Pick::One(role) => return Ok(conflict.sides[role].clone()),
            Pick::Text(text) => return self.typed(conflict, text),
            Pick::Both(first) => first,
        };
        let (first_side, second_side) = (&conflict.sides[first], &conflict.sides[first.other()]);
        match (&first_side.text, &second_side.text, &conflict.target) {
            (_, None, _) => Ok(first_side.clone()),
            (None, ..) => Ok(second_side.clone()),
            (first, second, _) if first == second => Ok(first_side.clone()),
            (.., Target::Name) => Err(ElementFault::NotBoth("name")),
            (.., Target::Attribute { .. }) => Err(ElementFault::NotBoth("value")),
            (Some(first), Some(second), _) => {
                let text = Some([first, self.separator(conflict, first, second), second].concat());
                Ok(ElementSide { text, ..ElementSide::default() })
            }
        }
    }

    /// What is typed for a name or a value stays one.
    fn typed(&self, conflict: &ConflictElement, text: &str) -> Result<ElementSide, ElementFault> {
        let text = match conflict.target {
            Target::Name if !is_name(text) => return Err(ElementFault::NoName),
            Target::Attribute { .. } => text.replace('"', "&quot;").replace('<', "&lt;"),
            _ => text.to_owned(),
        };
        let closes = conflict.sides.ours.closes.clone();
        Ok(ElementSide {
            text: Some(self.line_end.apply(&text).into_owned()),
            closes,
            ..ElementSide::default()
        })
    }

    /// Elements repeat the space before the conflict; words get one space.
    fn separator(&self, conflict: &ConflictElement, first: &str, second: &str) -> &str {
        let (text, start) = (self.version.text(), self.version.span(conflict.node).start);
        let before = Span::new(Span::at(start).padded(text).start, start).text(text);
        if first.ends_with(is_space_char) || !leading_space(second).is_empty() {
            ""
        } else if second.starts_with('<') && first.ends_with('>') {
            before
        } else if words::ends_glued(first) || words::starts_glued(second) {
            " "
        } else {
            ""
        }
    }

    /// A carriage return is not counted, since git may convert line ends after the merge.
    fn lead_start(&self, node: NodeId, count: usize) -> u32 {
        let mut before = &self.version.text()[..self.version.span(node).start as usize];
        for _ in 0..count {
            let Some(shorter) = before.strip_suffix("\r\n").or(before.strip_suffix([' ', '\t', '\n'])) else {
                break;
            };
            before = shorter;
        }
        before.len() as u32
    }

    fn set_attribute(&self, attributes: &mut Vec<Spelled>, target: &Target, side: &ElementSide) {
        let Target::Attribute { name, after, spelling } = target else { return };
        let position = |name: &str| attributes.iter().position(|found| found.0 == name);
        let quote = side.quote.unwrap_or('"');
        match (position(name), side.text.as_ref().map(|value| format!("{quote}{value}{quote}"))) {
            (Some(index), Some(value)) => attributes[index].2 = value,
            (Some(index), None) => _ = attributes.remove(index),
            (None, Some(value)) => {
                let index = after.split(' ').find_map(position).map_or(0, |left| left + 1);
                let head = spelling.as_ref().map_or_else(
                    || format!(" {name}="),
                    |spelling| self.line_end.apply(spelling).into_owned(),
                );
                attributes.insert(index, (name.clone(), head, value));
            }
            (None, None) => {}
        }
    }

    /// Where ours stands outside the root, if it still does.
    fn outside(&self, conflict: &ConflictElement, before_root: bool, index: usize) -> Option<Span> {
        let version = self.version;
        let root = version.span(version.parent(conflict.node));
        let zone = if before_root {
            Span::new(0, root.start)
        } else {
            Span::of(root.end as usize, version.text().len())
        };
        let start = match index.checked_sub(1) {
            Some(last) => version.span(version.nodes_in(zone).nth(last)?).end,
            None => zone.start,
        };
        let ours = conflict.sides.ours.text.as_deref().unwrap_or_default();
        version
            .slice(Span::new(start, zone.end))
            .starts_with(ours)
            .then(|| Span::new(start, start + ours.len() as u32))
    }
}
