//! The comments that mark conflicts. LibreOffice drops foreign elements, so all that `resolve` needs is in
//! their text. `docs/opendocument.md` specifies it.

use super::references;
use super::sheets::is_value_attribute;
use super::tree::{Element, Node};
use crate::sides::{Role, Side, Three};
use crate::xml::text::{collapsed, escaped_value, unescaped};

pub const AUTHOR: &str = "xmldelta";
/// A fixed date keeps the result the same on every run.
pub const DATE: &str = "2000-01-01T00:00:00";
const TITLE: &str = "Merge conflict: ";
const SHOWN: &str = "Shown";
const STORED: &str = "Their cell";
/// Ends our lines in a comment that the cell already had.
const EARLIER: &str = "Earlier comment:";
const TRACKED: &str = "Reject the change for ours, or accept it for theirs; then delete this comment.";
/// For each value type, the attribute that holds the value, if that is not `office:value`.
const VALUE_ATTRIBUTES: [(&str, &str); 3] =
    [("date", "office:date-value"), ("time", "office:time-value"), ("boolean", "office:boolean-value")];

#[derive(Clone, Debug, Default)]
pub struct Comment {
    pub cause: String,
    /// The side that the document shows, where there is no tracked change to choose with.
    pub shown: Option<Side>,
    pub tracked: bool,
    pub sides: Three<Option<String>>,
    /// Their cell: its type, a space, and its value, formula or text.
    pub stored: Option<String>,
}

fn label(role: Role) -> String {
    role.name()[..1].to_uppercase() + &role.name()[1..]
}

fn value_attribute(kind: &str) -> &'static str {
    VALUE_ATTRIBUTES.iter().find(|known| known.0 == kind).map_or("office:value", |known| known.1)
}

/// A cell as its reader would say it.
pub fn shown_value(cell: &Element) -> String {
    cell.get("table:formula").map_or_else(|| collapsed(&cell.text()), references::readable)
}

impl Comment {
    pub fn new(cause: &str) -> Comment {
        Comment { cause: collapsed(cause), ..Comment::default() }
    }

    pub fn keeping_ours(cause: &str) -> Comment {
        Comment { shown: Some(Side::Ours), ..Comment::new(cause) }
    }

    pub fn about_cell(cells: Three<&Element>) -> Comment {
        let (theirs, kind) = (cells.theirs, cells.theirs.get("office:value-type").unwrap_or("string"));
        let is_simple = theirs.elements().all(|child| {
            child.name == "office:annotation" || child.is_paragraph() && child.elements().next().is_none()
        });
        let same_frame = |name| cells.ours.get(name) == theirs.get(name) && cells.ours.name == theirs.name;
        let stored = match (theirs.get("table:formula"), theirs.get(value_attribute(kind))) {
            (Some(formula), _) => Some(format!("formula {}", unescaped(formula))),
            (None, Some(value)) => Some(format!("{kind} {value}")),
            (None, None) => Some(format!("string {}", theirs.text().trim_end_matches('\n')))
                .filter(|text| !text.contains('\n')),
        };
        let stored = stored.filter(|_| {
            is_simple
                && ["table:number-columns-spanned", "table:number-rows-spanned"].into_iter().all(same_frame)
        });
        Comment {
            sides: cells.map(|cell| Some(shown_value(cell))),
            stored,
            ..Comment::keeping_ours("both sides changed this cell")
        }
    }

    /// Gives the cell the stored content. False if there is none.
    pub fn fill_with_theirs(&self, cell: &mut Element) -> bool {
        let Some(stored) = &self.stored else { return false };
        let (kind, value) = stored.split_once(' ').unwrap_or((stored, ""));
        let old: Vec<String> = cell
            .attributes()
            .map(|found| found.0.to_owned())
            .filter(|name| (is_value_attribute(name) && name != "office:currency") || name == "table:formula")
            .collect();
        old.iter().for_each(|name| _ = cell.take(name));
        cell.children.retain(|node| !node.is_paragraph());
        if kind == "formula" {
            cell.set("table:formula", &escaped_value(value));
        } else if !value.is_empty() {
            cell.set("office:value-type", &escaped_value(kind));
            if kind != "string" {
                cell.set(value_attribute(kind), &escaped_value(value));
            }
            cell.children.push(
                Element::new("text:p")
                    .saying(self.sides.theirs.as_deref().filter(|_| kind != "string").unwrap_or(value))
                    .into(),
            );
        }
        true
    }

