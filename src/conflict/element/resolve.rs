//! Replaces conflict elements by what was picked, and leaves every other byte alone.

use std::collections::BTreeMap;

use super::Target;
use super::error::{ElementError, ElementFault};
use super::read::{ConflictElement, ElementSide};
use crate::conflict::{Pick, spacing};
use crate::rules::Version;
use crate::sides::Role;
use crate::xml::lexical::is_name;
use crate::xml::lines::LineEnd;
use crate::xml::tag::Attribute;
use crate::xml::{NodeId, Span, apply_splices};

/// The document's text with each of these conflicts resolved. They come in document order.
pub fn resolve(version: &Version, picks: &[(&ConflictElement, Pick)]) -> Result<String, ElementError> {
    // Several conflicts can change one start tag, so those of one parent are resolved together.
    let mut by_parent: BTreeMap<NodeId, Vec<(&ConflictElement, Pick)>> = BTreeMap::new();
    for &(conflict, pick) in picks {
        by_parent.entry(version.parent(conflict.node)).or_default().push((conflict, pick));
    }
    let mut resolver =
        Resolver { version, line_end: LineEnd::first_in(version.text().as_bytes()), splices: Vec::new() };
    for (parent, picks) in by_parent {
        resolver.resolve_children(parent, &picks)?;
    }
    resolver.splices.sort_by_key(|(span, _)| *span);
    Ok(apply_splices(version.text(), resolver.splices))
}

struct Resolver<'a> {
    version: &'a Version,
    line_end: LineEnd,
    splices: Vec<(Span, String)>,
}

/// The element that holds some conflicts, as it becomes while they are resolved.
struct Parent {
    id: NodeId,
    name: String,
    attributes: Vec<SpelledAttribute>,
    /// What replaces each conflict element in it.
    content: Vec<(Span, String)>,
    /// How its start tag ends if it is left empty, such as `/>`.
    closes: Option<String>,
}

struct SpelledAttribute {
    name: String,
    /// All that comes before the value: ` name=`.
    head: String,
    quoted_value: String,
}

impl Parent {
    fn read(version: &Version, id: NodeId) -> Parent {
        let spelled = |attribute: Attribute| {
            let head_len = attribute.span.len() - attribute.value.len() - "\"\"".len();
            let (head, value) = version.slice(attribute.span).split_at(head_len);
            SpelledAttribute { name: attribute.name.into(), head: head.into(), quoted_value: value.into() }
        };
        let attributes = version.attributes(id).map(spelled).collect();
        Parent { id, name: version.name(id).to_owned(), attributes, content: Vec::new(), closes: None }
    }
}

