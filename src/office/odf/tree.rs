//! A document that can be edited in place. What is not edited keeps its bytes.

use compact_str::{CompactString, format_compact};

use super::{OfficeError, unmergeable};
use crate::xml::tag::{local_name, prefix};
use crate::xml::text::{escaped, unescaped};
use crate::xml::{Content, NodeId, Piece};

/// The tree is walked by recursion. Office documents nest about thirty levels at most.
const MAX_DEPTH: usize = 200;
const STANDARD: &str = "urn:oasis:names:tc:opendocument:xmlns:";
/// The code names elements by their usual prefixes, which are these.
pub const PREFIXES: [(&str, &str); 8] = [
    ("office", "office:1.0"),
    ("text", "text:1.0"),
    ("table", "table:1.0"),
    ("style", "style:1.0"),
    ("draw", "drawing:1.0"),
    ("presentation", "presentation:1.0"),
    ("fo", "xsl-fo-compatible:1.0"),
    ("svg", "svg-compatible:1.0"),
];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Element(Element),
    /// As written, references and all.
    Text(CompactString),
    /// A comment, instruction or declaration.
    Other(String),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Element {
    pub name: CompactString,
    /// Values are as written between double quotes.
    attributes: Vec<(CompactString, CompactString)>,
    pub children: Vec<Node>,
    /// The start tag as it was read, if the usual spelling would differ, until it is edited.
    spelling: Option<Box<str>>,
}

impl From<Element> for Node {
    fn from(element: Element) -> Node {
        Node::Element(element)
    }
}

impl Node {
    pub fn element(&self) -> Option<&Element> {
        if let Node::Element(element) = self { Some(element) } else { None }
    }

    pub fn element_mut(&mut self) -> Option<&mut Element> {
        if let Node::Element(element) = self { Some(element) } else { None }
    }

    pub fn is(&self, name: &str) -> bool {
        self.element().is_some_and(|element| element.name == name)
    }

    pub fn is_paragraph(&self) -> bool {
        self.element().is_some_and(Element::is_paragraph)
    }

    pub fn is_blank(&self) -> bool {
        matches!(self, Node::Text(text) if crate::xml::lexical::is_blank(text))
    }
}

