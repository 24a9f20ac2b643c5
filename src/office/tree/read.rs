//! Builds the tree of an XML part, or of the engine's result together with its conflicts.

use std::collections::VecDeque;

use super::conflict::{self, ConflictPart, EngineConflict};
use super::element::{Element, Node};
use super::tags::{Prefix, Tags, has_unusual_prefix};
use crate::conflict::element::{PlacedConflict, Position};
use crate::hash::{Map, Set};
use crate::office::error::{OfficeError, Refusal};
use crate::rules::{Rules, Version, may_hold_conflicts};
use crate::sides::Role;
use crate::xml::encoding::Charset;
use crate::xml::text::escaped;
use crate::xml::{Content, Document, NodeId, Piece, Span};

/// The tree is walked by recursion, so its depth needs a limit. Real documents nest about thirty levels.
const MAX_DEPTH: usize = 200;

/// Returns a nameless element that holds the top-level nodes. `name` is for error messages only.
///
/// If the root binds one of the namespaces in `usual` to another prefix, the tree gets the usual prefixes.
pub fn read(name: &str, content: Content, usual: &[Prefix]) -> Result<Element, OfficeError> {
    let document = content.document().map_err(|error| OfficeError::Part(name.to_owned(), error))?;
    drop(content);
    with_conflicts(name, document, Vec::new(), usual)
}

/// The nodes of some XML, in a nameless element. `None` if it is not well-formed.
pub fn fragment(xml: &str) -> Option<Element> {
    let mut tree = read("", format!("<fragment>{xml}</fragment>").into(), &[]).ok()?;
    Some(Element::default().with_children(std::mem::take(&mut tree.elements_mut().next()?.children)))
}

/// Like [`read`], for a result of the engine. Each conflict becomes an element, and takes the place of the
/// content that it is about. [`Element::conflict`] tells these elements from others.
pub fn with_conflicts(
    name: &str,
    document: Document,
    conflicts: Vec<PlacedConflict>,
    usual: &[Prefix],
) -> Result<Element, OfficeError> {
    let (document, stored_conflicts) = with_stored_conflicts(document);
    let new_prefixes = if has_unusual_prefix(&document, usual) { usual } else { &[] };
    let reader = Reader { name, document: &document, new_prefixes };
    let mut tree = Element::default();
    tree.children = reader.nodes(NodeId::DOCUMENT, stored_conflicts, reader.new_conflicts(conflicts)?)?;
    if let Some(root) = tree.elements_mut().next() {
        for Prefix { prefix, namespace } in new_prefixes {
            let separator = if prefix.is_empty() { "" } else { ":" };
            root.set(&format!("xmlns{separator}{prefix}"), namespace);
        }
    }
    // A tree is always written as UTF-8, so a declaration of another encoding would be false.
    if document.encoding().charset != Charset::default() {
        tree.children.retain(|node| !matches!(node, Node::Other(text) if text.starts_with("<?xml ")));
    }
    Ok(tree)
}

fn with_stored_conflicts(document: Document) -> (Document, Map<NodeId, ConflictPart>) {
    if !may_hold_conflicts(document.text()) {
        return (document, Map::default());
    }
    let version = Version::for_checking(document, &Rules::default());
    let parts = conflict::stored_in(&version);
    (version.into_document(), parts)
}

/// The elements for the conflicts that the engine has just found.
#[derive(Default)]
struct NewConflicts {
    /// In the order of the text.
    in_content: VecDeque<Replacement>,
    /// By the element whose first children they are.
    in_tags: Map<NodeId, Vec<Node>>,
}

struct Replacement {
    span: Span,
    nodes: [Node; 3],
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    name: &'a str,
    document: &'a Document,
    new_prefixes: &'a [Prefix],
}