impl Resolver<'_> {
    fn resolve_children(
        &mut self,
        id: NodeId,
        picks: &[(&ConflictElement, Pick)],
    ) -> Result<(), ElementError> {
        let mut parent = Parent::read(self.version, id);
        for &(conflict, pick) in picks {
            self.resolve_one(&mut parent, conflict, pick)
                .map_err(|fault| ElementError::at(self.version, conflict.node, fault))?;
        }
        if id == NodeId::DOCUMENT {
            self.splices.append(&mut parent.content);
        } else {
            self.rewrite(parent);
        }
        Ok(())
    }

    fn resolve_one(
        &mut self,
        parent: &mut Parent,
        conflict: &ConflictElement,
        pick: Pick,
    ) -> Result<(), ElementFault> {
        let side = self.chosen(conflict, pick)?;
        let (mut replaced, mut replacement) = (self.version.span(conflict.node), String::new());
        match (&conflict.target, &side.text) {
            (Target::Here { lead }, None) => {
                replaced.start = self.lead_start(conflict.node, lead.unwrap_or(0))
            }
            (Target::Here { .. }, Some(text)) => replacement.clone_from(text),
            (Target::Name, None) => {}
            (Target::Name, Some(name)) => parent.name.clone_from(name),
            (Target::Attribute { .. }, _) => {
                self.set_attribute(&mut parent.attributes, &conflict.target, &side)
            }
            // What stands there is ours already, or the user's own edit of it.
            (Target::Outside { .. }, _) if pick == Pick::One(Role::Ours) => {}
            (&Target::Outside { before_root, index }, text) => {
                let span = self.outside(conflict, before_root, index).ok_or(ElementFault::PlaceChanged)?;
                self.splices.push((span, text.clone().unwrap_or_default()));
            }
        }
        parent.closes = parent.closes.take().or(side.closes);
        parent.content.push((replaced, replacement));
        Ok(())
    }

    /// Writes the parent's tags anew. It turns back into `<a/>` if it was that, and nothing is left in it.
    fn rewrite(&mut self, mut parent: Parent) {
        let (version, id) = (self.version, parent.id);
        let is_emptied = parent.content.iter().all(|(_, text)| text.is_empty())
            && parent.content.iter().map(|(span, _)| span.len()).sum::<usize>() == version.content(id).len();
        let mut tag = format!("<{}", parent.name);
        for attribute in &parent.attributes {
            tag.extend([attribute.head.as_str(), &attribute.quoted_value]);
        }
        if let Some(ending) = parent.closes.filter(|_| is_emptied) {
            self.splices.push((version.span(id), tag + &self.line_end.apply(&ending)));
            return;
        }
        self.splices.push((version.open(id), tag + version.tag_ending(id)));
        self.splices.append(&mut parent.content);
        let end_name = version.close(id).start + "</".len() as u32;
        self.splices.push((Span::new(end_name, end_name + version.name(id).len() as u32), parent.name));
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
                let between = spacing::separator(first, second, self.version.space_before(conflict.node));
                let text = Some([first, between, second].concat());
                Ok(ElementSide { text, closes: first_side.closes.clone(), ..ElementSide::default() })
            }
        }
    }

    /// Text that is typed for a name must be a name, and text for an attribute cannot break out of its quotes.
    fn typed(&self, conflict: &ConflictElement, text: &str) -> Result<ElementSide, ElementFault> {
        // A suggested value is made of the sides' values, so it keeps their quotes.
        let is_suggested = conflict.suggestion.as_ref().is_some_and(|found| found.pick() == Pick::Text(text));
        let quote = conflict.sides.ours.quote.filter(|_| is_suggested);
        let text = match conflict.target {
            Target::Name if !is_name(text) => return Err(ElementFault::NoName),
            Target::Attribute { .. } => spacing::within_quotes(text, quote.unwrap_or('"')),
            _ => text.to_owned(),
        };
        let closes = conflict.sides.ours.closes.clone();
        Ok(ElementSide {
            text: Some(self.line_end.apply(&text).into_owned()),
            closes,
            quote,
            ..ElementSide::default()
        })
    }

    /// The offset that lies `count` white space characters before a node. CRLF counts as one, since git may
    /// convert line ends after the merge.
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

    fn set_attribute(&self, attributes: &mut Vec<SpelledAttribute>, target: &Target, side: &ElementSide) {
        let Target::Attribute { name, after, spelling } = target else { return };
        let position = |name: &str| attributes.iter().position(|found| found.name == name);
        let quote = side.quote.unwrap_or('"');
        match (position(name), side.text.as_ref().map(|value| format!("{quote}{value}{quote}"))) {
            (Some(index), Some(value)) => attributes[index].quoted_value = value,
            (Some(index), None) => {
                attributes.remove(index);
            }
            (None, Some(value)) => {
                let index = after
                    .as_deref()
                    .unwrap_or_default()
                    .split(' ')
                    .find_map(position)
                    .map_or(0, |left| left + 1);
                let head = spelling.as_ref().map_or_else(
                    || format!(" {name}="),
                    |spelling| self.line_end.apply(spelling).into_owned(),
                );
                attributes.insert(index, SpelledAttribute { name: name.clone(), head, quoted_value: value });
            }
            (None, None) => {}
        }
    }

    /// The span of our side of a conflict outside the root. `None` if somebody has edited it there.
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
