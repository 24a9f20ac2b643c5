//! Turns the engine's conflict elements into what an office user can see: tracked changes and a comment
//! in text documents, and ours with a comment elsewhere.

use super::Report;
use super::comments::{AUTHOR, Comment, DATE};
use super::styles::{self, Styles};
use super::tree::{Element, Node};
use crate::conflict::ConflictKind;
use crate::sides::{Role, Side, Three};
use crate::xml::tag::local_name;
use crate::xml::text::collapsed;

pub const CHANGES: &str = "text:tracked-changes";

fn is_conflict(element: &Element) -> bool {
    element.name.starts_with("xd") && local_name(&element.name) == "conflict"
}

pub fn is_conflict_part(element: &Element) -> bool {
    element.name.starts_with("xd")
        && matches!(local_name(&element.name), "conflict" | "ours" | "theirs" | "base")
}

pub fn is_base_side(element: &Element) -> bool {
    is_conflict_part(element) && element.name.ends_with(":base")
}

fn sides(conflict: &Element) -> Three<Element> {
    Three::from_fn(|role| {
        conflict.elements().find(|side| local_name(&side.name) == role.name()).cloned().unwrap_or_default()
    })
}

fn cause(conflict: &Element) -> &'static str {
    conflict
        .get("kind")
        .and_then(ConflictKind::from_name)
        .map_or("both sides changed this", ConflictKind::cause)
}

/// Settles what the engine cannot: two styles that differ in different properties. Other conflicts about a
/// tag keep ours and lose their sides, and no conflict keeps the white space between its sides.
pub fn simplify(tree: &mut Element, styles: &mut Styles) {
    tree.walk(&mut |element| {
        if is_conflict(element) {
            return element.children.retain(|node| node.element().is_some());
        }
        let mut settled = Vec::new();
        element.children.retain_mut(|node| {
            let Some(conflict) = node.element_mut().filter(|child| is_conflict(child)) else { return true };
            let values = sides(conflict).map(|side| side.text());
            let attribute = conflict.get("name").map(str::to_owned);
            let blend = attribute
                .as_ref()
                .filter(|name| styles::is_reference(name))
                .and_then(|_| styles.merged(values.each_ref().map(String::as_str)));
            if conflict.elements().any(|side| side.get("escaped").is_some())
                || conflict.get("place").is_some()
            {
                let what = attribute.as_deref().map_or("tag", |name| {
                    if styles::is_reference(name) { "style" } else { local_name(name) }
                });
                conflict.set("about", &format!("both sides changed the {what} of this"));
                conflict.set("theirs", &crate::xml::text::escaped_value(&values.theirs));
                conflict.children.clear();
            }
            let keep = blend.is_none();
            settled.extend(attribute.zip(blend));
            keep
        });
        settled.iter().for_each(|(attribute, name)| element.set(attribute, name));
    });
}

/// Where comments can go.
#[derive(Clone, Copy, PartialEq)]
enum Zone {
    /// Styles, settings and the like: nowhere.
    Outside,
    Text,
    Slide,
}

pub struct Marker<'a> {
    report: &'a mut Report,
    regions: Vec<Element>,
    /// For the slide that is being walked.
    slide_comments: Vec<Comment>,
    /// What our ids start with, which no id of the document does.
    stem: String,
}

pub fn mark(tree: &mut Element, report: &mut Report) {
    let ids: Vec<&str> = tree.all().filter_map(|element| element.get("text:id")).collect();
    let stem = (0..)
        .map(|round| format!("conflict{round}x"))
        .find(|stem| ids.iter().all(|id| !id.starts_with(stem)))
        .unwrap_or_default();
    let mut marker = Marker { report, regions: Vec::new(), slide_comments: Vec::new(), stem };
    marker.visit(tree, Zone::Outside, false);
    if let Some(body) = tree.body_mut().filter(|_| !marker.regions.is_empty()) {
        if body.child(CHANGES).is_none() {
            body.children.insert(0, Element::new(CHANGES).with("text:track-changes", "false").into());
        }
        body.elements_mut()
            .filter(|child| child.name == CHANGES)
            .take(1)
            .for_each(|changes| changes.children.extend(marker.regions.drain(..).map(Node::from)));
    }
}

