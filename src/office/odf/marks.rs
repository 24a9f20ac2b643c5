//! Turns the engine's conflicts into marks that the user of an office suite can see. In a text these are
//! tracked changes with a comment. Everywhere else the document shows ours, with a comment.

use std::collections::VecDeque;

use super::comments::{self, ANNOTATION};
use super::markup::{CHANGES, OdfElement};
use super::styles::{self, Styles};
use super::text::continues_paragraph;
use super::track::Tracker;
use crate::conflict::ConflictKind;
use crate::office::comment::Comment;
use crate::office::report::{Report, Unplaced};
use crate::office::tree::{Element, EngineConflict, Node};
use crate::sides::{Role, Side, Three};
use crate::xml::tag::local_name;
use crate::xml::text::collapsed;

const SLIDE: &str = "draw:page";

/// Deals with the conflicts about an attribute or a name. Where the sides chose styles that differ in
/// different properties, the element gets a blend of them. Any other such conflict is put into words, so
/// that its values are not taken for text of the document.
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
            let values = conflict.versions().map(|version| version.text());
            let what = match attribute.as_deref() {
                Some(name) if styles::is_reference(name) => {
                    if let Some(blend) = styles.blend(values.each_ref().map(String::as_str)) {
                        blends.push((name.to_owned(), blend));
                        return false;
                    }
                    "style"
                }
                Some(name) => local_name(name),
                None => "tag",
            };
            conflict.describe_conflict(format!("both sides changed the {what} of this"), values.theirs);
            true
        });
        for (attribute, blend) in blends {
            parent.set(&attribute, &blend);
        }
    });
}

/// Replaces every conflict in the tree. [`settle_tag_conflicts`] must have run before.
pub fn mark(tree: &mut Element, report: &mut Report) {
    let mut marker = Marker { report, tracker: Tracker::new(tree), slide_comments: Vec::new() };
    marker.visit(tree, Place { zone: Zone::Outside, in_paragraph: false });
    marker.tracker.list_changes_in(tree);
}

/// Decides which marks are possible.
#[derive(Clone, Copy, PartialEq)]
enum Zone {
    /// Styles, settings and the like, where no comment can stand.
    Outside,
    Text,
    Slide,
}

#[derive(Clone, Copy)]
struct Place {
    zone: Zone,
    in_paragraph: bool,
}

impl Place {
    fn inside(self, element: &Element) -> Place {
        let zone = match &*element.name {
            "office:text" => Zone::Text,
            SLIDE => Zone::Slide,
            CHANGES | ANNOTATION => Zone::Outside,
            _ => self.zone,
        };
        Place {
            zone,
            in_paragraph: element.is_paragraph() || (self.in_paragraph && continues_paragraph(element)),
        }
    }
}

struct Marker<'a> {
    report: &'a mut Report,
    tracker: Tracker,
    /// For the slide that is being visited.
    slide_comments: Vec<Comment>,
}

/// The three versions, if the node is a conflict about content.
fn content_versions(node: &Node) -> Option<Three<Element>> {
    let element = node.element()?;
    matches!(element.conflict()?, EngineConflict::Content { .. }).then(|| element.versions())
}

/// What the paragraph says if this version is taken at all its conflicts.
fn line_of(paragraph: &Element, role: Role) -> String {
    let mut line = Element::new("text:p");
    for node in &paragraph.children {
        match content_versions(node) {
            Some(versions) => line.children.extend(versions[role].children.iter().cloned()),
            None => line.children.push(node.clone()),
        }
    }
    collapsed(&line.text())
}

fn has_paragraphs(version: &Element) -> bool {
    version.all().any(Element::is_paragraph)
}

/// The base's words, if a line of a comment is enough to put them back. That holds only for unformatted
/// words that take the place of unformatted words.
fn quotable_base(versions: &Three<Element>) -> Option<String> {
    let is_plain = versions.base.elements().chain(versions.ours.elements()).next().is_none();
    Some(versions.base.text()).filter(|text| is_plain && !text.is_empty() && collapsed(text) == *text)
}

