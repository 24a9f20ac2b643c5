//! Finds the conflicts in an office document and settles them, also after LibreOffice has saved it.

use std::cell::Cell;

use super::comments::{AUTHOR, Comment};
use super::grid::{COLUMNS_REPEATED, ROWS_REPEATED};
use super::marks::CHANGES;
use super::parts::{self, CONTENT, MIMETYPE};
use super::references::column_name;
use super::tree::{self, Element, Node};
use super::{OfficeError, unmergeable};
use crate::hash::{Map, Set};
use crate::package::{Package, is_zip};
use crate::sides::{Role, Side, Three};
use crate::write::resolve::Pick;
use crate::xml::Document;
use crate::xml::text::{collapsed, unescaped};

const POINTS: [&str; 3] = ["text:change", "text:change-start", "text:change-end"];

pub struct Conflict {
    /// The heading above it, the cell, or the slide.
    pub place: String,
    pub cause: String,
    pub sides: Three<Option<String>>,
    /// What its paragraph says before and after it.
    pub context: [String; 2],
    /// `None` if the user deleted it and left the tracked changes.
    comment: Option<Comment>,
    changes: Vec<String>,
}

impl Conflict {
    pub fn is_tracked(&self) -> bool {
        !self.changes.is_empty()
    }

    pub fn summary(&self) -> String {
        if self.place.is_empty() { self.cause.clone() } else { format!("{}: {}", self.place, self.cause) }
    }
}

fn content<'a>(package: Option<&'a Package>, flat: &'a [u8]) -> &'a [u8] {
    package.map_or(flat, |package| package.get(CONTENT).unwrap_or_default())
}

fn open(bytes: &[u8]) -> Result<(Option<Package>, Element), OfficeError> {
    let package = is_zip(bytes).then(|| parts::open(bytes)).transpose()?;
    let tree = tree::read(CONTENT, content(package.as_ref(), bytes))?;
    Ok((package, tree))
}

pub fn conflicts(bytes: &[u8]) -> Result<Vec<Conflict>, OfficeError> {
    let package = is_zip(bytes).then(|| parts::open(bytes)).transpose()?;
    let content = content(package.as_ref(), bytes);
    // Building the tree costs ten times what reading does, and most documents have no conflict.
    let document = Document::read(content).map_err(|error| OfficeError::Part(CONTENT.into(), error))?;
    let may_have_some = ["annotation", "changed-region"]
        .iter()
        .any(|name| memchr::memmem::find(document.text().as_bytes(), name.as_bytes()).is_some());
    drop(document);
    Ok(if may_have_some { find(&tree::read(CONTENT, content)?) } else { Vec::new() })
}

struct Region {
    /// The side whose text this is: ours is deleted, and theirs inserted.
    side: Side,
    /// Empty in a flat file that LibreOffice saved: there, deleted text stays between two points.
    deleted: Vec<Element>,
}

/// Our tracked changes by id.
fn our_regions(tree: &Element) -> Map<String, Region> {
    let regions = tree.body().and_then(|body| body.child(CHANGES)).into_iter().flat_map(Element::elements);
    let ours =
        regions.filter(|region| region.find("dc:creator").is_some_and(|author| author.text() == AUTHOR));
    let side =
        |region: &Element| if region.child("text:deletion").is_some() { Side::Ours } else { Side::Theirs };
    let deleted = |region: &Element| {
        region
            .child("text:deletion")
            .into_iter()
            .flat_map(Element::elements)
            .filter(|child| child.name != "office:change-info")
            .cloned()
            .collect()
    };
    ours.filter_map(|region| {
        Some((
            region.get("text:id").or(region.get("xml:id"))?.to_owned(),
            Region { side: side(region), deleted: deleted(region) },
        ))
    })
    .collect()
}

struct Finder {
    regions: Map<String, Region>,
    found: Vec<Conflict>,
    place: String,
    /// The sheet's name, and the row and column, counted from 0.
    cell: (String, u32, u32),
    slides: usize,
    reading: Option<Side>,
    /// What the current paragraph has said so far, and how many conflicts came before it.
    paragraph: String,
    earlier: usize,
}

