//! How a rules file points at a value, such as `@id` or `td[2]/a/@href`, and how that value is found.
//!
//! A *raw* value is the text as the document spells it, with its references such as `&amp;` still in it.

use std::fmt;

use serde::Deserialize;

use super::names::{Name, written_as_text};
use crate::xml::tag::local_name;
use crate::xml::{Document, NodeId};

written_as_text!(ValuePath, OwnValue, Member, Column);

/// The way from an element to a value, such as `.`, `@id`, `td[2]/a/@href` or `type|'jar'`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct ValuePath {
    /// The paths that `|` separates. The first path that leads to a value counts.
    choices: Vec<Path>,
    /// The value if no path leads to one: `jar` in `type|'jar'`.
    default: Option<String>,
}

/// One choice of a [`ValuePath`]. The steps lead to an element, and the end picks a value of that element.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Path {
    steps: Vec<Step>,
    end: End,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    Parent,
    /// A child of this name. `earlier` counts the siblings of the same name before it: `td[2]` has one.
    Child {
        name: Name,
        earlier: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum End {
    Text,
    Attribute(Name),
    /// The element's own name.
    Name,
}

impl Path {
    fn value<'a>(&self, document: &'a Document, id: NodeId) -> Option<&'a str> {
        let mut holder = id;
        for step in &self.steps {
            holder = match step {
                Step::Parent => document.parent(holder),
                Step::Child { name, earlier } => {
                    let children = document.child_elements(holder);
                    children.filter(|&child| name.matches(document.local_name(child))).nth(*earlier)?
                }
            };
        }
        match &self.end {
            End::Text => Some(document.slice(document.content(holder))),
            End::Name => Some(document.local_name(holder)),
            End::Attribute(name) => {
                let found = document.attributes(holder).find(|found| name.matches(local_name(found.name)));
                found.map(|found| found.value)
            }
        }
    }

    fn parse(text: &str) -> Result<Path, String> {
        let mut parts: Vec<&str> = text.split('/').collect();
        let last = parts.last().copied().unwrap_or_default();
        let end = match last.strip_prefix('@') {
            Some(attribute) => End::Attribute(attribute.to_owned().try_into()?),
            None if last == "name()" => End::Name,
            None => End::Text,
        };
        if end != End::Text || last == "." {
            parts.pop();
        }
        Ok(Path { steps: parts.into_iter().map(Step::parse).collect::<Result<_, _>>()?, end })
    }
}

impl Step {
    fn parse(text: &str) -> Result<Step, String> {
        if text == ".." {
            return Ok(Step::Parent);
        }
        let (name, position) =
            text.strip_suffix(']').and_then(|rest| rest.split_once('[')).unwrap_or((text, "1"));
        let earlier = position.parse::<usize>().ok().and_then(|position| position.checked_sub(1));
        let earlier =
            earlier.ok_or_else(|| format!("{text:?}: a position counts from 1, as in \"td[1]\""))?;
        Ok(Step::Child { name: name.to_owned().try_into()?, earlier })
    }
}

impl ValuePath {
    pub(super) fn new(steps: Vec<Step>, end: End) -> ValuePath {
        ValuePath { choices: vec![Path { steps, end }], default: None }
    }

    /// The raw value for the element `id`, or else the default.
    pub fn value<'a>(&'a self, document: &'a Document, id: NodeId) -> Option<&'a str> {
        self.written(document, id).map(|(_, value)| value).or(self.default.as_deref())
    }

    /// The first path that leads to a value in the document, and that raw value. The default does not count.
    pub(super) fn written<'a>(&self, document: &'a Document, id: NodeId) -> Option<(&Path, &'a str)> {
        self.choices.iter().find_map(|path| Some((path, path.value(document, id)?)))
    }

    /// Whether the path is `.`, the element's own text.
    pub fn is_own_text(&self) -> bool {
        self.choices.iter().all(|path| path.steps.is_empty() && path.end == End::Text)
    }
}

impl TryFrom<String> for ValuePath {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let with_default = text.strip_suffix('\'').and_then(|rest| rest.split_once("|'"));
        let paths = with_default.map_or(&*text, |(paths, _)| paths);
        let choices = paths.split('|').map(Path::parse).collect::<Result<_, _>>()?;
        Ok(ValuePath { choices, default: with_default.map(|(_, default)| default.to_owned()) })
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let step = |step: &Step| match step {
            Step::Parent => "..".to_owned(),
            Step::Child { name, earlier: 0 } => name.to_string(),
            Step::Child { name, earlier } => format!("{name}[{}]", earlier + 1),
        };
        let mut parts: Vec<String> = self.steps.iter().map(step).collect();
        match &self.end {
            End::Attribute(name) => parts.push(format!("@{name}")),
            End::Name => parts.push("name()".to_owned()),
            End::Text if parts.is_empty() => parts.push(".".to_owned()),
            End::Text => {}
        }
        out.write_str(&parts.join("/"))
    }
}