    fn lines(&self) -> Vec<String> {
        let sides = Role::ALL
            .into_iter()
            .filter_map(|role| Some(format!("{}: {}", label(role), self.sides[role].as_ref()?)));
        let shown = self.shown.map(|side| format!("{SHOWN}: {}", Role::from(side).name()));
        let rest = [
            shown,
            self.stored.as_ref().map(|stored| format!("{STORED}: {stored}")),
            self.tracked.then(|| TRACKED.to_owned()),
        ];
        [format!("{TITLE}{}", self.cause)]
            .into_iter()
            .chain(sides)
            .chain(rest.into_iter().flatten())
            .collect()
    }

    pub fn annotation(&self) -> Element {
        let signature = [Element::new("dc:creator").saying(AUTHOR), Element::new("dc:date").saying(DATE)];
        Element::new("office:annotation")
            .holding(signature)
            .holding(self.lines().iter().map(|line| Element::new("text:p").saying(line)))
    }

    /// A cell has room for one comment, so an earlier one follows ours, with its author.
    pub fn put_on_cell(&self, cell: &mut Element) {
        let mut annotation = self.annotation();
        if let Some(earlier) = cell.child("office:annotation") {
            let author = earlier.child("dc:creator").map(Element::text).unwrap_or_default();
            annotation.children.push(Element::new("text:p").saying(&format!("{EARLIER} {author}")).into());
            annotation
                .children
                .extend(earlier.elements().filter(|child| child.is_paragraph()).cloned().map(Node::from));
        }
        cell.children.retain(|node| !node.is("office:annotation"));
        cell.children.insert(0, annotation.into());
    }

    pub fn put_on_slide(&self, slide: &mut Element) {
        let mut annotation = Element::new("officeooo:annotation").with("svg:x", "1cm").with("svg:y", "1cm");
        annotation.children = self.annotation().children;
        slide.children.push(annotation.into());
    }

    /// `None` for anything but one of our comments. Calc rewrites the author, so the first line decides.
    pub fn read(annotation: &Element) -> Option<Comment> {
        let text = Some(annotation)
            .filter(|element| element.name.ends_with(":annotation"))?
            .elements()
            .filter(|child| child.is_paragraph())
            .map(Element::text);
        let lines: Vec<String> = text.take_while(|line| !line.starts_with(EARLIER)).collect();
        let field = |name: &str| {
            lines
                .iter()
                .find_map(|line| Some(line.strip_prefix(name)?.strip_prefix(':')?.trim_start().to_owned()))
        };
        let shown =
            Side::BOTH.into_iter().find(|&side| field(SHOWN).as_deref() == Some(Role::from(side).name()));
        let (cause, tracked) =
            (lines.first()?.strip_prefix(TITLE)?.to_owned(), lines.iter().any(|line| line == TRACKED));
        Some(Comment {
            cause,
            shown,
            tracked,
            sides: Three::from_fn(|role| field(&label(role))),
            stored: field(STORED),
        })
    }

    /// What is left of a cell's comment without our lines.
    pub fn earlier(annotation: &Element) -> Option<Element> {
        let mut paragraphs = annotation
            .elements()
            .filter(|child| child.is_paragraph())
            .skip_while(|line| !line.text().starts_with(EARLIER));
        let author = Element::new("dc:creator").saying(paragraphs.next()?.text()[EARLIER.len()..].trim());
        Some(annotation.shell().holding([author]).holding(paragraphs.cloned()))
    }
}