fn find(tree: &Element) -> Vec<Conflict> {
    let mut finder = Finder {
        regions: our_regions(tree),
        found: Vec::new(),
        place: String::new(),
        cell: Default::default(),
        slides: 0,
        reading: None,
        paragraph: String::new(),
        earlier: 0,
    };
    tree.body().into_iter().for_each(|body| finder.visit(body, body.name == "office:spreadsheet"));
    finder.found
}

impl Finder {
    fn add_text(&mut self, role: Role, text: &str) {
        self.found
            .last_mut()
            .into_iter()
            .for_each(|last| last.sides[role].get_or_insert_default().push_str(text));
    }

    fn visit(&mut self, element: &Element, is_sheet: bool) {
        if let Some(comment) = Comment::read(element) {
            let (place, cause, sides) = (self.place.clone(), comment.cause.clone(), comment.sides.clone());
            return self.found.push(Conflict {
                place,
                cause,
                sides,
                context: [self.paragraph.clone(), String::new()],
                comment: Some(comment),
                changes: Vec::new(),
            });
        }
        if let Some((id, region)) =
            element.get("text:change-id").and_then(|id| self.regions.get_key_value(id))
        {
            let (id, side, text) = (
                id.clone(),
                region.side,
                region.deleted.iter().map(Element::text).collect::<Vec<_>>().join(" "),
            );
            if self
                .found
                .last()
                .is_none_or(|last| last.comment.as_ref().is_some_and(|comment| !comment.tracked))
            {
                let cause = "a tracked change from a merge is still open".into();
                self.found.push(Conflict {
                    place: self.place.clone(),
                    cause,
                    sides: Three::default(),
                    context: [self.paragraph.clone(), String::new()],
                    comment: None,
                    changes: Vec::new(),
                });
            }
            self.found.last_mut().into_iter().for_each(|last| last.changes.push(id.clone()));
            self.reading = (element.name == "text:change-start").then_some(side);
            if element.name == "text:change" {
                self.add_text(Role::Ours, &text);
            }
        }
        match &*element.name {
            CHANGES => return,
            "text:h" => self.place = collapsed(&element.text()),
            "draw:page" => {
                (self.slides, self.place) = (self.slides + 1, format!("slide {}", self.slides + 1))
            }
            "table:table" => self.cell = (element.get("table:name").unwrap_or_default().to_owned(), 0, 0),
            "table:table-cell" if is_sheet && element.child("office:annotation").is_some() => {
                self.place =
                    format!("{}.{}{}", self.cell.0, column_name(self.cell.2), u64::from(self.cell.1) + 1);
            }
            _ => {}
        }
        for node in &element.children {
            match node {
                Node::Element(child) => self.visit(child, is_sheet),
                Node::Text(text) if self.reading.is_none() && !node.is_blank() => {
                    self.paragraph += &unescaped(text);
                    self.found[self.earlier..]
                        .iter_mut()
                        .filter(|found| found.is_tracked())
                        .for_each(|found| found.context[1] += &unescaped(text));
                }
                Node::Text(text) => {
                    self.reading.into_iter().for_each(|side| self.add_text(side.into(), &unescaped(text)))
                }
                _ => {}
            }
        }
        if element.is_paragraph() {
            (self.paragraph, self.earlier) = (String::new(), self.found.len());
        } else if element.name == "table:table-row" {
            (self.cell.1, self.cell.2) = (self.cell.1.saturating_add(element.count(ROWS_REPEATED)), 0);
        } else if element.name.ends_with("table-cell") {
            self.cell.2 = self.cell.2.saturating_add(element.count(COLUMNS_REPEATED));
        }
    }
}