impl Reader<'_> {
    /// The nodes inside `parent`.
    fn nodes(
        &self,
        parent: NodeId,
        stored_conflicts: Map<NodeId, ConflictPart>,
        mut conflicts: NewConflicts,
    ) -> Result<Vec<Node>, OfficeError> {
        let document = self.document;
        let mut tags = Tags::new(document, self.new_prefixes, stored_conflicts);
        let mut builder = Builder::default();
        // All before this offset is in the tree, or has been replaced by a conflict.
        let mut done = 0;
        for piece in document.pieces(document.content(parent)) {
            let span = span_of(document, piece);
            done = done.max(span.start);
            while conflicts.in_content.front().is_some_and(|next| next.span.start < span.end)
                && let Some(replacement) = conflicts.in_content.pop_front()
            {
                // A conflict can start within a piece only if that is text.
                builder.add(Node::Text(document.slice(Span::new(done, replacement.span.start)).into()));
                for node in replacement.nodes {
                    builder.add(node);
                }
                done = replacement.span.end;
            }
            match piece {
                _ if done >= span.end => {}
                Piece::Text(..) => builder.add(Node::Text(document.slice(Span::new(done, span.end)).into())),
                Piece::Leaf(id) => builder.add(Node::Other(document.source(id).to_owned())),
                Piece::Open(_) if builder.open.len() == MAX_DEPTH => {
                    return Err(Refusal::TooDeep { part: self.name.to_owned(), limit: MAX_DEPTH }.into());
                }
                Piece::Open(id) => {
                    let first = conflicts.in_tags.remove(&id).unwrap_or_default();
                    let starts_with_conflict =
                        conflicts.in_content.front().is_some_and(|next| next.span.start == span.end);
                    let has_children =
                        starts_with_conflict || !first.is_empty() || !document.content(id).is_empty();
                    builder.start(tags.element(id, has_children));
                    builder.nodes.extend(first);
                }
                Piece::Close(_) => builder.end(),
            }
        }
        builder.nodes.shrink_to_fit();
        Ok(builder.nodes)
    }

    fn new_conflicts(&self, placed: Vec<PlacedConflict>) -> Result<NewConflicts, OfficeError> {
        let mut conflicts = NewConflicts::default();
        for conflict in placed {
            let element = self.conflict_element(&conflict)?.into();
            match conflict.position {
                Position::FirstChildOf(parent) => conflicts.in_tags.entry(parent).or_default().push(element),
                Position::Instead { span, lead, trail } => {
                    let nodes = [Node::Text(lead.into()), element, Node::Text(trail.into())];
                    conflicts.in_content.push_back(Replacement { span, nodes });
                }
            }
        }
        Ok(conflicts)
    }

    fn conflict_element(&self, conflict: &PlacedConflict) -> Result<Element, OfficeError> {
        let part = |name: &str, part| Element::from_tag(name.into(), Vec::new(), None, Some(part));
        let mut element = part("conflict", ConflictPart::Whole(EngineConflict::of(conflict)));
        for role in Role::ALL {
            let source = &conflict.sides[role];
            let nodes = match conflict.position {
                Position::Instead { span, .. } if conflict.holds_content => self.fragment(source, span)?,
                _ => vec![Node::Text(escaped(source).into())],
            };
            element.children.push(part(role.name(), ConflictPart::Version(role)).with_children(nodes).into());
        }
        Ok(element)
    }

    /// The nodes of a fragment of source, as they would be if it stood at `place`. It may use the entities of
    /// the document, and the prefixes that are declared around that place.
    fn fragment(&self, source: &str, place: Span) -> Result<Vec<Node>, OfficeError> {
        let outer = self.document;
        let prolog = outer.root().map_or("", |root| outer.slice(Span::new(0, outer.span(root).start)));
        let mut seen = Set::default();
        let around = outer.lineage(outer.container(place)).flat_map(|id| outer.attributes(id));
        let declarations: String = around
            .filter(|attribute| attribute.declared_prefix().is_some() && seen.insert(attribute.name))
            .map(|attribute| outer.slice(attribute.span))
            .collect();
        let text = format!("{prolog}<fragment{declarations}>{source}</fragment>");
        let document = Document::parse(text, outer.encoding())
            .map_err(|error| OfficeError::Part(self.name.to_owned(), error))?;
        let (document, stored_conflicts) = with_stored_conflicts(document);
        let Some(root) = document.root() else { return Ok(Vec::new()) };
        Reader { document: &document, ..*self }.nodes(root, stored_conflicts, NewConflicts::default())
    }
}

fn span_of(document: &Document, piece: Piece) -> Span {
    match piece {
        Piece::Text(span, _) => span,
        Piece::Open(id) => document.open(id),
        Piece::Close(id) => document.close(id),
        Piece::Leaf(id) => document.span(id),
    }
}

/// Nests the nodes that it is given in the order of the text.
#[derive(Default)]
struct Builder {
    /// The finished children of all open elements.
    nodes: Vec<Node>,
    open: Vec<OpenElement>,
}

struct OpenElement {
    element: Element,
    /// Where its children start in [`Builder::nodes`].
    first_child: usize,
}

impl Builder {
    /// Text is joined with the text before it.
    fn add(&mut self, node: Node) {
        let first_sibling = self.open.last().map_or(0, |parent| parent.first_child);
        match (self.nodes[first_sibling..].last_mut(), node) {
            (_, Node::Text(text)) if text.is_empty() => {}
            (Some(Node::Text(before)), Node::Text(text)) => before.push_str(&text),
            (_, node) => self.nodes.push(node),
        }
    }

    fn start(&mut self, element: Element) {
        self.open.push(OpenElement { element, first_child: self.nodes.len() });
    }

    fn end(&mut self) {
        if let Some(OpenElement { mut element, first_child }) = self.open.pop() {
            element.children.reserve_exact(self.nodes.len() - first_child);
            element.children.extend(self.nodes.drain(first_child..));
            self.nodes.push(element.into());
        }
    }
}