impl fmt::Display for ValuePath {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.choices.iter().map(Path::to_string)).join("|"))?;
        if let Some(default) = &self.default {
            write!(out, "|'{default}'")?;
        }
        Ok(())
    }
}

/// One of an element's own values: `@attribute`, or `.` for its text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct OwnValue(Option<Name>);

impl OwnValue {
    /// `attribute` is a local name. Here and throughout this folder, `None` stands for the element's text.
    pub fn of(attribute: Option<&str>) -> OwnValue {
        OwnValue(attribute.map(Name::of))
    }

    pub fn matches(&self, attribute: Option<&str>) -> bool {
        match (&self.0, attribute) {
            (Some(name), Some(attribute)) => name.matches(attribute),
            (name, attribute) => name.is_none() && attribute.is_none(),
        }
    }

    pub fn path(&self) -> ValuePath {
        ValuePath::new(Vec::new(), self.0.clone().map_or(End::Text, End::Attribute))
    }
}

impl TryFrom<String> for OwnValue {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        match text.strip_prefix('@') {
            Some(name) => Ok(OwnValue(Some(name.to_owned().try_into()?))),
            None if text == "." => Ok(OwnValue(None)),
            None => Err(format!("this value is \".\" or an attribute, such as \"@{text}\"")),
        }
    }
}

impl fmt::Display for OwnValue {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.path().fmt(out)
    }
}

/// One of the two parts of a record that `coupled` names: `child` or `@attribute`.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub enum Member {
    Child(Name),
    Attribute(Name),
}

impl Member {
    pub fn is_child(&self, local_name: &str) -> bool {
        matches!(self, Member::Child(name) if name.matches(local_name))
    }
}

impl TryFrom<String> for Member {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        match text.strip_prefix('@') {
            Some(name) => name.to_owned().try_into().map(Member::Attribute),
            None => text.try_into().map(Member::Child),
        }
    }
}

impl fmt::Display for Member {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Member::Child(name) => name.fmt(out),
            Member::Attribute(name) => write!(out, "@{name}"),
        }
    }
}

/// A number in the document that says how many children of some kind an element has.
///
/// ```text
/// <list size="2"><item/><item/></list>     the value is `@size`, and the kind is `item`
/// ```
#[derive(Clone, Debug)]
pub struct Count {
    pub value: ValuePath,
    pub kind: Name,
}

/// The same value of every element of one kind, like a column in a table of those elements.
///
/// ```text
/// tank/@id     the `id` attribute of every `tank`
/// tank/name    the text of the `name` child of every `tank`
/// @id          the `id` attribute of every element
/// name         the text of every `name`
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct Column {
    /// The name that the element's parent must have. A rules file cannot state this; only learning sets it.
    pub parent: Option<Name>,
    pub element: Name,
    pub value: ValuePath,
}

impl Column {
    /// The names of all elements.
    pub fn of_tag_names() -> Column {
        Column { parent: None, element: Name::any(), value: ValuePath::new(Vec::new(), End::Name) }
    }

    /// The elements at or below `top` that have this value, each with the raw value.
    pub fn cells<'a>(&self, document: &'a Document, top: NodeId) -> impl Iterator<Item = (NodeId, &'a str)> {
        let fits = |id: &NodeId| {
            document.is_element(*id)
                && self.element.matches(document.local_name(*id))
                && self.parent.iter().all(|name| name.matches(document.local_name(document.parent(*id))))
        };
        document.subtree(top).filter(fits).filter_map(|id| Some((id, self.value.written(document, id)?.1)))
    }
}

impl TryFrom<String> for Column {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (element, value) =
            if text.starts_with('@') { ("*", &*text) } else { text.split_once('/').unwrap_or((&text, ".")) };
        Ok(Column {
            parent: None,
            element: element.to_owned().try_into()?,
            value: value.to_owned().try_into()?,
        })
    }
}

impl fmt::Display for Column {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.value.to_string() {
            value if value == "." => self.element.fmt(out),
            value if value.starts_with('@') && self.element == Name::any() => out.write_str(&value),
            value => write!(out, "{}/{value}", self.element),
        }
    }
}
