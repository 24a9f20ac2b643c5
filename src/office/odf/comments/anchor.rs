//! Finds the place nearest to a conflict at which LibreOffice keeps a comment.

use super::cells::{self, Position, is_cell};
use super::luggage::{VALIDATION, linked_part, names_cells};
use super::parts::Parts;
use super::route::Spot;
use crate::hash::Set;
use crate::office::grid::Corner;
use crate::office::odf::grid::{COLUMNS_REPEATED, ROWS_REPEATED, TABLE};
use crate::office::odf::markup::{CHANGES, OdfElement};
use crate::office::odf::references::first_range;
use crate::office::odf::track::CHANGE_ID;
use crate::office::tree::Element;
use crate::office::tree::path::{Path, Search, at, lineage, parent, search};

pub const SLIDE: &str = "draw:page";
const MASTER: &str = "style:master-page";
/// The attributes that give a name to a style, a gradient or the like.
const NAMES: [&str; 2] = ["style:name", "draw:name"];
/// These end like a reference, and do not make an element look like the style that they name.
const NO_USE: [&str; 3] = ["style:display-name", "draw:display-name", "style:next-style-name"];

/// Where a comment goes, in the main part.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    /// Before the node with this path, or at the end of its parent if there is no such node.
    Before(Path),
    /// On a cell that may first have to be split off from a repeated one.
    Cell(Position),
}

/// Whether Writer drops a comment that stands anywhere inside this element.
fn refuses_comments(element: &Element) -> bool {
    matches!(&*element.name, CHANGES | "text:index-body" | cells::COVERED_CELL)
        || element.is_annotation()
        || element.name.starts_with("draw:")
}

/// `draft` is where the draft stands now. `None` if the document has no place for any comment.
pub fn of(parts: &Parts, draft: &Spot) -> Option<Anchor> {
    let tree = parts.main();
    let is_in_body = lineage(tree, &draft.path).get(2).is_some_and(|section| section.name == "office:body");
    let path = if draft.part == 0 && is_in_body {
        draft.path.clone()
    } else {
        // What follows looks at the elements around a path, so this one leads into the user.
        first_use(parts, draft).map(|user| [user, vec![0]].concat()).unwrap_or_default()
    };
    match &*tree.body()?.name {
        "office:text" => in_text(tree, &path),
        "office:spreadsheet" => in_spreadsheet(tree, &path),
        _ => on_slide(tree, &path),
    }
}

/// The first element of the body that is wanted, apart from deleted text.
pub fn first_in_body(tree: &Element, is_wanted: impl Fn(&Element) -> bool) -> Option<Path> {
    let judge = |element: &Element, path: &[usize]| match path.len() {
        2 if element.name != "office:body" => Search::Skip,
        _ if element.name == CHANGES || element.is_annotation() => Search::Skip,
        3.. if is_wanted(element) => Search::Take,
        _ => Search::Enter,
    };
    search(tree, 1, &judge).pop()
}

/// The first element of the body that shows the embedded object or uses the style in which the draft stands.
fn first_use(parts: &Parts, draft: &Spot) -> Option<Path> {
    let part = &parts.0[draft.part];
    if let Some((folder, _)) = part.name.split_once('/') {
        return first_in_body(parts.main(), |element| {
            linked_part(element).is_some_and(|link| link == folder)
        });
    }
    // The tree, the root and a section come before the style.
    let style = *lineage(&part.tree, &draft.path).get(3)?;
    let mut used = Used::default();
    used.add(style);
    // A style is also used through those that inherit from it or refer to it.
    let sections = parts.own_trees().flat_map(Element::elements).flat_map(Element::elements);
    let styles: Vec<&Element> =
        sections.filter(|section| section.name.ends_with("styles")).flat_map(Element::elements).collect();
    let mut has_grown = true;
    while has_grown {
        has_grown = false;
        for style in &styles {
            has_grown |= style.all().any(|inner| used.is_named_by(inner)) && used.add(style);
        }
    }
    first_in_body(parts.main(), |element| used.is_named_by(element))
}

/// The names of styles. Page styles are kept apart, since one is called `Standard`, as a paragraph style is.
#[derive(Default)]
struct Used<'a> {
    styles: Set<&'a str>,
    masters: Set<&'a str>,
}

impl<'a> Used<'a> {
    /// Returns true if the style is new.
    fn add(&mut self, style: &'a Element) -> bool {
        let names = if style.name == MASTER { &mut self.masters } else { &mut self.styles };
        NAMES.iter().find_map(|name| style.get(name)).is_some_and(|name| names.insert(name))
    }

    fn is_named_by(&self, element: &Element) -> bool {
        element.attributes().any(|(name, value)| match name {
            _ if name.ends_with("master-page-name") => self.masters.contains(value),
            _ => name.ends_with("-name") && !NO_USE.contains(&name) && self.styles.contains(value),
        })
    }
}