/// `selected` are positions in [`conflicts`].
pub fn resolve(bytes: &[u8], selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError> {
    let (package, mut tree) = open(bytes)?;
    let (all, regions) = (find(&tree), our_regions(&tree));
    if matches!(pick, Pick::One(Role::Base) | Pick::Both(Side::Theirs)) {
        return Err(unmergeable(
            "an office document does not hold the base; take --ours, --theirs or --both",
        ));
    }
    let commented = all.iter().enumerate().filter(|(_, conflict)| conflict.comment.is_some());
    let mut chosen = commented.map(|(index, _)| selected.contains(&index)).collect::<Vec<_>>().into_iter();
    let changes: Set<&str> = selected
        .iter()
        .filter_map(|&index| all.get(index))
        .flat_map(|conflict| &conflict.changes)
        .map(String::as_str)
        .collect();
    let body = tree.body_mut().ok_or(OfficeError::Unknown)?;
    let mut values_changed = false;
    settle_comments(body, &mut chosen, pick, &mut values_changed)?;
    if values_changed {
        body.walk(&mut |cell| _ = super::sheets::drop_result(cell));
    }
    let typed = Cell::new(if let Pick::Text(text) = pick { Some(text) } else { None });
    settle_changes(body, &Changes { ids: &changes, regions: &regions, pick, typed })?;
    for list in body.elements_mut().filter(|child| child.name == CHANGES) {
        list.children.retain(|node| {
            node.element().is_none_or(|region| {
                region.get("text:id").or(region.get("xml:id")).is_none_or(|id| !changes.contains(id))
            })
        });
    }
    save(package, &tree)
}

/// The document as it is, with a comment at its start.
pub fn with_comment(bytes: &[u8], cause: String) -> Result<Vec<u8>, OfficeError> {
    let (package, mut tree) = open(bytes)?;
    super::marks::mark_unplaced(&mut tree, &[cause]);
    super::part::declare_prefixes(&mut tree, &[]);
    save(package, &tree)
}

fn save(package: Option<Package>, tree: &Element) -> Result<Vec<u8>, OfficeError> {
    let Some(mut package) = package else { return Ok(tree.source().into_bytes()) };
    package.set(CONTENT, tree.source().into_bytes());
    Ok(package.write(MIMETYPE)?)
}

/// Removes the chosen comments, and applies theirs where a comment is all that holds it.
fn settle_comments(
    element: &mut Element,
    chosen: &mut dyn Iterator<Item = bool>,
    pick: Pick,
    values_changed: &mut bool,
) -> Result<(), OfficeError> {
    let mut index = 0;
    while let Some(node) = element.children.get_mut(index) {
        index += 1;
        let Some(child) = node.element_mut().filter(|child| child.name != CHANGES) else { continue };
        let Some(comment) = Comment::read(child) else {
            settle_comments(child, chosen, pick, values_changed)?;
            continue;
        };
        if chosen.next() != Some(true) {
            continue;
        }
        let earlier = Comment::earlier(child).map(Node::from);
        index -= usize::from(earlier.is_none());
        let place = index - usize::from(earlier.is_some());
        element.children.splice(place..=place, earlier);
        let is_shown = comment.tracked || comment.shown.is_none_or(|side| pick == Pick::One(side.into()));
        let takes_theirs = pick == Pick::One(Side::Theirs.into());
        let applied = is_shown
            || (takes_theirs && (comment.fill_with_theirs(element) || replace_line(element, &comment)));
        *values_changed |= !is_shown;
        if !applied {
            return Err(unmergeable(format!(
                "\"{}\" cannot be settled this way; do it in the office suite, or merge again with xmldelta.favor",
                comment.cause
            )));
        }
    }
    Ok(())
}

/// On a slide: gives the one paragraph that reads as ours their words.
fn replace_line(slide: &mut Element, comment: &Comment) -> bool {
    let (Some(ours), Some(theirs)) = (&comment.sides.ours, &comment.sides.theirs) else { return false };
    let reads_as_ours = |element: &Element| element.is_paragraph() && collapsed(&element.text()) == *ours;
    let is_only_one =
        slide.name == "draw:page" && slide.all().filter(|element| reads_as_ours(element)).count() == 1;
    let Some(mut holder) = slide.find_mut(&reads_as_ours).filter(|_| is_only_one) else { return false };
    // A line that is all in one span keeps that formatting.
    while matches!(&holder.children[..], [only] if only.is("text:span")) {
        let Some(span) = holder.children[0].element_mut() else { return false };
        holder = span;
    }
    *holder = holder.shell().saying(theirs);
    true
}

struct Changes<'a> {
    ids: &'a Set<&'a str>,
    regions: &'a Map<String, Region>,
    pick: Pick<'a>,
    /// Text to put in place of both sides, until it is written.
    typed: Cell<Option<&'a str>>,
}

