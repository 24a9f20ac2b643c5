//! Checks the ids and names by which one thing in a document refers to another. Two changes that are each sound
//! can break such a link: one side deletes a shape, say, and the other glues a connector to it.

use super::comments;
use super::markup::OdfElement;
use super::noise::pointers_of;
use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::tree::Element;
use crate::sides::Role;
use crate::xml::text::unescaped;

/// Names of different kinds do not clash.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Id,
    Bookmark,
    ReferenceMark,
}

type Name = (Kind, String);

fn name_given_by(element: &Element) -> Option<Name> {
    let (kind, name) = match &*element.name {
        "text:bookmark" | "text:bookmark-start" => (Kind::Bookmark, element.get("text:name")),
        "text:reference-mark" | "text:reference-mark-start" => {
            (Kind::ReferenceMark, element.get("text:name"))
        }
        "text:sequence" => (Kind::Id, element.get("text:ref-name")),
        "office:annotation" => (Kind::Id, element.get("office:name")),
        name if name.ends_with("-mark-end") => return None,
        _ => (Kind::Id, element.get("xml:id").or(element.get("text:id"))),
    };
    Some((kind, name.or(element.get(super::noise::SHARED_ID))?.to_owned()))
}

fn names_used_by(element: &Element) -> Vec<Name> {
    let named = |kind, attribute| element.get(attribute).map(|name| (kind, name.to_owned()));
    let by_name = match &*element.name {
        "text:bookmark-ref" => named(Kind::Bookmark, "text:ref-name"),
        "text:bookmark-end" => named(Kind::Bookmark, "text:name"),
        "text:reference-ref" => named(Kind::ReferenceMark, "text:ref-name"),
        "text:reference-mark-end" => named(Kind::ReferenceMark, "text:name"),
        _ => None,
    };
    // The other pointers hold lists or events, and the office suite passes over a lost id in them.
    let is_single = |name: &str| {
        !matches!(name, "draw:nav-order" | "form:for" | "smil:begin" | "smil:end" | "smil:endsync")
    };
    let ids =
        pointers_of(element).filter(|(name, _)| is_single(name)).map(|(_, id)| (Kind::Id, id.to_owned()));
    by_name.into_iter().chain(ids).collect()
}

/// What is wrong with the links of a document.
#[derive(Default)]
pub struct Faults {
    /// Names that are used, and that nothing has.
    lost: Set<Name>,
    /// Names that several things have.
    doubled: Set<Name>,
}

#[derive(Default)]
struct Census {
    given: Set<Name>,
    /// Those that are given within a conflict, where each version may give them once.
    given_in_conflicts: Set<Name>,
    used: Set<Name>,
    doubled: Set<Name>,
}

impl Census {
    fn count(&mut self, element: &Element, is_in_conflict: bool) {
        match name_given_by(element) {
            Some(name) if is_in_conflict => _ = self.given_in_conflicts.insert(name),
            Some(name) => self.doubled.extend(self.given.replace(name)),
            None => {}
        }
        self.used.extend(names_used_by(element));
        for child in element.elements().filter(|child| !child.holds_version(Role::Base)) {
            self.count(child, is_in_conflict || element.is_conflict_part());
        }
    }
}

impl Faults {
    pub fn of(tree: &Element) -> Faults {
        let mut census = Census::default();
        census.count(tree, false);
        let Census { given, given_in_conflicts, mut used, doubled } = census;
        used.retain(|name| !given.contains(name) && !given_in_conflicts.contains(name));
        Faults { lost: used, doubled }
    }

    /// The faults that the merge made, which are those that neither side had.
    pub fn new_in(merged: &Element, sides: &[Faults; 2]) -> Faults {
        let mut faults = Faults::of(merged);
        faults.lost.retain(|name| sides.iter().all(|side| !side.lost.contains(name)));
        faults.doubled.retain(|name| sides.iter().all(|side| !side.doubled.contains(name)));
        faults
    }

    pub fn is_empty(&self) -> bool {
        self.lost.is_empty() && self.doubled.is_empty()
    }

    /// Makes the links sound again. With `comments`, each repair that a reader would notice gets a comment.
    pub fn repair(&self, tree: &mut Element, with_comments: bool) {
        if self.is_empty() {
            return;
        }
        let mut seen: Set<Name> = Set::default();
        tree.walk(&mut |parent| {
            let mut causes = Vec::new();
            parent.children.retain_mut(|node| {
                let Some(element) = node.element_mut() else { return true };
                let has_lost_name = names_used_by(element).iter().any(|name| self.lost.contains(name));
                // The end of a range marks nothing once its start is gone.
                if has_lost_name && element.name.ends_with("-end") {
                    return false;
                }
                let mut cause = has_lost_name.then(|| self.cut_loose(element));
                if let Some(name) = name_given_by(element).filter(|name| self.doubled.contains(name))
                    && !seen.insert(name.clone())
                {
                    cause = cause.or(name_twice(element, &name));
                }
                match cause.filter(|_| with_comments) {
                    Some(cause) if element.name.starts_with("text:") => causes.push(cause),
                    Some(cause) => comments::put_in(element, &Comment::new(&cause)),
                    None => {}
                }
                true
            });
            for cause in causes {
                comments::put_in(parent, &Comment::new(&cause));
            }
        });
    }

    /// Removes the lost ids from a connector, and returns the cause of the conflict.
    fn cut_loose(&self, element: &mut Element) -> String {
        match &*element.name {
            "draw:connector" => {
                element.remove_attributes(|name, id| {
                    name.ends_with("-shape") && self.lost.contains(&(Kind::Id, id.to_owned()))
                });
                "one side glued this connector to a shape that the other deleted or replaced; check it"
                    .to_owned()
            }
            name if name.starts_with("text:") => {
                format!(
                    "one side added the cross-reference \"{}\" to something that the other deleted",
                    element.text()
                )
            }
            name if name.starts_with("anim:") || name.starts_with("presentation:") => {
                "one side animated a shape or paragraph that the other deleted or replaced; check it"
                    .to_owned()
            }
            _ => "this belongs to something that the other side deleted or replaced; check it".to_owned(),
        }
    }
}

/// Deals with the second element that has a name. Returns the cause of the conflict, if it is one.
fn name_twice(element: &mut Element, (kind, name): &Name) -> Option<String> {
    match kind {
        // A copy that the engine made has the id of its original, and nothing points at the copy.
        Kind::Id => {
            element.remove_attributes(|attribute, _| matches!(attribute, "xml:id" | "draw:id"));
            None
        }
        Kind::Bookmark | Kind::ReferenceMark => Some(format!(
            "the sides set the bookmark or reference \"{}\" at different places; remove one of the two",
            unescaped(name)
        )),
    }
}
