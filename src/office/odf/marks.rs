//! Turns the engine's conflicts into marks that the user of an office suite can see. In a text these are
//! tracked changes with a comment. Everywhere else the document shows ours, with a comment that holds theirs.

use std::collections::VecDeque;

use super::comments::{self, SLIDE, is_writer_frame, words};
use super::grid::is_group;
use super::markup::{CHANGES, OdfElement};
use super::styles::{self, Styles};
use super::text::continues_paragraph;
use super::track::{CHANGE_ID, Tracker};
use crate::conflict::ConflictKind;
use crate::office::comment::{AUTHOR, Change, Comment, UNWORDED, Wording, source_of};
use crate::office::report::Report;
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Side, Three};
use crate::xml::text::collapsed;

const SPAN_STYLE: &str = "text:style-name";
const FORMATTED: &str = "both sides formatted these words";
/// The elements whose children can be tracked as a whole.
const TRACKED_CONTAINERS: [&str; 9] = [
    "office:text",
    "text:section",
    "text:list",
    "text:list-item",
    "text:list-header",
    "text:note-body",
    "table:table",
    "table:table-cell",
    "draw:text-box",
];
/// Besides paragraphs, the elements that are tracked by the text in them.
const TRACKED_BLOCKS: [&str; 6] =
    ["text:section", "text:list", "text:list-item", "text:list-header", "table:table", "table:table-row"];

/// Deals with the conflicts about an attribute or a name. Where the sides chose styles that differ in
/// different properties, the element gets a blend of them. The values of any other such conflict are put
/// aside, so that they are not taken for text of the document.
pub fn settle_tag_conflicts(tree: &mut Element, styles: &mut Styles) {
    tree.walk(&mut |parent| {
        // A conflict element that was stored in an input has a line of `=` between its versions.
        if parent.conflict().is_some() {
            parent.children.retain(|node| node.element().is_some());
        }
        let mut blends = Vec::new();
        parent.children.retain_mut(|node| {
            let Some(conflict) = node.element_mut() else { return true };
            let Some(EngineConflict::Markup { attribute }) = conflict.conflict().cloned() else {
                return true;
            };
            let mut values = conflict.versions().map(|version| version.text().replace('"', "&quot;"));
            let Some(attribute) = attribute else {
                conflict.describe_conflict("both sides changed the tags here".to_owned(), values.theirs);
                return true;
            };
            if styles::is_reference(&attribute) {
                let names = values.each_ref().map(String::as_str);
                if let Some(blend) = styles.blend(names) {
                    blends.push((attribute, blend));
                    return false;
                }
                [values.ours, values.theirs] = Side::BOTH.map(|side| styles.blend_for(names, side));
                blends.push((attribute.clone(), values.ours.clone()));
            }
            let values = values.map(|value| Some(value).filter(|value| !value.is_empty()));
            *conflict = Element::attribute_conflict(&attribute, values);
            true
        });
        for (attribute, blend) in blends {
            if blend.is_empty() {
                parent.remove(&attribute);
            } else {
                parent.set(&attribute, &blend);
            }
        }
    });
}

/// Replaces every conflict in the tree. [`settle_tag_conflicts`] must have run before.
pub fn mark(tree: &mut Element, _report: &mut Report) {
    let mut marker = Marker { tracker: Tracker::new(tree, AUTHOR) };
    marker.visit(tree, Place { zone: Zone::Outside, in_paragraph: false });
    if let Some(body) = tree.body_mut() {
        marker.tracker.list_changes_in(body);
    }
}

/// Decides which marks are possible.
#[derive(Clone, Copy, PartialEq)]
enum Zone {
    /// Not in the body of a text.
    Outside,
    Tracked,
    /// In a text, where Writer tracks no changes: in a shape, a comment, an index or an embedded object.
    Untracked,
}

#[derive(Clone, Copy)]
struct Place {
    zone: Zone,
    in_paragraph: bool,
}

impl Place {
    fn inside(self, element: &Element) -> Place {
        let is_drawing = element.name.starts_with("draw:")
            && !is_writer_frame(element)
            && !matches!(&*element.name, "draw:text-box" | "draw:a");
        let zone = match &*element.name {
            "office:text" if self.zone == Zone::Outside => Zone::Tracked,
            CHANGES | "text:index-body" | comments::cells::COVERED_CELL => Zone::Untracked,
            _ if is_drawing || element.is_annotation() => Zone::Untracked,
            _ => self.zone,
        };
        Place {
            zone,
            in_paragraph: element.is_paragraph() || (self.in_paragraph && continues_paragraph(element)),
        }
    }
}

struct Marker {
    tracker: Tracker,
}

fn is_about_content(element: &Element) -> bool {
    matches!(element.conflict(), Some(EngineConflict::Content { .. }))
}