impl Changes<'_> {
    fn id_of<'n>(&self, node: &'n Node) -> Option<&'n str> {
        node.element()
            .filter(|point| POINTS.contains(&&*point.name))?
            .get("text:change-id")
            .filter(|id| self.ids.contains(id))
    }

    /// Splits spans and links around our change points, so that those are children of the paragraph.
    fn hoisted(&self, nodes: Vec<Node>) -> Vec<Node> {
        let mut out = Vec::new();
        for node in nodes {
            let Node::Element(mut span) = node else {
                out.push(node);
                continue;
            };
            if !matches!(&*span.name, "text:span" | "text:a") || span.children.is_empty() {
                out.push(span.into());
                continue;
            }
            let inner = self.hoisted(std::mem::take(&mut span.children));
            for run in inner.chunk_by(|a, b| self.id_of(a).is_none() && self.id_of(b).is_none()) {
                out.push(if self.id_of(&run[0]).is_some() {
                    run[0].clone()
                } else {
                    span.shell().holding(run.to_vec()).into()
                });
            }
        }
        out
    }
}

/// True if settling left this element without any text, where it had some: the shell of a list item or row.
fn settle_changes(container: &mut Element, changes: &Changes) -> Result<bool, OfficeError> {
    let (mut touched, mut is_long) = (false, false);
    let mut kept = Vec::new();
    for mut node in std::mem::take(&mut container.children) {
        if let Some(child) = node.element_mut().filter(|child| child.name != CHANGES) {
            let emptied = settle_changes(child, changes)?;
            touched |= emptied;
            if emptied
                && matches!(
                    &*child.name,
                    "text:list-item" | "text:list" | "table:table-row" | "table:table" | "text:section"
                )
            {
                continue;
            }
        }
        kept.push(node);
    }
    // The paragraphs as one stream, in which a paragraph's shell stands for its start.
    let (mut current, mut skipping): (Option<Element>, Option<String>) = (None, None);
    for node in kept {
        let mut paragraph = match node {
            Node::Element(paragraph) if paragraph.is_paragraph() => paragraph,
            _ if skipping.is_some() => continue,
            other => {
                container.children.extend(current.take().map(Node::from).into_iter().chain([other]));
                continue;
            }
        };
        is_long |= skipping.is_some() && matches!(changes.pick, Pick::Text(_));
        let nodes = changes.hoisted(std::mem::take(&mut paragraph.children));
        if skipping.is_none() || current.as_ref().is_none_or(|open| open.children.is_empty()) {
            container
                .children
                .extend(current.replace(paragraph).filter(|_| skipping.is_none()).map(Node::from));
        }
        for node in nodes {
            let Some(open) = current.as_mut() else { break };
            let Some(id) = changes.id_of(&node) else {
                open.children.extend(skipping.is_none().then_some(node));
                continue;
            };
            touched = true;
            let Some(region) = changes.regions.get(id) else { continue };
            if matches!(changes.pick, Pick::Text(_)) {
                open.children.extend(
                    changes
                        .typed
                        .take()
                        .into_iter()
                        .flat_map(|text| Element::default().saying(text).children),
                );
                skipping = node.is("text:change-start").then(|| id.to_owned());
                is_long |= region.deleted.len() > 1;
            } else if node.is("text:change-start") && changes.pick == Pick::One(region.side.other().into()) {
                skipping = Some(id.to_owned());
            } else if node.is("text:change-end") && skipping.as_deref() == Some(id) {
                skipping = None;
            } else if node.is("text:change") && changes.pick != Pick::One(Role::Theirs) {
                let deleted = &region.deleted;
                for (index, part) in deleted.iter().enumerate() {
                    if index > 0 {
                        container.children.push(std::mem::replace(open, part.shell()).into());
                    } else if open.children.is_empty() && deleted.len() > 1 {
                        *open = part.shell();
                    }
                    open.children.extend(part.children.iter().cloned());
                }
                let ends_in_word = open.text().ends_with(char::is_alphanumeric);
                open.children.extend(
                    (matches!(changes.pick, Pick::Both(_)) && ends_in_word).then(|| Node::Text(" ".into())),
                );
            }
        }
    }
    container.children.extend(current.map(Node::from));
    if is_long {
        return Err(unmergeable(
            "this conflict spans paragraphs; take a side, and then edit it in the office suite",
        ));
    } else if skipping.is_some() {
        return Err(unmergeable(
            "a tracked change runs out of its list or table; settle it in the office suite",
        ));
    }
    Ok(touched && container.text().trim().is_empty() && container.find("draw:frame").is_none())
}
