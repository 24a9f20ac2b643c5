//! The nodes of the tree: how to build, search, edit and write them.

use compact_str::CompactString;

use super::conflict::{ConflictPart, EngineConflict};
use crate::hash;
use crate::sides::{Role, Three};
use crate::xml::lexical;
use crate::xml::text::escaped;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Element(Element),
    /// Text as it is written in the source, so still escaped.
    Text(CompactString),
    /// Source that is written back as it is, such as a comment, an instruction or a declaration.
    Other(String),
}

/// An element with an empty name only holds other nodes, and is written without tags.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Element {
    pub name: CompactString,
    attributes: Vec<Attribute>,
    pub children: Vec<Node>,
    extras: Option<Box<Extras>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Attribute {
    pub name: CompactString,
    /// As it is written between double quotes, so still escaped.
    pub value: CompactString,
}

/// What few elements have. It is boxed, because a large document has millions of elements.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Extras {
    /// The start tag as it was read, if it would otherwise be written differently. An edit of an attribute
    /// discards it.
    spelling: Option<Box<str>>,
    conflict_part: Option<ConflictPart>,
}

impl Extras {
    fn boxed(spelling: Option<&str>, conflict_part: Option<ConflictPart>) -> Option<Box<Extras>> {
        let has_any = spelling.is_some() || conflict_part.is_some();
        has_any.then(|| Box::new(Extras { spelling: spelling.map(Box::from), conflict_part }))
    }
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

    /// Whether this is an element with that name.
    pub fn is(&self, name: &str) -> bool {
        self.element().is_some_and(|element| element.name == name)
    }

    pub fn is_blank(&self) -> bool {
        matches!(self, Node::Text(text) if lexical::is_blank(text))
    }
}

/// Building elements.
impl Element {
    pub fn new(name: &str) -> Element {
        Element { name: name.into(), ..Element::default() }
    }

    pub(super) fn from_tag(
        name: CompactString,
        attributes: Vec<Attribute>,
        spelling: Option<&str>,
        conflict_part: Option<ConflictPart>,
    ) -> Element {
        Element { name, attributes, children: Vec::new(), extras: Extras::boxed(spelling, conflict_part) }
    }

    /// Adds an attribute. The value must be escaped already.
    pub fn with(mut self, name: &str, value: &str) -> Element {
        self.set(name, value);
        self
    }

    pub fn with_children(mut self, children: impl IntoIterator<Item = impl Into<Node>>) -> Element {
        self.children.extend(children.into_iter().map(Into::into));
        self
    }

    /// Adds plain text. It is escaped here, and each character that XML forbids becomes a space.
    pub fn with_text(self, text: &str) -> Element {
        self.with_children([Node::Text(escaped(&text.replace(|c| !lexical::is_char(c), " ")).into())])
    }

    /// A copy without the children.
    pub fn shell(&self) -> Element {
        Element {
            name: self.name.clone(),
            attributes: self.attributes.clone(),
            children: Vec::new(),
            extras: self.extras.clone(),
        }
    }
}

/// Attributes. All values go in and come out escaped.
impl Element {
    /// The name and the value of each attribute.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.attributes.iter().map(|attribute| (attribute.name.as_str(), attribute.value.as_str()))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name == name)
            .map(|attribute| attribute.value.as_str())
    }

    /// An attribute that says how many times something occurs. It is 1 if absent, zero or no number.
    pub fn count(&self, name: &str) -> u32 {
        self.get(name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
    }

    /// A new attribute goes last.
    pub fn set(&mut self, name: &str, value: &str) {
        match self.attributes.iter_mut().find(|attribute| attribute.name == name) {
            Some(attribute) if attribute.value == value => return,
            Some(attribute) => attribute.value = value.into(),
            None => self.attributes.push(Attribute { name: name.into(), value: value.into() }),
        }
        self.forget_spelling();
    }

    /// Sets an attribute, and makes it the first.
    pub fn set_first(&mut self, name: &str, value: &str) {
        self.remove(name);
        self.attributes.insert(0, Attribute { name: name.into(), value: value.into() });
        self.forget_spelling();
    }

    /// Removes an attribute, and returns its value.
    pub fn remove(&mut self, name: &str) -> Option<String> {
        let index = self.attributes.iter().position(|attribute| attribute.name == name)?;
        self.forget_spelling();
        Some(self.attributes.remove(index).value.into())
    }

    /// Removes each attribute for whose name and value `is_unwanted` returns true.
    pub fn remove_attributes(&mut self, is_unwanted: impl Fn(&str, &str) -> bool) {
        let count = self.attributes.len();
        self.attributes.retain(|attribute| !is_unwanted(&attribute.name, &attribute.value));
        if self.attributes.len() < count {
            self.forget_spelling();
        }
    }

    /// Calls `change` with the name and value of each attribute. What it returns is the new value.
    pub fn change_values(&mut self, mut change: impl FnMut(&str, &str) -> Option<String>) {
        let mut is_changed = false;
        for Attribute { name, value } in &mut self.attributes {
            if let Some(new) = change(name, value).filter(|new| new != value.as_str()) {
                *value = new.into();
                is_changed = true;
            }
        }
        if is_changed {
            self.forget_spelling();
        }
    }

    fn spelling(&self) -> Option<&str> {
        self.extras.as_ref()?.spelling.as_deref()
    }

    fn forget_spelling(&mut self) {
        if let Some(extras) = self.extras.take() {
            self.extras = Extras::boxed(None, extras.conflict_part);
        }
    }
}