/// Gives each conflict that has no place of its own a comment at the start of the document.
pub fn mark_unplaced(tree: &mut Element, unplaced: &[String]) {
    let Some(body) = tree.body_mut() else { return };
    for comment in unplaced.iter().map(|cause| Comment::keeping_ours(cause)) {
        let is_free_cell = |element: &Element| {
            element.name == "table:table-cell"
                && element.child("office:annotation").is_none_or(|note| Comment::read(note).is_none())
        };
        match &*body.name {
            "office:spreadsheet" => {
                body.find_mut(&is_free_cell).into_iter().for_each(|cell| comment.put_on_cell(cell))
            }
            "office:text" => {
                let first = body
                    .elements_mut()
                    .filter(|child| child.name != CHANGES)
                    .find_map(|child| child.find_mut(&Element::is_paragraph));
                first
                    .into_iter()
                    .for_each(|paragraph| paragraph.children.insert(0, comment.annotation().into()));
            }
            _ => body
                .find_mut(&|element| element.name == "draw:page")
                .into_iter()
                .for_each(|slide| comment.put_on_slide(slide)),
        }
    }
}

fn point(name: &str, id: &str) -> Node {
    Element::new(name).with("text:change-id", id).into()
}

fn paragraph_mut(node: Option<&mut Node>) -> Option<&mut Element> {
    node?.element_mut().filter(|element| element.is_paragraph())
}

