//! The last stage of a merge: turns the drafts into comments, each at its place.
//!
//! Adding or removing a node changes the paths of others. So each draft first gets a numbered *ticket* at
//! its place. Then all routes are worked out, and only then are the drafts removed and the tickets filled in.

use super::anchor::{self, Anchor, SLIDE, first_in_body};
use super::annotation::{self, ANNOTATION, DRAFT, is_draft, join_on_cell, read};
use super::cells::{self, is_cell};
use super::draft::{self, put_in};
use super::luggage::{self, linked_part, mentions_cells};
use super::parts::Parts;
use super::route::{self, Spot};
use super::wording;
use crate::hash::{Map, Set};
use crate::office::comment::{Change, Comment, UNWORDED, Wording, to_base64};
use crate::office::error::OfficeError;
use crate::office::odf::changes::drop_unused_regions;
use crate::office::odf::grid::COLUMN;
use crate::office::odf::markup::{OdfElement, declare_prefixes};
use crate::office::package::Package;
use crate::office::report::{ContestedPart, Report, Unplaced};
use crate::office::tree::path::{Path, at, at_mut, lineage, parent, paths_of};
use crate::office::tree::{Element, Node};
use crate::sides::Three;

/// The attribute that gives a draft its number, and the ticket that stands for it the same number.
const TICKET: &str = "ticket";
/// Where a comment stands on a slide if it is about no shape.
const SLIDE_CORNER: &str = "1cm";

pub fn place_in_flat(tree: &mut Element, report: &mut Report) {
    let mut parts = Parts::of_flat(std::mem::take(tree));
    place(&mut parts, None, report);
    *tree = parts.into_main();
}

pub fn place_in_package(package: &mut Package, report: &mut Report) -> Result<(), OfficeError> {
    let tag = format!("<{ANNOTATION} {DRAFT}=");
    let has_drafts = |name: &str| {
        name.ends_with(".xml")
            && memchr::memmem::find(package.get(name).unwrap_or_default(), tag.as_bytes()).is_some()
    };
    if report.unplaced.is_empty() && report.contested_parts.is_empty() && !package.names().any(has_drafts) {
        return Ok(());
    }
    let mut parts = Parts::read(package, has_drafts)?;
    for part in &report.contested_parts {
        draft_for_part(parts.main_mut(), part, package.get(&part.name).unwrap_or_default());
    }
    place(&mut parts, Some(package), report);
    parts.write_to(package);
    Ok(())
}

fn draft_for_part(tree: &mut Element, ContestedPart { name, theirs }: &ContestedPart, ours: &[u8]) {
    let links_to =
        |name: &str| first_in_body(tree, |element| linked_part(element).is_some_and(|link| link == name));
    let size = |bytes: &[u8]| Some(format!("{name}, {} bytes", bytes.len()));
    let sides = Three { base: None, ours: size(ours), theirs: size(theirs) };
    let (path, comment, change) = match links_to(name) {
        Some(path) => {
            let comment = Comment { wording: Wording::Thing, ..Comment::keeping_ours(UNWORDED) };
            (Some(path), comment, Change::LinkedPart(to_base64(theirs)))
        }
        None => (
            name.split_once('/').and_then(|(folder, _)| links_to(folder)),
            Comment::keeping_ours(&format!("both sides changed the part {name}")),
            Change::Part { name: name.clone(), bytes: to_base64(theirs) },
        ),
    };
    let subject = match path {
        Some(path) => at_mut(tree, &path),
        None => Some(tree),
    };
    if let Some(subject) = subject {
        put_in(subject, &Comment { sides, ..comment }.switched_by([change]));
    }
}

fn place(parts: &mut Parts, package: Option<&Package>, report: &mut Report) {
    let unplaced = report.unplaced_comments();
    parts.main_mut().children.extend(unplaced.iter().map(|comment| draft::annotation(comment).into()));
    let anchors = number_drafts(parts);
    if anchors.is_empty() {
        return;
    }
    add_tickets(parts.main_mut(), anchors);
    let mut comments = finished_comments(parts, package, report);
    for part in &mut parts.0 {
        part.is_changed |= fill_in(&mut part.tree, &mut comments);
    }
    // The records of the tracked changes that only a hidden side has are in its comment now.
    drop_unused_regions(parts.main_mut());
    declare_prefixes(parts.main_mut(), &[]);
}