/// The conflicts about the element's own content, also those in its spans and links.
fn own_conflicts(element: &Element) -> Vec<&Element> {
    let of_child = |child| match child {
        _ if is_about_content(child) => vec![child],
        _ if continues_paragraph(child) => own_conflicts(child),
        _ => Vec::new(),
    };
    element.elements().flat_map(of_child).collect()
}

/// The nodes, with one version in place of each conflict about content, however deep that lies.
fn taking(role: Role, nodes: &[Node]) -> Vec<Node> {
    let taken = |node: &Node| match node {
        Node::Element(conflict) if is_about_content(conflict) => {
            taking(role, &conflict.versions()[role].children)
        }
        Node::Element(child) => match draft_for_tag(child) {
            Some(draft) => vec![draft.into()],
            None => vec![child.shell().with_children(taking(role, &child.children)).into()],
        },
        other => vec![other.clone()],
    };
    nodes.iter().flat_map(taken).collect()
}

/// The comment that takes the place of a conflict about a tag.
fn draft_for_tag(conflict: &Element) -> Option<Element> {
    let comment = match conflict.conflict()? {
        EngineConflict::Values { attribute, values } => {
            let [base, ours, theirs] = values.each_ref().map(Option::as_deref);
            Comment::about_attribute(attribute, Three { base, ours, theirs })
        }
        EngineConflict::Described { cause, theirs } => Comment {
            sides: Three { theirs: Some(collapsed(theirs)), ..Three::default() },
            wording: Wording::Thing,
            ..Comment::keeping_ours(cause)
        },
        EngineConflict::Markup { .. } => Comment::keeping_ours(UNWORDED),
        EngineConflict::Content { .. } => return None,
    };
    Some(comments::annotation(&comment))
}

fn cause_of(conflict: &Element) -> &'static str {
    match conflict.conflict() {
        Some(EngineConflict::Content { kind: Some(kind) }) => kind.cause(),
        _ => UNWORDED,
    }
}

/// The versions of a conflict, without further conflicts in them.
fn plain_versions(conflict: &Element) -> Three<Element> {
    let versions = conflict.versions();
    Three::from_fn(|role| Element::default().with_children(taking(role, &versions[role].children)))
}

/// One tracked change cannot lie within another. So the authors' own would not survive being tracked again.
fn has_tracked_changes(conflict: &Element) -> bool {
    let sides = conflict.elements().filter(|version| !version.holds_version(Role::Base));
    sides.flat_map(Element::all).any(|element| element.get(CHANGE_ID).is_some())
}

/// The base's words, if a line of a comment is enough to put them back. That holds only for unformatted
/// words that take the place of unformatted words.
fn quotable_base(versions: &Three<Element>) -> Option<String> {
    let is_plain = versions.base.elements().chain(versions.ours.elements()).next().is_none();
    Some(versions.base.text()).filter(|text| is_plain && !text.is_empty() && collapsed(text) == *text)
}

/// If the sides have the same words in different formats: the style that each version starts with.
fn contested_format(versions: &Three<Element>) -> Option<Three<Option<&str>>> {
    let styles = versions.each_ref().map(|version| version.find("text:span")?.get(SPAN_STYLE));
    (styles.ours != styles.theirs && words(&versions.ours) == words(&versions.theirs)).then_some(styles)
}

fn can_track_blocks(conflict: &Element, versions: &Three<Element>, parent: &Element) -> bool {
    let blocks = || versions.ours.elements().chain(versions.theirs.elements());
    let is_tracked = |block: &Element| block.is_paragraph() || TRACKED_BLOCKS.contains(&&*block.name);
    (TRACKED_CONTAINERS.contains(&&*parent.name) || is_group(parent))
        && blocks().all(|block| is_tracked(block) && block.find("text:index-body").is_none())
        && blocks().flat_map(Element::all).any(Element::is_paragraph)
        && !has_tracked_changes(conflict)
}

fn quoting(cause: &str, versions: &Three<Element>, shown: Side) -> Comment {
    let sides = versions.each_ref().map(|version| Some(words(version)));
    Comment { sides, shown: Some(shown), wording: Wording::Thing, ..Comment::new(cause) }
}

impl Marker {
    fn visit(&mut self, element: &mut Element, outer: Place) {
        let place = outer.inside(element);
        if element.elements().next().is_none() {
            return;
        }
        if let Some(cause) = untracked_text_conflict(element, place) {
            mark_whole_text(element, cause);
        }
        let mut rest: VecDeque<Node> = std::mem::take(&mut element.children).into();
        while let Some(node) = rest.pop_front() {
            let Node::Element(mut child) = node else {
                element.children.push(node);
                continue;
            };
            if is_about_content(&child) {
                self.mark_content(&child, place, element, rest.make_contiguous());
            } else if let Some(draft) = draft_for_tag(&child) {
                element.children.push(draft.into());
            } else {
                self.visit(&mut child, place);
                element.children.push(child.into());
            }
        }
    }

