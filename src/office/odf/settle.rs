//! Finds the conflicts in an office document and settles them, also after LibreOffice has saved it.

use super::comments::Comment;
use super::grid::{COLUMNS_REPEATED, ROWS_REPEATED};
use super::marks::CHANGES;
use super::parts::{self, CONTENT, MIMETYPE};
use super::references::column_name;
use super::tracked::{self, Region, our_regions};
use super::tree::{self, Element, Node};
use super::{OfficeError, unmergeable};
use crate::conflict::Pick;
use crate::hash::{Map, Set};
use crate::office::package::{Package, is_zip};
use crate::sides::{Role, Side, Three};
use crate::xml::Document;
use crate::xml::text::{collapsed, unescaped};

/// Ends the comment in a document that could not be merged at all. That comment is all that records it.
const UNMERGED: &str = "; none of their changes are in this document";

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

    /// The merge was refused whole, so settling this for ours loses all of their changes.
    pub fn is_whole_document(&self) -> bool {
        self.cause.ends_with(UNMERGED)
    }

    /// The base, where it can be given back exactly.
    pub fn base(&self) -> Option<&str> {
        self.sides.base.as_deref().filter(|_| self.is_tracked())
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
    let is_whole = |&index: &usize| all.get(index).is_some_and(Conflict::is_whole_document);
    if pick != Pick::One(Role::Ours) && selected.iter().any(is_whole) {
        return Err(unmergeable(
            "the merge was refused whole, so this document is ours alone; make their changes in it by hand, or lose all of ours with git checkout --theirs",
        ));
    }
    if pick == Pick::One(Role::Base) {
        // From the end, so that the earlier ones keep their numbers.
        return selected.iter().rev().try_fold(bytes.to_vec(), |bytes, &index| {
            let missing = || {
                unmergeable(
                    "the base of this conflict cannot be put back exactly; take a side, or edit the document",
                )
            };
            resolve(
                &bytes,
                &[index],
                Pick::Text(all.get(index).and_then(Conflict::base).ok_or_else(missing)?),
            )
        });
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
    tracked::settle(body, &changes, &regions, pick)?;
    save(package, &tree)
}

/// The document as it is, with a comment at its start that says why it was not merged.
pub fn marked_as_unmerged(bytes: &[u8], why: &OfficeError) -> Result<Vec<u8>, OfficeError> {
    let (package, mut tree) = open(bytes)?;
    super::marks::mark_unplaced(&mut tree, &[format!("{why}{UNMERGED}")]);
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