impl Marker<'_> {
    fn visit(&mut self, element: &mut Element, zone: Zone, in_paragraph: bool) {
        let zone = match &*element.name {
            "office:text" => Zone::Text,
            "draw:page" => Zone::Slide,
            CHANGES | "office:annotation" => Zone::Outside,
            _ => zone,
        };
        let in_paragraph = element.is_paragraph()
            || (in_paragraph && matches!(&*element.name, "text:span" | "text:a" | "text:meta"));
        let own = std::mem::take(&mut element.children);
        let whole_line = |role: Role| {
            let chosen = own.iter().flat_map(|node| {
                node.element()
                    .filter(|child| is_conflict(child))
                    .map_or(vec![node.clone()], |conflict| sides(conflict)[role].children.clone())
            });
            Some(collapsed(&Element::new("text:p").holding(chosen).text()))
        };
        let has_conflicts = own.iter().any(|node| {
            node.element().is_some_and(|child| is_conflict(child) && child.get("about").is_none())
        });
        let by_line = zone == Zone::Slide && element.is_paragraph() && has_conflicts;
        if by_line {
            self.slide_comments.push(Comment {
                sides: Three::from_fn(whole_line),
                ..Comment::keeping_ours("both sides changed the same text")
            });
        }
        let mut rest: std::collections::VecDeque<Node> = own.into();
        while let Some(mut node) = rest.pop_front() {
            match node.element_mut() {
                Some(conflict) if is_conflict(conflict) && by_line && conflict.get("about").is_none() => {
                    element.children.extend(sides(conflict).ours.children)
                }
                Some(conflict) if is_conflict(conflict) => {
                    self.conflict(conflict, zone, in_paragraph, element, rest.make_contiguous())
                }
                Some(child) => {
                    self.visit(child, zone, in_paragraph);
                    // Impress does not open a file with a comment inside a paragraph.
                    match Comment::read(child).filter(|_| zone == Zone::Slide && in_paragraph) {
                        Some(comment) => self.slide_comments.push(comment),
                        None => element.children.push(node),
                    }
                }
                None => element.children.push(node),
            }
        }
        if element.name == "draw:page" {
            self.slide_comments.drain(..).for_each(|comment| comment.put_on_slide(element));
        }
    }

    /// Adds what stands for the conflict to `parent`, whose remaining children are `rest`.
    fn conflict(
        &mut self,
        conflict: &Element,
        zone: Zone,
        in_paragraph: bool,
        parent: &mut Element,
        rest: &mut [Node],
    ) {
        let sides = sides(conflict);
        let texts =
            sides.each_ref().map(|side| conflict.get("about").is_none().then(|| collapsed(&side.text())));
        let mut comment = Comment {
            sides: texts,
            ..Comment::keeping_ours(conflict.get("about").unwrap_or(cause(conflict)))
        };
        let (base_text, base_nodes) = (sides.base.text(), sides.base.children);
        let (ours, theirs) = (sides.ours.children, sides.theirs.children);
        let has_paragraphs = |nodes: &[Node]| {
            nodes.iter().filter_map(Node::element).any(|element| element.all().any(Element::is_paragraph))
        };
        let slides =
            [&ours, &theirs].into_iter().position(|nodes| nodes.iter().any(|node| node.is("draw:page")));
        if ours == theirs && conflict.get("about").is_none() {
            parent.children.extend(ours);
        } else if zone == Zone::Text
            && conflict.get("about").is_none()
            && (in_paragraph || has_paragraphs(&ours) || has_paragraphs(&theirs))
        {
            // A line of the comment can give back only unformatted words, in place of such words.
            let is_plain = |nodes: &[Node]| nodes.iter().all(|node| node.element().is_none());
            let base = comment.sides.base.filter(|base| {
                in_paragraph
                    && is_plain(&ours)
                    && is_plain(&base_nodes)
                    && !base.is_empty()
                    && *base == base_text
            });
            let sides = Three { base, ..Three::default() };
            let note = Comment { tracked: true, sides, ..Comment::new(&comment.cause) }.annotation().into();
            if in_paragraph {
                let deletion = (!ours.is_empty())
                    .then(|| self.deletion(vec![Element::new("text:p").holding(ours).into()]));
                let [start, end] = if theirs.is_empty() { [None, None] } else { self.insertion().map(Some) };
                parent
                    .children
                    .extend([note].into_iter().chain(deletion).chain(start).chain(theirs).chain(end));
            } else {
                self.blocks(
                    note,
                    [ours, theirs].map(|nodes| nodes.into_iter().filter(|node| !node.is_blank()).collect()),
                    parent,
                    rest,
                );
            }
        } else if zone == Zone::Text && in_paragraph {
            parent.children.push(comment.annotation().into());
        } else if let Some(slides) = slides {
            // A slide that one side deleted is kept, so that it can carry the comment.
            comment.shown = Some(Side::BOTH[slides]);
            let mut kept = if slides == 0 { ours } else { theirs };
            kept.iter_mut()
                .filter_map(Node::element_mut)
                .take(1)
                .for_each(|slide| comment.put_on_slide(slide));
            parent.children.extend(kept);
        } else {
            match zone {
                Zone::Slide => self.slide_comments.push(comment),
                _ => {
                    let named = parent
                        .get("style:name")
                        .or(parent.get("table:name"))
                        .or(parent.get("draw:name"))
                        .unwrap_or_default();
                    let theirs = conflict
                        .get("theirs")
                        .map(|value| crate::xml::text::unescaped(value).into_owned())
                        .or(comment.sides.theirs)
                        .unwrap_or_default();
                    let place = format!("{} {named}", local_name(&parent.name));
                    self.report.unplaced.push(collapsed(&format!(
                        "{} ({place}); theirs: {}",
                        comment.cause,
                        if theirs.is_empty() { "nothing" } else { &theirs }
                    )));
                }
            }
            parent.children.extend(ours);
        }
    }

    fn region(&mut self, kind: &str, content: Vec<Node>) -> String {
        let id = format!("{}{}", self.stem, self.regions.len() + 1);
        let info = Element::new("office:change-info")
            .holding([Element::new("dc:creator").saying(AUTHOR), Element::new("dc:date").saying(DATE)]);
        self.regions.push(
            Element::new("text:changed-region")
                .with("xml:id", &id)
                .with("text:id", &id)
                .holding([Element::new(kind).holding([info]).holding(content)]),
        );
        id
    }

    fn deletion(&mut self, paragraphs: Vec<Node>) -> Node {
        point("text:change", &self.region("text:deletion", paragraphs))
    }

    fn insertion(&mut self) -> [Node; 2] {
        let id = self.region("text:insertion", Vec::new());
        [point("text:change-start", &id), point("text:change-end", &id)]
    }

    /// Whole paragraphs are tracked together with a paragraph break, so that no empty one is left.
    fn blocks(
        &mut self,
        note: Node,
        [mut ours, mut theirs]: [Vec<Node>; 2],
        parent: &mut Element,
        rest: &mut [Node],
    ) {
        let only_paragraphs = ours.iter().chain(&theirs).all(Node::is_paragraph);
        let next = paragraph_mut(rest.iter_mut().find(|node| !node.is_blank()));
        let previous = paragraph_mut(parent.children.iter_mut().rfind(|node| !node.is_blank()));
        let put_first = |nodes: &mut [Node], marks: Vec<Node>| {
            paragraph_mut(nodes.first_mut())
                .into_iter()
                .for_each(|first| _ = first.children.splice(..0, marks.clone()))
        };
        let put_last = |nodes: &mut [Node], mark: Node| {
            paragraph_mut(nodes.last_mut()).into_iter().for_each(|last| last.children.push(mark.clone()))
        };
        match (only_paragraphs, ours.is_empty(), theirs.is_empty(), next, previous) {
            (true, false, false, ..) => {
                let (deletion, [start, end]) = (self.deletion(ours), self.insertion());
                put_first(&mut theirs, vec![note, deletion, start]);
                put_last(&mut theirs, end);
            }
            (true, true, _, Some(next), _) => {
                let [start, end] = self.insertion();
                put_first(&mut theirs, vec![note, start]);
                next.children.insert(0, end);
            }
            (true, true, _, None, Some(previous)) => {
                let [start, end] = self.insertion();
                previous.children.extend([note, start]);
                put_last(&mut theirs, end);
            }
            (true, _, true, Some(next), _) => {
                ours.push(next.shell().into());
                next.children.splice(..0, [note, self.deletion(ours)]);
            }
            (true, _, true, None, Some(previous)) => {
                ours.insert(0, previous.shell().into());
                previous.children.extend([note, self.deletion(ours)]);
            }
            // List items and table rows stay, and the text of each paragraph in them is tracked.
            _ => {
                let mut both = Element::default()
                    .holding([Element::default().holding(ours), Element::default().holding(theirs)]);
                let mut note = Some(note);
                for (side, nodes) in Side::BOTH.into_iter().zip(both.elements_mut()) {
                    self.track_each_paragraph(nodes, side, &mut note);
                    parent.children.append(&mut nodes.children);
                }
                return;
            }
        }
        parent.children.extend(theirs);
    }

    fn track_each_paragraph(&mut self, element: &mut Element, side: Side, note: &mut Option<Node>) {
        if !element.is_paragraph() {
            return element.elements_mut().for_each(|child| self.track_each_paragraph(child, side, note));
        }
        let content = std::mem::take(&mut element.children);
        element.children.extend(note.take());
        if side == Side::Ours {
            let deletion = self.deletion(vec![element.shell().holding(content).into()]);
            element.children.push(deletion);
        } else {
            let [start, end] = self.insertion();
            element.children.extend([start].into_iter().chain(content).chain([end]));
        }
    }
}