/// Finding elements.
impl Element {
    /// The children that are elements.
    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter_map(Node::element)
    }

    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut Element> {
        self.children.iter_mut().filter_map(Node::element_mut)
    }

    pub fn child(&self, name: &str) -> Option<&Element> {
        self.elements().find(|child| child.name == name)
    }

    pub fn child_mut(&mut self, name: &str) -> Option<&mut Element> {
        self.elements_mut().find(|child| child.name == name)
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

    /// The first of [`Element::all`] that has this name.
    pub fn find(&self, name: &str) -> Option<&Element> {
        self.all().find(|element| element.name == name)
    }

    /// The first of [`Element::all`] that is wanted.
    pub fn find_mut(&mut self, wanted: &dyn Fn(&Element) -> bool) -> Option<&mut Element> {
        if wanted(self) { Some(self) } else { self.elements_mut().find_map(|child| child.find_mut(wanted)) }
    }

    /// Called on a whole tree: the child of the root element that has this name.
    pub fn section(&self, name: &str) -> Option<&Element> {
        self.elements().next()?.child(name)
    }

    pub fn section_mut(&mut self, name: &str) -> Option<&mut Element> {
        self.elements_mut().next()?.child_mut(name)
    }

    /// Visits this element and all below it, each before its children.
    pub fn walk(&mut self, visit: &mut dyn FnMut(&mut Element)) {
        visit(self);
        for child in self.elements_mut() {
            child.walk(visit);
        }
    }
}

/// The engine's conflicts.
impl Element {
    fn conflict_part(&self) -> Option<&ConflictPart> {
        self.extras.as_ref()?.conflict_part.as_ref()
    }

    /// `None` unless this is a conflict element.
    pub fn conflict(&self) -> Option<&EngineConflict> {
        match self.conflict_part()? {
            ConflictPart::Whole(conflict) => Some(conflict),
            ConflictPart::Version(_) => None,
        }
    }

    /// Whether this is a conflict element, or holds one version within a conflict element.
    pub fn is_conflict_part(&self) -> bool {
        self.conflict_part().is_some()
    }

    /// Whether this element holds that version within a conflict element.
    pub fn holds_version(&self, role: Role) -> bool {
        self.conflict_part() == Some(&ConflictPart::Version(role))
    }

    /// Called on a conflict element: a copy of the child that holds each version. A missing one is empty.
    pub fn versions(&self) -> Three<Element> {
        Three::from_fn(|role| {
            self.elements().find(|child| child.holds_version(role)).cloned().unwrap_or_default()
        })
    }

    /// Called on a conflict element: drops its versions, and makes it [`EngineConflict::Described`].
    pub fn describe_conflict(&mut self, cause: String, theirs: String) {
        self.children.clear();
        self.extras =
            Extras::boxed(None, Some(ConflictPart::Whole(EngineConflict::Described { cause, theirs })));
    }
}

/// Comparing and writing.
impl Element {
    /// A hash that ignores the order of attributes and the white space between elements. That white space
    /// does count inside the elements for which `is_prose` returns true.
    pub fn hash_without_layout(&self, is_prose: fn(&Element) -> bool) -> u64 {
        let attributes = self.attributes.iter().map(hash::of).fold(0, u64::wrapping_add);
        let space_counts = is_prose(self) || self.elements().next().is_none();
        let mut state = hash::of((&self.name, attributes));
        for node in self.children.iter().filter(|node| space_counts || !node.is_blank()) {
            let child =
                node.element().map_or_else(|| hash::of(node), |child| child.hash_without_layout(is_prose));
            state = hash::of((state, child));
        }
        state
    }

    pub fn source(&self) -> String {
        // Growing a buffer of many megabytes would take twice the memory, so it is sized first.
        let mut out = String::with_capacity(self.estimated_len());
        self.write(&mut out);
        out
    }

    fn estimated_len(&self) -> usize {
        let attributes = self.attributes().map(|(name, value)| name.len() + value.len() + " =''".len());
        let children = self.children.iter().map(|node| match node {
            Node::Element(child) => child.estimated_len(),
            Node::Text(text) => text.len(),
            Node::Other(text) => text.len(),
        });
        2 * self.name.len() + "<></>".len() + attributes.chain(children).sum::<usize>()
    }

    fn write(&self, out: &mut String) {
        if self.name.is_empty() {
            return self.write_children(out);
        }
        // A start tag that was read ends in `>`. For `<a/>` the spelling stops after the slash.
        let has_end_tag = !self.children.is_empty() || self.spelling().is_some_and(|tag| tag.ends_with('>'));
        match self.spelling() {
            Some(tag) => out.push_str(&tag[..tag.len() - 1]),
            None => {
                out.extend(["<", &self.name]);
                for (name, value) in self.attributes() {
                    out.extend([" ", name, "=\"", value, "\""]);
                }
            }
        }
        if has_end_tag {
            out.push('>');
            self.write_children(out);
            out.extend(["</", &self.name, ">"]);
        } else {
            out.push_str("/>");
        }
    }

    fn write_children(&self, out: &mut String) {
        for node in &self.children {
            match node {
                Node::Element(child) => child.write(out),
                Node::Text(text) => out.push_str(text),
                Node::Other(text) => out.push_str(text),
            }
        }
    }
}