    /// Adds what stands for the conflict to `parent`. `rest` are the children that are still to follow.
    fn mark_content(&mut self, conflict: &Element, place: Place, parent: &mut Element, rest: &mut [Node]) {
        let (cause, versions) = (cause_of(conflict), plain_versions(conflict));
        if versions.ours.children == versions.theirs.children {
            return parent.children.extend(versions.ours.children);
        }
        if place.zone != Zone::Tracked
            || !(place.in_paragraph || can_track_blocks(conflict, &versions, parent))
        {
            return mark_blocks(cause, versions, parent);
        }
        let comment = match contested_format(&versions).filter(|_| place.in_paragraph) {
            Some(styles) => Comment {
                cause: FORMATTED.to_owned(),
                shown: None,
                ..Comment::about_attribute(SPAN_STYLE, styles)
            },
            None => {
                let base = quotable_base(&versions).filter(|_| place.in_paragraph);
                Comment { sides: Three { base, ..Three::default() }, ..Comment::new(cause) }
            }
        };
        let note = comments::annotation(&Comment { tracked: true, ..comment }).into();
        let [ours, theirs] = [versions.ours, versions.theirs].map(|version| version.children);
        let [ours, theirs] =
            [(ours, Side::Ours), (theirs, Side::Theirs)].map(|(nodes, side)| settled(nodes, side));
        if place.in_paragraph {
            self.tracker.track_words(note, ours, theirs, parent);
        } else {
            self.tracker.track_blocks(note, ours, theirs, parent, rest);
        }
    }
}

/// A tracked side holds no further comments: each conflict within it is decided for that side.
fn settled(nodes: Vec<Node>, side: Side) -> Vec<Node> {
    let mut holder = Element::default().with_children(nodes);
    comments::settle_drafts(&mut holder, side);
    holder.children
}

/// If the element holds text with a conflict that cannot be tracked, the cause of that.
fn untracked_text_conflict(element: &Element, place: Place) -> Option<&'static str> {
    let conflicts = own_conflicts(element);
    let has_text = |conflict: &&Element| {
        let mut nodes = conflict.elements().flat_map(|version| &version.children);
        nodes.any(|node| matches!(node, Node::Text(_)) && !node.is_blank())
    };
    let is_untracked = match place.in_paragraph {
        true => place.zone != Zone::Tracked || conflicts.iter().any(|conflict| has_tracked_changes(conflict)),
        false => conflicts.iter().any(has_text),
    };
    conflicts.first().filter(|_| is_untracked).map(|conflict| cause_of(conflict))
}

/// Such a comment cannot point at words. So the conflicts of a paragraph share one, which quotes the whole
/// line of each version.
fn mark_whole_text(element: &mut Element, cause: &str) {
    // The conflicts about the element's own tag are marked apart.
    let (of_tag, content): (Vec<Node>, Vec<Node>) =
        std::mem::take(&mut element.children).into_iter().partition(|node| {
            node.element().is_some_and(|child| child.conflict().is_some() && !is_about_content(child))
        });
    let versions = Three::from_fn(|role| element.shell().with_children(taking(role, &content)));
    element.children = of_tag;
    if versions.ours != versions.theirs {
        let cause = match contested_format(&versions) {
            Some(_) => FORMATTED,
            None if element.name == "office:binary-data" => UNWORDED,
            None if cause == UNWORDED => ConflictKind::Text.cause(),
            None => cause,
        };
        let comment = quoting(cause, &versions, Side::Ours)
            .switched_by([Change::content(settled(versions.theirs.children, Side::Theirs))]);
        element.children.push(comments::annotation(&comment).into());
    }
    element.children.extend(settled(versions.ours.children, Side::Ours));
}

/// Adds one side to `parent`, with a comment that holds the other.
fn mark_blocks(cause: &str, mut versions: Three<Element>, parent: &mut Element) {
    // A slide or a sheet that we deleted is kept, so that it can be seen and can carry the comment.
    let is_page = |block: &Element| block.name == SLIDE || parent.name == "office:spreadsheet";
    let keeps_theirs = versions.ours.elements().next().is_none() && versions.theirs.elements().any(is_page);
    let side = if keeps_theirs { Side::Theirs } else { Side::Ours };
    let comment = quoting(cause, &versions, side);
    let mut shown = settled(std::mem::take(&mut versions[side].children), side);
    let xml = source_of(settled(std::mem::take(&mut versions[side.other()].children), side.other()));
    let following = shown.iter().filter_map(Node::element).count().saturating_sub(1);
    let mut before = parent.children.iter_mut().rev().filter_map(Node::element_mut);
    if let Some(first) = shown.iter_mut().find_map(Node::element_mut) {
        comments::put_in(first, &comment.switched_by([Change::Replace { xml, following }]));
    } else if let Some(previous) = before.find(|sibling| !sibling.is_annotation()) {
        previous.children.push(comments::annotation(&comment.switched_by([Change::After(xml)])).into());
    } else {
        parent.children.push(comments::annotation(&comment.switched_by([Change::First(xml)])).into());
    }
    parent.children.extend(shown);
}