impl Marker<'_> {
    fn visit(&mut self, element: &mut Element, outer: Place) {
        let place = outer.inside(element);
        if place.zone == Zone::Slide && element.is_paragraph() {
            self.mark_line_of_slide(element);
        }
        let mut rest: VecDeque<Node> = std::mem::take(&mut element.children).into();
        while let Some(node) = rest.pop_front() {
            let Node::Element(mut child) = node else {
                element.children.push(node);
                continue;
            };
            match child.conflict() {
                Some(EngineConflict::Content { kind }) => {
                    let cause = kind.map_or("both sides changed this", ConflictKind::cause);
                    self.mark_content(cause, child.versions(), place, element, rest.make_contiguous());
                }
                Some(EngineConflict::Described { cause, theirs }) => {
                    self.add_comment(Comment::keeping_ours(cause), theirs, place, element);
                }
                Some(EngineConflict::Markup { .. }) => {}
                None => {
                    self.visit(&mut child, place);
                    // Impress does not open a file that has a comment inside a paragraph.
                    match comments::read(&child).filter(|_| place.zone == Zone::Slide && place.in_paragraph) {
                        Some(comment) => self.slide_comments.push(comment),
                        None => element.children.push(child.into()),
                    }
                }
            }
        }
        if element.name == SLIDE {
            for comment in self.slide_comments.drain(..) {
                comments::put_on_slide(element, &comment);
            }
        }
    }

    /// A slide's comment cannot point at words. So the conflicts of a paragraph share one comment, which
    /// quotes the whole line of each version.
    fn mark_line_of_slide(&mut self, paragraph: &mut Element) {
        if paragraph.children.iter().all(|node| content_versions(node).is_none()) {
            return;
        }
        let sides = Three::from_fn(|role| Some(line_of(paragraph, role)));
        self.slide_comments
            .push(Comment { sides, ..Comment::keeping_ours("both sides changed the same text") });
        for node in std::mem::take(&mut paragraph.children) {
            match content_versions(&node) {
                Some(versions) => paragraph.children.extend(versions.ours.children),
                None => paragraph.children.push(node),
            }
        }
    }

    /// Adds what stands for the conflict to `parent`. `rest` are the children that are still to follow.
    fn mark_content(
        &mut self,
        cause: &str,
        versions: Three<Element>,
        place: Place,
        parent: &mut Element,
        rest: &mut [Node],
    ) {
        if versions.ours.children == versions.theirs.children {
            return parent.children.extend(versions.ours.children);
        }
        let can_track =
            place.in_paragraph || has_paragraphs(&versions.ours) || has_paragraphs(&versions.theirs);
        if place.zone == Zone::Text && can_track {
            let base = quotable_base(&versions).filter(|_| place.in_paragraph);
            let comment =
                Comment { tracked: true, sides: Three { base, ..Three::default() }, ..Comment::new(cause) };
            let note = comments::annotation(&comment).into();
            let (ours, theirs) = (versions.ours.children, versions.theirs.children);
            if place.in_paragraph {
                self.tracker.track_words(note, ours, theirs, parent);
            } else {
                self.tracker.track_blocks(note, ours, theirs, parent, rest);
            }
            return;
        }
        let texts = versions.each_ref().map(|version| collapsed(&version.text()));
        let mut comment = Comment { sides: texts.clone().map(Some), ..Comment::keeping_ours(cause) };
        match Side::BOTH.into_iter().find(|&side| versions[side].child(SLIDE).is_some()) {
            // A slide that one side deleted is kept, so that it can carry the comment.
            Some(side) => {
                comment.shown = Some(side);
                let mut kept = versions[side].clone();
                if let Some(slide) = kept.elements_mut().next() {
                    comments::put_on_slide(slide, &comment);
                }
                parent.children.extend(kept.children);
            }
            None => {
                self.add_comment(comment, &texts.theirs, place, parent);
                parent.children.extend(versions.ours.children);
            }
        }
    }

    /// Puts the comment as near to the conflict as it can stand. `theirs` is what the document does not show.
    fn add_comment(&mut self, comment: Comment, theirs: &str, place: Place, parent: &mut Element) {
        match place.zone {
            Zone::Text if place.in_paragraph => parent.children.push(comments::annotation(&comment).into()),
            Zone::Slide => self.slide_comments.push(comment),
            Zone::Text | Zone::Outside => {
                let name =
                    ["style:name", "table:name", "draw:name"].into_iter().find_map(|name| parent.get(name));
                self.report.unplaced.push(Unplaced::InElement {
                    cause: comment.cause,
                    place: format!("{} {}", local_name(&parent.name), name.unwrap_or_default()),
                    theirs: theirs.to_owned(),
                });
            }
        }
    }
}