fn drafts(parts: &Parts) -> Vec<Spot> {
    let in_part = |part: usize| {
        paths_of(&parts.0[part].tree, is_draft).into_iter().map(move |path| Spot { part, path })
    };
    (0..parts.0.len()).flat_map(in_part).collect()
}

/// Numbers the drafts, and returns the place for each.
fn number_drafts(parts: &mut Parts) -> Vec<Option<Anchor>> {
    let mut anchors = Vec::new();
    for spot in drafts(parts) {
        let anchor = anchor::of(parts, &spot);
        if let Some(draft) = at_mut(&mut parts.0[spot.part].tree, &spot.path) {
            draft.set(TICKET, &anchors.len().to_string());
        }
        anchors.push(anchor);
    }
    anchors
}

fn add_tickets(tree: &mut Element, anchors: Vec<Option<Anchor>>) {
    let mut anchors: Vec<(Anchor, usize)> =
        anchors.into_iter().enumerate().filter_map(|(number, anchor)| Some((anchor?, number))).collect();
    // From the end, so that the paths before stay true. Splitting cells changes paths, so that comes last.
    anchors.sort_by(|a, b| b.cmp(a));
    anchors.sort_by_key(|(anchor, _)| matches!(anchor, Anchor::Cell(_)));
    for (anchor, number) in anchors {
        let (holder, index) = match anchor {
            Anchor::Before(path) => (at_mut(tree, parent(&path)), path.last().copied().unwrap_or(0)),
            Anchor::Cell(at) => (
                cells::sheet_mut(tree, &at.sheet).and_then(|table| cells::cell_mut(table, at.row, at.column)),
                0,
            ),
        };
        if let Some(holder) = holder {
            let ticket = Element::new(ANNOTATION).with(TICKET, &number.to_string());
            holder.children.insert(index.min(holder.children.len()), ticket.into());
        }
    }
}

fn is_ticket(element: &Element) -> bool {
    element.name == ANNOTATION && element.get(TICKET).is_some() && !is_draft(element)
}

/// The path of the paragraph, cell or slide that holds the comment with this path.
pub fn holder_of(tree: &Element, comment: &[usize]) -> Path {
    let around = lineage(tree, parent(comment));
    let is_holder = |element: &&Element| element.is_paragraph() || is_cell(element) || element.name == SLIDE;
    comment[..around.iter().rposition(is_holder).unwrap_or(around.len() - 1)].to_vec()
}

/// The drafts of one subject that become one comment.
struct Case {
    number: String,
    subject: Spot,
    drafts: Vec<Comment>,
}

/// The conflicts about the attributes of one element are one case, since a width goes with its height.
fn cases(parts: &Parts) -> Vec<Case> {
    let (mut cases, mut seen): (Vec<Case>, _) = (Vec::new(), Set::default());
    for Spot { part, path } in drafts(parts) {
        let Some(draft) = at(&parts.0[part].tree, &path) else { continue };
        // Splitting a repeated cell copies its drafts.
        let Some((number, comment)) =
            draft.get(TICKET).filter(|&number| seen.insert(number)).zip(read(draft))
        else {
            continue;
        };
        let subject = Spot { part, path: parent(&path).to_vec() };
        let joins = |draft: &Comment| draft.wording == Wording::Attribute && !draft.tracked;
        match cases.last_mut() {
            Some(last) if last.subject == subject && joins(&comment) && last.drafts.iter().all(joins) => {
                last.drafts.push(comment);
            }
            _ => cases.push(Case { number: number.to_owned(), subject, drafts: vec![comment] }),
        }
    }
    cases
}