fn in_text(tree: &Element, path: &[usize]) -> Option<Anchor> {
    let around = lineage(tree, parent(path));
    if let Some(id) =
        around.iter().find(|element| element.name == "text:changed-region").and_then(|r| r.get("text:id"))
        && let Some(point) = first_in_body(tree, |element| element.get(CHANGE_ID) == Some(id))
    {
        return in_text(tree, &point);
    }
    let open =
        (0..around.len()).find(|&depth| refuses_comments(around[depth]) && !is_text_frame(&around, depth));
    let open = open.unwrap_or(around.len());
    if let Some(paragraph) = (0..open).rfind(|&depth| around[depth].is_paragraph()) {
        let stays_inline = |element: &&Element| element.name == "text:span";
        let depth = paragraph + around[paragraph + 1..open].iter().copied().take_while(stays_inline).count();
        // Between the blocks of a note or a frame, their own paragraphs are nearer.
        let is_between_blocks = open == around.len() && depth + 1 < open;
        let nearer = is_between_blocks
            .then(|| first_paragraph(tree, |found| found.starts_with(parent(path))))
            .flatten();
        return Some(nearer.unwrap_or_else(|| Anchor::Before(path[..=depth].to_vec())));
    }
    first_paragraph(tree, |found| found > path).or_else(|| {
        let last = search(tree, usize::MAX, &|element, path| judge_paragraph(element, path, true)).pop()?;
        Some(Anchor::Before([last, vec![0]].concat()))
    })
}

/// Whether the element at this depth is a frame of Writer's own, or its text box. Those keep comments.
fn is_text_frame(around: &[&Element], depth: usize) -> bool {
    let frame = if around[depth].name == "draw:text-box" { depth - 1 } else { depth };
    is_writer_frame(around[frame]) && around.get(frame + 1).is_some_and(|inner| inner.name == "draw:text-box")
}

/// A text box that was drawn as a shape has the same element, and names a style for its text.
pub fn is_writer_frame(element: &Element) -> bool {
    element.name == "draw:frame" && element.get("draw:text-style-name").is_none()
}

fn judge_paragraph(element: &Element, path: &[usize], is_wanted: bool) -> Search {
    match element {
        _ if path.len() == 2 && element.name != "office:body" => Search::Skip,
        _ if refuses_comments(element) => Search::Skip,
        _ if element.is_paragraph() && is_wanted => Search::Take,
        _ => Search::Enter,
    }
}

/// The start of the first paragraph that can hold a comment, and whose path is wanted.
fn first_paragraph(tree: &Element, is_wanted: impl Fn(&[usize]) -> bool) -> Option<Anchor> {
    let paragraph =
        search(tree, 1, &|element, path| judge_paragraph(element, path, is_wanted(path))).pop()?;
    Some(Anchor::Before([paragraph, vec![0]].concat()))
}

fn in_spreadsheet(tree: &Element, path: &[usize]) -> Option<Anchor> {
    let subject = parent(path);
    let around = lineage(tree, subject);
    let is_tracked = around.iter().any(|element| element.name == "table:tracked-changes");
    if let Some(depth) = around.iter().position(|element| is_cell(element)).filter(|_| !is_tracked) {
        let is_single =
            around[depth].count(COLUMNS_REPEATED) == 1 && around[depth - 1].count(ROWS_REPEATED) == 1;
        return match is_single {
            true => Some(Anchor::Before(path[..=depth].to_vec())),
            false => cells::position(tree, subject).map(Anchor::Cell),
        };
    }
    let validation = around.iter().find(|element| element.name == "table:content-validation");
    let validated = validation.and_then(|validation| validation.get("table:name")).and_then(|name| {
        let cell = first_in_body(tree, |cell| cell.get(VALIDATION) == Some(name))?;
        cells::position(tree, &cell)
    });
    // The tree, the root, `office:body` and `office:spreadsheet` are around everything.
    let own = around.get(4..).unwrap_or_default();
    let (sheet, own): (Vec<&Element>, Vec<&Element>) = own.iter().partition(|element| element.name == TABLE);
    let inner = own.last().copied().into_iter().chain(at(tree, path)).flat_map(Element::all);
    let nearest_first = own.iter().rev().copied().chain(inner).chain(sheet);
    let exists = |found: &Position| cells::sheets(tree).any(|table| cells::sheet_name(table) == found.sheet);
    let position = validated
        .or_else(|| nearest_first.filter_map(|element| first_cell_of(element, tree)).find(exists))
        .or_else(|| cells::position(tree, subject))
        .or_else(|| {
            Some(Position { sheet: cells::sheet_name(cells::sheets(tree).next()?), row: 0, column: 0 })
        });
    position.map(Anchor::Cell)
}

/// For an element that applies to cells, such as a filter, a chart or a recorded change: the first of those.
fn first_cell_of(element: &Element, tree: &Element) -> Option<Position> {
    if element.name == "table:cell-address" {
        let number = |name| element.get(name)?.parse::<u32>().ok();
        let sheet = cells::sheets(tree).nth(number("table:table")? as usize).map(cells::sheet_name)?;
        return Some(Position { sheet, row: number("table:row")?, column: number("table:column")? });
    }
    let (_, ranges) = element.attributes().find(|(name, _)| names_cells(name))?;
    let Corner { sheet, address, .. } = first_range(ranges)?.into_iter().next()?;
    Some(Position { sheet: sheet?, row: address.row.unwrap_or(0), column: address.column.unwrap_or(0) })
}

fn on_slide(tree: &Element, path: &[usize]) -> Option<Anchor> {
    let slide = match lineage(tree, path).iter().position(|element| element.name == SLIDE) {
        Some(depth) => path[..depth].to_vec(),
        None => first_in_body(tree, |element| element.name == SLIDE)?,
    };
    let end = lineage(tree, &slide).last()?.children.len();
    Some(Anchor::Before([slide, vec![end]].concat()))
}