/// A nameless element that holds the top-level nodes.
pub fn read(name: &str, content: impl Into<Content>) -> Result<Element, OfficeError> {
    let document = content.into().document().map_err(|error| OfficeError::Part(name.to_owned(), error))?;
    let usual = |uri: &str| {
        PREFIXES.iter().find(|known| uri.strip_prefix(STANDARD) == Some(known.1)).map(|known| known.0)
    };
    let declarations = document.elements().take(1).flat_map(|root| document.attributes(root));
    let unusual = declarations
        .into_iter()
        .any(|found| found.declared_prefix().zip(usual(found.value)).is_some_and(|(a, b)| a != b));
    let renamed = |id: NodeId, name: &str, is_element: bool| {
        let bound = (unusual && (is_element || name.contains(':')))
            .then(|| document.binding(id, prefix(name)))
            .flatten();
        bound
            .and_then(|(_, uri)| usual(uri))
            .map_or_else(|| name.into(), |prefix| format_compact!("{prefix}:{}", local_name(name)))
    };
    let (mut open, mut attributes, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
    for piece in document.pieces(document.content(NodeId::DOCUMENT)) {
        match piece {
            Piece::Text(span, _) => nodes.push(Node::Text(document.slice(span).into())),
            Piece::Leaf(id) => nodes.push(Node::Other(document.source(id).to_owned())),
            Piece::Open(_) if open.len() == MAX_DEPTH => {
                return Err(unmergeable(format!("{name} is past the limit of {MAX_DEPTH} levels")));
            }
            Piece::Open(id) => {
                let value = |raw: &str| {
                    if raw.contains('"') { raw.replace('"', "&quot;").into() } else { raw.into() }
                };
                let mut is_usual = true;
                attributes.extend(document.attributes(id).map(|found| {
                    is_usual &= (found.lead, found.equals, found.quote) == (" ", "=", '"');
                    (renamed(id, found.name, false), value(found.value))
                }));
                // A large document has millions of these lists, so none may have room to spare.
                let mut element =
                    Element { name: renamed(id, document.name(id), true), ..Element::default() };
                element.attributes.reserve_exact(attributes.len());
                element.attributes.append(&mut attributes);
                let tag = document.slice(document.open(id));
                let stays_open = !document.is_self_closed(id) && document.content(id).is_empty();
                element.spelling = (!unusual
                    && (!is_usual || stays_open || tag[..tag.len() - 1].ends_with(' ')))
                .then(|| tag.into());
                if unusual && open.is_empty() {
                    PREFIXES.iter().for_each(|(prefix, uri)| {
                        element.set(&format!("xmlns:{prefix}"), &format!("{STANDARD}{uri}"))
                    });
                }
                open.push((element, nodes.len()));
            }
            Piece::Close(_) => {
                let (mut done, first) = open.pop().unwrap_or_default();
                done.children.reserve_exact(nodes.len() - first);
                done.children.extend(nodes.drain(first..));
                nodes.push(done.into());
            }
        }
    }
    if document.encoding().charset != Default::default() {
        nodes.retain(|node| !matches!(node, Node::Other(text) if text.starts_with("<?xml ")));
    }
    nodes.shrink_to_fit();
    Ok(Element { children: nodes, ..Element::default() })
}

impl Element {
    pub fn new(name: &str) -> Element {
        Element { name: name.into(), ..Element::default() }
    }

    pub fn with(mut self, name: &str, value: &str) -> Element {
        self.set(name, value);
        self
    }

    pub fn holding(mut self, children: impl IntoIterator<Item = impl Into<Node>>) -> Element {
        self.children.extend(children.into_iter().map(Into::into));
        self
    }

    /// With plain text, which is escaped.
    pub fn saying(self, text: &str) -> Element {
        self.holding([Node::Text(escaped(&text.replace(|c| !crate::xml::lexical::is_char(c), " ")).into())])
    }

    /// The tags without the content.
    pub fn shell(&self) -> Element {
        Element {
            name: self.name.clone(),
            attributes: self.attributes.clone(),
            children: Vec::new(),
            spelling: self.spelling.clone(),
        }
    }

    pub fn is_paragraph(&self) -> bool {
        matches!(&*self.name, "text:p" | "text:h")
    }

    pub fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.attributes.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes().find(|found| found.0 == name).map(|found| found.1)
    }

    /// A count such as `table:number-rows-repeated`; 1 if it is absent.
    pub fn count(&self, name: &str) -> u32 {
        self.get(name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
    }

    pub fn set(&mut self, name: &str, value: &str) {
        match self.attributes.iter_mut().find(|found| found.0 == name) {
            Some(found) if found.1 == value => return,
            Some(found) => found.1 = value.into(),
            None => self.attributes.push((name.into(), value.into())),
        }
        self.spelling = None;
    }

    pub fn set_first(&mut self, name: &str, value: &str) {
        self.take(name);
        self.attributes.insert(0, (name.into(), value.into()));
        self.spelling = None;
    }

    pub fn take(&mut self, name: &str) -> Option<String> {
        let index = self.attributes.iter().position(|found| found.0 == name)?;
        self.spelling = None;
        Some(self.attributes.remove(index).1.into())
    }

    /// Gives each attribute the value that `change` returns for its name and value, if any.
    pub fn change_values(&mut self, mut change: impl FnMut(&str, &str) -> Option<String>) {
        for (name, value) in &mut self.attributes {
            if let Some(new) = change(name, value).filter(|new| new != value.as_str()) {
                (*value, self.spelling) = (new.into(), None);
            }
        }
    }

    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter_map(Node::element)
    }

    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut Element> {
        self.children.iter_mut().filter_map(Node::element_mut)
    }

    pub fn child(&self, name: &str) -> Option<&Element> {
        self.elements().find(|child| child.name == name)
    }

    /// This element and all below it, in document order.
    pub fn all(&self) -> impl Iterator<Item = &Element> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.children.iter().rev().filter_map(Node::element));
            Some(next)
        })
    }

    pub fn find(&self, name: &str) -> Option<&Element> {
        self.all().find(|element| element.name == name)
    }

    pub fn find_mut(&mut self, wanted: &dyn Fn(&Element) -> bool) -> Option<&mut Element> {
        if wanted(self) { Some(self) } else { self.elements_mut().find_map(|child| child.find_mut(wanted)) }
    }

    /// A child of the root, such as `office:body`.
    pub fn section(&self, name: &str) -> Option<&Element> {
        self.elements().next()?.child(name)
    }

    pub fn section_mut(&mut self, name: &str) -> Option<&mut Element> {
        self.elements_mut().next()?.elements_mut().find(|child| child.name == name)
    }

    /// `office:text`, `office:spreadsheet` or the like.
    pub fn body(&self) -> Option<&Element> {
        self.section("office:body")?.elements().next()
    }

    pub fn body_mut(&mut self) -> Option<&mut Element> {
        self.section_mut("office:body")?.elements_mut().next()
    }

    /// Visits this element and all below it, parents first.
    pub fn walk(&mut self, visit: &mut dyn FnMut(&mut Element)) {
        visit(self);
        self.elements_mut().for_each(|child| child.walk(visit));
    }

    /// As a reader sees it; paragraphs end in a line feed, and comments are left out.
    pub fn text(&self) -> String {
        let is_prose = self.is_paragraph() || self.elements().all(|child| !child.is_paragraph());
        let part = |node: &Node| match node {
            Node::Text(text) if is_prose => unescaped(text).into_owned(),
            Node::Element(child) => match &*child.name {
                "text:s" | "text:tab" | "text:line-break" => " ".into(),
                name if name.ends_with(":annotation") => String::new(),
                _ => child.text() + if child.is_paragraph() { "\n" } else { "" },
            },
            _ => String::new(),
        };
        self.children.iter().map(part).collect()
    }

    /// Equal for elements that differ only in the order of attributes and the space between blocks.
    pub fn meaning(&self) -> u64 {
        let attributes = self.attributes.iter().map(crate::hash::of).fold(0, u64::wrapping_add);
        let is_prose = self.is_paragraph() || self.name == "text:span" || self.elements().next().is_none();
        let children = self.children.iter().filter(|node| is_prose || !node.is_blank());
        let hashes =
            children.map(|node| node.element().map_or_else(|| crate::hash::of(node), Element::meaning));
        hashes.fold(crate::hash::of((&self.name, attributes)), |state, child| crate::hash::of((state, child)))
    }

    pub fn source(&self) -> String {
        let mut out = String::with_capacity(self.usual_len());
        self.write(&mut out);
        out
    }

    /// Growing a buffer of many megabytes would take twice the memory.
    fn usual_len(&self) -> usize {
        let attributes = self.attributes().map(|(name, value)| name.len() + value.len() + " =''".len());
        let children = self.children.iter().map(|node| match node {
            Node::Element(child) => child.usual_len(),
            Node::Text(text) => text.len(),
            Node::Other(text) => text.len(),
        });
        2 * self.name.len() + "<></>".len() + attributes.chain(children).sum::<usize>()
    }

    fn write(&self, out: &mut String) {
        let stays_open =
            !self.children.is_empty() || self.spelling.as_ref().is_some_and(|tag| tag.ends_with('>'));
        match &self.spelling {
            _ if self.name.is_empty() => {}
            Some(tag) => out.push_str(&tag[..tag.len() - 1]),
            None => {
                out.extend(["<", &self.name]);
                self.attributes().for_each(|(name, value)| out.extend([" ", name, "=\"", value, "\""]));
            }
        }
        out.push_str(if self.name.is_empty() {
            ""
        } else if stays_open {
            ">"
        } else {
            "/>"
        });
        for node in &self.children {
            match node {
                Node::Element(child) => child.write(out),
                Node::Text(text) => out.push_str(text),
                Node::Other(text) => out.push_str(text),
            }
        }
        if stays_open && !self.name.is_empty() {
            out.extend(["</", &self.name, ">"]);
        }
    }
}