/// The annotation for each ticket, by its number.
fn finished_comments(parts: &Parts, package: Option<&Package>, report: &mut Report) -> Map<String, Element> {
    let main = parts.main();
    let tickets: Map<&str, Path> = paths_of(main, is_ticket)
        .into_iter()
        .filter_map(|path| Some((at(main, &path)?.get(TICKET)?, path)))
        .collect();
    let (mut finished, mut layout) = (Map::default(), None);
    for Case { number, subject, drafts } in cases(parts) {
        let tree = &parts.0[subject.part].tree;
        let around = lineage(tree, &subject.path);
        let mut comment = wording::worded(drafts, &around, parts);
        let Some(ticket) = tickets.get(&*number) else {
            let theirs = comment.sides.theirs.unwrap_or_default();
            report.unplaced.push(Unplaced::InElement { cause: comment.cause, place: String::new(), theirs });
            continue;
        };
        if comment.labels.iter().all(Option::is_none) {
            comment.labels = report.labels.clone();
        }
        let holder = holder_of(main, ticket);
        if !comment.switch.changes.is_empty() {
            add_route(&mut comment, parts, &holder, &subject);
            luggage::pack(&mut comment.switch, tree, package);
            if main.is_spreadsheet() && mentions_cells(&comment.switch.changes) {
                comment.switch.cells = Some(layout.get_or_insert_with(|| cells::layout(main)).clone());
            }
        }
        if comment.tracked && subject.part > 0 {
            comment.tracked = false;
            comment.cause += "; accept or reject the tracked change in the embedded document";
        }
        let is_on_slide = at(main, &holder).is_some_and(|holder| holder.name == SLIDE);
        let annotation = annotation::of(&comment);
        finished.insert(number, if is_on_slide { pinned(annotation, &around) } else { annotation });
    }
    finished
}

fn add_route(comment: &mut Comment, parts: &Parts, holder: &[usize], subject: &Spot) {
    let (switch, tree) = (&mut comment.switch, &parts.0[subject.part].tree);
    let around = lineage(tree, &subject.path);
    let is_embedded = subject.part > 0 || around.iter().any(|element| element.name == "draw:object");
    let moves_cells = |change: &Change| {
        matches!(change, Change::DeleteRows { .. } | Change::DeleteColumns { .. } | Change::Restyle { .. })
    };
    if is_embedded && switch.changes.iter().any(moves_cells) {
        // These changes count from the cell that holds the comment, and here none does.
        switch.changes.clear();
    } else if tree.is_spreadsheet()
        && !is_embedded
        && around.last().is_some_and(|subject| subject.name == COLUMN)
    {
        // A save joins equal columns into one element, so only the cell with the comment tells which is meant.
        for change in &mut switch.changes {
            if let Change::Attribute { name, value } = change.clone() {
                *change = Change::Column { name, value };
            }
        }
    } else if !matches!(switch.changes[..], [Change::Part { .. }]) {
        switch.route = route::between(parts, holder, subject, &switch.changes);
    }
}

/// A comment for a slide, at the corner of the shape that it is about.
fn pinned(annotation: Element, around: &[&Element]) -> Element {
    let corner = |name| around.iter().find_map(|element| element.get(name)).unwrap_or(SLIDE_CORNER);
    let pin =
        Element::new("officeooo:annotation").with("svg:x", corner("svg:x")).with("svg:y", corner("svg:y"));
    pin.with_children(annotation.children)
}

/// Removes the drafts, and puts the comments in place of their tickets. Returns true if there were any.
fn fill_in(element: &mut Element, comments: &mut Map<String, Element>) -> bool {
    let (mut has_own, mut has_inner) = (false, false);
    element.children.retain_mut(|node| {
        let Node::Element(child) = node else { return true };
        if !is_draft(child) && !is_ticket(child) {
            has_inner |= fill_in(child, comments);
            return true;
        }
        has_own = true;
        let comment =
            child.get(TICKET).filter(|_| !is_draft(child)).and_then(|number| comments.remove(number));
        comment.map(|comment| *child = comment).is_some()
    });
    if has_own && is_cell(element) {
        join_on_cell(element);
    }
    has_own || has_inner
}
